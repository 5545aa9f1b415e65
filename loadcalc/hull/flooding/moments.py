"""The moments and free surfaces of liquids, in the form that the balance of a flooded ship adds up.

A row of moments has six figures, in the earth axes of one attitude: the first moments ahead, to starboard and up,
t.m about the ship's origin, and density x the surface's own inertias uu, uv and vv, t.m.
"""

from collections.abc import Callable, Sequence

import numpy as np

from loadcalc.hull.arrays import Flags, Floats, Indices
from loadcalc.hull.balance import fill_each
from loadcalc.hull.cutter import Cut, Cutter
from loadcalc.hull.flooding.simplifying import simplified
from loadcalc.hull.solid import earth_axes
from loadcalc.hull.tank import Liquid

# What a level leaves over or short is counted in the surface, so the error in a moment is the square of this.
_LEVEL_PRECISION = 5e-3
UPRIGHT_PRECISION = 2e-4  # GM needs the surface itself, whose error is not squared
# Shifts are kept at these steps of trim, in radians, and the free surface gives the rest. Upright, each step is used.
_TRIM_STEP, _HEELED_STEPS = 0.0001, 20
_TRIM_STEPS = 2**16  # more than a half turn has
_SMALL_HEEL = 1e-4  # radians


def held_moments(sums: Floats, levels: Floats, volumes: Floats, middles: Floats) -> tuple[Floats, Floats]:
    """The moments of liquids of unit density in closed spaces.

    Args:
        sums: The integrals of `Cut` under `levels`, which need only be near the true levels.
        levels: Heights above each space's middle, m.
        volumes: The volumes that the spaces really hold, m3.
        middles: Each space's middle in earth axes, m. Its first index is the axis.

    Returns:
        The six moments, and the centre of each surface from its space's middle. The first index is the figure.
    """
    cut = Cut(*sums)
    short, (ahead, across) = volumes - cut.volume, cut.flotation
    layer = short / np.where(cut.area > 0, cut.area, np.inf)
    moments = np.array(
        [
            cut.volume_u + short * ahead,
            cut.volume_v + short * across,
            cut.volume_h + volumes * levels + short * layer / 2,
            cut.area_uu - cut.area_u * ahead,
            cut.area_uv - cut.area_u * across,
            cut.area_vv - cut.area_v * across,
        ]
    )
    moments[:3] += volumes * middles
    return moments, np.array([ahead, across, levels + layer])


def trimmed(moments: Floats, turn: Floats) -> Floats:
    """The moments of liquids after a small further trim, radians."""
    ahead, across, up, uu, uv, vv = moments
    return np.array([ahead - turn * (up + uu), across - turn * uv, up + turn * ahead, uu, uv, vv])


class SlackTanks:
    """How the liquids of the intact ship shift. That depends on heel and trim alone, so all cases share it.

    Args:
        liquids: Those that find their level in a shape.
        others: For each other free surface, its moment to starboard, t.m, at heels in radians.
    """

    def __init__(self, liquids: Sequence[Liquid], others: Sequence[Callable[[Floats], Floats]]) -> None:
        self._others, self._count = others, len(liquids)
        if not liquids:
            return
        self._cutter = Cutter([simplified(each.shape.solid).mesh for each in liquids])
        self._capacities = np.array([each.shape.capacity for each in liquids])
        self._volumes = np.array([each.volume for each in liquids])
        self._densities = np.array([each.mass / each.volume for each in liquids])
        self._at_rest = self._moments(np.eye(3)[None], None, 1e-9)[0][0, :3]
        self._keys = np.empty(0, dtype=np.int64)
        self._shifts = np.empty((0, 6, len(liquids)))
        self._surfaces = np.empty((0, len(liquids), 3))
        self._ups = np.empty((0, 3))

    def moments(self, heel: Floats, trim: Floats, is_sound: Flags) -> Floats:
        """What the shift adds to the moments at each attitude. `is_sound` has a column a liquid, then one an other."""
        total = np.zeros((6, len(heel)))
        if self._count:
            stride = np.where(heel == 0, 1, _HEELED_STEPS)
            steps = np.rint(trim / _TRIM_STEP / stride) * stride
            rows = self._rows(heel, steps)
            total = np.einsum("pft,pt->fp", self._shifts[rows], is_sound[:, : self._count].astype(np.float64))
            total = trimmed(total, trim - steps * _TRIM_STEP)
        for moment, counts in zip(self._others, is_sound[:, self._count :].T, strict=True):
            total[1] += counts * moment(heel)
            total[5] += counts * (moment(heel + _SMALL_HEEL) - moment(heel - _SMALL_HEEL)) / (2 * _SMALL_HEEL)
        return total

    def _rows(self, heel: Floats, steps: Floats) -> Indices:
        """Where the shifts at these attitudes are kept. Those that are new are worked out first."""
        keys = np.rint(heel * 1e9).astype(np.int64) * _TRIM_STEPS + steps.astype(np.int64)
        wanted, first = np.unique(keys, return_index=True)
        new = first[~np.isin(wanted, self._keys, assume_unique=True)]
        if len(new):
            axes = earth_axes(heel[new], steps[new] * _TRIM_STEP)
            precision = np.where(heel[new, None] == 0, UPRIGHT_PRECISION, _LEVEL_PRECISION)
            shifts, surfaces = self._moments(axes, self._guess(axes[:, 2]), precision)
            shifts[:, :3] -= axes @ self._at_rest
            self._keys, self._ups = np.append(self._keys, keys[new]), np.concatenate([self._ups, axes[:, 2]])
            self._shifts = np.concatenate([self._shifts, shifts])
            self._surfaces = np.concatenate([self._surfaces, surfaces])
        order = np.argsort(self._keys)
        return order[np.searchsorted(self._keys, keys, sorter=order)]

    def _guess(self, ups: Floats) -> Floats | None:
        """A surface turns about its centre, so the nearest known attitude gives each level closely."""
        if not len(self._ups):
            return None
        levels: Floats = (self._surfaces[(ups @ self._ups.T).argmax(axis=1)] @ ups[:, :, None])[..., 0]
        return levels

    def _moments(self, axes: Floats, guess: Floats | None, precision: Floats | float) -> tuple[Floats, Floats]:
        volumes = np.tile(self._volumes, (len(axes), 1))
        levels, sums = fill_each(self._cutter, self._capacities, axes, volumes, guess, precision)
        moments, surfaces = held_moments(sums, levels, volumes, np.zeros((3, 1, 1)))
        return moments.transpose(1, 0, 2) * self._densities, surfaces.transpose(1, 2, 0) @ axes
