"""What `check` keeps of a condition."""

from loadcalc.files.condition.read import read_condition
from loadcalc.files.fleet import Fleet
from loadcalc.files.yaml_tree import Node
from loadcalc.model.checks import Check
from loadcalc.model.results.outcome import Finding, Outcome
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import Scope
from loadcalc.model.wording import heel_in_words, trim_in_words
from loadcalc.pipeline import calculate_within


def condition_outcome(path: str, root: Node, fleet: Fleet) -> Outcome:
    result = calculate_within(read_condition(root, fleet), Scope.EVERYTHING, is_reported=False)
    condition, floating, gm = result.condition, result.floating, result.stability.gm_m
    heel = heel_in_words(floating.heel_deg)
    summary = (
        f"draft {floating.extreme_draft_mid_m:.2f} m, trim {trim_in_words(floating.trim_m)}, "
        f"{'list ' if heel[0].isdigit() else ''}{heel}, GM {gm:.2f} m"
    )
    if result.arrival:
        summary += f" ({result.arrival.stability.gm_m:.2f} m on arrival)"
    return Outcome(
        path=path,
        status=result.status,
        kind="condition",
        ship=condition.ship.name,
        name=condition.name,
        summary=summary,
        figures={
            "displacement_t": result.totals.displacement_t,
            "draft_aft_m": floating.draft_aft_m,
            "draft_fwd_m": floating.draft_fwd_m,
            "trim_m": floating.trim_m,
            "heel_deg": floating.heel_deg,
            "gm_m": gm,
        },
        findings=tuple(Finding(check, _line_of(check, result)) for check in result.checks if check.status != "pass"),
        warnings=result.warnings,
        not_assessed=result.not_assessed,
        in_harbour=condition.at == "harbour",
        on_example_ship=condition.ship.is_example,
    )


def _line_of(check: Check, result: Result) -> int:
    """A limit's own line where the condition sets it; otherwise that of `arrival`, or of the loads."""
    lines, key = result.condition.lines, check.id.replace("-", "_")
    if key.startswith("observed.") and "observed" in lines:
        return lines["observed"]
    return lines.get(key.removeprefix("arrival.")) or (
        lines["arrival"] if key.startswith("arrival.") and "arrival" in lines else result.condition.loads_line
    )
