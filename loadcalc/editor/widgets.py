"""The parts of the screen. They draw only the lines in view, which a DataTable is too slow to do at each entry."""

from collections.abc import Sequence

from rich.cells import cell_len
from rich.text import Text as Styled
from textual import events
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.widgets import Input

from loadcalc.editor.background import note_activity
from loadcalc.editor.rows import HEADINGS, PORT, Row
from loadcalc.reports.condition.brief import cut

_WIDTHS = (12, 5, 9, 9, 7, 6, 6)
_WIDTHS_WITH_PORT = (9, 5, 9, 9, 7, 6, 6, 7)
_LABEL_WIDTHS = (13, 20)
GRID_WIDTH = 2 + _LABEL_WIDTHS[0] + sum(_WIDTHS) + len(_WIDTHS) + 1  # with its scroll bar
# With nothing typed, these keys act on the grid.
_WHEN_EMPTY = {
    "left": "move(0, -1)",
    "right": "move(0, 1)",
    "home": "move(-9999, 0)",
    "end": "move(9999, 0)",
    "delete": "clear",
    "question_mark": "guide",
}


class Lines(ScrollView, can_focus=False):
    """Styled lines that scroll."""

    DEFAULT_CSS = "Lines { overflow: hidden hidden; scrollbar-size-vertical: 1; }"
    lines: Sequence[Styled] = ()

    @property
    def text(self) -> str:
        return "\n".join(self.line(number).plain for number in range(self.virtual_size.height))

    def show(self, lines: Sequence[Styled]) -> None:
        self.lines = lines
        self.resize_to(len(lines))

    def resize_to(self, height: int) -> None:
        self.virtual_size = Size(0, height)
        self.refresh()

    def line(self, number: int) -> Styled:
        return self.lines[number]

    def render_lines(self, crop: Region) -> list[Strip]:
        self._style = self.rich_style  # slow to find, so not for each line
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        number = self.number_at(y)
        line = self.line(number) if number < self.virtual_size.height else Styled()
        strip = Strip(line.render(self.app.console)).apply_style(self._style + self.app.console.get_style(line.style))
        return strip.adjust_cell_length(self.size.width, self._style)

    def number_at(self, y: int) -> int:
        return y + self.scroll_offset.y


class TabBar(Lines):
    class Chosen(Message):
        def __init__(self, name: str) -> None:
            super().__init__()
            self.tab = name

    _names: Sequence[str] = ()

    def show_tabs(self, names: Sequence[str], current: str) -> None:
        self._names = names
        parts = [(f"[{name}]", "bold reverse") if name == current else (f" {name} ", "") for name in names]
        self.show([Styled.assemble(*parts, ("  Tab: next", "dim"))])

    def on_click(self, event: events.Click) -> None:
        start = 0
        for name in self._names:
            if start <= event.x < (start := start + len(name) + 2):
                self.post_message(self.Chosen(name))


class Grid(Lines):
    """The rows under a fixed heading, with a cursor on one cell."""

    DEFAULT_CSS = "Grid { overflow-y: scroll; }"

    class Moved(Message):
        pass

    rows: Sequence[Row] = ()
    widths: Sequence[int] = _WIDTHS
    index, column = 1, 0
    refused: str | None = None  # an entry that the cell under the cursor did not take

    @property
    def row(self) -> Row:
        return self.rows[self.index]

    def show_rows(self, rows: Sequence[Row]) -> None:
        """The cursor stays with its row, though rows above it come and go."""
        before = self.row.paths if self.rows else None
        same = (at for at, row in enumerate(rows) if before and (row.paths, row.kind) == (before, self.row.kind))
        self.index, self.rows = next(same, min(self.index, len(rows) - 1)), rows
        self.widths = _WIDTHS_WITH_PORT if any(row.cell(PORT) for row in rows) else _WIDTHS
        self.column = min(self.column, len(self.widths) - 1)
        self.resize_to(len(rows) + 1)

    def move_to(self, index: int, column: int) -> None:
        self.index, self.refused = max(0, min(index, len(self.rows) - 1)), None
        self.column = max(0, min(column, len(self.row.keys) - 1, len(self.widths) - 1))
        self.on_resize()
        self.refresh()

    def on_resize(self) -> None:
        """Keep the cursor's row in view, with the rows next to it. The heading covers one more line above."""
        self.scroll_to_region(Region(0, max(0, self.index - 1), 1, 4), animate=False, immediate=True, force=True)

    def number_at(self, y: int) -> int:
        return y and super().number_at(y)

    def line(self, number: int) -> Styled:
        label_width = self._label_width()
        if number == 0:
            cells = [
                _fitted(title, width, at) for at, (title, width) in enumerate(zip(HEADINGS, self.widths, strict=False))
            ]
            return Styled(" ".join([" " * (label_width + 2), *cells]), "underline")
        row, is_current = self.rows[number - 1], number - 1 == self.index
        is_heading = row.kind in ("group", "total")
        label = _fitted(row.label if is_heading else f" {row.label}", label_width + 1, 0)
        line = Styled((">" if is_current else " ") + label, "bold" if is_heading else "")
        for at, width in enumerate([sum(self.widths) + len(self.widths) - 1] if row.kind == "setting" else self.widths):
            is_cursor = is_current and at == self.column
            text, style = row.cell(at), "reverse" if is_cursor else ""
            if is_cursor and self.refused is not None:
                text, style = f"!{self.refused}", "bold reverse red"
            line.append(" ").append(_fitted(text, width, at), style)
        return line

    def _label_width(self) -> int:
        for_port = sum(self.widths) + len(self.widths) - sum(_WIDTHS) - len(_WIDTHS)
        return min(_LABEL_WIDTHS[1], _LABEL_WIDTHS[0] + max(0, self.outer_size.width - GRID_WIDTH) - for_port)

    def on_click(self, event: events.Click) -> None:
        if 0 < (number := self.number_at(event.y)) <= len(self.rows):
            edges = [self._label_width() + 3 + sum(self.widths[:at]) + at for at in range(1, len(self.widths))]
            self.move_to(number - 1, sum(event.x >= edge for edge in edges))
            self.post_message(self.Moved())


def _fitted(text: str, width: int, column: int) -> str:
    text = cut(text, width)
    padding = " " * (width - cell_len(text))
    return padding + text if column else text + padding


class Field(Input):
    """A line to type in, which acts on every key in the order of typing.

    Textual inserts letters at once but sends other keys round by the screen, so a fast `50%` Enter `/FPT` would mix.
    """

    def __init__(self, *, id: str, placeholder: str = "") -> None:
        super().__init__(id=id, placeholder=placeholder, compact=True, select_on_focus=False)
        self.cursor_blink = False

    async def on_key(self, event: events.Key) -> None:
        note_activity()
        # An earlier key may have moved the focus, or opened a dialog, while this one was waiting.
        target = self.app.focused
        if not isinstance(target, Field):
            self.app.post_message(events.Key(event.key, event.character))
        elif not await target._acts_on(event):
            if target is self:
                return
            target.insert_text_at_cursor(event.character if event.character and event.is_printable else "")
        event.stop()
        event.prevent_default()

    async def _acts_on(self, event: events.Key) -> bool:
        own = None if self.value else _WHEN_EMPTY.get(event.key)
        if event.key == "enter":
            await self.screen.run_action("enter")
        elif own and hasattr(self.screen, f"action_{own.partition('(')[0]}"):
            await self.screen.run_action(own)
        elif not event.is_printable and (active := self.screen.active_bindings.get(event.key)):
            await self.app.run_action(active.binding.action, active.node)
        else:
            return False
        return True

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        """One line does not scroll, so those keys are the screen's. So is Ctrl+C."""
        return not action.startswith(("scroll_", "page_", "copy")) and super().check_action(action, parameters)

    def check_consume_key(self, key: str, character: str | None) -> bool:
        """So that the footer shows these two."""
        return character not in ("/", "?") and super().check_consume_key(key, character)
