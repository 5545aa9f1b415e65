"""A table named in a YAML file, or written in it."""

from typing import Annotated, Any, Literal

from msgspec.structs import replace

from loadcalc.files.frames import frame_in
from loadcalc.files.spec import Spec, about, convert
from loadcalc.files.tables.read import read_leniently, read_table, rows_leniently, table_from_rows
from loadcalc.files.tables.stated import refuse_disagreement
from loadcalc.files.tables.table import Key, Layout, Table
from loadcalc.files.yaml_tree import Node, Source, plain_key
from loadcalc.model.axes import Axes, Directed, Frame, XOrigin
from loadcalc.model.curve import Curve
from loadcalc.model.errors import InputError, Problem

_NESTED_COLUMNS = (
    "table",
    "heel_table",
    "heel_volume_table",
    "trim_table",
    "trim_volume_table",
    "box",
    "mesh",
)  # may hold more than one value; their readers take them from `rows`


class AxesSpec(Spec):
    """The directions in which the ship's papers measure."""

    x_origin: Annotated[XOrigin | None, about("Where x is zero; default ap")] = None
    x_positive: Annotated[Literal["forward", "aft"] | None, about("Default forward")] = None
    y_positive: Annotated[Literal["starboard", "port"] | None, about("Default starboard")] = None
    trim_positive: Annotated[Literal["stern", "bow"] | None, about("Default stern")] = None


class TableSpec(Spec):
    """A table, in a file of its own or written in place."""

    file: Annotated[str | None, about("The table's file, from this file's folder")] = None
    rows: Annotated[list[dict[str, Node]] | None, about("The rows, each as {column: value}")] = None
    axes: Annotated[AxesSpec | None, about("Where this table's axes differ from the ship's")] = None


def with_axes(inherited: Axes, spec: AxesSpec | None) -> Axes:
    if spec is None:
        return inherited
    stated = {name: getattr(spec, name) for name in spec.__struct_fields__ if name != "place"}
    return replace(inherited, **{name: value for name, value in stated.items() if value})


def load_table(spec: TableSpec, layout: Layout, axes: Axes | None = None, density: float | None = None) -> Table | None:
    """The table, still in its own axes; None once its mistakes have been recorded.

    Given the `axes` and the water's `density` that it inherits, headings that state others are a mistake.
    """
    axes = axes and with_axes(axes, spec.axes)
    table = _read(spec, layout, axes)
    if table and table.stated:
        declared = {key: getattr(spec, key, None) for key in ("draft", "kind")}
        declared["density"] = getattr(spec, "density", None) or density
        try:
            refuse_disagreement(table, layout, axes, declared)
        except InputError as error:
            spec.place.absorb(error)
            return None
    return table


def _read(spec: TableSpec, layout: Layout, axes: Axes | None) -> Table | None:
    if (spec.file is None) == (spec.rows is None):
        spec.place.error(f"the {layout.kind} table needs either `file` or `rows`, and not both")
        return None
    mend = spec.place.source.mend_table
    try:
        if spec.file is not None:
            table = _from_file(spec, spec.file, layout)
        elif rows := [_cells(row, spec.place) for row in spec.rows or []]:
            table = (rows_leniently if mend else table_from_rows)(spec.place.source.name, rows, layout)
        else:
            raise InputError(f"the {layout.kind} table has no rows; add some or delete it")
        table = _with_frames_placed(table, layout, axes or Axes(lbp=0.0))
        return mend(layout, table) if mend else table
    except InputError as error:
        spec.place.absorb(error)
        return None


def table_error(place: Node, table: Table, row: int | None, message: str) -> None:
    """Record a mistake in a row of `table`, or in its heading, with those of the file that names it."""
    line = table.header_line if row is None else table.lines[row]
    place.source.problems.append(Problem(message, table.file, line))


def column_curve(place: Node, table: Table, by: str, column: Key) -> Curve | None:
    """One column against another, in any order of rows; None if no row has both."""
    points: dict[float, float] = {}
    cells = zip(
        table.numbers.get(by, []),
        table.numbers.get(column, []) if isinstance(column, str) else table.series[column],
        strict=False,
    )
    for row, (x, y) in enumerate(cells):
        if x is not None and y is not None and points.setdefault(x, y) != y:
            name = column if isinstance(column, str) else f'figure under "{table.headings[column]}"'
            table_error(place, table, row, f"{by} {x:g} is repeated with another {name}; keep the right row")
    xs = tuple(sorted(points))
    return Curve(xs, tuple(points[x] for x in xs)) if xs else None


def _from_file(spec: TableSpec, name: str, layout: Layout) -> Table:
    path = spec.place.source.resolve(name)
    if not path.is_file():
        message = f'the {layout.kind} table "{name}" is not there; its path starts from {spec.place.source.path.parent}'
        raise InputError(Problem(message, spec.place.source.name, spec.place["file"].line))
    mend = spec.place.source.mend_table
    table = read_leniently(path, layout) if mend else read_table(path, layout)
    warnings = spec.place.source.warnings
    warnings += [text for text in map(str, table.warnings) if text not in warnings]
    return table


def _with_frames_placed(table: Table, layout: Layout, axes: Axes) -> Table:
    """Each position by frame in metres, written as the rest of its column is."""

    def placed(frame: Frame, line: int, is_lettered: bool) -> float:
        frame = Frame(frame.number, frame.offset)
        frame.file, frame.line = table.file, line
        x = axes.x(frame)
        return Directed(round(x - axes.lbp / 2, 9)) if is_lettered else round(axes.booklet_x(x), 9)

    for column in layout.columns:
        values = table.numbers.get(column.name, []) if column.quantity == "x" else []
        for row in (row for row, value in enumerate(values) if value is None):
            if (frame := frame_in(table.cells[column.name][row])) is not None:
                values[row] = placed(frame, table.lines[row], any(isinstance(each, Directed) for each in values))
    if keys := {key: placed(key, table.header_line, False) for key in table.series if isinstance(key, Frame)}:
        if len(keys) < len(table.series):
            raise InputError(Problem("head all the stations by frame, or all in metres", table.file, table.header_line))
        moved: dict[Any, Any] = keys
        parts = {name: getattr(table, name) for name in ("series", "headings", "cells", "factors")}
        flaws = tuple(replace(flaw, column=moved.get(flaw.column, flaw.column)) for flaw in table.flaws)
        parts = {name: {moved.get(key, key): each for key, each in part.items()} for name, part in parts.items()}
        return replace(table, flaws=flaws, **parts)
    return table


def _cells(row: dict[str, Node], place: Node) -> tuple[int, dict[str, str]]:
    for heading, node in row.items():
        if not isinstance(node.value, str) and plain_key(heading) not in _NESTED_COLUMNS:
            node.error(f"{heading} needs a single value")
    line = min((node.line for node in row.values()), default=place.line)
    return line, {heading: node.value for heading, node in row.items() if isinstance(node.value, str)}


def table_choice(place: Node, table: Table, row: int, column: str, declared: Any, subject: str) -> Any:
    """A text cell as one of a literal type's values; None if it is empty or mistaken."""
    text, scratch = table.texts[column][row] if column in table.texts else "", Source(place.source.path)
    value = convert(Node(text, 0, scratch), declared, column) if text else None
    for problem in scratch.problems:
        table_error(place, table, row, f"{subject}: {problem.message}")
    return value
