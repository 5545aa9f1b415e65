import pytest

from loadcalc import InputError, load_ship


def damage(folder, name, old, new):
    path = folder / name
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


@pytest.mark.parametrize(
    ("name", "old", "new", "place", "words"),
    [
        ("hydrostatics.csv", "2.70,12165", "2.70,11165", "hydrostatics.csv:4", "ship check"),
        ("hydrostatics.csv", "2.70,12165", "2.60,12165", "hydrostatics.csv:4", "ship check"),
        ("hydrostatics.csv", "2.70,12165", "2.70,12/65", "hydrostatics.csv:4", "12/65"),
        ("residuary-levers.csv", "2.60,-0.004,", "2.60,,", "residuary-levers.csv:3", "no lever at 5"),
        ("tanks.csv", "DB1S,", "DB1P,", "tanks.csv:4", "repeated"),
        ("tanks.csv", "peak,ballast", "peak,balast", "tanks.csv:2", "did you mean ballast?"),
        ("tanks.csv", "179.02", "279.02", "tanks.csv:2", "beyond the ship's length"),
        ("ship.yaml", ", draft: moulded", "", "ship.yaml:", "moulded"),
        ("ship.yaml", ", kind: ms", "", "ship.yaml:", '"kind"'),
        ("ship.yaml", "kind: ms", "kind: gz", "ship.yaml:", "assumed_kg"),
        ("ship.yaml", "holds.csv", "hold.csv", "ship.yaml:", "hold.csv"),
        ("ship.yaml", "hydrostatics.csv,", "hydrostatics.csv, axes: {x_origin: midship},", "hydrostatics.csv:", "axes"),
    ],
)
def test_a_mistake_in_her_data(spar_copy, name, old, new, place, words):
    damage(spar_copy, name, old, new)
    with pytest.raises(InputError) as raised:
        load_ship(spar_copy)
    assert any(place in str(problem) and words in problem.message for problem in raised.value.problems)


def test_the_fingerprint_follows_figures_but_not_comments_or_line_ends(spar_copy):
    original = load_ship(spar_copy).fingerprint
    damage(spar_copy, "ship.yaml", "# from frame 0", "")
    tanks = spar_copy / "tanks.csv"
    tanks.write_bytes(tanks.read_bytes().replace(b"\n", b"\r\n"))
    assert load_ship(spar_copy).fingerprint == original
    damage(spar_copy, "tanks.csv", "1874.3", "1874.4")
    assert load_ship(spar_copy).fingerprint != original
