"""What is aboard: totals by group, and each item."""

from loadcalc.model.axes import Axes
from loadcalc.model.results.result import GroupTotal, Item, Result, Totals
from loadcalc.model.wording import x_axis_in_words
from loadcalc.reports.document import Block, Cell, Column, Row, Table
from loadcalc.reports.positions import x_cell, y_cell
from loadcalc.stages.containers import stowage_of

_MASS, _FSM = Column("Mass", "t", 1), Column("FSM", "t.m", 1)
_CENTRE = (Column("LCG", "m", 2), Column("TCG", "m", 2), Column("VCG", "m", 2))


def load_blocks(result: Result) -> list[Block]:
    axes = result.condition.ship.axes
    aboard = [item for item in result.items if item.mass_t or item.fsm_tm]
    weights = [item for item in aboard if item.kind == "weight"]
    stowage = stowage_of(result.condition)
    lots = {lot.id for lot in stowage.lots} if stowage else set()
    tables = [
        _groups(result.totals, axes),
        _holds([item for item in aboard if item.kind == "hold"], result),
        _tanks([item for item in aboard if item.kind == "tank"], axes),
        _weights("Containers by bay", [item for item in weights if item.id in lots], axes),
        _weights("Other weights", [item for item in weights if item.id not in lots], axes),
    ]
    return [table for table in tables if table.rows]


def _centre(of: Item | GroupTotal | Totals, axes: Axes) -> list[Cell]:
    return [x_cell(of.lcg_m, axes), y_cell(of.tcg_m), of.vcg_m]


def _groups(totals: Totals, axes: Axes) -> Table:
    rows = [
        Row([group.group.replace("-", " ").capitalize(), group.mass_t, *_centre(group, axes), group.fsm_tm])
        for group in totals.groups
        if group.mass_t or group.fsm_tm
    ]
    rows.append(Row(["Displacement", totals.displacement_t, *_centre(totals, axes), totals.fsm_tm], "strong"))
    note = f"LCG is {x_axis_in_words(axes)}, and VCG above the baseline."
    return Table("Totals by group", [Column("Group"), _MASS, *_CENTRE, _FSM], rows, [note])


def _named(items: list[Item], *keys: str) -> list[str]:
    """Those of these fields that any item has."""
    return [key for key in keys if any(getattr(item, key) for item in items)]


def _holds(items: list[Item], result: Result) -> Table:
    ship, axes = result.condition.ship, result.condition.ship.axes
    has_names = any(item.name != ship.holds[item.id].name for item in items)
    ports = _named(items, "port")
    columns = [
        Column("Hold"),
        *([Column("Cargo")] if has_names else []),
        *(Column("Port") for _ in ports),
        Column("Fill", "%", 1),
        Column("Volume", "m3", 1),
        Column("Stowage", "m3/t", 3),
    ]
    rows = [
        Row(
            [
                item.id,
                *([None if item.name == ship.holds[item.id].name else item.name] if has_names else []),
                *(item.port for _ in ports),
                item.fill_percent,
                item.volume_m3,
                item.density_t_m3 and 1 / item.density_t_m3,
                item.mass_t,
                *_centre(item, axes),
            ]
        )
        for item in items
    ]
    is_layered = len({item.id for item in items}) < len(items)
    notes = ["The layers of a hold are listed from the bottom up."] if is_layered else []
    return Table("Holds", [*columns, _MASS, *_CENTRE], rows, notes)


def _tanks(items: list[Item], axes: Axes) -> Table:
    columns = [
        Column("Tank"),
        Column("Fill", "%", 1),
        Column("Volume", "m3", 1),
        Column("Density", "t/m3", 3),
    ]
    rows = [
        Row(
            [
                item.id,
                item.fill_percent,
                item.volume_m3,
                item.density_t_m3,
                item.mass_t,
                *_centre(item, axes),
                item.fsm_tm,
            ]
        )
        for item in items
    ]
    return Table("Tanks", [*columns, _MASS, *_CENTRE, _FSM], rows)


def _weights(title: str, items: list[Item], axes: Axes) -> Table:
    boxes = any(item.teu is not None for item in items)
    places = _named(items, "hold", "port")
    columns = [
        Column("Weight"),
        *(Column(key.capitalize()) for key in places),
        *([Column("TEU", decimals=1)] if boxes else []),
        _MASS,
        *_CENTRE,
        _FSM,
    ]
    rows = [
        Row(
            [
                item.name,
                *(getattr(item, key) for key in places),
                *([item.teu] if boxes else []),
                item.mass_t,
                *_centre(item, axes),
                item.fsm_tm,
            ]
        )
        for item in items
    ]
    return Table(title, columns, rows)
