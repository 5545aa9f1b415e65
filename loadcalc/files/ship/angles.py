"""Reads a ship's `flooding_angle` and `deck_edge_angle`."""

from loadcalc.files.ship.spec import ShipSpec
from loadcalc.files.table_spec import TableSpec, load_table, table_error, with_axes
from loadcalc.files.tables.layouts.booklet import ANGLES
from loadcalc.model.axes import Axes
from loadcalc.model.curve import Curve
from loadcalc.model.ship.angles import AngleTable


def read_angle(given: float | TableSpec | None, ship: ShipSpec, axes: Axes) -> float | AngleTable | None:
    """One angle, or a table by draft and perhaps trim. Its drafts are of the same kind as in the hydrostatics."""
    if not isinstance(given, TableSpec):
        return given
    table = load_table(given, ANGLES, axes)
    if table is None:
        return None
    axes = with_axes(axes, given.axes)
    keel = ship.particulars.keel_thickness if ship.hydrostatics and ship.hydrostatics.draft == "extreme" else 0.0
    trims = table.numbers.get("trim", [0.0] * len(table.lines))
    by_trim: dict[float, dict[float, float]] = {}
    for row, (trim, draft, angle) in enumerate(zip(trims, table.numbers["draft"], table.numbers["angle"], strict=True)):
        if trim is None:
            table_error(given.place, table, row, "this row has no trim; add it")
        elif draft is None or angle is None:
            continue
        elif by_trim.setdefault(axes.trim(trim), {}).setdefault(draft - keel, angle) != angle:
            table_error(given.place, table, row, f"draft {draft:g} is repeated with another angle; keep the right row")
    if len(by_trim) == 1 and 0 not in by_trim:
        table_error(given.place, table, 0, "a table for one trim only must be for an even keel; add the other trims")
    curves = (Curve(*zip(*sorted(by_trim[trim].items()), strict=True)) for trim in sorted(by_trim))
    return AngleTable(tuple(sorted(by_trim)), tuple(curves)) if by_trim else None
