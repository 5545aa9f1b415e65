"""Writes docs/methods/validation.md: each published figure beside ours.

It shares the validation tests' cases, and like them needs the published data in ../shared/data.
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from math import degrees
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from loadcalc import Hull, calculate, load_condition  # noqa: E402
from loadcalc.model.results.result import Result  # noqa: E402
from tests.validation import maxsurf, test_bunker_barge, test_container_20000, test_tanker_section  # noqa: E402
from tests.validation.test_spar_scorpio import GZ_MM  # noqa: E402

PAGE = ROOT / "docs" / "methods" / "validation.md"
DATA = ROOT.parent / "shared" / "data"
INTRODUCTION = """\
# Validation

Published figures beside loadcalc's. `scripts/write_validation.py` writes this page, and `tests/validation/` holds
each comparison to a tolerance. Where a source is misprinted, the right value is given with the reason.

Those tests also compare with closed forms: a box barge by tables and by hull, a trimmed box tank, a cylinder, a
Wigley hull, a catamaran, beam theory and a box girder. [Hulls](../ship/hulls.md#validation),
[strength](../ship/strength.md#validation) and [sections](../ship/section.md#validation) give the agreement, and
[example ships](../start/example-ships.md) how near the models come to their sources.

No ship's approved loading computer has been compared, and no real ship's shear forces or bending moments."""

Figure = tuple[str, float, float, int]  # its name, the published value, ours, and decimals


def section(title: str, source: str, figures: Iterable[Figure], remark: str = "") -> str:
    lines = [f"## {title}", "", source, "", "| Figure | Published | loadcalc | Difference |", "|-|-:|-:|-:|"]
    for name, published, ours, decimals in figures:
        shown = f"z,.{decimals}f"
        lines.append(f"| {name} | {published:{shown}} | {ours:{shown}} | {ours - published:+{shown}} |")
    return "\n".join([*lines, *(["", remark] if remark else [])])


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


def tanker() -> Iterator[Figure]:
    found = run("section", ROOT / "tests" / "validation" / "tanker_section.yaml")
    names = ("Area, m2", "Neutral axis, m", "Inertia, m4", "Deck modulus, m3 (corrected)", "Keel modulus, m3")
    for name, key, printed in zip(names, test_tanker_section.KEYS, test_tanker_section.VARIANT_A, strict=True):
        yield name, printed, found[key], 2
    yield "Least keel thickness, mm (printed 12.57)", 18.34, found["checks"][1]["required"], 2
    pumps = run("pumps", ROOT / "conditions" / "tanker-120000" / "pumps.yaml")
    yield "Discharge time, h (printed 20.93)", 25.83, pumps["time"]["total_h"], 2
    yield "Shaft power of a pump, kW", 604.74, pumps["pumps"][0]["shaft_power_kw"], 2


def page() -> str:
    maxsurf_method = (
        "Computed there with Maxsurf. The thesis gives no tables, so KM is as printed and KN is recovered from the\n"
        "printed GZ: this tests the sums, the spline and the criteria. The ship is heeled to the side that Maxsurf\n"
        "took; loadcalc's own verdict takes the worse."
    )
    sections = [
        section(
            "Spar Scorpio: a worked condition",
            "M. Ferrer Betorz, master's thesis, University of Cantabria, 2019.",
            spar_scorpio(),
            "The thesis halves the trim about midship, where a ship turns about her LCF, and takes half the LOA for\n"
            "half the LBP in one load point.",
        ),
        section(
            "SUA: a draft survey",
            "S. Sastre Castro, master's thesis, University of Cantabria, 2022.",
            sua(),
            "The thesis drops the list correction, and corrects for density before trim.",
        ),
        section(
            "Bunker barge: stability criteria",
            f"J. Elias Sanchez, thesis, Universidade da Coruña, 2020.\n{maxsurf_method}",
            bunker_barge(),
        ),
        section(
            "Container ship: the weather criterion",
            "M. A. Rodriguez Gonzalez, thesis, Universidade da Coruña, 2021. The method is as for the barge.",
            container_ship(),
            "Only `max-departure` has levers beyond 30 degrees, and those only every 10, which limits the agreement.\n"
            "The printed form factor multiplies by the waterplane coefficient where the Code divides.",
        ),
        section(
            "DTMB 5415: hydrostatics from the hull",
            "The NavalToolbox project's mesh at a draft of 6.15 m, as two other programs compute it.",
            dtmb_5415(),
        ),
        section(
            "120,000 t tanker: midship section and pumps",
            "Daniel Baños Fuentes, bachelor's thesis, Universidad Politécnica de Cartagena.",
            tanker(),
            "Our section is laid out from his parameters. His totals count the centre bulkhead twice, stop the inner\n"
            "side short of the deck, and come from other states of his sheet than his lists. His deck modulus takes\n"
            "the breadth for the depth, and his cargo volume multiplies by the density where it should divide.",
        ),
    ]
    return "\n\n".join([INTRODUCTION, *sections]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
