"""Finds the fillings that meet targets and checks at least cost, relinearising until the pipeline agrees.

A round chooses among all fillings with a mixed-integer programme, then settles that choice by small linear
steps, running the real pipeline after each. Rounds go on while the programme promises something better.
"""

from collections.abc import Iterable, Sequence
from math import inf

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.results.gz_curve import find_root
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import PENDING, Scope
from loadcalc.model.ship.ship import SEA_WATER
from loadcalc.model.ship.weight import Weight
from loadcalc.planning.bounds import (
    DATA_RANGE,
    Bound,
    check_bounds,
    displacement_range,
    falls_short,
    is_unknown,
    table_bounds,
)
from loadcalc.planning.damage_cases import Flooding, failed_floodings
from loadcalc.planning.linear_model import Constraint, LinearModel, Proposal, linear_constraints
from loadcalc.planning.pieces import Aim, Piece, bends, near, span_of, whole_range
from loadcalc.planning.sailing import Judge, Judged, Trying, states_of
from loadcalc.planning.slopes import Slopes
from loadcalc.planning.spaces import Space, mass_step, rounded_mass, with_masses
from loadcalc.stages.form import form_of

_A_HAIR = 1e-3  # of its limit: a check that falls short by less may be stopped only by rounding
_ROUNDS, _SETTLING_STEPS = 8, 12
_MOST_RETURNS = 5  # each with more of the damage cases that the last answer failed
_FEW_SPACES = 8  # up to this many, other starts cost little and are always tried
_SLOPES_VALID_FOR = 0.004  # of the displacement: after moving so much, the slopes are found again
_NEAR_BOUND = 0.001  # of the displacement: a bound that so few tonnes would reach
_LEAST_SAVING = 0.03  # tonnes, or a millionth of the displacement if that is more
_LEAST_GAIN = 0.04  # cm of draft: more cargo than this is worth another round
_AS_EVEN, _SAME_COST = 0.002, 0.01  # of a space, and tonnes
_WIDE = 0.2  # of a check's limit
_EXACTLY, _COMFORTABLY = 0.02, 0.5  # of a target's tolerance


class Trial(Struct, frozen=True):
    masses: tuple[float, ...]
    result: Result
    broken: float  # how badly limits are broken; 0 when none is
    miss: float  # the worst target's miss, in tolerances
    cost: float

    @property
    def is_answer(self) -> bool:
        return not self.broken and self.miss <= 1

    @property
    def is_close(self) -> bool:
        """Whether it meets the targets so closely that no further move is useful."""
        return not self.broken and self.miss <= _COMFORTABLY / 2

    @property
    def has_unmeasured_failure(self) -> bool:
        """Whether a check fails with no figure to steer by, as when she capsizes."""
        return any(check.status == "fail" and check.margin is None for check in self.result.checks)

    @property
    def standing(self) -> tuple[float, float, float]:
        """Lower is better. Misses that differ by a trace count as equal, so that cost decides."""
        return round(self.broken, 3) or self.broken, 0 if self.miss <= _COMFORTABLY else round(self.miss, 1), self.cost


class Search:
    def __init__(self, start: Result, spaces: Sequence[Space], aim: Aim, bounds: Iterable[Bound], judge: Judge) -> None:
        self.spaces, self.step = spaces, mass_step(start)
        self.gave_up = False  # it stopped at a limit of effort, so a better answer is not ruled out
        self._start, self._aim, self._judge = start, aim, judge
        self._least_saving = max(_LEAST_SAVING, 1e-6 * start.totals.displacement_t)
        if aim.per_tonne_added:
            self._least_saving = max(self._least_saving, _LEAST_GAIN * start.hydrostatics.tpc_t_cm)
        self._is_slow = bool(start.righting.waterlines)  # each GZ curve floats her hull at every heel
        self._near_enough = max(
            self._least_saving * bool(aim.per_tonne_added), _AS_EVEN * aim.per_unevenness, _SAME_COST
        )
        self._asked = list(bounds)
        self._watched = {(bound.id, bound.part): bound for bound in (*self._asked, *table_bounds(start))}
        self._unchecked = {check.id for check in start.checks if is_unknown(check)}
        self._spans = [space.spans(start.condition, self.step) for space in spaces]
        self._bends = [
            [mass for span in spans for mass in bends(space, span, start.condition)]
            for space, spans in zip(spaces, self._spans, strict=True)
        ]
        self._slopes: Slopes | None = None
        self._begin: Trial | None = None
        self._settled: list[Sequence[float]] = []
        self._floodings: tuple[Flooding, ...] = ()
        self._from_start: set[tuple[str, str]] = set()
        given = set(self._watched)
        self._first = self._judged(tuple(space.mass for space in spaces), start)
        if start.condition.ship.hull:  # each GZ curve is slow, so what she failed only at the start is let go
            self._from_start = {key for key, bound in self._watched.items() if bound.needs > Scope.DRAFTS} - given
        # What she fails at the start may be in sea water only.
        self._is_quick = not self._first.broken or start.condition.water_density == SEA_WATER

    def learn_from(self, other: "Search", answer: Trial) -> None:
        """Go on from the answer of a search for another aim, and keep to the bounds that it found."""
        self._watched = {key: each for key, each in other._watched.items() if each not in other._asked} | self._watched
        self._slopes, self._begin = other._slopes, self._judged(answer.masses, answer.result)
        self._floodings = other._floodings

    def best(self) -> Trial:
        """The answer, or else the nearest to one. It is judged by every rule, also those that trials leave out."""
        if self._first.is_close and not self._aim.per_tonne_added:
            return self._first
        found = self._best_from(self._begin or self._near_her_limit() or self._first, self._first)
        best = self._fully_judged(found)
        for again in range(_MOST_RETURNS):
            if best.standing[:2] <= found.standing[:2] or not found.is_answer:
                break
            # Trials missed what decides: a damage case, or in dock water another state. Go on from here with these.
            failed = (each for state in states_of(best.result).values() for each in failed_floodings(state))
            known, self._floodings = self._floodings, tuple(dict.fromkeys((*self._floodings, *failed)))
            if again and known == self._floodings:
                break
            self._is_quick, self._slopes, self._settled = False, None, []
            here = (self._floodings and self.trial(best.masses)) or best
            found = self._best_from(here, here)
            best = self._fully_judged(found)
        else:
            self.gave_up = not best.is_answer or self.gave_up
        return best

    def _near_her_limit(self) -> Trial | None:
        """Where each trial is slow, the most cargo is looked for from an even load that is just too deep."""
        if not (self._aim.per_tonne_added and self._is_slow):
            return None
        room = min(map(_level_room, states_of(self._start).values()))
        wanted = sum(space.mass for space in self.spaces) + room + self._start.hydrostatics.tpc_t_cm

        def filled(share: float) -> list[float]:
            return [max(space.least, share * space.most) for space in self.spaces]

        if not sum(filled(0.0)) < wanted < sum(filled(1.0)):
            return None
        masses = filled(find_root(lambda share: sum(filled(share)) - wanted, 0.0, 1.0))
        spans = map(span_of, self._spans, masses)
        return self.trial([min(max(mass, span.low), span.high) for span, mass in zip(spans, masses, strict=True)])

    def _fully_judged(self, trial: Trial) -> Trial:
        condition = trial.result.condition
        is_whole = condition.at == "sea" and condition.water_density == SEA_WATER
        if is_whole and not any(check.reason == PENDING for check in trial.result.checks):
            return trial
        return self._judged(trial.masses, self._judge(condition))

    def _best_from(self, here: Trial, best: Trial) -> Trial:
        best = self._descend(here, best)
        for share in (1.0, 0.0, 0.5):
            # KM falls and then rises with draft, so where stability counts, the best near here need not be best of all.
            if (best.is_answer and len(self.spaces) > _FEW_SPACES) or not self._is_limited_by_stability(best):
                break
            masses = [space.least + share * (space.most - space.least) for space in self.spaces]
            best = self._descend(self._toward(self._first, masses), best)
        return self._without_small_moves(best)

    def constraints_at(self, trial: Trial) -> list[Constraint]:
        stale = _SLOPES_VALID_FOR * trial.result.totals.displacement_t
        if self._slopes is None or _distance(self._slopes.masses, trial.masses) > stale:
            scope = max((bound.needs for bound in self._watched.values()), default=Scope.DRAFTS)
            hogs = trial.result.hogs if isinstance(trial.result, Judged) else {}
            trying = Trying(scope, self._is_quick, hogs, self._floodings)
            self._slopes = Slopes(trial.result, self.spaces, trial.masses, self._judge, trying)
        return linear_constraints(self._watched.values(), self._slopes, trial.result, self.spaces)

    def _is_limited_by_stability(self, trial: Trial) -> bool:
        if self._slopes is None or trial.has_unmeasured_failure:
            return True
        bounds = list(self._watched.values())
        is_mass_given = trial.is_answer and not (self._aim.per_tonne_moved or self._aim.per_tonne_added)
        if len(self.spaces) > _FEW_SPACES or is_mass_given:  # then only a bound that is near is worth another start
            close = _NEAR_BOUND * trial.result.totals.displacement_t
            bounds = [row.bound for row in self.constraints_at(trial) if row.margin < close]
        slopes = (self._slopes.of(bound) for bound in bounds if bound.id != DATA_RANGE)
        return any(slope and slope.is_stability for slope in slopes)

    def _descend(self, here: Trial, best: Trial) -> Trial:
        for _ in range(_ROUNDS):
            condition, watched = here.result.condition, len(self._watched)
            pieces = [
                whole_range(space, spans, turns, mass, condition, self._aim)
                for space, spans, turns, mass in zip(self.spaces, self._spans, self._bends, here.masses, strict=True)
            ]
            proposal = self._propose(here, pieces)
            if proposal is None or not self._is_promising(proposal, here, best):
                break
            here = self._without_traces(self._settle(self._toward(here, proposal.masses)))
            is_nearer = here.standing[:2] < best.standing[:2]
            is_twin = here.is_answer and best.is_answer and abs(here.cost - best.cost) < self._least_saving
            best = min(best, here, key=lambda trial: trial.standing)
            if len(self._watched) == watched:
                self._settled += [proposal.masses, here.masses]
                # A twin, as in the other tank of a pair, would lead back to the first. That is slow on a hull.
                if not (proposal.meets_all or is_nearer) or (is_twin and self._is_slow):
                    break
            if here.has_unmeasured_failure and not best.has_unmeasured_failure:
                here = best
        else:
            self.gave_up = True
        return best

    def _is_promising(self, proposal: Proposal, here: Trial, best: Trial) -> bool:
        if any(self._is_same(proposal.masses, masses) for masses in self._settled):
            return False
        if best.standing[:2] != (0, 0) or here is not best:
            return True
        return proposal.meets_all and proposal.cost < best.cost - self._least_saving

    def _is_same(self, one: Sequence[float], other: Sequence[float]) -> bool:
        """Two fillings differ, however close their masses, if a tank is slack in one and full in the other."""
        pairs = zip(self._spans, one, other, strict=True)
        is_near = _distance(one, other) < 20 * self.step
        return is_near and all(span_of(spans, first) == span_of(spans, second) for spans, first, second in pairs)

    def _settle(self, here: Trial) -> Trial:
        """Newton's method, with no tank starting or ceasing to be slack."""
        reach, answer = inf, None
        for _ in range(_SETTLING_STEPS):
            answer = here if here.is_answer else answer
            pieces = [
                near(space, span_of(spans, mass), mass, reach, here.result.condition, self._aim)
                for space, spans, mass in zip(self.spaces, self._spans, here.masses, strict=True)
            ]
            if (proposal := self._propose(here, pieces)) is None:
                break
            if not proposal.meets_all and self._is_slow and self._aim.per_tonne_added:
                break  # a tank must start or stop being slack, which the next round may choose
            stride = max(abs(new - old) for new, old in zip(proposal.masses, here.masses, strict=True))
            is_exact = not here.broken and here.miss < _EXACTLY
            if stride < 0.6 * self.step or (is_exact and abs(proposal.cost - here.cost) < self._least_saving / 2):
                here = self._past_a_rounding(here, proposal.masses, stride)
                break
            watched, last = len(self._watched), here
            here = self._toward(here, proposal.masses)
            if len(self._watched) == watched:
                reach = max(stride / 2, 20 * self.step)
                if not proposal.meets_all and _is_as_near(here, last):
                    break
        return here if here.is_answer or answer is None else answer

    def _past_a_rounding(self, here: Trial, masses: Sequence[float], stride: float) -> Trial:
        """A check may fall short by less than the finest mass would mend. Then go a whole step that way."""
        if not (stride and 0 < here.broken < _A_HAIR):
            return here
        further = [
            min(max(old + (new - old) * self.step / stride, space.least), space.most)
            for space, new, old in zip(self.spaces, masses, here.masses, strict=True)
        ]
        return min(here, self._toward(here, further), key=lambda trial: trial.standing)

    def _without_traces(self, here: Trial) -> Trial:
        """Empty the tanks that settling left almost empty, because each still has its whole free surface."""
        filled = zip(self.spaces, here.masses, strict=True)
        masses = tuple(space.least if mass < 5 * self.step else mass for space, mass in filled)
        drained = self.trial(masses) if masses != here.masses else None
        return min(here, self._settle(drained), key=lambda trial: trial.standing) if drained else here

    def _propose(self, here: Trial, pieces: Sequence[Sequence[Piece]]) -> Proposal | None:
        model = LinearModel(here.result, self.spaces, here.masses, self._aim, self.step, self._near_enough)
        proposal = model.propose(pieces, self.constraints_at(here))
        self.gave_up |= model.gave_up
        return proposal

    def _toward(self, here: Trial, masses: Sequence[float]) -> Trial:
        """The trial at `masses`, or as far toward them as the ship's data go."""
        if trial := self.trial(masses):
            return trial
        self._bound_displacement(here, sum(masses) - sum(here.masses))
        share, reached = 0.0, here
        for halving in range(1, 9):
            further = share + 0.5**halving
            if trial := self.trial([old + further * (new - old) for old, new in zip(here.masses, masses, strict=True)]):
                share, reached = further, trial
        return reached

    def _bound_displacement(self, here: Trial, added: float) -> None:
        """If adding this mass, t, takes her beyond a table, find the table's end and add a bound there."""
        result = here.result

        def refusal(mass: float) -> str | None:
            weight = Weight(name="", mass=mass, lcg=result.totals.lcg_m, vcg=result.totals.vcg_m)
            found = self._run(replace(result.condition, weights=(*result.condition.weights, weight)))
            return found if isinstance(found, str) else None

        inside, outside, reason = 0.0, added, refusal(added)
        while reason and abs(outside - inside) > 10 * self.step:
            middle = (inside + outside) / 2
            if nearer := refusal(middle):
                outside, reason = middle, nearer
            else:
                inside = middle
        if reason:
            side = 1 if added > 0 else -1
            bound = displacement_range(result.totals.displacement_t + inside - side * 10 * self.step, side, reason)
            self._watched[bound.id, bound.part] = bound

    def trial(self, masses: Sequence[float]) -> Trial | None:
        """None where the ship's data do not reach."""
        rounded = tuple(rounded_mass(space, mass, self.step) for space, mass in zip(self.spaces, masses, strict=True))
        result = self._run(with_masses(self._start.condition, self.spaces, rounded))
        return None if isinstance(result, str) else self._judged(rounded, result)

    def _run(self, condition: Condition) -> Result | str:
        """The result, or why it cannot be relied on."""
        try:
            result = self._judge(condition, Trying(is_quick=self._is_quick, floodings=self._floodings))
        except InputError as error:
            message = error.problems[0].message
            return "the end of the hydrostatic table" if "outside the hydrostatic" in message else message.split(";")[0]
        unchecked = (check for check in result.checks if is_unknown(check) and check.reason != PENDING)
        return next((check.reason or check.title for check in unchecked if check.id not in self._unchecked), result)

    def _judged(self, masses: tuple[float, ...], result: Result) -> Trial:
        for side in (1, -1):  # an end of the data that was found at another trim does not hold here
            end = self._watched.get(key := (DATA_RANGE, f"displacement {side}"))
            if end and (end.margin(result) or 0.0) < -100 * self.step:
                del self._watched[key]
        wide = {check.id for check in result.checks if (check.sure_margin or 0) > _WIDE * abs(check.required or inf)}
        for key in [key for key in self._from_start if key[0] in wide and not key[0].startswith("limits.")]:
            self._from_start.remove(key)
            del self._watched[key]
        for bound in check_bounds(result):
            self._watched.setdefault((bound.id, bound.part), bound)
        broken = sum(
            10.0 if check.sure_margin is None else -check.sure_margin / max(abs(check.required or 0.0), 0.1)
            for check in result.checks
            if falls_short(check)
        )
        misses = [(bound.rank, bound.missed_by(result)) for bound in self._asked]
        broken += sum(miss for rank, miss in misses if rank == "limit" and miss > _COMFORTABLY)
        cost = self._aim.cost_of_twist(self.spaces, masses) + sum(
            self._aim.cost(space, span_of(spans, mass), mass)
            for space, spans, mass in zip(self.spaces, self._spans, masses, strict=True)
        )
        return Trial(masses, result, broken, max((miss for rank, miss in misses if rank == "target"), default=0), cost)

    def _without_small_moves(self, best: Trial) -> Trial:
        """Drop each very small move if the targets are still met closely without it."""
        if not best.is_answer or self._aim.per_tonne_added:
            return best
        for at, (space, spans) in enumerate(zip(self.spaces, self._spans, strict=True)):
            mass = best.masses[at]
            if not 0 < abs(mass - space.mass) < best.result.hydrostatics.tpc_t_cm / 4:
                continue
            trial = self.trial([*best.masses[:at], space.mass, *best.masses[at + 1 :]])
            if trial and span_of(spans, mass) != span_of(spans, space.mass):
                trial = self._settle(trial)
            if trial and trial.is_close and trial.cost < best.cost:
                best = trial
        return best


def _level_room(state: Result) -> float:
    """The load, t, that would bring her to her load line or her draft limit on an even keel, now or on arrival."""
    condition, line = state.condition, state.load_line
    deepest = (condition.limits.in_force(condition.at).max_draft or inf) - condition.ship.particulars.keel_thickness
    draft = min(deepest, line.permitted_draft_m if line else inf)
    loaded = form_of(condition.ship).at_draft(draft, condition.water_density) if draft < inf else None
    room = loaded.displacement_t - state.totals.displacement_t if loaded else inf
    return min(room, _level_room(state.arrival)) if state.arrival else room


def _is_as_near(one: Trial, other: Trial) -> bool:
    return abs(one.broken - other.broken) <= 1e-3 * other.broken and abs(one.miss - other.miss) < 0.1


def _distance(one: Sequence[float], other: Sequence[float]) -> float:
    return sum(abs(first - second) for first, second in zip(one, other, strict=True))
