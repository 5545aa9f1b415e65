"""What a report of advice says in words: how it was judged, the order of work, and what is not known."""

from loadcalc.judging.deflection import deflection_in_words, draft_changes
from loadcalc.model.wording import figure, heel_in_words, trim_in_words
from loadcalc.planning.advice import Advice, Obstacle, fault_obstacle
from loadcalc.planning.bounds import heeling_moment
from loadcalc.planning.observed import observed_in_words
from loadcalc.planning.sailing import AT_SEA, IN_HARBOUR, IN_SEA_WATER, Judged, states_of

_NOTABLE_MASS = 0.005  # of the displacement: what a draft survey is good to
_NOTABLE_HOG = 0.002  # m
_NO_SIDE = 0.5  # t.m


def not_assessed(advice: Advice) -> tuple[str, ...]:
    return (*advice.after.not_assessed, *advice.not_assessed)


def obstacles(advice: Advice) -> tuple[Obstacle, ...]:
    faults = advice.way.faults if advice.way else ()
    return tuple(dict.fromkeys((*advice.obstacles, *map(fault_obstacle, faults))))


def warnings(advice: Advice) -> tuple[str, ...]:
    before, way = advice.before, advice.way
    found = [*_loll(advice), *advice.warnings]
    if _is_much_unaccounted(advice):
        found.append(f"{observed_in_words(before)} Find that weight and enter it.")
    found += [text for text in before.warnings if text.startswith("Observed:")]
    if way and advice.solved:
        found += [f"{fault_obstacle(fault).message} That is worse than at the start." for fault in way.worsened]
    return tuple(dict.fromkeys((*found, *advice.after.warnings)))


def notes(advice: Advice, subject: str) -> tuple[str, ...]:
    found, states = list(advice.notes), states_of(advice.after)
    if others := [name for name in (AT_SEA, IN_SEA_WATER) if name in states][IN_HARBOUR not in states :]:
        found.append(f"She is also judged {' and '.join(others)}. Where a check is much tighter there, it says so.")
    if (observed := observed_in_words(advice.before)) and not _is_much_unaccounted(advice):
        found.append(observed)
    if advice.gave_up:
        best = "the least" if subject == "ballast" else "the best"
        doubt = f"this answer is not proved to be {best}" if advice.solved else "there may still be an answer"
        found.append(f"The search stopped at its limit of effort, so {doubt}.")
    return (*found, *_deflection(advice))


def order_notes(advice: Advice) -> list[str]:
    """For under the table of moves."""
    if (way := advice.way) is None:
        return []
    order = ["Finish each step before the next."] if len(way.steps) > 1 else []
    if any(len(step) > 1 for step in way.steps):
        order.append("Work the spaces of one step together, so that they start and finish together.")
    worst = way.worst
    figures = [
        ("heel " if round(worst.heel_deg or 0.0, 1) else "") + heel_in_words(worst.heel_deg),
        f"GM {figure(worst.gm_m, 3)} m",
        ("trim " if round(worst.trim_m, 2) else "") + trim_in_words(worst.trim_m),
    ]
    percents = {"shear": worst.max_shear_percent, "bending": worst.max_bending_percent}
    figures += [f"{name} {percent:.0f} %" for name, percent in percents.items() if percent is not None]
    where = "at sea" if worst.at == "sea" else "in harbour"
    return [*([" ".join(order)] if order else []), f"The worst on the way, {where}: {', '.join(figures)}."]


def _loll(advice: Advice) -> list[str]:
    before, way = advice.before, advice.way
    if before.stability.gm_m >= 0 or not advice.moves:
        return []
    lolls = f"She is in a loll, {heel_in_words(before.floating.heel_deg)}, with a GM of {before.stability.gm_m:.3f} m."
    if way is None or way.faults:
        return [f"{lolls} Do not treat it as a list: weight on the high side makes her fall over."]
    words = f"{lolls} Work one space at a time, the low side first. Her heel may grow before it eases"
    words += ", and she may not meet the stability criteria until the end."
    if abs(heeling_moment(before)) < _NO_SIDE:
        words += " The loading does not say which side is low. If it is the other, give the `observed` drafts."
    return [words]


def _is_much_unaccounted(advice: Advice) -> bool:
    seen = advice.before.observation
    return seen is not None and abs(seen.unaccounted_t) > _NOTABLE_MASS * seen.observed.displacement_t


def _deflection(advice: Advice) -> list[str]:
    after = advice.after
    if not isinstance(after, Judged) or after.hog is None or abs(after.hog) < _NOTABLE_HOG:
        return []
    condition, words = after.condition, deflection_in_words(after.hog)
    if condition.deflection is not None:
        return [f"Drafts are with a {words}, as `deflection` gives."]
    deeper = max(draft_changes(after.hog))
    effect = f"puts {'her ends' if after.hog > 0 else 'the marks amidships'} {100 * deeper:.1f} cm deeper"
    if condition.hog_beyond_estimate is None:
        return [f"An estimated {words} {effect} than these drafts. The limits on draft allow for that."]
    return [f"Drafts are with a {words}, from the observed drafts. It {effect}. No limit is eased for it."]
