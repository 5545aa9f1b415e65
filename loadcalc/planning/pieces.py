"""What a filling costs, and a space's range cut into pieces along which its moments are straight."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from loadcalc.model.condition.condition import Condition
from loadcalc.model.results.result import Result
from loadcalc.planning.slopes import Floats, space_moments
from loadcalc.planning.spaces import Space, Span

_SAMPLES, _MOST_BENDS = 50, 5
_STRAIGHT = 0.01  # metres of lever on the full contents
_WEIGHTS = np.array([0.1, 1.0, 1.0, 1.0, 1.0])  # a lengthwise moment moves a ship far less than the others


class Aim(Struct, frozen=True, kw_only=True):
    """The costs to minimise, in tonnes. The first two decide; the others only choose between equal answers."""

    per_tonne_moved: float
    per_tonne_added: float = 0.0
    per_slack_tank: float = 0.0
    per_metre_of_trim: float = 0.0  # away from `preferred_trim`
    per_degree_of_list: float = 0.0
    per_unevenness: float = 0.0  # between an empty space and a full one
    is_even_by_volume: bool = False  # otherwise a space that has all that its limits allow counts as full
    preferred_trim: float = 0.0
    trimmed_state: Callable[[Result], Result] = lambda result: result  # the state whose trim that is
    abreast: Sequence[dict[str, float]] = ()  # rows of spaces, with the cost of a tonne in each: minus to port

    def across(self, spaces: Sequence[Space]) -> list[Floats]:
        """For each row, the cost of a tonne in each space. Port and starboard cancel, and what is left is paid."""
        return [np.array([row.get(space.compartment.id, 0.0) for space in spaces]) for row in self.abreast]

    def cost_of_twist(self, spaces: Sequence[Space], masses: Sequence[float]) -> float:
        changes = [mass - space.mass for space, mass in zip(spaces, masses, strict=True)]
        return sum(abs(float(row @ changes)) for row in self.across(spaces))

    def cost(self, space: Space, span: Span, mass: float) -> float:
        change = mass - space.mass
        slackness = 1.0 if span.slack else 0.2 * (span.high - mass) / (span.high - span.low or 1.0) * (span.low > 0)
        return self.per_tonne_moved * abs(change) + self.per_tonne_added * change + self.per_slack_tank * slackness


class Piece(Struct, frozen=True):
    low: float
    high: float
    costs: tuple[float, float]  # at each end
    moments: tuple[Floats, Floats]


def span_of(spans: Sequence[Span], mass: float) -> Span:
    return min(spans, key=lambda span: max(span.low - mass, mass - span.high, 0.0))


def bends(space: Space, span: Span, condition: Condition) -> list[float]:
    """The few masses at which the space's moments stray furthest from straight lines, as where a tank narrows."""
    if span.high - span.low < 0.1 * space.most or not span.high:
        return []
    masses = np.linspace(span.low, span.high, _SAMPLES)
    moments = np.array([space_moments(space, mass, condition) for mass in masses.tolist()]).T
    kept = [0, _SAMPLES - 1]
    for _ in range(_MOST_BENDS):
        strays = _WEIGHTS @ abs(moments - [np.interp(masses, masses[kept], each[kept]) for each in moments])
        if strays.max() < _STRAIGHT * space.most:
            break
        kept = sorted([*kept, int(strays.argmax())])
    return [float(masses[index]) for index in kept[1:-1]]


def whole_range(
    space: Space, spans: Sequence[Span], turns: Sequence[float], here: float, condition: Condition, aim: Aim
) -> list[Piece]:
    """Every filling, cut at its `turns`. The moments are exact at the ends of each piece, and so at `here`."""
    cuts = {space.mass, *turns, *([here] if turns else [])}
    pieces = []
    for span in spans:
        ends = [span.low, *sorted(cut for cut in cuts if span.low < cut < span.high), span.high]
        moments = {end: space_moments(space, end, condition) for end in ends}
        pieces += [
            Piece(low, high, (aim.cost(space, span, low), aim.cost(space, span, high)), (moments[low], moments[high]))
            for low, high in pairwise(ends)
        ]
    return pieces


def near(space: Space, span: Span, here: float, reach: float, condition: Condition, aim: Aim) -> list[Piece]:
    """Fillings within `reach` tonnes and the same span, along the tangent at `here`."""
    hair = 1e-4 * (span.high - span.low)
    below, above = max(span.low, min(here, span.high) - hair), min(span.high, max(here, span.low) + hair)
    moments = space_moments(space, here, condition)
    rise = space_moments(space, above, condition) - space_moments(space, below, condition)
    tangent = rise / (above - below or 1.0)
    low, high = min(here, max(span.low, here - reach)), max(here, min(span.high, here + reach))
    return [
        Piece(
            start,
            end,
            (aim.cost(space, span, start), aim.cost(space, span, end)),
            (moments + tangent * (start - here), moments + tangent * (end - here)),
        )
        for start, end in pairwise([low, *([space.mass] if low < space.mass < high else []), high])
    ]
