import gzip
import io

import numpy as np
import pytest
from pypdf import PdfReader

from loadcalc import Hull, InputError
from loadcalc.files.meshes import obj, read
from loadcalc.hull import balance
from loadcalc.model import size_limits
from loadcalc.model.results.gz_curve import find_root
from loadcalc.model.size_limits import SizeLimit
from tests import barge

TETRAHEDRON = "v 0 0 0\nv 9 0 0\nv 0 9 0\nv 0 0 9\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n"


def test_the_manual_states_each_limit(root):
    page = (root / "docs/reference/size-limits.md").read_text(encoding="utf-8").lower()
    limits = [each for each in vars(size_limits).values() if isinstance(each, SizeLimit)]
    assert [each for each in limits if f"| {each.subject} | {each} |".lower() not in page] == []
    assert page.count("\n| ") == 1 + len(limits)


def test_a_binary_stl_is_refused_by_its_count_before_it_is_read(tmp_path, monkeypatch):
    monkeypatch.setattr(read, "STL_TRIANGLES", SizeLimit("binary STL", 1000, "triangles"))
    data = bytes(80) + (1001).to_bytes(4, "little") + bytes(50 * 1001)
    for content in (data, gzip.compress(data)):
        (tmp_path / "hull.stl").write_bytes(content)
        with pytest.raises(InputError, match=r"1,000 triangles \(it has 1,001\)"):
            Hull.from_file(tmp_path / "hull.stl")


def test_one_polygon_counts_as_all_its_triangles(write, monkeypatch):
    monkeypatch.setattr(obj, "MESH_TRIANGLES", SizeLimit("mesh", 10, "triangles"))
    with pytest.raises(InputError, match="it has 14"):
        Hull.from_file(write(TETRAHEDRON + "f" + " 1 2 3" * 4, "hull.obj"))


def test_a_slow_mesh_is_announced_and_still_read(write, monkeypatch, caplog):
    path = write(TETRAHEDRON, "hull.obj")
    assert read.read_mesh(path).shape == (4, 3, 3) and not caplog.text
    monkeypatch.setattr(read, "_SLOW_FACES", 3)
    assert read.read_mesh(path).shape == (4, 3, 3)
    assert "has 4 faces" in caplog.text and "coarser" in caplog.text


def test_a_plan_of_too_many_steps(cli, write):
    condition = write({"ship": "spar-scorpio"})
    run = cli("sequence", write({"condition": condition.name, "steps": [{"wait": "1 h"}] * 1001}))
    assert run.code == 2 and "at most 1000" in run.err.replace(",", "")


def test_a_pdf_holds_three_hundred_tanks(cli, write, tmp_path):
    tank = {"group": "ballast", "capacity": 10, "tcg": 0, "vcg": 5, "inertia": 1}
    rows = [{"id": f"T{n}", "lcg": 20 + n % 60, **tank} for n in range(300)]
    condition = {"ship": barge.ship(tanks={"rows": rows}), "tanks": {row["id"]: "50%" for row in rows}}
    assert cli("calc", write(condition), "-o", tmp_path / "r.pdf").code != 2
    pages = [page.extract_text().split() for page in PdfReader(io.BytesIO((tmp_path / "r.pdf").read_bytes())).pages]
    assert any({row["id"] for row in rows} <= set(words) for words in pages)  # the plan of the tanks


def test_a_search_for_her_waterline_that_gives_up_says_so(write, monkeypatch):
    hull = Hull.from_file(write(TETRAHEDRON, "hull.obj"))
    monkeypatch.setattr(balance, "_NEWTON_STEPS", 0)
    monkeypatch.setattr(balance, "_BRACKET_STEPS", 1)
    with pytest.raises(InputError, match=r"no (level|trim) was found"):
        hull.gz_curve(50, (2.2, 2.2, 1), np.array([10.0]))


def test_a_root_is_found_at_a_lopsided_jump():
    assert find_root(lambda x: -1e-80 if x < 0.3 else 1.0, 1, 0) == pytest.approx(0.3, abs=1e-5)
