"""Changes values in YAML text, and leaves every other character as the user wrote it."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any

import yaml
from msgspec import Struct

from loadcalc.files.writing import YAML_WORDS
from loadcalc.files.yaml_tree import INVISIBLE, NULLS, PASTED_SPACES, Loader, plain_key

Value = str | None | list["Value"] | dict[str, "Value"]
Key = str | int  # a number is a place in a list

_PLAIN = re.compile(r"(?:[\w.]|-\d)[\w .%/()+-]*(?<! )").fullmatch


class _Span(Struct):
    """A value and the characters that it takes up."""

    start: int
    end: int
    text: str | None = None
    pairs: "list[tuple[_Span, _Span]] | None" = None
    entries: "list[_Span] | None" = None
    alias_of: "_Span | None" = None
    in_brackets: bool = False

    def value(self) -> Value:
        if self.alias_of:
            return self.alias_of.value()
        if self.pairs is None:
            return self.text if self.entries is None else [entry.value() for entry in self.entries]
        own = {key.text or "": span.value() for key, span in self.pairs}
        merged = own.pop("<<", [])
        for base in merged if isinstance(merged, list) else [merged]:
            own = (base if isinstance(base, dict) else {}) | own
        return own

    def pair(self, key: Key) -> "tuple[_Span, _Span] | None":
        """A key and its value. An entry of a list stands for both."""
        if isinstance(key, int):
            return next(((each, each) for each in (self.entries or [])[key : key + 1]), None)
        found = find_key([each.text or "" for each, _ in self.pairs or ()], key)
        return next((pair for pair in self.pairs or () if pair[0].text == found), None) if found else None

    def walk(self) -> "Iterator[_Span]":
        yield self
        for child in self.entries or [span for _, span in self.pairs or ()]:
            yield from child.walk()


def find_key(written: Sequence[str], key: str) -> str | None:
    """`key` as the user spelt it."""
    return key if key in written else next((each for each in written if plain_key(each) == plain_key(key)), None)


def as_value(given: object) -> Value:
    """Python's values as a file would spell them.

    >>> as_value({"mass": 120.5, "heights": (1, 2), "suspended": True})
    {'mass': '120.5', 'heights': ['1', '2'], 'suspended': 'True'}
    """
    if isinstance(given, Mapping):
        return {str(key): as_value(each) for key, each in given.items()}
    if isinstance(given, Iterable) and not isinstance(given, str):
        return [as_value(each) for each in given]
    return None if given is None else str(given)


def document_text(keys: Mapping[str, object]) -> str:
    """A file with these top-level keys."""
    return _block_text(as_value(keys), 0).lstrip("\n") + "\n"


def flow_text(value: Value) -> str:
    """
    >>> flow_text({"name": "Crew: 12", "heights": ["1.5", "2"]})
    '{name: "Crew: 12", heights: [1.5, 2]}'
    """
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_key_text(key)}: {flow_text(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow_text, value)) + "]"
    if value is None:
        return "null"
    return value if _PLAIN(value) and value.lower() not in YAML_WORDS else _quoted(value)


def _key_text(key: str) -> str:
    return flow_text(key) if key[:1].isalpha() else _quoted(key)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=not text.isprintable())


class YamlText:
    """The text of one valid document whose top is a mapping. A path is a list of keys and places in lists."""

    def __init__(self, text: str) -> None:
        self.text = re.sub(INVISIBLE, "", text if text.endswith("\n") else text + "\n")
        self._root = _parsed(self.text)

    def get(self, *path: Key) -> Value:
        value = self._root.value()
        for key in path:
            if isinstance(key, int):
                value = value[key] if isinstance(value, list) and key < len(value) else None
            else:
                value = value.get(find_key(list(value), key) or key) if isinstance(value, dict) else None
        return value

    def put(self, path: Sequence[Key], value: Value, instead_of: str | None = None) -> None:
        """Set a value. With `instead_of`, its key takes the place of that one in the same mapping."""
        self._expand_aliases(path[:-1], instead_of or path[-1])
        parent, depth = self._deepest(path)
        if depth < len(path) - 1 or (instead_of and not parent.pair(instead_of)):
            # The rest is missing, or comes through an alias: it is written out whole.
            depth = min(depth, len(path) - 2)
            value = _with(self.get(*path[: depth + 1]), path[depth + 1 :], value, instead_of)
            path, instead_of = path[: depth + 1], None
            parent, _ = self._deepest(path)
        pair = parent.pair(instead_of or path[-1])
        if pair and parent.entries:
            self._replace(pair[1].start, pair[1].end, flow_text(value))
            return
        as_block = parent is self._root and not parent.in_brackets and bool(value) and not isinstance(value, str)
        written = _block_text(value, self._column(parent) + 2) if as_block else " " + flow_text(value)
        if pair is None:
            self._add(parent, f"{_key_text(str(path[-1]))}:{written}")
            return
        key, old = pair
        if old.pairs and not old.in_brackets and not instead_of and value == [old.value()]:
            self._make_first_entry(old.pairs[0][0].start, old.end)
            return
        name = _key_text(str(path[-1])) if instead_of else self.text[key.start : key.end]
        between = self.text[key.end : old.start] if old.end > old.start else ""
        if as_block and "\n" not in between:  # a comment after the old value stays on the key's line
            end = self._line_end(old.end)
            self._replace(key.start, end, f"{name}:{self.text[old.end : end]}{written}", self.text[old.end : end])
        elif between and "\n" not in between:
            self._replace(key.start, old.end, name + between + written[1:])
        else:
            remark = re.search(r" +#.*", between.partition("\n")[0])
            kept = remark[0] if remark and not parent.in_brackets else ""
            # A comment on the last of several lines is about that line, and goes with the others.
            end = self._line_end(old.end) if (old.pairs or old.entries) and not old.in_brackets else old.end
            self._replace(key.start, end, f"{name}:{kept}{written}" if as_block else f"{name}:{written}{kept}", kept)

    def append(self, key: str, value: Value) -> None:
        """Add to the list under a top-level key."""
        self._expand_aliases([], key, inside=False)
        pair = self._root.pair(key)
        if pair and pair[1].entries:
            self._add(pair[1], flow_text(value) if pair[1].in_brackets else f"- {flow_text(value)}")
        else:
            self.put([key], [*_as_list(self.get(key)), value])

    def extend(self, path: Sequence[Key], value: Value) -> None:
        """Add to the list at `path`."""
        self._expand_aliases(path[:-1], path[-1])
        if isinstance(alone := self.get(*path), dict) and alone:
            self.put(path, [alone])
        parent, depth = self._deepest(path)
        if depth == len(path) - 1 and (pair := parent.pair(path[-1])) and pair[1].entries:
            self._add(pair[1], flow_text(value) if pair[1].in_brackets else f"- {flow_text(value)}")
        else:
            self.put(path, [*_as_list(self.get(*path)), value])

    def remove(self, path: Sequence[Key]) -> None:
        """Take out a key or an entry of a list, with its line if it has one to itself."""
        if self.get(*path) is None:
            return
        self._expand_aliases(path[:-1], path[-1])
        parent, depth = self._deepest(path)
        if depth == len(path) - 1 and (pair := parent.pair(path[-1])):
            self._splice(*self._extent(parent, *pair), "")
            if parent.entries or self.get(*path) is None:
                return
        # It comes through an alias, so what holds it is written out without it.
        holder = self.get(*path[:-1])
        if isinstance(holder, dict):
            del holder[find_key(list(holder), str(path[-1])) or ""]
        elif isinstance(holder, list):
            del holder[int(path[-1])]
        self.put(path[:-1] or path, holder if path[:-1] else None)

    def _extent(self, parent: _Span, key: _Span, value: _Span) -> tuple[int, int]:
        """The characters that go with an entry."""
        text, start, end = self.text, key.start, value.end
        if parent.in_brackets:
            if comma := re.compile(r"\s*, *").match(text, end):
                end = comma.end()
            elif comma := re.search(r", *\Z", text[:start]):
                start = comma.start()
        elif parent.entries:
            start = [*re.finditer(r"(?m)^ *(-)(?=\s)", text[:start])][-1].start(1)
        first, last = text.rfind("\n", 0, start) + 1, self._line_end(end)
        if not text[first:start].strip() and text[end:last].strip()[:1] in ("", "#"):
            return first, last + 1
        if parent.in_brackets:
            return start, end
        # The first key of a list's entry shares its line with the dash.
        return start, next((each.start for each, _ in parent.pairs or () if each.start > start), end)

    def retire(self, key: str) -> None:
        """Turn a top-level key into comments; inside brackets, drop it."""
        self._expand_aliases([], key)
        if (pair := self._root.pair(key)) is None:
            return
        start, end = pair[0].start, pair[1].end
        if self._root.in_brackets:
            comma = re.compile(r"\s*,").match(self.text, end)
            self._splice(start, comma.end() if comma else end, "")
        else:
            self._splice(start, end, "# " + self.text[start:end].replace("\n", "\n# "))

    def rewrite_texts(self, key: str, change: Callable[[str, str], str]) -> None:
        """Replace each text under a top-level key by what `change` makes of its own key and it."""
        pair = self._root.pair(key)
        pairs = [each for span in (pair[1].walk() if pair else ()) for each in span.pairs or ()]
        for name, span in sorted(pairs, key=lambda each: -each[1].start):
            old = span.value()
            if isinstance(old, str) and (new := change(name.text or "", old)) != old:
                anchor = re.compile(r"&\S+\s+").match(self.text, span.start)
                self._splice(anchor.end() if anchor else span.start, span.end, flow_text(new))

    def _deepest(self, path: Sequence[Key]) -> tuple[_Span, int]:
        """The last mapping or list before the path's end that exists in the text, and its depth."""
        span = self._root
        for depth, (key, inner) in enumerate(pairwise(path)):
            if (pair := span.pair(key)) is None or not (pair[1].entries if isinstance(inner, int) else pair[1].pairs):
                return span, depth
            span = pair[1]
        return span, len(path) - 1

    def _expand_aliases(self, path: Sequence[Key], key: Key, *, inside: bool = True) -> None:
        """Expand the YAML aliases that an edit here would change or break."""
        parent, depth = self._deepest([*path, key])
        pair = parent.pair(key if depth == len(path) else path[depth])
        edited = pair[1] if pair else _Span(parent.end - 1, parent.end)
        for alias in sorted(self._root.walk(), key=lambda span: -span.start):
            if (origin := alias.alias_of) is None:
                continue
            encloses = (
                origin.start <= edited.start and edited.end <= origin.end and (pair or origin.start <= parent.start)
            )
            if encloses or (inside and pair and edited.start <= origin.start and origin.end <= edited.end):
                self._splice(alias.start, alias.end, flow_text(alias.value()))

    def _add(self, parent: _Span, line: str) -> None:
        last = (parent.entries or [span for _, span in parent.pairs or ()])[-1]
        if parent.in_brackets and (rest := re.compile(r" *(,?) +#.*").match(self.text, last.end)):
            indent = " " * max(self._indent_at(last.start), self._indent_at(parent.start) + 2)
            self._splice(last.end, rest.end(), f"{'' if rest[1] else ','}{rest[0]}\n{indent}{line}{rest[1]}")
        elif parent.in_brackets:
            self._splice(last.end, last.end, f", {line}")
        else:
            end = self._line_end(last.end)
            self._splice(end, end, f"\n{' ' * self._column(parent)}{line}")

    def _column(self, block: _Span) -> int:
        first = block.pairs[0][0].start if block.pairs else (block.entries or [block])[0].start
        start = first if block.pairs else [*re.finditer(r"(?m)^ *(-)(?=\s)", self.text[:first])][-1].start(1)
        return start - self.text.rfind("\n", 0, start) - 1

    def _line_end(self, position: int) -> int:
        return self.text.index("\n", position)

    def _indent_at(self, position: int) -> int:
        before = self.text[self.text.rfind("\n", 0, position) + 1 : position]
        return len(before) - len(before.lstrip())

    def _make_first_entry(self, start: int, end: int) -> None:
        """Turn the lines of a mapping into a list of one."""
        self._splice(start, end, "- " + re.sub(r"\n(?=.)", "\n  ", self.text[start:end]))

    def _replace(self, start: int, end: int, new: str, kept: str = "") -> None:
        """Splice, and move the comments that would go to the lines above. `new` has the comment `kept` already."""
        inside = (each for span in self._root.walk() for each in (span, *(key for key, _ in span.pairs or ())))
        texts = [(each.start, each.end) for each in inside if each.text is not None]

        def text_around(position: int) -> int | None:
            return next((first for first, last in texts if first < position < last), None)

        comments, at = [], start
        while mark := re.compile(r"(?<=\s)#").search(self.text, at, end):
            at = mark.end()
            if text_around(mark.start()) is None:
                at = self._line_end(at)
                comments.append(self.text[mark.start() : at].strip())
        if kept.strip() in comments:
            comments.remove(kept.strip())
        line = self.text.rfind("\n", 0, start) + 1
        while (earlier := text_around(line)) is not None:
            line = self.text.rfind("\n", 0, earlier) + 1
        above = "".join(f"{' ' * self._indent_at(start)}{each}\n" for each in comments)
        self._splice(line, end, above + self.text[line:start] + new)

    def _splice(self, start: int, end: int, new: str) -> None:
        self.text = self.text[:start] + new + self.text[end:]
        self._root = _parsed(self.text)


@lru_cache(maxsize=2)  # one entry in the editor looks at the same text several times
def _parsed(text: str) -> _Span:
    events = yaml.parse(re.sub(PASTED_SPACES, " ", text), Loader=Loader)
    first = next(event for event in events if isinstance(event, yaml.MappingStartEvent))
    return _span(text, first, events, {})


def _span(text: str, event: Any, events: Iterator[Any], anchors: dict[str, _Span]) -> _Span:
    span = _Span(event.start_mark.index, event.end_mark.index)
    if isinstance(event, yaml.AliasEvent):
        span.alias_of = anchors[event.anchor or ""]
        return span
    if isinstance(event, yaml.ScalarEvent):
        span.text = None if event.value in NULLS and not event.style else event.value
        span.end = span.start + len(text[span.start : span.end].rstrip())
    else:
        children = []
        while not isinstance(inner := next(events), yaml.CollectionEndEvent):
            children.append(_span(text, inner, events, anchors))
        span.in_brackets = bool(event.flow_style)
        span.end = inner.end_mark.index if span.in_brackets else children[-1].end  # type: ignore[union-attr]
        if isinstance(event, yaml.MappingStartEvent):
            span.pairs = list(zip(children[::2], children[1::2], strict=True))
        else:
            span.entries = children
    if event.anchor:
        anchors[event.anchor] = span
    return span


def _with(tree: Value, path: Sequence[Key], value: Value, instead_of: str | None) -> Value:
    if not path:
        return value
    if isinstance(path[0], int):
        entries = tree if isinstance(tree, list) else []
        return [_with(each, path[1:], value, instead_of) if at == path[0] else each for at, each in enumerate(entries)]
    mapping = dict(tree) if isinstance(tree, dict) else {}
    if instead_of and len(path) == 1:
        mapping.pop(find_key(list(mapping), instead_of) or instead_of, None)
    key = find_key(list(mapping), path[0]) or path[0]
    return mapping | {key: _with(mapping.get(key), path[1:], value, instead_of)}


def _block_text(value: Value, indent: int) -> str:
    if isinstance(value, dict):
        return "".join(f"\n{' ' * indent}{_key_text(key)}: {flow_text(each)}" for key, each in value.items())
    return "".join(f"\n{' ' * indent}- {flow_text(each)}" for each in value or ())


def _as_list(value: Value) -> list[Value]:
    """A mapping that stands alone is the first entry of its list."""
    return value if isinstance(value, list) else [value] if isinstance(value, dict) and value else []
