"""A midship section: positions in metres (y from the centreline, z above the baseline), scantlings in mm."""

from typing import Literal

from msgspec import Struct, field

from loadcalc.model.checks import Check, Status, overall_status

Point = tuple[float, float]
Facing = Literal["up", "down", "inboard", "outboard"]


class Profile(Struct, frozen=True):
    """A stiffener's cross-section, in mm. `height` is overall, flange included."""

    shape: Literal["bulb", "flat", "angle", "tee"]
    height: float
    web_thickness: float
    flange_width: float = 0.0
    flange_thickness: float = 0.0


class Plate(Struct, frozen=True):
    """A strake along its mid-thickness line: straight, or the shorter arc about `centre`."""

    name: str
    start: Point
    end: Point
    thickness: float
    corrosion: float = 0.0
    centre: Point | None = None


class Stiffener(Struct, frozen=True):
    name: str
    root: Point  # on the mid-thickness line of its plate
    direction: Point  # unit vector along the web
    profile: Profile
    corrosion: float = 0.0
    stand_off: float = 0.0  # mm from `root` to the foot of the web: half the plate's thickness


class StiffenerRun(Struct, frozen=True):
    """Evenly spaced stiffeners between two supports."""

    name: str
    length: float = field(name="length_m")
    spacing: float = field(name="spacing_m")
    count: int
    end_gap: float = field(name="end_gap_m")


class Panel(Struct, frozen=True, kw_only=True):
    """How a stretch of plating is built. Each list is used in order, and its last entry repeats."""

    thicknesses: tuple[float, ...]  # one a strake
    strake_widths: tuple[float, ...] = ()  # none: a single strake
    profiles: tuple[Profile, ...] = ()  # one a stiffener; none: unstiffened
    spacings: tuple[float | None, ...] = (None,)  # one a run; None: chosen automatically
    corrosion: float = 0.0


class DoubleHull(Struct, frozen=True, kw_only=True):
    """The dimensions from which a half section is laid out."""

    breadth: float
    depth: float
    double_bottom: float
    double_side: float = 0.0
    hopper: Point | None = None  # its foot's distance from the side, and its top's height
    bilge_radius: float = 0.0
    camber: float = 0.0  # rise of a straight deck from side to centreline
    girders: tuple[float, ...] = ()
    stringers: tuple[float, ...] = ()
    centre_bulkhead: bool = False
    panels: dict[str, Panel]


class DesignBasis(Struct, frozen=True, kw_only=True):
    """What the class rules need to know beyond the steel itself."""

    length: float
    block_coefficient: float | None = None
    material_factor: float = 1.0  # k
    keel_corrosion_addition: float = 1.0  # mm


class Section(Struct, frozen=True, kw_only=True):
    name: str = ""
    symmetric: bool = False  # the starboard half is given; what lies on the centreline counts once
    plates: tuple[Plate, ...]
    stiffeners: tuple[Stiffener, ...] = ()
    runs: tuple[StiffenerRun, ...] = ()
    depth: float | None = None  # the deck at side; None: found from the plates
    design: DesignBasis | None = None


class Element(Struct, frozen=True, kw_only=True):
    """One row of the element table. Area and inertia are those of one piece, in m2 and m4."""

    name: str
    kind: Literal["plate", "stiffener"]
    size: str = field(name="size_mm")
    count: int
    area: float = field(name="area_m2")
    z: float = field(name="z_m")
    own_inertia: float = field(name="own_inertia_m4")

    @property
    def terms_cm2(self) -> tuple[float, float, float, float]:
        """a, a z, a z2 and i of all its pieces, in cm2 and metres, as designers tabulate them."""
        area = self.count * self.area * 1e4
        return area, area * self.z, area * self.z**2, self.count * self.own_inertia * 1e4


class SectionProperties(Struct, frozen=True, kw_only=True):
    """The whole section, bending about its horizontal neutral axis."""

    area: float
    neutral_axis: float
    inertia: float
    breadth: float
    deck_height: float
    keel_height: float
    modulus_deck: float
    modulus_keel: float
    steel_mass: float  # t/m, longitudinal material only


class HullGirderLoads(Struct, frozen=True):
    """Magnitudes: bending moments in t.m and shear force in t."""

    hog: float = field(name="hog_tm")
    sag: float = field(name="sag_tm")
    shear: float | None = field(name="shear_t")


class DesignLoads(Struct, frozen=True, kw_only=True):
    """Amidships, by the class rules."""

    wave_coefficient: float
    capacity: HullGirderLoads  # still water and wave together
    wave: HullGirderLoads
    at_sea: HullGirderLoads  # permissible in still water
    in_harbour: HullGirderLoads
    shear_plate: str | None  # the plate that limits the shear force


class SectionResult(Struct, frozen=True, kw_only=True):
    section: Section
    elements: tuple[Element, ...]
    properties: SectionProperties
    as_built: SectionProperties | None  # when there is a corrosion deduction
    loads: DesignLoads | None
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]

    @property
    def status(self) -> Status:
        return overall_status(self.checks)
