"""Writes her condition on sailing, as the starting condition's own text with other loads."""

from pathlib import Path

from msgspec.structs import replace

from loadcalc.files.condition.edit import ConditionFile
from loadcalc.files.yaml_edit import YamlText
from loadcalc.model.condition.loads import TankLoad, lots_at, stacked
from loadcalc.model.errors import InputError
from loadcalc.planning.sailing import Judged
from loadcalc.voyage.assessment import VoyageResult


def sailing_condition_text(result: VoyageResult, target: Path, ship: str | None) -> str:
    """The first stage as YAML, with its water and zone. The leg's own `limits` are left out."""
    voyage, first = result.voyage, result.stages[0]
    old, new = voyage.condition, first.stage.condition
    if new.weights != result.start.condition.weights or new.containers is not old.containers:
        raise InputError(
            f"{first.stage.leg.name} changes the condition's `weights` or `containers`, so {target} cannot be written; "
            f"give them in {voyage.condition_path.name} as they are on sailing"
        )
    emptied = {
        name: stacked(lots_at(load.lots, 0.0), load.clearance)
        for name, load in old.holds.items()
        if name not in new.holds
    }
    drained = {name: TankLoad(0.0, load.density) for name, load in old.tanks.items() if name not in new.tanks}
    new = replace(new, holds=new.holds | emptied, tanks=new.tanks | drained)
    if isinstance(first.result, Judged) and first.result.hog:
        new = replace(new, deflection=first.result.hog)
    written, _ = ConditionFile(voyage.condition_path, ship).rewritten(result.start, new, target)
    text = YamlText(written.replace("\r\n", "\n"))
    text.retire("arrival")
    text.put(["name"], f"{voyage.name}, on sailing")
    for key, before, after in (("at", old.at, new.at), ("zone", old.zone, new.zone)):
        if after != before:
            text.put([key], after)
    if new.water_density != old.water_density:
        text.put(["water_density"], f"{new.water_density:.12g}")
    return text.text.replace("\n", "\r\n") if "\r\n" in written else text.text
