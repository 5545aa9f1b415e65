"""Reads the weights that have a place of their own: on deck, in a store, or in a hold."""

import re
from typing import Annotated

from msgspec import Meta

from loadcalc.files.compartment_names import is_same_id
from loadcalc.files.positions import off_the_ship, warn_if_very_high
from loadcalc.files.spec import Spec, about
from loadcalc.files.values.quantities import Moment, SignedLength, SignedMass, Volume, X, Y
from loadcalc.model.axes import Axes
from loadcalc.model.errors import did_you_mean
from loadcalc.model.ship.compartments import Centre, Group, Hold
from loadcalc.model.ship.hold_bounds import ends_of, floor_and_top
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.weight import Weight

_LARGEST_UNIT_TEU = 3  # a 53-foot container is 2.65
_BEYOND = 0.005  # m outside a hold that is only rounding
_INTO_THE_BULKHEAD = 1.0  # m, as between corrugations
_NUMBERED = r"(?i)(?:(?:cargo|hold|hatch|c/?h|h|no|nr)[ ._-]*){0,3}#?0*([0-9]{1,3})"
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
    group: Annotated[Group | None, about("Default cargo with a hold, a port or teu, otherwise other")] = None
    suspended: Annotated[bool, about("It hangs on the ship's own hook; give the head of the jib as its centre")] = False
    hold: Annotated[str | None, about("The id of the hold that it lies in")] = None
    port: Annotated[str | None, about("Its port of discharge")] = None
    volume: Annotated[Volume | None, about("The room that all of it takes in its hold, m3")] = None


def read_weight(spec: WeightSpec, name: str, ship: Ship, axes: Axes, table: str | None = None) -> Weight:
    centre = Centre(axes.x(spec.lcg), axes.y(spec.tcg), spec.vcg)
    _check_position(spec, name, centre, ship, axes)
    aft, fore = _extent(spec, name, centre.lcg, ship, axes)
    if hold := _hold(spec, name, ship):
        _check_within(hold, spec, name, centre, (aft, fore), axes)
    if (spec.hold or spec.port) and spec.group not in (None, "cargo"):
        spec.place["group"].error(f"{name} has a hold or a port, so it is cargo; delete its group, {spec.group}")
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
        group=spec.group or ("cargo" if spec.hold or spec.port or teu is not None else "other"),
        teu=-teu if teu and mass < 0 else teu,
        suspended=spec.suspended,
        hold=hold.id if hold else None,
        port=spec.port or None,
        volume=spec.volume,
        table=table,
    )


def _hold(spec: WeightSpec, name: str, ship: Ship) -> Hold | None:
    if not spec.hold:
        return None
    holds = ship.holds
    hold = holds.get(spec.hold) or next((each for each in holds.values() if is_same_id(each.id, spec.hold)), None)
    hold = hold or _hold_by_number(spec.hold, ship)
    if hold is None:
        usual = f"; write one of {', '.join(holds)}, or none on deck" if holds else "; her ship.yaml lists no holds"
        spec.place["hold"].error(
            f'{name}: no hold "{spec.hold}" on {ship.name}{did_you_mean(spec.hold, holds) or usual}'
        )
    elif spec.suspended:
        spec.place["hold"].error(f"{name} hangs on the hook, so it does not lie in {hold.id}; delete one of the two")
    return hold


def _hold_by_number(text: str, ship: Ship) -> Hold | None:
    """A cargo list says 2, "No. 2" or "Hold 2". It is clear if only one hold has that number."""
    typed = re.fullmatch(_NUMBERED, text.strip())
    found = [each for each in ship.holds.values() if typed and re.findall("[1-9][0-9]*", each.id) == [typed[1]]]
    return found[0] if len(found) == 1 else None


def _check_within(
    hold: Hold, spec: WeightSpec, name: str, centre: Centre, extent: tuple[float | None, float | None], axes: Axes
) -> None:
    ends, middle = ends_of(hold), hold.centre.tcg if hold.centre else 0.0
    sides = (middle - hold.breadth / 2, middle + hold.breadth / 2) if hold.breadth else None
    for key, value, bounds, typed in (
        ("lcg", centre.lcg, ends, axes.booklet_x),
        ("tcg", centre.tcg, sides, axes.booklet_y),
        ("vcg", centre.vcg, floor_and_top(hold), float),
    ):
        if bounds and not bounds[0] - _BEYOND <= value <= bounds[1] + _BEYOND:
            low, high = sorted(map(typed, bounds))
            spec.place[key].error(
                f"{name}: {key} {typed(value):g} m is outside hold {hold.id}, which runs from {low:z.2f} to "
                f"{high:z.2f} m; check the figure and the hold"
            )
            return
    aft, fore = extent
    if ends and aft is not None and fore is not None and max(ends[0] - aft, fore - ends[1]) > _INTO_THE_BULKHEAD:
        spec.place.warn(f"{name} reaches beyond a bulkhead of hold {hold.id}; check its aft and fore")


def _check_position(spec: WeightSpec, name: str, centre: Centre, ship: Ship, axes: Axes) -> None:
    particulars = ship.particulars
    faults = off_the_ship(centre, particulars, axes)
    if not faults:
        if not spec.suspended:
            warn_if_very_high(centre, name, spec.place, particulars)
        return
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


def _extent(spec: WeightSpec, name: str, lcg: float, ship: Ship, axes: Axes) -> tuple[float | None, float | None]:
    if spec.aft is None or spec.fore is None:
        if spec.aft is not None or spec.fore is not None:
            spec.place.error(f"{name} has only one of aft and fore; give both or neither")
        return None, None
    aft, fore = sorted((axes.x(spec.aft), axes.x(spec.fore)))
    if not aft <= lcg <= fore:
        spec.place["lcg"].error(f"{name}: lcg {spec.lcg:g} m is not between aft and fore; check all three")
    for end in (aft, fore):
        for fault in off_the_ship(Centre(end, 0.0, 0.0), ship.particulars, axes).values():
            spec.place.error(f"{name}: {fault.replace('lcg', 'its end at', 1)}")
    return aft, fore
