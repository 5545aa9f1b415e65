import json

import pypdfium2
import pytest

from tests.sequence.proposal.test_propose import COAL, LIGHT


@pytest.fixture
def plan_of(write, box_bulker):
    def plan_of(rounds):
        pours = [[{"load": name, "amount": f"{mass / rounds} t"}] for _ in range(rounds) for name, mass in COAL.items()]
        for number, operations in enumerate(pours[:20]):
            operations += [
                {"deballast": f"WB{tank}", "to": f"{95 - 5 * number}%", "after": "1 min"} for tank in range(1, 6)
            ]
        steps = [{"at": "harbour", "operations": each} for each in pours]
        head = {"stowage_factor": 1.05, "cargo_rate": "2500 t/h", "ballast_rate": "300 m3/h", "port": "Newcastle"}
        return write({"kind": "plan", "condition": write({"ship": box_bulker} | LIGHT).name, "steps": steps} | head)

    return plan_of


def test_twenty_crowded_steps_fit_one_a4_page(cli, plan_of, tmp_path):
    cli("sequence", plan_of(4), "--form", "-o", tmp_path / "form.pdf")
    (page,) = pypdfium2.PdfDocument((tmp_path / "form.pdf").read_bytes())
    assert page.get_size() == pytest.approx((842, 595), abs=1)
    text = page.get_textpage().get_text_bounded()
    assert all(
        words in text for words in ("Loading plan", "Newcastle", "9,300", "10,800", "51,000", "Terminal", "Master")
    )
    assert "Hourly log" not in text


def test_each_hold_has_its_total(cli, plan_of):
    plan = plan_of(2)
    holds = json.loads(cli("sequence", plan, "--format", "json").out)["holds"]
    assert holds == [
        {"id": name, "before_t": 0, "change_t": mass, "after_t": mass, "pours": 2} for name, mass in COAL.items()
    ]
    assert "Hold totals" in cli("sequence", plan).out
