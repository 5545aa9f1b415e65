"""What the rules add to the report of a condition: their working and the margins that remain."""

from loadcalc.judging.arrival import PREFIX
from loadcalc.model.results.result import Result
from loadcalc.model.results.rule_results import FormFactor, Grain, KgLimit, Weather
from loadcalc.model.ship.rule_data import LimitCurve
from loadcalc.model.wording import figure
from loadcalc.reports.condition.comparison import comparison_table
from loadcalc.reports.condition.gz_chart import grain_chart, judged_curve, weather_chart
from loadcalc.reports.document import Block, Chart, Column, Fact, Facts, Row, Series, Table
from loadcalc.rules.limit_curve import Limited, entry_of, limit_at, limited_by


def margin_facts(result: Result) -> list[Fact]:
    """The deadweight to go, and how far G may rise."""
    facts = []
    if to_go := result.to_go:
        label = "Deadweight to go" if round(to_go.deadweight_t, 1) >= 0 else "Overloaded by"
        if label == "Overloaded by" and result.status == "pass":
            label = "At her marks, over by"  # less than half a millimetre
        facts.append(Fact(label, abs(to_go.deadweight_t), "t", 1, _limit_in_words(result, to_go.limited_by)))
    facts += _rise_facts(result.kg_limit, ", intact" if result.damage else "")
    if limits := [stage.kg_limit for stage in result.passage if stage.kg_limit.rise_m is not None]:
        facts += _rise_facts(min(limits, key=lambda limit: limit.rise_m or 0.0), ", on passage")
    return [*facts, *_rise_facts(result.arrival.kg_limit, ", on arrival")] if result.arrival else facts


def _limit_in_words(result: Result, check_id: str) -> str:
    if result.arrival and check_id.startswith(PREFIX):
        return f"{_limit_in_words(result.arrival, check_id.removeprefix(PREFIX))}, on arrival"
    if result.load_line and not check_id.startswith("limits."):
        return f"at the {result.load_line.mark} load line"
    return f"at the limit on {next(check.title for check in result.checks if check.id == check_id).lower()}"


def _rise_facts(limit: KgLimit, when: str) -> list[Fact]:
    if limit.rise_m is None or limit.max_kg_m is None or limit.min_gm_m is None:
        return []
    label = "G may rise" if limit.rise_m >= 0 else "G must come down"
    reached = f"KG {figure(limit.max_kg_m, 3)} m and GM {figure(limit.min_gm_m, 3)} m"
    working = f"to {reached}; set by: {limit.governing_title}"
    return [Fact(label + when, abs(limit.rise_m), "m", 3, f"{working}; {limit.reason}" if limit.reason else working)]


def rule_blocks(result: Result) -> list[Block]:
    curve = result.condition.ship.rule_data.limit_curve
    blocks = [
        *([_limit_chart(result, curve, limited) for limited in limited_by(curve)] if curve else []),
        *(_weather_blocks(result, result.weather) if result.weather else []),
        _form_factor_facts(result.form_factor) if result.form_factor else None,
        *(_grain_blocks(result, result.grain) if result.grain else []),
    ]
    if result.arrival:
        blocks.append(comparison_table("Departure and arrival", {"Departure": result, "Arrival": result.arrival}))
    return [block for block in blocks if block]


def _limit_chart(result: Result, curve: LimitCurve, limited: Limited) -> Chart | None:
    columns = [getattr(table, limited) for table in curve.tables]
    entries = sorted({entry for column in columns if column for entry in column.xs})
    limits = [(entry, limit_at(curve, limited, entry, result.floating.trim_m)) for entry in entries]
    points = [(entry, limit) for entry, limit in limits if limit is not None]
    if not points:
        return None
    is_kg = limited == "max_kg"
    series = [Series("Maximum KG" if is_kg else "Minimum GM", points, "limit")]
    for label, state in (("This condition", result), ("On arrival", result.arrival)):
        if state:
            value = state.stability.kg_corrected_m if is_kg else state.stability.gm_m
            series.append(Series(label, [(entry_of(state, curve), value)], "point"))
    entered_by = "Moulded draft, m" if curve.entered_by == "draft" else "Displacement in sea water, t"
    return Chart("The booklet's limit curve", entered_by, f"{'KG' if is_kg else 'GM'}, corrected, m", series)


def _weather_blocks(result: Result, weather: Weather) -> list[Block | None]:
    facts = [
        Fact("Wind pressure, P", weather.pressure_pa, "Pa", 0),
        Fact("Side area above water, A", weather.windage_area_m2, "m2", 1, "with any deck cargo"),
        Fact("Its centre", weather.windage_z_m, "m", working="above the baseline"),
        Fact("Centre of the side under water", weather.underwater_z_m, "m"),
        Fact("Z", weather.windage_z_m - weather.underwater_z_m, "m", working="between those centres"),
        Fact("Steady wind lever, lw1", weather.lw1_m, "m", 4, "P A Z / (9,810 x displacement)"),
        Fact("Gust lever, lw2", weather.lw2_m, "m", 4, "1.5 x lw1"),
        Fact("X1", weather.x1, working=f"for B/d {weather.breadth_to_draft:.3f}"),
        Fact("X2", weather.x2, working=f"for CB {weather.block_coefficient:.3f}"),
        Fact("k", weather.k, working="for the bilge and its keels"),
        Fact("r", weather.r, working="0.73 + 0.6 (KG - d) / d"),
        Fact("Roll period, T", weather.roll_period_s, "s", 2, "2 C B / sqrt(GM)"),
        Fact("s", weather.s, decimals=4, working="for T"),
        Fact("Roll to windward", weather.roll_deg, "deg", 2, "109 k X1 X2 sqrt(r s)"),
        Fact("Heel in the steady wind", weather.steady_heel_deg, "deg", 2, "where GZ = lw1"),
        Fact("Heel in the gust", weather.gust_heel_deg, "deg", 2, "where GZ = lw2"),
        Fact("End of area b", weather.area_b_end_deg, "deg", 2, "50, flooding, or GZ = lw2 again"),
        Fact("Area a", weather.area_a_m_rad, "m.rad", 4),
        Fact("Area b", weather.area_b_m_rad, "m.rad", 4),
    ]
    curve = judged_curve(result, weather.steady_heel_deg, lambda _: weather.lw1_m)
    return [Facts("Weather criterion", facts), weather_chart(weather, curve) if curve else None]


def _form_factor_facts(factor: FormFactor) -> Facts:
    facts = [
        Fact("Draft, d", factor.draft_m, "m"),
        Fact("Depth, D'", factor.corrected_depth_m, "m", working="corrected for the coamings"),
        Fact("Breadth, Bm", factor.half_draft_breadth_m, "m", working="at half the draft"),
        Fact("KG", factor.kg_m, "m", working="corrected, and not less than d"),
        Fact("CB / CW", factor.cb_over_cw, decimals=4, working="displacement / (100 TPC d)"),
        Fact("C", factor.c, decimals=4, working="d D'/Bm^2 (CB/CW)^2 sqrt(100 d/(KG L))"),
    ]
    return Facts("Form factor", facts)


def _grain_blocks(result: Result, grain: Grain) -> list[Block | None]:
    columns = [
        Column("Hold"),
        Column("Stow"),
        Column("VHM", "m4", 0),
        Column("Factor", "", 2),
        Column("Stowage", "m3/t", 3),
        Column("Moment", "t.m", 0),
    ]
    rows = [
        Row(
            [
                hold.id,
                hold.stow.replace("-", " "),
                hold.volumetric_moment_m4,
                hold.factor,
                hold.stowage_factor_m3_t,
                hold.heeling_moment_tm,
            ]
        )
        for hold in grain.holds
    ]
    if not rows:
        return []
    rows.append(Row(["Total", "", "", "", "", grain.heeling_moment_tm], "strong"))
    facts = [
        Fact("Permissible moment", grain.permissible_moment_tm, "t.m", 0, "for her displacement and corrected KG"),
        Fact("Heeling arm, upright", grain.lever_0_m, "m", 4, "total moment / displacement"),
        Fact("Heeling arm at 40 deg", grain.lever_40_m, "m", 4, "0.8 of that"),
        Fact("Heel", grain.heel_deg, "deg", 2, "where GZ meets the arm"),
        Fact("End of the residual area", grain.area_end_deg, "deg", 2, "widest gap, 40, or flooding"),
        Fact("Residual area", grain.residual_area_m_rad, "m.rad", 4),
    ]
    curve = judged_curve(result, grain.heel_deg, grain.lever)
    return [
        Table(
            "Grain heeling moments", columns, rows, ["Moment = volumetric heeling moment x factor / stowage factor."]
        ),
        Facts("Grain stability", facts),
        grain_chart(grain, curve) if curve else None,
    ]
