"""The JSON result of a voyage."""

from collections.abc import Sequence

from msgspec import Struct

from loadcalc.model.checks import Check, Status
from loadcalc.model.condition.condition import Zone
from loadcalc.planning.advice import Move
from loadcalc.voyage.assessment import JudgedStage, VoyageResult
from loadcalc.voyage.max_cargo import StageLimit
from loadcalc.voyage.stages import Point


class StageData(Struct, frozen=True, kw_only=True):
    """The ship at one stage. Its figures are those of the tanks as they are."""

    name: str
    leg: int
    point: Point
    time_days: float
    status: Status
    zone: Zone
    water_density_t_m3: float
    displacement_t: float
    cargo_t: float
    extreme_draft_aft_m: float
    extreme_draft_mid_m: float
    extreme_draft_fwd_m: float
    trim_m: float
    gm_m: float
    max_shear_percent: float | None
    max_bending_percent: float | None
    to_go_t: float | None
    checks: Sequence[Check]


class GoverningData(Struct, frozen=True):
    """The first stage that does not pass, or else the one with the least to go."""

    name: str
    leg: int
    point: Point
    id: str


class VoyageData(Struct, frozen=True, kw_only=True):
    """The JSON of `loadcalc voyage`."""

    ship: str
    voyage: str
    status: Status
    warnings: Sequence[str]
    not_assessed: Sequence[str]
    notes: Sequence[str]
    governing: GoverningData | None
    stages: Sequence[StageData]


class MaxCargoData(VoyageData, frozen=True, kw_only=True):
    """The JSON of `loadcalc voyage --max-cargo`. The stages are with that cargo."""

    solved: bool
    added_t: float
    moves: Sequence[Move]
    limited_by: Sequence[StageLimit]
    search_gave_up: bool


def voyage_data(result: VoyageResult) -> VoyageData:
    governing = None
    if found := result.governing:
        stage = found[0].stage
        governing = GoverningData(stage.leg.name, stage.leg.number, stage.point, found[1])
    return VoyageData(
        ship=result.start.ship,
        voyage=result.voyage.name,
        status=result.status,
        warnings=result.warnings,
        not_assessed=result.not_assessed,
        notes=result.notes,
        governing=governing,
        stages=[_stage_data(each) for each in result.stages],
    )


def _stage_data(judged: JudgedStage) -> StageData:
    stage, result = judged.stage, judged.result
    floating, strength = result.floating, result.strength
    return StageData(
        name=stage.leg.name,
        leg=stage.leg.number,
        point=stage.point,
        time_days=stage.day,
        status=result.status,
        zone=result.zone,
        water_density_t_m3=result.water_density_t_m3,
        displacement_t=result.totals.displacement_t,
        cargo_t=result.totals.cargo_t,
        extreme_draft_aft_m=floating.extreme_draft_aft_m,
        extreme_draft_mid_m=floating.extreme_draft_mid_m,
        extreme_draft_fwd_m=floating.extreme_draft_fwd_m,
        trim_m=floating.trim_m,
        gm_m=result.stability.gm_m,
        max_shear_percent=strength.max_shear_percent if strength else None,
        max_bending_percent=strength.max_bending_percent if strength else None,
        to_go_t=result.to_go.deadweight_t if result.to_go else None,
        checks=result.checks,
    )
