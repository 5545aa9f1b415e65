"""What the figures of cross curves, Bonjean areas, soundings and windage must look like."""

from math import radians, sin
from statistics import fmean, median

from loadcalc.files.tables.units import UNITS
from loadcalc.importing.recognition.candidate import Candidate, ShipFacts, Values, name_and_unit
from loadcalc.importing.recognition.curves import centre_error, is_multiple, ratio, rises

_DEEPEST = 40.0  # m
_HALF_WIDEST = 35.0  # m
_FEWEST_STATIONS = 5


def are_levers(table: Candidate) -> bool:
    """Whether the series is KN, which is nearly KM sin(heel) at the two least heels."""
    table.rows = list(range(len(next(iter(table.figures.columns.values()), []))))
    levers = {heel: values for heel, values in sorted(table.series().items()) if heel}
    if len(levers) < 2 or not 0 < min(levers) <= 20 or not 12 <= max(levers) <= 180:
        return False
    first, second = ([each / sin(radians(heel)) for each in levers[heel]] for heel in list(levers)[:2])
    return 0.5 < median(first) < 150 and 0.8 < ratio(second, first) < 1.15


def tell_cross_curves(table: Candidate, ship: ShipFacts) -> list[Candidate]:
    """Levers under an unknown corner: its figures are drafts, or else tonnes or cubic metres."""
    start = next((at for at, each in enumerate(table.headings) if isinstance(each.key, float)), 0)
    if table.has("draft", "displacement", "volume") or start - 1 not in table.unknown() or not are_levers(table):
        return [table]
    table.rows = table.figures.run_along(start - 1)
    entries = table.values_at(start - 1)
    readings = []
    # KN at a small heel falls as she sinks from light.
    if len(entries) > 2 and (levers := min(each for each in table.series().items() if each[0])[1])[0] > levers[1]:
        for name in ("draft",) if max(entries) <= _DEEPEST else ("displacement", "volume"):
            if table.as_column(start - 1, name):
                readings.append(table.copy())
                readings[-1].take(start - 1, name)
    return readings or [table]


def are_areas(table: Candidate, is_expected: bool) -> bool:
    """Whether the series is sectional areas: they grow with the draft, and differ along the ship."""
    table.run_along("draft")
    series = table.series()
    if len(table.rows) < 2 or 4 * sum(map(rises, series.values())) < 3 * sum(map(any, series.values())):
        return False
    deepest = [values[-1] for values in series.values()]
    if is_expected or not series:
        return bool(series)
    is_long = len(series) >= _FEWEST_STATIONS and max(series) - min(series) >= 10
    return is_long and min(deepest) < 0.8 * max(deepest) and max(deepest) > 2 * table.values("draft")[-1]


def has_corrections(table: Candidate) -> bool:
    """Whether the columns that are headed by numbers hold something other than volumes."""
    table.run_along("sounding", "ullage")
    series = list(table.series().values())
    if len(table.rows) < 2 or not series:
        return False
    if any(table.series().get(0.0, ())):
        series = [table.series()[0.0]]  # the others are told from it when the table is read
    sense = 1 if table.has("sounding") else -1
    return 2 * sum(min(values) < 0 or values[::sense][-1] <= values[::sense][0] for values in series) >= len(series)


def tell_soundings(table: Candidate, ship: ShipFacts) -> list[Candidate]:
    """The level, the volume where its unit shows it, and the centre."""
    if not table.has("volume") and not any(isinstance(each.key, float) for each in table.headings):
        in_m3 = [at for at in table.unknown() if name_and_unit(table.headings[at].text)[1] in UNITS["volume"]]
        if len(in_m3) != 1 or in_m3[0] not in table.might_be("volume"):
            return [table]
        run = [table.figures.columns[in_m3[0]][row] for row in table.figures.run_along(in_m3[0])]
        if len(run) < 2 or not 0 <= run[0] <= 0.2 * run[-1]:  # a tank's table runs from near empty
            return [table]
        table.take(in_m3[0], "volume")
    if table.has("volume") and not table.has("sounding", "ullage", "id", "name"):
        _tell_level(table)
    if table.run_along("sounding", "ullage") and table.values("volume"):
        _tell_centre(table, ship)
    return [table]


def _tell_level(table: Candidate) -> None:
    if not table.run_along("volume"):
        return
    volumes = table.values("volume")
    for at, levels in list(table.might_be("sounding").items())[:1]:
        # Only a unit tells centimetres from metres. A ship's own table does not start near empty.
        is_level = name_and_unit(table.headings[at].text)[1] and max(levels) <= _DEEPEST
        if is_level and volumes[0] <= 0.05 * volumes[-1] and min(levels) <= 0.2 * max(levels):
            if rises(levels):
                table.take(at, "sounding")
            elif rises(levels[::-1]):
                table.take(at, "ullage")


def _tell_centre(table: Candidate, ship: ShipFacts) -> None:
    if not table.has("sounding"):
        table.rows.reverse()
    table.rows = [row for row, volume in zip(table.rows, table.values("volume"), strict=True) if volume > 0]
    volumes = table.values("volume")
    levels = table.values("sounding") or [-each for each in table.values("ullage")]
    if len(volumes) < 3:
        return

    def is_height(heights: Values) -> bool:
        # The first layer's centre is between a half and two thirds of the way up it.
        depth = volumes[0] / max(volumes[1] - volumes[0], 1e-9) * (levels[1] - levels[0])
        surfaces = [heights[0] + 0.5 * depth + level - levels[0] for level in levels]
        return rises(heights) and centre_error(volumes, heights, surfaces) < 0.03 * (levels[-1] - levels[0])

    table.take_only("vcg", is_height)
    if table.has("vcg"):
        half_breadth = ship.breadth / 2 if ship.breadth else _HALF_WIDEST
        steady = 0.25 * (ship.lbp or 100)
        table.take_only(
            "lcg", lambda x: abs(fmean(x)) > half_breadth and max(x) - min(x) < steady and _in_metres(table, x)
        )


def _in_metres(table: Candidate, values: Values) -> bool:
    """Whether the column of these figures states a unit of length. With none, it could be an area or an inertia."""
    columns = table.might_be("lcg")
    return any(name_and_unit(table.headings[at].text)[1] for at in columns if columns[at] == values)


def tell_windage(table: Candidate, ship: ShipFacts) -> list[Candidate]:
    """As she sinks, the side above water loses a strip at the waterline. That fixes how its centre rises."""
    if not table.run_along("draft"):
        return [table]
    drafts = table.values("draft")
    if not table.has("area", "z"):
        pairs = [
            (one, other)
            for one, areas in table.might_be("area").items()
            for other, heights in table.might_be("z").items()
            if rises(areas[::-1]) and rises(heights) and heights[0] > drafts[0]
            if centre_error(areas, heights, drafts) < 0.02 * (heights[-1] - heights[0])
        ]
        if len(pairs) == 1:
            table.take(pairs[0][0], "area")
            table.take(pairs[0][1], "z")
    if table.has("area") and table.has("z"):
        table.take_only("underwater_z", lambda heights: is_multiple(heights, drafts, 0.45, 0.6))
    return [table]
