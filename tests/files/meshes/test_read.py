import gzip

import numpy as np
import pytest
from pytest import approx

from loadcalc.files.meshes.hull import Hull
from loadcalc.model.errors import InputError
from tests.hull.shapes import ascii_stl, binary_stl, box, wigley_half_breadth

STL = ascii_stl(box())
OBJ = """# a barge
v 0 -10 0
v 0 -10 10
v 0 10 0
v 0 10 10
v 100 -10 0 1.0
v 100 -10 10
v 100 10 0
v 100 10 10
vn 0 0 1
f 1//1 2//1 4//1 3//1
f -4 -2 -1 -3
f 1/1 5/1 \\
  6/1 2/1
f 3 4 8 7  # starboard
f 1 3 7 5
f 2 6 8 4
"""


@pytest.fixture
def read(tmp_path):
    def read(name, content, **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return Hull.from_file(tmp_path / name, **options)

    return read


BARGES = {
    "ascii.stl": STL,
    "CAPITALS.STL": STL.upper().replace("\n", "\r\n"),
    "comma.stl": STL.replace(".", ","),
    "wide.stl": STL.encode("utf-16"),
    "named.stl": STL.replace("hull", "Kühl vertex 1").encode("cp1252"),
    "two-solids.stl": ascii_stl(box()[:5]) + ascii_stl(box()[5:]),
    "binary.stl": binary_stl(box()),
    "says-solid.stl": binary_stl(box(), b"solid hull"),
    "packed.stl.gz": gzip.compress(binary_stl(box())),
    "packed-text.stl": gzip.compress(STL.encode()),
    "quads.obj": OBJ,
    "packed.obj.gz": gzip.compress(OBJ.encode()),
    "points.csv": "x,y,z\n0,10,0\n0,10,10\n100,10,10\n100,10,0\n",
    "named.csv": "Station;Waterline;Half breadth (mm)\n0;0;10000\n0;10;10000\n100;0;10000\n100;10;10000\n",
    "outlines.csv": "x,y,z\n0,0,0\n0,10,0\n0,10,10\n100,10,10\n100,10,6\n100,10,3\n100,10,0\n",
    "by-station.csv": "x,0,4,10\n100,10,10,10\n0,10,10,10\n",
    "by-waterline.txt": "z\t0\t100\n10\t10\t10\n0\t10\t10\n",
}


@pytest.mark.parametrize("name", BARGES)
def test_every_kind_of_file_gives_the_same_barge(read, name):
    hull = read(name, BARGES[name])
    assert hull.repairs == ()
    assert (hull.solid.volume, *hull.solid.centre) == approx((20_000, 50, 0, 5))


def test_scale_comes_before_offset(read):
    hull = read("mm.stl", binary_stl(box(-50, 50) * 1000), scale=0.001, offset=(50, 0, -1))
    assert (hull.solid.volume, *hull.solid.centre) == approx((20_000, 50, 0, 4))


def test_offsets_hold_the_volume_of_the_trapezoidal_rule(read):
    x, z = np.linspace(0, 100, 11), np.array([0, 0.5, 1, 2, 4, 6.25, 10])
    breadths = wigley_half_breadth(x[:, None], z)
    rows = [["x", *z], *np.column_stack([x, breadths]).round(9)]
    hull = read("wigley.csv", "\n".join(",".join(map(str, row)) for row in rows))
    assert hull.repairs == ()
    assert hull.solid.volume == approx(2 * np.trapezoid(np.trapezoid(breadths, z), x))


@pytest.mark.parametrize(
    "table",
    [
        "x,0,2,6,8\n0,,5,5,\n10,5,5,5,\n40,5,5,5,5\n",
        "x,z,y\n0,2,5\n0,6,5\n10,0,5\n10,2,5\n10,6,5\n40,0,5\n40,8,5\n40,2,5\n40,6,5\n",
    ],
)
def test_blanks_under_the_keel_and_over_the_deck(read, table):
    hull = read("raked.csv", table)
    assert ("took 3 blank offsets" in str(hull.repairs)) == (",," in table)
    assert hull.solid.volume == approx(10 * (10 * 5 + 30 * 7))


FAULTS = {
    "cut.stl": (binary_stl(box())[:-70], "12 triangles it would have 684 bytes, but it has 614"),
    "cut-text.stl": (STL[: STL.rindex("vertex")], r"cut-text.stl:\d+: .*cut short"),
    "no-end.stl": (STL[: STL.rindex("facet normal")], "cut short"),
    "word.stl": (STL.replace("vertex 0.0", "vertex O.0", 1), "word.stl:4: a vertex needs three numbers"),
    "cut.stl.gz": (gzip.compress(STL.encode())[:-20], "damaged or cut short"),
    "empty.stl": ("", "no faces"),
    "mm.stl": (binary_stl(box() * 1000), "mm.stl: the mesh is 100,000 m long.*0.001 for millimetres"),
    "range.obj": (OBJ + "f 1 2 9\n", "range.obj:18: a face needs .* from 1 to 8"),
    "short.obj": (OBJ.replace("v 0 10 0", "v 0 10"), "short.obj:4: a vertex needs three numbers"),
    "lines.igs": ("", "export the surface as an STL or OBJ"),
    "gap.csv": ("x,0,2,6\n0,5,,5\n10,5,5,5\n", "gap.csv:2: the half-breadth at x 0, z 2 is blank"),
    "minus.csv": ("x,0,2\n0,5,-5\n10,5,5\n", "minus.csv:2: .*negative"),
    "twice.csv": ("x,0,2\n0,5,5\n10,5,5\n10,5,4\n", "twice.csv:4: 10 has a row already"),
    "numbers.csv": ("station,0,2\n0,5,5\n1,5,5\n2,5,5\n", "station numbers"),
    "deck.csv": ("x,0,2,Deck\n0,5,5,5\n10,5,5,5\n", '"Deck" is not a distance'),
    "column.csv": ("x,0,2,4\n0,5,5,\n10,5,5,\n", "column 4 has no half-breadths"),
    "one.csv": ("x,0,2\n0,5,5\n", "two stations"),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_bad_file_is_refused_with_its_cause(read, name):
    content, message = FAULTS[name]
    with pytest.raises(InputError, match=message):
        read(name, content)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"hull\.stl: no such file"):
        Hull.from_file(tmp_path / "hull.stl")
