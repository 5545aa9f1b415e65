"""The loading at each stage of a voyage. Nothing is judged here."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.curve import blend
from loadcalc.model.errors import InputError
from loadcalc.model.plan.voyage import Itinerary, Leg
from loadcalc.voyage.consuming import after_consumption, part_way
from loadcalc.voyage.port import after_port_work

Point = Literal["arrival", "departure", "start", "worst", "end"]


class Stage(Struct, frozen=True):
    leg: Leg
    point: Point
    day: float
    condition: Condition
    warnings: Sequence[str] = ()

    @property
    def title(self) -> str:
        return f"Leg {self.leg.number} ({self.leg.name}), {self.point}"


def first_stage(voyage: Itinerary, start: Condition) -> Stage:
    """She sails: from the first port, or at the start of the first passage. `start` is her loading before that."""
    leg = voyage.legs[0]
    return (
        _departure(voyage, leg, _in_leg(start, leg), 0.0)
        if leg.is_port
        else Stage(leg, "start", 0.0, _in_leg(start, leg))
    )


def stages_from(first: Stage, voyage: Itinerary) -> list[Stage]:
    """Both ends of every leg, in order.

    Raises:
        InputError: A space runs dry or is overfilled.
    """
    stages = [first]
    for leg in voyage.legs:
        if leg.number > 1:
            last = stages[-1]
            stages.append(Stage(leg, "arrival" if leg.is_port else "start", last.day, _in_leg(last.condition, leg)))
        day, condition = stages[-1].day, stages[-1].condition
        if not leg.is_port:
            try:
                stages.append(Stage(leg, "end", day + leg.days, after_consumption(condition, leg, day)))
            except InputError as error:
                raise error.located(voyage.file) from None
        elif leg.number > 1:
            stages.append(_departure(voyage, leg, condition, day))
    return stages


def stage_between(start: Stage, end: Stage, way: float) -> Stage:
    """The stage at this share of a passage."""
    condition = part_way(start.condition, end.condition, way)
    return Stage(start.leg, "worst", blend(start.day, end.day, way), condition)


def _departure(voyage: Itinerary, leg: Leg, condition: Condition, day: float) -> Stage:
    """The stay's consumption comes first, so that `full` is full on sailing. If too little is aboard, it comes last."""
    try:
        try:
            used = after_consumption(condition, leg, day)
        except InputError:
            worked, warnings = after_port_work(condition, leg, voyage, day)
            worked = after_consumption(worked, leg, day)
        else:
            worked, warnings = after_port_work(used, leg, voyage, day)
    except InputError as error:
        raise error.located(voyage.file) from None
    return Stage(leg, "departure", day + leg.days, worked, warnings)


def _in_leg(condition: Condition, leg: Leg) -> Condition:
    return replace(
        condition,
        at="sea",
        zone=leg.zone,
        water_density=leg.water_density,
        limits=leg.limits,
        voyage=replace(condition.voyage, water_depth=leg.water_depth, speed=leg.speed),
        arrival=None,
        observed=None,
        expected=(),
    )
