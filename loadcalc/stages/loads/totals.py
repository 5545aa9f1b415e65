"""Masses and moments summed."""

from collections.abc import Sequence
from typing import Literal

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.ports import sum_by_port
from loadcalc.model.curve import ROUNDING
from loadcalc.model.errors import InputError
from loadcalc.model.results.result import GroupTotal, Item, PortCargo, Totals
from loadcalc.model.ship.hold_bounds import ends_of
from loadcalc.model.ship.weight import Weight
from loadcalc.stages.containers import stowage_of

LIGHTSHIP = "lightship"


def lightship_items(condition: Condition) -> list[Item]:
    lightship = condition.ship.lightship
    return [_item(lightship, LIGHTSHIP, "lightship", LIGHTSHIP, condition)] if lightship else []


def weight_items(condition: Condition) -> list[Item]:
    """The stow by bay, level and length, and then the condition's own weights."""
    stowage = stowage_of(condition)
    named = [(lot.id, lot.weight) for lot in stowage.lots] if stowage else []
    named += [(f"weight-{number}", weight) for number, weight in enumerate(condition.weights, 1)]
    return [_item(weight, identifier, "weight", weight.group, condition) for identifier, weight in named]


def _item(
    weight: Weight, identifier: str, kind: Literal["lightship", "weight"], group: str, condition: Condition
) -> Item:
    aft, fore = weight.aft, weight.fore
    if weight.hold and aft is None:
        aft, fore = ends_of(condition.ship.holds[weight.hold]) or (None, None)
    return Item(
        id=identifier,
        name=weight.name,
        kind=kind,
        group=group,
        mass_t=weight.mass,
        lcg_m=weight.lcg,
        tcg_m=weight.tcg,
        vcg_m=weight.vcg,
        fsm_tm=weight.fsm,
        teu=weight.teu,
        aft_m=aft,
        fore_m=fore,
        volume_m3=weight.volume,
        hold=weight.hold,
        port=weight.port,
    )


def sum_items(items: Sequence[Item]) -> Totals:
    """Displacement and its centre, with the total of each group."""
    sums: dict[str, list[float]] = {}
    for item in items:
        mass = item.mass_t
        group = sums.get(item.group) or sums.setdefault(item.group, [0.0] * 5)
        group[0] += mass
        group[1] += mass * item.lcg_m
        group[2] += mass * item.tcg_m
        group[3] += mass * item.vcg_m
        group[4] += item.fsm_tm
    mass, lengthwise, transverse, vertical, fsm = map(sum, zip(*sums.values(), strict=True))
    if mass <= 0:
        raise InputError(f"the weights taken off leave a displacement of {mass:,.1f} t; check the negative masses")
    teus = [item.teu for item in items if item.teu is not None]
    ports = sum_by_port((item.port, item.mass_t) for item in items if item.port)
    return Totals(
        displacement_t=mass,
        deadweight_t=mass - sums.get(LIGHTSHIP, [0.0])[0],
        cargo_t=sums.get("cargo", [0.0])[0],
        lcg_m=lengthwise / mass,
        tcg_m=transverse / mass,
        vcg_m=vertical / mass,
        fsm_tm=fsm,
        teu=sum(teus) if teus else None,
        groups=tuple(map(_group_total, sums, sums.values())),
        ports=tuple(PortCargo(*each) for each in ports.items()),
    )


def totals_warnings(totals: Totals) -> list[str]:
    if totals.deadweight_t >= -ROUNDING:
        return []
    return [f"The weights taken off leave her {-totals.deadweight_t:,.1f} t lighter than her lightship."]


def _group_total(name: str, sums: list[float]) -> GroupTotal:
    mass, lengthwise, transverse, vertical, fsm = sums
    if abs(mass) < 1e-9:
        return GroupTotal(name, 0.0, None, None, None, fsm)
    return GroupTotal(name, mass, lengthwise / mass, transverse / mass, vertical / mass, fsm)
