"""What the stages may ask of a ship's form, whether tables or a mesh answer."""

from collections.abc import Sequence
from typing import Protocol

from msgspec import Struct

from loadcalc.model.results.result import Hydrostatics, Item, Righting, Totals


class Flotation(Struct, frozen=True):
    """The upright floating position. The waterline is `rise` below `hydrostatics.draft_lcf_m` at the LCF."""

    hydrostatics: Hydrostatics
    trim: float
    water_density: float
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    doubt: str | None = None  # why these figures cannot be relied on; the result is then incomplete
    rise: float = 0.0  # m: how much higher she floats than an even-keel table says, because of her trim
    is_past_the_tables: bool = False  # her tables for several trims end at an even keel, and that one is used

    @property
    def table_trim(self) -> float:
        """The trim at which tables for several trims are entered."""
        return 0.0 if self.is_past_the_tables else self.trim

    def draft_at(self, x: float, lbp: float) -> float:
        """The moulded draft at `x` metres forward of the AP."""
        return self.hydrostatics.draft_lcf_m - self.rise + self.trim * (self.hydrostatics.lcf_m - x) / lbp


class Form(Protocol):
    def at_draft(self, draft: float, water_density: float) -> Hydrostatics | None:
        """The even-keel hydrostatics at a moulded draft; None where they are not known."""

    def settle(self, totals: Totals, water_density: float, items: Sequence[Item] = ()) -> Flotation:
        """Draft and trim for this mass and centre. Raises InputError where there is no answer."""

    def righting(self, flotation: Flotation, totals: Totals, items: Sequence[Item]) -> Righting:
        """The GZ curve, corrected for free surface."""
