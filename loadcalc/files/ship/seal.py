"""Reads and writes the seal that lies beside a ship's description."""

from pathlib import Path
from typing import Annotated, Literal

from loadcalc.files.ship.fingerprint import checksums, fingerprint, raw_checksums
from loadcalc.files.spec import FORMAT, Spec, about, read_spec
from loadcalc.files.yaml_tree import Node, read_tree
from loadcalc.model.errors import InputError
from loadcalc.model.ship.seal import Seal

_SEALED_RAW_ABOVE = 20_000_000  # bytes


class SealSpec(Spec):
    """The checksums of a ship's fixed data, written by `loadcalc ship seal`."""

    fingerprint: Annotated[str, about("The fingerprint that reports show")]
    date: Annotated[str, about("When she was sealed")]
    checksums: Annotated[dict[str, str], about("SHA-256 of each file")]
    format: Annotated[float, about("The version of the file format")] = FORMAT
    kind: Annotated[Literal["seal"], about("What this file is")] = "seal"
    verified: Annotated[list[str], about("The test conditions that agreed with the booklet")] = []
    despite: Annotated[str, about("What was wrong with her, if she was sealed by force")] = ""


def seal_path(ship_file: Path) -> Path:
    """Ships described in files of other names may share a folder, so each of those has a seal of its own."""
    return ship_file.with_name("seal.yaml" if ship_file.stem.lower() == "ship" else f"{ship_file.stem}.seal.yaml")


def checksums_as_sealed(root: Node) -> dict[str, str]:
    """The ship's checksums. A large file that is unchanged keeps the sum that a seal of version 0.1.0 has for it."""
    sums = checksums(root)
    large = {name: path for name, path in root.source.named_files.items() if path.stat().st_size > _SEALED_RAW_ABOVE}
    try:
        sealed = read_spec(read_tree(seal_path(root.source.path)), SealSpec, "seal").checksums if large else {}
    except InputError:
        return sums
    for name, path in large.items():
        if name in sealed and sealed[name] != sums[name] and sealed[name] in raw_checksums(path):
            sums[name] = sealed[name]
    return sums


def read_seal(ship_file: Path, sums: dict[str, str]) -> Seal | None:
    """Read the ship's seal and compare it with the present checksums. An unreadable seal counts as broken."""
    path = seal_path(ship_file)
    if not path.exists() and not path.is_symlink():
        return None
    try:
        root = read_tree(path)
        spec = read_spec(root, SealSpec, "seal")
        root.source.raise_problems()
    except InputError as error:
        return Seal(file=str(path), broken=f"{path.name} cannot be read ({error.problems[0].message})")
    if fingerprint(spec.checksums) != spec.fingerprint:
        broken = f"{path.name} has been edited"
    else:
        changed = [name for name in {**spec.checksums, **sums} if spec.checksums.get(name) != sums.get(name)]
        names = ", ".join(changed[:5]) + (f" and {len(changed) - 5} more" if len(changed) > 5 else "")
        broken = f"{names} changed since she was sealed as {spec.fingerprint} on {spec.date}" if changed else ""
    return Seal(file=str(path), fingerprint=spec.fingerprint, date=spec.date, despite=spec.despite, broken=broken)


def seal_text(sums: dict[str, str], date: str, verified: list[str], despite: str) -> str:
    from loadcalc.files.writing import yaml_text  # reading a ship does not need it

    lines = [
        "# Written by `loadcalc ship seal`; do not edit. While her files differ from these sums, no condition passes.",
        f"format: {FORMAT}",
        "kind: seal",
        f'fingerprint: "{fingerprint(sums)}"',
        f'date: "{date}"',
        *([f"despite: {yaml_text(despite)}"] if despite else []),
        "verified:" if verified else "verified: []",
        *(f"  - {yaml_text(name)}" for name in verified),
        "checksums:",
        *(f'  {yaml_text(name)}: "{checksum}"' for name, checksum in sums.items()),
    ]
    return "\n".join(lines) + "\n"
