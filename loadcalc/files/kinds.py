"""The kinds of file, and how to tell which kind a file is.

A new kind is one row of `KINDS`. `check`, `schema`, `init`, the file reference and the readers all work from it.
"""

from collections.abc import Callable
from functools import cache
from pkgutil import resolve_name

from msgspec import Struct

from loadcalc.files.yaml_tree import Node, plain_key

SHIP_FILE_NAMES = ("ship.yaml", "ship.yml")


class Kind(Struct, frozen=True):
    """One kind of file. Code is named as "module:name", so that it is imported only when it is used.

    Attributes:
        spec: The `Spec` class that declares its keys.
        command: The command that reads it. None for a file that only loadcalc writes, which has no schema.
        outcome: The function that `check` calls with the path, the tree and the fleet. None if it has no verdict.
        has_its_keys: Recognises a file that does not state its `kind`.
    """

    spec: str
    command: str | None = None
    outcome: str | None = None
    has_its_keys: Callable[[Node], object] | None = None


def _has_plan_keys(root: Node) -> bool:
    steps = root["steps"].value  # other programs' files have steps too, but no operations in them
    has_operations = isinstance(steps, list) and any(step.get("operations") for step in steps)
    return not (root.get("ship") or root.get("legs")) and bool(root.get("condition") or has_operations)


KINDS = {
    "ship": Kind("loadcalc.files.ship.spec:ShipSpec", "ship show"),
    "condition": Kind(
        "loadcalc.files.condition.read:ConditionSpec", "calc", "loadcalc.batch.condition:condition_outcome"
    ),
    "survey": Kind(
        "loadcalc.files.survey.read:SurveySpec",
        "survey",
        "loadcalc.batch.survey:survey_outcome",
        has_its_keys=lambda root: root.get("initial"),
    ),
    "plan": Kind(
        "loadcalc.files.plan.read:PlanSpec", "sequence", "loadcalc.batch.plan:plan_outcome", has_its_keys=_has_plan_keys
    ),
    "voyage": Kind(
        "loadcalc.files.plan.voyage:VoyageSpec",
        "voyage",
        "loadcalc.batch.voyage:voyage_outcome",
        has_its_keys=lambda root: root.get("legs") and root.get("condition"),
    ),
    "pumps": Kind(
        "loadcalc.files.plan.pumps:PumpsSpec",
        "pumps",
        has_its_keys=lambda root: not root.get("ship") and root.get("pumps") and root.get("cargo"),
    ),
    "section": Kind("loadcalc.files.section.spec:SectionSpec", "section"),
    "seal": Kind("loadcalc.files.ship.seal:SealSpec"),
}
KINDS_WITH_SCHEMA = tuple(name for name, kind in KINDS.items() if kind.command)


def kind_of(root: Node, expected: str | None = None) -> str:
    """The kind of a file.

    Its `kind` key decides, and then the name ship.yaml. Otherwise it is the kind that the command expects,
    or the first kind whose keys it has, or a condition.
    """
    stated = root.get("kind")
    if stated and isinstance(stated.value, str):
        return stated.value.strip().lower()
    if root.source.path.name.lower() in SHIP_FILE_NAMES:
        return "ship"
    by_keys = (name for name, kind in KINDS.items() if kind.has_its_keys and kind.has_its_keys(root))
    return expected or next(by_keys, "condition")


@cache
def _keys_of_a_condition() -> set[str]:
    return set(resolve_name(KINDS["condition"].spec).__struct_fields__) - {"place", "name", "format"}


def why_foreign(root: Node) -> str | None:
    """Why a file that `kind_of` takes for a condition is passed over as another program's YAML, if it is."""
    keys = _keys_of_a_condition()
    if not isinstance(root.value, dict) or len(root.value) <= 1 or not keys.isdisjoint(map(plain_key, root.value)):
        return None
    *others, last = (f"a {name}" for name, kind in KINDS.items() if kind.outcome)
    return f"passed over: it has none of the keys of {', '.join(others)} or {last}"
