"""The ship in profile, with the cargo in her holds and tanks, and her waterline."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.results.result import Item, Result
from loadcalc.model.ship.compartments import Compartment
from loadcalc.model.ship.hold_bounds import ends_of, floor_and_top
from loadcalc.model.wording import figure
from loadcalc.reports.condition.outline import known_outline, schematic_outline
from loadcalc.reports.document import Drawing, Label, Point, Shape, percent_full
from loadcalc.stages.containers import stowage_of
from loadcalc.stages.loads.holds import with_layers_joined

_SEA_BEYOND = 0.04  # of the LBP, at each end


class Space(Struct, frozen=True, kw_only=True):
    """A hold or a cargo tank as a box, or several that lie abreast."""

    ids: tuple[str, ...]
    names: tuple[str, ...]
    aft: float
    fore: float
    floor: float
    top: float
    capacity: float
    mass: float
    volume: float | None  # not known for cargo without a stowage factor
    heights: Sequence[float] = ()  # of heaped cargo
    group: str = "cargo"


def profile_drawing(result: Result) -> Drawing:
    ship, floating = result.condition.ship, result.floating
    lbp, depth = ship.particulars.lbp, ship.particulars.depth
    spaces, undrawn = drawn_spaces(result)
    known = known_outline(ship)
    height = depth or max([1.25 * floating.draft_aft_m, 1.25 * floating.draft_fwd_m, *(each.top for each in spaces)])
    outline = known or schematic_outline(lbp, ship.particulars.loa, height)
    ends = (min(x for x, _ in outline) - _SEA_BEYOND * lbp, max(x for x, _ in outline) + _SEA_BEYOND * lbp)
    stowage = stowage_of(result.condition)
    lots = {lot.id: lot for lot in stowage.lots} if stowage else {}
    loose = [item for item in result.items if _is_cargo_weight(item) and item.id not in lots]
    # Of a long list, many lie on one spot.
    spots = {(round(item.lcg_m), round(item.vcg_m)): item for item in (*undrawn, *loose)}
    weights = [_weight(item) for item in spots.values()]
    shapes = [
        Shape([(x, floating.draft_aft_m - floating.trim_m * x / lbp) for x in ends], "water"),
        Shape(outline, closed=bool(known or depth)),
        *(shape for space in spaces for shape in _space_shapes(space)),
        *(_boxes(item, lots[item.id].bottom, lots[item.id].top) for item in result.items if item.id in lots),
        *weights,
    ]
    remarks = {
        "The outline is schematic.": not known,
        "Her depth is not given, so no deck is drawn.": not (known or depth),
        "Heights are not to the scale of lengths.": True,
        "Cargo spaces are drawn as boxes.": spaces,
        "Those abreast are drawn as one, at their mean filling.": any(len(space.ids) > 1 for space in spaces),
        "Each mark is the centre of gravity of cargo whose bounds are not drawn.": weights,
        "Cargo without a stowage factor has no height to draw.": any(space.volume is None for space in spaces),
    }
    return Drawing(
        "Profile and waterline",
        shapes,
        " ".join(remark for remark, applies in remarks.items() if applies),
        [_label(space, result) for space in spaces],
        (f"Draft aft {floating.extreme_draft_aft_m:.3f} m", f"forward {floating.extreme_draft_fwd_m:.3f} m"),
        stretched=True,
    )


def drawn_spaces(result: Result) -> tuple[list[Space], list[Item]]:
    """The spaces that can be drawn, from aft, and the contents of spaces that have no dimensions."""
    ship = result.condition.ship
    items = {(item.kind, item.id): item for item in with_layers_joined(result.items) if item.mass_t}
    tanks = [tank for tank in ship.tanks.values() if not tank.hold and tank.group == "cargo"]
    flooded = {tank.hold: item for tank in ship.tanks.values() if (item := items.get(("tank", tank.id)))}
    contents: list[tuple[Compartment, Item | None]] = [
        *((hold, items.get(("hold", hold.id)) or flooded.get(hold.id)) for hold in ship.holds.values()),
        *((tank, items.get(("tank", tank.id))) for tank in tanks),
    ]
    spaces, undrawn = [], []
    for compartment, item in contents:
        load = result.condition.holds.get(compartment.id) if item and item.kind == "hold" else None
        if space := _space(compartment, item, load.heights if load else ()):
            spaces.append(space)
        elif item:
            undrawn.append(item)
    return _without_overlaps(sorted(_merged(spaces), key=lambda space: space.aft)), undrawn


def _space(compartment: Compartment, item: Item | None, heights: Sequence[float]) -> Space | None:
    ends, levels = ends_of(compartment), floor_and_top(compartment)
    if ends is None or levels is None:
        return None
    (aft, fore), (floor, top) = ends, levels
    return Space(
        ids=(compartment.id,),
        names=(compartment.name,),
        aft=aft,
        fore=fore,
        floor=floor,
        top=top,
        capacity=compartment.capacity,
        mass=item.mass_t if item else 0.0,
        volume=item.volume_m3 if item else 0.0,
        heights=heights,
        group=item.group if item else "cargo",
    )


def _overlap(first: Space, second: Space) -> tuple[float, float]:
    """How much of the shorter one's length, and of the lower one's height, the two have in common."""
    length = min(first.fore, second.fore) - max(first.aft, second.aft)
    height = min(first.top, second.top) - max(first.floor, second.floor)
    return (
        length / (min(first.fore - first.aft, second.fore - second.aft) or 1.0),
        height / (min(first.top - first.floor, second.top - second.floor) or 1.0),
    )


def _merged(spaces: list[Space]) -> list[Space]:
    merged: list[Space] = []
    for space in spaces:
        other = next((each for each in merged if min(_overlap(each, space)) > 0.5), None)
        if other is None:
            merged.append(space)
            continue
        merged[merged.index(other)] = Space(
            ids=other.ids + space.ids,
            names=other.names + space.names,
            aft=min(other.aft, space.aft),
            fore=max(other.fore, space.fore),
            floor=min(other.floor, space.floor),
            top=max(other.top, space.top),
            capacity=other.capacity + space.capacity,
            mass=other.mass + space.mass,
            volume=None if other.volume is None or space.volume is None else other.volume + space.volume,
            group=other.group if other.mass else space.group,
        )
    return merged


def _without_overlaps(spaces: list[Space]) -> list[Space]:
    """Give neighbouring boxes one common bulkhead where they overlap a little."""
    for index in range(len(spaces) - 1):
        after, forward = spaces[index : index + 2]
        along, upward = _overlap(after, forward)
        if along > 0 and upward > 0.5:
            bulkhead = (after.fore + forward.aft) / 2
            spaces[index : index + 2] = replace(after, fore=bulkhead), replace(forward, aft=bulkhead)
    return spaces


def _space_shapes(space: Space) -> Iterator[Shape]:
    floor = [(space.fore, space.floor), (space.aft, space.floor)]
    if space.volume:
        heights = space.heights or [(space.top - space.floor) * min(1.0, space.volume / space.capacity)]
        step = (space.fore - space.aft) / len(heights)
        surface: list[Point] = [
            (space.aft + step * (index + end), space.floor + height)
            for index, height in enumerate(heights)
            for end in (0, 1)
        ]
        yield Shape([*floor, *surface], space.group, closed=True)
    yield Shape([*floor, (space.aft, space.top), (space.fore, space.top)], "space", closed=True)


def _label(space: Space, result: Result) -> Label:
    shared = takewhile(lambda letters: len(set(letters)) == 1, zip(*space.ids, strict=False))
    stem = "".join(letters[0] for letters in shared)
    endings = [each.removeprefix(stem) for each in space.ids]
    name = stem + "/".join(endings) if all(len(each) == 1 for each in endings) else "+".join(space.ids)
    holds = [hold for hold in result.holds if hold.id in space.ids]
    if (mass := sum(hold.mass_t for hold in holds)) > space.mass + 0.05:  # with weights, whose volume may not be known
        return Label(space.aft, space.fore, [name, f"{figure(mass, 0)} t"])
    if not space.mass:
        return Label(space.aft, space.fore, [name, "empty"])
    filling = [] if space.volume is None else [f"{percent_full(100 * space.volume / space.capacity)} %"]
    contents = [] if space.group == "cargo" else [space.group]
    return Label(space.aft, space.fore, [name, f"{figure(space.mass, 0)} t", *filling, *contents])


def _is_cargo_weight(item: Item) -> bool:
    return item.kind == "weight" and item.mass_t > 0 and (item.group == "cargo" or item.teu is not None)


def _weight(item: Item) -> Shape:
    return Shape([(item.lcg_m, item.vcg_m)], "weight")


def _boxes(item: Item, bottom: float, top: float) -> Shape:
    aft, fore = item.aft_m or 0.0, item.fore_m or 0.0
    return Shape([(aft, bottom), (fore, bottom), (fore, top), (aft, top)], "cargo", closed=True)
