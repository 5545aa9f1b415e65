"""The grid's rows: holds, tanks and weights by group, with totals, and then the condition's settings."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import Literal, get_args

from msgspec import Struct

from loadcalc.files.compartment_names import is_same_id
from loadcalc.files.condition.edit import MEASURES
from loadcalc.files.yaml_edit import Key, Value, YamlText, flow_text
from loadcalc.files.yaml_tree import plain_key
from loadcalc.model.condition.condition import Condition
from loadcalc.model.results.result import Result
from loadcalc.model.ship.compartments import Compartment, Group, Hold, Tank
from loadcalc.model.ship.soundings import Attitude, Gauge
from loadcalc.model.ship.stop_ullage import reading_for
from loadcalc.model.wording import figure, sided, x_axis_in_words

HEADINGS = ("Filling", "%", "Mass t", "Vol. m3", "t/m3", "Sound.", "Ullage")
# The key that a bare number means in each column. The first column takes what a file takes.
_TANK_KEYS = (None, "percent", "mass", "volume", "density", "sounding", "ullage")
_HOLD_KEYS = (None, "percent", "mass", "volume", "stowage_factor", "sounding", "ullage")
_WEIGHT_KEYS = (None, None, "mass", "lcg", "tcg", "vcg", "fsm")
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
    kind: Literal["group", "space", "weight", "setting", "total"]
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

    def group(self, title: str, spaces: Sequence[Tank | Hold]) -> list[Row]:
        if not spaces:
            return []
        rows, contents = [self._row(space) for space in spaces], [self._contents(space) for space in spaces]
        mass, volume = (sum(each[at] or 0.0 for each in contents) for at in (0, 1))
        cells = ["", "", figure(mass, 1), figure(volume, 1), "m3/t" if isinstance(spaces[0], Hold) else ""]
        # A hold that can take ballast is flooded only by its own name.
        paths = tuple(row.paths[0] for row, space in zip(rows, spaces, strict=True) if not getattr(space, "hold", None))
        return [Row("group", title, cells, f"an entry here goes to all {len(paths)}", paths, rows[0].keys), *rows]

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
        entries = self._keys.get(section)
        entries = entries if isinstance(entries, dict) else {}
        entry = entries.get(space.id) or next((v for k, v in entries.items() if is_same_id(k.strip(), space.id)), None)
        mass, volume, density = self._contents(space)
        cells: list[Cell] = [
            _as_typed(entry),
            figure(100 * volume / space.capacity, 1) if volume else "",
            figure(mass, 1) if mass else "",
            figure(volume, 1) if volume else "",
            figure(density, 3) if density else "",
        ]
        if volume:
            cells += [cache(partial(self._level, space, volume, gauge)) for gauge in get_args(Gauge)]
        return Row(
            "space", space.id, cells, f"{space.name}, {figure(space.capacity, 1)} m3", ((section, space.id),), keys
        )

    def _level(self, space: Compartment, volume: float, gauge: Gauge) -> str:
        level = self._read.get((space.id, gauge)) if isinstance(space, Tank) else None
        if level is None and self._attitude:
            level = reading_for(space, volume, gauge, self._attitude, self._condition.ship.particulars.lbp, _FINEST)
        return "" if level is None else figure(level, 2)


def _as_typed(entry: Value) -> str:
    """An entry's quantity, in words that could be typed again.

    >>> _as_typed({"mass": "120", "density": "0.9"}), _as_typed({"ullage": "1.5"}), _as_typed(None)
    ('120 t', 'ullage 1.5', 'empty')
    """
    if not isinstance(entry, dict):
        return flow_text(entry) if isinstance(entry, list) else entry or "empty"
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
    for index, (weight, entry) in enumerate(zip(condition.weights, written, strict=False)):
        centre = [figure(axes.booklet_x(weight.lcg), 2), sided(weight.tcg), figure(weight.vcg, 2)]
        cells = [_as_typed(entry), "", figure(weight.mass, 1), *centre, figure(weight.fsm, 0) if weight.fsm else ""]
        about = f"{weight.group}; LCG is {x_axis_in_words(axes)}"
        yield Row("weight", weight.name, cells, about, (("weights", index),), _WEIGHT_KEYS)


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
    yield from (Row("total", label, ["", "", figure(mass, 1)]) for label, mass in masses.items() if mass)


def _settings(condition: Condition, keys: dict[str, Value]) -> Iterator[Row]:
    yield Row("group", "Settings")
    usual = {"water_density": f"{condition.water_density:g}", "at": condition.at, "zone": condition.zone}
    of_this_loading = {key: "Delete removes it" for key in ("observed", "expected", "deflection") if keys.get(key)}
    for key, about in (_SETTINGS | of_this_loading).items():
        value = keys.get(key) or usual.get(key, "")
        yield Row("setting", key, [value if isinstance(value, str) else flow_text(value)], about, ((key,),))
