"""The report of a midship section."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import asdict

from loadcalc.model.checks import Check, Status
from loadcalc.model.section import (
    DesignLoads,
    Element,
    HullGirderLoads,
    Section,
    SectionProperties,
    SectionResult,
    StiffenerRun,
)
from loadcalc.reports.check_blocks import checks_table, trouble_blocks, verdict
from loadcalc.reports.document import Block, Column, Document, Drawing, Fact, Facts, Point, Row, Shape, Table
from loadcalc.section.geometry import trace
from loadcalc.section.properties import STEEL_DENSITY, copies
from loadcalc.section.requirements import BENDING_STRESS, SHEAR_STRESS


class PropertiesData(Struct, frozen=True, kw_only=True):
    area_m2: float
    neutral_axis_m: float
    inertia_m4: float
    modulus_deck_m3: float
    modulus_keel_m3: float
    steel_mass_t_m: float
    breadth_m: float
    depth_m: float


class _NamedProperties(PropertiesData, frozen=True):
    # These are not keyword-only, so they come first in the JSON.
    name: str
    status: Status | None
    warnings: Sequence[str]


class SectionData(_NamedProperties, frozen=True, kw_only=True):
    """The JSON of `loadcalc section`."""

    as_built: PropertiesData | None
    wave: HullGirderLoads | None
    permissible_sea: HullGirderLoads | None
    permissible_harbour: HullGirderLoads | None
    checks: Sequence[Check]
    stiffener_runs: Sequence[StiffenerRun]
    elements: Sequence[Element]


def section_document(result: SectionResult, file_warnings: Sequence[str] = ()) -> Document:
    warnings = (*file_warnings, *result.warnings)
    section = result.section
    blocks: list[Block] = [
        *_property_blocks(result),
        *trouble_blocks(result.checks, warnings),
        *([checks_table(result.checks)] if result.checks else []),
        *([_loads_table(result.loads, section)] if result.loads else []),
        section_drawing(section, result.properties),
        *([_runs_table(section)] if section.runs else []),
        _element_table(result),
    ]
    return Document(
        title="Midship section",
        subject=section.name,
        status=result.status if result.checks else None,
        verdict=verdict(result.checks) if result.checks else "",
        blocks=blocks,
        data=_data(result, warnings),
        warned=bool(warnings),
        signatures=("Prepared by", "Checked by"),
    )


def _data(result: SectionResult, warnings: Sequence[str]) -> SectionData:
    loads = result.loads
    return SectionData(
        name=result.section.name,
        status=result.status if result.checks else None,
        warnings=warnings,
        **asdict(_property_data(result.properties)),
        as_built=_property_data(result.as_built) if result.as_built else None,
        wave=loads.wave if loads else None,
        permissible_sea=loads.at_sea if loads else None,
        permissible_harbour=loads.in_harbour if loads else None,
        checks=result.checks,
        stiffener_runs=result.section.runs,
        elements=result.elements,
    )


def _property_data(properties: SectionProperties) -> PropertiesData:
    return PropertiesData(
        area_m2=properties.area,
        neutral_axis_m=properties.neutral_axis,
        inertia_m4=properties.inertia,
        modulus_deck_m3=properties.modulus_deck,
        modulus_keel_m3=properties.modulus_keel,
        steel_mass_t_m=properties.steel_mass,
        breadth_m=properties.breadth,
        depth_m=properties.deck_height,
    )


def _property_blocks(result: SectionResult) -> list[Block]:
    if result.as_built is None:
        return [_property_facts(None, result.properties)]
    return [
        _property_facts("Less the corrosion deduction", result.properties),
        _property_facts("As built", result.as_built),
    ]


def _property_facts(title: str | None, properties: SectionProperties) -> Facts:
    to_keel = f"I / (h - {properties.keel_height:.3f})" if properties.keel_height else "I / h"
    facts = [
        Fact("Area", properties.area, "m2", 4, "A = sum(a)"),
        Fact("Neutral axis", properties.neutral_axis, "m", 3, "h = sum(a z) / A"),
        Fact("Inertia", properties.inertia, "m4", 3, "I = sum(a z2) + sum(i) - A h2"),
        Fact("Modulus at deck", properties.modulus_deck, "m3", 3, f"I / ({properties.deck_height:.3f} - h)"),
        Fact("Modulus at keel", properties.modulus_keel, "m3", 3, to_keel),
        Fact("Steel mass", properties.steel_mass, "t/m", 2, f"{STEEL_DENSITY} A, without transverse members"),
    ]
    return Facts(title, facts)


def _loads_table(loads: DesignLoads, section: Section) -> Table:
    named = {
        "The section can bear": loads.capacity,
        "Waves take": loads.wave,
        "Permissible at sea": loads.at_sea,
        "Permissible in harbour": loads.in_harbour,
    }
    factor = section.design.material_factor if section.design else 1.0
    shear = f" Shear is limited by {loads.shear_plate}." if loads.shear_plate else ""
    notes = [
        f"By IACS UR S11, with C = {loads.wave_coefficient:.3f} and k = {factor:g}: {BENDING_STRESS / factor:.1f} "
        f"N/mm2 in bending and {SHEAR_STRESS / factor:.1f} in shear.{shear} In harbour half of the wave "
        "load is assumed. Buckling and fatigue are not assessed, so a ship's approved limits may be lower."
    ]
    return Table(
        "Still-water limits amidships",
        [Column("Load"), Column("Hog", "t.m", 0), Column("Sag", "t.m", 0), Column("Shear", "t", 0)],
        [Row([label, each.hog, each.sag, each.shear]) for label, each in named.items()],
        notes,
    )


def section_drawing(section: Section, properties: SectionProperties) -> Drawing:
    def both_sides(points: Sequence[Point], role: str, count: int) -> list[Shape]:
        return [Shape([(side * y, z) for y, z in points], role) for side in (1, -1)[:count]]

    shapes = []
    for plate in section.plates:
        points = trace(plate)
        shapes += both_sides(points, "plate", copies(section, *points))
    for each in section.stiffeners:
        height = (each.stand_off + each.profile.height) / 1000
        tip = (each.root[0] + height * each.direction[0], each.root[1] + height * each.direction[1])
        shapes += both_sides([each.root, tip], "stiffener", copies(section, each.root))
    ys = [y for shape in shapes for y, _ in shape.points]
    axis = Shape(
        [(min(ys), properties.neutral_axis), (max(ys), properties.neutral_axis)], "guide", label="neutral axis"
    )
    caption = (
        f"Breadth {properties.breadth:.3f} m, deck at {properties.deck_height:.3f} m; "
        f"the neutral axis is dotted, at {properties.neutral_axis:.3f} m."
    )
    return Drawing("Section", [axis, *shapes], caption)


def _runs_table(section: Section) -> Table:
    columns = [
        Column("Run"),
        Column("Length", "m", 3),
        Column("Spacing", "m", 3),
        Column("Stiffeners", decimals=0),
        Column("End gap", "m", 3),
    ]
    rows = [Row([run.name, run.length, run.spacing, run.count, run.end_gap]) for run in section.runs]
    return Table("Stiffener spacing", columns, rows)


def _element_table(result: SectionResult) -> Table:
    columns = [
        Column("Element"),
        Column("Size", "mm"),
        Column("a", "cm2", 1),
        Column("z", "m", 3),
        Column("a z", "cm2.m", 0),
        Column("a z2", "cm2.m2", 0),
        Column("i", "cm2.m2", 1),
    ]
    rows, sums = [], [0.0] * 4
    for each in result.elements:
        figures = each.terms_cm2
        sums = [total + value for total, value in zip(sums, figures, strict=True)]
        rows.append(Row([each.name, each.size, figures[0], each.z, *figures[1:]]))
    total = Row(["Whole section", "", sums[0], result.properties.neutral_axis, *sums[1:]], "strong")
    notes = ["i is an element's inertia about its own centre."]
    if result.section.symmetric:
        notes.append("A row off the centreline holds both its port and its starboard piece.")
    if result.as_built:
        notes.append("Sizes are as built; the figures are less the corrosion deduction.")
    return Table("Elements", columns, [*rows, total], notes)
