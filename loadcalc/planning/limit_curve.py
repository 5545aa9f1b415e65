"""The curve of maximum KG and minimum GM that a ship's rules give."""

from collections.abc import Sequence
from math import ceil, floor

from msgspec import Struct

from loadcalc.judging.apply import findings_of
from loadcalc.judging.kg_limit import kg_limit
from loadcalc.judging.to_go import to_go
from loadcalc.model.condition.condition import Condition
from loadcalc.model.curve import ROUNDING
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.form import Flotation
from loadcalc.model.limits import Limits
from loadcalc.model.results.result import Hydrostatics, Result, Totals
from loadcalc.model.results.rule_results import KgLimit
from loadcalc.model.ship.rule_data import SideArea, Voyage
from loadcalc.model.ship.ship import SEA_WATER, Ship
from loadcalc.rules.limit_curve import limit_at, limited_by
from loadcalc.rules.load_line import load_line_in_hand
from loadcalc.stages.form import form_of
from loadcalc.stages.indifferent_points import indifferent_points
from loadcalc.stages.stability import assess_stability, with_kg
from loadcalc.stages.trim import floating_position

_ROUND_STEPS = (0.1, 0.2, 0.25, 0.5, 1.0, 2.0)
_USUAL_ROWS = 25
_DEEPEST = 40.0  # m


class LimitRow(Struct, frozen=True, kw_only=True):
    """One moulded draft, upright on an even keel in sea water."""

    draft_m: float
    displacement_t: float
    km_m: float
    limit: KgLimit
    booklet_kg_m: float | None = None  # the maximum KG by the ship's own limit curve
    warnings: tuple[str, ...] = ()  # what the rules say with G at the limit

    @property
    def max_kg_m(self) -> float | None:
        """Rounded down to the millimetre, so that a ship loaded to the printed figure passes."""
        return None if self.limit.max_kg_m is None else floor(1000 * self.limit.max_kg_m + 1e-6) / 1000

    @property
    def min_gm_m(self) -> float | None:
        """Rounded up to the millimetre, for the same reason."""
        return None if self.limit.min_gm_m is None else ceil(1000 * self.limit.min_gm_m - 1e-6) / 1000


def limit_rows(
    ship: Ship, rules: Sequence[str], drafts: Sequence[float], deck_cargo: Sequence[SideArea] = ()
) -> list[LimitRow]:
    condition = Condition(
        ship=ship,
        name="Limit curve",
        rules=tuple(rules),
        limits=Limits(min_gm=ship.limits.in_force("sea").min_gm),
        voyage=Voyage(windage=tuple(deck_cargo)),
    )
    found = {draft: form_of(ship).at_draft(draft, SEA_WATER) if draft > 0 else None for draft in drafts}
    if outside := [f"{draft:g}" for draft, hydrostatics in found.items() if hydrostatics is None]:
        message = f"the hydrostatics do not reach a moulded draft of {', '.join(outside)} m; choose drafts within them"
        raise InputError(Problem(message, ship.file))
    return [_row(condition, draft, hydrostatics) for draft, hydrostatics in found.items() if hydrostatics]


def service_drafts(ship: Ship, step: float | None = None) -> list[float]:
    """Round drafts from just under the lightship's to just over the deepest load line, as far as her data goes."""
    form, particulars = form_of(ship), ship.particulars
    load_line = ship.rule_data.timber_draft or particulars.summer_draft
    deepest = load_line * 1.05 if load_line else 0.9 * (particulars.depth or _DEEPEST)  # tropical fresh water
    known = [
        (draft, found.displacement_t)
        for draft in (tenth / 10 for tenth in range(1, ceil(10 * deepest) + 1))
        if (found := form.at_draft(draft, SEA_WATER))
    ]
    if not known:
        raise InputError(Problem("the hydrostatics are not complete at any service draft; pass --draft", ship.file))
    lightest = max((draft for draft, mass in known if mass <= (ship.lightship_mass or 0.0)), default=known[0][0])
    deepest = known[-1][0]
    step = step or next((each for each in _ROUND_STEPS if deepest - lightest <= _USUAL_ROWS * each), 2.0)
    inner = (round(count * step, 6) for count in range(floor(lightest / step) + 1, ceil(deepest / step - ROUNDING)))
    marks = [draft for draft in (particulars.summer_draft, load_line) if draft]
    return sorted(draft for draft in {lightest, *inner, *marks, deepest} if form.at_draft(draft, SEA_WATER))


def _row(condition: Condition, draft: float, hydrostatics: Hydrostatics) -> LimitRow:
    result = _upright(condition, hydrostatics)
    limit = result.kg_limit
    at_limit = with_kg(result, limit.max_kg_m) if limit.max_kg_m is not None else None
    return LimitRow(
        draft_m=draft,
        displacement_t=hydrostatics.displacement_t,
        km_m=hydrostatics.km_m,
        limit=limit,
        booklet_kg_m=_booklet_kg(condition.ship, draft, hydrostatics),
        warnings=tuple(text for rule in condition.rules if at_limit for text in findings_of(rule, at_limit).warnings),
    )


def _booklet_kg(ship: Ship, draft: float, hydrostatics: Hydrostatics) -> float | None:
    curve = ship.rule_data.limit_curve
    if curve is None:
        return None
    entry = draft if curve.entered_by == "draft" else hydrostatics.displacement_t
    limits = {name: limit for name in limited_by(curve) if (limit := limit_at(curve, name, entry, 0.0)) is not None}
    return min(
        (limit if name == "max_kg" else hydrostatics.km_m - limit for name, limit in limits.items()), default=None
    )


def _upright(condition: Condition, hydrostatics: Hydrostatics) -> Result:
    """An upright result with G at M. The search for the maximum KG starts there and goes down."""
    ship = condition.ship
    totals = Totals(
        displacement_t=hydrostatics.displacement_t,
        deadweight_t=hydrostatics.displacement_t - (ship.lightship_mass or 0.0),
        cargo_t=0.0,
        lcg_m=hydrostatics.lcb_m,
        tcg_m=0.0,
        vcg_m=hydrostatics.km_m,
        fsm_tm=0.0,
    )
    flotation = Flotation(hydrostatics, 0.0, SEA_WATER)
    righting = form_of(ship).righting(flotation, totals, ())
    stability, heel = assess_stability(ship.particulars, totals, flotation, righting)
    return Result(
        find_load_line=load_line_in_hand,
        find_to_go=to_go,
        find_kg_limit=kg_limit,
        condition=condition,
        items=(),
        totals=totals,
        hydrostatics=hydrostatics,
        floating=floating_position(ship, flotation, heel),
        indifferent_points=indifferent_points(hydrostatics, ship.particulars.lbp),
        stability=stability,
        righting=righting,
    )
