"""The choice of fillings as a linear programme about one result.

Each space takes one of its pieces and a place along it. Each bound is a row, scaled so that one unit is a
tonne in the space that does most for it.
"""

from collections.abc import Iterable, Sequence
from math import degrees

import numpy as np
from msgspec import Struct

from loadcalc.model.results.result import Result
from loadcalc.planning.bounds import Bound, heeling_moment
from loadcalc.planning.pieces import Aim, Piece
from loadcalc.planning.slopes import FREE_SURFACE, LENGTHWISE, TRANSVERSE, Floats, Slopes, space_moments
from loadcalc.planning.solver import Programme
from loadcalc.planning.spaces import Space

_PENALTIES = {"target": 1e3, "limit": 1e5}  # for a unit short, where not everything can be met
_LENIENT_GAP = 1e-4  # of the cost
_SPARE_STEPS = 2  # kept in hand on every limit, so that rounding the masses cannot break it


class Constraint(Struct, frozen=True):
    """A bound as a linear function: its margin at the result, t, and the change of margin for each change of load."""

    bound: Bound
    margin: float
    by_mass: Floats
    by_moment: Floats
    by_list: float
    # A margin of stability times the displacement is a moment: zero in the same place, and much more nearly linear.
    by_displacement: float
    per_tonne: Floats  # the total effect of one tonne in each space


class Proposal(Struct, frozen=True):
    masses: list[float]
    cost: float
    meets_all: bool


def linear_constraints(
    bounds: Iterable[Bound], slopes: Slopes, result: Result, spaces: Sequence[Space]
) -> list[Constraint]:
    centres = np.array([(c.lcg, c.tcg, c.vcg) for space in spaces if (c := space.compartment.centre)])
    rows = []
    for bound in bounds:
        if not bound.applies(result):
            continue
        margin, slope = bound.margin(result), slopes.of(bound)
        if margin is None or slope is None:
            continue
        margin -= bound.spare(result)
        per_tonne = slope.by_mass + centres @ slope.by_moment[:FREE_SURFACE]
        size = float((abs(per_tonne) + abs(slope.by_list * centres[:, TRANSVERSE])).max())
        if size <= 1e-9 * abs(margin):
            continue
        by_moment = slope.by_moment / size
        if bound.exact or by_moment[FREE_SURFACE] > 0:
            # Or tanks would be left slack on purpose, since a tender ship is the easier to heel.
            by_moment[FREE_SURFACE] = 0.0
        rows.append(
            Constraint(
                bound=bound,
                margin=margin / size,
                by_mass=slope.by_mass / size,
                by_moment=by_moment,
                by_list=slope.by_list / size,
                by_displacement=margin / size / result.totals.displacement_t if slope.is_stability else 0.0,
                per_tonne=per_tonne / size,
            )
        )
    return rows


class LinearModel:
    def __init__(
        self,
        result: Result,
        spaces: Sequence[Space],
        masses: Sequence[float],
        aim: Aim,
        step: float,
        near_enough: float,
    ) -> None:
        """`step` is the finest mass, t. An answer that costs no more than `near_enough` over the least will do."""
        self._near_enough = near_enough
        self._result, self._spaces, self._aim, self._step = result, spaces, aim, step
        self._masses = np.array(masses)
        self.gave_up = False
        filled = zip(spaces, masses, strict=True)
        self._moments = np.sum([space_moments(space, mass, result.condition) for space, mass in filled], axis=0)

    def propose(self, pieces: Sequence[Sequence[Piece]], rows: Sequence[Constraint]) -> Proposal | None:
        """The cheapest fillings that keep to every row, or failing that the nearest."""
        for lenient in (False, True):
            programme = Programme()
            masses, moments, choices = _add_pieces(programme, pieces)
            heeling = self._add_heeling(programme, moments)
            for row in rows:
                self._add_row(programme, row, masses, moments, heeling, lenient=lenient)
            self._add_trimming(programme, masses, moments)
            self._add_evenness(programme, masses)
            for across in self._aim.across(self._spaces):
                _add_size(programme, across @ masses, -float(across @ [space.mass for space in self._spaces]), 1.0)
            values = None
            if (relaxed := programme.solve_relaxed()) is not None:
                values = self._rounded(programme, relaxed, masses, choices, is_lenient=lenient)
                values = programme.solve(relative_gap=_LENIENT_GAP if lenient else None) if values is None else values
            self.gave_up |= programme.gave_up
            if values is not None:
                chosen = values[: masses.shape[1]]
                filled = (masses @ chosen).tolist()
                cost = float(np.dot(programme.costs[: len(chosen)], chosen))
                return Proposal(filled, cost + self._aim.cost_of_twist(self._spaces, filled), meets_all=not lenient)
        return None

    def _rounded(
        self,
        programme: Programme,
        relaxed: Floats,
        masses: Floats,
        choices: Sequence[dict[int, Piece]],
        *,
        is_lenient: bool,
    ) -> Floats | None:
        """The best within the pieces where the relaxed answer lies, if no other pieces can be notably better."""
        barred: set[int] = set()
        for own, mass in zip(choices, masses @ relaxed[: masses.shape[1]], strict=True):
            distances = {at: (max(each.low - mass, mass - each.high, 0.0), -relaxed[at]) for at, each in own.items()}
            barred |= set(own) - {min(distances, key=distances.__getitem__)}
        values = programme.solve_relaxed(barred) if barred else relaxed
        least = float(np.dot(programme.costs, relaxed))
        allowed = max(self._near_enough, _LENIENT_GAP * abs(least) * is_lenient)
        return values if values is not None and np.dot(programme.costs, values) <= least + allowed else None

    def _add_row(
        self, programme: Programme, row: Constraint, masses: Floats, moments: Floats, heeling: int, *, lenient: bool
    ) -> None:
        by_mass = row.by_mass + (0.0 if lenient else row.by_displacement)
        vector = by_mass @ masses + row.by_moment @ moments
        here = by_mass @ self._masses + row.by_moment @ self._moments
        needed = float(here + row.by_list * abs(heeling_moment(self._result)) - row.margin)
        others = {heeling: row.by_list} if row.by_list else {}
        if lenient:
            for sign in (1.0, -1.0) if row.bound.exact else (1.0,):
                others[programme.column(_PENALTIES[row.bound.rank])] = sign
        if row.bound.exact:
            programme.row(vector, others, needed, needed)
        else:
            programme.row(vector, others, needed + (0 if row.bound.miss else _SPARE_STEPS * self._step))

    def _add_heeling(self, programme: Programme, moments: Floats) -> int:
        """A column that is at least the size of the heeling moment."""
        stiffness = self._result.totals.displacement_t * max(self._result.stability.gm_m, 1.0)
        rest = heeling_moment(self._result) - self._moments[TRANSVERSE]
        return _add_size(programme, moments[TRANSVERSE], rest, self._aim.per_degree_of_list * degrees(1 / stiffness))

    def _add_trimming(self, programme: Programme, masses: Floats, moments: Floats) -> None:
        if self._aim.per_metre_of_trim:
            lcf, per_metre = self._result.hydrostatics.lcf_m, 100 * self._result.hydrostatics.mtc_tm_cm
            by_stern = (lcf * masses.sum(axis=0) - moments[LENGTHWISE]) / per_metre
            here = (lcf * self._masses.sum() - self._moments[LENGTHWISE]) / per_metre
            rest = self._aim.trimmed_state(self._result).floating.trim_m - self._aim.preferred_trim - here
            _add_size(programme, by_stern, rest, self._aim.per_metre_of_trim)

    def _add_evenness(self, programme: Programme, masses: Floats) -> None:
        """The cost of the gap between the fullest and the emptiest, and a little for each one off the level."""
        if not (cost := self._aim.per_unevenness):
            return
        fullest, emptiest, level = programme.column(cost), programme.column(-cost), programme.column(0.0)
        for space, mass in zip(self._spaces, masses, strict=True):
            full = space.room if self._aim.is_even_by_volume else space.most
            fill, off = mass / (full or 1.0), programme.column(cost / 2 / len(masses))
            programme.row(fill, {fullest: -1.0}, high=0.0)
            programme.row(fill, {emptiest: -1.0}, low=0.0)
            programme.row(fill, {level: -1.0, off: -1.0}, high=0.0)
            programme.row(fill, {level: -1.0, off: 1.0}, low=0.0)


def _add_size(programme: Programme, vector: Floats, rest: float, cost: float) -> int:
    size = programme.column(cost)
    programme.row(vector, {size: -1.0}, high=-rest)
    programme.row(vector, {size: 1.0}, low=-rest)
    return size


def _add_pieces(
    programme: Programme, pieces: Sequence[Sequence[Piece]]
) -> tuple[Floats, Floats, list[dict[int, Piece]]]:
    """Add the columns of every piece.

    Returns, over those columns, each space's mass and the moments of them all; and the columns that choose a piece.
    """
    owners, masses, moments, by_owner = [], [], [], []
    for index, own in enumerate(pieces):
        choices = {}
        for piece in own:
            chosen = programme.column(piece.costs[0], high=1.0, whole=len(own) > 1)
            choices[chosen] = piece
            owners.append(index)
            masses.append(piece.low)
            moments.append(piece.moments[0])
            if length := piece.high - piece.low:
                along = programme.column(piece.costs[1] - piece.costs[0], high=1.0)
                programme.row(None, {along: 1.0, chosen: -1.0}, high=0.0)
                owners.append(index)
                masses.append(length)
                moments.append(piece.moments[1] - piece.moments[0])
        programme.row(None, dict.fromkeys(choices, 1.0), 1.0, 1.0)
        by_owner.append(choices)
    by_space = np.zeros((len(pieces), len(owners)))
    by_space[owners, np.arange(len(owners))] = masses
    return by_space, np.array(moments).T, by_owner
