"""Putting the rows of several pages into one table: trims from titles, columns side by side, repeats."""

from bisect import bisect_left
from itertools import pairwise

from loadcalc.files.tables.grids import GridRow
from loadcalc.files.tables.table import Key
from loadcalc.files.tables.titles import titled_trim
from loadcalc.files.values.numbers import directed
from loadcalc.importing.account import Account
from loadcalc.importing.clean import CleanTable, Entry, format_number
from loadcalc.importing.glossary import in_english
from loadcalc.model.axes import Directed
from loadcalc.model.errors import InputError, Problem

_ENTERED_BY = ("draft", "displacement", "sounding", "ullage", "x", "frame")
# Two printings of a row that agree this well differ by rounding or by how they were interpolated.
_SAME_SHARE = 0.005
_SAME_METRES = 0.03


def entered_by(clean: CleanTable) -> str | None:
    return next((name for name in _ENTERED_BY if name in clean.keys), None)


def add_titled_trims(parts: list[CleanTable], titles: list[GridRow], account: Account) -> None:
    """Give each row the trim that is printed at the head of its page, unless all are on an even keel."""
    titled = [(row.line, trim) for row in titles if (trim := titled_trim(_in_english(row))) is not None]
    if all(trim == 0 for _, trim in titled) or any("trim" in part.keys for part in parts):
        return
    lettered = any(isinstance(trim, Directed) for _, trim in titled)
    lines = [line for line, _ in titled]
    for part in parts:
        part.add_column("trim", first=True)
        for entry in part.entries:
            above = bisect_left(lines, entry.line) - 1
            if above < 0 or (lettered and titled[above][1] and not isinstance(titled[above][1], Directed)):
                message = "other pages state their trim, but this row's is not clear; add a line such as Trim = 0"
                raise InputError(Problem(message, account.file, entry.line))
            entry.cells["trim"] = format_number(titled[above][1], 2, "FA")
    trims = ", ".join(dict.fromkeys(format_number(trim, 2, "FA") for _, trim in titled))
    account.note(f"the trim of each row is taken from the title above it: {trims}")


def _in_english(row: GridRow) -> GridRow:
    return GridRow(row.line, [in_english(" ".join(row.cells))])


def merged(parts: list[CleanTable], account: Account) -> CleanTable:
    """One table. Pages with other columns for the same rows go side by side."""
    whole = parts[0]
    key = entered_by(whole)
    for part in parts[1:]:
        if key is not None and key not in part.keys:
            raise InputError(Problem(f"this page has no {key} to join it by; add it", account.file, part.header_line))
        if differing := [each for each, said in part.stated.items() if whole.stated.get(each, said) != said]:
            message = f"this page and line {whole.header_line} disagree on {differing[0]}; import only one of the two"
            raise InputError(Problem(message, account.file, part.header_line))
        beside = key is not None and set(part.keys) != set(whole.keys)
        known = {_place(entry, key): entry for entry in whole.entries} if key and beside else {}
        for entry in part.entries:
            same = known.get(_place(entry, key)) if key else None
            if same and all(same.cells.get(column, cell) == cell for column, cell in entry.cells.items()):
                same.cells |= entry.cells
            else:
                whole.entries.append(entry)
        whole.keys += [each for each in part.keys if each not in whole.keys]
        whole.stated |= part.stated
        if beside:
            account.note(f"these columns are joined to those above by {key}", part.header_line)
    return whole


def _place(entry: Entry, key: str) -> tuple[object, ...]:
    value = entry.number(key)
    return entry.cells.get("trim"), entry.cells.get("heel"), entry.line + 0.5j if value is None else value


def put_in_order(clean: CleanTable, account: Account) -> None:
    """Drop repeated rows, and turn a descending table over. Rows otherwise keep their order, since a row
    that is out of order more likely has a wrong figure than a wrong place."""
    key = entered_by(clean)
    if key is None or clean.layout.kind == "strength-limits":  # a limit may step at a frame
        return
    _fill_down_trims(clean, key, account)
    kept: dict[tuple[object, ...], Entry] = {}
    entries, identical = [], []
    for entry in clean.entries:
        for blank in (each for each in (key, "trim", "heel") if each in clean.keys and not entry.cells.get(each)):
            account.unread.append(
                Problem(f"this row has no {blank}; add it, or delete the row", account.file, entry.line)
            )
        first = kept.setdefault(_place(entry, key), entry)
        differing = [each for each in clean.keys if first.cells.get(each) != entry.cells.get(each)]
        if first is entry:
            entries.append(entry)
        elif not differing:
            identical.append(entry.line)
        elif all(_nearly_same(clean, each, first, entry) for each in differing):
            account.note(f"{_disagreement(key, first, entry, differing)}; line {first.line} is used", entry.line)
        else:
            message = f"{_disagreement(key, first, entry, differing)}; correct or delete one"
            account.unread.append(Problem(message, account.file, entry.line))
            entries.append(entry)
    if identical:
        account.note(f"{len(identical)} rows repeat earlier ones and are left out: {account.lines_in_short(identical)}")
    values = [value for entry in entries if (value := entry.number(key)) is not None]
    descending = len(values) > 1 and all(first > second for first, second in pairwise(values))
    clean.entries = entries[::-1] if descending and key != "ullage" else entries


def _fill_down_trims(clean: CleanTable, key: str, account: Account) -> None:
    """A trim may be printed only in its first row, which is where the drafts start again."""
    values = [entry.number(key) for entry in clean.entries]
    if "trim" not in clean.keys or None in values:
        return
    starts = [True, *((second or 0) < (first or 0) for first, second in pairwise(values))]
    if [bool(entry.cells.get("trim")) for entry in clean.entries] == starts and 3 * sum(starts) <= len(starts):
        for above, entry in pairwise(clean.entries):
            entry.cells["trim"] = entry.cells.get("trim") or above.cells["trim"]
        account.note("each trim is printed once, and holds for the rows below it")


def _nearly_same(clean: CleanTable, key: Key, first: Entry, second: Entry) -> bool:
    one, other = (each.number(key) for each in (first, second))
    if one is None or other is None:
        one, other = (directed(each.cells.get(key, ""), "FA") for each in (first, second))
    if one is None or other is None:
        return False
    is_distance = clean.quantity(key) in ("length", "x", "y")
    return abs(one - other) <= (_SAME_METRES if is_distance else _SAME_SHARE * abs(one))


def _disagreement(key: str, first: Entry, second: Entry, differing: list[Key]) -> str:
    cells = [f"{each} {second.cells.get(each) or '-'} against {first.cells.get(each) or '-'}" for each in differing]
    listed = ", ".join(cells[:3] + ["..."] * (len(cells) > 3))
    return f"{key} {second.cells[key]} is repeated and disagrees with line {first.line}: {listed}"
