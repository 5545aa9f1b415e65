"""Where the draft marks are."""

from msgspec import Struct

from loadcalc.model.curve import Curve

# Metres forward of the FP, midship or the AP: one figure, or by the draft read where marks follow the stem.
Distance = float | Curve


class Marks(Struct, frozen=True):
    """Each end's sets of marks by name, the usual one first. An only set is named ""."""

    fwd: dict[str, Distance]
    mid: dict[str, Distance]
    aft: dict[str, Distance]
    deck_line: float | None = None  # its upper edge, above the underside of the keel


def distance_at(distance: Distance, draft: float) -> float | None:
    """None where marks that vary with draft are not given for this one."""
    return distance.at(draft) if isinstance(distance, Curve) else distance
