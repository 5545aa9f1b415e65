"""Area, neutral axis, inertia and moduli, summed over the element table."""

from collections.abc import Sequence
from math import dist

from loadcalc.model.section import Element, Plate, Point, Section, SectionProperties, Stiffener
from loadcalc.section.geometry import TOUCHING, girth, plate_moments, trace
from loadcalc.section.profiles import profile_moments, profile_name

STEEL_DENSITY = 7.85  # t/m3
_STEEPEST_CAMBER = 0.2


def copies(section: Section, *points: Point) -> int:
    """How often the whole section holds a member with these ends: twice, unless it is on the centreline."""
    return 2 if section.symmetric and any(abs(y) > TOUCHING for y, _ in points) else 1


def element_table(section: Section, *, corroded: bool = True) -> list[Element]:
    """A row for each plate and then for each stiffener, as built or less the corrosion deduction."""
    return [
        *(_plate_element(section, plate, corroded) for plate in section.plates),
        *(_stiffener_element(section, stiffener, corroded) for stiffener in section.stiffeners),
    ]


def _plate_element(section: Section, plate: Plate, corroded: bool) -> Element:
    thickness = plate.thickness - plate.corrosion * corroded
    area, z, own_inertia = plate_moments(plate, thickness / 1000)
    size = f"{girth(plate) * 1000:.0f}x{plate.thickness:g}"
    count = copies(section, *trace(plate))
    return Element(name=plate.name, kind="plate", size=size, count=count, area=area, z=z, own_inertia=own_inertia)


def _stiffener_element(section: Section, stiffener: Stiffener, corroded: bool) -> Element:
    area, height, inertia = profile_moments(stiffener.profile, stiffener.direction, stiffener.corrosion * corroded)
    return Element(
        name=stiffener.name,
        kind="stiffener",
        size=profile_name(stiffener.profile),
        count=copies(section, stiffener.root),
        area=area / 1e6,
        z=stiffener.root[1] + (stiffener.stand_off * stiffener.direction[1] + height) / 1000,
        own_inertia=inertia / 1e12,
    )


def neutral_axis_and_inertia(elements: Sequence[Element]) -> tuple[float, float, float]:
    """Area A = sum(a), neutral axis h = sum(a z) / A, and inertia I = sum(a (z - h)^2 + i).

    Args:
        elements: Plates and stiffeners, each with area a, m2, height z, m, and own inertia i, m4.

    Returns:
        A, m2, h, m above the baseline, and I, m4.
    """
    area = sum(each.count * each.area for each in elements)
    height = sum(each.count * each.area * each.z for each in elements) / area
    inertia = sum(each.count * (each.area * (each.z - height) ** 2 + each.own_inertia) for each in elements)
    return area, height, inertia


def section_properties(section: Section, *, corroded: bool = True) -> SectionProperties:
    """Area, neutral axis, inertia and section moduli.

    Each modulus is the inertia over the distance from the neutral axis to the deck at side, or to the keel.

    Args:
        section: The plates and stiffeners.
        corroded: Whether to deduct the corrosion from each thickness.

    Returns:
        Area, m2, heights, m, inertia, m4, moduli, m3, and steel mass, t/m.
    """
    area, neutral_axis, inertia = neutral_axis_and_inertia(element_table(section, corroded=corroded))
    points = [point for plate in section.plates for point in trace(plate)]
    ys, zs = [y for y, _ in points], [z for _, z in points]
    deck = section.depth or deck_at_side(section.plates)
    if deck <= neutral_axis:
        deck = max(zs)
    return SectionProperties(
        area=area,
        neutral_axis=neutral_axis,
        inertia=inertia,
        breadth=2 * max(ys) if section.symmetric else max(ys) - min(ys),
        deck_height=deck,
        keel_height=min(zs),
        modulus_deck=inertia / (deck - neutral_axis),
        modulus_keel=inertia / (neutral_axis - min(zs)),
        steel_mass=area * STEEL_DENSITY,
    )


def deck_at_side(plates: Sequence[Plate]) -> float:
    """The top of the side shell, followed up through any tumblehome or rounded gunwale."""
    spans = [sorted((plate.start, plate.end), key=lambda point: point[1]) for plate in plates]
    ends = [point for span in spans for point in span]
    widest = max(abs(y) for y, _ in ends)
    top = max((point for point in ends if abs(point[0]) > widest - TOUCHING), key=lambda point: point[1])
    for low, high in sorted(spans, key=lambda span: span[0][1]):
        if dist(low, top) <= TOUCHING and high[1] - low[1] > _STEEPEST_CAMBER * abs(high[0] - low[0]):
            top = high
    return top[1]


def keel_plate(section: Section) -> tuple[Plate, float] | None:
    """The lowest strake that lies across the centreline, and its width over both sides."""
    across = [
        plate
        for plate in section.plates
        if min(plate.start[0], plate.end[0]) <= TOUCHING
        and max(plate.start[0], plate.end[0]) >= -TOUCHING
        and abs(plate.end[0] - plate.start[0]) > abs(plate.end[1] - plate.start[1])
    ]
    if not across:
        return None
    lowest = min(min(plate.start[1], plate.end[1]) for plate in across)
    halves = [plate for plate in across if min(plate.start[1], plate.end[1]) <= lowest + TOUCHING]
    width = sum(map(girth, halves)) * (2 if section.symmetric else 1)
    return min(halves, key=lambda plate: plate.thickness), width
