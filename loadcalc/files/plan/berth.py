"""Reads a berth, which is the head of a plan, and writes a plan from it and some steps."""

from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct

from loadcalc.files.fleet import Fleet
from loadcalc.files.plan.rates import read_rate
from loadcalc.files.plan.read import read_plan
from loadcalc.files.spec import FORMAT
from loadcalc.files.writing import relative_reference
from loadcalc.files.yaml_edit import Value, flow_text
from loadcalc.files.yaml_tree import Node, Source, parse_tree, plain_key, read_tree
from loadcalc.model.condition.condition import At
from loadcalc.model.errors import InputError
from loadcalc.model.plan.plan import Plan

Keys = dict[str, Value]


class WrittenStep(Struct, frozen=True):
    """A step as it will stand in the file."""

    at: At
    operations: Sequence[Keys]


class Berth:
    """All of a plan but its steps.

    Args:
        path: The berth file, if there is one.
        rates: `cargo_rate` and `ballast_rate` as typed on the command line. They replace the file's.
        condition: The file of the starting condition.
        target: Where the plan will be written.
        fleet: Finds the ship.
    """

    def __init__(self, path: Path | None, rates: dict[str, str], condition: Path, target: Path, fleet: Fleet) -> None:
        self._condition, self._target, self._fleet = condition.resolve(), target, fleet
        root = read_tree(path) if path else Node(None, 1, Source(target))
        given = _entries(root)
        for key, text in rates.items():
            _check_flag(key, text)
            given = {name: node for name, node in given.items() if plain_key(name) != key}
            given[key] = Node(text, 1, root.source)
        self.keys: Keys = {plain_key(name): node.plain() for name, node in given.items()}
        # Read as a plan that only waits, so that each mistake is reported at its line in the berth file.
        waiting = Node([Node({"wait": Node("1 h", 1, root.source)}, 1, root.source)], 1, root.source)
        root.value = given | {"condition": Node(self._condition.as_posix(), 1, root.source), "steps": waiting}
        self.head: Plan = read_plan(root, fleet)

    def text(self, steps: Sequence[WrittenStep]) -> str:
        """The plan file."""
        return self._text(steps, relative_reference(self._condition, self._target.parent))

    def plan(self, steps: Sequence[WrittenStep]) -> Plan:
        """The plan, read from its text as `sequence` will read it."""
        return read_plan(parse_tree(self._text(steps, self._condition.as_posix()), self._target), self._fleet)

    def _text(self, steps: Sequence[WrittenStep], condition: str) -> str:
        keys = {key: value for key, value in self.keys.items() if key not in ("format", "kind")}
        lines = [
            "# Proposed by `loadcalc plan`. After any change, check it with `loadcalc sequence`.",
            f"format: {FORMAT}",
            "kind: plan",
            f"condition: {flow_text(condition)}",
            *(f"{key}: {flow_text(value)}" for key, value in keys.items()),
            "steps:",
        ]
        for step in steps:
            lines += [
                f"  - at: {step.at}",
                "    operations:",
                *(f"      - {flow_text(each)}" for each in step.operations),
            ]
        return "\n".join(lines) + "\n"


def _entries(root: Node) -> dict[str, Node]:
    if root.value is not None and not isinstance(root.value, dict):
        root.error("this is not a berth file: expected lines of `key: value`, such as `limits: {max_draft: 12}`")
    for key in ("condition", "steps"):
        if place := root.get(key):
            place.error(f"a berth file has no `{key}`, because `loadcalc plan` writes that; delete it")
    root.source.raise_problems()
    return dict(root.value) if isinstance(root.value, dict) else {}


def _check_flag(key: str, text: str) -> None:
    place = Node(text, 1, Source(Path()))
    if read_rate(text.strip(), place, f"--{key.replace('_', '-')}") is None:
        raise InputError(place.source.problems[0].message)
