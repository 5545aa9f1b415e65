"""GHS geometry files: shapes made of sections, placed as components, which are gathered into parts."""

import re
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path

import numpy as np
from msgspec import Struct

from loadcalc.files.meshes.stl import is_number
from loadcalc.files.text import read_text
from loadcalc.hull.arrays import Floats
from loadcalc.hull.booleans import difference, union
from loadcalc.hull.lofting import loft_rings
from loadcalc.hull.mending.mend import mend
from loadcalc.hull.solid import Solid
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.ship.geometry import DrawnSpace
from loadcalc.model.size_limits import GHS_LINES, GHS_SECTION_POINTS

# Lengths are always in feet, and the first coordinate grows aft.
_TO_METRES = np.array([-0.3048, 0.3048, 0.3048])
_FLOATS, _TANK, _WINDAGE = 1, 4, 10
_FARTHEST = 1e6


class GhsModel(Struct, frozen=True):
    """In metres, with x forward of the file's origin."""

    hull: Solid
    spaces: tuple[DrawnSpace, ...]
    notes: tuple[str, ...]


class _Component(Struct, frozen=True):
    name: str
    line: int
    side: int
    factor: float
    shift: Floats
    sections: list[Floats]


class _Record:
    """The lines from one mark, such as `**`, to the next."""

    def __init__(self, file: str, line: int, mark: str) -> None:
        self.file, self.line, self.mark = file, line, mark
        self.lines: list[tuple[int, str]] = []
        self._taken = 0

    def error(self, message: str) -> InputError:
        return InputError(Problem(message, self.file, self.line))

    def text(self, what: str) -> str:
        if self._taken == len(self.lines):
            raise self.error(f"{what} should follow this line; export the file again")
        self.line, text = self.lines[self._taken]
        self._taken += 1
        return text

    def name(self, what: str) -> str:
        """A description may follow a name, after a backslash."""
        return self.text(what).partition("\\")[0].strip().upper()

    def numbers(self, count: int, what: str) -> list[float]:
        text = self.text(what)
        words = re.split(r"\s*,\s*|\s+", text)[:count]
        if len(words) < count or not all(is_number(word) and abs(float(word)) < _FARTHEST for word in words):
            raise self.error(f'{what} should be here, but the line is "{text[:40]}"; check the counts above it')
        return [float(word) for word in words]

    def count(self, what: str, given: float | None = None) -> int:
        count = self.numbers(1, what)[0] if given is None else given
        if count < 1 or count % 1:
            raise self.error(f"{what} must be a whole number from 1, not {count:g}")
        return int(count)

    @property
    def rest(self) -> list[str]:
        return [text for _, text in self.lines[self._taken :]]


def is_ghs(path: Path) -> bool:
    return re.fullmatch(r"\.gf[0-9t]?", path.suffix.lower()) is not None


def read_ghs(path: Path) -> GhsModel:
    shapes: dict[str, list[Floats]] = {}
    components: dict[str, _Component] = {}
    floating, spaces = [], {}
    unread: dict[str, list[str]] = {}
    for record in _records(read_text(path), str(path)):
        name = record.name("a name")
        if record.mark == "*":
            shapes[name] = _sections(record)
        elif record.mark == "**":
            components[name] = _component(record, name, shapes)
        elif record.mark == "***":
            fluid, kind, density, parts = _part(record, name, components)
            if kind == _FLOATS:
                floating.append(_buoyant(record, name, parts))
            elif kind == _WINDAGE:
                unread.setdefault("parts that only catch wind, which `windage` should include", []).append(name)
            elif name in spaces:
                raise record.error(f"there are two tanks named {name}; give each its own name")
            else:
                spaces[name] = _space(record, name, fluid, density, parts)
        else:
            what = "points, which belong under `openings` if water can enter there"
            unread.setdefault(what if record.mark == "*CRT" else f"{record.mark} records", []).append(name)
    if not floating:
        raise InputError(Problem("no part of this GHS file floats (type 1); export it with its hull", str(path)))
    notes = [f"took the shapes of {', '.join(spaces)} from it"] if spaces else []
    notes += [f"did not read its {what}: {', '.join(names)}" for what, names in unread.items()]
    return GhsModel(union(floating), tuple(spaces.values()), tuple(notes))


def _records(text: str, file: str) -> Iterator[_Record]:
    GHS_LINES.check(text.count("\n"), file)
    record, number = None, 1
    for number, line in enumerate(map(str.strip, text.rstrip("\x1a \r\n").splitlines()), 1):
        if re.fullmatch(r"\*{1,4}|\*[A-Za-z]+", line):
            if record:
                yield record
            if line == "****":
                return
            record = _Record(file, number, line.upper())
        elif record and not line.startswith("\\") and (line or (record.mark == "***" and len(record.lines) == 1)):
            record.lines.append((number, line))  # only a part's fluid may be blank
    raise InputError(Problem('this GHS file stops before its last line, "****"; export or copy it again', file, number))


def _sections(record: _Record) -> list[Floats]:
    sections = []
    for _ in range(record.count("the number of sections")):
        position, given = record.numbers(2, "a section's position and number of points")
        count = record.count("the number of points", given)
        GHS_SECTION_POINTS.check(count, record.file)
        points = [(position, *record.numbers(2, "a point's y and z")) for _ in range(count)]
        sections.append(np.array(points) * _TO_METRES + 0.0)
    # Three shell thicknesses may follow, on one line or on three, and then tables that begin with a word.
    rest = list(takewhile(lambda text: not text[0].isalpha(), record.rest))
    if len(re.findall(r"[^,\s]+", " ".join(rest))) > 3 and len(rest) > 1:
        raise record.error("the shape has more lines than its counts say; export the file again")
    steps = np.diff([each[0, 0] for each in sections])
    if len(sections) < 2 or steps.min() < 0 < steps.max():
        raise record.error("a shape needs two sections or more, in order from bow to stern")
    return sections[::-1] if steps.sum() < 0 else sections


def _component(record: _Record, name: str, shapes: dict[str, list[Floats]]) -> _Component:
    line, (side,) = record.line, record.numbers(1, "the component's side")
    if side not in (-1, 0, 1):
        raise record.error(f"the side of {name} must be -1, 0 or 1, not {side:g}")
    (factor,) = record.numbers(1, "the component's factor")
    shift = np.array(record.numbers(3, "the component's shift")) * _TO_METRES
    if (shape := record.name("the name of a shape")) not in shapes:
        raise record.error(f'no shape "{shape}" comes before the component {name}; export the file again')
    return _Component(name, line, int(side), factor, shift, shapes[shape])


def _part(record: _Record, name: str, components: dict[str, _Component]) -> tuple[str, float, float, list[_Component]]:
    """Its fluid, type, density and components."""
    fluid, (kind,) = record.name("the part's fluid"), record.numbers(1, "the part's type")
    if kind not in (_FLOATS, _TANK, _WINDAGE):
        raise record.error(f"{name} is of type {kind:g}, which may change the buoyancy; make it type 1, 4 or 10")
    (density,) = record.numbers(1, "the part's density")
    record.text("the part's reference point")
    parts = []
    for _ in range(record.count("the number of components")):
        if (component := record.name("the name of a component")) not in components:
            raise record.error(f'no component "{component}" comes before the part {name}; export the file again')
        parts.append(components[component])
    return fluid, kind, density, [each for each in parts if each.factor]


def _buoyant(record: _Record, name: str, parts: list[_Component]) -> Solid:
    for each in parts:
        if abs(abs(each.factor) - 1) > 1e-3:
            message = f"{each.name} floats with a factor of {each.factor:g}, which a solid cannot have; make it 1 or -1"
            raise InputError(Problem(message, record.file, each.line))
    return _assembled(record, name, parts)[0]


def _space(record: _Record, name: str, fluid: str, density: float, parts: list[_Component]) -> DrawnSpace:
    solid, permeability = _assembled(record, name, parts)
    if permeability > 1.005:
        raise record.error(f"the tank {name} has a permeability of {permeability:g}; it cannot be more than 1")
    return DrawnSpace(name, fluid, density if 0.3 < density < 4 else None, permeability, solid)


def _assembled(record: _Record, name: str, parts: list[_Component]) -> tuple[Solid, float]:
    """The components less the voids, and their mean factor."""
    added = [(_solid(each, record.file), each.factor) for each in parts if each.factor > 0]
    voids = [_solid(each, record.file) for each in parts if each.factor < 0]
    solid = difference(union([each for each, _ in added]), voids) if added else None
    if solid is None:
        raise record.error(f"the part {name} has no volume; delete it, or put its voids in the part that they cut")
    return solid, sum(each.volume * factor for each, factor in added) / sum(each.volume for each, _ in added)


def _solid(component: _Component, file: str) -> Solid:
    triangles = loft_rings(component.sections)
    mirrored = triangles[:, ::-1] * [1, -1, 1] + 0.0
    if component.side == 0:
        is_shell = triangles[..., 1].any(axis=1)
        triangles = np.concatenate([triangles[is_shell], mirrored[is_shell]])
    try:
        return mend((mirrored if component.side < 0 else triangles) + component.shift, is_tank=True)[0]
    except InputError as error:
        problems = (Problem(f"{component.name}: {each.message}", file, component.line) for each in error.problems)
        raise InputError(*problems) from None
