"""Which units people asked to read. Reports are built in metric units, and converted just before they are written."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from loadcalc.reports.document import Document

SYSTEMS = ("metric", "imperial")
_system = "metric"


@contextmanager
def reading_in(system: str) -> Iterator[None]:
    global _system
    before, _system = _system, system
    try:
        yield
    finally:
        _system = before


def is_imperial() -> bool:
    """For the few reports whose method differs by system, such as oil at 60 F in place of 15 C."""
    return _system == "imperial"


def text_in_chosen_units(text: str, names: Iterable[str] = ()) -> str:
    """Lines that are not part of a document. The user's `names` stay as they are."""
    if not is_imperial():
        return text
    from loadcalc.reports.imperial import Converter

    return "".join(map(Converter(names).sentence, text.splitlines(keepends=True)))


def in_chosen_units(document: "Document") -> "Document":
    if not is_imperial():
        return document
    from loadcalc.reports.imperial import in_imperial

    return in_imperial(document)
