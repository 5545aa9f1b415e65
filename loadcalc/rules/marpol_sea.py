"""An oil tanker's GZ curve at sea, with her ballast tanks taken as slack (MARPOL Annex I, regulation 27).

The figures are those of the general criteria. Her GM is checked by `marpol-port`, with the same assumption.
"""

from math import radians, sin

from msgspec.structs import replace

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Result
from loadcalc.model.ship.free_surface import NOMINALLY_FULL
from loadcalc.rules.marpol_port import ballast_tanks
from loadcalc.stages.curve_criteria import angle_of_maximum, area, greatest_lever
from loadcalc.stages.shifting import shifting_moments

_CLAUSE = "MARPOL I/27.1.2"
_AREA_0_30 = Criterion("marpol-sea.area-0-30", "Area 0 to 30 deg, ballast slack", _CLAUSE, "m.rad")
_AREA_0_40 = Criterion("marpol-sea.area-0-40", "Area 0 to 40 deg, ballast slack", _CLAUSE, "m.rad")
_AREA_30_40 = Criterion("marpol-sea.area-30-40", "Area 30 to 40 deg, ballast slack", _CLAUSE, "m.rad")
_GZ_30 = Criterion("marpol-sea.gz-30", "GZ at 30 deg or more, ballast slack", _CLAUSE, "m")
_MAX_GZ_ANGLE = Criterion("marpol-sea.max-gz-angle", "Angle of maximum GZ, ballast slack", _CLAUSE, "deg")
_RESIDUE = 0.01  # of its capacity: what an empty tank is taken to hold


def evaluate(result: Result) -> Findings:
    curve = result.righting.curve
    if result.condition.at != "sea" or curve is None:  # the general criteria report a missing curve
        return Findings([])
    real, by_inertia, shapeless, unknown = _moments(result, curve)
    if unknown:  # `marpol-port` asks for their inertia
        return Findings([check for check in _checks(result, real) if check.status == "fail"])
    most = [moment + by_inertia * sin(radians(heel)) for heel, moment in zip(curve.heels, real, strict=True)]
    checks = _checks(result, most)
    if not shapeless or all(check.status != "fail" for check in checks):
        return Findings(checks)
    ask = (
        "it is not met with FSM x sin(heel), which overstates the shift in a tank that is almost empty or full; "
        f"give shifting moments or a shape for {', '.join(shapeless)}"
    )
    return Findings(
        [
            check.left_open(ask) if check.status == "fail" and without_them.status == "pass" else check
            for check, without_them in zip(checks, _checks(result, real), strict=True)
        ]
    )


def _moments(result: Result, curve: GzCurve) -> tuple[list[float], float, list[str], list[str]]:
    """What the empty and the full ballast tanks add. A slack one is in her curve already.

    Returns:
        The real shifting moments at each heel of the curve, t.m; the sum of the greatest free surface moments of the
        tanks whose real shift is not known, t.m; those tanks; and the tanks that have no inertia either.
    """
    ship, heels = result.condition.ship, [curve.side * heel for heel in curve.heels]
    real, by_inertia, shapeless, unknown = [0.0] * len(heels), 0.0, [], []
    for tank, item, density, greatest in ballast_tanks(result):
        if item and item.fsm_tm:
            continue
        percent = min((item and item.fill_percent) or 0.0, NOMINALLY_FULL)
        if shifts := shifting_moments(ship, tank, max(percent / 100, _RESIDUE), heels):
            real = [total + curve.side * density * shift for total, shift in zip(real, shifts, strict=True)]
        elif greatest is None:
            unknown.append(tank.id)
        elif greatest:
            by_inertia += greatest
            shapeless.append(tank.id)
    return real, by_inertia, shapeless, unknown


def _checks(result: Result, moments: list[float]) -> list[Check]:
    righting = result.righting
    if righting.curve and any(moments):
        losses = [moment / result.totals.displacement_t for moment in moments]
        righting = replace(righting, curve=righting.curve.with_losses(losses))
    return [
        area(_AREA_0_30, 0.055, righting, 0, 30),
        area(_AREA_0_40, 0.090, righting, 0, 40),
        area(_AREA_30_40, 0.030, righting, 30, 40),
        greatest_lever(_GZ_30, 0.20, righting, 30),
        angle_of_maximum(_MAX_GZ_ANGLE, 25.0, righting),
    ]
