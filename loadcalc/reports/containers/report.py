"""The report of `bays`."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import asdict

from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.results.containers import StowTotals
from loadcalc.model.results.stowage import Stowage
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.slots import Level
from loadcalc.reports.check_blocks import checks_table, trouble_blocks, verdict
from loadcalc.reports.containers.plans import bay_plans
from loadcalc.reports.containers.summary import bays_table, stow_blocks
from loadcalc.reports.document import Block, Column, Document, Row, Table, Text
from loadcalc.reports.positions import x_cell, y_cell
from loadcalc.reports.unit_system import is_imperial

_HOW_TO_READ = (
    "Each bay is seen from aft, with port on the left. A cell shows its port of discharge and its mass in {tons}.",
    "A cross is a cell that is taken by a box of the next bay.",
    "Under each stack are its mass and its limit, in {tons}. A 40 ft stack counts the heavier pile of 20s under it.",
)


class StackData(Struct):
    """A loaded stack. Its mass is the one that is checked, and its height is above its base."""

    bay: int
    row: int
    level: Level
    mass_t: float
    max_mass_t: float | None
    height_m: float
    max_height_m: float | None


class UnitData(Struct):
    """A container or a piece of breakbulk. It has no centre without a ship."""

    position: str
    id: str | None
    size_type: str | None
    mass_t: float
    load_port: str | None
    discharge_port: str | None
    lcg_m: float | None
    tcg_m: float | None
    vcg_m: float | None


class StowData(StowTotals, frozen=True, kw_only=True):
    """The totals of a stow, with each stack and each unit."""

    stacks: Sequence[StackData]
    units: Sequence[UnitData]


class BaysData(Struct):
    """A container stow. x is forward of the aft perpendicular, y to starboard and z above the baseline."""

    status: Status
    warnings: Sequence[str]
    not_assessed: Sequence[str]
    checks: Sequence[Check]
    containers: StowData


def bays_document(
    name: str,
    ship: Ship | None,
    stowage: Stowage,
    checks: Sequence[Check],
    warnings: Sequence[str],
    showing: Literal["plans", "list", "data"] = "plans",
) -> Document:
    """`showing` is "list" for a workbook, which gets a row for each unit, and "data" for JSON and CSV."""
    units, status = _units(stowage), overall_status(checks)
    stacks = [
        StackData(at.bay, at.row, at.level, each.mass, at.max_mass, each.height, at.max_height)
        for each in stowage.stacks
        for at in [each.stack]
    ]
    blocks: list[Block] = []
    if showing != "data":
        blocks += [*trouble_blocks(checks, warnings), *stow_blocks(stowage, ship.axes if ship else None)]
        blocks += [checks_table(checks), *([bays_table(stowage)] if units else [])]
    if showing == "list":
        blocks += [_stacks_table(stacks)] if stacks else []
        blocks += [_units_table(units, ship)] if units else []
    elif showing == "plans" and (plans := bay_plans(stowage)):
        tons = "long tons" if is_imperial() else "tonnes"
        blocks += [Text([line.format(tons=tons) for line in _HOW_TO_READ], "Bay plans", "note"), *plans]
    containers = StowData(**asdict(stowage.totals), stacks=stacks, units=units)
    return Document(
        title="Container stow",
        subject=name,
        ship=ship,
        status=status,
        verdict=verdict(checks, stowage.not_assessed),
        blocks=blocks,
        data=BaysData(status, warnings, stowage.not_assessed, checks, containers),
        warned=bool(warnings),
    )


def _units(stowage: Stowage) -> list[UnitData]:
    units = stowage.stow.units
    centres: Sequence[tuple[float | None, float | None, float | None]] = [(None, None, None)] * len(units)
    if stowage.slots:
        centres = [(box.stack.lcg, box.stack.tcg, box.vcg) for box in stowage.boxes]
    return [
        UnitData(
            unit.position,
            unit.id or None,
            unit.size_type or None,
            unit.mass,
            unit.load_port or None,
            unit.discharge_port or None,
            *centre,
        )
        for unit, centre in zip(units, centres, strict=True)
    ]


def _stacks_table(stacks: Sequence[StackData]) -> Table:
    columns = [Column("Bay", decimals=0), Column("Row", decimals=0), Column("Level")]
    columns += [Column("Mass", "t", 1), Column("Limit", "t", 1), Column("Height", "m", 3), Column("Limit", "m", 3)]
    return Table("Stacks", columns, [Row(list(asdict(stack).values())) for stack in stacks])


def _units_table(units: Sequence[UnitData], ship: Ship | None) -> Table:
    columns = [*map(Column, ("Position", "Id", "Size-type")), Column("Mass", "t", 3), Column("From"), Column("To")]
    columns += [Column(name, "m", 2) for name in ("LCG", "TCG", "VCG") if ship]
    rows = [
        Row(
            [
                *(unit.position, unit.id, unit.size_type, unit.mass_t, unit.load_port, unit.discharge_port),
                *((x_cell(unit.lcg_m, ship.axes), y_cell(unit.tcg_m), unit.vcg_m) if ship else ()),
            ]
        )
        for unit in units
    ]
    return Table("Units", columns, rows)
