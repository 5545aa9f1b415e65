"""Wavefront OBJ files: their vertices and polygon faces."""

import re
from collections import defaultdict

import numpy as np

from loadcalc.files.meshes.stl import is_number
from loadcalc.hull.arrays import Floats
from loadcalc.hull.polygons import triangulated
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.size_limits import MESH_TRIANGLES

_MOST_PROBLEMS = 10
_VERTEX, _FACE = re.compile(r"(?m)^v (.*)"), re.compile(r"(?m)^f (.*)")
_OTHER_LINE = re.compile(r"(?m)^(?!v(?: [-+.\deE]+){3}\r?$|f(?: \d+){3}\r?$|#|[og] |\r?$)")


def obj_triangles(text: str, file: str) -> Floats:
    MESH_TRIANGLES.check(text.count("\nf "), file)
    plain = _plain_triangles(text)
    return _line_by_line(text, file) if plain is None else plain


def _plain_triangles(text: str) -> Floats | None:
    """Fast reading of a valid file that has only vertices and triangles. None for any other file."""
    if _OTHER_LINE.search(text) or "\\" in text:
        return None
    vertices, faces = _VERTEX.findall(text), _FACE.findall(text)
    try:
        points = np.array(" ".join(vertices).split(), dtype=np.float64).reshape(-1, 3)
        corners = np.array(" ".join(faces).split(), dtype=np.intp).reshape(-1, 3) - 1
    except (ValueError, OverflowError):
        return None
    is_sound = corners.size and corners.min() >= 0 and corners.max() < len(points) and np.isfinite(points).all()
    return points[corners] if is_sound else None


def _line_by_line(text: str, file: str) -> Floats:
    points: list[list[float]] = []
    polygons: list[tuple[int, list[int]]] = []
    problems: list[Problem] = []
    for number, words in _statements(text):
        if words[0] == "v":
            coordinates = [word.replace(",", ".") for word in words[1:4]]
            is_sound = len(coordinates) == 3 and all(map(is_number, coordinates))
            points.append([float(each) for each in coordinates] if is_sound else [0.0] * 3)
            if not is_sound:
                problems.append(Problem("a vertex needs three numbers, as in: v 12.5 4 0", file, number))
        elif words[0] == "f":
            polygons.append((number, [_vertex_index(word, len(points)) for word in words[1:]]))
        elif words[0] == "surf":
            problems.append(Problem("this is a curved surface; export the hull as a polygon mesh", file, number))
    problems += [
        Problem(f"a face needs three or more vertex numbers from 1 to {len(points)}", file, number)
        for number, corners in polygons
        if len(corners) < 3 or min(corners) < 0 or max(corners) >= len(points)
    ]
    if problems:
        raise InputError(*problems[:_MOST_PROBLEMS])
    MESH_TRIANGLES.check(sum(len(corners) - 2 for _, corners in polygons), file)
    by_count = defaultdict(list)
    for _, corners in polygons:
        by_count[len(corners)].append(corners)
    vertices = np.array(points, dtype=np.float64)
    return np.concatenate([np.empty((0, 3, 3)), *(triangulated(vertices[faces]) for faces in by_count.values())])


def _statements(text: str) -> list[tuple[int, list[str]]]:
    """Each statement's line and words. A backslash carries it on to the next line."""
    statements: list[tuple[int, list[str]]] = []
    is_continued = False
    for number, line in enumerate(text.split("\n"), 1):
        content = line.partition("#")[0].rstrip()
        words = content.removesuffix("\\").split()
        if is_continued and statements:
            statements[-1][1].extend(words)
        elif words:
            statements.append((number, words))
        is_continued = content.endswith("\\")
    return statements


def _vertex_index(word: str, vertices_so_far: int) -> int:
    """The index of a vertex, or -1 if it is invalid. A negative number counts back from the latest vertex."""
    try:
        number = int(word.partition("/")[0])
    except ValueError:
        return -1
    return vertices_so_far + number if number < 0 else number - 1
