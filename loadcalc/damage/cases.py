"""The cases of a damage rule: those that her booklet names, or else all that her geometry allows."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct

from loadcalc.damage.bulkheads import barred_sets
from loadcalc.damage.compartments import Floodable, geometry_of, numbers_of
from loadcalc.damage.reach import Reach
from loadcalc.damage.requirements import Damage, Requirements, Size
from loadcalc.hull.body import Body
from loadcalc.model.ship.ship import Ship
from loadcalc.model.size_limits import DAMAGE_CASES
from loadcalc.model.wording import figure

_MOST_UNSHAPED = 0.01  # of the hull's volume
_LEAST_LENGTH = 0.9  # of the LBP: no true load line length is shorter
_KINDS = ("side", "bottom", "raking")


class Cases(Struct, frozen=True):
    """The numbers of the compartments that each case opens, by name. `gaps` says why cases may be missing."""

    opened: dict[str, tuple[int, ...]]
    gaps: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def cases_of(ship: Ship, compartments: tuple[Floodable, ...], rule: Requirements) -> Cases:
    if named := ship.subdivision.cases:
        note = "The cases are those of her `damage_cases`. No others were generated."
        return Cases({name: numbers_of(ids, ship, compartments) for name, ids in named.items()}, notes=(note,))
    size, body, draft = Size(ship), geometry_of(ship).body, ship.particulars.summer_draft
    damages = tuple(rule.damages(size))
    found = _generated(body, compartments, damages, draft)
    DAMAGE_CASES.check(len(found), ship.file)
    gaps = [] if draft else ["she has no summer_draft, from which side damage is measured; add it to her particulars"]
    if size.length < _LEAST_LENGTH * body.lbp:
        gaps.append(f"her load_line_length of {size.length:g} m is far under her lbp, so the damage may be too small")
    left = body.solid.volume - sum(each.buoyant.volume for each in compartments if each.buoyant)
    if left > _MOST_UNSHAPED * body.solid.volume:
        gaps.append(
            f"{100 * left / body.solid.volume:.1f} % of her hull ({figure(left, 0)} m3) is in no tank, hold or space "
            "that has a shape; list the rest under `spaces`"
        )
    return Cases(_named(found, ship, compartments), tuple(gaps), (_extents_note(damages), *size.notes))


@lru_cache(maxsize=8)
def _generated(
    body: Body, compartments: tuple[Floodable, ...], damages: tuple[Damage, ...], draft: float | None
) -> dict[frozenset[int], str]:
    """Each set of compartments, and the first kind of damage that opens it."""
    reaches: dict[int, Reach] = {}
    found: dict[frozenset[int], str] = {}
    for damage in sorted(damages, key=lambda each: _KINDS.index(each.kind)):
        for side in (1, -1) if damage.kind == "side" else (0,):
            if side not in reaches:
                reaches[side] = Reach(body.solid, [each.solid for each in compartments], side, draft, damages)
            barred = set(barred_sets(damage, compartments, reaches[side].extents(damage), body.lbp))
            for opened in reaches[side].sets(damage):
                if not any(each <= opened for each in barred):
                    found.setdefault(opened, damage.kind)
    return found


def _named(
    found: dict[frozenset[int], str], ship: Ship, compartments: Sequence[Floodable]
) -> dict[str, tuple[int, ...]]:
    """Names such as "Side S 130 to 162 m", in the booklet's axes. Cases that would share a name are numbered."""
    rows = []
    for opened, kind in found.items():
        shapes = [compartments[number].shape for number in opened]
        aft, fore = min(shape.low[0] for shape in shapes), max(shape.high[0] for shape in shapes)
        sides = {shape.centre[1] > 0 for shape in shapes if abs(shape.centre[1]) > 0.1 * (shape.high[1] - shape.low[1])}
        side = "" if len(sides) != 1 else " S" if sides.pop() else " P"
        rows.append((_KINDS.index(kind), round(aft), round(fore), side, len(opened), tuple(sorted(opened))))
    named, seen = {}, Counter[str]()
    for kind_number, aft, fore, side, _, numbers in sorted(rows):
        first, last = (figure(ship.axes.booklet_x(x), 0) for x in (aft, fore))
        name = f"{_KINDS[kind_number].capitalize()}{side} {first} to {last} m"
        seen[name] += 1
        named[f"{name} ({seen[name]})" if seen[name] > 1 else name] = numbers
    return named


def _extents_note(damages: Sequence[Damage]) -> str:
    def words(damage: Damage) -> str:
        if damage.kind == "side":
            return f"side {damage.length:.2f} m long and {damage.depth:.2f} m deep"
        height = f" and {damage.depth:.2f} m high" if damage.kind == "bottom" else ""
        return f"{damage.kind} {damage.length:.2f} m long, {damage.width:.2f} m wide{height}"

    spared = {
        "nothing": "",
        "machinery bulkheads": " The bulkheads of a machinery space aft are spared.",
        "machinery": " The machinery space is spared.",
        "bulkheads": " Transverse bulkheads are spared.",
        "bulkheads and machinery": " Transverse bulkheads and the machinery space are spared.",
    }[damages[0].spared]
    return f"Cases are generated for damage up to: {'; '.join(dict.fromkeys(map(words, damages)))}.{spared}"
