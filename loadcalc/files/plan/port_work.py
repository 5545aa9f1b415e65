"""Reads what a voyage moves in port, and what it uses each day."""

import re
from typing import Annotated, Literal, get_args

from msgspec.structs import replace

from loadcalc.files.compartment_names import find_compartments, is_same_id, unknown_compartment
from loadcalc.files.condition.hold_loads import HoldLoadSpec, read_hold_loads
from loadcalc.files.condition.measurements import TankLoadSpec
from loadcalc.files.condition.tank_loads import quantity_in_words, read_tank_loads, read_tank_ports
from loadcalc.files.spec import Spec, about, convert
from loadcalc.files.yaml_tree import Node, plain_key
from loadcalc.model.condition.condition import Condition
from loadcalc.model.plan.plan import Quantity
from loadcalc.model.plan.voyage import OUTWARD, Consumption, Movement, Verb
from loadcalc.model.ship.compartments import Group, Hold, Tank

Consumptions = dict[str, str]

_A_DAY = re.compile(r"(?:/ ?d(?:ay)?|(?:per|a) day)$", re.IGNORECASE)
_MINUS = ("-", "\u2212", "\u2013")
_TAKE_SEA_WATER = ("ballast", "other")


class PortWorkSpec(Spec):
    """What is moved in a port."""

    load: Annotated[
        dict[str, Node], about("By hold or tank id: 300 t, 200 m3, full, or an entry as in a condition")
    ] = {}
    discharge: Annotated[
        dict[str, str] | Literal["all"],
        about("By hold or tank id, or a weight's name: 300 t, 200 m3 or all. Default: the cargo for this port"),
    ] = {}
    bunker: Annotated[dict[str, str], about("By tank id or group: 300 t, 200 m3, full, or the filling to reach")] = {}
    ballast: Annotated[dict[str, str], about("The same, for the port's water")] = {}
    deballast: Annotated[dict[str, str] | Literal["all"], about("By tank id or group: 300 t, 200 m3 or all")] = {}


def read_consumption(entries: Consumptions, place: Node, condition: Condition) -> tuple[Consumption, ...]:
    found: dict[str, Consumption] = {}
    for written, text in entries.items():
        at, group = place[written], plain_key(written).replace("_", "-")
        tank = next((name for name in condition.ship.tanks if is_same_id(name, written.strip())), None)
        is_made = text.startswith(_MINUS)
        daily = _quantity(_A_DAY.sub("", text[is_made:]).strip())
        if tank is None and group not in get_args(Group):
            at.error(unknown_compartment(written, condition.ship, holds=False))
        elif (tank or group) in found:
            at.error(f"{tank or group} is repeated in another spelling; keep one")
        elif daily is None or daily.measure == "percent":
            at.error(f'consumption of {written} cannot be "{text}"; write what a day uses, as "28 t" or "30 m3"')
        else:
            daily = replace(daily, amount=-daily.amount) if is_made else daily
            found[tank or group] = Consumption(name=tank or group, is_group=not tank, daily=daily, line=at.line)
    return tuple(found.values())


def read_movements(spec: PortWorkSpec, condition: Condition) -> tuple[Movement, ...]:
    movements = []
    for verb in get_args(Verb):
        entries, place = getattr(spec, verb), spec.place[verb]
        if entries == "all":
            movements.append(_everything(verb, place, condition))
            continue
        for name in entries:
            try:
                movements.append(_with_quantity(_named(verb, name, place[name], condition), name, place, condition))
            except ValueError as error:
                place[name].error(str(error))
    return tuple(movements)


def _everything(verb: Verb, place: Node, condition: Condition) -> Movement:
    ship, group = condition.ship, "cargo" if verb == "discharge" else "ballast"
    holds = ship.holds.values() if group == "cargo" else ()
    return Movement(
        verb=verb,
        spaces=(*holds, *(tank for tank in ship.tanks.values() if tank.group == group)),
        weights=tuple(weight.name for weight in condition.weights if weight.group == group),
        has_containers=group == "cargo",
        line=place.line,
    )


def _named(verb: Verb, name: str, at: Node, condition: Condition) -> Movement:
    """The movement of all that `name` stands for: a hold, a tank, the tanks of a group, or a weight."""
    is_cargo = verb in ("load", "discharge")
    spaces = find_compartments(name.strip(), condition.ship, holds_first=is_cargo, ballast_holds=verb in OUTWARD)
    weights = [each.name for each in condition.weights if not spaces and is_same_id(each.name, name.strip())]
    if not (spaces or weights):
        raise ValueError(unknown_compartment(name, condition.ship, holds=is_cargo))
    for space in spaces:
        if isinstance(space, Hold) and not is_cargo:
            tank = next((each.id for each in condition.ship.tanks.values() if each.hold == space.id), None)
            raise ValueError(
                f"{space.id} is a hold; " + (f"as a tank it is {tank}" if tank else f"{verb} needs a tank")
            )
        if isinstance(space, Tank) and verb in ("ballast", "deballast") and space.group not in _TAKE_SEA_WATER:
            raise ValueError(f"{space.id} is a {space.group} tank, not a ballast tank; use bunker, load or discharge")
    return Movement(verb=verb, spaces=tuple(spaces), weights=tuple(weights), line=at.line)


def _with_quantity(movement: Movement, name: str, place: Node, condition: Condition) -> Movement:
    at, is_outward = place[name], movement.verb in OUTWARD
    if isinstance(at.value, dict) and len(movement.spaces) == 1:
        return _with_entry(movement, name, place, condition)
    if not isinstance(at.value, str):
        raise ValueError(f"{name} needs a quantity, such as 300 t; an entry with keys is for one hold or tank")
    text = at.value.strip()
    quantity = _quantity(text)
    if is_outward and text.lower() in ("all", "empty"):
        return movement
    if quantity and (quantity.measure == "mass" or (quantity.measure == "volume" and movement.spaces)):
        return replace(movement, amount=quantity)
    if quantity and quantity.amount and movement.spaces and not is_outward:
        return replace(movement, level=quantity.amount)
    choices = ['"300 t"', *(['"200 m3"'] if movement.spaces else []), *(["all"] if is_outward else [])]
    choices += ["full"] if movement.spaces and not is_outward else []
    raise ValueError(f'{movement.verb} of {name} cannot be "{text}"; write how much is moved: {" or ".join(choices)}')


def _with_entry(movement: Movement, name: str, place: Node, condition: Condition) -> Movement:
    """With the cargo of an entry such as a condition has. A mistake in it is recorded at its own line."""
    (space,), ship = movement.spaces, condition.ship
    if isinstance(space, Hold):
        entry = convert(place[name], HoldLoadSpec, f"hold {space.id}")
        stows = read_hold_loads({name: entry} if entry else {}, place, ship, condition.hold_clearance)
        if stow := stows.get(space.id):
            return replace(
                movement, amount=Quantity("mass", stow.mass), density=stow.density, stow=stow, port=stow.port
            )
    else:
        entry = convert(place[name], TankLoadSpec, f"tank {space.id}")
        if load := read_tank_loads({name: entry} if entry else {}, place, ship).get(space.id):
            return replace(
                movement,
                amount=Quantity("volume", load.volume),
                density=load.density,
                port=read_tank_ports({name: entry}, ship).get(space.id),
            )
    return movement


def _quantity(text: str) -> Quantity | None:
    try:
        return Quantity(*quantity_in_words(text, "this"))
    except ValueError:
        return None
