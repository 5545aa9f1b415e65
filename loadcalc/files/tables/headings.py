"""What one heading means: its column, its unit, and what it says of the axes."""

import re
from functools import lru_cache
from itertools import chain, dropwhile, takewhile
from unicodedata import combining, normalize

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.frames import frame_in
from loadcalc.files.tables import names
from loadcalc.files.tables.corrections import Correction, correction_in, may_be_a_correction, unit_in
from loadcalc.files.tables.table import Column, Key, Layout, Series
from loadcalc.files.tables.units import ANY_UNIT, OUR_UNITS, UNITS, is_imperial
from loadcalc.files.tables.water import WEIGHED_COLUMNS, without_density
from loadcalc.files.values.numbers import direction, readings, tidied
from loadcalc.model.axes import Directed

# Character recognition takes capitals for their Cyrillic twins.
_SPELLINGS = str.maketrans(
    dict(zip("авекмнорстух∆", "abekmhopctyxδ", strict=True))
    | {"°": " deg ", "º": " deg ", "˚": " deg ", "%": " percent ", "^": "", '"': "in ", "⊗": " midship "}
)
_MOST_SLIPS = 2
_WORD = re.compile(r"[^\W_]+|[∇+]|(?<=[(\[,;])-|(?<= )-(?=[a-z]|\s*(?:$|[)\]]))|(?<=[,;] )-|-(?=[)\]])")
_NUMBERED = re.compile(
    r"([^0-9]*?)((?:(?<![a-z])[+-] ?)?(?:[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)(?:e[+-]?[0-9]{1,2})?)(.*)"
)
# As accountants write a negative number, and as some booklets write any.
_MAY_BE_NEGATIVE = r"\([0-9.,]*[1-9][0-9.,]*\)|.*[0-9] ?-"
BY_FIGURES = "its figures"
_LONGEST = 120
_SIGN_WORDS = ("+", "-", "positive", "negative", "pos", "neg")
_POSITIVE_KEYS = {"x": "x_positive", "y": "y_positive", "trim": "trim_positive"}
_SERIES_LIMITS = {"length": (-500.0, 500.0), "area": (0.0, 1e4), "volume": (0.0, 1e6)}


# A sounding table has these only where it has no inertia.
FSM = Column("fsm", "moment", "Free surface moment, t.m", low=0)
LIQUID_MASS = Column("liquid_mass", "mass", "Mass of the liquid, t", low=0)


class Heading(Struct, frozen=True):
    text: str
    key: Key | None = None  # None when the layout has no use for it
    column: Column | None = None
    unit: str = ""
    factor: float = 1.0
    stated: tuple[tuple[str, str], ...] = ()
    doubt: str = ""  # why it cannot be taken for `resembles`, which it may well be
    resembles: str = ""
    told_by: str = ""  # what showed the column's meaning, where its heading alone did not
    gives_way: bool = False  # to another heading for the same column


def folded(text: str) -> str:
    """Lower case with no accents or raised digits, and with initials closed up.

    >>> folded("L.C.G. (m³)")
    'lcg. (m3)'
    """
    text = text.lower().translate(_SPELLINGS)
    if not text.isascii():
        text = tidied("".join(each for each in normalize("NFKD", text) if not combining(each)).lower())
    if "." in text:
        text = re.sub(r"(?<![a-z])([a-z])\.(?=[a-z](?![a-z0-9]))", r"\1", text)
    if "l" in text:
        text = re.sub(r"\bl[/. -]+(?=t(?:ons?)?\b)", "l", text)  # or "Disp L/T" would be DISPL in tonnes
    if "perp" in text:
        text = re.sub(r"\b(?:aft(?:er)?|f(?:wd|ore|orward))\W+perp\w*", lambda found: f"{found[0][0]}p", text)
    return text.replace("center", "centre").replace("100 percent", "")


def words_of(text: str) -> list[str]:
    return _WORD.findall(folded(text[:_LONGEST]))


def without_remarks(words: list[str]) -> list[str]:
    """The words without leading remarks: "Max FSM" becomes FSM."""
    return list(dropwhile(names.REMARKS.__contains__, words))


def unit_of(text: str) -> str:
    """A unit as `UNITS` spells it.

    >>> unit_of("[t·m per cm]")
    'tmcm'
    """
    return "".join(word for word in words_of(text) if word not in ("per", "-"))


def correction_heading(text: str, correction: Correction) -> Heading:
    return Heading(text, correction.name, correction.column, correction.unit, correction.factor)


class _Columns(dict[str, Column]):
    """A layout's columns by name. A column of corrections is found too, though no layout lists it."""

    def __missing__(self, name: str) -> Column:
        correction = correction_in(name)
        return correction.column if correction else {each.name: each for each in (FSM, LIQUID_MASS)}[name]


class Vocabulary:
    """The headings that one layout understands."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.columns = _Columns((column.name, column) for column in layout.columns)
        self._names = {usual: column for column in layout.columns for usual in names.usual_names(column.name)}
        self._names |= {
            usual: self.columns[name] for usual, (name, _) in names.IMPERIAL_NAMES.items() if name in self.columns
        }
        self._names |= {column.name.replace("_", ""): column for column in layout.columns}
        self._starts = {word[:2] for word in (*self._names, *names.REMARKS, *names.DRAFT_WORDS, "fs", "fr")}
        self.heading = lru_cache(maxsize=2048)(self._heading)
        self._misspelt_by = lru_cache(maxsize=2048)(self._find_misspelt_by)

    def may_name_a_column(self, text: str) -> bool:
        """A quick first test, which spares the many lines of a long file that are not headings."""
        start = "".join(words_of(text[:12]))[:2]
        return start in self._starts or start[:1] in self._starts

    def names_a_column(self, text: str) -> bool:
        return self.may_name_a_column(text) and isinstance(self.heading(text).key, str)

    def _heading(self, text: str) -> Heading:
        text = str(text)  # not a workbook's cell, whose address would be cached with it
        if text in self.columns:
            return Heading(text, text, self.columns[text])
        if text == "t/cm" or (text[:1] in "([" and text[-1:] in ")]" and unit_of(text) in ANY_UNIT):
            return Heading(text)  # "(t)" is a unit, though T is a draft
        if corner := self._corner(text):
            return corner
        if self.layout.kind == "soundings" and (correction := correction_in(folded(text[:_LONGEST]))):
            return correction_heading(text, correction)
        words = words_of(text)
        if self.layout.kind == "weights" and (heading := self._of_a_cargo_list(text, words)):
            return heading
        numbered = _series_heading(text, self.layout.series) if self.layout.series else None
        return numbered or self._with_density(text) or self._named(text, words) or self._unknown_heading(text, words)

    def _of_a_cargo_list(self, text: str, words: list[str]) -> Heading | None:
        for end in range(len(words), 0, -1):
            name, unit = "".join(words[:end]), "".join(words[end:]).removeprefix("in")
            if name in names.CARGO_LIST_OTHERS:
                return Heading(text)
            keys = [key for key, known in names.CARGO_LIST_NAMES.items() if name in known]
            for key in [*keys, *(["mass"] if unit and name in names.CARGO_LIST_MASSES else [])]:
                column = self.columns[key]
                if factor := UNITS[column.quantity].get(unit) if unit else 1.0:
                    return Heading(text, key, column, unit, factor, gives_way=True)
        return None

    def _corner(self, text: str) -> Heading | None:
        """A corner cell such as "Draft/Heel", which names the rows and then the columns."""
        series = self.layout.series
        for slash in re.finditer(r"[/\\]", text[:_LONGEST]) if series else ():
            across = words_of(text[slash.end() :])
            if series and across and across[0] in names.SERIES_NAMES[series.heading]:
                down = self.heading(text[: slash.start()].strip())
                other_unit = across[-1] in UNITS["x"] and UNITS["x"][across[-1]] != 1
                if isinstance(down.key, str) and down.key != series.heading and not other_unit:
                    return replace(down, text=text)
        return None

    def _with_density(self, text: str) -> Heading | None:
        """A heading that names its water, such as "Disp (1.025)" or "TPC FW"."""
        rest, density = without_density(folded(text[:_LONGEST]))
        heading = self._named(text, _WORD.findall(rest)) if density else None
        if density is None or heading is None or heading.key not in WEIGHED_COLUMNS:
            return None
        return replace(heading, stated=(*heading.stated, ("density", density)))

    def _named(self, text: str, words: list[str]) -> Heading | None:
        """The longest run of words that is a column's name, where the other words suit that column."""
        for start in range(min(len(words), 3)):
            for end in range(min(len(words), start + 6), start, -1):
                name, rest = "".join(words[start:end]), words[:start] + words[end:]
                shorter = self._names.get("".join(words[start : end - 1]))
                if shorter and shorter is self._names.get(name) and words[end - 1] in UNITS[shorter.quantity]:
                    continue  # "Disp (t)" is disp in tonnes, though DISPT is a name too
                for column in self._columns_called(name, rest):
                    if heading := _qualified(text, name, column, rest):
                        return heading
            if words[start] not in names.REMARKS and words[start] not in names.DRAFT_WORDS:
                break
        return None

    def _columns_called(self, name: str, rest: list[str]) -> list[Column]:
        column = self._names.get(name)
        if column is None:
            in_m4 = name in names.FREE_SURFACE_MOMENTS and any(word in UNITS["inertia"] for word in rest)
            return [self.columns["inertia"]] if in_m4 and "inertia" in self.columns else []
        if column.name == "displacement" and "volume" in self.columns:
            return [column, self.columns["volume"]]  # "Displacement (m3)"
        if name == "d" and "displacement" in self.columns:
            return [column, self.columns["displacement"]]  # "D (t)"
        return [column]

    def _find_misspelt_by(self, word: str) -> list[str]:
        """The names that this word may be a misspelling of."""
        return [
            name
            for name, column in self._names.items()
            if -_MOST_SLIPS <= len(name) - len(word) <= _MOST_SLIPS
            and (len(name) > 3 or name == column.name.replace("_", ""))
            and _is_misspelt(word, name)
        ]

    def _unknown_heading(self, text: str, words: list[str]) -> Heading:
        """An unknown heading, with the column that was probably meant."""
        if self.layout.kind == "soundings" and may_be_a_correction(folded(text[:_LONGEST])):
            return Heading(text, doubt=_CORRECTION_DOUBT)
        # In "max_kg (t)" the first word is no remark, but part of the name.
        words = words if "".join(words[:-1]) in self._names and words[-1] in ANY_UNIT else without_remarks(words)
        starts = ["".join(words[:end]) for end in range(min(len(words), 4), 0, -1)]
        if "inertia" in self.columns and not names.FREE_SURFACE_MOMENTS.isdisjoint(starts):
            doubt = "may be in t.m or in m4; divide t.m by the density, and head the column inertia"
            doubt = "may be in t.m or in m4; add its unit" if self.layout.kind == "soundings" else doubt
            return Heading(text, doubt=doubt, resembles="inertia")
        if self.layout.series is None and not any(map(str.isalpha, text[:3] + text[-3:])):
            return Heading(text)
        # "LCB from frame 0" is an LCB, though "aft frame" is no position.
        if not words or not names.OTHER_WORDS.isdisjoint(takewhile("from".__ne__, words)):
            return Heading(text)
        for start in starts:
            if len(start) > 1 and (column := self._names.get(start)):
                unit = OUR_UNITS[column.quantity]
                remedy = f'"{column.name} ({unit})" or give its unit' if unit else f'"{column.name}"'
                doubt = f"has a unit or words that are not known for {column.name}; head it {remedy}"
                return Heading(text, doubt=doubt, resembles=column.name)
        if words[0] not in names.OTHER_NAMES and (meant := set(chain(*map(self._misspelt_by, starts)))):
            column = next(column for name, column in self._names.items() if name in meant)
            doubt = f"is not a known column; did you mean {column.name}? If not, rename or delete it"
            return Heading(text, doubt=doubt, resembles=column.name)
        if self.layout.series and re.match(r"\(?[-+]?[0-9]|(?:kn|tr|trim|st|stn|station)\W*[0-9]", folded(text)):
            return Heading(text, doubt=_SERIES_DOUBTS[self.layout.series.heading])
        return Heading(text)


_CORRECTION_DOUBT = (
    'may hold corrections; head each such column as in "trim correction 1 A (cm)" or "heel correction 1 P (m3)", '
    "or move it to the tank's trim_table, trim_volume_table or heel_table"
)
_SERIES_DOUBTS = {
    "heel": "is not an angle of heel; head it with the degrees alone, such as 30",
    "trim": "is not a trim; head it with the metres alone, such as -0.5 or 0.5 A",
    "station": "is not a position; head each station with its x in metres, not its number, or as Fr 57",
}


@lru_cache(maxsize=64)
def vocabulary_of(layout: Layout) -> Vocabulary:
    return Vocabulary(layout)


def _qualified(text: str, name: str, column: Column, rest: list[str]) -> Heading | None:
    """The heading, if the words beside the name are only a unit, remarks and statements about axes."""
    stated, rest = _statements(column, rest)
    if column.name == "kn" and name in ("gz", "ms"):
        stated["kind"] = name
    rest = [word for word in rest if word not in names.REMARKS and word not in ("-", column.name)]
    unit = "".join(rest[1:] if len(rest) > 1 and rest[0] == "in" else rest)
    factor = UNITS[column.quantity].get(unit) if unit else 1.0
    if name in names.IMPERIAL_NAMES:
        if factor is None or (unit and not is_imperial(unit) and unit not in ("t", "ton", "tons")):
            return None
        unit, factor = "ltin", names.IMPERIAL_NAMES[name][1]
    if factor is None:
        return None
    return Heading(text, column.name, column, unit, factor, tuple(stated.items()))


def _statements(column: Column, words: list[str]) -> tuple[dict[str, str], list[str]]:
    """What the words say of the axes or the draft, and the words that are left."""
    stated = {}
    if column.name == "draft":
        stated = _said("draft", names.DRAFT_WORDS, words)
    words = [word for word in words if word not in names.DRAFT_WORDS]
    sides = names.POSITIVE_WORDS.get(column.quantity)
    if sides is None:
        return stated, words
    if column.quantity == "x":
        stated = _said("x_origin", names.ORIGIN_WORDS, words)
        words = [word for word in words if word not in names.ORIGIN_WORDS]
    signs = [word in ("+", "positive", "pos") for word in words if word in _SIGN_WORDS]
    named = [sides[word] for word in words if word in sides]
    if named and (len(signs) == len(named) or (len(named) == 1 and not signs and "of" in words)):
        other = next(side for side in sides.values() if side != named[0])
        stated[_POSITIVE_KEYS[column.quantity]] = named[0] if not signs or signs[0] else other
    elif len(set(named)) == 1:
        return stated, words  # "LCG aft" may be a sign or another quantity
    return stated, [word for word in words if word not in sides and word not in (*_SIGN_WORDS, "ve")]


def _said(key: str, meanings: dict[str, str], words: list[str]) -> dict[str, str]:
    said = [meanings[word] for word in words if word in meanings]
    return {key: said[0]} if said else {}


def _series_heading(text: str, series: Series) -> Heading | None:
    """A heading such as 30°, KN30, Tr=-0.5 or 1.0 m by the stern."""
    low, high = (-1e6, 1e6) if series.is_correction else _SERIES_LIMITS.get(series.quantity, (-1e9, 1e9))
    column = Column(series.heading, series.quantity, "", low=low, high=high)
    if series.heading == "station" and (frame := frame_in(text)) is not None:
        return Heading(text, frame, column)
    plain = folded(text[:_LONGEST])
    if series.heading == "station" and series.quantity == "length" and (waterline := _waterline(text, plain, column)):
        return waterline
    if series.heading == "trim":
        plain = re.sub(r"^(?:even[ _]?keel|e\.?k\b|level\b(?! \())", "0", plain)
    parts = _NUMBERED.fullmatch(plain.replace("\n", " "))
    if parts is None or (series.heading != "heel" and re.fullmatch(_MAY_BE_NEGATIVE, plain)):
        return None
    before, after = _WORD.findall(parts[1]), _WORD.findall(parts[3])
    sides = [sign for word in before + after if (sign := _side(word, series)) is not None]
    before = [word for word in before if _side(word, series) is None]
    if not names.SERIES_WORDS[series.heading].issuperset(before) or len(sides) > 1:
        return None
    value = readings(parts[2])[0]
    after = [word for word in after if _side(word, series) is None and word not in ("by", "the", "to", "trim", "heel")]
    own_units = UNITS["angle" if series.heading == "heel" else "x"]
    are_lengths = series.is_correction and series.quantity == "length"
    # Over corrections, the unit in "1 A (cm)" is theirs.
    if after and after[0] in own_units and not (are_lengths and unit_in(plain)[0] == after[0]):
        value *= own_units[after.pop(0)]
    unit = "".join(after)
    if (unit and unit not in UNITS[series.quantity]) or (sides and value < 0):
        return None
    key = Directed(sides[0] * value + 0.0) if sides else value
    stated = tuple(("kind", word) for word in before if word in ("kn", "ms", "gz"))
    return Heading(text, key, column, unit, UNITS[series.quantity].get(unit, 1.0), stated)


def _waterline(text: str, plain: str, column: Column) -> Heading | None:
    """A heading of a table of offsets, such as "1 m WL" or "WL 500 mm". Without a unit, it may be only a number."""
    if "".join(_WORD.findall(plain)) in ("bl", "base", "baseline"):
        return Heading(text, 0.0, column)
    rest, count = re.subn(r"(?:(?<![a-z])|(?<=m)|(?<=ft))(?:w[./ ]?l\.?|water ?line)(?![a-z])", " ", plain)
    parts = _NUMBERED.fullmatch(rest.replace("\n", " ").replace("'", " ft").strip()) if count else None
    if parts is None:
        return None
    unit, value = unit_of(parts[1] + parts[3]), readings(parts[2])[-1 if "mm" in rest else 0]
    if value == 0 and not unit:
        return Heading(text, 0.0, column)
    if not unit or unit not in UNITS["length"]:
        return Heading(text, doubt='gives no height; head each waterline with its height and unit, as in "1.5 m WL"')
    return Heading(text, value * UNITS["length"][unit], column)


def _side(word: str, series: Series) -> float | None:
    return direction(word, "SP" if series.heading == "heel" else "FA")


def _is_misspelt(word: str, name: str) -> bool:
    """Whether the word differs from the name by one typing error, or two in a long name.

    >>> _is_misspelt("displacment", "displacement"), _is_misspelt("lbc", "lcb"), _is_misspelt("wsa", "lcb")
    (True, True, False)
    """
    slips = _MOST_SLIPS if len(name) > 7 else 1
    if abs(len(word) - len(name)) > slips or min(len(word), len(name)) < 3 or word in ANY_UNIT:
        return False
    return len(set(word) ^ set(name)) <= 2 * slips and _within(word, name, slips)


def _within(word: str, name: str, slips: int) -> bool:
    if abs(len(word) - len(name)) > slips:
        return False
    while word and name and word[0] == name[0]:
        word, name = word[1:], name[1:]
    if word == name or slips == 0:
        return word == name
    mended = [
        (word[1:], name),
        (word, name[1:]),
        (word[1:], name[1:]),
        (word[1:2] + word[:1] + word[2:], name),
    ]
    return any(_within(one, other, slips - 1) for one, other in mended)
