"""What a gauge will read for a volume: `gauged_volume` worked backwards."""

from contextlib import suppress
from functools import cache

from loadcalc.model.ship.compartments import Compartment, Hold
from loadcalc.model.ship.gauging import NEARLY_EMPTY, gauged_volume, readings_covered
from loadcalc.model.ship.soundings import Attitude, Gauge, Gauging

_FINEST = 1e-6  # m
_SAME_VOLUME = 1e-9  # of the capacity
_NEARLY_FULL = 0.995
_GUESSES = 6  # by interpolation, before the search falls back on halving


def stop_ullage(space: Compartment, volume: float | None, trim: float | None, lbp: float) -> float | None:
    """The ullage at which to stop filling or emptying a space, with the ship upright.

    Args:
        space: The tank or hold. Cargo in a hold lies level, whatever the trim.
        volume: What it is to contain, with any free water, m3.
        trim: Her trim at that moment, m by the stern.
        lbp: Length between perpendiculars, m.

    Returns:
        The ullage, m. None if the volume or the trim is not known, or the space has no table or shape that gives one.
    """
    if volume is None or trim is None:
        return None
    return reading_for(space, volume, "ullage", Attitude(trim), lbp)


def reading_for(
    space: Compartment, volume: float, gauge: Gauge, attitude: Attitude, lbp: float, finest: float = _FINEST
) -> float | None:
    """The sounding or the ullage of a volume, to `finest` metres. None if the space has no table that gives it."""
    table = space.soundings
    if table is None:
        return None
    if gauge != table.gauge and table.pipe_height is None and (gauge == "sounding" or table.other_gauge is None):
        return None
    attitude = Attitude() if isinstance(space, Hold) else attitude

    @cache
    def volume_at(reading: float) -> float | None:
        with suppress(ValueError):
            return gauged_volume(space, Gauging(gauge, reading), attitude, lbp).volume
        return None

    # The readings at the highest level and at the lowest.
    high, low = readings_covered(table, gauge)[:: 1 if gauge == "ullage" else -1]
    if gauge == "ullage" and high > 0 and volume_at(0.0) is not None:
        high = 0.0  # the liquid may stand in the pipe above the table's last row
    if (dry := volume_at(low)) is not None and volume <= dry:
        return low if dry < NEARLY_EMPTY * space.capacity or volume == dry else None
    if (most := volume_at(high)) is not None and most >= _NEARLY_FULL * space.capacity:
        volume = min(volume, most)
    middle, upward = (high + low) / 2, high - low
    guesses, is_enough = _GUESSES, False
    while abs(low - high) > finest:
        reading, above, below = (high + low) / 2, volume_at(high), volume_at(low)
        if guesses and above is not None and below is not None and below < volume <= above:
            # Aim a little past the straight line, so that the two ends close in by turns.
            margin = 0.4 * finest / abs(high - low)
            share = (volume - below) / (above - below) + (-margin if is_enough else margin)
            reading, guesses = low + (high - low) * min(max(share, margin), 1 - margin), guesses - 1
        found = volume_at(reading)
        # At a large trim, the rows at one end of the table may not reach.
        is_enough = (
            (reading - middle) * upward > 0 if found is None else found >= volume - _SAME_VOLUME * space.capacity
        )
        high, low = (reading, low) if is_enough else (high, reading)
    above, below = volume_at(high), volume_at(low)
    return None if above is None or below is None or above < volume - _SAME_VOLUME * space.capacity else high
