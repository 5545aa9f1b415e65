"""The centres and inertias in a sounding table, by volume."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from loadcalc.files.positions import off_the_ship
from loadcalc.files.ship.spaces.row import CompartmentRow
from loadcalc.files.table_spec import table_error
from loadcalc.files.tables.table import Key, Table
from loadcalc.model.axes import Axes
from loadcalc.model.curve import Curve
from loadcalc.model.ship.compartments import Centre, Levels

_FULL, _NEARLY_EMPTY = 0.995, 0.03  # of the capacity
_DENSITIES = (0.3, 3.5)  # t/m3


def read_levels(
    table: Table, volume_key: Key, axes: Axes, row: CompartmentRow, fields: dict[str, Any]
) -> Levels | None:
    """Centres and inertia by volume. A column that ends before full is extended to the list's figure for full."""
    centre, capacity = fields["centre"], fields["capacity"]
    conversions: dict[str, Callable[[float], float]] = {"lcg": axes.x, "tcg": axes.y, "vcg": float, "inertia": float}
    tabled = [volume for volume in table.values(volume_key) if volume is not None]
    curves: dict[str, Curve] = {}
    for name, to_ours in conversions.items():
        points = {volume: to_ours(value) for volume, value in _points(table, volume_key, name, capacity).items()}
        when_full = row.number("inertia") if name == "inertia" else getattr(centre, name, None)
        if points and when_full is not None and max(tabled) < _FULL * capacity:
            points[capacity] = when_full
        # Below a table that starts part way up, a tank may be far broader: a wing tank with a double bottom is.
        if points and name == "inertia" and min(tabled) > _NEARLY_EMPTY * capacity:
            points[min(tabled) * (1 - 1e-6)] = max(when_full or 0.0, *points.values())
        if points:
            volumes = tuple(sorted(points))
            curves[name] = Curve(volumes, tuple(points[volume] for volume in volumes))
    if not curves:
        return fields.get("levels")
    _check_centres(curves, table, row, axes, centre)
    return Levels(**curves)


def with_inertia(table: Table, volume_key: Key, row: CompartmentRow) -> Table:
    """Moments in t.m over the density that the table's weights or titles give, or else the tank's row in the list."""
    if "fsm" not in table.numbers:
        return table
    pairs = zip(table.values(volume_key), table.numbers.get("liquid_mass", ()), strict=False)
    weighed = sorted((volume, mass) for volume, mass in pairs if volume and mass)
    ratios = sorted(mass / volume for volume, mass in weighed[len(weighed) // 2 :])
    density = ratios[len(ratios) // 2] if ratios else float(table.stated.get("liquid", 0)) or row.number("density")
    if not density or not _DENSITIES[0] <= density <= _DENSITIES[1]:
        message = "a free surface moment in t.m needs the density that it is for; add it to the list, or give m4"
        table_error(row.spec.place, table, None, f"{row.id}: {message}")
        return table
    inertia = [moment and moment / density for moment in table.numbers["fsm"]]
    return replace(table, numbers=table.numbers | {"inertia": inertia})


def full_centre(levels: Levels | None, capacity: float, row: CompartmentRow) -> Centre | None:
    if levels is None or levels.lcg is None or levels.vcg is None or levels.vcg.xs[-1] < _FULL * capacity:
        return None
    tcg = levels.tcg.held(capacity) if levels.tcg else row.axes.y(row.number("tcg") or 0.0)
    return Centre(levels.lcg.held(capacity), tcg, levels.vcg.held(capacity))


def _points(table: Table, volume_key: Key, name: str, capacity: float) -> dict[float, float]:
    """A column by volume, without the zeros that tables print where an empty or a full tank has no figure."""
    points: dict[float, float] = {}
    for volume, value in zip(table.values(volume_key), table.numbers.get(name, ()), strict=False):
        if volume is not None and value is not None:
            points[volume] = max(value, points.get(volume, value)) if name in ("vcg", "inertia") else value
    if len(points) < 2 or not any(points.values()):
        return points
    if points.get(0.0) == 0 and not (name == "vcg" and _starts_at_the_baseline(table, volume_key, points)):
        del points[0.0]
    # A surface is broad until the tank is full, so running down to this zero would understate it.
    if name == "inertia" and points[top := max(points)] == 0 and top >= _FULL * capacity:
        del points[top]
    return points


def _starts_at_the_baseline(table: Table, volume_key: Key, vcg: dict[float, float]) -> bool:
    """Whether the first liquid's centre is no higher above the baseline than that liquid is deep."""
    levels = table.numbers.get("sounding") or table.numbers["ullage"]
    volumes, first = table.values(volume_key), min(volume for volume in vcg if volume)
    return vcg[first] <= abs((levels[volumes.index(first)] or 0.0) - (levels[volumes.index(0.0)] or 0.0))


def _check_centres(
    curves: dict[str, Curve], table: Table, row: CompartmentRow, axes: Axes, listed: Centre | None
) -> None:
    """Check that the table's centres agree with the list's. If they do not, the axes probably differ."""
    base = listed or Centre(row.particulars.lbp / 2, 0.0, 0.0)
    fullest = Centre(*(curves[n].ys[-1] if n in curves else getattr(base, n) for n in ("lcg", "tcg", "vcg")))
    faults = list(off_the_ship(fullest, row.particulars, axes).values())
    if listed and not faults:
        allowed = {"lcg": max(1.0, 0.02 * row.particulars.lbp), "tcg": 1.0, "vcg": 1.0}
        faults = [
            f"its table and its list differ by {gap:.2f} m in {name} when full; check both, and the table's axes"
            for name, most in allowed.items()
            if row.number(name) is not None and (gap := abs(getattr(fullest, name) - getattr(listed, name))) > most
        ]
    for fault in faults:
        table_error(row.spec.place, table, None, f"{row.id}: {fault}")
