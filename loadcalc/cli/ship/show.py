from typing import Annotated

import typer

from loadcalc.cli.common.output import (
    GRAPHIC_FORMATS,
    FormatOption,
    OutputOption,
    ShipArgument,
    choose_format,
    deliver,
    number,
)
from loadcalc.files.fleet import load_ship
from loadcalc.files.values.quantities import Draft, WaterDensity
from loadcalc.model.errors import InputError
from loadcalc.model.results.result import Hydrostatics
from loadcalc.model.ship.ship import SEA_WATER, Ship


def command(
    ship: ShipArgument,
    draft: Annotated[
        str | None,
        typer.Option("--draft", "--draught", metavar="M", help="Extreme draft for the hydrostatics. Default: summer."),
    ] = None,
    moulded: Annotated[bool, typer.Option("--moulded", help="Take --draft as a moulded draft.")] = False,
    water_density: Annotated[
        str, typer.Option("--water-density", metavar="T/M3", help="Density of the water she floats in.")
    ] = str(SEA_WATER),
    report_format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """A ship's particulars, capacities, hydrostatics at a draft, and drawings.

    \b
    Example:
      loadcalc ship show spar-scorpio --draft 9.5
    """
    from loadcalc.reports.ship.show import ship_document

    asked = number(draft, Draft, "--draft")
    density = number(water_density, WaterDensity, "--water-density") or SEA_WATER
    loaded = load_ship(ship)
    if asked is None:
        hydrostatics = _at_summer_draft(loaded, density)
    else:
        hydrostatics = _at_draft(loaded, asked - (0.0 if moulded else loaded.particulars.keel_thickness), density)
    shaded = choose_format(report_format, output) in GRAPHIC_FORMATS
    deliver(ship_document(loaded, hydrostatics, density, shaded=shaded), report_format, output)


def _at_summer_draft(ship: Ship, density: float) -> Hydrostatics | None:
    """The hydrostatics at the summer draft, if the ship's data reach it. It is no error if they do not."""
    try:
        return _at_draft(ship, ship.particulars.summer_draft, density) if ship.particulars.summer_draft else None
    except InputError:
        return None


def _at_draft(ship: Ship, draft: float, density: float) -> Hydrostatics:
    from loadcalc.stages.form import form_of

    if hydrostatics := form_of(ship).at_draft(draft, density):
        return hydrostatics
    remedy = "give a draft within her hull"
    if ship.hydrostatics:
        drafts = ship.hydrostatics.tables[0].columns["displacement"].xs
        remedy = f"her table runs from {drafts[0]:g} to {drafts[-1]:g} m"
        if drafts[0] <= draft <= drafts[-1]:
            remedy = "her table needs displacement, lcb, lcf, km, tpc and mtc there, on an even keel"
    raise InputError(f"no hydrostatics at a moulded draft of {draft:.3f} m; {remedy}")
