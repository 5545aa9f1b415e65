"""Still-water shear force and bending moment of a condition."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.form import Flotation
from loadcalc.model.results.result import Item
from loadcalc.model.ship.ship import Particulars, Ship
from loadcalc.model.ship.strength import Balance, Bonjean, HoldMassCurve, Load, Strength, Torsion
from loadcalc.model.wording import figure

# Bonjean areas and hydrostatics must describe one ship, to the tolerances of IACS UR L5.
BUOYANCY_TOLERANCE, LCB_TOLERANCE = 0.02, 0.01  # of the displacement and of the LBP
_SMALL_MASS = 0.005  # of the displacement: so little can be put at a point without hiding a moment
_OVERHANG = 0.1  # of the LBP, at either end


def assess_strength(
    condition: Condition, items: Sequence[Item], flotation: Flotation
) -> tuple[Strength | None, str | None]:
    """The shear force and bending moment curves, or None with the reason why they cannot be calculated."""
    ship, lbp = condition.ship, condition.ship.particulars.lbp
    if (bonjean := _bonjean(ship)) is None:
        return None, "the ship has neither a Bonjean table nor a hull"
    from loadcalc.stages.girder.beam import solve_beam
    from loadcalc.stages.girder.buoyancy import OutsideBonjeanError
    from loadcalc.stages.girder.uncertainty import with_uncertainty

    drafts = flotation.draft_at(0.0, lbp), flotation.draft_at(lbp, lbp)
    try:
        strength = solve_beam(
            _loads_at_trim(items, ship, flotation.trim),
            bonjean,
            ship.strength,
            lbp=lbp,
            water_density=condition.water_density,
            drafts=drafts,
            in_harbour=condition.at == "harbour",
        )
    except OutsideBonjeanError as error:
        return None, str(error)
    strength = with_uncertainty(strength, ship, condition.water_density)
    if torsion := torsion_of(condition, items):
        strength = _with_torsion(strength, torsion)
    return replace(strength, doubts=tuple(_doubts(ship, items, strength.balance))), None


def torsion_of(condition: Condition, items: Sequence[Item]) -> Torsion | None:
    """The torsional moment, against the limits for sea or for harbour. None if the ship has no read-out frames."""
    ship = condition.ship
    if (limits := ship.strength.limits) is None:
        return None
    from loadcalc.stages.girder.torsion import torsion_curve

    moments = [
        Load(load.mass * item.tcg_m, load.lcg, load.aft, load.fore)
        for item in items
        if item.tcg_m
        for load in loads_of(item, ship)
    ]
    allowed = limits.harbour if condition.at == "harbour" else limits.sea
    return torsion_curve(moments, ship.particulars.lbp, [x for _, x in limits.frames], allowed.torsion)


def _with_torsion(strength: Strength, torsion: Torsion) -> Strength:
    moments, limit = dict(zip(torsion.x, torsion.moment, strict=True)), torsion.limit
    frames = (
        replace(frame, torsion_tm=moments[frame.x], torsion_limit_tm=limit.at(frame.x) if limit else None)
        for frame in strength.frames
    )
    return replace(strength, torsion=torsion, frames=tuple(frames))


def _bonjean(ship: Ship) -> Bonjean | None:
    hull = ship.hull or ship.recovered_hull
    if ship.strength.bonjean or hull is None:
        return ship.strength.bonjean
    from loadcalc.stages.girder.hull_sections import bonjean_of

    return bonjean_of(hull.body)


def _loads_at_trim(items: Sequence[Item], ship: Ship, trim: float) -> list[Load]:
    """On a ship with a hull, liquid in a tank with a shape lies parallel to the sea."""
    liquids: dict[str, list[Load]] = {}
    if ship.hull and any(tank.shape for tank in ship.tanks.values()):
        from loadcalc.stages.girder.liquids import liquid_loads

        liquids = liquid_loads(ship, items, trim / ship.particulars.lbp)
    return [load for item in items for load in (item.kind == "tank" and liquids.get(item.id)) or loads_of(item, ship)]


def loads_of(item: Item, ship: Ship) -> Sequence[Load]:
    """The loads that an item puts on the hull girder. An item without ends is a point load at its LCG."""
    if not item.mass_t:
        return ()
    if item.kind == "lightship":
        return ship.strength.lightship or [Load(item.mass_t, item.lcg_m, 0.0, ship.particulars.lbp)]
    if item.aft_m is None or item.fore_m is None:
        return [Load(item.mass_t, item.lcg_m, item.lcg_m, item.lcg_m)]
    if not item.section_masses_t or not item.aft_m < item.lcg_m < item.fore_m:
        return [Load(item.mass_t, item.lcg_m, item.aft_m, item.fore_m)]
    length = (item.fore_m - item.aft_m) / len(item.section_masses_t)
    starts = (item.aft_m + index * length for index in range(len(item.section_masses_t)))
    return [
        Load(mass, aft + length / 2, aft, aft + length) for mass, aft in zip(item.section_masses_t, starts, strict=True)
    ]


def without_extent(items: Sequence[Item]) -> list[Item]:
    """The loaded tanks and holds whose ends are not known."""
    return [item for item in items if item.aft_m is None and item.mass_t and item.kind in ("tank", "hold")]


def _has_impossible_ends(item: Item, particulars: Particulars) -> bool:
    if item.kind not in ("tank", "hold") or item.aft_m is None or item.fore_m is None:
        return False
    overhang = max(_OVERHANG * particulars.lbp, (particulars.loa or 0.0) - particulars.lbp)
    return not -overhang <= item.aft_m < item.lcg_m < item.fore_m <= particulars.lbp + overhang


def _doubts(ship: Ship, items: Sequence[Item], balance: Balance) -> Iterator[str]:
    displacement = sum(item.mass_t for item in items)
    if not ship.strength.lightship:
        yield "the lightship has no distribution, so it is only approximated, as one trapezoid over the LBP"
    if ship.recovered_hull and not (ship.strength.bonjean or ship.strength.buoyancy_uncertainty):
        yield "the recovered hull has no `uncertainty`, which `loadcalc ship recover` writes"
    if ship.recovered_hull and not ship.strength.bonjean:
        top = float(ship.recovered_hull.body.solid.high[2])
        if max(balance.draft_aft, balance.draft_fwd) > top:
            yield (
                f"the recovered hull is only {top:.2f} m high, and one end floats deeper; "
                "reduce the trim, or give her `depth` and run `loadcalc ship recover` again"
            )
    pointed = without_extent(items)
    if sum(item.mass_t for item in pointed) > _SMALL_MASS * displacement:
        yield f"the ship gives no aft and fore for {', '.join(item.id for item in pointed)}, taken as point loads"
    misplaced = [item for item in items if item.mass_t and _has_impossible_ends(item, ship.particulars)]
    if sum(item.mass_t for item in misplaced) > _SMALL_MASS * displacement:
        names = ", ".join(item.id for item in misplaced)
        yield f"the aft and fore of {names} are off the ship or on one side of the LCG; give them in metres, as for lcg"
    if (ship.strength.bonjean or ship.recovered_hull) and (
        abs(balance.buoyancy_error) > BUOYANCY_TOLERANCE * displacement
        or abs(balance.lcb_error) > LCB_TOLERANCE * ship.particulars.lbp
    ):
        yield (
            f"the {'Bonjean areas' if ship.strength.bonjean else 'sections of the recovered hull'} "
            "disagree with the hydrostatics: at these drafts they displace "
            f"{figure(displacement + balance.buoyancy_error, 0)} t for {figure(displacement, 0)} t, "
            f"with their centre {abs(balance.lcb_error):.2f} m from the LCG"
        )


def mass_in_holds(curve: HoldMassCurve, ship: Ship, items: Sequence[Item]) -> float:
    """Cargo or ballast in the holds, and as much of each listed tank as lies between their end bulkheads."""
    from loadcalc.stages.girder.weights import mass_between

    mass = 0.0
    for item in items:
        hold = item.id if item.kind == "hold" else ship.tanks[item.id].hold if item.kind == "tank" else None
        if hold in curve.holds:
            mass += item.mass_t
        elif item.kind == "tank" and item.id in curve.tanks:
            mass += mass_between(loads_of(item, ship), curve.aft, curve.fore)
    return mass
