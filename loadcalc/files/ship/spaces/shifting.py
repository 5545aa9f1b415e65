"""Reads a ship's `shifting_moments`: how far the liquid in each tank runs as she heels."""

from loadcalc.files.table_spec import TableSpec, load_table, table_error
from loadcalc.files.tables.table import Column, Layout, Series, Table
from loadcalc.model.ship.shifting import ShiftingMoments
from loadcalc.model.ship.ship import Ship

SHIFTING_MOMENTS = Layout(
    "shifting-moments",
    (
        Column("id", "text", "The tank", required=True),
        Column("volume", "volume", "Volume of liquid, m3", required=True, low=0, high=1e6),
    ),
    Series("heel", "inertia"),
)


def read_shifting_moments(spec: TableSpec | None, ship: Ship) -> dict[str, ShiftingMoments]:
    """Moments are toward the low side. With no heels to port, those to starboard hold for both sides."""
    table = load_table(spec, SHIFTING_MOMENTS) if spec else None
    if spec is None or table is None:
        return {}
    if ship.hull:
        spec.place.error("with a `hull`, liquid shifts in each tank that has a box or a mesh; delete shifting_moments")
        return {}
    columns = {heel: values for heel, values in table.series.items() if heel}
    if all(heel > 0 for heel in columns):
        columns |= {-heel: values for heel, values in columns.items()}
    heels, end = tuple(sorted(columns)), ship.cross_curves.heels[-1] if ship.cross_curves else 0.0
    if len(heels) < 6 or heels[0] > -end or heels[-1] < end:
        wanted = f"a column for each of three heels or more, as far as the cross curves' {end:g} degrees"
        table_error(spec.place, table, None, f"the shifting moments need {wanted}")
        return {}
    rows: dict[str, dict[float, tuple[float, ...]]] = {}
    for row, cells in enumerate(zip(*map(columns.__getitem__, heels), strict=True)):
        tank, volume = table.texts["id"][row], table.numbers["volume"][row] or 0.0
        if fault := _fault(table, row, cells, ship):
            table_error(spec.place, table, row, fault)
        elif rows.setdefault(tank, {}).setdefault(volume, cells) != cells:
            table_error(spec.place, table, row, f"volume {volume:g} is repeated with other moments; keep the right row")
    return {
        tank: ShiftingMoments(tuple(sorted(found)), heels, tuple(found[volume] for volume in sorted(found)))
        for tank, found in rows.items()
    }


def _fault(table: Table, row: int, cells: tuple[float | None, ...], ship: Ship) -> str | None:
    name, volume = table.texts["id"][row], table.numbers["volume"][row] or 0.0
    if name not in ship.tanks:
        return f'no tank "{name}" is in the ship\'s list of tanks; give its id'
    if volume > 1.005 * ship.tanks[name].capacity:
        return f"tank {name} holds {ship.tanks[name].capacity:,.1f} m3, not {volume:g} m3; check both"
    if any(cell is None or cell < 0 for cell in cells):
        return "each heel needs a moment, in m4 toward the low side, and so not negative"
    return None
