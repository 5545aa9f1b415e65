"""The working of the rules. Field names are the keys of the JSON result."""

from msgspec import Struct


class Weather(Struct, frozen=True, kw_only=True):
    """The severe wind and rolling criterion (IS Code A 2.3). Angles are positive to leeward.

    Attributes:
        pressure_pa: Wind pressure P, Pa.
        windage_area_m2: Side area above the water, with any deck cargo, m2.
        windage_z_m: Centre of that area above the baseline, m.
        underwater_z_m: Centre of the side area under water, above the baseline, m.
        lw1_m: Heeling lever of the steady wind, m.
        lw2_m: Heeling lever of the gust, m.
        breadth_to_draft: B/d.
        block_coefficient: CB.
        x1: Roll factor for B/d.
        x2: Roll factor for CB.
        k: Roll factor for the bilge and bilge keels.
        r: Roll factor for the height of G.
        s: Roll factor for the roll period.
        roll_period_s: Roll period T, s.
        roll_deg: Roll to windward, degrees.
        steady_heel_deg: Heel in the steady wind, degrees.
        gust_heel_deg: Heel at which GZ equals the gust lever, degrees.
        area_b_end_deg: Heel at which area b ends, degrees.
        area_a_m_rad: Area a, m.rad.
        area_b_m_rad: Area b, m.rad.
    """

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
    """A container ship's form factor, and the values that it is calculated from.

    Attributes:
        c: The form factor C.
        draft_m: Mean draft d, m.
        corrected_depth_m: Depth D', corrected for the hatch coamings, m.
        half_draft_breadth_m: Breadth Bm at half the draft, m.
        kg_m: Corrected KG, but not less than d, m.
        cb_over_cw: Block coefficient divided by waterplane coefficient.
    """

    c: float
    draft_m: float
    corrected_depth_m: float
    half_draft_breadth_m: float
    kg_m: float
    cb_over_cw: float


class GrainHold(Struct, frozen=True, kw_only=True):
    """The grain heeling moment of one hold.

    Attributes:
        id: The hold's id.
        stow: How the grain is stowed.
        volumetric_moment_m4: Volumetric heeling moment, m4.
        factor: Factor for the vertical shift of the grain.
        stowage_factor_m3_t: Stowage factor, m3/t.
        heeling_moment_tm: Volumetric moment x factor / stowage factor, t.m.
    """

    id: str
    stow: str
    volumetric_moment_m4: float
    factor: float
    stowage_factor_m3_t: float
    heeling_moment_tm: float


class Grain(Struct, frozen=True, kw_only=True):
    """Stability after a shift of grain (International Grain Code).

    Attributes:
        holds: The moment of each hold.
        heeling_moment_tm: Their sum, t.m.
        permissible_moment_tm: The most that the grain manual's table allows, t.m. None without one, or beyond it.
        lever_0_m: Heeling arm when upright, m.
        lever_40_m: Heeling arm at 40 degrees, m.
        heel_deg: Heel at which GZ meets the arm, degrees.
        area_end_deg: Heel at which the residual area ends, degrees.
        residual_area_m_rad: Area between GZ and the arm, m.rad.
    """

    holds: tuple[GrainHold, ...]
    heeling_moment_tm: float
    permissible_moment_tm: float | None = None
    lever_0_m: float
    lever_40_m: float
    heel_deg: float | None = None
    area_end_deg: float | None = None
    residual_area_m_rad: float | None = None

    def lever(self, heel: float) -> float:
        """The heeling arm: a straight line through its values at 0 and 40 degrees."""
        return self.lever_0_m + (self.lever_40_m - self.lever_0_m) * heel / 40


class LoadLine(Struct, frozen=True, kw_only=True):
    """The load line that applies. Drafts are moulded, amidships.

    Attributes:
        mark: The name of the mark.
        mark_draft_m: Draft at that mark, m.
        dock_water_allowance_m: Allowance for the density of the water, m.
        permitted_draft_m: The sum of those two, m.
        deadweight_to_go_t: Mass that may still be loaded, t. Negative if the ship is overloaded.
    """

    mark: str
    mark_draft_m: float
    dock_water_allowance_m: float
    permitted_draft_m: float
    deadweight_to_go_t: float | None = None


class ToGo(Struct, frozen=True):
    """The least load, at the LCF, that brings her to a load line or a draft limit, on departure or on arrival.

    Attributes:
        deadweight_t: That load, t. Negative if she is over the limit already.
        limited_by: The id of the check that it reaches.
    """

    deadweight_t: float
    limited_by: str


class KgLimit(Struct, frozen=True, kw_only=True):
    """How high G may be, corrected for free surface, with every stability check still met.

    Attributes:
        max_kg_m: Highest KG, m. None if no limit was found.
        min_gm_m: GM at that KG, m.
        rise_m: How far G may rise from where it is, m. Negative if it must come down.
        governing: The id of the check that sets the limit.
        governing_title: The title of that check.
        reason: Why there is no limit, or why the search could go no higher.
    """

    max_kg_m: float | None = None
    min_gm_m: float | None = None
    rise_m: float | None = None
    governing: str | None = None
    governing_title: str | None = None
    reason: str | None = None
