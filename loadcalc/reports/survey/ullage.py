"""The ullage report: a tanker's cargo by tank and by grade."""

from collections.abc import Iterator, Sequence

import msgspec
from msgspec.structs import replace

from loadcalc.model.checks import Check, Status
from loadcalc.model.condition.grades import summed
from loadcalc.model.survey.quantities import Quantities
from loadcalc.model.survey.ullage import CargoTank, GradeTotal, UllageResult
from loadcalc.model.units import BARREL
from loadcalc.model.wording import counted, figure, trim_in_words
from loadcalc.reports.check_blocks import trouble_blocks
from loadcalc.reports.document import Block, Cell, Column, Document, Row, Table, Worded
from loadcalc.reports.survey.paper import signed_paper
from loadcalc.reports.survey.quantities import formulas, quantities_table
from loadcalc.reports.unit_system import is_imperial

_NOT_ASSESSED = ("stability", "strength", "load line")


class UllageData(msgspec.Struct, frozen=True, kw_only=True):
    """The JSON of `loadcalc ullage`."""

    ship: str
    condition: str
    status: Status
    warnings: Sequence[str]
    not_assessed: Sequence[str]
    trim_m: float | None  # that the stop ullages are for
    tanks: Sequence[CargoTank]
    grades: Sequence[GradeTotal]
    totals: Quantities
    vef: float | None
    vef_voyages: int
    checks: Sequence[Check]


def ullage_document(result: UllageResult) -> Document:
    condition = result.condition
    blocks: list[Block] = [
        *trouble_blocks(result.checks, result.warnings),
        _tanks_table(result),
        _grades_table(result),
    ]
    data = UllageData(
        ship=condition.ship.name,
        condition=condition.name,
        status=result.status,
        warnings=result.warnings,
        not_assessed=_NOT_ASSESSED,
        trim_m=result.stop_trim_m,
        tanks=result.tanks,
        grades=result.grades,
        totals=result.totals,
        vef=result.experience.factor,
        vef_voyages=len(result.experience.qualified),
        checks=result.checks,
    )
    document = Document(
        title="Ullage report",
        subject=condition.name,
        details=condition.details,
        ship=condition.ship,
        blocks=blocks,
        data=data,
        records=[{"id": tank.id, "grade": tank.grade} | msgspec.to_builtins(tank) for tank in result.tanks],
        signatures=("Chief officer", "Surveyor", "Terminal"),
    )
    summary = f"{figure(result.totals.mass_in_air_t, 2)} t in air, in {counted(len(result.tanks), 'tank')}"
    return signed_paper(document, summary, result.checks, result.warnings)


def _tanks_table(result: UllageResult) -> Table:
    groups = {
        grade.name: tanks
        for grade in result.grades
        if (tanks := [result.measured[tank.id] for tank in result.tanks if tank.grade == grade.name])
    }
    stops = {tank.id: tank.stop_ullage_m for tank in result.tanks if not result.measured[tank.id].gauge}
    table, notes = quantities_table("Cargo tanks", groups, stops), []
    if result.stop_trim_m is not None:
        trim = f"{trim_in_words(result.stop_trim_m, 3)}, as {result.stop_trim_source}"
        notes.append(f"Stop ullages are what the gauges will read with the ship upright. Her trim: {trim}.")
    if lacking := [name for name, stop in stops.items() if stop is None]:
        notes.append(f"No table, shape or pipe_height gives a stop ullage for {', '.join(lacking)}.")
    return replace(table, notes=[*notes, *table.notes])


def _grades_table(result: UllageResult) -> Table:
    grades, factor = result.grades, result.experience.factor
    parts: list[Quantities] = [*grades, result.totals] if len(grades) > 1 else [*grades]
    rows: list[Row] = []

    def add(label: str, unit: str, key: str, decimals: int = 2, size: float = 1.0, *, is_strong: bool = False) -> None:
        values = [getattr(part, key, "") for part in parts]
        sign = "+" if key.startswith("difference") else ""
        cells: list[Cell] = [
            Worded(value / size, f"{value / size:{sign}z,.{decimals}f}") if isinstance(value, float) else value
            for value in values
        ]
        if any(isinstance(cell, Worded) for cell in cells):
            rows.append(Row([label, unit, *cells], "strong" if is_strong else None))

    unit, size = ("bbl", BARREL) if is_imperial() else ("m3", 1.0)
    for label, key in (("TOV", "tov_m3"), ("Free water", "free_water_m3"), ("GOV", "gov_m3")):
        add(label, unit, key, 2, size)
    if not is_imperial():
        add("GSV at 15 C", "m3", "standard_volume_m3")
    add("GSV at 60 F", "bbl", "standard_volume_bbl", 1)
    add("In vacuum", "t", "mass_in_vacuum_t")
    add("In air", *(("tonnes", "mass_in_air_t") if is_imperial() else ("LT", "mass_in_air_lt")))
    add("In air", "t", "mass_in_air_t", is_strong=True)
    if any(grade.obq_t for grade in grades):
        add("On board before, OBQ", "t", "obq_t")
        add("Loaded, less the OBQ", "t", "loaded_t")
    if factor:
        add(f"Divided by the VEF, {factor:.4f}", "t", "loaded_vef_t", is_strong=True)
    add("Bill of lading", "t", "bill_of_lading_t")
    add("Difference from the bill", "t", "difference_t", is_strong=True)
    add("Difference from the bill", "%", "difference_percent")
    titles = [*(grade.name for grade in grades), "Total"][: len(parts)]
    columns = [Column("Item"), Column("Unit"), *(Column(title, decimals=2) for title in titles)]
    return Table("Grades", columns, rows, [formulas(), *_paper_notes(result)])


def _paper_notes(result: UllageResult) -> Iterator[str]:
    papers, experience = result.condition.papers, result.experience
    volumes = [
        f"{grade.name} {name} {figure(amount.value, 2)} {'bbl' if amount.basis.endswith('bbl') else 'm3'}"
        for grade in papers.grades
        for name, amount in (("OBQ", grade.obq), ("bill", grade.bill_of_lading))
        if amount and amount.basis != "mass_in_air_t"
    ]
    if volumes:
        text = f"A standard volume is weighed at its grade's mass over GSV: {'; '.join(volumes)}."
        yield text.replace(" m3", " cubic metres") if is_imperial() else text
    if experience.factor and experience.qualified:
        sums = summed(experience.qualified)
        voyages = counted(len(experience.qualified), "voyage")
        yield f"VEF = ship / shore = {sums.ship:,.9g} / {sums.shore:,.9g}, summed over {voyages} (API MPMS 17.9)."
    for number, why in experience.dropped.items():
        yield f"Voyage {number} is dropped: its ratio of {papers.voyages[number - 1].ratio:.5f} is {why}."
    if any(grade.bill_of_lading for grade in papers.grades):
        yield f"The tolerance on a bill of lading is {papers.tolerance:g} %."
