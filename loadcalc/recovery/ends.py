"""Thousands of sterns and bows, drawn at random from what ships and barges have.

Each is given as the distance of every line's end inside the perpendicular, as a share of the LBP. Heights are shares
of the design draft.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from loadcalc.hull.arrays import Floats
from loadcalc.recovery.grid import SHARES

_HEIGHTS = (0.0, 0.3, 0.6, 0.85, 1.0, 1.4)
_SMOOTHNESS = 0.8  # the height over which a trait keeps its course


class _End(NamedTuple):
    """Each is [draw, waterline]. A waterline's share of the breadth is t + (1 - t) (1 - s^shoulder)^hollow."""

    length: Floats  # over which s runs from 0 to 1; this and the next two are logarithms
    shoulder: Floats
    hollow: Floats
    transom: Floats  # t
    thinning: Floats  # how much narrower the flat of her bottom is toward the end, from 0 to 1
    cutaway: Floats  # how far her profile is inside the tip
    sharpness: Floats  # the power by which the profile and the waterline are joined; a high one leaves a corner
    fin: Floats  # the share of the breadth that a skeg or a bulb has
    fin_inboard: Floats


class Draws:
    """`count` ends of one kind at these heights. An overhang and its doubt are shares of the LBP."""

    def __init__(self, heights: Floats, count: int, seed: int) -> None:
        self._heights, self._count, self._random = heights, count, np.random.default_rng(seed)
        self._waves = np.linalg.cholesky(alike(heights, _SMOOTHNESS) + 1e-9 * np.eye(len(heights))).T

    def sterns(self, overhang: float, doubt: float) -> Floats:
        """With a sternpost under a counter, or with a bottom that rises to the transom."""
        between, heights, varied = self._between, self._heights, self._between(0.3, 1.3)
        reach, top, has_post = self._about(overhang, doubt), between(0.7, 1.15), self._chance(0.5)
        foot = has_post * top * between(0.3, 0.8)
        run = np.where(has_post, reach + between(0.015, 0.06), 0.03 * 8 ** between(0, 1)).clip(0)
        wide_above = between(-0.3, 0.6).clip(0) * expit((heights - 1) / 0.2)
        skeg = between(0.03, 0.2) * np.exp(-(((heights - between(0.2, 0.4)) / between(0.3, 1)) ** 2))
        end = _End(
            length=self._trait((-0.6, -0.65, -0.75, -0.85, -0.9, -1.05), 0.45, 0.22, varied),
            shoulder=self._trait((0.9, 0.9, 1.0, 1.1, 1.1, 1.2), 0.4, 0.22, varied),
            hollow=self._trait((0.6, 0.5, 0.3, 0.0, -0.15, -0.2), 0.45, 0.37, varied),
            transom=self._trait((-0.05, 0.0, 0.05, 0.2, 0.35, 0.6), 0.24, 0.18, varied) + wide_above,
            thinning=between(0, 0.9),
            cutaway=self._rake(run, foot, top),
            sharpness=5 ** between(0, 1),
            fin=skeg * self._chance(0.5),
            fin_inboard=reach + between(0.015, 0.05),
        )
        return self._inboard(end, reach)

    def bows(self, overhang: float, doubt: float) -> Floats:
        """With an upright stem, a raked one, or a bulb. A long entrance is more often hollow."""
        between, heights, varied = self._between, self._heights, self._between(0.3, 1.3)
        reach = self._about(overhang, doubt)
        below = np.where(
            self._chance(0.6), expit((heights - between(0.65, 1.05)) / 0.06), 1 + (1 - heights) * between(0, 1.5)
        )
        stem = (self._chance(0.7) * reach * (1 - (heights - 1) / between(0.4, 1.5)).clip(0, 1) * below).clip(0)
        bulb = between(0.08, 0.25) * np.sqrt((1 - (heights / between(0.35, 0.55) - 1) ** 2).clip(0))
        length = self._trait((-1.05, -1.15, -1.2, -1.2, -1.2, -1.3), 0.55, 0.18, varied)
        fineness = (length.mean(axis=1, keepdims=True) + 1.27) / 2
        end = _End(
            length=length,
            shoulder=self._trait((0.9, 0.95, 0.95, 0.95, 0.95, 1.0), 0.28, 0.22, varied),
            hollow=self._trait((0.4, 0.2, 0.15, 0.15, 0.15, 0.05), 0.55, 0.37, varied) + fineness,
            transom=self._trait((0.02, 0.05, 0.05, 0.02, 0.0, 0.0), 0.05, 0.06, varied),
            thinning=between(0, 0.9),
            cutaway=self._rake(between(0.005, 0.07), 0.0, between(0.05, 0.6)) + stem,
            sharpness=5 ** between(0, 1),
            fin=bulb * self._chance(0.5),
            fin_inboard=0 * reach,
        )
        return self._inboard(end, reach)

    def barge_ends(self, overhang: float, doubt: float) -> Floats:
        """With a long rake, a wedge, or a square end that may reach down to her bottom. Many have upright sides."""
        between, varied = self._between, self._between(-0.7, 1).clip(0)
        level, reach = (0.0,) * len(_HEIGHTS), self._about(overhang, doubt)
        transom = self._trait((-0.1, -0.05, 0.0, 0.1, 0.15, 0.3), 0.1, 0.15, varied) + between(-0.35, 1.2)
        end = _End(
            length=self._trait((0.2, 0.15, 0.05, 0.0, 0.0, -0.15), 0.0, 0.2, varied) + np.log(between(0.05, 0.4)),
            shoulder=self._trait(level, 0.0, 0.22, varied) + between(-0.2, 1.3),
            hollow=self._trait(level, 0.25, 0.2, varied),
            transom=transom * self._chance(0.85),
            thinning=between(0, 0.9) * self._chance(0.4),
            cutaway=self._rake(between(0.03, 0.3) * self._chance(0.8), 0.0, between(0.1, 1.3)),
            sharpness=np.exp(between(0.3, 3)),
            fin=0 * reach,
            fin_inboard=0 * reach,
        )
        return self._inboard(end, reach)

    def _between(self, low: float, high: float) -> Floats:
        return self._random.uniform(low, high, (self._count, 1))

    def _about(self, mean: float, deviation: float) -> Floats:
        return self._random.normal(mean, deviation, (self._count, 1))

    def _chance(self, share: float) -> Floats:
        return (self._between(0, 1) < share).astype(float)

    def _trait(self, usual: tuple[float, ...], overall: float, varying: float, varied: Floats) -> Floats:
        """`usual` at `_HEIGHTS`, with one deviation for all heights and another from height to height."""
        course = np.interp(self._heights, _HEIGHTS, usual)
        mean, waves = float(course.mean()), self._random.normal(size=(self._count, len(course))) @ self._waves
        trait: Floats = self._about(mean, overall) + varied * ((course - mean) * self._between(0, 2) + varying * waves)
        return trait

    def _rake(self, run: Floats, foot: Floats | float, top: Floats) -> Floats:
        rake: Floats = run * ((top - self._heights) / (top - foot)).clip(0, 1) ** np.exp(self._between(-0.4, 0.9))
        return rake

    def _inboard(self, end: _End, reach: Floats) -> Floats:
        """As [draw, line, waterline]. Single precision is enough, and much faster."""
        low = (1 - self._heights / self._between(0.1, 0.8)).clip(0) ** self._between(2, 6)
        length, shoulder, hollow, transom, left, cutaway, power, fin, fin_inboard, fin_length, beyond = (
            each[:, None].astype(np.float32)
            for each in (
                *end._replace(thinning=1 - end.thinning * low, cutaway=end.cutaway + 1e-3),
                self._between(0.02, 0.08),
                reach,
            )
        )
        across, transom = SHARES[:, None].astype(np.float32), transom.clip(0, 0.999) * left
        share = ((across - transom) / (1 - transom)).clip(1e-4)
        along = (1 - share ** (np.exp(-hollow) * np.sqrt(left))) ** np.exp(-shoulder)
        waterline = np.exp(length).clip(0, 0.6) * (1 - along)
        most, least = np.maximum(waterline, cutaway), np.minimum(waterline, cutaway)
        body = most * (1 + (least / most + 0.02) ** power) ** (1 / power)
        out = np.square((across / (fin + 1e-6)).clip(0, 10))
        inboard: Floats = np.minimum(body, fin_inboard + fin_length * out * out.clip(1)) - beyond
        return inboard


def alike(places: Floats, reach: float) -> Floats:
    """The correlation between places of something that keeps its course over about `reach` (Matern 3/2)."""
    apart = np.sqrt(3) * np.abs(places[:, None] - places) / reach
    correlation: Floats = (1 + apart) * np.exp(-apart)
    return correlation
