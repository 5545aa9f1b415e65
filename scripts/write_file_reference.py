"""Writes docs/reference/file-reference.md from the declarations that read the files."""

import importlib
import pkgutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import loadcalc.files
from loadcalc.files.kinds import KINDS_WITH_SCHEMA
from loadcalc.files.schema import schema_of
from loadcalc.files.tables.table import Layout

PAGE = Path(__file__).resolve().parent.parent / "docs" / "reference" / "file-reference.md"
INTRODUCTION = """\
# File reference

Every key and column that loadcalc reads. [Files](files.md) gives the conventions that they share.
`scripts/write_file_reference.py` writes this page from the same declarations as `loadcalc schema`.
"""
SERIES = {
    "heel": "One column a heel angle, headed by its degrees",
    "trim": "One column a trim, headed by its metres",
    "station": "One column a station, headed by its x",
}

Schema = dict[str, Any]


def form(schema: Schema) -> str:
    """What a value may be, in a few words."""
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return f"[{name}](#{name.lower()})"
    if "anyOf" in schema:
        return " or ".join(dict.fromkeys(form(choice) for choice in schema["anyOf"] if choice != {"type": "null"}))
    if "enum" in schema:
        return ", ".join(f"`{choice}`" for choice in schema["enum"])
    kind = schema.get("type", "string")
    if kind == "array":
        return f"list of {form(schema['items'])}"
    if kind == "object":
        return f"mapping to {form(schema['additionalProperties'])}" if schema["additionalProperties"] else "mapping"
    words = {"string": "text", "boolean": "true or false", "integer": "whole number", "number": "number"}
    return words[kind if isinstance(kind, str) else kind[0]]


def meaning(schema: Schema, definitions: Schema) -> str:
    """A key's own description, or else that of the mapping it holds."""
    for choice in (schema, *schema.get("anyOf", [])):
        if "description" in choice:
            return choice["description"]
    held = next(choice["$ref"] for choice in (schema, *schema.get("anyOf", [])) if "$ref" in choice)
    return definitions[held.rpartition("/")[2]]["description"].split("\n")[0].rstrip(".")


def table_row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def mapping_section(title: str, schema: Schema, definitions: Schema) -> Iterator[str]:
    yield from ("", f"### {title}", "", schema["description"], "", "| Key | Value | Default | Meaning |", "|-|-|-|-|")
    for key, value in schema["properties"].items():
        default = value.get("default", "")
        default = (
            str(default).lower()
            if isinstance(default, bool)
            else f"{default:g}"
            if isinstance(default, float)
            else default
        )
        yield table_row(
            f"`{key}`",
            form(value),
            "required" if key in schema["required"] else str(default),
            meaning(value, definitions),
        )


def layouts() -> list[Layout]:
    modules = pkgutil.walk_packages(loadcalc.files.__path__, "loadcalc.files.")
    found = (value for module in modules for value in vars(importlib.import_module(module.name)).values())
    return sorted({value for value in found if isinstance(value, Layout)}, key=lambda layout: layout.kind)


def layout_section(layout: Layout) -> Iterator[str]:
    yield from ("", f"### Columns of {layout.kind}", "", "| Column | Meaning |", "|-|-|")
    for column in layout.columns:
        yield table_row(f"`{column.name}`", column.description + (" (required)" if column.required else ""))
    if layout.series:
        yield table_row("a number", SERIES.get(layout.series.heading, f"One column a {layout.series.heading}"))


def reference() -> str:
    schemas = {kind: schema_of(kind) for kind in KINDS_WITH_SCHEMA}
    definitions: Schema = {}
    for schema in schemas.values():
        for name, definition in schema["$defs"].items():
            if definitions.setdefault(name, definition) != definition:
                raise SystemExit(f"two different mappings are called {name}; rename one")
    lines = [INTRODUCTION, "## Kinds of file"]
    for kind, schema in schemas.items():
        lines += mapping_section(kind.capitalize(), schema, definitions)
    lines += ["", "## Mappings within them"]
    for name in sorted(definitions.keys() - {kind.capitalize() for kind in KINDS_WITH_SCHEMA}):
        lines += mapping_section(name, definitions[name], definitions)
    lines += ["", "## Tables"]
    for layout in layouts():
        lines += layout_section(layout)
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
