"""YAML as a tree of text in which every value keeps its line.

Nothing is typed here, so a tank named `NO` or `010` survives; `spec.py` converts by the schema.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

import yaml
from msgspec import Struct
from yaml import ScalarEvent

from loadcalc.files.gate.run import note_input
from loadcalc.files.tables.table import Layout, Table
from loadcalc.files.text import decode, encoding_doubt, read_bytes
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.size_limits import YAML_CHARACTERS, YAML_DEPTH, YAML_VALUES

Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
NULLS = frozenset(("", "~", "null", "Null", "NULL"))
PASTED_SPACES = "[\u00a0\u2000-\u200a\u202f\u3000]"
INVISIBLE = "[\u200b\u2060\ufeff]"

_ENTRIES = {"box": 6, "offset": 3}  # with as many entries as these want, no comma is a decimal mark
_BACKSLASHES = "inside double quotes a backslash starts an escape, so write / in place of \\, or use single quotes"


class Source:
    """One YAML file, with what has been found wrong in it and the files that it names."""

    def __init__(self, path: Path, text: str = "") -> None:
        self.path, self.text = path, text
        self.name = str(path)
        self.problems: list[Problem] = []
        self.warnings: list[str] = []
        self.named_files: dict[str, Path] = {}
        # For an audit: is given each table as far as it can be read, and returns the one to go on with.
        self.mend_table: Callable[[Layout, Table], Table] | None = None

    def resolve(self, name: str) -> Path:
        """A file named in this one, which from now on counts as part of its data."""
        name = name.replace("\\", "/")
        path = self.named_files.setdefault(name, self.path.parent / name)
        note_input(path)
        return path

    def raise_problems(self) -> None:
        if self.problems:
            unique = dict.fromkeys(self.problems)
            raise InputError(*sorted(unique, key=lambda each: (each.file or "", each.line or 0)))


class Node(Struct, eq=False):
    """A value and its place. `value` is text, None, a list of nodes or a dict of them."""

    value: "str | list[Node] | dict[str, Node] | None"
    line: int
    source: Source

    def get(self, key: str) -> "Node | None":
        if not isinstance(self.value, dict):
            return None
        if key in self.value:
            return self.value[key]
        if key not in map(plain_key, self.value):
            return None
        return next(node for name, node in self.value.items() if plain_key(name) == key)

    def __getitem__(self, key: str | int) -> "Node":
        """The nearest place for a message about `key`: its own if it was written, otherwise this one."""
        if isinstance(key, int):
            return self.value[key] if isinstance(self.value, list) and key < len(self.value) else self
        return self.get(key) or self

    def error(self, message: str) -> None:
        self.source.problems.append(Problem(message, self.source.name, self.line))

    def warn(self, message: str) -> None:
        self.source.warnings.append(str(Problem(message, self.source.name, self.line)))

    def absorb(self, error: InputError) -> None:
        """Add another reader's problems to this file's, so that all are reported together."""
        self.source.problems.extend(error.located(self.source.name, self.line).problems)

    def plain(self) -> Any:
        """The same tree as plain text, lists and dicts."""
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.value.items()}
        return [node.plain() for node in self.value] if isinstance(self.value, list) else self.value


@lru_cache(maxsize=4096)
def plain_key(key: str) -> str:
    """A key as the schema spells it.

    >>> plain_key("Max-Draught")
    'max_draft'
    """
    return key.strip().lower().replace("-", "_").replace(" ", "_").replace("draught", "draft")


def read_tree(path: Path) -> Node:
    data = read_bytes(path)
    root = parse_tree(decode(data, str(path)), path)
    if doubt := encoding_doubt(data):
        root.source.warnings.append(f"{path}: {doubt}")
    return root


def parse_tree(text: str, path: Path) -> Node:
    """The tree of `text`, taken to be the file at `path`. Mistakes that leave it readable go to its source."""
    source = Source(path, text)
    YAML_CHARACTERS.check(len(text), source.name)
    if not text.isascii():
        text = re.sub(INVISIBLE, "", re.sub(PASTED_SPACES, " ", text))
    try:
        return _Builder(text, source).document()
    except yaml.YAMLError as error:
        raise InputError(*source.problems, _syntax_problem(error, text, source)) from None


class _Builder:
    """Builds from the parser's events, so that size and depth are refused before they cost anything."""

    def __init__(self, text: str, source: Source) -> None:
        self.next_event = Loader(text).get_event
        self.source = source
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.count = 0

    def document(self) -> Node:
        self.next_event()
        root = Node(None, 1, self.source)
        while isinstance(start := self.next_event(), yaml.DocumentStartEvent):
            event = self.next_event()
            node = self.node(event, event, 0)
            if root.value is None:
                root = node
            elif node.value is not None:
                raise self.refusal("a second document starts here; keep each in a file of its own", start)
            self.next_event()
        return root

    def node(self, event: Any, placed_at: Any, depth: int, key: str = "") -> Node:
        """The value that starts with `event`. It gets the line of the event `placed_at`, which may be its key."""
        first, kind, line = self.count, type(event), placed_at.start_mark.line + 1
        self.count = first + 1
        if self.count > YAML_VALUES.most:
            raise self.refusal(f"the file holds over {YAML_VALUES.most:,} values, aliases expanded", event)
        if kind is ScalarEvent:
            text, style = event.value, event.style
            if style == '"' and placed_at is not event and _has_escaped_path(key, text):
                raise self.refusal(f"this path was misread: {_BACKSLASHES}", event)
            node = Node(None if text in NULLS and not style else text, line, self.source)
        elif kind is yaml.AliasEvent:
            return Node(self.aliased(event).value, line, self.source)
        elif depth >= YAML_DEPTH.most:
            raise self.refusal(f"values are nested over {YAML_DEPTH.most} deep; check the brackets", event)
        else:
            value = self.mapping(depth + 1) if kind is yaml.MappingStartEvent else self.sequence(depth + 1, key)
            node = Node(value, line, self.source)
        if event.anchor:
            self.anchors[event.anchor] = node, self.count - first
        return node

    def aliased(self, event: Any) -> Node:
        if event.anchor not in self.anchors:
            raise self.refusal(f"*{event.anchor} names no earlier &{event.anchor}; quote it if it is text", event)
        node, size = self.anchors[event.anchor]
        self.count += size
        if self.count > YAML_VALUES.most:
            raise self.refusal(f"aliases expand the file to over {YAML_VALUES.most:,} values; write them out", event)
        return node

    def mapping(self, depth: int) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        previous: Any = None
        next_event = self.next_event
        while type(key := next_event()) is ScalarEvent:
            event = next_event()
            node = self.node(event, key, depth, key.value)
            if node.value is None and _split_by_comma(previous, key):
                node.error(_comma_message(previous, key, "{...}"))
            elif key.value == "<<":
                for base in node.value if isinstance(node.value, list) else [node]:
                    if not isinstance(base.value, dict):
                        raise self.refusal("<< merges keys, so it needs an alias of a mapping", key)
                    merged = base.value | merged
            elif key.value in entries:
                node.error(f'"{key.value}" is repeated (first on line {entries[key.value].line}); keep one')
            else:
                entries[key.value] = node
            previous = event
        if type(key) is not yaml.MappingEndEvent:
            raise self.refusal("a key must be a plain name; quote it if it starts with [, { or *", key)
        return merged | entries if merged else entries

    def sequence(self, depth: int, key: str) -> list[Node]:
        nodes: list[Node] = []
        tight: list[tuple[Any, Any]] = []
        previous: Any = None
        while type(event := self.next_event()) is not yaml.SequenceEndEvent:
            nodes.append(self.node(event, event, depth, key))
            if _split_by_comma(previous, event):
                tight.append((previous, event))
            previous = event
        # [12,13,14] is three numbers, but in [12,5, 13,5] the commas do two jobs.
        is_in_doubt = 0 < len(tight) < len(nodes) - 1 and len(nodes) != _ENTRIES.get(key)
        if is_in_doubt and "." not in tight[0][0].value + tight[0][1].value:
            nodes[0].error(_comma_message(*tight[0], "[...]") + ", or put a space after each comma of a list")
        return nodes

    def refusal(self, message: str, event: Any) -> InputError:
        return InputError(Problem(message, self.source.name, event.start_mark.line + 1))


def _is_scalar(event: Any) -> bool:
    return type(event) is ScalarEvent


def _has_escaped_path(key: str, value: str) -> bool:
    """Whether the start of a folder's name, such as `new` or `tanker`, has turned into a control character."""
    is_path = plain_key(key) in ("ship", "condition", "file", "mesh", "table")
    return is_path and re.search("[\x00-\x1f\x85\u2028\u2029]", value.rstrip("\n")) is not None


def _split_by_comma(before: Any, after: Any) -> bool:
    return (
        _is_scalar(before)
        and _is_scalar(after)
        and before.value[-1:].isdigit()
        and after.value[:1].isdigit()
        and after.start_mark.index == before.end_mark.index + 1
    )


def _comma_message(before: Any, after: Any, brackets: str) -> str:
    advice = f"write {before.value}.{after.value}"
    if re.match(r"\d{3}(?!\d)", after.value):
        advice += f" for a decimal comma or {before.value}{after.value} for thousands"
    return (
        f"{before.value},{after.value} looks like a decimal comma, but inside {brackets} a comma "
        f"separates entries; {advice}"
    )


def _syntax_problem(error: yaml.YAMLError, text: str, source: Source) -> Problem:
    if isinstance(error, yaml.reader.ReaderError):
        control = re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, control.start() if control else 0) + 1
        return Problem("a control character is in this line; delete it and type the line again", source.name, line)
    context, cause = getattr(error, "context", None) or "", getattr(error, "problem", None) or str(error)
    opened = "flow" in context or "quoted" in context or "simple key" in context
    mark = getattr(error, "context_mark" if opened else "problem_mark", None)
    lines = text.split("\n")
    number = min(mark.line + 1, len(lines)) if mark else 1
    if re.match(r" *\t", lines[number - 1]) or "tab" in cause:
        remedy = "a tab indents this line; YAML takes only spaces"
    elif lines[number - 1].startswith("```"):
        remedy = "delete the ``` lines that were pasted with it"
    elif "nesting" in cause:
        remedy = f"values may be nested {YAML_DEPTH.most} deep; check the brackets"
    elif "flow" in context:
        remedy = "a { or [ opened here is not closed, or a comma is missing between its entries"
    elif "quoted" in context:
        remedy = f"close the quotes opened here; {_BACKSLASHES}"
    elif "mapping values" in cause or "simple key" in context:
        remedy = "write `key: value` with a space after the colon, in line with its neighbours; quote text with a colon"
    else:
        remedy = "check the indentation, and quote text that starts with a symbol"
    return Problem(f"not valid YAML ({cause}): {remedy}", source.name, number)
