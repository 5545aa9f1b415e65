"""A section's properties, and how they stand against the class rules."""

from collections.abc import Iterator

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.section import DesignBasis, DesignLoads, Section, SectionProperties, SectionResult
from loadcalc.section import requirements
from loadcalc.section.properties import element_table, keel_plate, section_properties
from loadcalc.section.shear_flow import greatest_shear_stress

_KEEL_WIDTH = Criterion("section.keel-width", "Keel plate width", "DNV keel plate", "mm")
_KEEL_THICKNESS = Criterion("section.keel-thickness", "Keel plate thickness", "DNV keel plate", "mm")
_DECK_MODULUS = Criterion("section.modulus-deck", "Modulus at deck", "IACS UR S7", "m3")
_KEEL_MODULUS = Criterion("section.modulus-keel", "Modulus at keel", "IACS UR S7", "m3")
_INERTIA = Criterion("section.inertia", "Inertia", "IACS UR S11", "m4")
_MAX_CAMBER = 0.05  # of the breadth


def assess(section: Section) -> SectionResult:
    properties = section_properties(section)
    corroded = any(plate.corrosion for plate in section.plates) or any(each.corrosion for each in section.stiffeners)
    design = section.design
    loads = design_loads(section, properties)
    return SectionResult(
        section=section,
        elements=tuple(element_table(section)),
        properties=properties,
        as_built=section_properties(section, corroded=False) if corroded else None,
        loads=loads,
        checks=(*_keel_checks(section, design), *_girder_checks(properties, design)) if design else (),
        warnings=tuple(_warnings(section, properties, loads)),
    )


def design_loads(section: Section, properties: SectionProperties, position: float = 0.5) -> DesignLoads | None:
    """For this section at `position` x/L from aft; None where the rules' formulas cannot be used."""
    design = section.design
    if design is None or design.block_coefficient is None or _length_out_of_range(design):
        return None
    stress, plate = greatest_shear_stress(section, properties) or (None, None)
    capacity = requirements.capacity(properties, design.material_factor, stress)
    wave = requirements.wave_loads(design.length, properties.breadth, design.block_coefficient, position)
    return DesignLoads(
        wave_coefficient=requirements.wave_coefficient(design.length),
        capacity=capacity,
        wave=wave,
        at_sea=requirements.still_water_limits(capacity, wave),
        in_harbour=requirements.still_water_limits(capacity, wave, requirements.HARBOUR_WAVE_SHARE),
        shear_plate=plate.name if plate else None,
    )


def _length_out_of_range(design: DesignBasis) -> str | None:
    if requirements.SHORTEST <= design.length <= requirements.LONGEST:
        return None
    return f"the formula holds for lengths of {requirements.SHORTEST:g} to {requirements.LONGEST:g} m"


def _keel_checks(section: Section, design: DesignBasis) -> list[Check]:
    """As built, since the required thickness has its own corrosion addition."""
    width = requirements.keel_plate_width(design.length)
    thickness = requirements.keel_plate_thickness(design.length, design.material_factor, design.keel_corrosion_addition)
    if (keel := keel_plate(section)) is None:
        reason = "no bottom plate reaches the centreline"
        return [_KEEL_WIDTH.not_checked(reason, width), _KEEL_THICKNESS.not_checked(reason, thickness)]
    across = f"{keel[0].name}, on both sides of the centreline" if section.symmetric else keel[0].name
    return [_KEEL_WIDTH.at_least(width, 1000 * keel[1], across), _KEEL_THICKNESS.at_least(thickness, keel[0].thickness)]


def _girder_checks(properties: SectionProperties, design: DesignBasis) -> list[Check]:
    reason = _length_out_of_range(design)
    if reason or design.block_coefficient is None:
        reason = reason or "needs block_coefficient under design"
        return [criterion.not_checked(reason) for criterion in (_DECK_MODULUS, _KEEL_MODULUS, _INERTIA)]
    hull = (design.length, properties.breadth, design.block_coefficient)
    modulus = requirements.least_modulus(*hull, design.material_factor)
    return [
        _DECK_MODULUS.at_least(modulus, properties.modulus_deck),
        _KEEL_MODULUS.at_least(modulus, properties.modulus_keel),
        _INERTIA.at_least(requirements.least_inertia(*hull), properties.inertia),
    ]


def _warnings(section: Section, properties: SectionProperties, loads: DesignLoads | None) -> Iterator[str]:
    top = max(z for plate in section.plates for _, z in (plate.start, plate.end))
    if top - properties.deck_height > _MAX_CAMBER * properties.breadth:
        yield (
            f"plating reaches {top:g} m, well above the deck at side ({properties.deck_height:g} m), and is stressed "
            f"more than the deck; for the modulus up there, write depth: {top:g}"
        )
    if loads and loads.shear_plate is None:
        yield "the plates are not all joined, so no permissible shear force is found; make each end meet a plate"
