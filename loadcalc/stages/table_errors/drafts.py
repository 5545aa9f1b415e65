"""Errors of the trim and the drafts, and of the angles at which an opening or the deck edge dips."""

from math import degrees

from loadcalc.model.curve import Curve, bracket
from loadcalc.model.form import Flotation
from loadcalc.model.ship.angles import AngleTable
from loadcalc.model.ship.ship import Ship
from loadcalc.stages.hydrostatics import mtc_change
from loadcalc.stages.table_errors.box import breadth_of
from loadcalc.stages.table_errors.lines import Errors, Lookup, line_errors
from loadcalc.stages.table_errors.rows import curve_lookup
from loadcalc.stages.table_errors.trim import between_trims
from loadcalc.stages.trim import second_trim_correction

_STIFFENING, _SINKING = 0.25, 0.5  # times trim x the growth of MTC; times the second trim correction
_AGAINST_STIFFENING = 0.8  # on the calibration's hulls the share is at most 0.74, and on most it is negative
_AT_AN_END = 0.75  # of the trim: the point that dips may be at one end, and she trims further as she heels
_TWO_ROWS = 0.15  # half way between the only two rows: the spread of an angle, as times their difference
_BY_HEEL = 0.01  # of the LBP: the trim that heeling may give her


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


def angle_errors(ship: Ship, flotation: Flotation, further: float) -> Errors:
    """A row of two errors, degrees: those of the flooding angle and of the deck edge angle."""
    lbp, trim = ship.particulars.lbp, flotation.trim
    draft, breadth = flotation.draft_at(lbp / 2, lbp), breadth_of(ship, flotation)

    def errors(angles: float | AngleTable | None) -> Errors:
        found = Errors([0.0], [0.0])
        if not isinstance(angles, AngleTable):
            return found
        within = min(max(trim, angles.trims[0]), angles.trims[-1])
        if angles.at(draft, within) is None:
            return found
        low, high, share = bracket(angles.trims, within) or (0, 0, 0.0)
        for index, part in ((low, 1 - share), (high, share)):
            curve = angles.curves[index]
            found += (line_errors(curve_lookup(curve, draft)) or _between_two_angles(curve, draft)).times(part)

        def row(index: int) -> list[float]:
            there = angles.curves[index].at(draft)
            return [] if there is None else [there]

        if between := between_trims(Lookup(angles.trims, trim, row, has_corners=True), further, _BY_HEEL * lbp):
            return found + between
        curve, reach = angles.curves[low], max(abs(trim) / 2, breadth / 100)
        rate = max(abs(curve.held(draft - reach) - curve.held(draft + reach)) / (2 * reach), degrees(2 / breadth))
        away = min(abs(trim - each) for each in angles.trims) + further * _BY_HEEL * lbp
        return found + Errors([0.0], [_AT_AN_END * away * rate])

    flooding, deck = errors(ship.flooding_angle), errors(ship.deck_edge_angle)
    return Errors([*flooding.likely, *deck.likely], [*flooding.spread, *deck.spread])


def _between_two_angles(curve: Curve, draft: float) -> Errors:
    low, high, share = bracket(curve.xs, draft) or (0, 0, 0.0)
    return Errors([0.0], [4 * share * (1 - share) * _TWO_ROWS * abs(curve.ys[high] - curve.ys[low])])
