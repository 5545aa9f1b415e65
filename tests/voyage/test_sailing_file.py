import json

import pytest

from tests.voyage.box_ships import loaded


def test_weights_that_the_first_port_uses_or_lands_are_written(cli, voyage_file, tmp_path):
    weights = [
        {"name": name, "mass": mass, "lcg": 90, "vcg": 12, "group": group}
        for name, mass, group in (("Crates", 300, "cargo"), ("Stores", 50, "stores"), ("Pipes", 200, "cargo"))
    ]
    port = {
        "port": "Here",
        "days": 2,
        "consumption": {"stores": "5 t"},
        "discharge": {"Crates": "all", "Pipes": "80 t"},
    }
    target = tmp_path / "sailing.yaml"
    ran = cli("voyage", voyage_file(loaded(*[5000] * 5, weights=weights), [port]), "-o", target)
    assert ran.code == 0, ran.err
    totals = json.loads(cli("calc", target, "--format", "json").out)["totals"]
    assert totals["displacement_t"] == pytest.approx(9000 + 1400 + 25000 + 40 + 120)
