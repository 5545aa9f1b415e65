"""The plan of the tanks, with their fillings."""

from loadcalc.model.results.result import Result
from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import figure, x_axis_in_words
from loadcalc.reports.document import Gauge, TankPlan

_WHOLE_LENGTH = 0.7  # of the LBP
_CAPTION = "Schematic, not to scale: from above, with the bow to the right and port on top."


def tank_plans(result: Result) -> list[TankPlan]:
    """Separate plans for large tanks and for the small ones near the engine room. An empty plan is left out."""
    fillings = {item.id: item.fill_percent or 0.0 for item in result.items if item.kind == "tank"}
    gauges = [
        Gauge(tank.id, tank.group, fillings.get(tank.id, 0.0), tank.centre.lcg, tank.centre.tcg)
        for tank in result.condition.ship.tanks.values()
        if tank.centre
    ]
    large = [gauge for gauge in gauges if gauge.group in ("cargo", "ballast")]
    small = [gauge for gauge in gauges if gauge.group not in ("cargo", "ballast")]
    groups = " and ".join(sorted({gauge.group for gauge in large}, reverse=True)).capitalize()
    plans = {f"{groups} tanks": large, "Fuel, water and other tanks": small}
    ship = result.condition.ship
    return [_plan(title, shown, ship) for title, shown in plans.items() if any(gauge.percent for gauge in shown)]


def _plan(title: str, gauges: list[Gauge], ship: Ship) -> TankPlan:
    aft, fore = min(gauge.x for gauge in gauges), max(gauge.x for gauge in gauges)
    if fore - aft > _WHOLE_LENGTH * ship.particulars.lbp:
        return TankPlan(f"{title}, % full", gauges, _CAPTION, outlined=True)
    first, last = (figure(ship.axes.booklet_x(x), 0) for x in (aft, fore))
    reach = f"Their centres are from {first} to {last} m {x_axis_in_words(ship.axes)}."
    return TankPlan(f"{title}, % full", gauges, f"{_CAPTION} {reach}")
