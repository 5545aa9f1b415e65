"""A tanker's grades of cargo, and the papers that her figures are set against."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct

from loadcalc.model.curve import ROUNDING

UNGRADED = "cargo"
FEWEST_VOYAGES = 5
_NEWEST_VOYAGES = 20
_GROSS_ERROR = 0.02
_BAND = 0.003


class Amount(Struct, frozen=True):
    """A quantity on a paper. `basis` is the field of the ullage report that it is measured as."""

    basis: Literal["mass_in_air_t", "standard_volume_m3", "standard_volume_bbl"]
    value: float


class Grade(Struct, frozen=True, kw_only=True):
    name: str
    tanks: tuple[str, ...] = ()
    obq: Amount | None = None  # on board before loading
    bill_of_lading: Amount | None = None


class PastVoyage(Struct, frozen=True):
    """What the ship and the shore measured, in one unit."""

    ship: float
    shore: float

    @property
    def ratio(self) -> float:
        return self.ship / self.shore


class CargoPapers(Struct, frozen=True, kw_only=True):
    grades: tuple[Grade, ...] = ()
    vef: float | None = None  # as typed
    voyages: tuple[PastVoyage, ...] = ()  # newest first
    tolerance: float = 0.5  # percent of a bill of lading


class Experience(Struct, frozen=True):
    """The vessel experience factor (VEF), with its working."""

    factor: float | None
    qualified: tuple[PastVoyage, ...] = ()
    dropped: dict[int, str] = {}  # why, by the voyage's number from 1


def experience_factor(voyages: Sequence[PastVoyage]) -> Experience:
    """The VEF by the method of API MPMS 17.9.

    Of the newest 20 voyages, those with a ratio outside 0.98 to 1.02 are dropped. So are those that are then more than
    0.30 % from the ratio of the sums.

    Args:
        voyages: The ship's and the shore's figure of each voyage, newest first.

    Returns:
        The ratio of the sums that are left, to four decimals. It is None with fewer than five voyages.

    >>> experience_factor([PastVoyage(1002, 1000)] * 5 + [PastVoyage(1030, 1000)]).factor
    1.002
    """
    newest = dict(enumerate(voyages[:_NEWEST_VOYAGES], 1))
    dropped = {
        number: "a gross error, outside 0.98 to 1.02"
        for number, voyage in newest.items()
        if abs(voyage.ratio - 1) > _GROSS_ERROR + ROUNDING
    }
    if sound := {number: voyage for number, voyage in newest.items() if number not in dropped}:
        mean = summed(list(sound.values())).ratio
        far = (number for number, voyage in sound.items() if abs(voyage.ratio / mean - 1) > _BAND + ROUNDING)
        dropped |= dict.fromkeys(far, f"over 0.30 % from the mean of {mean:.5f}")
    left = tuple(voyage for number, voyage in newest.items() if number not in dropped)
    factor = round(summed(left).ratio, 4) if len(left) >= FEWEST_VOYAGES else None
    return Experience(factor, left, dict(sorted(dropped.items())))


def summed(voyages: Sequence[PastVoyage]) -> PastVoyage:
    return PastVoyage(sum(voyage.ship for voyage in voyages), sum(voyage.shore for voyage in voyages))
