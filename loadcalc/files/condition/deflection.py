"""Reads the hog or sag that a condition gives."""

from typing import Annotated

from loadcalc.files.spec import Spec, about
from loadcalc.files.values.quantities import Length, SignedLength
from loadcalc.files.yaml_tree import Node
from loadcalc.model.ship.ship import Ship

_GREATEST = 0.005  # of the LBP: five times what a survey calls implausible


class DeflectionSpec(Spec):
    """The height of the keel amidships above or below the line between its ends."""

    hog: Annotated[Length | None, about("Hog, m")] = None
    sag: Annotated[Length | None, about("Sag, m")] = None


DeflectionEntry = Annotated[
    SignedLength | DeflectionSpec | None,
    about("Her hog or sag amidships when loaded, as {sag: 0.1}. A plain number is in m, positive for a hog"),
]


def read_deflection(given: float | DeflectionSpec | None, place: Node, ship: Ship) -> float | None:
    """The hog, m; negative for a sag."""
    if isinstance(given, DeflectionSpec):
        if (given.hog is None) == (given.sag is None):
            place.error("deflection needs either hog or sag, as in {sag: 0.1}")
        given = (given.hog or 0.0) - (given.sag or 0.0)
    if given and abs(given) > _GREATEST * ship.particulars.lbp:
        place.error(f"a deflection of {abs(given):g} m is more than a hull bends; if it is in cm, write the unit")
    return given
