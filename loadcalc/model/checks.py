"""One requirement, and whether it is met."""

from collections.abc import Iterable
from math import inf
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.curve import ROUNDING

Status = Literal["pass", "fail", "incomplete"]
Bound = Literal["min", "max"]
_SEVERITY = {"fail": 0, "not-checked": 1, "pass": 2}


class Check(Struct, frozen=True):
    """One requirement, and whether it is met.

    Attributes:
        id: A name for programs, such as `is-general.gm`.
        title: A name for people.
        clause: Where the requirement comes from.
        required: The limit, in `unit`.
        actual: The ship's value, in `unit`. None if there is no figure.
        unit: The unit of `required`, `actual` and `margin`.
        status: `pass`, `fail` or `not-checked`.
        reason: An explanation, such as why the check could not be made.
        bound: `min` if `required` is the least allowed, `max` if it is the most.
        margin: Distance from the limit, in `unit`. Negative if the limit is broken.
        uncertainty: How much of the margin the data cannot confirm, in `unit`. A check that passes by less is
            not checked. None if there is no such doubt, or if the margin is so wide that it was not estimated.
    """

    id: str
    title: str
    clause: str
    required: float | None
    actual: float | None
    unit: str
    status: Literal["pass", "fail", "not-checked"]
    reason: str | None = None
    bound: Bound = "min"
    margin: float | None = None
    uncertainty: float | None = None

    @property
    def sure_margin(self) -> float | None:
        """The margin less its uncertainty. The check passes only if this is not negative."""
        return None if self.margin is None else self.margin - (self.uncertainty or 0.0)

    @property
    def is_too_close(self) -> bool:
        """Whether it is not checked only because its margin is less than its uncertainty."""
        return self.status == "not-checked" and self.uncertainty is not None

    @property
    def standing(self) -> tuple[int, float]:
        """Sorts checks of one requirement from the worst."""
        return _SEVERITY[self.status], -inf if self.margin is None else self.margin

    def left_open(self, reason: str) -> "Check":
        """The same requirement, not checked for this reason."""
        return replace(self, status="not-checked", actual=None, margin=None, uncertainty=None, reason=reason)


class Criterion(Struct, frozen=True):
    """A requirement, from which a `Check` is made by comparing a figure with its limit.

    >>> gm = Criterion("is-general.gm", "GM", "IS Code A 2.2.4", "m")
    >>> gm.at_least(0.15, actual=0.25).status, gm.at_least(0.15, actual=0.14).status
    ('pass', 'fail')
    """

    id: str
    title: str
    clause: str
    unit: str

    def at_least(self, required: float, actual: float, reason: str | None = None) -> Check:
        return self._tried(required, actual, reason, "min", actual - required)

    def at_most(self, required: float, actual: float, reason: str | None = None) -> Check:
        return self._tried(required, actual, reason, "max", required - actual)

    def failed(self, reason: str, required: float | None = None, bound: Bound = "min") -> Check:
        """A failure that has no figure to show."""
        return Check(self.id, self.title, self.clause, required, None, self.unit, "fail", reason, bound)

    def not_checked(self, reason: str, required: float | None = None, bound: Bound = "min") -> Check:
        return Check(self.id, self.title, self.clause, required, None, self.unit, "not-checked", reason, bound)

    def _tried(self, required: float, actual: float, reason: str | None, bound: Bound, margin: float) -> Check:
        status: Literal["pass", "fail"] = "pass" if margin >= -ROUNDING else "fail"
        return Check(self.id, self.title, self.clause, required, actual, self.unit, status, reason, bound, margin)


def overall_status(checks: Iterable[Check]) -> Status:
    statuses = {check.status for check in checks}
    if "fail" in statuses:
        return "fail"
    return "incomplete" if "not-checked" in statuses else "pass"
