"""The hydrostatics of a condition, and how its trim follows."""

from loadcalc.model.results.result import Result
from loadcalc.model.wording import trim_in_words, x_axis_in_words
from loadcalc.reports.document import Block, Fact, Facts, Worded
from loadcalc.reports.positions import x_cell


def floating_blocks(result: Result) -> list[Block]:
    ship, hydrostatics, points = result.condition.ship, result.hydrostatics, result.indifferent_points
    axes, trim = ship.axes, result.floating.trim_m
    by_moment = ship.hydrostatics is not None and len(ship.hydrostatics.tables) == 1
    along = x_axis_in_words(axes)
    facts = [
        Fact("Moulded draft at the LCF", hydrostatics.draft_lcf_m, "m"),
        Fact("LCG", x_cell(result.totals.lcg_m, axes), "m", working=along),
        Fact("LCB", x_cell(hydrostatics.lcb_m, axes), "m", working=along),
        Fact("LCF", x_cell(hydrostatics.lcf_m, axes), "m", working=along),
        Fact("TPC", hydrostatics.tpc_t_cm, "t/cm", 2),
        Fact("MTC", hydrostatics.mtc_tm_cm, "t.m/cm", 2),
        Fact(
            "Trim",
            Worded(abs(trim), f"{abs(trim):.3f}"),
            "m",
            working=trim_in_words(trim, 3).rpartition(" m ")[2]
            + (": displacement x (LCB - LCG) / (100 x MTC)" if by_moment else "")
            + (", with any correction in the notes" if by_moment and ship.recovered_hull else ""),
        ),
    ]
    indifferent = [
        Fact(
            "Aft draft unchanged by a load at",
            x_cell(points.aft_draft_unchanged_x_m, axes),
            "m",
            working=along,
        ),
        Fact(
            "Forward draft unchanged by a load at",
            x_cell(points.fwd_draft_unchanged_x_m, axes),
            "m",
            working=along,
        ),
    ]
    return [Facts("Hydrostatics", facts), Facts("Indifferent points", indifferent)]
