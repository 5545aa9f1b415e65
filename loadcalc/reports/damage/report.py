"""The verdict and the governing case, then a line a case; or all that is known of one case."""

from collections.abc import Sequence
from typing import Any

from msgspec import Struct
from msgspec.structs import asdict

from loadcalc.damage.criteria import worst_checks
from loadcalc.damage.study import NOT_ASSESSED, Study
from loadcalc.judging.arrival import ARRIVAL
from loadcalc.model.checks import Status
from loadcalc.model.results.damage import DamageCase, Flooded
from loadcalc.model.rule_book import RULES
from loadcalc.model.wording import counted, heel_in_words, sided, trim_in_words
from loadcalc.reports.check_blocks import CHECK_TONES, CHECK_WORDS, checks_table, not_assessed_sentence, trouble_blocks
from loadcalc.reports.damage.pictures import damaged_gz_chart, flooded_drawings
from loadcalc.reports.document import Block, Cell, Column, Document, Fact, Facts, Row, Table, Text, Worded

_OTHER_CASES = "all other damage cases"
_FIGURES = (Column("Heel", "deg", 1), Column("Range", "deg", 1), Column("Max GZ", "m", 3), Column("Area", "m.rad", 4))
_LISTS = ("checks", "gz", "openings", "stages")
_METHOD = (
    "Flooded spaces lose their buoyancy, and she trims freely. A flooded tank loses all its liquid. GM and GZ are "
    "referred to the intact displacement less that liquid (MSC.1/Circ.1461, 6.1)."
)


class DamageResult(Struct):
    """The damage stability of one condition. `governing` is the name of a case."""

    ship: str
    condition: str
    status: Status
    warnings: Sequence[str]
    not_assessed: Sequence[str]
    notes: Sequence[str]
    rules: Sequence[str]
    governing: str
    cases: Sequence[DamageCase]


def damage_document(study: Study, *, blocks: bool = True) -> Document:
    """With `blocks` false, the document holds only the data for JSON and CSV."""
    condition = study.intact.condition
    not_assessed = [*([] if study.is_whole else [_OTHER_CASES]), *NOT_ASSESSED]
    warnings = [*(f"No pass can be given: {gap}." for gap in study.gaps), *study.warnings]
    notes = [*([] if study.is_whole else ["This is one case. No other was judged."]), *study.notes, _METHOD]
    if condition.arrival:
        not_assessed.append(ARRIVAL)
        notes.insert(-1, "This is her state on sailing. `loadcalc calc` also judges her damaged on arrival.")
    return Document(
        title="Damage stability",
        subject=condition.name,
        details=condition.details,
        ship=condition.ship,
        status=study.status,
        verdict=_verdict(study) + not_assessed_sentence(not_assessed),
        blocks=[*_blocks(study, warnings), Text(notes, "Notes", "note")] if blocks else (),
        data=DamageResult(
            condition.ship.name, condition.name, study.status, warnings, not_assessed, notes, study.rules,
            study.governing.name, study.cases,
        ),
        records=[_record(case) for case in study.cases],
        warned=bool(warnings),
    )  # fmt: skip


def _verdict(study: Study) -> str:
    failed, case = sum(case.status == "fail" for case in study.cases), study.governing
    but = ", but that does not prove her safe" if study.status == "incomplete" else ""
    if len(study.cases) == 1:
        outcome = f"she {case.state}" if case.state != "afloat" else "she fails" if failed else "she meets the criteria"
        return f"With {', '.join(case.flooded)} flooded, {outcome}{but}."
    count = counted(len(study.cases), "case")
    return f'{f"{failed} of {count} failed" if failed else f"{count} passed{but}"}. "{case.name}" governs.'


def _blocks(study: Study, warnings: Sequence[str]) -> list[Block]:
    case, checks = study.governing, worst_checks(study.governing)
    head = [_facts(study), *trouble_blocks(checks, warnings), checks_table(checks, "Checks, each at its worst stage")]
    if len(study.cases) > 1:
        return [*head, _cases_table(study.worst_first)]
    pictures = flooded_drawings(study.intact.condition.ship, study.compartments, case)
    if case.state != "afloat":
        return [*head, *pictures]
    return [*head, *pictures, damaged_gz_chart(case), _levers_table(case), *_openings_table(case), _stages_table(case)]


def _facts(study: Study) -> Facts:
    case, names = study.governing, {each.id: each.name for each in study.compartments}
    facts = [
        Fact("Governing case" if len(study.cases) > 1 else "Case", case.name),
        Fact("Flooded", ", ".join(each if names[each] == each else f"{each} ({names[each]})" for each in case.flooded)),
        *([Fact("Through openings", ", ".join(case.progressive))] if case.progressive else []),
        Fact("Judged by", "; ".join(RULES[name].title for name in study.rules)),
    ]
    if case.heel_deg is None or case.trim_m is None or case.gm_m is None:
        return Facts(None, [*facts, Fact("State", f"she {case.state}")])
    facts += [
        Fact("Draft aft, moulded", case.draft_aft_m, "m"),
        Fact("Draft amidships", case.draft_mid_m, "m"),
        Fact("Draft forward", case.draft_fwd_m, "m"),
        Fact("Trim", Worded(case.trim_m, trim_in_words(case.trim_m, 3))),
        Fact("Heel", Worded(case.heel_deg, heel_in_words(case.heel_deg, 2))),
        Fact("GM, upright", case.gm_m, "m"),
        Fact("Displacement, less liquid lost", case.displacement_t, "t", 1),
    ]
    return Facts(None, facts)


def _cases_table(cases: Sequence[DamageCase]) -> Table:
    rows = [
        Row(
            [case.name, " ".join(case.flooded), *_figures(case), _result(case, *case.stages)],
            CHECK_TONES.get(case.status),
        )
        for case in cases
    ]
    notes = [
        "The figures are those of the final stage. The result is that of all six stages.",
        'To see one case, add --case "NAME".',
    ]
    return Table(
        "Cases, the worst first", [Column("Case"), Column("Flooded"), *_FIGURES, Column("Result")], rows, notes
    )


def _stages_table(case: DamageCase) -> Table:
    states: dict[str, Flooded] = {str(number): stage for number, stage in enumerate(case.stages, 1)} | {"Final": case}
    rows = []
    for name, state in states.items():
        cells = [name, state.draft_mid_m, state.trim_m, state.gm_m, *_figures(state), _result(state)]
        rows.append(Row(cells, "fail" if any(check.status == "fail" for check in state.checks) else None))
    columns = [Column("Stage"), Column("Draft", "m", 3), Column("Trim", "m", 3), Column("GM", "m", 3)]
    note = "At stage n, n sixths of the flood water is aboard, and n sixths of a flooded tank's liquid is lost."
    return Table(
        "Stages of flooding", [*columns, *_FIGURES, Column("Result")], rows, [note, "A positive trim is by the stern."]
    )


def _levers_table(case: DamageCase) -> Table:
    rows = [Row([lever.heel_deg, lever.gz_m]) for lever in case.gz]
    return Table(f"GZ to {case.gz_side}", [Column("Heel", "deg", 0), Column("GZ", "m", 3)], rows)


def _openings_table(case: DamageCase) -> list[Table]:
    rows = [Row([each.name, each.kind, each.height_m], "fail" if each.height_m < 0 else None) for each in case.openings]
    columns = [Column("Opening"), Column("Kind"), Column("Above the sea", "m", 3)]
    return [Table("Lowest openings, at rest", columns, rows)] if rows else []


def _figures(state: Flooded) -> list[Cell]:
    heel = None if state.heel_deg is None else Worded(state.heel_deg, sided(state.heel_deg, 1))
    return [heel, state.range_deg, state.max_gz_m, state.area_m_rad]


def _result(*states: Flooded) -> str:
    """ "pass", or what fails."""
    failed = [
        state.state if state.state != "afloat" else check.id.rpartition(".")[2]
        for state in states
        for check in state.checks
        if check.status == "fail"
    ]
    return f"{CHECK_WORDS['fail']}: {', '.join(dict.fromkeys(failed))}" if failed else CHECK_WORDS["pass"]


def _record(case: DamageCase) -> dict[str, Any]:
    lists = {"flooded": " ".join(case.flooded), "progressive": " ".join(case.progressive)}
    own = {key: value for key, value in asdict(case).items() if key not in (*_LISTS, *lists)}
    failed = (check.id for state in (case, *case.stages) for check in state.checks if check.status == "fail")
    return {"name": case.name} | lists | own | {"failed": " ".join(dict.fromkeys(failed))}
