"""What a load does to the drafts: the trimming table, and one weight at one place."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.positions import off_the_ship
from loadcalc.files.values.quantities import X, number_reader
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError, did_you_mean
from loadcalc.model.results.result import Hydrostatics, Result
from loadcalc.model.ship.compartments import Centre, Compartment, Hold, Tank
from loadcalc.model.ship.hold_bounds import ends_of
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.weight import Weight
from loadcalc.model.wording import figure, x_axis_in_words
from loadcalc.planning.advice import Advice, Obstacle
from loadcalc.planning.choices import cargo_spaces, named
from loadcalc.planning.sailing import as_she_sails
from loadcalc.planning.spaces import with_masses
from loadcalc.planning.spread import with_spread_remarks
from loadcalc.planning.way import find_way
from loadcalc.stages.loads.hold_weights import weights_in_holds

TABLE_LOAD = 100.0
_POINTS = {"aft-unchanged": "aft", "fwd-unchanged": "fwd", "forward-unchanged": "fwd"}
_AS_REPORTED = 0.05  # t: reports give a tenth of a tonne
_UNCHANGED = 0.0005  # metres of draft: less than the report shows


class DraftChange(Struct, frozen=True, kw_only=True):
    """For 100 t at a compartment's centre. Field names are the keys of the JSON result."""

    id: str
    name: str
    kind: Literal["hold", "tank"]
    lcg_m: float
    draft_aft_change_m: float
    draft_mid_change_m: float
    draft_fwd_change_m: float
    trim_change_m: float


def draft_change(mass: float, at: float, reading_at: float, hydrostatics: Hydrostatics, lbp: float) -> float:
    """Change of draft from a small load: mass / (100 TPC) + mass (at - LCF) / (100 MTC) x (reading_at - LCF) / LBP.

    Args:
        mass: The load, t. Negative for a discharge.
        at: Position of the load forward of the AP, m.
        reading_at: Position forward of the AP where the draft is read, m.
        hydrostatics: At the present draft.
        lbp: Length between perpendiculars, m.

    Returns:
        The increase of draft, m.

    >>> box = Hydrostatics(displacement_t=1, draft_lcf_m=1, lcb_m=50, lcf_m=50, km_m=1, tpc_t_cm=20, mtc_tm_cm=200)
    >>> draft_change(100, at=90, reading_at=100, hydrostatics=box, lbp=100)
    0.15
    """
    lcf = hydrostatics.lcf_m
    return (mass / hydrostatics.tpc_t_cm + mass * (at - lcf) / hydrostatics.mtc_tm_cm * (reading_at - lcf) / lbp) / 100


def trimming_table(result: Result) -> Iterator[DraftChange]:
    ship, lbp = result.condition.ship, result.condition.ship.particulars.lbp
    compartments: list[Tank | Hold] = [*ship.holds.values(), *ship.tanks.values()]
    for each in compartments:
        if each.centre is None:
            continue
        aft, mid, fwd = (
            draft_change(TABLE_LOAD, each.centre.lcg, x, result.hydrostatics, lbp) for x in (0.0, lbp / 2, lbp)
        )
        yield DraftChange(
            id=each.id,
            name=each.name,
            kind="hold" if isinstance(each, Hold) else "tank",
            lcg_m=each.centre.lcg,
            draft_aft_change_m=aft,
            draft_mid_change_m=mid,
            draft_fwd_change_m=fwd,
            trim_change_m=aft - fwd,
        )


def cargo_spaces_at(x: float | None, ship: Ship) -> list[str]:
    """The holds, or on a tanker the cargo tanks, that are known to reach this position."""
    spaces: list[Compartment] = [*ship.holds.values(), *(tank for tank in ship.tanks.values() if tank.group == "cargo")]
    return [each.id for each in spaces if x is not None and (ends := ends_of(each)) and ends[0] <= x <= ends[1]]


def holds_without_ends(ship: Ship) -> list[Hold]:
    return [hold for hold in ship.holds.values() if ends_of(hold) is None]


def nearest_hold_without_ends(x: float, ship: Ship) -> str | None:
    """Of the holds whose ends are not given, the id of the one whose centre is nearest to x (m from the AP)."""
    distances = {hold.id: abs(hold.centre.lcg - x) for hold in holds_without_ends(ship) if hold.centre}
    return min(distances, key=distances.__getitem__, default=None)


def load_at(start: Result, mass: float, place: str, vcg: float | None, density: float | None) -> Advice:
    """`place` is a hold, a tank, an indifferent point, or a position in the ship's axes."""
    ship = start.condition.ship
    compartments = [*ship.holds, *ship.tanks]
    if place.casefold() in map(str.casefold, compartments):
        if vcg is not None:
            raise InputError(f"--vcg is for a load at a position; in {place} the height follows from the filling")
        return _load_into(start, mass, named([place], ship, "--at")[0], density)
    if density is not None:
        raise InputError("a stowage factor or density is for a load in a hold or a tank; leave it out, or name one")
    asked, obstacles = _tonnes(mass), list[Obstacle]()
    if -mass > (aboard := max(0.0, start.totals.deadweight_t)) + _AS_REPORTED:
        mass, obstacles = -aboard, [Obstacle("capacity", f"She has only {figure(aboard, 1)} t of deadweight aboard.")]
    weight = Weight(
        name="Trimming load" if mass > 0 else "Trimming discharge",
        mass=mass,
        lcg=0.0,
        vcg=round(start.totals.vcg_m, 3) if vcg is None else vcg,
        group="cargo",
    )
    notes: tuple[str, ...] = ()
    if end := _POINTS.get(place.lower().replace("_", "-")):
        x, notes = _indifferent_position(start, weight, end)
    else:
        x = _position(place, ship)
    where = f"{figure(ship.axes.booklet_x(x), 2)} m {x_axis_in_words(ship.axes)}"
    inside = f", in {' and '.join(spaces)}" if (spaces := cargo_spaces_at(x, ship)) else ""
    assumed = f"The load is taken at the height of her own G, {weight.vcg:.2f} m; give --vcg before relying on GM."
    advice = Advice(
        asked=f"{asked} at {where}{inside}",
        is_given=True,
        before=start,
        after=_calculated(_with_weight(start.condition, replace(weight, lcg=x)), mass),
        solved=not obstacles,
        obstacles=tuple(obstacles),
        notes=notes,
        warnings=(assumed,) if vcg is None else (),
    )
    alone = replace(start.condition, weights=(replace(weight, lcg=x),), containers=None)
    return with_spread_remarks(advice, weights_in_holds(alone) if mass > 0 else ())


def _load_into(start: Result, mass: float, compartment: Tank | Hold, density: float | None) -> Advice:
    (space,), warnings = cargo_spaces(start.condition, [compartment], density, "--at")
    name, full = compartment.id, space.room
    reached = min(max(space.mass + mass, 0.0), max(full, space.mass))
    obstacles: tuple[Obstacle, ...] = ()
    if abs(reached - space.mass - mass) > _AS_REPORTED:
        amount = figure(abs(reached - space.mass), 1)
        words = f"{name} has room for only {amount} t more." if mass > 0 else f"{name} has only {amount} t in it."
        obstacles = (Obstacle("capacity", words if mass > 0 or space.mass else f"{name} is empty."),)
    after = _calculated(with_masses(start.condition, [space], [reached]), mass)
    is_cargo = isinstance(compartment, Hold) or compartment.group == "cargo"
    advice = Advice(
        asked=f"{_tonnes(mass)} {'in' if mass > 0 else 'from'} {name}",
        is_given=True,
        before=start,
        after=after,
        solved=not obstacles,
        obstacles=obstacles,
        warnings=tuple(warnings),
        way=None if obstacles else find_way(start, [space], [reached], "harbour" if is_cargo else start.condition.at),
    )
    return with_spread_remarks(advice)


def _tonnes(mass: float) -> str:
    return f"{abs(mass):,.10g} t {'loaded' if mass > 0 else 'discharged'}"


def _position(text: str, ship: Ship) -> float:
    try:
        x = ship.axes.x(number_reader(X)(text, "--at"))
    except ValueError as error:
        if not text[:1].isalpha():
            raise InputError(str(error)) from None
        advice = did_you_mean(text, [*ship.holds, *ship.tanks, *_POINTS])
        choices = "; give a hold, a tank, a position in metres, aft-unchanged or fwd-unchanged"
        raise InputError(f'--at: no hold or tank "{text}" on {ship.name}{advice or choices}') from None
    if fault := off_the_ship(Centre(x, 0.0, 0.0), ship.particulars, ship.axes).get("lcg"):
        raise InputError(fault.replace("lcg", "--at", 1))
    return x


def _indifferent_position(start: Result, weight: Weight, end: str) -> tuple[float, tuple[str, ...]]:
    """Find where this load leaves the draft at one end unchanged. For a small load it is the indifferent point."""
    points, lbp = start.indifferent_points, start.condition.ship.particulars.lbp
    point = points.aft_draft_unchanged_x_m if end == "aft" else points.fwd_draft_unchanged_x_m
    if point is None:
        raise InputError(f"no place aboard leaves the {end} draft unchanged; check the LCF in the ship's hydrostatics")
    reading_at = 0.0 if end == "aft" else lbp
    x = first = round(point, 3)
    for _ in range(20):
        after = _calculated(_with_weight(start.condition, replace(weight, lcg=x)), weight.mass)
        change = getattr(after.floating, f"draft_{end}_m") - getattr(start.floating, f"draft_{end}_m")
        if abs(change) < (_UNCHANGED if x == first else _UNCHANGED / 5):
            break
        here, beside = (draft_change(weight.mass, at, reading_at, after.hydrostatics, lbp) for at in (x, x + 1))
        x = round(x - change / (beside - here), 4)
    way = "forward" if x > first else "aft"
    moved = f"For this much weight the place is {abs(x - first):.2f} m {way} of the indifferent point for a small one."
    return x, (moved,) if x != first else ()


def _with_weight(condition: Condition, weight: Weight) -> Condition:
    return replace(condition, weights=(*condition.weights, weight))


def _calculated(condition: Condition, mass: float) -> Result:
    try:
        return as_she_sails(condition)
    except InputError as error:
        raise InputError(*(f"with --load {mass:g}, {problem.message}" for problem in error.problems)) from None
