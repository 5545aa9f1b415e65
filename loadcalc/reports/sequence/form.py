"""The loading or unloading plan of the BLU Code, appendix 2: one sheet for the ship and the terminal to sign."""

from collections.abc import Iterator

from msgspec.structs import replace

from loadcalc.model.plan.clock import clock
from loadcalc.model.plan.results import PlanResult
from loadcalc.reports.check_blocks import trouble_blocks
from loadcalc.reports.document import Cell, Column, Document, Row, Table
from loadcalc.reports.sequence.report import sequence_document
from loadcalc.reports.sequence.tables import plan_table
from loadcalc.sequence.wording import with_its_time

_STEPS_ON_ONE_PAGE = 20
_BLANK = "." * 24
_AGREEMENT = "No change from this plan without the agreement of the master and the terminal."


def form_document(result: PlanResult) -> Document:
    whole, steps = sequence_document(result), plan_table(result)
    changes = [hold.change_t for hold in result.holds()]
    work = "Loading" if changes and min(changes) >= 0 else "Unloading" if changes and max(changes) <= 0 else None
    notes = [*steps.notes, f"BM and SF are percent of permissible. {_AGREEMENT if changes else ''}".strip()]
    return replace(
        whole,
        title=f"{work} plan" if work else whole.title,
        blocks=[
            _head(result),
            *trouble_blocks([with_its_time(each, result.plan) for each in result.checks], result.warnings),
            replace(steps, title=None, notes=[" ".join(notes)]),
            *([_totals(result)] if changes else []),
        ],
        always_signed=True,
        layout="sheet" if len(result.schedule.steps) <= _STEPS_ON_ONE_PAGE else "sideways",
    )


def _head(result: PlanResult) -> Table:
    columns, cells = zip(*_particulars(result), strict=True)
    return Table(None, columns, [Row(cells)])


def _particulars(result: PlanResult) -> Iterator[tuple[Column, Cell]]:
    """What is not known is left blank, to be filled in by hand."""
    plan, first, last = result.plan, result.log[0], result.log[-1]
    yield from ((Column(key.capitalize()), plan.heading.get(key, _BLANK)) for key in ("port", "berth", "cargo"))
    yield Column("Start"), clock(plan, 0.0) or _BLANK
    yield Column("Stowage factor", "m3/t", 3), 1 / plan.cargo_density if plan.cargo_density else ""
    for title, rate in (("Cargo rate", plan.cargo_rate), ("Ballast rate", plan.ballast_rate)):
        yield Column(title, "t/h" if rate is None or rate.measure == "mass" else "m3/h", 0), rate.amount if rate else ""
    yield Column("Dock water", "t/m3", 4 if round(plan.water_density * 1e4) % 10 else 3), plan.water_density
    yield Column("Max draft", "m", 2), plan.limits.max_draft or ""
    yield Column("Max air draft", "m", 2), plan.limits.max_air_draft or ""
    yield Column("Ballast at start", "t", 0), first.ballast_t
    yield Column("Ballast at end", "t", 0), last.ballast_t


def _totals(result: PlanResult) -> Table:
    """A column for each hold, as the Code's form has them."""
    holds = result.holds()
    masses = {
        "Before": [hold.before_t for hold in holds],
        "Change": [hold.change_t for hold in holds],
        "After": [hold.after_t for hold in holds],
    }
    if not any(masses["Before"]):
        masses = {"Loaded": masses["After"]}
    pours = [hold.pours for hold in holds]
    rows = [Row([label, *values, sum(values)]) for label, values in masses.items()]
    columns = [Column("Hold totals"), *(Column(name, "t", 0) for name in (*(hold.id for hold in holds), "Total"))]
    return Table(None, columns, [*rows, Row(["Pours", *map(str, [*pours, sum(pours)])])])
