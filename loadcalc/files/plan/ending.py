"""Writes the condition that a plan ends in, as the starting condition's own text with other loads."""

from pathlib import Path

from loadcalc.files.condition.edit import ConditionFile
from loadcalc.files.yaml_edit import Value, YamlText
from loadcalc.model.condition.condition import Condition
from loadcalc.model.plan.plan import Plan
from loadcalc.model.results.result import Result


def final_condition_text(plan: Plan, start: Result, final: Condition, target: Path, ship: str | None) -> str:
    """The condition at the end of a plan, as YAML. The plan's `limits` apply only at the berth and are left out."""
    old = plan.condition
    written, _ = ConditionFile(plan.condition_path, ship).rewritten(start, final, target)
    text = YamlText(written.replace("\r\n", "\n"))
    text.put(["name"], f"{plan.name}, on completion")
    if final.at != old.at:
        text.put(["at"], final.at)
    if final.zone != old.zone:
        text.put(["zone"], final.zone)
    if final.water_density != old.water_density:
        text.put(["water_density"], f"{final.water_density:.12g}")
    if added := [rule for rule in plan.rules if rule not in old.rules]:
        stated = text.get("rules")
        rules: list[Value] = [*(stated if isinstance(stated, list) else ()), *added]
        text.put(["rules"], rules)
    return text.text.replace("\n", "\r\n") if "\r\n" in written else text.text
