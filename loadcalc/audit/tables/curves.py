"""Predicts the value of a cell from the other rows of its column."""

import numpy as np
from msgspec import Struct
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


class Band(Struct, frozen=True):
    """The lowest and highest of several predictions. It is narrow where the curve is smooth."""

    low: Floats
    high: Floats

    @property
    def width(self) -> Floats:
        return self.high - self.low

    def excess(self, values: Floats) -> Floats:
        """How far outside the band each value lies."""
        return np.maximum(0.0, np.maximum(self.low - values, values - self.high))


class Prediction(Struct, frozen=True):
    """Predictions from the left, from the right and across.

    A value beside a real step or knuckle agrees with one side at least, so it lies inside both bands.
    """

    estimate: Floats
    lines: Band
    parabolas: Band
    support: Indices  # rows on the side that has fewer: 0 for an extrapolation
    reach: Floats  # how far the estimate is from the nearest row on the left, or else the first

    def doubt(self) -> Floats:
        """How far the estimate may be from the truth, rounding aside."""
        return np.minimum(self.lines.width, self.parabolas.width)


def predict(x: Floats, y: Floats, at: Floats) -> Prediction:
    """Predict at any places from three or more points with rising x."""
    right = np.searchsorted(x, at)
    return _predict(x, y, at, right - 1, right)


def predict_each(x: Floats, y: Floats) -> Prediction:
    """Predict each of four or more points from the others."""
    rows = np.arange(len(x))
    return _predict(x, y, x, rows - 1, rows + 1)


def _predict(x: Floats, y: Floats, at: Floats, left: Indices, right: Indices) -> Prediction:
    def through(*rows: Indices) -> Floats:
        return _polynomial(x, y, at, rows)

    # A slope carried across a long gap is measured over as long a base, or rounding would swamp it.
    last = len(x) - 1
    far_left = np.searchsorted(x, 2 * x[np.maximum(left, 0)] - at - 1e-9)
    far_right = np.searchsorted(x, 2 * x[np.minimum(right, last)] - at + 1e-9) - 1
    chord = through(left, right)
    from_left = through(np.minimum(far_left, left - 1), left)
    from_right = through(right, np.maximum(far_right, right + 1))
    inner = through(left - 1, left, right), through(left, right, right + 1)
    outer = through(left - 2, left - 1, left), through(right, right + 1, right + 2)
    lines = _band(chord, from_left, from_right)
    parabolas = _band(*inner, *outer)
    parabolas = Band(_first(parabolas.low, lines.low), _first(parabolas.high, lines.high))
    support = np.minimum(left + 1, last + 1 - right)
    cubic = (4 * chord + from_left + from_right) / 6
    inside = _first(np.where(parabolas.width < lines.width / 2, sum(inner) / 2, cubic), cubic, *inner, chord)
    beyond = _first(*outer, from_left, from_right)
    estimate = np.where(support > 0, np.clip(inside, lines.low, lines.high), beyond)
    either = _band(from_left, from_right, *outer)
    return Prediction(
        estimate,
        _where(support > 0, lines, either),
        _where(support > 1, parabolas, _where(support > 0, lines, either)),
        support,
        np.abs(estimate - y[np.where(left < 0, right, left)]),
    )


def _polynomial(x: Floats, y: Floats, at: Floats, rows: tuple[Indices, ...]) -> Floats:
    """Lagrange's polynomial through these rows; NaN where one of them lies beyond the table."""
    inside = (rows[0] >= 0) & (rows[-1] < len(x))
    xs = [x.take(row, mode="clip") for row in rows]
    total = np.zeros(len(at))
    with np.errstate(all="ignore"):
        for own, row in zip(xs, rows, strict=True):
            term = y.take(row, mode="clip")
            for other in xs:
                if other is not own:
                    term = term * (at - other) / (own - other)
            total += term
    return np.where(inside, total, np.nan)


def _band(*predictions: Floats) -> Band:
    return Band(np.fmin.reduce(predictions), np.fmax.reduce(predictions))


def _where(choice: Mask, chosen: Band, other: Band) -> Band:
    return Band(np.where(choice, chosen.low, other.low), np.where(choice, chosen.high, other.high))


def _first(best: Floats, *fallbacks: Floats) -> Floats:
    for fallback in fallbacks:
        best = np.where(np.isnan(best), fallback, best)
    return best


def rolling_median(values: Floats, reach: int) -> Floats:
    """The median of each value and `reach` neighbours on either side."""
    medians: Floats = np.median(sliding_window_view(np.pad(values, reach, "reflect"), 2 * reach + 1), axis=1)
    return medians


def running_integral(x: Floats, y: Floats) -> Floats:
    """The integral of y from the first x to each, by trapezoids."""
    return np.concatenate([[0.0], np.cumsum(np.diff(x) * (y[1:] + y[:-1]) / 2)])
