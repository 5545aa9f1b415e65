"""The deck boxes as the wind and the bridge see them."""

from collections.abc import Sequence
from itertools import pairwise

from loadcalc.model.results.stowage import Box
from loadcalc.model.ship.rule_data import Point, SideArea

Outline = dict[tuple[float, float, float], float]  # the top of each rectangle, by its aft end, fore end and base


def deck_outline(boxes: Sequence[Box]) -> Outline:
    """Each deck box from abeam, as a rectangle from its stack's base up to its own top."""
    tops: Outline = {}
    for box in boxes:
        if (stack := box.stack).level == "deck":
            place = (stack.lcg - box.length / 2, stack.lcg + box.length / 2, stack.base)
            tops[place] = max(tops.get(place, 0.0), box.top)
    return tops


def side_area(outline: Outline) -> SideArea | None:
    """The area, m2, that the rectangles cover together, and the height of its centre, m.

    >>> side_area({(0, 12, 10): 13, (6, 12, 10): 16})
    SideArea(area=54.0, z=12.5)
    """
    area = moment = 0.0
    waiting = sorted(outline, reverse=True)
    present: list[tuple[float, float, float]] = []
    for aft, fore in pairwise(sorted({end for place in outline for end in place[:2]})):
        while waiting and waiting[-1][0] <= aft:
            present.append(waiting.pop())
        present = [place for place in present if place[1] > aft]
        covered = 0.0
        for base, top in sorted((place[2], outline[place]) for place in present):
            if top > (bottom := max(base, covered)):
                area += (fore - aft) * (top - bottom)
                moment += (fore - aft) * (top - bottom) * (top + bottom) / 2
                covered = top
    return SideArea(area, moment / area) if area else None


def forward_edges(outline: Outline) -> tuple[Point, ...]:
    return tuple(Point(fore, top) for (_, fore, _), top in outline.items())
