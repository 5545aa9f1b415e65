"""The likeliest hull of a surface, and the spread of the others that agree with her tables.

Each step is a least-squares fit of the figures, taken as linear in the parameters. From what is left over, it also
finds how much each column scatters and how much of each kind of parameter she needs (MacKay, 1992).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag, solve_triangular

from loadcalc.hull.arrays import Floats, Indices
from loadcalc.recovery.evidence import Column, Evidence
from loadcalc.recovery.grid import Lines
from loadcalc.recovery.surface import Kind, Surface

# The least and the most of each kind, in its standard deviations, and how many figures our belief in 1 is worth.
_EXACT: dict[Kind, tuple[float, float, float]] = {
    "usual": (1, 1, 1), "fair stern": (0.5, 5, 2), "fair bow": (0.5, 5, 2), "rough": (0.3, 5, 2),
    "tables": (0.04, 1, 0.01), "peaks": (0.1, 3, 0.01), "mtc": (1, 1, 1), "breadth": (1, 1, 1),
}  # fmt: skip
# Columns that disagree show only a part of their errors, so they are given those of a real booklet in full.
_INEXACT: dict[Kind, tuple[float, float, float]] = {"tables": (1, 1, 1), "peaks": (0.4, 3, 0.01)}
_DISAGREEING = 0.22
# An MTC on another basis, or a wrong breadth, is allowed at first. It is kept at this logarithm of its odds.
_MISTAKES: tuple[Kind, ...] = ("mtc", "breadth")
_MISTAKEN, _NONE = 3.0, 0.001
_WARMING, _STEPS = 3, (7, 6)  # steps before anything is learnt; before and after her tables are judged
_LONGEST_STEP, _DAMPING = 1.5, 0.7
_OUTLIER = 2.0  # standard deviations, beyond which a figure counts less, so that a misprint cannot bend the hull
_ONE_SIDED = 0.8  # the mean of a normal error that has only one sign: a peak tank is never larger than the hull


class Found(NamedTuple):
    parameters: Floats
    spread: Floats  # [parameter, way]: one standard deviation of each way in which they could differ
    surprise: float  # minus the logarithm of the chance that a hull of this surface has her tables
    has_other_mtc: bool


class _Figures(NamedTuple):
    """All columns together, each figure in its own doubts."""

    misfits: Floats
    slopes: Floats  # by the parameters of the surface, and then by the errors that figures share
    columns: Indices
    kinds: list[Kind]
    curved: Indices  # the figures that have a second derivative, and that by each end
    curvature: Floats


def likeliest(surface: Surface, sources: Sequence[Evidence]) -> Found:
    search = _Search(surface, sources)
    for _ in range(_STEPS[0]):
        search.step()
    for kind in _MISTAKES:
        if search.odds(kind) < _MISTAKEN:
            search.limit({kind: (_NONE, _NONE, 1)})
    has_other_mtc = search.sizes["mtc"] > _NONE
    if search.sizes["tables"] > _DISAGREEING:
        search.limit(_INEXACT)
    for _ in range(_STEPS[1]):
        search.step()
    count = len(surface.kinds)
    return Found(search.parameters[:count], search.spread[:count], search.surprise, has_other_mtc)


class _Search:
    def __init__(self, surface: Surface, sources: Sequence[Evidence]) -> None:
        self._surface, self._sources, self._limits, self._steps = surface, sources, dict(_EXACT), 0
        figures = self._figures(np.zeros(len(surface.kinds)))
        self._kinds = np.array(figures.kinds)
        self._scatter, self._outlying = np.ones(int(figures.columns.max()) + 1), np.ones(len(figures.misfits))
        self.sizes = dict.fromkeys(_EXACT, 1.0)
        self.parameters, self.surprise = np.zeros(len(self._kinds)), 0.0
        self.spread = np.zeros((len(self._kinds), 1))

    def limit(self, limits: dict[Kind, tuple[float, float, float]]) -> None:
        self._limits |= limits
        self.sizes |= {kind: min(max(self.sizes[kind], least), most) for kind, (least, most, _) in limits.items()}

    def odds(self, kind: Kind) -> float:
        """The logarithm of the odds that she needs this kind at all (the Savage-Dickey ratio)."""
        mean, spread = self.parameters[self._kinds == kind], self.spread[self._kinds == kind]
        return float(mean @ np.linalg.solve(spread @ spread.T, mean) + np.linalg.slogdet(spread @ spread.T)[1]) / 2

    def step(self) -> None:
        figures, count = self._figures(self.parameters), len(self._surface.kinds)
        sizes = np.array([self.sizes[kind] for kind in figures.kinds])
        # Trusting the tables little at first keeps the search among usual hulls while it is still far from hers.
        noise = (self._scatter[figures.columns] * self._outlying) ** 2 + (30 * 0.3**self._steps) ** 2
        slopes, wanted = figures.slopes * sizes, figures.slopes[:, :count] @ self.parameters[:count] - figures.misfits
        wanted -= _ONE_SIDED * slopes[:, self._kinds == "peaks"].sum(axis=1)
        covariance = slopes @ slopes.T + np.diag(noise)
        # MTC grows whichever way the hull is changed, so the spread of hulls adds to its mean and to its scatter.
        moved = self._surface.moved(self.spread).astype(np.float32)
        together = moved @ moved.T
        wanted[figures.curved] -= figures.curvature @ together.diagonal() / 2
        covariance[np.ix_(figures.curved, figures.curved)] += figures.curvature @ together**2 @ figures.curvature.T / 2
        whitening = solve_triangular(np.linalg.cholesky(covariance), np.eye(len(wanted)), lower=True)
        slopes, wanted = whitening @ slopes, whitening @ wanted
        best = sizes * (wanted @ slopes)
        self.surprise = float(wanted @ wanted / 2 - np.log(whitening.diagonal()).sum())
        change = best - self.parameters
        share = 1 if self._steps <= _WARMING else _DAMPING
        self.parameters += change * min(share, _LONGEST_STEP / np.abs(change[:count]).max())
        self._steps += 1
        if self._steps >= _WARMING:
            self.spread = sizes[:, None] * np.linalg.cholesky((1 + 1e-7) * np.eye(len(best)) - slopes.T @ slopes)
        if self._steps > _WARMING:
            self._learn_scatter(figures.columns, wanted @ whitening * noise, (whitening**2).sum(axis=0) * noise)
            self._learn_sizes(best, (slopes**2).sum(axis=0))

    def _learn_scatter(self, columns: Indices, left: Floats, free: Floats) -> None:
        """`free` is the share of each figure's error that the fit cannot take up."""
        squares = (left / self._scatter[columns]) ** 2 / free.clip(0.05)
        self._outlying = np.sqrt((1 + squares / _OUTLIER**2) / 2).clip(1)
        sums, counts = (np.bincount(columns, each) + 1 for each in ((left / self._outlying) ** 2, free))
        self._scatter = np.sqrt(sums / counts).clip(1)

    def _learn_sizes(self, best: Floats, settled: Floats) -> None:
        """`settled` is the share of each parameter's doubt that her tables remove."""
        for kind, (least, most, belief) in self._limits.items():
            own = self._kinds == kind
            size = np.sqrt((best[own] @ best[own] + belief) / (settled[own].sum() + belief))
            self.sizes[kind] = float(np.clip(size, least, most))

    def _figures(self, parameters: Floats) -> _Figures:
        hull = self._surface.hull(parameters)
        columns: list[Column] = [column for source in self._sources for column in source(hull)]
        doubts = [np.broadcast_to(each.doubts, each.misfits.shape) for each in columns]
        numbers, scale = np.repeat(range(len(columns)), [len(each) for each in doubts]), 1 / np.concatenate(doubts)
        gradient = Lines(*map(np.concatenate, zip(*(each.gradient for each in columns), strict=True)))
        shared = [np.reshape([error for _, error in each.shared], (-1, len(each.misfits))).T for each in columns]
        curvatures = {n: each.curvature for n, each in enumerate(columns) if each.curvature is not None}
        curved = np.flatnonzero(np.isin(numbers, list(curvatures)))
        return _Figures(
            misfits=np.concatenate([each.misfits for each in columns]) * scale,
            slopes=np.hstack([self._surface.chained(gradient, parameters), block_diag(*shared)]) * scale[:, None],
            columns=numbers,
            kinds=[*self._surface.kinds, *(kind for each in columns for kind, _ in each.shared)],
            curved=curved,
            curvature=np.concatenate(list(curvatures.values())).reshape(len(curved), -1) * scale[curved, None],
        )
