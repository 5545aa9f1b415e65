"""Seals a ship, once her data has passed the audit and agrees with her test conditions."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from msgspec import Struct

from loadcalc.audit.ship import ShipAudit, audit_ship
from loadcalc.audit.verification import Verification, verify_ship
from loadcalc.files.fleet import examples_folder
from loadcalc.files.ship.fingerprint import checksums, fingerprint
from loadcalc.files.ship.read import read_ship
from loadcalc.files.ship.seal import seal_path, seal_text
from loadcalc.files.writing import write_file
from loadcalc.files.yaml_tree import read_tree
from loadcalc.model.errors import InputError
from loadcalc.model.wording import counted


class Sealing(Struct, frozen=True):
    holds: bool  # whether she now has an unbroken seal
    outcome: str
    remarks: tuple[str, ...] = ()


def seal_ship(path: Path, conditions: Sequence[Path], *, renew: bool, force: bool) -> Sealing:
    if examples_folder().name == "examples" and path.resolve().is_relative_to(examples_folder().resolve()):
        raise InputError("this is a bundled example; run `loadcalc init` and seal your own copy of her")
    root = read_tree(path)
    ship = read_ship(root)
    sums = checksums(root)
    if ship.seal and not renew:
        if ship.seal.broken:
            return Sealing(False, f"Not sealed: {ship.seal.broken}. If the change is approved, add --renew.")
        return Sealing(True, f"Already sealed as {ship.fingerprint} on {ship.seal.date}, and unchanged since.")

    audit, verification = audit_ship(path), verify_ship(ship, conditions)
    faults = " and ".join(_faults(audit, verification))
    if faults and not force:
        return Sealing(
            False, f"Not sealed, because of {faults}. Mend her data, or add --force if it is right as it is."
        )
    verified = [rerun.condition.name for rerun in verification.reruns if rerun.status == "pass"]
    write_file(seal_path(path), seal_text(sums, date.today().isoformat(), verified, faults), over="edit")
    remarks = [f"warning: sealed despite {faults}"] if faults else []
    if not verification.reruns:
        remarks.append("warning: she has no test condition, so nothing shows that she agrees with her booklet")
    for command, count in (("check", audit.count("warning")), ("verify", len(verification.warnings))):
        if count:
            remarks.append(f"warning: `loadcalc ship {command}` has {counted(count, 'warning')}")
    outcome = (
        f"Sealed as {fingerprint(sums)}: {counted(len(sums), 'file')}, "
        f"{counted(len(verified), 'test condition')} verified. Wrote {seal_path(path)}"
    )
    return Sealing(True, outcome, tuple(remarks))


def _faults(audit: ShipAudit, verification: Verification) -> list[str]:
    faults = []
    if errors := audit.count("error"):
        faults.append(f"{counted(errors, 'error')} in `loadcalc ship check`")
    if failed := sum(rerun.status != "pass" for rerun in verification.reruns):
        faults.append(f"{counted(failed, 'test condition')} not passing `loadcalc ship verify`")
    return faults
