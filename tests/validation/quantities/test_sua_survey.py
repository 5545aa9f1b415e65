"""The draft survey of the SUA, from S. Sastre Castro's master's thesis (University of Cantabria, 2022).

The thesis drops the list correction, and corrects for density before trim. Where that moves a figure, the value
here is the thesis's own inputs worked in the order of the UN ECE code.
"""

import pytest
import yaml
from pytest import approx

from tests.surveys import result_of

METRES = {
    "draft_fwd_m": (2.794, 6.350),
    "draft_mid_m": (3.497, 6.400),
    "draft_aft_m": (4.259, 6.370),
    "trim_m": (1.465, 0.020),
    "list_deg": (-0.625, 0.0),
    "hog_m": (0.030, -0.040),
    "mean_of_means_m": (3.504, 6.390),
}
TONNES = {
    "table_displacement_t": (4879.991, 9655.488),
    "first_trim_correction_t": (16.61, 1.028),
    "second_trim_correction_t": (13.215, 0.003),
    "list_correction_t": (0.135, 0.0),
    "displacement_t": (4900.13, 9637.21),
    "deductibles_t": (1957.609, 156.741),
    "net_displacement_t": (2942.53, 9480.46),
}


@pytest.fixture
def sua(root):
    return yaml.safe_load((root / "conditions" / "sua" / "loading.yaml").read_text(encoding="utf-8"))


def assert_published(result):
    for values, tolerance in ((METRES, 0.0005), (TONNES, 0.02)):
        for key, pair in values.items():
            assert (result["initial"][key], result["final"][key]) == approx(pair, abs=tolerance), key
    assert result["constant_t"] == approx(49.53, abs=0.02)
    assert result["cargo_t"] == approx(6537.94, abs=0.02)
    assert result["difference_t"] == approx(37.94, abs=0.02)


def test_the_example_gives_the_published_figures(cli, root):
    result = result_of(cli("survey", root / "conditions" / "sua" / "loading.yaml", "--format", "json"))
    assert_published(result)
    assert result["status"] == "pass"
    assert ["list" in result["warnings"][0], "bill of lading" in result["warnings"][1]] == [True, True]


@pytest.mark.parametrize("whose", ["ship", "booklet"])
@pytest.mark.parametrize(
    ("axes", "lcfs"),
    [
        ({"x_origin": "ap"}, (55.194, 52.773)),
        ({"x_origin": "midship"}, (-0.806, -3.227)),
        ({"x_origin": "midship", "x_positive": "aft"}, (0.806, 3.227)),
        ({"x_origin": "fp", "x_positive": "aft"}, (56.806, 59.227)),
        ({"x_origin": "ap"}, ("0.806 A", "3.227A")),
    ],
)
def test_the_result_does_not_depend_on_how_lcf_is_given(cli, write, sua, axes, lcfs, whose):
    for name, lcf in zip(("initial", "final"), lcfs, strict=True):
        sua[name]["booklet"]["lcf"] = lcf
        (sua["ship"] if whose == "ship" else sua[name]["booklet"])["axes"] = axes
    assert_published(result_of(cli("survey", write(sua), "--format", "json")))


def test_an_lcf_from_midship_is_not_taken_as_from_the_ap(cli, write, sua):
    sua["initial"]["booklet"]["lcf"] = 0.806
    run = cli("survey", write(sua))
    assert run.code == 2
    assert "lcf comes to 0.81 m forward of the AP" in run.err


def test_a_few_copied_rows_stand_in_for_the_booklet(cli, write, sua):
    rows = []
    for name, sides in (("initial", (3.60, 3.42)), ("final", ())):
        values = sua[name].pop("booklet")
        draft, tpc = values["draft"], values["tpc"]
        # The published displacement is for the mean of means to the millimetre; rows 1 cm off follow from TPC.
        exact = {"initial": 3.504344, "final": 6.389810}[name]
        for step in (-1, 1):
            displacement = values["displacement"] + step * tpc
            rows.append({"draft": exact + step / 100, "displacement": displacement, "tpc": tpc, "lcf": values["lcf"]})
        rows += [{"draft": draft + 0.5, "mtc": values["mtc_above"]}, {"draft": draft - 0.5, "mtc": values["mtc_below"]}]
        rows += [
            {"draft": at, "tpc": values[key]} for at, key in zip(sides, ("tpc_port", "tpc_starboard"), strict=False)
        ]
    sua["ship"]["hydrostatics"] = {"density": 1.0, "rows": rows}
    assert_published(result_of(cli("survey", write(sua), "--format", "json")))
