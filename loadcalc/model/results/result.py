"""The result of a calculation and its parts. Renaming a field of a part changes the JSON result."""

from collections.abc import Callable, Sequence
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Literal

from msgspec import Struct
from msgspec.structs import astuple

from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.measurement import TankFigures
from loadcalc.model.results.containers import StowTotals
from loadcalc.model.results.damage import DamageSummary
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.observation import Observation
from loadcalc.model.results.rule_results import FormFactor, Grain, KgLimit, LoadLine, ToGo, Weather
from loadcalc.model.ship.strength import Station, Strength

if TYPE_CHECKING:
    import pandas


class Item(Struct, frozen=True, kw_only=True):
    """The lightship, or one load aboard.

    Attributes:
        id: The id of the tank, hold or weight. The layers in one hold all have its id.
        name: Its name in reports.
        kind: `lightship`, `tank`, `hold` or `weight`.
        group: The group that it is totalled in, such as `cargo` or `ballast`.
        mass_t: Mass, t.
        volume_m3: Volume, m3, where it is known.
        fill_percent: How full the tank or hold is, %.
        density_t_m3: Density of the contents, t/m3.
        lcg_m: Centre of gravity forward of the aft perpendicular, m.
        tcg_m: Centre of gravity to starboard of the centreline, m.
        vcg_m: Centre of gravity above the baseline, m.
        fsm_tm: Free surface moment, t.m.
        teu: Number of containers, TEU.
        aft_m: Aft end of the load, m forward of the aft perpendicular.
        fore_m: Forward end of the load, m forward of the aft perpendicular.
        section_masses_t: For heaped cargo, the masses of equal lengths from `aft_m` to `fore_m`, t.
        hold: The id of the hold that this cargo is in, or None.
        port: Its port of discharge, or None.
    """

    id: str
    name: str
    kind: Literal["lightship", "tank", "hold", "weight"]
    group: str
    mass_t: float
    volume_m3: float | None = None
    fill_percent: float | None = None
    density_t_m3: float | None = None
    lcg_m: float
    tcg_m: float
    vcg_m: float
    fsm_tm: float = 0.0
    teu: float | None = None
    aft_m: float | None = None
    fore_m: float | None = None
    section_masses_t: tuple[float, ...] = ()
    hold: str | None = None
    port: str | None = None


class HoldContents(Struct, frozen=True, kw_only=True):
    """All the cargo in one hold: its layers, and the weights that lie in it.

    Attributes:
        id: The hold's id.
        mass_t: Mass, t.
        fill_percent: How full it is, %. A weight counts only if it gives a volume. None if no volume is known.
        tank_top_load_t_m2: The greatest load on its tank top, t/m2. None without the hold's dimensions.
    """

    id: str
    mass_t: float
    fill_percent: float | None
    tank_top_load_t_m2: float | None


class PortCargo(Struct, frozen=True):
    """The cargo for one port of discharge.

    Attributes:
        name: The port, as it is first spelt.
        mass_t: Mass, t.
    """

    name: str
    mass_t: float


class GroupTotal(Struct, frozen=True):
    """The sum of one group of loads. A group with no mass has no centre.

    Attributes:
        group: The group's name.
        mass_t: Mass, t.
        lcg_m: Centre of gravity forward of the aft perpendicular, m.
        tcg_m: Centre of gravity to starboard of the centreline, m.
        vcg_m: Centre of gravity above the baseline, m.
        fsm_tm: Free surface moment, t.m.
    """

    group: str
    mass_t: float
    lcg_m: float | None
    tcg_m: float | None
    vcg_m: float | None
    fsm_tm: float


class Totals(Struct, frozen=True, kw_only=True):
    """The sum of the lightship and all loads.

    Attributes:
        displacement_t: Total mass, t.
        deadweight_t: Displacement less the lightship, t.
        cargo_t: Mass of cargo, t.
        lcg_m: Centre of gravity forward of the aft perpendicular, m.
        tcg_m: Centre of gravity to starboard of the centreline, m.
        vcg_m: Centre of gravity above the baseline, without free surface correction, m.
        fsm_tm: Sum of the free surface moments, t.m.
        teu: Number of containers, TEU. None if no load gives one.
        groups: The sum of each group.
        ports: The cargo for each port that is named.
        kg_corrected_m: KG corrected for free surface, m.
    """

    displacement_t: float
    deadweight_t: float
    cargo_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    fsm_tm: float
    teu: float | None = None
    groups: tuple[GroupTotal, ...] = ()
    ports: tuple[PortCargo, ...] = ()

    @property
    def kg_corrected_m(self) -> float:
        return self.vcg_m + self.fsm_tm / self.displacement_t


class Hydrostatics(Struct, frozen=True, kw_only=True):
    """Hydrostatic values at one waterline, for the density of the water that the ship floats in.

    Attributes:
        displacement_t: Displacement, t.
        draft_lcf_m: Moulded draft at the centre of flotation, m.
        lcb_m: Centre of buoyancy forward of the aft perpendicular, m.
        lcf_m: Centre of flotation forward of the aft perpendicular, m.
        km_m: Transverse metacentre above the baseline, m.
        tpc_t_cm: Mass to change the draft by one centimetre, t/cm.
        mtc_tm_cm: Moment to change the trim by one centimetre, t.m/cm.
        kb_m: Centre of buoyancy above the baseline, m, if the ship's data gives it.
        cb: Block coefficient, if the ship's data gives it.
        cw: Waterplane coefficient, if the ship's data gives it.
        lwl_m: Length of the waterline, m, if the ship's data gives it.
    """

    displacement_t: float
    draft_lcf_m: float
    lcb_m: float
    lcf_m: float
    km_m: float
    tpc_t_cm: float
    mtc_tm_cm: float
    kb_m: float | None = None
    cb: float | None = None
    cw: float | None = None
    lwl_m: float | None = None


class Floating(Struct, frozen=True, kw_only=True):
    """Drafts, trim and heel.

    Attributes:
        draft_aft_m: Moulded draft at the aft perpendicular, m.
        draft_mid_m: Moulded draft amidships, m.
        draft_fwd_m: Moulded draft at the forward perpendicular, m.
        trim_m: Trim between perpendiculars, m. Positive by the stern.
        heel_deg: List or loll, degrees. Positive to starboard. None if no angle of equilibrium is found.
        extreme_draft_aft_m: Draft to the underside of the keel at the aft perpendicular, m.
        extreme_draft_mid_m: The same amidships, m.
        extreme_draft_fwd_m: The same at the forward perpendicular, m.
        mark_draft_aft_m: Draft at the aft marks, m. None if their position is not given.
        mark_draft_mid_m: The same at the midship marks, m.
        mark_draft_fwd_m: The same at the forward marks, m.
    """

    draft_aft_m: float
    draft_mid_m: float
    draft_fwd_m: float
    trim_m: float
    heel_deg: float | None
    extreme_draft_aft_m: float
    extreme_draft_mid_m: float
    extreme_draft_fwd_m: float
    mark_draft_aft_m: float | None = None
    mark_draft_mid_m: float | None = None
    mark_draft_fwd_m: float | None = None


class IndifferentPoints(Struct, frozen=True):
    """Where a small load leaves one draft unchanged, in m forward of the aft perpendicular.

    Attributes:
        aft_draft_unchanged_x_m: A load here does not change the aft draft.
        fwd_draft_unchanged_x_m: A load here does not change the forward draft.
    """

    aft_draft_unchanged_x_m: float | None
    fwd_draft_unchanged_x_m: float | None


class Lever(Struct, frozen=True):
    """One point of the GZ curve.

    Attributes:
        heel_deg: Heel toward `Stability.gz_side`, degrees.
        gz_m: Righting lever, m.
        kn_m: Lever of the cross curves, measured from the keel, m.
    """

    heel_deg: float
    gz_m: float
    kn_m: float


class Stability(Struct, frozen=True, kw_only=True):
    """Intact stability. An angle or lever that the ship's data cannot give is None.

    Attributes:
        gm_solid_m: GM without free surface correction, m.
        gm_m: GM corrected for free surface, m.
        kg_corrected_m: KG corrected for free surface, m.
        free_surface_correction_m: Virtual rise of G from free surfaces, m.
        roll_period_s: Estimated natural period of roll, s.
        gz: The GZ curve.
        gz_side: The side that the curve heels to: `starboard` or `port`.
        max_gz_m: Greatest righting lever, m.
        max_gz_heel_deg: Heel at that lever, degrees.
        max_gz_at_table_end: True if GZ still rises where the table ends. The true maximum is then higher.
        vanishing_heel_deg: Angle of vanishing stability, degrees.
        flooding_heel_deg: Angle of flooding, degrees.
        deck_edge_heel_deg: Angle at which the deck edge is immersed, degrees.
    """

    gm_solid_m: float
    gm_m: float
    kg_corrected_m: float
    free_surface_correction_m: float
    roll_period_s: float | None = None
    gz: tuple[Lever, ...] = ()
    gz_side: Literal["starboard", "port"] | None = None
    max_gz_m: float | None = None
    max_gz_heel_deg: float | None = None
    max_gz_at_table_end: bool = False
    vanishing_heel_deg: float | None = None
    flooding_heel_deg: float | None = None
    deck_edge_heel_deg: float | None = None


class Righting(Struct, frozen=True):
    """The GZ curves that the rules check."""

    curve: GzCurve | None  # toward the side of the list
    other_side: GzCurve | None = None  # only if it could be worse, as with openings on one side
    missing: str | None = None  # why criteria on the curve cannot be evaluated
    waterlines: tuple[tuple[float, float, float], ...] = ()  # from a hull: heel to starboard, draft amidships, trim
    notes: tuple[str, ...] = ()


class Result(Struct, frozen=True, kw_only=True, dict=True):
    """The figures and checks of one loading condition. Attributes have the names of the JSON result.

    Attributes:
        ship: The ship's name.
        condition: The condition that was calculated. The JSON holds only `condition.name`.
        details: Those of the keys `port`, `voyage`, `date` and `prepared_by` that the condition gives.
        status: `pass`, `fail`, or `incomplete` if nothing fails but a check could not be made.
        warnings: Things to look at. They do not change the status.
        not_assessed: Subjects that were not judged.
        notes: How figures were reached.
        water_density_t_m3: Density of the water, t/m3.
        at: Which limits apply: `sea` or `harbour`.
        zone: The load line zone.
        items: The lightship and each load.
        totals: Their sum.
        holds: What is in each hold that has cargo.
        hydrostatics: Hydrostatic values at the waterline.
        floating: Drafts, trim and heel.
        indifferent_points: Where a load leaves one draft unchanged.
        stability: GM and the GZ curve.
        weather: The working of the weather criterion, or None.
        form_factor: A container ship's form factor, or None.
        grain: The working of the grain criteria, or None.
        damage: The verdict of the damage rule and its governing case, or None.
        load_line: The permitted draft and the deadweight to go, or None.
        to_go: The load that reaches the nearest load line or draft limit, on arrival too. None without any.
        kg_limit: How high G may be. This is a search, which runs when it is first read.
        arrival: The result on arrival, or None. Its checks are also in `checks`.
        strength: Shear force and bending moment, or None.
        strength_missing: Why `strength` is None.
        containers: The totals and faults of the container stow, or None.
        measured_tanks: Tanks that are given by sounding, or as oil at a temperature.
        draft_survey: The comparison with observed drafts, or None.
        checks: Every check, passed or not.
        imo: The ship's IMO number, or None.
        model: True for a model, false for a real ship.
        fingerprint: A short code that changes when the ship's data changes.
        seal: `intact` or `broken`. None if the ship's data is not sealed.
    """

    condition: Condition
    items: tuple[Item, ...]
    totals: Totals
    hydrostatics: Hydrostatics
    floating: Floating
    upright: Floating | None = None  # the drafts that the rules used, when `floating` holds the heeled drafts
    indifferent_points: IndifferentPoints
    stability: Stability
    righting: Righting
    strength: Strength | None = None
    strength_missing: str | None = None
    containers: StowTotals | None = None
    measured_tanks: tuple[TankFigures, ...] = ()
    observation: Observation | None = None
    weather: Weather | None = None
    grain: Grain | None = None
    form_factor: FormFactor | None = None
    damage: DamageSummary | None = None
    arrival: "Result | None" = None
    passage: "tuple[Result, ...]" = ()  # the stages between departure and arrival that were calculated
    checks: tuple[Check, ...] = ()
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    not_assessed: tuple[str, ...] = ()
    # Run on first use, so that `check` and the searches do not pay for figures that they never read.
    find_load_line: "Callable[[Result], LoadLine | None]"
    find_to_go: "Callable[[Result], ToGo | None]"
    find_kg_limit: "Callable[[Result], KgLimit]"
    find_holds: "Callable[[Result], tuple[HoldContents, ...]] | None" = None

    # The names that the JSON result uses.
    ship = property(attrgetter("condition.ship.name"))
    water_density_t_m3 = property(attrgetter("condition.water_density"))
    details = property(attrgetter("condition.details"))
    at = property(attrgetter("condition.at"))
    zone = property(attrgetter("condition.zone"))
    draft_survey = property(attrgetter("observation"))
    imo = property(attrgetter("condition.ship.imo"))
    model = property(attrgetter("condition.ship.is_model"))
    fingerprint = property(attrgetter("condition.ship.fingerprint"))
    seal = property(attrgetter("condition.ship.seal_state"))

    @cached_property
    def load_line(self) -> LoadLine | None:
        return self.find_load_line(self)

    @cached_property
    def holds(self) -> tuple[HoldContents, ...]:
        return self.find_holds(self) if self.find_holds else ()

    @cached_property
    def to_go(self) -> ToGo | None:
        return self.find_to_go(self)

    @cached_property
    def kg_limit(self) -> KgLimit:
        return self.find_kg_limit(self)

    @property
    def status(self) -> Status:
        return overall_status(self.checks)

    def to_frame(self, table: str = "items") -> "pandas.DataFrame":
        """Return one table of the result as a pandas data frame.

        Args:
            table: `items`, `groups`, `gz`, `checks` or `strength`.

        Returns:
            A frame whose columns are the JSON result's keys. It is empty if the table was not calculated.

        Raises:
            ValueError: There is no table of that name.
        """
        import pandas

        tables: dict[str, tuple[type[Struct], Sequence[Struct]]] = {
            "items": (Item, self.items),
            "groups": (GroupTotal, self.totals.groups),
            "gz": (Lever, self.stability.gz),
            "checks": (Check, self.checks),
            "strength": (Station, self.strength.stations if self.strength else ()),
        }
        if table not in tables:
            raise ValueError(f'no table "{table}"; choose {", ".join(list(tables)[:-1])} or strength')
        kind, rows = tables[table]
        return pandas.DataFrame([astuple(row) for row in rows], columns=list(kind.__struct_fields__))
