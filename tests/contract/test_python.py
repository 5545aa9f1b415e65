import pytest
from pytest import approx

import loadcalc


def test_the_public_names():
    released = {"Hull", "InputError", "__version__", "calculate", "load_condition", "load_ship"}
    assert set(loadcalc.__all__) == released | {"edit", "ballast_advice", "trim_advice", "draft_survey"}
    assert all(getattr(loadcalc, name) for name in loadcalc.__all__)


def test_to_frame(root):
    result = loadcalc.calculate(loadcalc.load_condition(root / "conditions" / "spar-scorpio" / "published.yaml"))
    assert result.to_frame().mass_t.sum() == approx(64544.42)
    assert result.to_frame("groups").mass_t.sum() == approx(64544.42)
    assert result.to_frame("gz").set_index("heel_deg").gz_m[30] == approx(2.566, abs=0.001)
    assert set(result.to_frame("checks").status) == {"pass"}
    assert result.to_frame("strength").empty
    with pytest.raises(ValueError, match="choose items"):
        result.to_frame("tanks")
