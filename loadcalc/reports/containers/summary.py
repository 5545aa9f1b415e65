"""A stow's totals and faults, for `calc` and for `bays`."""

from collections.abc import Iterator

from loadcalc.model.axes import Axes
from loadcalc.model.results.stowage import Stowage
from loadcalc.model.wording import x_axis_in_words
from loadcalc.reports.document import Block, Column, Fact, Facts, Row, Table
from loadcalc.reports.positions import x_cell

_SUMS = (Column("Boxes", decimals=0), Column("TEU", decimals=0), Column("Mass", "t", 1))
_MOST_FAULTS = 200


def stow_blocks(stowage: Stowage, axes: Axes | None) -> list[Block]:
    ports = [Row([each.port or "Not given", each.count, each.teu, each.mass_t]) for each in stowage.totals.ports]
    is_by_port = any(each.port for each in stowage.totals.ports)
    return [
        Facts("Containers", list(_facts(stowage, axes))),
        *([Table("By port of discharge", [Column("Port"), *_SUMS], ports)] if is_by_port else []),
        *([_faults_table(stowage)] if stowage.totals.faults else []),
    ]


def bays_table(stowage: Stowage) -> Table:
    rows = [Row([f"{each.bay:02}", each.count, each.teu, each.mass_t]) for each in stowage.totals.bays]
    return Table("By bay", [Column("Bay"), *_SUMS], rows)


def _facts(stowage: Stowage, axes: Axes | None) -> Iterator[Fact]:
    totals, stow, call = stowage.totals, stowage.stow, stowage.stow.call
    if stow.path:
        yield Fact("File", stow.path.name)
    ports = " to ".join(filter(None, (call.port, call.next_port)))
    if voyage := ", ".join(filter(None, (call.vessel, call.voyage and f"voyage {call.voyage}", ports))):
        yield Fact("Sent for", voyage)
    yield Fact("Boxes", totals.count, decimals=0)
    yield Fact("TEU", totals.teu, decimals=0)
    yield Fact("Mass", totals.mass_t, "t", 1)
    if totals.breakbulk_t:
        yield Fact("Of which breakbulk", totals.breakbulk_t, "t", 1)
    kinds = {
        "Weighed by VGM": totals.vgm,
        "Empty": totals.empty,
        "Live reefers": totals.reefers,
        "With dangerous goods": totals.dangerous,
        "Out of gauge": totals.out_of_gauge,
    }
    yield from (Fact(label, count, decimals=0) for label, count in kinds.items() if count)
    if axes and stowage.slots and totals.mass_t:
        tcg = totals.tcg_m or 0.0
        yield Fact("LCG", x_cell(totals.lcg_m, axes), "m", 2, x_axis_in_words(axes))
        yield Fact("TCG", abs(tcg), "m", 2, ("to port" if tcg < 0 else "to starboard") if round(tcg, 2) else "")
        yield Fact("VCG", totals.vcg_m, "m", 2, f"each box at {stowage.slots.vcg_percent:g} % of its real height")
    for side in stowage.windage:
        yield Fact("Side area on deck", side.area, "m2", 1, f"with its centre {side.z:.2f} m above the baseline")


def _faults_table(stowage: Stowage) -> Table:
    faults = stowage.totals.faults
    rows = [Row([each.position, each.check.partition(".")[2], each.text], "fail") for each in faults[:_MOST_FAULTS]]
    notes = [f"{len(faults) - len(rows):,} more are in the JSON result."] if len(faults) > len(rows) else []
    return Table("Faults in the stow", [Column("Position"), Column("Check"), Column("Fault")], rows, notes)
