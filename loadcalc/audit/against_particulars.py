"""The hydrostatic table against the ship's dimensions and lightship."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median

import numpy as np

from loadcalc.audit.findings import Finding, Severity
from loadcalc.audit.papers import Papers
from loadcalc.model.ship.booklet import HydrostaticTable, forward_move_of_lcf
from loadcalc.stages.hydrostatics import REQUIRED_COLUMNS

_KIND = "hydrostatics"


def check_particulars(papers: Papers) -> Iterator[Finding]:
    ship = papers.ship
    if ship.particulars.loa and ship.particulars.loa < ship.particulars.lbp:
        yield papers.in_description("particulars.loa", "warning", "is less than the LBP; are the two swapped?")
    if ship.imo and not _is_an_imo_number(ship.imo):
        yield papers.in_description("imo", "warning", f"{ship.imo} is not seven digits that end in their check digit")
    table = papers.level_table()
    if table is None and not papers.root.get("hull"):
        yield papers.in_description(
            "hydrostatics", "warning", "she has no table or hull, so her drafts cannot be found"
        )
    if ship.hydrostatics and table:
        yield from _check_deadweight(papers)
        yield from _check_density(papers, ship.hydrostatics.density)
        yield from _check_coefficients(papers, table, ship.hydrostatics.density)
        yield from _check_range(papers, table)
        yield from _check_direction(papers, table)
        yield from _check_columns(papers, table)
        yield from _check_way_of_trim(papers, ship.hydrostatics.tables)


def _is_an_imo_number(text: str) -> bool:
    """
    >>> _is_an_imo_number("IMO 9307578"), _is_an_imo_number("9307587")
    (True, False)
    """
    digits = [int(letter) for letter in text if letter.isdecimal()]
    return len(digits) == 7 and sum(digit * (7 - place) for place, digit in enumerate(digits[:6])) % 10 == digits[6]


def _pairs(papers: Papers, one: str, other: str) -> list[tuple[float, float]]:
    numbers = papers.tables[_KIND].numbers
    return [(a, b) for a, b in zip(numbers.get(one, []), numbers.get(other, []), strict=False) if a and b]


def _check_deadweight(papers: Papers) -> Iterator[Finding]:
    stated, pairs = papers.ship.lightship_mass, _pairs(papers, "displacement", "deadweight")
    if stated and pairs:
        implied = round(median(displacement - deadweight for displacement, deadweight in pairs), 1)
        if (apart := abs(implied - stated)) > 1 + 0.0005 * stated:
            message = (
                f"{stated:g} t is not the {implied:g} t by which the table's displacement exceeds its deadweight; "
                "use the figure of the last inclining or lightweight survey"
            )
            # A lightship may have been resurveyed since the table was printed, but not by much.
            severity: Severity = "error" if apart > 0.02 * stated else "warning"
            yield papers.in_description("lightship.mass", severity, message, implied)


def _check_density(papers: Papers, stated: float) -> Iterator[Finding]:
    for one, other, factor in (("displacement", "volume", 1), ("tpc", "waterplane_area", 100)):
        if pairs := _pairs(papers, one, other):
            implied = round(factor * median(a / b for a, b in pairs), 3)
            rounding = 10.0 ** -papers.tables[_KIND].decimals(one) / median(a for a, _ in pairs)
            # Shell plating and appendages add up to about 1 % to a moulded volume.
            if abs(implied / stated - 1) > 0.015 + rounding:
                message = f"is {stated:g} t/m3, but {one} over {other.replace('_', ' ')} gives {implied:g}"
                yield papers.in_description("hydrostatics.density", "warning", message, implied)
                return


def _check_coefficients(papers: Papers, table: HydrostaticTable, density: float) -> Iterator[Finding]:
    """Each column, over what a box of her length and breadth would have, lies in a known range.

    The ranges run from a very fine hull to a box with overhangs. A wrong unit falls far outside.
    """
    particulars, drafts = papers.ship.particulars, table.columns["displacement"].xs
    length, breadth = particulars.lbp, particulars.breadth or np.nan
    draft = min(max(particulars.summer_draft or drafts[len(drafts) * 3 // 4], drafts[0]), drafts[-1])
    row = {name: value for name, curve in table.columns.items() if (value := curve.at(draft))}
    if draft <= 0 or "displacement" not in row:
        return
    volume, tpc = row["displacement"] / density, row.get("tpc", np.nan)
    block = volume / (length * breadth * draft)
    inertia = (row.get("km", np.nan) - row.get("kb", 0.53 * draft)) * volume / (length * breadth**3 / 12)
    for column, name, value, low, high in (
        ("displacement", "a block coefficient", block, 0.15, 1.08),
        ("tpc", "a waterplane coefficient", 100 * tpc / density / (length * breadth), 0.25, 1.12),
        ("mtc", "a lengthwise inertia, over a box's,", 12 * row.get("mtc", np.nan) / (tpc * length), 0.4, 1.35),
        ("km", "a transverse inertia, over a box's,", inertia, 0.2, 1.15),
    ):
        if value < low or value > high:
            message = (
                f"gives {name} of {value:.2f} at draft {draft:.2f}, where hulls have {low:g} to {high:g}; "
                "check the column's unit, and the lbp and breadth"
            )
            yield papers.in_heading(
                _KIND, column, "error" if value > 1.25 * high or value < low / 2 else "warning", message
            )
    if abs(block / row.get("cb", np.nan) - 1) > 0.08:
        message = f"is {row['cb']:.3f} at draft {draft:.2f}, but the displacement, lbp and breadth give {block:.3f}"
        yield papers.in_heading(_KIND, "cb", "warning", message)


def _check_range(papers: Papers, table: HydrostaticTable) -> Iterator[Finding]:
    ship, displacement = papers.ship, table.columns["displacement"]
    summer, deepest = ship.particulars.summer_draft, displacement.xs[-1]
    if summer and summer > deepest + 1e-6:
        message = f"{summer:g} m is beyond the table's last draft, {deepest:g} m; add the rows to load her to her marks"
        yield papers.in_description("particulars.summer_draft", "warning", message)
    loaded = (displacement.at(summer) if summer else None) or displacement.ys[-1]
    if ship.lightship_mass and ship.lightship_mass >= loaded:
        message = f"{ship.lightship_mass:g} t leaves no deadweight: she displaces {loaded:.0f} t at most"
        yield papers.in_description("lightship.mass", "error", message)


def _check_direction(papers: Papers, table: HydrostaticTable) -> Iterator[Finding]:
    if moved := forward_move_of_lcf(table, papers.ship.particulars.lbp):
        message = (
            f"moves {moved:.1f} m forward as she sinks, where on most ships it moves aft; "
            "check `x_positive` in the axes against the booklet"
        )
        yield papers.in_heading(_KIND, "lcf", "warning", message)


def _check_columns(papers: Papers, table: HydrostaticTable) -> Iterator[Finding]:
    """A ship that is only surveyed has no lightship centre, and needs less."""
    if papers.ship.lightship:
        for name in (each for each in REQUIRED_COLUMNS if each not in table.columns):
            message = f"is missing, and `calc` needs it; add it{', or kb and bm' * (name == 'km')}"
            yield papers.in_heading(_KIND, name, "error", message)


def _check_way_of_trim(papers: Papers, tables: tuple[HydrostaticTable, ...]) -> Iterator[Finding]:
    moves = []
    for by_the_head, by_the_stern in pairwise(each.columns.get("lcb") for each in tables):
        if by_the_head and by_the_stern:
            draft = min(by_the_head.xs[-1], by_the_stern.xs[-1])
            moves.append(by_the_stern.held(draft) - by_the_head.held(draft))
    if moves and min(moves) > 0:
        message = "the LCB moves forward as she trims by the stern; check `trim_positive` and `x_positive` in the axes"
        yield papers.in_heading(_KIND, "trim", "error", message)
