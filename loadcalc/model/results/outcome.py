"""What `check` keeps of each file: small, so that a fleet's worth fits in memory."""

from typing import Literal

from msgspec import Struct

from loadcalc.model.checks import Check
from loadcalc.model.errors import Problem


class Finding(Struct, frozen=True):
    """A check that did not pass, and the line of the file that it concerns."""

    check: Check
    line: int = 1


class Outcome(Struct, frozen=True, kw_only=True):
    path: str
    status: Literal["pass", "fail", "incomplete", "error"]
    kind: str | None = None
    ship: str | None = None
    name: str | None = None
    summary: str = ""  # the leading figures, in a few words
    figures: dict[str, float | None] = {}  # the same for programs, keyed as in the JSON result
    findings: tuple[Finding, ...] = ()
    warnings: tuple[str, ...] = ()
    not_assessed: tuple[str, ...] = ()
    is_judged: bool = True  # false for figures that had nothing to be checked against
    in_harbour: bool = False
    on_example_ship: bool = False
    errors: tuple[Problem, ...] = ()
    defect: bool = False  # the error is a fault in loadcalc, not in the file

    @property
    def word(self) -> str:
        """The status as people read it."""
        return self.status.upper() if self.is_judged else "DONE"
