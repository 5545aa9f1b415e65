"""A plan's tables: its steps in the columns of the BLU Code's form, its operations, and its hourly log."""

from collections.abc import Iterator, Sequence
from typing import Any

from msgspec.structs import asdict

from loadcalc.model.plan.clock import elapsed
from loadcalc.model.plan.results import PlanResult, State
from loadcalc.model.plan.schedule import Flow, Run, TimedStep
from loadcalc.model.wording import figure, sided
from loadcalc.reports.document import Cell, Column, Row, Table, Tone, Worded

_TONES: dict[str, Tone] = {"fail": "fail", "incomplete": "warning"}
_STATUS_WORDS = {"pass": "pass", "fail": "FAIL", "incomplete": "NOT CHECKED"}
_PHASES = {"initial": "initial rate", "topping-off": "topping off", "reduced": "reduced rate", "full": "full rate"}
_LEGEND = "Drafts are extreme, at the perpendiculars. Trim is A by the stern and F by the head; list is P or S."
_OBSERVED_COLUMNS = {
    "observed_cargo_t": Column("Observed cargo", "t", 0),
    "observed_draft_aft_m": Column("Observed aft", "m", 2),
    "observed_draft_fwd_m": Column("Observed forward", "m", 2),
    "observed_heel_deg": Column("Observed list", "deg", 1),
}
_TANKER_COLUMNS = {
    "manifold_pressure_bar": Column("Manifold pressure", "bar", 1),
    "manifold_temperature_c": Column("Manifold temp.", "C", 1),
    "tank_pressure_mbar": Column("Tank pressure", "mbar", 0),
    "idle_tanks_checked": Column("Idle tanks checked"),
}
_DISCHARGE_COLUMNS = {
    "pump_pressure_bar": Column("Pump pressure", "bar", 1),
    "pump_speed_rpm": Column("Pump speed", "rpm", 0),
}


def plan_table(result: PlanResult) -> Table:
    columns = [
        Column("Pour"),
        Column("Hold or tank"),
        Column("Cargo", "t", 0),
        Column("Ballast operations"),
        Column("Time", "h:min", 2),
        Column("Comments"),
        Column("Draft aft", "m", 2),
        Column("Draft forward", "m", 2),
        Column("Max BM", "%", 0),
        Column("Max SF", "%", 0),
        Column("Air draft", "m", 2),
        Column("Draft mid", "m", 2),
        Column("Trim", "m", 2),
        Column("Result"),
        *(Column(f"Observed {end}", "m", 2) for end in ("aft", "forward", "mid")),
    ]
    ends, statuses = result.end_states(), result.step_statuses()
    rows = [Row(["Start", "", "", "", "", "", *_state_cells(result.log[0]), "", "", "", ""])]
    for step in result.schedule.steps:
        status = statuses[step.number]
        rows.append(
            Row(
                [*_step_cells(step), *_state_cells(ends[step.number]), _STATUS_WORDS[status], "", "", ""],
                _TONES.get(status),
            )
        )
    cargo = result.log[-1].cargo_t - result.log[0].cargo_t
    rows.append(Row(["Total", "", cargo or "", "", _time(result.schedule.end), *[""] * 12], "strong"))
    notes = [f"Figures are for the end of each step, and its result for all of it. {_LEGEND}"]
    return Table("Plan, in the columns of the BLU Code's form", columns, rows, notes)


def holds_table(result: PlanResult) -> Table:
    holds = result.holds()
    masses = [(hold.before_t, hold.change_t, hold.after_t) for hold in holds]
    rows = [Row([hold.id, *own, hold.pours]) for hold, own in zip(holds, masses, strict=True)]
    total = Row(["Total", *map(sum, zip(*masses, strict=True)), sum(hold.pours for hold in holds)], "strong")
    columns = [Column("Hold or tank"), *(Column(title, "t", 1) for title in ("Before", "Change", "After"))]
    return Table("Hold totals", [*columns, Column("Pours", decimals=0)], [*rows, total] if rows else [])


def worst_table(result: PlanResult) -> Table:
    columns = [
        Column("Step"),
        Column("Least aft", "m", 2),
        Column("Least forward", "m", 2),
        Column("Deepest", "m", 2),
        Column("Trim", "m", 2),
        Column("List", "deg", 1),
        Column("Least GM", "m", 2),
        Column("Max SF", "%", 0),
        Column("Max BM", "%", 0),
    ]
    statuses, rows = result.step_statuses(), []
    for step, worst in result.worst_states().items():
        cells: list[Cell] = [
            str(step),
            worst.least_draft_aft_m,
            worst.least_draft_fwd_m,
            worst.greatest_draft_m,
            _trim(worst.greatest_trim_m),
            _list(worst.greatest_heel_deg),
            worst.least_gm_m,
            worst.max_shear_percent,
            worst.max_bending_percent,
        ]
        rows.append(Row(cells, _TONES.get(statuses[step])))
    return Table("Worst within each step", columns, rows, ["Each figure is at its own worst moment in the step."])


def _list(heel: float | None) -> Cell:
    return None if heel is None else Worded(heel, sided(heel, 1))


def _step_cells(step: TimedStep) -> list[Cell]:
    cargo = [run for run in step.runs if any(flow.group == "cargo" for flow in run.flows)]
    flows = [flow for run in cargo for flow in run.flows]
    others = [_operation_in_words(run) for run in step.runs if run not in cargo and not run.is_ballast]
    pause = [f"wait {elapsed(step.step.wait)}"] if step.step.wait else []
    where = ["at sea"] if step.step.at == "sea" else []
    return [
        str(step.number),
        _pours_in_words(cargo),
        sum(flow.mass for flow in flows if flow.group == "cargo") if flows else "",
        "; ".join(_ballast_in_words(step)),
        _time(step.end - step.start),
        "; ".join(filter(None, (step.step.name, *others, *pause, *where))),
    ]


def _pours_in_words(cargo: Sequence[Run]) -> str:
    """Where several holds are worked at once, the terminal needs the tonnes for each."""
    flows = [flow for run in cargo for flow in run.flows]
    if len(flows) < 2 or any(flow.is_cargo_tank for flow in flows):
        return _ids(flows)
    return ", ".join(f"{flow.space.id} {figure(abs(flow.mass), 0)} t" for flow in flows)


def _ballast_in_words(step: TimedStep) -> Iterator[str]:
    """With the time into the step of each operation that waits."""
    busy_until = step.start
    for run in step.runs:
        if run.is_ballast:
            waits = run.start > busy_until + 1 / 60
            yield _operation_in_words(run) + (f" from {elapsed(run.start - step.start)}" if waits else "")
            busy_until = max(busy_until, run.end)


def _state_cells(state: State) -> list[Cell]:
    return [
        state.extreme_draft_aft_m,
        state.extreme_draft_fwd_m,
        state.max_bending_percent,
        state.max_shear_percent,
        state.air_draft_m,
        state.extreme_draft_mid_m,
        _trim(state.trim_m),
    ]


def _ids(flows: Sequence[Flow]) -> str:
    return ", ".join(dict.fromkeys(flow.space.id for flow in flows))


def _operation_in_words(run: Run) -> str:
    action = run.operation.action.replace("-", " ")
    if action == "transfer":
        drawn, filled = ([flow for flow in run.flows if flow.mass * sign > 0] for sign in (-1, 1))
        return f"transfer {figure(run.mass, 0)} t from {_ids(drawn)} into {_ids(filled)}"
    order, amount = f"{action} {_ids(run.flows)}", run.operation.amount
    if amount:
        return f"{order} {amount.amount:,.10g} {'t' if amount.measure == 'mass' else 'm3'}"
    level = run.operation.to
    if level and level.measure == "mass" and level.amount:
        return f"{order} to {figure(level.amount, 0)} t{' each' if len(run.flows) > 1 else ''}"
    fills = {round(100 * (flow.after.volume or 0.0) / flow.space.capacity, 1) for flow in run.flows}
    is_one_level = len(fills) == 1 and fills != {0} and action != "flow through"
    return f"{order} to {fills.pop():g}%" if is_one_level else order


def _time(hours: float) -> Worded:
    return Worded(hours, elapsed(hours))


def _trim(trim: float | None) -> Cell:
    return None if trim is None else Worded(trim, sided(trim).replace("S", "A").replace("P", "F"))


def operations_table(result: PlanResult) -> Table:
    columns = [
        Column("Step"),
        Column("Operation"),
        Column("From", "h:min", 2),
        Column("Until", "h:min", 2),
        Column("Mass", "t", 1),
        Column("Volume", "m3", 1),
        Column("Rate", "t/h", 0),
        Column("Rate", "m3/h", 0),
    ]
    rows = []
    for step in result.schedule.steps:
        for run in step.runs:
            is_one_rate = [phase.name for phase in run.phases] == ["full"]
            figures = _operation_cells(run, run.start, run.end, 1.0)
            rows.append(
                Row([str(step.number), _operation_in_words(run), *(figures if is_one_rate else [*figures[:4], "", ""])])
            )
            for phase in () if is_one_rate else run.phases:
                figures = _operation_cells(run, phase.start, phase.end, phase.share_after - phase.share_before)
                rows.append(Row(["", f"- {_PHASES.get(phase.name, phase.name)}", *figures]))
    return Table("Operations", columns, rows)


def stop_ullage_tables(result: PlanResult) -> list[Table]:
    """For each cargo tank that an operation leaves with contents, the ullage at which to stop."""
    rows = [
        Row([str(step.number), flow.space.id, _time(run.end), flow.after.mass, flow.after.volume, ullage])
        for step in result.schedule.steps
        for run in step.runs
        if any(flow.is_cargo_tank for flow in run.flows)
        for flow, ullage in zip(run.flows, result.stop_ullages(run), strict=True)
        if flow.is_cargo_tank and flow.after.volume and ullage is not None
    ]
    columns = [
        Column("Step"),
        Column("Tank"),
        Column("At", "h:min", 2),
        Column("Mass", "t", 1),
        Column("Volume", "m3", 1),
    ]
    notes = ["What the gauge will read, upright and at her trim at that moment."]
    return [Table("Stop ullages", [*columns, Column("Stop ullage", "m", 3)], rows, notes)] if rows else []


def _operation_cells(run: Run, start: float, end: float, share: float) -> list[Cell]:
    if not share:
        return [_time(start), _time(end), "", "", "", ""]
    amounts = [run.mass * share, None if run.volume is None else run.volume * share]
    return [_time(start), _time(end), *amounts, *(each and each / (end - start) for each in amounts)]


def _blank_columns(result: PlanResult) -> dict[str, Column]:
    actions = {run.operation.action for run in result.schedule.runs if any(flow.is_cargo_tank for flow in run.flows)}
    return (
        _OBSERVED_COLUMNS
        | (_TANKER_COLUMNS if actions else {})
        | (_DISCHARGE_COLUMNS if "discharge" in actions else {})
    )


def log_records(result: PlanResult) -> list[dict[str, Any]]:
    """The hourly log for CSV, with empty columns for what the officer of the watch observes."""
    blanks = dict.fromkeys(_blank_columns(result))
    return [asdict(line) | blanks for line in result.log_lines()]


def log_table(result: PlanResult) -> Table:
    figures = {
        "cargo_t": Column("Cargo aboard", "t", 0),
        "cargo_rate_t_h": Column("Cargo rate", "t/h", 0),
        "ballast_t": Column("Ballast aboard", "t", 0),
        "ballast_rate_t_h": Column("Ballast rate", "t/h", 0),
        "extreme_draft_aft_m": Column("Draft aft", "m", 2),
        "extreme_draft_fwd_m": Column("Draft forward", "m", 2),
        "trim_m": Column("Trim", "m", 2),
        "heel_deg": Column("List", "deg", 1),
        "gm_m": Column("GM", "m", 2),
        "max_shear_percent": Column("SF", "%", 0),
        "max_bending_percent": Column("BM", "%", 0),
        "status": Column("Result"),
    }
    blanks, has_clock = _blank_columns(result), result.plan.start is not None
    rows = []
    for record in map(asdict, result.log_lines()):
        shown = record | {
            "trim_m": _trim(record["trim_m"]),
            "heel_deg": _list(record["heel_deg"]),
            "status": _STATUS_WORDS[record["status"]],
        }
        when = [_time(record["time_h"]), *([record["clock"][-5:]] if has_clock else []), str(record["step"])]
        rows.append(Row([*when, *(shown[key] for key in figures), *[""] * len(blanks)], _TONES.get(record["status"])))
    columns = [Column("Time", "h:min", 2), *([Column("Clock")] if has_clock else []), Column("Step")]
    notes = ["A rate is the mean since the line above, and negative going out. SF and BM are percent of permissible."]
    return Table("Hourly log", [*columns, *figures.values(), *blanks.values()], rows, notes)
