"""A tank or a hold as a solid: what it takes, and where its liquid lies."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from loadcalc.hull.arrays import Floats, Point, area_vectors, as_point, indexed
from loadcalc.hull.balance import fill
from loadcalc.hull.booleans import intersection, union
from loadcalc.hull.clipping import box_triangles, inside_box
from loadcalc.hull.solid import Solid, earth_axes
from loadcalc.model.errors import InputError

_BESIDE_LEDGE = 0.002  # m
_OUTSIDE = "the box lies outside the hull; give it as [aft, fore, y1, y2, bottom, top]"


class Filling(Struct, frozen=True):
    """Liquid in an upright tank: its depth over the lowest point, m3, centre, and surface inertia in m4."""

    sounding: float
    volume: float
    centre: Point
    inertia: float


class TankShape:
    """`capacity` is moulded: nothing is taken off for structure. It lies between `low` and `high`.

    `boxes` are those that it was made from. `is_box` says that it is all of the hull between `low` and `high`.
    """

    def __init__(self, solid: Solid, extent: Floats | None = None, *, boxes: Sequence[Sequence[float]] = ()) -> None:
        self.solid, self.boxes, self.is_box = solid, boxes, len(boxes) == 1
        self.capacity = solid.volume
        self.centre = as_point(solid.centre)
        points = solid.vertices if extent is None else extent
        self.low, self.high = as_point(points.min(axis=0)), as_point(points.max(axis=0))

    @classmethod
    def from_box(cls, box: Sequence[float], hull: Solid | None = None) -> "TankShape":
        """The part of (aft, fore, y1, y2, bottom, top) that lies inside the hull."""
        low, high = np.sort(np.array(box, dtype=np.float64).reshape(3, 2), axis=1).T
        for size, name in zip(high - low, ("length", "breadth", "height"), strict=True):
            if not size > 0:
                raise InputError(f"the box has no {name}; give it as [aft, fore, y1, y2, bottom, top]")
        if hull is None:
            return cls(Solid(*indexed(box_triangles(low, high))), boxes=[box])
        triangles, extent = inside_box(hull.triangles, low, high)
        solid = Solid(*indexed(triangles)) if len(triangles) else None
        if solid is None or solid.volume < 1e-9 * hull.volume:
            raise InputError(_OUTSIDE)
        return cls(solid, extent, boxes=[box])

    @classmethod
    def from_boxes(cls, boxes: Sequence[Sequence[float]], hull: Solid | None = None) -> "TankShape":
        """The part of their union that lies inside the hull."""
        if len(boxes) == 1:
            return cls.from_box(boxes[0], hull)
        parts = [cls.from_box(box).solid for box in boxes]
        if hull is None:
            return cls(union(parts), boxes=boxes)
        solid = intersection(union(parts), hull)
        if solid is None or any(intersection(part, solid) is None for part in parts):
            raise InputError(_OUTSIDE)
        return cls(solid, boxes=boxes)

    def common_part(self, other: "TankShape") -> Solid | None:
        """What lies in both, if anything does."""
        low, high = np.maximum(self.low, other.low), np.minimum(self.high, other.high)
        if (high - low).min() < _BESIDE_LEDGE:
            return None
        if not (self.is_box or other.is_box):
            return intersection(self.solid, other.solid)
        triangles = inside_box((other if self.is_box else self).solid.triangles, low, high)[0]
        return Solid(*indexed(triangles)) if len(triangles) else None

    def shared_with(self, other: "TankShape") -> float:
        """The volume that lies in both, m3."""
        return part.volume if (part := self.common_part(other)) else 0.0

    def at_soundings(self, soundings: Sequence[float], slope: float = 0.0) -> list[Filling]:
        """The liquid's volume, centre and free surface inertia at each sounding.

        Args:
            soundings: Depths at mid-length above the tank's lowest point, m.
            slope: Trim by the stern over the LBP.

        Returns:
            For each sounding: the moulded volume, m3, its centre, m, and the transverse inertia, m4.
        """
        height = self.high[2] - self.low[2]
        # One more, upright and just over the floor, shows where the last of the liquid lies.
        depths, slopes = np.array([*soundings, 1e-4 * height]), np.array([slope] * len(soundings) + [0.0])
        axes = earth_axes(np.zeros(len(depths)), np.arctan(slopes))
        surface = np.tile([(self.low[0] + self.high[0]) / 2, 0.0, self.low[2]], (len(depths), 1))
        # Just inside the floor and the top, an empty or a full tank still shows its surface.
        surface[:, 2] += np.clip(depths, 1e-9 * height, (1 - 1e-9) * height)
        levels = ((surface - self.solid.middle) * axes[:, 2]).sum(axis=1)
        cut = self.solid.cut(axes, levels)
        centres = self.solid.centres(axes, levels, cut)
        is_empty = cut.volume < 1e-8 * self.capacity
        centres[is_empty] = (*centres[-1, :2], self.low[2])
        volumes = np.where(cut.volume > (1 - 1e-8) * self.capacity, self.capacity, cut.volume * ~is_empty)
        columns = depths, np.abs(volumes), centres, cut.transverse_inertia.clip(0)
        rows = zip(*(column[:-1].tolist() for column in columns), strict=True)
        return [Filling(depth, held, (x, y, z), inertia) for depth, held, (x, y, z), inertia in rows]

    def sounding_table(self, steps: int = 20) -> list[Filling]:
        return self.with_ledges(np.linspace(0, self.high[2] - self.low[2], steps + 1).tolist())

    def with_ledges(self, soundings: Sequence[float]) -> list[Filling]:
        """These soundings, from floor to top, and those beside the ledges between them."""
        given = np.array(soundings)
        apart = [each for each in self.ledges(len(given) - 1) if np.abs(each - given).min() > _BESIDE_LEDGE / 4]
        return self.at_soundings(sorted([*soundings, *apart]))

    def ledges(self, steps: int) -> list[float]:
        """A sounding either side of each large face that is flatter than one of so many steps of the depth.

        The surface changes at a stroke where a wing tank rises from a double bottom, and a straight line across
        that place would understate its inertia.
        """
        depth = self.high[2] - self.low[2]
        triangles = self.solid.triangles
        heights = np.sort(triangles[..., 2], axis=1)[:, [0, 2]] - self.low[2]
        is_flat = heights[:, 1] - heights[:, 0] < depth / steps
        sides = (heights[is_flat] + [-_BESIDE_LEDGE, _BESIDE_LEDGE]).round(3).ravel()
        ledges, ledge_of = np.unique(sides, return_inverse=True)
        areas = np.abs(np.bincount(ledge_of, area_vectors(triangles[is_flat])[:, 2].repeat(2)))
        is_large = areas > 0.02 * (self.high[0] - self.low[0]) * (self.high[1] - self.low[1])
        is_between = (ledges > 2 * _BESIDE_LEDGE) & (ledges < depth - 2 * _BESIDE_LEDGE)
        return [float(each) for each in ledges[is_large & is_between]]

    def heeled_inertia(self, volume: float, heel: float) -> float:
        """The transverse inertia, m4, of the surface of `volume` m3 at `heel` degrees, to the worse side.

        >>> round(TankShape.from_box([0, 12, -2, 2, 0, 4]).heeled_inertia(96, 30), 2)  # 12 x (4 / cos 30)^3 / 12
        98.53
        """
        axes = earth_axes(np.radians([heel, -heel]), np.zeros(2))
        return float(fill(self.solid, axes, np.full(2, volume))[1].transverse_inertia.max())

    def shifting_moments(self, volume: float, heels: Sequence[float]) -> list[float]:
        """Moments of fluid transfer: volume x the horizontal shift of its centre (IS Code B 3.1.2).

        In a box, until the surface meets the top or the floor, it is i sin(heel) (1 + tan(heel)^2 / 2).

        Args:
            volume: Moulded volume of the liquid, m3.
            heels: Angles of heel, degrees to starboard.

        Returns:
            A moment for each heel, m4, positive to starboard. Multiply by the density for t.m.

        >>> round(TankShape.from_box([0, 10, -2, 2, 0, 4]).shifting_moments(80, [30])[0], 4)
        31.1111
        """
        return self.shifting_table([volume], heels)[0]

    def shifting_table(self, volumes: Sequence[float], heels: Sequence[float]) -> list[list[float]]:
        """A row of `shifting_moments` a volume."""
        angles = np.tile(np.radians([0.0, *heels]), len(volumes))
        axes, held = earth_axes(angles, np.zeros(len(angles))), np.repeat(volumes, len(heels) + 1)
        centres = self.solid.centres(axes, *fill(self.solid, axes, held))
        shifts = centres - centres[:: len(heels) + 1].repeat(len(heels) + 1, axis=0)
        moments: list[list[float]] = (
            (held * (shifts * axes[:, 1]).sum(axis=1)).reshape(len(volumes), -1)[:, 1:].tolist()
        )
        return moments


class Liquid(Struct, frozen=True):
    """What is in a slack tank: the moulded volume that it takes up, m3, and its mass, t."""

    shape: TankShape
    volume: float
    mass: float
