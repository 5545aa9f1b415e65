"""One damage case in plan, profile and section, and its GZ curve."""

from collections.abc import Sequence
from math import cos, radians

import numpy as np

from loadcalc.damage.compartments import Floodable, geometry_of
from loadcalc.hull.solid import Solid
from loadcalc.model.results.damage import DamageCase
from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import figure, x_axis_in_words
from loadcalc.reports.body_plan import labels_abreast, outline_of, section_shapes
from loadcalc.reports.document import Chart, Drawing, Series, Shape

_FLOODED = "ballast"  # the shade of sea water
_SEA_BEYOND = 0.04  # of the LBP, at each end


def flooded_drawings(ship: Ship, compartments: Sequence[Floodable], case: DamageCase) -> list[Drawing]:
    hull: Solid = geometry_of(ship).body.solid
    flooded = [each for each in compartments if each.id in case.flooded]
    sound = [each for each in compartments if each.id not in case.flooded]
    plan = [
        Shape(outline_of(hull, 0), closed=True),
        *(Shape(outline_of(each.shape.solid, 0), "space", closed=True) for each in sound),
        *(Shape(outline_of(each.shape.solid, 0), _FLOODED, closed=True) for each in flooded),
    ]
    caption = "From above, with port on top. Flooded spaces are shaded."
    return [
        Drawing(
            "Flooded spaces",
            plan,
            caption,
            labels_abreast([(each.id, each.shape) for each in flooded]),
            ("Aft", "Forward"),
        ),
        *_profile(ship, hull, flooded, case),
        _section(ship, hull, compartments, flooded, case),
    ]


def _profile(ship: Ship, hull: Solid, flooded: Sequence[Floodable], case: DamageCase) -> list[Drawing]:
    if case.draft_aft_m is None or case.draft_fwd_m is None or case.trim_m is None:
        return []
    lbp = ship.particulars.lbp
    ends = float(hull.low[0]) - _SEA_BEYOND * lbp, float(hull.high[0]) + _SEA_BEYOND * lbp
    shapes = [
        Shape([(x, case.draft_aft_m - case.trim_m * x / lbp) for x in ends], "water"),
        Shape(outline_of(hull, 1), closed=True),
        *(Shape(outline_of(each.shape.solid, 1), _FLOODED, closed=True) for each in flooded),
    ]
    drafts = f"Draft aft {case.draft_aft_m:.3f} m", f"forward {case.draft_fwd_m:.3f} m"
    caption = "The waterline is that on the centreline. Heights are not to the scale of lengths."
    return [Drawing("Damaged waterline", shapes, caption, ends=drafts, stretched=True)]


def _section(
    ship: Ship, hull: Solid, compartments: Sequence[Floodable], flooded: Sequence[Floodable], case: DamageCase
) -> Drawing:
    """Through the middle of a flooded space: the one that shows most of the others, and then the largest."""
    middles = [each.shape.centre[0] for each in sorted(flooded, key=lambda each: -each.solid.volume)]
    x = max(middles, key=lambda x: sum(each.shape.low[0] < x < each.shape.high[0] for each in flooded))
    heel = case.heel_deg or 0.0
    shapes = section_shapes(hull, x, "outline", heel)
    for each in flooded:
        shapes += section_shapes(each.shape.solid, x, _FLOODED, heel)
    for each in (each for each in compartments if each not in flooded):
        is_surrounded = each.within is not None and compartments[each.within] in flooded
        shapes += section_shapes(each.shape.solid, x, "other" if is_surrounded else "stiffener", heel)
    if case.draft_aft_m is not None and case.trim_m is not None:
        level = (case.draft_aft_m - case.trim_m * x / ship.particulars.lbp) * cos(radians(heel))
        across = [y for shape in shapes for y, _ in shape.points]
        beyond = 0.25 * (max(across) - min(across))
        shapes.append(Shape([(min(across) - beyond, level), (max(across) + beyond, level)], "water"))
    place = f"{figure(ship.axes.booklet_x(x), 1)} m {x_axis_in_words(ship.axes)}"
    return Drawing("Section", shapes, f"At {place}, looking forward.", ends=("Port", "Starboard"))


def damaged_gz_chart(case: DamageCase) -> Chart:
    """The curve, with its range, the part that is judged, and the opening that ends the range."""
    heels, levers = [lever.heel_deg for lever in case.gz], [lever.gz_m for lever in case.gz]
    rest = (case.heel_deg or 0.0) * (1 if case.gz_side == "starboard" else -1)
    end = rest + (case.range_deg or 0.0)
    judged = min(end, rest + 20)
    # Far past the range, the levers are so negative that they would flatten the part that is judged.
    points = sorted(
        {(rest, 0.0), *(point for point in zip(heels, levers, strict=True) if point[0] <= max(40, end + 10))}
    )
    inside = [point for point in points if rest <= point[0] < judged]
    area = [*inside, (judged, float(np.interp(judged, [x for x, _ in points], [y for _, y in points]))), (judged, 0.0)]
    series = [Series("GZ", points), Series("Area that is judged", area, "area")]
    reason = next((check.reason for check in case.checks if check.id.endswith(".range")), None)
    markers = [(rest, "rest"), (end, reason.removeprefix("it ends where ") if reason else "end of range")]
    return Chart(f"Damaged GZ curve, heeling to {case.gz_side}", "Heel, deg", "GZ, m", series, markers)
