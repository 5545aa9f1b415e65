"""Changes to a condition, as operations on its text. The changed text is then read as any file is.

So the editor and `loadcalc.edit` take whatever a file takes, and give a file's messages.
"""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from msgspec import Struct

from loadcalc.files.compartment_names import is_same_id
from loadcalc.files.condition.edit import MEASURES, OF_A_READING, number_text, typed_weights
from loadcalc.files.condition.read import ConditionSpec, read_condition
from loadcalc.files.condition.tank_loads import quantity_in_words
from loadcalc.files.fleet import Fleet
from loadcalc.files.yaml_edit import Key, Value, YamlText, as_value, find_key
from loadcalc.files.yaml_tree import parse_tree, plain_key
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError, did_you_mean

# Each key, and those that it replaces.
_REPLACES = {
    **dict.fromkeys(MEASURES, (*MEASURES, *OF_A_READING)),
    "density": ("stowage_factor", "density_15", "api", "temperature", "astm_table"),
    "stowage_factor": ("density",),
    "density_15": ("density", "api"),
    "api": ("density", "density_15"),
}


class Set(Struct, frozen=True):
    """Give the key at `path` a value. With `instead_of`, it takes that key's place in the text."""

    path: tuple[Key, ...]
    value: Value
    instead_of: str | None = None


class Add(Struct, frozen=True):
    """Add an entry to the list under a top-level key."""

    key: str
    value: Value


class Extend(Struct, frozen=True):
    """Add an entry to the list at `path`. A mapping there becomes its first entry."""

    path: tuple[Key, ...]
    value: Value


class Remove(Struct, frozen=True):
    """Remove a key, or an entry of a list."""

    path: tuple[Key, ...]


Operation = Set | Add | Extend | Remove


def edit(condition: Condition, **keys: object) -> Condition:
    """Make a changed copy of a condition. No file is written.

    Args:
        condition: A condition from `load_condition` or from `edit`.
        keys: The keys of a condition file, with the values that a file takes. None removes a key.
            `tanks` and `holds` change only the ids that are given, and a new filling keeps its density.
            A hold of several layers takes a whole new list.
            `weights` is a whole new list, or a mapping from a weight's name to its changed keys. There, a new name
            adds a weight and None removes one. Any other mapping, such as `limits`, changes only the keys given.

    Returns:
        The changed condition, to pass to `calculate`.

    Raises:
        InputError: A key or a value is one that a file could not have.
    """
    if "ship" in keys:
        raise InputError("edit cannot change the ship; pass the other ship to load_condition")
    refuse_derived(condition)
    text = YamlText(condition.text)
    _refuse_unknown_removals(condition, text, keys)
    return edited(condition, [each for key, value in keys.items() for each in changes_to(text, key, as_value(value))])


def _refuse_unknown_removals(condition: Condition, text: YamlText, keys: Mapping[str, object]) -> None:
    """A mistyped name that is given None never reaches the text, and the study would go on with the load aboard."""
    for key, value in keys.items():
        known = ConditionSpec.__struct_encode_fields__
        if value is None and text.get(key) is None and plain_key(key) not in known:
            raise InputError(f'unknown key "{key}" in a condition file{did_you_mean(key, known)}')
        if key in ("tanks", "holds") and isinstance(value, Mapping):
            ids = list(condition.ship.tanks if key == "tanks" else condition.ship.holds)
            for name in (str(name) for name, entry in value.items() if entry is None):
                if text.get(key, written_id(text, key, name)) is None and not any(
                    is_same_id(name, each) for each in ids
                ):
                    raise InputError(f'no {key[:-1]} "{name}" on {condition.ship.name}{did_you_mean(name, ids)}')


def edited(condition: Condition, operations: Iterable[Operation]) -> Condition:
    """The condition after these operations. Its `text` differs only where they act."""
    text = YamlText(condition.text)
    for operation in operations:
        if isinstance(operation, Set):
            text.put(operation.path, operation.value, operation.instead_of)
        elif isinstance(operation, Add):
            text.append(operation.key, operation.value)
        elif isinstance(operation, Extend):
            text.extend(operation.path, operation.value)
        else:
            text.remove(operation.path)
    return with_text(condition, text.text)


def with_text(condition: Condition, text: str) -> Condition:
    """Read `text` in place of the condition's own, on the same ship. A mistake has no line, as it is in no file."""
    try:
        return read_condition(parse_tree(text, Path(condition.file or "")), Fleet(condition.ship))
    except InputError as error:
        raise error.unplaced(condition.file) from None


def refuse_derived(condition: Condition) -> None:
    """A condition that was worked out from another still has the other's text."""
    if _loading(with_text(condition, condition.text)) != _loading(condition):
        raise InputError("this condition was calculated from another, as an arrival is; use the one that was loaded")


def _loading(condition: Condition) -> object:
    """What a calculation leaves as it was read. It does correct a sounded volume for trim."""
    tanks = {name: None if load.measurement else load for name, load in condition.tanks.items()}
    return (
        tanks,
        condition.tank_ports,
        condition.holds,
        condition.weights,
        condition.water_density,
        condition.at,
        condition.zone,
    )


def changes_to(text: YamlText, key: str, value: Value) -> Iterator[Operation]:
    """The operations that give a top-level key this value, as `edit` describes."""
    if not isinstance(value, dict) or isinstance(value.get("file"), str):
        yield Remove((key,)) if value is None else Set((key,), value)
    elif key in ("tanks", "holds"):
        for name, entry in value.items():
            yield from filling(text, key, name, entry)
    elif key == "weights":
        yield from _weights_by_name(text, value)
    else:
        yield from merged((key,), value)


def merged(path: tuple[Key, ...], keys: Mapping[str, Value]) -> Iterator[Operation]:
    """Change these keys of a mapping, and keep its others."""
    if path[0] == "weights" and keys.get("mass") is not None:  # a mass takes the place of a count of units
        keys = {**keys, **{key: None for key in ("count", "unit_mass") if key not in keys}}
    for key, value in keys.items():
        yield Remove((*path, key)) if value is None else Set((*path, key), value)


def written_id(text: YamlText, section: str, name: str) -> str:
    """The id of a tank or hold as the file spells it."""
    entries = text.get(section)
    written = list(entries) if isinstance(entries, dict) else []
    return name if name in written else next((each for each in written if is_same_id(each.strip(), name)), name)


def filling(text: YamlText, section: str, name: str, new: Value, layer: int | None = None) -> Iterator[Operation]:
    """Change an entry of `tanks` or `holds`, or one layer. Its cargo stays, unless `new` replaces that too."""
    label = f"{section[:-1]} {name}"
    path: tuple[Key, ...] = (section, written_id(text, section, name), *(() if layer is None else (layer,)))
    old = text.get(*path)
    if isinstance(old, list) and old and new is not None and not isinstance(new, list):
        if len(old) == 1:
            yield from filling(text, section, name, new, 0)
        elif isinstance(new, str) and set(measure_in(new, label).values()) == {"0"}:
            yield Set(path, new)
        else:
            raise InputError(f"{label} has {len(old)} layers; change one of them, give a new list, or empty it first")
        return
    if new is None or isinstance(new, list) or (isinstance(new, str) and not isinstance(old, dict)):
        yield Remove(path) if new is None else Set(path, new)
        return
    given = measure_in(new, label) if isinstance(new, str) else {plain_key(key): each for key, each in new.items()}
    if not isinstance(old, dict):
        measure = {} if given.keys() & MEASURES else measure_in(old if isinstance(old, str) else "empty", label)
        yield Set(path, measure | {key: each for key, each in given.items() if each is not None})
        return
    if any(given.get(key) == "0" for key in ("percent", "volume", "mass")):
        given.setdefault("free_water", None)
    for key, value in given.items():
        replaced = [each for each in old if plain_key(each) in _REPLACES.get(key, ()) and plain_key(each) not in given]
        if value is None:
            yield Remove((*path, key))
            continue
        in_place = replaced.pop(0) if replaced and not find_key(list(old), key) else None
        yield Set((*path, key), value, in_place)
        yield from (Remove((*path, each)) for each in replaced)


def measure_in(words: str, label: str) -> dict[str, Value]:
    """
    >>> measure_in("120 t", "tank FPT"), measure_in("full", "tank FPT")
    ({'mass': '120'}, {'percent': '100'})
    """
    try:
        measure, amount = quantity_in_words(words.strip(), label)
    except ValueError as error:
        raise InputError(str(error)) from None
    return {measure: number_text(amount)}


def _weights_by_name(text: YamlText, changes: Mapping[str, Value]) -> Iterator[Operation]:
    entries = text.get("weights")
    typed = typed_weights(entries)
    names = {index: str(text.get("weights", index, "name") or f"Weight {index + 1}").strip() for index in typed}
    has_table = bool(entries) and (not isinstance(entries, list) or len(entries) > len(typed))
    removed = []
    for name, change in changes.items():
        found = [index for index, each in names.items() if is_same_id(each, name)]
        if len(found) > 1:
            raise InputError(f'{len(found)} weights are named "{name}"; give each a name of its own')
        if has_table and not found and not (isinstance(change, dict) and "lcg" in change):
            raise InputError(f'no weight "{name}" is typed in the condition; change a row of a table in the table')
        if change is None and not found:
            raise InputError(f'no weight "{name}" to remove{did_you_mean(name, list(names.values()))}')
        if change is None:
            removed += found
            continue
        keys = change if isinstance(change, dict) else {"mass": change}
        yield from merged(("weights", found[0]), keys) if found else [Add("weights", {"name": name, **keys})]
    yield from (Remove(("weights", index)) for index in sorted(removed, reverse=True))
