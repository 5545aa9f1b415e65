"""Reads operating limits."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, Any, TypeVar, get_args

from msgspec import Meta

from loadcalc.files.spec import Spec, about
from loadcalc.files.values.quantities import Draft, Length, LiquidDensity, Mass, Percent, PositiveLength
from loadcalc.files.yaml_tree import Node, plain_key
from loadcalc.model.errors import did_you_mean
from loadcalc.model.limits import HoldLimits, Limits, TankLimits, tighter
from loadcalc.model.ship.compartments import Compartment, Group, Tank
from loadcalc.model.ship.ship import Ship

_Heel = Annotated[float, Meta(ge=0, le=90, extra={"units": {"deg": 1.0, "°": 1.0}})]
_Immersion = Annotated[float, Meta(gt=2, le=300, extra={"units": {"%": 1.0}})]
_Distance = Annotated[float, Meta(gt=0, le=5000, extra={"units": {"m": 1.0}})]
_DeckLoad = Annotated[float, Meta(gt=0, le=100, extra={"units": {"t/m2": 1.0}})]
_Period = Annotated[float, Meta(gt=0, le=120, extra={"units": {"s": 1.0, "sec": 1.0}})]
_Share = Annotated[float, Meta(gt=1, le=100, extra={"units": {"%": 1.0}, "advice": "it is in percent, such as 90"})]
_Range = Annotated[list[Percent], Meta(min_length=2, max_length=2)]
EntryT = TypeVar("EntryT")


class TankLimitsSpec(Spec):
    """What a tank may hold."""

    min_fill: Annotated[Percent | None, about("Least filling, percent")] = None
    max_fill: Annotated[Percent | None, about("Greatest filling, percent")] = None
    max_density: Annotated[LiquidDensity | None, about("Densest liquid, t/m3")] = None
    barred_fill: Annotated[_Range | None, about("Fillings to stay out of, as [from, to] in percent")] = None


class HoldLimitsSpec(Spec):
    """What a hold may carry."""

    max_mass: Annotated[Mass | None, about("Most cargo, t")] = None
    max_tank_top_load: Annotated[_DeckLoad | None, about("Greatest load on the tank top, t/m2")] = None


class SeaLimitsSpec(Spec):
    """Limits that hold at sea, and not in harbour."""

    max_draft: Annotated[Draft | None, about("Deepest draft to the underside of the keel, m")] = None
    max_mean_draft: Annotated[Draft | None, about("Greatest draft amidships, m")] = None
    min_draft_fwd: Annotated[Draft | None, about("Least draft at the forward perpendicular, m")] = None
    min_draft_aft: Annotated[Draft | None, about("Least draft at the aft perpendicular, m")] = None
    max_trim: Annotated[Length | None, about("Greatest trim by the head or the stern, m")] = None
    max_trim_by_head: Annotated[Length | None, about("Greatest trim by the head, m")] = None
    max_trim_by_stern: Annotated[Length | None, about("Greatest trim by the stern, m")] = None
    max_list: Annotated[_Heel | None, about("Greatest list to either side, degrees")] = None
    min_gm: Annotated[Length | None, about("Least GM, corrected for free surface, m")] = None
    max_gm: Annotated[PositiveLength | None, about("Greatest GM, corrected for free surface, m")] = None
    min_roll_period: Annotated[_Period | None, about("Shortest natural period of roll, s")] = None
    max_shear: Annotated[_Share | None, about("Greatest shear force, percent of the permissible")] = None
    max_bending: Annotated[_Share | None, about("Greatest bending moment, percent of the permissible")] = None
    min_propeller_immersion: Annotated[
        _Immersion | None, about("Percent of the diameter under water; 100 just covers the tip")
    ] = None
    max_air_draft: Annotated[PositiveLength | None, about("Greatest height of the masthead above water, m")] = None
    min_under_keel_clearance: Annotated[Length | None, about("Least water under the keel, after squat, m")] = None
    max_blind_distance: Annotated[_Distance | None, about("Most sea hidden ahead of the bow, m")] = None
    tanks: Annotated[dict[str, TankLimitsSpec], about("By tank id, by group, or for `all`")] = {}
    holds: Annotated[dict[str, HoldLimitsSpec], about("By hold id, or for `all`")] = {}


class LimitsSpec(SeaLimitsSpec):
    """Operating limits. A condition may tighten the ship's, never loosen them."""

    at_sea: SeaLimitsSpec | None = None


def read_limits(spec: LimitsSpec | None, inherited: Limits, ship: Ship | None = None) -> Limits:
    """The tighter of each limit in `spec` and in `inherited`. Limits of tanks and holds need the `ship`."""
    return inherited if spec is None else tighter(inherited, stated_limits(spec, inherited, ship))


def stated_limits(spec: LimitsSpec, inherited: Limits, ship: Ship | None) -> Limits:
    """Only the limits in `spec`. One that is looser than in `inherited` draws a warning."""
    at_sea = _stated(spec.at_sea, inherited.in_force("sea"), ship) if spec.at_sea else None
    return _stated(spec, inherited, ship, at_sea)


def by_compartment(
    entries: Mapping[str, EntryT], place: Node, aboard: Mapping[str, Compartment], noun: str
) -> dict[str, list[EntryT]]:
    """The entries that concern each tank or hold, from the widest to its own: `all`, its group, its id."""
    ids = {name.casefold(): name for name in aboard}
    groups = get_args(Group) if noun == "tank" else ()
    ranked: list[tuple[int, list[str], EntryT]] = []
    for written, entry in entries.items():
        word = plain_key(written).replace("_", "-")
        if written.casefold() in ids:
            ranked.append((2, [ids[written.casefold()]], entry))
        elif word == "all" and aboard:
            ranked.append((0, list(aboard), entry))
        elif members := [name for name, each in aboard.items() if isinstance(each, Tank) and each.group == word]:
            ranked.append((1, members, entry))
        else:
            advice = did_you_mean(written, [*aboard, *(set(groups) - {word})]) or f"; see the ship's list of {noun}s"
            place[written].error(f'no {noun}{" or group of tanks" if groups else ""} "{written}" on this ship{advice}')
    found: dict[str, list[EntryT]] = {}
    for _, names, entry in sorted(ranked, key=lambda each: each[0]):
        for name in names:
            found.setdefault(name, []).append(entry)
    return found


def _stated(spec: SeaLimitsSpec, standing: Limits, ship: Ship | None, at_sea: Limits | None = None) -> Limits:
    tanks = by_compartment(spec.tanks, spec.place["tanks"], ship.tanks if ship else {}, "tank") if spec.tanks else {}
    holds = by_compartment(spec.holds, spec.place["holds"], ship.holds if ship else {}, "hold") if spec.holds else {}
    return Limits(
        **_figures([spec], standing),
        tanks={name: _tank_limits(each, standing.tanks.get(name, TankLimits())) for name, each in tanks.items()},
        holds={
            name: HoldLimits(**_figures(list(each), standing.holds.get(name, HoldLimits())))
            for name, each in holds.items()
        },
        at_sea=at_sea,
    )


def _tank_limits(specs: list[TankLimitsSpec], standing: TankLimits) -> TankLimits:
    barred = [(min(spec.barred_fill), max(spec.barred_fill)) for spec in specs if spec.barred_fill]
    return TankLimits(**_figures(list(specs), standing), barred_fills=tuple(barred[-1:]))


def _figures(specs: list[Spec], standing: Limits | TankLimits | HoldLimits) -> dict[str, Any]:
    """Each `min_` and `max_` figure. A later spec overrides an earlier one."""
    figures = {}
    for spec in specs:
        for name in standing.__struct_fields__:
            if not name.startswith(("min_", "max_")) or (stated := getattr(spec, name)) is None:
                continue
            figures[name], held = stated, getattr(standing, name)
            if held is not None and (stated < held if name.startswith("min") else stated > held):
                spec.place[name].warn(f"{name} {stated:g} is looser than the ship's {held:g}, which still applies")
    return figures
