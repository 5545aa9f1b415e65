"""The grid's rows: holds, tanks and weights by group, with totals, and then the condition's settings."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Literal, get_args

from msgspec import Struct

from loadcalc.files.compartment_names import is_same_id
from loadcalc.files.condition.edit import MEASURES, typed_weights
from loadcalc.files.yaml_edit import Key, Value, YamlText, flow_text
from loadcalc.files.yaml_tree import plain_key
from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import Layer
from loadcalc.model.results.result import Result
from loadcalc.model.ship.compartments import Compartment, Group, Hold, Tank
from loadcalc.model.ship.soundings import Attitude, Gauge
from loadcalc.model.ship.stop_ullage import reading_for
from loadcalc.model.ship.weight import Weight
from loadcalc.model.wording import counted, figure, sided, x_axis_in_words
from loadcalc.stages.loads.hold_weights import weights_in_holds

HEADINGS = ("Filling", "%", "Mass t", "Vol. m3", "t/m3", "Sound.", "Ullage", "Port")
PORT = HEADINGS.index("Port")  # this column is shown only where ports are named
# The key that a bare number means in each column. The first column takes what a file takes.
_TANK_KEYS = (None, "percent", "mass", "volume", "density", "sounding", "ullage", "port")
_HOLD_KEYS = (None, "percent", "mass", "volume", "stowage_factor", "sounding", "ullage", "port")
_WEIGHT_KEYS = (None, None, "mass", "lcg", "tcg", "vcg", "fsm", "port")
_SETTINGS = {
    "water_density": "t/m3, such as 1.025",
    "at": "sea or harbour",
    "zone": "summer, winter, tropical or winter-north-atlantic",
    "arrival": "the consumables left on arrival, such as 10%",
    "limits": "such as max_draft 12, max_trim 2",
    "rules": "rules to add to the ship's, such as [grain]",
    "name": "the condition's name",
    **dict.fromkeys(("port", "voyage", "date", "prepared_by"), "printed at the head of reports"),
}
_FINEST = 0.002  # m of sounding

Cell = str | Callable[[], str]  # a level is a search, so it is found only when it is shown


class Row(Struct, frozen=True):
    kind: Literal["group", "space", "layer", "weight", "table", "setting", "total"]
    label: str
    cells: Sequence[Cell] = ()
    about: str = ""
    paths: tuple[tuple[Key, ...], ...] = ()  # what an entry changes in the file; a group has several
    keys: Sequence[str | None] = (None,)

    def cell(self, column: int) -> str:
        cell = self.cells[column] if column < len(self.cells) else ""
        return cell if isinstance(cell, str) else cell()

    def key(self, column: int) -> str | None:
        return self.keys[column] if column < len(self.keys) else None


def grid_rows(condition: Condition, result: Result | None) -> list[Row]:
    written = YamlText(condition.text).get()
    keys = {plain_key(key): value for key, value in written.items()} if isinstance(written, dict) else {}
    spaces = _Spaces(condition, result, keys)
    rows = spaces.group("Holds", list(condition.ship.holds.values()))
    for group in get_args(Group):
        tanks = [tank for tank in condition.ship.tanks.values() if tank.group == group]
        rows += spaces.group(group.replace("-", " ").capitalize(), tanks)
    return [*rows, *_weights(condition, keys.get("weights")), *_totals(result), *_settings(condition, keys)]


def find_row(rows: Sequence[Row], words: str, after: int = -1) -> int | None:
    """The row with this id; or else the next whose id starts with the words, or whose name has them."""
    wanted = plain_key(words)
    order = [*range(after + 1, len(rows)), *range(after + 1)]
    tests: tuple[Callable[[Row], bool], ...] = (
        lambda row: is_same_id(row.label, words),
        lambda row: plain_key(row.label).startswith(wanted),
        lambda row: wanted in plain_key(f"{row.label} {row.about}"),
    )
    return next((index for test in tests for index in order if test(rows[index])), None)


class _Spaces:
    def __init__(self, condition: Condition, result: Result | None, keys: dict[str, Value]) -> None:
        # The result's own condition has its soundings corrected for her trim and list.
        self._condition, self._keys = result.condition if result else condition, keys
        self._attitude = result and Attitude(result.floating.trim_m, result.floating.heel_deg or 0.0)
        self._read = {(tank.id, tank.gauge): tank.reading_m for tank in result.measured_tanks} if result else {}
        self._levels: dict[tuple[str, float, Gauge], float | None] = {}

    def group(self, title: str, spaces: Sequence[Tank | Hold]) -> list[Row]:
        if not spaces:
            return []
        rows, contents = [self._row(space) for space in spaces], [self._contents(space) for space in spaces]
        mass, volume = (sum(each[at] or 0.0 for each in contents) for at in (0, 1))
        cells = ["", "", figure(mass, 1), figure(volume, 1), "m3/t" if isinstance(spaces[0], Hold) else ""]
        # A hold that can take ballast is flooded only by its own name.
        paths = tuple(row.paths[0] for row, space in zip(rows, spaces, strict=True) if not getattr(space, "hold", None))
        heading = Row("group", title, cells, f"an entry here goes to all {len(paths)}", paths, rows[0].keys)
        return [
            heading,
            *(each for row, space in zip(rows, spaces, strict=True) for each in (row, *self._layers(space))),
        ]

    def _entry(self, space: Tank | Hold) -> Value:
        entries = self._keys.get("tanks" if isinstance(space, Tank) else "holds")
        entries = entries if isinstance(entries, dict) else {}
        return entries.get(space.id) or next((v for k, v in entries.items() if is_same_id(k.strip(), space.id)), None)

    def _lots(self, space: Tank | Hold) -> Sequence[Layer]:
        cargo = self._condition.holds.get(space.id) if isinstance(space, Hold) else None
        return cargo.lots if cargo else ()

    def _layers(self, space: Tank | Hold) -> Iterator[Row]:
        """The top one comes first, as they lie."""
        entries, lots = self._entry(space), self._lots(space)
        if len(lots) < 2 or not isinstance(entries, list):
            return
        for index, (lot, entry) in reversed(list(enumerate(zip(lots, entries, strict=True)))):
            cells = _quantities(entry, space, lot.mass, lot.volume, lot.density and 1 / lot.density)
            about = f"layer {index + 1} of {len(lots)} from the bottom of {space.id}"
            label, path = f" {index + 1} {lot.name or 'layer'}", ("holds", space.id, index)
            yield Row("layer", label, [*cells, "", "", lot.port or ""], about, (path,), _HOLD_KEYS)

    def _contents(self, space: Tank | Hold) -> tuple[float, float | None, float | None]:
        """Mass, volume, and the density of a liquid or the stowage factor of a cargo."""
        if isinstance(space, Tank):
            load = self._condition.tanks.get(space.id)
            if load is None or not (load.volume or load.is_density_typed):
                return 0.0, 0.0, space.density
            return load.volume * load.density, load.volume, load.density
        cargo = self._condition.holds.get(space.id)
        if cargo is None:
            return 0.0, 0.0, None
        if not cargo.density:
            return cargo.mass, None if cargo.mass else 0.0, None
        return cargo.mass, cargo.mass / cargo.density, 1 / cargo.density

    def _row(self, space: Tank | Hold) -> Row:
        section, keys = ("tanks", _TANK_KEYS) if isinstance(space, Tank) else ("holds", _HOLD_KEYS)
        mass, volume, density = self._contents(space)
        lots = self._lots(space)
        cells = _quantities(self._entry(space), space, mass, volume, density)
        cells += [cache(partial(self._level, space, volume, gauge)) if volume else "" for gauge in get_args(Gauge)]
        port = self._condition.tank_ports.get(space.id) if isinstance(space, Tank) else None
        cells.append((lots[0].port if len(lots) == 1 else port) or "")
        about = f"{space.name}, {figure(space.capacity, 1)} m3"
        about += f", with {lots[0].name}" if len(lots) == 1 and lots[0].name else ""
        if weights := weights_in_holds(self._condition).get(space.id) if isinstance(space, Hold) else None:
            about += f"; also {figure(sum(each.mass for each in weights), 1)} t of weights"
            cells[0] = cells[0] if mass else "weights"
        return Row("space", space.id, cells, about, ((section, space.id),), keys)

    def _level(self, space: Compartment, volume: float, gauge: Gauge) -> str:
        level = self._read.get((space.id, gauge)) if isinstance(space, Tank) else None
        level = self._searched(space, volume, gauge) if level is None else level
        return "" if level is None else figure(level, 2)

    def _searched(self, space: Compartment, volume: float, gauge: Gauge) -> float | None:
        """In one pipe the two gauges add up to its height, which saves a search."""
        table, lbp = space.soundings, self._condition.ship.particulars.lbp
        if table and table.pipe_height and gauge != table.gauge and not table.other_gauge and table.gauging != "open":
            own = self._searched(space, volume, table.gauge)
            if own is not None and own <= table.pipe_height:
                return table.pipe_height - own
        key = (space.id, volume, gauge)
        if self._attitude and key not in self._levels:
            self._levels[key] = reading_for(space, volume, gauge, self._attitude, lbp, _FINEST)
        return self._levels.get(key)


def _quantities(
    entry: Value, space: Compartment, mass: float, volume: float | None, density: float | None
) -> list[Cell]:
    return [
        _as_typed(entry),
        figure(100 * volume / space.capacity, 1) if volume else "",
        figure(mass, 1) if mass else "",
        figure(volume, 1) if volume else "",
        figure(density, 3) if density else "",
    ]


def _as_typed(entry: Value) -> str:
    """An entry's quantity, in words that could be typed again.

    >>> _as_typed({"mass": "120", "density": "0.9"}), _as_typed({"ullage": "1.5"}), _as_typed(None)
    ('120 t', 'ullage 1.5', 'empty')
    """
    if isinstance(entry, list):
        return f"{len(entry)} layers" if len(entry) > 1 else _as_typed(entry[0] if entry else None)
    if not isinstance(entry, dict):
        return entry or "empty"
    key = next((each for each in entry if plain_key(each) in (*MEASURES, "count")), "")
    amount = entry.get(key)
    unit = {"percent": "%", "mass": " t", "volume": " m3"}.get(plain_key(key))
    if isinstance(amount, str):
        return amount + unit * amount[-1:].isdigit() if unit else f"{key} {amount}"
    return f"{key} {flow_text(amount)}"


def _weights(condition: Condition, entries: Value) -> Iterator[Row]:
    axes, total = condition.ship.axes, sum(weight.mass for weight in condition.weights)
    yield Row("group", "Weights", ["", "", figure(total, 1), "LCG", "TCG", "VCG", "FSM"], "F4 adds a weight")
    written = entries if isinstance(entries, list) else []
    typed = (weight for weight in condition.weights if not weight.table)
    for index, weight in zip(typed_weights(entries), typed, strict=False):
        entry = written[index]
        centre = [figure(axes.booklet_x(weight.lcg), 2), sided(weight.tcg), figure(weight.vcg, 2)]
        cells = [_as_typed(entry), "", figure(weight.mass, 1), *centre, figure(weight.fsm, 0) if weight.fsm else ""]
        about = f"{weight.group}{f' in {weight.hold}' if weight.hold else ''}; LCG is {x_axis_in_words(axes)}"
        yield Row("weight", weight.name, [*cells, weight.port or ""], about, (("weights", index),), _WEIGHT_KEYS)
    yield from _tables(condition.weights)


def _tables(weights: Sequence[Weight]) -> Iterator[Row]:
    """The rows of each table of weights, totalled by hold and port."""
    masses: dict[tuple[str, str, str], list[float]] = {}
    for each in weights:
        if each.table:
            masses.setdefault((Path(each.table).name, each.hold or "", each.port or ""), []).append(each.mass)
    for (file, hold, port), own in masses.items():
        cells = [counted(len(own), "row"), "", figure(sum(own), 1), "", "", "", "", port]
        yield Row("table", f"{hold} {file}".strip(), cells, f"from the table in {file}; change it there")


def _totals(result: Result | None) -> Iterator[Row]:
    if result is None:
        return
    totals = result.totals
    others = sum(item.mass_t for item in result.items if item.kind == "weight" and not item.id.startswith("weight-"))
    masses = {
        "Containers" if result.containers else "Allowances": others,
        "Deadweight": totals.deadweight_t,
        "Lightship": totals.displacement_t - totals.deadweight_t,
        "Displacement": totals.displacement_t,
    }
    ports = {f"For {port.name}": port.mass_t for port in totals.ports}
    yield from (Row("total", label, ["", "", figure(mass, 1)]) for label, mass in (ports | masses).items() if mass)


def _settings(condition: Condition, keys: dict[str, Value]) -> Iterator[Row]:
    yield Row("group", "Settings")
    usual = {"water_density": f"{condition.water_density:g}", "at": condition.at, "zone": condition.zone}
    of_this_loading = {key: "Delete removes it" for key in ("observed", "expected", "deflection") if keys.get(key)}
    for key, about in (_SETTINGS | of_this_loading).items():
        value = keys.get(key) or usual.get(key, "")
        yield Row("setting", key, [value if isinstance(value, str) else flow_text(value)], about, ((key,),))
