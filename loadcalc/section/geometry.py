"""Lengths, points and moments along straight and curved plates."""

from math import atan2, cos, dist, hypot, remainder, sin, tau

from loadcalc.model.section import Facing, Plate, Point

TOUCHING = 0.002  # m: drawings give positions to the millimetre


def _arc(plate: Plate, centre: Point) -> tuple[float, float, float]:
    """Radius, starting angle and signed sweep, in radians."""
    first = atan2(plate.start[1] - centre[1], plate.start[0] - centre[0])
    last = atan2(plate.end[1] - centre[1], plate.end[0] - centre[0])
    return dist(plate.start, centre), first, remainder(last - first, tau)


def girth(plate: Plate) -> float:
    """The plate's width, measured along it."""
    if plate.centre is None:
        return dist(plate.start, plate.end)
    radius, _, sweep = _arc(plate, plate.centre)
    return radius * abs(sweep)


def point_along(plate: Plate, distance: float) -> Point:
    share = distance / girth(plate)
    if plate.centre is None:
        (y0, z0), (y1, z1) = plate.start, plate.end
        return y0 + share * (y1 - y0), z0 + share * (z1 - z0)
    radius, first, sweep = _arc(plate, plate.centre)
    angle = first + share * sweep
    return plate.centre[0] + radius * cos(angle), plate.centre[1] + radius * sin(angle)


def nearest_along(plate: Plate, point: Point) -> tuple[float, float]:
    """The distance along the plate to its point nearest to `point`, and the gap between the two, m."""
    width = girth(plate)
    if plate.centre is None:
        (y0, z0), (y1, z1) = plate.start, plate.end
        distance = ((point[0] - y0) * (y1 - y0) + (point[1] - z0) * (z1 - z0)) / width
    else:
        _, first, sweep = _arc(plate, plate.centre)
        angle = atan2(point[1] - plate.centre[1], point[0] - plate.centre[0])
        distance = width * (0.5 + remainder(angle - first - sweep / 2, tau) / sweep)
    distance = min(max(distance, 0.0), width)
    return distance, dist(point, point_along(plate, distance))


def normal(plate: Plate, distance: float, toward: Point) -> Point:
    """The unit vector square to the plate, on the side that the vector `toward` points to."""
    if plate.centre is None:
        y, z = plate.start[1] - plate.end[1], plate.end[0] - plate.start[0]
    else:
        here = point_along(plate, distance)
        y, z = plate.centre[0] - here[0], plate.centre[1] - here[1]
    scale = (1 if y * toward[0] + z * toward[1] >= 0 else -1) / hypot(y, z)
    return y * scale, z * scale


def facing_vector(facing: Facing, y: float) -> Point:
    """The direction that a word means at a distance `y` to starboard of the centreline."""
    outboard = 1.0 if y >= 0 else -1.0
    return {"up": (0.0, 1.0), "down": (0.0, -1.0), "inboard": (-outboard, 0.0), "outboard": (outboard, 0.0)}[facing]


def plate_moments(plate: Plate, thickness: float) -> tuple[float, float, float]:
    """Area, centre and own inertia of a plate.

    A straight plate of width b, rise h and run w has i = a (h^2 + (t w / b)^2) / 12. A curved one is
    taken as thin: a quarter circle has its centre 2R/pi from the arc's, and i = (1/2 - 4/pi^2) a R^2.

    Args:
        plate: Its ends, and its centre of curvature if it is curved, m.
        thickness: Thickness t, m.

    Returns:
        Area, m2, height of its centre, m, and inertia about the horizontal through that centre, m4.

    >>> bilge = Plate("bilge", (19.5, 0), (21.5, 2), 20, centre=(19.5, 2))
    >>> [round(each, 4) for each in plate_moments(bilge, 0.020)]
    [0.0628, 0.7268, 0.0238]
    """
    width = girth(plate)
    area = width * thickness
    if plate.centre is None:
        run, rise = plate.end[0] - plate.start[0], plate.end[1] - plate.start[1]
        return area, plate.start[1] + rise / 2, area * (rise**2 + (thickness * run / width) ** 2) / 12
    radius, first, sweep = _arc(plate, plate.centre)
    mean_sine = (cos(first) - cos(first + sweep)) / sweep
    mean_square = 0.5 - (sin(2 * (first + sweep)) - sin(2 * first)) / (4 * sweep)
    return area, plate.centre[1] + radius * mean_sine, area * radius**2 * (mean_square - mean_sine**2)


def polygon_moments(corners: list[Point]) -> tuple[float, float, float]:
    """Area, centre and own inertia of a polygon (Green's theorem).

    Args:
        corners: Points (y, z) in order around it, either way, in any one unit of length.

    Returns:
        Area, height of its centre, and inertia about the horizontal through that centre, in powers of that unit.

    >>> polygon_moments([(0, 0), (1, 0), (1, 6), (0, 6)])
    (6.0, 3.0, 18.0)
    """
    area = first = second = 0.0
    for (y0, z0), (y1, z1) in zip(corners, [*corners[1:], corners[0]], strict=True):
        cross = y0 * z1 - y1 * z0
        area += cross / 2
        first += cross * (z0 + z1) / 6
        second += cross * (z0 * z0 + z0 * z1 + z1 * z1) / 12
    return abs(area), first / area, abs(second - first**2 / area)


def trace(plate: Plate) -> list[Point]:
    """Points close enough together to draw the plate with straight lines."""
    pieces = 1 if plate.centre is None else 16
    width = girth(plate)
    return [plate.start, *(point_along(plate, width * step / pieces) for step in range(1, pieces)), plate.end]
