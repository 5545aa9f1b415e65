"""`ship recover` on booklets that lack particulars or are coarsely rounded. The boxes have closed-form tables."""

import json

import numpy as np
import pytest
from msgspec.structs import replace

from loadcalc import InputError, calculate, load_condition
from loadcalc.recovery.fit import Fit, Rival
from loadcalc.recovery.grid import Grid
from loadcalc.recovery.recover import recover
from loadcalc.recovery.uncertainty import buoyancy_uncertainty
from loadcalc.reports.ship.recovery import recovery_document


def box(folder, length, breadth, decimals, /, without="", **particulars):
    area = length * breadth
    rows = [
        {
            "draft": draft,
            "displacement": 1.025 * area * draft,
            "lcb": length / 2,
            "lcf": length / 2,
            "km": draft / 2 + breadth**2 / 12 / draft,
            "tpc": round(1.025 * area / 100, decimals),
            "mtc": round(1.025 * area * length / 1200, decimals),
        }
        for draft in (np.linspace(0.05, 0.25, 9) * breadth).round(3).tolist()
    ]
    keys = {
        "format": 1,
        "kind": "ship",
        "name": "Box",
        "particulars": {"lbp": length, **particulars},
        "lightship": {"mass": area / 2, "lcg": length / 2, "vcg": 2},
        "hydrostatics": {"rows": [{key: row[key] for key in row if key != without} for row in rows]},
    }
    file = folder / "ship.yaml"
    file.write_text("".join(f"{key}: {json.dumps(value)}\n" for key, value in keys.items()), encoding="utf-8")
    return file


@pytest.fixture(scope="module")
def bare(tmp_path_factory):
    """100 x 20 m, with rows to 5 m, and no breadth or depth."""
    return recover(box(tmp_path_factory.mktemp("bare"), 100, 20, 3))


def test_a_box_without_her_breadth_is_recovered(bare):
    assert not bare.poor and bare.body.hydrostatics(4).volume == pytest.approx(8000, rel=0.003)
    assert any("no `depth`" in note for note in recovery_document(bare).data.notes)


def test_a_deck_that_is_only_a_guess_corrects_nothing_and_is_named_when_under_water(bare, write):
    file = write({"ship": "box", "weights": [{"name": "Cargo", "mass": 8840, "lcg": 45, "vcg": 3}]})
    result = calculate(load_condition(file, bare.ship))
    assert result.floating.trim_m == pytest.approx(8840 * 5 / (1.025 * 20 * 100**2 / 12), rel=0.03)
    assert result.hydrostatics.km_m == pytest.approx(2.4 + 400 / 12 / 4.8, abs=0.03)
    assert any("only 5.50 m high" in each for each in result.strength.approximations)


def test_the_rounding_of_a_small_ships_columns_is_allowed_for(tmp_path):
    """Her TPC is 1.54, printed as 1.5."""
    recovery = recover(box(tmp_path, 25, 6, 1, breadth=6, depth=2))
    assert not recovery.poor and recovery.body.hydrostatics(1).volume == pytest.approx(150, rel=0.006)


def test_a_missing_column_is_named(tmp_path):
    with pytest.raises(InputError, match="without mtc"):
        recover(box(tmp_path, 100, 20, 3, without="mtc"))


def test_the_uncertainty_covers_another_form_that_is_as_likely():
    grid = Grid(100, 8)
    breadths = 10.0 * ((grid.x >= 0) & (grid.x <= 100))[:, None] + 0 * grid.z
    alone = Fit(
        grid=grid, breadths=breadths, waterlines=[], levers=[], sources=(), others=0 * breadths[..., None],
        has_other_mtc=False, is_doubtful=False, rivals=[],
    )  # fmt: skip
    # At 8 m the other has 16.4 t/m x cos(2 pi x / 100) more buoyancy, which bends her by 2 x 16.4 x (100 / 2 pi)^2.
    other = Rival(0.5, grid, breadths * (1 + 0.1 * np.cos(2 * np.pi * grid.x / 100))[:, None])
    one, both = (max(buoyancy_uncertainty(fit).bending[-1]) for fit in (alone, replace(alone, rivals=[other])))
    assert one < 2 * 16.4 * (50 / np.pi) ** 2 < both
