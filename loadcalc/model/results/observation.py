"""A condition against the drafts that were read. Field names are the keys of the JSON result."""

from msgspec import Struct

from loadcalc.model.survey.results import ReadingFigures

SURVEY_TOLERANCE = 0.005  # of the displacement: what a draft survey is good to


class Observation(Struct, frozen=True, kw_only=True):
    """A condition compared with observed drafts. Calculated drafts are moulded, and for the observed water density.

    Attributes:
        observed: The draft survey of the reading, as in the JSON of `survey`.
        calculated_draft_aft_m: Calculated draft at the aft perpendicular, m.
        calculated_draft_mid_m: Calculated draft amidships, m.
        calculated_draft_fwd_m: Calculated draft at the forward perpendicular, m.
        calculated_trim_m: Calculated trim by the stern, m.
        observed_lcg_m: LCG that the observed drafts imply, m forward of the aft perpendicular.
        unaccounted_t: Mass that is aboard but not in the condition, t.
        unaccounted_moment_tm: Its moment about midship, t.m. Positive by the head.
        unaccounted_lcg_m: Its centre, m forward of the aft perpendicular. None if the mass is too small to place.
        unaccounted_lcg_per_cm_m: How far that centre moves for each centimetre of error in the trim, m.
    """

    observed: ReadingFigures
    calculated_draft_aft_m: float
    calculated_draft_mid_m: float
    calculated_draft_fwd_m: float
    calculated_trim_m: float
    observed_lcg_m: float | None
    unaccounted_t: float
    unaccounted_moment_tm: float | None
    unaccounted_lcg_m: float | None
    unaccounted_lcg_per_cm_m: float | None
