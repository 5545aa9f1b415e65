"""Reads the weights that are in no tank or hold."""

from typing import Annotated

from msgspec import Meta

from loadcalc.files.positions import check_centre, off_the_ship
from loadcalc.files.quantities import Moment, SignedLength, SignedMass, X, Y
from loadcalc.files.spec import Spec, about
from loadcalc.model.ship.compartments import Centre, Group
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.weight import Weight

_LARGEST_UNIT_TEU = 3  # a 53-foot container is 2.65
_Count = Annotated[int, Meta(ge=0, le=1_000_000)]
_Teu = Annotated[float, Meta(ge=0, le=1e6)]


class WeightSpec(Spec):
    """A weight, by its mass or by a count of like units."""

    lcg: Annotated[X, about("Lengthwise centre")]
    vcg: Annotated[SignedLength, about("Height of the centre above the baseline, m")]
    tcg: Annotated[Y, about("Transverse centre")] = 0.0
    name: Annotated[str | None, about("Its name in reports")] = None
    mass: Annotated[SignedMass | None, about("Mass, t; negative for a weight taken off")] = None
    count: Annotated[_Count | None, about("Number of units, with unit_mass")] = None
    unit_mass: Annotated[SignedMass | None, about("Mass of one unit, t")] = None
    teu: Annotated[_Teu | None, about("With count, the TEU of one unit (up to 3); otherwise the total")] = None
    fsm: Annotated[Moment, about("Free surface moment, t.m")] = 0.0
    aft: Annotated[X | None, about("Position of its aft end, for strength")] = None
    fore: Annotated[X | None, about("Position of its forward end")] = None
    group: Annotated[Group | None, about("Default cargo with teu, otherwise other")] = None
    suspended: Annotated[bool, about("It hangs on the ship's own hook; give the head of the jib as its centre")] = False


def read_weights(specs: list[WeightSpec], ship: Ship) -> tuple[Weight, ...]:
    return tuple(_weight(spec, spec.name or f"Weight {number}", ship) for number, spec in enumerate(specs, 1))


def _weight(spec: WeightSpec, name: str, ship: Ship) -> Weight:
    centre = Centre(ship.axes.x(spec.lcg), ship.axes.y(spec.tcg), spec.vcg)
    _check_position(spec, name, centre, ship)
    aft, fore = _extent(spec, name, centre.lcg, ship)
    mass = _mass(spec, name)
    teu = spec.teu
    if teu is not None and spec.count is not None and teu <= _LARGEST_UNIT_TEU:
        teu *= spec.count
    return Weight(
        name=name,
        mass=mass,
        lcg=centre.lcg,
        tcg=centre.tcg,
        vcg=centre.vcg,
        fsm=spec.fsm,
        aft=aft,
        fore=fore,
        group=spec.group or ("other" if teu is None else "cargo"),
        teu=-teu if teu and mass < 0 else teu,
        suspended=spec.suspended,
    )


def _check_position(spec: WeightSpec, name: str, centre: Centre, ship: Ship) -> None:
    particulars = ship.particulars
    faults = off_the_ship(centre, particulars, ship.axes)
    if not (faults or spec.suspended):
        check_centre(centre, name, spec.place, particulars, ship.axes)
    # No jib is longer than the ship.
    in_reach = {"lcg": -particulars.lbp <= centre.lcg <= 2 * particulars.lbp, "tcg": abs(centre.tcg) <= particulars.lbp}
    for key, fault in faults.items():
        if not in_reach.get(key):
            spec.place[key].error(f"{name}: {fault}")
        elif not spec.suspended:
            spec.place[key].error(f"{name}: {fault}, or add `suspended: true` if it hangs on her own hook")


def _mass(spec: WeightSpec, name: str) -> float:
    if spec.mass is not None and spec.count is None and spec.unit_mass is None:
        return spec.mass
    if spec.mass is None and spec.count is not None and spec.unit_mass is not None:
        return spec.count * spec.unit_mass
    spec.place.error(f"{name} needs either mass, or count and unit_mass")
    return 0.0


def _extent(spec: WeightSpec, name: str, lcg: float, ship: Ship) -> tuple[float | None, float | None]:
    if spec.aft is None or spec.fore is None:
        if spec.aft is not None or spec.fore is not None:
            spec.place.error(f"{name} has only one of aft and fore; give both or neither")
        return None, None
    aft, fore = sorted((ship.axes.x(spec.aft), ship.axes.x(spec.fore)))
    if not aft <= lcg <= fore:
        spec.place["lcg"].error(f"{name}: lcg {spec.lcg:g} m is not between aft and fore; check all three")
    for end in (aft, fore):
        for fault in off_the_ship(Centre(end, 0.0, 0.0), ship.particulars, ship.axes).values():
            spec.place.error(f"{name}: {fault.replace('lcg', 'its end at', 1)}")
    return aft, fore
