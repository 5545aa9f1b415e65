"""How each bound answers to a tonne in each space, found by running the pipeline on small changes.

A space acts through its mass and through five moments: lengthwise, transverse, vertical, of its free surface, and
of a shift of its grain. They are known exactly at any filling, so only the ship's answer to them is linearised.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import GRAIN, Scope
from loadcalc.model.ship.weight import Weight
from loadcalc.planning.bounds import Bound, heeling_moment
from loadcalc.planning.sailing import Judge, Trying
from loadcalc.planning.spaces import Space, TankSpace

Floats = NDArray[np.float64]
LENGTHWISE, TRANSVERSE, VERTICAL, FREE_SURFACE, GRAIN_SHIFT = range(5)

_NUDGE = 2e-4  # of the displacement
_NO_CHANGE = 1e-5  # m of draft
_NOISE = 1e-9  # a change in a margin that is only arithmetic


class Slope(Struct, frozen=True):
    by_mass: Floats  # for each space, with the moments held
    by_moment: Floats
    by_list: float  # for the size of the heeling moment, whichever its side
    is_stability: bool


def space_moments(space: Space, mass: float, condition: Condition) -> Floats:
    item = space.item(mass, condition)
    grain = 0.0 if isinstance(space, TankSpace) else space.grain_moment(mass, condition)
    return np.array([*(item.mass_t * arm for arm in (item.lcg_m, item.tcg_m, item.vcg_m)), item.fsm_tm, grain])


def _moments(result: Result) -> Floats:
    totals, grain = result.totals, result.grain.heeling_moment_tm if result.grain else 0.0
    arms = totals.lcg_m, totals.tcg_m, totals.vcg_m
    return np.array([*(totals.displacement_t * arm for arm in arms), totals.fsm_tm, grain])


class Slopes:
    """The small changes are run once; any bound can then be read from them."""

    def __init__(
        self, result: Result, spaces: Sequence[Space], masses: Sequence[float], judge: Judge, trying: Trying
    ) -> None:
        self.masses, self._judge, self._trying = masses, judge, trying
        self._result, self._spaces = result, spaces
        self._extra = _NUDGE * result.totals.displacement_t
        self._side = -1.0 if heeling_moment(result) < 0 else 1.0
        self._known: dict[tuple[str, str], Slope | None] = {}
        # Where her list changes her drafts, they are known only with the GZ curve.
        is_heeled = any(state and _change_by_list(state) > _NO_CHANGE for state in (result, result.arrival))
        self._run_changes(max(trying.scope, Scope.INTACT) if is_heeled else trying.scope)

    def _run_changes(self, scope: Scope) -> None:
        self._scope = scope
        condition, lbp = self._result.condition, self._result.condition.ship.particulars.lbp
        self._by_space = [self._nudge(space, mass) for space, mass in zip(self._spaces, self.masses, strict=True)]
        self._by_moment = [
            self._tried(_with(condition, *_trimming_couple(self._extra, lbp)), scope)
            or self._tried(_with(condition, *_trimming_couple(-self._extra, lbp)), scope),
            self._tried(_with(condition, *_heeling_couple(self._side * self._extra, lbp)), max(scope, Scope.INTACT)),
            self._tried(_with(condition, Weight(name="", mass=0.0, lcg=lbp / 2, vcg=0.0, fsm=self._extra)), scope),
        ]

    def of(self, bound: Bound) -> Slope | None:
        """None where the bound has no figure here."""
        key = bound.id, bound.part
        if key not in self._known:
            if bound.needs > self._scope:
                self._run_changes(bound.needs)
            self._known[key] = self._slope(bound)
        return self._known[key]

    def _slope(self, bound: Bound) -> Slope | None:
        margin, origin = bound.margin(self._result), _moments(self._result)
        if margin is None:
            return None

        def gain(tried: Result) -> float | None:
            found = bound.margin(tried)
            return None if found is None else found - margin if abs(found - margin) > _NOISE else 0.0

        by_moment, by_mass = np.zeros(5), np.zeros(len(self._by_space))
        for axis, tried in zip((LENGTHWISE, TRANSVERSE, FREE_SURFACE), self._by_moment, strict=True):
            if tried and (change := gain(tried)):
                by_moment[axis] = change / (_moments(tried) - origin)[axis]
        by_moment[VERTICAL] = by_moment[FREE_SURFACE]
        if GRAIN in bound.id.split("."):  # a shift of grain heels her very nearly as a shift of weight does
            by_moment[GRAIN_SHIFT] = min(0.0, self._side * by_moment[TRANSVERSE])
        for index, tried in enumerate(self._by_space):
            if tried and (change := gain(tried)) is not None:
                added = tried.totals.displacement_t - self._result.totals.displacement_t
                by_mass[index] = (change - by_moment @ (_moments(tried) - origin)) / added
        by_list = 0.0
        if not (bound.sided or bound.exact):  # the size is only bounded from below, which an equation would abuse
            by_list, by_moment[TRANSVERSE] = min(0.0, self._side * by_moment[TRANSVERSE]), 0.0
        vertical, lengthwise = abs(by_moment[VERTICAL]), abs(by_moment[LENGTHWISE])
        return Slope(by_mass, by_moment, by_list, is_stability=not bound.exact and vertical > lengthwise)

    def _nudge(self, space: Space, mass: float) -> Result | None:
        """With the heeling moment held, because margins turn sharply where it changes sides."""
        condition, name = self._result.condition, space.compartment.id
        for extra in (self._extra, -min(self._extra, mass / 2)):
            if isinstance(space, TankSpace):
                nudged = replace(condition, tanks=condition.tanks | {name: space.nudged(mass, extra)})
            else:
                nudged = replace(condition, holds=condition.holds | {name: space.nudged(mass, extra)})
            arm = space.item(mass or space.most, condition).tcg_m
            couple = _heeling_couple(-extra * arm, condition.ship.particulars.lbp) if arm else ()
            if extra and (tried := self._tried(_with(nudged, *couple), self._scope)):
                return tried
        return None

    def _tried(self, condition: Condition, scope: Scope) -> Result | None:
        try:
            return self._judge(condition, replace(self._trying, scope=scope))
        except InputError:
            return None


def _change_by_list(result: Result) -> float:
    listed, upright = result.floating, result.upright or result.floating
    return abs(listed.draft_mid_m - upright.draft_mid_m) + abs(listed.trim_m - upright.trim_m)


def _with(condition: Condition, *weights: Weight) -> Condition:
    return replace(condition, weights=(*condition.weights, *weights))


def _heeling_couple(moment: float, lbp: float) -> tuple[Weight, ...]:
    return tuple(
        Weight(name="", mass=side * moment / 2, lcg=lbp / 2, tcg=side, vcg=0.0, aft=0.0, fore=lbp) for side in (1, -1)
    )


def _trimming_couple(mass: float, lbp: float) -> tuple[Weight, ...]:
    """Spread over the two halves, so that the girder feels no point load."""
    return (
        Weight(name="", mass=-mass, lcg=lbp / 4, vcg=0.0, aft=0.0, fore=lbp / 2),
        Weight(name="", mass=mass, lcg=3 * lbp / 4, vcg=0.0, aft=lbp / 2, fore=lbp),
    )
