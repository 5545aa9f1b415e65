"""What `loadcalc ballast`, `trim` and `survey` answer, as Python functions."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from msgspec.structs import asdict, replace

from loadcalc.files.condition.edit import ConditionFile
from loadcalc.files.condition.operations import refuse_derived, with_text
from loadcalc.files.survey.read import load_survey
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.ship.ship import Ship
from loadcalc.model.survey.bunkers import BunkerSurvey
from loadcalc.planning.advice import as_written
from loadcalc.planning.observed import starting_result
from loadcalc.planning.questions import answer_ballast, answer_trim, check_trim_question
from loadcalc.reports.advice.report import Subject, TrimAdviceData, advice_document
from loadcalc.reports.advice.trimming import points_data
from loadcalc.reports.document import Document
from loadcalc.reports.survey.report import SurveyData, survey_document
from loadcalc.reports.writers.data import ShipIdentity, document_data
from loadcalc.survey import assess_survey

_OPTION = re.compile(
    r"(?<!\S)--(trim|heel|min-gm|only|load|at|vcg|into|aft|fwd|max-draft|stowage-factor|cargo-density)\b"
)


class Advice(TrimAdviceData, frozen=True, kw_only=True):
    """What to move, and the ship before and after. All but `new_condition` have the names of the JSON result.

    Attributes:
        new_condition: The condition after the moves, for `calculate` or `edit`. None if there is no answer.
        ship: The ship's name.
        condition: The condition's name.
        status: `pass`, `fail` or `incomplete`, for the ship afterwards and on the way there.
        solved: False if there is no answer. The moves are then the nearest, and must not be worked.
        warnings: Things to look at.
        not_assessed: Subjects that were not judged.
        notes: How the answer was reached.
        moves: For each tank, hold or weight, its `id`, `step`, `before_t`, `change_t` and `after_t`, and more.
        moved_t: Mass taken in plus mass put out, t.
        added_t: Mass taken in less mass put out, t.
        limited_by: What stops a better answer, each with an `id` and a `message`.
        before: Her `status`, `floating`, `displacement_t`, `cargo_t`, `gm_m`, `max_shear_percent` and
            `max_bending_percent` before the moves.
        after: The same afterwards.
        checks: Every check afterwards.
        at_sea: As `after`, in sea water and against the limits at sea.
        on_the_way: The worst figures while the moves are worked, or None.
        search_gave_up: True if the search stopped at its limit of effort.
        indifferent_points: Where a load leaves one draft unchanged, before the moves.
        imo: The ship's IMO number, or None.
        model: True for a model, false for a real ship.
        fingerprint: A short code that changes when the ship's data changes.
        seal: `intact` or `broken`. None if the ship's data is not sealed.
    """

    imo: str | None
    model: bool
    fingerprint: str
    seal: str | None
    new_condition: Condition | None


class DraftSurvey(SurveyData, frozen=True, kw_only=True):
    """The cargo by draft survey. Attributes have the names of the JSON result. A figure that is not known is None.

    Attributes:
        ship: The ship's name.
        survey: The survey's name.
        status: `pass`, `fail` or `incomplete`.
        operation: `load` or `discharge`.
        warnings: Things to look at.
        notes: How figures were reached.
        details: The port, the surveyor and the other texts that head the sheet.
        lightship_t: The lightship's mass, t.
        constant_t: Mass aboard that nothing listed explains, t.
        cargo_t: Cargo loaded or discharged, t.
        estimated_cargo_aboard_t: Cargo aboard by one reading alone, t.
        bill_of_lading_t: Cargo as billed, t.
        difference_t: Surveyed less billed, t.
        difference_percent: The same, % of the billed cargo.
        initial: The working of the first reading.
        final: The working of the second reading.
        checks: Every check, passed or not.
        imo: The ship's IMO number, or None.
        model: True for a model, false for a real ship.
        fingerprint: A short code that changes when the ship's data changes.
        seal: `intact` or `broken`. None if the ship's data is not sealed.
    """

    imo: str | None
    model: bool
    fingerprint: str
    seal: str | None


def ballast_advice(
    condition: Condition,
    *,
    trim: float | None = None,
    heel: float | None = None,
    min_gm: float | None = None,
    only: str | Iterable[str] | None = None,
) -> Advice:
    """Find the least ballast to move so that the targets are met and every check passes.

    Args:
        condition: A condition from `load_condition` or `edit`.
        trim: Trim wanted, m. Positive by the stern.
        heel: Heel wanted, degrees. Positive to starboard.
        min_gm: Least GM wanted, corrected for free surface, m.
        only: The ids or the group of the tanks to use. Default: all ballast tanks.

    Returns:
        The advice. To have no answer is not an error: see its `solved`.

    Raises:
        InputError: A value is out of range, or a tank is unknown.
    """
    return _advice(condition, "ballast", {"trim": trim, "heel": heel, "min_gm": min_gm, "only": only})


def trim_advice(
    condition: Condition,
    *,
    load: float | None = None,
    at: str | float | None = None,
    vcg: float | None = None,
    into: str | Iterable[str] | None = None,
    trim: float | None = None,
    aft: float | None = None,
    fwd: float | None = None,
    max_draft: float | None = None,
    stowage_factor: float | str | None = None,
    cargo_density: float | None = None,
) -> Advice:
    """Find where to pour cargo. Give `load` and `at`; or `into`, with `load`, or `aft` and `fwd`, or `max_draft`.

    Args:
        condition: A condition from `load_condition` or `edit`.
        load: Mass to load, t. Negative discharges.
        at: A hold, a tank, x in the ship's own axes (m), `aft-unchanged` or `fwd-unchanged`.
        vcg: Height above the baseline of a load that is in no hold or tank, m.
        into: The ids of the holds or tanks to pour into, or a group of tanks.
        trim: Trim to finish on with `load` and `into`, m. Positive by the stern.
        aft: Extreme draft to finish on at the aft perpendicular, m.
        fwd: The same at the forward perpendicular, m.
        max_draft: Lift the most cargo on this deepest draft, m.
        stowage_factor: Of the cargo to load in holds, m3/t.
        cargo_density: Of the cargo to load, t/m3.

    Returns:
        The advice. To have no answer is not an error: see its `solved`.

    Raises:
        InputError: The values do not make one question, or one is out of range.
    """
    asked = {"load": load, "at": at, "vcg": vcg, "into": into, "trim": trim, "aft": aft, "fwd": fwd}
    densities = {"stowage_factor": stowage_factor, "cargo_density": cargo_density}
    return _advice(condition, "cargo", {**asked, "max_draft": max_draft, **densities})


def draft_survey(path: str | Path, ship: Ship | str | Path | None = None) -> DraftSurvey:
    """Work a draft survey.

    Args:
        path: The survey's YAML file.
        ship: A ship to use in place of the one that the file names.

    Returns:
        The cargo, the working of each reading, and the checks.

    Raises:
        InputError: A file is not found, or has mistakes.
    """
    try:
        survey = load_survey(path, ship)
        if isinstance(survey, BunkerSurvey):
            raise InputError("this is a bunker survey, which has no drafts to work; use `loadcalc survey` for it")
        return DraftSurvey(**_as_in_json(survey_document(assess_survey(survey))))
    except InputError as error:
        raise error.located(str(path)) from None


def advise(condition: Condition, subject: Subject, asked: Mapping[str, object]) -> tuple[Document, Advice]:
    """The report and the result of a question, whose keys are the command's options with `_` for `-`."""
    given = {f"--{key.replace('_', '-')}": _option_text(value) for key, value in asked.items() if value is not None}
    if subject == "cargo" and not given:
        raise InputError("nothing is asked; give a load, the drafts to finish on, or a deepest draft")
    try:
        if subject == "cargo":
            check_trim_question(given)
        found = (answer_ballast if subject == "ballast" else answer_trim)(starting_result(condition), given)
    except InputError as error:
        raise InputError(*(replace(each, message=_with_keys(each.message)) for each in error.problems)) from None
    found, text = as_written(found, ConditionFile(condition), None)
    document = advice_document(found, subject)
    data: dict[str, Any] = _as_in_json(document) | {"indifferent_points": points_data(found.before)}
    return document, Advice(**data, new_condition=with_text(condition, text) if found.solved else None)


def _advice(condition: Condition, subject: Subject, asked: Mapping[str, object]) -> Advice:
    refuse_derived(condition)
    # A result's own condition has its soundings worked for one trim, so it is read again.
    return advise(with_text(condition, condition.text), subject, asked)[1]


def _with_keys(message: str) -> str:
    """
    >>> _with_keys("--max-draft needs --into as well")
    '`max_draft` needs `into` as well'
    """
    return _OPTION.sub(lambda option: f"`{option[1].replace('-', '_')}`", message)


def _as_in_json(document: Document) -> dict[str, Any]:
    data = document_data(document)
    return asdict(document.data) | {key: data[key] for key in ShipIdentity.__struct_fields__}


def _option_text(value: object) -> str:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(str, value))
    return str(value)
