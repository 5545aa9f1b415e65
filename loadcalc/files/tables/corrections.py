"""The columns of corrections for trim or heel that a tank book prints among its volumes."""

import re
from functools import lru_cache
from typing import Literal

from msgspec import Struct

from loadcalc.files.tables.table import Column, Key
from loadcalc.files.tables.units import UNITS
from loadcalc.files.values.numbers import direction, readings
from loadcalc.model.axes import Directed

_BRACKETED = re.compile(r"[(\[] ?(?:in )?([a-z]+3?) ?[)\]]|\bin ([a-z]+3?)\b|(?<![a-z])(m3|cbm)\b")
_TOKEN = re.compile(r"[a-z]+|(?:(?<![a-z])[-+] ?|(?<=[a-z])[-+])?(?:[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)")
_OF_HEEL = frozenset(("h", "hc", "heel", "heeling", "list"))
_OF_TRIM = frozenset(("trim", "tr", "tc"))
_CORRECTION = frozenset(("corr", "corrn", "correction", "corrections", "corrected", "tc", "hc"))
_GAUGES = frozenset(("sounding", "ullage"))
_IDLE = frozenset(("for", "to", "the", "by", "at", "of", "deg", "degree", "degrees", "m", "volume", "vol", "angle"))


class Correction(Struct, frozen=True):
    """What one such column holds."""

    by: Literal["trim", "heel"]
    at: float  # metres or degrees; `Directed` if a letter gave its sign
    unit: str = ""  # as `UNITS` spells it; empty if the heading gives none
    is_whole: bool = False  # the reading or the volume with its correction already added
    gauge: str = ""  # which of sounding and ullage it corrects, if the heading says

    @property
    def is_volume(self) -> bool:
        return self.unit in UNITS["volume"]

    @property
    def factor(self) -> float:
        return UNITS["volume" if self.is_volume else "length"].get(self.unit, 1.0)

    @property
    def name(self) -> str:
        """Its key in a table, which is also a heading that reads as this column in our units."""
        letters = "FA" if self.by == "trim" else "SP"
        at = f"{abs(self.at):g} {letters[self.at < 0]}" if isinstance(self.at, Directed) and self.at else None
        unit = "(m3)" if self.is_volume else "(m)" if self.unit else ""
        words = (self.by, "corrected" if self.is_whole else "correction", self.gauge, at or f"{self.at + 0.0:g}", unit)
        return " ".join(filter(None, words))

    @property
    def column(self) -> Column:
        return Column(self.name, "number", "", low=-1e6, high=1e6)


@lru_cache(maxsize=512)
def correction_in(heading: Key | None) -> Correction | None:
    """The correction that a heading or a table's key names.

    >>> [correction_in(each).name for each in ("hc1p (cm)", "list 2 deg stbd", "trim correction (m3) 0.5 a")]
    ['heel correction 1 P (m)', 'heel correction 2 S', 'trim correction 0.5 A (m3)']
    """
    if not isinstance(heading, str):
        return None
    unit, rest = unit_in(heading.lower())
    tokens = _TOKEN.findall(rest)
    numbers = [value for each in tokens if not each.isalpha() for value in readings(each)[:1]]
    words = {each for each in tokens if each.isalpha()}
    sides, ends = ({word: sign for word in words if (sign := direction(word, pair))} for pair in ("SP", "FA"))
    small_units = words & {"cm", "mm"}
    signs = [*sides.values(), *ends.values()]
    others = words - _OF_HEEL - _OF_TRIM - _CORRECTION - _GAUGES - _IDLE - small_units - {*sides, *ends}
    if len(numbers) != 1 or others or len(signs) > 1 or (signs and numbers[0] < 0) or len(words & _GAUGES) > 1:
        return None
    at = Directed(signs[0] * numbers[0] + 0.0) if signs else numbers[0]
    gauge, is_whole = "".join(words & _GAUGES), "corrected" in words
    if sides or words & (_OF_HEEL - {"h"}):
        is_plain = not ends and not words & _OF_TRIM and abs(at) <= 30
        return Correction("heel", at, unit or "".join(small_units), is_whole, gauge) if is_plain else None
    is_volume = unit in UNITS["volume"] or bool(words & {"volume", "vol"})
    if words & _CORRECTION and (ends or words & _OF_TRIM or not at) and not small_units:
        return None if is_whole and is_volume else Correction("trim", at, unit, is_whole, gauge)
    return None


def unit_in(heading: str) -> tuple[str, str]:
    """The last unit of length or volume that stands apart in a heading, and the heading without it."""
    for found in reversed(list(_BRACKETED.finditer(heading))):
        unit = found[1] or found[2] or found[3]
        if unit in UNITS["length"] or unit in UNITS["volume"]:
            return unit, f"{heading[: found.start()]} {heading[found.end() :]}"
    return "", heading


def may_be_a_correction(heading: str) -> bool:
    """Whether a heading in lower case speaks of a correction, though it cannot be read as one."""
    attitude = re.search(r"\b(?:trim|heel|list)", heading)
    is_numbered = re.search(r"\b(?:heel|list)\b.*(?<![a-z])[0-9]|^[ht]c?[-+]?[0-9]+ ?[ps]\b", heading)
    return bool((attitude and "corr" in heading) or is_numbered) and not re.search(r"mom|shift|\bm4\b", heading)
