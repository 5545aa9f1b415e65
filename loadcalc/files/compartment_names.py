"""Finds the tanks and holds that a user names, in a file or on the command line."""

import re
from typing import get_args
from unicodedata import normalize

from loadcalc.files.yaml_tree import plain_key
from loadcalc.model.errors import did_you_mean
from loadcalc.model.ship.compartments import Group, Hold, Tank
from loadcalc.model.ship.ship import Ship


def is_same_id(one: str, other: str) -> bool:
    """Whether two ids look the same but for letter case. A Mac may store an accent as a character of its own."""
    return normalize("NFC", one).casefold() == normalize("NFC", other).casefold()


def split_names(text: str, ship: Ship) -> list[str]:
    """The names in a list with commas or semicolons. An id that contains one of these stays whole."""
    is_id = any(is_same_id(text, each) for each in (*ship.tanks, *ship.holds, *ship.subdivision.spaces))
    return [name.strip() for name in ([text] if is_id else re.split("[,;]", text)) if name.strip()]


def find_compartments(name: str, ship: Ship, *, holds_first: bool, ballast_holds: bool) -> list[Tank | Hold]:
    """The tank or hold with this id in any letter case, or else the tanks of this group. Empty if there is none.

    Args:
        name: An id or a group, as typed.
        ship: The ship to search.
        holds_first: Whether the hold is meant when a hold and a tank have the same id.
        ballast_holds: Whether a group includes the holds that can take ballast.
    """
    tanks, holds = ship.tanks.values(), ship.holds.values()
    aboard: list[Tank | Hold] = [*holds, *tanks] if holds_first else [*tanks, *holds]
    by_id = [each for each in aboard if is_same_id(each.id, name)]
    return by_id[:1] or [tank for tank in tanks if tank.group == _group(name) and (ballast_holds or not tank.hold)]


def unknown_compartment(name: str, ship: Ship, *, holds: bool = True) -> str:
    """The message for a name that matches nothing. `holds` says whether a hold could have been meant."""
    choices = [*ship.tanks, *(ship.holds if holds else ()), *(each for each in get_args(Group) if each != _group(name))]
    advice = did_you_mean(name, choices) or "; `loadcalc ship show` lists them"
    return f'no {"hold or tank" if holds else "tank"} "{name}" on {ship.name}{advice}'


def _group(name: str) -> str:
    return plain_key(name).replace("_", "-")
