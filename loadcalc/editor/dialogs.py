"""The screens that stand in front of the grid: a question, a form, and a page to read."""

from collections.abc import Callable, Mapping
from typing import ClassVar

from rich.text import Text as Styled
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.screen import ModalScreen
from textual.widgets import Button, Label, Static

from loadcalc.editor.session import failure_in_words
from loadcalc.editor.widgets import Field, Lines
from loadcalc.reports.document import Document
from loadcalc.reports.writers.escaping import printable
from loadcalc.reports.writers.text import Screen, styled_lines

Choices = Mapping[str, tuple[str, Callable[[], None]]]  # by key: its words, and what it does


class Dialog(ModalScreen[None]):
    """Has a button for each choice. Escape always goes back."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "choose('escape')")]

    def __init__(self, choices: Choices | None = None) -> None:
        super().__init__()
        self.choices = {**(choices or {}), "escape": ("Back", lambda: None)}

    def buttons(self) -> ComposeResult:
        with Horizontal(classes="buttons"):
            for key, (words, _) in self.choices.items():
                button = Button(f"{'Esc' if key == 'escape' else key.title()}: {words}", name=key, compact=True)
                button.can_focus = False
                yield button

    async def on_button_pressed(self, event: Button.Pressed) -> None:
        await self.run_action("enter" if event.button.name == "enter" else f"choose('{event.button.name}')")

    def action_enter(self) -> None:
        self.action_choose("enter")

    def action_choose(self, key: str) -> None:
        if key in self.choices and self.is_active:
            self.dismiss()
            self.choices[key][1]()


class Question(Dialog):
    BINDINGS: ClassVar[list[BindingType]] = [Binding(f"{key},{key.upper()}", f"choose('{key}')") for key in "ynro"]

    def __init__(self, words: str, choices: Choices) -> None:
        super().__init__(choices)
        self.words = words

    def compose(self) -> ComposeResult:
        with Vertical(classes="box"):
            yield Static(printable(self.words), markup=False)
            yield from self.buttons()


class Form(Dialog):
    """Stays open, and shows the cause, while `submit` raises an error for what is filled in."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("up", "app.focus_previous"), Binding("down", "app.focus_next")]

    def __init__(
        self, words: str, fields: Mapping[str, str], verb: str, submit: Callable[[dict[str, str]], None]
    ) -> None:
        super().__init__({"enter": (verb, lambda: None)})
        self._words, self._fields, self._submit = words, fields, submit

    def compose(self) -> ComposeResult:
        with Vertical(classes="box"):
            yield Static(self._words, markup=False)
            for key, hint in self._fields.items():
                with Horizontal(classes="field"):
                    yield Label(key.replace("_", " "), markup=False)
                    yield Field(id=key, placeholder=hint)
            yield Static(id="remark", markup=False)
            yield from self.buttons()

    def on_mount(self) -> None:
        self.set_focus(self.query(Field).first())

    def action_enter(self) -> None:
        try:
            self._submit({str(field.id): field.value.strip() for field in self.query(Field) if field.value.strip()})
        except Exception as error:
            self.refuse(failure_in_words(error))

    def say(self, words: str) -> None:
        self.query_one("#remark", Static).update(Styled(printable(words), "bold"))

    def refuse(self, cause: str) -> None:
        self.say(f"Not taken: {cause}")


class Page(Dialog):
    """A document that scrolls."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "enter"),
        Binding("up", "roll(-1)"),
        Binding("down", "roll(1)"),
        Binding("pageup", "roll(-15)"),
        Binding("pagedown,space", "roll(15)"),
    ]

    def __init__(self, document: Document, choices: Choices | None = None) -> None:
        super().__init__(choices)
        self.document = document

    def compose(self) -> ComposeResult:
        yield Static(self.document.title, markup=False, classes="title")
        yield Lines(id="page")
        yield from self.buttons()

    def on_resize(self) -> None:
        self.query_one(Lines).show(styled_lines(self.document, Screen(max(40, self.app.size.width - 1), unicode=True)))

    def action_roll(self, lines: int) -> None:
        self.query_one(Lines).scroll_relative(y=lines, animate=False)
