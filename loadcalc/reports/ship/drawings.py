"""A ship's body plan, and the spaces that have a shape."""

from loadcalc.hull.tank import TankShape
from loadcalc.model.ship.ship import Ship
from loadcalc.reports.body_plan import body_plan, labels_abreast, outline_of, section_shapes
from loadcalc.reports.document import Drawing, Label, Shape

_MOST_NAMES = 8  # under one length of the ship
_Space = tuple[str, str, TankShape]  # its id, its shade and its shape


def ship_drawings(ship: Ship, draft: float | None, *, shaded: bool) -> list[Drawing]:
    """`draft` is the moulded draft of the waterline to show, m. `shaded` colours each space by its use."""
    geometry = ship.hull or ship.recovered_hull
    if geometry is None:
        return []
    title = "Body plan" if ship.hull else "Body plan of the recovered hull, which is not her real lines"
    drawings, hull, spaces = [body_plan(geometry.body, draft, title)], geometry.body.solid, _spaces(ship)
    if not spaces:
        return drawings

    def view(axis: int) -> list[Shape]:
        outlines = [outline_of(shape.solid, axis) for _, _, shape in spaces]
        # The nearer are drawn later. Dry spaces come first, so that they do not hide the tanks in them.
        in_order = sorted(
            zip(outlines, spaces, strict=True),
            key=lambda each: (each[1][1] != "other", each[1][2].centre[2 - axis]),
        )
        return [
            Shape(outline_of(hull, axis), closed=True),
            *(Shape(points, shade, closed=True) for points, (_, shade, _) in in_order if shaded),
            *(Shape(points, "stiffener", closed=True) for points in outlines),
        ]

    x = ship.particulars.lbp / 2
    section = section_shapes(hull, x, "outline")
    section += [
        each for _, shade, shape in spaces for each in section_shapes(shape.solid, x, shade if shaded else "stiffener")
    ]
    ends, key = (
        ("Aft", "Forward"),
        "Cargo is brown, ballast blue, oils red to yellow, fresh water green, the rest grey.",
    )
    return [
        *drawings,
        Drawing("Spaces from starboard", view(1), "Heights are not to the scale of lengths.", (), ends, stretched=True),
        Drawing("Spaces from above", view(0), "Port is on top." + f" {key}" * shaded, _labels(spaces), ends),
        Drawing("Spaces amidships", section, "Looking forward.", ends=("Port", "Starboard")),
    ]


def _spaces(ship: Ship) -> list[_Space]:
    holds = [(each.id, "cargo", each.shape) for each in ship.holds.values() if each.shape]
    drawn = {name for name, _, _ in holds}
    tanks = [each for each in ship.tanks.values() if each.shape and (each.hold or each.id) not in drawn]
    dry = [(each.id, "other", each.shape) for each in ship.subdivision.spaces.values()]
    return [*dry, *holds, *((each.id, each.group, each.shape) for each in tanks)]


def _labels(spaces: list[_Space]) -> list[Label]:
    labels = labels_abreast([(name, shape) for name, _, shape in spaces])
    return [
        each
        if len(each.lines) <= _MOST_NAMES
        else Label(each.left, each.right, [*each.lines[: _MOST_NAMES - 1], "..."])
        for each in labels
    ]
