"""Writes her condition on sailing, as the starting condition's own text with other loads."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from msgspec.structs import replace

from loadcalc.files.condition.edit import ConditionFile
from loadcalc.files.yaml_edit import YamlText
from loadcalc.model.condition.loads import TankLoad, lots_at, stacked
from loadcalc.model.errors import InputError
from loadcalc.model.ship.weight import Weight
from loadcalc.planning.sailing import Judged
from loadcalc.voyage.assessment import VoyageResult


def sailing_condition_text(result: VoyageResult, target: Path, ship: str | None) -> str:
    """The first stage as YAML, with its water and zone. The leg's own `limits` are left out."""
    voyage, first = result.voyage, result.stages[0]
    old, new = voyage.condition, first.stage.condition
    before = result.start.condition
    if new.containers is not old.containers or (new.rules, new.voyage.windage) != (before.rules, before.voyage.windage):
        raise InputError(
            f"{first.stage.leg.name} lands the condition's `containers` or deck cargo, so {target} cannot be written; "
            f"give them in {voyage.condition_path.name} as they are on sailing"
        )
    emptied = {
        name: stacked(lots_at(load.lots, 0.0), load.clearance)
        for name, load in old.holds.items()
        if name not in new.holds
    }
    drained = {name: TankLoad(0.0, load.density) for name, load in old.tanks.items() if name not in new.tanks}
    new = replace(new, holds=new.holds | emptied, tanks=new.tanks | drained)
    new = replace(new, weights=tuple(_in_their_places(new.weights, before.weights)))
    if isinstance(first.result, Judged) and first.result.hog:
        new = replace(new, deflection=first.result.hog)
    written, _ = ConditionFile(voyage.condition_path, ship).rewritten(result.start, new, target)
    text = YamlText(written.replace("\r\n", "\n"))
    text.retire("arrival")
    text.put(["name"], f"{voyage.name}, on sailing")
    for key, earlier, after in (("at", old.at, new.at), ("zone", old.zone, new.zone)):
        if after != earlier:
            text.put([key], after)
    if new.water_density != old.water_density:
        text.put(["water_density"], f"{new.water_density:.12g}")
    return text.text.replace("\n", "\r\n") if "\r\n" in written else text.text


def _in_their_places(left: Sequence[Weight], before: Sequence[Weight]) -> Iterator[Weight]:
    """A weight that was landed keeps its entry, with no mass."""
    waiting = list(left)
    for weight in before:
        stays = waiting and (waiting[0].name, waiting[0].port) == (weight.name, weight.port)
        yield waiting.pop(0) if stays else weight.with_mass(0.0)
