"""Damage stability of oil tankers: MARPOL Annex I, regulation 28."""

from loadcalc.damage.findings import damage_findings
from loadcalc.damage.requirements import Damage, Requirements, Size, Spared
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result

_RAKED_FROM, _RAKED_FURTHER_FROM = 20_000.0, 75_000.0  # t of deadweight
_SLUDGE = 0.02  # of the displacement: the most that bilge, sludge and like tanks are taken to hold
_IN_BALLAST = "Her cargo tanks are empty, so MARPOL I/28.1 asks for no damage stability."


def _damages(size: Size) -> list[Damage]:
    spared: Spared = (
        "nothing" if size.is_over(225) else "machinery bulkheads" if size.is_over(150) else "bulkheads and machinery"
    )
    bottom = size.bottom(spared)
    damages = [size.side(spared), *bottom]
    if (deadweight := size.deadweight()) >= _RAKED_FROM:
        share = 0.6 if deadweight >= _RAKED_FURTHER_FROM else 0.4
        length, aft = share * size.length, size.from_bow(share)
        damages.append(Damage(kind="raking", length=length, depth=bottom[0].depth, width=size.breadth / 3, aft=aft))
    return damages


REQUIREMENTS = Requirements(
    name="marpol-damage", damages=_damages, clauses=("MARPOL I/28.3.1", "MARPOL I/28.3.2", "MARPOL I/28.3.3")
)


def _may_have_cargo(result: Result) -> bool:
    """A tank that is given no `group` may hold cargo, unless she has cargo tanks and it holds little."""
    if any(item.group == "cargo" and item.mass_t > 0 for item in result.items):
        return True
    ungrouped = sum(item.mass_t for item in result.items if item.kind == "tank" and item.group == "other")
    has_cargo_tanks = any(tank.group == "cargo" for tank in result.condition.ship.tanks.values())
    return ungrouped > (_SLUDGE * result.totals.displacement_t if has_cargo_tanks else 0.0)


def evaluate(result: Result) -> Findings:
    if result.condition.ship.type == "oil-tanker" and not _may_have_cargo(result):
        return Findings([], notes=[_IN_BALLAST])
    return damage_findings(result, REQUIREMENTS)
