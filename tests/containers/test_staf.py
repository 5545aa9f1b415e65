import pytest
from pytest import approx

SHIP = "name: Feeder\nmodel: true\nparticulars: {lbp: 100, breadth: 20, depth: 10}\n"


def test_a_profile_from_midship_and_to_port(cli, write, cases):
    ship = write(SHIP, "feeder/ship.yaml")
    assert cli("ship", "import", cases / "profile.staf", "--as", "slots", "--ship", ship.parent).code == 0
    assert "slots: {file: slots.csv}" in ship.read_text()
    assert (ship.parent / "slots.csv").read_text().splitlines()[1:] == [
        "05,01,deck,82,84,33.1,2.5,11.0045,50,,,",
        "05,01,hold,02,06,33.1,2.5,1.5045,60,8.4,,",
        "06,01,deck,82,86,30,2.5,11.0045,70,,82,86",
        "06,01,hold,04,06,30,2.5,4.0945,60,5.8,,",
        "07,01,deck,82,84,26.9,2.5,11.0045,50,,82,",
        "07,01,hold,04,06,26.9,2.5,4.0945,40,5.8,,",
    ]


def test_a_profile_is_recognised_unasked(cli, write, cases):
    ship = write(SHIP, "feeder/ship.yaml")
    assert cli("ship", "import", cases / "profile.staf", "--ship", ship.parent).code == 0
    assert "slots: {file: slots.csv}" in ship.read_text()


def test_the_table_is_written_in_the_ships_axes(cli, write, cases):
    ship = write(SHIP + "axes: {x_origin: midship, y_positive: port}\n", "feeder/ship.yaml")
    cli("ship", "import", cases / "profile.staf", "--as", "slots", "--ship", ship.parent)
    assert "06,01,deck,82,86,-20,-2.5," in (ship.parent / "slots.csv").read_text()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("METRIC", "BRITISH", "only METRIC"),
        ("A\tTIER", "A\tN", "no centres"),
        ("*END", "", "cut short"),
        ("*SHIP", "SHIP", "not a STAF"),
        ("\t", " ", "tabs"),
        ("BOXF", "BOXF", "LBP"),
    ],
)
def test_a_profile_that_cannot_be_used(cli, write, cases, tmp_path, old, new, words):
    profile = write((cases / "profile.staf").read_text().replace(old, new), "profile.txt")
    run = cli("ship", "import", profile, "--as", "slots", "-o", tmp_path / "slots.csv")
    assert run.code == 2 and words in run.err and not (tmp_path / "slots.csv").exists()


def test_oocl_beijings_stow_on_her_own_profile(cli, bays, write, shared_data):
    """The figures are from an independent reader. Her LBP is not published, and changes none of them."""
    folder = shared_data / "public/containers"
    ship = write("name: Stand-in\nmodel: true\nparticulars: {lbp: 320}\n", "ship/ship.yaml").parent
    assert (
        "1,769 stacks" in cli("ship", "import", folder / "oocl-beijing.staf.txt", "--as", "slots", "--ship", ship).out
    )
    data = bays(folder / "oocl-beijing.edi", "--ship", ship)
    assert (data["code"], data["faults"]) == (0, []) and "stack heights" in data["not_assessed"]
    figures = [data[key] for key in ("lcg_m", "tcg_m", "vcg_m", "windage_z_m")]
    assert figures == approx([170.160, -0.006, 19.936, 35.004], abs=5e-4)
    assert data["windage_area_m2"] == approx(2798.3, abs=0.05)
    assert data["checks"][-1]["actual"] == approx(99.17, abs=0.005)
    assert next(unit["vcg_m"] for unit in data["units"] if unit["position"] == "0380118") == approx(24.2305)
