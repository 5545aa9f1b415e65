"""The heel at which an opening or the deck edge dips, as a booklet gives it."""

from msgspec import Struct

from loadcalc.model.curve import Curve, blend, bracket


class AngleTable(Struct, frozen=True):
    """Degrees by moulded draft amidships, one curve a trim by the stern. A lone curve holds at every trim."""

    trims: tuple[float, ...]
    curves: tuple[Curve, ...]

    def at(self, draft: float, trim: float = 0.0) -> float | None:
        """None beyond the table's drafts or trims.

        >>> AngleTable((0.0, 2.0), (Curve((4, 6), (50, 40)), Curve((4, 6), (44, 34)))).at(draft=5, trim=0.5)
        43.5
        """
        between = bracket(self.trims, trim) if len(self.trims) > 1 else (0, 0, 0.0)
        if between is None:
            return None
        first, second = self.curves[between[0]].at(draft), self.curves[between[1]].at(draft)
        return None if first is None or second is None else blend(first, second, between[2])


def angle_at(angles: float | AngleTable | None, draft: float, trim: float) -> float | None:
    return angles.at(draft, trim) if isinstance(angles, AngleTable) else angles


def beyond_the_table(kind: str, angles: float | AngleTable | None, draft: float, trim: float) -> str | None:
    """A message if the angles are a table that does not cover this draft and trim; otherwise None."""
    if not isinstance(angles, AngleTable) or angles.at(draft, trim) is not None:
        return None
    trimmed = f" with {abs(trim):.2f} m of trim by the {'stern' if trim > 0 else 'head'}" if angles.trims[1:] else ""
    return f"the table of {kind} angles does not reach a draft of {draft:.2f} m{trimmed}"
