"""Reads a bay plan message, BAPLIE 1.5, 2.x or 3.1.

The versions differ in their codes and in whether a unit's data come before or after its EQD. Senders mix them, so
every code is understood in every version, and each cell shows its own order.
"""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from loadcalc.files.containers.cells import plain_number, read_position
from loadcalc.files.containers.edifact import COMPONENT, ELEMENT, Interchange, Message, value
from loadcalc.model.containers.stow import IN_GAUGE, Call, Stow, Unit
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.size_limits import STOW_CELLS
from loadcalc.model.wording import listed

EXCESS_CODES = {"5": ("front", 1), "6": ("back", 1), "7": ("right", 2), "8": ("left", 2), "9": ("height", 3)}
_EXCESS_CODES = EXCESS_CODES | {"13": ("height", 3)}
_KNOWN_VERSION = re.compile(r"SMDG(?:15|2[012]|31)[0-9]?")
_FIGURE = re.compile(r"[+-]? ?(?:[0-9]{1,18}[.,]?[0-9]{0,18}|[.,][0-9]{1,18})")
_TONNES = {"KGM": 0.001, "KG": 0.001, "KGS": 0.001, "LBR": 0.00045359237, "LBS": 0.00045359237, "TNE": 1.0}
_METRES = {"CMT": 0.01, "CM": 0.01, "INH": 0.0254, "MMT": 0.001, "MTR": 1.0, "FOT": 0.3048}
_PORTS = {"9": "load_port", "11": "discharge_port", "6": "old_load_port", "12": "old_discharge_port"}
_EMPTY = {"4": True, "5": False}
_CELL = f"LOC{ELEMENT}147"
_MASSES = ("vgm", "gross")
_HEAVIEST, _LONGEST = 10_000.0, 200.0  # t and m, of one unit
_HEAVIEST_TARE = 6.0  # t: a smaller difference between two masses may be only a tare
_ASK_AGAIN = "ask the sender for the file again"
_MOST_PROBLEMS = 20

_Fact = tuple[str, Any]  # what one segment says of a unit
_NEW: _Fact = ("", None)
Locate = Callable[[int, str], Problem]  # puts a message at the place in the file of the unit with this index


def read_baplie(text: str, path: Path) -> tuple[Stow, Locate]:
    """The stow in the one BAPLIE message of a file. A file that may have lost a box is refused."""
    edi = Interchange(text, str(path))
    messages = edi.messages()
    message = _only_plan(edi, messages)
    last, warnings = _whole(edi, message)
    warnings += _around_the_messages(edi, messages)
    if not _KNOWN_VERSION.fullmatch(message.identifier[4]):
        version = ":".join(filter(None, message.identifier))[:40]
        warnings.append(f'{path}: "{version}" is not BAPLIE 1.5, 2.x or 3.1; check the totals with the sender')
    starts = [at for at in range(message.first, last) if edi.segments[at].startswith(_CELL)]
    STOW_CELLS.check(len(starts), str(path))
    call = _call(edi, message.first, starts[0] if starts else last)
    reader = _CellReader(edi)
    # What follows UNS is about the whole message, and not about the last cell.
    totals = next((at for at in range(starts[-1] if starts else last, last) if edi.segments[at][:3] == "UNS"), last)
    for start, end in zip(starts, [*starts[1:], totals], strict=False):
        reader.read(start, end)
        if len(reader.problems) >= _MOST_PROBLEMS:
            break
    if reader.problems:
        raise InputError(*reader.problems)
    if twice := reader.weighed_twice:
        warnings.append(f"{path}: two different masses are given at {listed(twice)}; the greater is taken")
    if light := reader.far_under_gross:
        warnings.append(f"{path}: the VGM is taken, but it is under half of the gross weight at {listed(light)}")
    if short := reader.short_of_count:
        warnings.append(f"{path}: CNT counts more units than are given at {listed(short)}; is a box missing?")
    stow = Stow(units=tuple(reader.units), path=path, call=call, warnings=tuple(warnings))
    return stow, lambda unit, words: edi.problem(reader.starts[unit], words)


def _only_plan(edi: Interchange, messages: list[Message]) -> Message:
    plans = [each for each in messages if each.identifier[0] == "BAPLIE"]
    if len(plans) > 1:
        words = "this is a second BAPLIE message, and two plans are never added together; keep only the right one"
        raise InputError(edi.problem(plans[1].first, words))
    if plans:
        return plans[0]
    if messages:
        words = "the file has no BAPLIE message, only other kinds such as this; ask the sender for the bay plan"
        raise InputError(edi.problem(messages[0].first, words))
    raise InputError(Problem(f"there is no BAPLIE message, or its start (UNH) is lost; {_ASK_AGAIN}", edi.file, 1))


def _whole(edi: Interchange, message: Message) -> tuple[int, list[str]]:
    """The index of UNT, and a warning if segments were added."""
    if message.last is None:
        words = f"the message has no UNT, so the file was cut short and boxes may be missing; {_ASK_AGAIN}"
        raise InputError(edi.problem(len(edi.segments) - 1, words))
    stated, found = value(edi.segments[message.last], 1), message.last - message.first + 1
    if not re.fullmatch("[0-9]{1,18}", stated):
        raise InputError(edi.problem(message.last, f"UNT has no count to show that no box is lost; {_ASK_AGAIN}"))
    counts = f"UNT counts {int(stated)} segments, but the message has {found}"
    if found < int(stated):
        raise InputError(edi.problem(message.last, f"{counts}, so boxes may be missing; {_ASK_AGAIN}"))
    return message.last, [f"{edi.file}: {counts}; it may have been edited by hand"] if found > int(stated) else []


def _around_the_messages(edi: Interchange, messages: list[Message]) -> list[str]:
    """Refuse a box that is in no message, where no UNT counts it. Warn of a message that is lost or cut short."""
    ends = [-1, *(len(edi.segments) if each.last is None else each.last for each in messages)]
    starts = [*(each.first for each in messages), len(edi.segments)]
    stated = 0
    for index in (index for end, start in zip(ends, starts, strict=True) for index in range(end + 1, start)):
        segment = edi.segments[index]
        if segment.startswith(_CELL) or value(segment, 0) == "EQD":
            words = f"this box is outside the message, which runs from UNH to UNT; {_ASK_AGAIN}"
            raise InputError(edi.problem(index, words))
        if value(segment, 0) == "UNZ" and re.fullmatch("[0-9]{1,6}", count := value(segment, 1)):
            stated += int(count)
    if stated > len(messages) or any(each.last is None for each in messages):
        return [f"{edi.file}: another message in the file is lost or cut short; ask the sender if it held boxes"]
    return []


def _call(edi: Interchange, first: int, end: int) -> Call:
    call = Call()
    for index in range(first, end):
        segment = edi.segments[index]
        tag, code = value(segment, 0), value(segment, 1)
        if tag == "EQD":
            raise InputError(edi.problem(index, f"this unit comes before any cell (LOC+147); {_ASK_AGAIN}"))
        if tag == "TDT" and not call.vessel:
            ship, carrier = (8, 5) if value(segment, 8) or value(segment, 8, 3) else (4, 6)  # 1.5 has the second
            call = replace(call, vessel=value(segment, ship, 3), vessel_id=value(segment, ship))
            call = replace(call, voyage=value(segment, 2), carrier=value(segment, carrier))
        elif tag == "LOC" and code in ("5", "61"):
            call = replace(call, **{"port" if code == "5" else "next_port": value(segment, 2)})
    return call


class _CellReader:
    def __init__(self, edi: Interchange) -> None:
        self._edi = edi
        self._known: dict[str, _Fact | None] = {}  # most segments are repeated many times
        self.units: list[Unit] = []
        self.starts: list[int] = []  # of each unit's cell
        self.problems: list[Problem] = []
        self.weighed_twice: list[str] = []
        self.far_under_gross: list[str] = []
        self.short_of_count: list[str] = []

    def read(self, start: int, end: int) -> None:
        segments, known, facts, index = self._edi.segments, self._known, [], start
        try:
            position = read_position(value(segments[start], 2))
            for index in range(start + 1, end):
                segment = segments[index]
                if (fact := known.get(segment, _NEW)) is _NEW:
                    reader = _READERS.get(segment[:3])
                    fact = known[segment] = reader(segment) if reader else None
                if fact:
                    facts.append(fact)
        except ValueError as error:
            self.problems.append(self._edi.problem(index, str(error)))
            return
        said = dict(facts)
        if said.get("count", 0) > 1 and said["count"] > sum(key in ("equipment", "attached") for key, _ in facts):
            self.short_of_count.append(position[0])
        for own in _by_unit(facts) if len(said) < len(facts) else (facts,):
            if unit := self._unit(position, own, said if own is facts else dict(own)):
                self.units.append(unit)
                self.starts.append(start)

    def _unit(self, cell: tuple[str, int, int, int], facts: list[_Fact], said: dict[str, Any]) -> Unit | None:
        if len(said) < len(facts) or "dangerous" in said:
            said |= self._masses(cell[0], facts)
        mass = said.get("vgm") or said.get("gross") or 0.0
        if "equipment" not in said and not mass:
            return None
        if 2 * mass < said.get("gross", 0.0) > mass + _HEAVIEST_TARE:
            self.far_under_gross.append(cell[0])
        is_piece = "pieces" in said or "dimensions" in said
        kind, number, size_type, is_empty = said.get("equipment") or ("BB" if is_piece else "CN", "", "", None)
        return Unit(
            position=cell[0],
            bay=cell[1],
            row=cell[2],
            tier=cell[3],
            id=number,
            size_type=size_type,
            mass=mass,
            is_vgm=bool(said.get("vgm")),
            is_empty=is_empty,
            is_breakbulk=kind == "BB",
            load_port=said.get("load_port") or said.get("old_load_port", ""),
            discharge_port=said.get("discharge_port") or said.get("old_discharge_port", ""),
            temperature=said.get("temperature"),
            excess=replace(IN_GAUGE, **dict(sorted(_all("excess", facts)))) if "excess" in said else IN_GAUGE,
            dangerous=_all("dangerous", facts) if "dangerous" in said else (),
            attached=_all("attached", facts) if "attached" in said else (),
            dimensions=said.get("dimensions", ()),
        )

    def _masses(self, position: str, facts: list[_Fact]) -> dict[str, float]:
        """The greatest of each kind. A gross weight after a DGS is that of the goods."""
        keys = [key for key, _ in facts]
        own = facts[: keys.index("dangerous")] if "dangerous" in keys else facts
        found = {"vgm": set(_all("vgm", facts)), "gross": set(_all("gross", own))}
        if len(found["vgm"] or found["gross"]) > 1:
            self.weighed_twice.append(position)
        return {key: max(masses, default=0.0) for key, masses in found.items()}


def _all(wanted: str, facts: list[_Fact]) -> tuple[Any, ...]:
    return tuple(said for key, said in facts if key == wanted)


def _by_unit(facts: list[_Fact]) -> Iterator[list[_Fact]]:
    """Share a cell's facts among its units. Dangerous goods and attached units always follow their EQD."""
    starts = [index for index, fact in enumerate(facts) if fact[0] == "equipment"]
    cuts = starts[1:]
    if cuts and any(key in _MASSES for key, _ in facts[: starts[0]]):
        cuts = [
            next(index for index in range(start + 1, len(facts)) if facts[index][0] not in ("dangerous", "attached"))
            for start in starts[:-1]
        ]
    return (facts[start:end] for start, end in zip([0, *cuts], [*cuts, len(facts)], strict=True))


def _figure(text: str, what: str) -> float:
    if not _FIGURE.fullmatch(text):
        raise ValueError(f'the {what} "{text[:20]}" is not a number; correct it, or {_ASK_AGAIN}')
    return float(text.replace(",", ".").replace(" ", "")) + 0.0


def _measure(text: str, unit: str, units: dict[str, float], what: str, most: float) -> float:
    if not text or not (figure := _figure(text, what)):
        return 0.0
    if unit.upper() not in units:
        raise ValueError(f'the unit "{unit[:20]}" of this {what} is not known; it must be one of {", ".join(units)}')
    if not 0 < (measure := figure * units[unit.upper()]) <= most:
        raise ValueError(f"a {what} of {text} {unit} is not possible; correct it, or {_ASK_AGAIN}")
    return round(measure, 6)


def _elements(segment: str) -> list[str]:
    """With blanks for those that are left out. It is quicker than `value` for the segments that every box has."""
    return (segment + ELEMENT * 6).split(ELEMENT)


def _first(element: str) -> str:
    return element.partition(COMPONENT)[0].strip()


def _mass(segment: str) -> _Fact | None:
    _, purpose, attribute, measure, *_ = _elements(segment)
    purpose, attribute = _first(purpose), _first(attribute)
    if "VGM" in (purpose, attribute):
        key = "vgm"
    elif purpose in ("WT", "AAE") and attribute in ("", "AET", "AAB", "G", "WT"):
        key = "gross"
    else:  # a tare, a height, or the net mass of dangerous goods
        return None
    unit, figure, *_ = (measure + COMPONENT).split(COMPONENT)
    if not figure and any(map(str.isdigit, segment)):
        raise ValueError("the mass is not in its place, which is after its unit, as in MEA+WT++KGM:24000")
    mass = _measure(figure.strip(), unit.strip(), _TONNES, "mass", _HEAVIEST)
    return (key, mass) if mass else None


def _port(segment: str) -> _Fact | None:
    key, port = _PORTS.get(value(segment, 1)), value(segment, 2)
    return (key, port) if key and port else None


def _equipment(segment: str) -> _Fact:
    _, kind, number, size_type, _, _, filling, *_ = _elements(segment)
    return "equipment", (_first(kind), plain_number(_first(number)), _first(size_type).upper(), _EMPTY.get(filling))


def _temperature(segment: str) -> _Fact | None:
    element = 2 if value(segment, 2) else 3  # a plus sign that was not released moves it on
    setting, unit = value(segment, element), value(segment, element, 1).upper()
    if not setting:
        return None
    if unit not in ("CEL", "FAH", "C", "F", ""):
        raise ValueError(f'the unit "{unit[:20]}" of this temperature is not known; it must be CEL or FAH')
    degrees = _figure(setting, "temperature")
    return "temperature", round((degrees - 32) / 1.8 if unit.startswith("F") else degrees, 2)


def _dimension(segment: str) -> _Fact | None:
    code = value(segment, 1)
    if code != "1" and code not in _EXCESS_CODES:
        return None
    sizes = [_measure(value(segment, 2, at), value(segment, 2), _METRES, "dimension", _LONGEST) for at in (1, 2, 3)]
    if code == "1":
        return "dimensions", tuple(sizes)
    side, place = _EXCESS_CODES[code]
    # The code says which side it is, so a figure that is in the wrong place still counts.
    return "excess", (side, sizes[place - 1] if value(segment, 2, place) else max(sizes))


def _count(segment: str) -> _Fact | None:
    count = value(segment, 1, 1)
    return ("count", int(count)) if value(segment, 1) == "8" and re.fullmatch("[0-9]{1,6}", count) else None


_READERS: dict[str, Callable[[str], _Fact | None]] = {
    "MEA": _mass,
    "CNT": _count,
    "LOC": _port,
    "EQD": _equipment,
    "TMP": _temperature,
    "DIM": _dimension,
    "DGS": lambda segment: ("dangerous", (value(segment, 2), value(segment, 3))),
    "EQA": lambda segment: ("attached", (value(segment, 1), plain_number(value(segment, 2)))),
    "GID": lambda segment: ("pieces", True),  # only breakbulk has it
}
