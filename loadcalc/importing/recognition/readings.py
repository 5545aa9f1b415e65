"""What kind of table stands under a row of headings. Where the evidence leaves two readings, both are given."""

import re
from collections.abc import Callable
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.tables.grids import Grid, GridRow
from loadcalc.files.tables.header import Header, header_at, is_figure, is_ruled_line
from loadcalc.files.tables.headings import Heading, unit_of, words_of
from loadcalc.files.tables.units import ANY_UNIT
from loadcalc.importing.columns import Choices, ChosenVocabulary
from loadcalc.importing.corrections import are_named_corrections, as_titled
from loadcalc.importing.formats.sources import Page
from loadcalc.importing.glossary import in_english, names_a_hold
from loadcalc.importing.kinds import KINDS, LIMIT_PLACES, LISTS
from loadcalc.importing.recognition import physics
from loadcalc.importing.recognition.candidate import Candidate, Figures, ShipFacts, is_data
from loadcalc.importing.recognition.hints import (
    LIMIT_PLACE_WORDS,
    take_hints,
    take_limits,
    take_titled_force,
    take_trimming_moment,
)
from loadcalc.importing.recognition.hydrostatics import heavier_column, tell_hydrostatics

_BY_FIGURES: dict[str, Callable[[Candidate, ShipFacts], list[Candidate]]] = {
    "hydrostatics": tell_hydrostatics,
    "cross-curves": physics.tell_cross_curves,
    "soundings": physics.tell_soundings,
    "windage": physics.tell_windage,
}
_ANGLE_WORDS = {"flooding-angle": r"flood|opening|[θφ]f", "deck-edge-angle": r"deck"}
_A_CONDITION = r"\b(?:condition|departure|arrival|example|voyage)\b"
_TITLE_ROWS = 6
_MOST_TRIM = 500  # m, or cm with no unit, which the ship's reader queries
_NOT_THE_SHIP = "it belongs to one loading condition, and not to the ship"


class Reading(Struct, frozen=True):
    kind: str
    header: Header
    meaning: str = ""  # what sets it apart from another reading
    columns: str = ""  # the value of --columns that chooses it
    doubt: str = ""  # why it is not taken unless the user says so
    refusal: str = ""  # why it cannot be taken as it is
    left: str = ""  # why it is no table of the ship's, though it has the columns of one


class Reader:
    """Reads the headings of one import."""

    def __init__(self, choices: Choices, ship: ShipFacts) -> None:
        self.choices, self.ship = choices, ship
        self.vocabularies = {name: ChosenVocabulary(kind.layout, choices) for name, kind in KINDS.items()}
        self._before = ""
        self._told: dict[tuple[str, ...], list[list[Heading]]] = {}

    def readings(self, page: Page, grid: Grid, at: int, before: str) -> list[Reading]:
        """The best readings of a table whose headings start in this row, after a table of the kind `before`."""
        self._before = before
        stacked = stacked_header(grid, at)
        samples: dict[tuple[int, int], Figures] = {}
        tables = []
        for vocabulary in self.vocabularies.values():
            headers = [header_at(grid, at, vocabulary)]
            if stacked:
                headers.append(replace(stacked, headings=[vocabulary.heading(e.text) for e in stacked.headings]))
            rivals = []
            for header in filter(None, headers):
                figures = samples.setdefault((header.end, len(header.headings)), Figures(header))
                rivals.append(Candidate(header, vocabulary, figures))
                take_hints(rivals[-1])
                take_trimming_moment(rivals[-1], self.ship.lbp)
            if rivals:
                tables.append(max(rivals, key=_named))
        # A table that its headings plainly name is not tried as another kind.
        plain = [each for each in tables if each.told().is_legible and not _lacks(each)]
        plain = [each for each in plain if each.told().known > 2]
        found = [reading for table in plain or tables for reading in self._judged(page, table)]
        if plain:
            found += [reading for table in tables if table not in plain for reading in self._judged(page, table, False)]
        most = max((each.header.known for each in found), default=0)
        best = [each for each in found if each.header.known == most]
        return [each for each in best if each.kind == best[0].kind or (each.meaning and each.kind in _ANGLE_WORDS)]

    def without_headings(self, page: Page, header: Header) -> list[Reading]:
        """Only a hydrostatic table has identities enough to be told by its figures alone."""
        return self._judged(page, Candidate(header, self.vocabularies["hydrostatics"], Figures(header)))

    def completed(self, header: Header, kind: str) -> Header:
        """For a table whose kind the user has given: the header with every further column that can be told."""
        table = Candidate(header, self.vocabularies[kind], Figures(header))
        take_hints(table)
        take_trimming_moment(table, self.ship.lbp)
        told = self._by_figures(table) if not self.choices.width else [table]
        return (told[0] if len(told) == 1 else table).told()

    def _by_figures(self, table: Candidate) -> list[Candidate]:
        """Tables with the same headings are read alike, so that a short one gains from a long one."""
        kind = table.vocabulary.layout.kind
        if kind not in _BY_FIGURES or not table.unknown():
            return [table]
        texts = (kind, *(each.text for each in table.headings))
        if texts in self._told:
            return [
                Candidate(replace(table.header, headings=each), table.vocabulary, table.figures)
                for each in self._told[texts]
            ]
        told = _BY_FIGURES[kind](table.copy(), self.ship)
        if all(texts) and len(told[0].rows) > 5 and not _lacks(told[0]):
            self._told[texts] = [each.headings for each in told]
        return told

    def _judged(self, page: Page, table: Candidate, by_figures: bool = True) -> list[Reading]:
        kind = table.vocabulary.layout.kind
        if kind == "strength-limits":
            return _limits(table, words_about(page, table.header))
        if kind == "soundings" and table.has("sounding", "ullage"):
            has_trims = any(isinstance(each.key, float) for each in table.headings)
            if not has_trims or physics.has_corrections(table) or not any(table.series().get(0.0, (1,))):
                table.headings[:] = as_titled(table.headings, words_about(page, table.header)[1:-1])
            if are_named_corrections(table.headings) and not table.has("volume") and _has_rows(table.told()):
                return [Reading(kind, table.told())]
        told = self._by_figures(table) if by_figures else [table]
        if kind == "hydrostatics" and _lacks(told[0]) and told[0].has("draft") and told[0].told().is_legible:
            return [Reading(kind, told[0].told())]  # further columns, on a page of their own
        told = [each for each in told if not _lacks(each) and _has_rows(each.told())]
        if not told:
            return []
        words = words_about(page, table.header)
        readings = [found for each in told if (found := self._checked(Reading(kind, each.told()), each, words))]
        return [_set_apart(each, readings) for each in readings] if len(readings) > 1 else readings

    def _checked(self, reading: Reading, table: Candidate, words: list[str]) -> Reading | None:
        """The reading, if the titles and the figures suit its kind."""
        kind = reading.kind
        if kind == "hydrostatics" and _lists_conditions(table, words):
            return replace(reading, left="it is a summary of loading conditions")
        if kind == "hydrostatics" and (heavier := heavier_column(table)) is not None:
            refusal = (
                f"column {heavier + 1} is 1.025 times the one headed as displacement, so one of them may be for "
                "fresh water; name the salt-water columns with --as hydrostatics and --columns"
            )
            return replace(reading, refusal=refusal)
        if kind == "cross-curves":
            return (
                reading
                if _are_cross_curves(table, self._before == kind or bool(re.search(r"\bkn\b", " ".join(words[1:]))))
                else None
            )
        if kind == "bonjean":
            return self._bonjean(reading, table, words)
        if kind == "soundings" and any(isinstance(e.key, float) and abs(e.key) > _MOST_TRIM for e in table.headings):
            return None
        if kind == "soundings" and not table.has("volume") and physics.has_corrections(table):
            refusal = (
                "the columns that are headed by numbers are not volumes; if they are corrections, put a title such as "
                '"Trim correction (mm)" above them, or name this file in the list of tanks as trim_table or heel_table'
            )
            return replace(reading, refusal=refusal)
        if kind in _ANGLE_WORDS:
            said = _first_said(_ANGLE_WORDS, words)
            return reading if said == kind else None if said else replace(reading, meaning=KINDS[kind].title)
        if kind in LISTS:
            return _list(reading, table, words)
        if kind == "lightship-distribution":
            return self._lightship(reading, table, words)
        if kind == "frames" and not table.has("spacing"):
            table.run_along("x")
            is_whole = len(table.rows) >= max(3, 0.5 * len(table.figures.rows))
            return reading if is_whole and len(list(filter(None, table.figures.rows[0]))) <= 4 else None
        return reading

    def _bonjean(self, reading: Reading, table: Candidate, words: list[str]) -> Reading | None:
        about = " ".join(words)
        if not physics.are_areas(table, is_expected=self._before == "bonjean" or "bonjean" in about):
            return None
        if re.search(r"\bm3\b", about) and not re.search(r"\bm2\b", about) and not self.choices.scales:
            refusal = "its cells are in m3, and not areas; if they are slices of the hull, give each one's length"
            return replace(reading, refusal=refusal, columns="x*LENGTH,area/LENGTH")
        if re.search(r"\bhalf[ -](?:section\w* )?areas?|\bone side\b", about) and not self.choices.scales:
            return replace(reading, refusal="its areas are for one side of the hull; double them", columns="area*2")
        return reading

    def _lightship(self, reading: Reading, table: Candidate, words: list[str]) -> Reading | None:
        if any(each.text.lower().startswith(("cap", "vol")) for each in table.headings):
            return None
        if re.search(r"light ?(?:ship|weight)", " ".join(words)):
            return reading
        if re.search(_A_CONDITION, " ".join(words[:-1])):
            return replace(reading, left=_NOT_THE_SHIP)
        whole = Candidate(table.told(), table.vocabulary, Figures(table.header, len(table.header.grid.rows)))
        whole.rows = list(range(len(next(iter(whole.figures.columns.values()), []))))
        total, lightship = sum(whole.values("mass")), self.ship.lightship
        if lightship and abs(total - lightship) <= 0.02 * lightship:
            return reading
        against = f"the lightship is {lightship:,.1f} t" if lightship else "ship.yaml gives no lightship to compare"
        return replace(reading, doubt=f"its masses add up to {total:,.1f} t, and {against}")


def words_about(page: Page, header: Header) -> list[str]:
    """In English and lower case, nearest first: the headings, each title above, the sheet's name, the file's."""
    texts = [" ".join(each.text for each in header.headings), *_titles_above(header), page.name, Path(page.file).stem]
    parted = (re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", text) for text in texts)
    return [_plain(text) for text in parted]


def _titles_above(header: Header) -> list[str]:
    above = header.grid.rows[max(0, header.first - _TITLE_ROWS) : header.first]
    return [" ".join(row.cells) for row in reversed(above) if not is_data(row)]


def _plain(text: str) -> str:
    return in_english(text[:300]).lower().translate(str.maketrans("²³", "23"))


def stacked_header(grid: Grid, at: int) -> Header | None:
    """The words that stand over each column, whatever they mean."""
    rows = grid.rows
    end = at + 1
    while end < min(len(rows), at + 4) and not _starts_the_figures(rows, end):
        end += 1
    if end == len(rows) or not _starts_the_figures(rows, end):
        return None
    width = len(rows[end].cells)
    above = [row.cells for row in rows[at:end] if not is_ruled_line(row)]
    if not above or any(len(cells) != width for cells in above) or sum(map(bool, above[0])) < 2:
        return None
    texts = list(above[0])
    for lower in above[1:]:
        for column, cell in enumerate(lower):
            # A heading may span the columns to its right.
            spans = column and not texts[column] and cell and lower[column - 1] and unit_of(cell) not in ANY_UNIT
            texts[column] = texts[column - 1] if spans else texts[column]
        texts = [f"{upper} {cell}".strip() for upper, cell in zip(texts, lower, strict=True)]
    return Header(grid, at, end, [Heading(text) for text in texts])


def _starts_the_figures(rows: list[GridRow], at: int) -> bool:
    filled = [cell for cell in rows[at].cells if cell]
    return is_data(rows[at]) or (len(filled) > 1 and is_figure(filled[-1]))


def _named(table: Candidate) -> int:
    if table.vocabulary.layout.kind == "strength-limits":
        table = table.copy()
        take_limits(table, LIMIT_PLACES[0])
    return table.told().known


def _lacks(table: Candidate) -> bool:
    return bool(KINDS[table.vocabulary.layout.kind].lacks(each.key for each in table.headings))


def _has_rows(header: Header) -> bool:
    below = header.grid.rows[header.end : header.end + 5]
    return any(sum(map(bool, row.cells)) > 1 and any(map(is_figure, row.cells)) for row in below)


def _first_said(patterns: dict[str, str], words: list[str]) -> str | None:
    """Which of the things the nearest text speaks of, passing over any that speaks of several."""
    for text in words:
        said = [name for name, pattern in patterns.items() if re.search(pattern, text)]
        if len(said) == 1:
            return said[0]
    return None


def _set_apart(reading: Reading, readings: list[Reading]) -> Reading:
    keys = zip(*([heading.key for heading in each.header.headings] for each in readings), strict=True)
    differing = [(at, reading.header.headings[at]) for at, each in enumerate(keys) if len(set(each)) > 1]
    named = [(at + 1, each) for at, each in differing if each.key]
    return replace(
        reading,
        meaning=", ".join(f'"{each.text or number}" is {each.key}' for number, each in named),
        columns=",".join(f"{number}={each.key}" for number, each in named),
    )


def _lists_conditions(table: Candidate, words: list[str]) -> bool:
    """Each row has a name, or a trim of its own."""
    at = table.place("trim")
    trims = table.figures.columns.get(at, []) if at is not None else []
    named = [row for row in table.figures.rows if any(re.search(r"[^\W\d]{4}", cell) for cell in row)]
    is_named = 2 * len(named) > len(table.figures.rows) and not table.has("lcf", "tpc", "mtc")
    return is_named or "condition" in words[0] or len(set(trims)) == len(trims) > 3


def _are_cross_curves(table: Candidate, is_expected: bool) -> bool:
    heels = [each for each in table.headings if isinstance(each.key, float)]
    if not heels:
        return True
    said = any(each.stated or "deg" in words_of(in_english(each.text)) for each in heels)
    if said or physics.are_levers(table):
        return True
    # A page of the larger heels alone, or a table of residuary levers, has no such shape to show.
    angles = [each.key for each in heels if isinstance(each.key, float)]
    table.run_along("draft")
    are_heels = all(0 <= angle <= 180 for angle in angles) and max(angles) >= 20 and len(angles) > 1
    levers = [abs(value) for values in table.series().values() for value in values]
    return is_expected and are_heels and max(table.values("draft"), default=0) <= 30 and max(levers, default=0) < 50


def _limits(table: Candidate, words: list[str]) -> list[Reading]:
    said = _first_said(LIMIT_PLACE_WORDS, words[1:])
    readings = []
    for place in (said,) if said else LIMIT_PLACES:
        trial = table.copy()
        assumed = take_limits(trial, place)
        take_titled_force(trial, " ".join(map(in_english, _titles_above(table.header))))
        if _lacks(trial) or not _has_rows(trial.header):
            return []
        readings.append(Reading("strength-limits", trial.told()))
        if not assumed:
            break
    if not re.search(r"lim|permi|allow|max|hog|sag|sea|harbo", " ".join(words)):
        readings = [replace(each, doubt="nothing says that these are limits") for each in readings]
    if re.search(r"\b(?:flooded|flooding|damaged?)\b", " ".join(words[:3])):
        readings = [replace(each, doubt="these limits may be for the flooded ship") for each in readings]
    if re.search(r"\b(?:departure|arrival|example|actual)\b", " ".join(words[:-1])):
        return [replace(readings[0], left=_NOT_THE_SHIP)]
    return [_set_apart(each, readings) for each in readings] if len(readings) > 1 else readings


def _is_partly_filled(table: Candidate) -> bool:
    fillings = (at for at in table.unknown() if re.search(r"(?i)fill|^\W*%|percent|% ?full", table.headings[at].text))
    return any(1.01 < each < 90 for at in fillings for each in table.figures.columns.get(at, ()))


def _list(reading: Reading, table: Candidate, words: list[str]) -> Reading | None:
    places = [at for name in ("id", "name") if (at := table.place(name)) is not None]
    names = [" ".join(row[at] for at in places) for row in table.figures.rows]
    holds = sum(map(names_a_hold, names))
    headed = any(names_a_hold(table.headings[at].text) for at in places) or names_a_hold(words[-2])
    if (reading.kind == "holds") != (headed or 2 * holds > len(names)):
        return None
    if len(names) > 3 and 2 * len(set(names)) <= len(names):
        return None  # a row for each sounding
    if "parent" in words[0]:
        return replace(reading, left="it lists parts of other compartments")
    if any(re.search(r"(?i)light ?(?:ship|weight)", name) for name in names):
        return replace(reading, left=_NOT_THE_SHIP)
    if re.search(_A_CONDITION, " ".join(words[1:-1])) and "capacit" not in " ".join(words):
        return replace(reading, doubt="its title speaks of a loading condition, so its volumes may not be capacities")
    if not re.search("capacit|100", words[0]) and re.search(r"\b9[0-9] ?% ?(?:full|fill)", " ".join(words[1:-1])):
        return replace(reading, doubt="its title gives a filling, so its volumes may not be capacities")
    if "capacit" not in words[0] and _is_partly_filled(table):
        return replace(reading, doubt="it gives fillings, so its volumes may not be capacities")
    return reading if table.has("capacity") or (table.has("id") and table.has("name")) else None
