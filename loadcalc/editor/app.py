"""The editor as a whole: saving, quitting, advice, and watching the files."""

import gc
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from msgspec.structs import replace
from textual.app import App

from loadcalc.editor.background import Job
from loadcalc.editor.dialogs import Choices, Form, Page, Question
from loadcalc.editor.guide import BALLAST_FORM, GUIDE, TRIM_FORM, weight_form
from loadcalc.editor.screen import MainScreen
from loadcalc.editor.session import Session, failure_in_words
from loadcalc.editor.widgets import GRID_WIDTH
from loadcalc.files.condition.operations import Add, with_text
from loadcalc.model.errors import InputError
from loadcalc.model.wording import x_axis_in_words
from loadcalc.reports.document import Document

if TYPE_CHECKING:
    from loadcalc.answers import Advice
    from loadcalc.reports.advice.report import Subject

_LOOK_EVERY = 2.0  # seconds between looks at the clock and the files


class Editor(App[None], inherit_bindings=False):
    """It keeps the terminal's own colours, and marks everything with words or reversed text as well."""

    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False
    CSS = f"""
    #title, #tabs, #typing, #prompt, .field, .buttons {{ height: 1; }}
    #body, #page {{ height: 1fr; }}
    Grid, #report, Field {{ width: 1fr; }}
    #report, #page {{ overflow-y: scroll; }}
    .wide Grid {{ width: {GRID_WIDTH}; margin-right: 1; }}
    #message {{ height: auto; min-height: 1; max-height: 4; }}
    .title, Button {{ text-style: reverse; }}
    Button {{ margin-right: 2; min-width: 0; }}
    Form, Question {{ align: center middle; }}
    .box {{ width: 76; max-width: 100%; height: auto; padding: 0 1; border: round ansi_default; }}
    .box .buttons {{ margin-top: 1; }}
    .field Label {{ width: 16; }}
    .field:focus-within Label {{ text-style: bold reverse; }}
    Field > .input--cursor, Field > .input--selection {{ text-style: reverse; }}
    .box, Button, Field > .input--cursor, Field > .input--selection {{ color: ansi_default; background: ansi_default; }}
    Field > .input--placeholder {{ text-style: dim; color: ansi_default; }}
    """

    def __init__(self, session: Session) -> None:
        super().__init__(ansi_color=True)
        self.theme = "ansi-dark"
        self.session, self.main, self.advising = session, MainScreen(session), Job(self.call_later)
        self._has_told_of_change = False

    def get_default_screen(self) -> MainScreen:
        return self.main

    def on_mount(self) -> None:
        gc.freeze()  # the ship and the libraries stay, and to search them for garbage would delay some entries
        self.set_interval(_LOOK_EVERY, self.look_at_files)

    def on_unmount(self) -> None:
        self.advising.drop()

    def look_at_files(self) -> None:
        self.main.show_title()
        with suppress(InputError):  # a file that is being written, or a drive that is away
            if self.session.follow_sources():
                self.main.redraw()
                self.main.say("The ship, the stow or a list of weights has changed, and was read again.", "bold")
            is_changed = self.session.has_changed_on_disk()
            if is_changed and not self._has_told_of_change:
                self.main.say("Another program has changed this file. Ctrl+S asks which to keep.", "bold")
            self._has_told_of_change = is_changed

    def action_guide(self) -> None:
        self.push_screen(Page(GUIDE))

    async def action_add_weight(self) -> None:
        def add(keys: dict[str, str]) -> None:
            self.main.changed(partial(self.session.apply, "adding a weight", [Add("weights", {**keys})]), "Added.")
            form.dismiss()
            self.main.go_to(max(at for at, row in enumerate(self.main.grid.rows) if row.kind == "weight"))

        axes = self.session.condition.ship.axes
        form = Form(*weight_form(x_axis_in_words(axes), axes.y_positive), "Add", add)
        await self.push_screen(form)

    async def action_advise(self, subject: "Subject") -> None:
        def work(asked: dict[str, str]) -> "tuple[Document, Advice]":
            from loadcalc.answers import advise

            return advise(condition, subject, asked)

        def ask(asked: dict[str, str]) -> None:
            form.say("Working... Esc stops.")
            self.advising.start(partial(work, asked), preview, form.refuse)

        def preview(answer: "tuple[Document, Advice]") -> None:
            document, advice = answer
            new = advice.new_condition if advice.moves else None
            choices = {"enter": ("Apply", partial(self._attempt, partial(apply, new.text)))} if new else {}
            self.push_screen(Page(replace(document, title=f"{document.title}: not applied yet"), choices))

        def apply(text: str) -> None:
            form.dismiss()
            label = "ballast advice" if subject == "ballast" else "trim advice"
            change = partial(self.session.change_to, label, with_text(self.session.condition, text))
            self.main.changed(change, "Applied.")

        condition = self.session.condition
        form = Form(*(BALLAST_FORM if subject == "ballast" else TRIM_FORM), "Ask", ask)
        await self.push_screen(form, lambda _: self.advising.drop())

    def action_save(self, then: Callable[[], None] = lambda: None) -> None:
        def save() -> None:
            notes = self.session.save()
            self.main.show_title()
            self.main.say("; ".join([f"Saved {self.session.path}", *notes]))
            then()

        def reload() -> None:
            self.main.changed(self.session.reload, "Read again. Ctrl+Z brings yours back.")

        def save_or_ask() -> None:
            if not self.session.has_changed_on_disk():
                save()
                return
            choices = {
                "o": ("Overwrite", partial(self._attempt, save, "Not saved")),
                "r": ("Read it again", partial(self._attempt, reload, "Not read")),
            }
            words = "Another program has changed this file. If you overwrite it, that version is kept as a backup."
            self.push_screen(Question(words, choices))

        self._attempt(save_or_ask, "Not saved")

    async def action_quit(self) -> None:
        if not self.session.is_changed:
            self.exit()
        else:
            choices: Choices = {
                "y": ("Save and quit", partial(self.action_save, self.exit)),
                "n": ("Quit without saving", self.exit),
            }
            self.push_screen(Question(f"{self.session.path.name} has unsaved changes. Save them?", choices))

    def _attempt(self, act: Callable[[], None], failure: str = "Not taken") -> None:
        try:
            act()
        except Exception as error:
            self.main.say(f"{failure}: {failure_in_words(error)}", "bold red")
