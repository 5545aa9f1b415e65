"""Whatever rules are chosen, a ship does not pass if she lolls, cannot come to rest, or fills doubtful space."""

from collections.abc import Iterator
from math import inf

from msgspec.structs import replace

from loadcalc.model.checks import Criterion
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.stages.cross_curves import km_mismatch

_AT_REST = Criterion("afloat.equilibrium", "Angle of equilibrium", "Statics", "deg")
_LOLL = Criterion("afloat.loll", "GM, to stay upright", "Statics", "m")
_SPACES = Criterion("afloat.spaces", "Loads in sound spaces", "Shapes of the tanks and holds", "m3")
HEAVY_LIST = 3.0  # degrees
_DOUBTFUL = 1.15  # times KM: more than flare explains


def evaluate(result: Result) -> Findings:
    found, curve = _at_rest(result), result.righting.curve
    if faults := list(_filled_faults(result)):
        found = replace(found, checks=[*found.checks, _SPACES.not_checked(". ".join(faults))])
    if curve and not result.righting.missing and (doubt := km_mismatch(curve, result.hydrostatics.km_m, _DOUBTFUL)):
        return replace(found, warnings=[*found.warnings, f"GZ may be too great: {doubt}."])
    return found


def _filled_faults(result: Result) -> Iterator[str]:
    """The faults in her tanks and holds that this loading reaches."""
    for fault in result.condition.ship.space_faults:
        held = dict.fromkeys(fault.sound_volumes, 0.0)  # a hold has an item for each layer
        for item in result.items:
            if item.kind in ("tank", "hold") and item.mass_t > 0 and item.id in held:
                held[item.id] += inf if item.volume_m3 is None else item.volume_m3
        reached = [name for name, volume in held.items() if volume > fault.sound_volumes[name] + 1e-6]
        if len(reached) >= (len(fault.sound_volumes) if fault.needs_all else 1):
            yield fault.text


def _at_rest(result: Result) -> Findings:
    heel, curve, flooding = (
        result.floating.heel_deg,
        result.righting.curve,
        result.stability.flooding_heel_deg,
    )
    if heel is None:
        if curve is None:
            return Findings([_AT_REST.failed("GM is not positive, and without cross curves no angle of loll is known")])
        return Findings([_AT_REST.failed(f"GZ never rises through zero up to {curve.end:g} degrees: she capsizes")])
    if flooding is not None and abs(heel) > flooding:
        return Findings([_AT_REST.at_most(flooding, abs(heel), "an opening is under water at rest")])
    if (gm := result.stability.gm_m) < 0:
        angle = f"{abs(heel):.1f} degrees" if heel else "an angle too small for the cross curves to show"
        return Findings([_LOLL.at_least(0.0, gm, f"she lolls to {angle}, and may fall to either side")])
    condition, warnings = result.condition, []
    if curve is None and abs(heel) > 5:
        warnings.append(f"The list of {abs(heel):.1f} degrees comes from GM alone, which holds at small angles.")
    if condition.at == "sea" and abs(heel) > HEAVY_LIST and condition.limits.in_force("sea").max_list is None:
        warnings.append(f"She lists {abs(heel):.1f} degrees at sea; bring her upright, or set the `max_list` allowed.")
    return Findings([], warnings)
