"""How far the figures that are read from a booklet's tables may be from those of the hull behind the tables.

Each estimate comes from how the tables themselves bend. The factors are set by `scripts/calibrate_margins.py`.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import degrees, sin, sqrt

from msgspec import Struct

from loadcalc.model.curve import Curve, bracket
from loadcalc.model.form import Flotation
from loadcalc.model.results.gz_curve import RADIAN, GzCurve
from loadcalc.model.results.result import Hydrostatics
from loadcalc.model.ship.angles import AngleTable
from loadcalc.model.ship.booklet import CrossCurves, HydrostaticTable
from loadcalc.model.ship.ship import Ship
from loadcalc.model.spline import Spline
from loadcalc.stages.cross_curves import entry_for, levers_at
from loadcalc.stages.hydrostatics import mtc_change
from loadcalc.stages.trim import second_trim_correction

# A parabola through a third row gives the error of a straight line. There is one such row on each side, or on one.
_AGREED, _DISPUTED, _ONE_SIDE = 0.6, 1.1, 1.8  # times their sum, their difference, and the only one
_KINK, _SMOOTH = 0.03, 0.003  # times step^3 x the jump in the spline's third derivative: its uneven part, and all of it
_UNSEEN, _SEEING_STEP = 0.08, 10.0  # times KM x step^3, for a step so wide that a bend may not show; degrees
_NEIGHBOURS = 0.4  # the weight of the jumps one step further away
_CLOSE_START = 6.0  # degrees: with a first step as small, a slope that is not KM is a fault of the data, not the spline
_OFF_KM = 0.5  # times the first step x the error of the spline's slope when upright
_CORNERS = 2.0  # times that for an angle of immersion, whose curve has corners
_PRISM = 1.5  # times what trim changes the KN of a prism by
_UNLIKE_ENDS = 0.015  # times trim x breadth x waterplane area / volume
_STIFFENING, _SINKING = 0.25, 0.5  # times trim x the growth of MTC; times the second trim correction
_AGAINST_STIFFENING = 0.8  # on the calibration's hulls the share is at most 0.74, and on most it is negative
_FLARE = 0.5  # of the trim: the rise of the water at the end where the waterplane grows

Rows = Callable[[int], Sequence[float] | None]


class Errors(Struct, frozen=True):
    """The most that one cause may change KM, and KN at each tabulated heel, m."""

    km: float = 0.0
    kn: Sequence[float] = ()


def line_errors(xs: Sequence[float], x: float, row: Rows) -> list[float]:
    """The error of a straight line between two rows, judged by how the rows on each side bend away from it.

    Args:
        xs: What the table is entered with, rising.
        x: Where it is entered.
        row: The values in the row of this index, if it has any.

    Returns:
        The error of each value. Empty if `x` is on a row, or if there is no third row.

    >>> squares = [[0.0], [4.0], [16.0]]
    >>> line_errors([0, 2, 4], 1, squares.__getitem__)
    [1.8]
    """
    low, high, _ = bracket(xs, x) or (0, 0, 0.0)
    if low == high or not (lower := row(low)) or not (upper := row(high)):
        return []
    reach, span, sides = (x - xs[low]) * (xs[high] - x), xs[high] - xs[low], []
    for third in (low - 1, high + 1):
        if 0 <= third < len(xs) and (beyond := row(third)):
            share, scale = (xs[third] - xs[low]) / span, reach / ((xs[third] - xs[low]) * (xs[third] - xs[high]))
            sides.append([scale * (c - a - (b - a) * share) for a, b, c in zip(lower, upper, beyond, strict=True)])
    if len(sides) < 2:
        return [_ONE_SIDE * abs(error) for side in sides for error in side]
    return [(abs(one + other) * _AGREED + abs(one - other) * _DISPUTED) for one, other in zip(*sides, strict=True)]


def _curve_error(curve: Curve, x: float) -> float:
    return max(line_errors(curve.xs, x, lambda index: curve.ys[index : index + 1]), default=0.0)


def row_errors(ship: Ship, flotation: Flotation) -> Errors:
    """From the straight lines between the rows of the tables."""
    km, kn, lbp = 0.0, list[float](), ship.particulars.lbp
    if ship.hydrostatics:
        tables = ship.hydrostatics.tables
        for table in (tables[index] for index in _either_side([each.trim for each in tables], flotation.trim)):
            if (draft := _draft_in(table, ship, flotation)) is not None and "km" in table.columns:
                km = max(km, _curve_error(table.columns["km"], draft))
    if curves := ship.cross_curves:
        for index in _either_side([each.trim for each in curves.tables], flotation.trim):
            levers = curves.tables[index]
            found = line_errors(levers.entries, entry_for(curves, levers, flotation, lbp), levers.levers.__getitem__)
            kn = list(map(max, kn, found)) if kn and found else kn or found
    return _errors(km, kn, curves)


def _either_side(trims: Sequence[float], trim: float) -> set[int]:
    return set((bracket(trims, trim) or (0, 0, 0.0))[:2])


def _draft_in(table: HydrostaticTable, ship: Ship, flotation: Flotation) -> float | None:
    density = ship.hydrostatics.density if ship.hydrostatics else flotation.water_density
    return table.draft_by_displacement.at(flotation.hydrostatics.displacement_t * density / flotation.water_density)


def _errors(km: float, kn: Sequence[float], curves: CrossCurves | None) -> Errors:
    """Residuary levers are added to KM sin(heel), so they share the error of KM."""
    if curves is None:
        return Errors(km)
    kn = kn or [0.0] * len(curves.heels)
    if curves.residuary:
        kn = [error + km * sin(heel * RADIAN) for heel, error in zip(curves.heels, kn, strict=True)]
    return Errors(km, kn)


def trim_errors(ship: Ship, flotation: Flotation) -> Errors:
    """From her trim: between the tables for two trims, or away from the only table."""
    if ship.hydrostatics is None or not flotation.trim:
        return Errors()
    tables, curves, trim = ship.hydrostatics.tables, ship.cross_curves, flotation.trim
    lbp = ship.particulars.lbp

    def km_row(index: int) -> list[float]:
        draft, column = _draft_in(tables[index], ship, flotation), tables[index].columns.get("km")
        km = None if draft is None or column is None else column.at(draft)
        return [] if km is None else [km]

    trims = [each.trim for each in tables]
    if found := line_errors(trims, trim, km_row):
        km = found[0]
    else:
        km = _km_off_its_table(tables[trims.index(nearest := _nearest(trims, trim))], ship, flotation, trim - nearest)
    if curves is None:
        return Errors(km)

    def kn_row(index: int) -> list[float] | None:
        return levers_at(curves.tables[index], entry_for(curves, curves.tables[index], flotation, lbp))

    trims = [each.trim for each in curves.tables]
    kn = line_errors(trims, trim, kn_row)
    return _errors(km, kn, curves) if kn else Errors(km, _kn_off_its_table(curves, ship, flotation))


def _nearest(trims: Sequence[float], trim: float) -> float:
    return min(trims, key=lambda each: abs(each - trim))


def _km_off_its_table(table: HydrostaticTable, ship: Ship, flotation: Flotation, trim: float) -> float:
    """The waterplane grows with the draft at her ends. If it all grows at one end, trim changes KM by this much."""
    draft, column, upright = _draft_in(table, ship, flotation), table.columns.get("km"), flotation.hydrostatics
    if draft is None or column is None or len(column.xs) < 2 or not trim:
        return 0.0
    low, high = max(column.xs[0], draft - abs(trim) / 2), min(column.xs[-1], draft + abs(trim) / 2)
    if high <= low:
        return 0.0
    growth = 100 * upright.tpc_t_cm / upright.displacement_t  # of the volume, for each metre of draft
    # d(V KM)/dT = dI/dT + Aw T, whatever the hull's shape.
    flare = (column.held(high) - column.held(low)) / (high - low) + (upright.km_m - draft) * growth
    return _fineness(ship, upright, flotation.water_density) * (
        _FLARE * abs(trim * flare) + _unlike_ends(ship, flotation, trim)
    )


def _kn_off_its_table(curves: CrossCurves, ship: Ship, flotation: Flotation) -> list[float]:
    """Her ends float at other drafts than her middle, and they differ in shape."""
    table = min(curves.tables, key=lambda each: abs(each.trim - flotation.trim))
    trim, upright = abs(flotation.trim - table.trim), flotation.hydrostatics
    entry, entries = entry_for(curves, table, flotation, ship.particulars.lbp), table.entries
    rows, growth = bracket(entries, entry), 100 * upright.tpc_t_cm / upright.displacement_t
    if rows is None or not trim or len(entries) < 2:
        return []
    per_metre = 1.0 if curves.entered_by == "draft" else entry * growth
    # A prism's KN at a trim is nearly the mean of its KN at two drafts, trim / sqrt(12) above and below.
    reach = trim / sqrt(12) * per_metre
    index = min(rows[0], len(entries) - 2)
    span = min(max(reach, entries[index + 1] - entries[index]), (entries[-1] - entries[0]) / 2)
    middle = min(max(entry, entries[0] + span), entries[-1] - span)
    low, level, high = (levers_at(table, middle + step * span) or [] for step in (-1, 0, 1))
    if curves.residuary and ship.hydrostatics and (km := ship.hydrostatics.tables[0].columns.get("km")):
        sines = [sin(heel * RADIAN) for heel in curves.heels]
        heights = (km.held(upright.draft_lcf_m + (middle + step * span - entry) / per_metre) for step in (-1, 0, 1))
        low, level, high = (
            [lever + height * sine for lever, sine in zip(levers, sines, strict=True)]
            for levers, height in zip((low, level, high), heights, strict=True)
        )
    more, scale = span / per_metre * growth, _PRISM * (reach / span) ** 2 / 2
    unlike = _fineness(ship, upright, flotation.water_density) * _unlike_ends(ship, flotation, trim)
    return [
        scale * abs(a * (1 - more) + c * (1 + more) - 2 * b) + unlike * sin(min(2 * heel, 90) * RADIAN)
        for heel, a, b, c in zip(curves.heels, low, level, high, strict=True)
    ]


def _unlike_ends(ship: Ship, flotation: Flotation, trim: float) -> float:
    """What trim may change KN by because bow and stern differ, which even-keel tables cannot show."""
    upright = flotation.hydrostatics
    return _UNLIKE_ENDS * abs(trim) * _breadth(ship, flotation) * 100 * upright.tpc_t_cm / upright.displacement_t


def _fineness(ship: Ship, upright: Hydrostatics, water_density: float) -> float:
    """How much shape her ends have: 0 for a box, and 1 at a block coefficient of 0.85 or less."""
    breadth = ship.particulars.breadth
    if not breadth or upright.draft_lcf_m <= 0:
        return 1.0
    block = upright.displacement_t / (water_density * ship.particulars.lbp * breadth * upright.draft_lcf_m)
    return min(1.0, abs(1 - block) / 0.15)


def _breadth(ship: Ship, flotation: Flotation) -> float:
    return ship.particulars.breadth or 2.5 * flotation.hydrostatics.km_m


def heel_errors(curve: GzCurve, km: float) -> list[float]:
    """The most that the spline may miss KN by between each two tabulated heels, m.

    KN bends sharply where the deck edge or the bilge meets the water. The spline shows such a place as a jump in its
    third derivative. Near upright it is also tested against KM, which is the true slope there.
    """
    heels, spline = curve.heels, Spline(curve.heels, curve.kn)
    jumps = spline.jumps()
    # A smooth curve has jumps too, but they change evenly from one heel to the next.
    uneven = [abs(b - (a + c) / 2) for a, b, c in zip(jumps, jumps[1:], jumps[2:], strict=False)]
    kinks = [0.0, *uneven, 0.0]
    errors = []
    for index, (low, high) in enumerate(pairwise(heels)):
        own = max(*kinks[index : index + 2], _NEIGHBOURS * max(kinks[max(0, index - 1) : index + 3]))
        seen = (high - low) ** 3 * (_KINK * own + _SMOOTH * (abs(jumps[index]) + abs(jumps[index + 1])))
        errors.append(max(seen, _UNSEEN * km * ((high - low) ** 3 - _SEEING_STEP**3) * RADIAN**3))
    missed = _OFF_KM * heels[1] * abs(spline.slope(0.0) - km * RADIAN) if heels[1] > _CLOSE_START else 0.0
    return [max(error, missed / 2**index) for index, error in enumerate(errors)]


def draft_errors(ship: Ship, flotation: Flotation) -> tuple[float, float]:
    """On even-keel tables: the error of the trim, as a share of it, and of the mean draft, m. Both follow from how
    MTC changes with the draft."""
    upright, trim = flotation.hydrostatics, abs(flotation.trim)
    change = abs(mtc_change(ship.hydrostatics, flotation, ship.particulars.lbp, trim / 2)) if ship.hydrostatics else 0.0
    rise = second_trim_correction(trim, change, ship.particulars.lbp) / (100 * upright.tpc_t_cm)
    return _STIFFENING * trim * change / upright.mtc_tm_cm, _SINKING * rise


def share_of_more_trim(ship: Ship, flotation: Flotation) -> float:
    """How much of the trim's error from `draft_errors` may add to her trim.

    If the LCF moves toward her deeper end as she sinks, the waterplane grows at that end and resists the trim.
    """
    lcf = ship.hydrostatics.tables[0].columns.get("lcf") if ship.hydrostatics else None
    draft, half = flotation.hydrostatics.draft_lcf_m, flotation.trim / 2
    return _AGAINST_STIFFENING if lcf and lcf.held(draft - half) > lcf.held(draft + half) else 1.0


def angle_error(angles: float | AngleTable | None, ship: Ship, flotation: Flotation) -> float:
    """How much sooner than its table says an opening or the deck edge may dip, degrees."""
    lbp, trim = ship.particulars.lbp, flotation.trim
    draft = flotation.draft_at(lbp / 2, lbp)
    if not isinstance(angles, AngleTable) or (angle := angles.at(draft, trim)) is None:
        return 0.0
    error = max(_curve_error(angles.curves[index], draft) for index in _either_side(angles.trims, trim))
    if (
        len(angles.trims) == 1 or bracket(angles.trims, trim) is None
    ):  # the point may be at one end, and she trims further as she heels
        return error + degrees(abs(trim) / (_breadth(ship, flotation) / 2)) * (0.5 + 2.5 * sin(angle * RADIAN))

    def row(index: int) -> list[float]:
        found = angles.curves[index].at(draft)
        return [] if found is None else [found]

    return _CORNERS * (error + max(line_errors(angles.trims, trim, row), default=0.0))
