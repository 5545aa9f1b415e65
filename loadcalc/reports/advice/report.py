"""The reports of `trim` and `ballast` that change a condition: what to move, and the ship before and after."""

from collections.abc import Sequence
from typing import Literal

import msgspec

from loadcalc.model.checks import Check, Status
from loadcalc.model.results.result import Floating, Result
from loadcalc.model.wording import counted, figure, heel_in_words, trim_in_words
from loadcalc.planning.advice import Advice, Move, Obstacle
from loadcalc.planning.sailing import AT_SEA, IN_SEA_WATER, states_of
from loadcalc.planning.way import WorstOnTheWay
from loadcalc.reports.advice import remarks
from loadcalc.reports.advice.trimming import PointsData, points_data
from loadcalc.reports.check_blocks import checks_table, trouble_blocks, verdict
from loadcalc.reports.document import Block, Cell, Column, Document, Row, Table, Text, Worded

Subject = Literal["ballast", "cargo"]
_TITLES = {"ballast": "Ballast advice", "cargo": "Trimming"}
_ORDERS = {"ballast": ("Fill", "Pump out"), "cargo": ("Load", "Discharge")}


class StateData(msgspec.Struct, frozen=True, kw_only=True):
    """The ship before or after the moves."""

    status: Status
    floating: Floating
    displacement_t: float
    cargo_t: float
    gm_m: float
    max_shear_percent: float | None
    max_bending_percent: float | None


class AdviceData(msgspec.Struct, frozen=True, kw_only=True):
    """The JSON of `loadcalc ballast`."""

    ship: str
    condition: str
    status: Status
    solved: bool
    warnings: Sequence[str]
    not_assessed: Sequence[str]
    notes: Sequence[str]
    moves: Sequence[Move]
    moved_t: float
    added_t: float
    limited_by: Sequence[Obstacle]
    before: StateData
    after: StateData
    checks: Sequence[Check]
    at_sea: StateData  # afterwards, in sea water and against the limits at sea
    on_the_way: WorstOnTheWay | None
    search_gave_up: bool


class TrimAdviceData(AdviceData, frozen=True, kw_only=True):
    """The JSON of `loadcalc trim` with --load, --aft and --fwd, or --max-draft."""

    indifferent_points: PointsData  # before the moves


def advice_document(advice: Advice, subject: Subject) -> Document:
    after, moves = advice.after, advice.moves_with_ullages()
    warnings, notes, limits = remarks.warnings(advice), remarks.notes(advice, subject), remarks.obstacles(advice)
    obstacles, stops_more = (
        [obstacle.message for obstacle in limits],
        advice.solved and not (advice.way and advice.way.faults),
    )
    blocks: list[Block] = [
        Text(obstacles, "What stops more" if stops_more else "In the way", "note" if stops_more else "fail"),
        *([orders_table(advice, subject)] if moves else []),
        _before_and_after_table(advice),
        *trouble_blocks(after.checks if advice.solved else (), warnings),
        *([checks_table(after.checks, "Checks afterwards")] if after.checks else []),
        Text(notes, "Notes", "note"),
    ]
    data = AdviceData(
        ship=after.condition.ship.name,
        condition=advice.before.condition.name,
        status=advice.status,
        solved=advice.solved,
        warnings=warnings,
        not_assessed=remarks.not_assessed(advice),
        notes=notes,
        moves=moves,
        moved_t=advice.moved_t,
        added_t=advice.added_t,
        limited_by=limits,
        before=_state_data(advice.before),
        after=_state_data(after),
        checks=after.checks,
        at_sea=_state_data(_at_sea(after)),
        on_the_way=advice.way.worst if advice.way else None,
        search_gave_up=advice.gave_up,
    )
    if subject == "cargo":
        data = TrimAdviceData(**msgspec.structs.asdict(data), indifferent_points=points_data(advice.before))
    return Document(
        title=_TITLES[subject],
        subject=advice.before.condition.name,
        details=advice.before.condition.details,
        ship=after.condition.ship,
        status=advice.status,
        verdict=_verdict(advice, moves, subject),
        blocks=[block for block in blocks if not isinstance(block, Text) or block.lines],
        data=data,
        records=msgspec.to_builtins(moves) if moves and advice.solved else None,
        warned=bool(warnings),
    )


def _verdict(advice: Advice, moves: Sequence[Move], subject: Subject) -> str:
    if not advice.solved:
        if advice.way:
            return f"No safe order was found for {advice.asked}. Do not work the moves that are shown."
        return f"No answer {'was found ' if advice.gave_up else ''}for {advice.asked}; the nearest is shown."
    if not moves:
        what = f"Nothing to {'pump' if subject == 'ballast' else 'load'} for {advice.asked}"
    elif subject == "ballast":
        what = f"Move {figure(advice.moved_t, 1)} t in {counted(len(moves), 'tank')} for {advice.asked}"
    elif advice.is_given:
        what = advice.asked
    else:
        what = f"{'Load' if advice.added_t >= 0 else 'Discharge'} {figure(abs(advice.added_t), 1)} t for {advice.asked}"
    when = "Afterwards" if moves else "As she lies,"
    unsafe = " The way there does not pass." if advice.way and advice.way.faults else ""
    return f"{what}.{unsafe} {when} {verdict(advice.after.checks, remarks.not_assessed(advice))}"


def orders_table(advice: Advice, subject: Subject) -> Table:
    moves, (more, less) = advice.moves_with_ullages(), _ORDERS[subject]
    rows = [
        Row(
            [
                str(move.step),
                move.name if move.kind == "weight" else move.id,
                more if move.change_t > 0 else less,
                abs(move.change_t),
                move.change_m3 and abs(move.change_m3),
                move.before_t,
                move.after_t,
                _filling(move.after_percent),
                move.fsm_tm,
                move.stop_ullage_m,
            ]
        )
        for move in moves
    ]
    for order, sign in ((more, 1), (less, -1)):
        if len(masses := [sign * move.change_t for move in moves if sign * move.change_t > 0]) > 1:
            rows.append(Row(["", "Total", order, sum(masses), "", "", "", "", "", ""], "strong"))
    columns = [
        Column("Step"),
        Column("Tank" if subject == "ballast" else "Where"),
        Column("Order"),
        Column("Mass", "t", 1),
        Column("Volume", "m3", 1),
        Column("Before", "t", 1),
        Column("After", "t", 1),
        Column("Filled", "%", 1),
        Column("FSM", "t.m", 0),
        Column("Stop ullage", "m", 3),
    ]
    has_steps = advice.way is not None and len(moves) > 1
    is_wanted = {
        "Step": has_steps,
        "FSM": any(move.kind == "tank" for move in moves),
        "Stop ullage": subject == "cargo" and any(move.stop_ullage_m is not None for move in moves),
    }
    shown = [index for index, column in enumerate(columns) if is_wanted.get(column.title, True)]
    title = "Pumping orders" if subject == "ballast" else "Pours"
    return Table(
        title if advice.solved else f"{title} for the nearest",
        [columns[index] for index in shown],
        [Row([row.cells[index] for index in shown], row.tone) for row in rows],
        remarks.order_notes(advice),
    )


def _filling(percent: float | None) -> Cell:
    if percent is None or 0 < percent < 100 - 1e-9:
        return percent
    return Worded(percent, "full" if percent else "empty")


def _before_and_after_table(advice: Advice) -> Table:
    results = advice.before, advice.after
    before, after = (_compared_figures(result) for result in results)
    rows = [
        Row(
            [
                label,
                _rounded_cell(old, decimals),
                _rounded_cell(new, decimals),
                Worded(new - old, f"{new - old:+z,.{decimals}f}"),
            ]
        )
        for label, (old, decimals) in before.items()
        if label in after and (new := after[label][0]) is not None
    ]
    trims, heels = [each.floating.trim_m for each in results], [each.floating.heel_deg for each in results]
    drafts = sum(label.startswith("Draft") or "marks" in label for label in before)
    rows[drafts:drafts] = [
        Row(["Trim", *(Worded(trim, trim_in_words(trim, 3)) for trim in trims), ""]),
        Row(["List", *(Worded(heel or 0.0, heel_in_words(heel, 2)) for heel in heels), ""]),
    ]
    titles = ("Before", "After" if advice.solved else "Nearest", "Change")
    columns = [Column("Ship"), *(Column(title, decimals=3) for title in titles)]
    return Table(None, columns, rows, ["Drafts are extreme, at the perpendiculars."])


def _at_sea(result: Result) -> Result:
    states = states_of(result)
    return states.get(IN_SEA_WATER) or states.get(AT_SEA) or result


def _rounded_cell(value: float, decimals: int) -> Cell:
    return Worded(value, figure(value, decimals))


def _compared_figures(result: Result) -> dict[str, tuple[float, int]]:
    floating, strength = result.floating, result.strength
    figures = {
        "Draft aft, m": (floating.extreme_draft_aft_m, 3),
        "Draft midship, m": (floating.extreme_draft_mid_m, 3),
        "Draft forward, m": (floating.extreme_draft_fwd_m, 3),
        "Aft marks, m": (floating.mark_draft_aft_m, 3),
        "Midship marks, m": (floating.mark_draft_mid_m, 3),
        "Forward marks, m": (floating.mark_draft_fwd_m, 3),
        "GM, corrected, m": (result.stability.gm_m, 3),
        "Displacement, t": (result.totals.displacement_t, 1),
        "Cargo, t": (result.totals.cargo_t, 1),
        "Shear, %": (strength.max_shear_percent if strength else None, 1),
        "Bending, %": (strength.max_bending_percent if strength else None, 1),
    }
    if result.condition.at == "harbour" and (at_sea := _at_sea(result).strength):
        figures["Shear at sea, %"] = at_sea.max_shear_percent, 1
        figures["Bending at sea, %"] = at_sea.max_bending_percent, 1
    return {label: (value, decimals) for label, (value, decimals) in figures.items() if value is not None}


def _state_data(result: Result) -> StateData:
    strength = result.strength
    return StateData(
        status=result.status,
        floating=result.floating,
        displacement_t=result.totals.displacement_t,
        cargo_t=result.totals.cargo_t,
        gm_m=result.stability.gm_m,
        max_shear_percent=strength.max_shear_percent if strength else None,
        max_bending_percent=strength.max_bending_percent if strength else None,
    )
