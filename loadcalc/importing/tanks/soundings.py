"""A file of sounding tables, split by tank, with what its titles say of each."""

import re
from collections import Counter
from pathlib import Path
from statistics import median

from msgspec import Struct

from loadcalc.files.ship.spaces.soundings import NEAR_AN_END
from loadcalc.files.tables.grids import GridRow
from loadcalc.files.tables.header import has_letters
from loadcalc.files.tables.layouts.booklet import SOUNDINGS
from loadcalc.files.tables.table import Key
from loadcalc.files.values.numbers import readings, tidied
from loadcalc.importing.account import Account
from loadcalc.importing.assembly.finishing import axes_said, state_axes
from loadcalc.importing.assembly.joining import trim_in
from loadcalc.importing.assembly.pages import Pages
from loadcalc.importing.assembly.rows import entered_by, merged, put_in_order
from loadcalc.importing.clean import CleanTable, Entry, format_number
from loadcalc.importing.corrections import correction_files, has_only_corrections
from loadcalc.importing.glossary import in_english, names_a_hold
from loadcalc.importing.tanks.compartments import (
    OFF_CENTRE,
    divide_moment,
    group_of,
    letter_sides,
    normalised_id,
    positive_side,
    side_named,
)
from loadcalc.importing.tanks.trim_pages import Pieces, gathered, with_trims_as_columns
from loadcalc.model.axes import Directed
from loadcalc.model.errors import InputError, Problem

_NUMBER = r"([-+]?[0-9]+(?:[.,][0-9]+)?)"
_METRES = _NUMBER + r" ?m\b"
_UNTIL_NEXT = r"\s*[:=]\s*(.+?)(?:\s+\(?cont(?:inued|'?d|\.)\W*|\s+[A-Za-z]+\s*:.*)?$"
_FACTS = {
    "id": r"^(?:(?:compartment|comp\.?|tank|hold)(?:[ _]?(?:ident\w*|id|code|no\.?))?|id|code)" + _UNTIL_NEXT,
    "name": r"\b(?:(?:compartment|tank|hold) name|^name|descr\w*)" + _UNTIL_NEXT,
    "contents": r"\bcontents?\s*[:=]\s*(.+)",
    "density": r"\b(?:rho|density|s\.?g\.?)\s*[:=]\s*([0-3][.,][0-9]+)",
    "aft": r"\baft end\W+(?:x\W+?)?" + _METRES,
    "fore": r"\b(?:fore|fwd|forward) end\W+(?:x\W+?)?" + _METRES,
    "pipe": r"(?:^|pipe\W+(?:at )?)x ?= ?" + _METRES,
    "pipe_y": r"(?:^|pipe\b.*\b)y ?= ?" + _METRES,
}
_DENSITIES = (0.3, 3.5)  # t/m3
_CLEAR_MAJORITY = 3  # tanks that agree, for each that does not
_TANK_TITLE = r"(?i)(?:tank|\b(?:tk|hold|peak|(?:wb|fo|do|fw|co)t))\b"


class TankSoundings(Struct):
    """One tank's or hold's table."""

    id: str
    facts: dict[str, str]
    table: CleanTable
    grain: list[list[str]] = []  # a hold's volumes, each with its heeling moment
    corrections: dict[str, str] = {}  # the text of each separate table, by the list's column for it

    @property
    def name(self) -> str:
        return self.facts.get("name", "")

    @property
    def is_hold(self) -> bool:
        return "for_grain" in self.facts or names_a_hold(f"{self.id} {self.name}")

    def fact(self, name: str) -> float | None:
        return next(iter(readings(self.facts.get(name, ""))), None)

    def volume_key(self) -> Key:
        """The column for an even keel, or the nearest to it."""
        trims = [key for key in self.table.keys if isinstance(key, float)]
        return "volume" if "volume" in self.table.keys else min(trims, key=abs)

    def fullest(self) -> Entry:
        key = self.volume_key()
        return max(self.table.entries, key=lambda entry: entry.number(key) or 0.0)

    def listing(self) -> dict[str, str]:
        """Its row in the list of tanks or holds."""
        full = self.fullest().cells
        row = {"id": self.id, "name": self.name, "capacity": full[self.volume_key()]}
        row |= {name: full.get(name, "") for name in ("lcg", "tcg", "vcg")}
        ends = {end: value for end in ("aft", "fore") if (value := self.fact(end)) is not None}
        row |= {end: format_number(value, 1) for end, value in ends.items() if len(ends) == 2}
        row |= {name: self.facts[name].replace(",", ".") for name in ("pipe", "pipe_y") if name in self.facts}
        if not self.is_hold:
            density = self.fact("density")
            inertias = [each for entry in self.table.entries if (each := entry.number("inertia")) is not None]
            row["group"] = group_of(self.facts.get("contents", "")) or group_of(self.name or self.id) or ""
            row["density"] = format_number(density, 3) if density else ""
            row["inertia"] = format_number(max(inertias), 1) if inertias else ""
        return row


def split_by_tank(sheets: list[Pages], densities: dict[str, float], account: Account) -> list[TankSoundings]:
    """`densities` are those in the list of tanks, by normalised id."""
    tanks: list[TankSoundings] = []
    apart: list[tuple[str, TankSoundings | None, CleanTable]] = []  # corrections: their label, and the tank above
    by_trim = with_trims_as_columns(sheets, account)
    sheets = by_trim or sheets
    is_alone = sum(not all(has_only_corrections(each.keys) for each in pages.parts) for pages in sheets) == 1
    sheet_before = None
    for pages in sheets:
        pieces = _by_column(pages) if {"id", "name"} & set(pages.parts[0].keys) else _by_title(pages, account)
        pieces = gathered(pieces, account) if by_trim else pieces
        with_volumes = sum(not all(has_only_corrections(each.keys) for each in parts) for _, parts in pieces)
        said = axes_said(pages.titles, pages.parts[0].keys)
        for facts, every_part in pieces:
            label = facts.get("id") or facts.get("name", "")
            parts = [each for each in every_part if not has_only_corrections(each.keys)]
            corrections = [each for each in every_part if has_only_corrections(each.keys)]
            if not parts:
                above = tanks[-1] if tanks and sheet_before == pages.sheet else None
                is_named = label and (not above or "corr" not in in_english(label).lower())
                apart += [(f"{label} {pages.sheet}", None if is_named else above, each) for each in corrections]
                continue
            tank, sheet_before = TankSoundings(label, facts, merged(parts, account)), pages.sheet
            apart += [(label, tank, each) for each in corrections]
            generic = re.fullmatch(r"(?i)(?:sheet|tabelle|hoja|feuil|лист)? ?[0-9]*", pages.sheet)
            # A title is a tank's name. The short name of its sheet makes the better id.
            is_titled = tank.id == tank.name and not generic and not is_alone and len(pages.sheet) < len(tank.id)
            if with_volumes == 1 and (not tank.id or is_titled):
                _name_after(tank, Path(account.file).stem if generic and is_alone else pages.sheet)
            if "grain" in pages.heading_words or "grain_moment" in tank.table.keys:
                tank.facts["for_grain"] = ""
            put_in_order(tank.table, account)
            _take_density(tank, account)
            _take_axes(tank, said, account)
            if "grain_moment" in tank.table.keys:
                pairs = (
                    [each.cells[tank.volume_key()], each.cells.get("grain_moment", "")] for each in tank.table.entries
                )
                tank.grain = [pair for pair in pairs if pair[1]]
                tank.table.drop_column("grain_moment")
            density = tank.fact("density") or densities.get(normalised_id(tank.id))
            for entry in tank.table.entries if pages.moments else ():
                divide_moment(entry, density, account)
            tanks.append(tank)
    _refuse_unnamed(tanks, account.file)
    _attach_corrections(apart, tanks, account)
    titles = [row for pages in sheets for row in pages.titles]
    _letter_trims(tanks, axes_said(titles, []).get("trim_positive"), account)
    _letter_unsigned_sides(tanks, account)
    side = positive_side([(tank.id, tank.name, tank.fullest().number("tcg")) for tank in tanks])
    if side:
        account.note(f"the tanks' names show that TCG is positive to {side}; it is written with P and S")
        for tank in tanks:
            letter_sides(tank.table.entries, side)
            if offset := tank.fact("pipe_y"):
                tank.facts["pipe_y"] = f"{abs(offset):g} {'P' if (offset > 0) == (side == 'port') else 'S'}"
    return tanks


def _attach_corrections(
    apart: list[tuple[str, TankSoundings | None, CleanTable]], tanks: list[TankSoundings], account: Account
) -> None:
    """A table of corrections belongs to the tank that its title or sheet names, or else to the one above it."""
    pages: dict[tuple[int, str], list[CleanTable]] = {}
    for label, above, table in apart:
        named = [each for each in tanks if re.search(rf"(?i)(?<!\w){re.escape(each.id)}(?!\w)", label)]
        owner = max(named, key=lambda each: len(each.id), default=above)
        if owner is None:
            message = "these corrections name no tank that has volumes in this file; above them, add a line: Tank: DB1P"
            raise InputError(Problem(message, account.file, table.header_line))
        kinds = " ".join(correction_files(table))
        pages.setdefault((tanks.index(owner), kinds), []).append(table)
    for (at, _), parts in pages.items():
        files = correction_files(merged(parts, account))
        tanks[at].corrections = tanks[at].corrections | files
        account.note(f"{tanks[at].id}: its corrections are kept as its {' and '.join(files)}", parts[0].header_line)


def _name_after(tank: TankSoundings, name: str) -> None:
    """In "Fore peak (201)", the code is the id."""
    name = (
        name.strip().rpartition("/")[2]
        if name.count("/") and tank.table.file.lower().endswith(".json")
        else name.strip()
    )
    coded = re.fullmatch(r"(.*[^\W\d].*?) ?\(([A-Z]{0,3}[0-9]{2,}[A-Z]?)\)", name)
    tank.id = coded[2] if coded else name
    if coded:
        tank.facts["name"] = coded[1].strip()


def _take_axes(tank: TankSoundings, said: dict[str, str], account: Account) -> None:
    """LCGs from midship are written with F and A, which read the same in the list of tanks."""
    table = tank.table
    state_axes(table, said, account)
    has_other_x = any(name in tank.facts for name in ("aft", "fore", "pipe"))
    if table.stated.get("x_origin") == "midship" and "x_positive" in table.stated and not has_other_x:
        del table.stated["x_origin"]
        is_aft = table.stated.pop("x_positive") == "aft"
        for entry in table.entries:
            if (lcg := entry.number("lcg")) is not None:
                entry.cells["lcg"] = f"{entry.cells['lcg'].lstrip('-')} {'A' if (lcg > 0) == is_aft else 'F'}"


def _take_density(tank: TankSoundings, account: Account) -> None:
    """A column of weights gives the density that the table was made for."""
    if "contents_mass" not in tank.table.keys:
        return
    rows = [(entry.number("contents_mass"), entry.number(tank.volume_key())) for entry in tank.table.entries]
    weighed = sorted((volume, mass) for mass, volume in rows if mass and volume)
    tank.table.drop_column("contents_mass")
    if weighed:
        density = median(mass / volume for volume, mass in weighed[len(weighed) // 2 :])
        if _DENSITIES[0] <= density <= _DENSITIES[1]:
            tank.facts["density"] = f"{density:.3f}"
            account.note(f"{tank.id}: its weights and volumes give a density of {density:.3f} t/m3")


def _emptied(part: CleanTable) -> CleanTable:
    keys = [key for key in part.keys if key not in ("id", "name")]
    return CleanTable(SOUNDINGS, part.file, part.header_line, keys, [], dict(part.stated))


def _by_column(pages: Pages) -> Pieces:
    pieces: dict[str, tuple[dict[str, str], list[CleanTable]]] = {}
    for part in pages.parts:
        tables: dict[str, CleanTable] = {}
        tank = ""
        for entry in part.entries:
            given = {name: entry.cells.pop(name, "") for name in ("id", "name")}
            # A tank is often named only on its first row.
            tank = given["id"].strip("?") or ("" if "id" in part.keys else given["name"].strip("?")) or tank
            if tank not in tables:
                tables[tank] = _emptied(part)
                pieces.setdefault(tank, (given, []))[1].append(tables[tank])
            tables[tank].entries.append(entry)
    return list(pieces.values())


def _by_title(pages: Pages, account: Account) -> Pieces:
    """A tank starts where the titles name another, or where the soundings start again under a title."""
    titles = sorted(pages.titles, key=lambda row: row.line, reverse=True)
    printed = Counter(_words(row) for row in titles)
    pieces: Pieces = []
    levels: list[float] = []
    for part in pages.parts:
        key = entered_by(part) or ""
        for entry in part.entries:
            above = []
            while titles and titles[-1].line < entry.line:
                above.append(titles.pop())
            level = entry.number(key)
            facts = _facts(above)
            if not pieces or (above and _is_another_tank(facts, pieces[-1][0], levels, level)):
                pieces.append((_with_title(facts, above, printed, alone=not titles and not pieces), []))
                levels = []
            parts = pieces[-1][1]
            if not parts or entry is part.entries[0]:
                parts.append(_emptied(part))
            parts[-1].entries.append(entry)
            levels += [] if level is None else [level]
    return pieces


def _is_another_tank(facts: dict[str, str], before: dict[str, str], levels: list[float], level: float | None) -> bool:
    for label in ("id", "name"):
        if label in facts:
            return facts[label] != before.get(label)
    if level is None or len(levels) < 2:
        return False
    return abs(level - levels[0]) < abs(level - levels[-1])


def _words(row: GridRow) -> str:
    filled = [cell for cell in row.cells if cell]
    labelled = len(filled) == 2 and not row.text and not filled[0].endswith((":", "="))
    return tidied(row.text or (": " if labelled else " ").join(filled))[:300]


def _facts(titles: list[GridRow]) -> dict[str, str]:
    return {
        name: found[1].strip()
        for text in map(_words, titles)
        for name, pattern in _FACTS.items()
        if (found := re.search(pattern, text, re.IGNORECASE) or _in_other_words(name, pattern, text))
    }


def _in_other_words(name: str, pattern: str, text: str) -> re.Match[str] | None:
    """The label may be in another language. What follows it is the user's own text, and stays."""
    label, colon, rest = text.replace("\uff1a", ":").partition(":")
    return re.search(pattern, f"{in_english(label)}{colon}{rest}", re.IGNORECASE) if name != "pipe" else None


def _with_title(facts: dict[str, str], above: list[GridRow], printed: Counter[str], alone: bool) -> dict[str, str]:
    """A tank with no labelled name is named by the nearest title that mentions a tank, or by its own title."""
    if "id" in facts or "name" in facts:
        return facts
    texts = [_words(row).strip("# ") for row in reversed(above) if has_letters(row) and printed[_words(row)] == 1]
    texts = [text for text in texts if len(text) < 60 and not re.search(r"(?i)\bpage\b|[:=]|sounding|ullage", text)]
    texts = [text for text in texts if trim_in(text) is None]
    named = [text for text in texts if re.search(_TANK_TITLE, f"{text} {in_english(text)}")] or ([] if alone else texts)
    return facts | {"id": named[0], "name": named[0]} if named else facts


def _refuse_unnamed(tanks: list[TankSoundings], file: str) -> None:
    seen: dict[str, int] = {}
    problems = []
    for tank in tanks:
        line = tank.table.entries[0].line
        if not tank.id:
            problems.append(Problem("another table starts here; above it, add a line such as Tank: DB1P", file, line))
        elif tank.id.casefold() in seen:
            message = f"{tank.id} already has a table, on line {seen[tank.id.casefold()]}; rename or delete one"
            problems.append(Problem(message, file, line))
        seen.setdefault(tank.id.casefold(), line)
    if problems:
        raise InputError(*problems)


def _letter_unsigned_sides(tanks: list[TankSoundings], account: Account) -> None:
    """A tank book may print the same TCG for both tanks of a pair."""
    off_centre = [(tank, tcg) for tank in tanks if abs(tcg := tank.fullest().number("tcg") or 0) > OFF_CENTRE]
    letters = [side_named(tank.id, tank.name) for tank, _ in off_centre]
    if not {"P", "S"} <= set(letters) or any(tcg < 0 for _, tcg in off_centre):
        return
    account.note("no TCG has a sign, so each takes its side from the tank's name")
    for (tank, _), letter in zip(off_centre, letters, strict=True):
        if letter:
            letter_sides(tank.table.entries, "port" if letter == "P" else "starboard")
            if (offset := tank.fact("pipe_y")) and offset > 0:
                tank.facts["pipe_y"] = f"{offset:g} {letter}"
        else:
            message = f"no TCG has a sign, and the name {tank.id} gives no side; add P or S to its name"
            account.unread.append(Problem(message, account.file, tank.table.entries[0].line))


def _letter_trims(tanks: list[TankSoundings], said_positive: str | None, account: Account) -> None:
    """Write trims with A and F where the tables themselves, or else their titles, show which sign is by the stern."""
    signed = [tank for tank in tanks if any(type(key) is float and key for key in tank.table.keys)]
    signs = {tank.id: sign for tank in signed if (sign := _sign_by_the_stern(tank))}
    evidence = "the volumes and the pipes' positions" if signs else "the titles"
    if said_positive and not signs:
        signs = {tank.id: 1.0 if said_positive == "stern" else -1.0 for tank in signed}
    by_the_stern = 1.0 if sum(signs.values()) > 0 else -1.0
    dissenters = [name for name, sign in signs.items() if sign != by_the_stern]
    if not signs or len(signs) - len(dissenters) < _CLEAR_MAJORITY * len(dissenters):
        if signed:
            account.note("trims keep their signs, and are read by the ship's axes: check trim_positive there")
        return
    if dissenters:
        account.note(f"the trims of {', '.join(dissenters)} seem to have the other sign; check where each pipe is")
    account.note(
        f"trim by the stern is {'positive' if by_the_stern > 0 else 'negative'} here, as {evidence} "
        "show; trims are written with A (by the stern) and F"
    )
    for tank in signed:
        new_keys: dict[Key, Key] = {
            key: Directed(-by_the_stern * key + 0.0) if type(key) is float else key for key in tank.table.keys
        }
        tank.table.keys = list(new_keys.values())
        for entry in tank.table.entries:
            entry.cells = {new_keys[key]: cell for key, cell in entry.cells.items()}


def _sign_by_the_stern(tank: TankSoundings) -> float:
    """Liquid runs towards a pipe at the low end, so the same sounding there means less of it. 0 if unknown."""
    aft, fore, pipe = (tank.fact(name) for name in ("aft", "fore", "pipe"))
    trims = [key for key in tank.table.keys if isinstance(key, float)]
    if aft is None or fore is None or pipe is None or aft == fore or len(trims) < 2:
        return 0.0
    along = (pipe - aft) / (fore - aft)
    if NEAR_AN_END < along < 1 - NEAR_AN_END:
        return 0.0
    pairs = [(entry.number(min(trims)), entry.number(max(trims))) for entry in tank.table.entries]
    rises = sum((high > low) - (high < low) for low, high in pairs if low is not None and high is not None)
    return 0.0 if rises == 0 else 1.0 if (rises < 0) == (along < 0.5) else -1.0
