"""The main screen: the results, the grid and the tabs, and what each key does to them."""

from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import ClassVar

from rich.cells import cell_len
from rich.text import Text as Styled
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.screen import Screen
from textual.widgets import Footer, Static

from loadcalc.editor import views
from loadcalc.editor.background import Job
from loadcalc.editor.entries import clearing, operations_for
from loadcalc.editor.rows import find_row, grid_rows
from loadcalc.editor.session import Session, failure_in_words
from loadcalc.editor.widgets import GRID_WIDTH, Field, Grid, Lines, TabBar
from loadcalc.files.yaml_edit import YamlText
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError, did_you_mean
from loadcalc.model.results.result import Result
from loadcalc.pipeline import calculate
from loadcalc.reports.condition.brief import cut
from loadcalc.reports.condition.changes import changes_in_words
from loadcalc.reports.document import Document
from loadcalc.reports.writers import text as writer
from loadcalc.reports.writers.escaping import printable

_WIDE = GRID_WIDTH + 64  # columns at which a tab has room beside the grid
_PAUSE = 0.4  # seconds without an entry before slow work starts
_PROMPT = 22


class MainScreen(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("slash", "find", "Find", key_display="/"),
        Binding("ctrl+z", "undo", "Undo"),
        Binding("ctrl+y", "redo", "Redo"),
        Binding("ctrl+s", "app.save", "Save"),
        Binding("ctrl+q", "app.quit", "Quit"),
        Binding("question_mark", "guide", "Help", key_display="?"),
        Binding("f2", "app.advise('ballast')", "Ballast", key_display="F2"),
        Binding("f3", "app.advise('cargo')", "Trim", key_display="F3"),
        Binding("f4", "app.add_weight", "Add", key_display="F4"),
        *(
            Binding(key, action, show=False)
            for key, action in {
                "f1": "guide",
                "ctrl+c": "app.quit",
                "up": "move(-1, 0)",
                "down": "move(1, 0)",
                "pageup": "page(-1)",
                "pagedown": "page(1)",
                "tab": "next_tab(1)",
                "shift+tab": "next_tab(-1)",
                "escape": "drop_entry",
            }.items()
        ),
    ]

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.tab = session, views.LOADS
        self.heading, self.summary, self.report = Lines(id="title"), Lines(id="summary"), Lines(id="report")
        self.tabs, self.grid, self.entry = TabBar(id="tabs"), Grid(), Field(id="entry")
        self.prompt, self.remark = Lines(id="prompt"), Static(id="message", markup=False)
        self.judging, self.flooding = Job(self.call_later), Job(self.call_later)
        self._judged: Condition | None = None
        self._damage: Document | None = None
        self._has_long_remark = False  # only one of several lines needs the screen laid out again

    def compose(self) -> ComposeResult:
        yield from (self.heading, self.summary, self.tabs)
        yield Horizontal(self.grid, self.report, id="body")
        yield Horizontal(self.prompt, self.entry, id="typing")
        yield from (self.remark, Footer(compact=True, show_command_palette=False))

    def on_resize(self) -> None:
        self.redraw()

    def on_unmount(self) -> None:
        self.judging.drop()
        self.flooding.drop()

    def redraw(self) -> None:
        """Show the session as it now is, and drop all work on an earlier loading."""
        session, (width, height) = self.session, self.app.size
        if self._judged is not session.condition or session.result is None:
            self._judged, self._damage = session.condition, None
            self.on_unmount()
            if session.is_pending:
                self.judging.start(partial(calculate, session.condition), self._take_result, self._lose_result, _PAUSE)
        self.summary.styles.height = lines = 6 if height < 30 else 8
        self.summary.show(views.summary_lines(session, width, lines))
        self.grid.show_rows(grid_rows(session.condition, session.result))
        self.show_title()
        self._show_prompt()
        self._show_tab()

    def show_title(self) -> None:
        self.heading.show([views.title_line(self.session, self.app.size.width)])

    def say(self, words: str, style: str = "") -> None:
        was_long, self._has_long_remark = self._has_long_remark, cell_len(words) > self.app.size.width
        self.remark.update(Styled(printable(words), style), layout=was_long or self._has_long_remark)

    def changed(self, change: Callable[[], object], words: str) -> None:
        """Make a change, and say what came of it. A mistake raises an error, and nothing is then changed."""
        before = self.session.result
        change()
        self.grid.refused = None
        self.redraw()
        after = self.session.result
        effects = "; ".join(islice(changes_in_words(before, after), 3)) if before and after else ""
        self.say(cut(f"{words} {effects}".strip(), self.app.size.width))

    def go_to(self, index: int, column: int = 0) -> None:
        self.grid.move_to(index, column)
        self._show_prompt()

    def action_enter(self) -> None:
        typed, row, column = self.entry.value.strip(), self.grid.row, self.grid.column
        if not typed:
            self.entry.value = row.cell(column).replace(",", "" if column else ",") if row.kind != "group" else ""
            self.entry.select_all()
        elif typed.startswith("/"):
            self._attempt(partial(self._find, typed[1:].strip()))
        else:
            operations = operations_for(YamlText(self.session.condition.text), row, column, typed)
            change = partial(self.session.apply, f"{row.label} {typed}", operations)
            if not self._attempt(partial(self.changed, change, "")):
                self.grid.refused = typed
                self.grid.refresh()

    def action_clear(self) -> None:
        row = self.grid.row
        operations = clearing(YamlText(self.session.condition.text), row)
        self._attempt(partial(self.changed, partial(self.session.apply, f"clearing {row.label}", operations), ""))

    def action_undo(self) -> None:
        self._attempt(partial(self._step, self.session.undo, "undo", "Undone"))

    def action_redo(self) -> None:
        self._attempt(partial(self._step, self.session.redo, "redo", "Done again"))

    def action_find(self) -> None:
        self.entry.value, self.entry.cursor_position = "/", 1

    async def action_guide(self) -> None:
        await self.app.run_action("guide")

    def action_drop_entry(self) -> None:
        self.action_move(0, 0)

    def action_move(self, rows: int, columns: int) -> None:
        """What was typed for one cell never goes to another."""
        self.entry.value = ""
        self.say("")
        if rows and not self.grid.display:
            self.report.scroll_relative(y=rows, animate=False)
        else:
            self.go_to(self.grid.index + rows, self.grid.column + columns)

    def action_page(self, way: int) -> None:
        lines = way * max(1, (self.grid if self.tab == views.LOADS else self.report).size.height - 2)
        if self.tab == views.LOADS:
            self.action_move(lines, 0)
        else:
            self.report.scroll_relative(y=lines, animate=False)

    def action_next_tab(self, way: int) -> None:
        names = views.tab_names(self.session)
        self._open_tab(names[(names.index(self.tab) + way) % len(names)])

    def on_tab_bar_chosen(self, event: TabBar.Chosen) -> None:
        self._open_tab(event.tab)

    def on_grid_moved(self) -> None:
        self.action_drop_entry()

    def _attempt(self, act: Callable[[], None]) -> bool:
        try:
            act()
        except Exception as error:
            self.say(f"Not taken: {failure_in_words(error)}", "bold red")
            self.entry.select_all()
            return False
        self.entry.value = ""
        return True

    def _step(self, step: Callable[[], str | None], verb: str, done: str) -> None:
        label = step()
        self.grid.refused = None
        self.redraw()
        self.say(f"{done}: {label}" if label else f"There is nothing to {verb}.")

    def _find(self, words: str) -> None:
        rows = self.grid.rows
        index = find_row(rows, words, self.grid.index) if words else self.grid.index
        if index is None:
            raise InputError(f'no row "{words}"{did_you_mean(words, [row.label for row in rows])}')
        if not self.grid.display:
            self._open_tab(views.LOADS)
            self.call_after_refresh(self.go_to, index)
        self.say("")
        self.go_to(index)

    def _show_prompt(self) -> None:
        row = self.grid.row
        key = row.key(self.grid.column)
        prompt = Styled(cut(f"{row.label} {key.replace('_', ' ')}" if key else row.label, _PROMPT) + " > ", "bold")
        self.prompt.styles.width = prompt.cell_len
        self.prompt.show([prompt])
        self.entry.placeholder = printable(row.about)

    def _open_tab(self, name: str) -> None:
        self.tab = name
        self.report.scroll_to(y=0, animate=False, immediate=True)
        self._show_tab()

    def _show_tab(self) -> None:
        names, (width, height) = views.tab_names(self.session), self.app.size
        self.tab = self.tab if self.tab in names else views.LOADS
        self.tabs.show_tabs(names, self.tab)
        is_wide = width >= _WIDE
        self.set_class(is_wide, "wide")
        self.grid.display, self.report.display = is_wide or self.tab == views.LOADS, is_wide or self.tab != views.LOADS
        if not self.report.display:
            return
        room = width - (GRID_WIDTH + 1) * is_wide - 1
        page = writer.Screen(max(40, room), unicode=True, chart_rows=max(6, min(12, height - 18)))
        try:
            self.report.show(writer.styled_lines(self._tab_document(), page))
        except Exception as error:
            self.report.show(writer.styled_lines(views.message_document(failure_in_words(error)), page))

    def _tab_document(self) -> Document:
        if self.session.result is None:
            return views.message_document("There is no result.")
        return (
            self._damage_document() if self.tab == views.DAMAGE else views.tab_document(self.tab, self.session.result)
        )

    def _damage_document(self) -> Document:
        def take(document: Document) -> None:
            self._damage = document
            self._show_tab()

        def fail(cause: str) -> None:
            take(views.message_document(f"Damage is not calculated: {cause}."))

        if self._damage is None and not (self.flooding.is_running or self.judging.is_running):  # the verdict first
            self.flooding.start(partial(_flood, self.session.condition), take, fail, _PAUSE)
        return self._damage or views.message_document("Working out the damage cases for this loading...")

    def _take_result(self, result: Result) -> None:
        self.session.result = result
        self.redraw()

    def _lose_result(self, cause: str) -> None:
        self.session.result, self.session.problem = None, cause
        self.redraw()


def _flood(condition: Condition) -> Document:
    from loadcalc.damage_stability import assess_damage
    from loadcalc.reports.damage.report import damage_document

    return damage_document(assess_damage(condition))
