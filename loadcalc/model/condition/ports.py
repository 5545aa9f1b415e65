"""The ports of discharge that a condition names."""

from collections.abc import Iterable

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import port_key


def sum_by_port(lots: Iterable[tuple[str | None, float]]) -> dict[str, float]:
    """Tonnes for each port, under its first spelling.

    >>> sum_by_port([("Ghent", 10.0), (None, 1.0), ("GHENT", 5.0)])
    {'Ghent': 15.0}
    """
    spellings: dict[str, str] = {}
    masses: dict[str, float] = {}
    for port, mass in lots:
        if port:
            name = spellings.setdefault(port_key(port), port)
            masses[name] = masses.get(name, 0.0) + mass
    return masses


def cargo_by_port(condition: Condition) -> dict[str, float]:
    """Tonnes for each port, from the holds, the tanks and the weights."""
    tanks = ((condition.tank_ports.get(name), load.volume * load.density) for name, load in condition.tanks.items())
    layers = ((lot.port, lot.mass) for load in condition.holds.values() for lot in load.lots)
    return sum_by_port([*layers, *tanks, *((each.port, each.mass) for each in condition.weights)])
