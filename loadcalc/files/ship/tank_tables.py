"""A list of tanks or holds written out again, with a sounding table in place of each shape."""

from collections.abc import Mapping
from typing import Any

from loadcalc.files.table_spec import TableSpec, load_table, with_axes
from loadcalc.files.tables.table import Layout, Table
from loadcalc.files.yaml_tree import plain_key
from loadcalc.hull.tabulation import HEELS, multiples, round_step
from loadcalc.hull.tank import TankShape
from loadcalc.model.axes import Axes
from loadcalc.model.ship.compartments import Compartment, Tank

_SHAPE_COLUMNS = ("box", "mesh", "permeability")
_LEVELS = 50
# Percent full: close together where the surface meets the floor or the top at a small heel.
_FILLS = (0, 0.5, 1, 2, 3.5, 5, 7.5, *range(10, 91, 4), 92.5, 95, 96.5, 98, 99, 99.5, 100)

Record = dict[str, Any]


def shaped_list(
    spec: TableSpec | None, layout: Layout, compartments: Mapping[str, Compartment], ship_axes: Axes
) -> tuple[list[Record], list[list[Record]]]:
    """The list's rows, in its own axes, and for each its new sounding table, which is empty if it needs none."""
    table, axes = (load_table(spec, layout, ship_axes), with_axes(ship_axes, spec.axes)) if spec else (None, ship_axes)
    rows, tables = [], []
    for index, compartment in enumerate(compartments.values()):
        is_listed = table is not None and index < len(table.lines)
        row: Record = _typed(table, index, layout, axes) if table and is_listed else {"id": compartment.id}
        if isinstance(compartment, Tank) and compartment.shape:  # the hull's file may have given these
            row |= {"group": compartment.group} | ({"density": compartment.density} if compartment.density else {})
        if spec and spec.rows and is_listed:
            nodes = spec.rows[index].items()
            row |= {plain_key(name): node.plain() for name, node in nodes if isinstance(node.value, dict | list)}
        if compartment.shape:
            row = {name: cell for name, cell in row.items() if name not in _SHAPE_COLUMNS}
            row |= _derived(compartment, compartment.shape, axes)
        is_wanted = compartment.shape and "table" not in row
        if is_wanted:
            row.setdefault("pipe", axes.booklet_x((compartment.shape.low[0] + compartment.shape.high[0]) / 2))
            row.setdefault("pipe_height", row["top"] - row["bottom"])
        rows.append(row)
        tables.append(_soundings(compartment, compartment.shape, axes) if is_wanted else [])
    return rows, tables


def shifting_rows(tanks: Mapping[str, Tank]) -> list[Record]:
    """For each tank with a shape, a row a filling: its moments toward the low side, from port to starboard."""
    heels, rows = [*(-heel for heel in reversed(HEELS)), *HEELS], []
    still = [0.0] * len(heels)
    for tank in tanks.values():
        shape: TankShape | None = tank.shape
        if shape is None:
            continue
        ledges = [100 * each.volume / shape.capacity for each in shape.at_soundings(shape.ledges(_LEVELS))]
        permeability = tank.capacity / shape.capacity
        # Rounded, so that no two rows print with one volume.
        volumes = sorted({round(tank.capacity * fill / 100, 4) for fill in (*_FILLS, *ledges)})
        slack = shape.shifting_table([volume / permeability for volume in volumes[1:-1]], heels)
        for volume, moments in zip(volumes, [still, *slack, still], strict=True):
            cells = {f"{heel:g}": abs(each) * permeability for heel, each in zip(heels, moments, strict=True)}
            rows.append({"id": tank.id, "volume": volume} | cells)
    return rows


def _typed(table: Table, index: int, layout: Layout, axes: Axes) -> Record:
    """What the row says, in our units and with letters turned into signs."""
    row: Record = {}
    for column in layout.columns:
        if column.name in table.texts and table.texts[column.name][index]:
            row[column.name] = table.texts[column.name][index]
        elif column.name in table.numbers and (value := table.numbers[column.name][index]) is not None:
            signed = {"x": axes.booklet_x(axes.x(value)), "y": axes.booklet_y(axes.y(value))}
            row[column.name] = signed.get(column.quantity, value)
    return row


def _derived(compartment: Compartment, shape: TankShape, axes: Axes) -> Record:
    (aft, port, bottom), (fore, starboard, top), (lcg, tcg, vcg) = shape.low, shape.high, shape.centre
    row = {"capacity": compartment.capacity, "lcg": axes.booklet_x(lcg), "tcg": axes.booklet_y(tcg), "vcg": vcg}
    if isinstance(compartment, Tank) and compartment.levels and compartment.levels.inertia:
        row["inertia"] = max(compartment.levels.inertia.ys)
    ends = {"aft": axes.booklet_x(aft), "fore": axes.booklet_x(fore)}
    return row | ends | {"bottom": bottom, "top": top, "breadth": starboard - port}


def _soundings(compartment: Compartment, shape: TankShape, axes: Axes) -> list[Record]:
    depth, permeability = shape.high[2] - shape.low[2], compartment.capacity / shape.capacity
    step = round_step(depth / _LEVELS)
    return [
        {
            "sounding": row.sounding,
            "volume": row.volume * permeability,
            "lcg": axes.booklet_x(row.centre[0]),
            "tcg": axes.booklet_y(row.centre[1]),
            "vcg": row.centre[2],
            "inertia": row.inertia * permeability,
        }
        for row in shape.with_ledges([0.0, *multiples(step, 0.0, depth - step / 10), depth])
    ]
