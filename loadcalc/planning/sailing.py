"""A loading judged as she will sail: at sea and in sea water as well as where she lies, with her hog or sag.

Every command that advises judges its trials and its answer with `as_she_sails`.
"""

from collections.abc import Iterable, Iterator
from typing import Protocol

from msgspec import Struct
from msgspec.structs import asdict, replace

from loadcalc.judging.arrival import HEADING, PREFIX
from loadcalc.judging.deflection import deflected_drafts, deflection_in_words
from loadcalc.judging.passage import ZONE_ENTRY
from loadcalc.model.checks import Check
from loadcalc.model.condition.condition import Condition
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import Scope
from loadcalc.model.ship.ship import SEA_WATER
from loadcalc.pipeline import calculate_within
from loadcalc.planning.damage_cases import Flooding, with_floodings

IN_HARBOUR, AT_SEA, IN_SEA_WATER = "in harbour", "at sea", "in sea water"
_DEFLECTED = ", deflected"


class Judged(Result, frozen=True, kw_only=True):
    """Her figures where she lies. A check is from another state if it fails there, or is much nearer to failing."""

    states: dict[str, Result]  # each state that was judged, with its own checks
    hogs: dict[str, float]  # m, observed or estimated, by state

    @property
    def hog(self) -> float | None:
        """The deflection that was allowed for, m, whether given, observed or estimated."""
        return next(iter(self.hogs.values()), self.condition.deflection)


class Trying(Struct, frozen=True):
    """How much of the judgement one step of a search needs. It leaves out the rules that searches do not run."""

    scope: Scope = Scope.EVERYTHING
    is_quick: bool = False  # only at sea in her own water, which usually decides
    hogs: dict[str, float] = {}  # to hold by state, so that no search bends her on purpose to gain on an estimate
    floodings: tuple[Flooding, ...] = ()  # the damage cases that are worked all the same


class Judge(Protocol):
    def __call__(self, condition: Condition, trying: Trying | None = None) -> Judged: ...


def as_she_sails(condition: Condition, trying: Trying | None = None) -> Judged:
    """Judge a loading where she lies, by the limits at sea, and in sea water."""
    at_sea, is_quick = replace(condition, at="sea"), trying and trying.is_quick
    states = {IN_HARBOUR: condition} if condition.at == "harbour" and not is_quick else {}
    states[AT_SEA] = at_sea
    if condition.water_density != SEA_WATER and not is_quick:
        states[IN_SEA_WATER] = replace(at_sea, water_density=SEA_WATER)
    return judged_in(condition, states, trying)


def at_both_ends(condition: Condition, trying: Trying | None = None) -> Judged:
    """As she sails, but without her entry into the zone of arrival, whose place the condition does not give."""

    def kept(result: Result) -> tuple[Check, ...]:
        return tuple(check for check in result.checks if check.id != ZONE_ENTRY)

    judged = as_she_sails(condition, trying)
    states = {name: replace(state, checks=kept(state)) for name, state in judged.states.items()}
    return replace(judged, checks=kept(judged), states=states)


def as_she_lies(condition: Condition, trying: Trying | None = None) -> Judged:
    """Judge a loading only where she lies. That is not enough to advise it."""
    return judged_in(condition, {AT_SEA if condition.at == "sea" else IN_HARBOUR: condition}, trying)


def states_of(result: Result) -> dict[str, Result]:
    return result.states if isinstance(result, Judged) else {"": result}


def state_in_words(check: Check) -> str:
    """The state that a check of a `Judged` result is from, as "at sea"; nothing if it is where she lies."""
    where = (check.reason or "").partition("; ")[0]
    return where if where.startswith((AT_SEA, IN_SEA_WATER, "with a hog", "with a sag")) else ""


def estimated_hog(result: Result) -> float | None:
    """Her deflection from the bending moment, m. None without a midship section."""
    return result.strength.hog_m if result.strength else None


def judged_in(condition: Condition, loadings: dict[str, Condition], trying: Trying | None) -> Judged:
    """Judge a loading by each of these named states. The first gives the figures."""
    scope = trying.scope if trying else Scope.EVERYTHING
    straight: dict[str, Result] = {}
    for name, each in loadings.items():
        same = next((result for other, result in straight.items() if loadings[other] == each), None)
        straight[name] = same or calculate_within(each, scope, is_trial=bool(trying))
        if trying and trying.floodings and scope == Scope.EVERYTHING and not same:
            straight[name] = with_floodings(straight[name], trying.floodings)
    hogs = {name: hog for name, result in straight.items() if (hog := _expected_hog(result)) is not None}
    hogs |= trying.hogs if trying else {}
    own_name, own = next(iter(straight.items()))
    states, checks = dict(straight), {check.id: check for check in own.checks}
    for name, result in straight.items():
        where = "" if name == own_name else name
        _keep_worse(checks, result.checks, where)
        if name in hogs:
            states[name + _DEFLECTED] = deflected = deflected_drafts(result, hogs[name])
            _keep_worse(checks, _with_arrival(deflected), f"{where} with a {deflection_in_words(hogs[name])}".strip())
    # An estimate only limits the advice. What was observed is also in the drafts that she will show.
    shown = own if condition.hog_beyond_estimate is None else states.get(own_name + _DEFLECTED, own)
    sailing = straight.get(AT_SEA, own)
    return replace(
        Judged(**asdict(own), states=states, hogs=hogs),
        condition=replace(own.condition, at=condition.at),
        floating=shown.floating,
        upright=shown.upright,
        checks=tuple(checks.values()),
        warnings=tuple(dict.fromkeys((*own.warnings, *sailing.warnings))),
        not_assessed=sailing.not_assessed,
    )


def _expected_hog(result: Result) -> float | None:
    """None if nothing is known of it, or if the condition gives it: the pipeline has then applied it."""
    condition, estimate = result.condition, estimated_hog(result)
    if condition.deflection is not None or (estimate is None and condition.hog_beyond_estimate is None):
        return None
    return (estimate or 0.0) + (condition.hog_beyond_estimate or 0.0)


def _with_arrival(deflected: Result) -> Iterator[Check]:
    yield from deflected.checks
    for check in deflected.arrival.checks if deflected.arrival else ():
        yield replace(check, id=PREFIX + check.id, title=f"{HEADING}: {check.title}")


def _keep_worse(shown: dict[str, Check], others: Iterable[Check], where: str) -> None:
    for check in others:
        own = shown.get(check.id)
        if own is None or (check.standing < own.standing and _is_notably_worse(check, own)):
            shown[check.id] = replace(check, reason="; ".join(filter(None, (where, check.reason))) or None)


def _is_notably_worse(check: Check, own: Check) -> bool:
    return check.status != "pass" or (check.sure_margin or 0.0) < (own.sure_margin or 0.0) / 2 - 1e-6
