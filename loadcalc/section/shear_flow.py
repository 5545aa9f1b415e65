"""How a thin-walled section of any number of cells shares a vertical shear force among its plates."""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil, dist

from msgspec import Struct

from loadcalc.model.section import Plate, Point, Section, SectionProperties
from loadcalc.section.geometry import girth, nearest_along, point_along
from loadcalc.section.properties import copies, element_table

_WELDED = 0.02  # m: an end this near another plate, about its thickness, is joined to it
_ARC_PIECES = 12


class _Strip(Struct, frozen=True):
    """A straight piece of plate between two joints, with its thickness in metres."""

    plate: Plate
    first: int
    last: int
    thickness: float


def greatest_shear_stress(section: Section, properties: SectionProperties) -> tuple[float, Plate] | None:
    """The greatest shear stress for a unit vertical shear force, by thin-walled shear flow.

    Along a plate the shear flow q changes by dq/ds = -t (z - h) / I, and at a stiffener by -a (z - h) / I.
    Writing q = t dw/ds, for a warping w that has one value at each joint, keeps every cell from twisting
    and leaves one linear equation a joint. None when the plates are not all joined.

    Args:
        section: The plates and stiffeners.
        properties: Its neutral axis h, m, and inertia I, m4.

    Returns:
        The stress for a unit force, 1/m2, and the plate in which it occurs.
    """
    import numpy as np

    joints, strips = _network(section)
    if not _is_connected(len(joints), strips):
        return None
    lever = [(z - properties.neutral_axis) / properties.inertia for _, z in joints]
    stiffness, source = np.zeros((len(joints), len(joints))), np.zeros(len(joints))
    for strip in strips:
        ends, width = [strip.first, strip.last], dist(joints[strip.first], joints[strip.last])
        stiffness[np.ix_(ends, ends)] += strip.thickness / width * np.array([[1, -1], [-1, 1]])
        for near, far in (ends, ends[::-1]):
            source[near] += strip.thickness * width * (2 * lever[near] + lever[far]) / 6
    rows = element_table(section)[len(section.plates) :]
    for stiffener, row in zip(section.stiffeners, rows, strict=True):
        joint = min(range(len(joints)), key=lambda index: dist(joints[index], stiffener.root))
        area = row.area * row.count / (2 if section.symmetric else 1)
        source[joint] += area * (row.z - properties.neutral_axis) / properties.inertia
    warping = [0.0, *np.linalg.solve(stiffness[1:, 1:], source[1:]).tolist()]
    peaks = ((_peak_stress(strip, joints, lever, warping), strip.plate) for strip in strips)
    return max(peaks, key=lambda peak: peak[0])


def _peak_stress(strip: _Strip, joints: list[Point], lever: list[float], warping: list[float]) -> float:
    """The stress is a parabola along the strip, greatest at an end or on the neutral axis."""
    width = dist(joints[strip.first], joints[strip.last])
    near, far = lever[strip.first], lever[strip.last]
    at_first = (warping[strip.last] - warping[strip.first]) / width + width * (2 * near + far) / 6
    stresses = [at_first, at_first - width * (near + far) / 2]
    if near * far < 0:
        stresses.append(at_first - width * near**2 / (near - far) / 2)
    return max(map(abs, stresses))


def _network(section: Section) -> tuple[list[Point], list[_Strip]]:
    joints: list[Point] = []

    def joint_at(point: Point) -> int:
        for index, joint in enumerate(joints):
            if dist(joint, point) <= _WELDED:
                return index
        joints.append(point)
        return len(joints) - 1

    meeting = [end for plate in section.plates for end in (plate.start, plate.end)]
    meeting += [stiffener.root for stiffener in section.stiffeners]
    strips = []
    for plate in section.plates:
        # A half section holds half of a plate on the centreline.
        share = copies(section, plate.start, plate.end) / 2 if section.symmetric else 1.0
        thickness = share * (plate.thickness - plate.corrosion) / 1000
        along = [joint_at(point_along(plate, distance)) for distance in sorted(_cuts(plate, meeting))]
        strips += [_Strip(plate, first, last, thickness) for first, last in pairwise(along) if first != last]
    return joints, strips


def _cuts(plate: Plate, meeting: list[Point]) -> Iterator[float]:
    width = girth(plate)
    pieces = 1 if plate.centre is None else min(_ARC_PIECES, ceil(width / (3 * _WELDED)))
    yield from (width * step / pieces for step in range(pieces + 1))
    for point in meeting:
        if dist(point, plate.start) <= width + _WELDED:
            distance, gap = nearest_along(plate, point)
            if gap <= _WELDED:
                yield distance


def _is_connected(joint_count: int, strips: list[_Strip]) -> bool:
    neighbours: list[list[int]] = [[] for _ in range(joint_count)]
    for strip in strips:
        neighbours[strip.first].append(strip.last)
        neighbours[strip.last].append(strip.first)
    reached, waiting = {0}, [0]
    while waiting:
        fresh = set(neighbours[waiting.pop()]) - reached
        reached |= fresh
        waiting += fresh
    return bool(strips) and len(reached) == joint_count
