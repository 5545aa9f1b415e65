"""Reads a stow that is given either by itself or by its condition."""

from pathlib import Path
from typing import NamedTuple

from loadcalc.files.condition.read import ConditionSpec, load_condition
from loadcalc.files.containers.read import baplie_in, load_stow, read_stow
from loadcalc.files.fleet import load_ship
from loadcalc.files.spec import read_spec
from loadcalc.files.yaml_tree import read_tree
from loadcalc.model.containers.stow import Stow
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.ship.ship import Ship

_CONDITION_SUFFIXES = (".yaml", ".yml", ".json")


class GivenStow(NamedTuple):
    name: str
    ship: Ship | None
    stow: Stow
    warnings: tuple[str, ...]


def load_stow_or_condition(path: Path, ship_name: str | None) -> GivenStow:
    """There is no ship if neither `ship_name` nor the condition names one."""
    ship = load_ship(ship_name) if ship_name else None
    if path.suffix.lower() not in _CONDITION_SUFFIXES or baplie_in(path) is not None:
        own = load_stow(path, ship)
        return GivenStow(path.stem, ship, own, (*(ship.warnings if ship else ()), *own.warnings))
    root = read_tree(path)
    if ship or root.get("ship"):
        condition = load_condition(path, ship)
        name, ship, stow = condition.name, condition.ship, condition.containers
        warnings = (*ship.warnings, *condition.warnings)
    else:
        spec = read_spec(root, ConditionSpec, "condition")
        name, stow = spec.name or path.stem, read_stow(spec.containers, None) if spec.containers else None
        root.source.raise_problems()
        warnings = tuple(root.source.warnings)
    if stow is None:
        raise InputError(Problem("this condition has no stow; add `containers: {file: stow.edi}`", str(path), 1))
    return GivenStow(name, ship, stow, warnings)
