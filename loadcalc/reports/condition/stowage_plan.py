"""The stowage plan: her profile with each lot in its place, coloured by port, and the tonnes by hold and port."""

from collections.abc import Iterator
from string import ascii_uppercase

from msgspec.structs import replace

from loadcalc.model.condition.loads import port_key
from loadcalc.model.results.result import Item, Result
from loadcalc.model.wording import figure
from loadcalc.reports.condition.profile import Space, drawn_spaces, profile_drawing
from loadcalc.reports.document import Block, Cell, Column, Document, Drawing, PortKey, Row, Shape, Table
from loadcalc.stages.loads.hold_space import FreeSpace
from loadcalc.stages.loads.hold_weights import weights_in_holds

_NO_PORT = PortKey("No port", "#", None)
_ELSEWHERE = "Not in a hold"
_MOST_BOXES = 60  # more weights than this are drawn as marks
_UPRIGHT_ROWS, _UPRIGHT_COLUMNS = 12, 9  # a larger table, or a long verdict, needs the sheet that shrinks to fit
_TALLEST_WEIGHT = 6.0  # m


def stowage_blocks(result: Result) -> list[Block]:
    """The plan where ports are named; and without them, only its table."""
    return [*([_drawing(result)] if result.totals.ports else []), _tonnes_table(result)]


def as_stowage_plan(document: Document, result: Result) -> Document:
    """A condition's report with the plan alone, as one page for the master and the stevedores."""
    table = _tonnes_table(result)
    fits = len(table.rows) <= _UPRIGHT_ROWS and len(table.columns) <= _UPRIGHT_COLUMNS and result.status == "pass"
    blocks: list[Block] = [replace(_drawing(result), title="Profile", has_own_page=False), table]
    return replace(document, title="Stowage plan", blocks=blocks, layout="pages" if fits else "sheet")


def _keys(result: Result) -> dict[str, PortKey]:
    """By `port_key`. Each port has its initial if that is free, for a screen with no colour."""
    keys: dict[str, PortKey] = {}
    for number, port in enumerate(result.totals.ports):
        free = [each for each in ascii_uppercase if all(key.letter != each for key in keys.values())]
        letter = next((each for each in (*port.name.upper(), *free) if each in free), "?")
        keys[port_key(port.name)] = PortKey(port.name, letter, number)
    return keys


def _drawing(result: Result) -> Drawing:
    profile, keys = profile_drawing(result), _keys(result)
    spaces, undrawn = drawn_spaces(result)
    cargo = [item for item in result.items if item.group == "cargo" and item.mass_t > 0]
    loose = [item for item in cargo if item.kind == "weight"]
    lots = [
        *(shape for space in spaces for shape in _layers(space, cargo, result, keys)),
        *_weights([*loose, *(item for item in undrawn if item.group == "cargo")], spaces, result, keys),
    ]
    remarks = {
        "Heights are not to the scale of lengths.": True,
        "Each space is drawn as a box, and each layer by its share of the volume.": spaces,
        "The lots of spaces that lie abreast are drawn one above the other.": any(len(e.ids) > 1 for e in spaces),
        "A weight is drawn about its centre; its height is schematic.": loose,
        "Cargo without a stowage factor is drawn as filling its hold.": any(each.volume is None for each in spaces),
    }
    return replace(
        profile,
        title="Stowage plan",
        shapes=[*(shape for shape in profile.shapes if shape.role not in ("cargo", "weight", "water")), *lots],
        caption=" ".join(remark for remark, applies in remarks.items() if applies),
        has_own_page=True,
    )


def _key_of(item: Item, keys: dict[str, PortKey]) -> PortKey:
    return keys[port_key(item.port)] if item.port else _NO_PORT


def _box(item: Item, port: PortKey, aft: float, fore: float, low: float, high: float, name: str) -> Shape:
    words = [name, f"{figure(item.mass_t, 0)} t", port.code if item.port else ""]
    corners = [(aft, low), (fore, low), (fore, high), (aft, high)]
    return Shape(corners, "lot", closed=True, label="\n".join(filter(None, words)), port=port)


def _layers(space: Space, cargo: list[Item], result: Result, keys: dict[str, PortKey]) -> Iterator[Shape]:
    hold, volume = result.condition.ship.holds.get(space.ids[0]) if len(space.ids) == 1 else None, 0.0
    free = FreeSpace(hold, weights_in_holds(result.condition).get(hold.id, ())) if hold else None
    level, share = space.floor, (space.top - space.floor) / space.capacity
    for item in cargo:
        if item.kind != "weight" and item.id in space.ids:
            volume += item.volume_m3 or space.capacity / len(space.ids)
            top = min(space.top, space.floor + share * (free.surface(volume) if free else volume))
            name = item.id if len(space.ids) > 1 else "" if item.name in space.names else item.name
            yield _box(item, _key_of(item, keys), space.aft, space.fore, level, top, name)
            level = top


def _weights(items: list[Item], spaces: list[Space], result: Result, keys: dict[str, PortKey]) -> Iterator[Shape]:
    deck = result.condition.ship.particulars.depth or 0.0
    marks: dict[tuple[int, int, PortKey], None] = {}
    for item in items:
        port, vcg = _key_of(item, keys), item.vcg_m
        if len(items) > _MOST_BOXES or item.aft_m is None or item.fore_m is None or item.aft_m == item.fore_m:
            marks[round(item.lcg_m), round(vcg), port] = None
            continue
        space = next((each for each in spaces if each.aft <= item.lcg_m <= each.fore and vcg <= each.top), None)
        room = min(vcg - space.floor, space.top - vcg) if space else vcg - deck
        half = min(room, _TALLEST_WEIGHT / 2) if room > 0 else 1.0
        yield _box(item, port, item.aft_m, item.fore_m, vcg - half, vcg + half, item.name)
    yield from (Shape([(x, z)], "lot", port=port) for x, z, port in marks)


def _tonnes_table(result: Result) -> Table:
    ports = [*(port_key(port.name) for port in result.totals.ports), ""]
    masses = _masses_by_place(result)
    totals = {port: sum(row.get(port, 0.0) for row in masses.values()) for port in ports}
    if len(ports) == 1 or abs(totals[""]) < 0.05:
        ports.pop()
    holds = {hold.id: hold for hold in result.holds}

    def cells(place: str, row: dict[str, float]) -> list[Cell]:
        hold = holds.get(place)
        own = [hold.fill_percent, hold.tank_top_load_t_m2] if hold else [None, None]
        return [place, *(row.get(port) or None for port in ports), sum(row.values()), *(own if holds else ())]

    titles = [*(port.name for port in result.totals.ports), _NO_PORT.code][: len(ports)]
    columns = [Column("Hold" if result.condition.ship.holds else "Space"), *(Column(each, "t", 1) for each in titles)]
    columns += [Column("Total", "t", 1), *([Column("Fill", "%", 1), Column("Tank top", "t/m2", 2)] if holds else [])]
    rows = [Row(cells(place, row)) for place, row in masses.items()]
    notes = ["The fill leaves out weights that give no volume."] if _has_unmeasured_weights(result) else []
    title = "Cargo by hold and port" if ports else "Cargo by hold"
    return Table(title, columns, [*rows, Row(cells("Total", totals), "strong")], notes)


def _has_unmeasured_weights(result: Result) -> bool:
    return any(not each.volume for weights in weights_in_holds(result.condition).values() for each in weights)


def _masses_by_place(result: Result) -> dict[str, dict[str, float]]:
    """Tonnes by hold or tank, and then by `port_key`, which is "" for cargo with no port."""
    ship = result.condition.ship
    masses: dict[str, dict[str, float]] = {name: {} for name in (*ship.holds, *ship.tanks, _ELSEWHERE)}

    def add(place: str, port: str | None, mass: float) -> None:
        key = port_key(port or "")
        masses[place][key] = masses[place].get(key, 0.0) + mass

    for item in result.items:
        if item.group == "cargo" and item.mass_t:
            add(_ELSEWHERE if item.kind == "weight" else item.id, item.port, item.mass_t)
    for name, weights in weights_in_holds(result.condition).items():
        for weight in weights:
            add(name, weight.port, weight.mass)
            add(_ELSEWHERE, weight.port, -weight.mass)
    kept = {place: {port: mass for port, mass in row.items() if abs(mass) > 1e-4} for place, row in masses.items()}
    return {place: row for place, row in kept.items() if row}
