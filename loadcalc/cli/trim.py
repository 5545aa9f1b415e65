from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from loadcalc.cli.advice import (
    AnswerOption,
    CargoDensityOption,
    StowageOption,
    WantedTrim,
    cargo_density_of,
    condition_target,
    deliver_advice,
    id_list,
)
from loadcalc.cli.output import FormatOption, ShipOption, StrictOption, deliver, number
from loadcalc.files.quantities import Draft, Length, SignedMass
from loadcalc.model.errors import InputError

if TYPE_CHECKING:
    from loadcalc.model.results.result import Result
    from loadcalc.planning.advice import Advice

_DENSITIES = ("--stowage-factor", "--cargo-density")
# Each question: the options that it needs, and those that it may have.
_QUESTIONS = (
    (("--load", "--at"), ("--vcg", *_DENSITIES)),
    (("--load", "--into"), ("--trim", *_DENSITIES)),
    (("--aft", "--fwd", "--into"), _DENSITIES),
    (("--max-draft", "--into"), _DENSITIES),
)


def _option(name: str, metavar: str, about: str, *other_names: str) -> Any:
    return typer.Option(name, *other_names, metavar=metavar, help=about)


def command(
    condition: Annotated[Path, typer.Argument(help="A condition file.")],
    load: Annotated[str | None, _option("--load", "TONNES", "Load this much; negative discharges.")] = None,
    at: Annotated[
        str | None, _option("--at", "PLACE", "A hold, a tank, x in the ship's axes, aft-unchanged or fwd-unchanged.")
    ] = None,
    vcg: Annotated[str | None, _option("--vcg", "M", "Height of a load that is in no hold or tank.")] = None,
    trim: Annotated[
        str | None, _option("--trim", "T", "Trim to finish on with --load --into, m: positive by the stern.")
    ] = None,
    aft: Annotated[str | None, _option("--aft", "M", "Draft to finish on: extreme, at the AP.")] = None,
    fwd: Annotated[str | None, _option("--fwd", "M", "Draft to finish on: extreme, at the FP.")] = None,
    max_draft: Annotated[
        str | None, _option("--max-draft", "M", "Lift the most cargo on this deepest draft.", "--max-draught")
    ] = None,
    into: Annotated[
        list[str] | None, _option("--into", "IDS", "Where to pour: holds or tanks, as CH1,CH5, or a group of tanks.")
    ] = None,
    stowage_factor: StowageOption = None,
    cargo_density: CargoDensityOption = None,
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: AnswerOption = None,
    strict: StrictOption = False,
) -> None:
    """The trimming table, and where to pour: a tonnage, given drafts, or the most cargo.

    \b
    Examples:
      loadcalc trim conditions/spar-scorpio/part-loaded.yaml
      loadcalc trim CONDITION --load 100 --at aft-unchanged
      loadcalc trim CONDITION --load 5000 --into CH1,CH3,CH5 --trim 0.3
      loadcalc trim CONDITION --aft 10.2 --fwd 10.0 --into CH1,CH5 -o final.yaml
      loadcalc trim CONDITION --max-draft 11.8 --into CH1,CH2,CH3,CH4,CH5
    """
    from loadcalc.files.condition.edit import ConditionFile
    from loadcalc.pipeline import calculate
    from loadcalc.reports.advice.trimming import trimming_document

    options = {"--load": load, "--at": at, "--vcg": vcg, "--aft": aft, "--fwd": fwd, "--max-draft": max_draft}
    options |= {"--into": ",".join(into) if into else None, "--trim": trim}
    options |= {"--stowage-factor": stowage_factor, "--cargo-density": cargo_density}
    given = {name: text for name, text in options.items() if text is not None}
    _check_question(given)
    if condition_target(report_format, output) and not given:
        raise InputError("the trimming table changes nothing, so there is no condition to write; name a report file")
    source = ConditionFile(condition, ship)
    if not given:
        deliver(trimming_document(calculate(source.condition)), report_format, output, [condition], strict=strict)
    from loadcalc.planning.observed import starting_result

    advice = _answer(starting_result(source.condition), given)
    deliver_advice(advice, "cargo", source, report_format, output, strict=strict)


def _check_question(given: dict[str, str]) -> None:
    if not given:
        return
    needed, optional = max(_QUESTIONS, key=lambda question: _fit(question, given))
    if stray := [name for name in given if name not in (*needed, *optional)]:
        ways = "; or ".join(" ".join(names) for names, _ in _QUESTIONS)
        raise InputError(f"{stray[0]} does not go with the other options; ask one thing at a time: {ways}")
    if lacking := [name for name in needed if name not in given]:
        other = "; or --into, to spread it" if lacking == ["--at"] and "--vcg" not in given else ""
        raise InputError(f"{next(iter(given))} needs {' and '.join(lacking)} as well{other}")


def _fit(question: tuple[tuple[str, ...], tuple[str, ...]], given: dict[str, str]) -> tuple[int, bool]:
    needed, optional = question
    fits = all(name in (*needed, *optional) for name in given)
    return sum(name in given for name in needed if name != "--into"), fits


def _answer(start: "Result", given: dict[str, str]) -> "Advice":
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
        return spread_tonnage(start, mass, into, read("--trim", WantedTrim), density)
    if "--max-draft" in given:
        return most_cargo(start, read("--max-draft", Draft) or 0.0, into, density)
    return finish_on_drafts(start, read("--aft", Draft) or 0.0, read("--fwd", Draft) or 0.0, into, density)
