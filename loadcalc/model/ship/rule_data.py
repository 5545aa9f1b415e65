"""What only the rules need to know of a ship and of her voyage."""

from typing import Literal

from msgspec import Struct

from loadcalc.model.curve import Curve
from loadcalc.model.limits import Limits

WIND_PRESSURE = 504.0  # Pa: IS Code A 2.3.2

Channel = Literal["open", "confined"]
GrainStow = Literal["filled", "filled-untrimmed", "partly-filled", "secured", "not-grain"]


class Point(Struct, frozen=True):
    """A place in the ship's profile."""

    x: float
    z: float


class SideArea(Struct, frozen=True):
    """An area as seen from abeam, and the height of its centre above the baseline."""

    area: float
    z: float


class Windage(Struct, frozen=True, kw_only=True):
    """The ship's side without deck cargo: by moulded draft amidships, or as a closed outline."""

    area: Curve | None = None
    z: Curve | None = None
    underwater_z: Curve | None = None
    profile: tuple[Point, ...] = ()
    pressure: float = WIND_PRESSURE


class Coamings(Struct, frozen=True, kw_only=True):
    """The hatch coamings within a quarter of the length either side of midship."""

    length: float
    breadth: float
    height: float
    half_draft_breadth: float | None = None


class Propeller(Struct, frozen=True, kw_only=True):
    diameter: float
    shaft_height: float
    x: float = 0.0


class Bridge(Struct, frozen=True, kw_only=True):
    eye: Point
    bow: Point
    obstructions: tuple[Point, ...] = ()


class OpenDecks(Struct, frozen=True, kw_only=True):
    """The weather decks and gangways, on which ice settles."""

    area: float
    lcg: float
    vcg: float


class LimitTable(Struct, frozen=True):
    """A booklet's limits for one trim."""

    trim: float
    max_kg: Curve | None
    min_gm: Curve | None


class LimitCurve(Struct, frozen=True, kw_only=True):
    entered_by: Literal["draft", "displacement"]  # moulded amidships, or in sea water
    tables: tuple[LimitTable, ...]  # by rising trim; a single one holds at any trim


class GrainData(Struct, frozen=True, kw_only=True):
    moments: dict[str, Curve] = {}  # of each hold when partly filled, by the volume of grain
    permissible_moments: dict[float, Curve] = {}  # t.m by corrected KG, for each rising displacement in sea water
    factors_included: bool = False
    built_before_1994: bool = False


class RuleData(Struct, frozen=True, kw_only=True):
    windage: Windage | None = None
    coamings: Coamings | None = None
    propeller: Propeller | None = None
    masthead: Point | None = None
    bridge: Bridge | None = None
    open_decks: OpenDecks | None = None
    limit_curve: LimitCurve | None = None
    grain: GrainData = GrainData()
    timber_draft: float | None = None


class Voyage(Struct, frozen=True, kw_only=True):
    windage: tuple[SideArea, ...] = ()  # of deck cargo
    obstructions: tuple[Point, ...] = ()
    grain: dict[str, GrainStow] = {}
    icing: float = 0.0  # as a multiple of the standard allowance
    water_depth: float | None = None
    speed: float = 0.0  # knots
    channel: Channel = "confined"
    lacks_timber: bool = False  # `is-timber` is asked for, but no timber was found on deck


class Arrival(Struct, frozen=True, kw_only=True):
    """How the end of the voyage differs from its start."""

    remaining: float  # percent of the consumables' departure mass
    water_density: float | None = None
    zone: Literal["summer", "winter", "tropical", "winter-north-atlantic"] | None = None
    limits: Limits | None = None  # only those that are stated for the arrival
