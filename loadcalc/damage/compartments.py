"""All that can flood: the tanks, holds and dry spaces that have a shape, each without what lies inside it."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import permutations

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from loadcalc.hull.arrays import Floats, area_vectors, indexed
from loadcalc.hull.body import Body
from loadcalc.hull.booleans import intersection
from loadcalc.hull.flooding.rays import share_inside
from loadcalc.hull.solid import Solid
from loadcalc.hull.tank import TankShape
from loadcalc.model.errors import InputError, Problem, did_you_mean
from loadcalc.model.ship.compartments import Hold, Tank
from loadcalc.model.ship.geometry import Geometry
from loadcalc.model.ship.ship import Ship

_WHOLLY = 0.99  # of a shape: with this much inside another, it is wholly inside
_TRACE = 0.005  # of a shape: its mesh need not follow the hull's exactly
_AT_DECK = 0.05  # m
_TOUCHING = 0.002  # m


class Floodable(Struct, frozen=True, kw_only=True):
    """One compartment.

    Attributes:
        id: Its id. A hold that takes ballast has the hold's.
        name: Its name in reports.
        use: `tank`, `hold`, or the use of a dry space.
        permeability: Its own, if it has one.
        shape: As it is given.
        solid: The same, less what is cut out of it.
        buoyant: The part of that which lies in the hull, and so can lose buoyancy. None if it is all on deck.
        tank: The id under which it carries liquid, if it can.
        within: The number of the compartment that it lies wholly inside, if there is one.
    """

    id: str
    name: str
    use: str
    permeability: float | None
    shape: TankShape
    solid: Solid
    buoyant: Solid | None = None
    tank: str | None = None
    within: int | None = None

    @property
    def is_dry(self) -> bool:
        return self.use not in ("tank", "hold")


def geometry_of(ship: Ship) -> Geometry:
    geometry = ship.hull or ship.recovered_hull
    if geometry is None:
        message = f"{ship.name} has no `hull`, so she cannot be flooded; add one, or use her booklet's `limit_curve`"
        raise InputError(Problem(message, ship.file))
    return geometry


def floodables(ship: Ship) -> tuple[Floodable, ...]:
    """Her tanks, then her holds, then her dry spaces."""
    body = geometry_of(ship).body
    as_tank = {tank.hold or tank.id: tank for tank in ship.tanks.values() if (tank.hold or tank.id) in ship.holds}
    found = [_loadable(tank, tank, tank) for tank in ship.tanks.values() if tank.shape and tank not in as_tank.values()]
    for hold in ship.holds.values():
        tank = as_tank.get(hold.id)
        if shaped := next((each for each in (hold, tank) if each and each.shape), None):
            found.append(_loadable(hold, shaped, tank))
    found += [
        Floodable(
            id=each.id, name=each.name, use=each.use, permeability=each.permeability, shape=each.shape,
            solid=each.shape.solid,
        )
        for each in ship.subdivision.spaces.values()
    ]  # fmt: skip
    if not found:
        message = f"nothing on {ship.name} can be flooded; give her tanks a box or a mesh, and list her `spaces`"
        raise InputError(Problem(message, ship.file))
    return _shaped(tuple(found), body, is_recovered=not ship.hull)


def numbers_of(ids: Iterable[str], ship: Ship, compartments: Sequence[Floodable]) -> tuple[int, ...]:
    """The compartments with these ids, in any letter case."""
    known = numbers_by_id(compartments)
    every = [*ship.tanks, *ship.holds, *ship.subdivision.spaces]
    for name in (ids := list(ids)):
        if name.casefold() in known:
            continue
        if any(name.casefold() == each.casefold() for each in every):
            raise InputError(
                Problem(f"{name} has no shape, so it cannot be flooded; give it a box or a mesh", ship.file)
            )
        advice = did_you_mean(name, every) or f"; she has {', '.join(each.id for each in compartments)}"
        raise InputError(f'no tank, hold or space "{name}" on {ship.name}{advice}')
    return tuple(dict.fromkeys(known[name.casefold()] for name in ids))


def numbers_by_id(compartments: Sequence[Floodable]) -> dict[str, int]:
    return {
        name.casefold(): number for number, each in enumerate(compartments) for name in (each.tank, each.id) if name
    }


def _loadable(named: Tank | Hold, shaped: Tank | Hold, tank: Tank | None) -> Floodable:
    return Floodable(
        id=named.id,
        name=named.name,
        use="hold" if isinstance(named, Hold) else "tank",
        permeability=shaped.capacity / shaped.shape.capacity,
        shape=shaped.shape,
        solid=shaped.shape.solid,
        tank=tank.id if tank else None,
    )


@lru_cache(maxsize=4)
def _shaped(given: tuple[Floodable, ...], hull: Body, *, is_recovered: bool) -> tuple[Floodable, ...]:
    found = [_inside(each, hull) for each in given] if is_recovered else given
    whole, parts = _cut_out(found), [_under_deck(each, hull) for each in found]
    is_cut = any(part is not each for part, each in zip(parts, found, strict=True))
    buoyant = {each.id: each.solid for each in (_cut_out([*filter(None, parts)]) if is_cut else whole)}
    return tuple(replace(each, buoyant=buoyant.get(each.id)) for each in whole)


def _under_deck(compartment: Floodable, hull: Body) -> Floodable | None:
    """A mesh without what stands above the hull, such as a trunk or a hatch coaming."""
    shape = compartment.shape
    if shape.boxes or not _may_stand_above(shape.solid, hull.solid):
        return compartment
    try:
        solid = intersection(shape.solid, hull.solid)
    except InputError:  # faces that do not join edge to edge cannot be cut
        return compartment if share_inside(shape.solid, hull.solid) else None
    if solid is None:
        return None
    is_whole = solid.volume > (1 - _TRACE) * shape.capacity
    return compartment if is_whole else replace(compartment, shape=TankShape(solid), solid=solid)


def _may_stand_above(solid: Solid, hull: Solid) -> bool:
    """A quick test: whether any of its upper corners is higher than all the hull's faces that are near it in plan."""
    low, high = _upper_faces(hull)
    corners = solid.vertices[solid.vertices[:, 2] > (solid.low[2] + solid.high[2]) / 2]
    near = ((high[:, :2] > solid.low[:2]) & (low[:, :2] < solid.high[:2])).all(axis=1)
    low, high = low[near], high[near]
    return not all(((low[:, :2] < each[:2]).all(axis=1) & (each < high).all(axis=1)).any() for each in corners)


@lru_cache(maxsize=1)
def _upper_faces(hull: Solid) -> tuple[Floats, Floats]:
    """The least and greatest corner of a box around each face that looks upward."""
    faces = hull.triangles[area_vectors(hull.triangles)[:, 2] > 0]
    return faces.min(axis=1) - _AT_DECK, faces.max(axis=1) + _AT_DECK


def _cut_out(given: Sequence[Floodable]) -> list[Floodable]:
    """Take from each what lies wholly inside it, and from a dry space also its overlap with a tank or a hold."""
    found = list(given)
    parts: dict[int, dict[int, Floats]] = {}
    hosts: dict[int, set[int]] = {}
    for (outer, large), (inner, small) in permutations(enumerate(found), 2):
        is_smaller = (small.shape.capacity, outer) < (large.shape.capacity, inner)
        gives_way = large.is_dry and (is_smaller or not small.is_dry)
        if not (gives_way or (is_smaller and not large.is_dry)):
            continue
        if not (shared := _shared(large.shape, small.shape, only_whole=not gives_way)):
            continue
        if shared[1] >= _WHOLLY:
            hosts.setdefault(inner, set()).add(outer)
        if shared[1] >= _WHOLLY or gives_way:
            parts.setdefault(outer, {})[inner] = shared[0]
    for outer, inside in parts.items():
        reversed_ = [part[:, ::-1] for inner, part in inside.items() if hosts.get(inner, set()).isdisjoint(inside)]
        solid = Solid(*indexed(np.concatenate([found[outer].solid.triangles, *reversed_])))
        if solid.volume < (1 - _WHOLLY) * found[outer].shape.capacity:
            names = ", ".join(found[inner].id for inner in inside)
            raise InputError(f"{found[outer].id} takes up the same place as {names}; check their shapes")
        found[outer] = replace(found[outer], solid=solid)
    for inner, around in hosts.items():
        found[inner] = replace(found[inner], within=max(around, key=lambda outer: found[outer].shape.capacity))
    return found


def _inside(compartment: Floodable, hull: Body) -> Floodable:
    """A box is not cut by a recovered hull when it is read."""
    shape = compartment.shape
    if shape.boxes:
        shape = TankShape.from_boxes(shape.boxes, hull.solid)
    return replace(compartment, shape=shape, solid=shape.solid)


def _shared(outer: TankShape, inner: TankShape, *, only_whole: bool) -> tuple[Floats, float] | None:
    """The triangles of what lies in both, and its share of `inner`."""
    low, high = np.maximum(outer.low, inner.low), np.minimum(outer.high, inner.high)
    if (high - low).min() < _TOUCHING:
        return None
    is_within = (low - inner.low).max() < _TOUCHING and (inner.high - high).max() < _TOUCHING
    if outer.is_box and is_within:
        return inner.solid.triangles, 1.0
    if not (outer.is_box or inner.is_box):
        if is_within and share_inside(inner.solid, outer.solid) >= _WHOLLY:
            return inner.solid.triangles, 1.0
        if only_whole:
            return None
    part = outer.common_part(inner)
    return (part.triangles, part.volume / inner.capacity) if part and part.volume > 1e-6 * inner.capacity else None
