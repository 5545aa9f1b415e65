"""Reads rates, lengths of time and the ship's clock."""

import re
from contextlib import suppress
from datetime import datetime
from typing import Annotated

from msgspec import Meta

from loadcalc.files.spec import Spec, about
from loadcalc.files.values.quantities import number_reader, split_unit
from loadcalc.files.values.units import size_in
from loadcalc.files.yaml_tree import Node
from loadcalc.model.plan.plan import Ending, Quantity
from loadcalc.model.size_limits import PLAN_HOURS

LONGEST = float(PLAN_HOURS.most)
RATE_UNITS = {"m3/h": 1.0}
_MASS_RATES = {"t/h": 1.0, "tph": 1.0}
_HOURS = dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), 1.0) | dict.fromkeys(("min", "mins", "minutes"), 1 / 60)
_HOURS_AND_MINUTES = re.compile(r"([0-9]{1,4})\s*(?::|h)\s*([0-5]?[0-9])\s*(?:min)?", re.IGNORECASE).fullmatch
_CLOCK = re.compile(r"(?:(.+?)(?:T|,?\s+))?([0-9]{1,2}):?([0-9]{2})(?::00)?(?:\s*LT)?").fullmatch
# Not 3/5/2026, which is March to some and May to others.
_DATES = ("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%d.%m.%Y", "%d %b %Y", "%d %B %Y", "%d-%b-%Y", "%b %d, %Y", "%B %d, %Y")

VolumeRate = Annotated[float, Meta(gt=0, le=1e5, extra={"units": RATE_UNITS})]
Bore = Annotated[
    float,
    Meta(
        ge=0.01,
        le=2,
        extra={
            "units": {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254},
            "advice": 'a bare number is metres, so write "400 mm" or "16 in"',
        },
    ),
]
# A fraction typed for a percentage is refused, because 0.5 % would be taken without a word.
Share = Annotated[
    float, Meta(gt=1, le=100, extra={"units": {"%": 1.0}, "advice": "it is in percent, so write 0.85 as 85%"})
]
_SmallShare = Annotated[float, Meta(ge=0, le=100, extra={"units": {"%": 1.0}})]

_read_mass_rate = number_reader(Annotated[float, Meta(gt=0, le=1e5, extra={"units": _MASS_RATES})])
_read_volume_rate = number_reader(VolumeRate)
_read_hours = number_reader(Annotated[float, Meta(ge=0, le=LONGEST, extra={"units": _HOURS})])


class EndingSpec(Spec, kw_only=True):
    """How a discharge of liquid ends."""

    reduced_share: Annotated[
        _SmallShare | None, about("Percent of the cargo that goes last, at a reduced rate. In a plan, default 10")
    ] = None
    reduced_rate: Annotated[Share, about("That rate, in percent of the full one")] = 50.0
    stripping_time: Annotated[
        str | None, about("Time to strip the tanks and drain the lines. In a plan, default 1.25 h")
    ] = None


def read_ending(spec: EndingSpec, usual: Ending) -> Ending:
    share, place = spec.reduced_share, spec.place["reduced_share"]
    if share and share < 1 and "%" not in str(place.value):
        place.error(f"reduced_share {place.value} could be {100 * share:g}% or {place.value}%; write it with %")
    if share is None and not usual.reduced_share and spec.place.get("reduced_rate"):
        spec.place["reduced_rate"].error("reduced_rate needs the share of the cargo that goes at it; add reduced_share")
    stripping = read_duration(spec.stripping_time, spec.place, "stripping_time")
    return Ending(
        reduced_share=usual.reduced_share if share is None else share / 100,
        reduced_rate=spec.reduced_rate / 100,
        stripping_time=usual.stripping_time if stripping is None else stripping,
    )


def read_rate(text: str | None, place: Node, key: str) -> Quantity | None:
    """Tonnes or m3 an hour. None if it is absent or mistaken."""
    if text is None:
        return None
    unit = split_unit(text)[1]
    try:
        if unit in _MASS_RATES or size_in(unit, "t/h"):
            return Quantity("mass", _read_mass_rate(text, key))
        if size_in(unit, "m3/h"):
            return Quantity("volume", _read_volume_rate(text, key))
        if not unit and text[-1:].isdigit():
            raise ValueError(f'{key}: is {text} tonnes or m3 an hour? Write "{text} t/h" or "{text} m3/h"')
        raise ValueError(f'{key} cannot be "{text}"; write a number with t/h, m3/h or bbl/h, or LT/h')
    except ValueError as error:
        place[key].error(str(error))
        return None


def read_duration(text: str | None, place: Node, key: str) -> float | None:
    """Hours. None if it is absent or mistaken."""
    try:
        return None if text is None else hours_in(text, key)
    except ValueError as error:
        place[key].error(str(error))
        return None


def hours_in(text: str, name: str) -> float:
    """
    >>> [hours_in(text, "wait") for text in ("1.5 h", "90 min", "1:30", "1 h 30 min")]
    [1.5, 1.5, 1.5, 1.5]
    """
    if parts := _HOURS_AND_MINUTES(text):
        return int(parts[1]) + int(parts[2]) / 60
    unit = split_unit(text)[1]
    if unit in _HOURS:
        return _read_hours(text, name)
    if text == "0":
        return 0.0
    if not unit and re.fullmatch(r"[0-9.,]+", text):
        raise ValueError(f'{name}: is {text} hours or minutes? Write "{text} h" or "{text} min"')
    raise ValueError(f'{name} cannot be "{text}"; write a length of time such as 1.5 h, 45 min or 1 h 30 min')


def read_clock(text: str | None, place: Node) -> tuple[datetime | None, bool]:
    """A time, and whether its date is given."""
    if text is None:
        return None, False
    if parts := _CLOCK(text[:60]):
        for layout in _DATES:
            with suppress(ValueError):
                day = datetime.strptime(parts[1] or "2000-01-01", layout)
                if 1900 <= day.year <= 2999:
                    return day.replace(hour=int(parts[2]), minute=int(parts[3])), bool(parts[1])
    advice = "the starting condition goes under `condition`" if ".y" in text else "write 06:00 or 2026-05-03 06:00"
    place.error(f'start is the time at which work begins, and cannot be "{text}"; {advice}')
    return None, False
