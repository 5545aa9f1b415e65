"""Sounding tables that are printed as a page or a sheet for each trim, made into a column for each trim."""

from bisect import bisect_left
from itertools import groupby

from msgspec.structs import replace

from loadcalc.files.tables.corrections import correction_in
from loadcalc.files.tables.table import Key
from loadcalc.importing.account import Account
from loadcalc.importing.assembly.joining import trim_in
from loadcalc.importing.assembly.pages import Pages
from loadcalc.importing.clean import CleanTable, Entry
from loadcalc.model.axes import Directed
from loadcalc.model.errors import InputError, Problem

# What the titles say of each tank, with the parts of its table.
Pieces = list[tuple[dict[str, str], list[CleanTable]]]
_ON_EVERY_PAGE = ("id", "name", "sounding", "ullage")


def with_trims_as_columns(sheets: list[Pages], account: Account) -> list[Pages] | None:
    """The volumes under each title's trim. None if no title or sheet's name gives a trim to plain volumes."""
    said = [_trims_said(pages) if any(map(_is_plain, pages.parts)) else [] for pages in sheets]
    trims = [trim for own in said for _, trim in own]
    if not any(trims):
        return None
    if len({isinstance(trim, Directed) for trim in trims if trim}) > 1:
        message = "some titles give the trim a side, and some only a sign; write all as in Trim 1 m by stern"
        raise InputError(Problem(message, account.file))
    level = min(trims, key=abs)
    account.note(f"each page's volumes are for the trim in its title; centres are those at a trim of {abs(level):g} m")
    changed = [
        replace(pages, parts=[new for part in pages.parts for new in _by_trim(part, own, level, account)])
        for pages, own in zip(sheets, said, strict=True)
    ]
    if len(sheets) == 1 or any(trim_in(pages.sheet) is None for pages in sheets):
        return changed
    parts, titles = [e for pages in changed for e in pages.parts], [e for pages in changed for e in pages.titles]
    return [replace(changed[0], sheet="", parts=parts, titles=titles)]


def _is_plain(part: CleanTable) -> bool:
    return "volume" in part.keys and not _trims_of([part])


def _trims_of(parts: list[CleanTable]) -> set[float]:
    return {key for part in parts for key in part.keys if isinstance(key, float)}


def _trims_said(pages: Pages) -> list[tuple[int, float]]:
    texts = sorted([(0, pages.sheet), *((row.line, " ".join(row.cells)) for row in pages.titles)])
    return [(line, trim) for line, text in texts if (trim := trim_in(text)) is not None]


def _by_trim(part: CleanTable, said: list[tuple[int, float]], level: float, account: Account) -> list[CleanTable]:
    if not said or not _is_plain(part):
        return [part]
    lines = [line for line, _ in said]
    parts = []
    for title, group in groupby(part.entries, key=lambda entry: bisect_left(lines, entry.line) - 1):
        entries = list(group)
        if title < 0 or (said[title][1] and any(map(correction_in, part.keys))):
            message = "the trim of these volumes is not clear; put the trims side by side, each headed with its trim"
            raise InputError(Problem(message, account.file, entries[0].line))
        trim = said[title][1]
        kept = [key for key in part.keys if trim == level or key in (*_ON_EVERY_PAGE, "volume")]
        keys: dict[Key, Key] = {key: trim if key == "volume" else key for key in kept}
        rows = [Entry(e.line, {keys[key]: cell for key, cell in e.cells.items() if key in keys}) for e in entries]
        parts.append(replace(part, keys=list(keys.values()), entries=rows))
    return parts


def gathered(pieces: Pieces, account: Account) -> Pieces:
    """Each tank's pages together. A page that names no tank goes with the one before, if that lacks its trim."""
    tanks: Pieces = []
    for facts, parts in pieces:
        label = _label(facts)
        same = [each for each in tanks if _label(each[0]) == label] if label else tanks[-1:]
        if same and _trims_of(parts) and _trims_of(same[-1][1]).isdisjoint(_trims_of(parts)):
            same[-1][1].extend(parts)
        else:
            tanks.append((facts, parts))
    for _, parts in tanks:
        if len(trims := _trims_of(parts)) == 1 and any(trims):
            message = "these volumes are for a trim; import them with the tank's other trims, in one file"
            raise InputError(Problem(message, account.file, parts[0].entries[0].line))
    return tanks


def _label(facts: dict[str, str]) -> str:
    return facts.get("id") or facts.get("name", "")
