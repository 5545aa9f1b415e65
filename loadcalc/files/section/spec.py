"""The keys of a section file."""

from typing import Annotated, Literal

from msgspec import Meta, field

from loadcalc.files.spec import FORMAT, Format, Spec, about
from loadcalc.files.values.quantities import METRES
from loadcalc.model.section import Facing

_METRES = {"units": METRES, "advice": "lengths are in metres, or write the unit: 2200 mm"}
_MILLIMETRES = {"units": {"mm": 1.0}, "advice": "thicknesses are in millimetres"}
_Size = Annotated[float, Meta(ge=0.1, le=150, extra=_METRES)]
_Distance = Annotated[float, Meta(ge=0, le=150, extra=_METRES)]
_Point = Annotated[list[Annotated[float, Meta(ge=-150, le=150, extra=_METRES)]], Meta(min_length=2, max_length=2)]
_Thickness = Annotated[float, Meta(ge=1, le=300, extra=_MILLIMETRES)]
_Corrosion = Annotated[float, Meta(ge=0, le=20, extra=_MILLIMETRES)]
_Spacing = Literal["auto"] | Annotated[float, Meta(ge=0.1, le=10, extra=_METRES)]
_SOME = Meta(min_length=1)
_OWN_CORROSION = about("Deduction from each thickness here, mm; default the section's")
_SIDE = about("The side of the plate that it stands on; default toward the middle of the section")
PROFILE_FORMS = "HP 160x8, FB 150x12, L 200x90x9x12 or T 400x150x11x16 (height, flange, web and flange thickness)"


class StiffeningSpec(Spec):
    """Evenly spaced stiffeners."""

    profile: Annotated[str | Annotated[list[str], _SOME], about(f"{PROFILE_FORMS}; or a list, one a stiffener")]
    spacing: Annotated[_Spacing | Annotated[list[_Spacing], _SOME], about("m, or auto; or a list, one a run")] = "auto"


class PlateStiffeningSpec(StiffeningSpec):
    """Stiffeners evenly spaced across a plate."""

    side: Annotated[Facing | None, _SIDE] = None


class PlateSpec(Spec):
    """A plate, along its mid-thickness line."""

    start: Annotated[_Point, about("One edge: [y, z], m")] = field(name="from")
    to: Annotated[_Point, about("The other edge")]
    thickness: Annotated[_Thickness, about("mm")]
    name: Annotated[str | None, about("Its name in the element table")] = None
    centre: Annotated[_Point | None, about("For a curved plate, the centre of its arc")] = None
    corrosion: Annotated[_Corrosion | None, _OWN_CORROSION] = None
    stiffeners: PlateStiffeningSpec | None = None


class StiffenerSpec(Spec):
    """One stiffener."""

    at: Annotated[_Point, about("Where it meets its plate: [y, z], m")]
    profile: Annotated[str, about(PROFILE_FORMS)]
    side: Annotated[Facing | None, _SIDE] = None
    name: Annotated[str | None, about("Its name in the element table")] = None
    corrosion: Annotated[_Corrosion | None, _OWN_CORROSION] = None


class PanelSpec(Spec):
    """How one part of a layout is plated. In each list the last entry repeats."""

    thickness: Annotated[_Thickness | Annotated[list[_Thickness], _SOME], about("mm; or a list, one a strake")]
    strake_width: Annotated[
        _Size | Annotated[list[_Size], _SOME] | None, about("Standard plate width, m; or a list. Default one strake")
    ] = None
    stiffeners: StiffeningSpec | None = None
    corrosion: Annotated[_Corrosion | None, _OWN_CORROSION] = None


class HopperSpec(Spec):
    """The sloping plate between inner bottom and inner side."""

    width: Annotated[_Size, about("From the side shell to its foot, m")]
    height: Annotated[_Size, about("From the baseline to its top, m")]


class LayoutSpec(Spec):
    """A double hull by its main dimensions."""

    breadth: Annotated[_Size, about("Moulded breadth, m")]
    depth: Annotated[_Size, about("Moulded depth at side, m")]
    double_bottom: Annotated[_Size, about("Height of the inner bottom, m")]
    panels: Annotated[dict[str, PanelSpec], about("The plating of each part, by its name")]
    double_side: Annotated[_Distance, about("Width of the double side, m; 0 for a single side")] = 0.0
    hopper: HopperSpec | None = None
    bilge_radius: Annotated[_Distance, about("m")] = 0.0
    camber: Annotated[_Distance | str, about("Rise of the deck to the centreline, m; or its slope, as 5%")] = 0.0
    girders: Annotated[list[_Distance], about("Their distances from the centreline, m")] = []
    stringers: Annotated[list[_Size], about("Their heights above the baseline, m")] = []
    centre_bulkhead: Annotated[bool, about("Whether a bulkhead runs from keel to deck on the centreline")] = False


class DesignSpec(Spec):
    """What the class rules need; giving it turns on the checks."""

    length: Annotated[Annotated[float, Meta(ge=5, le=600, extra=_METRES)], about("Rule length, m")]
    block_coefficient: Annotated[Annotated[float, Meta(ge=0.2, le=1)] | None, about("At the summer draft")] = None
    yield_stress: Annotated[float | None, about("Of the steel: 235 (default), 315, 355 or 390 N/mm2")] = None
    material_factor: Annotated[
        Annotated[float, Meta(ge=0.5, le=1, extra={"advice": "it is k, which is 1/f1"})] | None,
        about("k, in place of yield_stress"),
    ] = None
    keel_corrosion_addition: Annotated[_Corrosion, about("Added to the required keel thickness, mm")] = 1.0


class SectionSpec(Spec):
    """A midship section."""

    format: Format = FORMAT
    kind: Annotated[Literal["section"], about("What this file is")] = "section"
    name: Annotated[str, about("Its name in reports; default the file's")] = ""
    symmetric: Annotated[bool | None, about("True when half is given; the centreline's steel counts once")] = None
    layout: LayoutSpec | None = None
    plates: Annotated[list[PlateSpec], about("The plates, in place of a layout")] = []
    stiffeners: Annotated[list[StiffenerSpec], about("Stiffeners placed one by one")] = []
    depth: Annotated[_Size | None, about("Where the deck modulus is taken, m; default the deck at side")] = None
    corrosion: Annotated[_Corrosion, about("Deduction from every thickness, mm")] = 0.0
    design: DesignSpec | None = None
