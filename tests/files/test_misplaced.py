"""A key that is valid at another level is told where it belongs, before any guess at its spelling."""

import pytest

from loadcalc import InputError, load_condition, load_ship
from tests import barge

SHIP = "ship: spar-scorpio\n"


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("tanks:\n  HO1P:\n    percent: 50\ndensity: 0.95", "under the tank HO1P"),
        ("tanks:\n  FPT: full\n  HO1P:\n    percent: 50\n  density: 0.95", "under the tank HO1P"),
        ("tanks:\n  HO1P: 50%\ndensity: 0.95", "under the tank HO1P"),
        ("holds:\n  CH1:\n    mass: 7000\nstowage_factor: 1.2", "under the hold CH1"),
        ("tanks:\n  FPT: full\n  water_density: 1.000", "at the top level"),
        ("tanks:\n  FPT:\n    percent: 50\n    Water density: 1.000", "at the top level"),
        ("tanks:\n  FPT: full\n  weights:\n    - {name: Stores, mass: 1, lcg: 50, vcg: 9}", "at the top level"),
        ("weights:\n  - {name: Stores, mass: 1, lcg: 50, vcg: 9}\ntcg: 2", "in an entry of `weights`"),
        ("max_draft: 9", "under `limits`"),
    ],
)
def test_in_a_condition(write, text, advice):
    with pytest.raises(InputError) as refused:
        load_condition(write(SHIP + text))
    assert f"it belongs {advice}" in str(refused.value)
    assert "did you mean" not in str(refused.value).partition("belongs")[0]


def test_a_tank_s_density_is_not_sent_to_the_sea(write):
    with pytest.raises(InputError) as refused:
        load_condition(write(SHIP + "tanks:\n  HO1P:\n    percent: 50\ndensity: 0.95"))
    assert "water_density" not in str(refused.value)


def test_in_a_ship(write):
    with pytest.raises(InputError, match="belongs under `particulars`"):
        load_ship(write(barge.ship(summer_draft=7), "ship.yaml"))


def test_in_a_survey(cli, write):
    text = "initial:\n  drafts: {fwd: 5, mid: 5, aft: 5}\n  tanks:\n    FPT: full\n    water_density: 1.02\n"
    assert "belongs under `initial`" in cli("survey", write(SHIP + text)).err


def test_a_misspelt_key_is_still_guessed(write):
    with pytest.raises(InputError, match="did you mean water_density"):
        load_condition(write(SHIP + "water_densty: 1.0"))
