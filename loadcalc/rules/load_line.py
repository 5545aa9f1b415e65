"""The load line (Load Lines Convention 1966, article 12 and regulations 40 and 45)."""

from msgspec.structs import replace

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.condition.condition import Condition, Zone
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.model.results.rule_results import LoadLine
from loadcalc.model.ship.ship import SEA_WATER, Ship
from loadcalc.rules.is_timber import is_timber_voyage
from loadcalc.stages.form import form_of
from loadcalc.stages.rule_length import load_line_length

_HALF_A_MILLIMETRE = 0.0005
_DRAFT = Criterion("load-line.draft", "Load line draft", "ICLL art. 12", "m")
_SHORT_SHIP = 100.0  # m: up to this length the North Atlantic winter costs more freeboard


def evaluate(result: Result) -> Findings:
    line = load_line(result.condition)
    if line is None:
        return Findings([_DRAFT.not_checked("the ship has no summer_draft", bound="max")])
    return Findings([draft_check(line, result.floating.draft_mid_m)])


def draft_check(line: LoadLine, draft: float) -> Check:
    """Check a moulded draft amidships, m, against the mark."""
    allowance, reason = line.dock_water_allowance_m, None
    if allowance or line.mark != "summer":
        reason = f"{line.mark} draft {line.mark_draft_m:.3f} m"
        reason += f", dock water allowance {allowance:+.3f} m" if allowance else ""
    check = _DRAFT.at_most(line.permitted_draft_m, draft, reason)
    # The mark is assigned in whole millimetres, so a draft that rounds to it is at it.
    is_at_the_mark = check.status == "fail" and draft - line.permitted_draft_m < _HALF_A_MILLIMETRE
    return replace(check, status="pass") if is_at_the_mark else check


def load_line(condition: Condition) -> LoadLine | None:
    """The mark that applies in the condition's zone and water."""
    timber = condition.ship.rule_data.timber_draft is not None and is_timber_voyage(condition)
    return mark_for(condition.ship, condition.zone, condition.water_density, with_timber=timber)


def mark_for(
    ship: Ship, zone: Zone, water_density: float, *, with_timber: bool = False, fresh_allowance: float | None = None
) -> LoadLine | None:
    """The ship's mark for a zone and a water density, t/m3. `fresh_allowance`, m, is for a ship without tables."""
    summer, timber = ship.particulars.summer_draft, ship.rule_data.timber_draft
    if summer is None:
        return None
    length = load_line_length(ship)[0] if zone == "winter-north-atlantic" else ship.particulars.lbp
    mark, draft = zone.replace("-north-atlantic", " North Atlantic"), zone_draft(summer, zone, length)
    if timber is not None and with_timber and zone != "winter-north-atlantic":
        summer = timber
        mark, draft = f"timber {mark}", timber * (1 + {"summer": 0.0, "tropical": 1 / 48, "winter": -1 / 36}[zone])
    allowance = 0.0
    if water_density != SEA_WATER:
        allowance = dock_water_allowance(fresh_allowance or fresh_water_allowance(ship, summer), water_density)
    return LoadLine(
        mark=mark, mark_draft_m=draft, dock_water_allowance_m=allowance, permitted_draft_m=draft + allowance
    )


def load_line_in_hand(result: Result) -> LoadLine | None:
    """The load line, with the mass that would bring her down to it at her present trim."""
    line = load_line(result.condition)
    if line is None:
        return None
    sinkage = line.permitted_draft_m - (result.upright or result.floating).draft_mid_m
    return replace(line, deadweight_to_go_t=mass_to_sink(result, sinkage))


def mass_to_sink(result: Result, sinkage: float) -> float:
    """The load at the LCF, t, that puts her `sinkage` metres deeper."""
    condition, hydrostatics = result.condition, result.hydrostatics
    form = form_of(condition.ship)
    now, loaded = (form.at_draft(hydrostatics.draft_lcf_m + more, condition.water_density) for more in (0.0, sinkage))
    if now is None or loaded is None:
        # TPC grows with the draft, so this errs low; an overload beyond the tables is refused before this.
        return 100 * sinkage * hydrostatics.tpc_t_cm
    return loaded.displacement_t - now.displacement_t


def zone_draft(summer_draft: float, zone: Zone, length: float) -> float:
    """Draft at the load line of a zone (Load Lines Convention, regulation 40).

    Args:
        summer_draft: Moulded summer draft, m.
        zone: Tropical is 1/48 deeper than summer, and winter is 1/48 lighter.
        length: Length of the ship, m. Up to 100 m, winter North Atlantic is 50 mm lighter than winter.

    Returns:
        The moulded draft, m.

    >>> [round(zone_draft(9.6, zone, length=90), 3) for zone in ("tropical", "winter", "winter-north-atlantic")]
    [9.8, 9.4, 9.35]
    """
    if zone == "summer":
        return summer_draft
    if zone == "tropical":
        return summer_draft + summer_draft / 48
    return summer_draft - summer_draft / 48 - (0.05 if zone != "winter" and length <= _SHORT_SHIP else 0.0)


def fresh_water_allowance(ship: Ship, summer_draft: float) -> float:
    """Extra draft allowed in fresh water (Load Lines Convention, regulation 40).

    Args:
        ship: Her hydrostatics give the displacement and TPC at the summer draft.
        summer_draft: Moulded summer draft, m.

    Returns:
        The allowance, m: displacement / (40 TPC) cm, or 1/48 of the draft if her hydrostatics do not reach it.
    """
    summer = form_of(ship).at_draft(summer_draft, SEA_WATER)
    if summer is None:
        return summer_draft / 48
    return summer.displacement_t / (40 * summer.tpc_t_cm) / 100


def dock_water_allowance(fresh_allowance: float, water_density: float) -> float:
    """The part of the fresh water allowance that applies in dock water.

    Args:
        fresh_allowance: Fresh water allowance, m.
        water_density: Density of the dock water, t/m3.

    Returns:
        The allowance, m. It is negative in water denser than sea water.

    >>> round(dock_water_allowance(0.250, water_density=1.015), 3)
    0.1
    """
    return fresh_allowance * (SEA_WATER - water_density) / (SEA_WATER - 1.0)
