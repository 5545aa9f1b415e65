"""The damage stability of one condition: its cases, flooded and judged."""

from collections.abc import Sequence
from importlib import import_module
from itertools import islice

from msgspec import Struct

from loadcalc.damage.cases import Cases, cases_of
from loadcalc.damage.compartments import Floodable, floodables, geometry_of, numbers_of
from loadcalc.damage.criteria import Judge, governing_case, judged_case, least_margin
from loadcalc.damage.flooding import FloodedShip
from loadcalc.damage.requirements import Requirements
from loadcalc.model.checks import Status
from loadcalc.model.errors import InputError, did_you_mean
from loadcalc.model.progress import counting
from loadcalc.model.results.damage import DamageCase
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import RULES
from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import listed

NOT_ASSESSED = ("strength when flooded", "pipes and ducts within the damage")
_AT_ONCE = 250  # cases: this bounds the memory
_NOTABLE = 0.005  # of the displacement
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

    @property
    def worst_first(self) -> list[DamageCase]:
        return sorted(self.cases, key=lambda case: (case.status != "fail", round(least_margin(case), 6)))


def requirements_of(rule: str) -> Requirements:
    found: Requirements = import_module(RULES[rule].module).REQUIREMENTS
    return found


def study_damage(
    intact: Result, rules: Sequence[Requirements], floods: Sequence[Sequence[str]] = (), case: str | None = None
) -> Study:
    """Flood and judge every case of these rules; or only the `case` of this name; or each list of ids in `floods`."""
    ship = intact.condition.ship
    compartments = floodables(ship)
    ids = [each.id for each in compartments]
    if floods:
        numbers = [numbers_of(each, ship, compartments) for each in floods]
        by_rule = [Cases({" + ".join(ids[number] for number in opened): opened for opened in numbers})] * len(rules)
    else:
        by_rule = [cases_of(ship, compartments, rule) for rule in rules]
    jobs = _jobs(rules, by_rule, compartments)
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

    is_whole = not floods and case is None
    gaps = [gap for each in by_rule for gap in each.gaps] + ([] if ship.hull else [_RECOVERED])
    return Study(
        intact=intact,
        rules=tuple(rule.name for rule in rules),
        cases=tuple(cases[name] for name in jobs),
        governing=governing_case(cases[name] for name in jobs),
        is_whole=is_whole,
        gaps=tuple(dict.fromkeys(gaps)),
        warnings=(
            *(() if geometry_of(ship).all_openings else (_NO_OPENINGS,)),
            *(_never_breached(intact, compartments) if is_whole and not ship.subdivision.cases else ()),
        ),
        notes=tuple(dict.fromkeys(note for each in by_rule for note in each.notes)),
        compartments=compartments,
    )


def _never_breached(intact: Result, compartments: Sequence[Floodable]) -> list[str]:
    """Warn of much liquid in tanks that have no shape. If it ran out, she might heel more or lose weight low down."""
    shaped = {each.tank for each in compartments}
    items = [item for item in intact.items if item.kind == "tank" and item.mass_t > 0 and item.id not in shaped]
    if sum(item.mass_t for item in items) <= _NOTABLE * intact.totals.displacement_t:
        return []
    names = listed([item.id for item in items])
    return [f"No damage case opens {names}, so that liquid never runs out; give each tank a box or a mesh."]


_Jobs = dict[str, tuple[tuple[int, ...], list[Requirements]]]


def _jobs(rules: Sequence[Requirements], by_rule: Sequence[Cases], compartments: Sequence[Floodable]) -> _Jobs:
    """Each case by name, with the rules that judge it. Rules share a case unless they flood it differently."""
    has_stores = any(each.use == "stores" and each.permeability is None for each in compartments)
    jobs: _Jobs = {}
    for rule, cases in zip(rules, by_rule, strict=True):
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
