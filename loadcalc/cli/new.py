from loadcalc.cli.common.output import OutputOption, ShipArgument, as_typed, emit, tell
from loadcalc.files.condition.template import new_condition
from loadcalc.reports.writers.escaping import inert_text


def command(ship: ShipArgument, output: OutputOption = None) -> None:
    """Print a condition to fill in, with every tank and hold of a ship.

    \b
    Example:
      loadcalc new spar-scorpio -o departure.yaml
    """
    text = new_condition(ship, output.parent if output else None)
    emit(text if output else inert_text(text), output, over="nothing")
    if output:
        tell(f"Wrote {output}. Fill it in, then run: loadcalc calc {as_typed(output)}")
