from pathlib import Path

from loadcalc.cli.output import OutputOption, ShipArgument, as_typed, emit, tell
from loadcalc.files.condition.template import condition_template
from loadcalc.files.fleet import find_ship, load_ship
from loadcalc.files.writing import relative_reference
from loadcalc.reports.writers.escaping import inert_text


def command(ship: ShipArgument, output: OutputOption = None) -> None:
    """Print a condition to fill in, with every tank and hold of a ship.

    \b
    Example:
      loadcalc new spar-scorpio -o departure.yaml
    """
    reference = ship
    if Path(ship).exists():
        # Printed, it may be saved in any folder, so only a full path is sure to find the ship.
        path = find_ship(ship)
        home = path.parent if path.name == "ship.yaml" else path
        reference = relative_reference(home, output.parent) if output else home.resolve().as_posix()
    text = condition_template(load_ship(ship), reference, output.parent if output else None)
    emit(text if output else inert_text(text), output, over="nothing")
    if output:
        tell(f"Wrote {output}. Fill it in, then run: loadcalc calc {as_typed(output)}")
