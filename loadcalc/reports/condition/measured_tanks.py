"""Soundings and the ullage report."""

from collections.abc import Sequence

from msgspec.structs import astuple

from loadcalc.model.condition.measurement import TankFigures
from loadcalc.model.wording import figure, sided
from loadcalc.reports.document import Block, Cell, Column, Row, Table, Worded

_BUNKERS = ("fuel-oil", "diesel-oil", "lube-oil")
_TRIM_SOURCES = {
    "given": "the trim noted with the sounding",
    "observed": "the observed trim",
    "calculated": "the calculated trim, upright",
}


def measured_blocks(tanks: Sequence[TankFigures], when: str = "") -> list[Block]:
    """Tables that show how each tank's reading gives its mass. `when` is added to each title."""
    blocks: list[Block] = []
    if sounded := [tank for tank in tanks if tank.gauge]:
        blocks.append(_soundings(sounded, when))
    if oils := [tank for tank in tanks if tank.oil or tank.free_water_m3]:
        blocks += [_oil_volumes(oils, when), *([_oil_masses(oils, when)] if any(tank.oil for tank in oils) else [])]
    if chemicals := [tank for tank in tanks if tank.chemical]:
        blocks.append(_chemicals(chemicals, when))
    return blocks


def _chemicals(tanks: Sequence[TankFigures], when: str) -> Table:
    columns = [
        Column("Tank"),
        Column("GOV", "m3", 2),
        Column("Density", "t/m3", 4),
        Column("At", "C", 1),
        Column("Per degree C", "t/m3", 5),
        Column("Temp.", "C", 1),
        Column("Corrected", "t/m3", 5),
        Column("In air", "t", 2),
    ]
    rows = [
        Row([tank.id, tank.gov_m3, *astuple(liquid), liquid.density, tank.gov_m3 * liquid.density])
        for tank in tanks
        if (liquid := tank.chemical)
    ]
    notes = ["Corrected = density - change per degree x degrees C warmer. In air = GOV x corrected."]
    return Table(f"Densities corrected by the degree{when}", columns, _with_totals(rows, tanks, (1, 7)), notes)


def _soundings(tanks: Sequence[TankFigures], when: str) -> Table:
    listed = any(tank.list_deg for tank in tanks)
    columns = [
        Column("Tank"),
        Column("Reading", "m", 3),
        Column("Trim", "m", 2),
        *([Column("List", "deg", 2)] if listed else []),
        Column("Volume", "m3", 2),
        Column("Entered by"),
    ]
    rows = []
    for tank in tanks:
        reading, trim, heel = tank.reading_m or 0.0, tank.trim_m or 0.0, tank.list_deg or 0.0
        cells: list[Cell] = [
            tank.id,
            Worded(reading, f"{'ullage ' if tank.gauge == 'ullage' else ''}{reading:.3f}"),
            Worded(trim, f"{abs(trim):.2f}{'' if round(trim, 2) == 0 else ' A' if trim > 0 else ' F'}"),
            *([Worded(heel, sided(heel))] if listed else []),
            tank.volume_m3,
            tank.method,
        ]
        rows.append(Row(cells))
    notes = [
        f"At {words}: {'all' if len(names) == len(tanks) else ', '.join(names)}."
        for source, words in _TRIM_SOURCES.items()
        if (names := [tank.id for tank in tanks if tank.trim_source == source])
    ]
    notes.append("Trim A is by the stern, F by the head. A correction of length is added to the table's reading.")
    return Table(f"Soundings{when}", columns, rows, notes)


def _oil_volumes(tanks: Sequence[TankFigures], when: str) -> Table:
    columns = [
        Column("Tank"),
        Column("TOV", "m3", 2),
        Column("Water", "m3", 2),
        Column("GOV", "m3", 2),
        Column("Temp.", "C", 1),
        Column("Table"),
        Column("VCF", "", 5),
        Column("GSV", "m3", 2),
    ]
    rows = []
    for tank in tanks:
        oil = tank.oil
        corrected = [tank.temperature, oil.astm_table or None, oil.vcf, oil.standard_volume_m3] if oil else [None] * 4
        rows.append(Row([tank.id, tank.volume_m3, tank.free_water_m3, tank.volume_m3 - tank.free_water_m3, *corrected]))
    notes = [
        "TOV is the total observed volume, and GOV that less free water. GSV = GOV x VCF, at 15 C (ASTM D1250-80)."
    ]
    if sixes := [tank.id for tank in tanks if tank.oil and tank.oil.astm_table.startswith("6")]:
        notes.append(f"A table 6 gives the VCF to 60 F, from which the GSV is brought to 15 C: {', '.join(sixes)}.")
    for factor in ("vcf", "wcf"):
        if typed := [tank.id for tank in tanks if tank.oil and factor in tank.oil.typed]:
            notes.append(f"The {factor.upper()} is as typed: {', '.join(typed)}.")
    cuts = [
        f"{tank.id} {tank.free_water_gauge} {tank.free_water_reading_m:.3f} m"
        for tank in tanks
        if tank.free_water_gauge
    ]
    if cuts:
        notes.append(f"Free water was read at: {', '.join(cuts)}.")
    if water := sum(tank.free_water_t for tank in tanks):
        notes.append(f"The free water weighs {figure(water, 2)} t, and is part of each tank's mass.")
    return Table(f"Ullage report{when}", columns, _with_totals(rows, tanks, (1, 2, 3, 7)), notes)


def _oil_masses(tanks: Sequence[TankFigures], when: str) -> Table:
    columns = [
        Column("Tank"),
        Column("API", "", 1),
        Column("At 15 C", "t/m3", 5),
        Column("WCF", "t/m3", 5),
        Column("In vacuum", "t", 2),
        Column("In air", "t", 2),
        Column("At 60 F", "bbl", 1),
    ]
    keys = ("api", "density_15_t_m3", "wcf", "mass_in_vacuum_t", "mass_in_air_t", "standard_volume_bbl")
    rows = [Row([tank.id, *(getattr(oil, key) for key in keys)]) for tank in tanks if (oil := tank.oil)]
    notes = ["In vacuum = GSV x density at 15 C. In air = GSV x WCF, where WCF = that density - 0.0011."]
    oils = [tank for tank in tanks if tank.oil]
    return Table(f"Oil quantities{when}", columns, _with_totals(rows, oils, (4, 5, 6)), notes)


def _with_totals(rows: list[Row], tanks: Sequence[TankFigures], summed: tuple[int, ...]) -> list[Row]:
    """Cargo and bunkers are totalled apart."""
    parts: dict[str, list[Row]] = {"Cargo": [], "Bunkers": [], "Other": []}
    for row, tank in zip(rows, tanks, strict=True):
        parts["Cargo" if tank.group == "cargo" else "Bunkers" if tank.group in _BUNKERS else "Other"].append(row)
    if rows in parts.values():
        return rows if len(rows) < 2 else [*rows, _total("Total", rows, summed)]
    return [row for name, part in parts.items() if part for row in (*part, _total(name, part, summed))]


def _total(name: str, rows: list[Row], summed: tuple[int, ...]) -> Row:
    columns = list(zip(*(row.cells for row in rows), strict=True))
    totals: list[Cell] = [
        sum((cell for cell in cells if isinstance(cell, float)), 0.0) if index in summed else ""
        for index, cells in enumerate(columns)
    ]
    return Row([name, *totals[1:]], "strong")
