"""Reads a stow, from BAPLIE or from a table, and warns of what is doubtful in it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from msgspec.structs import replace

from loadcalc.files.containers.baplie import Locate, read_baplie
from loadcalc.files.containers.cells import plain_number, read_position
from loadcalc.files.containers.edifact import is_edifact
from loadcalc.files.table_spec import TableSpec, load_table
from loadcalc.files.tables.layouts.containers import CONTAINERS
from loadcalc.files.tables.read import WORKBOOKS, read_table
from loadcalc.files.tables.table import Table
from loadcalc.files.text import decode, read_bytes
from loadcalc.model.containers.sizes import HIGH_CUBE, has_wrong_check_digit, size_of
from loadcalc.model.containers.stow import Excess, Stow, Unit
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.garbage import collector_paused
from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import listed

BAPLIE_SUFFIXES = (".edi", ".baplie")
_MOST_PROBLEMS = 20
_LIGHTEST = 0.1  # t: far below any tare, and above any mass in tonnes that is sent as kilograms
_HEAVIEST = 65.0  # t: above the rating of any container, even a heavy flat
# Columns that terminals' lists have, and that would change a mass or a check. Each with the column to use.
_TELLING = {r"vgm|verified": "mass", r"reefer|\brf\b|temp": "temperature", r"\bo/?h\b|oog|gauge|over": "over_height"}


@collector_paused()
def load_stow(path: Path, ship: Ship | None) -> Stow:
    """The stow in a BAPLIE file or a table. With a ship, each unit must have a stack in her slots."""
    if (text := baplie_in(path)) is not None:
        return _checked(*read_baplie(text, path), ship, str(path))
    table = read_table(path, CONTAINERS)
    stow, locate = _from_table(table, path)
    return _checked(replace(stow, warnings=(*map(str, table.warnings), *stow.warnings)), locate, ship, str(path))


def read_stow(spec: TableSpec, ship: Ship | None) -> Stow | None:
    """A condition's `containers`; None once its mistakes have been recorded."""
    source = spec.place.source
    try:
        if spec.file is not None and spec.rows is None and (path := source.resolve(spec.file)).is_file():
            stow = load_stow(path, ship)
        elif table := load_table(spec, CONTAINERS):
            stow = _checked(*_from_table(table, None), ship, source.name)
        else:
            return None
    except InputError as error:
        spec.place.absorb(error)
        return None
    source.warnings += stow.warnings
    return stow


def baplie_in(path: Path) -> str | None:
    """The file's text if it is EDIFACT. A file that is named as such and is no table is taken for it too."""
    data = read_bytes(path)
    if data.startswith(WORKBOOKS):
        return None
    text = decode(data, str(path))
    is_named = path.suffix.lower() in BAPLIE_SUFFIXES and "position" not in text[:4096].lower()
    return text if is_named or is_edifact(text) else None


def _from_table(table: Table, path: Path | None) -> tuple[Stow, Locate]:
    for name in ("position", "size_type", "mass"):
        if name not in table.headings:
            message = f"the containers table has no column {name}; it needs position, size_type and mass"
            raise InputError(Problem(message, table.file, table.header_line))
    count = len(table.lines)
    texts = {each.name: table.texts.get(each.name) or [""] * count for each in CONTAINERS.columns}
    numbers = {each.name: table.numbers.get(each.name) or [None] * count for each in CONTAINERS.columns}
    units, problems = [], []
    for index, line in enumerate(table.lines):
        try:
            position, bay, row, tier = read_position(texts["position"][index])
        except ValueError as error:
            problems.append(Problem(str(error), table.file, line))
            continue
        temperature = numbers["temperature"][index]
        unit = Unit(
            position=position,
            bay=bay,
            row=row,
            tier=tier,
            id=plain_number(texts["id"][index]),
            size_type=texts["size_type"][index].upper().removesuffix(".0"),
            mass=round(numbers["mass"][index] or 0.0, 6),
            load_port=texts["load_port"][index],
            discharge_port=texts["discharge_port"][index],
            temperature=None if temperature is None else round(temperature, 2),
            excess=Excess(height=round(numbers["over_height"][index] or 0.0, 6)),
        )
        units.append(unit)
    if problems:
        raise InputError(*problems[:_MOST_PROBLEMS])
    stow = Stow(units=tuple(units), path=path, warnings=tuple(_unread_columns(table)))
    return stow, lambda index, words: Problem(words, table.file, table.lines[index])


def _unread_columns(table: Table) -> Iterator[str]:
    for heading in table.unused:
        for words, column in _TELLING.items():
            if re.search(words, heading.lower()) and (column == "mass" or column not in table.headings):
                yield f'{table.file}: the column "{heading[:40]}" is not read; put its figures under {column}'
                break


def _checked(stow: Stow, locate: Locate, ship: Ship | None, file: str) -> Stow:
    doubts = list(_doubts(stow.units))
    if ship:
        _refuse_without_stack(stow, locate, ship)
        named = stow.call.vessel_id
        if ship.imo and len(named) == 7 and named.isdigit() and named not in ship.imo:
            doubts.append(f"this plan is for IMO {named}, but {ship.name} is IMO {ship.imo}; is it the right file?")
    return replace(stow, warnings=(*stow.warnings, *(f"{file}: {doubt}" for doubt in doubts)))


def _refuse_without_stack(stow: Stow, locate: Locate, ship: Ship) -> None:
    if ship.slots is None:
        remedy = "add that table, or import her STAF profile with `loadcalc ship import FILE --as slots`"
        raise InputError(f"{ship.name} has no `slots`, so the containers have no centres; {remedy}")
    lost = [index for index, unit in enumerate(stow.units) if (unit.bay, unit.row) not in ship.slots.stacks]
    problems = [
        locate(
            index,
            f"the box at {unit.position} has no stack: {ship.name} has no bay {unit.bay:02}, row {unit.row:02} "
            "in her slots; check the position, and that the plan is for this ship",
        )
        for index in lost[:_MOST_PROBLEMS]
        for unit in [stow.units[index]]
    ]
    if len(lost) > _MOST_PROBLEMS:
        problems[-1] = locate(lost[len(problems) - 1], f"this box and {len(lost) - len(problems):,} more have no stack")
    if problems:
        raise InputError(*problems)


def _doubts(units: Sequence[Unit]) -> Iterator[str]:
    """One warning of each kind, however many boxes it is about."""
    if not units:
        yield "the plan has no boxes; is it the right file?"
    boxes = [unit for unit in units if not unit.is_breakbulk]
    if unknown := [f'"{box.size_type[:12]}" at {box.position}' for box in boxes if not size_of(box.size_type)]:
        yield f"a size code is not known: {listed(unknown)}. The bay gives its length, and it is {HIGH_CUBE} m high"
    if wrong := [f"{box.id} at {box.position}" for box in boxes if has_wrong_check_digit(box.id)]:
        yield f"the check digit is wrong in {listed(wrong)}"
    if light := [f"{1000 * box.mass:g} kg at {box.position}" for box in boxes if 0 < box.mass < _LIGHTEST]:
        yield f"no container is as light as {listed(light)}; is the mass in another unit?"
    if heavy := [f"{box.mass:g} t at {box.position}" for box in boxes if box.mass > _HEAVIEST]:
        yield f"no container is as heavy as {listed(heavy)}; check the figure and its unit"
    # A planned box has no number, a word, or only zeros.
    counts = Counter(box.id for box in boxes)
    if twice := [name for name, count in counts.items() if count > 1 and not set(name).isdisjoint("123456789")]:
        yield f"an id is used twice or more: {listed(twice)}. Each box is counted"
    yield from _breakbulk_doubts([unit for unit in units if unit.is_breakbulk])
    if wide := [box.position for box in boxes if (out := box.excess).front or out.back or out.left or out.right]:
        yield f"cargo is over width or over length at {listed(wide)}; check that it clears the cells beside it"


def _breakbulk_doubts(pieces: Sequence[Unit]) -> Iterator[str]:
    masses = Counter((piece.id, piece.mass) for piece in pieces if piece.id and piece.mass)
    if repeated := [name for (name, _), count in masses.items() if count > 1]:
        yield f"breakbulk has the same mass in several cells: {listed(repeated)}. Each is counted, as a share of it"
    # A piece that fills several cells may have its mass in only one.
    weighed = {name for name, _ in masses}
    if massless := [piece.position for piece in pieces if not piece.mass and piece.id not in weighed]:
        yield f"breakbulk has no mass at {listed(massless)}, so the totals leave it out; ask the sender for it"
    tall = [piece for piece in pieces if piece.dimensions and piece.dimensions[-1] > HIGH_CUBE + piece.excess.height]
    if places := [f"{piece.dimensions[-1]:g} m at {piece.position}" for piece in tall]:
        yield (
            f"breakbulk is higher than its cell: {listed(places)}. It is taken to fit the cell, so check its centre, "
            "its clearance, its windage and the view over it"
        )
