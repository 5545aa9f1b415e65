"""What the titles above a table say of it: its water, its trim, its units. None of that may pass unheeded."""

import re

from loadcalc.files.numbers import directed, readings, tidied
from loadcalc.files.tables.grids import GridRow
from loadcalc.files.tables.headings import Heading, unit_of
from loadcalc.files.tables.table import Flaw, Layout, Table
from loadcalc.files.tables.units import OUR_UNITS, UNITS
from loadcalc.files.tables.water import WEIGHED_COLUMNS, density_in_title
from loadcalc.model.axes import Directed

_TRIM = (
    r"(?i)\btrim\b(?: ?\(m\))?[ :=]{0,4}([-+]?[0-9]+(?:[.,][0-9]+)?) ?(cm|mm|m|ft|deg\w*|°)?(?![a-z])"
    r" ?\(?((?:by (?:the )?)?(?:stern|aft|bow|head|fwd|forward|a|f)\b(?! ?\+| pos))?"
)
_SIDE_FIRST = r"(?i)\btrim (by (?:the )?(?:stern|bow|head)|aft|fwd|forward)[ :=]{1,3}([0-9][0-9.,]*(?: ?[cm]?m\b)?)"
_OTHER_UNIT = r"(?i)\b(feet|long tons?)\b|(?:\bin |[(\[])(ft|lt|cm|mm|(?:centi|milli)met(?:re|er)s|lit(?:re|er)s)\b"
_BY_THE_HEAD = r"(?i)\bby (?:the )?(?:head|bow)\b"
_A_SIGN = r"(?i)[-+−]|\b(?:pos|neg|plus|minus)"


def _text(row: GridRow) -> str:
    return tidied(" ".join(filter(None, row.cells))[:300])


def _without_comments(titles: list[GridRow]) -> list[GridRow]:
    """The title rows, without the user's comments."""
    return [row for row in titles if not row.cells[0].startswith(("#", "//"))]


def titled_trim(row: GridRow) -> float | None:
    """The trim, in metres, that a title such as "Trim = 50 cm by the stern" gives to the rows below it."""
    text = re.sub(_SIDE_FIRST, r"trim \2 \1", _text(row))
    found = re.search(_TRIM, text)
    if found is None or re.search(r"(?i)(?:change|to) trim", text):
        return 0.0 if re.search(r"(?i)even keel", text) else None
    size = UNITS["trim"].get((found[2] or "m").lower())
    if size is None:
        return None
    metres = readings(found[1])[0] * size
    return directed(f"{abs(metres):.4f} {found[3]}", "FA") if found[3] else metres


def trims_in_titles(table: Table, layout: Layout, titles: list[GridRow]) -> list[Flaw]:
    """Rows with no trim column are taken as on an even keel, so a title must not say otherwise."""
    if "trim" in table.numbers or all(column.name != "trim" for column in layout.columns):
        return []
    message = "this line gives a trim, but the table has no trim column; add one, or run `loadcalc ship import`"
    return [Flaw(row.line, None, _text(row), message) for row in _without_comments(titles) if titled_trim(row)][:1]


def titled_density(headings: list[Heading], titles: list[GridRow]) -> dict[str, str]:
    """The density that the titles give to the table's masses, if they give just one."""
    if all(each.key not in WEIGHED_COLUMNS for each in headings):
        return {}
    said = {density for row in _without_comments(titles) if (density := density_in_title(_text(row)))}
    return {"density": said.pop()} if len(said) == 1 else {}


def units_in_titles(headings: list[Heading], titles: list[GridRow]) -> list[Flaw]:
    """Report columns with no unit under a title such as "KN in cm", unless a heading explains the title."""
    columns = [(each, UNITS[each.column.quantity]) for each in headings if each.column]
    for row in titles:
        for found in re.finditer(_OTHER_UNIT, _text(row)):
            if _is_midship_coefficient(found):
                continue
            unit = re.sub(r"^([cm])(?:enti|illi).*", r"\1m", unit_of(found[1] or found[2]))
            alike = [each for each, units in columns if unit in units]
            accounted = any(each.unit and each.factor == units.get(unit) for each, units in columns)
            unsure = next((each for each in alike if not each.unit), None)
            if unsure and unsure.column and not accounted:
                message = (
                    f'this line says "{found[1] or found[2]}", but "{unsure.text}" has no unit; give each heading '
                    f"its own, such as ({unit}) or ({OUR_UNITS[unsure.column.quantity]})"
                )
                return [Flaw(row.line, None, found[0], message)]
    return []


def _is_midship_coefficient(found: re.Match[str]) -> bool:
    return (found[2] or "").lower() == "cm" and "coef" in found.string[: found.start()].lower()[-15:]


def sides_in_titles(headings: list[Heading], titles: list[GridRow]) -> list[Flaw]:
    """Report trims with no sign under a title which says that some of them are by the head."""
    trims = [
        each.key for each in headings if isinstance(each.key, float) and each.column and each.column.name == "trim"
    ]
    if not any(trims) or any(trim < 0 or isinstance(trim, Directed) for trim in trims):
        return []
    message = "this line speaks of trim by the head, but no trim has a sign; head each as in 0.5 F or 0.5 A"
    said = (row for row in titles if re.search(_BY_THE_HEAD, _text(row)) and not re.search(_A_SIGN, _text(row)))
    return [Flaw(row.line, None, _text(row), message) for row in said][:1]
