"""The waterline that readings at the draft marks give."""

from math import atan, degrees

from msgspec import Struct

from loadcalc.model.condition.reading import Reading
from loadcalc.model.ship.ship import Particulars
from loadcalc.model.ship.soundings import Attitude


class Waterline(Struct, frozen=True, kw_only=True):
    """Extreme drafts at the perpendiculars and midship."""

    fwd: float
    mid: float
    aft: float
    apparent_trim: float
    length_between_marks: float
    heel: float | None  # None when her breadth is not known

    @property
    def trim(self) -> float:
        return self.aft - self.fwd

    @property
    def hog(self) -> float:
        return (self.fwd + self.aft) / 2 - self.mid

    @property
    def attitude(self) -> Attitude:
        return Attitude(self.trim, self.heel or 0.0)


def waterline_of(reading: Reading, particulars: Particulars) -> Waterline:
    """Correct the readings from the draft marks to the perpendiculars and midship.

    Correction = distance of the marks forward x apparent trim / length between the marks.

    Args:
        reading: The drafts read at the marks, m.
        particulars: The ship's main dimensions, m.

    Returns:
        Extreme drafts, m, and the list, degrees to starboard.
    """
    apparent_trim = reading.aft.mean - reading.fwd.mean
    between = particulars.lbp + reading.fwd.distance - reading.aft.distance
    fwd, mid, aft = (
        station.mean + station.distance * apparent_trim / between for station in (reading.fwd, reading.mid, reading.aft)
    )
    difference, breadth = reading.mid.deeper_to_starboard, particulars.breadth
    heel = degrees(atan(difference / breadth)) if breadth else None if difference else 0.0
    return Waterline(fwd=fwd, mid=mid, aft=aft, apparent_trim=apparent_trim, length_between_marks=between, heel=heel)
