"""Turns what is typed in a cell into operations on the condition."""

import re
from collections.abc import Iterator
from pathlib import Path

from loadcalc.editor.rows import Row
from loadcalc.files.condition.operations import (
    Extend,
    Operation,
    Remove,
    Set,
    changes_to,
    filling,
    measure_in,
    merged,
    written_id,
)
from loadcalc.files.values.quantities import split_unit
from loadcalc.files.yaml_edit import Value, YamlText
from loadcalc.files.yaml_tree import parse_tree, plain_key
from loadcalc.model.errors import InputError

_SHORT_KEYS = {"s": "sounding", "u": "ullage", "d": "density", "sf": "stowage_factor"}
_KEY_OF_UNIT = {"t/m3": "density", "kg/m3": "density", "m3/t": "stowage_factor", "ft3/lt": "stowage_factor"}
_UNIT_OF_KEY = {"percent": "%", "mass": " t", "volume": " m3"}
_KEY_AND_VALUE = re.compile(r"([A-Za-z_]\w*)(?:\s*[:=]\s*|\s+)(.+)|([sud]|sf)(\d.*)").fullmatch
# A comma between digits belongs to the number, and one inside brackets to the list.
_BETWEEN_PARTS = re.compile(r"(?:;|,(?!\d))(?![^\[{]*[\]}])")
_SETTINGS_WITH_KEYS = ("limits", "arrival", "deflection", "observed", "expected", "rules")


def operations_for(text: YamlText, row: Row, column: int, typed: str) -> Iterator[Operation]:
    if row.kind == "table":
        raise InputError(f"these weights are {row.about}")
    if not row.paths:
        raise InputError(f"{row.label} takes no entry; move to a hold, a tank, a weight or a setting")
    for path in row.paths:
        section = str(path[0])
        if row.kind == "setting":
            has_keys = section in _SETTINGS_WITH_KEYS and (typed[0] in "[{" or _KEY_AND_VALUE(typed))
            plain: Value = [typed] if section == "rules" else typed
            value = typed_value(typed, None, section) if has_keys else plain
            yield from changes_to(text, section, value)
        elif section == "holds" and typed.startswith("+"):
            yield from _new_layer(text, str(path[1]), typed[1:].strip())
        elif row.kind == "weight":
            value = typed_value(typed, row.key(column) or "mass", row.label)
            yield from merged(path, value if isinstance(value, dict) else {"mass": value})
        else:
            value = typed_value(typed, row.key(column), f"{section[:-1]} {path[1]}")
            yield from filling(text, section, str(path[1]), value, int(path[2]) if row.kind == "layer" else None)


def _new_layer(text: YamlText, hold: str, typed: str) -> Iterator[Operation]:
    if not typed:
        raise InputError("say what the new layer is, as in: + 3000 t, sf 1.2, name Coal, port Ghent")
    label, path = f"hold {hold}", ("holds", written_id(text, "holds", hold))
    new, old = typed_value(typed, "mass", label), text.get(*path)
    layer = measure_in(new, label) if isinstance(new, str) else new
    if isinstance(old, str) and set(measure_in(old, label).values()) != {"0"}:
        raise InputError(f"give the cargo in {label} its stowage factor first, as in: sf 1.2")
    yield Extend(path, layer) if isinstance(old, dict | list) else Set(path, layer)


def clearing(text: YamlText, row: Row) -> Iterator[Operation]:
    """Empty a hold or a tank, or remove a layer, a weight or a setting."""
    if row.kind == "layer":
        _, hold, index = row.paths[0]
        yield Remove(("holds", written_id(text, "holds", str(hold)), index))
    elif row.kind in ("weight", "setting"):
        yield Remove(row.paths[0])
    else:
        yield from operations_for(text, row, 0, "empty")


def typed_value(typed: str, column_key: str | None, label: str) -> Value:
    """A file's value for what was typed. `column_key` says what a bare number means.

    >>> typed_value("50%", None, "tank A"), typed_value("120", "mass", "tank A"), typed_value("u 1,5", None, "tank A")
    ('50%', '120 t', {'ullage': '1,5'})
    >>> typed_value("full, density 0.9", None, "tank A")
    {'percent': '100', 'density': '0.9'}
    """
    if typed[0] in "[{":
        return _in_brackets(typed)
    if column_key == "port":  # a name may have spaces and commas
        return {"port": None if typed == "-" else typed}
    parts = [_part(part.strip(), column_key) for part in _BETWEEN_PARTS.split(typed) if part.strip()] or [typed]
    if len(parts) == 1:
        return parts[0]
    keys: dict[str, Value] = {}
    for part in parts:
        more = measure_in(part, label) if isinstance(part, str) else part
        if twice := keys.keys() & more.keys():
            raise InputError(f"{twice.pop()} is given twice; keep one")
        keys |= more
    return keys


def _part(text: str, column_key: str | None) -> str | dict[str, Value]:
    if keyed := _KEY_AND_VALUE(text):
        key, value = plain_key(keyed[1] or keyed[3]), keyed[2] or keyed[4]
        return {_SHORT_KEYS.get(key, key): _in_brackets(value) if value[0] in "[{" else None if value == "-" else value}
    number, unit = split_unit(text)
    if unit in _KEY_OF_UNIT:
        return {_KEY_OF_UNIT[unit]: text}
    if column_key in _UNIT_OF_KEY:
        return text + _UNIT_OF_KEY[column_key] if not unit and number[-1:].isdigit() else text
    is_quantity = unit in ("%", "t", "m3") or text.lower() in ("full", "empty")
    return text if column_key is None or is_quantity else {column_key: text}


def _in_brackets(text: str) -> Value:
    node = parse_tree(text, Path("entry"))
    node.source.raise_problems()
    value: Value = node.plain()
    return value
