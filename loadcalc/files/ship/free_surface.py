"""Reads how a ship counts free surface."""

from typing import Annotated

from loadcalc.files.limits import by_compartment
from loadcalc.files.spec import Spec, about
from loadcalc.files.values.quantities import Mass, Moment, Percent
from loadcalc.model.ship.free_surface import NOMINALLY_FULL, FreeSurface, Method
from loadcalc.model.ship.ship import Ship


class GivenMomentSpec(Spec):
    """A free surface moment as the booklet gives it."""

    fsm: Annotated[Moment, about("The moment whenever the tank is slack, t.m")]


class FreeSurfaceSpec(Spec):
    """How the booklet counts free surface."""

    method: Annotated[
        Method, about("The inertia at the actual level, the maximum at any level, or the A.749 formula")
    ] = "actual"
    tanks: Annotated[
        dict[str, Method | GivenMomentSpec], about("By tank id or group: another method, or {fsm: t.m} as given")
    ] = {}
    above: Annotated[Percent, about("A tank is slack when fuller than this percentage")] = 0.0
    below: Annotated[Percent, about("A tank is slack when less full than this percentage")] = NOMINALLY_FULL
    minimum_displacement: Annotated[
        Mass | None, about("For A.749's small tanks, t; default the lightship's mass, and 0 exempts none")
    ] = None
    slack_consumables: Annotated[bool, about("Count each consumable's worst tank or pair as slack")] = False


def read_free_surface(spec: FreeSurfaceSpec | None, ship: Ship | None = None) -> FreeSurface:
    if spec is None or ship is None:
        return FreeSurface()
    if spec.above >= spec.below:
        spec.place.error("free_surface needs `above` to be less than `below`, as in {above: 5, below: 95}")
    chosen = {
        name: each[-1] for name, each in by_compartment(spec.tanks, spec.place["tanks"], ship.tanks, "tank").items()
    }
    least = spec.minimum_displacement
    free_surface = FreeSurface(
        above=spec.above,
        below=spec.below,
        method=spec.method,
        tanks={name: each.fsm if isinstance(each, GivenMomentSpec) else each for name, each in chosen.items()},
        minimum_displacement=(ship.lightship_mass or 0.0) if least is None else least,
        slack_consumables=spec.slack_consumables,
    )
    unmeasured = [
        tank.id
        for tank in ship.tanks.values()
        if free_surface.method_of(tank.id) == "a749"
        and not (
            tank.breadth and tank.aft is not None and None not in (tank.bottom, tank.top) and tank.top != tank.bottom
        )
    ]
    if unmeasured:
        spec.place.error(
            f"the a749 method needs the aft, fore, bottom, top and breadth of {', '.join(unmeasured)}; "
            "add them to the list of tanks, or give those tanks another method"
        )
    return free_surface
