"""The ship at any moment of a plan, through the whole pipeline."""

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.checks import Check, Criterion, overall_status
from loadcalc.model.condition.condition import At, Condition
from loadcalc.model.errors import InputError
from loadcalc.model.plan.plan import Plan
from loadcalc.model.plan.results import State
from loadcalc.model.plan.schedule import TimedStep
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import AT_SEA, PENDING, Scope, sea_only_rules, without_damage
from loadcalc.pipeline import calculate_within
from loadcalc.sequence.inventory import mass_aboard, with_stocks
from loadcalc.stages.hull_figures import moulded_draft_at

_CALCULATED = Criterion("sequence.calculated", "Calculation of the ship", "Range of her data", "")


class Moment(Struct, frozen=True):
    """What is kept of a result."""

    state: State
    checks: dict[str, Check]
    warnings: tuple[str, ...] = ()
    free_surface: float = 0.0  # the correction to GM, m
    fills: dict[str, float] = {}  # of each tank, as a share


class Moments:
    """Evaluates each loading once, and remembers every moment that was asked for."""

    def __init__(self, plan: Plan, start: Condition) -> None:
        self._start = replace(
            start,
            water_density=plan.water_density,
            zone=plan.zone or start.zone,
            rules=plan.rules,
            limits=plan.limits,
            expected=(),
            observed=None,
            warnings=(),
        )
        self._own_limits = start.limits
        self._by_loading: dict[object, Moment] = {}
        self.seen: dict[tuple[int, float], Moment] = {}  # by step and time
        self.safe_spans: list[tuple[tuple[int, float], tuple[int, float]]] = []  # within these, GZ is left out
        self.not_assessed: dict[str, None] = {}

    def basis(self, at: At) -> Condition:
        """The starting condition, as a step `at` sea or in harbour is judged. Damage is left to the end."""
        left_out = [] if at == "sea" else sea_only_rules(self._start.rules)
        rules = tuple(rule for rule in without_damage(self._start.rules) if rule not in left_out)
        return replace(self._start, at=at, rules=rules, arrival=None)

    def at(self, step: TimedStep, hours: float) -> Moment:
        key = step.number, round(hours, 9)
        if key not in self.seen:
            is_safe = any(first < key < last for first, last in self.safe_spans)
            moment = self.within(Scope.DRAFTS if is_safe else Scope.EVERYTHING, step, hours)
            self.seen[key] = replace(moment, state=replace(moment.state, time_h=key[1], step=step.number))
        return self.seen[key]

    def within(self, scope: Scope, step: TimedStep, hours: float) -> Moment:
        """With only the checks that this scope can make. It is not counted as seen."""
        stocks = step.stocks_at(hours)
        loading = scope, step.step.at, frozenset(stocks.items())
        if loading not in self._by_loading:
            self._by_loading[loading] = self._judged(with_stocks(self.basis(step.step.at), stocks), scope)[0]
        return self._by_loading[loading]

    def final(self, step: TimedStep, *, sails: bool) -> tuple[Moment, Result | None]:
        """The end of the last step. If she `sails`, it is judged at sea, and with the condition's arrival."""
        basis = replace(self._start, at="sea") if sails else self.basis(step.step.at)
        if basis.at == "sea":
            basis = replace(basis, rules=self._start.rules)
        end = with_stocks(basis, step.stocks_at(step.end))
        if not (end.arrival and step.step.at == "harbour" and end.limits != self._own_limits):
            return self._judged(end)
        # The berth's limits hold as she leaves it, but not on passage or at the next port.
        leaving = self._judged(replace(end, arrival=None))[0]
        sailing, result = self._judged(replace(end, limits=self._own_limits))
        warnings = tuple(dict.fromkeys((*leaving.warnings, *sailing.warnings)))
        return replace(leaving, checks=sailing.checks | leaving.checks, warnings=warnings), result

    def _judged(self, condition: Condition, scope: Scope = Scope.EVERYTHING) -> tuple[Moment, Result | None]:
        try:
            result = calculate_within(condition, scope)
        except InputError as error:
            unknown = _CALCULATED.not_checked("; ".join(problem.message for problem in error.problems))
            return Moment(_bare_state(condition, [unknown]), {unknown.id: unknown}), None
        if scope < Scope.EVERYTHING:
            result = replace(result, checks=tuple(check for check in result.checks if check.reason != PENDING))
        else:  # a plan that ends in harbour names her departure in place of the limits at sea
            self.not_assessed.update(dict.fromkeys(name for name in result.not_assessed if name != AT_SEA))
        checks: dict[str, Check] = {}
        for check in result.checks:
            if check.id not in checks or check.standing < checks[check.id].standing:
                checks[check.id] = check
        fills = {name: load.volume / condition.ship.tanks[name].capacity for name, load in condition.tanks.items()}
        surface = result.stability.free_surface_correction_m
        return Moment(_state(result), checks, result.warnings, surface, fills), result


def _bare_state(condition: Condition, checks: list[Check]) -> State:
    return State(
        time_h=0.0,
        step=0,
        at=condition.at,
        status=overall_status(checks),
        cargo_t=mass_aboard(condition, "cargo"),
        ballast_t=mass_aboard(condition, "ballast"),
    )


def _state(result: Result) -> State:
    floating, strength, masthead = result.floating, result.strength, result.condition.ship.rule_data.masthead
    return replace(
        _bare_state(result.condition, list(result.checks)),
        displacement_t=result.totals.displacement_t,
        extreme_draft_aft_m=floating.extreme_draft_aft_m,
        extreme_draft_mid_m=floating.extreme_draft_mid_m,
        extreme_draft_fwd_m=floating.extreme_draft_fwd_m,
        trim_m=floating.trim_m,
        heel_deg=floating.heel_deg,
        gm_m=result.stability.gm_m,
        air_draft_m=masthead.z - moulded_draft_at(result, masthead.x) if masthead else None,
        max_shear_percent=strength.max_shear_percent if strength else None,
        max_bending_percent=strength.max_bending_percent if strength else None,
    )
