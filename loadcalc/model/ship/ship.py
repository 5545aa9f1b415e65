"""A ship's fixed data."""

from pathlib import Path
from typing import TYPE_CHECKING, Literal

from msgspec import Struct

from loadcalc.model.axes import Axes
from loadcalc.model.limits import Limits
from loadcalc.model.rule_book import GENERAL
from loadcalc.model.ship.angles import AngleTable
from loadcalc.model.ship.booklet import CrossCurves, HydrostaticTables
from loadcalc.model.ship.compartments import Hold, SpaceFault, Tank
from loadcalc.model.ship.free_surface import FreeSurface
from loadcalc.model.ship.geometry import Geometry
from loadcalc.model.ship.marks import Marks
from loadcalc.model.ship.rule_data import RuleData
from loadcalc.model.ship.seal import Seal
from loadcalc.model.ship.shifting import ShiftingMoments
from loadcalc.model.ship.strength import StrengthData
from loadcalc.model.ship.subdivision import Subdivision
from loadcalc.model.ship.weight import Weight

if TYPE_CHECKING:
    from loadcalc.model.ship.slots import Slots

SEA_WATER = 1.025
ShipType = Literal[
    "oil-tanker",
    "chemical-tanker",
    "gas-carrier",
    "bulk-carrier",
    "container-ship",
    "general-cargo",
    "ro-ro",
    "passenger",
    "barge",
    "other",
]


class Particulars(Struct, frozen=True, kw_only=True):
    lbp: float
    loa: float | None = None
    load_line_length: float | None = None
    breadth: float | None = None
    depth: float | None = None
    summer_draft: float | None = None  # moulded
    keel_thickness: float = 0.0
    bilge_keel_area: float | None = None
    sharp_bilge: bool = False


class Ship(Struct, frozen=True, kw_only=True):
    name: str
    imo: str | None = None
    is_model: bool = False
    type: ShipType = "other"
    particulars: Particulars
    axes: Axes
    lightship_mass: float | None = None
    usual_constant: float | None = None
    lightship: Weight | None = None  # known when its centre is given too
    hydrostatics: HydrostaticTables | None = None
    deadweight_scale: HydrostaticTables | None = None  # with no lightship, it serves only a draft survey
    cross_curves: CrossCurves | None = None
    hull: Geometry | None = None  # in place of the two above
    recovered_hull: Geometry | None = None  # fitted to those tables; never her real lines, so never `hull`
    tanks: dict[str, Tank] = {}
    holds: dict[str, Hold] = {}
    space_faults: tuple[SpaceFault, ...] = ()
    subdivision: Subdivision = Subdivision()
    slots: "Slots | None" = None
    marks: Marks | None = None
    flooding_angle: float | AngleTable | None = None
    deck_edge_angle: float | AngleTable | None = None
    shifting_moments: dict[str, ShiftingMoments] = {}  # by tank
    free_surface: FreeSurface = FreeSurface()
    strength: StrengthData = StrengthData()
    rules: tuple[str, ...] = (GENERAL,)
    alternative_rules: tuple[str, ...] = ()
    limits: Limits = Limits()
    rule_data: RuleData = RuleData()
    file: str = ""  # where she is described, as messages name it
    sources: tuple[Path, ...] = ()  # every file that was read for her
    fingerprint: str = ""
    seal: Seal | None = None
    needs_seal: bool = False
    is_example: bool = False  # she was read from the examples that come with loadcalc
    warnings: tuple[str, ...] = ()

    @property
    def seal_state(self) -> Literal["intact", "broken"] | None:
        return None if self.seal is None else "broken" if self.seal.broken else "intact"
