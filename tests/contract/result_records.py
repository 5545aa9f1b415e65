"""The stored record of each result's keys and types: a line for each JSON object, as `path key:type key:type`."""

from pathlib import Path

FOLDER = Path(__file__).parent / "results"


def types_in(schema):
    """The JSON types that each key may have, by its path: `.items[].mass_t` is a number."""
    found = {}

    def visit(part, path, inside):
        if "$ref" in part:
            name = part["$ref"].rpartition("/")[2]
            visit({"type": "object"} if name in inside else schema["$defs"][name], path, {*inside, name})
        elif "anyOf" in part:
            for choice in part["anyOf"]:
                visit(choice, path, inside)
        else:
            found.setdefault(path, set()).add(part.get("type", "string" if "enum" in part else "any"))
            members = {f".{key}": value for key, value in part.get("properties", {}).items()}
            members |= {f"[{place}]": value for place, value in enumerate(part.get("prefixItems", ()))}
            members |= {"[]": part.get("items"), ".*": part.get("additionalProperties")}
            for step, member in members.items():
                if isinstance(member, dict):
                    visit(member, path + step, inside)

    # A result that holds one of its own kind, as `arrival` does, is recorded once.
    itself = {
        name
        for name, part in schema.get("$defs", {}).items()
        if part.get("description", "") == schema.get("description")
    }
    for key, value in schema["properties"].items():
        visit(value, f".{key}", itself)
    return found


def read_record(name):
    lines = (line.split() for line in (FOLDER / f"{name}.txt").read_text("utf-8").splitlines())
    entries = (f"{parent}{entry}".split(":") for parent, *rest in lines for entry in rest)
    return {path: set(types.split("|")) for path, types in entries}


def write_record(name, schema):
    lines = {}
    for path, types in types_in(schema).items():
        parent, _, key = path.rpartition(".")
        lines.setdefault(f"{parent}.", []).append(f"{key}:{'|'.join(sorted(types))}")
    text = "".join(f"{parent} {' '.join(entries)}\n" for parent, entries in lines.items())
    (FOLDER / f"{name}.txt").write_text(text, "utf-8", newline="\n")


def broken_keys(record, schema):
    """The recorded keys that are gone, or that may now have a type which a user's script does not expect."""
    now = types_in(schema)
    return [path for path, types in record.items() if path not in now or not now[path] <= types]
