"""An oil tanker's stability in port, with her ballast tanks taken as slack (MARPOL Annex I, regulation 27)."""

from collections.abc import Iterator

from loadcalc.model.checks import Criterion
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Item, Result
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.ship import SEA_WATER
from loadcalc.model.wording import figure
from loadcalc.stages.loads.free_surface import slack_moment

_GM = Criterion("marpol-port.gm", "GM, ballast tanks slack", "MARPOL I/27.1.1", "m")
_LEAST_GM = 0.15


def evaluate(result: Result) -> Findings:
    further, unknown = 0.0, []
    for tank, item, _, moment in ballast_tanks(result):
        if moment is None:
            unknown.append(tank.id)
        else:
            further += max(0.0, moment - (item.fsm_tm if item else 0.0))
    gm = result.stability.gm_m - further / result.totals.displacement_t
    check = _GM.at_least(_LEAST_GM, gm, f"with {figure(further, 1)} t.m more free surface" if further else None)
    if unknown and check.status == "pass":
        check = _GM.not_checked(f"these ballast tanks have no inertia: {', '.join(unknown)}", _LEAST_GM)
    return Findings([check])


def ballast_tanks(result: Result) -> Iterator[tuple[Tank, Item | None, float, float | None]]:
    """Each ballast tank, with its contents, their density, t/m3, and its greatest free surface moment, t.m."""
    ship = result.condition.ship
    counted = {item.id: item for item in result.items if item.kind == "tank"}
    for tank in ship.tanks.values():
        if tank.group == "ballast":
            item = counted.get(tank.id)
            density = (item.density_t_m3 if item and item.mass_t else tank.density) or SEA_WATER
            yield tank, item, density, slack_moment(tank, density, ship.free_surface)
