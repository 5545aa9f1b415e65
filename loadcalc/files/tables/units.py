"""The units that booklets print: those of `files.units`, and the spellings that only a table may use.

A unit is spelt here in lower case without its punctuation: "t.m/cm" is "tmcm".
"""

from math import degrees

from loadcalc.files.tables.table import Quantity
from loadcalc.files.values.units import (
    AREA,
    FEET,
    INERTIA,
    LENGTH,
    LONG_TONS,
    MASS,
    METRE,
    TONNE,
    VOLUME,
    each,
    product,
)
from loadcalc.model.units import FOOT, INCH, LONG_TON, POUND

_KILONEWTON = 1 / 9.80665
# In a table, a plain ton is a tonne, unless it stands beside feet.
_TONNE = TONNE | each("ton tons", 1.0)
_NEWTONS = {"kn": _KILONEWTON, "mn": 1000 * _KILONEWTON}
_METRIC_MOMENT = product(_TONNE | _NEWTONS, {"m": 1.0}) | product(METRE, each("t ton tons tonne tonnes", 1.0))
# Beside feet or inches, a ton is a long ton.
_IMPERIAL_TONS = LONG_TONS | each("t ton tons", LONG_TON)
_FOOT_TONS = product(_IMPERIAL_TONS, FEET) | product(FEET, _IMPERIAL_TONS)
_PER_CM = each("cm 1cm", 1.0) | {"": 1.0}
_PER_INCH = each("in inch 1in", 0.01 / INCH)

DEGREE_F = 1 / 1.8  # a figure with this factor also has its zero moved
_FAHRENHEIT = each("f degf fahrenheit fah", DEGREE_F)
TONS_PER_INCH = LONG_TON * 0.01 / INCH
FOOT_TONS_PER_INCH = TONS_PER_INCH * FOOT

UNITS: dict[Quantity, dict[str, float]] = {
    "text": {},
    "number": {},
    "temperature": each("c degc celsius cel", 1.0) | _FAHRENHEIT,
    "length": LENGTH | {"ftin": FOOT},
    "x": LENGTH,
    "y": LENGTH,
    "trim": LENGTH,
    "area": AREA,
    "volume": VOLUME,
    "inertia": INERTIA,
    "mass": MASS | _TONNE | _NEWTONS,
    "moment": _METRIC_MOMENT | _FOOT_TONS,
    "density": product(_TONNE | {"kg": 0.001}, each("m3 cum cbm", 1.0))
    | each("gcm3 gcc gml kgl kgdm3", 1.0)
    | {"lbft3": POUND / FOOT**3, "ltft3": LONG_TON / FOOT**3},
    "tpc": product(_TONNE, _PER_CM) | product(_IMPERIAL_TONS, _PER_INCH) | dict.fromkeys(LONG_TONS, TONS_PER_INCH),
    "mtc": product(_METRIC_MOMENT, _PER_CM) | product(_FOOT_TONS, _PER_INCH | {"": 0.01 / INCH}),
    "angle": each("deg degs degree degrees", 1.0) | each("rad radians", degrees(1)),
}

OUR_UNITS: dict[Quantity, str] = {
    "text": "", "number": "", "length": "m", "x": "m", "y": "m", "trim": "m", "area": "m2", "volume": "m3",
    "inertia": "m4", "mass": "t", "moment": "t.m", "density": "t/m3", "tpc": "t/cm", "mtc": "t.m/cm",
    "angle": "deg", "temperature": "C",
}  # fmt: skip

# St alone is a station, and F is forward.
ANY_UNIT = frozenset(unit for units in UNITS.values() for unit in units) - {"st", "f"} | {"percent"}
PLAIN_TONS = ("ton", "tons")


def is_imperial(unit: str) -> bool:
    """Whether a unit, as spelt here, is built on feet or long tons.

    >>> is_imperial("ft3"), is_imperial("ltin"), is_imperial("ltr"), is_imperial("cm")
    (True, True, False, False)
    """
    return unit in LONG_TONS or unit.endswith(("in", "inch", "inches")) or any(feet in unit for feet in FEET)
