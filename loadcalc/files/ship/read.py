"""Reads a ship."""

from pathlib import Path

from msgspec.structs import replace

from loadcalc.files.positions import check_centre
from loadcalc.files.rule_names import known_rules
from loadcalc.files.ship.angles import read_angle
from loadcalc.files.ship.booklet import read_cross_curves, read_hydrostatics
from loadcalc.files.ship.fingerprint import fingerprint
from loadcalc.files.ship.frames import read_frames
from loadcalc.files.ship.geometry import read_geometry
from loadcalc.files.ship.marks import read_marks
from loadcalc.files.ship.rule_data import with_rule_data
from loadcalc.files.ship.seal import checksums_as_sealed, read_seal
from loadcalc.files.ship.spaces.compartments import read_holds, read_tanks
from loadcalc.files.ship.spaces.overlaps import space_faults
from loadcalc.files.ship.spaces.shifting import read_shifting_moments
from loadcalc.files.ship.spaces.subdivision import with_subdivision
from loadcalc.files.ship.spec import LightshipSpec, ParticularsSpec, ShipSpec
from loadcalc.files.ship.strength.read import read_strength
from loadcalc.files.spec import read_spec
from loadcalc.files.table_spec import with_axes
from loadcalc.files.yaml_tree import Node
from loadcalc.model.axes import Axes
from loadcalc.model.rule_book import GENERAL, LOAD_LINE, STRENGTH
from loadcalc.model.ship.compartments import Centre
from loadcalc.model.ship.ship import Particulars, Ship
from loadcalc.model.ship.weight import Weight


def read_ship(root: Node) -> Ship:
    """The ship that a whole file describes."""
    return build_ship(read_spec(root, ShipSpec, "ship"), has_own_file=True)


def build_ship(spec: ShipSpec, *, has_own_file: bool = False) -> Ship:
    """The ship, from her own file or from where she is written in another."""
    source = spec.place.source
    known_warnings = 0 if has_own_file else len(source.warnings)
    particulars = read_particulars(spec.particulars)
    axes = with_axes(Axes(lbp=particulars.lbp), spec.axes)
    axes = replace(axes, frames=read_frames(spec.frames, axes))
    geometry = read_geometry(spec, particulars, axes)
    hull, recovered_hull = (None, geometry) if spec.hull and spec.hull.recovered else (geometry, None)
    holds = read_holds(spec.holds, particulars, axes, hull)
    lightship_mass = spec.lightship.mass if spec.lightship else None
    tables = read_hydrostatics(spec.hydrostatics, particulars, axes, lightship_mass) if spec.hydrostatics else None
    ship = Ship(
        name=spec.name,
        imo=spec.imo,
        is_model=spec.model,
        type=spec.type,
        needs_seal=spec.sealed,
        particulars=particulars,
        axes=axes,
        lightship_mass=lightship_mass,
        usual_constant=spec.usual_constant,
        lightship=_lightship(spec.lightship, particulars, axes),
        hydrostatics=None if tables and tables.is_deadweight else tables,
        deadweight_scale=tables if tables and tables.is_deadweight else None,
        cross_curves=(
            read_cross_curves(spec.cross_curves, spec.hydrostatics, particulars, axes) if spec.cross_curves else None
        ),
        tanks=read_tanks(spec.tanks, particulars, axes, holds, hull),
        hull=hull,
        recovered_hull=recovered_hull,
        holds=holds,
        marks=read_marks(spec.marks),
        flooding_angle=read_angle(spec.flooding_angle, spec, axes),
        deck_edge_angle=read_angle(spec.deck_edge_angle, spec, axes),
        rules=_rules(spec),
        file=source.name,
    )
    ship = with_rule_data(ship, spec, extreme_drafts=bool(spec.hydrostatics and spec.hydrostatics.draft == "extreme"))
    ship = replace(ship, strength=read_strength(spec, ship))
    ship = replace(ship, shifting_moments=read_shifting_moments(spec.shifting_moments, ship))
    ship = with_subdivision(ship, spec)
    if ship.strength.limits and ship.strength.limits.is_torsion_only and not spec.hold_mass_curves:
        ship = replace(ship, rules=_rules(replace(spec, strength_limits=None)))
    if spec.slots:
        from loadcalc.files.containers.slots import read_slots

        ship = replace(ship, slots=read_slots(spec.slots, spec.slots.vcg_percent, ship))
    source.raise_problems()
    ship = replace(ship, space_faults=space_faults(spec.place, ship))
    warnings = tuple(source.warnings[known_warnings:])
    del source.warnings[known_warnings:]
    sums = checksums_as_sealed(spec.place)
    seal = read_seal(source.path, sums) if has_own_file else None
    return replace(
        ship,
        sources=(source.path, *source.named_files.values(), *([Path(seal.file)] if seal else [])),
        fingerprint=fingerprint(sums),
        seal=seal,
        warnings=warnings,
    )


def read_particulars(spec: ParticularsSpec) -> Particulars:
    if spec.summer_draft and spec.depth and spec.summer_draft >= spec.depth:
        spec.place["summer_draft"].error(
            f"summer_draft {spec.summer_draft:g} m leaves no freeboard at a depth of {spec.depth:g} m; check both"
        )
    return Particulars(**{name: getattr(spec, name) for name in Particulars.__struct_fields__})


def _lightship(spec: LightshipSpec | None, particulars: Particulars, axes: Axes) -> Weight | None:
    if spec is None or spec.lcg is None or spec.vcg is None:
        return None
    centre = Centre(axes.x(spec.lcg), axes.y(spec.tcg), spec.vcg)
    check_centre(centre, "lightship", spec.place, particulars, axes)
    return Weight(name="Lightship", mass=spec.mass, lcg=centre.lcg, tcg=centre.tcg, vcg=centre.vcg)


def _rules(spec: ShipSpec) -> tuple[str, ...]:
    rules = [GENERAL] if spec.rules is None else list(known_rules(spec.rules, spec.place["rules"]))
    if spec.particulars.summer_draft is not None:
        rules.append(LOAD_LINE)
    if spec.strength_limits or spec.hold_mass_curves:
        rules.append(STRENGTH)
    return tuple(dict.fromkeys(rules))
