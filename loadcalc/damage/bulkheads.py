"""Which transverse bulkheads a damage leaves whole, where a rule lets it fall between them (MARPOL I/28.2.4, .5)."""

from collections.abc import Iterator, Sequence
from itertools import product

from loadcalc.damage.compartments import Floodable
from loadcalc.damage.requirements import Damage

_STEP = 3.05 + 1e-6  # m: a bulkhead with a longer step is breached
_PEAK = 0.15  # of the LBP: the after peak ends within this


def barred_sets(
    damage: Damage, compartments: Sequence[Floodable], extents: dict[int, tuple[float, float]], lbp: float
) -> Iterator[frozenset[int]]:
    """The pairs that a spared bulkhead keeps apart, and a spared machinery space alone. No case holds one of these.

    Args:
        damage: The damage.
        compartments: The ship's compartments.
        extents: The aft and forward bounds of those within the damage's depth, m, by number.
        lbp: Length between perpendiculars, m.
    """
    if damage.spared == "nothing" or not extents:
        return
    machinery = [number for number in _engine_room(compartments) if number in extents]
    if damage.spared.endswith("machinery"):
        yield from (frozenset([number]) for number in machinery)
    # A tank inside another space makes no bulkhead: it stands or falls with that space's.
    hosts = {number: compartments[number].within for number in extents}
    spans = {number: extents[host if host in extents else number] for number, host in hosts.items()}
    peak = _after_peak(compartments, spans, lbp)
    places = _effective(set(spans.values()), damage.spacing, None if peak is None else spans[peak])
    if damage.spared.startswith("machinery"):
        bounds = [end for number in machinery if sum(spans[number]) < lbp for end in spans[number]]
        bounds += [spans[peak][1]] if peak is not None and any(end < spans[peak][1] for end in bounds) else []
        places = [place for place in places if any(abs(place - end) <= _STEP for end in bounds)]
    for place in places:
        abaft = [number for number, (aft, fore) in spans.items() if fore <= place + _STEP and aft + fore < 2 * place]
        ahead = [number for number, (aft, fore) in spans.items() if aft >= place - _STEP and aft + fore > 2 * place]
        yield from map(frozenset, product(abaft, ahead))
        if peak is not None and place == spans[peak][1]:  # the step over the after peak's top is excused
            yield from (frozenset([peak, number]) for number, (_, fore) in spans.items() if fore > place + _STEP)


def _engine_room(compartments: Sequence[Floodable]) -> list[int]:
    """The largest machinery space, and those above, below or beside it. No rule spares a pump room or a thruster's."""
    rooms = {number: each.shape for number, each in enumerate(compartments) if each.use == "machinery"}
    if not rooms:
        return []
    main = max(rooms.values(), key=lambda shape: shape.capacity)
    return [number for number, shape in rooms.items() if main.low[0] < shape.centre[0] < main.high[0]]


def _after_peak(compartments: Sequence[Floodable], spans: dict[int, tuple[float, float]], lbp: float) -> int | None:
    stern = min(aft for aft, _ in spans.values())
    near = [
        number
        for number, (aft, fore) in spans.items()
        if aft <= min(stern, 0.0) + _STEP and fore <= _PEAK * lbp and compartments[number].use != "machinery"
    ]
    return min(near, key=lambda number: compartments[number].shape.low[2], default=None)


def _effective(spans: set[tuple[float, float]], spacing: float, peak: tuple[float, float] | None) -> list[float]:
    """The bulkheads that have no other within `spacing`, m. Two that are only a short step apart are one."""
    stern, stem = min(aft for aft, _ in spans), max(fore for _, fore in spans)
    places = {end for span in spans for end in span if stern + _STEP < end < stem - _STEP}
    others = {place for place in places if not (peak and peak[0] < place < peak[1])}
    spacing -= 1e-6
    short = [end for aft, fore in spans if {aft, fore} <= others and fore - aft < spacing for end in (aft, fore)]
    return [
        place
        for place in places
        if not any(_STEP < abs(place - other) < spacing for other in others)
        and not any(abs(place - end) <= _STEP for end in short)
    ]
