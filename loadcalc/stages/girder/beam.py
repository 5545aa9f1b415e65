"""From a list of loads and the Bonjean curves to the whole strength result."""

from collections.abc import Sequence

import numpy as np

from loadcalc.model.ship.strength import Balance, Bonjean, Load, Permissible, Strength, StrengthData
from loadcalc.stages.girder.buoyancy import balance
from loadcalc.stages.girder.curves import Curves
from loadcalc.stages.girder.readout import (
    corrected_shear,
    extremes,
    frame_readings,
    governing_side,
    peak_utilisation_points,
    shear_extremes,
)
from loadcalc.stages.girder.response import AMIDSHIPS, girder_response
from loadcalc.stages.girder.weights import Floats, spread


def solve_beam(
    loads: Sequence[Load],
    bonjean: Bonjean,
    data: StrengthData,
    *,
    lbp: float,
    water_density: float,
    drafts: tuple[float, float],
    in_harbour: bool = False,
) -> Strength:
    """Calculate still-water shear force and bending moment, and compare them with the limits.

    Args:
        loads: The masses, t, with their centres and ends, m forward of the aft perpendicular.
        bonjean: Immersed section areas, m2, by station and draft.
        data: The ship's limits, shear corrections and midship section.
        lbp: Length between perpendiculars, m.
        water_density: Density of the water, t/m3.
        drafts: Moulded drafts aft and forward, m, from which the search for balance starts.
        in_harbour: Whether to use the harbour limits.

    Returns:
        Shear force, t, and bending moment, t.m, along the ship. Hogging is positive.

    Raises:
        OutsideBonjeanError: The Bonjean curves do not reach the waterline.
    """
    mass = sum(load.mass for load in loads)
    lcg = sum(load.mass * load.lcg for load in loads) / mass
    buoyancy = balance(bonjean, lbp, mass / water_density, lcg, drafts)
    curves = Curves(spread(loads), buoyancy.x, buoyancy.areas * water_density)

    frames = data.limits.frames if data.limits else ()
    permissible = (data.limits.harbour if in_harbour else data.limits.sea) if data.limits else Permissible()
    wanted = [AMIDSHIPS[0] * lbp, lbp / 2, AMIDSHIPS[1] * lbp, *(x for _, x in frames)]
    wanted += [x for hold in data.shear_corrections for x in (hold.aft, hold.fore)]
    x, aft_side, fore_side, bending = _sample(curves, wanted, permissible)
    bending = bending.round(6) + 0.0  # or rounding error would pass for the hog of a ship that only sags
    shell_aft, shell_fore = corrected_shear(curves, data.shear_corrections, x, aft_side, fore_side)
    shear = governing_side(x, shell_aft, shell_fore, permissible)

    listed = np.ones((len(x), 2), bool)
    listed[:, 0] = (aft_side != fore_side) | (shell_aft != shell_fore)

    def curve(aft_values: Floats, fore_values: Floats) -> list[float]:
        values: list[float] = np.array([aft_values, fore_values]).T[listed].tolist()
        return values

    residual_shear, residual_bending = curves.residuals
    return Strength(
        x=curve(x, x),
        shear=curve(aft_side, fore_side),
        bending=curve(bending, bending),
        corrected_shear=curve(shell_aft, shell_fore) if data.shear_corrections else None,
        frames=frame_readings(frames, permissible, x, shear, bending),
        permissible=permissible,
        shearing=shear_extremes(x, np.maximum(shell_aft, shell_fore), np.minimum(shell_aft, shell_fore), permissible),
        hogging=extremes(x, np.maximum(bending, 0.0), permissible.hog),
        sagging=extremes(x, np.minimum(bending, 0.0), permissible.sag),
        balance=Balance(
            draft_aft=buoyancy.draft_aft,
            draft_fwd=buoyancy.draft_fwd,
            buoyancy_error=buoyancy.unbalanced_volume * water_density - mass,
            lcb_error=buoyancy.unbalanced_lcb - lcg,
            residual_shear=residual_shear,
            residual_bending=residual_bending,
        ),
        response=girder_response(data.section, lbp, x, bending) if data.section else None,
    )


def _sample(curves: Curves, wanted: list[float], permissible: Permissible) -> tuple[Floats, Floats, Floats, Floats]:
    """Positions that take in every extreme, with the shear on each side of them and the bending moment."""
    x = curves.critical_points(np.array(wanted))
    aft_side, fore_side, bending = curves.at(x)
    nearest = peak_utilisation_points(x, fore_side, bending, permissible.hog)
    nearest += peak_utilisation_points(x, -fore_side, -bending, permissible.sag)
    if not nearest:
        return x, aft_side, fore_side, bending
    x = np.union1d(x, nearest)
    return x, *curves.at(x)
