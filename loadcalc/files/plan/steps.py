"""Reads the steps of a plan."""

from typing import Annotated, cast

from msgspec import Meta

from loadcalc.files.compartment_names import find_compartments, is_same_id, split_names, unknown_compartment
from loadcalc.files.condition.hold_loads import StowageFactor
from loadcalc.files.condition.tank_loads import quantity_in_words
from loadcalc.files.plan.rates import read_duration, read_rate
from loadcalc.files.spec import Spec, about
from loadcalc.files.values.quantities import CargoDensity, measure_of, split_unit
from loadcalc.files.yaml_tree import Node
from loadcalc.model.condition.condition import At, Condition
from loadcalc.model.plan.plan import DENSEST_LIQUID, Action, NamedWeight, Operation, Quantity, Step
from loadcalc.model.ship.compartments import Hold, Tank
from loadcalc.model.ship.ship import Ship

_Ids = str | list[str] | None
_KEYS_OF = {
    "load": ("amount", "to", "density", "stowage_factor", "port", "name"),
    "discharge": ("amount", "to"),
    "ballast": ("amount", "to", "density"),
    "deballast": ("amount", "to"),
    "transfer": ("into", "amount", "to"),
    "flow_through": ("density", "volumes"),
}
_FOR_BALLAST = ("ballast", "deballast", "flow_through")
_NO_LIMIT = 1e12  # m3
_WATER = 0.9, 1.3  # t/m3


class OperationSpec(Spec):
    """One pour, or one run of a pump. Several tanks or holds in it start and finish together."""

    load: Annotated[
        _Ids, about("What to load: a hold's or tank's id, a group of tanks, a weight's name, or a list")
    ] = None
    discharge: Annotated[_Ids, about("What to discharge")] = None
    ballast: Annotated[_Ids, about("Tanks to fill from the sea")] = None
    deballast: Annotated[_Ids, about("Tanks to pump to the sea")] = None
    transfer: Annotated[_Ids, about("Tanks to pump from, into others")] = None
    flow_through: Annotated[_Ids, about("Full ballast tanks to exchange by overflowing them")] = None
    into: Annotated[_Ids, about("The tanks that a transfer fills")] = None
    amount: Annotated[str | None, about("How much in all: 5000 t or 800 m3")] = None
    to: Annotated[
        str | None, about("What each is left with (in a transfer, each that is filled): full, empty, 90%, 500 t")
    ] = None
    rate: Annotated[str | None, about("For all together: 2000 t/h or 1500 m3/h; default the plan's")] = None
    density: Annotated[CargoDensity | None, about("Of what comes aboard, t/m3")] = None
    stowage_factor: Annotated[StowageFactor | None, about("Of what comes aboard, m3/t")] = None
    port: Annotated[str | None, about("The port of discharge of what is loaded into a hold")] = None
    name: Annotated[str | None, about("The name of what is loaded into a hold")] = None
    volumes: Annotated[
        Annotated[float, Meta(gt=0, le=20)] | None, about("Times its volume to pump through each tank; default 3")
    ] = None
    after: Annotated[
        str | None, about("When it starts: so long into the step, or `previous` to follow the operation above")
    ] = None


class StepSpec(Spec):
    """Operations that run at once. The next step starts when the last of them ends."""

    name: Annotated[str | None, about("Printed as the step's comment")] = None
    at: Annotated[At, about("Which limits apply during this step")] = "sea"
    operations: Annotated[list[OperationSpec], about("What is done")] = []
    wait: Annotated[str | None, about("A pause once they are done, as for a draft check: 30 min")] = None


def read_step(spec: StepSpec, condition: Condition) -> Step:
    written = spec.place.get("operations")
    if spec.wait is None and not (written and written.value):
        spec.place.error("this step does nothing; give it `operations` or a `wait`")
    operations = [_operation(each, condition, is_first=not index) for index, each in enumerate(spec.operations)]
    return Step(
        name=spec.name or "",
        at=spec.at,
        operations=tuple(each for each in operations if each),
        wait=read_duration(spec.wait, spec.place, "wait") or 0.0,
        line=spec.place.line,
    )


def stated_density(density: float | None, stowage_factor: float | None, place: Node) -> float | None:
    if density and stowage_factor:
        place["density"].error("both stowage_factor and density are given; keep one")
    return 1 / stowage_factor if stowage_factor else density


def _operation(spec: OperationSpec, condition: Condition, *, is_first: bool) -> Operation | None:
    verbs = [verb for verb in _KEYS_OF if getattr(spec, verb) is not None]
    if len(verbs) != 1:
        found = f"has {' and '.join(verbs)}; give each a dash of its own" if verbs else "has none; add one"
        spec.place.error(f"an operation is one of {', '.join(_KEYS_OF)}, but this {found}")
        return None
    verb = verbs[0]
    _check_keys(spec, verb)
    named, into = _compartments(spec, verb, condition), _compartments(spec, "into", condition)
    if both := [each.id for each in named if each in into]:
        spec.place["into"].error(f"{', '.join(both)} cannot be pumped into itself; name another tank")
    is_outward = verb in ("discharge", "deballast", "transfer")
    density = stated_density(spec.density, spec.stowage_factor, spec.place)
    low, high = _WATER if verb in _FOR_BALLAST else (0.0, DENSEST_LIQUID)
    if density and not low <= density <= high and any(isinstance(each, Tank) for each in named):
        spec.place["density"].error(f"a density of {density:g} t/m3 is not that of this liquid; check the figure")
    for key in ("port", "name"):
        if getattr(spec, key) and verb == "load" and any(type(each) is not Hold for each in named):
            spec.place[key].error(
                f"{key} is for bulk cargo in a hold; give a tank or a weight its own in the condition"
            )
    return Operation(
        action=cast(Action, verb.replace("_", "-")),
        sources=named if is_outward else (),
        receivers=into if is_outward else named,
        amount=_quantity(spec, "amount"),
        to=_quantity(spec, "to"),
        rate=read_rate(spec.rate, spec.place, "rate"),
        density=density,
        name=spec.name or None,
        port=spec.port or None,
        volumes=spec.volumes or 3.0,
        after=_after(spec, is_first=is_first),
        line=spec.place.line,
    )


def _check_keys(spec: OperationSpec, verb: str) -> None:
    for key in sorted({key for keys in _KEYS_OF.values() for key in keys} - set(_KEYS_OF[verb])):
        if getattr(spec, key) is not None:
            spec.place[key].error(f"{key} has no meaning with {verb}, which takes {', '.join(_KEYS_OF[verb])}")
    if spec.amount is not None and spec.to is not None:
        spec.place["to"].error("both amount and to are given; keep one")
    if verb == "load" and spec.amount is None and spec.to is None:
        spec.place.error("load needs a quantity; add `amount: 5000 t`, or `to: 98%`")
    if verb == "transfer" and spec.into is None:
        spec.place.error("a transfer needs the tanks that it fills; add `into`")


def _quantity(spec: OperationSpec, key: str) -> Quantity | None:
    if (text := getattr(spec, key)) is None:
        return None
    try:
        quantity = Quantity(*quantity_in_words(text, f"`{key}`"))
    except ValueError as error:
        number, unit = split_unit(text)
        message = str(error)
        if measure_of(text) == "length":
            message = f"`{key}` takes no sounding or ullage; write {'%, ' if key == 'to' else ''}t or m3"
        elif key == "amount" and not unit and number[-1:].isdigit():
            message = f'`amount`: is {text} tonnes or m3? Write "{text} t" or "{text} m3"'
        spec.place[key].error(message)
        return None
    if key == "amount" and (quantity.measure == "percent" or not quantity.amount):
        spec.place[key].error(f'amount cannot be "{text}"; give so many t or m3, or a filling with `to`')
    return quantity


def _after(spec: OperationSpec, *, is_first: bool) -> float | None:
    if spec.after is None or spec.after.lower() != "previous":
        return read_duration(spec.after, spec.place, "after") or 0.0
    if is_first:
        spec.place["after"].error("this is the first operation of its step, so it follows none; delete `after`")
    return None


def _compartments(spec: OperationSpec, key: str, condition: Condition) -> tuple[Tank | Hold, ...]:
    given, place, ship = getattr(spec, key), spec.place[key], condition.ship
    if given is None:
        return ()
    texts = [given] if isinstance(given, str) else given
    weights = {text: named for text in texts if key in ("load", "discharge") and (named := _weight(text, condition))}
    names = [name for text in texts for name in ([text] if text in weights else split_names(text, ship))]
    if not names:
        place.error(f"{key} names nothing; give the id of a tank or a hold")
    found = [
        each for name in names for each in ([weights[name]] if name in weights else _named(name, key, place, ship))
    ]
    ids = [each.id for each in found]
    if repeated := [name for name in dict.fromkeys(ids) if ids.count(name) > 1]:
        place.error(f"{key} names {', '.join(repeated)} twice; keep one")
    if len({type(each) for each in found}) > 1:
        kinds = "weights and spaces" if weights else "holds and tanks"
        place.error(f"{key} names both {kinds}; give each kind an operation of its own")
    if key in _FOR_BALLAST:
        for tank in found:
            if isinstance(tank, Tank) and tank.group not in ("ballast", "other"):
                place.error(f"{tank.id} is a {tank.group} tank, not a ballast tank; use load or discharge for it")
    return tuple(found)


def _weight(name: str, condition: Condition) -> NamedWeight | None:
    """The weights of this name, unless a hold, a tank or a group has it too."""
    if find_compartments(name, condition.ship, holds_first=True, ballast_holds=True):
        return None
    own = next((each.name for each in condition.weights if is_same_id(each.name, name)), None)
    if own is None:
        return None
    holds = tuple(dict.fromkeys(each.hold for each in condition.weights if each.name == own and each.hold))
    return NamedWeight(id=own, name=own, capacity=_NO_LIMIT, centre=None, holds=holds)


def _named(name: str, key: str, place: Node, ship: Ship) -> list[Tank | Hold]:
    takes_holds = key in ("load", "discharge")
    found = find_compartments(name, ship, holds_first=takes_holds, ballast_holds=True)
    if not found:
        place.error(unknown_compartment(name, ship, holds=takes_holds))
    elif isinstance(found[0], Hold) and not takes_holds:
        flooded = [tank.id for tank in ship.tanks.values() if tank.hold == found[0].id]
        advice = f"as a tank it is {flooded[0]}" if flooded else "use load or discharge for it"
        place.error(f"{key} is for tanks, but {found[0].id} is a hold; {advice}")
        return []
    return found
