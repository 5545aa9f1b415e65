from typing import Annotated

import typer

from loadcalc.cli.common.output import FormatOption, OutputOption, ShipArgument, StrictOption, deliver, metres_option
from loadcalc.files.fleet import load_ship
from loadcalc.model.errors import InputError, did_you_mean
from loadcalc.model.rule_book import GENERAL, WEATHER, kg_rules_by_draft
from loadcalc.model.ship.rule_data import SideArea
from loadcalc.model.ship.ship import Ship

_CHOICES = ", ".join(kg_rules_by_draft())


def command(
    ship: ShipArgument,
    rule: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help=f"In place of her rules; may be repeated. One of {_CHOICES}."),
    ] = None,
    draft: Annotated[
        list[float] | None,
        metres_option("--draft", "--draught", help="A draft to the underside of the keel; may be repeated."),
    ] = None,
    moulded: Annotated[bool, typer.Option("--moulded", help="The drafts given are moulded.")] = False,
    step: Annotated[float | None, metres_option("--step", help="Metres between drafts, from light to loaded.")] = None,
    windage: Annotated[
        tuple[float, float] | None,
        typer.Option(metavar="AREA Z", help="Deck cargo in the wind: m2, and its centre above the baseline."),
    ] = None,
    report_format: FormatOption = None,
    output: OutputOption = None,
    strict: StrictOption = False,
) -> None:
    """A ship's maximum KG and minimum GM at each draft, from her rules.

    \b
    Example:
      loadcalc limits spar-scorpio --step 1
    """
    from loadcalc.planning.limit_curve import limit_rows, service_drafts
    from loadcalc.reports.ship.limit_curve import limits_document

    if step is not None and (draft or not 0.01 <= step <= 10):
        raise InputError("give either --draft or --step" if draft else "--step must be from 0.01 to 10 metres")
    if windage and not (0 <= windage[0] <= 1e6 and 0 <= windage[1] <= 1000):
        raise InputError("--windage takes an area in m2 and a height in metres, neither negative")
    found = load_ship(ship)
    rules, deck_cargo = _rules(rule, found), [SideArea(*windage)] if windage else []
    if deck_cargo and WEATHER not in rules:
        raise InputError("--windage bears only on is-weather; add it with --rule, or to the ship's rules")
    keel = 0.0 if moulded else found.particulars.keel_thickness
    drafts = sorted(round(each - keel, 9) for each in draft) if draft else service_drafts(found, step)
    rows = limit_rows(found, rules, drafts, deck_cargo)
    deliver(limits_document(found, rules, rows, deck_cargo), report_format, output, strict=strict)


def _rules(asked: list[str] | None, ship: Ship) -> list[str]:
    names = [name.strip().lower() for each in asked or () for name in each.split(",")]
    by_draft = kg_rules_by_draft()
    for name in names:
        if name not in by_draft:
            advice = did_you_mean(name, by_draft) or f"; choose from {', '.join(by_draft)}"
            raise InputError(f'"{name}" is not a rule that limits KG by draft{advice}')
    return list(dict.fromkeys(names)) or [name for name in ship.rules if name in by_draft] or [GENERAL]
