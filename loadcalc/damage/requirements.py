"""The form in which a damage rule states its damages and its criteria, and the figures that the rules share."""

from collections.abc import Callable, Sequence
from math import inf
from typing import Literal

from msgspec import Struct

from loadcalc.model.ship.ship import SEA_WATER, Ship

# Where a damage does not fall. A machinery space that is spared has its bulkheads spared too.
Spared = Literal["nothing", "machinery bulkheads", "machinery", "bulkheads", "bulkheads and machinery"]
_NEARLY = 0.97  # of a length: an LBP this near to it may belong to a load line length that is over it


class Damage(Struct, frozen=True, kw_only=True):
    """The greatest extent of one kind of damage, m. Every lesser extent counts too.

    Attributes:
        kind: Side damage has no limit in height. Raking opens only the outer shell.
        length: Along the ship.
        depth: Inboard from the shell at the summer waterline, or up from the baseline.
        width: Across the bottom.
        aft: It lies forward of this x.
        fore: It lies aft of this x.
        spared: Where it does not fall.
        spacing: Bulkheads that are closer together than this are not spared.
    """

    kind: Literal["side", "bottom", "raking"]
    length: float
    depth: float
    width: float = inf
    aft: float = -inf
    fore: float = inf
    spared: Spared = "nothing"
    spacing: float = 0.0


class Size:
    """A ship's dimensions as the damage rules use them. `notes` gathers what was assumed."""

    def __init__(self, ship: Ship) -> None:
        particulars, geometry = ship.particulars, ship.hull or ship.recovered_hull
        assert geometry
        self.ship, self._body = ship, geometry.body
        self.length = particulars.load_line_length or particulars.lbp
        self.breadth = particulars.breadth or float(self._body.solid.high[1] - self._body.solid.low[1])
        self.damage_length: float = min(self.length ** (2 / 3) / 3, 14.5)
        self.notes: list[str] = []

    def is_over(self, length: float, *, or_at: bool = False) -> bool:
        """Whether L is over a length at which a rule grows stricter, m."""
        if self.length > length or (or_at and self.length == length):
            return True
        if self.ship.particulars.load_line_length or self.length < _NEARLY * length:
            return False
        self.notes.append(
            f"Her LBP is within 3 % of {length:g} m, so she is damaged as a longer ship; give her load_line_length."
        )
        return True

    def standard(self, choices: Sequence[str]) -> str:
        """Her `damage_standard`, or else the first of the rule's choices, which is the most severe."""
        given = self.ship.subdivision.standard
        if given is not None and given in choices:
            return given
        self.notes.append(
            f"She is damaged as type {choices[0]}, the most severe; `damage_standard` may be {', '.join(choices)}."
        )
        return choices[0]

    def deadweight(self) -> float:
        """At the summer draft, t. Without that draft, it is the most that her whole hull could float."""
        draft, body = self.ship.particulars.summer_draft, self._body
        loaded = body.hydrostatics(draft, 0.0, SEA_WATER).displacement if draft else SEA_WATER * body.solid.volume
        return float(loaded) - (self.ship.lightship_mass or 0.0)

    def from_bow(self, share: float) -> float:
        """The x that lies this share of L aft of the forward perpendicular, m."""
        return self.ship.particulars.lbp - share * self.length

    def side(self, spared: Spared) -> Damage:
        """Side damage, which is the same in all the rules (MARPOL I/28.2.1)."""
        length = self.damage_length
        return Damage(kind="side", length=length, depth=min(self.breadth / 5, 11.5), spared=spared, spacing=length)

    def bottom(self, spared: Spared, *, highest: float = 6.0, longest_aft: float = 5.0) -> list[Damage]:
        """Bottom damage within 0.3 L of the bow, and elsewhere (MARPOL I/28.2.2). The limits are in m."""
        length, depth = self.damage_length, min(self.breadth / 15, highest)
        extents = (length, 10.0, self.from_bow(0.3)), (min(length, longest_aft), 5.0, -inf)
        return [
            Damage(
                kind="bottom", length=along, depth=depth, width=min(self.breadth / 6, widest), aft=aft,
                spared=spared, spacing=length,
            )
            for along, widest, aft in extents
        ]  # fmt: skip


class Requirements(Struct, frozen=True, kw_only=True):
    """One damage rule.

    Attributes:
        name: The rule's name.
        damages: Gives the damages that a ship of this size must survive.
        clauses: Where the criteria are from: for the openings, the heel, and the residual stability.
        heel: The greatest heel at rest, degrees.
        heel_if_dry: The same if all the deck edge is dry.
        stores: The permeability of stores.
        gm_clause: The clause that asks for a positive GM at the end, if the rule has one.
    """

    name: str
    damages: Callable[[Size], Sequence[Damage]]
    clauses: tuple[str, str, str]
    heel: float = 25.0
    heel_if_dry: float = 30.0
    stores: float = 0.60
    gm_clause: str = ""
