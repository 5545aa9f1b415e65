"""A condition that is being edited: its history, its latest result and its file. It knows nothing of the screen."""

from collections.abc import Iterable
from pathlib import Path

from msgspec.structs import replace

from loadcalc.files.condition.operations import Operation, edited, with_text
from loadcalc.files.condition.read import read_condition
from loadcalc.files.condition.template import new_condition
from loadcalc.files.fleet import Fleet, load_ship
from loadcalc.files.gate.policy import Over
from loadcalc.files.kinds import SHIP_FILE_NAMES
from loadcalc.files.same_form import in_form_of
from loadcalc.files.text import FileStamp, decode, encoding_doubt, file_stamp, read_bytes
from loadcalc.files.writing import write_file
from loadcalc.files.yaml_tree import parse_tree
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError, Problem, defect_message
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import PENDING
from loadcalc.pipeline import first_look

_RELOAD = "reading the file again"


class Session:
    """The text is the one state. Whatever is shown was read from it, as `calc` will read the saved file."""

    condition: Condition
    result: Result | None
    problem: str  # why there is no result
    _stamps: dict[Path, FileStamp]  # of the files that the condition names

    def __init__(self, path: Path, ship: str | None = None) -> None:
        self.path, self._ship = path, ship
        self._on_disk = self._disk()
        if path.suffix.lower() == ".json":
            raise InputError(Problem("the editor writes YAML; copy this file to a name that ends in .yaml", str(path)))
        if self._on_disk and self._on_disk.strip():
            self._saved = decode(self._on_disk, str(path))
        else:
            self._saved = self._new_text()
        self._earlier: list[tuple[str, str]] = []  # what was done, and the text before it
        self._later: list[tuple[str, str]] = []
        self._read_all(self._saved)

    @property
    def is_changed(self) -> bool:
        return self.condition.text.rstrip("\n") != self._saved.rstrip("\n")

    @property
    def is_new(self) -> bool:
        return self._on_disk is None

    @property
    def is_pending(self) -> bool:
        """Whether slow rules are still to be worked. Until then the result cannot pass."""
        return bool(self.result and any(check.reason == PENDING for check in self.result.checks))

    def apply(self, label: str, operations: Iterable[Operation]) -> None:
        """Make one change, which `label` names in the history. A mistake raises InputError and changes nothing."""
        self.change_to(label, edited(self.condition, operations))

    def change_to(self, label: str, condition: Condition) -> None:
        if condition.text != self.condition.text:
            self._remember(label, self.condition.text)
            self._take(condition)

    def undo(self) -> str | None:
        """Returns the label of what was undone, or None if there is nothing."""
        return self._step(self._earlier, self._later)

    def redo(self) -> str | None:
        return self._step(self._later, self._earlier)

    def has_changed_on_disk(self) -> bool:
        return self._disk() not in (self._on_disk, None)

    def save(self) -> list[str]:
        """Returns a note if another program's changes were in the way, and so were kept as a backup."""
        text, form = self.condition.text, self._on_disk
        data = in_form_of(form, text, str(self.path)) if form and form.strip() else text.encode()
        over: Over = "edit-backed-up" if self.has_changed_on_disk() else "edit"
        notes = write_file(self.path, data, self.condition.ship.sources, over)
        self._on_disk, self._saved = data, text
        return notes

    def reload(self) -> None:
        """Take the file as it now is on disk. Undo brings back what was here."""
        data, before = read_bytes(self.path), self.condition.text
        text = decode(data, str(self.path))
        self._read_all(text)
        self._remember(_RELOAD, before)
        self._on_disk, self._saved = data, text

    def follow_sources(self) -> bool:
        """Read the ship, stow and lists of weights again if they changed, so that no figure outlives its data."""
        stamps = {path: file_stamp(path) for path in self._stamps}
        if stamps == self._stamps:
            return False
        try:
            self._read_all(self.condition.text)
        except InputError as error:
            self._stamps, self._broken = stamps, str(error)
            self._take(self.condition)
        return True

    def _disk(self) -> bytes | None:
        return read_bytes(self.path) if self.path.exists() else None

    def _new_text(self) -> str:
        if self._ship is None:
            message = "there is no condition here; to start one, name her ship with --ship"
        elif not self.path.parent.is_dir():
            message = "its folder does not exist; make that first"
        elif self.path.name.lower() in SHIP_FILE_NAMES:
            message = "a file of this name describes a ship; give the new condition another name"
        else:
            return new_condition(self._ship, self.path.parent)
        raise InputError(Problem(message, str(self.path)))

    def _read_all(self, text: str) -> None:
        fleet = Fleet(None if self._ship is None else load_ship(self._ship))
        root = parse_tree(text, self.path)
        condition = read_condition(root, fleet)
        named = (*condition.ship.sources, *root.source.named_files.values())
        self._stamps = {path: file_stamp(path) for path in named if path != self.path}
        self._broken = ""
        self._take(condition)

    def _remember(self, label: str, text: str) -> None:
        self._earlier.append((label, text))
        self._later.clear()

    def _step(self, source: list[tuple[str, str]], target: list[tuple[str, str]]) -> str | None:
        if not source:
            return None
        label, text = source[-1]
        before = self.condition.text
        # The file on disk may have named another ship.
        if label == _RELOAD:
            self._read_all(text)
        else:
            self._take(with_text(self.condition, text))
        source.pop()
        target.append((label, before))
        return label

    def _take(self, condition: Condition) -> None:
        """A loading with no answer is kept all the same: the next entry may bring her back within her tables."""
        if doubt := encoding_doubt(self._on_disk or b""):
            condition = replace(condition, warnings=(*condition.warnings, f"{self.path}: {doubt}"))
        self.condition, self.result, self.problem = condition, None, self._broken
        try:
            self.result = None if self._broken else first_look(condition)
        except Exception as error:
            self.problem = failure_in_words(error)


def failure_in_words(error: Exception) -> str:
    """A defect is shown like any other error, so that it costs nobody their unsaved work."""
    if isinstance(error, InputError):
        return "; ".join(problem.message for problem in error.problems)
    return defect_message(error)
