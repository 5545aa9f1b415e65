"""The loading that advice starts from: as listed, and corrected to the drafts that were read."""

from math import copysign

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.results.observation import Observation
from loadcalc.model.results.result import Result
from loadcalc.model.ship.weight import Weight
from loadcalc.model.wording import figure, heel_in_words
from loadcalc.pipeline import calculate
from loadcalc.planning.bounds import heeling_moment, righting_moment
from loadcalc.planning.sailing import Judged, as_she_sails, estimated_hog

_NAME = "Unaccounted"
_UNREADABLE = 0.1  # cm of draft or trim
_UNREADABLE_LIST = 0.05  # degrees
_LEAST_TCG = 0.001  # m: enough to say which way she lolls


def starting_result(condition: Condition) -> Judged:
    """The ship before the advice, with her soundings turned into volumes that later trims leave alone.

    With `observed` drafts, further weights make up the displacement, the trim and the list that were read.
    """
    condition = replace(condition, expected=())
    if condition.observed is None and not any(load.measurement for load in condition.tanks.values()):
        return as_she_sails(condition)
    listed = calculate(condition)
    condition, seen = listed.condition, listed.observation
    if seen:
        condition = replace(condition, weights=(*condition.weights, *_lengthwise_weights(listed, seen)))
        afloat = calculate(replace(condition, water_density=seen.observed.water_density_t_m3))
        condition = replace(
            condition,
            weights=(*condition.weights, *_transverse_weights(afloat, seen.observed.list_deg)),
            hog_beyond_estimate=seen.observed.hog_m - (estimated_hog(afloat) or 0.0),
        )
    start = as_she_sails(condition)
    doubts = [text for text in listed.warnings if text.startswith(("Observed:", "Tank "))]
    return replace(start, measured_tanks=listed.measured_tanks, observation=seen, warnings=(*start.warnings, *doubts))


def as_observed(condition: Condition) -> Result:
    """The checks of the condition as listed, with the drafts and hydrostatics that were read."""
    listed, start = calculate(condition), starting_result(condition)
    return replace(
        listed, floating=start.floating, hydrostatics=start.hydrostatics, indifferent_points=start.indifferent_points
    )


def observed_in_words(start: Result, subject: str = "advice") -> str | None:
    """What the observed drafts changed, or None without them."""
    if (seen := start.observation) is None:
        return None
    mass, heel = seen.unaccounted_t, seen.observed.list_deg
    listing = f", and a list of {heel_in_words(heel, 2)}" if heel else ""
    height = "at deck level" if mass > 0 else "from the keel"
    return (
        f"The {subject} starts from the observed drafts, which show {figure(abs(mass), 1)} t "
        f"{'more' if mass > 0 else 'less'} than is listed{listing}. Its height is unknown, so it is taken {height}."
    )


def _lengthwise_weights(listed: Result, seen: Observation) -> list[Weight]:
    """One weight along the whole ship, or one on each half if its centre would be far from midship."""
    particulars, hydrostatics = listed.condition.ship.particulars, listed.hydrostatics
    lbp, mass, moment = particulars.lbp, seen.unaccounted_t, seen.unaccounted_moment_tm or 0.0
    if abs(mass) < _UNREADABLE * hydrostatics.tpc_t_cm and abs(moment) < _UNREADABLE * hydrostatics.mtc_tm_cm:
        return []
    # The height is unknown, so it is the one that costs stability.
    vcg = round(max(particulars.depth or 0.0, listed.totals.vcg_m), 3) if mass > 0 else 0.0
    if abs(moment) < abs(mass) * lbp / 6:
        lcg = round(lbp / 2 + moment / mass, 3)
        return [Weight(name=f"{_NAME} weight", mass=round(mass, 3), lcg=lcg, vcg=vcg, aft=0.0, fore=lbp)]
    return [
        Weight(
            name=f"{_NAME} weight, {half} half",
            mass=round(mass / 2 + side * 2 * moment / lbp, 3),
            lcg=aft + lbp / 4,
            vcg=vcg,
            aft=aft,
            fore=aft + lbp / 2,
        )
        for half, side, aft in (("aft", -1, 0.0), ("forward", 1, lbp / 2))
    ]


def _transverse_weights(afloat: Result, heel: float | None) -> list[Weight]:
    """A shift of weight that gives the list that was read. Equal readings may mean that one side stood for both."""
    particulars, totals = afloat.condition.ship.particulars, afloat.totals
    if not heel or not particulars.breadth or abs(heel - (afloat.floating.heel_deg or 0.0)) < _UNREADABLE_LIST:
        return []
    moment = righting_moment(afloat, heel)
    if (heeling_moment(afloat) + moment) * heel <= 0:  # she lolls, and the reading says to which side
        moment = copysign(_LEAST_TCG * totals.displacement_t, heel) - heeling_moment(afloat)
    arm, lbp = round(particulars.breadth / 4, 3), particulars.lbp
    return [
        Weight(
            name=f"{_NAME} list, {name} side",
            mass=round(side * moment / 2 / arm, 3),
            lcg=lbp / 2,
            tcg=side * arm,
            vcg=round(totals.vcg_m, 3),
            aft=0.0,
            fore=lbp,
        )
        for name, side in (("port", -1), ("starboard", 1))
    ]
