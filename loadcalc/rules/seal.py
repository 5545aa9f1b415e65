"""A sealed ship's fixed data is what was approved (IACS UR L5; MSC/Circ.854 2.2)."""

from loadcalc.model.checks import Check
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.model.ship.ship import Ship

_ID, _TITLE, _CLAUSE = "seal.unchanged", "Ship's data as sealed", "MSC/Circ.854 2.2"
_MISSING = "she has `sealed: true`, but no seal lies beside her file; restore it, or run `loadcalc ship seal`"


def evaluate(result: Result) -> Findings:
    ship = result.condition.ship
    return Findings(seal_checks(ship), seal_warnings(ship))


def seal_checks(ship: Ship) -> list[Check]:
    """One check for a ship that is sealed or must be, and none for another."""
    if ship.seal is None:
        return [Check(_ID, _TITLE, _CLAUSE, None, None, "", "fail", _MISSING)] if ship.needs_seal else []
    if not ship.seal.broken:
        return [Check(_ID, _TITLE, _CLAUSE, None, None, "", "pass")]
    reason = f"{ship.seal.broken}; restore her files, or approve the change with `loadcalc ship seal --renew`"
    return [Check(_ID, _TITLE, _CLAUSE, None, None, "", "fail", reason)]


def seal_warnings(ship: Ship) -> list[str]:
    return [f"the ship was sealed by force, despite {ship.seal.despite}"] if ship.seal and ship.seal.despite else []
