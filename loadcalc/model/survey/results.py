"""What a draft survey finds. Field names are the keys of the JSON result."""

from msgspec import Struct

from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.condition.measurement import TankFigures
from loadcalc.model.survey.survey import Survey
from loadcalc.model.wording import figure


class ReadingFigures(Struct, frozen=True, kw_only=True):
    """The draft survey of one reading. Trim is positive by the stern. A value that was not needed or known is None.

    Attributes:
        apparent_trim_m: Trim between the marks, m.
        length_between_marks_m: Distance between the forward and aft marks, m.
        extreme_draft_fwd_m: Draft to the underside of the keel at the forward perpendicular, m.
        extreme_draft_mid_m: The same amidships, m.
        extreme_draft_aft_m: The same at the aft perpendicular, m.
        draft_fwd_m: Moulded draft at the forward perpendicular, m.
        draft_mid_m: Moulded draft amidships, m.
        draft_aft_m: Moulded draft at the aft perpendicular, m.
        trim_m: Trim between perpendiculars, m.
        list_deg: List, degrees.
        hog_m: Hog amidships, m. Negative for sag.
        extreme_mean_of_means_m: Mean of means of the extreme drafts, m.
        mean_of_means_m: Mean of means of the moulded drafts, m.
        table_density_t_m3: Water density of the hydrostatic table, t/m3.
        draft_adjustment_t: Part of `table_displacement_t`, for values read at a slightly different draft, t.
        table_displacement_t: Displacement from the table, t.
        tpc_t_cm: TPC from the table, t/cm.
        lcf_m: Centre of flotation, m.
        mtc_above_tm_cm: MTC at the deeper draft, t.m/cm.
        mtc_below_tm_cm: MTC at the lighter draft, t.m/cm.
        mtc_change_tm_cm: Change of MTC over one metre of draft, t.m/cm.
        tpc_port_t_cm: TPC at the port midship draft, t/cm.
        tpc_starboard_t_cm: TPC at the starboard midship draft, t/cm.
        first_trim_correction_t: First trim correction, t.
        second_trim_correction_t: Second trim correction, t.
        list_correction_t: List correction, t.
        corrected_displacement_t: Displacement with those corrections, at the table's density, t.
        water_density_t_m3: Observed water density, t/m3.
        density_correction_t: Correction to that density, t.
        displacement_t: Displacement, t.
        tanks: The tanks that were measured.
        deductibles: Deductibles that are given by mass, t, by name.
        deductibles_t: Sum of all deductibles, t.
        net_displacement_t: Displacement less the deductibles, t.
        tonnes_per_cm: Effect of an error of one centimetre in the drafts, t.
        tonnes_per_density_point: Effect of an error of 0.001 t/m3 in the density, t.
    """

    apparent_trim_m: float
    length_between_marks_m: float
    extreme_draft_fwd_m: float
    extreme_draft_mid_m: float
    extreme_draft_aft_m: float
    draft_fwd_m: float
    draft_mid_m: float
    draft_aft_m: float
    trim_m: float
    list_deg: float | None
    hog_m: float
    extreme_mean_of_means_m: float
    mean_of_means_m: float
    table_density_t_m3: float
    draft_adjustment_t: float
    table_displacement_t: float
    tpc_t_cm: float
    lcf_m: float | None
    mtc_above_tm_cm: float | None
    mtc_below_tm_cm: float | None
    mtc_change_tm_cm: float | None
    tpc_port_t_cm: float | None
    tpc_starboard_t_cm: float | None
    first_trim_correction_t: float
    second_trim_correction_t: float
    list_correction_t: float
    corrected_displacement_t: float
    water_density_t_m3: float
    density_correction_t: float
    displacement_t: float
    tanks: tuple[TankFigures, ...] = ()
    deductibles: dict[str, float] = {}
    deductibles_t: float = 0.0
    net_displacement_t: float
    tonnes_per_cm: float
    tonnes_per_density_point: float

    @property
    def tank_mass_by_group(self) -> dict[str, float]:
        masses: dict[str, float] = {}
        for tank in self.tanks:
            masses[tank.group] = masses.get(tank.group, 0.0) + tank.mass_t
        return masses


class Remarks(Struct):
    """What is gathered while a reading is worked out."""

    warnings: list[str] = []
    notes: list[str] = []
    checks: list[Check] = []


class SurveyResult(Struct, frozen=True, kw_only=True):
    survey: Survey
    initial: ReadingFigures
    final: ReadingFigures | None
    constant_t: float | None
    cargo_t: float | None  # loaded or discharged
    estimated_cargo_aboard_t: float | None  # before a discharge, by the usual constant
    difference_t: float | None  # the survey's cargo less the bill of lading's
    difference_percent: float | None
    checks: tuple[Check, ...] = ()
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def status(self) -> Status:
        return overall_status(self.checks)

    @property
    def summary(self) -> str:
        """The leading figures, in a few words."""
        if self.cargo_t is None:
            weight = "deadweight" if self.survey.is_by_deadweight else "displacement"
            parts = [f"initial reading only, net {weight} {figure(self.initial.net_displacement_t, 2)} t"]
        else:
            parts = [f"{figure(self.cargo_t, 2)} t {'loaded' if self.survey.operation == 'load' else 'discharged'}"]
        if self.difference_percent is not None:
            parts.append(f"{self.difference_percent:+z.2f} % on the bill of lading")
        if self.constant_t is not None:
            parts.append(f"constant {figure(self.constant_t, 2)} t")
        return ", ".join(parts)


class Comparison(Struct, frozen=True, kw_only=True):
    """Cargo discharged against cargo loaded, or a second survey of one operation against the first."""

    loaded_t: float | None
    discharged_t: float | None
    difference_t: float | None
    difference_percent: float | None
    constant_difference_t: float | None
    warnings: tuple[str, ...] = ()
