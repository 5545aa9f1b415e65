"""From a stow to its weights, its outline and its faults. A condition without one imports no more than this."""

from typing import TYPE_CHECKING

from loadcalc.model.condition.condition import Condition

if TYPE_CHECKING:
    from loadcalc.model.results.stowage import Stowage


def stowage_of(condition: Condition) -> "Stowage | None":
    if condition.containers is None:
        return None
    from loadcalc.stages.containers.stowage import stowed

    return stowed(condition.containers, condition.ship.slots)
