"""What an answer must keep to, each as a smooth function of a result, so that it can be linearised."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from math import cos, inf, radians, sin
from typing import Literal

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from loadcalc.judging.arrival import PREFIX as ARRIVAL
from loadcalc.model.checks import Check
from loadcalc.model.curve import ROUNDING
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import RULES, Scope
from loadcalc.model.wording import heel_in_words, trim_in_words
from loadcalc.planning.sailing import states_of
from loadcalc.rules.limits import parallel_body

DRAFT_TOLERANCE, TRIM_TOLERANCE, HEEL_TOLERANCE = 0.005, 0.01, 0.05
DATA_RANGE, NO_MORE_LIST = "data-range", "no-more-list"

_GIRDER = {
    "strength.shear": ("shear",),
    "strength.bending-hog": ("hog",),
    "strength.bending-sag": ("sag",),
    "limits.max-shear": ("shear",),
    "limits.max-bending": ("hog", "sag"),
}
# These limit one tank or hold at a time, and each space already keeps to them.
_KEPT_BY_SPACES = tuple(
    f"limits.{name}" for name in ("max-fill", "min-fill", "barred-fill", "max-density", "hold-mass", "tank-top-load")
)
_PLACES = ("aft", "mid", "forward")
_AT_THE_DEEPER_END = ("limits.max-draft", "limits.min-under-keel-clearance")
_WATCHED_SHARE = 0.85  # of a frame's limit
_UPRIGHT = 5e-5  # degrees
_BILGE_TRACE = 0.002  # m
_ALIKE = 0.002  # of the displacement
_BESIDE = 1e-4  # metres: far enough to be on one side of a step in the shear


class Bound(Struct, frozen=True, kw_only=True):
    id: str  # a check's id, where it stands for one
    part: str = ""  # which end, way or place, where a check takes the worst of several
    title: str = ""
    margin: Callable[[Result], float | None]  # to be kept at zero or above
    needs: Scope = Scope.DRAFTS  # the least scope in which `margin` has its true value
    is_on_drafts: bool = False  # it needs the GZ curve only to know her list
    rank: Literal["limit", "target"] = "limit"  # when not all can be met, targets give way
    exact: bool = False  # the margin is to be zero
    sided: bool = False  # port differs from starboard; otherwise only the size of a heeling moment matters
    miss: Callable[[Result], float] | None = None  # how far out a result is, in tolerances: 1 is still met
    applies: Callable[[Result], bool] = lambda _: True
    spare: Callable[[Result], float] = lambda _: 0.0  # to keep in hand for the uncertainty of her data

    def missed_by(self, result: Result) -> float:
        if self.miss:
            return self.miss(result)
        shortfall = -(self.margin(result) or 0.0)
        return 1 + 100 * shortfall if shortfall > ROUNDING else 0.0


def trim_target(trim: float) -> Bound:
    return Bound(
        id="trim",
        title=trim_in_words(trim) if round(trim, 2) == 0 else f"a trim of {trim_in_words(trim)}",
        # As a moment, which unlike the trim is nearly linear in the masses.
        margin=lambda result: (result.floating.trim_m - trim) * result.hydrostatics.mtc_tm_cm,
        miss=lambda result: abs(result.floating.trim_m - trim) / TRIM_TOLERANCE,
        rank="target",
        exact=True,
    )


def draft_target(end: Literal["aft", "forward"], draft: float) -> Bound:
    return Bound(
        id=f"draft-{end}",
        title=f"{draft:.3f} m {end}",
        margin=lambda result: extreme_draft(result, end) - draft,
        miss=lambda result: abs(extreme_draft(result, end) - draft) / DRAFT_TOLERANCE,
        rank="target",
        exact=True,
    )


def heel_target(heel: float) -> Bound:
    def miss(result: Result) -> float:
        found = result.floating.heel_deg
        return (180.0 if found is None else abs(found - heel)) / HEEL_TOLERANCE

    title = "no list" if round(heel, 2) == 0 else f"a list of {heel_in_words(heel, 2)}"
    return Bound(
        id="heel",
        title=title,
        margin=partial(righting_moment, heel=heel),
        needs=Scope.INTACT,
        miss=miss,
        rank="target",
        exact=True,
        sided=True,
    )


def righting_moment(result: Result, heel: float) -> float:
    """The moment to port, t.m, with her held at `heel` degrees. It exists even if she has no angle of rest."""
    curve, totals = result.righting.curve, result.totals
    if curve is None or abs(heel) > curve.end:
        lever = result.stability.gm_m * sin(radians(heel)) - totals.tcg_m * cos(radians(heel))
    else:
        lever = curve.side * curve.gz(curve.side * heel)
    return lever * totals.displacement_t


def gm_target(gm: float) -> Bound:
    title = f"a GM of at least {gm:.2f} m"

    def margin(result: Result) -> float:
        return min(state.stability.gm_m for state in states_of(result).values()) - gm

    return Bound(id="min-gm", title=title, margin=margin, rank="target")


def no_more_list(start: Result) -> list[Bound]:
    """Bounds that let her heeling moment become smaller, but not grow or change sides."""

    def toward(side: int) -> Bound:
        most = max(0.0, side * heeling_moment(start))

        def miss(result: Result) -> float:
            stiffness = result.totals.displacement_t * max(result.stability.gm_m, 0.15)
            return max(0.0, side * heeling_moment(result) - most) / stiffness / radians(HEEL_TOLERANCE)

        return Bound(
            id=NO_MORE_LIST,
            part=str(side),
            margin=lambda result: most - side * heeling_moment(result),
            miss=miss,
            sided=True,
        )

    return [toward(1), toward(-1)]


def heeling_moment(result: Result) -> float:
    return result.totals.tcg_m * result.totals.displacement_t


def extreme_draft(result: Result, end: str) -> float:
    return float(getattr(result.floating, f"extreme_draft_{'fwd' if end == 'forward' else end}_m"))


def displacement_range(limit: float, side: int, reason: str) -> Bound:
    title = f"The ship's data end at a displacement of {limit:,.0f} t ({reason})"
    return _within(f"displacement {side}", title, lambda result: result.totals.displacement_t, limit, side)


def table_bounds(start: Result) -> Iterator[Bound]:
    """The trims that the ship's tables cover. How deep they go is found when a step leaves them."""
    ship = start.condition.ship
    for name, tables in (("hydrostatic tables", ship.hydrostatics), ("cross curves", ship.cross_curves)):
        if tables and len(tables.tables) > 1:
            for side, trim in ((-1, tables.tables[0].trim), (1, tables.tables[-1].trim)):
                title = f"The {name} end at {trim_in_words(trim)}"
                yield _within(f"{name} {side}", title, lambda result: result.floating.trim_m, trim, side, 0.002)
    if ship.hydrostatics and len(ship.hydrostatics.tables) == 1:
        ends: dict[str, Callable[[Result], float]] = {
            "aft": lambda result: result.floating.draft_aft_m,
            "forward": lambda result: result.floating.draft_fwd_m,
        }
        for end, draft in ends.items():
            yield _within(f"keel {end}", f"The keel leaves the water {end}", draft, 0.0, -1, 0.002)
            if ship.particulars.depth:
                yield _within(f"deck {end}", f"The deck goes under {end}", draft, ship.particulars.depth, 1, 0.002)


def _within(
    part: str, title: str, figure: Callable[[Result], float], limit: float, side: int, spare: float = 0.0
) -> Bound:
    return Bound(
        id=DATA_RANGE,
        part=part,
        title=title,
        margin=lambda result: side * (limit - figure(result)) - spare,
        miss=lambda result: 0.0,  # a result beyond the data says so itself
    )


def is_unknown(check: Check) -> bool:
    """Whether it is not checked and has no margin. One that has a margin is steered until it passes."""
    return check.status == "not-checked" and check.margin is None


def falls_short(check: Check) -> bool:
    return check.status != "pass" and not is_unknown(check)


def check_bounds(result: Result) -> Iterator[Bound]:
    """Bounds for the checks that matter, in each state in which she was judged."""
    for name, state in states_of(result).items():
        yield from (_in_state(name, bound) for bound in _bounds_of(state))


def _in_state(name: str, bound: Bound) -> Bound:
    return replace(_read_from(lambda result: states_of(result).get(name), bound), part=f"{name}: {bound.part}")


def _read_from(state_of: Callable[[Result], Result | None], bound: Bound) -> Bound:
    return replace(
        bound,
        margin=lambda result: bound.margin(state) if (state := state_of(result)) else None,
        applies=lambda result: bound.applies(state) if (state := state_of(result)) else False,
        spare=lambda result: bound.spare(state) if (state := state_of(result)) else 0.0,
    )


def _bounds_of(result: Result) -> Iterator[Bound]:
    """A check on several places gets one bound for each.

    Any other failed check, of any rule, is steered by its own margin.
    """
    for check in result.checks:
        if is_unknown(check) or check.id.endswith(_KEPT_BY_SPACES):
            continue
        if check.id in _GIRDER:
            for name in _GIRDER[check.id]:
                yield from _clear_of_doubt(_girder_bounds(name, check, result), lambda _: 0.01)
        elif check.id in _AT_THE_DEEPER_END:
            yield from _clear_of_doubt(_draft_bounds(check, result))
        elif check.id == "limits.max-trim":
            yield from _clear_of_doubt(_trim_bound(check, side) for side in (1, -1))
        elif check.id == "limits.max-list":
            yield from _clear_of_doubt((_list_bound(check, side) for side in (1, -1)), _moment_per_degree)
        elif check.status != "pass" and not (result.arrival and check.id.startswith(ARRIVAL)):
            rule = RULES.get(check.id.partition(".")[0])
            yield Bound(id=check.id, margin=_margin_of(check.id), needs=rule.needs if rule else Scope.EVERYTHING)
    if result.arrival:
        yield from map(_on_arrival, _bounds_of(result.arrival))


def _on_arrival(bound: Bound) -> Bound:
    return replace(_read_from(lambda result: result.arrival, bound), id=ARRIVAL + bound.id)


def _clear_of_doubt(bounds: Iterable[Bound], scale: Callable[[Result], float] = lambda _: 1.0) -> Iterator[Bound]:
    """Keep each check's uncertainty in hand. `scale` is the bound's margin for one unit of the check's."""

    def spare(bound: Bound, result: Result) -> float:
        doubt = next((check.uncertainty or 0.0 for check in result.checks if check.id == bound.id), 0.0)
        return bound.spare(result) + scale(result) * doubt

    return (replace(bound, spare=partial(spare, bound)) for bound in bounds)


def _moment_per_degree(result: Result) -> float:
    return result.totals.displacement_t * max(result.stability.gm_m, 0.15) * radians(1)


def _margin_of(check_id: str) -> Callable[[Result], float | None]:
    """A check that passes by more than its uncertainty may not state it. That of a like loading then stays in hand."""
    stated = 0.0, 0.0  # the last uncertainty that was seen, and the displacement then

    def margin(result: Result) -> float | None:
        nonlocal stated
        check, mass = next((each for each in result.checks if each.id == check_id), None), result.totals.displacement_t
        if check is None or check.margin is None:
            return None
        if check.uncertainty is not None:
            stated = check.uncertainty, mass
        return check.margin - (stated[0] if abs(mass - stated[1]) < _ALIKE * mass else 0.0)

    return margin


def _draft_bounds(check: Check, result: Result) -> Iterator[Bound]:
    """The deepest point is at an end, amidships if she sags, or at the low bilge if she lists."""
    allowed = check.required or 0.0

    def whole(tried: Result) -> float | None:
        return next((each.margin for each in tried.checks if each.id == check.id), None)

    def at_the_keel(place: str, tried: Result) -> float:
        if check.id == "limits.max-draft":
            return allowed - extreme_draft(tried, place)
        return (whole(tried) or 0.0) + max(extreme_draft(tried, each) for each in _PLACES) - extreme_draft(tried, place)

    def at_the_bilge(end: int, tried: Result) -> float | None:
        ship, heel = tried.condition.ship, radians(abs(tried.floating.heel_deg or 0.0))
        if ship.hull or not ship.particulars.breadth:
            return whole(tried)
        draft = extreme_draft(tried, "mid") + end * parallel_body(ship, tried.floating) * tried.floating.trim_m / 2
        return allowed - draft * cos(heel) - ship.particulars.breadth / 2 * sin(heel)

    def bilge_beyond_keel(tried: Result) -> float:
        return min(at_the_keel(place, tried) for place in _PLACES) - (whole(tried) or 0.0)

    # On a hull, the bilge's margin turns sharply where the keel is as deep. So a trace more is only kept in hand.
    def is_bilge_steered(tried: Result) -> bool:
        return not tried.condition.ship.hull or bilge_beyond_keel(tried) > _BILGE_TRACE

    def trace(tried: Result) -> float:
        return 0.0 if is_bilge_steered(tried) else max(0.0, bilge_beyond_keel(tried))

    needs = Scope.DRAFTS if check.id == "limits.max-draft" else Scope.INTACT  # the clearance depends on her list
    for place in _PLACES:
        margin = partial(at_the_keel, place)
        yield Bound(id=check.id, part=place, margin=margin, needs=needs, is_on_drafts=True, spare=trace)
    is_listed = abs(result.floating.heel_deg or 0.0) > _UPRIGHT and is_bilge_steered(result)
    if check.status != "pass" and needs == Scope.DRAFTS and is_listed:
        for part, end in (("bilge", 1), ("bilge forward", -1))[: 1 if result.condition.ship.hull else 2]:
            bilge = partial(at_the_bilge, end)
            yield Bound(id=check.id, part=part, margin=bilge, needs=Scope.INTACT, applies=is_bilge_steered)


def _trim_bound(check: Check, side: int) -> Bound:
    limit = inf if check.required is None else check.required
    return Bound(id=check.id, part=str(side), margin=lambda result: limit - side * result.floating.trim_m)


def _list_bound(check: Check, side: int) -> Bound:
    heel = side * (check.required or 0.0)
    return Bound(
        id=check.id,
        part=str(side),
        margin=lambda result: side * righting_moment(result, heel),
        needs=Scope.INTACT,
        sided=True,
    )


def _girder_bounds(name: str, check: Check, result: Result) -> Iterator[Bound]:
    """One bound for each frame that is near its limit, and for the worst place between frames once it fails."""
    most, strength = (check.required or 100.0) / 100, result.strength
    if strength is None or (check.sure_margin or 0.0) > 100 * (1 - _WATCHED_SHARE):
        return
    worst = {"shear": strength.shearing, "hog": strength.hogging, "sag": strength.sagging}[name].governing
    places = [frame.x for frame in strength.frames]
    if worst and check.status != "pass":
        places.append(worst.x)
    sides = (-_BESIDE, _BESIDE) if name == "shear" else (0.0,)
    for x in places:
        for sign in {"shear": (1, -1), "hog": (1,), "sag": (-1,)}[name]:
            limit = strength.permissible.shear_of(sign) if name == "shear" else getattr(strength.permissible, name)
            if limit is None or (allowed := limit.at(x)) is None:
                continue
            for side in sides:
                margin = _girder_margin(name, x + side, sign / allowed, most)
                if (margin(result) or 0.0) < 1 - _WATCHED_SHARE + (check.uncertainty or 0.0) / 100:
                    yield Bound(id=check.id, part=f"{x + side:.4f} {sign}", margin=margin)


def _girder_margin(name: str, x: float, share: float, most: float) -> Callable[[Result], float | None]:
    def margin(result: Result) -> float | None:
        if (strength := result.strength) is None:
            return None
        curve = strength.corrected_shear or strength.shear if name == "shear" else strength.bending
        return most - share * float(np.interp(x, strength.x, curve))

    return margin
