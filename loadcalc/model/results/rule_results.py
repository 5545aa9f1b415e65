"""The working of the rules. Field names are the keys of the JSON result."""

from msgspec import Struct


class Weather(Struct, frozen=True, kw_only=True):
    """The severe wind and rolling criterion. Angles are toward the side that the wind heels her to."""

    pressure_pa: float
    windage_area_m2: float
    windage_z_m: float
    underwater_z_m: float
    lw1_m: float
    lw2_m: float
    breadth_to_draft: float
    block_coefficient: float
    x1: float
    x2: float
    k: float
    r: float
    s: float | None = None
    roll_period_s: float | None = None
    roll_deg: float | None = None
    steady_heel_deg: float | None = None
    gust_heel_deg: float | None = None
    area_b_end_deg: float | None = None
    area_a_m_rad: float | None = None
    area_b_m_rad: float | None = None


class FormFactor(Struct, frozen=True, kw_only=True):
    """A container ship's form factor C, and what goes into it."""

    c: float
    draft_m: float
    corrected_depth_m: float
    half_draft_breadth_m: float
    kg_m: float
    cb_over_cw: float


class GrainHold(Struct, frozen=True, kw_only=True):
    id: str
    stow: str
    volumetric_moment_m4: float
    factor: float
    stowage_factor_m3_t: float
    heeling_moment_tm: float


class Grain(Struct, frozen=True, kw_only=True):
    holds: tuple[GrainHold, ...]
    heeling_moment_tm: float
    lever_0_m: float
    lever_40_m: float
    heel_deg: float | None = None
    area_end_deg: float | None = None
    residual_area_m_rad: float | None = None

    def lever(self, heel: float) -> float:
        """The heeling arm: a straight line through its values at 0 and 40 degrees."""
        return self.lever_0_m + (self.lever_40_m - self.lever_0_m) * heel / 40


class LoadLine(Struct, frozen=True, kw_only=True):
    """Drafts are moulded, amidships."""

    mark: str
    mark_draft_m: float
    dock_water_allowance_m: float
    permitted_draft_m: float
    deadweight_to_go_t: float | None = None  # negative when she is overloaded


class KgLimit(Struct, frozen=True, kw_only=True):
    """How high G may be, corrected for free surface, with every stability check still met."""

    max_kg_m: float | None = None
    min_gm_m: float | None = None
    rise_m: float | None = None  # from where G is now; negative when it must come down
    governing: str | None = None  # the id of the check that sets the limit
    governing_title: str | None = None
    reason: str | None = None  # why there is no limit to give
