"""Headings that mean a column only in one kind of table, and only where no plainer heading gives it."""

import re
from math import radians, tan

from msgspec.structs import replace

from loadcalc.files.tables.headings import Heading
from loadcalc.files.tables.titles import newtons_in
from loadcalc.files.tables.units import UNITS
from loadcalc.importing.glossary import in_english
from loadcalc.importing.recognition.candidate import Candidate, name_and_unit

_FRAME = r"(?:fr|frames?)(?: no)?"
_CENTRE = (("lcg", "x"), ("tcg", "y"), ("vcg", "z"))
_ENDS = (
    ("aft_frame", rf"{_FRAME} (?:min|from|aft|start)|(?:aft|from|start) {_FRAME}"),
    ("fore_frame", rf"{_FRAME} (?:max|to|fore|fwd|end)|(?:fore|fwd|to|end) {_FRAME}"),
    ("aft", "x ?1|x (?:from|start)|(?:from|start)(?: x)?@"),
    ("fore", "x ?2|x (?:to|end)|(?:to|end)(?: x)?@"),
)
_LIST = (("name", "name (?:en|eng|engl|english)"), ("name", r"name \w+"), ("capacity", "v"), *_CENTRE, *_ENDS)
# A pattern is for the heading's words without its unit. One that ends in @ needs a unit as well.
_HINTS = {
    "hydrostatics": (
        ("draft", "lcf draft"),
        ("displacement", "displacement weight@"),
        ("displacement", "sw|s(?:ea|alt) water|[mwp]@"),
        ("volume", "v"),
        ("lcb", "x ?c"),
        ("kb", "z ?c"),
        ("km", "z ?m[o0]?"),
    ),
    "cross-curves": (("displacement", "[mwp]@"), ("volume", "v")),
    "soundings": (
        (
            "sounding",
            "h|level|lvl|(?:depth|height|level) of (?:cargo|liquid|grain|water)|(?:liquid|filling) (?:level|height)",
        ),
        ("volume", "v"),
        *_CENTRE,
        ("inertia", "ix|it"),
        ("grain_moment", r"(?:transvers\w* )?grain (?:heeling |shift )?moments?@"),
    ),
    "tanks": _LIST,
    "holds": (*_LIST, ("capacity", "grain(?: capacity| volume)?@")),
    "frames": (("frame", _FRAME), ("x", "l@|distance@")),
    "strength-limits": (("frame", _FRAME),),
    "lightship-distribution": (*_ENDS, ("mass", ".*@")),
    "limit-curve": (
        ("min_gm", "(?:min|minimum|least|required|limiting) (?:gm|metacentric height).*"),
        ("max_kg", "(?:max|maximum|allowable|permissible|limiting)(?: permissible| allowable)? (?:kg|vcg).*"),
    ),
}
_OWN_UNITS = {"tpc": "tcm", "mtc": "tmcm"}  # no other column has these
_BY_CONTEXT = "its heading in this kind of table"
PER_METRE = r"(?i)\b(?:m?t|ton(?:ne)?s?) ?(?:/|per) ?m(?:et(?:re|er))?\b(?![ .^]?[23])"
_MOMENT_PER = r"(?i)\b(?:m?t[ .·*-]?m|m[ .·*-]{0,2}m?t) ?/ ?(m|deg)\b"
_POSITIVE = r"\+|\b(?:max|maximum|pos|positive)\b"
_NEGATIVE = r"-|\b(?:min|minimum|neg|negative)\b"
_THOUSANDS = r"(?<![/÷0-9.])(?<![/÷] )(?:1[ ,]?000(?![0-9])|10(?:\^3|³))"
_ODD_FORCES = r"\b(?:kips?|lbf?s?|kgf|dan|nm?|thousands?)\b|\b[km]nm?\b|\bx10"
LIMIT_PLACE_WORDS = {"sea": r"(?<![a-z])sea(?:going)?(?![a-z])", "harbour": r"harbou?r|\bport\b"}


def take_hints(table: Candidate) -> None:
    kind = table.vocabulary.layout.kind
    if kind == "soundings":
        _prefer_ix(table)
    for name, pattern in _HINTS.get(kind, ()):
        if not table.has(name) and not (name == "sounding" and table.has("ullage")):
            _take_only(table, name, [at for at in table.unknown() if _matches(table, at, name, pattern)])
    if kind in ("tanks", "holds") and not table.has("capacity"):
        whole = [at for at in table.unknown() if re.match(r"100 ?%", table.headings[at].text)]
        _take_only(table, "capacity", [at for at in whole if _matches(table, at, "capacity", "(?:full)?@")])
    if kind == "lightship-distribution" and not table.has("mass"):
        spread = [at for at in table.unknown() if re.search(PER_METRE, in_english(table.headings[at].text))]
        if len(spread) == 1:
            _take_in(table, spread[0], "mass", "t/m", 1.0)
    for name, unit in _OWN_UNITS.items() if kind == "hydrostatics" else ():
        if not table.has(name):
            in_unit = [at for at in table.unknown() if name_and_unit(table.headings[at].text)[1] == unit]
            _take_only(table, name, [at for at in in_unit if table.headings[at].resembles != name], "its unit")
    if kind == "soundings" and any(each.resembles == "inertia" for each in table.headings):
        # A free surface moment in t.m needs the density, which the weights give.
        masses = [at for at in table.unknown() if _matches(table, at, "contents_mass", "mass|weight|wt")]
        _take_only(table, "contents_mass", masses)


def take_trimming_moment(table: Candidate, lbp: float | None) -> None:
    """The MTC, from a moment to change trim by one metre or by one degree."""
    for at in table.unknown() if table.vocabulary.layout.kind == "hydrostatics" else ():
        heading = table.headings[at]
        text = in_english(heading.text)
        found = re.search(_MOMENT_PER, text)
        if found and (heading.resembles == "mtc" or "trim" in text.lower()) and not table.has("mtc"):
            per = found[1].lower()
            if metres := 1.0 if per == "m" else lbp and lbp * tan(radians(1)):
                _take_in(table, at, "mtc", f"t.m/{per}", 0.01 / metres)


def _take_in(table: Candidate, at: int, name: str, unit: str, factor: float) -> None:
    column = table.vocabulary.columns[name]
    table.headings[at] = Heading(table.headings[at].text, name, column, unit, factor, told_by="its unit")


def _matches(table: Candidate, at: int, name: str, pattern: str) -> bool:
    words, unit = name_and_unit(table.headings[at].text)
    fits = re.fullmatch(pattern, words) or (unit and re.fullmatch(pattern, f"{words}@"))
    return bool(fits) and table.as_column(at, name) is not None


def _take_only(table: Candidate, name: str, places: list[int], told_by: str = _BY_CONTEXT) -> None:
    if len(places) == 1:
        table.take(places[0], name, told_by)


def _prefer_ix(table: Candidate) -> None:
    """Beside Ix, the inertia about the lengthwise axis, Iy is the one that does not bear on heel."""
    words = [name_and_unit(each.text)[0] for each in table.headings]
    at = table.place("inertia")
    if at is not None and words[at] == "iy" and not table.headings[at].told_by and "ix" in words:
        table.headings[at] = Heading(table.headings[at].text)


def take_limits(table: Candidate, place: str) -> bool:
    """Name the limits of shear and bending. Returns whether any took `place`, as its heading gives none."""
    assumed = False
    for at in table.unknown():
        words, unit = name_and_unit(table.headings[at].text)
        sign = "positive" if re.search(_POSITIVE, words) else "negative" if re.search(_NEGATIVE, words) else ""
        if re.search(r"(?:max|maximum) .*(?:-|\bneg)", words):
            sign = "negative"
        said = [each for each, pattern in LIMIT_PLACE_WORDS.items() if re.search(pattern, words)]
        where = said[0] if said else place
        if re.search(r"\b(?:shear\w*|s?w?sf)\b", words) and unit not in UNITS["moment"].keys() - UNITS["mass"].keys():
            name = f"shear_{where}_{sign}".rstrip("_")
        elif found := re.search(r"\b(hog|sag)(?:ging)?\b", words):
            name = f"{found[1]}_{where}"
        elif sign and re.search(r"\b(?:bending|s?w?bm)\b", words):
            name = f"{'hog' if sign == 'positive' else 'sag'}_{where}"
        else:
            continue
        if len(said) < 2 and "actual" not in words:
            table.take(at, name, _BY_CONTEXT)
            assumed |= not said and table.headings[at].key is not None
            table.headings[at] = _with_multiple(table.headings[at], words)
    return assumed


def _with_multiple(heading: Heading, words: str) -> Heading:
    """Limits are often in thousands. No other number or unit in a heading may pass unheeded."""
    if heading.key is None:
        return heading
    text, count = re.subn(_THOUSANDS, " ", heading.text)
    words = re.sub(r"\bx?10+\b", "", words) if count else words
    if re.search(r"(?<![0-9.])10(?:0*\b|[⁰¹²³⁴⁵⁶⁻])", text.replace("100%", "")) or re.search(_ODD_FORCES, words):
        doubt = "has a factor or a unit that is not known; give its figures in t, kN or MN"
        return Heading(heading.text, heading.key, heading.column, doubt=doubt)
    return replace(heading, factor=heading.factor * 1000) if count else heading


def take_titled_force(table: Candidate, titles: str) -> None:
    """A title such as "Units: kN, kN.m" holds for the limits that have no unit, unless it names another too."""
    forces = {newtons_in(each).lower() for each in re.split(r"[ ,;/]", titles)} - {""}
    if len(forces) != 1 or re.search(r"(?i)\b(?:tonnes?|tons?|m?t|t[.-]?m)\b", titles):
        return
    force = forces.pop()
    for at, each in enumerate(table.headings):
        if each.column and each.column.quantity in ("mass", "moment") and not each.unit and each.text != each.key:
            unit = force + "m" * (each.column.quantity == "moment")
            table.headings[at] = replace(each, unit=unit, factor=each.factor * UNITS[each.column.quantity][unit])
