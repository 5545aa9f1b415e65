"""The JSON result of one condition. Each key is copied from the result's attribute of the same name.

To add a figure, add a field to the part that it belongs to, such as `Stability`. A new part of `Result`, or a new
figure of `Strength`, is named here too.
"""

from collections.abc import Sequence
from typing import Any, TypeVar

from msgspec import Struct

from loadcalc.model.checks import Check, Status
from loadcalc.model.condition.condition import At, Zone
from loadcalc.model.condition.measurement import TankFigures
from loadcalc.model.results.containers import StowTotals
from loadcalc.model.results.damage import DamageSummary
from loadcalc.model.results.observation import Observation
from loadcalc.model.results.result import (
    Floating,
    HoldContents,
    Hydrostatics,
    IndifferentPoints,
    Item,
    Result,
    Stability,
    Totals,
)
from loadcalc.model.results.rule_results import FormFactor, Grain, KgLimit, LoadLine, ToGo, Weather
from loadcalc.model.ship.strength import Station

_Data = TypeVar("_Data", bound=Struct)


class FrameData(Struct):
    """Shear force and bending moment at a read-out frame. Hogging is positive."""

    frame: str | None
    x_m: float
    shear_t: float
    shear_limit_t: float | None
    shear_percent: float | None
    bending_tm: float
    bending_limit_tm: float | None
    bending_percent: float | None
    shear_uncertainty_t: float | None
    bending_uncertainty_tm: float | None
    torsion_tm: float
    torsion_limit_tm: float | None
    torsion_percent: float | None


class StrengthResult(Struct):
    """Longitudinal strength in still water. Hogging is positive."""

    stations: Sequence[Station]
    frames: Sequence[FrameData]
    max_shear_percent: float | None
    max_bending_percent: float | None
    max_torsion_percent: float | None
    max_shear_t: float
    max_shear_x_m: float
    max_bending_tm: float
    max_bending_x_m: float
    buoyancy_error_t: float
    lcb_error_m: float
    residual_shear_t: float
    residual_bending_tm: float
    deck_stress_n_mm2: float | None
    keel_stress_n_mm2: float | None
    hog_m: float | None
    approximations: Sequence[str]
    estimates: Sequence[str]


class CalcResult(Struct):
    """One loading condition. x is forward of the aft perpendicular, y to starboard and z above the baseline."""

    ship: str
    condition: str
    details: dict[str, str]
    status: Status
    warnings: Sequence[str]
    not_assessed: Sequence[str]
    notes: Sequence[str]
    water_density_t_m3: float
    at: At
    zone: Zone
    items: Sequence[Item]
    totals: Totals
    holds: Sequence[HoldContents]
    hydrostatics: Hydrostatics
    floating: Floating
    indifferent_points: IndifferentPoints
    stability: Stability
    weather: Weather | None
    form_factor: FormFactor | None
    grain: Grain | None
    damage: DamageSummary | None
    load_line: LoadLine | None
    to_go: ToGo | None
    kg_limit: KgLimit
    arrival: "CalcResult | None"
    strength: StrengthResult | None
    containers: StowTotals | None
    measured_tanks: Sequence[TankFigures]
    draft_survey: Observation | None
    checks: Sequence[Check]


def condition_data(result: Result) -> CalcResult:
    arrival, strength = result.arrival and condition_data(result.arrival), None
    if result.strength:
        frames = [_copied(FrameData, frame) for frame in result.strength.frames]
        strength = _copied(StrengthResult, result.strength, frames=frames)
    return _copied(CalcResult, result, condition=result.condition.name, arrival=arrival, strength=strength)


def _copied(kind: type[_Data], source: object, **given: Any) -> _Data:
    return kind(**{name: getattr(source, name) for name in kind.__struct_fields__} | given)
