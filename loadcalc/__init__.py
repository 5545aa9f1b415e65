"""A ship's loading computer.

The names in `__all__` are the public interface. They load on first use, to keep start-up short.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from loadcalc.version import __version__

if TYPE_CHECKING:
    from loadcalc.answers import ballast_advice, draft_survey, trim_advice
    from loadcalc.files.condition.operations import edit
    from loadcalc.files.condition.read import load_condition
    from loadcalc.files.fleet import load_ship
    from loadcalc.files.meshes.hull import Hull
    from loadcalc.model.errors import InputError
    from loadcalc.pipeline import calculate

__all__ = [
    "Hull",
    "InputError",
    "__version__",
    "ballast_advice",
    "calculate",
    "draft_survey",
    "edit",
    "load_condition",
    "load_ship",
    "trim_advice",
]

_HOMES = {
    "Hull": "loadcalc.files.meshes.hull",
    "InputError": "loadcalc.model.errors",
    "ballast_advice": "loadcalc.answers",
    "calculate": "loadcalc.pipeline",
    "draft_survey": "loadcalc.answers",
    "edit": "loadcalc.files.condition.operations",
    "load_condition": "loadcalc.files.condition.read",
    "load_ship": "loadcalc.files.fleet",
    "trim_advice": "loadcalc.answers",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'loadcalc' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
