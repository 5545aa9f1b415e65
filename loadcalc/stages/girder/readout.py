"""Reading the curves against their limits: at the frames, and at the worst places between them."""

from collections.abc import Sequence

import numpy as np

from loadcalc.model.curve import Curve
from loadcalc.model.ship.strength import Extremes, FrameReading, Peak, Permissible, ShearCorrection
from loadcalc.stages.girder.curves import Curves
from loadcalc.stages.girder.weights import Floats


def corrected_shear(
    curves: Curves, corrections: Sequence[ShearCorrection], x: Floats, aft_side: Floats, fore_side: Floats
) -> tuple[Floats, Floats]:
    """The shear that the side shell carries just aft and just forward of each position.

    A hold's net load N is the change of shear along it. The double bottom takes `factor` N straight to each
    bulkhead, so the shear rises by that at the hold's aft end and falls by it at the forward end.

    Args:
        curves: The uncorrected shear force and bending moment.
        corrections: Each hold's ends, m, and its factor.
        x: Positions, m forward of the aft perpendicular.
        aft_side: Uncorrected shear just aft of each position, t.
        fore_side: Uncorrected shear just forward of each position, t.

    Returns:
        The corrected `aft_side` and `fore_side`, t.
    """
    if not corrections:
        return aft_side, fore_side
    aft, fore, factor = np.array([(each.aft, each.fore, each.factor) for each in corrections], float).T
    net_load = curves.at(fore)[0] - curves.at(aft)[1]
    x = x[:, None]
    change = factor * net_load * (aft + fore - 2 * x) / (fore - aft)
    return (
        aft_side + (change * ((x > aft) & (x <= fore))).sum(axis=1),
        fore_side + (change * ((x >= aft) & (x < fore))).sum(axis=1),
    )


def peak_utilisation_points(x: Floats, shear: Floats, moment: Floats, limit: Curve | None) -> list[float]:
    """Positions where moment / limit peaks between the given points, as it can under a sloping limit.

    The ratio turns where shear x limit = moment x the limit's slope.

    Args:
        x: Positions, m forward of the aft perpendicular.
        shear: Shear force at each position, t.
        moment: Bending moment at each position, t.m.
        limit: Permissible bending moment along the ship, t.m.

    Returns:
        Further positions to examine, m.
    """
    if limit is None:
        return []
    allowed = np.interp(x, limit.xs, limit.ys)
    top = int((moment / allowed * (x >= limit.xs[0]) * (x <= limit.xs[-1])).argmax())
    near = slice(max(top - 1, 0), top + 2)
    xs, forces, moments, limits = (each[near].tolist() for each in (x, shear, moment, allowed))
    turns = []
    for index in range(len(xs) - 1):
        gap = xs[index + 1] - xs[index]
        slope = (limits[index + 1] - limits[index]) / gap
        rise, fall = (forces[end] * limits[end] - moments[end] * slope for end in (index, index + 1))
        if slope and rise > 0 > fall:
            turns.append(xs[index] + gap * rise / (rise - fall))
    return turns


def extremes(x: Floats, values: Floats, limit: Curve | None) -> Extremes:
    """Find the greatest value and the one nearest to its limit.

    A value outside the frames that have limits is also reported if it uses more of the end frame's limit.
    """
    sizes = np.abs(values)
    top = sizes.argmax()
    greatest = Peak(float(x[top]), float(values[top]) + 0.0)
    if limit is None:
        return Extremes(greatest)
    allowed = np.interp(x, limit.xs, limit.ys)
    shares = sizes / allowed
    first, end = x.searchsorted(limit.xs[0]), x.searchsorted(limit.xs[-1], side="right")
    inside, anywhere = first + shares[first:end].argmax(), shares.argmax()
    governing, worst = (Peak(float(x[at]), float(values[at]) + 0.0, float(allowed[at])) for at in (inside, anywhere))
    return Extremes(greatest, governing, worst if shares[anywhere] > shares[inside] else None)


def shear_extremes(x: Floats, highest: Floats, lowest: Floats, permissible: Permissible) -> Extremes:
    """As `extremes`, for a shear force that lies between these two at each position, and a limit for each sign."""
    ways = [
        extremes(x, np.maximum(highest, 0.0), permissible.shear_of(1)),
        extremes(x, np.minimum(lowest, 0.0), permissible.shear_of(-1)),
    ]

    def worst(*peaks: Peak | None) -> Peak | None:
        return max(filter(None, peaks), key=lambda peak: (peak.percent or 0.0, -peak.x), default=None)

    greatest = max((way.greatest for way in ways), key=lambda peak: (abs(peak.value), -peak.x))
    governing = worst(*(way.governing for way in ways))
    anywhere = worst(governing, *(way.unguarded for way in ways))
    return Extremes(greatest, governing, None if anywhere is governing else anywhere)


def governing_side(x: Floats, aft_side: Floats, fore_side: Floats, permissible: Permissible) -> Floats:
    """At each position, the shear on the side of it that uses more of its limit."""
    weight: Floats | float = 1.0
    if (positive := permissible.shear) and (negative := permissible.negative_shear):
        weight = np.interp(x, positive.xs, positive.ys) / np.interp(x, negative.xs, negative.ys)
    aft, fore = (np.maximum(side, -side * weight) for side in (aft_side, fore_side))
    return np.where(aft > fore, aft_side, fore_side)


def frame_readings(
    frames: Sequence[tuple[str, float]], permissible: Permissible, x: Floats, shear: Floats, bending: Floats
) -> tuple[FrameReading, ...]:
    if not frames:
        return ()
    places = [place for _, place in frames]
    rows = x.searchsorted(places)
    readings = []
    for (name, place), force, moment in zip(frames, shear[rows].tolist(), bending[rows].tolist(), strict=True):
        curves = (permissible.shear_of(force), permissible.hog, permissible.sag)
        shear_limit, hog, sag = (curve.at(place) if curve else None for curve in curves)
        readings.append(FrameReading(name, place, force, moment, shear_limit, hog, sag))
    return tuple(readings)
