"""Plans for the model box barge."""

from loadcalc.files.plan.read import load_plan
from loadcalc.sequence.assessment import assess_plan
from tests import barge


def tank(name, group="ballast", *, lcg=50, tcg=0, vcg=2, capacity=400, inertia=100, **more):
    figures = {"capacity": capacity, "lcg": lcg, "tcg": tcg, "vcg": vcg, "inertia": inertia}
    return {"id": name, "group": group, **figures, **more}


def with_tanks(*tanks, **changes):
    return barge.ship(tanks={"rows": list(tanks)}, **changes)


def step(*operations, **keys):
    return {"operations": list(operations), **keys}


def plan_file(write, steps, *, ship=None, start=None, **keys):
    """Unless `start` says otherwise she floats at 5 m, with KG 7 m."""
    write({"ship": ship or barge.ship(), "weights": barge.loaded_to(5)} | (start or {}), "start.yaml")
    rates = {"cargo_rate": "1000 t/h", "ballast_rate": "400 m3/h"}
    plan = {"kind": "plan", "condition": "start.yaml", **rates, **keys, "steps": steps}
    return write({key: value for key, value in plan.items() if value is not None}, "plan.yaml")


def assessed(write, steps, **keys):
    return assess_plan(load_plan(plan_file(write, steps, **keys)))


def check_of(result, name):
    return next(each for each in result.checks if each.check.id == name)


def not_passed(result):
    return {each.check.id: each.check.status for each in result.checks if each.check.status != "pass"}
