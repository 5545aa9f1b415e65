"""What a damage rule adds to `calc`: the checks of its governing case. numpy is imported only if she has a hull."""

from msgspec.structs import replace

from loadcalc.damage.requirements import Requirements
from loadcalc.model.checks import Criterion
from loadcalc.model.errors import InputError
from loadcalc.model.results.damage import DamageSummary
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result

_NO_HULL = "the ship has no `hull` to flood; add one, or use her booklet's `limit_curve` in place of this rule"


def damage_findings(result: Result, rule: Requirements) -> Findings:
    cases = Criterion(f"{rule.name}.cases", "Damage cases", rule.clauses[0], "")
    ship = result.condition.ship
    if not (ship.hull or ship.recovered_hull):
        return Findings([cases.not_checked(_NO_HULL)])
    from loadcalc.damage.criteria import worst_checks
    from loadcalc.damage.study import study_damage

    try:
        study = study_damage(result, [rule])
    except InputError as error:
        return Findings([cases.not_checked("; ".join(problem.message for problem in error.problems))])
    case = study.governing
    where = f'case "{case.name}" ({", ".join(case.flooded)})'
    checks = [
        replace(check, reason="; ".join(filter(None, (where, check.reason))) if check.status == "fail" else None)
        for check in worst_checks(case)
    ]
    checks += [cases.not_checked("; ".join(study.gaps))] if study.gaps else []
    summary = DamageSummary(study.status, len(study.cases), case.name, case.flooded)
    return Findings(checks, study.warnings, study.notes, {"damage": summary})
