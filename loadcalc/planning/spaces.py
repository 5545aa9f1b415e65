"""A tank or a hold whose contents a planner may change."""

from collections.abc import Sequence
from math import floor, log10

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import HoldLoad, Layer, TankLoad, lots_at, stacked
from loadcalc.model.results.gz_curve import find_root
from loadcalc.model.results.result import Item, Result
from loadcalc.model.rule_book import GRAIN
from loadcalc.model.ship.compartments import Hold, Tank
from loadcalc.rules.grain import FILLED, grain_heeling_moment
from loadcalc.stages.loads.free_surface import slack_moment
from loadcalc.stages.loads.holds import layer_items, weights_with_volume, with_layers_joined
from loadcalc.stages.loads.tanks import tank_item

_HEIGHT_DECIMALS = 5


class Span(Struct, frozen=True):
    """A range of masses within which no free surface, of liquid or of grain, starts or stops."""

    low: float
    high: float
    slack: bool = False


def _within(spans: Sequence[Span], least: float, most: float) -> list[Span]:
    cut = [replace(span, low=max(span.low, least), high=min(span.high, most)) for span in spans]
    return [span for span in cut if span.low <= span.high]


class TankSpace(Struct, frozen=True, kw_only=True):
    compartment: Tank
    density: float  # of what is added
    mass: float  # as the condition has it
    surplus: float = 0.0  # t by which a residue of the last cargo outweighs the same volume of the new
    least: float = 0.0
    most: float
    barred: tuple[tuple[float, float], ...] = ()  # masses between which it may not be left
    is_pressed: bool = False  # it may not be left only just outside the range in which its free surface counts

    @property
    def full(self) -> float:
        return self.mass_at(100.0)

    def mass_at(self, percent: float) -> float:
        """The mass at a filling that is above any residue."""
        return percent and self.compartment.capacity * (percent / 100) * self.density + self.surplus

    @property
    def room(self) -> float:
        """What would go in, whatever the limits say."""
        return self.full

    def load(self, mass: float) -> TankLoad:
        density = _mean_density(self, mass, self.density)
        return TankLoad(self.compartment.capacity if mass == self.full else mass / density, density)

    def nudged(self, mass: float, extra: float) -> TankLoad:
        """Heavier by density, not by level, so that no free surface appears or goes."""
        volume = self.load(mass).volume or self.compartment.capacity
        return TankLoad(volume, (mass + extra) / volume)

    def item(self, mass: float, condition: Condition) -> Item:
        return tank_item(self.compartment, self.load(mass), condition)

    def spans(self, condition: Condition, step: float) -> list[Span]:
        tank, band = self.compartment, condition.ship.free_surface
        lower, upper = self.mass_at(band.above), self.mass_at(band.below)
        spans = [Span(0.0, max(0.0, lower - step)), Span(min(upper + step, self.full), self.full)]
        if self.is_pressed and tank.group != "cargo":
            spans = [Span(0.0, 0.0), Span(max(spans[1].low, self.most), self.full)]
        may_be_slack = slack_moment(tank, self.density, band) is not None
        if may_be_slack:
            spans.insert(1, Span(lower + step, upper - step, slack=True))
        elif tank.group == "cargo":
            del spans[1]
        for low, high in self.barred:
            below = [replace(span, high=min(span.high, max(0.0, low - step))) for span in spans]
            spans = [*below, *(replace(span, low=max(span.low, min(high + step, self.full))) for span in spans)]
        allowed = _within(spans, self.least, self.most)
        # What is there now may lie in the narrow gap between two spans, and so may the most.
        for mass in dict.fromkeys((self.mass, self.most)):
            is_barred = any(low < mass < high for low, high in self.barred) or not self.least <= mass <= self.most
            if not is_barred and not any(span.low <= mass <= span.high for span in allowed):
                allowed += [Span(mass, mass)] if mass == self.mass or may_be_slack else []
        return allowed or [Span(self.mass, self.mass)]


class HoldSpace(Struct, frozen=True, kw_only=True):
    compartment: Hold
    cargo: HoldLoad  # as the condition has it, with the density that more will have
    surplus: float = 0.0  # t by which a residue of the last cargo outweighs the same volume of the new
    least: float = 0.0
    most: float
    room: float  # what would go in, whatever the limits say
    layers: tuple[Layer, ...] = ()  # if there are several, or will be; what is added goes into the last

    @property
    def mass(self) -> float:
        return self.cargo.mass

    @property
    def full(self) -> float | None:
        return self.cargo.density and self.compartment.capacity * self.cargo.density + self.surplus

    def load(self, mass: float) -> HoldLoad:
        hold, cargo = self.compartment, self.cargo
        if self.layers:
            return stacked(lots_at(self.layers, mass), cargo.clearance)
        if self.surplus and cargo.density:
            return replace(cargo, mass=mass, density=_mean_density(self, mass, cargo.density), heights=())
        if not (cargo.heights and hold.depth and self.full) or mass == cargo.mass:
            return replace(cargo, mass=mass)
        heights = poured_heights(cargo.heights, hold.depth * mass / self.full, hold.depth - cargo.clearance)
        return replace(cargo, mass=self.full * sum(heights) / len(heights) / hold.depth, heights=heights)

    def nudged(self, mass: float, extra: float) -> HoldLoad:
        """Heavier by density, not by level, so that no surface of grain appears or goes."""
        load = self.load(mass)
        if load.layers and load.mass:
            lots = list(load.layers)
            at = max(range(len(lots)), key=lambda index: (min(lots[index].mass, 2 * abs(extra)), index))
            heavier = lots[at].mass + extra
            lots[at] = replace(lots[at], mass=heavier, density=heavier / (lots[at].volume or 1.0))
            return stacked(lots, load.clearance)
        load = stacked(load.lots[-1:], load.clearance) if load.layers else load
        volume = load.density and (load.mass / load.density or self.compartment.capacity)
        density = (load.mass + extra) / volume if volume else None
        return replace(load, mass=load.mass + extra, density=density, heights=load.heights if load.mass else ())

    def item(self, mass: float, condition: Condition) -> Item:
        weights = weights_with_volume(condition).get(self.compartment.id, ())
        return with_layers_joined(layer_items(self.compartment, self.load(mass), weights))[0]

    def grain_moment(self, mass: float, condition: Condition) -> float:
        if GRAIN not in condition.rules:
            return 0.0
        loaded = replace(condition, holds={self.compartment.id: self.load(mass)})
        return grain_heeling_moment(self.item(mass, loaded), loaded)

    def spans(self, condition: Condition, step: float) -> list[Span]:
        if GRAIN not in condition.rules or not self.full:
            return [Span(self.least, self.most)]
        filled = self.full * FILLED / 100
        spans = [Span(0.0, 0.0), Span(step, filled - step, slack=True), Span(filled + step, self.most)]
        return _within(spans, self.least, self.most) or [Span(self.least, self.most)]


Space = TankSpace | HoldSpace


def _mean_density(space: Space, mass: float, added: float) -> float:
    """Of this mass in the space, where what is over its residue has the density `added`."""
    if not space.surplus:
        return added
    blended = max(mass, space.mass)
    return blended * added / (blended - space.surplus)


def poured_heights(heights: Sequence[float], mean: float, ceiling: float) -> tuple[float, ...]:
    """A heap raised or lowered evenly to a new mean height, between the floor and the ceiling.

    >>> poured_heights([2.0, 9.0], mean=7.5, ceiling=10.0)
    (5.0, 10.0)
    """

    def raised(rise: float) -> list[float]:
        return [min(max(height + rise, 0.0), ceiling) for height in heights]

    wanted = min(max(mean, 0.0), ceiling) * len(heights)
    rise = find_root(lambda each: sum(raised(each)) - wanted, -max(heights), ceiling - min(heights))
    return tuple(round(height, _HEIGHT_DECIMALS) for height in raised(rise))


def with_masses(condition: Condition, spaces: Sequence[Space], masses: Sequence[float]) -> Condition:
    tanks, holds = dict(condition.tanks), dict(condition.holds)
    for space, mass in zip(spaces, masses, strict=True):
        if mass == space.mass:
            continue
        if isinstance(space, TankSpace):
            tanks[space.compartment.id] = space.load(mass)
        else:
            holds[space.compartment.id] = space.load(mass)
    return replace(condition, tanks=tanks, holds=holds)


def mass_step(result: Result) -> float:
    """The finest mass that is advised, in tonnes: about a millionth of the displacement, and 0.01 t at most."""
    return float(10.0 ** min(-2, floor(log10(result.totals.displacement_t)) - 5))


def rounded_mass(space: Space, mass: float, step: float) -> float:
    """As it will be written, so that what is tried is what the user gets."""
    for exact in (space.mass, space.least, space.most):
        if abs(mass - exact) < step / 2:
            return exact
    return round(mass, round(-log10(step)))
