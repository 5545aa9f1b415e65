"""Reads a section file."""

from math import dist

from msgspec.structs import replace

from loadcalc.files.section.panels import read_layout, read_panel, read_profiles
from loadcalc.files.section.spec import DesignSpec, PlateSpec, SectionSpec, StiffenerSpec
from loadcalc.files.spec import read_spec
from loadcalc.files.yaml_tree import Node
from loadcalc.model.section import DesignBasis, Facing, Plate, Point, Section, Stiffener
from loadcalc.section.builder import PanelBuilder, Stretch
from loadcalc.section.geometry import TOUCHING, facing_vector, girth, nearest_along, normal, point_along, trace
from loadcalc.section.layout import lay_out
from loadcalc.section.properties import section_properties
from loadcalc.section.requirements import MATERIAL_FACTORS

_ON_PLATE = 0.05  # m: a stiffener may be placed on its plate's face, or by a rounded figure
_SAME_RADIUS = 0.005  # m


def read_section(root: Node) -> Section:
    """The section that a whole file describes. Its warnings are left in `root.source`."""
    spec = read_spec(root, SectionSpec, "section")
    design = _design(spec.design) if spec.design else None
    if spec.layout and spec.plates:
        root["plates"].error("a section has either a layout or plates; keep one")
    if spec.layout and spec.symmetric is False:
        root["symmetric"].error("a layout is always symmetric; delete this line")
    if not spec.layout and not spec.plates:
        root.source.raise_problems()
        root.error("a section needs a layout, or plates such as [{from: [0, 0], to: [10, 0], thickness: 19}]")
        root.source.raise_problems()
    section = lay_out(read_layout(spec.layout, spec.corrosion)) if spec.layout else _from_plates(spec)
    placed = [_stiffener(each, number, section, spec.corrosion) for number, each in enumerate(spec.stiffeners, 1)]
    section = replace(
        section,
        name=spec.name or root.source.path.stem,
        stiffeners=(*section.stiffeners, *filter(None, placed)),
        depth=spec.depth or section.depth,
        design=design,
    )
    _check_girder(section, root)
    if spec.plates and spec.symmetric is None and _looks_like_a_half(section.plates):
        root["plates"].warn("these plates look like a half, but are taken as the whole; write symmetric: true or false")
    root.source.raise_problems()
    return section


def _design(spec: DesignSpec) -> DesignBasis:
    if spec.yield_stress is not None and spec.material_factor:
        spec.place.error("design has both yield_stress and material_factor; keep one")
    elif spec.yield_stress is not None and spec.yield_stress not in MATERIAL_FACTORS:
        known = ", ".join(f"{stress:g}" for stress in MATERIAL_FACTORS)
        spec.place["yield_stress"].error(f"yield_stress must be one of {known}; for another steel give material_factor")
    return DesignBasis(
        length=spec.length,
        block_coefficient=spec.block_coefficient,
        material_factor=spec.material_factor or MATERIAL_FACTORS.get(spec.yield_stress or 0.0, 1.0),
        keel_corrosion_addition=spec.keel_corrosion_addition,
    )


def _from_plates(spec: SectionSpec) -> Section:
    plates: list[Plate] = []
    for number, each in enumerate(spec.plates, 1):
        corrosion = spec.corrosion if each.corrosion is None else each.corrosion
        centre = _point(each.centre) if each.centre else None
        plate = Plate(
            each.name or f"plate {number}", _point(each.start), _point(each.to), each.thickness, corrosion, centre
        )
        if fault := _plate_fault(plate, plates, bool(spec.symmetric)):
            each.place.error(f"{plate.name} {fault}")
        else:
            plates.append(plate)
    spec.place.source.raise_problems()
    bare = Section(plates=tuple(plates), symmetric=bool(spec.symmetric))
    panels = [_stiffened(each, plate, bare) for each, plate in zip(spec.plates, plates, strict=True)]
    stiffeners = tuple(stiffener for panel in panels for stiffener in panel.stiffeners)
    return replace(bare, stiffeners=stiffeners, runs=tuple(run for panel in panels for run in panel.runs))


def _plate_fault(plate: Plate, earlier: list[Plate], symmetric: bool) -> str | None:
    chord = dist(plate.start, plate.end)
    if chord <= TOUCHING:
        return "starts and ends at the same point; check from and to"
    if plate.centre:
        radii = dist(plate.centre, plate.start), dist(plate.centre, plate.end)
        if abs(radii[0] - radii[1]) > _SAME_RADIUS:
            return f"has its edges {radii[0]:.3f} and {radii[1]:.3f} m from its centre; an arc needs them equal"
        if chord > 1.999 * radii[0]:
            return "is a half circle, which could bulge either way; give it as two plates"
    if symmetric and min(y for y, _ in trace(plate)) < -TOUCHING:
        return "reaches a negative y, but a symmetric section gives only the half from the centreline outward"
    for other in earlier:
        if _overlap(plate, other):
            return f"lies on top of {other.name}, so its steel would count twice; keep one, with the whole thickness"
    return None


def _overlap(plate: Plate, other: Plate) -> bool:
    """Whether the two run together for more than the rounding of their ends could explain."""
    if dist(plate.start, other.start) > girth(plate) + girth(other):
        return False
    first, last = (nearest_along(plate, end)[0] for end in (other.start, other.end))
    shared = (point_along(plate, first + share * (last - first)) for share in (0.1, 0.5, 0.9))
    return abs(last - first) > _ON_PLATE and all(nearest_along(other, point)[1] < TOUCHING for point in shared)


def _stiffened(spec: PlateSpec, plate: Plate, section: Section) -> PanelBuilder:
    builder = PanelBuilder(
        f"{plate.name} stiffener", read_panel(plate.thickness, spec.stiffeners, plate.corrosion, spec.place)
    )
    if spec.stiffeners:
        toward = _toward(spec.stiffeners.side, plate, girth(plate) / 2, section, spec.stiffeners.place)
        builder.add(Stretch(plate.start, plate.end, toward, centre=plate.centre))
    return builder


def _stiffener(spec: StiffenerSpec, number: int, section: Section, corrosion: float) -> Stiffener | None:
    name, root = spec.name or f"stiffener {number}", _point(spec.at)
    corrosion = corrosion if spec.corrosion is None else spec.corrosion
    profiles = read_profiles(spec.profile, corrosion, spec.place["profile"])
    plate = min(section.plates, key=lambda each: nearest_along(each, root)[1])
    distance, gap = nearest_along(plate, root)
    if not profiles:
        return None
    if gap <= _ON_PLATE:
        direction = _toward(spec.side, plate, distance, section, spec.place)
        return Stiffener(name, point_along(plate, distance), direction, profiles[0], corrosion, plate.thickness / 2)
    adrift = f"{name} is on no plate: the nearest, {plate.name}, is {gap:.2f} m away"
    if spec.side is None:
        spec.place["at"].error(f"{adrift}; check at, or give its side to count it all the same")
        return None
    spec.place["at"].warn(f"{adrift}; it is counted all the same")
    return Stiffener(name, root, facing_vector(spec.side, root[0]), profiles[0], corrosion)


def _toward(side: Facing | None, plate: Plate, distance: float, section: Section, place: Node) -> Point:
    """The direction of a stiffener's web at a distance along its plate."""
    y, z = point_along(plate, distance)
    ys, zs = zip(*(end for each in section.plates for end in (each.start, each.end)), strict=True)
    middle_y = 0.0 if section.symmetric else (min(ys) + max(ys)) / 2
    wanted = facing_vector(side, y - middle_y) if side else (middle_y - y, (min(zs) + max(zs)) / 2 - z)
    direction = normal(plate, distance, wanted)
    if side and direction[0] * wanted[0] + direction[1] * wanted[1] < 0.01:
        others = "inboard or outboard" if wanted[1] else "up or down"
        place["side"].error(f'{plate.name} has no side that faces "{side}"; write {others}')
    return direction


def _check_girder(section: Section, root: Node) -> None:
    heights = [z for plate in section.plates for _, z in trace(plate)]
    try:
        properties = section_properties(section)
    except ZeroDivisionError:
        properties = None
    if properties is None or not min(heights) + TOUCHING < properties.neutral_axis < max(heights) - TOUCHING:
        root["plates"].error("the plates do not make a girder: it needs plating both above and below its neutral axis")
    elif section.design and properties.breadth < TOUCHING:
        root["design"].error("the class rules need a hull's breadth, and these plates have none; check their y")
    elif section.depth and not properties.neutral_axis < section.depth <= max(heights) + _ON_PLATE:
        root["depth"].error(
            f"depth {section.depth:g} m must lie between the neutral axis, {properties.neutral_axis:.2f} m, "
            f"and the top of the plating, {max(heights):g} m"
        )


def _looks_like_a_half(plates: tuple[Plate, ...]) -> bool:
    """Whether the plates seem to be half a section: they start at the centreline and have one side shell."""
    ys = [y for plate in plates for y, _ in (plate.start, plate.end)]
    inner, outer = sorted((min(ys), max(ys)), key=abs)

    def upright_at(y: float) -> float:
        return sum(girth(each) for each in plates if max(abs(each.start[0] - y), abs(each.end[0] - y)) <= TOUCHING)

    return abs(inner) <= TOUCHING and abs(upright_at(inner) - upright_at(outer)) > _ON_PLATE


def _point(pair: list[float]) -> Point:
    return pair[0], pair[1]
