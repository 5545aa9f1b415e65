"""A planner's answer: what to move, the condition that follows, and what is in the way when there is none."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.condition.edit import ConditionFile
from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.curve import ROUNDING
from loadcalc.model.results.result import Item, Result
from loadcalc.model.ship.stop_ullage import stop_ullage
from loadcalc.model.wording import figure
from loadcalc.planning.sailing import Judged, as_she_sails, state_in_words
from loadcalc.planning.way import Fault, Way
from loadcalc.rules.limits import WITH_TRIM
from loadcalc.stages.loads.holds import with_layers_joined

_DECIMALS = {"m": 3, "m.rad": 4}


class Move(Struct, frozen=True, kw_only=True):
    """Field names are the keys of the JSON result."""

    id: str
    name: str
    kind: Literal["tank", "hold", "weight"]
    before_t: float
    change_t: float
    after_t: float
    change_m3: float | None
    before_percent: float | None
    after_percent: float | None
    lcg_m: float  # of the contents afterwards
    fsm_tm: float
    step: int = 1  # moves of one step are worked together
    stop_ullage_m: float | None = None  # what the gauge will read afterwards, at her trim when the step ends


class Obstacle(Struct, frozen=True):
    """`id` is a check's, a tank's or a hold's, or says which other kind of limit this is."""

    id: str
    message: str


class Advice(Struct, frozen=True, kw_only=True):
    asked: str  # the question in words
    is_given: bool = False  # the load was given, not searched for
    before: Result
    after: Result  # of the answer; without one, the nearest that can be reached
    solved: bool = True
    obstacles: tuple[Obstacle, ...] = ()  # what stops a better answer
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    not_assessed: tuple[str, ...] = ()  # besides what the result names
    way: Way | None = None  # the order of the moves
    gave_up: bool = False  # the search stopped at its limit of effort
    holds_in: Callable[[Result], bool] = lambda _: True  # whether a result meets what was asked

    @property
    def status(self) -> Status:
        faults = [fault.check for fault in self.way.faults] if self.way else []
        return overall_status([*self.after.checks, *faults]) if self.solved else "fail"

    @property
    def moves(self) -> list[Move]:
        """In the order in which to work them."""
        steps = {name: number for number, ids in enumerate(self.way.steps if self.way else (), 1) for name in ids}
        moves = [replace(move, step=steps.get(move.id, 1)) for move in moves_between(self.before, self.after)]
        return sorted(moves, key=lambda move: move.step)

    def moves_with_ullages(self) -> list[Move]:
        """`moves`, each with its stop ullage."""
        ship, trims = self.after.condition.ship, self.way.trims[:-1] if self.way else ()
        volumes = {(item.kind, item.id): item.volume_m3 for item in with_layers_joined(self.after.items)}

        def with_ullage(move: Move) -> Move:
            if move.kind == "weight":
                return move
            space = ship.tanks[move.id] if move.kind == "tank" else ship.holds[move.id]
            trim = trims[move.step - 1] if move.step <= len(trims) else self.after.floating.trim_m
            return replace(
                move, stop_ullage_m=stop_ullage(space, volumes[move.kind, move.id], trim, ship.particulars.lbp)
            )

        return [with_ullage(move) for move in self.moves]

    @property
    def moved_t(self) -> float:
        """The mass taken in plus the mass put out."""
        return sum((abs(move.change_t) for move in self.moves), 0.0)

    @property
    def added_t(self) -> float:
        """The mass taken in less the mass put out."""
        return sum((move.change_t for move in self.moves), 0.0)


def as_written(advice: Advice, source: ConditionFile, target: Path | None) -> tuple[Advice, str]:
    """The answer as the text of a condition, and the advice with the result of that very text."""
    found = new = advice.after.condition
    if found.deflection is None and found.hog_beyond_estimate is not None and isinstance(advice.after, Judged):
        new = replace(found, deflection=advice.after.hog if abs(advice.after.hog or 0.0) > ROUNDING else None)
    text, condition = source.rewritten(advice.before, new, target)
    after = as_she_sails(replace(condition, deflection=found.deflection, hog_beyond_estimate=found.hog_beyond_estimate))
    if advice.solved and (not advice.holds_in(after) or after.status != advice.after.status):
        raise AssertionError("the condition as written does not give the answer that was found")
    dropped = [key for key in ("observed", "expected") if getattr(source.condition, key) and target]
    notes = [f"`{key}` belongs to the old loading, so the new file has it only as a comment." for key in dropped]
    if "observed" in dropped and (len(advice.before.condition.weights) > len(source.condition.weights) or new != found):
        notes.append("What the drafts showed is in the new file as unaccounted `weights` and as `deflection`.")
    return replace(advice, after=after, notes=(*advice.notes, *notes)), text


def moves_between(before: Result, after: Result) -> list[Move]:
    earlier = {(item.kind, item.id): item for item in with_layers_joined(before.items)}
    moves = []
    for item in with_layers_joined(after.items):
        old = earlier.get((item.kind, item.id))
        change = item.mass_t - (old.mass_t if old else 0.0)
        # Ice, and a sounding read again, may differ without anything being moved.
        is_trace = abs(change) < 2e-8 * before.totals.displacement_t
        if item.kind == "lightship" or (item.kind == "weight" and old) or is_trace:
            continue
        moves.append(
            Move(
                id=item.id,
                name=item.name,
                kind=item.kind,
                before_t=item.mass_t - change,
                change_t=change,
                after_t=item.mass_t,
                change_m3=_volume_change(item, old, change),
                before_percent=None if item.fill_percent is None else old.fill_percent if old else 0.0,
                after_percent=item.fill_percent,
                lcg_m=item.lcg_m,
                fsm_tm=item.fsm_tm,
            )
        )
    order = [*before.condition.ship.holds, *before.condition.ship.tanks]
    return sorted(moves, key=lambda move: order.index(move.id) if move.id in order else len(order))


def _volume_change(new: Item, old: Item | None, mass: float) -> float | None:
    if old and old.volume_m3 and new.volume_m3:
        return new.volume_m3 - old.volume_m3
    return mass / new.density_t_m3 if new.density_t_m3 else None


def fault_obstacle(fault: Fault) -> Obstacle:
    """In words, what goes wrong on the way."""
    check = fault.check
    state = "fails" if check.status == "fail" else "cannot be judged"
    words = check_words(check, state) if check.clause else f"{check.title}: {check.reason}."
    return Obstacle(check.id, f"While {in_words(fault.ids)} {'is' if len(fault.ids) == 1 else 'are'} worked: {words}")


def check_words(check: Check, state: str) -> str:
    if check.actual is None or check.required is None:
        return f"{check.title} {state}: {check.reason}."
    decimals = _DECIMALS.get(check.unit, 1)
    actual, required, doubt = (
        f"{figure(each, decimals)} {check.unit}".strip()
        for each in (check.actual, check.required, check.uncertainty or 0.0)
    )
    limit = f"at least {required} is required" if check.bound == "min" else f"at most {required} is allowed"
    where = f" {words}" if (words := state_in_words(check)) else ""
    spare = f", with {doubt} in hand for doubt in her data" if check.uncertainty else ""
    _, bilge, draft = (check.reason or "").partition(WITH_TRIM)
    spare += f"; {bilge}{draft}" if bilge else ""
    return f"{check.title} {state}{where}: {actual}, where {limit}{spare} ({check.id})."


def in_words(parts: Sequence[str]) -> str:
    """
    >>> in_words(["FPT", "DB1P", "DB1S"])
    'FPT, DB1P and DB1S'
    """
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))
