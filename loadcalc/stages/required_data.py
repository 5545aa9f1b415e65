"""What a condition needs of its ship. A ship that is only surveyed may lack it."""

from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError, Problem


def require_data(condition: Condition) -> None:
    """Raise an error that names everything missing."""
    ship = condition.ship
    problems = []
    if ship.lightship is None:
        problems.append(Problem("a calculation needs the lightship's mass, lcg and vcg; add them", ship.file))
    for noun, aboard, loaded in (
        ("tank", ship.tanks, [name for name, load in condition.tanks.items() if load.volume]),
        ("hold", ship.holds, [name for name, load in condition.holds.items() if load.mass]),
    ):
        for name in loaded:
            if aboard[name].centre is None:
                message = f"{noun} {name} has no lcg and vcg; add them to the ship's list of {noun}s"
                problems.append(Problem(message, condition.file, condition.lines.get(f"{noun}s.{name}")))
    if problems:
        raise InputError(*problems)
