"""What `check` keeps of a voyage."""

from msgspec.structs import replace

from loadcalc.files.fleet import Fleet
from loadcalc.files.plan.voyage import read_itinerary
from loadcalc.files.yaml_tree import Node
from loadcalc.model.results.outcome import Finding, Outcome
from loadcalc.model.wording import counted, figure
from loadcalc.voyage.assessment import assess_voyage


def voyage_outcome(path: str, root: Node, fleet: Fleet) -> Outcome:
    result = assess_voyage(read_itinerary(root, fleet))
    voyage, days = result.voyage, result.stages[-1].stage.day
    gm = min(each.result.stability.gm_m for each in result.stages)
    to_go = min((each.result.to_go.deadweight_t for each in result.stages if each.result.to_go), default=None)
    summary = f"{counted(len(voyage.legs), 'leg')} in {figure(days, 1)} days, least GM {figure(gm, 2)} m"
    return Outcome(
        path=path,
        status=result.status,
        kind="voyage",
        ship=voyage.condition.ship.name,
        name=voyage.name,
        summary=summary if to_go is None else f"{summary}, least to go {figure(to_go, 0)} t",
        figures={"duration_days": days, "least_gm_m": gm, "least_to_go_t": to_go},
        findings=tuple(
            Finding(replace(check, title=f"{stages[0].title}: {check.title}"), stages[0].leg.line)
            for check, stages in result.troubles
        ),
        warnings=result.warnings,
        not_assessed=result.not_assessed,
        on_example_ship=voyage.condition.ship.is_example,
    )
