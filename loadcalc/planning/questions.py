"""The questions that `trim` and `ballast` answer, from their options as text. The editor and Python ask them too."""

import re
from typing import TYPE_CHECKING, Annotated, Any

from msgspec import Meta

from loadcalc.files.condition.hold_loads import StowageFactor
from loadcalc.files.values.options import number
from loadcalc.files.values.quantities import METRES, CargoDensity, Draft, Length, SignedMass
from loadcalc.model.errors import InputError

if TYPE_CHECKING:
    from loadcalc.model.results.result import Result
    from loadcalc.planning.advice import Advice

_WantedTrim = Annotated[float, Meta(ge=-30, le=30, extra={"units": METRES})]
_Heel = Annotated[float, Meta(ge=-30, le=30, extra={"units": {"deg": 1.0, "°": 1.0}, "letters": "SP"})]
_Gm = Annotated[float, Meta(ge=0, le=100, extra={"units": METRES})]
_DENSITIES = ("--stowage-factor", "--cargo-density")
# Each question: the options that it needs, and those that it may have.
_QUESTIONS = (
    (("--load", "--at"), ("--vcg", *_DENSITIES)),
    (("--load", "--into"), ("--trim", *_DENSITIES)),
    (("--aft", "--fwd", "--into"), _DENSITIES),
    (("--max-draft", "--into"), _DENSITIES),
)


def cargo_density_of(stowage_factor: str | None, cargo_density: str | None) -> float | None:
    """The density as stowed, t/m3, from whichever option is given."""
    if stowage_factor is not None and cargo_density is not None:
        raise InputError("give --stowage-factor or --cargo-density, not both")
    factor = number(stowage_factor, StowageFactor, "--stowage-factor")
    return 1 / factor if factor else number(cargo_density, CargoDensity, "--cargo-density")


def id_list(texts: list[str] | None, option: str) -> list[str] | None:
    """
    >>> id_list(["CH1, CH5", "CH3"], "--into")
    ['CH1', 'CH5', 'CH3']
    """
    if not texts:
        return None
    names = [name.strip() for text in texts for name in re.split("[,;]", text) if name.strip()]
    if not names:
        raise InputError(f"{option} names nothing; list ids with commas between them")
    return names


def answer_ballast(start: "Result", given: dict[str, str]) -> "Advice":
    from loadcalc.planning.ballast import advise_ballast

    return advise_ballast(
        start,
        trim=number(given.get("--trim"), _WantedTrim, "--trim"),
        heel=number(given.get("--heel"), _Heel, "--heel"),
        min_gm=number(given.get("--min-gm"), _Gm, "--min-gm"),
        only=id_list([given["--only"]], "--only") if "--only" in given else None,
    )


def check_trim_question(given: dict[str, str]) -> None:
    if not given:
        return
    needed, optional = max(_QUESTIONS, key=lambda question: _fit(question, given))
    if stray := [name for name in given if name not in (*needed, *optional)]:
        ways = "; or ".join(" ".join(names) for names, _ in _QUESTIONS)
        raise InputError(f"{stray[0]} does not go with the other options; ask one thing at a time: {ways}")
    if lacking := [name for name in needed if name not in given]:
        other = "; or --into, to spread it" if lacking == ["--at"] and "--vcg" not in given else ""
        raise InputError(f"{next(iter(given))} needs {' and '.join(lacking)} as well{other}")


def _fit(question: tuple[tuple[str, ...], tuple[str, ...]], given: dict[str, str]) -> tuple[int, bool, bool]:
    needed, optional = question
    fits = all(name in (*needed, *optional) for name in given)
    return sum(name in given for name in needed if name != "--into"), fits, all(name in given for name in needed)


def answer_trim(start: "Result", given: dict[str, str]) -> "Advice":
    def read(option: str, declared: Any) -> float | None:
        return number(given.get(option), declared, option)

    density = cargo_density_of(*map(given.get, _DENSITIES))
    mass = read("--load", SignedMass)
    if mass == 0:
        raise InputError("--load is 0; give the tonnes to load, or a negative number to discharge")
    if mass and "--at" in given:
        from loadcalc.planning.trimming import load_at

        return load_at(start, mass, given["--at"].strip(), read("--vcg", Length), density)
    from loadcalc.planning.pours import finish_on_drafts, most_cargo
    from loadcalc.planning.tonnage import spread_tonnage

    into = id_list([given["--into"]], "--into") or []
    if mass:
        return spread_tonnage(start, mass, into, read("--trim", _WantedTrim), density)
    if "--max-draft" in given:
        return most_cargo(start, read("--max-draft", Draft) or 0.0, into, density)
    return finish_on_drafts(start, read("--aft", Draft) or 0.0, read("--fwd", Draft) or 0.0, into, density)
