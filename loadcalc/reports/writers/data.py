"""JSON and CSV: the figures for programs, in metres, tonnes and degrees, and in our own axes."""

import csv
import io
from collections.abc import Iterator
from typing import Any, Literal

import msgspec

from loadcalc.files.spec import FORMAT
from loadcalc.files.text import without_inner_formula
from loadcalc.reports.document import Document
from loadcalc.reports.writers.escaping import inert_json, inert_line, printable
from loadcalc.version import __version__


class Heading(msgspec.Struct):
    """The first keys of every result."""

    format: int
    version: str


class ShipIdentity(msgspec.Struct):
    """The last keys of a result that is about one ship."""

    imo: str | None
    model: bool
    fingerprint: str
    seal: Literal["intact", "broken"] | None


def document_data(document: Document) -> dict[str, Any]:
    parts = [Heading(FORMAT, __version__), document.data]
    if ship := document.ship:
        parts.append(ShipIdentity(ship.imo, ship.is_model, ship.fingerprint, ship.seal_state))
    return {key: value for part in parts for key, value in msgspec.to_builtins(part).items()}


def write_json(document: Document) -> str:
    return inert_json(msgspec.json.format(msgspec.json.encode(document_data(document)), indent=2).decode()) + "\n"


def write_csv(document: Document) -> str:
    records = document.records
    if records is None:
        figures = _flatten(document_data(document), "", "")
        records = [dict(zip(("section", "item", "key", "value"), row, strict=True)) for row in figures]
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    if keys := records[0] if records else document.record_keys:
        writer.writerow(map(_cell, keys))
    writer.writerows([_cell(value) for value in record.values()] for record in records)
    return output.getvalue()


def _flatten(data: dict[str, Any], section: str, item: str) -> Iterator[tuple[str, str, str, Any]]:
    """One row a figure. An entry of a list is known by its id, or else by its number."""
    for key, value in data.items():
        inner = f"{section}.{key}" if section else key
        if isinstance(value, dict):
            yield from _flatten(value, inner, item)
        elif isinstance(value, list | tuple):
            for number, entry in enumerate(value, 1):
                name = f"{item}." if item else ""
                if isinstance(entry, dict):
                    yield from _flatten(entry, inner, f"{name}{entry.get('id', number)}")
                else:
                    yield inner, f"{name}{number}", key, entry
        else:
            yield section, item, key, value


def _cell(value: Any) -> Any:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:z.12g}"
    if isinstance(value, str):
        # A spreadsheet would run these as formulas, and a CI runner the last as a command.
        text = without_inner_formula(printable(value))
        return inert_line(f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@", "::")) else text)
    return value
