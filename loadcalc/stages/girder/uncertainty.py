"""The uncertainty of curves that rest on a recovered hull or on a standard lightship distribution."""

import numpy as np
from msgspec.structs import replace

from loadcalc.model.ship.ship import SEA_WATER, Ship
from loadcalc.model.ship.strength import BuoyancyUncertainty, Strength
from loadcalc.stages.girder.readout import extremes, shear_extremes
from loadcalc.stages.girder.weights import Floats

_HULL = "the buoyancy is spread by a hull that was recovered from her tables"
_LIGHTSHIP = "the lightship is spread by a standard approximation"
# For the standard lightship, at shares of the LBP: shares of her mass, and of that x the LBP. They cover the one real
# distribution that we have, with about a third to spare.
_PLACES = (-0.05, 0.0, 0.1, 0.3, 0.7, 0.9, 1.0, 1.05)
_LIGHTSHIP_SHEAR = (0.0, 0.025, 0.075, 0.05, 0.05, 0.045, 0.015, 0.0)
_LIGHTSHIP_BENDING = (0.0, 0.0005, 0.0055, 0.015, 0.014, 0.003, 0.0003, 0.0)


def with_uncertainty(strength: Strength, ship: Ship, water_density: float) -> Strength:
    """Add the uncertainty at each station and frame, and the extremes as they would be at its worst."""
    data, lbp, x = ship.strength, ship.particulars.lbp, np.array(strength.x)
    estimates, bands = [], np.zeros((2, len(x)))
    if data.buoyancy_uncertainty and not data.bonjean:
        aft, fwd = strength.balance.draft_aft, strength.balance.draft_fwd
        # A deep end is as uncertain as at that draft on an even keel. A light end still feels the rest of the hull.
        drafts = np.maximum(aft + (fwd - aft) * x / lbp, (aft + fwd) / 2)
        bands += _of_buoyancy(data.buoyancy_uncertainty, x, drafts) * water_density / SEA_WATER
        estimates.append(_HULL)
    if data.has_standard_lightship and ship.lightship:
        shares = np.array([np.interp(x / lbp, _PLACES, row) for row in (_LIGHTSHIP_SHEAR, _LIGHTSHIP_BENDING)])
        bands += shares * ship.lightship.mass * [[1.0], [lbp]]
        estimates.append(_LIGHTSHIP)
    if not estimates:
        return strength
    shear, bending = np.array(strength.corrected_shear or strength.shear), np.array(strength.bending)
    allowed = strength.permissible
    at_frames = ([float(np.interp(frame.x, x, band)) for band in bands] for frame in strength.frames)
    return replace(
        strength,
        estimates=tuple(estimates),
        shear_uncertainty=bands[0].tolist(),
        bending_uncertainty=bands[1].tolist(),
        frames=tuple(
            replace(frame, shear_uncertainty_t=force, bending_uncertainty_tm=moment)
            for frame, (force, moment) in zip(strength.frames, at_frames, strict=True)
        ),
        at_worst=(
            shear_extremes(x, shear + bands[0], shear - bands[0], allowed),
            extremes(x, np.maximum(bending + bands[1], 0.0), allowed.hog),
            extremes(x, np.minimum(bending - bands[1], 0.0), allowed.sag),
        ),
    )


def _of_buoyancy(table: BuoyancyUncertainty, x: Floats, drafts: Floats) -> Floats:
    weights = np.array([np.interp(drafts, table.drafts, unit) for unit in np.eye(len(table.drafts))])
    by_draft = np.array([[np.interp(x, table.stations, row) for row in rows] for rows in (table.shear, table.bending)])
    bands: Floats = (by_draft * weights).sum(axis=1)
    return bands
