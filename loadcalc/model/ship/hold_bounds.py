"""A hold or a tank as a box, from whichever of its dimensions the ship gives."""

from loadcalc.model.ship.compartments import Compartment, Hold


def ends_of(space: Compartment) -> tuple[float, float] | None:
    """Its aft and forward ends, m forward of the aft perpendicular."""
    if space.aft is not None and space.fore is not None:
        return space.aft, space.fore
    if isinstance(space, Hold) and space.centre and space.length:
        return space.centre.lcg - space.length / 2, space.centre.lcg + space.length / 2
    return None


def floor_and_top(space: Compartment) -> tuple[float, float] | None:
    """Its lowest and highest points, m above the baseline."""
    if space.bottom is not None and space.top is not None:
        return space.bottom, space.top
    if isinstance(space, Hold) and space.centre and space.depth:
        return space.centre.vcg - space.depth / 2, space.centre.vcg + space.depth / 2
    return None
