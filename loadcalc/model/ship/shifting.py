"""A tank's actual moments of fluid transfer (IS Code B 3.1.2)."""

from msgspec import Struct

from loadcalc.model.curve import blend, bracket


class ShiftingMoments(Struct, frozen=True):
    """Volume times the level distance that its centre moves to the low side, m4: a row a volume, a value a heel."""

    volumes: tuple[float, ...]
    heels: tuple[float, ...]  # rising, from port to starboard, without 0
    rows: tuple[tuple[float, ...], ...]

    def at(self, volume: float) -> list[float] | None:
        """None beyond the table's volumes."""
        between = bracket(self.volumes, volume)
        if between is None:
            return None
        lower, upper, share = between
        return [blend(one, other, share) for one, other in zip(self.rows[lower], self.rows[upper], strict=True)]
