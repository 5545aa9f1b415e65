"""Writes a changed condition by editing the user's own text."""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from loadcalc.files.condition.read import read_condition
from loadcalc.files.fleet import Fleet, find_ship, load_ship
from loadcalc.files.text import decode, read_bytes
from loadcalc.files.writing import relative_reference
from loadcalc.files.yaml_edit import Key, Value, YamlText
from loadcalc.files.yaml_tree import parse_tree, plain_key
from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import HoldLoad, Layer, TankLoad
from loadcalc.model.condition.measurement import TankFigures
from loadcalc.model.curve import ROUNDING
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.results.result import Result
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.weight import Weight

MEASURES = ("percent", "volume", "mass", "heights", "sounding", "ullage")
OF_A_READING = ("trim", "list", "fsm")  # these hold only for the quantity beside them
_OF_THE_STOW = ("stowage_factor", "density")
_OF_THE_OLD_LOADING = ("observed", "expected")
_PATH_KEYS = ("file", "table", "mesh", "heel_table", "heel_volume_table", "trim_table", "trim_volume_table")
_SCHEMA_LINE = re.compile(r"(?m)^(# yaml-language-server: \$schema=)(?!\w+:)(.+)$")


class ConditionFile:
    """A condition as read, which can be written again with other loads, to the same folder or another."""

    def __init__(self, path: Path | Condition, ship: str | None = None) -> None:
        """One that is given as read, and may have changes that are in no file, is rewritten with no `target`."""
        if isinstance(path, Condition):
            self.condition, self.path, self._text = path, Path(path.file or ""), path.text
            return
        data = read_bytes(path)
        self.path, self._text, self._line_end = path, decode(data, str(path)), "\r\n" if b"\r\n" in data else "\n"
        self._ship = None if ship is None else find_ship(ship)
        root = parse_tree(self._text, path)
        self.condition = read_condition(root, Fleet(None if ship is None else load_ship(ship)))
        self._named_files = root.source.named_files

    def rewritten(self, before: Result, new: Condition, target: Path | None) -> tuple[str, Condition]:
        """The text with what differs in `new`, and the condition that it reads as from `target`."""
        old, sounded = before.condition, {tank.id: tank for tank in before.measured_tanks if tank.trim_m is not None}
        text = YamlText(self._text)
        for name, load in new.tanks.items():
            if load != old.tanks.get(name):
                _put_tank(text, new.ship.tanks[name], load, old.tanks.get(name))
            elif name in sounded:
                _pin_attitude(text, sounded[name])
        for name, cargo in new.holds.items():
            if cargo != old.holds.get(name):
                _put_hold(text, name, cargo, old.holds.get(name))
        for name in {**old.tank_ports, **new.tank_ports}:
            if new.tank_ports.get(name) != old.tank_ports.get(name):
                _put_port(text, name, new.tank_ports.get(name), new.tanks.get(name))
        _put_masses(text, self.condition.weights, new.weights)
        for weight in new.weights[len(self.condition.weights) :]:
            text.append("weights", _weight_entry(weight, new))
        if new.deflection is not None and self.condition.deflection is None:
            text.put(["deflection"], {"hog" if new.deflection > 0 else "sag": number_text(abs(new.deflection))})
        for key in _OF_THE_OLD_LOADING:
            text.retire(key)
        if target is None:
            return text.text, read_condition(parse_tree(text.text, self.path), Fleet(old.ship))
        written = self._moved(text, target.parent)
        return written.replace("\n", self._line_end), self._read_back(written, target)

    def _moved(self, text: YamlText, folder: Path) -> str:
        """The text with its relative paths rewritten to start from `folder`."""
        named = text.get("ship")
        if self._ship or isinstance(named, str):
            ship = self._ship or find_ship(str(named).strip(), self.path.parent)
            if not (isinstance(named, str) and _finds(named.strip(), folder, ship)):
                place = ship.parent if _finds(str(ship.parent.resolve()), folder, ship) else ship
                text.put(["ship"], relative_reference(place, folder))
        if folder.resolve() == self.path.parent.resolve():
            return text.text

        def from_folder(key: str, name: str) -> str:
            path = self._named_files.get(name.strip().replace("\\", "/")) if plain_key(key) in _PATH_KEYS else None
            return name if path is None or Path(name).is_absolute() else relative_reference(path, folder)

        def schema_line(line: re.Match[str]) -> str:
            schema = self.path.parent / line[2]
            return line[1] + relative_reference(schema, folder) if schema.is_file() else line[0]

        text.rewrite_texts("ship", from_folder)
        text.rewrite_texts("containers", from_folder)
        text.rewrite_texts("weights", from_folder)
        return _SCHEMA_LINE.sub(schema_line, text.text, count=1)

    def _read_back(self, text: str, target: Path) -> Condition:
        # Relative paths resolve only through a folder that exists.
        if not target.parent.is_dir():
            raise InputError(Problem("cannot write it: its folder does not exist; make that first", str(target)))
        try:
            return read_condition(parse_tree(text, target), Fleet())
        except InputError as error:
            if target.parent.resolve() == self.path.parent.resolve():
                raise
            message = f"it would not read from that folder ({error.problems[0].message}); write it beside {self.path}"
            raise InputError(Problem(message, str(target))) from None


def _finds(name: str, folder: Path, ship: Path) -> bool:
    try:
        return find_ship(name, folder).samefile(ship)
    except InputError:
        return False


def number_text(value: float, decimals: int = 9) -> str:
    """
    >>> number_text(120.5), number_text(100.0), number_text(-0.0001, 3)
    ('120.5', '100', '0')
    """
    return f"{value:z.{decimals}f}".rstrip("0").rstrip(".")


def _put_tank(text: YamlText, tank: Tank, load: TankLoad, old: TankLoad | None) -> None:
    path, entry = ["tanks", tank.id], text.get("tanks", tank.id)
    word = "empty" if load.volume == 0 else "full" if load.volume == tank.capacity else None
    key, amount = (
        ("percent", "100" if load.volume else "0") if word else ("mass", number_text(load.volume * load.density))
    )
    whole: dict[str, Value] = {key: amount, "density": number_text(load.density, 12)}
    if not isinstance(entry, dict):
        text.put(path, word or f"{amount} t" if word == "empty" or load.density == tank.density else whole)
        return
    _put_measure(text, path, entry, key, amount)
    # Once a tank is pumped, how much of it is free water is no longer known.
    if (old and abs(old.density - load.density) > ROUNDING) or "free_water" in map(plain_key, entry):
        stated = next((each for each in entry if plain_key(each) in ("density", "density_15", "api")), None)
        text.put([*path, "density"], whole["density"], None if plain_key(stated or "") == "density" else stated)
        _drop_keys(text, path, lambda each: each not in (*whole, "grade", "port"))
    else:
        _drop_keys(text, path, lambda each: each != key and each in (*MEASURES, *OF_A_READING))


def _drop_keys(text: YamlText, path: Sequence[Key], is_dropped: Callable[[str], bool]) -> None:
    """One by one, so that the other lines of the entry stay as they are."""
    entry = text.get(*path)
    for each in entry if isinstance(entry, dict) else ():
        if is_dropped(plain_key(each)):
            text.remove([*path, each])


def _pin_attitude(text: YamlText, tank: TankFigures) -> None:
    """Write the trim and list beside each sounding, so that it keeps its volume when the loads change."""
    if text.get("tanks", tank.id, "trim") is None:
        text.put(["tanks", tank.id, "trim"], number_text(tank.trim_m or 0.0, 6))
    if tank.list_deg and text.get("tanks", tank.id, "list") is None:
        text.put(["tanks", tank.id, "list"], number_text(tank.list_deg, 6))


def _put_port(text: YamlText, tank: str, port: str | None, load: TankLoad | None) -> None:
    if not (port and load):
        text.remove(["tanks", tank, "port"])
        return
    if not isinstance(text.get("tanks", tank), dict):
        text.put(["tanks", tank], {"volume": number_text(load.volume), "density": number_text(load.density, 12)})
    text.put(["tanks", tank, "port"], port)


def _put_hold(text: YamlText, name: str, cargo: HoldLoad, old: HoldLoad | None) -> None:
    """Each lot that is as it was keeps its text."""
    path: list[Key] = ["holds", name]
    entry = text.get(*path)
    if not (cargo.layers or isinstance(entry, list)):
        _put_lot(text, path, cargo, old, cargo.heights)
        return
    earlier = old.lots if old and isinstance(entry, dict | list) else ()
    if not isinstance(entry, list):
        text.put(path, [entry] if earlier else [])
    for index in reversed(range(len(cargo.lots), len(earlier))):
        text.remove([*path, index])
    for index, lot in enumerate(cargo.lots):
        if index >= len(earlier):
            text.extend(path, {"mass": number_text(lot.mass)})
        if cargo.lots[: index + 1] != earlier[: index + 1] or (old and cargo.heights != old.heights):
            _put_lot(text, [*path, index], lot, earlier[index] if index < len(earlier) else None, cargo.heights)


def _put_lot(text: YamlText, path: list[Key], cargo: Layer, old: Layer | None, heights: Sequence[float]) -> None:
    _put_quantity(text, path, cargo, old, [number_text(height) for height in heights])
    for key in ("name", "port"):
        if (label := getattr(cargo, key)) is None:
            text.remove([*path, key])
        elif label != getattr(old, key, None):
            text.put([*path, key], label)


def _put_quantity(text: YamlText, path: list[Key], cargo: Layer, old: Layer | None, heights: list[Value]) -> None:
    entry = text.get(*path)
    key, amount = ("heights", heights) if heights else ("mass", number_text(cargo.mass))
    stowage: dict[str, Value] = {}
    if cargo.density and cargo.density != (old and old.density):
        factor, density = number_text(1 / cargo.density, 12), number_text(cargo.density, 12)
        stowage = {"stowage_factor": factor} if len(factor) <= len(density) else {"density": density}
    is_other_cargo = cargo.mass and cargo.density is None and old and old.density
    if is_other_cargo and isinstance(entry, dict):
        _put_measure(text, path, entry, key, amount)
        _drop_keys(text, path, lambda each: each != key and each in (*MEASURES, *_OF_THE_STOW))
        return
    if not isinstance(entry, dict):
        text.put(path, {key: amount, **stowage} if stowage or cargo.name or cargo.port else f"{amount} t")
        return
    _put_measure(text, path, entry, key, amount)
    stated = next((each for each in entry if plain_key(each) in _OF_THE_STOW), None)
    for each, value in stowage.items():
        text.put([*path, each], value, instead_of=stated)


def _put_measure(text: YamlText, path: Sequence[Key], entry: Mapping[str, Value], key: str, amount: Value) -> None:
    old = next((each for each in entry if plain_key(each) in MEASURES), None)
    text.put([*path, key], amount, instead_of=None if plain_key(old or key) == key else old)


def typed_weights(entries: Value) -> list[int]:
    """The index under `weights` of each entry that is a weight, and not a table of weights."""
    listed = entries if isinstance(entries, list) else []
    return [at for at, each in enumerate(listed) if isinstance(each, dict) and "lcg" in map(plain_key, each)]


def _put_masses(text: YamlText, old: Sequence[Weight], new: Sequence[Weight]) -> None:
    """Write the mass of each weight that a plan has loaded or discharged."""
    indices = iter(typed_weights(text.get("weights")))
    for before, after in zip(old, new, strict=False):
        path: list[Key] = ["weights"] if before.table else ["weights", next(indices)]
        if abs(after.mass - before.mass) < ROUNDING:
            continue
        if before.table:
            raise InputError(
                f"the new condition cannot be written, as it changes {before.name}, which is a row of {before.table}; "
                "type the weights that are moved under `weights`"
            )
        text.put([*path, "mass"], number_text(after.mass), instead_of="count" if text.get(*path, "count") else None)
        text.remove([*path, "unit_mass"])
        for key, value in (("volume", after.volume), ("teu", after.teu)):
            if value is not None:
                text.put([*path, key], number_text(abs(value)))


def _weight_entry(weight: Weight, condition: Condition) -> Value:
    axes = condition.ship.axes
    figures = {"mass": weight.mass, "lcg": axes.booklet_x(weight.lcg), "vcg": weight.vcg}
    if weight.tcg:
        figures["tcg"] = axes.booklet_y(weight.tcg)
    if weight.aft is not None and weight.fore is not None:
        figures |= {"aft": axes.booklet_x(weight.aft), "fore": axes.booklet_x(weight.fore)}
    return {"name": weight.name, **{key: number_text(value) for key, value in figures.items()}, "group": weight.group}
