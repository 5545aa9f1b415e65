"""What must be asked about a row of headings before its figures can be trusted."""

import re

from msgspec.structs import replace

from loadcalc.files.tables.header import is_figure
from loadcalc.files.tables.headings import Heading, Vocabulary
from loadcalc.files.tables.table import Flaw, Key
from loadcalc.files.tables.tank_book import correction_doubts, with_corrections_spanned, with_moments
from loadcalc.files.tables.units import OUR_UNITS, PLAIN_TONS, is_imperial
from loadcalc.files.tables.water import is_fresh

_LOST = r"(?i)|#.*|nan|inf|n/a|unnamed.*"
_WITH_A_NUMBER = r"|.*(?<![a-z])[0-9].*"
# Beside the trims stand other columns with numbers in their headings, such as "Weight at 0.98".
_A_QUALIFIED_NUMBER = r"|(?!.*(?:weight|mass|\bwt|s\.?g|dens|rho|fill|fsm|%|\bt\b)).*(?<![\w^/])[0-9].*"
_LOST_HEADINGS = {
    "heel": _LOST + _WITH_A_NUMBER,
    "station": _LOST + _WITH_A_NUMBER + r"|[af]\.?p\.?|a?mid.*|⊗",
    "trim": _LOST + _A_QUALIFIED_NUMBER,
}


def settled(headings: list[Heading], line: int, vocabulary: Vocabulary) -> tuple[list[Heading], list[Flaw]]:
    """The headings, with one chosen for each column, and the flaws that remain."""
    chosen: dict[Key, int] = {}
    headings, messages = _for_one_water(headings), []
    if vocabulary.layout.kind == "soundings":
        headings = with_moments(with_corrections_spanned(headings))
        messages += correction_doubts(headings)
    for at, heading in enumerate(headings):
        if heading.key is None:
            continue
        rival = chosen.setdefault(heading.key, at)
        if rival != at:
            pair = (rival, at)
            own = [each for each in pair if headings[each].text.lower() == heading.key]
            if len(own) != 1 and any(headings[each].gives_way for each in pair):
                own = [each for each in pair if not headings[each].gives_way] or [rival] * (heading.key == "name")
            if len(own) != 1 and all(headings[each].unit for each in pair):  # the same figures in two systems
                own = [each for each in pair if not _is_foreign(headings[each].unit)]
            if len(own) != 1:
                messages.append(
                    f'columns {rival + 1} and {at + 1}, "{headings[rival].text}" and "{heading.text}", are '
                    f"both {label(heading)}; delete or rename one"
                )
            chosen[heading.key] = own[0] if len(own) == 1 else rival
            loser = rival + at - chosen[heading.key]
            headings[loser] = Heading(headings[loser].text)
    doubted = [each for each in headings if each.doubt and each.resembles not in chosen]
    messages += [f'the heading "{each.text}" {each.doubt}' for each in doubted]
    for column in vocabulary.layout.columns:
        if column.required and column.name not in chosen and all(e.resembles != column.name for e in doubted):
            messages.append(f"there is no {column.name} column; add one, headed {column.name}")
    messages += _unstated_units(headings) + _contradictions(headings)
    return _with_series_unit(headings), [Flaw(line, None, "", message) for message in messages]


def _is_foreign(unit: str) -> bool:
    return is_imperial(unit) or unit.startswith(("bbl", "barrel", "usgal"))


def _for_one_water(headings: list[Heading]) -> list[Heading]:
    """Where a table gives masses for both salt and fresh water, those for salt are read."""
    if all(is_fresh(each.stated) for each in headings if each.key == "displacement"):
        return list(headings)
    return [Heading(each.text) if is_fresh(each.stated) else each for each in headings]


def label(heading: Heading) -> str:
    """A column's name in messages: "lcb", or "heel 30"."""
    if isinstance(heading.key, float) and heading.column:
        return f"{heading.column.name} {heading.key:g}"
    return str(heading.key)


def _with_series_unit(headings: list[Heading]) -> list[Heading]:
    """A unit printed once over a series holds for all of it."""
    given = {(each.unit, each.factor) for each in headings if isinstance(each.key, float) and each.unit}
    if len(given) != 1:
        return headings
    unit, factor = given.pop()
    return [replace(each, unit=unit, factor=factor) if isinstance(each.key, float) else each for each in headings]


def _unstated_units(headings: list[Heading]) -> list[str]:
    """In a table with feet or long tons, a column that names no unit may be in either system."""
    imperial = next((each for each in headings if each.key is not None and is_imperial(each.unit)), None)
    if imperial is None:
        return []
    unsure = [
        each
        for each in _with_series_unit(headings)
        if each.column is not None
        and OUR_UNITS[each.column.quantity] not in ("", "deg", "t/m3")
        and (each.unit in PLAIN_TONS if each.unit else each.text != each.key and each.key not in ("tpc", "mtc"))
    ]
    listed = ", ".join(f'"{each.text}"' for each in unsure[:6])
    remedy = "add each one's unit, such as (ft), (m), (LT) or (t)"
    return [f'"{imperial.text}" is not metric, so the unit of {listed} is in doubt; {remedy}'] if unsure else []


def _contradictions(headings: list[Heading]) -> list[str]:
    first: dict[str, tuple[str, str]] = {}
    messages = []
    for heading in headings:
        for key, value in heading.stated:
            earlier, text = first.setdefault(key, (value, heading.text))
            if earlier != value:
                messages.append(f'"{text}" and "{heading.text}" disagree on {key}; one table can have only one')
    return messages


def lost_series(headings: list[Heading], line: int, columns: list[list[str]], vocabulary: Vocabulary) -> list[Flaw]:
    """Report a column of heels, trims or stations that has no heading. It would leave a gap in the curve."""
    series = vocabulary.layout.series
    places = [at for at, each in enumerate(headings) if isinstance(each.key, float)]
    if series is None or not places:
        return []
    return [
        Flaw(
            line,
            None,
            "",
            f'column {at + 1} has figures under "{heading.text}"; head it with its {series.heading}, or delete it',
            is_doubt=series.heading == "trim" and not re.fullmatch(_LOST, heading.text),
        )
        for at, heading in enumerate(headings)
        if heading.key is None
        and not heading.doubt
        and max(1, places[0] - 1) <= at <= places[-1] + 1
        and re.fullmatch(_LOST_HEADINGS[series.heading], heading.text)
        and any(map(is_figure, columns[at]))
    ]
