"""What `check` keeps of a plan."""

from loadcalc.files.fleet import Fleet
from loadcalc.files.plan.read import read_plan
from loadcalc.files.yaml_tree import Node
from loadcalc.model.plan.clock import duration_in_words
from loadcalc.model.results.outcome import Finding, Outcome
from loadcalc.model.wording import counted, figure
from loadcalc.sequence.assessment import assess_plan
from loadcalc.sequence.wording import with_its_time


def plan_outcome(path: str, root: Node, fleet: Fleet) -> Outcome:
    result = assess_plan(read_plan(root, fleet))
    plan, hours = result.plan, result.schedule.end
    gm = min((state.gm_m for state in result.states if state.gm_m is not None), default=None)
    summary = f"{counted(len(plan.steps), 'step')} in {duration_in_words(hours)}"
    return Outcome(
        path=path,
        status=result.status,
        kind="plan",
        ship=plan.condition.ship.name,
        name=plan.name,
        summary=summary if gm is None else f"{summary}, least GM {figure(gm, 2)} m",
        figures={"duration_h": hours, "least_gm_m": gm},
        findings=tuple(
            Finding(with_its_time(each, plan), plan.steps[(each.since_step or each.step) - 1].line)
            for each in result.checks
            if each.check.status != "pass"
        ),
        warnings=result.warnings,
        not_assessed=result.not_assessed,
    )
