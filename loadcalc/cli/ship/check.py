from loadcalc.cli.common.output import FormatOption, OutputOption, ShipArgument, StrictOption, choose_format, deliver
from loadcalc.files.fleet import find_ship


def command(
    ship: ShipArgument, report_format: FormatOption = None, output: OutputOption = None, strict: StrictOption = False
) -> None:
    """Find wrong figures in a ship's tables, by physics and smoothness.

    Each finding names the file, line and column, with the likely value. Nothing is changed.

    \b
    Example:
      loadcalc ship check spar-scorpio
    """
    from loadcalc.audit.ship import audit_ship, with_seal_checked
    from loadcalc.reports.ship.check import audit_document

    choose_format(report_format, output)
    audit = with_seal_checked(audit_ship(find_ship(ship)))
    deliver(audit_document(audit), report_format, output, audit.sources, strict=strict)
