"""Converts a YAML tree to the `Spec` classes that declare each kind of file.

The same declarations give the JSON Schema. Conversion is ours rather than msgspec's so that it can tell
every mistake at once, each with its line.

Annotations are slow to evaluate. So a module of specs that most files do not use puts them off, with
`from __future__ import annotations`.
"""

import types
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

import msgspec
from msgspec import Meta, Struct

from loadcalc.files.kinds import KINDS, kind_of
from loadcalc.files.values.quantities import number_reader
from loadcalc.files.yaml_tree import Node, plain_key
from loadcalc.model.axes import Frame
from loadcalc.model.errors import InputError, Problem, did_you_mean

FORMAT = 1

_INVALID: Any = object()
_Converter = Callable[[Node, str], Any]
_TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


class Spec(Struct, kw_only=True, forbid_unknown_fields=True):
    """A mapping in a file. `place["key"].error(...)` reports a mistake at that key's line.

    Fields may be text, numbers, booleans, literals, lists, dicts, other specs, `Node` (left unconverted),
    and unions that differ in shape. Put required fields first.
    """

    place: Node


SpecT = TypeVar("SpecT", bound=Spec)


def about(description: str) -> Meta:
    """A field's description, for the schema and the file reference."""
    return Meta(description=description)


Format = Annotated[float, about(f"The version of the file format: {FORMAT}")]


def read_spec(root: Node, spec: type[SpecT], kind: str) -> SpecT:
    """A whole file of this `kind`.

    A wrong value is left out, and its error is recorded in `root.source`. The caller adds its own errors and
    then calls `raise_problems`.
    """
    _check_heading(root, kind)
    converted = _spec_converter(spec, whole_file=True)(root, f"a {kind} file")
    if converted is _INVALID:
        raise_problems(root, spec)
    _advise(root, spec)
    return converted  # type: ignore[no-any-return]


def raise_problems(root: Node, spec: type[Spec]) -> None:
    """As `Source.raise_problems`, for a reader that may have taken a misplaced key for the id of a tank or hold."""
    _advise(root, spec)
    root.source.raise_problems()


def _advise(root: Node, spec: type[Spec]) -> None:
    if root.source.problems:
        from loadcalc.files.misplaced import advise_on_misplaced_keys

        advise_on_misplaced_keys(root, spec)


def convert(node: Node, declared: Any, name: str) -> Any:
    """One value by its declared type; None, with the mistake recorded, if it does not fit."""
    converted = _converter(declared)(node, name)
    return None if converted is _INVALID else converted


def _check_heading(root: Node, kind: str) -> None:
    stated, found = root.get("format"), kind_of(root, kind)
    place = root
    if root.value is None:
        message = f"the file is empty; expected a {kind}"
    elif not isinstance(root.value, dict):
        message = f"this is not a {kind} file: expected lines of `key: value`"
    elif stated and stated.value not in (None, str(FORMAT), f"{FORMAT}.0"):
        place, version = stated, str(stated.value)
        if version.isdecimal() and len(version) < 9 and int(version) > FORMAT:
            message = f"this file is format {version}, and this loadcalc reads format {FORMAT}; upgrade loadcalc"
        else:
            message = f"format must be {FORMAT}"
    elif found != kind:
        place, message = root["kind"], f'this file is of kind "{found}", but a {kind} file is needed here'
        if found in KINDS and (command := KINDS[found].command):
            message += f"; this one is for `loadcalc {command}`"
    else:
        return
    raise InputError(Problem(message, root.source.name, place.line))


def _refuse(node: Node, message: str) -> Any:
    node.error(message)
    return _INVALID


def _shape(declared: Any) -> type:
    """The kind of node that a declared type is written as."""
    origin = get_origin(declared) or declared
    if origin is Annotated:
        return _shape(get_args(declared)[0])
    if origin in (list, tuple):
        return list
    return dict if origin is dict or (isinstance(origin, type) and issubclass(origin, Spec)) else str


def _converter(declared: Any, metas: tuple[Meta, ...] = ()) -> _Converter:
    origin, arguments = get_origin(declared), get_args(declared)
    if origin is Annotated:
        return _converter(arguments[0], (*arguments[1:], *metas))
    if declared is Node:
        return lambda node, _: node
    if origin in (Union, types.UnionType):
        choices = [choice for choice in arguments if choice is not type(None)]
        return _converter(choices[0], metas) if len(choices) == 1 else _union_converter(choices)
    if origin is dict:
        return _dict_converter(_converter(arguments[1]))
    if origin is list:
        return _list_converter(arguments[0], metas)
    if isinstance(declared, type) and issubclass(declared, Spec):
        return lambda node, name: _spec_converter(declared)(node, name)  # made when first needed
    return _text_converter if declared is str else _scalar_converter(_scalar_reader(declared, metas))


def _scalar_reader(declared: Any, metas: tuple[Meta, ...]) -> Callable[[str, str], Any]:
    """From text and its name to a value; a ValueError says what is wrong."""
    if declared in (float, int):
        return number_reader(Annotated[declared, *metas] if metas else declared)
    if declared is not bool and get_origin(declared) is not Literal:
        raise TypeError(f"a spec cannot hold {declared}")
    choices = _TRUTHS if declared is bool else {plain_key(str(each)): each for each in get_args(declared)}
    names = ["true", "false"] if declared is bool else [str(each) for each in choices.values()]

    def choose(text: str, name: str) -> Any:
        key = plain_key(text).replace("harbor", "harbour").replace("molded", "moulded")
        if key not in choices:
            advice = did_you_mean(text, names) or f"; write one of {', '.join(names)}"
            raise ValueError(f'{name} cannot be "{text}"{advice}')
        return choices[key]

    return choose


def _text_converter(node: Node, name: str) -> Any:
    return node.value.strip() if type(node.value) is str else _refuse_as_not_single(node, name)


def _refuse_as_not_single(node: Node, name: str) -> Any:
    found = "nothing" if node.value is None else "a list" if type(node.value) is list else "keys"
    return _refuse(node, f"{name} needs a single value, but has {found}; quote text with brackets or a colon")


def _scalar_converter(read: Callable[[str, str], Any]) -> _Converter:
    def converter(node: Node, name: str) -> Any:
        if type(node.value) is not str:
            return _refuse_as_not_single(node, name)
        try:
            value = read(node.value, name)
        except ValueError as error:
            return _refuse(node, str(error))
        if type(value) is Frame:
            value.file, value.line = node.source.name, node.line
        return value

    return converter


def _union_converter(choices: list[Any]) -> _Converter:
    by_shape: dict[type, list[_Converter]] = {}
    for choice in choices:
        by_shape.setdefault(_shape(choice), []).append(_converter(choice))
    chosen = {shape: _first_that_fits(attempts) for shape, attempts in by_shape.items()}
    specs = [choice for choice in choices if isinstance(choice, type) and issubclass(choice, Spec)]
    is_usually_a_list = _shape(choices[0]) is list
    if len(specs) > 1 or (specs and is_usually_a_list):
        chosen[dict] = _most_alike(specs, chosen[list] if is_usually_a_list else None)
    usual = chosen[_shape(choices[0])]

    def converter(node: Node, name: str) -> Any:
        return chosen.get(type(node.value), usual)(node, name)

    return converter


def _most_alike(specs: list[type[Spec]], as_list: _Converter | None) -> _Converter:
    """Of several kinds of mapping, the first that has most of the keys, so that mistakes are told in its terms.

    One that has none of their keys, where a list is usual, has lost its dash.
    """

    @lru_cache(maxsize=64)  # the entries of a list mostly have the same keys
    def converter_for(written: tuple[str, ...]) -> _Converter:
        keys = set(map(plain_key, written))
        spec = max(specs, key=lambda each: len(keys.intersection(each.__struct_fields__)))
        return as_list if as_list and keys.isdisjoint(spec.__struct_fields__) else _spec_converter(spec)

    def converter(node: Node, name: str) -> Any:
        return converter_for(tuple(node.value) if type(node.value) is dict else ())(node, name)

    return converter


def _first_that_fits(attempts: list[_Converter]) -> _Converter:
    *earlier, last = attempts

    def converter(node: Node, name: str) -> Any:
        problems = node.source.problems
        known = len(problems)
        for attempt in earlier:
            if (converted := attempt(node, name)) is not _INVALID:
                return converted
            del problems[known:]
        return last(node, name)

    return converter if earlier else last


def _dict_converter(convert_value: _Converter) -> _Converter:
    def converter(node: Node, name: str) -> Any:
        if type(node.value) is not dict:
            return _refuse(node, f"{name} needs lines of `name: value`, with a space after each colon and no dash")
        converted = {}
        for key, child in node.value.items():
            if child.value is None:
                child.error(f"{key} has no value; give it one or delete the line")
            elif (value := convert_value(child, key)) is not _INVALID:
                converted[key] = value
        return converted

    return converter


def _list_converter(declared: Any, metas: tuple[Meta, ...]) -> _Converter:
    convert_entry = _converter(declared)
    of_mappings = _shape(declared) is dict
    fewest = next((meta.min_length for meta in metas if meta.min_length), 0)
    most = next((meta.max_length for meta in metas if meta.max_length), None)

    def converter(node: Node, name: str) -> Any:
        if type(node.value) is not list:
            return _refuse(node, f"{name} needs a list: [a, b], or a line starting with a dash for each entry")
        if len(node.value) < fewest or (most and len(node.value) > most):
            wanted = (
                fewest if fewest == most else f"at least {fewest}" if len(node.value) < fewest else f"at most {most}"
            )
            return _refuse(node, f"{name} needs {wanted} entries, but has {len(node.value)}")
        entry_name = f"an entry of {name}"
        entries = [convert_entry(child, entry_name) for child in node.value]
        good = [entry for entry in entries if entry is not _INVALID]
        # Good mappings are kept so that their own mistakes are found; a list of numbers is all or nothing.
        return good if of_mappings or len(good) == len(entries) else _INVALID

    return converter


@cache
def _spec_converter(spec: type[Spec], whole_file: bool = False) -> _Converter:
    fields = {field.encode_name: field for field in msgspec.structs.fields(spec) if field.name != "place"}
    required = [key for key, field in fields.items() if field.required]
    needed = {fields[key].name for key in required}
    converters: dict[str, _Converter] = {}  # made when first needed, to keep start-up short

    def converter(node: Node, name: str) -> Any:
        if type(node.value) is not dict:
            return _refuse(node, f"{name} needs keys, such as {{{next(iter(fields))}: ...}}")
        values: dict[str, Any] = {}
        given: set[str] = set()
        sound = True
        for written, child in node.value.items():
            key = written if written in fields else plain_key(written)
            if key not in fields or key in given:
                child.error(_unknown_key_message(written, name, list(fields), repeated=key in given))
                sound = False
            elif child.value is not None:
                given.add(key)
                if key not in converters:
                    converters[key] = _converter(fields[key].type)
                if (value := converters[key](child, key)) is _INVALID:
                    sound = False
                else:
                    values[fields[key].name] = value
            elif not may_be_blank(fields[key]):
                given.add(key)
                child.error(f"{key} has no value; give it one{'' if key in required else ' or delete the key'}")
                sound = False
        if values.keys() >= needed:
            return spec(place=node, **values) if sound or whole_file else _INVALID
        for key in required:
            if key not in given:
                node.error(f'{name} has no "{key}"; add it')
        return _INVALID

    return converter


def may_be_blank(field: msgspec.structs.FieldInfo) -> bool:
    """Whether a key may have no value. An empty `tanks:` means no tanks, but an empty number is a mistake."""
    declared = field.type
    while get_origin(declared) in (Annotated, Union, types.UnionType):
        declared = get_args(declared)[0]
    return not field.required and (declared is str or _shape(declared) is not str)


def _unknown_key_message(written: str, name: str, known: list[str], *, repeated: bool) -> str:
    if repeated:
        return f'"{written}" is repeated in another spelling; keep one'
    if ":" in written:
        return f'"{written}" needs a space after its colon'
    advice = did_you_mean(written, known) or f"; the keys here are {', '.join(known)}"
    return f'unknown key "{written}" in {name}{advice}'
