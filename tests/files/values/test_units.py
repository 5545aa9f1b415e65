"""Units after a number. The sizes are those of the international yard and pound, and of the US gallon."""

import pytest
from pytest import approx

from loadcalc.files.condition.hold_loads import StowageFactor
from loadcalc.files.plan.rates import VolumeRate
from loadcalc.files.tables.units import UNITS
from loadcalc.files.values.quantities import Area, CargoDensity, Mass, Moment, SignedLength, Volume, X, number_reader

POUND = 0.45359237e-3


@pytest.mark.parametrize(
    ("declared", "spellings", "value"),
    [
        (
            SignedLength,
            ["32'06\"", "32' 6\"", "32 ft 6 in", "32.5 ft", "32’06”", "32′6″", "32'-6''", "390 in", "32,5'"],
            9.906,
        ),
        (SignedLength, ["4' 7.5\"", "4ft 7½in", "4' 7 1/2\"", '55.5"'], 1.4097),
        (SignedLength, ["-0'06\""], -0.1524),
        (X, ["10 ft A", "10'00\" aft", "304.8 cm A", "-10 ft"], -3.048),
        (X, ["12 F", "12 m F"], 12),
        (Mass, ["1 LT", "1 long ton", "1.12 ST", "2240 lb"], 2240 * POUND),
        (Volume, ["1 bbl", "42 US gal", "42 U.S. gallons", "9702 in3"], 9702 * 0.0254**3),
        (Volume, ["8500 L", "8500 l", "8500 litres"], 8.5),
        (Volume, ["1 ft3", "1 ft³", "1 cu ft"], 0.3048**3),
        (Area, ["1 ft2", "1 sq ft"], 0.3048**2),
        (Moment, ["1 ft.LT", "1 LT-ft"], 2240 * POUND * 0.3048),
        (CargoDensity, ["50 lb/ft3"], 50 * POUND / 0.3048**3),
        (StowageFactor, ["44 cu ft/LT"], 44 * 0.3048**3 / (2240 * POUND)),
        (VolumeRate, ["5000 L/h", "5 m3/hr"], 5),
    ],
)
def test_spellings(declared, spellings, value):
    assert [number_reader(declared)(text, "it") for text in spellings] == approx([value] * len(spellings))


@pytest.mark.parametrize(
    ("declared", "text", "words"),
    [
        (SignedLength, "32'12\"", "a foot has 12"),
        (SignedLength, "32 ft 14 in", "a foot has 12"),
        (SignedLength, "32.5 ft 6 in", "not taken here"),
        (Mass, "1,025 LT", "could be 1.025 or 1025"),
        (Mass, "500 tons", "LT for long tons"),
        (Volume, "500 gal", "US gal"),
        (Mass, "500 bbl", "not taken here"),
        (Moment, "5 t/m", "not taken here"),
    ],
)
def test_refusals(declared, text, words):
    with pytest.raises(ValueError, match=words):
        number_reader(declared)(text, "it")


def test_tables_share_the_units_and_keep_their_tons():
    assert (UNITS["mass"]["tons"], UNITS["mass"]["st"]) == approx((1.0, 2000 * POUND))
