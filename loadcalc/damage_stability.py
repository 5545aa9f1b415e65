"""From a loading condition to its damage stability."""

from collections.abc import Sequence

from msgspec.structs import replace

from loadcalc.damage.compartments import floodables
from loadcalc.damage.study import Study, requirements_of, study_damage
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.rule_book import Scope, damage_rules, usual_damage_rule
from loadcalc.pipeline import run_stages


def assess_damage(condition: Condition, *, flood: Sequence[str] = (), case: str | None = None) -> Study:
    """Flood a condition, and judge it by its damage rules. With none, the rule of the ship's type is used.

    Args:
        condition: A condition from `load_condition`.
        flood: The ids of tanks, holds and spaces to open to the sea, as one case.
        case: The name of the one case to work. With neither of these, every case is worked.

    Returns:
        The cases and the verdict. Sinking and capsizing are results, not errors.

    Raises:
        InputError: The ship has no hull, or an id or the case is unknown, or a space has no shape.
    """
    ship, names, notes = condition.ship, damage_rules(condition.rules), []
    if not names:
        names = [usual_damage_rule(ship.type)]
        notes.append(f"She has no damage rule, so {names[0]} is used, by her type ({ship.type}).")
    floodables(ship)  # what she lacks for flooding is said before any other fault
    try:
        intact = run_stages(condition, Scope.DRAFTS)
    except InputError as error:
        raise error.located(condition.file, condition.loads_line) from None
    study = study_damage(intact, [requirements_of(name) for name in names], [flood] if flood else [], case)
    return replace(study, warnings=(*intact.warnings, *study.warnings), notes=(*notes, *study.notes))
