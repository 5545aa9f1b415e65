"""The general intact stability criteria (2008 IS Code, part A, 2.2)."""

from loadcalc.model.checks import Criterion
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.stages.curve_criteria import angle_of_maximum, area, greatest_lever

_AREA_0_30 = Criterion("is-general.area-0-30", "Area 0 to 30 deg", "IS Code A 2.2.1", "m.rad")
_AREA_0_40 = Criterion("is-general.area-0-40", "Area 0 to 40 deg", "IS Code A 2.2.1", "m.rad")
_AREA_30_40 = Criterion("is-general.area-30-40", "Area 30 to 40 deg", "IS Code A 2.2.1", "m.rad")
_GZ_30 = Criterion("is-general.gz-30", "GZ at 30 deg or more", "IS Code A 2.2.2", "m")
_MAX_GZ_ANGLE = Criterion("is-general.max-gz-angle", "Angle of maximum GZ", "IS Code A 2.2.3", "deg")
_GM = Criterion("is-general.gm", "GM, corrected", "IS Code A 2.2.4", "m")


def evaluate(result: Result) -> Findings:
    righting = result.righting
    checks = [
        area(_AREA_0_30, 0.055, righting, 0, 30),
        area(_AREA_0_40, 0.090, righting, 0, 40),
        area(_AREA_30_40, 0.030, righting, 30, 40),
        greatest_lever(_GZ_30, 0.20, righting, 30),
        angle_of_maximum(_MAX_GZ_ANGLE, 25.0, righting),
        _GM.at_least(0.15, result.stability.gm_m),
    ]
    return Findings(checks)
