"""From a file of a booklet's pages to clean tables."""

import re
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.tables.layouts.booklet import BONJEAN, CROSS_CURVES, HOLDS, HYDROSTATICS, TANKS
from loadcalc.files.tables.table import Layout
from loadcalc.importing.account import Account
from loadcalc.importing.clean import CleanTable
from loadcalc.importing.columns import parse_choices
from loadcalc.importing.compartments import complete_list, letter_sides, positive_side
from loadcalc.importing.pages import Pages, grids_in, read_pages
from loadcalc.importing.pairs import read_pairs
from loadcalc.importing.rows import add_titled_trims, merged, put_in_order
from loadcalc.importing.soundings import SOUNDINGS_BY_TANK, TankSoundings, split_by_tank
from loadcalc.model.errors import InputError, Problem


def _with_optional_id(layout: Layout) -> Layout:
    return replace(layout, columns=tuple(replace(column, required=False) for column in layout.columns))


_LAYOUTS = {
    layout.kind: layout
    for layout in (HYDROSTATICS, CROSS_CURVES, BONJEAN, SOUNDINGS_BY_TANK, *map(_with_optional_id, (TANKS, HOLDS)))
}
# A table needs one of each of these; "series" is any column that is headed by a number.
_NEEDED = {
    "hydrostatics": (("draft",), ("displacement", "volume")),
    "cross-curves": (("draft", "displacement"), ("series", "kn"), ("series", "heel")),
    "bonjean": (("draft",), ("series",)),
    "soundings": (("sounding", "ullage"), ("volume", "series")),
    "tanks": (("id", "name"), ("capacity",)),
    "holds": (("id", "name"), ("capacity",)),
}
_SERIES = {"cross-curves": "a column for each heel", "bonjean": "a column for each x", "soundings": "one a trim"}


class Imported(Struct):
    account: Account
    table: CleanTable | None = None  # for every kind but soundings
    sounded: list[TankSoundings] = []

    @property
    def tables(self) -> list[CleanTable]:
        return [self.table] if self.table else [tank.table for tank in self.sounded]


def import_file(
    path: Path, kind: str, columns: str = "", sheet: str | None = None, y_positive: str | None = None
) -> Imported:
    """The file's tables of this kind. `y_positive` is that of the ship that they are for, when known."""
    layout, account = _LAYOUTS[kind], Account(str(path))
    choices = parse_choices(columns, layout)
    grids = grids_in(path, sheet)
    if kind == "cross-curves" and not columns and (table := read_pairs(grids, account)):
        _state_kind(table, path.stem)
        return Imported(account, table)
    sheets = list(read_pages(grids, layout, choices, account, every_sheet=kind == "soundings"))
    if kind == "soundings":
        for part in (part for pages in sheets for part in pages.parts):
            _require_columns(part, account)
        return Imported(account, sounded=split_by_tank(sheets, account))
    table = _one_table(sheets[0], account)
    if kind == "cross-curves":
        _state_kind(table, " ".join([path.stem, *(cell for row in sheets[0].titles for cell in row.cells)]))
    if kind in ("tanks", "holds"):
        complete_list(table, sheets[0], account)
        _settle_sides(table, y_positive, account)
    return Imported(account, table)


def _one_table(pages: Pages, account: Account) -> CleanTable:
    if any(column.name == "trim" for column in pages.parts[0].layout.columns):
        add_titled_trims(pages.parts, pages.titles, account)
    table = merged(pages.parts, account)
    _require_columns(table, account)
    put_in_order(table, account)
    return table


def _require_columns(table: CleanTable, account: Account) -> None:
    kind = table.layout.kind
    present = {key if isinstance(key, str) else "series" for key in table.keys}
    for choice in _NEEDED[kind]:
        if present.isdisjoint(choice):
            wanted = " or ".join(_SERIES[kind] if name == "series" else name for name in choice)
            unused = [f'{at} "{each.text}"' for at, each in enumerate(account.columns[-1], 1) if each.key is None]
            left = f"; the columns not understood are {', '.join(unused[:12])}" if unused else ""
            message = f"a {kind} table needs {wanted}{left}. Check --as, or name the columns with --columns"
            raise InputError(Problem(message, account.file, table.header_line))


def _state_kind(table: CleanTable, titles: str) -> None:
    """Levers are KN when the titles or the file's name say so, and speak of no other lever."""
    words = set(re.findall(r"[a-z]+", titles.lower()))
    if "kn" in words and words.isdisjoint(("gz", "ms", "assumed", "residuary")):
        table.stated.setdefault("kind", "kn")


def _settle_sides(table: CleanTable, y_positive: str | None, account: Account) -> None:
    named = [(each.cells["id"], each.cells.get("name", ""), each.number("tcg")) for each in table.entries]
    side = positive_side(named)
    if side and y_positive and side != y_positive:
        letter_sides(table.entries, side)
        table.stated.pop("y_positive", None)
        account.note(
            f"the names show that TCG is positive to {side}, while ship.yaml says {y_positive}; it is written "
            "with P and S, but check y_positive for the lightship and for conditions"
        )
    elif side == "port" and y_positive is None:
        account.note("the names show that TCG is positive to port: set y_positive: port in the ship's axes")
