"""Tanks and holds whose shapes take up the same space."""

from itertools import combinations

from loadcalc.files.yaml_tree import Node
from loadcalc.model.ship.ship import Ship

_MOST_SHARED = 0.02  # of the smaller


def warn_of_overlaps(place: Node, ship: Ship) -> None:
    """Warn of spaces that overlap. It is not an error, because a small tank may be inside a large one."""
    shaped = [each for each in (*ship.tanks.values(), *ship.holds.values()) if each.shape]
    for one, other in combinations(shaped, 2):
        shared = one.shape.shared_with(other.shape)
        if shared > _MOST_SHARED * min(one.capacity, other.capacity):
            key = "tanks" if one.id in ship.tanks else "holds"
            place[key].warn(f"{one.id} and {other.id} share {shared:,.1f} m3, which both count; check their shapes")
