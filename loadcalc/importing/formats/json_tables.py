"""The tables in a JSON file, at any depth: lists of records, mappings of columns, and `columns` with `rows`."""

import json
import re
from collections.abc import Iterator
from typing import Any

from loadcalc.files.tables.grids import GridRow, Stored
from loadcalc.files.text import decode
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.size_limits import TABLE_CELLS, TABLE_COLUMNS, TABLE_LINES, YAML_DEPTH

_STARTS_AS_JSON = re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[{])')
_HEADING_KEYS = ("columns", "headers", "header", "headings")
_STATE = re.compile(r"(?i)(?:trim(?:[_ ]c?m)?|(?:sea[_ ]?)?water[_ ]density)(?::|$)")
_ROW_KEYS = ("rows", "data", "values")

_Rows = list[list[str]]
_Units = dict[str | int, str]  # by a column's name or place


def json_tables(data: bytes, file: str) -> list[tuple[str, list[GridRow]]] | None:
    """Each table with its path in the file; None if the file is not JSON. Single values beside it are its titles."""
    if data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1] not in (b"{", b"["):
        return None
    text = decode(data, file)
    if not _STARTS_AS_JSON.match(text):
        return None
    try:
        tree = json.loads(text, parse_float=Stored, parse_int=Stored, parse_constant=str, object_pairs_hook=_mapping)
    except json.JSONDecodeError as error:
        raise InputError(Problem(f"this JSON is damaged ({error.msg}); correct it", file, error.lineno)) from None
    except RecursionError:
        raise YAML_DEPTH.refusal(file) from None
    except InputError as error:
        raise error.located(file) from None
    return [
        (name, [GridRow(line, cells) for line, cells in enumerate(rows, 1) if any(cells)])
        for name, rows in _tables(tree, [], file)
    ]


def _mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise InputError(f'the key "{key}" is given twice in one object; keep one')
        mapping[key] = value
    return mapping


def _tables(
    node: Any, path: list[str], file: str, titles: _Rows | None = None, units: _Units | None = None
) -> Iterator[tuple[str, _Rows]]:
    YAML_DEPTH.check(len(path), file)
    titles, units = titles or [], units or {}
    if isinstance(node, dict):
        node, units = _apart_from_units(node, units)
        # A trim or a density holds for all that is beside it or below it.
        beside = [
            each for value in node.values() if _is_record(value) for each in value.items() if _STATE.match(each[0])
        ]
        singles = [each for each in node.items() if _is_single(each[1])] + beside * (len(dict(beside)) == len(beside))
        own = [[f"{key.replace('_', ' ') if _STATE.match(key) else key}: {_cell(value)}"] for key, value in singles]
        stated = {each[0].partition(":")[0]: each for each in titles + own if _STATE.match(each[0])}
        titles = [each for each in own or titles if not _STATE.match(each[0])] + list(stated.values())
    if rows := _as_table(node, file):
        yield "/".join(path), titles + _with_units(rows, units)
    elif isinstance(node, dict):
        for key, value in node.items():
            yield from _tables(value, [*path, key], file, titles if path else list(stated.values()), units)
    elif isinstance(node, list):
        for number, value in enumerate(node, 1):
            yield from _tables(value, [*path, f"#{number}"], file, titles, units)
        # Tanks that each hold a sounding table are a list of tanks too.
        records = [{k: v for k, v in each.items() if _is_single(v)} for each in node if isinstance(each, dict)]
        if records and len(records[0]) > 2:
            yield "/".join(path), _with_units(_from_records(records, file), units)


def _apart_from_units(node: dict[str, Any], above: _Units) -> tuple[dict[str, Any], _Units]:
    """The units that an object gives hold for all that is in it."""
    units, rest = dict(above), {}
    for key, value in node.items():
        found = re.fullmatch(r"(?i)(.*?)[_ ]?units?", key)
        if found and isinstance(value, str):
            units[found[1].lower()] = value
        elif found and not found[1] and _is_record(value):
            units |= {name.lower(): _cell(unit) for name, unit in value.items() if unit}
        elif found and not found[1] and _is_row(value):
            units |= {at: _cell(unit) for at, unit in enumerate(value) if unit}
        else:
            rest[key] = value
    return rest, units


def _with_units(rows: _Rows, units: _Units) -> _Rows:
    """Each unit goes to the heading that it names. The others become a title, so that they are queried."""
    if not units:
        return rows
    own = [units.get(heading.lower()) or units.get(at) for at, heading in enumerate(rows[0])]
    headings = [f"{each} ({unit})" if unit and unit != "-" else each for each, unit in zip(rows[0], own, strict=True)]
    named = {each.lower() for each in rows[0]}
    others = [
        f"{name} ({'feet' if unit.lower() in ('imperial', 'us', 'english') else unit})"
        for name, unit in units.items()
        if isinstance(name, str) and name not in named
    ]
    return [[f"Units: {', '.join(others)}"]] * bool(others) + [headings, *rows[1:]]


def _from_axes(nested: dict[str, Any], file: str) -> _Rows:
    """A matrix, with one list for its rows and another for its columns. A square one could be read both ways."""
    lists = {key: value for key, value in nested.items() if _is_row(value)}
    matrices = [key for key, value in nested.items() if key not in lists and isinstance(value, list)]
    if len(nested) != 3 or len(lists) != 2 or len(matrices) != 1 or not all(map(_is_row, rows := nested[matrices[0]])):
        return []
    down = [key for key in lists if len(lists[key]) == len(rows)]
    across = [key for key in lists if {len(lists[key])} == set(map(len, rows))]
    if len(down) != 1 or len(across) != 1 or down == across:
        return []
    if re.match(r"(?i)dra[fu]|disp|sound|ull", across[0]):
        down, across, rows = across, down, list(zip(*rows, strict=True))
    top = [down[0].removesuffix("s"), *lists[across[0]]]
    return _checked([top, *([entry, *row] for entry, row in zip(lists[down[0]], rows, strict=True))], file)


def _as_table(node: Any, file: str) -> _Rows:
    if isinstance(node, list) and node:
        if all(map(_is_row, node)):
            return _checked(node, file)
        return _from_records(node, file) if all(map(_is_record, node)) else []
    if not isinstance(node, dict):
        return []
    headings = next((node[key] for key in node if key.lower() in _HEADING_KEYS), None)
    rows = next((node[key] for key in node if key.lower() in _ROW_KEYS), None)
    if isinstance(headings, list) and all(_is_record(each) and "name" in each for each in headings):
        headings = [f"{each['name']} ({each['unit']})" if each.get("unit") else each["name"] for each in headings]
    if _is_row(headings) and isinstance(rows, list) and all(map(_is_row, rows)):
        return _checked([headings, *rows], file)
    nested = {key: value for key, value in node.items() if not _is_single(value)}
    if len(nested) < 2:
        return []
    if all(map(_is_row, nested.values())):
        if len(set(map(len, nested.values()))) > 1:
            return [[f"{key}: {len(value)} values"] for key, value in nested.items()]
        return _checked([list(nested), *zip(*nested.values(), strict=True)], file)
    if all(map(_is_record, nested.values())) and len({tuple(each) for each in nested.values()}) == 1:
        # Records under their ids or drafts. The key has no heading, unless it is a name.
        corner = "" if all(re.fullmatch(r"[-+.0-9]+", key) for key in nested) else "id"
        return _from_records([{corner: key} | record for key, record in nested.items()], file)
    return _from_axes(nested, file)


def _from_records(records: list[dict[str, Any]], file: str) -> _Rows:
    keys = list(dict.fromkeys(key for record in records for key in record))
    TABLE_CELLS.check(len(keys) * len(records), file)
    return _checked([keys, *([record.get(key) for key in keys] for record in records)], file)


def _checked(rows: list[Any], file: str) -> _Rows:
    TABLE_LINES.check(len(rows), file)
    TABLE_COLUMNS.check(max(map(len, rows)), file)
    return [list(map(_cell, row)) for row in rows]


def _cell(value: object) -> str:
    return value if isinstance(value, Stored) else "" if value is None else " ".join(str(value).split())


def _is_single(value: object) -> bool:
    return not isinstance(value, dict | list)


def _is_row(value: object) -> bool:
    return isinstance(value, list) and all(map(_is_single, value))


def _is_record(value: object) -> bool:
    return isinstance(value, dict) and all(map(_is_single, value.values()))
