import json

import jsonschema
import pytest
import yaml

from loadcalc.files.kinds import KINDS_WITH_SCHEMA
from loadcalc.files.schema import schema_of


@pytest.mark.parametrize("kind", KINDS_WITH_SCHEMA)
def test_the_examples_of_each_kind_fit_its_schema(cli, root, kind):
    schema = json.loads(cli("schema", kind).out)
    jsonschema.Draft202012Validator.check_schema(schema)
    files = [path for folder in ("ships", "conditions") for path in (root / folder).rglob("*.yaml")]
    examples = [data for path in files if (data := yaml.safe_load(path.read_text("utf-8")))["kind"] == kind]
    assert examples
    for example in examples:
        jsonschema.Draft202012Validator(schema).validate(example)


@pytest.mark.parametrize("wrong", [{"colour": "red"}, {"zone": "arctic"}, {"water_density": 1025}, {"weights": [{}]}])
def test_the_schema_refuses_what_the_reader_does(wrong):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(wrong, schema_of("condition"))


def test_an_unknown_kind(cli):
    ran = cli("schema", "shp")
    assert (ran.code, "did you mean ship?" in ran.err) == (2, True)
