import pytest

from loadcalc import InputError
from loadcalc.files.plan.read import load_plan
from loadcalc.model.plan.clock import clock
from loadcalc.model.plan.plan import Quantity
from tests.plans import plan_file, step


@pytest.mark.parametrize(
    ("text", "rate"),
    [
        ("2000 t/h", Quantity("mass", 2000)),
        ("2000 MT/hr", Quantity("mass", 2000)),
        ("1500,5 m³/h", Quantity("volume", 1500.5)),
        ("1000 bbl/h", Quantity("volume", 158.987294928)),
    ],
)
def test_rates_as_people_write_them(write, text, rate):
    read = load_plan(plan_file(write, [step({"ballast": "aft, fwd", "rate": text})])).steps[0].operations[0]
    assert (read.rate.measure, read.rate.amount) == (rate.measure, pytest.approx(rate.amount))
    assert [tank.id for tank in read.receivers] == ["AFT", "FWD"]


@pytest.mark.parametrize(
    ("start", "later"),
    [
        ("22:30", "day 2 01:00"),
        ("2230", "day 2 01:00"),
        *((f"{day} 22:30", "2028-02-29 01:00") for day in ("2028-02-28", "28 Feb 2028", "28.02.2028")),
    ],
)
def test_the_clock_runs_past_midnight(write, start, later):
    path = plan_file(write, [step(wait="1 h")])
    path.write_text(f"start: {start}\n{path.read_text()}")
    assert clock(load_plan(path), 2.5) == later


@pytest.mark.parametrize(
    ("operation", "words"),
    [
        ({"ballast": "AFTT"}, "did you mean AFT"),
        ({"ballast": "H1"}, "is a hold"),
        ({"ballast": "OIL"}, "not a ballast tank"),
        ({"ballast": ["AFT", "ballast"]}, "twice"),
        ({"ballast": "AFT", "deballast": "FWD"}, "a dash of its own"),
        ({"rate": "1 t/h"}, "has none"),
        ({"ballast": "AFT", "rate": 400}, "tonnes or m3 an hour"),
        ({"ballast": "AFT", "rate": "0 t/h"}, "more than 0"),
        ({"ballast": "AFT", "after": 2}, "hours or minutes"),
        ({"ballast": "AFT", "after": "previous"}, "first operation"),
        ({"ballast": "AFT", "amount": "50%"}, "with `to`"),
        ({"ballast": "AFT", "amount": "5 t", "to": "full"}, "keep one"),
        ({"ballast": "AFT", "to": "3 m"}, "no sounding"),
        ({"ballast": "AFT", "density": 2}, "not that of this liquid"),
        ({"deballast": "AFT", "density": 1}, "no meaning"),
        ({"load": "H1", "amount": 300}, "tonnes or m3?"),
        ({"load": "H1"}, "needs a quantity"),
        ({"load": "H1", "amount": "5,000 t"}, "could be"),
        ({"load": "H1", "amount": "-5 t"}, "negative"),
        ({"load": ["H1", "OIL"], "amount": "5 t"}, "both holds and tanks"),
        ({"transfer": "AFT"}, "add `into`"),
        ({"transfer": "AFT", "into": "AFT"}, "into itself"),
    ],
)
def test_a_mistaken_operation_is_named(write, operation, words):
    with pytest.raises(InputError) as raised:
        load_plan(plan_file(write, [step(operation)]))
    (problem,) = raised.value.problems
    assert words in problem.message


def test_all_mistakes_are_told_at_once_with_their_lines(write):
    plan_file(write, [])
    text = "condition: start.yaml\nstart: 3/5/2026 06:00\nsteps:\n  - name: Idle\n  - wait: soon\n"
    with pytest.raises(InputError) as raised:
        load_plan(write(text))
    assert [problem.line for problem in raised.value.problems] == [2, 4, 5]


def test_a_missing_starting_condition_is_told_at_the_line_that_names_it(write):
    with pytest.raises(InputError, match=r"lost\.yaml:2: the starting condition cannot be read"):
        load_plan(write("steps: [{wait: 1 h}]\ncondition: none.yaml\n", "lost.yaml"))
