"""What the rules need to know of a model besides her hull."""

from collections.abc import Sequence
from itertools import groupby

from .lines import Erection, Lines


def side_profile(lines: Lines, houses: Sequence[Erection] = ()) -> list[list[float]]:
    """The outline for windage: forward along the keel, then aft over the deck and the houses on it."""
    keel = [(x, lines.shell(x)[0][1]) for x in lines.stations()]
    breaks = sorted({*lines.stations(), *(x for house in houses for x in house.breaks)}, reverse=True)
    top = [(x, max(z for _, z in lines.half_section(x)) + sum(house.height_at(x) for house in houses)) for x in breaks]
    return [*_corners(keel), *_corners(top)]


def openings(*starboard: tuple[str, float, float, float]) -> list[dict]:
    """Each (name, x, y, z) with its twin to port, for axes with y to starboard."""
    return [
        {"name": f"{name} {side}", "x": x, "y": sign * y, "z": z}
        for name, x, y, z in starboard
        for side, sign in (("port", -1), ("starboard", 1))
    ]


def air_pipe(tank: str, x: float, y: float, z: float) -> dict:
    return {"name": f"Air pipe {tank}", "x": x, "y": y, "z": round(z, 2), "kind": "weathertight", "space": tank}


def dry_spaces(*rows: tuple[str, str, str, Sequence[float]]) -> list[dict]:
    """Each (id, name, use, box) as a row of `spaces`."""
    return [{"id": space, "name": name, "use": use, "box": " ".join(map(str, box))} for space, name, use, box in rows]


def _corners(points: list[tuple[float, float]]) -> list[list[float]]:
    """To a decimetre, and only the two ends of each level stretch."""
    rounded = ([round(x, 1), round(z, 1)] for x, z in points)
    stretches = [list(stretch) for _, stretch in groupby(rounded, key=lambda point: point[1])]
    return [point for stretch in stretches for point in stretch[:1] + stretch[1:][-1:]]
