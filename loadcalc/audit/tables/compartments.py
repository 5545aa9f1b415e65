"""The audit of a list of tanks or holds: each row against itself, and port against starboard."""

import re
from collections.abc import Iterator

import numpy as np

from loadcalc.audit.tables.sheet import Sheet
from loadcalc.model.wording import counted

_SIDE = re.compile(r"(?P<stem>.*?)(?P<gap>[\s._(-]*)(?P<side>PORT|STBD|STARBOARD|PS|SB|P|S)\)?\.?", re.IGNORECASE)
_TWIN_COLUMNS = ("capacity", "lcg", "tcg", "vcg", "inertia")
_USUAL_DENSITIES = {
    "ballast": (0.99, 1.04), "fresh-water": (0.99, 1.005), "fuel-oil": (0.8, 1.02),
    "diesel-oil": (0.78, 0.93), "lube-oil": (0.82, 0.96),
}  # fmt: skip


def check_compartments(sheet: Sheet) -> None:
    ids = sheet.record.table.texts.get("id", [])
    first_rows: dict[str, int] = {}
    for row, name in enumerate(ids):
        first = first_rows.setdefault(name.casefold(), row)
        if name and first != row:
            sheet.note(row, "id", "error", f"{name} is also on line {sheet.lines[first]}; give each its own id")
        _check_centre(sheet, row, "vcg", "bottom", "top")
        _check_centre(sheet, row, "lcg", "aft", "fore")
        _check_box(sheet, row)
    _check_densities(sheet)
    pairs = list(port_and_starboard(ids))
    for port, starboard in pairs:
        _check_pair(sheet, port, starboard)
    _check_sides(sheet, pairs)


def port_and_starboard(ids: list[str]) -> Iterator[tuple[int, int]]:
    """The rows of each pair whose ids differ only in the side.

    >>> list(port_and_starboard(["FPT", "WT1S", "WT1P", "DOS", "No.2 (P)", "No.2 (S)"]))
    [(2, 1), (4, 5)]
    """
    sides: dict[str, dict[str, int]] = {}
    for row, name in enumerate(ids):
        if (match := _SIDE.fullmatch(name.strip())) and match["stem"]:
            sides.setdefault(match["stem"].upper(), {})[match["side"][0].upper()] = row
    return ((pair["P"], pair["S"]) for pair in sides.values() if len(pair) == 2)


def _cell(sheet: Sheet, row: int, name: str) -> float:
    return float(sheet[name][row]) if name in sheet.columns else np.nan


def _check_centre(sheet: Sheet, row: int, centre: str, *ends: str) -> None:
    value, one, other = (_cell(sheet, row, name) for name in (centre, *ends))
    if np.isnan(value + one + other) or len({sheet.columns[name].lettered for name in (centre, *ends)}) > 1:
        return
    column = sheet.columns[centre]
    if centre == "vcg" and one >= other:
        sheet.note(row, "top", "error", f"{column.show(other)} is not above the bottom, {column.show(one)}")
    elif not min(one, other) - 0.05 <= value <= max(one, other) + 0.05:
        middle = round((one + other) / 2, column.decimals)
        message = (
            f"{column.show(value)} is outside {ends[0]} to {ends[1]}, {column.show(one)} to "
            f"{column.show(other)}; expect about {column.show(middle)}, or mend those"
        )
        sheet.note(row, centre, "warning", message, column.cell(middle))


def _check_box(sheet: Sheet, row: int) -> None:
    """Nothing holds more, or has a greater free surface, than the box around it."""
    length = abs(_cell(sheet, row, "fore") - _cell(sheet, row, "aft"))
    height, breadth = _cell(sheet, row, "top") - _cell(sheet, row, "bottom"), _cell(sheet, row, "breadth")
    for name, most, unit in (
        ("capacity", length * breadth * height, "m3"),
        ("inertia", length * breadth**3 / 12, "m4"),
    ):
        if most > 0 and _cell(sheet, row, name) > 1.1 * most + 1:
            shown = sheet.columns[name].show(_cell(sheet, row, name))
            sheet.note(row, name, "warning", f"{shown} is more than the {most:.0f} {unit} of a box of its size")


def _check_densities(sheet: Sheet) -> None:
    """One warning for all the tanks of a group that share an unusual density."""
    unusual: dict[tuple[str, float], list[int]] = {}
    for row, text in enumerate(sheet.record.table.texts.get("group", [])):
        group, density = re.sub(r"[\s_]+", "-", text.strip().lower()), _cell(sheet, row, "density")
        low, high = _USUAL_DENSITIES.get(group, (0.0, np.inf))
        if density < low or density > high:
            unusual.setdefault((group, density), []).append(row)
    for (group, density), (first, *others) in unusual.items():
        low, high = _USUAL_DENSITIES[group]
        also = f", here and in {counted(len(others), 'more tank')}" if others else ""
        message = f"{density:g} is unusual for {group}{also}; expect {low:g} to {high:g} t/m3"
        sheet.note(first, "density", "warning", message)


def _check_pair(sheet: Sheet, port: int, starboard: int) -> None:
    """A port and starboard pair that differs in one figure only has a typing error. Several differences are real."""
    ids = sheet.record.table.texts["id"]
    compared = [name for name in _TWIN_COLUMNS if np.isfinite(_cell(sheet, port, name) + _cell(sheet, starboard, name))]
    differing = [name for name in compared if _differ(sheet, name, port, starboard)]
    if len(differing) == 1 and len(compared) >= 4:
        column = sheet.columns[differing[0]]
        own, twin = column.values[starboard], column.values[port]
        mirrored = float(np.copysign(twin, own)) if column.name == "tcg" else float(twin)
        message = (
            f"{ids[starboard]} has {column.show(own)} and {ids[port]} (line {sheet.lines[port]}) has "
            f"{column.show(twin)}, though they are alike in all else; one of the two may be a slip"
        )
        sheet.note(starboard, column.name, "warning", message, column.cell(mirrored))


def _differ(sheet: Sheet, name: str, port: int, starboard: int) -> bool:
    one, other = sheet[name][[port, starboard]]
    if name in ("capacity", "inertia"):
        return bool(abs(one - other) > max(0.02 * max(one, other), 1.5 * sheet.columns[name].unit))
    return bool((abs(abs(one) - abs(other)) if name == "tcg" else abs(one - other)) > 0.1)


def _check_sides(sheet: Sheet, pairs: list[tuple[int, int]]) -> None:
    """Every port tank has one sign of TCG, and every starboard tank the other."""
    if "tcg" not in sheet:
        return
    ids, column = sheet.record.table.texts["id"], sheet.columns["tcg"]
    tcg = column.values
    pairs = [(port, starboard) for port, starboard in pairs if (np.abs(tcg[[port, starboard]]) > 0.1).all()]
    votes = sum(np.sign(tcg[starboard]) - np.sign(tcg[port]) for port, starboard in pairs)
    to_starboard = 1.0 if votes >= 0 or column.lettered else -1.0
    for port, starboard in pairs:
        for row, twin, side in ((port, starboard, -to_starboard), (starboard, port, to_starboard)):
            if tcg[row] * side >= 0:
                continue
            shown, mirrored = column.show(tcg[row]), float(-tcg[row])
            if tcg[row] * tcg[twin] < 0:
                cause = f"{shown} puts {ids[row]} on the other side from the tanks named like it"
            else:
                cause = f"{shown} puts {ids[row]} on the same side as {ids[twin]}"
            if abs(abs(tcg[row]) - abs(tcg[twin])) > 0.1 or not (votes or column.lettered):
                message = f"{cause}; one of the two needs the other sign"
                sheet.note(row, "tcg", "error" if abs(tcg[row] - tcg[twin]) <= 0.1 else "warning", message, mirrored)
            else:
                sheet.note(row, "tcg", "error", f"{cause}; likely {column.show(mirrored)}", column.cell(mirrored))
