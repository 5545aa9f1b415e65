"""The booklet's curve of maximum KG or minimum GM (2008 IS Code, part A, 2.1.7)."""

from typing import Literal

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.curve import blend, bracket
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.model.ship.rule_data import LimitCurve
from loadcalc.model.ship.ship import SEA_WATER
from loadcalc.stages.hull_figures import is_listed

_KG = Criterion("limit-curve.kg", "KG, to the limit curve", "Stability booklet", "m")
_GM = Criterion("limit-curve.gm", "GM, to the limit curve", "Stability booklet", "m")

Limited = Literal["max_kg", "min_gm"]


def evaluate(result: Result) -> Findings:
    curve = result.condition.ship.rule_data.limit_curve
    if curve is None:
        return Findings([_KG.not_checked("the ship has no limit_curve", bound="max")])
    warnings = (
        ["The limit curve is for the ship upright, and does not allow for her list."] if is_listed(result) else []
    )
    return Findings([_check(result, curve, limited) for limited in limited_by(curve)], warnings)


def limited_by(curve: LimitCurve) -> list[Limited]:
    names: tuple[Limited, ...] = ("max_kg", "min_gm")
    return [name for name in names if any(getattr(table, name) for table in curve.tables)]


def entry_of(result: Result, curve: LimitCurve) -> float:
    """The draft, or the displacement that she would have at this draft in sea water."""
    if curve.entered_by == "draft":
        return result.floating.draft_mid_m
    return result.totals.displacement_t * SEA_WATER / result.condition.water_density


def limit_at(curve: LimitCurve, limited: Limited, entry: float, trim: float) -> float | None:
    """By straight lines between rows and between trims; None beyond them."""
    between = bracket([table.trim for table in curve.tables], trim) if len(curve.tables) > 1 else (0, 0, 0.0)
    if between is None:
        return None
    columns = (getattr(curve.tables[index], limited) for index in between[:2])
    first, second = (column.at(entry) if column else None for column in columns)
    return None if first is None or second is None else blend(first, second, between[2])


def _check(result: Result, curve: LimitCurve, limited: Limited) -> Check:
    limit = limit_at(curve, limited, entry_of(result, curve), result.floating.trim_m)
    if limit is None:
        outside = f"the limit curve does not reach this {curve.entered_by}{' and trim' * (len(curve.tables) > 1)}"
        return _KG.not_checked(outside, bound="max") if limited == "max_kg" else _GM.not_checked(outside)
    if limited == "max_kg":
        return _KG.at_most(limit, result.stability.kg_corrected_m)
    return _GM.at_least(limit, result.stability.gm_m)
