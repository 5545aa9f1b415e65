"""A report's origin: the program's version, the ship's data and the time."""

import os
from datetime import UTC, datetime

from loadcalc.model.errors import InputError
from loadcalc.reports.document import Document, Heading, Status, ship_label
from loadcalc.reports.writers.escaping import printable
from loadcalc.version import __version__

DISCLAIMER = "No class approval; does not replace the approved booklet."
_LONGEST_NAME = 110  # characters of a name in a page's head, which has to leave room for the page


def provenance(document: Document) -> str:
    """The program and the ship data behind a report."""
    ship = document.ship
    sealed = ship.seal.state if ship and ship.seal else "not sealed"
    data = f", ship data {ship.fingerprint} ({sealed})" if ship and ship.fingerprint else ""
    return f"loadcalc {__version__}{data}"


def report_time() -> datetime:
    """Now, or the moment that SOURCE_DATE_EPOCH fixes."""
    fixed = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    try:
        return datetime.fromtimestamp(int(fixed), UTC) if fixed else datetime.now(UTC)
    except (ValueError, OverflowError, OSError):
        raise InputError(f'SOURCE_DATE_EPOCH is "{fixed}"; set it to whole seconds since 1970, or unset it') from None


def dated_provenance(document: Document, time: datetime) -> str:
    return printable(f"{time:%Y-%m-%d %H:%M} UTC, {provenance(document)}")


def running_head(document: Document, most: int = _LONGEST_NAME) -> tuple[str, str]:
    """The ship and the title for the head of every page. A long name is cut, but never the IMO number."""
    ship = document.ship
    label = shortened(ship.name, most // 2) + ship_label(ship).removeprefix(ship.name) if ship else ""
    return printable(label), shortened(document.full_title, most)


def page_statuses(document: Document, part: Heading) -> tuple[Status | None, str]:
    """The status for this part's pages, and text for the whole report's status if that is different."""
    if part.status is None or document.status in (None, part.status):
        return part.status or document.status, ""
    return part.status, f"WHOLE REPORT: {document.status}".upper()


def shortened(text: str, most: int = _LONGEST_NAME) -> str:
    """
    >>> shortened("Departure Santos", 12)
    'Departure...'
    """
    text = printable(text)
    return text if len(text) <= most else f"{text[: most - 3]}..."
