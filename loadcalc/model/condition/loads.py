"""What a condition puts aboard."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.condition.measurement import Measurement

_TRACE = 1e-7  # t


class TankLoad(Struct, frozen=True):
    volume: float
    density: float
    # With one, the figures above are a first guess, which the pipeline corrects for trim and list.
    measurement: Measurement | None = None
    is_density_typed: bool = False  # in the condition, even if it is the tank's usual one
    fsm: float | None = None  # t.m, given in the condition; it then stands in place of the tank's own


class Layer(Struct, frozen=True, kw_only=True):
    """One lot of bulk cargo in a hold."""

    mass: float
    density: float | None  # of the cargo as stowed: the inverse of its stowage factor
    name: str | None = None
    port: str | None = None  # of discharge

    @property
    def volume(self) -> float | None:
        return self.mass / self.density if self.density else None if self.mass else 0.0


class HoldLoad(Layer, frozen=True, kw_only=True):
    """A hold's bulk cargo. With layers, `mass` is their sum and `density` their mean: make it with `stacked`."""

    heights: tuple[float, ...] = ()  # in equal sections, aft to forward; none for level cargo
    clearance: float = 0.0
    layers: tuple[Layer, ...] = ()  # from the bottom up, if there are several

    @property
    def lots(self) -> tuple[Layer, ...]:
        """From the bottom up. There is at least one."""
        return self.layers or (Layer(mass=self.mass, density=self.density, name=self.name, port=self.port),)


def stacked(lots: Sequence[Layer], clearance: float = 0.0) -> HoldLoad:
    """The cargo that these lots make, from the bottom up. If there are several, each with mass has a density."""
    if len(lots) == 1:
        (lot,) = lots
        return HoldLoad(mass=lot.mass, density=lot.density, name=lot.name, port=lot.port, clearance=clearance)
    mass, volume = sum(lot.mass for lot in lots), sum(lot.volume or 0.0 for lot in lots)
    density = mass / volume if volume else lots[-1].density
    return HoldLoad(mass=mass, density=density, clearance=clearance, layers=tuple(lots))


def lots_at(lots: Sequence[Layer], mass: float) -> tuple[Layer, ...]:
    """The lots when they weigh `mass` tonnes in all. More goes into the top one, and less comes off the top.

    >>> ore, coal = Layer(mass=60.0, density=2.5), Layer(mass=40.0, density=0.8)
    >>> [[lot.mass for lot in lots_at([ore, coal], mass)] for mass in (110, 70, 50)]
    [[60.0, 50.0], [60.0, 10.0], [50]]
    """
    kept = []
    for lot in lots[:-1]:
        if mass <= lot.mass + _TRACE:
            break
        kept.append(lot)
        mass -= lot.mass
    top = lots[len(kept)]
    return (*kept, top if abs(mass - top.mass) < _TRACE else replace(top, mass=mass))


def port_key(port: str) -> str:
    """What two spellings of one port have in common."""
    return " ".join(port.casefold().split())


def is_for(own: str | None, port: str) -> bool:
    """Whether cargo that names the port `own` is for `port`."""
    return own is not None and port_key(own) == port_key(port)
