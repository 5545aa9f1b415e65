"""The pours that finish on given drafts, and the most cargo for a given depth of water."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from msgspec.structs import replace

from loadcalc.judging.arrival import PREFIX as ARRIVAL
from loadcalc.model.errors import InputError
from loadcalc.model.limits import Limits, tighter
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import LOAD_LINE
from loadcalc.model.wording import figure, trim_in_words
from loadcalc.planning.advice import Advice, in_words
from loadcalc.planning.bounds import Bound, draft_target
from loadcalc.planning.choices import cargo_spaces, named
from loadcalc.planning.pieces import Aim
from loadcalc.planning.sailing import Judge, as_she_sails, at_both_ends, states_of
from loadcalc.planning.solve import solve
from loadcalc.planning.spaces import Space
from loadcalc.planning.spread import with_spread_remarks

_LEAST_HANDLING = Aim(per_tonne_moved=1.0, per_unevenness=5.0, per_degree_of_list=1.0)
_MOST_CARGO = Aim(per_tonne_moved=0.0, per_tonne_added=-1.0, per_unevenness=5.0, per_degree_of_list=1.0)
_MARKS = f"{LOAD_LINE}.draft"
_SAME_PLACE = 0.01  # of the LBP
_NOTABLE_TRIM = 0.01  # m


def finish_on_drafts(start: Result, aft: float, fwd: float, into: Sequence[str], density: float | None) -> Advice:
    """Find the pours that give these extreme drafts at the perpendiculars, m."""
    ship = start.condition.ship
    spaces, warnings = cargo_spaces(start.condition, named(into, ship, "--into"), density, "--into")
    places = [centre.lcg for space in spaces if (centre := space.compartment.centre)]
    if max(places) - min(places) < _SAME_PLACE * ship.particulars.lbp:
        raise InputError("two drafts need pours in two places along the ship; name one aft and one forward in --into")
    targets = [draft_target("aft", aft), draft_target("forward", fwd)]
    advice = solve(
        start, spaces, _LEAST_HANDLING, targets, in_words([target.title for target in targets]), worked_at="harbour"
    )
    if not advice.solved and not advice.notes and start.status == "fail":
        advice = replace(advice, notes=tuple(_pours_ignoring_checks(start, spaces, targets)))
    if out := [move.id for move in advice.moves if move.change_t < 0 and advice.solved]:
        warnings.append(f"These drafts need cargo to be discharged from {in_words(out)}.")
    return with_spread_remarks(replace(advice, warnings=(*warnings, *advice.warnings)))


def _pours_ignoring_checks(start: Result, spaces: Sequence[Space], targets: Sequence[Bound]) -> Iterator[str]:
    """Say which pours would give these drafts if no check applied. The nearest that passes can be far from them."""
    unjudged = as_she_sails(replace(start.condition, rules=(), limits=Limits(), arrival=None))
    advice = solve(unjudged, spaces, _LEAST_HANDLING, targets, "", worked_at="harbour")
    if advice.solved and advice.moves:
        pours = in_words([f"{move.change_t:+,.1f} t in {move.id}" for move in advice.moves])
        yield f"These drafts take {pours}, but she would then not pass her checks."


def most_cargo(start: Result, max_draft: float, into: Sequence[str], density: float | None) -> Advice:
    """Find the most cargo for an extreme draft, m. Cargo aboard is discharged only if there is no other answer."""
    condition = start.condition
    spaces, warnings = cargo_spaces(condition, named(into, condition.ship, "--into"), density, "--into")
    limited = at_both_ends(replace(condition, limits=tighter(condition.limits, Limits(max_draft=max_draft))))
    asked = f"the most cargo on a draft of {max_draft:.3f} m"
    loading = [replace(space, least=max(space.least, min(space.mass, space.most))) for space in spaces]
    has_cargo, is_too_deep = any(space.mass for space in spaces), limited.hydrostatics.draft_lcf_m > max_draft
    advice = None if has_cargo and is_too_deep else greatest_load(limited, loading, asked, at_both_ends)
    if advice is None or (has_cargo and not advice.solved):
        advice = greatest_load(limited, spaces, asked, at_both_ends, replace(_MOST_CARGO, per_tonne_moved=0.05))
        if out := [move for move in advice.moves if move.change_t < 0 and advice.solved]:
            total = figure(-sum(move.change_t for move in out), 1)
            warnings.append(f"{total} t must first be discharged, from {in_words([move.id for move in out])}.")

    def is_afloat(result: Result) -> bool:
        return max(result.floating.extreme_draft_aft_m, result.floating.extreme_draft_fwd_m) <= max_draft + 1e-6

    advice = replace(advice, before=start, warnings=(*warnings, *advice.warnings), holds_in=is_afloat)
    return with_spread_remarks(with_zone_entry(advice))


def with_zone_entry(advice: Advice) -> Advice:
    """Put back the check that `at_both_ends` leaves out. It stays open if she sails deeper than the later mark."""
    condition = advice.after.condition
    if not condition.arrival or condition.arrival.zone in (None, condition.zone):
        return advice
    return replace(advice, after=as_she_sails(condition))


def greatest_load(start: Result, spaces: Sequence[Space], asked: str, judge: Judge, aim: Aim = _MOST_CARGO) -> Advice:
    """Load the most cargo. At her marks, keep her level, although trimming her would let her lift a little more."""
    return solve(start, spaces, aim, [], asked, worked_at="harbour", judge=judge, revised=partial(_levelled, aim))


def _levelled(aim: Aim, most: Advice, search_again: Callable[[Aim], Advice]) -> Advice:
    if not _is_at_her_marks(most):
        return most
    marked = _state_at_her_marks(most.after)
    if abs(marked(most.after).floating.trim_m) < _NOTABLE_TRIM:
        return most
    hydrostatics, lbp = marked(most.after).hydrostatics, most.after.condition.ship.particulars.lbp
    # Twice the tonnes that a metre of trim is worth, and some for the LCF's own movement.
    cost = 100 * hydrostatics.tpc_t_cm * (2 * abs(hydrostatics.lcf_m / lbp - 0.5) + 0.02)
    level = search_again(replace(aim, per_metre_of_trim=cost, trimmed_state=marked))
    if not _is_at_her_marks(level):
        return most
    more = most.after.totals.displacement_t - level.after.totals.displacement_t
    trimmed = trim_in_words(marked(most.after).floating.trim_m)
    when = " on arrival" if marked(level.after).condition.name != level.after.condition.name else ""
    note = (
        f"She is at her marks{when}, as level as she can be. Trimmed {trimmed}, she would lift "
        f"{figure(more, 1)} t more."
    )
    return replace(level, notes=(*level.notes, note) if more >= 1 else level.notes)


def _is_at_her_marks(advice: Advice) -> bool:
    return advice.solved and any(each.id in (_MARKS, ARRIVAL + _MARKS) for each in advice.obstacles)


def _state_at_her_marks(answer: Result) -> Callable[[Result], Result]:
    """Picks from any result the state in which this answer is nearest to its load line."""
    _, on_arrival, name = min(
        (check.sure_margin, each is state.arrival, name)
        for name, state in states_of(answer).items()
        for each in filter(None, (state, state.arrival))
        for check in each.checks
        if check.id == _MARKS and check.sure_margin is not None
    )

    def pick(result: Result) -> Result:
        state = states_of(result).get(name, result)
        return state.arrival if on_arrival and state.arrival else state

    return pick
