"""What the report of one condition shows to a reader, in order."""

from loadcalc.model.results.result import Result
from loadcalc.model.wording import counted, heel_in_words, trim_in_words
from loadcalc.reports.check_blocks import checks_table, trouble_blocks
from loadcalc.reports.condition.floating import floating_blocks
from loadcalc.reports.condition.loads import load_blocks
from loadcalc.reports.condition.measured_tanks import measured_blocks
from loadcalc.reports.condition.observation import observation_blocks
from loadcalc.reports.condition.rule_blocks import margin_facts, rule_blocks
from loadcalc.reports.condition.stability import stability_blocks
from loadcalc.reports.condition.strength import strength_blocks, strength_summary
from loadcalc.reports.condition.tank_plan import tank_plans
from loadcalc.reports.document import Block, Column, Fact, Facts, Row, Table, Text, Worded
from loadcalc.stages.containers import stowage_of


def summary_blocks(result: Result) -> list[Block]:
    """The head of the report: drafts, trim, list and GM, then failed checks and warnings."""
    floating, totals, condition = result.floating, result.totals, result.condition
    facts = [
        Fact("Trim", Worded(floating.trim_m, trim_in_words(floating.trim_m, 3))),
        list_fact(result),
        Fact("GM, corrected", result.stability.gm_m, "m"),
        *strength_summary(result),
        Fact("Displacement", totals.displacement_t, "t", 1),
        Fact("Deadweight", totals.deadweight_t, "t", 1),
        Fact("Cargo", totals.cargo_t, "t", 1),
        *margin_facts(result),
        *_damage_facts(result),
        *([Fact("Containers", totals.teu, "TEU", 0 if totals.teu % 1 == 0 else 2)] if totals.teu is not None else []),
        Fact(
            "Water density",
            condition.water_density,
            "t/m3",
            4 if round(condition.water_density * 1e4) % 10 else 3,
        ),
        Fact("Judged", f"{'at sea' if condition.at == 'sea' else 'in harbour'}, {condition.zone} zone"),
    ]
    return [_drafts_table(result), Facts(None, facts), *trouble_blocks(result.checks, result.warnings)]


def detail_blocks(result: Result) -> list[Block]:
    return [
        *([checks_table(result.checks)] if result.checks else []),
        *observation_blocks(result),
        *stability_blocks(result),
        *rule_blocks(result),
        *strength_blocks(result),
        *floating_blocks(result),
        *_stow_blocks(result),
        *_stowage_blocks(result),
        *load_blocks(result),
        *tank_plans(result),
        *measured_blocks(result.measured_tanks),
        *([Text(result.notes, "Notes", "note")] if result.notes else []),
    ]


def _stow_blocks(result: Result) -> list[Block]:
    if (stowage := stowage_of(result.condition)) is None:
        return []
    from loadcalc.reports.containers.summary import stow_blocks

    return stow_blocks(stowage, result.condition.ship.axes)


def _stowage_blocks(result: Result) -> list[Block]:
    condition = result.condition
    if not (
        result.totals.ports
        or any(each.hold or (each.table and each.group == "cargo") for each in condition.weights)
        or any(each.layers for each in condition.holds.values())
    ):
        return []
    from loadcalc.reports.condition.stowage_plan import stowage_blocks

    return stowage_blocks(result)


def _drafts_table(result: Result) -> Table:
    at = result.floating
    rows = [Row(["At the perpendiculars", at.extreme_draft_aft_m, at.extreme_draft_mid_m, at.extreme_draft_fwd_m])]
    if result.condition.ship.particulars.keel_thickness:
        rows = [
            Row(["Extreme, at the perpendiculars", *rows[0].cells[1:]]),
            Row(["Moulded, at the perpendiculars", at.draft_aft_m, at.draft_mid_m, at.draft_fwd_m]),
        ]
    marks = [at.mark_draft_aft_m, at.mark_draft_mid_m, at.mark_draft_fwd_m]
    if any(mark is not None for mark in marks):
        rows.append(Row(["As the marks read", *marks]))
    return Table(None, [Column("Draft"), *(Column(end, "m", 3) for end in ("Aft", "Midship", "Forward"))], rows)


def _damage_facts(result: Result) -> list[Fact]:
    damage = result.damage
    if damage is None:
        return []
    return [
        Fact("Damage stability", f"{damage.status}, of {counted(damage.case_count, 'case')}"),
        Fact("Governing case", f"{damage.governing}: {', '.join(damage.flooded)}"),
    ]


def list_fact(result: Result) -> Fact:
    heel = result.floating.heel_deg
    if heel is None:
        return Fact("List", heel_in_words(heel))
    if result.stability.gm_m >= 0 or not heel:
        return Fact("List", Worded(heel, heel_in_words(heel, 2)))
    either_way = abs(result.totals.tcg_m) < 1e-9
    return Fact("Loll", Worded(heel, f"{abs(heel):.2f} deg to either side" if either_way else heel_in_words(heel, 2)))
