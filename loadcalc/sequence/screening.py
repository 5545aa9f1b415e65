"""Chooses the moments at which a ship that is given by her hull needs her whole GZ curve, which is slow to find.

Her drafts, GM and strength are calculated at every moment. The curve is left out only between two moments that pass
every check on it widely, and only if she is much the same ship in between, and no more tender.
"""

from collections.abc import Callable, Iterator, Sequence

from loadcalc.model.plan.results import State
from loadcalc.sequence.moments import Moment

_WIDE = 0.2  # of the required value
_LIKE_DISPLACEMENT = 1.25  # the greatest over the least
_LIKE_GM = 0.97  # of the lesser at the two ends
_LIKE_TRIM = 0.01  # of the LBP
_BEYOND = 0.004  # of the displacement; a quarter of it of the LBP
_SURFACE_COST = {"m": 0.64, "m.rad": 0.23}  # of a free surface correction, at 40 degrees: the sine, and its integral
_UPRIGHT = 0.5  # degrees


def safe_spans(
    quick: Sequence[Moment], whole: Callable[[int], Moment], lbp: float, max_list: float | None
) -> Iterator[tuple[int, int]]:
    """The first and last index of each run of moments within which the curve is not needed.

    Args:
        quick: The moments in order, without the curve.
        whole: Gives the moment of an index with its curve.
        lbp: Length between perpendiculars, m.
        max_list: The list that is allowed, degrees.
    """
    upright = _UPRIGHT if max_list is None else min(_UPRIGHT, max_list / 2)
    spans = [(0, len(quick) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first < 2:
            continue
        states = [moment.state for moment in quick[first : last + 1]]
        surface = _unseen_surface(quick[first : last + 1])
        gms = [state.gm_m or 0.0 for state in states]
        if min(gms) < _LIKE_GM * min(gms[0], gms[-1]):
            split = first + min(range(1, len(gms) - 1), key=gms.__getitem__)
        elif turning := _turning_point(states, lbp):
            split = first + turning
        elif _are_alike(states, lbp, upright) and all(
            _is_wide(whole(end), quick[end], surface) for end in (first, last)
        ):
            yield first, last
            continue
        else:
            split = (first + last) // 2
        spans += [(first, split), (split, last)]


def _turning_point(states: Sequence[State], lbp: float) -> int:
    """The index at which she is deeper, lighter or more trimmed than at both ends, or else 0.

    The ends say nothing of such a moment: GM may be the same while much of her freeboard is gone.
    """
    for name, noticed in (
        ("displacement_t", _BEYOND * (states[0].displacement_t or 0.0)),
        ("trim_m", _BEYOND * lbp / 4),
    ):
        for sign in (1, -1):
            values = [sign * (getattr(state, name) or 0.0) for state in states]
            if max(values) > max(values[0], values[-1]) + noticed:
                return values.index(max(values))
    return 0


def _unseen_surface(moments: Sequence[Moment]) -> float:
    """The free surface correction, m, whose cost at large angles the two ends may not show.

    At one GM, a half-full tank costs far more there than one that is nearly empty or nearly full. That cost is about
    a parabola in the filling, so it departs from its chord by the square of the change.
    """
    tanks = {name for moment in moments for name in moment.fills}
    fills = ([moment.fills.get(name, 0.0) for moment in moments] for name in tanks)
    change = max((max(each) - min(each) for each in fills), default=0.0)
    return max(moment.free_surface for moment in moments) * change**2


def _are_alike(states: Sequence[State], lbp: float, upright: float) -> bool:
    if any(state.heel_deg is None or abs(state.heel_deg) > upright or state.at != states[0].at for state in states):
        return False
    masses, trims = ([getattr(state, name) for state in states] for name in ("displacement_t", "trim_m"))
    return bool(max(masses) <= _LIKE_DISPLACEMENT * min(masses) and max(trims) - min(trims) <= _LIKE_TRIM * lbp)


def _is_wide(whole: Moment, quick: Moment, surface: float) -> bool:
    return all(
        check.status == "pass"
        and (check.sure_margin or 0.0) - surface * _SURFACE_COST.get(check.unit, 0.0)
        >= _WIDE * abs(check.required or 0.0)
        for name, check in whole.checks.items()
        if name not in quick.checks
    )
