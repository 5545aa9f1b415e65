"""Reads what a ship's description says of her strength."""

from loadcalc.files.ship.spec import SectionFileSpec, ShipSpec
from loadcalc.files.ship.strength.bonjean import read_bonjean, warn_of_lost_ends
from loadcalc.files.ship.strength.lightship_distribution import read_distribution
from loadcalc.files.ship.strength.limits import read_hold_mass_curves, read_shear_corrections, read_strength_limits
from loadcalc.files.ship.strength.uncertainty import read_uncertainty
from loadcalc.files.yaml_tree import read_tree
from loadcalc.model.errors import InputError
from loadcalc.model.section import SectionProperties
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.strength import StrengthData

_SAME_SIZE = 0.02


def read_strength(spec: ShipSpec, ship: Ship) -> StrengthData:
    """Read the strength data. `ship` has all her other data already."""
    distribution = spec.lightship.distribution if spec.lightship else None
    bonjean, lightship = read_bonjean(spec.bonjean, ship), read_distribution(distribution, ship)
    if bonjean:
        warn_of_lost_ends(spec.place["bonjean"], bonjean, () if distribution == "standard" else lightship, ship)
    return StrengthData(
        bonjean=bonjean,
        lightship=lightship,
        has_standard_lightship=distribution == "standard",
        buoyancy_uncertainty=read_uncertainty(spec.hull.uncertainty if spec.hull else None, ship.axes),
        limits=read_strength_limits(spec.strength_limits, ship),
        shear_corrections=read_shear_corrections(spec.shear_corrections, ship),
        hold_mass_curves=read_hold_mass_curves(spec.hold_mass_curves, ship),
        section=_section(spec.section, ship) if spec.section else None,
    )


def _section(spec: SectionFileSpec, ship: Ship) -> SectionProperties | None:
    # Few ships name a section, and the others should not wait for its modules to load.
    from loadcalc.files.section.read import read_section
    from loadcalc.section.properties import section_properties

    path = spec.place.source.resolve(spec.file)
    if not path.is_file():
        spec.place["file"].error(f'the section "{spec.file}" is not there; its path starts from {path.parent}')
        return None
    try:
        properties = section_properties(read_section(read_tree(path)))
    except InputError as error:
        spec.place.absorb(error)
        return None
    sizes = {"breadth": properties.breadth, "depth": properties.deck_height}
    for name, size in sizes.items():
        if (ships := getattr(ship.particulars, name)) and abs(size / ships - 1) > _SAME_SIZE:
            spec.place.warn(f"the section's {name} is {size:g} m but the ship's is {ships:g} m; check that it is hers")
    return properties
