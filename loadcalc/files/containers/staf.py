"""Reads a ship's slots from her STAF profile (the ship definition file of terminals' planning systems)."""

import re
from collections.abc import Container, Iterator

from msgspec import Struct

from loadcalc.files.values.numbers import readings
from loadcalc.model.axes import Axes, XOrigin
from loadcalc.model.containers.sizes import STANDARD_HEIGHT
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.ship.slots import Level, Stack
from loadcalc.model.size_limits import STAF_LINES

_ORIGINS: dict[str, XOrigin] = {"AP": "ap", "MS": "midship", "FP": "fp"}
_LEVELS: dict[str, Level] = {"A": "deck", "B": "hold"}
_NONE, _AS_SECTION = ("", "-"), "%"
_ASK = "ask the line for a complete profile"


class _Record(Struct, frozen=True):
    """One line of a section, by its headings."""

    cells: dict[str, str]
    file: str
    line: int

    def __getitem__(self, heading: str) -> str:
        return self.cells.get(heading, "")

    def refusal(self, message: str) -> InputError:
        return InputError(Problem(message, self.file, self.line))

    def figure(self, heading: str) -> float | None:
        if self[heading] in (*_NONE, _AS_SECTION):
            return None
        if not (values := readings(self[heading])) or abs(values[0]) > 5000:
            raise self.refusal(f'{heading} "{self[heading][:20]}" is not a number that it can be; correct it')
        return values[0]

    def whole(self, heading: str, digits: int = 3) -> int:
        if not re.fullmatch(f"[0-9]{{1,{digits}}}", self[heading]):
            raise self.refusal(f'{heading} "{self[heading][:20]}" is not a whole number that it can be; correct it')
        return int(self[heading])

    @property
    def place(self) -> tuple[int, Level]:
        if self["LEVEL"] not in _LEVELS:
            raise self.refusal(f'LEVEL "{self["LEVEL"][:20]}" is not known; it must be A (above deck) or B (below)')
        return self.whole("STAF BAY"), _LEVELS[self["LEVEL"]]


def is_staf(text: str) -> bool:
    return re.search(r'(?im)^"?\*SHIP\b', text[:4096]) is not None


def read_staf(text: str, file: str, lbp: float | None) -> list[Stack]:
    """The stacks by bay, level and row, in our own axes. `lbp` is needed unless the file measures from the AP."""
    sections = _sections(text, file)
    profile = _Profile(sections, _axes(sections["SHIP"][0], lbp))
    stacks: dict[tuple[int, str, int], Stack] = {}
    # The 40 ft data stand on either bay of a pair, and sometimes on both.
    for record in sorted(sections["STACK"], key=lambda each: each["40 ISO STK"] in _NONE):
        for stack in profile.stacks_of(record, stacks):
            stacks.setdefault((stack.bay, stack.level, stack.row), stack)
    if not stacks:
        raise InputError(Problem(f"no stack in this profile accepts a container; {_ASK}", file))
    return [stacks[key] for key in sorted(stacks)]


def _sections(text: str, file: str) -> dict[str, list[_Record]]:
    if not is_staf(text):
        raise InputError(Problem("this is not a STAF profile, which starts with *SHIP; is it the right file?", file, 1))
    STAF_LINES.check(text.count("\n"), file)
    sections: dict[str, list[_Record]] = {}
    records: list[_Record] = []
    headings: list[str] = []
    for number, line in enumerate(text.upper().split("\n"), 1):
        cells = [cell.strip(' "') for cell in line.split("\t")]
        if cells[0].startswith("**"):
            headings = [cell.lstrip("* ") for cell in cells]
            if len(headings) == 1:
                raise InputError(
                    Problem("the tabs between its columns are lost; use the file as it came", file, number)
                )
        elif cells[0].startswith("*"):
            records, headings = sections.setdefault(cells[0][1:], []), []
        elif headings and any(cells) and not cells[0].startswith("#"):
            records.append(_Record(dict(zip(headings, cells, strict=False)), file, number))
    if "END" not in sections:
        raise InputError(Problem(f"there is no *END, so the file was cut short; {_ASK}", file, text.count("\n") + 1))
    for name in ("SHIP", "SECTION", "STACK"):
        if not sections.get(name):
            raise InputError(Problem(f"the profile has no rows under *{name}; {_ASK}", file))
    return sections


def _axes(ship: _Record, lbp: float | None) -> Axes:
    if ship["UNITS"] != "METRIC":
        raise ship.refusal(f'UNITS is "{ship["UNITS"][:20]}", but only METRIC is read; ask the line for a metric one')
    for name in ("LCG", "VCG", "TCG"):
        if ship[f"{name} IN USE"] in ("N", *_NONE):
            raise ship.refusal(f"the profile has no centres ({name} IN USE), so it cannot place a mass; {_ASK}")
    for heading, known in (("LCG REF PT", _ORIGINS), ("LCG + DIR", ("F", "A")), ("TCG + DIR", ("STBD", "PORT"))):
        if ship[heading] not in known:
            raise ship.refusal(f'{heading} "{ship[heading][:20]}" is not known; it must be {" or ".join(known)}')
    if lbp is None and ship["LCG REF PT"] != "AP":
        raise ship.refusal(f"it measures from {ship['LCG REF PT']}, which needs the ship's LBP; name her with --ship")
    return Axes(
        lbp=lbp or 0.0,
        x_origin=_ORIGINS[ship["LCG REF PT"]],
        x_positive="forward" if ship["LCG + DIR"] == "F" else "aft",
        y_positive="starboard" if ship["TCG + DIR"] == "STBD" else "port",
    )


class _Profile:
    def __init__(self, sections: dict[str, list[_Record]], axes: Axes) -> None:
        self._axes = axes
        self._sections = {record.place: record for record in sections["SECTION"]}
        self._tier_centres: dict[tuple[int, Level], dict[int, float]] = {}
        for record in sections.get("TIER", ()):
            if (centre := record.figure("TIER VCG")) is not None:
                self._tier_centres.setdefault(record.place, {})[record.whole("ISO TIER")] = centre
        self._slots = {record["SLOT"].lstrip("0"): record for record in sections.get("SLOT", ())}
        self._is_tier_first = sections["SHIP"][0]["POSITION FORMAT"] == "BAY-TIER-STACK"

    def stacks_of(self, record: _Record, known: Container[tuple[int, str, int]]) -> Iterator[Stack]:
        """The 20 ft stack of this line, and the 40 ft stack unless its other half has given that."""
        if (section := self._sections.get(record.place)) is None:
            raise record.refusal(f"this stack's bay and level are not under *SECTION; {_ASK}")
        if record["TOP TIER"] in _NONE and record["BOTTOM TIER"] in _NONE:
            return
        (bay, level), row = record.place, record.whole("ISO STACK", 2)
        if twenties := self._accepting(record, "20"):
            yield self._stack(record, [section], bay, row, twenties, "20")
        if not (forties := sorted({*self._accepting(record, "40"), *self._accepting(record, "45")})):
            return
        is_named = record["40 ISO STK"] not in _NONE
        if not is_named and any((bay + side, level, row) in known for side in (-1, 1)):
            return
        if is_named:
            even, row = divmod(record.whole("40 ISO STK", 5), 100)
        elif section["PAIRED BAY"] in ("F", "A"):
            even = bay + (1 if section["PAIRED BAY"] == "A" else -1)
        else:
            raise record.refusal(f"this stack accepts 40 ft, but has no 40 ISO STK and its bay no PAIRED BAY; {_ASK}")
        if abs(even - bay) > 1 or even % 2:
            raise record.refusal(f"40 ISO STK {record['40 ISO STK']} is not in an even bay beside bay {bay:02}")
        pair = [section, self._sections.get((2 * even - bay, level), section)]
        yield self._stack(record, pair, even, row, forties, "40")

    def _slot(self, bay: int, row: int, tier: int) -> _Record | None:
        name = f"{bay}{tier:02}{row:02}" if self._is_tier_first else f"{bay}{row:02}{tier:02}"
        return self._slots.get(name)

    def _accepting(self, record: _Record, size: str) -> list[int]:
        """The tiers that accept a size. A line under *SLOT overrules its stack's."""
        bay, row, heading = record.whole("STAF BAY"), record.whole("ISO STACK"), f"ACCEPTS {size}"
        return [
            tier
            for tier in range(record.whole("BOTTOM TIER"), record.whole("TOP TIER") + 1, 2)
            for slot in [self._slot(bay, row, tier)]
            if (slot if slot and slot[heading] in ("Y", "N") else record)[heading] == "Y"
        ]

    def _stack(
        self, record: _Record, sections: list[_Record], bay: int, row: int, tiers: list[int], size: str
    ) -> Stack:
        def given(heading: str, in_section: str = "") -> float | None:
            if record[heading] != _AS_SECTION:
                return record.figure(heading)
            figures = (each.figure(in_section or heading) for each in sections)
            return next((figure for figure in figures if figure is not None), None)

        centres = (each.figure(f"LCG {length}") for length in (size, "45") for each in (record, *sections))
        lcg, tcg = next((each for each in centres if each is not None), None), record.figure("TCG")
        if lcg is None or tcg is None:
            raise record.refusal(f"this stack has no {f'LCG {size}' if lcg is None else 'TCG'}; {_ASK}")
        base, height = self._base(record, tiers[0]), given("MAX HT", "MAX HEIGHT")
        if height and tiers[0] > record.whole("BOTTOM TIER"):
            height -= base - self._base(record, record.whole("BOTTOM TIER"))
        plugs = {
            tier
            for tier in range(tiers[0], tiers[-1] + 1, 2)
            for section in sections
            if (slot := self._slot(section.whole("STAF BAY"), record.whole("ISO STACK"), tier))
            and slot["REEFER TYPE"] not in ("N", _AS_SECTION, *_NONE)
        }
        return Stack(
            bay=bay,
            row=row,
            level=record.place[1],
            bottom_tier=tiers[0],
            top_tier=tiers[-1],
            lcg=self._axes.x(lcg),
            tcg=self._axes.y(tcg),
            base=base,
            max_mass=given(f"STACK WT {size}") or None,
            max_height=height or None,
            plugs=frozenset(plugs) if self._slots else None,
            tiers_45=frozenset(self._accepting(record, "45") if size == "40" else ()),
        )

    def _base(self, record: _Record, tier: int) -> float:
        """A tier that the file lacks is a standard box's height from the nearest that it has."""
        if (bottom := record.figure("BOTTOM VCG")) is not None:
            return bottom + (tier - record.whole("BOTTOM TIER")) / 2 * STANDARD_HEIGHT
        if not (centres := self._tier_centres.get(record.place)):
            raise record.refusal(f"this stack has no BOTTOM VCG, and its bay no TIER VCG; {_ASK}")
        nearest = min(centres, key=lambda each: abs(each - tier))
        return centres[nearest] + (tier - nearest - 1) / 2 * STANDARD_HEIGHT
