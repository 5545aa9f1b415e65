"""An oil tanker's draft and trim on a ballast voyage (MARPOL Annex I, regulation 18.2)."""

from loadcalc.model.checks import Criterion
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.rules.limits.clearances import propeller_check
from loadcalc.stages.rule_length import load_line_length

LEAST_LENGTH = 150.0  # m: a shorter tanker's ballast is left to her flag (regulation 18.5)
_DRAFT = Criterion("marpol-ballast.draft", "Ballast draft amidships", "MARPOL I/18.2.1", "m")
_TRIM = Criterion("marpol-ballast.trim", "Ballast trim by the stern", "MARPOL I/18.2.2", "m")
_PROPELLER = Criterion("marpol-ballast.propeller", "Ballast propeller immersion", "MARPOL I/18.2.3", "%")


def evaluate(result: Result) -> Findings:
    condition = result.condition
    if condition.at == "harbour" and "marpol-ballast" in condition.ship.rules:
        return Findings([], notes=["MARPOL's ballast draft and trim hold at sea, and are not checked in harbour."])
    length, source = load_line_length(condition.ship)
    warnings = []
    if length < LEAST_LENGTH:
        warnings.append(
            f"marpol-ballast binds tankers of {LEAST_LENGTH:g} m and more, and she is {length:g} m long; "
            "her flag sets her ballast draft (MARPOL I/18.5)."
        )
    checks = [
        _DRAFT.at_least(2.0 + 0.02 * length, result.floating.draft_mid_m, source),
        _TRIM.at_most(0.015 * length, result.floating.trim_m),
        propeller_check(_PROPELLER, 100.0, result.condition.ship, result.floating),
    ]
    return Findings(checks, warnings)
