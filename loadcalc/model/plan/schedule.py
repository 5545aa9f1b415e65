"""A plan laid out in time: what each tank and hold contains at any moment. Times are hours from its start."""

from math import exp

from msgspec import Struct

from loadcalc.model.condition.loads import Layer, lots_at
from loadcalc.model.curve import ROUNDING, blend
from loadcalc.model.plan.plan import Operation, Step
from loadcalc.model.ship.compartments import Hold, Tank


class Stock(Struct, frozen=True):
    """What a tank or a hold contains."""

    mass: float = 0.0
    volume: float | None = 0.0  # None for cargo of no known stowage factor
    heights: tuple[float, ...] = ()
    layers: tuple[Layer, ...] = ()  # of level cargo in a hold, from the bottom up, where its volume is known

    def part(self, mass: float) -> "Stock":
        """The lowest `mass` tonnes of its layers."""
        return stock_in(lots_at(self.layers, mass))


def stock_in(layers: tuple[Layer, ...]) -> Stock:
    return Stock(sum(each.mass for each in layers), sum(each.volume or 0.0 for each in layers), (), layers)


class Flow(Struct, frozen=True):
    """What an operation does to one tank or hold."""

    space: Tank | Hold
    before: Stock
    after: Stock
    flushed: float = 0.0  # times its volume that is pumped through it

    @property
    def mass(self) -> float:
        return self.after.mass - self.before.mass

    @property
    def volume(self) -> float:
        return (self.after.volume or 0.0) - (self.before.volume or 0.0)

    @property
    def group(self) -> str:
        return self.space.group if isinstance(self.space, Tank) else "cargo"

    @property
    def is_cargo_tank(self) -> bool:
        return isinstance(self.space, Tank) and self.space.group == "cargo"

    def at(self, share: float) -> Stock:
        """With this share of the operation done."""
        before, after = self.before, self.after
        if not 0 < share < 1:
            return after if share >= 1 else before
        if (fuller := after if self.mass > 0 else before).layers:
            return fuller.part(blend(before.mass, after.mass, share))
        if self.flushed:
            share = exchanged(self.flushed * share) / exchanged(self.flushed)
        volume = None if before.volume is None or after.volume is None else blend(before.volume, after.volume, share)
        ends = zip(before.heights, after.heights or [0.0] * len(before.heights), strict=True)
        return Stock(blend(before.mass, after.mass, share), volume, tuple(blend(*each, share) for each in ends))

    def share_at(self, percent: float) -> float:
        """The share of the operation at which the space is so full; outside 0 to 1 if it never is."""
        return (self.space.capacity * percent / 100 - (self.before.volume or 0.0)) / self.volume


def exchanged(volumes: float) -> float:
    """The share of new water in a well mixed tank after flow-through exchange: 1 - e^-n.

    Args:
        volumes: The number n of tank volumes pumped through.

    Returns:
        The share, from 0 to 1.

    >>> round(exchanged(3), 3)
    0.95
    """
    return 1 - exp(-volumes)


class Phase(Struct, frozen=True, kw_only=True):
    """Part of an operation, at one rate."""

    name: str  # initial, full, topping-off, reduced or stripping
    start: float
    end: float
    share_before: float
    share_after: float

    @property
    def pace(self) -> float:
        """The share of the operation that is done in an hour."""
        return (self.share_after - self.share_before) / (self.end - self.start)


class Run(Struct, frozen=True, kw_only=True):
    """An operation, with its quantities and times."""

    operation: Operation
    flows: tuple[Flow, ...]
    mass: float  # that goes through the pump or the loader
    volume: float | None
    phases: tuple[Phase, ...] = ()

    @property
    def start(self) -> float:
        return self.phases[0].start

    @property
    def end(self) -> float:
        return self.phases[-1].end

    @property
    def is_ballast(self) -> bool:
        return self.operation.action in ("ballast", "deballast", "flow-through") or all(
            flow.group == "ballast" for flow in self.flows
        )

    @property
    def filled_cargo_tanks(self) -> list[Flow]:
        return [flow for flow in self.flows if flow.is_cargo_tank and flow.volume > 0]

    def rates(self, phase: Phase) -> tuple[float, float | None]:
        """The rate during a phase, in t/h and, if the volume is known, in m3/h."""
        return self.mass * phase.pace, None if self.volume is None else self.volume * phase.pace

    def share(self, hours: float) -> float:
        for phase in self.phases:
            if hours <= phase.start + ROUNDING:
                return phase.share_before
            if hours < phase.end - ROUNDING:
                return phase.share_before + phase.pace * (hours - phase.start)
        return 1.0

    def time_of(self, share: float) -> float:
        phase = next((each for each in self.phases if share <= each.share_after and each.pace), None)
        return self.end if phase is None else phase.start + (share - phase.share_before) / phase.pace


Stocks = dict[tuple[type, str], Stock]  # by kind and id, since a tank and a hold may have one id


def key_of(space: Tank | Hold) -> tuple[type, str]:
    return type(space), space.id


class TimedStep(Struct, frozen=True, kw_only=True):
    number: int
    step: Step
    start: float
    end: float
    runs: tuple[Run, ...]
    changed: Stocks  # by the steps before it

    def stocks_at(self, hours: float) -> Stocks:
        """Of every space that the plan has touched by then."""
        stocks = dict(self.changed)
        for run in self.runs:
            if share := run.share(hours):
                stocks.update((key_of(flow.space), flow.at(share)) for flow in run.flows)
        return stocks


class Schedule(Struct, frozen=True):
    steps: tuple[TimedStep, ...]
    warnings: tuple[str, ...] = ()

    @property
    def end(self) -> float:
        return self.steps[-1].end

    @property
    def runs(self) -> list[Run]:
        return [run for step in self.steps for run in step.runs]
