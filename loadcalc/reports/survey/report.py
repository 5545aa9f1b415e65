"""The report of a draft survey, and the comparison of several surveys."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.condition.measurement import TankFigures, mean_density
from loadcalc.model.survey.results import Comparison, ReadingFigures, SurveyResult
from loadcalc.model.survey.survey import Operation
from loadcalc.model.wording import figure
from loadcalc.reports.check_blocks import checks_table, trouble_blocks
from loadcalc.reports.condition.measured_tanks import measured_blocks
from loadcalc.reports.document import Block, Column, Document, Fact, Facts, Heading, Row, Table, Text, ship_label
from loadcalc.reports.survey.paper import signed_paper, with_details
from loadcalc.reports.survey.sheet import SheetColumn, survey_sheet

_SIGNATURES = ("Surveyor", "Chief officer", "Master")
_PAST_TENSE = {"load": "loaded", "discharge": "discharged"}


class SurveyData(Struct, frozen=True, kw_only=True):
    """The JSON of `loadcalc survey` for one survey."""

    ship: str
    survey: str
    status: Status
    operation: Operation
    warnings: Sequence[str]
    notes: Sequence[str]
    details: dict[str, str]
    lightship_t: float | None
    constant_t: float | None
    cargo_t: float | None
    estimated_cargo_aboard_t: float | None
    bill_of_lading_t: float | None
    difference_t: float | None
    difference_percent: float | None
    initial: ReadingFigures
    final: ReadingFigures | None
    checks: Sequence[Check]


class ComparisonData(Struct, frozen=True):
    """The JSON of `loadcalc survey` for several surveys."""

    status: Status
    warnings: Sequence[str]
    comparison: Comparison
    surveys: Sequence[SurveyData]


def survey_document(result: SurveyResult) -> Document:
    document = Document(
        title="Draft survey",
        subject=result.survey.name,
        ship=result.survey.ship,
        blocks=_blocks(result),
        data=_data(result),
        signatures=_SIGNATURES,
    )
    return signed_paper(document, result.summary, result.checks, result.warnings)


def comparison_document(results: Sequence[SurveyResult], comparison: Comparison) -> Document:
    checks = [check for result in results for check in result.checks]
    status = overall_status(checks)
    warnings = [*comparison.warnings, *(each for result in results for each in result.warnings)]
    ships = {ship_label(result.survey.ship) for result in results}
    blocks = _comparison_blocks(results, comparison)
    for result in results:
        ship_name = f" ({ship_label(result.survey.ship)})" if len(ships) > 1 else ""
        blocks += [Heading(result.survey.name + ship_name), *_blocks(result)]
    document = Document(
        title="Draft surveys compared",
        subject=" and ".join(result.survey.name for result in results),
        ship=results[0].survey.ship if len(ships) == 1 else None,
        blocks=blocks,
        data=ComparisonData(status, comparison.warnings, comparison, [_data(result) for result in results]),
        signatures=_SIGNATURES,
    )
    return signed_paper(document, _comparison_summary(comparison), checks, warnings)


def _data(result: SurveyResult) -> SurveyData:
    survey = result.survey
    return SurveyData(
        ship=survey.ship.name,
        survey=survey.name,
        status=result.status,
        operation=survey.operation,
        warnings=result.warnings,
        notes=result.notes,
        details=survey.details,
        lightship_t=survey.ship.lightship_mass,
        constant_t=result.constant_t,
        cargo_t=result.cargo_t,
        estimated_cargo_aboard_t=result.estimated_cargo_aboard_t,
        bill_of_lading_t=survey.bill_of_lading,
        difference_t=result.difference_t,
        difference_percent=result.difference_percent,
        initial=result.initial,
        final=result.final,
        checks=result.checks,
    )


def _blocks(result: SurveyResult) -> list[Block]:
    survey = result.survey
    columns = [SheetColumn("Initial", survey.initial, result.initial)]
    if survey.final and result.final:
        columns.append(SheetColumn("Final", survey.final, result.final))
    blocks: list[Block] = [
        *trouble_blocks(result.checks, result.warnings),
        survey_sheet(survey.ship, columns, is_by_deadweight=survey.is_by_deadweight),
    ]
    for column in columns:
        if tanks := column.figures.tanks:
            when = f", {column.title.lower()}"
            blocks += [*measured_blocks(tanks, when), _tank_table(tanks, when)]
    if result.checks:
        blocks.append(checks_table(result.checks))
    if result.notes:
        blocks.append(Text(_said_once(result.notes), "Notes", "note"))
    if facts := _result_facts(result):
        blocks.append(Facts("Result", facts))
    return with_details(blocks, survey.details)


def _said_once(notes: Sequence[str]) -> list[str]:
    """A note that holds for both readings takes one line."""
    both = {text for note in notes if f"Final: {(text := note.removeprefix('Initial: '))}" in notes}
    return [
        f"Both readings: {text}" if (text := note.removeprefix("Initial: ")) in both else note
        for note in notes
        if note.removeprefix("Final: ") not in both
    ]


def _tank_table(tanks: Sequence[TankFigures], when: str) -> Table:
    columns = [Column("Tank"), Column("Name"), Column("Volume", "m3", 3), Column("Density", "t/m3", 4)]
    rows = [Row([tank.id, tank.name, tank.volume_m3, mean_density(tank), tank.mass_t]) for tank in tanks]
    return Table(f"Tanks{when}", [*columns, Column("Mass", "t", 3)], rows)


def _result_facts(result: SurveyResult) -> list[Fact]:
    survey = result.survey
    loading = survey.operation == "load"
    light, lighter = ("initial", survey.initial) if loading else ("final", survey.final)
    heavy, other_cargo = "final" if loading else "initial", lighter.cargo_aboard if lighter else 0.0
    less = " - other cargo" if other_cargo else ""
    facts = [
        Fact("Lightship", survey.ship.lightship_mass, "t", 2),
        Fact("Other cargo aboard", other_cargo or None, "t", 2),
        Fact("Constant", result.constant_t, "t", 2, f"{light} net - lightship{less}"),
        Fact("Usual constant", survey.usual_constant, "t", 2),
        Fact("Cargo aboard, about", result.estimated_cargo_aboard_t, "t", 2, "net - lightship - usual constant"),
        Fact(f"Cargo {_PAST_TENSE[survey.operation]}", result.cargo_t, "t", 2, f"{heavy} net - {light} net"),
        Fact("Bill of lading", survey.bill_of_lading, "t", 2),
        Fact("Difference", result.difference_t, "t", 2, "survey - bill of lading"),
        Fact("Difference", result.difference_percent, "%", 2, f"of the bill; tolerance {survey.tolerance:g} %"),
    ]
    return [fact for fact in facts if fact.value is not None]


def _comparison_summary(comparison: Comparison) -> str:
    difference, percent = comparison.difference_t, comparison.difference_percent
    if difference is None or percent is None:
        return "there are no two cargo figures to compare"
    if round(difference, 2) == 0:
        return "the surveys agree"
    amount = f"{figure(abs(difference), 2)} t ({abs(percent):.2f} %) {'less' if difference < 0 else 'more'}"
    return f"{amount} {'was discharged than loaded' if comparison.loaded_t else 'by the second survey'}"


def _comparison_blocks(results: Sequence[SurveyResult], comparison: Comparison) -> list[Block]:
    columns = [
        Column("Survey"),
        Column("Operation"),
        *(Column(each, "t", 2) for each in ("Cargo", "Billed", "Constant")),
    ]
    rows = [
        Row([each.survey.name, each.survey.operation, each.cargo_t, each.survey.bill_of_lading, each.constant_t])
        for each in results
    ]
    difference = Fact("Difference", comparison.difference_t, "t", 2)
    facts = [
        Fact("Loaded", comparison.loaded_t, "t", 2),
        Fact("Discharged", comparison.discharged_t, "t", 2),
        replace(difference, working="discharged - loaded" if comparison.loaded_t else "second - first"),
        Fact("Difference", comparison.difference_percent, "%", 3),
        Fact("Change in the constant", comparison.constant_difference_t, "t", 2),
    ]
    known = [fact for fact in facts if fact.value is not None]
    return [
        Table(None, columns, rows),
        *([Facts(None, known)] if known else []),
        *trouble_blocks((), comparison.warnings),
    ]
