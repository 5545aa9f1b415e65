"""The stability of a condition: GM and the GZ curve."""

from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Result, Stability
from loadcalc.model.wording import figure
from loadcalc.reports.condition.gz_chart import gz_chart
from loadcalc.reports.document import Block, Column, Fact, Facts, Row, Table
from loadcalc.reports.positions import y_cell

_BY_HEEL = ", with a tank's shifting moment or its Mfs of A.749, where it has one, in place of FSM x sin(heel)"


def stability_blocks(result: Result) -> list[Block]:
    stability, totals, curve = result.stability, result.totals, result.righting.curve
    moment = f"{figure(totals.fsm_tm, 1)} t.m / {figure(totals.displacement_t, 1)} t"
    facts = [
        Fact("KM", result.hydrostatics.km_m, "m"),
        Fact("KG, solid", totals.vcg_m, "m"),
        Fact("GM, solid", stability.gm_solid_m, "m", working="KM - KG"),
        Fact("Free surface correction", stability.free_surface_correction_m, "m", working=moment),
        Fact("KG, corrected", stability.kg_corrected_m, "m"),
        Fact("GM, corrected", stability.gm_m, "m", working="KM - corrected KG"),
        Fact("TCG", y_cell(totals.tcg_m, 3), "m"),
        Fact("Roll period", stability.roll_period_s, "s", 1, "IS Code A 2.3.4"),
    ]
    if curve is None:
        return [Facts("Stability", facts)]
    levers = Table(
        "Righting levers",
        [Column("Heel", "deg", 1), Column("KN", "m", 3), Column("GZ", "m", 3)],
        [Row([lever.heel_deg, lever.kn_m, lever.gz_m]) for lever in stability.gz],
        [f"GZ = KN - corrected KG x sin(heel) - TCG x cos(heel){_BY_HEEL if curve.losses else ''}."],
    )
    return [Facts("Stability", [*facts, *_curve_facts(stability, curve)]), gz_chart(result, curve), levers]


def _curve_facts(stability: Stability, curve: GzCurve) -> list[Fact]:
    at_least = "at least: the curve ends there" if stability.max_gz_at_table_end else ""
    still_positive = stability.vanishing_heel_deg is None and curve.gz(curve.end) > 0
    facts = [
        Fact("Maximum GZ", stability.max_gz_m, "m", working=at_least),
        Fact("Angle of maximum GZ", stability.max_gz_heel_deg, "deg", 1, at_least),
        Fact(
            "Vanishing angle",
            f"over {curve.end:g}" if still_positive else stability.vanishing_heel_deg,
            "deg",
            1,
        ),
        Fact("Flooding angle", curve.flooding, "deg", 1, "not known" if curve.flooding is None else ""),
    ]
    return facts if curve.deck_edge is None else [*facts, Fact("Deck edge angle", curve.deck_edge, "deg", 1)]
