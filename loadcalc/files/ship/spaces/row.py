"""One row of a ship's list of tanks or holds."""

from typing import Any

from loadcalc.files.spec import convert
from loadcalc.files.table_spec import TableSpec, load_table, table_choice, table_error, with_axes
from loadcalc.files.tables.table import Layout, Table
from loadcalc.files.yaml_tree import Node
from loadcalc.model.axes import Axes
from loadcalc.model.ship.geometry import DrawnSpace, Geometry
from loadcalc.model.ship.ship import Particulars


class CompartmentRow:
    """One tank or hold in its list."""

    def __init__(
        self, spec: TableSpec, table: Table, index: int, particulars: Particulars, axes: Axes, hull: Geometry | None
    ) -> None:
        self.spec, self.table, self.index, self.particulars, self.axes = spec, table, index, particulars, axes
        self.hull = hull
        self.id = self.text("id")

    @property
    def drawn(self) -> DrawnSpace | None:
        """The space with this id in the hull's own file."""
        return next((each for each in self.hull.spaces if each.id == self.id.upper()), None) if self.hull else None

    @property
    def has_shape(self) -> bool:
        return any(self.text(column) or self.nested(column) for column in ("box", "mesh")) or self.drawn is not None

    def number(self, column: str) -> float | None:
        return self.table.numbers[column][self.index] if column in self.table.numbers else None

    def text(self, column: str) -> str:
        return self.table.texts[column][self.index] if column in self.table.texts else ""

    def nested(self, column: str) -> Node | None:
        """The cell as YAML, when the row is written in place."""
        return self.spec.place["rows"][self.index].get(column) if self.spec.rows else None

    def named_table(self, column: str, layout: Layout) -> tuple[Table, Axes] | None:
        """The table that a cell names or holds, with its axes."""
        place, node, name = self.spec.place, self.nested(column), self.text(column)
        if name and not place.source.resolve(name).is_file():
            self.error(f'its {column} "{name}" is not there; the path starts from {place.source.path.parent}')
            return None
        if name:
            spec = TableSpec(place=node or place, file=name)
        elif node is None or not node.value or (spec := convert(node, TableSpec, column)) is None:
            return None
        table = load_table(spec, layout, self.axes)
        return (table, with_axes(self.axes, spec.axes)) if table else None

    def error(self, message: str) -> None:
        table_error(self.spec.place, self.table, self.index, f"{self.id}: {message}")

    def choice(self, column: str, declared: Any) -> Any:
        """A text cell as one of a literal type's values; None if it is empty or mistaken."""
        return table_choice(self.spec.place, self.table, self.index, column, declared, self.id)
