"""The one table of units, for YAML files, flags and the headings of tables.

A unit is spelt here in lower case without its punctuation, and its size is in metres and tonnes.
"""

import re

from loadcalc.files.values.numbers import readings
from loadcalc.model.units import BARREL, FOOT, INCH, LONG_TON, POUND, SHORT_TON, US_GALLON

Sizes = dict[str, float]


def each(spellings: str, size: float) -> Sizes:
    return dict.fromkeys(spellings.split(), size)


def product(first: Sizes, second: Sizes) -> Sizes:
    return {one + other: first[one] * second[other] for one in first for other in second}


def _power(exponent: int, words: str) -> Sizes:
    signs = {f"{unit}{exponent}": size**exponent for unit, size in LENGTH.items()}
    return signs | {word + unit: size**exponent for word in words.split() for unit, size in LENGTH.items()}


METRE = each("m metre metres meter meters mtr mtrs", 1.0)
FEET = each("ft feet foot", FOOT)
LENGTH = METRE | FEET | {"dm": 0.1, "cm": 0.01, "mm": 0.001} | each("in inch inches", INCH)
AREA = _power(2, "sq square")
VOLUME = (
    _power(3, "cu cub cubic")
    | {"cbm": 1.0, "kl": 1.0, "cft": FOOT**3, "cbft": FOOT**3}
    | each("l ltr ltrs litre litres liter liters", 0.001)
    | each("bbl bbls barrel barrels", BARREL)
    | each("usg usgal usgals usgallon usgallons", US_GALLON)
)
INERTIA = _power(4, "")
TONNE = each("t mt te tf tonne tonnes metricton metrictons", 1.0)
LONG_TONS = each("lt lton ltons longton longtons", LONG_TON)
MASS = (
    TONNE | LONG_TONS | each("st shortton shorttons", SHORT_TON) | each("kg kgs", 0.001) | each("lb lbs pounds", POUND)
)
MOMENT = product(TONNE, {"m": 1.0}) | product(LONG_TONS, FEET) | product(FEET, LONG_TONS)
_QUANTITIES = (LENGTH, AREA, VOLUME, INERTIA, MASS | {"g": 1e-6}, MOMENT, each("h hr hour", 1.0))

# Units that have more than one size, and what to write instead.
UNCLEAR = dict.fromkeys(("ton", "tons"), "write t for tonnes, LT for long tons or ST for short tons") | dict.fromkeys(
    ("gal", "gals", "gallon", "gallons"), "write US gal for US gallons, or give litres"
)

_STROKED = ("m/t", "l/t", "s/t")
_PUNCTUATION = str.maketrans("", "", ".-·* ")
_MARKS = str.maketrans(
    dict.fromkeys("’‘′´`", "'") | dict.fromkeys("”“″", '"') | {"−": "-", "¼": " 1/4", "½": " 1/2", "¾": " 3/4"}
)
_FEET_AND_INCHES = (
    r"([-+]?) ?(?:([0-9]{1,4}) ?(?:'|ft\.?|feet|foot) ?-? ?)?"
    r"([0-9]{1,2}(?:[.,][0-9]{1,4})?)(?: ([0-9]{1,2})/(2|4|8|16))? ?(\"|in\.?|ins|inch|inches)?"
)


def size_in(unit: str, base: str) -> float | None:
    """How many of `base` make one `unit`, or None if they measure different things. Each may have a "/".

    >>> size_in("ft", "m"), size_in("lt/hr", "t/h"), round(size_in("lb/ft3", "kg/m3"), 3), size_in("bbl", "t")
    (0.3048, 1.0160469088, 16.018, None)
    """
    if unit in _STROKED and base in MASS:  # as on a bill of lading; elsewhere l/t is litres a tonne
        unit = unit.replace("/", "")
    given, wanted = (text.translate(_PUNCTUATION).split("/") for text in (unit, base))
    if len(given) != len(wanted):
        return None
    size = 1.0
    for place, (one, other) in enumerate(zip(given, wanted, strict=True)):
        if one != other:
            sizes = next((sizes for sizes in _QUANTITIES if one in sizes and other in sizes), None)
            if sizes is None:
                return None
            size *= sizes[other] / sizes[one] if place else sizes[one] / sizes[other]
    return size


def read_feet_and_inches(text: str) -> tuple[float, ...]:
    """The metres that a length with ' or ", or with both ft and in, can mean; none if it is not written so.

    Raises:
        ValueError: Twelve inches or more follow the feet. The message is worded to follow the text.

    >>> [round(read_feet_and_inches(each)[0], 4) for each in ("32'06\\"", "4 ft 7.5 in", "4' 7 1/2''", "32.5'")]
    [9.906, 1.4097, 1.4097, 9.906]
    """
    text = " ".join(text[:64].translate(_MARKS).lower().split()).replace("''", '"')
    found = re.fullmatch(_FEET_AND_INCHES, text)
    if found and (found[2] or found[6]):
        inches = float(found[3].replace(",", ".")) + (int(found[4]) / int(found[5]) if found[4] else 0.0)
        if found[2] and inches >= 12:
            raise ValueError(f"has {inches:g} inches after the feet, and a foot has 12; check the figure")
        return ((-1 if found[1] == "-" else 1) * (int(found[2] or 0) * FOOT + inches * INCH),)
    size = {"'": FOOT, '"': INCH}.get(text[-1:])
    return tuple(size * value for value in readings(text[:-1].strip())) if size else ()
