"""What a cell's number format adds to its number: a side, a unit, a percent sign. Its rounding is not applied."""

import operator
import re
from datetime import datetime, timedelta
from functools import lru_cache
from math import isfinite

from msgspec import Struct

_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].|general|e[-+]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?[0-9]+(?:\.[0-9]*)?)\]")
_COMPARISONS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne,
}  # fmt: skip
_DIGITS = ("0", "#", "?", "general", "@")
_MINUS = re.compile("[-−–]")
_PLAIN_TEXT = "type it as it should be read, and set the cell's format to General"

# The formats that a workbook names only by number, where they matter here.
BUILT_IN = {9: "0%", 10: "0.00%"} | dict.fromkeys((*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)), "d")


class Shown(Struct, frozen=True):
    text: str
    is_number: bool = True
    fault: str = ""


class _Section(Struct, frozen=True):
    """The part of a format for positive numbers, for negative ones or for zero."""

    before: str
    after: str
    has_digits: bool
    factor: float
    is_date: bool
    is_coloured: bool
    splits_digits: bool
    condition: tuple[str, float] | None


def shown_number(value: float, number_format: str = "") -> Shown:
    """A number with all its digits, and with the words that its format puts around it.

    >>> [shown_number(-1.234, each).text for each in ('0.0" S";0.0" P"', '0.0 "m"', '0.0;(0.0)', '0%')]
    ['1.234 P', '-1.234 m', '-1.234', '-123.4%']
    """
    if not number_format or not isfinite(value):
        return Shown(_digits(value))
    sections = _sections(number_format)
    section, adds_minus = _section_for(value, sections)
    if section.is_date:
        day = datetime(1899, 12, 30) + timedelta(days=min(max(value, 0), 2_900_000))
        return Shown(day.date().isoformat(), is_number=False)
    if not section.has_digits:
        return shown_as_words(value, section.before)
    if section.splits_digits:
        return Shown(_digits(value), fault=f"is shown with other signs among its digits; {_PLAIN_TEXT}")
    # Red figures are the bookkeeper's minus, unless a word beside them gives the side.
    words = section.before + section.after
    is_red = section.is_coloured and words.strip() == (sections[0].before + sections[0].after).strip()
    minus = "-" if value < 0 and (adds_minus or is_red) and not _MINUS.search(words) else ""
    return shown_between(value * section.factor, section.before + minus, section.after)


def shown_between(value: float, before: str, after: str) -> Shown:
    """A number whose digits are shown between these texts, which hold its minus sign if it is shown with one."""
    before, after = before.strip(), after.strip()
    if value < 0 and "(" in before and ")" in after:
        before, after = before.replace("(", "-"), after.replace(")", "")
    # In "WB-1" the dash is part of a name.
    is_name = value >= 0 and before[:1].isalpha()
    minus = not is_name and bool(_MINUS.search(before) or _MINUS.match(after))
    if minus:
        before, after = _MINUS.sub("", before), after.lstrip("-−–")
    is_signed = minus or "+" in before
    before, after = before.strip("+$€£¥ "), after.strip("$€£¥ ")
    digits = _digits(-abs(value) if minus else abs(value))
    if value < 0 and not is_signed and not re.search(r"(?i)[^\W\d]", re.sub(r"\b[cm]?m\b|\bft\b", "", before + after)):
        return Shown(_digits(value), fault=f"is shown without its minus sign; {_PLAIN_TEXT}")
    gap = "" if after[:1] in ("%", "°", "'", '"') else " "
    return Shown(f"{before}{' ' * (minus and bool(before))}{digits}{gap}{after}".strip())


def shown_as_words(value: float, words: str) -> Shown:
    """A number whose format shows no digits. A zero is often shown so, as a dash or as CL."""
    if value == 0:
        return Shown("0")
    return Shown(_digits(value), fault=f'is shown as "{words.strip()}" by its format; {_PLAIN_TEXT}')


def _digits(value: float) -> str:
    return f"{value + 0.0:.15g}"  # the digits that a spreadsheet keeps, without binary noise


def _section_for(value: float, sections: tuple[_Section, ...]) -> tuple[_Section, bool]:
    """The section that shows this value, and whether a spreadsheet puts a minus before it."""
    if not any(each.condition for each in sections):
        at = 1 if value < 0 and len(sections) > 1 else 2 if value == 0 and len(sections) > 2 else 0
        return sections[at], at == 0
    for at, section in enumerate(sections):
        sign, bound = section.condition or ("<", 0.0 if at == 1 and len(sections) > 2 else float("inf"))
        if _COMPARISONS[sign](value, bound):
            only_negative = (sign[0] == "<" and sign != "<>" and bound <= 0) or (
                at == 1 and sections[0].condition in ((">", 0), (">=", 0))
            )
            return section, not only_negative
    return _section(["0"]), True


@lru_cache(maxsize=512)
def _sections(number_format: str) -> tuple[_Section, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format[:255]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    if len(parts) > 1 and "@" in parts[-1]:
        parts.pop()  # the section for text
    return tuple(map(_section, parts[:3]))


def _section(tokens: list[str]) -> _Section:
    lower = [token.lower() for token in tokens]
    digits = [at for at, token in enumerate(lower) if token in _DIGITS]
    first, end = (digits[0], digits[-1] + 1) if digits else (len(tokens), len(tokens))
    rest = "".join(tokens[end:]).lstrip(".")
    thousands = len(rest) - len(rest.lstrip(","))
    brackets = [token for token in lower if token[0] == "["]
    condition = next(filter(None, map(_CONDITION.fullmatch, brackets)), None)
    among_digits = "".join(_literal(token) for token in tokens[first:end] if token[0] in '"\\')
    return _Section(
        before="".join(map(_literal, tokens[:first])),
        after="".join(map(_literal, tokens[end:])),
        has_digits=bool(digits),
        factor=100.0 ** tokens.count("%") / 1000.0 ** min(thousands, 5) if tokens.count("%") < 5 else 1.0,
        is_date=any(token in ("d", "m", "y", "h", "s", "[h]") for token in lower[:first]),
        is_coloured=any(re.fullmatch(r"\[(red|color ?\d+)\]", token) for token in brackets),
        splits_digits=bool(among_digits.strip(" \u00a0,'’")),
        condition=(condition[1], float(condition[2])) if condition else None,
    )


def _literal(token: str) -> str:
    if token[0] in "[_*,.":
        return ""
    return token.strip('"') if token[0] == '"' else token.removeprefix("\\")
