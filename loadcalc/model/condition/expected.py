"""The figures that a booklet prints for a test condition."""

from msgspec import Struct


class Expected(Struct, frozen=True, kw_only=True):
    """One printed figure, in our axes."""

    key: str
    value: float
    last_digit: float  # one unit of its last printed digit
    at: float | str | None = None  # the heel, position or compartment it is for; for a draft, what it runs to
    line: int = 1
