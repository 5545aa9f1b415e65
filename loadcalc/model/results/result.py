"""What a calculation finds. Field names are the keys of the JSON result."""

from collections.abc import Callable, Sequence
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Literal

from msgspec import Struct
from msgspec.structs import astuple

from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.measurement import TankFigures
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.observation import Observation
from loadcalc.model.results.rule_results import FormFactor, Grain, KgLimit, LoadLine, Weather
from loadcalc.model.ship.strength import Station, Strength

if TYPE_CHECKING:
    import pandas


class Item(Struct, frozen=True, kw_only=True):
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
    section_masses_t: tuple[float, ...] = ()  # of heaped cargo, in equal lengths from `aft_m` to `fore_m`


class GroupTotal(Struct, frozen=True):
    group: str
    mass_t: float
    lcg_m: float | None
    tcg_m: float | None
    vcg_m: float | None
    fsm_tm: float


class Totals(Struct, frozen=True, kw_only=True):
    displacement_t: float
    deadweight_t: float
    cargo_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    fsm_tm: float
    teu: float | None = None
    groups: tuple[GroupTotal, ...] = ()

    @property
    def kg_corrected_m(self) -> float:
        return self.vcg_m + self.fsm_tm / self.displacement_t


class Hydrostatics(Struct, frozen=True, kw_only=True):
    """At one waterline, with masses for the water she floats in."""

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
    draft_aft_m: float
    draft_mid_m: float
    draft_fwd_m: float
    trim_m: float
    heel_deg: float | None  # None when no angle of equilibrium is found
    extreme_draft_aft_m: float
    extreme_draft_mid_m: float
    extreme_draft_fwd_m: float
    mark_draft_aft_m: float | None = None
    mark_draft_mid_m: float | None = None
    mark_draft_fwd_m: float | None = None


class IndifferentPoints(Struct, frozen=True):
    aft_draft_unchanged_x_m: float | None
    fwd_draft_unchanged_x_m: float | None


class Lever(Struct, frozen=True):
    heel_deg: float
    gz_m: float
    kn_m: float


class Stability(Struct, frozen=True, kw_only=True):
    gm_solid_m: float
    gm_m: float
    kg_corrected_m: float
    free_surface_correction_m: float
    roll_period_s: float | None = None
    gz: tuple[Lever, ...] = ()
    gz_side: Literal["starboard", "port"] | None = None
    max_gz_m: float | None = None
    max_gz_heel_deg: float | None = None
    max_gz_at_table_end: bool = False  # so that the two figures above are "at least"
    vanishing_heel_deg: float | None = None
    flooding_heel_deg: float | None = None
    deck_edge_heel_deg: float | None = None


class Righting(Struct, frozen=True):
    """The GZ curves that the rules judge."""

    curve: GzCurve | None  # toward the side of the list
    other_side: GzCurve | None = None  # only where it could be the worse, as with openings on one side
    missing: str | None = None  # why criteria on the curve cannot be evaluated
    waterlines: tuple[tuple[float, float, float], ...] = ()  # from a hull: heel to starboard, draft amidships, trim
    notes: tuple[str, ...] = ()


class Result(Struct, frozen=True, kw_only=True, dict=True):
    condition: Condition
    items: tuple[Item, ...]
    totals: Totals
    hydrostatics: Hydrostatics
    floating: Floating
    upright: Floating | None = None  # where `floating` is at her list, and the rules were judged on this
    indifferent_points: IndifferentPoints
    stability: Stability
    righting: Righting
    strength: Strength | None = None
    strength_missing: str | None = None  # why it is not computed
    measured_tanks: tuple[TankFigures, ...] = ()  # those given by sounding, or as oil at a temperature
    observation: Observation | None = None
    weather: Weather | None = None
    grain: Grain | None = None
    form_factor: FormFactor | None = None
    arrival: "Result | None" = None  # its checks are among `checks` too
    checks: tuple[Check, ...] = ()
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()  # how figures were reached; they never change an exit code
    not_assessed: tuple[str, ...] = ()
    # Run on first use, so that `check` and the searches do not pay for figures that they never read.
    find_load_line: "Callable[[Result], LoadLine | None]"
    find_kg_limit: "Callable[[Result], KgLimit]"

    # The names that the JSON result uses.
    ship = property(attrgetter("condition.ship.name"))
    water_density_t_m3 = property(attrgetter("condition.water_density"))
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
    def kg_limit(self) -> KgLimit:
        return self.find_kg_limit(self)

    @property
    def status(self) -> Status:
        return overall_status(self.checks)

    def to_frame(self, table: str = "items") -> "pandas.DataFrame":
        """One of the tables `items`, `groups`, `gz`, `checks` and `strength`, with the JSON result's keys."""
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
