"""The report of a plan."""

from collections.abc import Iterator

from msgspec.structs import replace

from loadcalc.model.plan.clock import clock, duration_in_words, elapsed
from loadcalc.model.plan.plan import Quantity
from loadcalc.model.plan.results import PlanResult
from loadcalc.model.wording import figure, trim_in_words
from loadcalc.reports.check_blocks import checks_table, trouble_blocks, verdict, without_wide_further_checks
from loadcalc.reports.document import Block, Column, Document, Fact, Facts, Row, Table, Text, Worded
from loadcalc.reports.sequence.charts import sequence_charts
from loadcalc.reports.sequence.data import sequence_data
from loadcalc.reports.sequence.tables import (
    holds_table,
    log_records,
    log_table,
    operations_table,
    plan_table,
    stop_ullage_tables,
    worst_table,
)
from loadcalc.sequence.phases import greatest_loading_rate, initial_rate
from loadcalc.sequence.wording import with_its_time

TITLE = "Cargo and ballast plan"


def sequence_document(result: PlanResult) -> Document:
    plan = result.plan
    checks = [with_its_time(each, plan) for each in result.checks]
    tables = [
        plan_table(result),
        holds_table(result),
        worst_table(result),
        operations_table(result),
        *stop_ullage_tables(result),
        log_table(result),
        *_check_tables(result),
    ]
    blocks: list[Block] = [
        Facts(None, list(_summary(result))),
        *trouble_blocks(checks, result.warnings),
        *([Facts("Rates", facts)] if (facts := list(_rates(result))) else []),
        *(table for table in tables if table.rows),
        *sequence_charts(result),
        Text(result.notes, "Notes", "note"),
    ]
    is_alongside = any(step.at == "harbour" for step in plan.steps)
    return Document(
        title=TITLE,
        subject=plan.name,
        ship=plan.condition.ship,
        status=result.status,
        verdict=verdict(checks, result.not_assessed),
        blocks=blocks,
        data=sequence_data(result),
        records=log_records(result),
        warned=bool(result.warnings),
        signatures=("Chief officer", "Master", *(("Terminal",) if is_alongside else ())),
    )


def _summary(result: PlanResult) -> Iterator[Fact]:
    plan, hours, first, last = result.plan, result.schedule.end, result.log[0], result.log[-1]
    yield from (Fact(key.capitalize(), text) for key, text in plan.heading.items())
    yield Fact("Starting condition", plan.condition.name)
    yield Fact("Time required", Worded(hours, duration_in_words(hours)))
    if plan.start:
        yield Fact("Start", clock(plan, 0.0))
        yield Fact("Completion", clock(plan, hours))
    if last.trim_m is not None:
        drafts = f"{last.extreme_draft_aft_m:.2f} m aft, {last.extreme_draft_fwd_m:.2f} m forward"
        yield Fact("Drafts on completion", f"{drafts}, {trim_in_words(last.trim_m)}")
    for name, before, after in (("Cargo", first.cargo_t, last.cargo_t), ("Ballast", first.ballast_t, last.ballast_t)):
        if before or after:
            yield Fact(f"{name} on completion", after, "t", 1, f"from {figure(before, 1)} t")
    if plan.cargo_density:
        yield Fact("Stowage factor", 1 / plan.cargo_density, "m3/t", 3, f"{plan.cargo_density:.4g} t/m3")
    yield Fact("Water density", plan.water_density, "t/m3", 4 if round(plan.water_density * 1e4) % 10 else 3)
    for label, limit in (("Greatest draft", plan.limits.max_draft), ("Greatest air draft", plan.limits.max_air_draft)):
        if limit is not None:
            yield Fact(f"{label} allowed", limit, "m", 2)


def _rate_fact(label: str, rate: Quantity) -> Fact:
    return Fact(label, rate.amount, "t/h" if rate.measure == "mass" else "m3/h", 0)


def _rates(result: PlanResult) -> Iterator[Fact]:
    plan, tanker = result.plan, result.plan.tanker
    if plan.cargo_rate:
        yield _rate_fact("Cargo", plan.cargo_rate)
    if plan.ballast_rate:
        yield _rate_fact("Ballast", plan.ballast_rate)
    if tanker is None:
        return
    phases = {phase.name for run in result.schedule.runs for phase in run.phases}
    bore = f"{1000 * (tanker.line_diameter or 0.0):g} mm"
    if "initial" in phases and (rate := initial_rate(tanker)):
        reason = "" if tanker.initial_rate else f"under 1 m/s in a line of {bore}, "
        yield Fact("Initial", rate, "m3/h", 0, f"{reason}until each tank is {tanker.initial_until:g} % full")
    if any(run.filled_cargo_tanks for run in result.schedule.runs) and (most := greatest_loading_rate(tanker)):
        by_lines = f"{tanker.max_velocity:g} m/s in {tanker.lines} x {bore}"
        yield Fact("Greatest loading", most, "m3/h", 0, "by the venting" if most == tanker.vent_capacity else by_lines)
    if "topping-off" in phases and tanker.topping_off_rate:
        yield Fact("Topping off", tanker.topping_off_rate, "m3/h", 0, f"from {tanker.topping_off_from:g} % full")
    if "reduced" in phases:
        last = f"of the full rate, for the last {100 * tanker.ending.reduced_share:g} % of the cargo"
        yield Fact("Reduced", 100 * tanker.ending.reduced_rate, "%", 0, last)
    if "stripping" in phases:
        yield Fact("Stripping", tanker.ending.stripping_time, "h", 2)


def _check_tables(result: PlanResult) -> Iterator[Table]:
    during = [each for each in result.checks if not each.on_departure]
    table = checks_table([each.check for each in during], "Checks, each at its worst")
    shown = {check.id for check in without_wide_further_checks([each.check for each in during])[0]}
    during = [each for each in during if each.check.id in shown]
    rows = [
        Row([*row.cells[:-1], Worded(each.hours, elapsed(each.hours)), row.cells[-1]], row.tone)
        for row, each in zip(table.rows, during, strict=True)
    ]
    yield replace(table, columns=[*table.columns[:-1], Column("At", decimals=2), table.columns[-1]], rows=rows)
    yield checks_table([each.check for each in result.checks if each.on_departure], "Checks on departure, at sea")
