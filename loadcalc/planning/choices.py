"""Which tanks and holds a planner may use, and how much each takes."""

from collections.abc import Sequence
from math import ceil, floor, inf

from msgspec.structs import replace

from loadcalc.files.compartment_names import find_compartments, split_names, unknown_compartment
from loadcalc.judging.arrival import arrival_limits
from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import HoldLoad, Layer
from loadcalc.model.curve import ROUNDING
from loadcalc.model.errors import InputError
from loadcalc.model.limits import HoldLimits, Limits, TankLimits, tighter
from loadcalc.model.results.gz_curve import find_root
from loadcalc.model.ship.compartments import Hold, Tank
from loadcalc.model.ship.free_surface import NOMINALLY_FULL
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.weight import volume_of
from loadcalc.planning.spaces import HoldSpace, Space, TankSpace
from loadcalc.stages.loads.hold_totals import tank_top_load
from loadcalc.stages.loads.hold_weights import floor_load, weights_in_holds

_TAKES_SEA_WATER = ("ballast", "other")
_DENSEST_CARGO = 5.0  # t/m3: all that bounds a hold whose cargo has no stowage factor
_RESIDUE = 0.02  # of a space: less than this is what is left of the last cargo
_SAME_DENSITY = 0.001  # as a share


def named(names: Sequence[str], ship: Ship, option: str) -> list[Tank | Hold]:
    """The compartments with these ids, in any letter case, and the tanks of these groups."""
    found: dict[str, Tank | Hold] = {}
    problems = []
    for name in (each for text in names for each in split_names(text, ship) or [text]):
        # A hold that can take ballast is flooded only when it is named itself.
        matches = find_compartments(name, ship, holds_first=name in ship.holds, ballast_holds=False)
        if not matches:
            problems.append(f"{option}: {unknown_compartment(name, ship)}")
        for match in matches:
            if match.id in found:
                problems.append(f"{option}: {match.id} is named twice; name it once")
            elif match.centre is None:
                problems.append(f"{option}: {match.id} has no lcg and vcg; add them to the ship's data")
            else:
                found[match.id] = match
    if problems:
        raise InputError(*problems)
    return list(found.values())


def ballast_spaces(condition: Condition, only: Sequence[str] | None) -> list[Space]:
    """The tanks named, or else the ballast tanks; a hold is flooded only when it is named or has water already."""
    if only is None:
        tanks = [
            tank
            for tank in condition.ship.tanks.values()
            if tank.group == "ballast" and tank.centre and (not tank.hold or _volume(tank, condition))
        ]
        if not tanks:
            raise InputError(
                f"{condition.ship.name} has no ballast tanks with a centre; "
                "put them in the group ballast in her list of tanks, or name them with --only"
            )
    else:
        chosen = named(only, condition.ship, "--only")
        if problems := [f"--only: {why}" for each in chosen if (why := _unfit_for_ballast(each, condition))]:
            raise InputError(*problems)
        tanks = [each for each in chosen if isinstance(each, Tank)]
    water = condition.water_density
    return [_tank_space(tank, condition, _stated_density(tank, condition) or water, 100.0) for tank in tanks]


def dry_ballast_holds(condition: Condition) -> list[str]:
    """The holds that could take ballast if they were named, by their tank ids."""
    tanks = condition.ship.tanks.values()
    return [tank.id for tank in tanks if tank.hold and not _volume(tank, condition) and not _taken(tank, condition)]


def cargo_spaces(
    condition: Condition, compartments: Sequence[Tank | Hold], density: float | None, option: str
) -> tuple[list[Space], list[str]]:
    """The spaces, and a warning for each thing that had to be assumed or passed over.

    `density` is for what goes on top of a residue, or into an empty space for which the condition states none.
    """
    if problems := [f"{option}: {why}" for each in compartments if (why := _taken(each, condition))]:
        raise InputError(*problems)
    ids = {each.id for each in compartments}
    if twice := [each for each in compartments if isinstance(each, Tank) and each.hold in ids]:
        raise InputError(f"{option}: {twice[0].id} and {twice[0].hold} are one space; name one of them")
    spaces: list[Space] = []
    remarks: dict[str, list[str]] = {}
    for compartment in compartments:
        own, remark = _cargo_density(compartment, condition, density)
        if remark:
            remarks.setdefault(remark, []).append(compartment.id)
        if isinstance(compartment, Hold):
            spaces.append(_hold_space(compartment, condition, own))
        elif own is None:
            raise InputError(f"{option}: tank {compartment.id} is empty and has no usual density; give --cargo-density")
        else:
            fullest = NOMINALLY_FULL if compartment.group == "cargo" else 100.0
            spaces.append(_tank_space(compartment, condition, own, fullest))
    return spaces, [f"{', '.join(names)}: {remark}" for remark, names in remarks.items()]


def _cargo_density(compartment: Tank | Hold, condition: Condition, given: float | None) -> tuple[float | None, str]:
    """The density of what goes into the space, and what the user must be told about it."""
    if isinstance(compartment, Hold):
        load = condition.holds.get(compartment.id)
        own, is_cargo = load.lots[-1].density or load.density if load else None, True
        volume = load.volume or 0.0 if load else 0.0
        if load and load.mass and not own:
            return given, ""
        if load and given and _is_new_layer(compartment, load, given):
            port = f", also for {load.lots[-1].port}" if load.lots[-1].port else ""
            return given, f"what is added is a new layer at {_stowage(given, compartment)}{port}."
    else:
        own, volume = _stated_density(compartment, condition), _volume(compartment, condition)
        is_cargo = compartment.group == "cargo"
        if not is_cargo:
            own = own or (condition.water_density if compartment.group == "ballast" else compartment.density)
    if not (given and own):
        if given or own or not is_cargo:
            return given or own, ""
        return (
            _borrowed_stowage(condition) if isinstance(compartment, Hold) else _borrowed_density(compartment, condition)
        )
    is_same = abs(given / own - 1) < _SAME_DENSITY
    if is_cargo and 0 < volume < _RESIDUE * compartment.capacity:
        return given, ""
    why = "like the cargo already there" if volume else "as the condition has it; take that out to use the flag"
    why = why if is_cargo else "like its own liquid, as it is no cargo tank"
    asked, used = _stowage(given, compartment), _stowage(own, compartment)
    return own, "" if is_same else f"{asked} is not used; what is added is taken at {used}, {why}."


def _is_new_layer(hold: Hold, aboard: HoldLoad, density: float | None) -> bool:
    """Other cargo lies on top of what is there. It mixes only with a residue, and cannot lie level on a heap.

    Where the condition names no lot, the flag is for the empty holds, and more of the same goes into this one.
    """
    if not (aboard.layers or aboard.name or aboard.port):
        return False
    own = aboard.lots[-1].density
    if not (density and aboard.density) or aboard.heights or (own and abs(density / own - 1) < _SAME_DENSITY):
        return False
    return bool(aboard.layers) or (aboard.volume or 0.0) >= _RESIDUE * hold.capacity


def _buried(layers: Sequence[Layer]) -> float:
    """The mass that advice leaves alone: all but the cargo on top, however many layers that is written in."""
    lots = [lot for lot in layers if lot.mass]
    top = (lots[-1].density, lots[-1].port) if lots else None
    while lots and (lots[-1].density, lots[-1].port) == top:
        lots.pop()
    return sum(lot.mass for lot in lots)


def _stowage(density: float, compartment: Tank | Hold) -> str:
    return f"{1 / density:.4g} m3/t" if isinstance(compartment, Hold) else f"{density:.4f} t/m3"


def _borrowed_stowage(condition: Condition) -> tuple[float | None, str]:
    others = [lot.density for each in condition.holds.values() for lot in each.lots if lot.mass and lot.density]
    if not others:
        return None, "no cargo aboard has a stowage factor; give --stowage-factor to have the room checked."
    which = "that" if max(others) < (1 + _SAME_DENSITY) * min(others) else "the highest"
    return min(others), (
        f"the stowage factor is taken as {1 / min(others):.4g} m3/t, {which} of the cargo aboard; "
        "give --stowage-factor if it differs."
    )


def _borrowed_density(tank: Tank, condition: Condition) -> tuple[float | None, str]:
    tanks = condition.ship.tanks
    others = [each.density for name, each in condition.tanks.items() if each.volume and tanks[name].group == "cargo"]
    if not others:
        return tank.density, ""
    which = "that" if max(others) < (1 + _SAME_DENSITY) * min(others) else "the lowest"
    return round(min(others), 6), (
        f"the density is taken as {min(others):.4f} t/m3, {which} of the cargo aboard; "
        "give --cargo-density if it differs."
    )


def _stated_density(tank: Tank, condition: Condition) -> float | None:
    """What the condition itself says; a tank listed as plain `empty` says nothing."""
    load = condition.tanks.get(tank.id)
    is_stated = load and (load.volume or load.is_density_typed or load.density != (tank.density or 1.0))
    return load.density if load and is_stated else None


def _tank_space(tank: Tank, condition: Condition, density: float, fullest: float) -> TankSpace:
    """`density` is that of what is added. The limits are those at sea, which include those in harbour."""
    volume, own = _volume(tank, condition), _stated_density(tank, condition) or density
    mass, limits = volume * own, _limits_of(condition).tanks.get(tank.id, TankLimits())
    space = TankSpace(compartment=tank, density=density, mass=mass, surplus=volume * (own - density), most=0.0)
    percent = fullest if limits.max_fill is None else limits.max_fill
    if (not mass or space.surplus) and density > (limits.max_density or inf):
        return replace(space, most=mass)
    most = space.full if percent == 100 else floor(100 * space.mass_at(percent)) / 100
    return replace(
        space,
        least=min(most, ceil(100 * space.mass_at(limits.min_fill or 0.0)) / 100),
        most=max(mass, most) if limits.max_fill is None or mass <= space.mass_at(percent) + ROUNDING else most,
        barred=tuple((space.mass_at(low), space.mass_at(high)) for low, high in limits.barred_fills),
    )


def _hold_space(hold: Hold, condition: Condition, density: float | None) -> HoldSpace:
    """Cargo among the weights that lies in the hold uses up its limits too, and so does what seems to be cargo."""
    aboard = condition.holds.get(hold.id, HoldLoad(mass=0.0, density=None, clearance=condition.hold_clearance))
    surplus = aboard.mass * (1 - density / aboard.density) if density and aboard.density else 0.0
    limits = _limits_of(condition).holds.get(hold.id, HoldLimits())
    lying = weights_in_holds(condition, ("cargo", "other")).get(hold.id, [])
    others = [weight for weight in lying if weight.group == "cargo" or weight.seems_cargo]
    layers = aboard.layers
    if _is_new_layer(hold, aboard, density):
        layers = (*aboard.lots, Layer(mass=0.0, density=density, port=aboard.lots[-1].port))
    volume = max(0.0, hold.room(aboard.clearance) - volume_of(others))
    room = max(aboard.mass, floor(100 * (volume * (density or _DENSEST_CARGO) + surplus)) / 100)
    allowed = min((each for each in (hold.max_mass, limits.max_mass) if each is not None), default=inf)
    most = min(room, max(0.0, allowed - sum(each.mass for each in others)))
    space = HoldSpace(
        compartment=hold, cargo=replace(aboard, density=density), surplus=surplus, most=most, room=room, layers=layers
    )
    bearable = (limits.max_tank_top_load or inf) - (floor_load(hold, others) or 0.0)

    def overload(mass: float) -> float:
        pressure = tank_top_load(hold, space.load(mass)) if mass else None
        return (pressure or 0.0) - bearable

    if bearable <= 0:
        most = 0.0
    elif overload(most) > 0:
        most = floor(100 * find_root(overload, 0.0, most) - 1) / 100
    return replace(space, least=min(_buried(layers), most), most=most)


def _limits_of(condition: Condition) -> Limits:
    """What is loaded must keep to the limits at sea, and to those on arrival."""
    later = arrival_limits(condition, condition.arrival) if condition.arrival else condition.limits
    return tighter(condition.limits, later).in_force("sea")


def _volume(tank: Tank, condition: Condition) -> float:
    return condition.tanks[tank.id].volume if tank.id in condition.tanks else 0.0


def _unfit_for_ballast(compartment: Tank | Hold, condition: Condition) -> str | None:
    if isinstance(compartment, Hold):
        tank = next((each.id for each in condition.ship.tanks.values() if each.hold == compartment.id), None)
        return f"{compartment.id} is a hold; " + (f"as a ballast tank it is {tank}" if tank else "name ballast tanks")
    if compartment.group not in _TAKES_SEA_WATER:
        return f"{compartment.id} is a {compartment.group} tank, which takes no sea water; name ballast tanks"
    return _taken(compartment, condition)


def _taken(compartment: Tank | Hold, condition: Condition) -> str | None:
    """Why a space that is both hold and tank cannot be used as this one."""
    if isinstance(compartment, Tank):
        cargo = condition.holds.get(compartment.hold or "")
        if cargo and cargo.mass:
            return f"{compartment.id} is hold {compartment.hold}, which has cargo in it; choose another"
        if compartment.hold and (weights := weights_in_holds(condition).get(compartment.hold)):
            return f"{compartment.id} is hold {compartment.hold}, which has {weights[0].name} in it; choose another"
        return None
    for tank in condition.ship.tanks.values():
        if tank.hold == compartment.id and _volume(tank, condition):
            return f"hold {compartment.id} has ballast in it, as {tank.id}; empty that first, or choose another"
    return None
