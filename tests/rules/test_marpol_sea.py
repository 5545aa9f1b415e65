"""MARPOL I/27 at sea: the GZ curve with the ballast tanks slack."""

from math import cos, radians, sin, sqrt, tan

import pytest

from tests.rules.trials import DISPLACEMENT, arch, arch_area, condition, ship


def tanker(height=1.0, keys=None, **tank):
    rows = [{"id": "WB", "group": "ballast", "density": 1.0} | tank]
    return condition(ship(arch(height), gm=5, rules=["marpol-port"], tanks={"rows": rows}), **keys or {})


LISTED = {"capacity": 2000, "lcg": 50, "tcg": 0, "vcg": 1, "inertia": 0.3 * DISPLACEMENT}


def test_a_tank_with_only_an_inertia_counts_as_a_rise_of_g(judge):
    check = judge(tanker(**LISTED)).checks["marpol-sea.area-0-30"]
    assert check.actual == pytest.approx(arch_area(0, 30) - 0.3 * (1 - cos(radians(30))), rel=1e-4)


def test_that_shortcut_alone_does_not_fail_her(judge):
    check = judge(tanker(0.3, **LISTED)).checks["marpol-sea.area-0-30"]
    assert (check.status, "shifting moments or a shape for WB" in check.reason) == ("not-checked", True)
    assert judge(tanker(0.2, **LISTED)).checks["marpol-sea.area-0-30"].status == "fail"


def test_the_residue_in_a_shaped_tank_really_shifts(judge):
    """1 % of a tank 50 x 20 x 2 m is a wedge of 0.4 m2 in the low corner."""

    def moment(heel):
        wide = sqrt(2 * 0.4 / tan(heel))
        return 20 * ((10 - wide / 3) * cos(heel) + (wide * tan(heel) / 3 - 0.01) * sin(heel))

    lost = sum(moment(radians(30.05 + step / 10)) for step in range(100)) * radians(0.1) / DISPLACEMENT
    check = judge(tanker(box=[25, 75, -10, 10, 0, 2])).checks["marpol-sea.area-30-40"]
    assert arch_area(30, 40) - check.actual == pytest.approx(lost, rel=0.01)


def test_it_does_not_apply_in_harbour(judge):
    assert list(judge(tanker(keys={"at": "harbour"}, **LISTED)).checks) == ["marpol-port.gm"]


def test_the_loaded_model_tanker_passes(cli, root):
    run = cli("calc", root / "conditions" / "tanker-120000" / "loaded-departure.yaml", "--format", "json")
    assert run.code == 0
    assert "marpol-sea.max-gz-angle" in run.out
