"""The least ballast to move for a trim, a heel and a GM, with every check passing."""

from collections.abc import Callable, Sequence
from functools import partial

from msgspec.structs import replace

from loadcalc.judging.needs import ABREAST, is_twisted
from loadcalc.model.results.result import Result
from loadcalc.planning.advice import Advice, in_words
from loadcalc.planning.bounds import gm_target, heel_target, trim_target
from loadcalc.planning.choices import ballast_spaces, dry_ballast_holds
from loadcalc.planning.pieces import Aim
from loadcalc.planning.solve import solve
from loadcalc.planning.spaces import Space

# The small costs, in tonnes, only choose between answers that move equal water.
_LEAST_WATER = Aim(per_tonne_moved=1.0, per_slack_tank=0.1, per_metre_of_trim=0.03, per_degree_of_list=0.03)


def advise_ballast(
    start: Result,
    *,
    trim: float | None = None,
    heel: float | None = None,
    min_gm: float | None = None,
    only: Sequence[str] | None = None,
) -> Advice:
    """Find the least water to move, counting both what is taken in and what is pumped out.

    `trim` is in metres by the stern, `heel` in degrees to starboard and `min_gm` in metres.
    """
    condition = start.condition
    wanted = ((trim_target, trim), (heel_target, heel), (gm_target, min_gm))
    targets = [target(value) for target, value in wanted if value is not None]
    aim = replace(
        _LEAST_WATER,
        per_metre_of_trim=_LEAST_WATER.per_metre_of_trim if trim is None else 0.0,
        preferred_trim=start.floating.trim_m,
        per_degree_of_list=_LEAST_WATER.per_degree_of_list if heel is None else 0.0,
    )
    asked = in_words([target.title for target in targets]) or "a pass on every check"
    spaces = ballast_spaces(condition, only)
    revised = partial(_without_twist, replace(aim, abreast=_rows(spaces, condition.ship.particulars.lbp)))
    advice = solve(
        start, spaces, aim, targets, asked, worked_at=condition.at, least_even_if_listed=True, revised=revised
    )
    if not advice.solved and only is None and (holds := dry_ballast_holds(condition)):
        return replace(
            advice, notes=(*advice.notes, f"A dry hold is flooded only when --only names it: {in_words(holds)}.")
        )
    return advice


def _without_twist(even: Aim, least: Advice, again: Callable[[Aim], Advice]) -> Advice:
    """The least water may lie to port at one end and to starboard at the other. An answer in pairs is better."""
    if not least.solved or not is_twisted(least.after) or is_twisted(least.before):
        return least
    paired = again(even)
    return paired if paired.solved and not is_twisted(paired.after) else least


def _rows(spaces: Sequence[Space], lbp: float) -> list[dict[str, float]]:
    """The tanks that lie abreast of each other. A tonne on one side only costs as much again, at the furthest tank."""
    centres = [(centre, space.compartment.id) for space in spaces if (centre := space.compartment.centre)]
    furthest = max((abs(centre.tcg) for centre, _ in centres), default=0.0)
    rows: dict[float, dict[str, float]] = {}
    for centre, name in sorted(centres, key=lambda each: each[0].lcg):
        if centre.tcg:
            place = next((x for x in rows if centre.lcg - x <= ABREAST * lbp), centre.lcg)
            rows.setdefault(place, {})[name] = centre.tcg / furthest
    return list(rows.values())
