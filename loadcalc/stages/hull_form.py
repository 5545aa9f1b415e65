"""Draft, trim and the GZ curve from the hull itself."""

from collections.abc import Sequence
from math import cos, radians, sin
from pathlib import PurePath

import numpy as np

from loadcalc.hull.body import Body
from loadcalc.hull.loading import Loading
from loadcalc.hull.sweep import Sweep, widest_sweep
from loadcalc.hull.tank import Liquid
from loadcalc.model.curve import ROUNDING
from loadcalc.model.errors import InputError
from loadcalc.model.form import Flotation
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Hydrostatics, Item, Righting, Totals
from loadcalc.model.ship.angles import angle_at, beyond_the_table
from loadcalc.model.ship.geometry import Geometry
from loadcalc.model.ship.ship import Ship
from loadcalc.stages.shifting import SIDE_TOLERANCE, free_liquids, has_lesser_levers, shifting_share

_LAST_READABLE_HEEL = 60  # degrees: toward 90, the water runs along the centreplane and gives no draft


class HullForm:
    """A form known by its mesh."""

    def __init__(self, ship: Ship, geometry: Geometry) -> None:
        self._ship, self._geometry = ship, geometry
        self._body: Body = geometry.body
        self._openings = np.array([each.point for each in geometry.openings])
        self._deck = np.array(geometry.deck_line) if geometry.deck_line else self._body.deck_points

    def at_draft(self, draft: float, water_density: float) -> Hydrostatics | None:
        try:
            return self._hydrostatics(draft, 0.0, water_density)
        except InputError:
            return None

    def settle(self, totals: Totals, water_density: float, items: Sequence[Item] = ()) -> Flotation:
        """Held upright, with B under G. Given `items`, liquid in shaped tanks runs with the trim."""
        found = self._loading(totals, water_density, items).heeled(np.zeros(1))[0]
        up, level = found.axes[0, 2], float(found.level[0])
        draft, trim = self._body.draft_and_trim(up, level)
        name = PurePath(self._geometry.file).name
        notes = [f"Floated the hull in {name} until its buoyancy equals the weight and lies under G."]
        if self._geometry.repairs:
            notes.append(f"To make a solid of {name}: {'; '.join(self._geometry.repairs)}.")
        water = level + up @ self._body.solid.middle
        drowned = [each.name for each in self._geometry.openings if up @ each.point <= water]
        is_awash = (self._deck @ up < water).any()
        return Flotation(
            self._hydrostatics(draft, trim, water_density),
            trim,
            water_density,
            tuple(notes),
            ("Part of the deck is under water with the ship upright.",) if is_awash else (),
            f"with the ship upright, water enters at: {', '.join(dict.fromkeys(drowned))}" if drowned else None,
        )

    def righting(self, flotation: Flotation, totals: Totals, items: Sequence[Item]) -> Righting:
        """The curve toward the list, and the other side's too where that is anywhere worse."""
        loading = self._loading(totals, flotation.water_density, items)
        sweep = widest_sweep(loading)
        shifting = _shifting(self._ship, items)
        # Free surface with no shape to shift in counts as a rise of G.
        rise = (totals.fsm_tm - sum(item.fsm_tm for item in shifting)) / totals.displacement_t
        lbp = self._ship.particulars.lbp
        waterline = flotation.draft_at(lbp / 2, lbp), flotation.trim
        curve, other = _list_side_first(*(self._curve(sweep, side, totals, rise, waterline) for side in (1, -1)))
        return Righting(
            curve,
            other if _is_anywhere_worse(other, curve) else None,
            beyond_the_table("flooding", self._ship.flooding_angle, *waterline),
            waterlines=self._waterlines(sweep),
            notes=tuple(self._notes(sweep, curve, shifting)),
        )

    def _hydrostatics(self, draft: float, trim: float, water_density: float) -> Hydrostatics:
        found, lbp = self._body.hydrostatics(draft, trim, water_density), self._body.lbp
        return Hydrostatics(
            displacement_t=found.displacement,
            draft_lcf_m=draft + trim * (lbp / 2 - found.lcf) / lbp,
            lcb_m=found.lcb,
            lcf_m=found.lcf,
            km_m=found.km,
            tpc_t_cm=found.tpc,
            mtc_tm_cm=found.mtc,
            kb_m=found.kb,
            cb=found.cb if draft > 0 else None,
            cw=found.cw,
            lwl_m=found.lwl,
        )

    def _loading(self, totals: Totals, water_density: float, items: Sequence[Item]) -> Loading:
        liquids = list(shifting_liquids(self._ship, items).values())
        gravity = (totals.lcg_m, totals.tcg_m, totals.vcg_m)
        return self._body.loaded(totals.displacement_t, gravity, water_density, liquids)

    def _curve(self, sweep: Sweep, side: int, totals: Totals, rise: float, waterline: tuple[float, float]) -> GzCurve:
        kg, tcg = totals.kg_corrected_m, side * totals.tcg_m
        heels = [side * heel + 0.0 for heel in sweep.heels[::side]]
        kn = [
            side * lever + (kg - rise) * sin(radians(heel)) + tcg * cos(radians(heel))
            for heel, lever in zip(heels, sweep.levers[::side], strict=True)
        ]
        flooding = [angle_at(self._ship.flooding_angle, *waterline)]
        if len(self._openings):
            flooding.append((sweep.immersion(self._openings, side) or (heels[-1],))[0])
        dipping = sweep.immersion(self._deck, side)
        deck_edge = [angle_at(self._ship.deck_edge_angle, *waterline), dipping[0] if dipping else None]
        return GzCurve(
            heels, kn, kg, tcg, side=side, flooding=_least(flooding), deck_edge=_least(deck_edge), has_fine_heels=True
        )

    def _notes(self, sweep: Sweep, curve: GzCurve, shifting: Sequence[Item]) -> list[str]:
        notes = []
        if shifting:
            notes.append(
                f"The liquid really shifts at each heel and trim in {', '.join(item.id for item in shifting)}; "
                "KN includes the difference from their free surface moments."
            )
        if curve.end < 90:
            notes.append(f"The GZ curve stops at {curve.end:g} degrees: further over, she goes down by one end.")
        if len(self._openings):
            first = sweep.immersion(self._openings, curve.side)
            way = "starboard" if curve.side > 0 else "port"
            notes.append(
                f"The first opening to dip is {self._geometry.openings[first[1]].name}, at {first[0]:.1f} degrees "
                f"to {way}."
                if first
                else f"No opening dips up to {curve.end:g} degrees to {way}, which stands as the flooding angle."
            )
        return notes

    def _waterlines(self, sweep: Sweep) -> tuple[tuple[float, float, float], ...]:
        rows = np.abs(sweep.heels) <= _LAST_READABLE_HEEL
        drafts, trims = self._body.drafts_and_trims(sweep.ups[rows], sweep.levels[rows])
        return tuple(zip(np.array(sweep.heels)[rows].tolist(), drafts, trims, strict=True))


def _shifting(ship: Ship, items: Sequence[Item]) -> list[Item]:
    return [item for item in free_liquids(ship, items) if ship.tanks[item.id].shape]


def shifting_liquids(ship: Ship, items: Sequence[Item]) -> dict[str, Liquid]:
    """The liquids that find their level in their tanks' shapes, by tank id."""
    liquids = {}
    for item in _shifting(ship, items):
        tank, share = ship.tanks[item.id], shifting_share(ship, item)
        mass = tank.capacity * share * (item.density_t_m3 or 0.0)
        liquids[item.id] = Liquid(tank.shape, tank.shape.capacity * share, mass)
    return liquids


def _least(angles: Sequence[float | None]) -> float | None:
    return min((angle for angle in angles if angle is not None), default=None)


def _floods_sooner(one: GzCurve, other: GzCurve) -> bool:
    return one.flooding is not None and other.flooding is not None and one.flooding < other.flooding - SIDE_TOLERANCE


def _list_side_first(starboard: GzCurve, port: GzCurve) -> tuple[GzCurve, GzCurve]:
    """With no list, the side that floods sooner comes first."""
    upright = starboard.gz(0.0)
    is_port = upright > 0 if abs(upright) > ROUNDING else _floods_sooner(port, starboard)
    return (port, starboard) if is_port else (starboard, port)


def _is_anywhere_worse(other: GzCurve, curve: GzCurve) -> bool:
    if _floods_sooner(other, curve) or (other.deck_edge or 90) < (curve.deck_edge or 90) - 100 * SIDE_TOLERANCE:
        return True
    return has_lesser_levers(other, curve)
