"""Mistakes in what the user gave us."""

from collections.abc import Iterable

from msgspec import Struct

_OPPOSITES = ({"min", "max"}, {"aft", "fwd"}, {"port", "starboard"}, {"head", "stern"}, {"hog", "sag"})


class Problem(Struct, frozen=True):
    """One mistake in the input.

    Attributes:
        message: What is wrong, and what to do.
        file: The file that has the mistake, if it is known.
        line: The line in that file, counted from 1, if it is known.
    """

    message: str
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        if self.file is None:
            return self.message
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{place}: {self.message}"


class InputError(Exception):
    """The input is wrong, or the ship's data cannot give an answer for it.

    Attributes:
        problems: Every mistake that was found, each as a `Problem`.
    """

    def __init__(self, *problems: Problem | str) -> None:
        super().__init__(*problems)
        self.problems = tuple(Problem(each) if isinstance(each, str) else each for each in problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def located(self, file: str | None, line: int | None = None) -> "InputError":
        """The same error, with this place given to each problem that has none."""
        return InputError(
            *(each if each.file else Problem(each.message, file, each.line or line) for each in self.problems)
        )

    def unplaced(self, file: str | None) -> "InputError":
        """The same error without its places in this file, whose text is not on disk."""
        return InputError(*(Problem(each.message) if each.file == file else each for each in self.problems))


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """The tail of a message that suggests the nearest choices, or nothing when none is near.

    >>> did_you_mean("WT3B", ["FPT", "WT3P", "WT3S", "WT4P"])
    '; did you mean WT3P or WT3S?'

    The opposite of what was typed is never offered, however alike it looks.

    >>> did_you_mean("max_draft_aft", ["max_draft", "min_draft_aft"])
    '; did you mean max_draft?'
    """
    from difflib import SequenceMatcher

    typed = _words(word)
    opposites = {other for pair in _OPPOSITES if pair & typed for other in pair - typed}
    choices = [choice for choice in choices if not opposites & _words(choice)]
    scores = {choice: SequenceMatcher(None, word.lower()[:80], choice.lower()).ratio() for choice in choices}
    best = max(scores.values(), default=0.0)
    if best < 0.6:
        return ""
    return f"; did you mean {' or '.join([choice for choice in scores if scores[choice] == best][:3])}?"


def _words(name: str) -> set[str]:
    return set(name.lower().replace("_", " ").replace("-", " ").split())


def defect_message(error: Exception) -> str:
    """What to tell the user when the fault is ours."""
    import traceback
    from pathlib import PurePath

    frames = traceback.extract_tb(error.__traceback__)
    place = f" at {PurePath(frames[-1].filename).name}:{frames[-1].lineno}" if frames else ""
    return (
        f"loadcalc has a defect ({type(error).__name__}: {error}{place}). Please report it on the project's issue "
        "tracker, with the command, its files and the output of `loadcalc --version`. "
        "LOADCALC_DEBUG=1 shows the traceback."
    )
