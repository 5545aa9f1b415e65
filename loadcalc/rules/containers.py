"""The container stow against the ship's slots, and torsion against her loading manual."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import REEFER_PLUGS, STACK_HEIGHTS, STACK_MASSES
from loadcalc.model.wording import figure, listed
from loadcalc.stages.containers import stowage_of
from loadcalc.stages.strength import torsion_of

if TYPE_CHECKING:
    from loadcalc.model.results.stowage import LoadedStack, Stowage

_SLOTS, _PRACTICE = "The ship's slots", "Stowage practice"
_MASS = Criterion("containers.mass", "No mass given", "SOLAS VI/2", "boxes")
_PLACING = (
    Criterion("containers.position", "In a cell that does not suit", _SLOTS, "boxes"),
    Criterion("containers.clash", "In the space of another", _PRACTICE, "boxes"),
    Criterion("containers.support", "Not supported", _PRACTICE, "boxes"),
    Criterion("containers.twenty-on-forty", "A 20 on a 40", _PRACTICE, "boxes"),
)
_REEFER = Criterion("containers.reefer", "Live reefer with no plug", _SLOTS, "boxes")
_HEIGHT = Criterion("containers.height", "Stack height", _SLOTS, "%")
_STACK_MASS = Criterion("containers.stack-mass", "Stack mass", _SLOTS, "%")
_TORSION = Criterion("containers.torsion", "Torsion", "IACS UR S1", "%")
_FULL = 100.0


def evaluate(result: Result) -> Findings:
    stowage, limits = stowage_of(result.condition), result.condition.ship.strength.limits
    checks = list(stow_checks(stowage)) if stowage else []
    return Findings([*checks, _torsion_check(result)] if limits and limits.harbour.torsion else checks)


def stow_checks(stowage: "Stowage") -> Iterator[Check]:
    """One check for each kind of fault. A subject for which the ship has no limits at all has none."""
    from loadcalc.stages.containers.faults import height_in_words, mass_in_words

    yield _count_check(_MASS, stowage)
    if stowage.slots is None:
        return
    yield from (_count_check(criterion, stowage) for criterion in _PLACING)
    if REEFER_PLUGS not in stowage.not_assessed:
        yield _count_check(_REEFER, stowage)
    heights = [(each.height_percent, each) for each in stowage.stacks if each.stack.max_height]
    if heights or STACK_HEIGHTS not in stowage.not_assessed:
        lacking = [each for each in stowage.stacks if each.stack.level == "hold" and not each.stack.max_height]
        lacking = [] if STACK_HEIGHTS in stowage.not_assessed else lacking
        yield _stack_check(_HEIGHT, stowage, heights, height_in_words, lacking, "max_height")
    if STACK_MASSES not in stowage.not_assessed:
        masses = [(each.mass_percent, each) for each in stowage.stacks if each.stack.max_mass]
        lacking = [each for each in stowage.stacks if not each.stack.max_mass]
        yield _stack_check(_STACK_MASS, stowage, masses, mass_in_words, lacking, "max_mass")


def _places(criterion: Criterion, stowage: "Stowage") -> list[str]:
    return [f"{fault.position} ({fault.text})" for fault in stowage.totals.faults if fault.check == criterion.id]


def _count_check(criterion: Criterion, stowage: "Stowage") -> Check:
    places = _places(criterion, stowage)
    return criterion.at_most(0.0, float(len(places)), f"at {listed(places)}" if places else None)


def _stack_check(
    criterion: Criterion,
    stowage: "Stowage",
    percents: "list[tuple[float | None, LoadedStack]]",
    in_words: "Callable[[LoadedStack], str]",
    lacking: "list[LoadedStack]",
    column: str,
) -> Check:
    percent, worst = max(percents, key=lambda pair: pair[0] or 0.0, default=(0.0, None))
    if places := _places(criterion, stowage):
        return criterion.at_most(_FULL, percent or 0.0, f"at {listed(places)}")
    if lacking:
        tops = listed([each.boxes[-1].unit.position for each in lacking])
        return criterion.not_checked(f"her slots give no {column} for the stack at {tops}", _FULL, "max")
    working = f"at {worst.boxes[-1].unit.position} {in_words(worst)}" if worst else None
    return criterion.at_most(_FULL, percent or 0.0, working)


def _torsion_check(result: Result) -> Check:
    condition = result.condition
    torsion = result.strength.torsion if result.strength else torsion_of(condition, result.items)
    if torsion is None or torsion.limit is None or (peak := torsion.governing) is None:
        return _TORSION.not_checked(f"the ship has no torsion_{condition.at} in strength_limits", _FULL, "max")
    place = f"{figure(abs(peak.value), 0)} t.m at {condition.ship.axes.booklet_x(peak.x):z.2f} m"
    working = f"{place}, of {figure(peak.limit or 0.0, 0)} t.m permissible" if abs(peak.value) >= 0.5 else None
    check = _TORSION.at_most(_FULL, peak.percent or 0.0, working)
    if check.status == "pass" and len(torsion.limit.xs) == 1:
        return _TORSION.not_checked("a limit at one frame cannot cover the ship; give it at more", _FULL, "max")
    return check
