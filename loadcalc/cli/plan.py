from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.advice import condition_target
from loadcalc.cli.common.output import FormatOption, ShipOption, StrictOption, deliver, tell
from loadcalc.files.writing import write_file
from loadcalc.model.errors import InputError

_OUTPUT_HELP = "Write the plan to FILE.yaml, or its report to any other file."
_BERTH_HELP = "A file with any keys of a plan but condition and steps, such as limits."


def command(
    start: Annotated[Path, typer.Argument(metavar="FROM", help="The condition at the start.")],
    end: Annotated[Path, typer.Argument(metavar="TO", help="The condition to reach.")],
    cargo_rate: Annotated[str | None, typer.Option(metavar="RATE", help='Of each loader: "2000 t/h".')] = None,
    loaders: Annotated[int, typer.Option(metavar="N", help="How many holds may be worked at once.")] = 1,
    ballast_rate: Annotated[str | None, typer.Option(metavar="RATE", help='Of all pumps: "1600 m3/h".')] = None,
    berth: Annotated[Path | None, typer.Option(metavar="FILE", help=_BERTH_HELP)] = None,
    exchange: Annotated[bool, typer.Option("--exchange", help="Empty and refill every ballast tank.")] = False,
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: Annotated[Path | None, typer.Option("-o", "--output", metavar="FILE", help=_OUTPUT_HELP)] = None,
    strict: StrictOption = False,
) -> None:
    """Propose the pours and ballast that take her from one condition to another.

    \b
    Example:
      loadcalc plan conditions/bulker-50000/ballast.yaml conditions/bulker-50000/homogeneous.yaml --cargo-rate "2500 t/h" --ballast-rate "1600 m3/h" -o plan.yaml
    """  # noqa: E501
    from loadcalc.files.condition.read import read_condition
    from loadcalc.files.fleet import Fleet, load_ship
    from loadcalc.files.plan.berth import Berth
    from loadcalc.files.yaml_tree import read_tree
    from loadcalc.reports.sequence.proposal import proposal_document
    from loadcalc.sequence.proposal.propose import propose_plan

    if loaders < 1:
        raise InputError(f"--loaders cannot be {loaders}; give 1 or more")
    target, fleet = condition_target(report_format, output), Fleet(None if ship is None else load_ship(ship))
    first, last = (read_condition(read_tree(path), fleet) for path in (start, end))
    rates = {
        key: text for key, text in (("cargo_rate", cargo_rate), ("ballast_rate", ballast_rate)) if text is not None
    }
    head = Berth(berth, rates, start, target or Path("plan.yaml"), fleet)
    proposal = propose_plan(head, last, loaders=loaders, is_exchange=exchange)
    inputs = [start, end, *([berth] if berth else [])]
    if target and proposal.text:
        tell(*write_file(target, proposal.text, [*inputs, *first.ship.sources]), f"Wrote {target}")
    elif target:
        tell(f"No plan was found, so {target} is not written.")
    deliver(proposal_document(proposal), report_format, None if target else output, inputs, strict=strict)
