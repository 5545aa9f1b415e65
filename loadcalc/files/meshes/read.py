"""The triangles in a file, whatever its kind."""

import gzip
import logging
import re
import zlib
from itertools import islice
from pathlib import Path

import numpy as np

from loadcalc.files.meshes.obj import obj_triangles
from loadcalc.files.meshes.stl import ascii_triangles, binary_triangles, is_binary_stl, stated_triangles
from loadcalc.files.text import decode, read_bytes
from loadcalc.hull.arrays import Floats
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.size_limits import MESH_BYTES, STL_TRIANGLES

_SLOW_FACES = 500_000
_DRAWINGS = {".3dm", ".3mf", ".dwg", ".dxf", ".fbm", ".glb", ".iges", ".igs", ".msd", ".ply", ".step", ".stp"}


def is_mesh(path: Path) -> bool:
    """Whether the name says STL or OBJ. Any other file is a GHS file or a table of offsets."""
    if path.suffix.lower() in _DRAWINGS:
        message = f"cannot read {path.suffix} files; export the surface as an STL or OBJ mesh"
        raise InputError(Problem(message, str(path)))
    return path.suffix.lower() in (".stl", ".obj", ".gz", ".stlb", ".stla")


def read_mesh(path: Path) -> Floats:
    """Read an STL or OBJ file. The content decides the format, not the file's name."""
    file, data = str(path), _unpacked(path)
    _announce_if_slow(data)
    if is_binary_stl(data):
        return binary_triangles(data)
    try:
        text = decode(data, file)
    except InputError:
        count = int.from_bytes(data[80:84], "little")
        message = (
            f"this is not a whole STL or OBJ file: as a binary STL of {count:,} triangles it would have "
            f"{84 + 50 * count:,} bytes, but it has {len(data):,}; export or copy it again"
        )
        raise InputError(Problem(message, file)) from None
    if re.search(r"(?im)^\s*facet\s", text[:10_000]):
        return ascii_triangles(text, file)
    triangles = obj_triangles(text, file) if re.search(r"(?m)^[ \t]*v[ \t]", text) else np.empty((0, 3, 3))
    if not len(triangles):
        raise InputError(Problem("this file has no faces; export the surface as an STL or OBJ mesh", file))
    return triangles


def _announce_if_slow(data: bytes) -> None:
    """A warning in the report would come only after the wait."""
    marks = (b"\nf ", b"\nf\t", b"endloop", b"ENDLOOP")
    faces = stated_triangles(data, len(data)) or max(map(data.count, marks))
    if faces > _SLOW_FACES:
        logging.getLogger("loadcalc").warning(
            f"This mesh has {faces:,} faces, so it is slow to read. Export a coarser one: 100,000 are enough."
        )


def _unpacked(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            STL_TRIANGLES.check(stated_triangles(stream.peek(84), path.stat().st_size), str(path))
            is_packed = stream.peek(3)[:3] == b"\x1f\x8b\x08"
            source = gzip.GzipFile(fileobj=stream) if is_packed else stream
            data = b"".join(islice(iter(lambda: source.read(10**6), b""), MESH_BYTES.most // 10**6 + 1))
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError(Problem("this gzip file is damaged or cut short; copy it again", str(path))) from None
    except (OSError, ValueError):
        return read_bytes(path)  # for its account of why the file cannot be had
    STL_TRIANGLES.check(stated_triangles(data, len(data)), str(path))
    if len(data) > MESH_BYTES.most and not is_binary_stl(data):
        raise MESH_BYTES.refusal(str(path))
    return data
