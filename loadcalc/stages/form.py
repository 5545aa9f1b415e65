"""Chooses the source of a ship's hydrostatics and cross curves: her tables or her hull."""

from collections.abc import Sequence

from msgspec.structs import replace

from loadcalc.model.errors import InputError, Problem
from loadcalc.model.form import Flotation, Form
from loadcalc.model.results.result import Hydrostatics, Item, Righting, Totals
from loadcalc.model.ship.booklet import HydrostaticTables
from loadcalc.model.ship.geometry import Geometry
from loadcalc.model.ship.ship import Ship
from loadcalc.stages import cross_curves, hydrostatics
from loadcalc.stages.shifting import with_tabled_shifts


def form_of(ship: Ship) -> Form:
    """Choose between the ship's tables and her hull. No other place makes this choice; approved tables come first."""
    if ship.hydrostatics and ship.recovered_hull and len(ship.hydrostatics.tables) == 1:
        return RecoveredForm(ship, ship.hydrostatics, ship.recovered_hull)
    if ship.hydrostatics:
        return BookletForm(ship, ship.hydrostatics)
    if ship.hull is None and ship.deadweight_scale:
        raise InputError(Problem("her table gives only deadweight; add her lightship's mass for this", ship.file))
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


class RecoveredForm(BookletForm):
    """Even-keel tables, which govern, and a recovered hull that corrects them for a large trim."""

    def __init__(self, ship: Ship, tables: HydrostaticTables, hull: Geometry) -> None:
        super().__init__(ship, tables)
        self._body = hull.body

    def settle(self, totals: Totals, water_density: float, items: Sequence[Item] = ()) -> Flotation:
        from loadcalc.stages.trim_corrections import correction_share, with_corrected_flotation

        tabled = super().settle(totals, water_density, items)
        return with_corrected_flotation(tabled, self._body, totals.lcg_m, correction_share(self._ship, tabled))

    def righting(self, flotation: Flotation, totals: Totals, items: Sequence[Item]) -> Righting:
        from loadcalc.stages.trim_corrections import correction_share, with_corrected_levers

        curves, share = self._ship.cross_curves, correction_share(self._ship, flotation)
        if curves is None or len(curves.tables) > 1 or not share:
            return super().righting(flotation, totals, items)
        # Residuary levers are added to KM, which must be the table's or the correction would count twice.
        tabled = replace(flotation, hydrostatics=super().settle(totals, flotation.water_density, items).hydrostatics)
        return with_corrected_levers(super().righting(tabled, totals, items), self._body, flotation, share)
