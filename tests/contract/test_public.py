"""The public names are listed and described, and a result's attributes are those of its JSON."""

import inspect
import json
from pkgutil import resolve_name

import pytest
from jsonschema import Draft202012Validator

import loadcalc
from loadcalc.model.results.rule_results import KgLimit
from loadcalc.public import public_members
from loadcalc.reports.condition.report import condition_document
from loadcalc.reports.result_schemas import result_schema
from loadcalc.reports.writers.data import write_json

PUBLIC = public_members()
CONDITIONS = ("tanker-120000/gauged", "container-20000/deck-cargo-departure", "spar-scorpio/loaded")


def assert_same(data, thing, path):
    if isinstance(data, dict) and not isinstance(thing, dict):
        listed = PUBLIC[f"{type(thing).__module__}.{type(thing).__name__}"]
        for key, value in data.items():
            assert key in listed, f"{path}.{key} is not in loadcalc/public.py"
            assert_same(value, thing.condition.name if key == "condition" else getattr(thing, key), f"{path}.{key}")
    elif isinstance(data, list):
        for entry, member in zip(data, thing, strict=True):
            assert_same(entry, member, f"{path}[]")
    else:
        assert data == thing, path


def test_a_result_has_the_names_and_values_of_its_json(root):
    validator, filled = Draft202012Validator(result_schema("calc-result")), set()
    for name in CONDITIONS:
        result = loadcalc.calculate(loadcalc.load_condition(root / "conditions" / f"{name}.yaml"))
        data = json.loads(write_json(condition_document(result, blocks=False)))
        validator.validate(data)
        del data["format"], data["version"]
        assert_same(data, result, name)
        filled |= {key for key, value in data.items() if value}
    assert filled >= {"arrival", "draft_survey", "measured_tanks", "strength", "weather"}


def test_the_kg_limit_is_searched_once_and_only_when_read(root, monkeypatch):
    searches = []
    monkeypatch.setattr("loadcalc.pipeline.kg_limit", lambda result: searches.append(result) or KgLimit())
    result = loadcalc.calculate(loadcalc.load_condition(root / "conditions/spar-scorpio/published.yaml"))
    assert not searches
    condition_document(result)
    assert len(searches) == 1


def test_every_export_is_listed():
    assert {getattr(loadcalc, name) for name in loadcalc.__all__ if name[0] != "_"} <= set(map(resolve_name, PUBLIC))


@pytest.mark.parametrize("path", PUBLIC)
def test_every_public_member_and_parameter_is_described(path):
    owner = resolve_name(path)
    functions = [owner] if inspect.isfunction(owner) else []
    for name in PUBLIC[path]:
        member = getattr(owner, name, None)
        if inspect.isfunction(member) or inspect.ismethod(member):
            functions.append(member)
        else:
            assert f" {name}: " in owner.__doc__
    for function in functions:
        for parameter in inspect.signature(function).parameters.keys() - {"self"}:
            assert f" {parameter}: " in function.__doc__
