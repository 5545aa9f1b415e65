"""The cargo pumps in Daniel Baños Fuentes's bachelor thesis, Universidad Politécnica de Cartagena.

Its volume of 107,400 m3 is the mass times the density; the right one is 134,078 m3.
"""

import json

import pytest
import yaml

from loadcalc import load_condition
from loadcalc.files.plan.read import load_plan
from loadcalc.sequence.timing import schedule_of


@pytest.fixture
def worked(cli, write, root):
    def worked(**changes):
        example = yaml.safe_load((root / "conditions" / "tanker-120000" / "pumps.yaml").read_text(encoding="utf-8"))
        return json.loads(cli("pumps", write(example | changes), "--format", "json").out)

    return worked


def test_the_printed_volume(worked):
    time = worked(cargo={"volume": 107_400, "density": 0.895})["time"]
    assert round(time["pumping_h"], 2) == 19.69  # printed 19.68
    assert divmod(round(60 * time["total_h"]), 60) == (20, 56)


def test_the_right_volume_misses_the_target(worked):
    result = worked(time="21.5 h")
    assert result["volume_m3"] == pytest.approx(134_078, abs=1)
    assert (round(result["time"]["total_h"], 2), round(result["needed_rate_per_pump_m3_h"])) == (25.83, 2428)
    assert result["status"] == "fail"


def test_the_shaft_power(worked):
    power = worked()["pumps"][0]["shaft_power_kw"]
    assert power == pytest.approx(604.74, rel=0.0005)
    assert round(power, 1) == 604.8


def test_the_discharge_plan_takes_as_long(root):
    folder = root / "conditions" / "tanker-120000"
    schedule = schedule_of(load_plan(folder / "discharge-plan.yaml"), load_condition(folder / "loaded-arrival.yaml"))
    assert round(schedule.end, 2) == 25.83
