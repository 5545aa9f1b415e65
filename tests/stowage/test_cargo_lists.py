"""Cargo lists as agents write them."""

import pytest

from loadcalc import InputError, load_condition
from tests.stowage.cases import layered


@pytest.fixture
def read(write):
    def run(headings, *rows):
        write("\n".join([f"{headings};LCG;VCG", *(f"{row};119.5;3.5" for row in rows)]), "cargo.csv")
        return load_condition(write(layered({"CH2": "empty"}, weights={"file": "cargo.csv"})))

    return run


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("Commodity;Hold No.;Disport;No. of pcs;Weight per unit (t);CBM", "Coils;2;Ghent;20;25;90"),
        ("Description of goods;Hatch;D/Port;Pkgs;Weight/unit (kgs);Measurement (m3)", "Coils;No. 2;Ghent;20;25000;90"),
        ("Lot;Description;Cargo hold;Port of disch.;Quantity (MT);M3", "7;Coils;Hold 2;Ghent;500;90"),
        ("Cargo;Lot;Hold;Hatch;Port of loading;POD;Pcs;Total weight;Volume", "Coils;7;ch 2;2A;Vigo;Ghent;20;500;90"),
    ],
)
def test_usual_headings(read, headings, row):
    condition = read(headings, row)
    (coils,) = condition.weights
    assert (coils.name, coils.hold, coils.port, coils.mass, coils.volume) == ("Coils", "CH2", "Ghent", 500, 90)
    assert not condition.warnings


def test_the_port_of_loading_is_not_that_of_discharge(read):
    assert read("Name;Hold;Port of loading;Weight", "Coils;CH2;Vigo;500").weights[0].port is None


def test_dittos_deck_and_blanks(read):
    condition = read("Name;Hold;Port;Weight", "A;CH2;Ghent;5", "B;-do-;ditto;5", "C;On deck;;5", "D;;;5")
    found = [(each.hold, each.port, each.group) for each in condition.weights]
    assert found == [*[("CH2", "Ghent", "cargo")] * 2, (None, None, "cargo"), (None, None, "other")]
    assert ["D has no hold and no port" in each for each in condition.warnings] == [True]


@pytest.mark.parametrize("hold", ["12", "2 TD", "WB2", "1/2"])
def test_a_hold_that_is_not_clear_is_refused(read, hold):
    with pytest.raises(InputError, match="no hold"):
        read("Name;Hold;Weight", f"Coils;{hold};500")
