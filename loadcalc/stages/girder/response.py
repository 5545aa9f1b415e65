"""The stress and the deflection that a bending moment gives a hull of known midship section."""

import numpy as np

from loadcalc.model.section import SectionProperties
from loadcalc.model.ship.strength import GirderResponse, Peak
from loadcalc.section.requirements import GRAVITY
from loadcalc.stages.girder.weights import Floats

_YOUNGS_MODULUS = 206e6  # kN/m2
AMIDSHIPS = (0.3, 0.7)  # of the length: where the rules hold the section's scantlings unreduced


def girder_response(section: SectionProperties, lbp: float, x: Floats, bending: Floats) -> GirderResponse:
    """Bending stress, M / Z, and deflection amidships, the integral of M m / EI between the perpendiculars.

    m is the moment of a unit load amidships. The midship inertia stands for the whole length, and shear
    deflection is left out, so a real hull bends somewhat more.

    Args:
        section: The midship section's moduli, m3, and inertia, m4.
        lbp: Length between perpendiculars, m.
        x: Positions, m forward of the aft perpendicular.
        bending: Bending moment M at each position, t.m, hogging positive.

    Returns:
        Stresses, N/mm2, for the greatest moment from 0.3 to 0.7 LBP, and the deflection, m.
    """
    top = (np.abs(bending) * (x >= AMIDSHIPS[0] * lbp) * (x <= AMIDSHIPS[1] * lbp)).argmax()
    moment = float(bending[top])
    unit_moment = np.maximum(np.minimum(x, lbp - x), 0.0) / 2
    work = float(np.trapezoid(bending * unit_moment, x))
    return GirderResponse(
        moment=Peak(float(x[top]), moment),
        deck_stress=moment * GRAVITY / section.modulus_deck / 1000,
        keel_stress=-moment * GRAVITY / section.modulus_keel / 1000,
        deflection=work * GRAVITY / (_YOUNGS_MODULUS * section.inertia),
    )
