"""Spreads a given tonnage over some holds or tanks."""

from collections.abc import Sequence

from msgspec.structs import replace

from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import GRAIN
from loadcalc.planning.advice import Advice, in_words
from loadcalc.planning.bounds import Bound, trim_target
from loadcalc.planning.choices import cargo_spaces, named
from loadcalc.planning.pieces import Aim
from loadcalc.planning.pours import with_zone_entry
from loadcalc.planning.sailing import at_both_ends
from loadcalc.planning.solve import solve
from loadcalc.planning.spaces import HoldSpace, Space, mass_step
from loadcalc.planning.spread import with_spread_remarks

_EVEN = Aim(per_tonne_moved=0.0, per_unevenness=100.0, is_even_by_volume=True, per_degree_of_list=1.0)
# Grain shifts in a slack hold, so one hold fewer that is slack outweighs any evenness.
_FEWEST_SLACK = replace(_EVEN, per_slack_tank=1000.0)


def spread_tonnage(
    start: Result, mass: float, into: Sequence[str], trim: float | None, density: float | None
) -> Advice:
    """Find the most even way to load a tonnage with every check passing.

    Args:
        start: The ship before the load.
        mass: The load, t. Negative for a discharge. No space is worked the other way.
        into: Ids of the holds or tanks, or groups of tanks.
        trim: The trim to finish on, m by the stern. None leaves it free within the limits.
        density: Of the cargo as stowed, t/m3, for spaces that do not say.
    """
    condition = start.condition
    spaces, warnings = cargo_spaces(condition, named(into, condition.ship, "--into"), density, "--into")
    spaces = [_one_way(space, mass) for space in spaces]
    targets = [_tonnage_target(start, spaces, mass), *([] if trim is None else [trim_target(trim)])]
    is_grain = GRAIN in condition.rules and any(isinstance(space, HoldSpace) for space in spaces)
    first = start if not condition.arrival or condition.arrival.zone is None else at_both_ends(condition)
    asked = in_words([target.title for target in targets])
    advice = solve(
        first, spaces, _FEWEST_SLACK if is_grain else _EVEN, targets, asked, worked_at="harbour", judge=at_both_ends
    )
    advice = replace(advice, before=start, is_given=True, warnings=(*warnings, *advice.warnings))
    return with_spread_remarks(with_zone_entry(advice))


def _one_way(space: Space, mass: float) -> Space:
    now = min(space.mass, space.most)
    return replace(space, least=max(space.least, now)) if mass > 0 else replace(space, most=max(space.least, now))


def _tonnage_target(start: Result, spaces: Sequence[Space], mass: float) -> Bound:
    chosen = {("hold" if isinstance(space, HoldSpace) else "tank", space.compartment.id) for space in spaces}
    wanted = sum(space.mass for space in spaces) + mass
    tolerance = 2 * len(spaces) * mass_step(start)  # each space's mass is rounded

    def excess(result: Result) -> float:
        return sum(item.mass_t for item in result.items if (item.kind, item.id) in chosen) - wanted

    return Bound(
        id="tonnage",
        title=f"{abs(mass):,.10g} t {'loaded' if mass > 0 else 'discharged'}",
        margin=excess,
        miss=lambda result: abs(excess(result)) / tolerance,
        rank="target",
        exact=True,
    )
