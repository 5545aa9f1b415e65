"""The damage stability of one condition: its cases, flooded and judged."""

from collections.abc import Sequence
from itertools import islice

from msgspec import Struct

from loadcalc.damage.cases import Cases, cases_of
from loadcalc.damage.compartments import Floodable, floodables, geometry_of, numbers_of
from loadcalc.damage.criteria import Judge, governing_case, judged_case
from loadcalc.damage.flooding import FloodedShip
from loadcalc.damage.requirements import Requirements
from loadcalc.model.checks import Status
from loadcalc.model.errors import InputError, did_you_mean
from loadcalc.model.progress import counting
from loadcalc.model.results.damage import DamageCase
from loadcalc.model.results.result import Result
from loadcalc.model.ship.ship import Ship

NOT_ASSESSED = ("strength when flooded", "pipes and ducts within the damage")
_AT_ONCE = 250  # cases: this bounds the memory
_RECOVERED = "her hull is recovered from her tables, so its shape is only an estimate; give her real `hull`"
_NO_OPENINGS = "She has no `openings`, so no air pipe, door or ventilator limits her damage stability; list them."


class Study(Struct, frozen=True, kw_only=True):
    """The damage cases of one condition.

    Attributes:
        intact: The condition before the damage.
        rules: The names of the rules that judged it.
        cases: Each case, with its stages and checks.
        governing: The case that comes nearest to failing, or fails worst.
        is_whole: Whether these are all her cases.
        gaps: Why it cannot pass, even if every case does.
        warnings: Things to look at.
        notes: How the figures were reached.
        compartments: All that can flood.
    """

    intact: Result
    rules: tuple[str, ...]
    cases: tuple[DamageCase, ...]
    governing: DamageCase
    is_whole: bool
    gaps: tuple[str, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    compartments: tuple[Floodable, ...]

    @property
    def status(self) -> Status:
        return "fail" if self.governing.status == "fail" else "incomplete" if self.gaps else "pass"


def study_damage(
    intact: Result, rules: Sequence[Requirements], flood: Sequence[str] = (), case: str | None = None
) -> Study:
    """Flood and judge every case of these rules; or only the `case` of this name; or only the ids in `flood`."""
    ship = intact.condition.ship
    compartments = floodables(ship)
    ids = [each.id for each in compartments]
    if flood:
        opened = numbers_of(flood, ship, compartments)
        listed = [Cases({" + ".join(ids[number] for number in opened): opened})] * len(rules)
    else:
        listed = [cases_of(ship, compartments, rule) for rule in rules]
    jobs = _jobs(rules, listed, compartments)
    if case is not None:
        jobs = _only(case, jobs, ship)
    if not jobs:
        raise InputError("no damage reaches a tank, hold or space that has a shape; list her `spaces` along the shell")

    cases: dict[str, DamageCase] = {}
    for stores in dict.fromkeys(own[0].stores for _, own in jobs.values()):
        flooded = FloodedShip(intact, compartments, stores)
        judges = {rule.name: Judge(rule, flooded.openings) for rule in rules}
        names = counting([name for name, (_, own) in jobs.items() if own[0].stores == stores], "Flooding case")
        while batch := list(islice(names, _AT_ONCE)):
            for name, outcome in zip(batch, flooded.flood([jobs[name][0] for name in batch]), strict=True):
                own = [judges[rule.name] for rule in jobs[name][1]]
                cases[name] = judged_case(name, len(jobs[name][0]), outcome, ids, own, flooded.openings)

    is_whole = not flood and case is None
    gaps = [gap for each in listed for gap in each.gaps] + ([] if ship.hull else [_RECOVERED])
    return Study(
        intact=intact,
        rules=tuple(rule.name for rule in rules),
        cases=tuple(cases[name] for name in jobs),
        governing=governing_case(cases[name] for name in jobs),
        is_whole=is_whole,
        gaps=tuple(dict.fromkeys(gaps)),
        warnings=() if geometry_of(ship).all_openings else (_NO_OPENINGS,),
        notes=tuple(dict.fromkeys(note for each in listed for note in each.notes)),
        compartments=compartments,
    )


_Jobs = dict[str, tuple[tuple[int, ...], list[Requirements]]]


def _jobs(rules: Sequence[Requirements], listed: Sequence[Cases], compartments: Sequence[Floodable]) -> _Jobs:
    """Each case by name, with the rules that judge it. Rules share a case unless they flood it differently."""
    has_stores = any(each.use == "stores" and each.permeability is None for each in compartments)
    jobs: _Jobs = {}
    for rule, cases in zip(rules, listed, strict=True):
        earlier = {opened: own for opened, own in jobs.values() if not has_stores or own[0].stores == rule.stores}
        for name, opened in cases.opened.items():
            if opened in earlier and rule not in earlier[opened]:
                earlier[opened].append(rule)
            else:
                jobs[f"{name}, {rule.name}" if name in jobs else name] = opened, [rule]
    return jobs


def _only(case: str, jobs: _Jobs, ship: Ship) -> _Jobs:
    wanted = case.casefold().split()
    found = {name: job for name, job in jobs.items() if name.casefold().split() == wanted}
    if not found:
        advice = did_you_mean(case, jobs) or "; `loadcalc damage` without --case lists them"
        raise InputError(f'no damage case "{case}" on {ship.name}{advice}')
    return {case: found[case]} if case in found else found
