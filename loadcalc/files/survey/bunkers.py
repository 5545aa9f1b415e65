"""Reads the readings of a bunker survey: the tanks, and how she lay."""

from loadcalc.files.condition.draft_readings import read_stations
from loadcalc.files.condition.measurements import by_the_stern
from loadcalc.files.condition.readings import SurveyReadingSpec, read_survey_tanks
from loadcalc.model.condition.reading import Reading
from loadcalc.model.ship.ship import SEA_WATER, Ship
from loadcalc.model.survey.bunkers import TankReading


def read_tank_reading(spec: SurveyReadingSpec, ship: Ship) -> TankReading:
    for key in ("deductibles", "cargo_aboard", "booklet"):
        if getattr(spec, key):
            spec.place[key].warn(f"{key} is not used in a bunker survey, which counts only what is under tanks")
    if not spec.tanks:
        spec.place.error("a bunker survey needs the soundings of this reading; add them under tanks")
    tanks = read_survey_tanks(spec, ship)
    is_trim_needed = any(each.is_sounded and each.trim is None for load in tanks.values() if (each := load.measurement))
    drafts = None
    if spec.drafts and spec.trim is not None:
        spec.place["trim"].error("this reading has both drafts and a trim; keep one")
    elif spec.drafts:
        fwd, mid, aft = read_stations(spec.drafts, spec.marks, ship)
        drafts = Reading(water_density=SEA_WATER, fwd=fwd, mid=mid, aft=aft)
    elif spec.trim is None and is_trim_needed:
        spec.place.error("soundings need her trim; add `trim`, in metres by the stern, or 0 for an even keel")
    heel = None if spec.list is None else spec.list + 0.0
    return TankReading(time=spec.time, trim=by_the_stern(spec.trim) or 0.0, heel=heel, drafts=drafts, tanks=tanks)
