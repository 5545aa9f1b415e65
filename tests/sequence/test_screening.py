import json

import pytest

from loadcalc.model.checks import Criterion
from loadcalc.model.plan.results import State
from loadcalc.sequence.moments import Moment
from loadcalc.sequence.screening import safe_spans

AREA = Criterion("is-general.area-0-30", "Area", "", "m.rad")


def spans(*, area=0.5, max_list=None, free_surface=0, **middle):
    """Of five like moments, with these figures changed in the third."""
    usual = {"time_h": 0, "step": 1, "at": "sea", "status": "pass", "cargo_t": 0, "ballast_t": 0}
    usual |= {"displacement_t": 1000, "trim_m": 0, "heel_deg": 0, "gm_m": 2}
    quick = [
        Moment(State(**usual | (middle if index == 2 else {})), {}, (), free_surface, {"T": index / 4})
        for index in range(5)
    ]
    return sorted(
        safe_spans(
            quick, lambda index: Moment(quick[index].state, {AREA.id: AREA.at_least(0.055, area)}), 100, max_list
        )
    )


def test_the_curve_is_left_out_between_like_moments_that_pass_widely():
    assert spans() == [(0, 4)]


def test_the_most_tender_moment_gets_its_curve():
    assert spans(gm_m=1.5) == [(0, 2), (2, 4)]


@pytest.mark.parametrize(
    "change",
    [
        {"area": 0.06},
        {"heel_deg": 1},
        {"heel_deg": None},
        {"heel_deg": 0.3, "max_list": 0.4},
        {"displacement_t": 700},
        {"trim_m": 2},
        {"at": "harbour"},
    ],
)
def test_every_moment_gets_its_curve_near_a_limit_or_a_change(change):
    assert spans(**change) == []


@pytest.mark.parametrize("change", [{"displacement_t": 1200}, {"displacement_t": 900}, {"trim_m": -0.9}])
def test_a_moment_that_is_deeper_lighter_or_more_trimmed_than_both_ends_gets_its_curve(change):
    assert spans(**change) == [(0, 2), (2, 4)]


def test_a_box_that_fails_only_while_she_is_deepest_does_not_pass(cli, write, tmp_path):
    # Ballast takes her from 4.00 m to 4.96 m and back. GM grows, but her deck edge then dips at 10 degrees, not 18.
    corners = "".join(f"v {x} {y} {z}\n" for x in (0, 60) for y in (-6, 6) for z in (0, 6))
    faces = "f 1 2 4 3\nf 5 7 8 6\nf 1 5 6 2\nf 3 4 8 7\nf 1 3 7 5\nf 2 6 8 4\n"
    (tmp_path / "box.obj").write_text(corners + faces, "utf-8")
    ship = {
        "name": "Box",
        "particulars": {"lbp": 60, "breadth": 12, "depth": 6},
        "lightship": {"mass": 2950, "lcg": 30, "vcg": 3.7},
        "hull": {"file": "box.obj"},
        "rules": ["is-general"],
        "tanks": {"rows": [{"id": "C", "group": "ballast", "density": 1.025, "box": [1, 59, -1.2, 1.2, 0, 5]}]},
    }
    steps = [{"operations": [{verb: "C"}]} for verb in ("ballast", "deballast")]
    plan = {"kind": "plan", "condition": write({"ship": ship}).name, "ballast_rate": "200 m3/h", "steps": steps}
    checks = json.loads(cli("sequence", write(plan), "--format", "json").out)["checks"]
    assert [each["id"] for each in checks if each["status"] != "pass"] == ["is-general.max-gz-angle"]


def test_a_margin_that_a_slack_tank_could_use_up_is_not_wide():
    # 1 m of free surface correction can cost 1 - cos 40 = 0.23 m.rad, whatever her GM is.
    assert (spans(area=0.25, free_surface=1), spans(area=0.35, free_surface=1)) == ([(0, 2), (2, 4)], [(0, 4)])
