"""Draft and trim from the hydrostatic tables. Rows are joined by straight lines and never extrapolated."""

from os.path import basename

from msgspec.structs import replace

from loadcalc.model.curve import blend, bracket
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.form import Flotation
from loadcalc.model.results.result import Hydrostatics, Totals
from loadcalc.model.ship.booklet import HydrostaticTable, HydrostaticTables
from loadcalc.model.ship.ship import Particulars
from loadcalc.stages.trim import second_trim_correction, trim_by_moment

REQUIRED_COLUMNS = ("displacement", "lcb", "lcf", "km", "tpc", "mtc")
_PAST_EVEN_KEEL = 0.01  # of the LBP
_SAME_PLACE = 1e-6  # m
_SHOWN = 0.0005  # m: the least change of draft that reports show

TableRow = dict[str, float]  # one waterline's figures by column, with its draft amidships and its trim


def settle(tables: HydrostaticTables, totals: Totals, water_density: float, particulars: Particulars) -> Flotation:
    """Find the upright floating position. The tables are entered with displacement x table density / water density.

    Args:
        tables: One even-keel table, or a table for each of several trims.
        totals: The displacement, t, and its centre, m.
        water_density: Density of the water, t/m3.
        particulars: The ship's main dimensions, m.

    Returns:
        The hydrostatics and the trim, m. With an even-keel table, the drafts have the second trim correction.

    Raises:
        InputError: The tables do not reach this displacement or trim, or lack a column.
    """
    lbp = particulars.lbp
    entry = totals.displacement_t * tables.density / water_density
    rows = [
        _row(table, draft) for table in tables.tables if (draft := table.draft_by_displacement.at(entry)) is not None
    ]
    if not rows:
        raise _outside_table_error(tables, totals.displacement_t, water_density)
    even_keel = len(tables.tables) == 1
    if not even_keel and (level := _past_an_even_keel(tables, rows, totals, water_density, particulars)):
        return level
    row = rows[0] if even_keel else _solve_trim(tables, rows, totals.lcg_m)
    if lacking := [name for name in REQUIRED_COLUMNS if name not in row]:
        names = ", ".join(lacking).replace("km", "km (or kb and bm)")
        message = f"the hydrostatic table gives no {names} at a draft of {row['draft']:.2f} m; add what is missing"
        raise InputError(Problem(message, tables.file))
    found = _hydrostatics(row, water_density / tables.density, lbp)
    trim = (
        trim_by_moment(found.displacement_t, found.lcb_m, totals.lcg_m, found.mtc_tm_cm) if even_keel else row["trim"]
    )
    flotation = Flotation(found, trim, water_density, (_entry_note(tables, entry, row),))
    if not even_keel:
        return flotation
    flotation = _with_second_correction(flotation, tables, lbp)
    return replace(flotation, doubt=_keel_or_deck_doubt(flotation, particulars))


def _past_an_even_keel(
    tables: HydrostaticTables, rows: list[TableRow], totals: Totals, water_density: float, particulars: Particulars
) -> Flotation | None:
    """Many booklets have no table by the head. A small trim that way is found from their even-keel table."""
    for table, row, way, sign in ((tables.tables[0], rows[0], "head", 1), (tables.tables[-1], rows[-1], "stern", -1)):
        if table.trim == row["trim"] == 0 and sign * (totals.lcg_m - row.get("lcb", totals.lcg_m)) > _SAME_PLACE:
            # The other tables must lie the other way, or it is their trims' sign that is wrong.
            if any(sign * (each.get("lcb", row["lcb"]) - row["lcb"]) > 0 for each in rows):
                return None
            level = settle(replace(tables, tables=(table,)), totals, water_density, particulars)
            warning = (
                f"she trims {abs(level.trim):.2f} m by the {way}, and her tables have no trim that way, "
                "so those for an even keel are used"
            )
            is_small = abs(level.trim) <= _PAST_EVEN_KEEL * particulars.lbp
            return replace(level, warnings=(warning,), is_past_the_tables=True) if is_small else None
    return None


def _with_second_correction(flotation: Flotation, tables: HydrostaticTables, lbp: float) -> Flotation:
    """A trimmed ship displaces more than the even-keel table says, so she floats higher. A draft survey agrees."""
    mass = second_trim_correction(flotation.trim, mtc_change(tables, flotation, lbp), lbp)
    rise, notes = mass / (100 * flotation.hydrostatics.tpc_t_cm), flotation.notes
    if abs(rise) >= _SHOWN:
        way = "less" if rise > 0 else "more"
        notes += (f"The second trim correction is {mass:,.1f} t, so each draft is {abs(rise):.3f} m {way}.",)
    return replace(flotation, rise=rise, notes=notes)


def mtc_change(tables: HydrostaticTables, flotation: Flotation, lbp: float, reach: float = 0.5) -> float:
    """The growth of MTC in a metre of draft, t.m/cm, over `reach` metres up and down an even-keel table."""
    draft, mtc = flotation.draft_at(lbp / 2, lbp), tables.tables[0].columns["mtc"]
    low, high = max(mtc.xs[0], draft - reach), min(mtc.xs[-1], draft + reach)
    slope = (mtc.held(high) - mtc.held(low)) / (high - low) if high > low else 0.0
    return slope * flotation.water_density / tables.density


def on_even_keel(tables: HydrostaticTables, draft: float, water_density: float, lbp: float) -> Hydrostatics | None:
    row = row_at(tables, draft, 0.0)
    if row is None or any(name not in row for name in REQUIRED_COLUMNS):
        return None
    return _hydrostatics(row, water_density / tables.density, lbp)


def row_at(tables: HydrostaticTables, draft: float, trim: float) -> TableRow | None:
    """The columns that reach this draft amidships, at the tables' own density; None beyond their trims."""
    between = bracket([table.trim for table in tables.tables], trim)
    if between is None:
        return None
    return _blended(_row(tables.tables[between[0]], draft), _row(tables.tables[between[1]], draft), between[2])


def _row(table: HydrostaticTable, draft: float) -> TableRow:
    row = {name: value for name, column in table.columns.items() if (value := column.at(draft)) is not None}
    return row | {"draft": draft, "trim": table.trim}


def _blended(first: TableRow, second: TableRow, share: float) -> TableRow:
    return {name: blend(value, second[name], share) for name, value in first.items() if name in second}


def _solve_trim(tables: HydrostaticTables, rows: list[TableRow], lcg: float) -> TableRow:
    """The trim at which LCB is under LCG, among the tables' rows for one displacement."""
    if any("lcb" not in row for row in rows):
        return next(row for row in rows if "lcb" not in row)
    # LCB moves aft as she trims by the stern.
    aft_of_ap = [-row["lcb"] for row in rows]
    if aft_of_ap != sorted(set(aft_of_ap)):
        message = "LCB does not move aft as the trim goes by the stern; check `trim_positive` in the table's axes"
        raise InputError(Problem(message + ", or run `loadcalc ship check` on the ship", tables.file))
    between = bracket(aft_of_ap, -lcg)
    if between is None:
        way, last = ("stern", rows[-1]) if -lcg > aft_of_ap[-1] else ("head", rows[0])
        raise InputError(
            f"she trims further by the {way} than the hydrostatic tables go (their last trim at this displacement is "
            f"{abs(last['trim']):g} m); move weight {'forward' if way == 'stern' else 'aft'}, or add tables"
        )
    return _blended(rows[between[0]], rows[between[1]], between[2])


def _hydrostatics(row: TableRow, density_ratio: float, lbp: float) -> Hydrostatics:
    return Hydrostatics(
        displacement_t=row["displacement"] * density_ratio,
        draft_lcf_m=row["draft"] + row["trim"] * (lbp / 2 - row["lcf"]) / lbp,
        lcb_m=row["lcb"],
        lcf_m=row["lcf"],
        km_m=row["km"],
        tpc_t_cm=row["tpc"] * density_ratio,
        mtc_tm_cm=row["mtc"] * density_ratio,
        kb_m=row.get("kb"),
        cb=row.get("cb"),
        cw=row.get("cw"),
        lwl_m=row.get("lwl"),
    )


def _outside_table_error(tables: HydrostaticTables, displacement: float, water_density: float) -> InputError:
    ratio = water_density / tables.density
    lightest = ratio * min(table.draft_by_displacement.xs[0] for table in tables.tables)
    heaviest = ratio * max(table.draft_by_displacement.xs[-1] for table in tables.tables)
    remedy = (
        f"take off at least {displacement - heaviest:,.1f} t"
        if displacement > heaviest
        else f"load at least {lightest - displacement:,.1f} t more"
    )
    return InputError(
        f"the displacement of {displacement:,.1f} t is outside the hydrostatic table, which runs from {lightest:,.1f} "
        f"to {heaviest:,.1f} t in this water; check the masses and {remedy}, or extend the table"
    )


def _keel_or_deck_doubt(flotation: Flotation, particulars: Particulars) -> str | None:
    for end, x in (("aft", 0.0), ("forward", particulars.lbp)):
        draft = flotation.draft_at(x, particulars.lbp)
        if draft < 0:
            return f"the keel is out of the water {end}, where even-keel tables do not hold"
        if particulars.depth and draft > particulars.depth:
            return f"the deck is under water {end}, where even-keel tables do not hold"
    return None


def _entry_note(tables: HydrostaticTables, entry: float, row: TableRow) -> str:
    note = f"Entered {basename(tables.file)} with {entry:,.1f} t at {tables.density:.3f} t/m3"  # noqa: PTH119
    drafts = tables.tables[0].draft_by_displacement
    if len(tables.tables) > 1 or (rows := bracket(drafts.xs, entry)) is None:
        return f"{note}, at the trim where LCB is under LCG."
    lower, upper, share = rows
    if lower == upper:
        return f"{note}, on the row for {row['draft']:.3f} m."
    return f"{note}: {share:.4f} of the way from the {drafts.ys[lower]:.3f} m row to the {drafts.ys[upper]:.3f} m row."
