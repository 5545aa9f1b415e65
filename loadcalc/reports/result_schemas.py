"""The JSON Schema of each command's result, generated from the Struct that the JSON is written from."""

from pkgutil import resolve_name
from typing import Any

import msgspec

# A schema's name, and its Struct within `loadcalc.reports`. A module is imported only when its schema is asked for.
RESULTS: dict[str, str] = {
    "calc-result": "condition.data:CalcResult",
    "booklet-result": "condition.booklet:BookletResult",
    "bays-result": "containers.report:BaysData",
    "check-result": "batch:CheckResult",
    "damage-result": "damage.report:DamageResult",
    "survey-result": "survey.report:SurveyData",
    "survey-comparison-result": "survey.report:ComparisonData",
    "survey-bunker-result": "survey.bunkers:BunkerData",
    "ullage-result": "survey.ullage:UllageData",
    "trim-result": "advice.trimming:TrimmingData",
    "trim-advice-result": "advice.report:TrimAdviceData",
    "ballast-result": "advice.report:AdviceData",
    "voyage-result": "voyage.data:VoyageData",
    "voyage-max-cargo-result": "voyage.data:MaxCargoData",
    "plan-result": "sequence.proposal:ProposalData",
    "sequence-result": "sequence.data:SequenceData",
    "pumps-result": "pumps:PumpsData",
    "section-result": "section:SectionData",
    "limits-result": "ship.limit_curve:LimitsData",
    "ship-check-result": "ship.check:AuditData",
    "ship-recover-result": "ship.recovery:RecoveryData",
    "ship-show-result": "ship.show:ShipData",
    "ship-verify-result": "ship.verification:VerificationData",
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
