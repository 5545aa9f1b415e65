"""The JSON Schema of each command's result, generated from the Struct that the JSON is written from."""

from pkgutil import resolve_name
from typing import Any

import msgspec

# A schema's name, and its Struct within `loadcalc.reports`. A module is imported only when its schema is asked for.
RESULTS: dict[str, str] = {
    "calc-result": "condition.data:CalcResult",
    "booklet-result": "condition.booklet:BookletResult",
    "check-result": "batch:CheckResult",
}


def result_schema(name: str) -> dict[str, Any]:
    """The schema allows keys that it does not list, so a later release's result is valid too."""
    from loadcalc.reports.writers.data import Heading, ShipIdentity

    parts = (Heading, resolve_name(f"loadcalc.reports.{RESULTS[name]}"), ShipIdentity)
    references, definitions = msgspec.json.schema_components(parts)
    heading, result, identity = (definitions.pop(each["$ref"].rpartition("/")[2]) for each in references)
    if references[1]["$ref"] in str([result, definitions]):  # it holds one of its own kind, as `arrival` does
        definitions[references[1]["$ref"].rpartition("/")[2]] = result
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **result,
        "title": f"loadcalc {name}",
        "properties": heading["properties"] | result["properties"] | identity["properties"],
        "required": heading["required"] + result["required"],
        "$defs": definitions,
    }
