"""Faults of a whole hydrostatic column: its unit, sign or origin, or another column under its name."""

from itertools import pairwise

import numpy as np

from loadcalc.audit.findings import Severity
from loadcalc.audit.tables.cells import material
from loadcalc.audit.tables.curves import Floats, Indices, running_integral
from loadcalc.audit.tables.hydrostatics import buoyancy_column
from loadcalc.audit.tables.runs import check_lost_sign, sign_change
from loadcalc.audit.tables.sheet import Sheet
from loadcalc.files.ship.spaces.soundings import WAVER

_NEGLIGIBLE = 0.25  # of a material error
_MISTAKEN_UNITS = {2.5: "tons per inch", 100.0: "tonnes per metre", 97.56: "the waterplane area"}


def check_hydrostatic_columns(sheet: Sheet) -> None:
    _check_metacentre(sheet)
    _check_centre_height(sheet)
    buoyancy = buoyancy_column(sheet)
    if buoyancy is None:
        return
    check_rising(sheet, buoyancy, "draft", strictly=True)
    if "tpc" in sheet:
        _check_immersion(sheet, buoyancy)
    has_lost_a_sign = [_check_sign(sheet, buoyancy, name) for name in ("lcb", "lcf") if name in sheet]
    if has_lost_a_sign == [False, False]:
        _check_flotation(sheet, buoyancy)
    if "kb" in sheet:
        _check_layers(sheet, buoyancy)


def rows_with(sheet: Sheet, *names: str) -> Indices:
    return np.flatnonzero(np.all([np.isfinite(sheet[name]) for name in names], axis=0))


def check_rising(sheet: Sheet, name: str, key: str, *, strictly: bool = False, sense: int = 1) -> None:
    """A volume, an area or a displacement can only grow as the water rises."""
    column, rows = sheet.columns[name], rows_with(sheet, name)[::sense]
    steps = np.diff(column.values[rows])
    falls = np.flatnonzero(steps <= 0 if strictly else steps < -1.01 * column.unit)
    if len(falls) > max(3, len(steps) / 2):
        _note(
            sheet,
            name,
            "error",
            f"runs the wrong way with the {key}; is this column, or {key}, something else?",
        )
        return
    for before, row in pairwise(map(int, rows)):
        lower, value = column.values[before], column.values[row]
        if value > lower or (not strictly and value >= lower - 1.01 * column.unit):
            continue
        cause = (
            f"{column.show(value)} is no more than the {column.show(lower)} of line {sheet.lines[before]}, "
            "where the water is lower"
        )
        noise = material(sheet, column, float(lower)) if column.quantity == "area" else 0.0
        if lower - value < _NEGLIGIBLE * noise:
            continue
        if not strictly and lower - value < max(WAVER * lower, noise):
            sheet.mend(row, column, float(lower), "warning", cause)
        else:
            sheet.note(row, name, "error", f"{cause}; one of the two is wrong")


def _note(sheet: Sheet, column: str, severity: Severity, message: str) -> None:
    sheet.record.note(sheet.record.table.header_line, column, severity, message)


def _check_immersion(sheet: Sheet, buoyancy: str) -> None:
    rows = rows_with(sheet, buoyancy, "tpc")
    draft, tpc = sheet["draft"][rows], sheet["tpc"][rows]
    gained, by_tpc = np.diff(sheet[buoyancy][rows]), 100 * np.diff(running_integral(draft, tpc))
    if len(rows) < 2 or min(gained.sum(), by_tpc.sum()) <= 0:
        return
    rounding = sheet.columns[buoyancy].unit + 100 * np.diff(draft) * sheet.columns["tpc"].unit / 2
    slack = rounding + 100 * np.diff(draft) * np.abs(np.diff(tpc)) / 2
    ratio = float(np.median(by_tpc[gained > 0] / gained[gained > 0]))
    if ratio <= 0:
        return
    # Volume against TPC leaves the density unknown.
    allowed = 0.02 + (0.025 if buoyancy == "volume" else 0.0)
    if abs(ratio - 1) > allowed + float(np.median(slack / np.maximum(by_tpc, 1e-9))) / 2:
        unit = next((name for factor, name in _MISTAKEN_UNITS.items() if abs(ratio / factor - 1) < 0.02), None)
        message = f"is {ratio:.3g} times what the {buoyancy} gains per centimetre of draft; " + (
            f"is this column {unit}?" if unit else f"check the units of tpc, {buoyancy} and draft"
        )
        _note(sheet, "tpc", "error" if abs(ratio - 1) > 0.1 else "warning", message)
        return
    for step in np.flatnonzero(np.abs(gained * ratio - by_tpc) > 1.5 * slack + 0.05 * by_tpc):
        column, row = sheet.columns[buoyancy], rows[step + 1]
        message = (
            f"gains {gained[step]:.{column.decimals}f} from line {sheet.lines[rows[step]]}, "
            f"where the TPC gives {by_tpc[step] / ratio:.{column.decimals}f}; compare both rows with the booklet"
        )
        far = abs(gained[step] * ratio - by_tpc[step]) > 2 * slack[step] + 0.01 * column.values[row]
        sheet.note(row, buoyancy, "error" if far and step > 0 else "warning", message)


def _layer_centres(sheet: Sheet, buoyancy: str, centre: str, layer: str) -> tuple[Floats, Floats, Floats]:
    """The centres of up to four thick layers by the `centre` column and by the `layer`, and the slack."""
    rows = rows_with(sheet, buoyancy, centre, layer)
    rows = rows[sheet[buoyancy][rows] > 0]
    weight, given = sheet[buoyancy][rows], sheet[layer][rows]
    if len(rows) < 2 or np.any(np.diff(weight) <= 0):
        return np.zeros(0), np.zeros(0), np.zeros(0)
    cuts = np.unique(np.linspace(0, len(rows) - 1, 5).round().astype(np.intp))
    added = np.diff(weight[cuts])
    trapezoids = np.concatenate([[0.0], np.cumsum(np.diff(weight) * np.abs(np.diff(given)) / 2)])
    slack = (sheet.columns[centre].unit * weight[cuts[1:]] + np.diff(trapezoids[cuts])) / added
    implied = np.diff((weight * sheet[centre][rows])[cuts]) / added
    return implied, np.diff(running_integral(weight, given)[cuts]) / added, slack


def _check_sign(sheet: Sheet, buoyancy: str, name: str) -> bool:
    """Whether the LCB or LCF has lost its sign part of the way. The other of the two shows in which rows."""
    row = sign_change(sheet, "draft", sheet.columns[name])
    misfits = []
    if row is not None and "lcb" in sheet and "lcf" in sheet:
        for wrong in (slice(row, None), slice(row)):
            turned = sheet.select(np.arange(len(sheet)))
            turned[name][wrong] *= -1
            implied, given, _ = _layer_centres(turned, buoyancy, "lcb", "lcf")
            misfits.append(float(np.abs(implied - given).sum()))
    return check_lost_sign(sheet, "draft", sheet.columns[name], is_below=bool(misfits) and 2 * misfits[1] < misfits[0])


def _check_flotation(sheet: Sheet, buoyancy: str) -> None:
    if sheet.columns["lcb"].lettered != sheet.columns["lcf"].lettered:
        return  # only the ship's axes can relate the two
    implied, given, slack = _layer_centres(sheet, buoyancy, "lcb", "lcf")
    if not implied.size:
        return
    # Roughly the ship's length, which a table alone does not give.
    length = 6 * float(np.nanmax(sheet[buoyancy])) ** (1 / 3)
    slack = slack + 0.004 * length

    def misfit(centres: Floats) -> float:
        return float(np.mean(np.maximum(0.0, np.abs(implied - centres) - slack)))

    if misfit(given) < 0.002 * length:
        return
    swapped, by_lcb, _ = _layer_centres(sheet, buoyancy, "lcf", "lcb")
    shift, mirror = float(np.mean(implied - given)), float(np.mean(implied + given))
    causes = {
        "lcb and lcf have opposite signs": misfit(-given),
        "lcb and lcf are swapped": float(np.mean(np.maximum(0.0, np.abs(swapped - by_lcb) - slack))),
    }
    if abs(shift) > 0.15 * length:
        causes[f"their origins are about {abs(shift):.0f} m apart"] = misfit(given + shift)
    if abs(mirror) > 0.15 * length:
        causes["they differ in both origin and direction"] = misfit(mirror - given)
    cause = min(causes, key=causes.__getitem__)
    explained = causes[cause] < misfit(given) / 4
    worst = int(np.argmax(np.abs(implied - given)))
    message = f"averages {given[worst]:.2f} where the movement of the LCB puts it at {implied[worst]:.2f}; " + (
        f"it seems that {cause}" if explained else "compare both columns with the booklet"
    )
    _note(sheet, "lcf", "error" if explained or misfit(given) > 0.05 * length else "warning", message)


def _check_layers(sheet: Sheet, buoyancy: str) -> None:
    implied, draft, slack = _layer_centres(sheet, buoyancy, "kb", "draft")
    if implied.size and np.all(np.abs(implied - draft) > slack + 0.1 + 0.05 * np.abs(draft)):
        message = (
            f"does not follow from the {buoyancy}: it puts the layer at draft {draft[-1]:.2f} at a height of "
            f"{implied[-1]:.2f}; are kb and draft both measured from the baseline, in metres?"
        )
        _note(sheet, "kb", "warning", message)


def _check_centre_height(sheet: Sheet) -> None:
    if "kb" in sheet and "trim" not in sheet:
        rows = rows_with(sheet, "kb")
        if np.mean(sheet["kb"][rows] > sheet["draft"][rows] + 0.05) > 0.5:
            _note(sheet, "kb", "error", "is above the waterline; is this column KM or BM?")


def _check_metacentre(sheet: Sheet) -> None:
    if "km" not in sheet:
        return
    if "kb" in sheet and "bm" in sheet and (rows := rows_with(sheet, "km", "kb", "bm")).size:
        apart = float(np.median((sheet["km"] - sheet["kb"] - sheet["bm"])[rows]))
        if abs(apart) > 0.03:
            _note(sheet, "km", "error", f"differs from kb + bm by {apart:+.2f} m; one of the three is misnamed")
        return
    rows = rows_with(sheet, "km")
    draft = sheet["draft"][rows]
    floor = np.minimum(sheet["kb"][rows], 0.7 * draft) if "kb" in sheet else 0.45 * draft
    if np.mean(sheet["km"][rows] < floor) > 0.2:
        _note(sheet, "km", "error", "is below the centre of buoyancy; is this column BM or GM?")
