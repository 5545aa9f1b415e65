"""The audit of a hydrostatic table by the identities between its columns.

With T the draft, W the displacement and TPC in t/cm, for any hull at a fixed trim:

    dW = 100 TPC dT        d(W LCB) = LCF dW        d(W KB) = T dW        KM = KB + BM
"""

import numpy as np

from loadcalc.audit.tables.cells import ColumnBehaviour, Guide, mend_cells
from loadcalc.audit.tables.curves import Floats, running_integral
from loadcalc.audit.tables.sheet import Sheet

# Each column comes after those that guide it.
_ORDER = ("waterplane_area", "tpc", "displacement", "volume", "deadweight", "lcf", "lcb", "kb", "bm", "km")


def mend_hydrostatics(sheet: Sheet) -> None:
    draft = sheet["draft"]
    from_the_keel = len(draft) > 1 and draft[0] < (draft[1] - draft[0]) / 2
    rest = [name for name in sheet.columns if name not in (*_ORDER, "draft", "trim")]
    for name in (*_ORDER, *rest):
        if name in sheet:
            with np.errstate(all="ignore"):
                guide = _guide(sheet, name)
            # A waterline's length jumps and comes back where a bulb or a rudder passes through it.
            mend_cells(sheet, "draft", sheet.columns[name], ColumnBehaviour(name == "lwl", from_the_keel), guide)


def buoyancy_column(sheet: Sheet) -> str | None:
    return next((name for name in ("displacement", "volume") if name in sheet), None)


def _guide(sheet: Sheet, name: str) -> Guide | None:
    if name == "tpc" and "waterplane_area" in sheet:
        return _guide_from_ratio(sheet, name, "waterplane_area")
    if name == "volume" and "displacement" in sheet:
        return _guide_from_ratio(sheet, name, "displacement")
    if name in ("displacement", "volume"):
        return _guide_from_tpc(sheet, name)
    buoyancy = buoyancy_column(sheet)
    if buoyancy is None or np.isnan(sheet[buoyancy]).any():
        return None
    weight, rounding = sheet[buoyancy], sheet.columns[buoyancy].unit
    if name == "deadweight" and buoyancy == "displacement":
        return Guide("the displacement", weight, noise=rounding + 1e-4 * weight)
    if name == "lcb" and "lcf" in sheet:
        return _guide_from_layers(sheet, name, weight, sheet["lcf"], "the LCF")
    if name == "kb":
        return _guide_from_layers(sheet, name, weight, sheet["draft"], "the displacement")
    if name in ("km", "bm"):
        return _guide_from_waterplane_inertia(sheet, name, weight, rounding)
    return None


def _guide_from_ratio(sheet: Sheet, name: str, other: str) -> Guide | None:
    ratios = sheet[name] / sheet[other]
    if not np.isfinite(ratios).any():
        return None
    ratio = np.median(ratios[np.isfinite(ratios)])
    witness = "the " + other.replace("_", " ")
    return Guide(witness, ratio * sheet[other], noise=abs(ratio) * sheet.columns[other].unit / 2)


def _guide_from_tpc(sheet: Sheet, name: str) -> Guide | None:
    if "tpc" not in sheet or np.isnan(sheet["tpc"]).any() or len(sheet) < 3:
        return None
    draft = sheet["draft"]
    immersed = 100 * running_integral(draft, sheet["tpc"])
    ratios = np.diff(sheet[name]) / np.diff(immersed)
    if not np.isfinite(ratios).any():
        return None
    # Where the waterplane changes fast, a trapezoid is only so good.
    per_metre = 100 * (sheet.columns["tpc"].unit + np.abs(np.gradient(sheet["tpc"]))) / 4
    ratio = np.median(ratios[np.isfinite(ratios)])
    return Guide("the TPC", ratio * immersed, noise=abs(ratio) * per_metre * np.gradient(draft))


def _guide_from_layers(sheet: Sheet, name: str, weight: Floats, layer_centre: Floats, witness: str) -> Guide | None:
    """The centre of buoyancy is the centre of all the layers below the waterline."""
    if np.isnan(layer_centre).any() or len(sheet) < 3:
        return None
    middle = np.nanmedian(sheet[name])
    moment = running_integral(weight, layer_centre - middle)
    noise = np.abs(np.gradient(layer_centre) * np.gradient(weight)) / 4 / weight
    return Guide(witness, middle + moment / weight, scale=weight, noise=noise)


def _guide_from_waterplane_inertia(sheet: Sheet, name: str, weight: Floats, rounding: float) -> Guide:
    """BM x displacement is the waterplane's inertia, which changes slowly even where KM plunges."""
    noise = np.nan_to_num(np.abs(sheet[name])) * rounding / weight
    if name == "bm":
        return Guide("the displacement", np.zeros(len(sheet)), weight, noise)
    if "kb" not in sheet:
        return Guide("the displacement", 0.53 * sheet["draft"], weight, noise)
    noise += sheet.columns["kb"].unit / 2
    if "bm" in sheet:
        return Guide("KB + BM", sheet["kb"] + sheet["bm"], noise=1.5 * sheet.columns["bm"].unit)
    return Guide("the displacement", sheet["kb"], weight, noise)
