"""STL files, binary and ASCII."""

import re

import numpy as np

from loadcalc.hull.arrays import Floats
from loadcalc.model.errors import InputError, Problem

_HEADER = 84
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_VERTEX = re.compile(r"vertex[ \t]+([^\n]*)")
_NAME = re.compile(r"solid[^\n]*")


def is_binary_stl(data: bytes) -> bool:
    return stated_triangles(data, len(data)) > 0


def stated_triangles(start: bytes, length: int) -> int:
    """How many triangles a binary STL with this start and length has; 0 for any other file.

    The length decides, because many binary files begin with "solid", as ASCII files do.
    """
    count = int.from_bytes(start[80:_HEADER], "little")
    return count if 0 <= length - _HEADER - count * _FACET.itemsize < _FACET.itemsize else 0


def binary_triangles(data: bytes) -> Floats:
    facets = np.frombuffer(data, _FACET, (len(data) - _HEADER) // _FACET.itemsize, _HEADER)
    with np.errstate(invalid="ignore"):
        return facets["corners"].astype(np.float64)


def ascii_triangles(text: str, file: str) -> Floats:
    # A decimal comma is what an exporter writes under some regional settings; STL has no other commas.
    text = text.lower().replace(",", ".")
    is_ended = "endsolid" in text[text.rfind("endfacet") + 1 :].replace(" ", "")
    text = _NAME.sub("", text)
    corners = _VERTEX.findall(text)
    try:
        points = np.loadtxt(corners, ndmin=2, comments=None) if corners else np.empty((0, 3))
    except ValueError:
        points = np.empty((0, 0))
    if points.shape != (3 * text.count("endloop"), 3) or not np.isfinite(points).all():
        raise InputError(_first_fault(text, file))
    if not is_ended:
        message = 'the file stops before "endsolid", so it is cut short; export or copy it again'
        raise InputError(Problem(message, file, text.rstrip().count("\n") + 1))
    return points.reshape(-1, 3, 3)


def _first_fault(text: str, file: str) -> Problem:
    corners = number = 0
    for number, line in enumerate(text.rstrip().split("\n"), 1):
        words = line.split()
        if words[:1] == ["vertex"]:
            corners += 1
            if len(words) != 4 or not all(map(is_number, words[1:])):
                return Problem(f'a vertex needs three numbers, but this is "{line.strip()[:60]}"', file, number)
        elif words[:1] == ["endloop"]:
            if corners != 3:
                return Problem(f"this facet has {corners} vertices; export the mesh as triangles", file, number)
            corners = 0
    return Problem("the file stops inside a facet, so it is cut short; export or copy it again", file, number)


def is_number(word: str) -> bool:
    try:
        return bool(np.isfinite(float(word)))
    except ValueError:
        return False
