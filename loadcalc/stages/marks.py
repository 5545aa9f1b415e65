"""What the draft marks read."""

from loadcalc.model.curve import Curve
from loadcalc.model.ship.marks import Distance
from loadcalc.model.ship.ship import Ship


def mark_drafts(ship: Ship, extreme_mid: float, trim: float) -> tuple[float | None, float | None, float | None]:
    """The drafts that the marks show.

    Args:
        ship: The ship.
        extreme_mid: Extreme draft amidships, m.
        trim: Trim between perpendiculars, m, positive by the stern.

    Returns:
        The readings aft, amidships and forward, m. A reading is None where the ship has no marks at that draft.
    """
    marks, slope = ship.marks, trim / ship.particulars.lbp
    if marks is None:
        return None, None, None
    return (
        _reading(marks.aft, extreme_mid + trim / 2, slope),
        _reading(marks.mid, extreme_mid, slope),
        _reading(marks.fwd, extreme_mid - trim / 2, slope),
    )


def _reading(sets: dict[str, Distance], at_perpendicular: float, slope: float) -> float | None:
    """At the first set of marks that the water reaches."""
    for distance in sets.values():
        if not isinstance(distance, Curve):
            return at_perpendicular - slope * distance
        reading = at_perpendicular
        for _ in range(8):  # the mark's place depends on the reading, but only slightly
            reading = at_perpendicular - slope * distance.held(reading)
        if distance.at(reading) is not None:
            return reading
    return None
