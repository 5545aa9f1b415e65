"""Reads a booklet's hydrostatic tables and cross curves."""

from bisect import bisect_left, bisect_right
from itertools import pairwise
from math import radians, sin
from typing import Annotated, Literal

from loadcalc.files.spec import about
from loadcalc.files.table_spec import TableSpec, load_table, table_error, with_axes
from loadcalc.files.tables.layouts.booklet import CROSS_CURVES, HYDROSTATICS
from loadcalc.files.tables.table import Table
from loadcalc.files.values.quantities import Length, WaterDensity
from loadcalc.files.yaml_tree import Node
from loadcalc.model.axes import Axes
from loadcalc.model.curve import Curve
from loadcalc.model.ship.booklet import CrossCurves, HydrostaticTable, HydrostaticTables, LeverTable
from loadcalc.model.ship.ship import SEA_WATER, Particulars

DraftKind = Literal["moulded", "extreme"]
_SHIP_CHECK = "run `loadcalc ship check` on the ship to find the wrong figure"
_TPC_REACH = 0.1  # m, up and down
_KEPT_COLUMNS = ("displacement", "lcb", "lcf", "km", "kb", "tpc", "mtc", "cb", "cw", "lwl")


class HydrostaticsSpec(TableSpec):
    """The hydrostatic table."""

    density: Annotated[WaterDensity, about("Water density of the table, t/m3")] = SEA_WATER
    draft: Annotated[DraftKind | None, about("What its drafts run to; required with a keel thickness")] = None


class CrossCurvesSpec(TableSpec, kw_only=True):
    """The cross curves of stability."""

    kind: Annotated[Literal["kn", "ms", "gz"], about("KN, residuary levers, or GZ for an assumed KG")]
    assumed_kg: Annotated[Length | None, about("The KG that levers of kind gz are for, m")] = None
    density: Annotated[WaterDensity | None, about("Water density of the table; default the hydrostatics'")] = None
    draft: Annotated[DraftKind | None, about("What its drafts run to; default as the hydrostatics")] = None


def read_hydrostatics(
    spec: HydrostaticsSpec, particulars: Particulars, axes: Axes, lightship: float | None = None
) -> HydrostaticTables | None:
    if particulars.keel_thickness and spec.draft is None:
        spec.place.error("with a keel_thickness, hydrostatics needs `draft: moulded` or `draft: extreme`")
    table = load_table(spec, HYDROSTATICS, axes)
    if table is None:
        return None
    axes = with_axes(axes, spec.axes)
    columns = _hydrostatic_columns(table, spec.density, axes)
    is_deadweight = "displacement" not in columns and "deadweight" in table.numbers
    if is_deadweight:
        columns["displacement"] = [
            None if each is None else each + (lightship or 0.0) for each in table.numbers["deadweight"]
        ]
    if "draft" not in table.numbers or "displacement" not in columns:
        table_error(
            spec.place,
            table,
            None,
            "the hydrostatic table needs a draft, and a displacement or volume, or a deadweight",
        )
        return None
    _check_centres(spec.place, table, columns, particulars.lbp)
    keel = particulars.keel_thickness if spec.draft == "extreme" else 0.0
    tables = []
    for trim, rows in _rows_by_trim(spec.place, table, axes).items():
        drafts = _entries(spec.place, table, "draft", rows, keel)
        curves = {name: _by_draft(spec.place, table, name, cells, drafts) for name, cells in columns.items()}
        by_draft = curves["displacement"]
        if not by_draft.xs:
            table_error(spec.place, table, rows[0], "these rows have no displacement; add it")
        _check_rising(spec.place, table, by_draft, drafts)
        given = {name: curve for name, curve in curves.items() if curve.xs}
        if "tpc" not in given and len(by_draft.xs) > 2:
            given["tpc"] = _immersion(by_draft)
        tables.append(HydrostaticTable(trim, Curve(by_draft.ys, by_draft.xs), given))
    return HydrostaticTables(table.file, spec.density, tuple(tables), is_deadweight and not lightship)


def _immersion(displacement: Curve) -> Curve:
    """TPC from the growth of the displacement, over enough rows that its rounding does not count."""
    drafts, masses, tpc = displacement.xs, displacement.ys, []
    for draft in drafts:
        low = max(0, bisect_right(drafts, draft - _TPC_REACH) - 1)
        high = min(len(drafts) - 1, bisect_left(drafts, draft + _TPC_REACH))
        low, high = min(low, len(drafts) - 3), max(high, 2)
        # The slope of a parabola through three rows, which holds at the table's ends too.
        middle = (low + high) // 2
        first, second = ((masses[b] - masses[a]) / (drafts[b] - drafts[a]) for a, b in pairwise((low, middle, high)))
        bend = (second - first) / (drafts[high] - drafts[low])
        tpc.append(max(first + bend * (2 * draft - drafts[low] - drafts[middle]), first / 2) / 100)
    return Curve(drafts, tuple(tpc))


def read_cross_curves(
    spec: CrossCurvesSpec, hydrostatics: HydrostaticsSpec | None, particulars: Particulars, axes: Axes
) -> CrossCurves | None:
    if (spec.kind == "gz") != (spec.assumed_kg is not None):
        spec.place.error("assumed_kg goes with `kind: gz`, which needs it; KN and residuary levers take none")
    table = load_table(spec, CROSS_CURVES, axes, hydrostatics.density if hydrostatics else SEA_WATER)
    if table is None:
        return None
    entered_by: Literal["draft", "displacement"] = "displacement" if "displacement" in table.numbers else "draft"
    long_form = "heel" in table.numbers and "kn" in table.numbers
    if entered_by not in table.numbers or not (long_form or table.series):
        wanted = "a draft or displacement, and then a column for each heel or the two columns heel and kn"
        table_error(spec.place, table, None, f"the cross curves need {wanted}")
        return None
    extreme = (spec.draft or (hydrostatics and hydrostatics.draft)) == "extreme"
    keel = particulars.keel_thickness if extreme and entered_by == "draft" else 0.0
    heels = sorted({heel for heel in (table.numbers["heel"] if long_form else table.series) if heel})
    if not heels or heels[0] < 0 or heels[-1] > 180:
        table_error(spec.place, table, None, "the cross curves need heels above 0 and up to 180 degrees")
        return None
    tables = []
    for trim, rows in _rows_by_trim(spec.place, table, with_axes(axes, spec.axes)).items():
        entries = _entries(spec.place, table, entered_by, rows, keel)
        levers = [_lever_row(spec, table, same, heels, long_form) for same in entries.values()]
        tables.append(LeverTable(trim, tuple(entries), tuple(levers)))
    return CrossCurves(
        file=table.file,
        density=spec.density or (hydrostatics.density if hydrostatics else SEA_WATER),
        residuary=spec.kind == "ms",
        entered_by=entered_by,
        heels=(0.0, *heels),
        tables=tuple(tables),
    )


def _hydrostatic_columns(table: Table, density: float, axes: Axes) -> dict[str, list[float | None]]:
    given = table.numbers
    columns = {name: given[name] for name in _KEPT_COLUMNS if name in given}
    if "displacement" not in given and "volume" in given:
        columns["displacement"] = [None if volume is None else volume * density for volume in given["volume"]]
    if "km" not in given and "kb" in given and "bm" in given:
        pairs = zip(given["kb"], given["bm"], strict=True)
        columns["km"] = [None if kb is None or bm is None else kb + bm for kb, bm in pairs]
    for name in ("lcb", "lcf"):
        if name in given:
            columns[name] = [None if x is None else axes.x(x) for x in given[name]]
    return columns


def _check_centres(place: Node, table: Table, columns: dict[str, list[float | None]], lbp: float) -> None:
    """Check for an LCB or LCF near an end of the ship, which means that the origin of x is wrong."""
    for name in ("lcb", "lcf"):
        cells = sorted((x, row) for row, x in enumerate(columns.get(name, [])) if x is not None)
        if cells and not 0.2 * lbp < (middle := cells[len(cells) // 2])[0] < 0.8 * lbp:
            message = f"{name} comes to {middle[0]:.2f} m forward of the AP on an LBP of {lbp:g} m"
            table_error(place, table, middle[1], f"{message}; set `axes` to the table's origin and direction")
    for name in ("tpc", "mtc"):
        for row, value in enumerate(columns.get(name, [])):
            if value == 0 and columns["displacement"][row]:
                table_error(place, table, row, f"{name} is 0 with the ship afloat; {_SHIP_CHECK}")


def _rows_by_trim(place: Node, table: Table, axes: Axes) -> dict[float, list[int]]:
    groups: dict[float, list[int]] = {}
    for row, trim in enumerate(table.numbers.get("trim", [0.0] * len(table.lines))):
        if trim is None:
            table_error(place, table, row, "this row has no trim; add it")
        else:
            groups.setdefault(axes.trim(trim), []).append(row)
    if len(groups) == 1 and 0 not in groups:
        table_error(place, table, 0, "a table for one trim only must be for an even keel; add the other trims")
    return dict(sorted(groups.items()))


def _entries(place: Node, table: Table, column: str, rows: list[int], less: float) -> dict[float, list[int]]:
    """The rows at each value of `column`, in rising order."""
    entries: dict[float, list[int]] = {}
    for row in rows:
        value = table.numbers[column][row]
        if value is None:
            table_error(place, table, row, f"this row has no {column}; {_SHIP_CHECK}")
        else:
            entries.setdefault(value - less, []).append(row)
    return dict(sorted(entries.items()))


def _by_draft(place: Node, table: Table, name: str, cells: list[float | None], drafts: dict[float, list[int]]) -> Curve:
    points: dict[float, float] = {}
    for draft, rows in drafts.items():
        for row in rows:
            if (value := cells[row]) is not None and points.setdefault(draft, value) != value:
                first = table.lines[rows[0]]
                table_error(place, table, row, f"this draft is on line {first} too, with other figures; {_SHIP_CHECK}")
    return Curve(tuple(points), tuple(points.values()))


def _check_rising(place: Node, table: Table, displacement: Curve, drafts: dict[float, list[int]]) -> None:
    for draft, (lighter, deeper) in zip(displacement.xs[1:], pairwise(displacement.ys), strict=True):
        if deeper <= lighter:
            message = f"displacement goes from {lighter:g} to {deeper:g} t as the draft rises"
            table_error(place, table, drafts[draft][0], f"{message}, so it cannot be interpolated; {_SHIP_CHECK}")


def _lever_row(
    spec: CrossCurvesSpec, table: Table, rows: list[int], heels: list[float], long_form: bool
) -> tuple[float, ...]:
    """The levers at one draft or displacement, from 0 degrees, with an assumed KG taken out."""
    levers: dict[float | None, float] = {}
    for row in rows:
        if long_form:
            cells = {table.numbers["heel"][row]: table.numbers["kn"][row]}
        else:
            cells = {heel: column[row] for heel, column in table.series.items()}
        for heel, lever in cells.items():
            if lever is not None and levers.setdefault(heel, lever) != lever:
                table_error(spec.place, table, row, f"this row is repeated with other levers; {_SHIP_CHECK}")
    if abs(levers.get(0.0, 0.0)) > 0.005:
        table_error(spec.place, table, rows[0], "the lever at 0 degrees must be 0: tables are for a symmetric hull")
    if lacking := [f"{heel:g}" for heel in heels if heel not in levers]:
        table_error(spec.place, table, rows[0], f"no lever at {', '.join(lacking)} degrees; {_SHIP_CHECK}")
    return (0.0, *(levers.get(heel, 0.0) + (spec.assumed_kg or 0.0) * sin(radians(heel)) for heel in heels))
