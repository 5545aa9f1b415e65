"""A hull with one loading: its righting levers and its equilibrium."""

from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np

from loadcalc.hull.arrays import Floats, Point
from loadcalc.hull.balance import Attitudes, balance, bracketed
from loadcalc.hull.liquids import Liquids, liquids_of
from loadcalc.hull.solid import Solid
from loadcalc.hull.tank import Liquid
from loadcalc.model.errors import InputError

_SEARCH_HEELS = np.radians(np.arange(0, 90.1, 2.5))
_PASSES = 6
_FAR_TRIM = 0.03  # radians
_SMALL_HEEL = 1e-4  # radians
_SAME_TRIM = 2e-5  # radians: the liquids' lengthwise free surface allows for a change as small as this


class Loading:
    """`gravity` is G with every liquid at rest, upright and on an even keel. Angles are in radians."""

    def __init__(
        self, solid: Solid, mass: float, density: float, gravity: Point, liquids: Sequence[Liquid] = ()
    ) -> None:
        self.solid, self.mass, self.volume = solid, mass, mass / density
        self.gravity = np.array(gravity, dtype=np.float64)
        slack = [each for each in liquids if 1e-9 < each.volume / each.shape.capacity < 1 - 1e-9]
        self._liquids = liquids_of(tuple(slack)) if slack else None
        self._solved: list[Floats] = []  # a row a heel: heel, trim, level, and the centre of each liquid's surface

    def heeled(self, heel: Floats) -> tuple[Attitudes, Floats]:
        """The floating position at each fixed heel, in radians, and how far B is to starboard of G, m."""
        volumes, gravity = np.full(len(heel), self.volume), np.tile(self.gravity, (len(heel), 1))
        found, surfaces = self._interpolated_guess(heel)
        if self._liquids is None or not len(heel):
            found = balance(self.solid, volumes, gravity, heel, found)
        else:
            found, gravity, surfaces = self._with_liquids(self._liquids, heel, found, surfaces)
        if len(heel):
            liquids = [] if surfaces is None else [surfaces.reshape(len(heel), -1)]
            self._solved.append(np.column_stack([heel, found.trim, found.level, *liquids]))
        return found, found.levers(gravity)

    def _with_liquids(
        self, liquids: Liquids, heel: Floats, found: Attitudes | None, surfaces: Floats | None
    ) -> tuple[Attitudes, Floats, Floats | None]:
        """Her attitudes, G in each, and the liquids' surfaces."""
        volumes = np.full(len(heel), self.volume)

        def gravity_at(axes: Floats) -> Floats:
            nonlocal surfaces
            moments, surfaces = liquids.shifted(axes, surfaces)
            return self.gravity + moments / self.mass

        # A long, shallow liquid soon meets its tank's top or floor. Its free surface then misleads the quick way.
        with suppress(InputError):
            found = found or balance(self.solid, volumes, np.tile(self.gravity, (len(heel), 1)), heel)
            for _ in range(_PASSES):
                gravity = gravity_at(found.axes)
                before, found = found, balance(self.solid, volumes, gravity, heel, found)
                change = np.abs(found.trim - before.trim).max()
                if change < _SAME_TRIM:
                    return found, gravity, surfaces
                if change > _FAR_TRIM:
                    break
        found = bracketed(self.solid, volumes, gravity_at, heel)
        return found, gravity_at(found.axes), surfaces

    def _interpolated_guess(self, heel: Floats) -> tuple[Attitudes | None, Floats | None]:
        """A first guess at her attitudes and the liquids' surfaces, if these heels lie among those solved."""
        if not (self._solved and len(heel)):
            return None, None
        known = np.concatenate(self._solved)
        known = known[np.unique(known[:, 0], return_index=True)[1]]
        after = np.searchsorted(known[:, 0], heel)
        if after.min() == 0 or after.max() == len(known):
            return None, None
        share = (heel - known[after - 1, 0]) / (known[after, 0] - known[after - 1, 0])
        guess = known[after - 1] + (known[after] - known[after - 1]) * share[:, None]
        surfaces = guess[:, 3:].reshape(len(heel), -1, 3) if self._liquids else None
        return Attitudes(heel, guess[:, 1], guess[:, 2], np.empty((len(heel), 3))), surfaces

    def resting_heel(self) -> float | None:
        """The angle of list or loll: the first heel at which the lever becomes a righting lever, if any."""
        upright, just_over = self.heeled(np.array([0.0, _SMALL_HEEL]))[1]
        is_balanced = abs(upright) < 1e-9 * self.solid.size
        if is_balanced and just_over >= upright:
            return 0.0
        side = 1.0 if is_balanced or upright < 0 else -1.0
        heels = _SEARCH_HEELS + (_SEARCH_HEELS == 0) * is_balanced * _SMALL_HEEL
        angle = _first_root(lambda heel: -side * self.heeled(side * heel)[1], heels)
        return None if angle is None else side * angle


def _first_root(function: Callable[[Floats], Floats], grid: Floats) -> float | None:
    """Where the function first stops being positive: found on the grid, then by the Illinois method."""
    values = function(grid)
    if (values > 0).all():
        return None
    first = int((values <= 0).argmax())
    if first == 0:
        return float(grid[0])
    far, near, far_value, near_value = grid[first - 1], grid[first], values[first - 1], values[first]
    for _ in range(100):
        step = near_value * (near - far) / (far_value - near_value)
        if abs(step) < 1e-8:
            return float(near + step)
        value = function(np.array([near + step]))[0]
        far, far_value = (near, near_value) if (value > 0) != (near_value > 0) else (far, far_value / 2)
        near, near_value = near + step, value
    raise InputError("no heel was found at which she rests; check the masses and their centres")
