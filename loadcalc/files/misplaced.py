"""Tells a key that is indented wrongly where it belongs. A guess at its spelling could send it to another meaning."""

from collections.abc import Iterator
from functools import cache
from typing import Annotated, Any, get_args, get_origin

from msgspec import Struct
from msgspec.structs import fields, replace

from loadcalc.files.yaml_tree import Node, plain_key

_Path = tuple[str | int, ...]


class _Level(Struct, frozen=True):
    """A mapping that the file has, or could have."""

    path: _Path
    node: Node | None
    keys: frozenset[str] | None  # None where the keys are the user's names, as under `tanks`


def advise_on_misplaced_keys(root: Node, spec: type) -> None:
    """Rewrite the recorded problem of each key that is refused where it stands, and is valid at another level."""
    problems = root.source.problems
    levels = list(_levels(spec, root, ()))
    lines = {problem.line for problem in problems if problem.file == root.source.name}
    known = {key for level in levels for key in level.keys or ()}
    strays = [
        (level, written, child)
        for level in levels
        for written, child in _entries(level.node).items()
        if child.line in lines and plain_key(written) in known and plain_key(written) not in (level.keys or ())
    ]
    for level, written, child in strays[:20]:
        refusals = (f'unknown key "{written}"', f'no tank "{written}"', f'no hold "{written}"', f"{written} needs ")
        for at, problem in enumerate(problems):
            if problem.line == child.line and problem.message.startswith(refusals):
                problems[at] = replace(problem, message=_advice(written, child, level, levels, problem.message))


def _advice(written: str, child: Node, here: _Level, levels: list[_Level], refusal: str) -> str:
    key = plain_key(written)
    homes = [each for each in levels if key in (each.keys or ()) and not (each.node and each.node.get(key))]
    if not homes or "belongs" in refusal:
        return refusal
    # A slip of indentation puts a key just outside the entry above it, or inside one that its own level holds.
    above = [name for name, node in _entries(here.node).items() if node.line < child.line][-1:]
    inside = (*here.path, *above)
    opened = [each for each in homes if above and each.node and each.path[: len(inside)] == inside]
    around = [each for each in homes if each.path == here.path[: len(each.path)]]
    if near := opened or around:
        return f'"{written}" is at the wrong level; it belongs {_where(near[-1].path)}, so check its indentation'
    homes.sort(key=lambda each: (each.node is None, len(each.path)))
    places = list(dict.fromkeys(_where(each.path, in_general=True) for each in homes))[:3]
    cause, _, otherwise = refusal.partition("; ")
    return f"{cause}; it belongs {' or '.join(places)}{f'. If not, {otherwise}' if otherwise else ''}"


def _where(path: _Path, in_general: bool = False) -> str:
    if not path:
        return "at the top level"
    *outer, last = path
    if isinstance(last, int):
        return f"in an entry of `{outer[-1]}`"
    if outer and outer[-1] in ("tanks", "holds") and last != "axes":
        noun = str(outer[-1]).removesuffix("s")
        return f"under a {noun}" if in_general else f"under the {noun} {last}"
    return "under " + " in ".join(f"`{each}`" for each in reversed(path) if isinstance(each, str))


def _entries(node: Node | None) -> dict[str, Node]:
    return node.value if node and isinstance(node.value, dict) else {}


def _levels(declared: Any, node: Node | None, path: _Path) -> Iterator[_Level]:
    """Each mapping that is written, and those one level below that are not."""
    origin, arguments = get_origin(declared), get_args(declared)
    if origin is dict:
        yield _Level(path, node, None)
        for name, child in _entries(node).items():
            yield from _levels(arguments[1], child, (*path, name))
    elif origin is list:
        for at, child in enumerate(node.value if node and isinstance(node.value, list) else ()):
            yield from _levels(arguments[0], child, (*path, at))
    elif origin:
        for choice in arguments[:1] if origin is Annotated else arguments:
            yield from _levels(choice, node, path)
    elif isinstance(declared, type) and issubclass(declared, Struct):
        types = _types_of(declared)
        yield _Level(path, node, frozenset(types))
        if node and _entries(node):
            written = {plain_key(name): name for name in _entries(node)}
            for key, each in types.items():
                yield from _levels(each, _entries(node).get(written.get(key, key)), (*path, written.get(key, key)))


@cache
def _types_of(spec: type[Struct]) -> dict[str, Any]:
    return {field.encode_name: field.type for field in fields(spec) if field.name != "place"}
