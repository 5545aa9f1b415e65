"""The outlines of bulb flats, flat bars, angles and tees, in mm."""

from functools import lru_cache
from math import cos, radians, sin, tan

from loadcalc.model.section import Point, Profile
from loadcalc.section.geometry import polygon_moments

# Height: the bulb's projection from the web, and its radius. These are the sizes of EN 10067.
_BULBS: dict[float, tuple[float, float]] = {
    80: (14, 4), 100: (15.5, 4.5), 120: (17, 5), 140: (19, 5.5), 160: (22, 6), 180: (25, 7), 200: (28, 8),
    220: (31, 9), 240: (34, 10), 260: (37, 11), 280: (40, 12), 300: (43, 13), 320: (46, 14), 340: (49, 15),
    370: (53.5, 16.5), 400: (58, 18), 430: (62.5, 19.5),
}  # fmt: skip
_BULB_SLOPE = 30.0
_PREFIXES = {"bulb": "HP", "flat": "FB", "angle": "L", "tee": "T"}


def profile_name(profile: Profile) -> str:
    """The size as a drawing gives it.

    >>> profile_name(Profile("tee", 400, 11, 150, 16))
    'T 400x150x11x16'
    """
    sizes = (profile.height, profile.flange_width, profile.web_thickness, profile.flange_thickness)
    return f"{_PREFIXES[profile.shape]} {'x'.join(f'{size:g}' for size in sizes if size)}"


def equivalent_angle(bulb: Profile) -> Profile:
    """The angle that stands for a bulb flat h x t (IACS Common Structural Rules).

    Its flange is h/9.2 - 2 thick and alpha (t + h/6.7 - 2) wide, with alpha = 1.1 + (120 - h)^2/3000
    up to h = 120 and 1 above.

    Args:
        bulb: The bulb flat, with height h and web thickness t, mm.

    Returns:
        The angle, mm.
    """
    height, web = bulb.height, bulb.web_thickness
    alpha = 1.1 + (120 - height) ** 2 / 3000 if height <= 120 else 1.0
    return Profile("angle", height, web, alpha * (web + height / 6.7 - 2), height / 9.2 - 2)


def outline(profile: Profile, corrosion: float = 0.0) -> list[Point]:
    """Corners as (across the web, along it from its foot), with `corrosion` off each thickness."""
    if profile.shape == "bulb":
        if profile.height in _BULBS:
            return _bulb_outline(profile, corrosion)
        profile = equivalent_angle(profile)
    half, top = (profile.web_thickness - corrosion) / 2, profile.height
    if profile.shape == "flat":
        return [(-half, 0), (half, 0), (half, top), (-half, top)]
    under = top - max(profile.flange_thickness - corrosion, 0.0)
    heel = -profile.flange_width / 2 if profile.shape == "tee" else -half
    toe = heel + profile.flange_width
    back = [(heel, under), (-half, under)] if profile.shape == "tee" else []
    return [(-half, 0), (half, 0), (half, under), (toe, under), (toe, top), (heel, top), *back]


def _bulb_outline(profile: Profile, corrosion: float) -> list[Point]:
    """A web, a fillet into the bulb's sloping underside, and the rounded nose."""
    projection, radius = _BULBS[profile.height]
    half, top = (profile.web_thickness - corrosion) / 2, profile.height
    nose, fillet = max(radius - corrosion / 2, 0.0), radius + corrosion / 2
    slope = radians(_BULB_SLOPE)
    nose_centre = (half + projection - nose, top - nose)
    underside_at_web = nose_centre[1] - nose / cos(slope) - (projection - nose) * tan(slope)
    fillet_centre = (half + fillet, underside_at_web - fillet * tan(radians(90 - _BULB_SLOPE) / 2))
    return [
        (-half, 0),
        (half, 0),
        *_arc(fillet_centre, fillet, 180, 90 + _BULB_SLOPE, pieces=6),
        *_arc(nose_centre, nose, _BULB_SLOPE - 90, 90, pieces=15),
        (-half, top),
    ]


def _arc(centre: Point, radius: float, first: float, last: float, pieces: int) -> list[Point]:
    angles = (radians(first + (last - first) * step / pieces) for step in range(pieces + 1))
    return [(centre[0] + radius * cos(angle), centre[1] + radius * sin(angle)) for angle in angles]


def turned_outline(profile: Profile, direction: Point, corrosion: float = 0.0) -> list[Point]:
    """The outline as (y, z) from the web's foot. A one-sided flange hangs down, so that it drains."""
    y, z = direction
    side = 1.0 if y >= 0 else -1.0
    return [
        (along * y + across * side * z, along * z - across * side * y) for across, along in outline(profile, corrosion)
    ]


@lru_cache(maxsize=1024)
def profile_moments(profile: Profile, direction: Point, corrosion: float = 0.0) -> tuple[float, float, float]:
    """Area, centre and own inertia of a stiffener.

    Args:
        profile: Its shape and sizes, mm.
        direction: Unit vector (y, z) along the web from its foot.
        corrosion: Deduction from each thickness, mm.

    Returns:
        Area, mm2, height of its centre above the web's foot, mm, and inertia about that centre, mm4.

    >>> area, height, inertia = profile_moments(Profile("bulb", 160, 8), (0, 1))
    >>> round(area / 100, 1), round(height), round(inertia / 1e4)
    (16.2, 95, 411)
    """
    return polygon_moments(turned_outline(profile, direction, corrosion))
