"""Writes an import's tables into a folder, and records where each came from."""

import csv
from pathlib import Path

from loadcalc.files.writing import as_text
from loadcalc.importing.account import with_page_ranges
from loadcalc.importing.booklet import Imported
from loadcalc.importing.clean import CleanTable, csv_text
from loadcalc.importing.kinds import LISTS
from loadcalc.importing.writing.folder import Folder, link_soundings
from loadcalc.importing.writing.lists import save_soundings

SOURCES_FILE = "imported-from.csv"


def save(imported: list[Imported], folder: Folder) -> None:
    """All the files are written, or none."""
    sources: dict[Path, list[str]] = {}
    lists: dict[str, CleanTable] = {}
    for each in imported:
        account, table = each.account, each.table
        if table is None:
            continue
        path = folder.file_for(each.kind)
        sources.setdefault(path, []).extend(account.sources(table))
        if each.kind in LISTS:
            link_soundings(table, folder, account)
            table = lists[each.kind] = _with_rows_of(lists.get(each.kind), table)
        folder.write(path, table.as_csv(), account)
        folder.name_in_ship(each.kind, path, account, table.stated)
    taken: set[str] = set()
    for each in imported:
        for tank, path in save_soundings(each.sounded, folder, each.account, taken):
            sources[path] = each.account.sources(tank.table)
        if any(tank.grain for tank in each.sounded):
            sources.setdefault(_save_grain_moments(each, folder), []).append(each.account.file)
    _record(sources, folder)
    folder.writes.commit()


def _save_grain_moments(imported: Imported, folder: Folder) -> Path:
    """Only the grain manual says whether its moments hold the Code's factors, so the user names the table."""
    path = folder.path / "grain-moments.csv"
    new = [[as_text(tank.id), *pair] for tank in imported.sounded for pair in tank.grain]
    holds = {row[0] for row in new}
    kept = [row for row in list(csv.reader(folder.text_of(path).splitlines()))[1:] if row and row[0] not in holds]
    folder.write(path, csv_text([["hold", "volume", "moment"], *kept, *new]), imported.account)
    imported.account.note(f"to use the grain moments, add to ship.yaml, under grain: moments: {{file: {path.name}}}")
    return path


def _with_rows_of(earlier: CleanTable | None, table: CleanTable) -> CleanTable:
    if earlier is None:
        return table
    keys = list(dict.fromkeys([*earlier.keys, *table.keys]))
    return CleanTable(table.layout, table.file, table.header_line, keys, earlier.entries + table.entries, table.stated)


def _record(sources: dict[Path, list[str]], folder: Folder) -> None:
    path = folder.path / SOURCES_FILE
    rows = list(csv.reader(folder.text_of(path).splitlines()))[1:]
    known = {row[0]: row[1:] for row in rows if row}
    for table, places in sources.items():
        # The folders of the machine that made the import mean nothing aboard.
        named = dict.fromkeys(_without_folders(place, folder) for place in with_page_ranges(places))
        known[table.relative_to(folder.path).as_posix()] = [as_text("; ".join(named))]
    folder.writes.add(path, csv_text([["table", "from"], *([name, *rest] for name, rest in known.items())]), "edit")


def _without_folders(place: str, folder: Folder) -> str:
    file = max((str(each) for each in folder.sources if place.startswith(str(each))), key=len, default="")
    return Path(file).name + place[len(file) :]
