"""From the files of a ship's papers to clean tables."""

from collections.abc import Callable, Sequence
from pathlib import Path

from msgspec import Struct

from loadcalc.importing.account import Account
from loadcalc.importing.assembly import finishing
from loadcalc.importing.assembly.joining import Piece, name_trims, numbered, rivals
from loadcalc.importing.assembly.pages import Pages, read_pages
from loadcalc.importing.assembly.pairs import read_pairs
from loadcalc.importing.assembly.rows import add_titled_trims, merged, put_in_order
from loadcalc.importing.clean import CleanTable
from loadcalc.importing.columns import parse_choices
from loadcalc.importing.corrections import has_only_corrections
from loadcalc.importing.finding import Ask, Finder, Left
from loadcalc.importing.glossary import in_english
from loadcalc.importing.kinds import KINDS, LISTS, SERIES
from loadcalc.importing.recognition.candidate import ShipFacts
from loadcalc.importing.tanks.compartments import (
    complete_list,
    holds_among,
    normalised_id,
    query_blank_capacities,
    settle_sides,
)
from loadcalc.importing.tanks.soundings import TankSoundings, split_by_tank
from loadcalc.model.errors import InputError, Problem

_SERIES = {"cross-curves": "a column for each heel", "bonjean": "a column for each x", "soundings": "one a trim"}


class Imported(Struct):
    """One of the ship's tables, or the sounding tables of one file."""

    kind: str
    account: Account
    table: CleanTable | None = None  # for every kind but soundings
    sounded: list[TankSoundings] = []

    @property
    def tables(self) -> list[CleanTable]:
        return [self.table] if self.table else [tank.table for tank in self.sounded]


class Booklet(Struct):
    imported: list[Imported] = []
    left: list[Left] = []


class Destination(Struct, frozen=True):
    """What is known of the ship that the tables are for."""

    facts: ShipFacts = ShipFacts()
    y_positive: dict[str, str] = {}  # by kind of list
    table: Callable[[str], CleanTable | None] = lambda kind: None  # her present table of a kind


class Options(Struct, frozen=True):
    kind: str | None = None
    columns: str = ""
    sheet: str | None = None
    groups: dict[str, str] = {}  # our group for each of the list's own words or codes
    ask: Ask | None = None
    pages: str | None = None  # of a PDF, as in "5-10,14"


def import_files(paths: Sequence[Path], options: Options, ship: Destination) -> Booklet:
    """Every table in these files. An `InputError` if none can be imported."""
    layouts = [KINDS[options.kind].layout] if options.kind else [kind.layout for kind in KINDS.values()]
    finder = Finder(options.kind, parse_choices(options.columns, layouts), ship.facts, options.ask)
    finder.search(list(paths), options.sheet, options.pages)
    booklet = _Assembler(finder, options, ship).assembled()
    if not booklet.imported:
        wanted = [each for each in booklet.left if each.is_wanted]
        problems = [p for each in wanted or booklet.left for p in each.problems or [Problem(each.reason, each.source)]]
        advice = ["nothing is imported; if a table was missed, say what it is with --as and --columns"] * (not wanted)
        raise InputError(*problems, *advice)
    return booklet


def import_file(
    path: Path, kind: str, columns: str = "", sheet: str | None = None, y_positive: str | None = None
) -> Imported:
    """One file's table of one kind. `y_positive` is that of the ship that it is for, when known."""
    ship = Destination(y_positive={kind: y_positive} if y_positive else {})
    return import_files([path], Options(kind, columns, sheet), ship).imported[0]


class _Assembler:
    """Reads the pieces, kind by kind. Frames come before what they place, and lists before soundings."""

    def __init__(self, finder: Finder, options: Options, ship: Destination) -> None:
        self.finder, self.options, self.ship = finder, options, ship
        self.booklet = Booklet(left=finder.left)

    def assembled(self) -> Booklet:
        for kind in KINDS:
            pieces = self.finder.pieces.get(kind, [])
            if kind == "soundings":
                files = dict.fromkeys(piece.page.file for piece in pieces)
                batches = [[piece for piece in pieces if piece.page.file == file] for file in files]
            else:
                batches = [self._without_rivals(kind, pieces)]
            for batch in filter(None, batches):
                self._read(kind, batch)
        self._leave_parts()
        self._leave_unsized()
        return self.booklet

    def _table(self, kind: str) -> CleanTable | None:
        """From this import, or else from the ship's folder."""
        return next((each.table for each in self.booklet.imported if each.kind == kind), None) or self.ship.table(kind)

    def _without_rivals(self, kind: str, pieces: list[Piece]) -> list[Piece]:
        if kind in LISTS:
            return pieces
        if len(pieces) > 1 and any(not each.headers for each in pieces):  # curves in pairs join nothing
            return self._one_of(kind, pieces, pieces)
        if any(column.name == "trim" for column in KINDS[kind].layout.columns):
            name_trims(pieces)
        repeats, clashing = rivals(pieces)
        self.booklet.left += [Left(each.page.label, "another table has the same figures") for each in repeats]
        return self._one_of(kind, [each for each in pieces if all(each is not other for other in repeats)], clashing)

    def _one_of(self, kind: str, pieces: list[Piece], clashing: list[Piece]) -> list[Piece]:
        named = [each for each in clashing if each.page.name.lower().startswith(kind[:5])]
        labels = [each.page.label for each in clashing]
        chosen = named[0] if len(named) == 1 else None
        if clashing and not chosen:
            answer = self.finder.answer(f"Which has the {KINDS[kind].title}?", labels)
            if answer is None:
                listed = ", ".join(f'"{each.page.name or each.page.file}"' for each in clashing[:8])
                reason = (
                    f"{listed} could each be the {kind} table; choose one with --sheet, or import it alone. "
                    'If they are for different trims, name or title each as in "Trim 1 m by stern"'
                )
                self.booklet.left.append(Left(clashing[0].page.file, reason, is_wanted=True))
                return []
            chosen = clashing[answer]
        others = [each for each in clashing if each is not chosen]
        self.booklet.left += [Left(each.page.label, f"another table is taken as the {kind}") for each in others]
        return [each for each in pieces if all(each is not unused for unused in others)]

    def _read(self, kind: str, pieces: list[Piece]) -> None:
        account = Account(pieces[0].page.file)
        try:
            if kind == "soundings":
                found = [Imported(kind, account, sounded=self._soundings(pieces, account))]
            else:
                found = self._one_table(kind, pieces, account)
        except InputError as error:
            problems = tuple(map(account.located, error.problems))
            source = pieces[0].page.label if len(pieces) == 1 else account.file
            self.booklet.left.append(Left(source, f"its {KINDS[kind].title} cannot be read", True, problems))
            return
        for each in found:
            each.account.note_scans(each.tables, self.finder.scanned)
        self.booklet.imported += found

    def _soundings(self, pieces: list[Piece], account: Account) -> list[TankSoundings]:
        vocabulary = self.finder.reader.vocabularies["soundings"]
        sheets = [read_pages(numbered(piece, account), vocabulary, self.finder.choices, account) for piece in pieces]
        for part in (part for pages in sheets for part in pages.parts):
            if not has_only_corrections(part.keys):
                _require_columns(part, account)
        tanks = self._table("tanks")
        densities = {
            normalised_id(entry.cells.get(column, "")): density
            for entry in (tanks.entries if tanks else [])
            for column in ("name", "id")
            if (density := entry.number("density"))
        }
        return split_by_tank(sheets, densities, account)

    def _one_table(self, kind: str, pieces: list[Piece], account: Account) -> list[Imported]:
        names = [name for piece in pieces for name in (piece.page.name, Path(piece.page.file).stem)]
        if kind == "cross-curves" and not pieces[0].headers and (table := read_pairs(pieces[0].page.grids, account)):
            finishing.state_kind(table, " ".join(map(in_english, names)), self._table("hydrostatics"), account)
            account.places[table.header_line] = (pieces[0].page.label, table.header_line)
            return [Imported(kind, account, table)]
        # A sheet's name is the title of its part of a list.
        titled = kind in LISTS and len(pieces) > 1
        headers = [each for piece in pieces for each in numbered(piece, account, (piece.page.name or "-") * titled)]
        pages = read_pages(headers, self.finder.reader.vocabularies[kind], self.finder.choices, account)
        table = _joined(pages, account)
        if kind in ("hydrostatics", "strength-limits", "lightship-distribution", *LISTS):
            finishing.state_axes(table, finishing.axes_said(pages.titles, table.keys), account)
        if kind in ("hydrostatics", "cross-curves"):
            finishing.state_fresh_water(table, pages.titles, account)
        if kind == "hydrostatics":
            finishing.add_tpc(table, account)
            finishing.query_mtc(table, self.ship.facts.lbp, account)
            finishing.query_falling(table, account)
        elif kind == "cross-curves":
            finishing.enter_by_displacement(table, account)
            titles = [*names, pages.heading_words, *(cell for row in pages.titles for cell in row.cells)]
            finishing.state_kind(table, " ".join(map(in_english, titles)), self._table("hydrostatics"), account)
        elif kind == "bonjean" and self.finder.choices.scales:
            finishing.scale_bonjean(table, self.finder.choices.scales, account)
        elif kind == "bonjean":
            words = " ".join([pages.heading_words, *(" ".join(row.cells) for row in pages.titles)])
            finishing.check_stations(table, self.ship.facts.lbp, words.lower(), account)
        elif kind == "strength-limits":
            finishing.settle_shear(table)
        if kind != "frames" and not {"frame", "aft_frame", "fore_frame"}.isdisjoint(table.keys):
            finishing.place_frames(table, self._table("frames"), account)
        if kind == "lightship-distribution":
            finishing.spread_masses(table, pages.titles, account)
        if kind not in LISTS:
            return [Imported(kind, account, table)]
        complete_list(table, pages, self.options.groups, account)
        settle_sides(table, self.ship.y_positive.get(kind), account)
        holds = holds_among(table, account) if kind == "tanks" and not self.options.kind else None
        if holds:
            return [
                Imported(kind, account, table),
                Imported("holds", Account(account.file, places=account.places), holds),
            ]
        return [Imported(kind, account, table)]

    def _listed(self) -> list[tuple[Imported, CleanTable]]:
        return [(each, each.table) for each in self.booklet.imported if each.kind in LISTS and each.table]

    def _leave_parts(self) -> None:
        """A hold's parts would count its space twice."""
        whole = {entry.cells["id"] for _, table in self._listed() for entry in table.entries}
        parts = {part: parent for part, parent in self.finder.parts.items() if parent in whole and part not in whole}
        for each in [each for each in self.booklet.imported if each.sounded]:
            if left := [tank.id for tank in each.sounded if tank.id in parts]:
                parents = " and ".join(dict.fromkeys(parts[part] for part in left))
                reason = f"{', '.join(left)} are parts of {parents}, which the ship has whole"
                self.booklet.left.append(Left(each.account.file, reason))
                each.sounded = [tank for tank in each.sounded if tank.id not in parts]
        self.booklet.imported = [each for each in self.booklet.imported if each.tables]

    def _leave_unsized(self) -> None:
        """A tank with no capacity is of use only with a sounding table."""
        sounded = [name for each in self.booklet.imported for tank in each.sounded for name in (tank.id, tank.name)]
        for each, table in self._listed():
            present = self.ship.table(each.kind)
            linked = [e.cells.get("id", "") for e in (present.entries if present else []) if e.cells.get("table")]
            has_tables = any(other.sounded for other in self.booklet.imported) or (present and "table" in present.keys)
            if "capacity" not in table.keys and "table" not in table.keys and not has_tables:
                reason = "this list gives no capacities; import it together with the sounding tables"
                self.booklet.left.append(Left(each.account.sources(table)[0], reason, is_wanted=True))
                self.booklet.imported = [other for other in self.booklet.imported if other is not each]
            elif "capacity" in table.keys:
                query_blank_capacities(table, [*sounded, *linked], each.account)


def _joined(pages: Pages, account: Account) -> CleanTable:
    if any(column.name == "trim" for column in pages.parts[0].layout.columns):
        add_titled_trims(pages.parts, pages.titles, account)
    table = merged(pages.parts, account)
    _require_columns(table, account)
    put_in_order(table, account)
    return table


def _require_columns(table: CleanTable, account: Account) -> None:
    kind = table.layout.kind
    if choice := KINDS[kind].lacks(table.keys):
        wanted = " or ".join(_SERIES[kind] if name == SERIES else name for name in choice[:3])
        unused = [f'{at} "{each.text}"' for at, each in enumerate(account.columns[-1], 1) if each.key is None]
        left = f"; the columns not understood are {', '.join(unused[:12])}" if unused else ""
        message = f"a {kind} table needs {wanted}{left}. Check --as, or name the columns with --columns"
        raise InputError(Problem(message, account.file, table.header_line))
