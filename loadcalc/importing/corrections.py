"""A tank book's separate tables of corrections for trim or heel. Each becomes a file beside the tank's own table."""

import re
from collections.abc import Iterable, Sequence

from loadcalc.files.tables.corrections import Correction, correction_in, unit_in
from loadcalc.files.tables.headings import Heading, correction_heading
from loadcalc.files.tables.table import Key
from loadcalc.importing.clean import CleanTable, csv_text, format_number
from loadcalc.model.errors import InputError, Problem

_BY_TITLE = "its title"


def as_titled(headings: Sequence[Heading], titles: Sequence[str]) -> list[Heading]:
    """Numbered columns under a title such as "Trim correction (mm)". `titles` are in lower case, nearest first."""
    said = next((each for each in titles if "correction" in each or re.search(r"\bcorr\b", each)), "")
    is_trim, is_heel = "trim" in said, bool(re.search(r"heel|\blist\b", said))
    if is_trim == is_heel or not (unit := unit_in(said)[0]) or any(each.key == "volume" for each in headings):
        return list(headings)
    titled = list(headings)
    for place, heading in enumerate(headings):
        own = correction_in(heading.key)
        at = own.at if own and not own.unit else heading.key
        if isinstance(at, float) and not unit_in(heading.text.lower())[0]:
            found = correction_heading(heading.text, Correction("trim" if is_trim else "heel", at, unit))
            titled[place] = Heading(found.text, found.key, found.column, found.unit, found.factor, told_by=_BY_TITLE)
    return titled


def are_named_corrections(headings: Sequence[Heading]) -> bool:
    """Whether a heading or the title says so. Alone, "1P (m3)" may well be a tank."""
    found = [each for each in headings if correction_in(each.key)]
    return any(each.told_by == _BY_TITLE or re.search(r"(?i)corr|heel|list|^h", each.text) for each in found)


def has_only_corrections(keys: Iterable[Key]) -> bool:
    keys = [key for key in keys if key not in ("sounding", "ullage", "id", "name")]
    return bool(keys) and all(map(correction_in, keys))


def correction_files(table: CleanTable) -> dict[str, str]:
    """The text of each file, by the column of the list of tanks that names it."""
    gauges = [key for key in table.keys if key in ("sounding", "ullage")]
    columns: dict[str, dict[Key, str]] = {}
    for key in table.keys:
        if (own := correction_in(key)) is None:
            continue
        if own.is_whole or (len(gauges) > 1 and not own.is_volume) or own.gauge not in ("", *gauges):
            message = "in a table of their own, corrections are added to its one reading; put these beside the volumes"
            raise InputError(Problem(message, table.file, table.header_line))
        at = format_number(own.at, 0, "FA" if own.by == "trim" else "SP")
        name = f"{own.by}_volume_table" if own.is_volume else f"{own.by}_table"
        columns.setdefault(name, {each: str(each) for each in gauges})[key] = f"{at} (m{'3' * own.is_volume})"
    return {
        name: csv_text([list(keys.values()), *([each.cells.get(key, "") for key in keys] for each in table.entries)])
        for name, keys in columns.items()
    }
