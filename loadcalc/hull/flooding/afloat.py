"""Floats flooded ships at fixed heels, free to sink and trim.

A solved point is a row of values and a row of their rates of change with heel, per radian. The columns are `MOMENT`,
`TRIM`, `LEVEL`, and then the level in each of the ship's flooded spaces, where these are closed.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from loadcalc.hull.arrays import Flags, Floats, Indices
from loadcalc.hull.balance import fill_each, newton_or_halving
from loadcalc.hull.flooding.moments import UPRIGHT_PRECISION, SlackTanks, held_moments, trimmed
from loadcalc.hull.solid import Solid, earth_axes

MOMENT, TRIM, LEVEL, FIRST_SPACE = range(4)  # t.m that turns her to port; radians by the stern; m above the middle
STEEPEST_TRIM = np.pi / 4
_NEWTON_STEPS, _BRACKET_STEPS = 10, 400
_FINEST = 1e-5  # a tolerance
_LARGEST_TURN = 0.1  # radians


class Floodings(Struct, frozen=True, kw_only=True):
    """States of one ship, a row each.

    Attributes:
        mass: Her whole mass, with any liquid in the flooded spaces, t.
        moment: The moment of all that is not in those spaces, with sound tanks at rest, t.m about the origin.
        is_sound: Which of the slack tanks still hold their liquid.
        spaces: The numbers of the flooded spaces. A short row is filled up with -1.
        densities: For each, the density of the liquid in it, times its permeability, t/m3.
        volumes: The moulded volume of that liquid, m3. None if the spaces are open, and the sea stands in them.
    """

    mass: Floats
    moment: Floats
    is_sound: Flags
    spaces: Indices
    densities: Floats
    volumes: Floats | None = None


class _Held(Struct, frozen=True):
    """The liquids in each point's closed spaces, at the trim where they were last found."""

    trim: Floats
    moments: Floats
    surfaces: Floats


class _Step(Struct, frozen=True):
    """What one cut tells: how far she must sink and turn, and the point that this would reach."""

    sinkage: Floats
    trimming: Floats  # t.m that lifts the bow, once she has sunk
    turn: Floats
    flotation: Floats  # m ahead of the hull's middle
    is_stiff: Flags
    room: Floats  # m of sinkage in which her waterplane may change altogether
    values: Floats
    rates: Floats


class Afloat:
    """The balance of `floodings` on a hull, in water of `density` t/m3."""

    def __init__(
        self, hull: Solid, spaces: Sequence[Solid], tanks: SlackTanks, density: float, floodings: Floodings
    ) -> None:
        self.hull, self.floodings = hull, floodings
        self._spaces, self._tanks, self._density = spaces, tanks, density
        self._middles = np.array([each.middle for each in spaces]).reshape(-1, 3)
        self._depth = float(np.min(hull.high - hull.low))
        self.width = FIRST_SPACE + (0 if floodings.volumes is None else floodings.spaces.shape[1])
        self.reserve = hull.volume * density - floodings.mass  # t of buoyancy that is left above the water
        if floodings.volumes is None:
            capacities = np.array([*(each.volume for each in spaces), 0.0])
            self.reserve -= (floodings.densities * capacities[floodings.spaces]).sum(axis=1)

    def solve(self, rows: Indices, heel: Floats, guess: Floats, tolerance: Floats) -> tuple[Floats, Floats]:
        """Balance each state at its heel, by Newton's method, or by bracketing where that does not settle.

        Args:
            rows: The state of each point.
            heel: Its heel, radians to starboard.
            guess: Values to start from.
            tolerance: A step under this share of her depth is taken without cutting again: its error is its square.
                Less is allowed if she floats very light or very deep.

        Returns:
            The values and their rates. They are NaN where no trim within 45 degrees balances her.
        """
        values, rates = guess.copy(), np.empty_like(guess)
        open_, held = np.arange(len(rows)), self._nothing_held(len(rows))
        for _ in range(_NEWTON_STEPS):
            step = self._step(rows[open_], heel[open_], values[open_], tolerance[open_], held)
            values[open_], rates[open_] = step.values, step.rates
            keep = ~self._is_settled(step, tolerance[open_])
            open_, held = open_[keep], _Held(held.trim[keep], held.moments[:, keep], held.surfaces[:, keep])
            if not len(open_):
                return values, rates
        values[open_], rates[open_] = self._bracketed(rows[open_], heel[open_], guess[open_])
        return values, rates

    def flood_volumes(self, rows: Indices, heel: Floats, values: Floats) -> Floats:
        """The moulded volume of each flooded space that lies under the sea, m3."""
        point, slot, numbers = self._parts(rows)
        volumes = np.zeros((len(rows), self.floodings.spaces.shape[1]))
        axes = earth_axes(heel, values[:, TRIM])[point]
        volumes[point, slot] = self._under_sea(numbers, axes, values[point, LEVEL])[0]
        return volumes.clip(0)

    def _is_settled(self, step: _Step, tolerance: Floats | float) -> Flags:
        is_small = np.abs(step.sinkage) + np.abs(step.turn) * self.hull.size / 2 < tolerance * step.room
        return step.is_stiff & is_small & (np.abs(step.values[:, TRIM]) < STEEPEST_TRIM)

    def _bracketed(self, rows: Indices, heel: Floats, guess: Floats) -> tuple[Floats, Floats]:
        """From an even keel, follow the trimming moment until it changes sign. The level is found at each trim."""
        values, rates = np.full_like(guess, np.nan), np.full_like(guess, np.nan)
        now, open_ = guess.copy(), np.arange(len(rows))
        now[:, TRIM] = 0.0
        wide = np.array([[-1.0], [1.0], [4.0]])  # a bracket's two ends, and its last step
        levels, trims = np.tile(wide * self.hull.size, len(rows)), np.tile(wide * np.pi, len(rows))
        for _ in range(_BRACKET_STEPS):
            step = self._step(rows[open_], heel[open_], now, np.full(len(now), _FINEST), self._nothing_held(len(now)))
            trim, level = now[:, TRIM], now[:, LEVEL]
            is_level = np.abs(step.sinkage) < 1e-6 * self._depth
            is_level |= levels[1] - levels[0] < 1e-9 * self._depth
            is_done = self._is_settled(step, _FINEST) | (is_level & (trims[1] - trims[0] < 1e-9))
            values[open_[is_done]], rates[open_[is_done]] = step.values[is_done], step.rates[is_done]
            is_lost = is_level & (np.abs(trim) >= STEEPEST_TRIM) & (step.trimming * trim > 0)

            next_level, levels = _narrowed(levels, level, step.sinkage)
            next_trim, narrower = _narrowed(trims, trim, step.turn)
            next_trim = np.where(narrower[1] - narrower[0] > np.pi / 2, trim + step.turn, next_trim)
            next_trim = np.where(is_level, next_trim.clip(-STEEPEST_TRIM, STEEPEST_TRIM), trim)
            trims, levels = np.where(is_level, narrower, trims), np.where(is_level, wide * self.hull.size, levels)
            now = step.values
            now[:, LEVEL] = np.where(is_level, level + step.flotation * (next_trim - trim), next_level)
            now[:, TRIM] = next_trim
            keep = ~(is_done | is_lost)
            open_, now, levels, trims = open_[keep], now[keep], levels[:, keep], trims[:, keep]
            if not len(open_):
                break
        return values, rates

    def _step(self, rows: Indices, heel: Floats, now: Floats, tolerance: Floats, held: _Held) -> _Step:
        trim, level, mass = now[:, TRIM], now[:, LEVEL], self.floodings.mass[rows]
        axes = earth_axes(heel, trim)

        # The weights' moments, less those of the buoyancy.
        moments = self._tanks.moments(heel, trim, self.floodings.is_sound[rows])
        moments[:3] += _in_earth(axes, self.floodings.moment[rows])
        buoyant = self._density * self.hull.cutter.integrals(axes, level[:, None])[..., 0]
        if self.floodings.volumes is None:
            point, slot, numbers = self._parts(rows)
            buoyant -= self._summed(self._under_sea(numbers, axes[point], level[point]), rows, point, slot)
        else:
            stale = np.flatnonzero(~(np.abs(trim - held.trim) < tolerance / 2))
            self._find_levels(held, stale, rows[stale], heel[stale], now[stale], tolerance[stale])
            moments += trimmed(held.moments, trim - held.trim)
        has_waterplane = buoyant[4] > 1e-9 * self.hull.size**2
        buoyant[4:] *= has_waterplane
        buoyancy, flotation = held_moments(buoyant, level, mass, _in_earth(axes, self.hull.middle[None]))
        ahead, across, up, uu, uv, vv = moments - buoyancy

        stiffness = -uu - up  # displacement x GML
        is_stiff = has_waterplane & (stiffness > 0)
        stiffness = np.where(is_stiff, stiffness, np.inf)
        turn = np.where(is_stiff, -ahead / stiffness, -np.sign(ahead)).clip(-_LARGEST_TURN, _LARGEST_TURN)
        sinkage = ((mass - buoyant[0]) / np.maximum(buoyant[4], 1e-30)).clip(-self._depth / 4, self._depth / 4)
        cos = np.cos(trim)
        coupling = cos * uv + np.sin(trim) * across
        trim_rate = -coupling / stiffness

        values, rates = np.zeros_like(now), np.zeros_like(now)
        values[:, MOMENT], rates[:, MOMENT] = uv * turn - across, uv * trim_rate - cos * (vv + up)
        values[:, TRIM], rates[:, TRIM] = (trim + turn).clip(-1.0, 1.0), trim_rate
        values[:, LEVEL] = level + sinkage + flotation[0] * turn
        rates[:, LEVEL] = flotation[0] * trim_rate - flotation[1] * cos
        if self.floodings.volumes is not None:
            along, athwart, height = held.surfaces
            values[:, FIRST_SPACE:] = height + along * (trim + turn - held.trim)[:, None]
            rates[:, FIRST_SPACE:] = along * trim_rate[:, None] - athwart * cos[:, None]
        room = np.minimum(2 * mass, 4 * self.reserve[rows]) / np.maximum(buoyant[4], 1e-30)
        return _Step(sinkage, -ahead, turn, flotation[0], is_stiff, np.minimum(room, self._depth), values, rates)

    def _under_sea(self, numbers: Indices, axes: Floats, level: Floats) -> Floats:
        """The integrals of `Cut` for the part of each space that is under the sea, about the hull's middle."""
        u, v, h = _in_earth(axes, self._middles[numbers] - self.hull.middle)
        sums = np.empty((10, len(numbers)))
        for number, own in _grouped(numbers):
            sums[:, own] = self._spaces[number].cutter.integrals(axes[own], (level - h)[own, None])[..., 0]
        volume, area, area_u, area_v = sums[[0, 4, 5, 6]]
        sums[1:3] += volume * u, volume * v
        sums[5:7] += area * u, area * v
        sums[7:] += u * (area_u + sums[5]), u * area_v + v * sums[5], v * (area_v + sums[6])
        return sums

    def _find_levels(
        self, held: _Held, places: Indices, rows: Indices, heel: Floats, now: Floats, tolerance: Floats
    ) -> None:
        """Let the liquids in the closed spaces find their levels, and write them into these `places` of `held`."""
        assert self.floodings.volumes is not None
        point, slot, numbers = self._parts(rows)
        axes, volumes = earth_axes(heel, now[:, TRIM])[point], self.floodings.volumes[rows[point], slot]
        precision = np.where(heel == 0, UPRIGHT_PRECISION, np.sqrt(tolerance) / 2)[point, None]
        levels, sums = now[point, FIRST_SPACE + slot], np.empty((10, len(numbers)))
        for number, own in _grouped(numbers):
            space = self._spaces[number]
            found = fill_each(
                space.cutter, np.array([space.volume]), axes[own], volumes[own, None], levels[own, None], precision[own]
            )
            levels[own], sums[:, own] = found[0][:, 0], found[1][..., 0]
        moments, surfaces = held_moments(sums, levels, volumes, _in_earth(axes, self._middles[numbers]))
        held.trim[places], held.moments[:, places] = now[:, TRIM], self._summed(moments, rows, point, slot)
        held.surfaces[:, places[point], slot] = surfaces

    def _parts(self, rows: Indices) -> tuple[Indices, Indices, Indices]:
        """Each flooded space of each point: the point, the space's place in its row, and the space's number."""
        spaces = self.floodings.spaces[rows]
        point, slot = np.nonzero(spaces >= 0)
        return point, slot, spaces[point, slot]

    def _summed(self, figures: Floats, rows: Indices, point: Indices, slot: Indices) -> Floats:
        """For each point, the sum of its parts' figures times their densities."""
        densities = self.floodings.densities[rows[point], slot]
        return np.array([np.bincount(point, each * densities, len(rows)) for each in figures])

    def _nothing_held(self, count: int) -> _Held:
        return _Held(np.full(count, np.nan), np.zeros((6, count)), np.zeros((3, count, self.width - FIRST_SPACE)))


def _in_earth(axes: Floats, points: Floats) -> Floats:
    found: Floats = (axes @ points[:, :, None])[..., 0].T
    return found


def _grouped(numbers: Indices) -> list[tuple[int, Indices]]:
    """Each number, and the places where it stands."""
    order = np.argsort(numbers, kind="stable")
    distinct, starts = np.unique(numbers[order], return_index=True)
    return list(zip(distinct.tolist(), np.split(order, starts[1:]), strict=False))


def _narrowed(bracket: Floats, now: Floats, step: Floats) -> tuple[Floats, Floats]:
    """The next trial and the new bracket, when the answer lies on the side of `now` that `step` points to."""
    low, high = np.where(step > 0, now, bracket[0]), np.where(step > 0, bracket[1], now)
    following = newton_or_halving(now, now + step, low, high, bracket[2])
    return following, np.array([low, high, np.abs(following - now)])
