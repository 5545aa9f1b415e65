"""What `check` keeps of a plan."""

from loadcalc.files.fleet import Fleet
from loadcalc.files.plan.read import read_plan
from loadcalc.files.yaml_tree import Node
from loadcalc.model.plan.clock import duration_in_words
from loadcalc.model.plan.results import worst_of
from loadcalc.model.results.outcome import Finding, Outcome
from loadcalc.model.wording import counted, figure
from loadcalc.sequence.assessment import assess_plan
from loadcalc.sequence.wording import with_its_time


def plan_outcome(path: str, root: Node, fleet: Fleet) -> Outcome:
    result = assess_plan(read_plan(root, fleet))
    plan, hours = result.plan, result.schedule.end
    worst = worst_of(result.states)
    figures = (
        ("least GM", worst.least_gm_m, 2, "m"),
        ("greatest shear", worst.max_shear_percent, 0, "%"),
        ("greatest bending", worst.max_bending_percent, 0, "%"),
    )
    parts = [f"{name} {figure(value, decimals)} {unit}" for name, value, decimals, unit in figures if value is not None]
    return Outcome(
        path=path,
        status=result.status,
        kind="plan",
        ship=plan.condition.ship.name,
        name=plan.name,
        summary=", ".join((f"{counted(len(plan.steps), 'step')} in {duration_in_words(hours)}", *parts)),
        figures={"duration_h": hours, "least_gm_m": worst.least_gm_m},
        findings=tuple(
            Finding(with_its_time(each, plan), plan.steps[(each.since_step or each.step) - 1].line)
            for each in result.checks
            if each.check.status != "pass"
        ),
        warnings=result.warnings,
        not_assessed=result.not_assessed,
        in_harbour=not plan.departure and plan.steps[-1].at == "harbour",
        on_example_ship=plan.condition.ship.is_example,
    )
