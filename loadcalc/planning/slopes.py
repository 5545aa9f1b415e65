"""How each bound answers to a tonne in each space, found by running the pipeline on small changes.

A space acts through its mass and through five moments: lengthwise, transverse, vertical, of its free surface, and
of a shift of its grain. They are known exactly at any filling, so only the ship's answer to them is linearised.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import GRAIN, STRENGTH, Scope
from loadcalc.model.ship.weight import Weight
from loadcalc.planning.bounds import Bound, heeling_moment
from loadcalc.planning.sailing import Judge, Trying, states_of
from loadcalc.planning.spaces import Space, TankSpace
from loadcalc.stages.loads.holds import with_layers_joined

Floats = NDArray[np.float64]
LENGTHWISE, TRANSVERSE, VERTICAL, FREE_SURFACE, GRAIN_SHIFT = range(5)

_NUDGE = 2e-4  # of the displacement
_NO_CHANGE = 1e-3  # m of draft
_SMALL_HEEL, _STIFF = 3.0, 1.0  # degrees, and m of GM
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
    """Each small change is run once, when a bound first needs it."""

    def __init__(
        self, result: Result, spaces: Sequence[Space], masses: Sequence[float], judge: Judge, trying: Trying
    ) -> None:
        self.masses, self._judge, self._trying = masses, judge, trying
        self._result, self._spaces = result, spaces
        self._extra = _NUDGE * result.totals.displacement_t
        self._side = -1.0 if heeling_moment(result) < 0 else 1.0
        self._known: dict[tuple[str, str], Slope | None] = {}
        self._runs: dict[tuple[str, int, Scope], Result | None] = {}
        self._is_slow = bool(result.righting.waterlines)  # each GZ curve floats her hull at every heel
        # Where her list changes her drafts, they are known only with the GZ curve.
        self._is_heeled = any(state and _change_by_list(state) > _NO_CHANGE for state in (result, result.arrival))

    def of(self, bound: Bound) -> Slope | None:
        """None where the bound has no figure here."""
        key = bound.id, bound.part
        if key not in self._known:
            self._known[key] = self._slope(bound)
        return self._known[key]

    def _slope(self, bound: Bound) -> Slope | None:
        if bound.margin(self._result) is None:
            return None
        is_local = STRENGTH in bound.id.split(".")
        scope, heeled = self._scopes(bound, is_local=is_local)
        by_moment, by_mass = np.zeros(5), np.zeros(len(self._spaces))
        for axis, needed in ((LENGTHWISE, scope), (TRANSVERSE, heeled), (FREE_SURFACE, scope)):
            if (tried := self._run("moment", axis, needed)) and (change := self._gain(bound, tried, needed)):
                by_moment[axis] = change / (_moments(tried) - _moments(self._result))[axis]
        by_moment[VERTICAL] = by_moment[FREE_SURFACE]
        if GRAIN in bound.id.split("."):  # a shift of grain heels her very nearly as a shift of weight does
            by_moment[GRAIN_SHIFT] = min(0.0, self._side * by_moment[TRANSVERSE])
        for index in range(len(self._spaces)):
            tried = self._run("space", index if is_local else self._stand_in(index, scope), scope)
            if tried and (change := self._gain(bound, tried, scope)) is not None:
                added = tried.totals.displacement_t - self._result.totals.displacement_t
                by_mass[index] = (change - by_moment @ (_moments(tried) - _moments(self._result))) / added
        by_list = 0.0
        if not (bound.sided or bound.exact):  # the size is only bounded from below, which an equation would abuse
            by_list, by_moment[TRANSVERSE] = min(0.0, self._side * by_moment[TRANSVERSE]), 0.0
        vertical, lengthwise = abs(by_moment[VERTICAL]), abs(by_moment[LENGTHWISE])
        return Slope(by_mass, by_moment, by_list, is_stability=not bound.exact and vertical > lengthwise)

    def _scopes(self, bound: Bound, *, is_local: bool) -> tuple[Scope, Scope]:
        """How much must be calculated to find a bound's slopes: for most changes, and for a heeling moment."""
        whole = max(bound.needs, self._trying.scope, Scope.INTACT)
        if not self._is_slow:
            return whole if self._is_heeled else max(bound.needs, self._trying.scope), whole
        if is_local and bound.needs == Scope.DRAFTS:
            return Scope.DRAFTS, Scope.DRAFTS
        heel = self._result.floating.heel_deg
        if heel is None or abs(heel) > _SMALL_HEEL or self._result.stability.gm_m < _STIFF:
            return (whole, whole) if self._is_heeled or bound.needs > Scope.DRAFTS else (Scope.DRAFTS, Scope.DRAFTS)
        # A stiff ship that is nearly upright heels as her GM says, and only a heeling moment changes her list much.
        if bound.sided or (bound.needs == Scope.DRAFTS and (bound.exact or not self._is_heeled)):
            return Scope.DRAFTS, Scope.DRAFTS
        return Scope.DRAFTS if bound.needs == Scope.DRAFTS or bound.is_on_drafts else whole, whole

    def _gain(self, bound: Bound, tried: Result, scope: Scope) -> float | None:
        """Without the GZ curve her drafts are upright, so they are compared with her upright drafts."""
        origin = self._run("none", 0, scope) if self._is_slow and scope == Scope.DRAFTS else self._result
        before, after = bound.margin(origin) if origin else None, bound.margin(tried)
        if before is None or after is None:
            return None
        return after - before if abs(after - before) > _NOISE else 0.0

    def _stand_in(self, index: int, scope: Scope) -> int:
        """The space that is tried in place of this one, where trials are slow.

        But for the hull girder, a tonne acts alike in any space once its moments are known. That does not hold for
        a space that is emptied before a later state, and only roughly for one that is partly worked.
        """
        kind, is_worked = self._kinds[index]
        if not self._is_slow or (is_worked and scope == Scope.DRAFTS):
            return index
        alike = (at for at, each in enumerate(self._kinds) if each == (kind, is_worked))
        # The largest that has contents changes least in density, and keeps its free surface as it is.
        return max(alike, key=lambda at: (self.masses[at], self._spaces[at].compartment.capacity))

    @cached_property
    def _kinds(self) -> list[tuple[object, bool]]:
        """For each space: its group and the states in which it has contents; and whether these differ by state."""
        states = [each for state in states_of(self._result).values() for each in (state, state.arrival) if each]
        masses: list[dict[tuple[str, str], float]] = [
            {(item.kind, item.id): item.mass_t for item in with_layers_joined(state.items)} for state in states
        ]
        kinds: list[tuple[object, bool]] = []
        for space in self._spaces:
            key = "tank" if isinstance(space, TankSpace) else "hold", space.compartment.id
            own = [each.get(key, 0.0) for each in masses]
            emptied = tuple(bool(own[0]) and not mass for mass in own)
            kinds.append(((getattr(space.compartment, "group", "cargo"), emptied), len(set(own)) > 1))
        return kinds

    def _run(self, what: Literal["none", "space", "moment"], index: int, scope: Scope) -> Result | None:
        key = what, index, scope
        if key not in self._runs:
            if what == "space":
                self._runs[key] = self._nudge(self._spaces[index], self.masses[index], scope)
            else:
                changes = self._couples(index) if what == "moment" else [()]
                tries = (self._tried(_with(self._result.condition, *weights), scope) for weights in changes)
                self._runs[key] = next(filter(None, tries), None)
        return self._runs[key]

    def _couples(self, axis: int) -> list[tuple[Weight, ...]]:
        """Weights that change one moment alone. A second set is for when the first leaves the ship's data."""
        lbp = self._result.condition.ship.particulars.lbp
        if axis == LENGTHWISE:
            return [_trimming_couple(self._extra, lbp), _trimming_couple(-self._extra, lbp)]
        if axis == TRANSVERSE:
            return [_heeling_couple(self._side * self._extra, lbp)]
        return [(Weight(name="", mass=0.0, lcg=lbp / 2, vcg=0.0, fsm=self._extra),)]

    def _nudge(self, space: Space, mass: float, scope: Scope) -> Result | None:
        """With the heeling moment held, because margins turn sharply where it changes sides."""
        condition, name = self._result.condition, space.compartment.id
        for extra in (self._extra, -min(self._extra, mass / 2)):
            if isinstance(space, TankSpace):
                nudged = replace(condition, tanks=condition.tanks | {name: space.nudged(mass, extra)})
            else:
                nudged = replace(condition, holds=condition.holds | {name: space.nudged(mass, extra)})
            arm = space.item(mass or space.most, condition).tcg_m
            couple = _heeling_couple(-extra * arm, condition.ship.particulars.lbp) if arm else ()
            if extra and (tried := self._tried(_with(nudged, *couple), scope)):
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
