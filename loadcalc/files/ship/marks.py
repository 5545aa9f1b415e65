"""Reads the positions of the draft marks."""

from __future__ import annotations

from typing import Annotated

from loadcalc.files.spec import Spec, about
from loadcalc.files.table_spec import TableSpec, column_curve, load_table
from loadcalc.files.tables.layouts.soundings import MARKS
from loadcalc.files.values.quantities import PositiveLength, SignedLength
from loadcalc.model.ship.marks import Distance, Marks

_Sets = SignedLength | TableSpec | dict[str, SignedLength | TableSpec]
_FORMS = "one figure, a table of draft and distance, or named alternatives of either"


class MarksSpec(Spec):
    """Where the draft marks are, whatever the ship's axes."""

    fwd: Annotated[_Sets, about(f"Metres forward of the FP: {_FORMS}")] = 0.0
    mid: Annotated[_Sets, about(f"Metres forward of midship: {_FORMS}")] = 0.0
    aft: Annotated[_Sets, about(f"Metres forward of the AP: {_FORMS}")] = 0.0
    deck_line: Annotated[
        PositiveLength | None, about("The deck line above the underside of the keel, m, for drafts from freeboards")
    ] = None


def read_marks(spec: MarksSpec | None) -> Marks | None:
    return Marks(_sets(spec.fwd), _sets(spec.mid), _sets(spec.aft), spec.deck_line) if spec else None


def read_distance(given: float | TableSpec) -> Distance:
    if not isinstance(given, TableSpec):
        return given
    table = load_table(given, MARKS)
    return (column_curve(given.place, table, "draft", "distance") if table else None) or 0.0


def _sets(given: float | TableSpec | dict[str, float | TableSpec]) -> dict[str, Distance]:
    named = given if isinstance(given, dict) else {"": given}
    return {name: read_distance(each) for name, each in named.items()}
