"""The ullage that a gauge will read for a volume: `gauged_volume` worked backwards."""

from contextlib import suppress

from loadcalc.model.ship.compartments import Compartment, Hold
from loadcalc.model.ship.gauging import NEARLY_EMPTY, gauged_volume, readings_covered
from loadcalc.model.ship.soundings import Attitude, Gauging

_FINEST = 1e-6  # m
_SAME_VOLUME = 1e-9  # of the capacity
_NEARLY_FULL = 0.995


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
    table = space.soundings
    if table is None or volume is None or trim is None:
        return None
    if table.gauge == "sounding" and table.other_gauge is None and table.pipe_height is None:
        return None
    attitude = Attitude(0.0 if isinstance(space, Hold) else trim)

    def volume_at(ullage: float) -> float | None:
        with suppress(ValueError):
            return gauged_volume(space, Gauging("ullage", ullage), attitude, lbp).volume
        return None

    first, last = readings_covered(table, "ullage")
    # The liquid may stand in the pipe above the table's last row.
    high, low = (0.0 if first > 0 and volume_at(0.0) is not None else first), last
    if (dry := volume_at(low)) is not None and volume <= dry:
        return low if dry < NEARLY_EMPTY * space.capacity or volume == dry else None
    if (most := volume_at(high)) is not None and most >= _NEARLY_FULL * space.capacity:
        volume = min(volume, most)
    middle = (high + low) / 2
    while low - high > _FINEST:
        ullage = (high + low) / 2
        found = volume_at(ullage)
        # At a large trim, the rows at one end of the table may not reach.
        is_enough = ullage < middle if found is None else found >= volume - _SAME_VOLUME * space.capacity
        high, low = (ullage, low) if is_enough else (high, ullage)
    above, below = volume_at(high), volume_at(low)
    return None if above is None or below is None or above < volume - _SAME_VOLUME * space.capacity else high
