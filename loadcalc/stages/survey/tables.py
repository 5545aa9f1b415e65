"""What a draft survey reads from the booklet's values, the ship's hydrostatic table, or her hull."""

from collections.abc import Callable
from pathlib import PurePath

from msgspec import Struct

from loadcalc.model.condition.reading import BookletValues, Reading
from loadcalc.model.curve import Curve, blend, bracket
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.form import Form
from loadcalc.model.ship.booklet import HydrostaticTable, HydrostaticTables
from loadcalc.model.ship.ship import SEA_WATER, Ship
from loadcalc.model.survey.results import Remarks
from loadcalc.model.wording import trim_in_words
from loadcalc.stages.form import BookletForm, form_of

SAME_DRAFT = 0.001 + 1e-9  # m: a table is entered to the millimetre
_MAX_TPC_ADJUSTMENT = 0.10 + 1e-9  # m: as far as TPC may carry a displacement
_MAX_INTERPOLATION_ERROR = 0.5  # cm of draft that interpolation may be worth before it is queried
_SHORT_SPAN = 0.95  # m of the metre over which MTC's change is wanted


class TableValues(Struct, frozen=True, kw_only=True):
    """Hydrostatic values at the density of the tables. A value that the tables do not give is None."""

    density: float
    displacement: float
    adjustment: float = 0.0  # the part of the displacement that came from TPC
    tpc: float
    lcf: float | None
    mtc_above: float | None = None
    mtc_below: float | None = None
    mtc_change: float | None = None
    tpc_port: float | None = None
    tpc_starboard: float | None = None
    trimmed: bool = False  # the displacement is for the trim already


def table_values(ship: Ship, reading: Reading, draft: float, trim: float, remarks: Remarks) -> TableValues:
    """Look up the hydrostatic values that a draft survey needs.

    Args:
        ship: The ship.
        reading: The draft readings, with any values copied from the booklet.
        draft: Moulded mean of means, m.
        trim: Trim between perpendiculars, m, positive by the stern.
        remarks: Receives the warnings and notes.

    Returns:
        The values, at the density of the tables.
    """
    keel = ship.particulars.keel_thickness
    if reading.booklet:
        return _from_booklet(reading.booklet, draft, keel, remarks)
    port, starboard = (side.draft - keel if side else draft for side in (reading.mid.port, reading.mid.starboard))
    if ship.deadweight_scale and not ship.hull:
        return _from_tables(ship.deadweight_scale, draft, trim, (port, starboard), remarks)
    if not (ship.hydrostatics or ship.hull):
        raise InputError(
            "this ship has no hydrostatics; add her table, a few rows of it, or the values under `booklet`"
        )
    form = form_of(ship)
    if isinstance(form, BookletForm):
        return _from_tables(form.tables, draft, trim, (port, starboard), remarks)
    return _from_hull(form, draft, (port, starboard), remarks)


def _from_booklet(values: BookletValues, draft: float, keel: float, remarks: Remarks) -> TableValues:
    entries = {"moulded": draft, "extreme": draft + keel}
    matching = [kind for kind, entry in entries.items() if abs(entry - values.draft) <= SAME_DRAFT]
    kind = values.draft_kind or (matching[0] if matching else None if keel else "moulded")
    if kind is None:
        message = (
            f"the booklet's draft of {values.draft:g} m is neither the moulded mean of means ({draft:.3f} m) nor the "
            f"extreme one ({draft + keel:.3f} m); add `draft_kind: moulded` or `draft_kind: extreme`"
        )
        raise InputError(Problem(message, None, values.line))
    if keel:
        remarks.notes.append(f"the booklet's values are for {kind} drafts")
    gap = entries[kind] - values.draft
    if abs(gap) > _MAX_TPC_ADJUSTMENT:
        message = (
            f"the booklet's values are for a draft of {values.draft:g} m, but the mean of means is "
            f"{entries[kind]:.3f} m; check the readings, or read the booklet within 10 cm of that"
        )
        raise InputError(Problem(message, None, values.line))
    adjustment = 100 * gap * values.tpc if abs(gap) > SAME_DRAFT else 0.0
    if adjustment:
        remarks.notes.append(
            f"{values.displacement:,.3f} t, read at {values.draft:.3f} m, is adjusted by {100 * gap:+.2f} cm x TPC"
        )
    above, below = values.mtc_above, values.mtc_below
    return TableValues(
        density=values.density,
        displacement=values.displacement + adjustment,
        adjustment=adjustment,
        tpc=values.tpc,
        lcf=values.lcf,
        mtc_above=above,
        mtc_below=below,
        mtc_change=None if above is None or below is None else above - below,
        tpc_port=values.tpc_port,
        tpc_starboard=values.tpc_starboard,
    )


def _from_tables(
    tables: HydrostaticTables, draft: float, trim: float, sides: tuple[float, float], remarks: Remarks
) -> TableValues:
    trims = [table.trim for table in tables.tables]
    between = bracket(trims, trim) if len(trims) > 1 else None
    if between is None and 0 not in trims:
        raise InputError(f"the hydrostatic tables reach neither {trim_in_words(trim)} nor an even keel; add one")
    if between is None and len(trims) > 1:
        remarks.warnings.append("the trim is beyond the hydrostatic tables, so the even-keel table is corrected for it")
    lower, upper, share = between or (trims.index(0), trims.index(0), 0.0)
    first, second = tables.tables[lower], tables.tables[upper]

    def read(name: str, at: float, reader: Callable[[Curve, float], float | None] = _value_at) -> float | None:
        one, other = (reader(each.columns[name], at) if name in each.columns else None for each in (first, second))
        return None if one is None or other is None else blend(one, other, share)

    displacement, tpc = read("displacement", draft), read("tpc", draft)
    if displacement is None:
        drafts = first.columns["displacement"].xs
        raise InputError(
            f"the moulded mean of means is {draft:.3f} m, and the hydrostatic table has displacements from "
            f"{drafts[0]:.3f} to {drafts[-1]:.3f} m; check the readings, or add the rows on either side of it"
        )
    remarks.notes.append(_entry_note(tables, first, draft, trim if between else None))
    _warn_of_distant_rows(first, draft, remarks)
    if tpc is None:
        if (per_metre := read("displacement", draft, _slope)) is None:
            raise InputError(f"the hydrostatic table gives no tpc at {draft:.3f} m; add it to the rows on either side")
        tpc = per_metre / 100
        remarks.notes.append("the table gives no TPC here, so it is taken from the rise in displacement")
    above, below, change = read("mtc", draft + 0.5), read("mtc", draft - 0.5), read("mtc", draft, _slope)
    if above is not None and below is not None:
        change = above - below
    elif change is not None and not between:
        low, high = _span(first.columns["mtc"], draft)
        (remarks.warnings if high - low < _SHORT_SPAN else remarks.notes).append(
            f"the table's MTC stops within half a metre, so its change is taken from {low:.3f} to {high:.3f} m "
            "and scaled to one metre; more rows of the table would make the second trim correction surer"
        )
    return TableValues(
        density=tables.density,
        displacement=displacement,
        tpc=tpc,
        lcf=read("lcf", draft),
        mtc_above=above,
        mtc_below=below,
        mtc_change=change,
        tpc_port=read("tpc", sides[0]),
        tpc_starboard=read("tpc", sides[1]),
        trimmed=between is not None,
    )


def _warn_of_distant_rows(table: HydrostaticTable, draft: float, remarks: Remarks) -> None:
    """Displacement curves upward as TPC grows, so a straight line between distant rows lies above it."""
    drafts, tpc = table.columns["displacement"].xs, table.columns.get("tpc")
    if tpc is None or (rows := bracket(drafts, draft)) is None:
        return
    lower, upper, share = drafts[rows[0]], drafts[rows[1]], rows[2]
    error = abs(50 * share * (1 - share) * (upper - lower) * (tpc.held(upper) - tpc.held(lower)))
    if error > _MAX_INTERPOLATION_ERROR * tpc.held(draft):
        remarks.warnings.append(
            f"the rows for {lower:.3f} and {upper:.3f} m are so far apart that the displacement may be "
            f"{error:,.0f} t out; add rows nearer to {draft:.3f} m"
        )


def _value_at(column: Curve, draft: float) -> float | None:
    """The value at a draft, or that of a first or last row within a millimetre of it."""
    return column.held(draft) if column.xs[0] - SAME_DRAFT <= draft <= column.xs[-1] + SAME_DRAFT else None


def _span(column: Curve, draft: float) -> tuple[float, float]:
    return max(draft - 0.5, column.xs[0]), min(draft + 0.5, column.xs[-1])


def _slope(column: Curve, draft: float) -> float | None:
    """The change for a metre of draft, over as much of the metre about `draft` as the rows cover."""
    low, high = _span(column, draft)
    if not low <= draft <= high or high - low < SAME_DRAFT:
        return None
    return (column.held(high) - column.held(low)) / (high - low)


def _entry_note(tables: HydrostaticTables, table: HydrostaticTable, draft: float, trim: float | None) -> str:
    note = f"entered the hydrostatics in {PurePath(tables.file).name} at {draft:.4f} m moulded"
    if trim is not None:
        return f"{note} and {trim_in_words(trim, 3)}; tables for each trim need no trim corrections"
    column = table.columns["displacement"]
    rows = bracket(column.xs, draft)
    if rows is None or rows[0] == rows[1]:
        return note
    lower, upper = (f"{column.xs[row]:.3f} m ({column.ys[row]:,.2f} t)" for row in rows[:2])
    return f"{note}, between the rows for {lower} and {upper}"


def _from_hull(form: Form, draft: float, sides: tuple[float, float], remarks: Remarks) -> TableValues:
    here, above, below, port, starboard = (
        form.at_draft(each, SEA_WATER) for each in (draft, draft + 0.5, draft - 0.5, *sides)
    )
    if here is None:
        raise InputError(f"the hull does not float at a moulded mean of means of {draft:.3f} m; check the readings")
    remarks.notes.append(f"the table values are computed from the hull, on an even keel at {draft:.4f} m moulded")
    span = 0.5 * ((above is not None) + (below is not None))
    return TableValues(
        density=SEA_WATER,
        displacement=here.displacement_t,
        tpc=here.tpc_t_cm,
        lcf=here.lcf_m,
        mtc_above=above.mtc_tm_cm if above else None,
        mtc_below=below.mtc_tm_cm if below else None,
        mtc_change=((above or here).mtc_tm_cm - (below or here).mtc_tm_cm) / span if span else None,
        tpc_port=port.tpc_t_cm if port else None,
        tpc_starboard=starboard.tpc_t_cm if starboard else None,
    )
