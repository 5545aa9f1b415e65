"""The midship section of a ship with a hull, heeled, with B, G and the waterline."""

from math import cos, radians

from loadcalc.model.results.result import Result
from loadcalc.model.wording import figure
from loadcalc.reports.body_plan import heeled_point, section_shapes
from loadcalc.reports.document import Drawing, Shape
from loadcalc.stages.heeled_section import heeled_section


def heeled_drawings(result: Result) -> list[Drawing]:
    ship, section = result.condition.ship, heeled_section(result)
    if section is None or ship.hull is None:
        return []
    x, heel, solid = ship.particulars.lbp / 2, section.heel, ship.hull.body.solid
    shapes = section_shapes(solid, x, "outline", heel)
    if not shapes:
        return []
    for each in (*ship.holds.values(), *ship.tanks.values()):
        shapes += section_shapes(each.shape.solid, x, "stiffener", heel) if each.shape else []
    buoyancy, gravity = heeled_point(section.buoyancy, heel), heeled_point(section.gravity, heel)
    across, level = [y for shape in shapes for y, _ in shape.points], section.draft * cos(radians(heel))
    beyond = 0.25 * (max(across) - min(across))
    shapes += [
        Shape([(min(across) - beyond, level), (max(across) + beyond, level)], "water"),
        Shape([buoyancy, (buoyancy[0], gravity[1]), gravity], "guide"),
        Shape([buoyancy], "point", label="B"),
        Shape([gravity], "point", label="G"),
    ]
    state = "At rest, so B is in line with G." if section.is_at_rest else f"GZ is {figure(section.gz, 3)} m."
    caption = (
        f"{state} Amidships, looking forward. B and G are those of the whole ship, and G has moved with the liquids."
    )
    title = f"Section at {abs(heel):.1f} degrees to {'starboard' if heel > 0 else 'port'}"
    return [Drawing(title, shapes, caption, ends=("Port", "Starboard"))]
