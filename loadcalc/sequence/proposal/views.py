"""The other ways in which a proposed plan must pass, beside the way that its file is written."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.checks import Check
from loadcalc.model.condition.condition import Condition
from loadcalc.model.ship.ship import SEA_WATER
from loadcalc.planning.bounds import falls_short
from loadcalc.planning.observed import observed_in_words, starting_result
from loadcalc.planning.sailing import AT_SEA, Judged
from loadcalc.sequence.proposal.work import Work


class View(Struct, frozen=True):
    """The ship at the start, and the water that she floats in, t/m3."""

    start: Condition
    water: float
    words: str = ""
    note: str | None = None


def views_of(work: Work, end: Condition, *, is_water_given: bool) -> list[View]:
    """First as written. Then from her observed drafts, and in each other water that she may be in."""
    views = [View(work.start, work.head.water_density)]
    if work.head.condition.observed:
        read = starting_result(work.head.condition)
        note = f"{observed_in_words(read, 'search')} The figures printed are for the weights as listed."
        views.append(View(replace(read.condition, observed=None), views[0].water, "from the observed drafts", note))
    waters = {end.water_density} if "water_density" in end.lines else set()
    waters |= {SEA_WATER} if work.at == "sea" else set()
    return views + [
        View(
            view.start,
            water,
            f"{view.words} in water of {water:g} t/m3".strip(),
            f"The figures are for water of {view.water:g} t/m3. The plan was also checked in {water:g} t/m3. "
            "To name the one water of this work, give `water_density` in the berth file.",
        )
        for water in ([] if is_water_given else sorted(waters - {views[0].water}))
        for view in views
    ]


def said_of(check: Check, *words: str) -> Check:
    return replace(check, reason="; ".join(filter(None, (*words, check.reason))) or None)


def binding_checks(judged: Judged) -> Iterator[Check]:
    """The final condition is the officer's own, so a hog or sag that is only estimated does not refuse it."""
    if judged.condition.hog_beyond_estimate is not None:
        yield from judged.checks
        return
    for name in (name for name in judged.states if not name.endswith(", deflected")):
        yield from (said_of(check, "" if name == AT_SEA else name) for check in judged.states[name].checks)


def doubts_of(judged: Judged) -> list[str]:
    return [
        f"In the final condition, {check.title} does not pass if she bends as estimated ({check.reason}). "
        "Read the drafts before the last pours."
        for check in filter(falls_short, judged.checks)
    ]
