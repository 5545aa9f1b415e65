"""The hydrostatic tables and cross curves of a stability booklet, in our axes and with moulded drafts."""

from typing import Literal

from msgspec import Struct

from loadcalc.model.curve import Curve


class HydrostaticTable(Struct, frozen=True):
    """The table for one trim. Each column runs by draft, over the rows that have it."""

    trim: float
    draft_by_displacement: Curve
    columns: dict[str, Curve]  # displacement, lcb, lcf, km, tpc, mtc, kb, cb, cw, lwl: those given


def forward_move_of_lcf(table: HydrostaticTable, lbp: float) -> float | None:
    """How far the LCF moves forward as she sinks, m, if that is far enough to suggest that x runs the wrong way.

    On nearly every ship the stern broadens as she sinks, so the LCF moves aft.
    """
    lcf = table.columns.get("lcf")
    if lcf and len(lcf.ys) > 3 and (moved := lcf.ys[-1] - lcf.ys[len(lcf.ys) // 4]) > 0.02 * lbp:
        return moved
    return None


class HydrostaticTables(Struct, frozen=True):
    file: str
    density: float
    tables: tuple[HydrostaticTable, ...]  # by rising trim; a single one is for an even keel
    is_deadweight: bool = False  # its displacements leave out the lightship, which is not known


class LeverTable(Struct, frozen=True):
    """The cross curves for one trim: a row of levers for each draft or displacement."""

    trim: float
    entries: tuple[float, ...]
    levers: tuple[tuple[float, ...], ...]


class CrossCurves(Struct, frozen=True, kw_only=True):
    file: str
    density: float
    residuary: bool  # the levers are MS, to which KM sin(heel) is added; otherwise they are KN
    entered_by: Literal["draft", "displacement"]
    heels: tuple[float, ...]  # rising from 0
    tables: tuple[LeverTable, ...]  # by rising trim
