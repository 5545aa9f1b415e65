import json

import pytest

from tests.voyage.box_ships import bulker


@pytest.fixture
def box_bulker():
    """The box bulk carrier with her peak tanks, her mast and her strength limits."""
    ship = bulker()
    limits = {"shear_sea": 6500, "hog_sea": 230e3, "sag_sea": 230e3}
    limits |= {"shear_harbour": 7500, "hog_harbour": 260e3, "sag_harbour": 260e3}
    peak = {"group": "ballast", "density": 1.025, "tcg": 0, "inertia": 3000}
    ship["tanks"]["rows"] += [
        peak | {"id": "FPT", "capacity": 1500, "aft": 172, "fore": 180, "lcg": 176, "vcg": 6},
        peak | {"id": "APT", "capacity": 900, "aft": 0, "fore": 6, "lcg": 3, "vcg": 10},
    ]
    ship["lightship"]["distribution"] = {
        "rows": [{"aft": 0, "fore": 180, "mass": 7200}, {"aft": 0, "fore": 22, "mass": 1800}]
    }
    return ship | {
        "masthead": {"x": 15, "z": 44},
        "bonjean": {"rows": [{"draft": draft} | dict.fromkeys(("0", "90", "180"), 30 * draft) for draft in (0, 16)]},
        "strength_limits": {"rows": [{"x": x} | limits for x in (22, 90, 172)]},
    }


@pytest.fixture
def propose(cli, write, tmp_path, box_bulker):
    """Runs `plan`. Its JSON has the exit `code`, `err`, the written `text`, and as `again` the JSON of `sequence`."""

    def propose(start, end, *options, berth=None, ship=None):
        write(ship or box_bulker, "ship/ship.yaml")
        files = [write({"ship": "ship"} | each) for each in (start, end)]
        target = tmp_path / "out" / "plan.yaml"
        target.parent.mkdir(exist_ok=True)
        target.unlink(missing_ok=True)
        at_berth = ["--berth", write(berth, "berth.yaml")] if berth else []
        ran = cli("plan", *files, *at_berth, *options, "-o", target, "--format", "json")
        found = json.loads(ran.out or "{}") | {"code": ran.code, "err": ran.err, "text": None}
        if target.exists():
            found |= {
                "text": target.read_text("utf-8"),
                "again": json.loads(cli("sequence", target, "--format", "json").out),
            }
        return found

    return propose
