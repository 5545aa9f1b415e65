"""From a loading condition to its verdict: the stages in order, then the rules."""

from functools import partial

from msgspec.structs import replace

from loadcalc.judging.apply import apply_rules
from loadcalc.judging.arrival import with_arrival
from loadcalc.judging.assumptions import with_assumptions
from loadcalc.judging.at_rest import with_heeled_drafts
from loadcalc.judging.deflection import with_deflection
from loadcalc.judging.kg_limit import kg_limit
from loadcalc.judging.margins.weigh import doubts_of
from loadcalc.judging.passage import with_passage
from loadcalc.judging.premises import with_premises
from loadcalc.judging.to_go import to_go
from loadcalc.model.checks import Criterion
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.form import Form
from loadcalc.model.progress import stop_if_unwanted
from loadcalc.model.results.result import Item, Result, Righting
from loadcalc.model.rule_book import PENDING, Scope
from loadcalc.rules.load_line import load_line_in_hand
from loadcalc.stages.containers import stowage_of
from loadcalc.stages.form import form_of
from loadcalc.stages.indifferent_points import indifferent_points
from loadcalc.stages.loads.allowances import with_allowances
from loadcalc.stages.loads.free_surface import free_surface_notes, with_a749_moments
from loadcalc.stages.loads.hold_totals import loaded_holds, volume_warnings
from loadcalc.stages.loads.holds import hold_items, hold_notes
from loadcalc.stages.loads.soundings import resolve_soundings
from loadcalc.stages.loads.tanks import tank_items, tank_notes
from loadcalc.stages.loads.totals import lightship_items, sum_items, totals_warnings, weight_items
from loadcalc.stages.required_data import require_data
from loadcalc.stages.stability import assess_stability
from loadcalc.stages.strength import assess_strength
from loadcalc.stages.survey.observation import observe
from loadcalc.stages.trim import floating_position

_WATERLINE = Criterion("afloat.waterline", "Waterline within the ship's data", "Range of the tables", "m")
_OBSERVED = Criterion("observed.pending", "Observed drafts", "", "")
_ARRIVAL = Criterion("arrival.pending", "Arrival and passage", "", "")


def calculate(condition: Condition) -> Result:
    """Calculate a condition's drafts, stability and strength, and check it against its rules and limits.

    Args:
        condition: A condition from `load_condition`.

    Returns:
        The figures and the checks. A failed check is not an error: see the result's `status`.

    Raises:
        InputError: There is no answer, for example because the displacement is outside the ship's tables.
    """
    return calculate_within(condition, Scope.EVERYTHING)


def calculate_within(condition: Condition, scope: Scope, *, is_trial: bool = False, is_reported: bool = True) -> Result:
    """Calculate only as much as the caller needs.

    Args:
        condition: The loading.
        scope: How much to calculate.
        is_trial: This is one step of a search, so also leave out the rules that searches do not run.
        is_reported: False if only the verdict is wanted, so leave out the figures that only a report shows.

    Returns:
        The result. Each rule that was left out has one check that is not checked, with the reason `PENDING`,
        so a partial result never passes.
    """
    stop_if_unwanted()
    try:
        judged = _judged(run_stages(condition, scope, is_reported=is_reported), scope, is_trial)
        again = partial(calculate_within, scope=scope, is_trial=is_trial, is_reported=is_reported)
        return with_passage(with_arrival(judged, again), again)
    except InputError as error:
        raise error.located(condition.file, condition.loads_line) from None


def first_look(condition: Condition) -> Result:
    """The figures of `calculate`, with the checks that need only this one intact loading to be worked.

    Damage, her arrival and the observed drafts each need others. They are `PENDING`, so such a result never passes.
    """
    later = [_OBSERVED] * bool(condition.observed) + [_ARRIVAL] * bool(condition.arrival)
    try:
        judged = _judged(run_stages(condition, Scope.INTACT, is_compared=False), Scope.INTACT)
    except InputError as error:
        raise error.located(condition.file, condition.loads_line) from None
    judged = judged if condition.arrival else with_arrival(judged, calculate)  # to say if that is not assessed
    return replace(judged, checks=(*judged.checks, *(each.not_checked(PENDING) for each in later)))


def _judged(figures: Result, scope: Scope, is_trial: bool = False) -> Result:
    doubts = doubts_of(figures)
    judged = with_assumptions(apply_rules(figures, scope, is_trial=is_trial, doubts=doubts), doubts)
    return with_deflection(with_heeled_drafts(judged))


def run_stages(
    condition: Condition, scope: Scope = Scope.EVERYTHING, *, is_compared: bool = True, is_reported: bool = True
) -> Result:
    """Calculate the figures, without judging them by any rule. `is_compared` sets any observed drafts beside them."""
    require_data(condition)
    ship = condition.ship
    form = form_of(ship)

    as_read = with_premises(condition)
    condition, measured = resolve_soundings(as_read, form, _items)
    items = _items(condition, form)
    totals = sum_items(items)
    flotation = form.settle(totals, condition.water_density, items)
    righting = Righting(None, missing=PENDING)
    if scope >= Scope.INTACT:
        righting = with_a749_moments(form.righting(flotation, totals, items), condition, items, totals)
    stability, heel = assess_stability(ship.particulars, totals, flotation, righting, is_reported=is_reported)
    strength, strength_missing = assess_strength(condition, items, flotation)
    observation, queries = observe(as_read if is_compared else condition, form, items, totals)

    return Result(
        condition=condition,
        items=items,
        totals=totals,
        hydrostatics=flotation.hydrostatics,
        floating=floating_position(ship, flotation, heel),
        indifferent_points=indifferent_points(flotation.hydrostatics, ship.particulars.lbp),
        stability=stability,
        righting=righting,
        strength=strength,
        strength_missing=strength_missing,
        containers=stowage.totals if (stowage := stowage_of(condition)) else None,
        measured_tanks=measured.tanks,
        observation=observation,
        find_load_line=load_line_in_hand,
        find_to_go=to_go,
        find_kg_limit=kg_limit,
        find_holds=loaded_holds,
        checks=(_WATERLINE.not_checked(flotation.doubt),) if flotation.doubt else (),
        warnings=(
            *ship.warnings,
            *condition.warnings,
            *totals_warnings(totals),
            *volume_warnings(condition),
            *flotation.warnings,
            *measured.warnings,
            *queries.warnings,
        ),
        notes=(
            *flotation.notes,
            *righting.notes,
            *hold_notes(condition),
            *tank_notes(condition),
            *free_surface_notes(ship.free_surface),
            *queries.notes,
        ),
    )


def _items(condition: Condition, form: Form) -> tuple[Item, ...]:
    items = (*lightship_items(condition), *hold_items(condition), *tank_items(condition), *weight_items(condition))
    return with_allowances(items, condition, form)
