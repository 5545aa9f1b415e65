from typing import Annotated

import typer

from loadcalc.cli.common.output import ShipArgument, emit, tell
from loadcalc.cli.ship.verify import ConditionsArgument
from loadcalc.files.fleet import find_ship


def command(
    ship: ShipArgument,
    paths: ConditionsArgument = None,
    renew: Annotated[bool, typer.Option("--renew", help="Replace her seal, approving what has changed.")] = False,
    force: Annotated[
        bool, typer.Option("--force", help="Seal although check or verify fails; every condition will say so.")
    ] = False,
) -> None:
    """Check and verify a ship, then record checksums of her fixed data.

    From then on, any change to her files fails every condition until she is sealed again.

    \b
    Example:
      loadcalc ship seal ships/spar-scorpio
    """
    from loadcalc.audit.sealing import seal_ship

    sealing = seal_ship(find_ship(ship), paths or (), renew=renew, force=force)
    tell(*sealing.remarks)
    if not sealing.holds:
        tell(sealing.outcome)
        raise typer.Exit(1)
    emit(f"{sealing.outcome}\n", None, for_console=True)
