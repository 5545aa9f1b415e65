"""The keys of ship.yaml."""

from typing import Annotated, Literal

from msgspec import Meta

from loadcalc.files.ship.booklet import CrossCurvesSpec, HydrostaticsSpec
from loadcalc.files.ship.marks import MarksSpec
from loadcalc.files.ship.mesh_spec import HullSpec
from loadcalc.files.ship.rule_spec import RuleKeysSpec
from loadcalc.files.spec import FORMAT, Format, Spec, about
from loadcalc.files.table_spec import AxesSpec, TableSpec
from loadcalc.files.values.quantities import Angle, Area, Draft, Length, Percent, PositiveLength, SignedMass, X, Y
from loadcalc.model.ship.ship import ShipType
from loadcalc.model.ship.subdivision import DamageStandard

_KeelThickness = Annotated[float, Meta(ge=0, le=1, extra={"units": {"m": 1.0, "mm": 0.001}})]
_LightshipMass = Annotated[float, Meta(gt=0, le=1e6, extra={"units": {"t": 1.0}})]


class ParticularsSpec(Spec):
    """The ship's main dimensions."""

    lbp: Annotated[PositiveLength, about("Length between perpendiculars, m")]
    loa: Annotated[PositiveLength | None, about("Length overall, m")] = None
    load_line_length: Annotated[
        PositiveLength | None, about("Length L of the Load Lines Convention and MARPOL, m; else from the hull, or lbp")
    ] = None
    breadth: Annotated[PositiveLength | None, about("Moulded breadth, m")] = None
    depth: Annotated[PositiveLength | None, about("Moulded depth, m")] = None
    summer_draft: Annotated[Draft | None, about("Moulded summer draft, m; turns on the load line")] = None
    keel_thickness: Annotated[_KeelThickness, about("Thickness of the keel plate, m")] = 0.0
    bilge_keel_area: Annotated[Area | None, about("Area of the bilge keels and any bar keel, m2")] = None
    sharp_bilge: Annotated[bool, about("Whether the bilge is a hard chine")] = False


class LightshipSpec(Spec):
    """The empty ship. A draft survey needs only her mass."""

    mass: Annotated[_LightshipMass, about("Mass, t")]
    lcg: Annotated[X | None, about("Lengthwise centre")] = None
    tcg: Annotated[Y, about("Transverse centre")] = 0.0
    vcg: Annotated[Length | None, about("Height of the centre above the baseline, m")] = None
    distribution: Annotated[
        Literal["standard"] | TableSpec | None,
        about("How the mass lies along the ship, for strength: a table, or `standard` for an approximation"),
    ] = None


class SectionFileSpec(Spec):
    """The ship's midship section, which turns on deck and keel stress and the estimate of hog or sag."""

    file: Annotated[str, about("A section file, from this file's folder")]


class SlotsSpec(TableSpec):
    """Where she carries containers: a table with one row for each stack."""

    vcg_percent: Annotated[Percent, about("Height of a box's centre, in percent of its own height")] = 50.0


class ShipSpec(RuleKeysSpec):
    """A ship's fixed data."""

    name: Annotated[str, about("The ship's name")]
    particulars: ParticularsSpec
    format: Format = FORMAT
    kind: Annotated[Literal["ship"], about("What this file is")] = "ship"
    imo: Annotated[str | None, about("IMO number")] = None
    model: Annotated[bool, about("True for a model, not a real ship; every report says so")] = False
    type: Annotated[ShipType, about("Her kind. With her size, it says which rules she needs")] = "other"
    sealed: Annotated[bool, about("True if she must have a seal: without one, no condition passes")] = False
    axes: AxesSpec | None = None
    frames: Annotated[TableSpec | None, about("Her frames; any position may then be written as `Fr 57+0.3`")] = None
    lightship: LightshipSpec | None = None
    hydrostatics: HydrostaticsSpec | None = None
    cross_curves: CrossCurvesSpec | None = None
    hull: HullSpec | None = None
    openings: Annotated[TableSpec | None, about("With a hull: where water gets in, as name, x, y, z, kind, space")] = (
        None
    )
    deck_line: Annotated[TableSpec | None, about("With a hull: the deck at side, as x, y, z")] = None
    tanks: Annotated[TableSpec | None, about("The list of tanks")] = None
    holds: Annotated[TableSpec | None, about("The list of holds")] = None
    spaces: Annotated[TableSpec | None, about("The list of dry spaces, for damage stability")] = None
    damage_cases: Annotated[
        dict[str, list[str]] | None, about("Names, each with the ids that it floods; else the cases are generated")
    ] = None
    damage_standard: Annotated[
        DamageStandard | None, about("Her ship type under her damage rule; default the most severe")
    ] = None
    slots: SlotsSpec | None = None
    marks: MarksSpec | None = None
    usual_constant: Annotated[SignedMass | None, about("What her draft surveys usually find, t; never loaded")] = None
    flooding_angle: Annotated[
        Angle | TableSpec | None,
        about("Heel at which an opening floods: degrees, or a table of draft, angle and perhaps trim"),
    ] = None
    deck_edge_angle: Annotated[
        Angle | TableSpec | None,
        about("Heel at which the deck edge dips: degrees, or a table of draft, angle and perhaps trim"),
    ] = None
    shifting_moments: Annotated[
        TableSpec | None, about("Tanks' moments of fluid transfer, m4, by volume and heel; GZ then uses them")
    ] = None
    bonjean: Annotated[TableSpec | None, about("Immersed area, m2, by moulded draft and station's x")] = None
    strength_limits: Annotated[TableSpec | None, about("Permissible shear, bending and torsion")] = None
    shear_corrections: Annotated[TableSpec | None, about("Bulkhead corrections to the shear force")] = None
    hold_mass_curves: Annotated[TableSpec | None, about("Greatest and least mass in holds, by draft")] = None
    section: SectionFileSpec | None = None
