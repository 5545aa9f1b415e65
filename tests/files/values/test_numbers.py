from math import isfinite

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc.files.values.numbers import directed, readings
from loadcalc.model.axes import Directed


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1,025", (1.025, 1025)),
        ("0,965", (0.965,)),
        ("1234,567", (1234.567,)),
        ("1.025", (1.025,)),
        (" 1.025 ", (1.025,)),
        ("11 203", (11203,)),
        ("11\u202f203,5", (11203.5,)),
        ("1’234.5", (1234.5,)),
        ("1.234,5", (1234.5,)),
        ("1,234,567", (1234567,)),
        ("1.234.567", (1234567,)),
        ("1,23,456.5", (123456.5,)),
        ("−3.2", (-3.2,)),
        ("3.2-", (-3.2,)),
        ("１２．５", (12.5,)),
        ("١٢٫٥", (12.5,)),
        ("1,5E+03", (1500,)),
        (".5", (0.5,)),
    ],
)
def test_readings(text, values):
    assert readings(text) == values


@pytest.mark.parametrize(
    "text",
    [
        "",
        "-",
        ".",
        "1_0",
        "nan",
        "inf",
        "1e999",
        "0x10",
        "7 20",
        "1,2,3",
        "1.2.3",
        "12²",
        "½",
        "--1",
        "9" * 400,
    ],
)
def test_what_is_no_number(text):
    assert readings(text) == ()


@pytest.mark.parametrize(
    ("text", "letters", "value"),
    [
        ("3.2 A", "FA", -3.2),
        ("A3.2", "FA", -3.2),
        ("3,200 fwd", "FA", 3.2),
        ("3.2(F)", "FA", 3.2),
        ("1.5 m by the stern", "FA", -1.5),
        ("0.5 port", "SP", -0.5),
        ("0.5S", "SP", 0.5),
    ],
)
def test_directed(text, letters, value):
    found = directed(text, letters)
    assert (found, type(found)) == (value, Directed)


@pytest.mark.parametrize("text", ["3.2", "3.2 P", "-3.2 A", "A", "3.2 ft", "A 3.2 F"])
def test_what_is_not_fore_or_aft(text):
    assert directed(text, "FA") is None


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.integers(-(10**10), 10**10), st.sampled_from([",.", ".,", " ,", "'.", "\u00a0,"]))
def test_any_country_s_spelling_has_one_reading(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert readings(text) == (hundredths / 100,)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text("0123456789.,' -+eE−²٣\u0301", max_size=12))
def test_readings_are_always_finite(text):
    assert all(map(isfinite, readings(text)))
