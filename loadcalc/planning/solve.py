"""Runs a search, and describes what prevents a better answer."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from loadcalc.model.condition.condition import At
from loadcalc.model.results.result import Result
from loadcalc.model.ship.weight import Weight
from loadcalc.model.wording import figure, heel_in_words
from loadcalc.planning.advice import Advice, Obstacle, check_words, fault_obstacle, in_words
from loadcalc.planning.bounds import DATA_RANGE, NO_MORE_LIST, Bound, falls_short, heeling_moment, no_more_list
from loadcalc.planning.linear_model import Constraint
from loadcalc.planning.pieces import Aim, span_of
from loadcalc.planning.sailing import Judge, Trying, as_she_lies, as_she_sails, at_both_ends
from loadcalc.planning.search import Search, Trial
from loadcalc.planning.spaces import Space, TankSpace, mass_step
from loadcalc.planning.way import Way, find_way

_AT_THE_LIMIT = 5e-5  # of the displacement: a limit that so few tonnes would reach is reached
_LEAST_SAVING_FOR_LIST = 0.25  # of the TPC: a saving of water that would sink her no more than 2.5 mm
_EQUAL_WATER = 0.3  # t
_MOST_NAMES = 3
_MOST_SEARCHES = 6  # each without a space that the last one could not work safely

Revision = Callable[[Advice, Callable[[Aim], Advice]], Advice]


class _Found(NamedTuple):
    advice: Advice
    trial: Trial
    search: Search


def solve(
    start: Result,
    spaces: Sequence[Space],
    aim: Aim,
    targets: Sequence[Bound],
    asked: str,
    *,
    worked_at: At,
    least_even_if_listed: bool = False,
    judge: Judge = as_she_sails,
    revised: Revision = lambda advice, _: advice,
) -> Advice:
    """Find the fillings of `spaces` that meet the targets and pass every check, at the least cost by `aim`.

    The answer passes as she will sail, and has an order that is safe within the limits `worked_at` sea or in harbour.
    Unless a heel is asked for, an answer that does not increase her list is preferred. With `least_even_if_listed`,
    an answer that increases the list is chosen if it saves more than a quarter of the TPC in tonnes.
    `revised` gets the cheapest answer, and a way to search again for another aim. It returns the answer to give.
    """
    fallback: Advice | None = None
    notes: list[str] = []
    for _ in range(_MOST_SEARCHES):
        cheapest = partial(_cheapest, start, spaces, targets, asked, least_even_if_listed, judge)
        advice, best = _as_revised(cheapest, aim, revised)
        if not advice.solved:
            if (
                fallback is None
                and not notes
                and judge in (as_she_sails, at_both_ends)
                and start.condition.at == "harbour"
            ):
                notes += _only_in_harbour(start, spaces, aim, targets)
            return fallback or replace(advice, notes=(*notes, *advice.notes))
        if names := _nearly_slack(start, spaces, best, targets, judge):
            spaces = [replace(space, is_pressed=True) if isinstance(space, TankSpace) else space for space in spaces]
            notes.append(f"No tank is left nearly full or nearly empty: with {in_words(names)} slack, she fails.")
            continue
        way = find_way(start, spaces, best.masses, worked_at)
        if not way.faults:
            return replace(advice, way=way, notes=(*notes, *advice.notes))
        fallback = fallback or _with_faults(advice, way)
        notes.append(f"The answer leaves {in_words(way.faults[0].ids)} alone. {fault_obstacle(way.faults[0]).message}")
        if not (spaces := [space for space in spaces if space.compartment.id not in way.faults[0].ids]):
            break
    return replace(fallback or replace(advice, solved=False), gave_up=bool(spaces))


def _as_revised(cheapest: Callable[..., _Found], aim: Aim, revised: Revision) -> tuple[Advice, Trial]:
    found = [cheapest(aim, None)]

    def again(other: Aim) -> Advice:
        found.append(cheapest(other, found[0]))
        return found[-1].advice

    advice = revised(found[0].advice, again)
    return advice, next(each.trial for each in found if each.trial.result is advice.after)


def _with_faults(advice: Advice, way: Way) -> Advice:
    """An order that only cannot be judged is still an answer, though an incomplete one."""
    if all(fault.check.status != "fail" for fault in way.faults):
        return replace(advice, way=way)
    return replace(advice, solved=False, way=way, obstacles=())


def _nearly_slack(
    start: Result, spaces: Sequence[Space], best: Trial, targets: Sequence[Bound], judge: Judge
) -> list[str]:
    """The tanks that pass only because they stop just where their free surface stops counting."""
    masses, names = list(best.masses), []
    for at, space in enumerate(spaces):
        if not isinstance(space, TankSpace) or space.is_pressed or masses[at] in (space.mass, space.least, space.most):
            continue
        spans = space.spans(start.condition, mass_step(start))
        slack = [span for span in spans if span.slack]
        if slack and not span_of(spans, masses[at]).slack and space.compartment.group != "cargo":
            nearest = span_of(slack, masses[at])
            masses[at] = min(max(masses[at], nearest.low), nearest.high)
            names.append(space)
    if not names:
        return []
    # Only the free surface is added. The mass stays, or a limit on draft or trim would seem to be the cause.
    condition = best.result.condition
    moment = sum(
        space.item(mass, condition).fsm_tm for space, mass in zip(spaces, masses, strict=True) if space in names
    )
    surface = Weight(name="", mass=0.0, lcg=best.result.totals.lcg_m, vcg=0.0, fsm=moment)
    tender = judge(replace(condition, weights=(*condition.weights, surface)), Trying())
    fails = any(falls_short(check) for check in tender.checks)
    misses = any(target.missed_by(tender) > 1 for target in targets if not target.exact)
    return [space.compartment.id for space in names] if fails or misses else []


def _only_in_harbour(start: Result, spaces: Sequence[Space], aim: Aim, targets: Sequence[Bound]) -> list[str]:
    """Say what would do while she stays in harbour, as she may when cargo is only half worked."""
    if aim.per_tonne_added:
        return []
    advice = solve(as_she_lies(start.condition), spaces, aim, targets, "", worked_at="harbour", judge=as_she_lies)
    if not advice.solved:
        return []
    moves = in_words([f"{move.change_t:+,.1f} t in {move.id}" for move in advice.moves]) or "no change"
    return [f"In harbour only, this takes {moves}. She must not sail like that."]


def _cheapest(
    start: Result,
    spaces: Sequence[Space],
    targets: Sequence[Bound],
    asked: str,
    least_even_if_listed: bool,
    judge: Judge,
    aim: Aim,
    earlier: _Found | None,
) -> _Found:
    can_list = any(space.compartment.centre and space.compartment.centre.tcg for space in spaces)
    guards = no_more_list(start) if can_list and not any(target.sided for target in targets) else []
    search = Search(start, spaces, aim, targets, judge)
    if earlier:
        search.learn_from(earlier.search, earlier.trial)
    best, warnings, obstacles = search.best(), [], []
    if any(guard.missed_by(best.result) > 1 for guard in guards):
        guarded = Search(start, spaces, aim, [*targets, *guards], judge)
        has_choice = len(spaces) > sum(target.exact for target in targets)
        level = guarded.best() if has_choice else None
        if best.is_answer and not (level and level.is_answer):
            warnings.append(f"The only answer adds to her heeling moment: her list will be {_list_of(best)}.")
        elif level and best.is_answer and least_even_if_listed and _saves_enough_for_list(best, level, start, spaces):
            warnings += [_list_warning(level, best, spaces)] if _list_grows(best, start) else []
        elif level:
            if not level.is_answer and not best.broken and best.miss < 0.95 * level.miss:
                obstacles.append(Obstacle(NO_MORE_LIST, "She would come nearer only by being given a list."))
            search, best = guarded, level
    if not best.is_answer or aim.per_tonne_added:
        obstacles[:0] = _obstacles(search, best)
    if not best.is_answer:
        obstacles = _with_every_cause(obstacles, start, best, spaces, targets)
    advice = Advice(
        asked=asked,
        before=start,
        after=best.result,
        solved=best.is_answer,
        obstacles=tuple(dict.fromkeys(obstacles)),
        warnings=tuple(warnings),
        holds_in=lambda result: all(target.missed_by(result) <= 1 for target in targets),
        gave_up=search.gave_up or bool(aim.per_tonne_added and not obstacles),  # nothing is known to stop more
    )
    return _Found(advice, best, search)


def _moved(trial: Trial, spaces: Sequence[Space]) -> float:
    return sum(abs(mass - space.mass) for space, mass in zip(spaces, trial.masses, strict=True))


def _saves_enough_for_list(listed: Trial, level: Trial, start: Result, spaces: Sequence[Space]) -> bool:
    """Whether the listed answer saves enough water. If her list does not grow, a very small saving is enough."""
    least = _LEAST_SAVING_FOR_LIST * start.hydrostatics.tpc_t_cm if _list_grows(listed, start) else _EQUAL_WATER
    return _moved(level, spaces) - _moved(listed, spaces) > least


def _list_grows(trial: Trial, start: Result) -> bool:
    return abs(heeling_moment(trial.result)) > abs(heeling_moment(start))


def _list_of(trial: Trial) -> str:
    return heel_in_words(trial.result.floating.heel_deg, 2)


def _list_warning(level: Trial, listed: Trial, spaces: Sequence[Space]) -> str:
    more, heel = _moved(level, spaces) - _moved(listed, spaces), round(level.result.floating.heel_deg or 0.0, 2)
    return (
        f"The least water gives her a list of {_list_of(listed)}. "
        f"To avoid that, add --heel {heel:zg}, which moves about {figure(more, 1)} t more."
    )


def _with_every_cause(
    found: list[Obstacle], start: Result, nearest: Trial, spaces: Sequence[Space], targets: Sequence[Bound]
) -> list[Obstacle]:
    """Add the causes that the slopes cannot show, so that at least one obstacle is always named."""
    names = in_words([space.compartment.id for space in spaces])
    unmet = [target for target in targets if target.missed_by(nearest.result) > 1]
    is_on_centreline = not any(space.compartment.centre and space.compartment.centre.tcg for space in spaces)
    if is_on_centreline and any(target.sided for target in unmet):
        words = f"{names} {'is' if len(spaces) == 1 else 'are'} on the centreline; a list needs tanks off it."
        others = [each for each in found if each.id != "capacity" or len(unmet) > 1]
        found = [Obstacle("capacity", words), *others]
    passing = {check.id for check in nearest.result.checks if check.status == "pass"}
    cured = [check for check in start.checks if check.status == "fail" and check.id in passing]
    found += [Obstacle(check.id, check_words(check, "fails as she lies, and must be cured too")) for check in cured]
    wanted = in_words([target.title for target in targets])
    return found or [Obstacle("capacity", f"No filling of {names} was found that gives {wanted}.")]


def _binding(search: Search, trial: Trial) -> list[Constraint]:
    near = _AT_THE_LIMIT * trial.result.totals.displacement_t
    return [row for row in search.constraints_at(trial) if row.bound.rank == "limit" and row.margin < near]


def _obstacles(search: Search, trial: Trial) -> Iterator[Obstacle]:
    result = trial.result
    checks = {check.id: check for check in result.checks}
    failed = [check for check in result.checks if falls_short(check)]
    for check in failed:
        yield Obstacle(check.id, check_words(check, "still fails" if check.status == "fail" else "is not sure to pass"))
    for bound in (row.bound for row in _binding(search, trial)):
        if bound.id == DATA_RANGE:
            yield Obstacle(bound.id, f"{bound.title}.")
        elif bound.id in checks and checks[bound.id].status == "pass":
            yield Obstacle(bound.id, check_words(checks[bound.id], "is at its limit"))
    unmet = [
        row
        for row in search.constraints_at(trial)
        if (row.bound.rank == "target" and row.bound.missed_by(result) > 1) or (failed and row.margin < 0)
    ]
    yield from _spaces_at_their_limit(search.spaces, trial, unmet)
    if trial.is_answer and not _binding(search, trial):
        yield from _empty_spaces_that_would_fail(search, trial)


def _empty_spaces_that_would_fail(search: Search, trial: Trial) -> Iterator[Obstacle]:
    """Name the checks that pass now, but would fail from the free surface of any cargo in an empty space."""
    broken: dict[tuple[str, str], list[str]] = {}
    for at, space in enumerate(search.spaces):
        if trial.masses[at] == 0 < space.most:
            opened = search.trial([*trial.masses[:at], space.most / 100, *trial.masses[at + 1 :]])
            for check in opened.result.checks if opened else ():
                if check.status == "fail":
                    broken.setdefault((check.id, check.title), []).append(space.compartment.id)
    for (check_id, title), names in broken.items():
        yield Obstacle(check_id, f"{title} would fail with cargo in any of {in_words(names)} ({check_id}).")


def _spaces_at_their_limit(spaces: Sequence[Space], trial: Trial, unmet: Sequence[Constraint]) -> Iterator[Obstacle]:
    """Name the spaces that would help if they were not full or empty. If nothing is unmet, the aim is more cargo."""
    spent: dict[str, list[str]] = {"full": [], "filled to the limit": [], "empty": [], "at the least allowed": []}
    for index, (space, mass) in enumerate(zip(spaces, trial.masses, strict=True)):
        helps = [row.per_tonne[index] * (-1 if row.margin > 0 else 1) for row in unmet] or [float(trial.is_answer)]
        if max(helps) > 0.02 and mass >= space.most:
            spent["full" if mass >= 0.999 * (space.full or 2 * mass) else "filled to the limit"].append(
                space.compartment.id
            )
        elif min(helps) < -0.02 and mass <= space.least:
            spent["at the least allowed" if mass else "empty"].append(space.compartment.id)
    for state, names in spent.items():
        if len(names) > _MOST_NAMES:
            yield Obstacle("capacity", f"{len(names)} that would help are {state}: {in_words(names)}.")
        elif names:
            yield Obstacle("capacity", f"{in_words(names)} {'is' if len(names) == 1 else 'are'} {state}.")
