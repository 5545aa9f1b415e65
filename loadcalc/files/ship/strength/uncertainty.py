"""Reads how uncertain shear and bending are on a recovered hull."""

from itertools import product

from loadcalc.files.table_spec import TableSpec, load_table, table_error, with_axes
from loadcalc.files.tables.table import Column, Layout
from loadcalc.model.axes import Axes
from loadcalc.model.ship.strength import BuoyancyUncertainty

UNCERTAINTY = Layout(
    "hull-uncertainty",
    (
        Column("draft", "length", "Moulded draft, m", required=True, low=0, high=100),
        Column("x", "x", "Lengthwise position", required=True, low=-600, high=600),
        Column("shear", "number", "Uncertainty of the shear force, t", required=True, low=0),
        Column("bending", "number", "Uncertainty of the bending moment, t.m", required=True, low=0),
    ),
)


def read_uncertainty(spec: TableSpec | None, axes: Axes) -> BuoyancyUncertainty | None:
    if spec is None or (table := load_table(spec, UNCERTAINTY, axes)) is None:
        return None
    axes = with_axes(axes, spec.axes)
    columns = ([cell or 0.0 for cell in table.numbers[column.name]] for column in UNCERTAINTY.columns)
    cells = {(draft, axes.x(x)): values for draft, x, *values in zip(*columns, strict=True)}
    drafts, stations = (tuple(sorted(set(each))) for each in zip(*cells, strict=True))
    if min(len(drafts), len(stations)) < 2 or any(place not in cells for place in product(drafts, stations)):
        message = "this table needs a row for every x at every draft; run `loadcalc ship recover` again"
        table_error(spec.place, table, None, message)
        return None
    shear, bending = (tuple(tuple(cells[draft, x][n] for x in stations) for draft in drafts) for n in (0, 1))
    return BuoyancyUncertainty(drafts=drafts, stations=stations, shear=shear, bending=bending)
