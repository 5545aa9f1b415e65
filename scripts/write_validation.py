"""Refreshes the calculated tables in docs/methods/validation.md, and leaves the rest of the page alone.

    python scripts/write_validation.py [TABLE...]

A table stands between the lines `<!-- table: NAME -->` and `<!-- end of table -->`, and `TABLES` says how to make it.
Some tables share the validation tests' cases, and like them need the published data in ../shared/data.
"""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from math import degrees
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from loadcalc import Hull, calculate, load_condition  # noqa: E402
from loadcalc.model.results.result import Result  # noqa: E402
from scripts.model_ships.nearness import nearness_table  # noqa: E402
from tests.validation import maxsurf, test_bunker_barge, test_container_20000  # noqa: E402
from tests.validation.strength import test_tanker_section  # noqa: E402
from tests.validation.test_spar_scorpio import GZ_MM  # noqa: E402

PAGE = ROOT / "docs" / "methods" / "validation.md"
DATA = ROOT.parent / "shared" / "data"
# No other marker may stand inside a table, so a forgotten end marker cannot swallow the text up to the next one.
MARKED_TABLE = re.compile(r"<!-- table: (\S+) -->\n(?:(?!<!--).)*<!-- end of table -->", re.DOTALL)

Figure = tuple[str, float, float, int]  # its name, the published value, ours, and decimals


def comparison(figures: Iterable[Figure]) -> str:
    lines = ["| Figure | Published | loadcalc | Difference |", "|-|-:|-:|-:|"]
    for name, published, ours, decimals in figures:
        shown = f"z,.{decimals}f"
        lines.append(f"| {name} | {published:{shown}} | {ours:{shown}} | {ours - published:+{shown}} |")
    return "\n".join(lines)


def run(command: str, path: Path) -> dict[str, Any]:
    ran = subprocess.run(
        [sys.executable, "-m", "loadcalc", command, str(path), "--format", "json"], capture_output=True
    )
    return json.loads(ran.stdout)


def spar_scorpio() -> Iterator[Figure]:
    result = calculate(load_condition(ROOT / "conditions" / "spar-scorpio" / "published.yaml"))
    found, floating, points = result.hydrostatics, result.floating, result.indifferent_points
    yield "Draft at the LCF, m", 12.53, found.draft_lcf_m, 2
    yield "LCB, m", 96.570, found.lcb_m, 3
    yield "LCF, m", 88.94, found.lcf_m, 2
    yield "KM, m", 13.68, found.km_m, 2
    yield "TPC, t/cm", 57.30, found.tpc_t_cm, 2
    yield "MTC, t.m/cm", 796.645, found.mtc_tm_cm, 3
    yield "Trim, m", 0.35, floating.trim_m, 2
    yield "Draft aft, m (printed 12.71)", 12.700, floating.draft_aft_m, 3
    yield "Draft forward, m (printed 12.35)", 12.347, floating.draft_fwd_m, 3
    yield "Load point, forward draft unchanged, m", 61.926, points.fwd_draft_unchanged_x_m or 0, 3
    yield "Load point, aft draft unchanged, m (printed 121.033)", 117.585, points.aft_draft_unchanged_x_m or 0, 3
    levers = {lever.heel_deg: lever.gz_m for lever in result.stability.gz}
    yield from ((f"GZ at {heel} deg, m", lever / 1000, levers[heel], 3) for heel, lever in GZ_MM.items())


def sua() -> Iterator[Figure]:
    found = run("survey", ROOT / "conditions" / "sua" / "loading.yaml")
    for name, key, initial, final in (
        ("mean of means, m", "mean_of_means_m", 3.504, 6.390),
        ("first trim correction, t", "first_trim_correction_t", 16.61, 1.028),
        ("second trim correction, t", "second_trim_correction_t", 13.215, 0.003),
    ):
        yield f"Initial {name}", initial, found["initial"][key], 3
        yield f"Final {name}", final, found["final"][key], 3
    yield "Initial displacement, t (printed 4,900.054)", 4900.13, found["initial"]["displacement_t"], 2
    yield "Final displacement, t", 9637.21, found["final"]["displacement_t"], 2
    yield "Constant, t (printed 49.444)", 49.53, found["constant_t"], 2
    yield "Cargo, t (printed 6,538.023)", 6537.94, found["cargo_t"], 2


def heeled_as_printed(condition: dict[str, Any]) -> tuple[Result, dict[str, float]]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "condition.yaml")
        path.write_text(json.dumps(condition), encoding="utf-8")
        result = maxsurf.heeled_as_printed(path)
    return result, {check.id.removeprefix("is-general."): check.actual for check in result.checks}


def bunker_barge() -> Iterator[Figure]:
    for name in test_bunker_barge.CONDITIONS:
        printed, condition = test_bunker_barge.printed_and_condition(DATA / "bunker-barge" / "conditions" / name)
        result, found = heeled_as_printed(condition)
        wanted = {key: criterion["actual"] for key, criterion in printed["criteria"].items()}
        yield f"`{name}`: displacement, t", printed["totals"]["mass_t"], result.totals.displacement_t, 2
        yield "GM, m", wanted["initial_gm"], found["gm"], 3
        for low, high in ((0, 30), (0, 40), (30, 40)):
            yield f"Area {low} to {high}, m.deg", wanted[f"area_{low}_{high}"], degrees(found[f"area-{low}-{high}"]), 3
        yield "Maximum GZ, m", wanted["max_gz_from_30"], found["gz-30"], 3
        yield "Its angle, deg", wanted["angle_of_max_gz"], found["max-gz-angle"], 1


def container_ship() -> Iterator[Figure]:
    for name in test_container_20000.ALL:
        printed, condition = test_container_20000.printed_and_condition(DATA / "container-20000" / "conditions" / name)
        result, found = heeled_as_printed(condition)
        wanted, weather = test_container_20000.criteria(printed), result.weather
        roll, wind = printed["weather"]["roll"], printed["weather"]["wind"]
        assert weather and result.form_factor
        yield f"`{name}`: GM, m", wanted["initial_gm"], found["gm"], 3
        yield "Area 0 to 30, m.rad", wanted["area_0_30"], found["area-0-30"], 4
        yield "Roll period, s", roll["period_s"], weather.roll_period_s, 2
        yield "Roll angle, deg", roll["roll_angle_deg"], weather.roll_deg, 1
        yield "Wind lever, m", wind["lw1_m"], weather.lw1_m, 3
        yield "Steady heel, deg", wind["steady_heel_deg"], weather.steady_heel_deg, 1
        yield "Area a, m.rad", wind["area_a_mrad"], weather.area_a_m_rad, 4
        if name == "max-departure":
            yield "Area b, m.rad", wind["area_b_mrad"], weather.area_b_m_rad, 4
            yield "Maximum GZ, m", printed["max_gz_m"], found["gz-30"], 3
            yield "Its angle, deg", wanted["angle_of_max_gz"], found["max-gz-angle"], 1
            yield "Form factor C (printed 0.0533)", 0.0737, result.form_factor.c, 4


def dtmb_5415() -> Iterator[Figure]:
    hull = Hull.from_file(DATA / "public" / "hulls" / "dtmb5415.stl", lbp=142)
    upright = hull.hydrostatics(6.15)
    yield "Volume, m3", 8386.5, upright.volume, 1
    yield "LCB, m", 70.282, upright.lcb, 3
    yield "KB, m", 3.663, upright.kb, 3
    yield "BM, m", 5.822, upright.bm, 3


def tanker_section() -> Iterator[Figure]:
    found = run("section", ROOT / "tests" / "validation" / "tanker_section.yaml")
    names = ("Area, m2", "Neutral axis, m", "Inertia, m4", "Deck modulus, m3 (corrected)", "Keel modulus, m3")
    for name, key, printed in zip(names, test_tanker_section.KEYS, test_tanker_section.VARIANT_A, strict=True):
        yield name, printed, found[key], 2
    yield "Least keel thickness, mm (printed 12.57)", 18.34, found["checks"][1]["required"], 2


def tanker_pumps() -> Iterator[Figure]:
    pumps = run("pumps", ROOT / "conditions" / "tanker-120000" / "pumps.yaml")
    yield "Discharge time, h (printed 20.93)", 25.83, pumps["time"]["total_h"], 2
    yield "Shaft power of a pump, kW", 604.74, pumps["pumps"][0]["shaft_power_kw"], 2


TABLES: dict[str, Callable[[], str]] = {
    "spar-scorpio": lambda: comparison(spar_scorpio()),
    "bunker-barge": lambda: comparison(bunker_barge()),
    "container-ship": lambda: comparison(container_ship()),
    "dtmb-5415": lambda: comparison(dtmb_5415()),
    "tanker-section": lambda: comparison(tanker_section()),
    "sua": lambda: comparison(sua()),
    "tanker-pumps": lambda: comparison(tanker_pumps()),
    "model-bunker-barge": lambda: nearness_table(ROOT, "bunker-barge"),
    "model-container-ship": lambda: nearness_table(ROOT, "container-20000"),
}


def refreshed(page: str, tables: Mapping[str, Callable[[], str]]) -> str:
    """The page with each of `tables` made again between its markers."""
    if unmarked := sorted(tables.keys() - MARKED_TABLE.findall(page)):
        sys.exit(f"{PAGE.name}: put <!-- table: NAME --> and <!-- end of table --> around: {', '.join(unmarked)}")

    def remade(marked: re.Match[str]) -> str:
        name = marked[1]
        return f"<!-- table: {name} -->\n\n{tables[name]()}\n\n<!-- end of table -->" if name in tables else marked[0]

    return MARKED_TABLE.sub(remade, page)


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in TABLES]:
        sys.exit(f"no table {', '.join(unknown)}; choose from {', '.join(TABLES)}")
    page = refreshed(PAGE.read_text(encoding="utf-8"), {name: TABLES[name] for name in names or TABLES})
    PAGE.write_text(page, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
