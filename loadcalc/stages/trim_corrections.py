"""Corrections to even-keel tables for a large trim: what the same trim changes on her recovered hull.

Only the difference between the trimmed hull and the level hull is used, so the hull's own errors mostly cancel.
"""

from collections.abc import Sequence

from msgspec.structs import replace

from loadcalc.hull.body import Body, Hydrostatics
from loadcalc.model.errors import InputError
from loadcalc.model.form import Flotation
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Righting
from loadcalc.model.ship.ship import Ship

# Of the LBP. Up to the first the tables stand as they are, and from the second the correction counts in full.
_LEAST_TRIM, _FULL_TRIM = 0.005, 0.01
_FREEBOARD = 0.05  # share of the depth. With less at either end, the correction counts less
_LABEL = "Estimated from the recovered hull, for her trim:"
_STEPS, _PRECISION = 12, 1e-10


def with_corrected_flotation(flotation: Flotation, body: Body, lcg: float, share: float) -> Flotation:
    """Correct the trim, the drafts and KM that an even-keel table gives for a centre of gravity at `lcg`, m."""
    table = flotation.hydrostatics
    if not share or flotation.doubt:
        return flotation
    try:
        level = _floating(body, flotation, 0.0)
        trimmed = _with_lcb(body, flotation, level.lcb + (lcg - table.lcb_m) * level.mtc / table.mtc_tm_cm)
    except InputError:
        return flotation
    more_trim, more_km = share * (trimmed.trim - flotation.trim), share * (trimmed.km - level.km)
    rise = level.draft - trimmed.draft - trimmed.trim * (body.midship - level.lcf) / body.lbp
    more_rise = share * (rise - flotation.rise)
    note = (
        f"{_LABEL} {more_trim:+z.3f} m of trim by the stern, "
        f"{-more_rise:+z.3f} m of mean draft and {more_km:+z.3f} m of KM are added to the table's figures."
    )
    return replace(
        flotation,
        hydrostatics=replace(table, km_m=table.km_m + more_km),
        trim=flotation.trim + more_trim,
        rise=flotation.rise + more_rise,
        notes=(*flotation.notes, note),
    )


def with_corrected_levers(righting: Righting, body: Body, flotation: Flotation, share: float) -> Righting:
    """Correct the KN of even-keel cross curves."""
    curve = righting.curve
    if curve is None or not share or flotation.doubt:
        return righting
    try:
        level, trimmed = (_kn(body, flotation, curve.heels, trim) for trim in (0.0, flotation.trim))
    except InputError:
        return righting
    changes = [share * (one - other) for one, other in zip(trimmed, level, strict=True)]
    corrected = GzCurve(
        curve.heels,
        [kn + change for kn, change in zip(curve.kn, changes, strict=True)],
        curve.kg,
        curve.tcg,
        side=curve.side,
        flooding=curve.flooding,
        deck_edge=curve.deck_edge,
        losses=curve.losses,
    )
    note = f"{_LABEL} KN is changed by {min(changes):+z.3f} to {max(changes):+z.3f} m."
    return replace(righting, curve=corrected, notes=(*righting.notes, note))


def correction_share(ship: Ship, flotation: Flotation) -> float:
    """How much of the correction counts, from 0 to 1. It comes and goes gradually, so that no figure jumps.

    The hull ends in a flat deck at her depth, so it says nothing of an end that floats deeper. Without a depth, that
    deck is only a guess, and GZ depends on it.
    """
    lbp, depth = ship.particulars.lbp, ship.particulars.depth
    if not depth or ship.recovered_hull is None or ship.recovered_hull.body.solid.high[2] < (1 - _FREEBOARD) * depth:
        return 0.0
    freeboard = 1 - max(flotation.draft_at(x, lbp) for x in (0.0, lbp)) / depth
    by_trim = (abs(flotation.trim) / lbp - _LEAST_TRIM) / (_FULL_TRIM - _LEAST_TRIM)
    return max(0.0, min(1.0, by_trim, freeboard / _FREEBOARD))


def _floating(body: Body, flotation: Flotation, trim: float) -> Hydrostatics:
    density = flotation.water_density
    return body.hydrostatics(body.draft_for(flotation.hydrostatics.displacement_t, trim, density), trim, density)


def _with_lcb(body: Body, flotation: Flotation, lcb: float) -> Hydrostatics:
    trim = flotation.trim
    for _ in range(_STEPS):
        found = _floating(body, flotation, trim)
        step = (found.lcb - lcb) * body.lbp / found.bml
        if abs(step) < _PRECISION * body.lbp:
            break
        trim += step
    return found


def _kn(body: Body, flotation: Flotation, heels: Sequence[float], trim: float) -> list[float]:
    masses = [flotation.hydrostatics.displacement_t]
    return body.kn_curves(masses, heels, density=flotation.water_density, trim=trim)[0]
