import pytest

from loadcalc.model.checks import Criterion
from loadcalc.model.plan.results import State
from loadcalc.sequence.moments import Moment
from loadcalc.sequence.screening import safe_spans

AREA = Criterion("is-general.area-0-30", "Area", "", "m.rad")


def spans(*, area=0.5, max_list=None, **middle):
    """Of five like moments, with these figures changed in the third."""
    usual = {"time_h": 0, "step": 1, "at": "sea", "status": "pass", "cargo_t": 0, "ballast_t": 0}
    usual |= {"displacement_t": 1000, "trim_m": 0, "heel_deg": 0, "gm_m": 2}
    quick = [Moment(State(**usual | (middle if index == 2 else {})), {}) for index in range(5)]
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
