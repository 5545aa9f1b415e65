"""The report of one condition on one screen, and the lines of it that the editor always shows."""

from collections.abc import Sequence

from msgspec.structs import replace
from rich.cells import cell_len, set_cell_size

from loadcalc.model.checks import Check
from loadcalc.model.results.result import Result
from loadcalc.model.wording import counted, figure, trim_in_words
from loadcalc.reports.check_blocks import nearest_checks, short_sentence
from loadcalc.reports.condition.blocks import list_fact
from loadcalc.reports.condition.report import condition_document
from loadcalc.reports.condition.strength import strength_summary
from loadcalc.reports.document import Document, Fact, Facts, Text, Tone, Worded
from loadcalc.reports.unit_system import in_chosen_units
from loadcalc.reports.writers.escaping import printable
from loadcalc.reports.writers.text import Screen, write_text

_MOST_LINES = 23  # the prompt takes the last of a screen's 24
_MOST_REMARKS = 8
_NEAREST = 3
_TITLES: dict[Tone, str] = {"fail": "FAIL", "warning": "NOT CHECKED", "note": "Warning", "pass": "Nearest"}


def brief_document(result: Result) -> Document:
    """As many remarks as fit, the gravest first. Long names are cut."""
    whole, condition = condition_document(result, blocks=False), result.condition
    share = 100 // (len(condition.details) or 1)
    document = replace(
        whole,
        subject=cut(condition.name, 60),
        ship=replace(condition.ship, name=cut(condition.ship.name, 38)),
        details={key: cut(text, share) for key, text in condition.details.items()},
        is_brief=True,
    )
    for most in range(_MOST_REMARKS, 0, -1):
        found = remarks(result.checks, result.warnings, most, nearest=_NEAREST)
        lines = Text([cut(text, 80) for text, _ in found], tone="strong" if result.status != "pass" else None)
        document = replace(document, blocks=[Facts(None, _figures(result)), *([lines] if found else [])])
        if write_text(in_chosen_units(document), Screen(dated=True)).count("\n") <= _MOST_LINES:
            break
    return document


def remarks(
    checks: Sequence[Check], warnings: Sequence[str], most: int, nearest: int | None = None
) -> list[tuple[str, Tone]]:
    """At most `most` lines: failures, what was not checked, warnings, and then the passes nearest to failing."""
    trouble: dict[Tone, list[str]] = {
        "fail": [short_sentence(check) for check in checks if check.status == "fail"],
        "warning": [short_sentence(check) for check in checks if check.status == "not-checked"],
        "note": list(warnings),
    }
    lines = [(tone, text) for tone, texts in trouble.items() for text in texts]
    if len(lines) <= most:
        lines += [("pass", short_sentence(check)) for check in nearest_checks(checks)[:nearest]]
        return [(f"{_TITLES[tone]}: {text}", tone) for tone, text in lines[:most]]
    rest = [tone for tone, _ in lines[most - 1 :]]
    nouns = zip(trouble, ("failed check", "unmade check", "warning"), strict=True)
    counts = ", ".join(counted(rest.count(tone), noun) for tone, noun in nouns if tone in rest)
    return [
        *((f"{_TITLES[tone]}: {text}", tone) for tone, text in lines[: most - 1]),
        (f"Not shown: {counts}.", rest[0]),
    ]


def _figures(result: Result) -> list[Fact]:
    at = result.floating
    drafts = zip(
        (at.extreme_draft_aft_m, at.extreme_draft_mid_m, at.extreme_draft_fwd_m),
        ("aft", "midship", "forward"),
        strict=True,
    )
    strength = ", ".join(f"{fact.label.lower()} {fact.value:.1f} %" for fact in strength_summary(result))
    is_estimated = strength and result.strength and result.strength.estimates
    return [
        Fact("Drafts", ", ".join(f"{figure(draft, 3)} m {end}" for draft, end in drafts), working="extreme"),
        Fact("Trim", Worded(at.trim_m, trim_in_words(at.trim_m, 3))),
        list_fact(result),
        Fact("GM", f"{figure(result.stability.gm_m, 3)} m, corrected"),
        Fact("Strength", strength or "not judged", working="estimated" if is_estimated else ""),
        Fact("Displacement", f"{figure(result.totals.displacement_t, 1)} t"),
    ]


def cut(text: str, width: int) -> str:
    """One line of at most `width` columns.

    >>> cut("Departure Santos", 12)
    'Departure...'
    """
    text = printable(text)
    return text if cell_len(text) <= width else f"{set_cell_size(text, width - 3)}..."
