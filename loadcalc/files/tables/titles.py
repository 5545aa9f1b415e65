"""What the titles above a table say of it: its water, its trim, its units. None of that may pass unheeded."""

import re

from loadcalc.files.tables.grids import GridRow
from loadcalc.files.tables.headings import Heading, unit_of
from loadcalc.files.tables.table import Flaw, Layout, Table
from loadcalc.files.tables.units import OUR_UNITS, UNITS
from loadcalc.files.tables.water import WEIGHED_COLUMNS, density_in_title
from loadcalc.files.values.numbers import directed, readings, tidied
from loadcalc.model.axes import Directed

_SIDE = r"by (?:the )?(?:stern|bow|head)|aft|fwd|forward"
_TRIM = (
    r"(?i)\btrim\b(?: ?\(m\))?[ :=]{0,4}([-+]?[0-9]+(?:[.,][0-9]+)?) ?(cm|mm|m|ft|deg\w*|°)?(?![a-z])"
    r" ?\(?((?:by (?:the )?)?(?:stern|aft|bow|head|fwd|forward|a|f)\b(?! ?\+| pos))?"
)
_SIDE_FIRST = rf"(?i)\btrim[ :=]{{1,3}}({_SIDE})[ :=]{{1,3}}([0-9][0-9.,]*(?: ?(?:[cm]?m\b|ft\b|deg\w*|°))?)"
_SIZE_FIRST = rf"(?i)(?<![\w.,])([0-9][0-9.,]* ?(?:[cm]?m|ft)) (?:of )?trim ({_SIDE})\b"
_UNIT_FIRST = r"(?i)\btrim[ ,]{0,2}[(\[]?([cm]?m|ft|deg\w*|°)[)\]]?[ :=]{1,4}([-+]?[0-9][0-9.,]*)(?: ?\1\b)?"
_SIGN_FIRST = rf"(?i)\btrim ?\((?:\+|positive) ?({_SIDE})\)[ :=]{{0,4}}([-+]?)([0-9][0-9.,]*(?: ?[cm]?m\b)?)"
_OTHER_UNIT = (
    r"(?i)\b((?:cubic )?feet|long tons?|barrels|gallons)\b|(?:\bin |[(\[]|units? ?[:=] ?)"
    r"(ft[23²³]?|cu\.? ?ft|bbls?|lt|cm|mm|(?:centi|milli)met(?:re|er)s|lit(?:re|er)s?|ltrs?)\b"
)
_VOLUMES = {"cu": "ft3", "b": "bbl", "gal": "usgal", "lit": "l", "ltr": "l"}
_MULTIPLE = r"(?i)(?<![a-z0-9])(?<![0-9] )[x×*] ?(?:10{2,}\b|10\^[0-9]|10[²³⁴⁶])|\bthousands\b"
_NEWTONS = r"(?<![A-Za-z])([kK][nN]|MN)(?:[ .·*-]?m)?(?![A-Za-z])"
_AT_HEELS = r"(?i)\b(?:(?:heel|list) (?:angles?|(?:in |\()deg\w*)|angles? of (?:heel|list))\b(?![ ):=]*0)"
_IN_TONNES = r"(?i)\bin (?:metric )?ton(?:ne)?s\b"
_LONGEST_TITLE = 70  # characters; a longer line is prose
_NOT_ITS_TRIM = r"(?i)(?:change|to|max(?:imum|\.)?|permi\w+|allowable) trim"
_BY_THE_HEAD = r"(?i)\bby (?:the )?(?:head|bow)\b"
_A_SIGN = r"(?i)[-+−]|\b(?:pos|neg|plus|minus)"


def _text(row: GridRow) -> str:
    return tidied(" ".join(filter(None, row.cells))[:300])


def _without_comments(titles: list[GridRow]) -> list[GridRow]:
    """The title rows, without the user's comments."""
    return [row for row in titles if not row.cells[0].startswith(("#", "//"))]


def _with_trim_first(row: GridRow) -> str:
    """The title with any trim in it in one order: the word, the size, its unit and its side."""
    text = re.sub(_SIDE_FIRST, r"trim \2 \1", _text(row))
    if len(text) < _LONGEST_TITLE:
        text = re.sub(r"(?i)\b(?:for|at) (?:a )?trim of\b", "trim", text)
    if not re.search(_TRIM, text):
        text = re.sub(_SIZE_FIRST, r"trim \1 \2", re.sub(_UNIT_FIRST, r"trim \2 \1", text))
    return re.sub(_SIGN_FIRST, _trim_by_its_sign, text)


def _trim_by_its_sign(found: re.Match[str]) -> str:
    is_aft = bool(re.search("(?i)stern|aft", found[1])) != (found[2] == "-")
    return f"trim {found[3]} {'aft' if is_aft else 'fwd'}"


def titled_trim(row: GridRow) -> float | None:
    """The trim, in metres, that a title such as "Trim = 50 cm by the stern" gives to the rows below it."""
    text = _with_trim_first(row)
    found = re.search(_TRIM, text)
    if found is None or re.search(_NOT_ITS_TRIM, text):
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
    limits = [each for each in headings if str(each.key).startswith(("shear_", "hog_", "sag_"))]
    bare = next((each for each in limits if not each.unit and each.text != each.key), None)
    for row in titles:
        if bare and not row.cells[0].startswith(("#", "//")) and (force := newtons_in(_text(row))):
            message = f'this line says "{force}", but "{bare.text}" has no unit; give each heading its own'
            return [Flaw(row.line, None, force, message)]
        if limits and (multiple := re.search(_MULTIPLE, _text(row))) and all(each.factor < 100 for each in limits):
            message = f'this line says "{multiple[0]}"; give the limits in full, or import with it in each heading'
            return [Flaw(row.line, None, multiple[0], message)]
        for found in re.finditer(_OTHER_UNIT, _text(row)):
            is_the_trims = re.search(r"(?i)trim ?$", found.string[: found.start()]) and titled_trim(row) is not None
            if is_the_trims or _is_midship_coefficient(found):
                continue
            unit = re.sub(r"^([cm])(?:enti|illi).*", r"\1m", unit_of(found[1] or found[2]))
            unit = next((short for start, short in _VOLUMES.items() if unit.startswith(start)), unit)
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


def newtons_in(title: str) -> str:
    """The unit of force that a title gives, if it is not the tonne.

    >>> newtons_in("Unit: kN, kN-m"), newtons_in("Moments in MNm"), newtons_in("Known limits")
    ('kN', 'MN', '')
    """
    found = re.search(_NEWTONS, title)
    return found[1] if found else ""


def misfits_in_titles(headings: list[Heading], titles: list[GridRow], layout: Layout) -> list[Flaw]:
    """Report titles by which the table is not what it would be taken for: upright, in m3, and with trims in metres."""
    numbered = [each for each in headings if isinstance(each.key, float) and each.column]
    is_bare = bool(numbered) and layout.kind == "soundings" and not any(re.search("[A-Za-z]", e.text) for e in numbered)
    titles = _without_comments(titles)
    about = " ".join(map(_text, titles))
    has_trims = any(column.name == "trim" for column in layout.columns)
    for row in titles:
        text, message = _with_trim_first(row), ""
        trim = re.search(_TRIM, text)
        is_angle = trim and (trim[2] or "").lower().startswith(("deg", "°")) and readings(trim[1])[0]
        if (has_trims and is_angle) or (is_bare and re.search(r"(?i)\btrims? (?:angles? )?(?:in |[(\[])deg", text)):
            message = "this line gives trim in degrees; give it in metres, as LBP x tan(trim)"
        elif layout.kind == "hydrostatics" and re.search(r"(?i)\bheel ?[:=] ?-?[0.,]*[1-9]", text):
            message = "this line gives a heel; the hydrostatics must be for the upright ship"
        elif is_bare and re.search(_AT_HEELS, text) and "trim" not in about.lower():
            message = "this line speaks of heel, but the columns would be read as trims; if they are, head them Trim"
        elif is_bare and re.search(_IN_TONNES, text) and not re.search(r"(?i)(?<!/)m[3³]|cub|cbm|volume", about):
            message = "this line speaks of tonnes, but the columns would be read as volumes; divide them by the density"
        if message:
            return [Flaw(row.line, None, _text(row), message)]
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
