"""Runs a search, and describes what prevents a better answer."""

from collections.abc import Iterator, Sequence

from loadcalc.model.checks import Check
from loadcalc.model.results.result import Result
from loadcalc.model.wording import figure, heel_in_words
from loadcalc.planning.advice import Advice, Obstacle, in_words
from loadcalc.planning.bounds import DATA_RANGE, NO_MORE_LIST, Bound, heeling_moment, no_more_list
from loadcalc.planning.linear_model import Constraint
from loadcalc.planning.pieces import Aim
from loadcalc.planning.search import Search, Trial
from loadcalc.planning.spaces import Space

_AT_THE_LIMIT = 5e-5  # of the displacement: a limit that so few tonnes would reach is reached
_LEAST_SAVING_FOR_LIST = 0.25  # of the TPC: a saving of water that would sink her no more than 2.5 mm
_EQUAL_WATER = 0.3  # t
_MOST_NAMES = 3
_DECIMALS = {"m": 3, "m.rad": 4}


def solve(
    start: Result,
    spaces: Sequence[Space],
    aim: Aim,
    targets: Sequence[Bound],
    asked: str,
    *,
    least_even_if_listed: bool = False,
) -> Advice:
    """Find the fillings of `spaces` that meet the targets and pass every check, at the least cost by `aim`.

    Unless a heel is asked for, an answer that does not increase her list is preferred. With `least_even_if_listed`,
    an answer that increases the list is chosen if it saves more than a quarter of the TPC in tonnes.
    """
    can_list = any(space.compartment.centre and space.compartment.centre.tcg for space in spaces)
    guards = no_more_list(start) if can_list and not any(target.sided for target in targets) else []
    search = Search(start, spaces, aim, targets)
    best, warnings, obstacles = search.best(), [], []
    if any(guard.missed_by(best.result) > 1 for guard in guards):
        guarded = Search(start, spaces, aim, [*targets, *guards])
        has_choice = len(spaces) > sum(target.exact for target in targets)
        level = guarded.best() if has_choice else None
        if best.is_answer and not (level and level.is_answer):
            warnings.append(f"The only answer adds to her heeling moment: her list will be {_list_of(best)}.")
        elif level and best.is_answer and least_even_if_listed and _saves_enough_for_list(best, level, start, spaces):
            warnings.append(_list_warning(level, best, spaces))
        elif level:
            if not level.is_answer and not best.broken and best.miss < 0.95 * level.miss:
                obstacles.append(Obstacle(NO_MORE_LIST, "She would come nearer only by being given a list."))
            search, best = guarded, level
    if not best.is_answer or aim.per_tonne_added:
        obstacles[:0] = _obstacles(search, best)
    if not best.is_answer:
        obstacles = _with_every_cause(obstacles, start, best, spaces, targets)
    return Advice(
        asked=asked,
        before=start,
        after=best.result,
        solved=best.is_answer,
        obstacles=tuple(dict.fromkeys(obstacles)),
        warnings=tuple(warnings),
        holds_in=lambda result: all(target.missed_by(result) <= 1 for target in targets),
    )


def _moved(trial: Trial, spaces: Sequence[Space]) -> float:
    return sum(abs(mass - space.mass) for space, mass in zip(spaces, trial.masses, strict=True))


def _saves_enough_for_list(listed: Trial, level: Trial, start: Result, spaces: Sequence[Space]) -> bool:
    """Whether the listed answer saves enough water. If her list does not grow, a very small saving is enough."""
    grows = abs(heeling_moment(listed.result)) > abs(heeling_moment(start))
    least = _LEAST_SAVING_FOR_LIST * start.hydrostatics.tpc_t_cm if grows else _EQUAL_WATER
    return _moved(level, spaces) - _moved(listed, spaces) > least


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
    found += [Obstacle(check.id, _check_words(check, "fails as she lies, and must be cured too")) for check in cured]
    wanted = in_words([target.title for target in targets])
    return found or [Obstacle("capacity", f"No filling of {names} gives {wanted}.")]


def _binding(search: Search, trial: Trial) -> list[Constraint]:
    near = _AT_THE_LIMIT * trial.result.totals.displacement_t
    return [row for row in search.constraints_at(trial) if row.bound.rank == "limit" and row.margin < near]


def _obstacles(search: Search, trial: Trial) -> Iterator[Obstacle]:
    result = trial.result
    checks = {check.id: check for check in result.checks}
    failed = [check for check in result.checks if check.status == "fail"]
    yield from (Obstacle(check.id, _check_words(check, "still fails")) for check in failed)
    for bound in (row.bound for row in _binding(search, trial)):
        if bound.id == DATA_RANGE:
            yield Obstacle(bound.id, f"{bound.title}.")
        elif bound.id in checks and checks[bound.id].status == "pass":
            yield Obstacle(bound.id, _check_words(checks[bound.id], "is at its limit"))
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


def _check_words(check: Check, state: str) -> str:
    if check.actual is None or check.required is None:
        return f"{check.title} {state}: {check.reason}."
    actual, required = (figure(each, _DECIMALS.get(check.unit, 1)) for each in (check.actual, check.required))
    limit = f"at least {required} is required" if check.bound == "min" else f"at most {required} is allowed"
    return f"{check.title} {state}: {f'{actual} {check.unit}'.strip()}, where {limit} ({check.id})."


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
