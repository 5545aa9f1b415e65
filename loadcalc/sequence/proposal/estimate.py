"""A quick estimate of every margin at any loading between the two conditions, fitted to true calculations.

Her weights act almost linearly. Her buoyancy depends only on her displacement and her trimming moment, so a
polynomial in those two carries the rest.
"""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress

import numpy as np

from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.progress import counting
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import Scope
from loadcalc.model.ship.free_surface import NOMINALLY_FULL
from loadcalc.pipeline import calculate_within
from loadcalc.planning.bounds import DATA_RANGE
from loadcalc.planning.slopes import Floats
from loadcalc.sequence.inventory import with_stocks
from loadcalc.sequence.proposal.margins import AFT, FORWARD, PREFERRED, Key, Margins
from loadcalc.sequence.proposal.work import Work

_POWERS = [(2, 0), (3, 0), (4, 0), (5, 0), (1, 1), (2, 1), (3, 1), (0, 2), (1, 2), (2, 2), (0, 3), (1, 3)]
_SAMPLES_PER_TERM = 2.5
_SAMPLED_TRIM = 0.025  # of the LBP, either side of the direct way
_END_WEIGHT, _LESSON_WEIGHT = 10.0, 2.0
_WIDE = 2.0  # a margin that is never less is left out
_NEAR_AN_END = 0.12  # of the tonnes that are moved
_FIRST_GUARD = 0.15


class Estimate:
    """`keys` names the columns of `margins`, and `is_limit` says which of them must not be negative."""

    def __init__(self, work: Work, bases: Sequence[Condition], unknown: Collection[str]) -> None:
        """Each margin is the least among `bases`, which are views of her at the start."""
        self._work, self._bases, self._unknown, self._scope = work, bases, unknown, Scope.DRAFTS
        parcels = work.parcels
        self._first, self._last = np.array(work.first), np.array(work.last)
        self._counts = np.array([len(parcel.spaces) for parcel in parcels], dtype=float)
        full = [0.0 if each.is_hold else each.capacity * (each.density or 1.0) for each in parcels]
        self._full = np.maximum(np.maximum(self._first, self._last), full)
        self._tanks = np.array([not parcel.is_hold for parcel in parcels])
        self._is_cargo = np.array([parcel.is_cargo for parcel in parcels])
        first, last = (self._calculated(masses, bases[0]) for masses in (self._first, self._last))
        self._margins, self._displacement = Margins(first, last), first.totals.displacement_t
        lcgs = np.array([centre.lcg if (centre := parcel.spaces[0].centre) else 0.0 for parcel in parcels])
        lcf, mtc = (
            (getattr(first.hydrostatics, name) + getattr(last.hydrostatics, name)) / 2
            for name in ("lcf_m", "mtc_tm_cm")
        )
        self._trimming = self._counts * (lcf - lcgs) / (100 * mtc * _SAMPLED_TRIM * work.start.ship.particulars.lbp)
        self._moved = float(abs(self._last - self._first) @ self._counts)
        self._guards: dict[str, float] = {}
        self._samples: list[tuple[Floats, float, dict[Key, float]]] = []
        self._add([self._first, self._last], _END_WEIGHT)
        self._add(counting(self._random_loadings(), "Trial loading"), 1.0)
        self._fit()

    def _calculated(self, masses: Floats, basis: Condition) -> Result:
        condition = with_stocks(basis, self._work.stocks(masses.tolist()))
        return calculate_within(condition, self._scope, is_trial=True)

    def _add(self, loadings: Iterable[Floats], weight: float) -> None:
        for masses in loadings:
            with suppress(InputError):  # beyond her data
                least, *others = (self._margins.of(self._calculated(masses, basis)) for basis in self._bases)
                for other in others:
                    least |= {key: min(least[key], other[key]) for key in (least.keys() & other) - {AFT, FORWARD}}
                self._samples.append((masses, weight, least))

    def _random_loadings(self) -> list[Floats]:
        """Around the direct way, and seeded, so that the same files give the same plan."""
        random, size = np.random.RandomState(1), len(self._first)
        count = int(_SAMPLES_PER_TERM * self._terms(self._first[None]).shape[1])
        found = []
        for progress in np.linspace(-0.05, 1.05, count):
            cargo = progress + random.normal(0, 0.3, (20, size))
            ballast = progress + random.normal(0, 0.3, (20, 1)) + random.normal(0, 0.6, (20, size))
            tries = self._first + np.where(self._is_cargo, cargo, ballast).clip(0, 1) * (self._last - self._first)
            is_astray = ~self._is_cargo & (random.random_sample((20, size)) < 0.15)
            tries = np.where(is_astray, random.uniform(-0.3, 0.98, (20, size)).clip(0) * self._full, tries)
            for hold, tank in self._work.sharing_a_hold():
                is_flooded = (tries[:, tank] > 0) & (random.random_sample(20) < 0.5)
                tries[is_flooded, hold], tries[~is_flooded, tank] = 0.0, 0.0
            direct = self._first + progress * (self._last - self._first)
            found.append(tries[abs((tries - direct) @ self._trimming).clip(1).argmin()])
        return found

    def _terms(self, masses: Floats) -> Floats:
        fills, change = masses / self._full, masses - (self._first + self._last) / 2
        sinkage, trim = change @ self._counts / (self._displacement + self._moved) * 3, change @ self._trimming
        deep, trimmed = [np.ones(len(masses))], [np.ones(len(masses))]
        for _ in range(5):
            deep.append(deep[-1] * sinkage)
            trimmed.append(trimmed[-1] * trim)
        slack = (fills[:, self._tanks] > 1e-6) & (fills[:, self._tanks] < NOMINALLY_FULL / 100)
        curved = (deep[one] * trimmed[other] for one, other in _POWERS)
        return np.column_stack([deep[0], fills, fills * (1 - fills), slack, *curved])

    def _fit(self) -> None:
        loadings = np.array([masses for masses, _, _ in self._samples])
        weights = np.array([weight for _, weight, _ in self._samples])
        keys = list(dict.fromkeys(key for _, _, found in self._samples for key in found))
        values = np.array([[found.get(key, np.nan) for key in keys] for _, _, found in self._samples])
        displacements = loadings @ self._counts
        # Loadings beyond her tables gave no sample, so the samples show how far the tables go.
        keys += [(DATA_RANGE, "lightest"), (DATA_RANGE, "deepest")]
        reach = np.column_stack([displacements - displacements.min(), displacements.max() - displacements])
        values = np.column_stack([values, reach / (0.01 * self._displacement) + 2])
        limited = {limit.key for limit in self._margins.hold_limits}
        kept = [
            index
            for index, key in enumerate(keys)
            if np.isnan(values[:, index]).mean() < 0.5
            and (key in (AFT, FORWARD, *limited) or np.nanmin(values[:, index]) < _WIDE)
        ]
        self.keys = [keys[index] for index in kept]
        terms, errors = self._terms(loadings), np.zeros(len(kept))
        self._factors = np.zeros((terms.shape[1], len(kept)))
        for column, index in enumerate(kept):
            # Where a margin is wide, its exact value matters little.
            closeness = 1.0 if keys[index] in (AFT, FORWARD, *limited) else 1 / (1 + abs(values[:, index]) / 4)
            weight = np.nan_to_num(weights * closeness) * ~np.isnan(values[:, index])
            left, right = terms * weight[:, None], np.nan_to_num(values[:, index]) * weight
            self._factors[:, column] = np.linalg.solve(left.T @ left + 1e-5 * np.eye(left.shape[1]), left.T @ right)
            errors[column] = np.linalg.norm(left @ self._factors[:, column] - right) / np.linalg.norm(weight.clip(0, 1))
        self._errors = errors
        self.is_limit = np.array([key[0] not in (PREFERRED, AFT[0], *self._unknown) for key in self.keys])
        self._at_the_ends = self._plain(np.array([self._first, self._last]))

    def _plain(self, masses: Floats) -> Floats:
        found = self._terms(masses) @ self._factors
        for limit in self._margins.hold_limits:
            if limit.key in self.keys:
                found[:, self.keys.index(limit.key)] += limit.part(found[:, 0], found[:, 1])
        found[:, :2] = _WIDE  # the drafts
        return found

    def margins(self, masses: Floats, caution: float) -> Floats:
        """A row for each loading, less a guard for the error of the estimate. `caution` scales that guard.

        Both ends are known to pass, however narrowly, so the guard fades toward them.
        """
        learnt = np.array([self._guards.get(name, 0.0) for name, _ in self.keys])
        guard = (caution * (2 * self._errors + _FIRST_GUARD) + learnt) * self.is_limit
        distances = np.column_stack([abs(masses - end) @ self._counts for end in (self._first, self._last)])
        nearness = (1 - distances / (_NEAR_AN_END * self._moved)).clip(0)
        relief = (guard - self._at_the_ends + 1e-4).clip(0) * self.is_limit
        return np.asarray(self._plain(masses) - guard + nearness @ relief)

    def learn(self, broken: Collection[str], loadings: Iterable[Floats]) -> None:
        """Take in loadings at which these checks did not pass, and keep further from them."""
        known = {name for _, _, found in self._samples for name, _ in found}
        if self._scope < Scope.INTACT and not known.issuperset(broken):
            self._scope, earlier, self._samples = Scope.INTACT, self._samples, []
            for masses, weight, _ in counting(earlier, "Trial loading"):
                self._add([masses], weight)
            known = {name for _, _, found in self._samples for name, _ in found}
        self._add(loadings, _LESSON_WEIGHT)
        for name in broken:
            if name in known:
                self._guards[name] = 2 * self._guards.get(name, 0.0) + _FIRST_GUARD
            else:  # what has no margin to steer by comes of too much trim, as a rule
                self._guards[DATA_RANGE] = self._guards.get(DATA_RANGE, 0.0) + 2
        self._fit()
