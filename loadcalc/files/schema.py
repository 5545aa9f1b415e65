"""JSON Schema for each kind of file, from the declarations that read it."""

import inspect
import json
import types
from pkgutil import resolve_name
from typing import Annotated, Any, Literal, Union, get_args, get_origin

import msgspec
from msgspec import Meta

from loadcalc.files.kinds import KINDS, KINDS_WITH_SCHEMA
from loadcalc.files.spec import Spec, may_be_blank
from loadcalc.files.yaml_tree import Node
from loadcalc.model.errors import InputError, did_you_mean

# Text is read as typed, so a name may look like a number to an editor.
_TYPES = {float: "number", int: "integer", bool: "boolean", str: ["string", "number"]}
_KEYWORDS = {
    "description": "description",
    "ge": "minimum",
    "gt": "exclusiveMinimum",
    "le": "maximum",
    "min_length": "minItems",
    "max_length": "maxItems",
}

Schema = dict[str, Any]


def schema_of(kind: str) -> Schema:
    if kind not in KINDS_WITH_SCHEMA:
        advice = did_you_mean(kind, KINDS_WITH_SCHEMA) or f"; choose {', '.join(KINDS_WITH_SCHEMA)}"
        raise InputError(f'no kind of file "{kind}"{advice}')
    definitions: Schema = {}
    root = _mapping(resolve_name(KINDS[kind].spec), definitions)
    heading = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": f"loadcalc {kind}"}
    return heading | root | {"$defs": definitions}


def schema_text(kind: str) -> str:
    return json.dumps(schema_of(kind), indent=2) + "\n"


def _describe(declared: Any, definitions: Schema) -> Schema:
    origin, arguments = get_origin(declared), get_args(declared)
    if origin is Annotated:
        return _constrained(_describe(arguments[0], definitions), arguments[1:])
    if origin in (Union, types.UnionType):
        choices = [_describe(choice, definitions) for choice in arguments if choice is not type(None)]
        return choices[0] if len(choices) == 1 else {"anyOf": choices}
    if origin is Literal:
        return {"enum": list(arguments)}
    if origin is list:
        return {"type": "array", "items": _describe(arguments[0], definitions)}
    if origin is dict:
        return {"type": "object", "additionalProperties": _describe(arguments[1], definitions)}
    if declared is Node:
        return {}
    if issubclass(declared, Spec):
        name = declared.__name__.removesuffix("Spec")
        if name not in definitions:
            definitions[name] = {}
            definitions[name] = _mapping(declared, definitions)
        return {"$ref": f"#/$defs/{name}"}
    return {"type": _TYPES[declared]}


def _constrained(schema: Schema, metas: tuple[Meta, ...]) -> Schema:
    for meta in metas:
        schema |= {word: getattr(meta, name) for name, word in _KEYWORDS.items() if getattr(meta, name) is not None}
        if meta.extra:  # it may carry a unit or a letter
            schema |= {"type": ["number", "string"], "pattern": "[0-9]"}
    return schema


def _mapping(spec: type[Spec], definitions: Schema) -> Schema:
    fields = [field for field in msgspec.structs.fields(spec) if field.name != "place"]
    properties = {}
    for field in fields:
        schema = _describe(field.type, definitions)
        if may_be_blank(field):
            told = {"description": schema.pop("description")} if "description" in schema else {}
            schema = told | {"anyOf": [*schema.get("anyOf", [schema]), {"type": "null"}]}
        if isinstance(field.default, str | float | int):
            schema["default"] = field.default
        properties[field.encode_name] = schema
    return {
        "description": inspect.cleandoc(spec.__doc__ or ""),
        "type": "object",
        "properties": properties,
        "required": [field.encode_name for field in fields if field.required],
        "additionalProperties": False,
    }
