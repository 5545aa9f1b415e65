"""The figures that a test condition may give: how each is calculated, and its tolerance (IACS UR L5).

The tolerances are those of IACS UR L5 and MSC.1/Circ.1461 table 1, and for strength of IACS Rec. 48. Where
a percentage and a length are both given the smaller is used, which satisfies either reading of the rule.
"""

from collections.abc import Callable
from math import inf
from operator import attrgetter

from msgspec import Struct

from loadcalc.files.values.numbers import directed, readings
from loadcalc.model.condition.expected import Expected
from loadcalc.model.results.result import Result
from loadcalc.model.ship.strength import FrameReading


class Tolerance(Struct, frozen=True):
    """The smaller of a share of the booklet's figure and a fixed amount."""

    share: float = inf
    amount: float = inf

    def on(self, base: float) -> float:
        return min(self.amount, inf if self.share == inf else self.share * abs(base))


MASS = Tolerance(0.02)
LENGTHWISE = Tolerance(0.01, 0.50)  # of the distance from the AP
HEIGHT = Tolerance(0.01, 0.05)
TRANSVERSE = Tolerance(0.005, 0.05)  # of the breadth
LEVER = Tolerance(0.05, 0.05)
AREA = Tolerance(0.05, 0.0012)
STRENGTH = Tolerance(0.05)  # of the permissible value
# The rules give none for these two: trim is held as a draft is, and the heel of greatest GZ as a flooding angle.
TRIM = Tolerance(amount=0.05)
ANGLE = Tolerance(amount=2.0)


class UnknownError(Exception):
    """Why the ship's data cannot give a figure."""


class Figure(Struct, frozen=True):
    title: str
    unit: str
    tolerance: Tolerance
    find: Callable[[Result, Expected], float]


def allowance(expected: Expected, result: Result) -> float:
    """The tolerance on one figure of a test condition (IACS UR L5), before the booklet's rounding is allowed for.

    Args:
        expected: The booklet's figure.
        result: The calculated condition, which gives the breadth and the permissible loads.

    Returns:
        The greatest acceptable difference, in the unit of the figure.

    Raises:
        UnknownError: The tolerance is a share of a limit that the ship's data do not give.
    """
    base = expected.value
    if expected.key == "tcg":
        base = result.condition.ship.particulars.breadth or inf
    elif expected.key in ("shear", "bending"):
        frame = _frame(result, expected)
        bending_limit = frame.hog_limit if expected.value >= 0 else frame.sag_limit
        base = _known(frame.shear_limit if expected.key == "shear" else bending_limit, "that frame has no such limit")
    return FIGURES[expected.key].tolerance.on(base)


def _known(value: float | None, why_not: str) -> float:
    if value is None:
        raise UnknownError(why_not)
    return value


def _field(path: str, why_not: str = "the ship's data does not give it") -> Callable[[Result, Expected], float]:
    return lambda result, _: _known(attrgetter(path)(result), why_not)


def _draft(result: Result, expected: Expected) -> float:
    if expected.key == "draft_lcf":
        keel = 0.0 if expected.at == "moulded" else result.condition.ship.particulars.keel_thickness
        return result.hydrostatics.draft_lcf_m + keel
    prefix = {"moulded": "", "extreme": "extreme_", "marks": "mark_"}[str(expected.at)]
    return _known(getattr(result.floating, f"{prefix}{expected.key}_m"), "the ship has no draft marks there")


def _lever(result: Result, expected: Expected) -> float:
    curve, heel = result.righting.curve, float(expected.at or 0.0)
    if curve is None or heel > curve.end:
        raise UnknownError(result.righting.missing or "the cross curves do not reach this heel")
    return curve.gz(heel)


def _area(start: float, end: float) -> Callable[[Result, Expected], float]:
    def area(result: Result, _: Expected) -> float:
        curve = result.righting.curve
        if curve is None or result.righting.missing:
            raise UnknownError(result.righting.missing or "the ship has no cross curves")
        stop = max(start, min(end, inf if curve.flooding is None else curve.flooding))
        return _known(curve.area(start, stop) if stop <= curve.end else None, "the cross curves do not reach this heel")

    return area


def _mass(result: Result, expected: Expected) -> float:
    return sum(item.mass_t for item in result.items if item.kind in ("tank", "hold") and item.id == expected.at)


def _frame(result: Result, expected: Expected) -> FrameReading:
    if result.strength is None:
        raise UnknownError(result.strength_missing or "the ship has no data for strength")
    frames, name = result.strength.frames, str(expected.at)
    lettered = directed(name, "FA")
    positions = [result.condition.ship.axes.x(x) for x in (readings(name) if lettered is None else [lettered])]
    named = [frame for frame in frames if frame.name.casefold() == name.casefold()]
    found = named or [frame for frame in frames if any(abs(frame.x - x) < 0.05 for x in positions)]
    if not found:
        raise UnknownError("the strength limits have no read-out frame of that name or position")
    return found[0]


FIGURES = {
    "displacement": Figure("Displacement", "t", MASS, _field("totals.displacement_t")),
    "deadweight": Figure("Deadweight", "t", MASS, _field("totals.deadweight_t")),
    "lcg": Figure("LCG", "m", LENGTHWISE, _field("totals.lcg_m")),
    "tcg": Figure("TCG", "m", TRANSVERSE, _field("totals.tcg_m")),
    "vcg": Figure("KG, solid", "m", HEIGHT, _field("totals.vcg_m")),
    "fsm": Figure("Free surface moment", "t.m", MASS, _field("totals.fsm_tm")),
    "free_surface_correction": Figure(
        "Free surface correction", "m", MASS, _field("stability.free_surface_correction_m")
    ),
    "kg_corrected": Figure("KG, corrected", "m", HEIGHT, _field("stability.kg_corrected_m")),
    "draft_lcf": Figure("Draft at LCF", "m", HEIGHT, _draft),
    "draft_aft": Figure("Draft aft", "m", HEIGHT, _draft),
    "draft_mid": Figure("Draft amidships", "m", HEIGHT, _draft),
    "draft_fwd": Figure("Draft forward", "m", HEIGHT, _draft),
    "trim": Figure("Trim by the stern", "m", TRIM, _field("floating.trim_m")),
    "heel": Figure("List to starboard", "deg", Tolerance(amount=1.0), _field("floating.heel_deg", "no equilibrium")),
    "lcb": Figure("LCB", "m", LENGTHWISE, _field("hydrostatics.lcb_m")),
    "lcf": Figure("LCF", "m", LENGTHWISE, _field("hydrostatics.lcf_m")),
    "kb": Figure("KB", "m", HEIGHT, _field("hydrostatics.kb_m")),
    "km": Figure("KM", "m", HEIGHT, _field("hydrostatics.km_m")),
    "tpc": Figure("TPC", "t/cm", MASS, _field("hydrostatics.tpc_t_cm")),
    "mtc": Figure("MTC", "t.m/cm", MASS, _field("hydrostatics.mtc_tm_cm")),
    "gm_solid": Figure("GM, solid", "m", HEIGHT, _field("stability.gm_solid_m")),
    "gm": Figure("GM, corrected", "m", HEIGHT, _field("stability.gm_m")),
    "gz": Figure("GZ", "m", LEVER, _lever),
    "max_gz": Figure("Greatest GZ", "m", LEVER, _field("stability.max_gz_m")),
    "max_gz_heel": Figure("Heel of greatest GZ", "deg", ANGLE, _field("stability.max_gz_heel_deg")),
    "flooding_angle": Figure("Flooding angle", "deg", ANGLE, _field("stability.flooding_heel_deg")),
    "area_0_30": Figure("Area 0 to 30 deg", "m.rad", AREA, _area(0, 30)),
    "area_0_40": Figure("Area 0 to 40 deg", "m.rad", AREA, _area(0, 40)),
    "area_30_40": Figure("Area 30 to 40 deg", "m.rad", AREA, _area(30, 40)),
    "masses": Figure("Mass", "t", MASS, _mass),
    "shear": Figure("Shear", "t", STRENGTH, lambda result, expected: _frame(result, expected).shear),
    "bending": Figure("Bending", "t.m", STRENGTH, lambda result, expected: _frame(result, expected).bending),
}
