"""The two families of fair hulls from which the fit chooses.

Each waterline is a parallel body between a run and an entrance. The numbers that shape it change smoothly from keel
to deck. Every parameter is in standard deviations from a usual merchant ship or barge, so all zeros give that hull.
"""

from typing import NamedTuple

import numpy as np
from msgspec import Struct
from scipy.linalg import block_diag
from scipy.special import expit

from loadcalc.hull.arrays import Floats
from loadcalc.recovery.grid import Grid

_HEIGHTS = (0.0, 0.3, 0.6, 0.85, 1.0, 1.4)  # shares of the design draft


class Dimensions(Struct, frozen=True):
    """What the hull starts from, m. `run` and `entrance` are a first guess at the design draft."""

    breadth: float
    breadth_doubt: float  # as a share of it
    draft: float
    run: float
    entrance: float
    stern: float  # how far the hull reaches beyond each perpendicular
    stem: float
    block: float  # the block coefficient at the design draft


class _Trait(NamedTuple):
    """One number of a waterline: its usual value at `_HEIGHTS`, and how much ships differ from that."""

    usual: tuple[float, ...]
    overall: float  # the same at every height
    varying: float  # from one height to another
    modes: int = 9


class _End(NamedTuple):
    overhang: _Trait  # of the tip beyond the perpendicular, as a share of the LBP, without `reach`
    length: _Trait  # logarithm of the share of the first guess
    shoulder: _Trait  # logarithms of the powers in (1 - s^shoulder)^hollow
    hollow: _Trait
    transom: _Trait  # logit of the share of the breadth that is left at the tip, by a transom or a bulb
    reach: tuple[float, ...]  # the share of the hull's greatest overhang that each height usually has


_RUN = _End(
    _Trait((-0.04, -0.025, -0.025, -0.01, 0.0, 0.0), 0.006, 0.016, 16),
    _Trait((0.4, 0.35, 0.25, 0.1, 0.0, -0.15), 0.4, 0.2),
    _Trait((0.8, 0.8, 0.85, 0.95, 1.0, 1.1), 0.2, 0.15),
    _Trait((0.6, 0.5, 0.3, 0.0, -0.15, -0.2), 0.3, 0.3),
    _Trait((-4.0, -4.0, -4.0, -3.0, -1.5, 0.0), 1.0, 1.0),
    (0.0, 0.0, 0.0, 0.5, 0.9, 1.0),
)
_ENTRANCE = _End(
    _Trait((-0.015, 0.0, 0.0, 0.0, 0.0, 0.0), 0.006, 0.008, 12),
    _Trait((0.2, 0.05, 0.0, 0.0, 0.0, -0.1), 0.4, 0.15),
    _Trait((0.8, 0.85, 0.85, 0.85, 0.85, 0.9), 0.2, 0.15),
    _Trait((0.1, -0.1, -0.15, -0.15, -0.15, -0.25), 0.4, 0.25),
    _Trait((-3.5, -2.5, -2.5, -3.5, -4.0, -4.0), 1.0, 0.7, 6),
    (0.3, 0.9, 0.9, 0.3, 0.0, 0.6),
)
# A barge ends at her perpendiculars, with a long rake, a wedge, or a square end that may reach down to her bottom.
_BARGE_END = _End(
    _Trait((-0.05, -0.025, -0.01, 0.0, 0.0, 0.0), 0.003, 0.04, 12),
    _Trait((0.3, 0.2, 0.1, 0.0, 0.0, 0.0), 0.6, 0.3),
    _Trait((0.6,) * 6, 0.5, 0.2),
    _Trait((0.0,) * 6, 0.4, 0.25),
    _Trait((-1.0, -1.0, -0.5, 0.0, 0.0, 0.0), 2.5, 1.5),
    (0.0, 0.0, 0.0, 0.0, 0.0, 1.0),
)
_NARROWING = _Trait((-6.5,) * 6, 1.5, 1.5)  # logit of the share of the breadth that the midship section lacks
_BILGE_DOUBT, _DOME_DOUBT = 0.35, 0.03
_DOME = (
    0.94,
    0.06,
    0.08,
)  # its centre and half-length as shares of the LBP, and its half-breadth as one of the breadth
_SMOOTHNESS = 0.6  # share of the design draft over which a trait keeps its course


class Surface:
    """Turns `count` parameters into half-breadths on the grid."""

    def __init__(self, grid: Grid, dimensions: Dimensions, *, is_barge: bool = False) -> None:
        run, entrance = (_BARGE_END, _BARGE_END) if is_barge else (_RUN, _ENTRANCE)
        self._grid, self._dimensions = grid, dimensions
        heights = grid.z / dimensions.draft
        traits = (*run[:5], *entrance[:5], _NARROWING)
        self._usual = np.array([np.interp(heights, _HEIGHTS, trait.usual) for trait in traits])
        for row, end, overhang in ((0, run, dimensions.stern), (5, entrance, dimensions.stem)):
            self._usual[row] += np.interp(heights, _HEIGHTS, end.reach) * overhang / grid.lbp
        # A full ship has upright sides amidships, and a fine one may have flare.
        self._usual[10] += np.interp(dimensions.block, (0.5, 0.75), (2.0, -1.5))
        blocks = [_modes(trait, heights) for trait in traits]
        level = np.ones((len(heights), 1))
        blocks += [level * dimensions.breadth_doubt, level * _BILGE_DOUBT, level * _BILGE_DOUBT]
        if grid.has_dome:
            blocks += [level * _DOME_DOUBT, np.eye(len(heights))[:, grid.z < 0]]
        self._basis = block_diag(*blocks).reshape(len(blocks), len(heights), -1)
        self._usual = np.pad(self._usual, ((0, len(blocks) - len(traits)), (0, 0)))
        self.count: int = self._basis.shape[2]

    def lengths(self, drafts: Floats) -> tuple[Floats, Floats]:
        """The usual length of the waterline at these drafts, and what each parameter adds to it."""
        weights, lbp = self._grid.at_heights(drafts), self._grid.lbp
        return lbp * (1 + weights @ (self._usual[0] + self._usual[5])), lbp * weights @ (
            self._basis[0] + self._basis[5]
        )

    def breadths(self, parameters: Floats) -> Floats:
        return self._shaped(self._usual + self._basis @ parameters)

    def gradient(self, parameters: Floats) -> Floats:
        """How each half-breadth changes with each parameter, as [station, waterline, parameter]."""
        traits, step = self._usual + self._basis @ parameters, 1e-5
        here = self._shaped(traits)
        slopes = np.array([self._shaped(traits + step * unit[:, None]) - here for unit in np.eye(len(traits))]) / step
        by_waterline: Floats = slopes.transpose(2, 1, 0) @ self._basis.transpose(1, 0, 2)
        return by_waterline.transpose(1, 0, 2)

    def _shaped(self, traits: Floats) -> Floats:
        grid, size = self._grid, self._dimensions
        narrowing, swelling, bilge_width, bilge_height = traits[10:14]
        width, height = (_bilge_radius(size) * np.exp(each.clip(-8, 8)) for each in (bilge_width, bilge_height))
        turn = 1 - np.sqrt(1 - (1 - grid.z / height).clip(0, 1) ** 2)
        half = size.breadth / 2 * np.exp(swelling) * _logistic(-narrowing)
        midship = half * (1 - np.tanh(width / half) * turn)
        run = self._taper(grid.x, size.run, traits[:5])
        shaped: Floats = midship * run * self._taper(grid.lbp - grid.x, size.entrance, traits[5:10])
        return np.where(grid.z < 0, self._dome(*traits[14:]), shaped) if grid.has_dome else shaped

    def _dome(self, shift: Floats, swelling: Floats) -> Floats:
        """A body under the baseline, near the bow."""
        place, length, breadth = _DOME
        along = (self._grid.x[:, None] / self._grid.lbp - place - shift) / length
        dome: Floats = breadth * self._dimensions.breadth * np.exp(swelling.clip(-8, 8)) * (1 - along**2).clip(0)
        return dome

    def _taper(self, inboard: Floats, guess: float, traits: Floats) -> Floats:
        """The share of the midship breadth, at these distances inside a perpendicular."""
        overhang, (length, shoulder, hollow), transom = traits[0], np.exp(traits[1:4].clip(-8, 8)), _logistic(traits[4])
        from_tip, cell = inboard[:, None] + overhang * self._grid.lbp, self._grid.lengths[:, None]
        # The station at the tip is partly covered, so that the area changes smoothly as the tip moves.
        covered = (from_tip / cell + 0.5).clip(0, 1)
        middle = from_tip + cell * (1 - covered) / 2
        along = (1 - middle / (guess * length)).clip(0, 1 - 1e-9)
        taper: Floats = covered * (transom + (1 - transom) * (1 - along**shoulder) ** hollow)
        return taper


def _bilge_radius(size: Dimensions) -> float:
    """From Jensen's estimate of the midship coefficient: 1 / (1 + (1 - Cb)^3.5). Very full ships keep a small one."""
    lacking = 1 - 1 / (1 + (1 - min(size.block, 0.82)) ** 3.5)
    return float(np.sqrt(lacking * size.breadth * size.draft / (2 - np.pi / 2)))


def _modes(trait: _Trait, heights: Floats) -> Floats:
    """The main ways in which a trait varies with height: eigenvectors of a Matern covariance."""
    apart = np.sqrt(3) * np.abs(heights[:, None] - heights) / _SMOOTHNESS
    sizes, shapes = np.linalg.eigh(trait.overall**2 + trait.varying**2 * (1 + apart) * np.exp(-apart))
    modes: Floats = (shapes * np.sqrt(sizes.clip(0)))[:, -trait.modes :]
    return modes


def _logistic(values: Floats) -> Floats:
    shares: Floats = expit(values)
    return shares
