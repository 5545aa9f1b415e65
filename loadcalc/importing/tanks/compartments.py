"""Finds a tank's group and side from its name and contents."""

import re
from collections import Counter

from loadcalc.files.tables.grids import GridRow
from loadcalc.files.tables.headings import folded
from loadcalc.importing.account import Account
from loadcalc.importing.assembly.pages import Pages
from loadcalc.importing.clean import CleanTable, Entry, format_number
from loadcalc.importing.glossary import in_english, names_a_hold
from loadcalc.importing.kinds import KINDS
from loadcalc.model.errors import InputError, Problem

# In order: a "fuel oil sludge tank" is not a fuel tank.
_GROUP_WORDS = {
    "other": r"other|misc\w*|sludge|bilge|sewage|drain|dirty|waste|void",
    "ballast": r"ballast|(?:[dt][bs]|s)?wb(?:tk?)?|bw|s(?:ea|alt) ?water|sw",
    "diesel-oil": r"diesel|gas ?oil|m?[dg]o(?:tk?)?",
    "lube-oil": r"lub\w*|lo(?:tk?)?|cylinder oil",
    "fuel-oil": r"fuel|(?:h|i|v?ls)?fo(?:tk?)?",
    "fresh-water": r"fresh ?water|fw(?:tk?)?|potable|drinking",
    "cargo": r"cargo|cot|slops?",
    "stores": r"stores?",
}
_PORT = re.compile(r"(?:[0-9 (._-]P\)?|(?i:\bport\b.*))$")
_STARBOARD = re.compile(r"(?:[0-9 (._-]S\)?|(?i:\b(?:starboard|stbd)\b.*))$")
OFF_CENTRE = 0.5  # m


def group_of(words: str) -> str | None:
    """The group that contents or a name point to.

    >>> group_of("Water Ballast (WB)"), group_of("NO.1 H.F.O.TK(P)"), group_of("Fore peak")
    ('ballast', 'fuel-oil', None)
    """
    plain = re.sub(r"[\W_0-9]+", " ", folded(in_english(words[:200])))
    return next((group for group, pattern in _GROUP_WORDS.items() if re.search(rf"\b(?:{pattern})\b", plain)), None)


def normalised_id(name: str) -> str:
    """An id without case, spaces, punctuation or "No.", except for a separator between two numbers."""
    name = re.sub(r"(?:\bno\b\.?|№) ?(?=[0-9])", "", name.casefold())
    return re.sub(r"(?<![0-9])[\W_]+|[\W_]+(?![0-9])", "", name)


def holds_among(tanks: CleanTable, account: Account) -> CleanTable | None:
    """Take the holds out of a list that has both."""
    named = [each for each in tanks.entries if names_a_hold(f"{each.cells['id']} {each.cells.get('name', '')}")]
    holds = [each for each in named if each.cells.get("group", "cargo") in ("cargo", "other", "")]
    if not holds or len(holds) == len(tanks.entries):
        return None
    tanks.entries = [each for each in tanks.entries if each not in holds]
    account.note(f"put in the list of holds: {', '.join(each.cells['id'] for each in holds)}")
    layout = KINDS["holds"].layout
    keys = [key for key in tanks.keys if any(column.name == key for column in layout.columns)]
    return CleanTable(layout, tanks.file, tanks.header_line, keys, holds, dict(tanks.stated))


def settle_sides(table: CleanTable, y_positive: str | None, account: Account) -> None:
    named = [(each.cells["id"], each.cells.get("name", ""), each.number("tcg")) for each in table.entries]
    by_names = positive_side(named)
    side, evidence = by_names or table.stated.get("y_positive"), "names" if by_names else "headings or titles"
    off_centre = [(each, tcg) for each in table.entries if abs(tcg := each.number("tcg") or 0) > OFF_CENTRE]
    letters = [side_named(each.cells["id"], each.cells.get("name", "")) for each, _ in off_centre]
    if {"P", "S"} <= set(letters) and all(tcg > 0 for _, tcg in off_centre):
        for (entry, _), letter in zip(off_centre, letters, strict=True):
            entry.cells["tcg"] = f"{entry.cells['tcg']} {letter}" if letter else f"?{entry.cells['tcg']}"
            if not letter:
                message = f"no TCG has a sign, and the name {entry.cells['id']} gives no side; add P or S to its TCG"
                account.unread.append(Problem(message, account.file, entry.line))
        account.note("no TCG has a sign, so each takes its side from the tank's name")
    elif side and y_positive and side != y_positive:
        letter_sides(table.entries, side)
        table.stated.pop("y_positive", None)
        account.note(
            f"the {evidence} show that TCG is positive to {side}, while ship.yaml says {y_positive}; it is written "
            "with P and S, but check y_positive for the lightship and for conditions"
        )
    elif side == "port" and y_positive is None:
        account.note(f"the {evidence} show that TCG is positive to port: set y_positive: port in the ship's axes")


def side_named(*names: str) -> str:
    return next((letter for letter, side in (("P", _PORT), ("S", _STARBOARD)) if any(map(side.search, names))), "")


def complete_list(clean: CleanTable, pages: Pages, groups: dict[str, str], account: Account) -> None:
    """Give each tank or hold an id, our word for its group, and an inertia for its free surface moment."""
    titles = [*pages.titles, *_titles_among(clean, account)]
    if unnamed := [entry for entry in clean.entries if "id" not in entry.cells]:
        clean.add_column("id", first=True)
        for entry in unnamed:
            entry.cells["id"] = entry.cells["name"]
        account.note("there is no id column, so each name is also the id; shorten them if you wish")
    for entry in (each for each in clean.entries if not each.cells["id"]):
        message = "this row has no id; give it one, or delete the row"
        account.unread.append(Problem(message, account.file, entry.line))
    if clean.layout.kind == "tanks":
        _name_groups(clean, sorted(titles, key=lambda row: row.line), groups, account)
    if pages.moments:
        for entry in clean.entries:
            divide_moment(entry, entry.number("density"), account)
        account.note("each free surface moment is divided by its tank's density to give the inertia")


def query_blank_capacities(clean: CleanTable, sounded: list[str], account: Account) -> None:
    """`sounded` has the ids and names of the tanks whose sounding tables give their capacities."""
    known = {normalised_id(name) for name in sounded if name}
    for entry in clean.entries:
        names = [normalised_id(entry.cells.get(key, "")) for key in ("id", "name")]
        is_sized = any(entry.cells.get(key) for key in ("capacity", "table", "mesh", "top", "hold"))
        if entry.cells["id"] and not is_sized and known.isdisjoint(names):
            message = f"{entry.cells['id']} has no capacity; add it, or import its sounding table"
            account.unread.append(Problem(message, account.file, entry.line))


def _titles_among(clean: CleanTable, account: Account) -> list[GridRow]:
    """Take out the rows that are a group's title of one word, or a total in another language."""
    titles = []
    for entry in clean.entries:
        filled = [cell for cell in entry.cells.values() if cell]
        name = entry.cells.get("id") or entry.cells.get("name", "")
        is_title = len(filled) == 1 and name.isalpha() and len(name) > 3 - 2 * (not name.isascii()) and group_of(name)
        if is_title or (in_english(name) != name and in_english(name).startswith("total")):
            titles.append(GridRow(entry.line, [in_english(name)]))
    lines = [row.line for row in titles]
    clean.entries = [entry for entry in clean.entries if entry.line not in lines]
    account.skipped += lines
    return titles


def divide_moment(entry: Entry, density: float | None, account: Account) -> None:
    moment = entry.number("inertia")
    if moment and not density:
        message = "a free surface moment in t.m needs the density that it is for; add it, or give inertias in m4"
        raise InputError(Problem(message, account.file, entry.line))
    if moment and density:
        entry.cells["inertia"] = format_number(moment / density, 1, most=3)
    elif moment is None and entry.cells.get("inertia"):
        entry.cells["inertia"] += " t.m"


def _name_groups(clean: CleanTable, titles: list[GridRow], groups: dict[str, str], account: Account) -> None:
    """From the contents, else from the title of the tank's part of the list, else from its name."""
    headed = [
        (row.line, " ".join(row.cells)) for row in titles if not re.search(r"(?i)total|sum\b", " ".join(row.cells))
    ]
    headed = [(line, text) for line, text in headed if line > clean.header_line]
    # A page header does not end the part of the list that runs on under it.
    printed = Counter(re.sub("[0-9]+", "", text) for _, text in headed)
    headed = [
        (line, text)
        for line, text in headed
        if group_of(text) or text == "-" or printed[re.sub("[0-9]+", "", text)] == 1
    ]
    groups = _groups_of_codes(clean) | groups
    sources: dict[str, list[str]] = {}
    for entry in clean.entries:
        given = entry.cells.get("group", "")
        title = next((text for line, text in reversed(headed) if line < entry.line), "")
        name = entry.cells.get("name") or entry.cells["id"]
        group = (
            (groups.get(given.casefold()) or group_of(given) or "other") if given else group_of(title) or group_of(name)
        )
        if group and group != given:
            clean.add_column("group")
            entry.cells["group"] = group
            sources.setdefault(group, []).append(given or entry.cells["id"])
    for group, words in sources.items():
        account.note(f"put in the group {group}: {', '.join(dict.fromkeys(words))}")
    if unknown := [
        word for word in dict.fromkeys(sources.get("other", [])) if word.casefold() not in groups and not group_of(word)
    ]:
        account.note(
            f'the contents {", ".join(unknown)} are not known; name their groups as in --groups "{unknown[0]}=ballast"'
        )


def _groups_of_codes(clean: CleanTable) -> dict[str, str]:
    """A list may give the contents as a number. The names of most of the tanks with that number say what it means."""
    votes: dict[str, list[str | None]] = {}
    for entry in clean.entries:
        if (code := entry.cells.get("group", "")).isdecimal():
            votes.setdefault(code, []).append(group_of(entry.cells.get("name", "")))
    counted = {code: Counter(filter(None, groups)).most_common(1) for code, groups in votes.items()}
    return {
        code: best[0][0]
        for code, best in counted.items()
        if best and 3 * best[0][1] >= 2 * len(list(filter(None, votes[code])))
    }


def positive_side(named: list[tuple[str, str, float | None]]) -> str | None:
    """The side that is positive, if every tank whose id or name tells its side agrees.

    >>> positive_side([("DB1P", "", 5.15), ("DB1S", "", -5.15), ("FPT", "", 0)])
    'port'
    """
    sides = {
        "port" if (tcg > 0) == (pattern is _PORT) else "starboard"
        for tank, name, tcg in named
        for pattern in (_PORT, _STARBOARD)
        if tcg is not None and abs(tcg) > OFF_CENTRE and (pattern.search(tank) or pattern.search(name))
    }
    return sides.pop() if len(sides) == 1 else None


def letter_sides(entries: list[Entry], positive: str) -> None:
    """Write each TCG with P or S, which reads the same in any axes."""
    for entry in entries:
        if tcg := entry.number("tcg"):
            letter = "P" if (tcg > 0) == (positive == "port") else "S"
            entry.cells["tcg"] = f"{entry.cells['tcg'].lstrip('-')} {letter}"
