"""A planner's answer: what to move, the condition that follows, and what is in the way when there is none."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.condition.edit import ConditionFile
from loadcalc.model.checks import Status
from loadcalc.model.condition.condition import Condition
from loadcalc.model.results.result import Result
from loadcalc.pipeline import calculate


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
    holds_in: Callable[[Result], bool] = lambda _: True  # whether a result meets what was asked

    @property
    def status(self) -> Status:
        return self.after.status if self.solved else "fail"

    @property
    def moves(self) -> list[Move]:
        return moves_between(self.before, self.after)

    @property
    def moved_t(self) -> float:
        """The mass taken in plus the mass put out."""
        return sum((abs(move.change_t) for move in self.moves), 0.0)

    @property
    def added_t(self) -> float:
        """The mass taken in less the mass put out."""
        return sum((move.change_t for move in self.moves), 0.0)


def starting_result(condition: Condition) -> Result:
    """The condition's result, with its soundings turned into volumes that later trims leave alone."""
    result = calculate(condition)
    return replace(result, condition=replace(result.condition, expected=()))


def as_written(advice: Advice, source: ConditionFile, target: Path | None) -> tuple[Advice, str]:
    """The answer as the text of a condition, and the advice with the result of that very text."""
    text, condition = source.rewritten(advice.before, advice.after.condition, target)
    after = calculate(condition)
    if advice.solved and (not advice.holds_in(after) or after.status != advice.after.status):
        raise AssertionError("the condition as written does not give the answer that was found")
    dropped = [key for key in ("observed", "expected") if getattr(source.condition, key) and target]
    notes = [f"`{key}` belongs to the old loading, so the new file has it only as a comment." for key in dropped]
    return replace(advice, after=after, notes=(*advice.notes, *notes)), text


def moves_between(before: Result, after: Result) -> list[Move]:
    earlier = {(item.kind, item.id): item for item in before.items}
    moves = []
    for item in after.items:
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
                change_m3=change / item.density_t_m3 if item.density_t_m3 else None,
                before_percent=None if item.fill_percent is None else old.fill_percent if old else 0.0,
                after_percent=item.fill_percent,
                lcg_m=item.lcg_m,
                fsm_tm=item.fsm_tm,
            )
        )
    order = [*before.condition.ship.holds, *before.condition.ship.tanks]
    return sorted(moves, key=lambda move: order.index(move.id) if move.id in order else len(order))


def in_words(parts: Sequence[str]) -> str:
    """
    >>> in_words(["FPT", "DB1P", "DB1S"])
    'FPT, DB1P and DB1S'
    """
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))
