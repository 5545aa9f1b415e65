"""A full tank's or hold's mass as a booklet prints it: rounded, and from a capacity that was rounded too."""

import re

from loadcalc.model.ship.free_surface import NOMINALLY_FULL

_OVER = 0.002  # approved booklets load up to this share more than their own tables hold
_LEAST_FILL = 0.95  # however coarse the figures, a tank with less than this is slack


def is_full_by_rounding(mass: float, typed: str, capacity: float, density: float) -> bool:
    """Whether a mass that seems to overfill a space, or to leave it slack, is only its full load rounded.

    Args:
        mass: The mass, t.
        typed: The mass as it was typed, which shows its last digit.
        capacity: The volume of the space, m3.
        density: Density of the contents, t/m3.

    >>> [is_full_by_rounding(float(typed), typed, 3.4, 0.9) for typed in ("2.9", "3.1", "3.2")]
    [False, True, False]
    """
    full = capacity * density
    of_mass = min(_half_unit(typed), _half_unit(f"{mass:.9g}"))
    of_capacity = density * _half_unit(f"{capacity:.9g}")
    if mass > full:
        return mass - full <= max(of_mass + of_capacity, _OVER * full)
    # Whole tonnes are too coarse to take away a free surface.
    is_nearly_full = _LEAST_FILL <= mass / full < NOMINALLY_FULL / 100 and of_mass < 0.5
    return is_nearly_full and full - mass <= of_mass + min(of_mass, of_capacity)


def _half_unit(typed: str) -> float:
    decimals = re.search(r"[.,]([0-9]{1,12})(?![0-9.,])", typed)
    return 0.5 * 0.1 ** len(decimals[1]) if decimals else 0.5
