"""The checks, warnings and notes that a rule returns."""

from collections.abc import Sequence

from msgspec import Struct

from loadcalc.model.checks import Check


class Findings(Struct, frozen=True):
    checks: Sequence[Check]
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    figures: dict[str, object] = {}  # fields of the Result that this rule fills in
