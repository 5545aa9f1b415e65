"""Reads a ship's windage, her limit curve and her grain heeling moments."""

from itertools import combinations, pairwise

from msgspec.structs import replace

from loadcalc.files.ship.rule_spec import GrainSpec, WindageSpec
from loadcalc.files.table_spec import TableSpec, column_curve, load_table, table_error, with_axes
from loadcalc.files.tables.layouts.rules import GRAIN_MOMENTS, LIMIT_CURVE, PERMISSIBLE_GRAIN_MOMENTS, WINDAGE
from loadcalc.files.tables.table import Table
from loadcalc.model.curve import Curve
from loadcalc.model.errors import did_you_mean
from loadcalc.model.ship.rule_data import GrainData, LimitCurve, LimitTable, Point, Windage
from loadcalc.model.ship.ship import SEA_WATER, Ship


def read_windage(spec: WindageSpec, ship: Ship, keel: float) -> Windage | None:
    """Read the windage table. `keel` is the table's draft less the moulded draft, m."""
    if (spec.profile is None) == (spec.file is None and spec.rows is None):
        spec.place.error("windage needs either a table (`file` or `rows`) or a `profile`, and not both")
        return None
    if spec.profile is not None:
        return Windage(profile=_profile(spec, ship), pressure=spec.pressure)
    table = load_table(spec, WINDAGE)
    if table is None:
        return None
    _check_windage_rows(spec, table)
    keel = _keel_allowance(table, ship, keel)
    area, height, underwater = (
        _rescaled(column_curve(spec.place, table, "draft", name), less=keel) for name in ("area", "z", "underwater_z")
    )
    return Windage(area=area, z=height, underwater_z=underwater, pressure=spec.pressure)


def _check_windage_rows(spec: WindageSpec, table: Table) -> None:
    """A centre on the wrong side of the waterline would shorten the wind's lever."""
    for name, side, fault in (("z", 1, "under"), ("underwater_z", -1, "above")):
        for row, (draft, z) in enumerate(zip(table.numbers["draft"], table.numbers.get(name, ()), strict=False)):
            if draft and z is not None and side * (z - draft) <= 0:
                message = f"{name} {z:g} m is {fault} water at a draft of {draft:g} m; measure it from the baseline"
                table_error(spec.place, table, row, message)


def _profile(spec: WindageSpec, ship: Ship) -> tuple[Point, ...]:
    axes = with_axes(ship.axes, spec.axes)
    corners = tuple(Point(axes.x(x), z) for x, z in spec.profile or ())
    sides = pairwise((*corners, corners[0]))
    if any(_straddles(one, other) and _straddles(other, one) for one, other in combinations(sides, 2)):
        spec.place["profile"].error("the profile crosses itself; list its corners in order, once around the ship")
    elif max(each.x for each in corners) - min(each.x for each in corners) < 0.9 * axes.lbp:
        spec.place["profile"].error("the profile is shorter than the ship; give her whole side, as [x, z] corners")
    return corners


def _straddles(line: tuple[Point, Point], side: tuple[Point, Point]) -> bool:
    """Whether the ends of `side` are on opposite sides of `line`."""
    start, end = line
    one, other = ((end.x - start.x) * (each.z - start.z) - (end.z - start.z) * (each.x - start.x) for each in side)
    return one * other < -1e-9


def read_limit_curve(spec: TableSpec, ship: Ship, keel: float) -> LimitCurve | None:
    table = load_table(spec, LIMIT_CURVE, ship.axes, ship.hydrostatics.density if ship.hydrostatics else SEA_WATER)
    if table is None:
        return None
    given = {name for name, cells in table.numbers.items() if any(cell is not None for cell in cells)}
    if not (given & {"draft", "displacement"} and given & {"max_kg", "min_gm"}):
        table_error(spec.place, table, None, "a limit curve needs draft or displacement, and max_kg or min_gm")
        return None
    by_draft = "displacement" not in given
    by = "draft" if by_draft else "displacement"
    _check_limit_rows(spec, table, [by, *given & {"trim"}])
    keel = _keel_allowance(table, ship, keel)
    to_sea_water = SEA_WATER / ship.hydrostatics.density if ship.hydrostatics else 1.0
    axes = with_axes(ship.axes, spec.axes)
    trims = [axes.trim(trim or 0.0) for trim in table.numbers.get("trim") or [0.0] * len(table.lines)]
    tables = []
    for trim in sorted(set(trims)):
        part = _some_rows(table, [row for row, each in enumerate(trims) if each == trim])
        curves = (column_curve(spec.place, part, by, name) for name in ("max_kg", "min_gm"))
        max_kg, min_gm = (
            _rescaled(each, less=keel) if by_draft else _rescaled(each, times=to_sea_water) for each in curves
        )
        tables.append(LimitTable(trim, max_kg, min_gm))
    return LimitCurve(entered_by="draft" if by_draft else "displacement", tables=tuple(tables))


def _check_limit_rows(spec: TableSpec, table: Table, entered_by: list[str]) -> None:
    """Report limits that would be ignored, because a condition could then pass wrongly."""
    for heading in table.unused:
        if any(word in heading.lower() for word in ("kg", "gm", "vcg")):
            table_error(
                spec.place, table, None, f'"{heading}" looks like a limit; head it max_kg or min_gm, or delete it'
            )
    for column in entered_by:
        for row, cell in enumerate(table.numbers[column]):
            if cell is None:
                table_error(spec.place, table, row, f"{column} is blank; every row needs one")


def _keel_allowance(table: Table, ship: Ship, as_hydrostatics: float) -> float:
    """The table's draft less the moulded draft, m. Its heading decides, or else the hydrostatics."""
    stated = table.stated.get("draft")
    return as_hydrostatics if stated is None else ship.particulars.keel_thickness * (stated == "extreme")


def read_grain(spec: GrainSpec | None, ship: Ship) -> GrainData:
    if spec is None:
        return GrainData()
    moments = {}
    if spec.moments and (table := load_table(spec.moments, GRAIN_MOMENTS)):
        names = table.texts["hold"]
        for name in dict.fromkeys(names):
            part = _some_rows(table, [row for row, each in enumerate(names) if each == name])
            if name not in ship.holds:
                table_error(spec.place, part, 0, f'no hold "{name}" on this ship{did_you_mean(name, ship.holds)}')
            elif curve := column_curve(spec.place, part, "volume", "moment"):
                moments[name] = curve
    return GrainData(
        moments=moments,
        permissible_moments=_permissible_moments(spec.permissible_moments) if spec.permissible_moments else {},
        factors_included=spec.factors_included,
        built_before_1994=spec.built_before_1994,
    )


def _permissible_moments(spec: TableSpec) -> dict[float, Curve]:
    table = load_table(spec, PERMISSIBLE_GRAIN_MOMENTS)
    if table is None:
        return {}
    found, displacements = {}, table.numbers["displacement"]
    for displacement in sorted({each for each in displacements if each is not None}):
        part = _some_rows(table, [row for row, each in enumerate(displacements) if each == displacement])
        if curve := column_curve(spec.place, part, "kg", "moment"):
            found[displacement] = curve
            if rising := [kg for kg, (low, high) in zip(curve.xs[1:], pairwise(curve.ys), strict=True) if high > low]:
                message = f"the moment grows as KG rises to {rising[0]:g} m, but it must fall; check these rows"
                table_error(spec.place, part, part.numbers["kg"].index(rising[0]), message)
    return found


def _some_rows(table: Table, rows: list[int]) -> Table:
    numbers = {name: [cells[row] for row in rows] for name, cells in table.numbers.items()}
    return replace(table, lines=[table.lines[row] for row in rows], numbers=numbers)


def _rescaled(curve: Curve | None, *, less: float = 0.0, times: float = 1.0) -> Curve | None:
    return curve and Curve(tuple((x - less) * times for x in curve.xs), curve.ys)
