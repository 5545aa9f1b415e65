"""Measures shear and bending on recovered hulls against the true hulls, as percentages of the permissible values.

    python scripts/measure_recovery.py [known] [calibration] [unseen] [mtc] [lightship] [trim]

`calibration` is the random hulls on which the method was made and its uncertainty set, and `unseen` is others. `known`,
`mtc`, `lightship` and `trim` need the published data in ../shared/data. Together they take about ten minutes.
"""

import csv
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
from model_ships.writing import write_table
from msgspec.structs import replace
from recovery_hulls import (
    Trial,
    published_hulls,
    random_barges,
    random_hulls,
    sectioned_hulls,
    simple_hulls,
    write_booklet,
    write_tables,
)

from loadcalc import calculate, load_condition, load_ship
from loadcalc.files.ship.strength.lightship_distribution import standard_distribution
from loadcalc.files.writing import write_folder
from loadcalc.files.yaml_edit import YamlText
from loadcalc.model.curve import Curve
from loadcalc.model.results.result import Totals
from loadcalc.model.ship.ship import SEA_WATER, Ship
from loadcalc.model.ship.strength import Load, Permissible, Strength, StrengthData
from loadcalc.recovery.recover import recover
from loadcalc.section.requirements import wave_coefficient
from loadcalc.stages.form import form_of
from loadcalc.stages.girder.beam import solve_beam
from loadcalc.stages.girder.hull_sections import bonjean_of
from loadcalc.stages.girder.uncertainty import with_uncertainty

ROOT = Path(__file__).resolve().parent.parent
PUBLIC = ROOT.parent / "shared" / "data" / "public"
SOFIA = PUBLIC / "sofia" / "converted"
# Ballast, part loaded and loaded: shares of the summer draft, and trims as shares of the LBP. How the cargo is spread
# makes no difference to the error, which lies in the buoyancy alone.
WATERLINES = ((0.5, 0.012), (0.72, 0.006), (1.0, 0.0))


class Errors(NamedTuple):
    """Each is [shear, bending], and the greatest along the ship in any condition."""

    name: str
    error: np.ndarray  # % of permissible
    uncertainty: np.ndarray  # % of permissible
    share: np.ndarray  # the error as a share of the uncertainty at its place


def compared(name: str, pairs: Iterable[tuple[Strength, Strength]], limits: Permissible) -> Errors:
    """Each pair is the true curves and the estimated ones. They are compared wherever she has limits."""
    x = np.linspace(limits.shear.xs[0], limits.shear.xs[-1], 301)[1:-1]
    shear, hog, sag = (np.interp(x, each.xs, each.ys) for each in (limits.shear, limits.hog, limits.sag))
    allowed, found = np.array([shear, np.minimum(hog, sag)]) / 100, []
    for true, ours in pairs:
        error = np.abs(along(x, ours, "shear", "bending") - along(x, true, "shear", "bending"))
        band = along(x, ours, "shear_uncertainty", "bending_uncertainty")
        found.append([error / allowed, band / allowed, error / band.clip(1e-9)])
    return Errors(name, *np.max(found, axis=(0, 3)))


def along(x: np.ndarray, strength: Strength, *curves: str) -> np.ndarray:
    return np.array([np.interp(x, strength.x, getattr(strength, curve)) for curve in curves])


def recovered(folder: Path) -> Ship:
    recovery = recover(folder / "ship.yaml")
    if recovery.poor:
        raise SystemExit(f"{recovery.ship.name} is refused: {recovery.poor}")
    return recovery.ship


def recovered_hull(trial: Trial, write: Callable[[Trial, Path], None] = write_booklet) -> Ship:
    with TemporaryDirectory() as folder:
        write(trial, Path(folder))
        return recovered(Path(folder))


def of_hull(trial: Trial, ship: Ship | None = None) -> Errors:
    ship, size, pairs = ship or recovered_hull(trial), trial.particulars, []
    for share, slope in WATERLINES:
        row = trial.body.hydrostatics(share * size.summer_draft, slope * size.lbp)
        drafts = (row.draft + row.trim / 2, row.draft - row.trim / 2)
        loads = [Load(row.displacement, row.lcb, 0.0, size.lbp)]
        true, ours = (
            solve_beam(loads, bonjean_of(body), StrengthData(), lbp=size.lbp, water_density=SEA_WATER, drafts=drafts)
            for body in (trial.body, ship.recovered_hull.body)
        )
        pairs.append((true, with_uncertainty(ours, ship, SEA_WATER)))
    return compared(trial.name, pairs, usual_limits(trial))


def usual_limits(trial: Trial) -> Permissible:
    """For a hull that has none: the sagging moment that the least modulus of IACS UR S11 leaves for still water."""
    size = trial.particulars
    block = max(0.6, trial.body.hydrostatics(size.summer_draft).volume / (size.lbp * size.breadth * size.summer_draft))
    moment = 0.065 * wave_coefficient(max(size.lbp, 90)) * size.lbp**2 * size.breadth * (block + 0.7) / 9.81
    places = np.array([0.05, 0.15, 0.3, 0.7, 0.85, 0.95])
    shear, bending = (
        Curve(tuple(places * size.lbp), tuple(most * np.interp(places, [0, full, 1 - full, 1], [0.25, 1, 1, 0.25])))
        for most, full in ((8 * moment / size.lbp, 0.15), (moment, 0.3))
    )
    return Permissible(shear, bending, bending)


def of_ship(name: str, true: Ship, estimated: Ship, conditions: Iterable[Path]) -> Errors:
    pairs = [tuple(calculate(load_condition(path, ship)).strength for ship in (true, estimated)) for path in conditions]
    return compared(name, pairs, true.strength.limits.sea)


def recovered_without_bonjean(files: dict[str, bytes]) -> Ship:
    text = YamlText(files["ship.yaml"].decode())
    text.retire("bonjean")
    with TemporaryDirectory() as folder:
        write_folder(Path(folder), files | {"ship.yaml": text.text})
        return recovered(Path(folder))


def recovered_by_commands(ship: Path) -> Ship:
    """As a user would: `ship tables` on an even keel, without the Bonjean curves, and then `ship recover`."""
    with TemporaryDirectory() as folder:
        tables, copy, command = Path(folder, "tables"), Path(folder, "copy"), (sys.executable, "-m", "loadcalc", "ship")
        subprocess.run([*command, "tables", ship, "--trim", "0", "-o", tables], check=True, capture_output=True)
        text = YamlText((tables / "ship.yaml").read_text(encoding="utf-8"))
        text.retire("bonjean")
        (tables / "ship.yaml").write_text(text.text, encoding="utf-8")
        subprocess.run([*command, "recover", tables, "-o", copy], check=True, capture_output=True)
        return load_ship(copy)


def known() -> Iterator[Errors]:
    files = {path.relative_to(SOFIA).as_posix(): path.read_bytes() for path in SOFIA.rglob("*.*")}
    tests = sorted(SOFIA.glob("conditions/*.yaml"))
    yield of_ship("Sofia", load_ship(SOFIA), recovered_without_bonjean(files), tests)
    yield from map(of_hull, published_hulls(PUBLIC / "hulls"))
    for name in ("bulker-50000", "tanker-120000", "container-20000", "bunker-barge"):
        ship = load_ship(ROOT / "ships" / name)
        trial = Trial(name, ship.hull.body, ship.particulars, is_barge=ship.type == "barge")
        copy = recovered_by_commands(ROOT / "ships" / name)
        if ship.strength.limits and ship.strength.limits.sea.shear:
            paths = sorted((ROOT / "conditions" / name).glob("*.yaml"))
            conditions = [path for path in paths if "kind: condition" in path.read_text(encoding="utf-8")]
            yield of_ship(name, ship, copy, conditions)
        else:
            yield of_hull(trial, replace(copy, strength=replace(copy.strength, has_standard_lightship=False)))
        yield of_hull(trial._replace(name=f"{name}, plain booklet"))
    yield from map(of_hull, simple_hulls())


def write_on_gml(trial: Trial, folder: Path) -> None:
    """With MTC = displacement x GML / (100 LBP), for G at 0.85 of the summer draft."""
    write_booklet(trial, folder)
    size, lines = trial.particulars, (folder / "hydrostatics.csv").read_text(encoding="utf-8").splitlines()
    rows = [{name: float(cell) for name, cell in row.items()} for row in csv.DictReader(lines)]
    for row in rows:
        row["mtc"] += row["displacement"] * (row["kb"] - 0.85 * size.summer_draft) / (100 * size.lbp)
    write_table(folder / "hydrostatics.csv", rows)


def write_wrong_lbp(trial: Trial, folder: Path) -> None:
    write_booklet(trial._replace(particulars=replace(trial.particulars, lbp=1.02 * trial.body.lbp, loa=None)), folder)


def other_mtc() -> Iterator[Errors]:
    for trial in (next(published_hulls(PUBLIC / "hulls")), *random_hulls(3, seed=14), *sectioned_hulls(3, seed=14)):
        for fault, write in (("MTC on GML", write_on_gml), ("LBP 2 % too long", write_wrong_lbp)):
            try:
                yield of_hull(trial._replace(name=f"{trial.name}, {fault}"), recovered_hull(trial, write))
            except SystemExit:
                print(f"| {trial.name}, {fault} | refused |")


def lightship() -> Iterator[Errors]:
    """The standard distribution in place of her own."""
    bulker = ROOT / "ships" / "bulker-50000", ROOT / "conditions" / "bulker-50000" / "ballast.yaml"
    for folder, condition in ((SOFIA, SOFIA / "conditions" / "test-1.yaml"), bulker):
        ship = load_ship(folder)
        loads = standard_distribution(ship.lightship.mass, ship.lightship.lcg, ship.particulars.lbp)
        standard = replace(ship, strength=replace(ship.strength, lightship=loads, has_standard_lightship=True))
        yield of_ship(f"{ship.name}, standard lightship", ship, standard, [condition])


def show(found: Iterable[Errors]) -> None:
    print(
        "| Hull | Error in shear, % | In bending, % | Uncertainty of shear, % | Of bending, % | Error / uncertainty |"
    )
    print("|-|-:|-:|-:|-:|-:|")
    for each in found:
        percents = " | ".join(f"{value:.1f}" for value in (*each.error, *each.uncertainty))
        print(f"| {each.name} | {percents} | {each.share.max():.2f} |", flush=True)


def show_random(counts: tuple[int, int, int, int], seeds: tuple[int, int, int, int]) -> None:
    """The count and the seed of each kind: by waterlines, by sections, barges, and the first two with exact tables."""
    kinds = {"Drawn by waterlines": random_hulls, "Drawn by sections": sectioned_hulls, "Barges": random_barges}
    print(
        "| Hulls | Count | Within 5 % | Median error, % | Greatest | Median uncertainty, % | Within it | Worst share |"
    )
    print("|-|-:|-:|-:|-:|-:|-:|-:|")
    for (name, hulls), count, seed in zip(kinds.items(), counts, seeds, strict=False):
        show_summary(name, map(of_hull, hulls(count, seed)))
    exact = (*random_hulls(counts[3], seeds[3]), *sectioned_hulls(counts[3], seeds[3]))
    show_summary("Ships with exact tables", (of_hull(each, recovered_hull(each, write_tables)) for each in exact))


def show_summary(name: str, found: Iterable[Errors]) -> None:
    errors, bands, shares = np.array([each[1:] for each in found]).max(axis=2).T
    print(
        f"| {name} | {len(errors)} | {(errors <= 5).sum()} | {np.median(errors):.1f} | {errors.max():.1f} | "
        f"{np.median(bands):.1f} | {(shares <= 1).sum()} | {shares.max():.2f} |",
        flush=True,
    )


def show_trim() -> None:
    """At trims of 1 % of the LBP by the head and 2 % by the stern, light and deep. The greatest errors, in cm."""
    print("| Hull | Drafts: tables | corrected | KM: tables | corrected | KN to 40 degrees: tables | corrected |")
    print("|-|-:|-:|-:|-:|-:|-:|")
    bulker = load_ship(ROOT / "ships" / "bulker-50000")
    for trial in (*published_hulls(PUBLIC / "hulls"), Trial("bulker-50000", bulker.hull.body, bulker.particulars)):
        ship = recovered_hull(trial)
        cases = list(product((0.6, 0.95), (-0.01, 0.02)))
        ships = replace(ship, recovered_hull=None), ship
        errors = np.max([[trim_errors(trial, each, *case) for each in ships] for case in cases], axis=0)
        print(f"| {trial.name} | {' | '.join(f'{100 * error:.0f}' for error in errors.T.ravel())} |", flush=True)


def trim_errors(trial: Trial, ship: Ship, share: float, slope: float) -> list[float]:
    size, form = trial.particulars, form_of(ship)
    row = trial.body.hydrostatics(share * size.summer_draft, slope * size.lbp)
    totals = Totals(
        displacement_t=row.displacement, deadweight_t=0, cargo_t=0, lcg_m=row.lcb, tcg_m=0, vcg_m=0, fsm_tm=0
    )
    found = form.settle(totals, SEA_WATER)
    drafts = [found.draft_at(x, size.lbp) - row.draft - row.trim * (0.5 - x / size.lbp) for x in (0, size.lbp)]
    curve = form.righting(found, totals, ()).curve
    levers = np.subtract(curve.kn[:5], trial.body.kn_curves([row.displacement], curve.heels[:5], trim=row.trim)[0])
    return [np.abs(each).max() for each in (drafts, found.hydrostatics.km_m - row.km, levers)]


PARTS = {
    "known": lambda: show(known()),
    "calibration": lambda: show_random((30, 20, 16, 5), seeds=(3, 1, 3, 2)),
    "unseen": lambda: show_random((30, 20, 16, 6), seeds=(31, 31, 31, 32)),
    "mtc": lambda: show(other_mtc()),
    "lightship": lambda: show(lightship()),
    "trim": show_trim,
}

if __name__ == "__main__":
    if set(sys.argv[1:]) - set(PARTS):
        raise SystemExit(__doc__)
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
