"""A condition against the drafts that were read. Field names are the keys of the JSON result."""

from msgspec import Struct

from loadcalc.model.survey.results import ReadingFigures


class Observation(Struct, frozen=True, kw_only=True):
    """Calculated drafts are moulded, at the perpendiculars, and in the water that the reading was taken in."""

    observed: ReadingFigures
    calculated_draft_aft_m: float
    calculated_draft_mid_m: float
    calculated_draft_fwd_m: float
    calculated_trim_m: float
    observed_lcg_m: float | None
    unaccounted_t: float  # aboard, but not in the condition
    unaccounted_moment_tm: float | None  # about midship, positive by the head
    unaccounted_lcg_m: float | None  # None when the mass is too small to place
    unaccounted_lcg_per_cm_m: float | None  # how far it moves for each centimetre of trim misread
