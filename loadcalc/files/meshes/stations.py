"""The stations of a table of offsets: which points make a section, and in what order."""

import re
from collections.abc import Sequence

import numpy as np

from loadcalc.hull.polygons import crosses_itself

# A station's points from keel to deck, as (line, y, z). A blank in a grid has no y.
Points = list[tuple[int, float | None, float]]
Station = tuple[float, Points]

_NEAR_DECK = 0.9
_UNIT = re.compile(r"(?i)(?<![a-z])(?:[mc]?m|ft|feet|in|met(?:re|er)s?)(?![a-z])")


def has_unit(heading: str) -> bool:
    return _UNIT.search(heading) is not None


def numbered_to(stations: Sequence[float]) -> int | None:
    """10 or 20, if these are the usual station numbers, with or without parts of stations and gaps.

    >>> numbered_to([-0.5, 0, 0.5, 1, 5, 10]), numbered_to([0, 6, 12, 20, 60])
    (10, None)
    """
    if 0 not in stations or any(each * 8 % 1 for each in stations):
        return None
    return next(
        (last for last in (10, 20) if last in stations and -0.1 <= min(stations) / last <= max(stations) / last <= 1.1),
        None,
    )


def sections_of(listed: Sequence[Station]) -> list[Station]:
    """Stations of points in the file's order, each from keel to deck. One that holds a step becomes two."""
    sections: list[Station] = []
    for number, (x, points) in enumerate(listed):
        is_downward = points[0][2] > points[-1][2]
        points = points[::-1] if is_downward else points
        beside = [listed[other][1] for other in (number - 1, number + 1) if 0 <= other < len(listed)]
        step = _step(points, beside) if len(beside) == 2 else None
        parts = [points[:step], points[step:]] if step else [points]
        sections += [(x, part) for part in (parts[::-1] if is_downward else parts)]
    return sections


def _step(points: Points, beside: list[Points]) -> int | None:
    """Where the points have reached the deck, and start again to rise from the keel. A tunnel stays under the deck."""
    heights = [z for _, _, z in points]
    others = [sorted(z for _, _, z in each) for each in beside]
    if len(set(heights)) == len(heights) and sorted(heights) in others:
        return None  # waterlines out of order
    keel = min(heights)
    deck = keel + _NEAR_DECK * (min(max(heights), *(each[-1] for each in others)) - keel)
    for at in range(2, len(heights) - 1):
        rise = 0.25 * (deck - keel)
        if heights[at - 1] >= deck and heights[at] < min(heights[at - 1], heights[-1]) - rise and heights[-1] >= deck:
            return at
    return None


def is_drawn_in_order(points: Points) -> bool:
    """Whether the points go down somewhere, as in a tunnel, and still make a true outline."""
    outline = np.array([(y or 0.0, z) for _, y, z in points])
    if (np.diff(outline[:, 1]) >= 0).all():
        return False
    return not crosses_itself(np.concatenate([outline[:1] * [0, 1], outline, outline[-1:] * [0, 1]]))
