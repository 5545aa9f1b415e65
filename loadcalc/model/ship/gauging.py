"""Converts a sounding or an ullage to a volume, corrected for trim and list."""

from itertools import pairwise
from math import radians, tan

from msgspec import Struct

from loadcalc.model.curve import Curve, blend, bracket
from loadcalc.model.ship.compartments import Compartment
from loadcalc.model.ship.soundings import Attitude, Corrections, Gauge, Gauging, SoundingTable
from loadcalc.model.wording import heel_in_words, trim_in_words

_FULL = 0.995  # of the capacity: a table that gets this far ends at the tank's top
NEARLY_EMPTY = 0.03  # and one that starts below this starts at its bottom
_NEGLIGIBLE_TRIM = 0.05  # m
_NEGLIGIBLE_LIST = 0.5  # degrees
_NEGLIGIBLE_REMNANT = 0.005  # of the capacity


class Gauged(Struct, frozen=True):
    volume: float
    method: str
    doubts: tuple[str, ...] = ()


def gauged_volume(space: Compartment, gauging: Gauging, attitude: Attitude, lbp: float) -> Gauged:
    """The volume in a tank from a sounding or an ullage, corrected for trim and list.

    The table's columns or corrections for trim and heel are used if it has them. Otherwise the correction comes from
    the position of the pipe.

    Args:
        space: The tank or hold, with its sounding table.
        gauging: The sounding or ullage, m.
        attitude: Trim, m by the stern, and list, degrees to starboard.
        lbp: Length between perpendiculars, m.

    Returns:
        The volume, m3, with the method used and any warnings.

    Raises:
        ValueError: The table does not cover the reading. The message is worded to follow the tank's name.
    """
    table = space.soundings
    if table is None:
        raise ValueError(f"has no sounding table for that {gauging.gauge}; add its `table` to the ship's list")
    reading = _table_reading(space, table, gauging)
    to_reading, to_volume, doubts = _list_correction(space, table, reading, attitude.heel)
    to_pipe, astray = _plumb_correction(space, table, gauging, attitude.trim / lbp)
    if table.trim:
        found = _volume_by_corrections(space, table, table.trim, reading, to_pipe + to_reading, attitude.trim)
    else:
        found = _volume_at_trim(space, table, reading + to_pipe + to_reading, attitude.trim, lbp)
    most = max(space.capacity, *(max(column.ys[0], column.ys[-1]) for column in table.volumes))
    volume = min(max(found.volume + to_volume, 0.0), most)
    if table.gauge == "sounding" and reading == 0 and volume > _NEGLIGIBLE_REMNANT * space.capacity:
        doubts += (f"is dry at the pipe, but up to {volume:,.1f} m3 may lie beyond it, and that much is counted",)
    listed = f", list {to_reading:+.3f} m" if to_reading else f", list {to_volume:+.2f} m3" if to_volume else ""
    converted = f"as {reading:.3f} m, " if gauging.gauge != table.gauge else ""
    plumb = f"open tape {to_pipe:+.3f} m, " if to_pipe else ""
    return Gauged(volume, converted + plumb + found.method + listed, astray + doubts + found.doubts)


def _plumb_correction(
    space: Compartment, table: SoundingTable, gauging: Gauging, slope: float
) -> tuple[float, tuple[str, ...]]:
    """What to add to an open dip to get the reading in a pipe. An ullage is the same by either method.

    The tape meets the bottom pipe_height x slope towards the low end, where the liquid is deeper by that x slope.
    """
    if gauging.gauge != "sounding" or (gauging.method or table.gauging) != "open":
        return 0.0, ()
    if table.pipe_height is None:
        raise ValueError("is gauged with an open tape, which hangs from its pipe_height; add that to the ship's list")
    drift, doubts = table.pipe_height * slope, []
    if table.pipe is not None and space.aft is not None and space.fore is not None:
        reach = table.pipe - drift
        if space.aft <= table.pipe <= space.fore and not space.aft <= reach <= space.fore:
            doubts.append("is trimmed so far that an open tape meets its bulkhead before the bottom; check the dip")
    return -table.rise * drift * slope, tuple(doubts)


def mean_between(curve: Curve, aft: float, fore: float, taper: float = 0.0) -> float:
    """The mean of a curve from `aft` to `fore`, with its end values held, weighted from 1 - taper to 1 + taper.

    Over the depths at a trimmed tank's two ends, the mean of its even-keel volumes is its volume: exactly so if
    its section is constant or its breadth tapers evenly. In a box of breadth b that is the volume at the centre's
    sounding while the bottom is covered, and the wedge b h^2 LBP / (2 trim) when not, h being the greatest depth.

    Args:
        curve: Even-keel volume, m3, by sounding or ullage, m.
        aft: The reading at the tank's aft end, m.
        fore: The reading at its forward end, m.
        taper: From -1 to 1: 0 for a constant breadth, positive if the tank is broader forward.

    Returns:
        The volume, m3.

    >>> box = Curve((0.0, 2.0), (0.0, 400.0))  # 20 m long and 10 m broad, trimmed 1 in 50
    >>> round(mean_between(box, 1.2, 0.8), 9), round(mean_between(box, 0.2, -0.2), 9)
    (200.0, 10.0)
    """
    low, high = sorted((aft, fore))
    if high - low < 1e-9:
        return curve.held(low)

    def weighted(level: float) -> float:
        return curve.held(level) * (1 + taper * (2 * level - aft - fore) / (fore - aft))

    levels = [low, *(x for x in curve.xs if low < x < high), high]
    simpson = ((b - a) * (weighted(a) + 4 * weighted((a + b) / 2) + weighted(b)) / 6 for a, b in pairwise(levels))
    return sum(simpson) / (high - low)


def _table_reading(space: Compartment, table: SoundingTable, gauging: Gauging) -> float:
    """The reading by the table's own gauge, which must be within its rows."""
    reading: float | None = gauging.reading
    if gauging.gauge != table.gauge:
        if table.other_gauge:
            reading = table.other_gauge.at(gauging.reading)
        elif table.pipe_height is None:
            raise ValueError(
                f"has a table by {table.gauge}; give its {table.gauge}, or add its pipe_height to the ship's list"
            )
        else:
            reading = table.pipe_height - gauging.reading
    column = table.volumes[table.even_keel_index]
    if reading is not None and (column.at(reading) is not None or _is_pressed_up(space, table, reading)):
        return reading
    first, last = readings_covered(table, gauging.gauge)
    in_cm = first <= gauging.reading / 100 <= last and gauging.reading > 3 * last
    advice = f'if that is centimetres, write "{gauging.reading:g} cm"' if in_cm else "check it, or write full or empty"
    raise ValueError(
        f"has a table for {gauging.gauge}s of {first:g} to {last:g} m, "
        f"and its {gauging.gauge} of {gauging.reading:g} m is outside that; {advice}"
    )


def readings_covered(table: SoundingTable, gauge: Gauge) -> tuple[float, float]:
    levels = table.volumes[table.even_keel_index].xs
    if gauge == table.gauge:
        return levels[0], levels[-1]
    if table.other_gauge:
        return table.other_gauge.xs[0], table.other_gauge.xs[-1]
    return max((table.pipe_height or 0.0) - levels[-1], 0.0), (table.pipe_height or 0.0) - levels[0]


def _is_pressed_up(space: Compartment, table: SoundingTable, reading: float) -> bool:
    """Whether the liquid stands in the pipe above a tank that the table shows as full."""
    column = table.volumes[table.even_keel_index]
    if max(column.ys) < _FULL * space.capacity:
        return False
    if table.gauge == "ullage":
        return 0 <= reading < column.xs[0]
    return column.xs[-1] < reading <= (table.pipe_height or 0.0)


def _list_correction(
    space: Compartment, table: SoundingTable, reading: float, heel: float
) -> tuple[float, float, tuple[str, ...]]:
    """What the list adds to the reading and to the volume, and what is doubtful about that."""
    if heel == 0:
        return 0.0, 0.0, ()
    if table.heel:
        return _tabled_correction(table.heel, "heel", reading, heel)
    if table.pipe_y is not None and space.centre:
        return table.rise * (_centre(space, table, reading, "tcg") - table.pipe_y) * tan(radians(heel)), 0.0, ()
    uncorrected = "is not corrected for list: the ship's list gives no heel_table or pipe_y"
    return 0.0, 0.0, (uncorrected,) if abs(heel) > _NEGLIGIBLE_LIST else ()


def _tabled_correction(tabled: Corrections, by: str, reading: float, at: float) -> tuple[float, float, tuple[str, ...]]:
    """What a heel or a trim adds to the reading and to the volume, and what is doubtful about that."""
    within = min(max(at, tabled.at[0]), tabled.at[-1])
    lower, upper, share = bracket(tabled.at, within) or (0, 0, 0.0)
    added = blend(tabled.curves[lower].held(reading), tabled.curves[upper].held(reading), share)
    doubts = []
    if abs(at - within) > 0.05:
        last = heel_in_words(within) if by == "heel" else trim_in_words(within)
        doubts.append(f"has {by} corrections only as far as {last}, which are used")
    if any(tabled.curves[index].at(reading) is None for index in (lower, upper)):
        doubts.append(f"has no {by} correction at this level, so the nearest is used")
    return (added, 0.0, tuple(doubts)) if tabled.added_to == "reading" else (0.0, added, tuple(doubts))


def _volume_by_corrections(
    space: Compartment, table: SoundingTable, tabled: Corrections, reading: float, for_list: float, trim: float
) -> Gauged:
    to_reading, to_volume, doubts = _tabled_correction(tabled, "trim", reading, trim)
    corrected = reading + for_list + to_reading
    method = f"trim {to_volume:+.2f} m3" if to_volume else "table"
    method = f"{table.gauge} {corrected:.3f} m: trim {to_reading:+.3f} m" if to_reading else method
    return Gauged(_volume_in(table.volumes[table.even_keel_index], space, corrected) + to_volume, method, doubts)


def _volume_at_trim(space: Compartment, table: SoundingTable, reading: float, trim: float, lbp: float) -> Gauged:
    within = min(max(trim, table.trims[0]), table.trims[-1])
    lower, upper, share = bracket(table.trims, within) or (0, 0, 0.0)
    below, above = (_volume_in(table.volumes[index], space, reading) for index in (lower, upper))
    tabled = blend(below, above, share)
    if abs(trim - within) < 1e-6:
        return Gauged(tabled, "trim columns" if len(table.trims) > 1 else "table")
    placed = table.pipe is not None and (space.centre is not None or space.aft is not None)
    notable = abs(trim - within) > _NEGLIGIBLE_TRIM
    if table.trims == (0.0,):
        if placed:
            return _volume_by_pipe_position(space, table, reading, trim / lbp)
        uncorrected = "is not corrected for trim: the table is for an even keel, and the ship's list gives no pipe"
        return Gauged(tabled, "table, uncorrected", (uncorrected,) if notable else ())
    beyond = f"was sounded at {trim_in_words(trim)}, beyond the table's last trim ({trim_in_words(within)})"
    if not placed:
        return Gauged(tabled, "last trim column", (f"{beyond}, which is used",))
    level = table.trims[table.even_keel_index]
    here, there = (
        _volume_by_pipe_position(space, table, reading, (each - level) / lbp).volume for each in (trim, within)
    )
    doubt = f"{beyond}; the rest is corrected from the pipe's position"
    return Gauged(tabled + here - there, "last trim column and pipe", (doubt,))


def _volume_in(column: Curve, space: Compartment, reading: float) -> float:
    closed, first, last = _extended_to_empty(column, space.capacity)
    if not first - 1e-9 <= reading <= last + 1e-9:
        raise ValueError(f"has no volume in its table at {reading:.3f} m for this trim and list; add more rows")
    return closed.held(reading)


def _volume_by_pipe_position(space: Compartment, table: SoundingTable, reading: float, slope: float) -> Gauged:
    """The even-keel column, entered with the reading moved from the pipe to the tank's centre, or to both its ends."""

    def reading_at(x: float) -> float:
        return reading + table.rise * ((table.pipe or 0.0) - x) * slope

    lcg, column = _centre(space, table, reading, "lcg"), table.volumes[table.even_keel_index]
    centre = reading_at(lcg)
    method = f"trim {centre - reading:+.3f} m" if abs(centre - reading) > 5e-4 else "table"
    closed, first, last = _extended_to_empty(column, space.capacity)
    if space.aft is None or space.fore is None or not space.aft < lcg < space.fore:
        volume = _volume_in(column, space, centre)
        remnant = "may hold only a wedge, which takes its aft and fore in the ship's list, one each side of its lcg"
        return Gauged(volume, method, (remnant,) if volume < NEARLY_EMPTY * space.capacity else ())
    # In plan the tank is a trapezoid with its centre at the LCG, or a shorter triangle where no trapezoid is.
    aft, fore = max(space.aft, 3 * lcg - 2 * space.fore), min(space.fore, 3 * lcg - 2 * space.aft)
    ends = reading_at(aft), reading_at(fore)
    if min(ends) < first or max(ends) > last:
        return Gauged(_volume_in(column, space, centre), method)
    shallow, deep = sorted(ends, reverse=table.rise < 0)
    if closed.held(shallow) == 0 < closed.held(deep):
        floors = [level for level, held in zip(closed.xs, closed.ys, strict=True) if held == 0]
        method = f"wedge {abs(deep - floors[-1 if table.rise > 0 else 0]):.3f} m deep"
    return Gauged(mean_between(closed, *ends, taper=(6 * lcg - 3 * (aft + fore)) / (fore - aft)), method)


def _extended_to_empty(column: Curve, capacity: float) -> tuple[Curve, float, float]:
    """The column extended to zero volume, and its range of readings, which is open beyond empty or full."""
    xs, ys, limits = column.xs, column.ys, []
    for beyond in (float("-inf"), float("inf")):
        level, volume, next_level, next_volume = xs[0], ys[0], xs[:2][-1], ys[:2][-1]
        at_bottom = volume == 0 or volume < min(next_volume, NEARLY_EMPTY * capacity)
        if at_bottom and volume:  # what lies below the striker plate
            xs, ys = (level - volume * (next_level - level) / (next_volume - volume), *xs), (0.0, *ys)
        limits.append(beyond if at_bottom or volume >= _FULL * capacity else level)
        xs, ys = xs[::-1], ys[::-1]
    return Curve(xs, ys), limits[0], limits[1]


def _centre(space: Compartment, table: SoundingTable, reading: float, coordinate: str) -> float:
    """The liquid's `lcg` or `tcg` at about this level."""
    if space.levels and (curve := getattr(space.levels, coordinate)):
        return float(curve.held(table.volumes[table.even_keel_index].held(reading)))
    if space.centre:
        return float(getattr(space.centre, coordinate))
    return ((space.aft or 0.0) + (space.fore or 0.0)) / 2
