"""The survey sheet: each step from the draft readings to the net displacement."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from loadcalc.model.condition.reading import Reading, Side, Station
from loadcalc.model.ship.ship import Ship
from loadcalc.model.survey.results import ReadingFigures
from loadcalc.model.wording import figure, sided
from loadcalc.reports.document import Cell, Column, Row, Table, Tone, Worded
from loadcalc.reports.unit_system import is_imperial

_ENDS = {"fwd": "Forward", "mid": "Midship", "aft": "Aft"}
_ORIGINS = {"fwd": "FP", "mid": "midship", "aft": "AP"}


class SheetColumn(NamedTuple):
    """The initial or the final reading, with the figures calculated from it."""

    title: str
    reading: Reading
    figures: ReadingFigures


class Sheet:
    """Builds the table a line at a time."""

    def __init__(self, columns: Sequence[SheetColumn], weight: str) -> None:
        self.columns = columns
        self.weight = weight  # what her table gives
        self.rows: list[Row] = []
        self.formulas: list[str] = []

    def start(self, title: str) -> None:
        self.rows.append(Row([title.upper(), "", *("" for _ in self.columns)], "strong"))

    def add(self, label: str, unit: str, cells: Sequence[Cell], decimals: int = 3, tone: Tone | None = None) -> None:
        """A line that is empty in every column is left out."""
        if any(cell is not None for cell in cells):
            shown = [Worded(cell, figure(cell, decimals)) if isinstance(cell, float) else cell for cell in cells]
            self.rows.append(Row([label, unit, *shown], tone))

    def figures(self, key: str, shown: Callable[[float], Cell] = float) -> list[Cell]:
        values = [getattr(column.figures, key) for column in self.columns]
        return [None if value is None else shown(value) for value in values]


def survey_sheet(ship: Ship, columns: Sequence[SheetColumn], *, is_by_deadweight: bool = False) -> Table:
    sheet = Sheet(columns, "deadweight" if is_by_deadweight else "displacement")
    _add_readings(sheet)
    _add_drafts(sheet, ship)
    _add_table_values(sheet, ship)
    _add_displacement(sheet, ship)
    _add_deductibles(sheet)
    sheet.start("What a misreading is worth")
    sheet.add("1 cm of draft", "t", sheet.figures("tonnes_per_cm"), 2)
    sheet.add("0.001 t/m3 of density", "t", sheet.figures("tonnes_per_density_point"), 2)
    headings = [Column("Item"), Column("Unit"), *(Column(each.title, decimals=3) for each in columns)]
    return Table("Survey sheet", headings, sheet.rows, [" ".join(sheet.formulas)])


def _add_deductibles(sheet: Sheet) -> None:
    sheet.start("Deductibles")
    by_column = [_deductibles(column.figures) for column in sheet.columns]
    for name in dict.fromkeys(name for masses in by_column for name in masses):
        sheet.add(name[1], "t", [masses.get(name) for masses in by_column])
    sheet.add("Total deductibles", "t", sheet.figures("deductibles_t"))
    sheet.add(f"Net {sheet.weight}", "t", sheet.figures("net_displacement_t"), tone="strong")


def _deductibles(figures: ReadingFigures) -> dict[tuple[str, str], float]:
    masses = {
        ("tanks", f"{group.replace('-', ' ').capitalize()}, in tanks"): mass
        for group, mass in figures.tank_mass_by_group.items()
    }
    return masses | {("given", name): mass for name, mass in figures.deductibles.items()}


def _signed(value: float, decimals: int = 3) -> Cell:
    return Worded(value, ("+" if round(value, decimals) > 0 else "") + figure(value, decimals))


def _with_direction(value: float, positive: str, negative: str) -> Cell:
    word = "" if round(value, 3) == 0 else f" {positive if value > 0 else negative}"
    return Worded(value, f"{abs(value):.3f}{word}")


def _stations(columns: Sequence[SheetColumn], end: str) -> list[Station]:
    return [getattr(column.reading, end) for column in columns]


def _add_readings(sheet: Sheet) -> None:
    columns = sheet.columns
    sheet.start("Draft readings")
    sheet.add("Time", "", [column.reading.time or None for column in columns])
    sides = [side for end in _ENDS for station in _stations(columns, end) for side in (station.port, station.starboard)]
    deck_lines = {round(side.deck_line, 6) for side in sides if side and side.deck_line}
    if len(deck_lines) == 1:
        sheet.add("Deck line above the keel", "m", [*deck_lines] * len(columns))
    for end, name in _ENDS.items():
        stations = _stations(columns, end)
        for side in ("port", "starboard") if any(station.is_read for station in stations) else ():
            read: list[Side | None] = [getattr(station, side) if station.is_read else None for station in stations]
            sheet.add(f"{name} freeboard, {side}", "m", [each.freeboard if each else None for each in read])
            if len(deck_lines) > 1:
                sheet.add(f"{name} deck line, {side}", "m", [each.deck_line if each else None for each in read])
            sheet.add(f"{name}, {side}", "m", [each.draft if each else "not read" for each in read])
        of_what = "" if any(station.is_read for station in stations) else " of the ends"
        sheet.add(f"{name}, mean{of_what}", "m", [station.mean for station in stations], 4)
    sheet.add(
        "Apparent trim", "m", sheet.figures("apparent_trim_m", lambda trim: _with_direction(trim, "stern", "head"))
    )
    sheet.add("List", "deg", sheet.figures("list_deg", lambda heel: Worded(heel, sided(heel))))


def _add_drafts(sheet: Sheet, ship: Ship) -> None:
    columns, keel = sheet.columns, ship.particulars.keel_thickness
    sheet.start("Drafts at the perpendiculars")
    is_corrected = any(station.distance or station.marks for end in _ENDS for station in _stations(columns, end))
    for end, name in _ENDS.items() if is_corrected else ():
        stations = _stations(columns, end)
        sheet.add(f"{name} marks used", "", [station.marks or None for station in stations])
        distances = [_with_direction(station.distance, "fwd", "aft") for station in stations]
        sheet.add(f"{name} marks, from {_ORIGINS[end]}", "m", distances)
    sheet.add("Length between marks", "m", sheet.figures("length_between_marks_m"))
    for end, name in _ENDS.items():
        corrected = [getattr(column.figures, f"extreme_draft_{end}_m") for column in columns]
        changes = [_signed(draft - at.mean, 4) for draft, at in zip(corrected, _stations(columns, end), strict=True)]
        sheet.add(f"{name} correction", "m", changes if is_corrected else [])
        sheet.add(f"{name} draft, {name[0]}", "m", corrected, 4)
    sheet.add("Trim", "m", sheet.figures("trim_m", lambda trim: _with_direction(trim, "stern", "head")))
    hogs = zip(sheet.figures("hog_m", lambda hog: _with_direction(hog, "hog", "sag")), columns, strict=True)
    sheet.add("Deflection", "m", [hog if column.reading.mid.is_read else "not measured" for hog, column in hogs])
    if keel:
        sheet.add("Mean of means, extreme", "m", sheet.figures("extreme_mean_of_means_m"), 4)
        sheet.add("Keel thickness", "m", [-keel] * len(columns), 4)
    sheet.add(f"Mean of means{', moulded' if keel else ''}", "m", sheet.figures("mean_of_means_m"), 4, "strong")
    rule = "(F + 6 M + A) / 8" if columns[0].reading.mean_of_means == "6/8" else "(F + 4 M + A) / 6"
    sheet.formulas += [
        "Correction = marks' distance forward x apparent trim / length between marks.",
        f"Trim = A - F. Hog = (F + A) / 2 - M. Mean of means = {rule}.",
    ]


def _add_table_values(sheet: Sheet, ship: Ship) -> None:
    columns, midship = sheet.columns, ship.particulars.lbp / 2
    sheet.start("From the hydrostatic tables")
    booklets = [column.reading.booklet for column in columns]
    sheet.add("Booklet read at", "m", [booklet.draft if booklet else None for booklet in booklets])
    sheet.add("Density of the tables", "t/m3", sheet.figures("table_density_t_m3"), 4)
    sheet.add("TPC", "t/cm", sheet.figures("tpc_t_cm"))
    if ship.axes.x_origin != "midship":
        label = f"LCF, {ship.axes.x_positive} of {ship.axes.x_origin.upper()}"
        sheet.add(label, "m", sheet.figures("lcf_m", ship.axes.booklet_x))
    sheet.add(
        "LCF, from midship", "m", sheet.figures("lcf_m", lambda lcf: _with_direction(lcf - midship, "fwd", "aft"))
    )
    sheet.add("MTC 0.5 m deeper", "t.m/cm", sheet.figures("mtc_above_tm_cm"))
    sheet.add("MTC 0.5 m lighter", "t.m/cm", sheet.figures("mtc_below_tm_cm"))
    sheet.add("MTC change over 1 m", "t.m/cm", sheet.figures("mtc_change_tm_cm"))
    if any(column.reading.mid.deeper_to_starboard for column in columns):
        sheet.add("TPC, port side", "t/cm", sheet.figures("tpc_port_t_cm"))
        sheet.add("TPC, starboard side", "t/cm", sheet.figures("tpc_starboard_t_cm"))


def _add_displacement(sheet: Sheet, ship: Ship) -> None:
    columns = sheet.columns
    sheet.start(sheet.weight)
    if any(column.figures.draft_adjustment_t for column in columns):
        as_read = [column.figures.table_displacement_t - column.figures.draft_adjustment_t for column in columns]
        sheet.add("Displacement as read", "t", as_read)
        sheet.add("To the mean of means, by TPC", "t", sheet.figures("draft_adjustment_t", _signed))
    sheet.add(f"Table {sheet.weight}", "t", sheet.figures("table_displacement_t"))
    no_lcf = [each.lcf_m is None and abs(each.trim_m) > 0.001 for _, _, each in columns]
    is_trimmed = bool(ship.hydrostatics and ship.hydrostatics.tables[1:])
    for order in ("first", "second"):
        made = zip(sheet.figures(f"{order}_trim_correction_t", _signed), no_lcf, strict=True)
        cells = ["not made" if is_lacking and not is_trimmed else cell for cell, is_lacking in made]
        sheet.add(f"{order.capitalize()} trim correction", "t", cells)
    sheet.add("List correction", "t", sheet.figures("list_correction_t", _signed))
    sheet.add("Corrected for trim and list", "t", sheet.figures("corrected_displacement_t"))
    sheet.add("Dock water density", "t/m3", sheet.figures("water_density_t_m3"), 4)
    sheet.add("Density correction", "t", sheet.figures("density_correction_t", _signed))
    sheet.add(f"{sheet.weight.capitalize()} in dock water", "t", sheet.figures("displacement_t"), tone="strong")
    # The same formulas in feet and long tons. The change of MTC is over a metre in both.
    tpc, mtc, first, second, heel = ("TPI", "MTI", 12, 1.8288, 0.72) if is_imperial() else ("TPC", "MTC", 100, 50, 6)
    sheet.formulas += [
        f"First trim = {first} x {tpc} x trim x LCF aft of midship / LBP, with LBP {ship.particulars.lbp:g} m.",
        f"Second trim = {second} x trim x trim x {mtc} change / LBP.",
        f"List = {heel} x difference of the midship drafts x difference of their {tpc}s.",
        f"Density = corrected {sheet.weight} x (dock density / table density - 1).",
    ]
