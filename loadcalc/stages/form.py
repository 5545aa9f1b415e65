"""Chooses the source of a ship's hydrostatics and cross curves: her tables or her hull."""

from collections.abc import Sequence

from loadcalc.model.errors import InputError, Problem
from loadcalc.model.form import Flotation, Form
from loadcalc.model.results.result import Hydrostatics, Item, Righting, Totals
from loadcalc.model.ship.booklet import HydrostaticTables
from loadcalc.model.ship.ship import Ship
from loadcalc.stages import cross_curves, hydrostatics
from loadcalc.stages.shifting import with_tabled_shifts


def form_of(ship: Ship) -> Form:
    """Choose between the ship's tables and her hull. No other place makes this choice; approved tables come first."""
    if ship.hydrostatics:
        return BookletForm(ship, ship.hydrostatics)
    if ship.hull is None:
        raise InputError(Problem("a calculation needs the ship's hydrostatics or her hull; add one", ship.file))
    from loadcalc.stages.hull_form import HullForm  # brings in numpy

    return HullForm(ship, ship.hull)


class BookletForm:
    """A form known by its hydrostatic tables and cross curves."""

    def __init__(self, ship: Ship, tables: HydrostaticTables) -> None:
        self._ship, self.tables = ship, tables

    def at_draft(self, draft: float, water_density: float) -> Hydrostatics | None:
        return hydrostatics.on_even_keel(self.tables, draft, water_density, self._ship.particulars.lbp)

    def settle(self, totals: Totals, water_density: float, items: Sequence[Item] = ()) -> Flotation:
        return hydrostatics.settle(self.tables, totals, water_density, self._ship.particulars)

    def righting(self, flotation: Flotation, totals: Totals, items: Sequence[Item]) -> Righting:
        return with_tabled_shifts(cross_curves.righting(self._ship, flotation, totals), self._ship, items, totals)
