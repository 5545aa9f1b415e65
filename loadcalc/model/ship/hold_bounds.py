"""A hold as a box, from whichever of its dimensions the ship gives."""

from loadcalc.model.ship.compartments import Hold


def ends_of(hold: Hold) -> tuple[float, float] | None:
    """Its aft and forward ends, m forward of the aft perpendicular."""
    if hold.aft is not None and hold.fore is not None:
        return hold.aft, hold.fore
    if hold.centre and hold.length:
        return hold.centre.lcg - hold.length / 2, hold.centre.lcg + hold.length / 2
    return None


def floor_and_top(hold: Hold) -> tuple[float, float] | None:
    """Its lowest and highest points, m above the baseline."""
    if hold.bottom is not None and hold.top is not None:
        return hold.bottom, hold.top
    if hold.centre and hold.depth:
        return hold.centre.vcg - hold.depth / 2, hold.centre.vcg + hold.depth / 2
    return None
