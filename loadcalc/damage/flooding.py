"""Floods a loading condition: lost buoyancy for the final state, and added weight for the stages on the way.

The method is that of MSC.1/Circ.1461, part 1, sections 6.1 and 9.3.
"""

from collections.abc import Callable, Sequence
from functools import partial
from math import degrees, isnan

import numpy as np
from msgspec import Struct

from loadcalc.damage.compartments import Floodable, geometry_of, numbers_by_id
from loadcalc.hull.arrays import Flags, Floats, Indices
from loadcalc.hull.flooding.afloat import FIRST_SPACE, LEVEL, MOMENT, TRIM, Afloat, Floodings
from loadcalc.hull.flooding.curves import NEARLY_UPRIGHT, Curves
from loadcalc.hull.flooding.moments import SlackTanks
from loadcalc.hull.flooding.simplifying import simplified
from loadcalc.hull.solid import earth_axes
from loadcalc.model.results.damage import FloatingState
from loadcalc.model.results.result import Item, Result
from loadcalc.model.ship.ship import Ship
from loadcalc.stages.hull_form import shifting_liquids
from loadcalc.stages.loads.free_surface import a749_moment

FRACTIONS = tuple(step / 6 for step in range(1, 6))
LISTED_HEELS = tuple(range(0, 61, 5))
LEAST_RANGE, LEAST_LEVER, LEAST_AREA = 20.0, 0.1, 0.0175  # degrees, m and m.rad: the same in every rule
_PERMEABILITY = {"machinery": 0.85}
_USUAL_PERMEABILITY, _LOADED_HOLD = 0.95, 0.90  # the second is from SOLAS XII/4


class Rest(Struct, frozen=True, kw_only=True):
    """The figures of one state, as `Flooded` describes them.

    Attributes:
        side: 1 if the curve runs to starboard, else -1.
        is_deck_dry: Whether all the deck edge is above water.
        heights: Of each opening above the sea, m. Infinite for one that does not count.
        ended_by: The number of the opening that ends the range, if one does.
    """

    displacement: float
    draft: float
    trim: float
    heel: float
    gm: float
    side: int
    range: float
    greatest: float
    area: float
    is_deck_dry: bool
    heights: Sequence[float]
    ended_by: int | None


class Outcome(Struct, kw_only=True):
    """One case. `entries` names the openings through which the flood spread, each with its height then, m."""

    flooded: tuple[int, ...]
    final: Rest | FloatingState = "sinks"
    entries: dict[int, float] = {}
    levers: Sequence[float] = ()
    stages: Sequence[Rest | FloatingState] = ()


class FloodedShip:
    """A calculated condition, ready to be flooded. `stores` is the rule's permeability for stores."""

    def __init__(self, result: Result, compartments: Sequence[Floodable], stores: float) -> None:
        ship, totals = result.condition.ship, result.totals
        geometry = geometry_of(ship)
        self._body, self._density = geometry.body, result.condition.water_density
        self._solids = [simplified(each.solid) for each in compartments]
        self._buoyant = [simplified(each.buoyant or each.solid) for each in compartments]
        self._mass = totals.displacement_t
        self._moment = self._mass * np.array([totals.lcg_m, totals.tcg_m, totals.vcg_m])
        self._deck = np.array(geometry.deck_line) if geometry.deck_line else self._body.deck_points
        known = numbers_by_id(compartments)

        self.openings = [each for each in geometry.all_openings if each.kind != "watertight"]
        self._points = np.array([each.point for each in self.openings]).reshape(-1, 3)
        self._leads_to = np.array([known.get((each.space or "").casefold(), -2) for each in self.openings], np.intp)
        self._unprotected = np.flatnonzero([each.kind == "unprotected" for each in self.openings])

        liquids = shifting_liquids(ship, result.items)
        others = [item for item in result.items if item.fsm_tm and not (item.kind == "tank" and item.id in liquids)]
        self._tanks = SlackTanks(list(liquids.values()), [partial(_fixed_moment, ship, item) for item in others])
        slack = [*liquids, *(item.id if item.kind == "tank" else "" for item in others)]
        self._slack = np.array([known.get(name.casefold(), -2) for name in slack], np.intp)

        # A last entry of zeros answers to the -1 that fills up a short list of compartments.
        loads = {item.id: item for item in result.items if item.kind == "tank"}
        own = [loads.get(each.tank or "") for each in compartments]
        self.permeability = np.array([*(_permeability(each, result, stores) for each in compartments), 0.0])
        self._capacity = np.array([*(each.volume for each in self._solids), 0.0])
        self.liquid = np.array([*(item.mass_t if item else 0.0 for item in own), 0.0])
        self._share = np.array([*((item.fill_percent or 0.0) / 100 if item else 0.0 for item in own), 0.0])
        self._centre = np.array(
            [*((item.lcg_m, item.tcg_m, item.vcg_m) if item else (0, 0, 0) for item in own), (0, 0, 0)]
        )

        floating, hull = result.floating, self._body.solid
        trim = np.arctan(floating.trim_m / self._body.lbp)
        waterline = np.array([self._body.midship, 0.0, floating.draft_mid_m]) - hull.middle
        self._intact = np.array([0.0, trim, waterline[0] * np.sin(trim) + waterline[2] * np.cos(trim)])

    def flood(self, cases: Sequence[tuple[int, ...]]) -> list[Outcome]:
        """Open each list of compartments to the sea, and let the flood spread through the openings that it covers."""
        outcomes = [Outcome(flooded=each) for each in cases]
        open_ = outcomes
        while open_:
            open_ = self._flooded_once(open_)
        return outcomes

    def _flooded_once(self, outcomes: list[Outcome]) -> list[Outcome]:
        """Fill in the outcomes, and return those that have spread and must be worked again."""
        spaces = np.full((len(outcomes), max(len(each.flooded) for each in outcomes)), -1)
        for row, outcome in enumerate(outcomes):
            spaces[row, : len(outcome.flooded)] = outcome.flooded
        floodings = self._floodings(spaces, 0.0, self._density * self.permeability[spaces])
        afloat = Afloat(self._body.solid, self._buoyant, self._tanks, self._density, floodings)
        curves, states = self._traced(afloat, floodings.mass, np.tile(self._intact, (len(spaces), 1)))
        spreading, settled = [], []
        for row, (outcome, state) in enumerate(zip(outcomes, states, strict=True)):
            outcome.final = state
            if isinstance(state, str):
                continue
            wet = {number: height for number, height in enumerate(state.heights) if height < 0}
            further = [int(self._leads_to[number]) for number in wet if self._leads_to[number] >= 0]
            if further:
                outcome.flooded, outcome.entries = (*outcome.flooded, *dict.fromkeys(further)), wet | outcome.entries
                spreading.append(outcome)
            else:
                settled.append((row, outcome, state))
        if settled:
            rows, done, rests = zip(*settled, strict=True)
            self._add_levers(curves, np.array(rows), done, np.array([rest.side for rest in rests]))
            self._add_stages(afloat, curves, np.array(rows), done, np.radians([rest.heel for rest in rests]))
        return spreading

    def _floodings(
        self, spaces: Indices, inside: Floats | float, densities: Floats, volumes: Floats | None = None
    ) -> Floodings:
        """The ship without the liquid that these compartments held, and with a mass `inside` them, t."""
        lost = self.liquid[spaces]
        return Floodings(
            mass=self._mass - lost.sum(axis=1) + inside,
            moment=self._moment - (lost[..., None] * self._centre[spaces]).sum(axis=1),
            is_sound=_is_outside(self._slack, spaces),
            spaces=spaces,
            densities=densities,
            volumes=volumes,
        )

    def _add_levers(self, curves: Curves, rows: Indices, outcomes: Sequence[Outcome], sides: Floats) -> None:
        points = rows.repeat(len(LISTED_HEELS)), np.outer(sides, np.radians(LISTED_HEELS)).ravel()
        curves.solve(*points)
        levers = sides[:, None] * curves.at(*points)[:, MOMENT].reshape(len(rows), -1)
        for outcome, own in zip(outcomes, levers.tolist(), strict=True):
            outcome.levers = own

    def _add_stages(
        self, final: Afloat, curves: Curves, rows: Indices, outcomes: Sequence[Outcome], heel: Floats
    ) -> None:
        count = len(FRACTIONS)
        water = final.flood_volumes(rows, heel, curves.at(rows, heel)).repeat(count, axis=0)
        spaces, share = final.floodings.spaces[rows].repeat(count, axis=0), np.tile(FRACTIONS, len(rows))[:, None]
        capacity, permeability = self._capacity[spaces], self.permeability[spaces]
        masses = share * water * permeability * self._density + (1 - share) * self.liquid[spaces]
        volumes = np.minimum(
            share * water * (permeability > 0) + (1 - share) * self._share[spaces] * capacity, capacity
        )
        floodings = self._floodings(spaces, masses.sum(axis=1), masses / np.maximum(volumes, 1e-30), volumes)
        afloat = Afloat(self._body.solid, self._solids, self._tanks, self._density, floodings)
        start = np.zeros((len(spaces), afloat.width))
        start[:, :FIRST_SPACE] = (1 - share) * self._intact + share * curves.upright[rows].repeat(count, axis=0)
        heights = np.array([*(each.high[2] - each.low[2] for each in self._solids), 0.0])[spaces]
        start[:, FIRST_SPACE:] = heights * (volumes / np.maximum(capacity, 1e-30) - 0.5)
        states = self._traced(afloat, self._mass - (share * self.liquid[spaces]).sum(axis=1), start)[1]
        for number, outcome in enumerate(outcomes):
            outcome.stages = states[number * count : (number + 1) * count]

    def _traced(self, afloat: Afloat, displacement: Floats, start: Floats) -> tuple[Curves, list[Rest | FloatingState]]:
        counts = _is_outside(self._leads_to, afloat.floodings.spaces)
        curves = Curves(afloat, displacement, start, self._points[self._unprotected], counts[:, self._unprotected])
        found, middle = curves.residuals, self._body.solid.middle
        heel = found.side * np.nan_to_num(found.rest)
        values = curves.at(found.row, heel)
        ups, levels = earth_axes(heel, values[:, TRIM])[:, 2], values[:, LEVEL]
        drafts, trims = self._body.drafts_and_trims(ups, levels)
        is_dry = (ups @ (self._deck - middle).T).min(axis=1) > levels
        heights = np.where(counts[found.row], ups @ (self._points - middle).T - levels[:, None], np.inf).tolist()

        sides: dict[int, list[Rest | FloatingState]] = {}
        columns = found.row, found.side, found.rest, found.end, found.opening, found.greatest, found.area
        for curve, (row, side, rest, end, opening, greatest, area) in enumerate(
            zip(*(each.tolist() for each in columns), strict=True)
        ):
            if row in sides and rest < -NEARLY_UPRIGHT:
                continue
            state = Rest(
                displacement=float(displacement[row]), draft=drafts[curve], trim=trims[curve],
                heel=degrees(side * rest) + 0.0, gm=float(curves.gm[row]), side=int(side), range=degrees(end - rest),
                greatest=greatest, area=area, is_deck_dry=bool(is_dry[curve]), heights=heights[curve],
                ended_by=int(self._unprotected[opening]) if opening >= 0 else None,
            )  # fmt: skip
            sides.setdefault(row, []).append("capsizes" if isnan(rest) else state)
        return curves, [_worse(*sides[row]) if row in sides else "sinks" for row in range(len(start))]


def _worse(first: Rest | FloatingState, other: Rest | FloatingState | None = None) -> Rest | FloatingState:
    """Of her two sides. If there is nothing to choose, it is the first, which she falls to."""
    if other is None or isinstance(first, str):
        return first
    if isinstance(other, str):
        return other
    for own, its in zip(_standing(first), _standing(other), strict=True):
        if abs(own - its) > 2e-3:
            return first if own < its else other
    return first


def _standing(rest: Rest) -> list[float]:
    shares = rest.range / LEAST_RANGE, rest.greatest / LEAST_LEVER, rest.area / LEAST_AREA
    return [min(rest.heights, default=0.0) >= 0, *sorted(shares)]


def _is_outside(numbers: Indices, spaces: Indices) -> Flags:
    """For each row of `spaces`, which of these compartments are not in it."""
    found: Flags = (numbers[:, None] != spaces[:, None, :]).all(axis=2)
    return found


def _permeability(compartment: Floodable, result: Result, stores: float) -> float:
    if compartment.buoyant is None:  # a tank on deck loses its liquid, but it had no buoyancy to lose
        return 0.0
    if compartment.is_dry:
        usual = (_PERMEABILITY | {"stores": stores}).get(compartment.use, _USUAL_PERMEABILITY)
        return usual if compartment.permeability is None else compartment.permeability
    load = result.condition.holds.get(compartment.id) if compartment.use == "hold" else None
    has_bulk = load and load.mass > 0 and result.condition.ship.type == "bulk-carrier"
    return min(_LOADED_HOLD if has_bulk else _USUAL_PERMEABILITY, compartment.permeability or 1.0)


def _fixed_moment(ship: Ship, item: Item, heel: Floats) -> Floats:
    """Of a free surface that has no shape to shift in, t.m, as `calc` counts it."""
    if item.kind != "tank" or ship.free_surface.method_of(item.id) != "a749":
        return item.fsm_tm * np.sin(heel)
    moment: Callable[[float], float] = partial(a749_moment, ship.tanks[item.id], item.density_t_m3 or 0.0)
    heels, place = np.unique(np.degrees(heel), return_inverse=True)
    return np.array([moment(each) for each in heels.tolist()])[place]
