"""The keys of ship.yaml that only the rules read."""

from __future__ import annotations

from typing import Annotated

from msgspec import Meta

from loadcalc.files.limits import LimitsSpec
from loadcalc.files.ship.free_surface import FreeSurfaceSpec
from loadcalc.files.spec import Spec, about
from loadcalc.files.table_spec import TableSpec
from loadcalc.files.values.quantities import Area, Draft, Length, PositiveLength, SignedLength, X
from loadcalc.model.ship.rule_data import WIND_PRESSURE

_Pressure = Annotated[float, Meta(ge=50, le=5000, extra={"units": {"pa": 1.0, "n/m2": 1.0, "kpa": 1000.0}})]
_Diameter = Annotated[float, Meta(gt=0, le=20, extra={"units": {"m": 1.0, "mm": 0.001}})]
_Corner = Annotated[list[X], Meta(min_length=2, max_length=2)]


class PointSpec(Spec):
    """A place in the ship's profile."""

    x: Annotated[X, about("Lengthwise position")]
    z: Annotated[Length, about("Height above the baseline, m")]


class WindageSpec(TableSpec):
    """The side that the wind acts on, without deck cargo: a table of draft, area and z, or a profile."""

    profile: Annotated[
        Annotated[list[_Corner], Meta(min_length=3)] | None,
        about("The outline of the whole side from the keel up, as [x, z] corners in order"),
    ] = None
    pressure: Annotated[_Pressure, about("Wind pressure, Pa; less only for approved restricted service")] = (
        WIND_PRESSURE
    )


class CoamingsSpec(Spec):
    """The hatch coamings within a quarter of the length either side of midship, for is-container."""

    length: Annotated[Length, about("Their lengths added together, m")]
    breadth: Annotated[Length, about("Their mean breadth, m")]
    height: Annotated[Length, about("Their mean height, m")]
    half_draft_breadth: Annotated[
        PositiveLength | None, about("The hull's breadth amidships at half the draft, m; default the moulded breadth")
    ] = None


class PropellerSpec(Spec):
    """The propeller, for its immersion."""

    diameter: Annotated[_Diameter, about("Diameter, m")]
    shaft_height: Annotated[SignedLength, about("Height of the shaft's centre above the baseline, m")]
    x: Annotated[X | None, about("Lengthwise position; default the aft perpendicular")] = None


class BridgeSpec(Spec):
    """The view ahead. With it, visibility is checked at sea."""

    eye: Annotated[PointSpec, about("The eye at the conning position")]
    bow: Annotated[PointSpec, about("The top of the stem or its bulwark")]
    obstructions: Annotated[list[PointSpec], about("The top forward edge of whatever else hides the sea")] = []


class OpenDecksSpec(Spec):
    """The weather decks and gangways, on which ice settles."""

    area: Annotated[Area, about("Their area in plan, m2")]
    lcg: Annotated[X, about("Lengthwise centre of that area")]
    vcg: Annotated[Length, about("Its height above the baseline, m")]


class GrainSpec(Spec):
    """What the grain loading manual adds to the list of holds."""

    moments: Annotated[TableSpec | None, about("Heeling moments of partly filled holds: hold, volume, moment")] = None
    permissible_moments: Annotated[
        TableSpec | None, about("Greatest permissible heeling moments: displacement, kg, moment")
    ] = None
    factors_included: Annotated[bool, about("Whether the moments already hold the factors 1.06 and 1.12")] = False
    built_before_1994: Annotated[bool, about("Such a ship's heel is not limited by her deck edge")] = False


class RuleKeysSpec(Spec, kw_only=True):
    """A ship's rules, and the data that only they need."""

    rules: Annotated[list[str] | None, about("The rules for every condition; default [is-general]")] = None
    alternative_rules: Annotated[list[str], about("What a condition may choose in place of is-general")] = []
    limits: LimitsSpec | None = None
    free_surface: FreeSurfaceSpec | None = None
    limit_curve: Annotated[
        TableSpec | None, about("The booklet's max_kg or min_gm by draft or displacement; turns on limit-curve")
    ] = None
    windage: WindageSpec | None = None
    coamings: CoamingsSpec | None = None
    grain: GrainSpec | None = None
    timber_draft: Annotated[Draft | None, about("Moulded summer timber draft, m, for conditions under is-timber")] = (
        None
    )
    open_decks: OpenDecksSpec | None = None
    propeller: PropellerSpec | None = None
    masthead: Annotated[PointSpec | None, about("The highest point, for air draft")] = None
    bridge: BridgeSpec | None = None
