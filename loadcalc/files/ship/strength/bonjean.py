"""Reads a table of Bonjean areas."""

from collections.abc import Sequence

from loadcalc.files.table_spec import TableSpec, load_table, table_error, with_axes
from loadcalc.files.tables.layouts.booklet import BONJEAN
from loadcalc.files.tables.table import Table
from loadcalc.files.yaml_tree import Node
from loadcalc.model.curve import Curve
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.strength import Bonjean, Load

_LEAST_SPAN = 0.85  # of the LBP; station numbers taken for metres span far less
_PRINTING = 0.051  # m2 by which rounding may make an area seem to fall
_NOISE = 0.002  # or this share of the greatest area
_WELL_IMMERSED = 0.05  # of the greatest area at that draft
_OVERHANG = 0.02  # of the LBP


def read_bonjean(spec: TableSpec | None, ship: Ship) -> Bonjean | None:
    if spec is None or (table := load_table(spec, BONJEAN, ship.axes)) is None:
        return None
    axes, lbp = with_axes(ship.axes, spec.axes), ship.particulars.lbp
    headings = dict(sorted((axes.x(heading), heading) for heading in table.series))
    rows = _rows_by_draft(spec.place, table)
    if len(headings) < 2 or len(rows) < 2:
        message = "a Bonjean table needs a draft column with two rows or more, and a column for each station's x"
        table_error(spec.place, table, None, message)
        return None
    aft, fore = min(headings), max(headings)
    if min(fore, lbp) - max(aft, 0.0) < _LEAST_SPAN * lbp:
        ends = sorted((axes.booklet_x(0.0), axes.booklet_x(lbp)))
        message = (
            f"the stations run from {min(table.series):g} to {max(table.series):g} m, but the ship from {ends[0]:g} to "
            f"{ends[1]:g} m; head each column with its position in metres, not its number, and check the axes"
        )
        table_error(spec.place, table, None, message)
    noise = max(_PRINTING, _NOISE * max(area or 0.0 for column in table.series.values() for area in column))
    areas = tuple(_areas(spec.place, table, heading, list(rows.values()), noise) for heading in headings.values())
    return Bonjean(tuple(headings), tuple(rows), areas)


def warn_of_lost_ends(place: Node, bonjean: Bonjean, lightship: Sequence[Load], ship: Ship) -> None:
    """Warn if the table stops at a station that is well immersed, while the ship goes on."""
    particulars, stations = ship.particulars, bonjean.stations
    draft = particulars.summer_draft or 0.8 * (particulars.depth or bonjean.drafts[-1])
    areas = [Curve(bonjean.drafts, each).held(draft) for each in bonjean.areas]
    aft, fore = min([stations[0], *(e.aft for e in lightship)]), max([stations[-1], *(e.fore for e in lightship)])
    unplaced = max(0.0, (particulars.loa or 0.0) - (fore - aft))
    for end, word, beyond in ((0, "aft", stations[0] - aft), (-1, "forward", fore - stations[-1])):
        # Length overall that nothing accounts for is at an end where the table stops at the perpendicular.
        stops_short = stations[0] > -0.01 * particulars.lbp if end == 0 else stations[-1] < 1.01 * particulars.lbp
        if areas[end] > _WELL_IMMERSED * max(areas) and beyond + unplaced * stops_short > _OVERHANG * particulars.lbp:
            place.warn(
                f"the Bonjean table stops {word} at a station with {areas[end]:.1f} m2 at a draft of {draft:.1f} m, "
                "but the ship goes on beyond it; add the stations to her end, or their buoyancy is missed"
            )


def _rows_by_draft(place: Node, table: Table) -> dict[float, int]:
    rows: dict[float, int] = {}
    for row, draft in enumerate(table.numbers.get("draft", [])):
        if draft is None:
            table_error(place, table, row, "this row has no draft; add it")
        elif any(areas[rows.setdefault(draft, row)] != areas[row] for areas in table.series.values()):
            table_error(place, table, row, f"draft {draft:g} is repeated with other areas; keep the right row")
    return dict(sorted(rows.items()))


def _areas(place: Node, table: Table, heading: float, rows: list[int], noise: float) -> tuple[float, ...]:
    """A station's areas by rising draft. Empty cells are taken as none while it is still out of the water."""
    areas: list[float] = []
    for row in rows:
        area, below = table.series[heading][row], areas[-1] if areas else 0.0
        if area is None and below:
            table_error(place, table, row, f"station {heading:g} has no area; above the deck, repeat its last one")
        elif area is not None and area < below - noise:
            message = f"station {heading:g} has {area:g} m2, less than {below:g} m2 at a lighter draft; check both"
            table_error(place, table, row, message)
        areas.append(below if area is None else max(area, below))
    return tuple(areas)
