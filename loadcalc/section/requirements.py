"""What the class rules ask of a midship section, and the still-water loads that they leave room for.

Sources: IACS UR S4 (material factor), S7 (least modulus) and S11 (wave loads, inertia, stresses).
L is the rule length, B the breadth and Cb the block coefficient, taken as at least 0.6.
"""

from itertools import pairwise
from math import sqrt

from loadcalc.model.section import HullGirderLoads, SectionProperties

GRAVITY = 9.81  # kN a tonne
MATERIAL_FACTORS = {235.0: 1.0, 315.0: 0.78, 355.0: 0.72, 390.0: 0.68}  # by yield stress, N/mm2
SHORTEST, LONGEST = 90.0, 500.0  # the rule lengths that the formulas hold for
BENDING_STRESS, SHEAR_STRESS = 175.0, 110.0  # permissible in mild steel, N/mm2
# UR S11 leaves harbour limits to each society. Keeping half of the wave load is this program's assumption.
HARBOUR_WAVE_SHARE = 0.5
_MIN_BLOCK_COEFFICIENT = 0.6


def keel_plate_width(length: float) -> float:
    """Minimum width of the keel plate: 800 + 5 L (DNV).

    Args:
        length: Rule length L, m.

    Returns:
        The width, mm.

    >>> keel_plate_width(234)
    1970
    """
    return 800 + 5 * length


def keel_plate_thickness(length: float, material_factor: float, corrosion_addition: float) -> float:
    """Minimum thickness of the keel plate: 7 + 0.05 L / sqrt(f1) + tk (DNV).

    Args:
        length: Rule length L, m.
        material_factor: k, which is 1 for mild steel. f1 is 1/k to two decimals.
        corrosion_addition: tk, mm.

    Returns:
        The thickness, mm.

    >>> round(keel_plate_thickness(234, 0.78, 1.0), 2)
    18.34
    """
    return 7 + 0.05 * length / sqrt(round(1 / material_factor, 2)) + corrosion_addition


def wave_coefficient(length: float) -> float:
    """Wave coefficient C (IACS UR S11).

    C is 10.75, less ((300 - L)/100)^1.5 under 300 m or ((L - 350)/150)^1.5 over 350 m.

    Args:
        length: Rule length L, m, from 90 to 500.

    Returns:
        C, without unit.

    >>> wave_coefficient(200), wave_coefficient(320), wave_coefficient(500)
    (9.75, 10.75, 9.75)
    """
    return 10.75 - sqrt(max((300 - length) / 100, (length - 350) / 150, 0.0) ** 3)


def least_modulus(length: float, breadth: float, block: float, material_factor: float) -> float:
    """Minimum midship section modulus: C L^2 B (Cb + 0.7) k cm3 (IACS UR S7).

    Args:
        length: Rule length L, m, from 90 to 500.
        breadth: Moulded breadth B, m.
        block: Block coefficient Cb, taken as at least 0.6.
        material_factor: k, which is 1 for mild steel.

    Returns:
        The modulus, m3.

    >>> round(least_modulus(200, 30, 0.8, 1.0), 2)
    17.55
    """
    return (
        wave_coefficient(length)
        * length**2
        * breadth
        * (max(block, _MIN_BLOCK_COEFFICIENT) + 0.7)
        * material_factor
        / 1e6
    )


def least_inertia(length: float, breadth: float, block: float) -> float:
    """Minimum midship moment of inertia: 3 C L^3 B (Cb + 0.7) cm4 (IACS UR S11).

    Args:
        length: Rule length L, m, from 90 to 500.
        breadth: Moulded breadth B, m.
        block: Block coefficient Cb, taken as at least 0.6.

    Returns:
        The inertia, m4.

    >>> round(least_inertia(200, 30, 0.8), 1)
    105.3
    """
    return 3 * wave_coefficient(length) * length**3 * breadth * (max(block, _MIN_BLOCK_COEFFICIENT) + 0.7) / 1e8


def wave_loads(length: float, breadth: float, block: float, position: float = 0.5) -> HullGirderLoads:
    """Wave bending moments and shear force (IACS UR S11).

    Hog 0.19 M C L^2 B Cb and sag 0.11 M C L^2 B (Cb + 0.7) kN.m; shear 0.3 F C L B (Cb + 0.7) kN.
    M and F distribute them along the ship.

    Args:
        length: Rule length L, m, from 90 to 500.
        breadth: Moulded breadth B, m.
        block: Block coefficient Cb, taken as at least 0.6.
        position: x/L, from 0 aft to 1 forward.

    Returns:
        The hogging and sagging moments, t.m, and the larger shear force, t. None of them is negative.

    >>> round(wave_loads(200, 30, 0.8).hog * GRAVITY)
    1778400
    """
    block = max(block, _MIN_BLOCK_COEFFICIENT)
    size = wave_coefficient(length) * length * breadth / GRAVITY
    hog, sag = 0.19 * size * length * block, 0.11 * size * length * (block + 0.7)
    aft, fore = 0.92 * max(1.0, hog / sag), max(1.0, hog / sag)
    moment_share = _distribution_factor(position, [(0, 0), (0.4, 1), (0.65, 1), (1, 0)])
    shear_share = _distribution_factor(
        position, [(0, 0), (0.2, aft), (0.3, aft), (0.4, 0.7), (0.6, 0.7), (0.7, fore), (0.85, fore), (1, 0)]
    )
    return HullGirderLoads(hog * moment_share, sag * moment_share, 0.3 * shear_share * size * (block + 0.7))


def _distribution_factor(position: float, corners: list[tuple[float, float]]) -> float:
    for (x0, y0), (x1, y1) in pairwise(corners):
        if x0 <= position <= x1:
            return y0 + (y1 - y0) * (position - x0) / (x1 - x0)
    return 0.0


def capacity(properties: SectionProperties, material_factor: float, unit_shear_stress: float | None) -> HullGirderLoads:
    """The total loads that stress the section to 175/k N/mm2 in bending and 110/k in shear (IACS UR S11).

    Args:
        properties: The section's moduli, m3.
        material_factor: k, which is 1 for mild steel.
        unit_shear_stress: Greatest shear stress for a unit shear force, 1/m2, if known.

    Returns:
        The moments, t.m, and the shear force, t.
    """
    tonnes_a_square_metre = 1000 / GRAVITY / material_factor
    moment = BENDING_STRESS * tonnes_a_square_metre * min(properties.modulus_deck, properties.modulus_keel)
    shear = SHEAR_STRESS * tonnes_a_square_metre / unit_shear_stress if unit_shear_stress else None
    return HullGirderLoads(moment, moment, shear)


def still_water_limits(total: HullGirderLoads, wave: HullGirderLoads, wave_share: float = 1.0) -> HullGirderLoads:
    """Permissible still-water loads: the section's capacity less the wave loads.

    Args:
        total: The capacity, t.m and t.
        wave: The wave loads, t.m and t.
        wave_share: The part of the wave loads to deduct: 1 at sea.

    Returns:
        The moments, t.m, and the shear force, t, never below zero.
    """
    shear = None if total.shear is None else max(total.shear - wave_share * (wave.shear or 0.0), 0.0)
    return HullGirderLoads(
        max(total.hog - wave_share * wave.hog, 0.0), max(total.sag - wave_share * wave.sag, 0.0), shear
    )
