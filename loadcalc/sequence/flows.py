"""What an operation takes from and adds to each tank and hold. A ValueError says why it cannot be done."""

from collections.abc import Sequence
from math import inf

from msgspec.structs import replace

from loadcalc.model.condition.condition import At, Condition
from loadcalc.model.condition.loads import Layer, is_for
from loadcalc.model.plan.plan import DENSEST_LIQUID, NamedWeight, Operation, Plan, Quantity
from loadcalc.model.plan.schedule import Flow, Run, Stock, Stocks, exchanged, key_of, stock_in
from loadcalc.model.ship.compartments import Hold, Tank
from loadcalc.model.ship.free_surface import NOMINALLY_FULL
from loadcalc.model.ship.weight import volume_of
from loadcalc.model.wording import figure
from loadcalc.planning.advice import in_words
from loadcalc.planning.spaces import poured_heights
from loadcalc.sequence.inventory import clearance_in, density_of, stock_of, weights_in, with_stocks
from loadcalc.stages.loads.hold_totals import refuse_overfill
from loadcalc.stages.loads.hold_weights import weights_in_holds
from loadcalc.stages.loads.holds import layer_heights

Space = Tank | Hold

_EMPTY, _FULL = Quantity("percent", 0.0), Quantity("percent", 100.0)
_ROUNDED_MASS = 0.05  # t: what a quantity written to a tenth of a tonne may be out by
_OTHER_CARGO = 0.02  # a share by which densities must differ for two parcels to be taken as different cargoes
_EXCHANGE_VOLUMES = 3.0


class Mover:
    """Works out one operation, from what is aboard when it starts."""

    def __init__(self, operation: Operation, at: At, plan: Plan, start: Condition, changed: Stocks) -> None:
        self._operation, self._at, self._plan, self._start, self._changed = operation, at, plan, start, changed
        self.warnings: list[str] = []

    def run(self) -> Run:
        """Still without its times."""
        operation = self._operation
        if operation.action == "flow-through":
            return self._flow_through()
        if operation.action == "transfer":
            drawn, flows = self._transfer()
        elif operation.sources:
            drawn = flows = self._drawn(operation.amount, operation.to or _EMPTY)
        else:
            drawn = flows = self._filled([self._incoming_density(space) for space in operation.receivers])
        if any(isinstance(flow.space, NamedWeight) for flow in flows):
            self._check_weights(flows)
        is_measured = all(flow.before.volume is not None and flow.after.volume is not None for flow in drawn)
        return Run(
            operation=operation,
            flows=tuple(flows),
            mass=abs(sum(flow.mass for flow in drawn)),
            volume=abs(sum(flow.volume for flow in drawn)) if is_measured else None,
        )

    def _check_weights(self, flows: Sequence[Flow]) -> None:
        """Refuse more than a hold takes. Query a weight that is worked under bulk cargo."""
        before = with_stocks(self._start, self._changed)
        after = with_stocks(self._start, {**self._changed, **{key_of(flow.space): flow.after for flow in flows}})
        refuse_overfill(after, before)
        names = {flow.space.id for flow in flows}
        for name, weights in weights_in_holds(before if self._operation.sources else after).items():
            if (bulk := before.holds.get(name)) and bulk.volume:
                surface = layer_heights(before.ship.holds[name], bulk, weights)[-1][1]
                if buried := [each.name for each in weights if each.name in names and each.vcg < surface < inf]:
                    self.warnings.append(
                        f"the place of {buried[0]} in {name} is under {figure(bulk.mass, 0)} t of bulk cargo by then; "
                        "check the order of the work"
                    )

    def _stock(self, space: Space) -> Stock:
        return stock_of(space, self._start, self._changed)

    def _room(self, space: Space) -> float:
        if isinstance(space, Tank):
            return space.capacity
        return space.room(clearance_in(space, self._start)) - volume_of(weights_in(space, self._start, self._changed))

    def _incoming_density(self, space: Space) -> float | None:
        operation, plan = self._operation, self._plan
        if isinstance(space, NamedWeight):
            return None
        if operation.density:
            return operation.density
        if isinstance(space, Hold):
            stated = self._start.holds.get(space.id)
            # The stowage factor of a cargo that has been discharged says nothing of the next.
            expected = stated.lots[-1].density if stated and not stated.lots[-1].mass else None
            stock = self._stock(space)
            if stock.layers:
                return plan.cargo_density or expected or stock.layers[-1].density
            return plan.cargo_density or density_of(stock) or expected
        if operation.action != "load" or space.group == "ballast":
            return plan.water_density
        of_the_plan = plan.cargo_density if space.group == "cargo" else None
        if of_the_plan and of_the_plan > DENSEST_LIQUID:
            raise ValueError(f"the plan's cargo, of {of_the_plan:.4g} t/m3, is no liquid; check its density")
        density = of_the_plan or density_of(self._stock(space)) or space.density
        if density is None:
            raise ValueError(f"tank {space.id} has no usual density; give this operation a `density`")
        return density

    def _drawn(self, amount: Quantity | None, to: Quantity) -> list[Flow]:
        """An amount is shared in proportion to what each holds, so that all would run dry together."""
        spaces = self._operation.sources
        stocks = [self._stock(space) for space in spaces]
        if not any(stock.mass for stock in stocks):
            raise ValueError(f"there is nothing in {_ids(spaces)} by then")
        if amount is None:
            kept = [_share_kept(space, stock, to) for space, stock in zip(spaces, stocks, strict=True)]
            self._query_passed([space for space, share in zip(spaces, kept, strict=True) if to.amount and share > 1])
        else:
            held = sum(_measured(space, stock, amount.measure) for space, stock in zip(spaces, stocks, strict=True))
            left, slack = held - amount.amount, min(_ROUNDED_MASS, 0.001 * held)
            if left < -slack:
                raise ValueError(
                    f"{_in_words(amount.amount, amount)} cannot be taken from {_ids(spaces)}, with only "
                    f"{_in_words(held, amount)} there by then; take no more than that, or write `to: empty`"
                )
            kept = [left / held if left > slack else 0.0] * len(spaces)
        parts = zip(spaces, stocks, kept, strict=True)
        return _something(
            [
                Flow(space, stock, self._less(space, stock, share))
                for space, stock, share in parts
                if stock.mass and share < 1
            ],
            spaces,
        )

    def _less(self, space: Space, stock: Stock, kept: float) -> Stock:
        if not kept:
            return Stock()
        if stock.layers:
            by_mass = (self._operation.amount or self._operation.to or _EMPTY).measure == "mass"
            return stock.part(
                stock.mass * kept if by_mass else _mass_within(stock.layers, (stock.volume or 0.0) * kept)
            )
        return self._levelled(space, stock, stock.mass * kept, None if stock.volume is None else stock.volume * kept)

    def _levelled(self, space: Space, before: Stock, mass: float, volume: float | None) -> Stock:
        """A heap keeps its shape as it rises or falls."""
        if not (before.heights and isinstance(space, Hold) and space.depth and volume):
            return Stock(mass, volume)
        ceiling = space.depth - clearance_in(space, self._start)
        return Stock(mass, volume, poured_heights(before.heights, space.depth * volume / space.capacity, ceiling))

    def _filled(self, densities: Sequence[float | None]) -> list[Flow]:
        spaces, amount = self._operation.receivers, self._operation.amount
        if amount:
            masses = self._shared(amount, densities)
        else:
            to = self._operation.to or self._usual_filling()
            masses = [self._mass_to(space, to, density) for space, density in zip(spaces, densities, strict=True)]
            self._query_passed([space for space, mass in zip(spaces, masses, strict=True) if mass < -_ROUNDED_MASS])
        parts = zip(spaces, masses, densities, strict=True)
        return _something([self._more(space, mass, density) for space, mass, density in parts if mass > 1e-6], spaces)

    def _usual_filling(self) -> Quantity:
        tanker = self._plan.tanker
        return Quantity("percent", tanker.max_ballast_fill) if tanker and self._at == "harbour" else _FULL

    def _shared(self, amount: Quantity, densities: Sequence[float | None]) -> list[float]:
        """Tonnes for each, in proportion to the room in it, so that all would be full together."""
        spaces = self._operation.receivers
        stocks = [self._stock(space) for space in spaces]
        if unknown := [
            space
            for space, stock, density in zip(spaces, stocks, densities, strict=True)
            if density is None or stock.volume is None
        ]:
            if amount.measure == "volume":
                raise ValueError(_needs_stowage(unknown[0]))
            return [amount.amount * space.capacity / sum(each.capacity for each in spaces) for space in spaces]
        rooms = [
            max(0.0, self._room(space) - (stock.volume or 0.0)) for space, stock in zip(spaces, stocks, strict=True)
        ]
        masses = [room * (density or 0.0) for room, density in zip(rooms, densities, strict=True)]
        most = sum(masses if amount.measure == "mass" else rooms)
        if amount.amount > most + min(_ROUNDED_MASS, 0.001 * most):
            raise ValueError(
                f"{_in_words(amount.amount, amount)} would overfill {_ids(spaces)}, with room for only "
                f"{_in_words(most, amount)} by then; put in no more than that"
            )
        return [mass * min(1.0, amount.amount / most) for mass in masses]

    def _mass_to(self, space: Space, to: Quantity, density: float | None) -> float:
        stock = self._stock(space)
        if to.measure == "mass":
            return to.amount - stock.mass
        if density is None or stock.volume is None:
            raise ValueError(_needs_stowage(space))
        volume = self._room(space) if to == _FULL else _target(space, to)
        return (volume - stock.volume) * density

    def _more(self, space: Space, mass: float, density: float | None) -> Flow:
        self._refuse_shared_space(space)
        before, room = self._stock(space), self._room(space)
        self._refuse_other_port(space, before)
        if isinstance(space, NamedWeight):
            return Flow(space, before, Stock(before.mass + mass, None))
        if density is None and len(before.layers) > 1:
            raise ValueError(f"hold {space.id} has layers, so what goes on top needs a stowage_factor; give one")
        if density is None or before.volume is None:
            self.warnings.append(f"hold {space.id} has cargo of no stowage_factor, so whether it fits is not checked")
            return Flow(space, before, Stock(before.mass + mass, None))
        volume, slack = before.volume + mass / density, min(_ROUNDED_MASS / density, 0.001 * room)
        if volume > room + slack:
            raise ValueError(
                f"{figure(mass, 1)} t at {density:.4g} t/m3 would overfill {space.id}, with room for only "
                f"{figure((room - before.volume) * density, 1)} t by then; put in no more than that"
            )
        if volume > room * (1 - 1e-12):
            volume, mass = room, (room - before.volume) * density
        if isinstance(space, Hold) and not before.heights:
            return Flow(space, before, stock_in(self._topped(space, before.layers, mass, density)))
        if (present := density_of(before)) and abs(present / density - 1) > _OTHER_CARGO and _is_cargo(space):
            self.warnings.append(
                f"{space.id} gets cargo of {density:.4g} t/m3 on top of {present:.4g} t/m3; they are taken as "
                "evenly mixed, though a heavier layer on top would raise G"
            )
        return Flow(space, before, self._levelled(space, before, before.mass + mass, volume))

    def _refuse_other_port(self, space: Space, before: Stock) -> None:
        """Only level cargo of known volume can be kept apart from what is under it."""
        port, cargo = self._operation.port, self._start.holds.get(space.id) if isinstance(space, Hold) else None
        own = cargo.port if cargo else self._start.tank_ports.get(space.id)
        if port and before.mass and not before.layers and not is_for(own, port):
            raise ValueError(f"cargo for {port} would mix with what is in {space.id}; give both one port")

    def _topped(self, hold: Hold, layers: tuple[Layer, ...], mass: float, density: float) -> tuple[Layer, ...]:
        """More of the top lot joins it. Other cargo is a new layer, named as an empty entry in the condition is."""
        name, port = self._operation.name, self._operation.port
        stated = self._start.holds[hold.id].lots[-1] if hold.id in self._start.holds else None
        if stated and not stated.mass and (port is None or is_for(stated.port, port)):
            name, port = name or stated.name, port or stated.port
        if layers:
            top = layers[-1]
            is_alike = abs((top.density or density) / density - 1) <= _OTHER_CARGO
            if is_alike and name in (None, top.name) and (port is None or is_for(top.port, port)):
                mean = density if top.density == density else (top.mass + mass) / ((top.volume or 0.0) + mass / density)
                return (*layers[:-1], replace(top, mass=top.mass + mass, density=mean))
        return (*layers, Layer(mass=mass, density=density, name=name, port=port))

    def _refuse_shared_space(self, space: Space) -> None:
        ship = self._start.ship
        if isinstance(space, NamedWeight):
            for name in space.holds:
                self._refuse_shared_space(ship.holds[name])
            return
        if isinstance(space, Tank):
            hold = ship.holds.get(space.hold or "")
            weights = weights_in(hold, self._start, self._changed) if hold else []
            if hold and (mass := self._stock(hold).mass + sum(each.mass for each in weights)):
                raise ValueError(
                    f"tank {space.id} is hold {space.hold}, which has {figure(mass, 1)} t of cargo then; "
                    "discharge that first"
                )
            return
        for tank in ship.tanks.values():
            if tank.hold == space.id and (mass := self._stock(tank).mass):
                raise ValueError(
                    f"hold {space.id} is tank {tank.id}, which has {figure(mass, 1)} t of water then; "
                    "deballast it first"
                )

    def _transfer(self) -> tuple[list[Flow], list[Flow]]:
        """What is drawn, and all the flows."""
        operation = self._operation
        everything = self._drawn(None, _EMPTY)
        density = sum(flow.mass for flow in everything) / sum(flow.volume for flow in everything)
        densities = [density] * len(operation.receivers)
        if operation.amount or operation.to:
            filled = self._filled(densities)
            drawn = self._drawn(Quantity("mass", sum(flow.mass for flow in filled)), _EMPTY)
        else:
            masses = self._shared(Quantity("mass", -sum(flow.mass for flow in everything)), densities)
            parts = zip(operation.receivers, masses, strict=True)
            drawn, filled = everything, [self._more(space, mass, density) for space, mass in parts if mass]
        if len(groups := list(dict.fromkeys(flow.group for flow in (*drawn, *filled)))) > 1:
            self.warnings.append(f"this transfer is between tanks of different groups: {in_words(groups)}")
        return drawn, [*drawn, *filled]

    def _flow_through(self) -> Run:
        operation = self._operation
        density, volumes = operation.density or self._plan.water_density, operation.volumes
        flows = []
        for tank in operation.receivers:
            before = self._stock(tank)
            volume = before.volume or 0.0
            if (percent := 100 * volume / tank.capacity) < NOMINALLY_FULL - 1e-6:
                raise ValueError(
                    f"{tank.id} is {percent:.1f} % full by then, and water flows only through a full tank; "
                    "ballast it first"
                )
            mass = before.mass + (volume * density - before.mass) * exchanged(volumes)
            flows.append(Flow(tank, before, Stock(mass + (tank.capacity - volume) * density, tank.capacity), volumes))
        if volumes < _EXCHANGE_VOLUMES:
            self.warnings.append(
                f"{volumes:g} volumes exchange about {100 * exchanged(volumes):.0f} % of the water; "
                "the Ballast Water Management Convention (D-1) asks for 95 %, or three volumes"
            )
        pumped = volumes * sum(tank.capacity for tank in operation.receivers)
        return Run(operation=operation, flows=tuple(flows), mass=pumped * density, volume=pumped)

    def _query_passed(self, spaces: Sequence[Space]) -> None:
        if spaces:
            self.warnings.append(f"already past that level by then, and left alone: {_ids(spaces)}")


def _mass_within(layers: Sequence[Layer], volume: float) -> float:
    """The mass of the lowest `volume` m3."""
    mass = 0.0
    for layer in layers:
        taken = min(volume, layer.volume or 0.0)
        mass, volume = mass + taken * (layer.density or 0.0), volume - taken
    return mass


def _share_kept(space: Space, stock: Stock, to: Quantity) -> float:
    if not to.amount or not stock.mass:
        return 0.0
    share = _target(space, to) / _measured(space, stock, to.measure)
    return 1.0 if abs(share - 1) < 1e-9 else share


def _target(space: Space, to: Quantity) -> float:
    return space.capacity * to.amount / 100 if to.measure == "percent" else to.amount


def _measured(space: Space, stock: Stock, measure: str) -> float:
    if measure == "mass":
        return stock.mass
    if stock.volume is None:
        raise ValueError(_needs_stowage(space))
    return stock.volume


def _something(flows: list[Flow], spaces: Sequence[Space]) -> list[Flow]:
    if not flows:
        raise ValueError(f"this moves nothing: by then, that level is already reached or passed in {_ids(spaces)}")
    return flows


def _is_cargo(space: Space) -> bool:
    return isinstance(space, Hold) or space.group == "cargo"


def _needs_stowage(space: Space) -> str:
    if isinstance(space, NamedWeight):
        return f"{space.id} is a weight, so it is moved by its mass; give tonnes"
    return f"the cargo in hold {space.id} has no stowage_factor to turn a volume into tonnes; give one, or use tonnes"


def _ids(spaces: Sequence[Space]) -> str:
    return in_words([space.id for space in spaces])


def _in_words(amount: float, like: Quantity) -> str:
    return f"{figure(amount, 1)} {'t' if like.measure == 'mass' else 'm3'}"
