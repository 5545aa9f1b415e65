"""Shear force and bending moment, integrated exactly from the aft end.

Load is weight less buoyancy, and straight between knots, so shear is a parabola there and bending a cubic.
"""

import numpy as np

from loadcalc.stages.girder.weights import Floats, Weights


class Curves:
    def __init__(self, weights: Weights, stations: Floats, buoyancy: Floats) -> None:
        """`buoyancy` is in t/m at the `stations`, and nothing beyond them."""
        aft = np.concatenate([weights.aft, stations[:-1]])
        fore = np.concatenate([weights.fore, stations[1:]])
        slope = np.concatenate([weights.slope, (buoyancy[:-1] - buoyancy[1:]) / (stations[1:] - stations[:-1])])
        at_origin = np.concatenate([weights.aft_intensity, -buoyancy[:-1]]) - slope * aft
        self.knots = knots = _distinct(np.concatenate([aft, fore, weights.point_x]))
        count, begin, end = len(knots), knots.searchsorted(aft), knots.searchsorted(fore)

        def acting(values: Floats) -> Floats:
            """The sum over the trapezoids that cover the interval after each knot."""
            total: Floats = (np.bincount(begin, values, count) - np.bincount(end, values, count)).cumsum()
            total[-1] = 0.0
            return total

        self._slope = slope = acting(slope)
        self._load = load = acting(at_origin) + slope * knots
        self._jump = np.bincount(knots.searchsorted(weights.point_x), weights.point_mass, count)
        self._gaps = gaps = np.append(knots[1:] - knots[:-1], 0.0)
        gain = gaps * (load + slope * gaps / 2)
        self._shear = shear = (gain + self._jump).cumsum() - gain
        gain = gaps * (shear + gaps * (load / 2 + slope * gaps / 6))
        self._bending = gain.cumsum() - gain

    @property
    def residuals(self) -> tuple[float, float]:
        """Shear and bending left at the forward end, which should be none."""
        return float(self._shear[-1]), float(self._bending[-1])

    def at(self, x: Floats) -> tuple[Floats, Floats, Floats]:
        """Shear just aft of each position, shear just forward of it, and bending moment."""
        knot = np.maximum(self.knots.searchsorted(x, side="right") - 1, 0)
        run = x - self.knots[knot]
        aboard = run >= 0
        load, slope, shear = self._load[knot], self._slope[knot], self._shear[knot]
        forward = (shear + run * (load + slope * run / 2)) * aboard
        bending = (self._bending[knot] + run * (shear + run * (load / 2 + slope * run / 6))) * aboard
        return forward - self._jump[knot] * (run == 0), forward, bending

    def critical_points(self, wanted: Floats) -> Floats:
        """In order: the `wanted` positions, the knots, and wherever shear or bending turns between knots."""
        load, slope, shear = self._load, self._slope, self._shear
        with np.errstate(divide="ignore", invalid="ignore"):
            # This form of the quadratic's roots holds when the slope is nil.
            pivot = -(load + np.copysign(np.sqrt(load**2 - 2 * slope * shear), load))
            runs = np.array([-load / slope, pivot / slope, 2 * shear / pivot])
        turns = (self.knots + runs)[(runs > 1e-6) & (runs < self._gaps - 1e-6)]
        return _distinct(np.concatenate([self.knots, turns, wanted]))


def _distinct(x: Floats) -> Floats:
    x = np.sort(x)
    return x.compress(np.append(True, x[1:] > x[:-1]))
