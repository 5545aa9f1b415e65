"""Calculated against observed drafts, and the weight that is unaccounted for."""

from loadcalc.model.results.observation import Observation
from loadcalc.model.results.result import Result
from loadcalc.model.wording import figure, x_axis_in_words
from loadcalc.reports.document import Block, Cell, Column, Fact, Facts, Row, Table, Worded
from loadcalc.reports.positions import x_cell


def observation_blocks(result: Result) -> list[Block]:
    if result.observation is None:
        return []
    return [_drafts(result, result.observation), Facts("Unaccounted weight", _unaccounted(result, result.observation))]


def _drafts(result: Result, found: Observation) -> Table:
    keel, seen = result.condition.ship.particulars.keel_thickness, found.observed
    pairs = {
        "Aft, m": (found.calculated_draft_aft_m + keel, seen.extreme_draft_aft_m),
        "Midship, m": (found.calculated_draft_mid_m + keel, seen.extreme_draft_mid_m),
        "Forward, m": (found.calculated_draft_fwd_m + keel, seen.extreme_draft_fwd_m),
        "Trim by the stern, m": (found.calculated_trim_m, seen.trim_m),
        "Hog, m": (None, seen.hog_m),
        "List to starboard, deg": (result.floating.heel_deg, seen.list_deg),
    }
    rows = [
        Row([label, ours, theirs, None if ours is None or theirs is None else theirs - ours])
        for label, (ours, theirs) in pairs.items()
    ]
    columns = [Column(""), *(Column(title, decimals=3) for title in ("Calculated", "Observed", "Difference"))]
    note = f"Extreme drafts at the perpendiculars, both in water of {seen.water_density_t_m3:.4f} t/m3."
    return Table("Calculated and observed drafts", columns, rows, [note])


def _unaccounted(result: Result, found: Observation) -> list[Fact]:
    ship, seen, moment = result.condition.ship, found.observed, found.unaccounted_moment_tm
    along = x_axis_in_words(ship.axes)
    facts = [
        Fact("Mean of means, moulded", seen.mean_of_means_m, "m", 4),
        Fact("Table displacement", seen.table_displacement_t, "t", 1),
        Fact("First trim correction", seen.first_trim_correction_t, "t", 1),
        Fact("Second trim correction", seen.second_trim_correction_t, "t", 1),
        Fact("List correction", seen.list_correction_t, "t", 1),
        Fact("Density correction", seen.density_correction_t, "t", 1),
        Fact("Observed displacement", seen.displacement_t, "t", 1, f"1 cm of draft is {seen.tonnes_per_cm:.1f} t"),
        Fact("Calculated displacement", result.totals.displacement_t, "t", 1),
        Fact("Unaccounted", found.unaccounted_t, "t", 1, "observed - calculated"),
    ]
    if moment is not None:
        size: Cell = Worded(abs(moment), figure(abs(moment), 0))
        facts += [
            Fact("Observed LCG", x_cell(found.observed_lcg_m, ship.axes), "m", 3, along),
            Fact("Unaccounted moment", size, "t.m", 0, f"about midship, by the {'head' if moment > 0 else 'stern'}"),
        ]
    if (place := found.unaccounted_lcg_m) is not None:
        working = f"{along}; {found.unaccounted_lcg_per_cm_m:.1f} m either way for 1 cm of trim"
        facts.append(Fact("It lies at", x_cell(place, ship.axes), "m", 1, working + _nearby(result, place)))
    return facts


def _nearby(result: Result, x: float) -> str:
    ship = result.condition.ship
    lbp = ship.particulars.lbp
    if not -0.05 * lbp <= x <= 1.05 * lbp:
        return ". That is off the ship, so a listed weight is misplaced too"
    spaces = [
        space.id
        for space in (*ship.holds.values(), *ship.tanks.values())
        if space.aft is not None and space.fore is not None and space.aft <= x <= space.fore
    ]
    return f"; abreast of {', '.join(spaces[:6])}" if spaces else ""
