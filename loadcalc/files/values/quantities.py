"""The numbers that YAML files hold: their ranges, and the units and letters that may follow them.

A number takes the "units" that it declares, and each unit in `files.units` that measures the same as the first one.
"""

import re
from collections.abc import Callable
from math import inf
from typing import Annotated, Any, get_args

from msgspec import Meta

from loadcalc.files.frames import frame_in
from loadcalc.files.values.numbers import directed, direction, readings
from loadcalc.files.values.units import UNCLEAR, read_feet_and_inches, size_in
from loadcalc.model.axes import Directed

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001}
_TONNES = {"t": 1.0, "mt": 1.0, "tonnes": 1.0, "kg": 0.001}
_DENSITY = {"units": {"t/m3": 1.0, "kg/m3": 0.001}, "density": True}

Length = Annotated[float, Meta(ge=0, le=1000, extra={"units": METRES})]
PositiveLength = Annotated[float, Meta(gt=0, le=1000, extra={"units": METRES})]
SignedLength = Annotated[float, Meta(ge=-1000, le=1000, extra={"units": METRES})]
Draft = Annotated[float, Meta(ge=0, le=40, extra={"units": METRES})]
X = Annotated[float, Meta(ge=-1000, le=1000, extra={"units": METRES, "letters": "FA", "frames": True})]
Y = Annotated[float, Meta(ge=-1000, le=1000, extra={"units": METRES, "letters": "SP"})]
Area = Annotated[float, Meta(ge=0, le=1e6, extra={"units": {"m2": 1.0}})]
Volume = Annotated[float, Meta(ge=0, le=1e7, extra={"units": {"m3": 1.0}})]
Mass = Annotated[float, Meta(ge=0, le=1e7, extra={"units": _TONNES})]
SignedMass = Annotated[float, Meta(ge=-1e7, le=1e7, extra={"units": _TONNES})]
Moment = Annotated[float, Meta(ge=0, le=1e9, extra={"units": {"t.m": 1.0, "tm": 1.0}})]
Angle = Annotated[float, Meta(gt=0, le=180, extra={"units": {"deg": 1.0, "°": 1.0}})]
Percent = Annotated[float, Meta(ge=0, le=100, extra={"units": {"%": 1.0}})]
WaterDensity = Annotated[float, Meta(ge=0.9, le=1.3, extra=_DENSITY)]
LiquidDensity = Annotated[float, Meta(ge=0.05, le=3.5, extra=_DENSITY)]
CargoDensity = Annotated[float, Meta(ge=0.05, le=12, extra=_DENSITY)]

_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,12}(?:\.[0-9]{1,20})?").fullmatch
_NUMBER_AND_UNIT = re.compile(r"([^a-zA-Z%°]*\d(?:[eE][-+]?\d+)?\.?)\s*([a-zA-Z%°].{0,20})?", re.DOTALL).fullmatch


def split_unit(text: str) -> tuple[str, str]:
    """A number's text and the unit after it, which is "" if there is none.

    >>> split_unit("44 ft³/LT")
    ('44', 'ft3/lt')
    """
    parts = _NUMBER_AND_UNIT(text.strip().replace("³", "3").replace("²", "2")) if len(text) < 80 else None
    if parts is None:
        return text, ""
    return parts[1], (parts[2] or "").lower().replace("^", "").replace(" ", "")


def number_reader(declared: Any) -> Callable[[str, str], float]:
    """From text and its name to a number of a type like those above; a ValueError says what is wrong.

    Text such as 1,025 has two readings. It is taken when the range leaves one, and queried otherwise.
    """
    base, *metas = get_args(declared) or (declared,)
    whole = base is int
    low = next((float(meta.ge) for meta in metas if meta.ge is not None), -inf)
    above = next((float(meta.gt) for meta in metas if meta.gt is not None), -inf)
    high = next((float(meta.le) for meta in metas if meta.le is not None), inf)
    extra: dict[str, Any] = next((meta.extra for meta in metas if meta.extra), {})

    def read(text: str, name: str) -> float:
        if is_plain := _PLAIN_NUMBER(text):
            number = float(text)
            if low <= number <= high and number > above and not whole:
                return number
        elif "frames" in extra and (frame := frame_in(text)) is not None:
            return frame
        values = (number,) if is_plain else _readings(text, name, extra)
        fitting = [value for value in values if low <= value <= high and value > above]
        if len(fitting) > 1:
            choices = " or ".join(f"{value:.12g}" for value in readings(split_unit(text)[0]) or fitting)
            raise ValueError(f'{name} "{text}" could be {choices}; write the one you mean')
        if not fitting:
            raise ValueError(_out_of_range(values[0], name, low, above, high, extra))
        if whole and fitting[0] != int(fitting[0]):
            raise ValueError(f"{name} is {text}, but must be a whole number")
        return int(fitting[0]) if whole else fitting[0]

    return read


def _readings(text: str, name: str, extra: dict[str, Any]) -> tuple[float, ...]:
    number, unit = split_unit(text)
    units = extra.get("units", {})
    if (size := _size(unit, units) if unit else 1.0) and (values := readings(number)):
        return tuple(value * size for value in values)
    if "letters" in extra and (value := directed(text, extra["letters"])) is not None:
        return (value,)
    if (metre := _size("m", units)) and (values := _length(text, name, extra.get("letters"))):
        return values if metre == 1 else tuple(value * metre for value in values)
    if unit in UNCLEAR and units:
        raise ValueError(f'{name} "{text}" has more than one meaning; {UNCLEAR[unit]}')
    if unit and units and readings(number):
        raise ValueError(f'{name} "{text}" is in a unit that is not taken here; use {" or ".join(units)}')
    raise ValueError(f'{name} must be a finite number, not "{text[:60]}"')


def _size(unit: str, units: dict[str, float]) -> float | None:
    if unit in units or not units:
        return units.get(unit)
    base, size = next(iter(units.items()))
    in_base = size_in(unit, base)
    return in_base and in_base * size


def _length(text: str, name: str, letters: str | None) -> tuple[float, ...]:
    """Metres, from feet and inches, or from any length that has a direction after it."""
    length, _, word = text.replace("to ", "").replace("by the ", "").strip().rpartition(" ")
    if letters and (sign := direction(word, letters)):
        sizes = () if length[:1] in "+-" else _readings(length, name, {"units": METRES})
        return tuple(Directed(sign * size + 0.0) for size in sizes)
    try:
        return read_feet_and_inches(text)
    except ValueError as error:
        raise ValueError(f"{name} {text} {error}") from None


def measure_of(text: str) -> str | None:
    """Whether a quantity is a percent, a mass, a volume or a length, by its unit.

    >>> [measure_of(each) for each in ("50%", "1800 LT", "8500 L", "4' 7", "12")]
    ['percent', 'mass', 'volume', 'length', None]
    """
    unit = split_unit(text)[1]
    if unit in UNCLEAR:  # so that its reader says what to write
        return "mass" if unit.startswith("ton") else "volume"
    bases = {"percent": "%", "mass": "t", "volume": "m3", "length": "m"}
    by_unit = next((measure for measure, base in bases.items() if size_in(unit, base)), None)
    return by_unit or ("length" if re.fullmatch(r"""\d+ ?('(?!\d{3})|"|ft).*""", text) else None)


def _out_of_range(value: float, name: str, low: float, above: float, high: float, extra: dict[str, Any]) -> str:
    if extra.get("density") and value > 100 and low <= value / 1000 <= high:
        return f"{name} {value:g} looks like kg/m3; densities are in t/m3, so write {value / 1000:g}"
    if value < 0 and max(low, above) >= 0:
        return f"{name} is {value:g}, but cannot be negative"
    if value <= above:
        advice = f"; {extra['advice']}" if value and "advice" in extra else ""
        return f"{name} is {value:g}, but must be more than {above:g}{advice}"
    wanted = f"at most {high:g}" if value > high else f"at least {low:g}"
    return f"{name} is {value:g}, but must be {wanted}; {extra.get('advice', 'check the figure and its unit')}"
