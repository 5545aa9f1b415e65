"""The kinds of table that can be imported: what each needs, and where a ship keeps it."""

from collections.abc import Iterable

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.tables.layouts import booklet, containers, rules, strength
from loadcalc.files.tables.table import Column, Key, Layout

SERIES = "series"  # stands for any column that is headed by a number
LISTS = ("tanks", "holds")
LIMIT_PLACES = ("sea", "harbour")


class Kind(Struct, frozen=True):
    title: str
    layout: Layout  # with the further columns that an import reads, and turns into the usual ones
    needs: tuple[tuple[str, ...], ...]  # one column of each group
    ship_key: tuple[str, ...]  # empty if ship.yaml does not name it
    file_stem: str

    def lacks(self, keys: Iterable[Key | None]) -> tuple[str, ...]:
        """The first choice of columns of which these have none."""
        present = {SERIES if isinstance(key, float) else key for key in keys}
        return next((choice for choice in self.needs if present.isdisjoint(choice)), ())


def _kind(name: str, title: str, layout: Layout, needs: str, *extra: Column, key: str = "", stem: str = "") -> Kind:
    """`needs` has spaces between its groups, and bars within one."""
    own = {column.name for column in layout.columns}
    columns = (*layout.columns, *(column for column in extra if column.name not in own))
    # A frame may stand for a position, and a name for an id.
    columns = tuple(replace(each, required=False) if each.quantity in ("x", "text") else each for each in columns)
    ship_key = () if key == "-" else tuple((key or name.replace("-", "_")).split("."))
    groups = tuple(tuple(group.split("|")) for group in needs.split())
    return Kind(title, Layout(name, columns, layout.series), groups, ship_key, stem or name)


_END_FRAMES = (Column("aft_frame", "number", "Frame of the aft end"), Column("fore_frame", "number", "And the fore"))
_LIMITS = "|".join(each.name for each in strength.STRENGTH_LIMITS.columns[2:])
_WHOSE = (Column("id", "text", "The tank"), Column("name", "text", "Its name"))
_CONTENTS = Column("contents_mass", "mass", "Mass of the liquid, t", low=0)
_GRAIN = Column("grain_moment", "inertia", "Volumetric heeling moment, m4", low=0)
_BY_VOLUME = Column("volume", "volume", "Displaced volume, m3", low=0, high=1e6)

# Of two kinds that suit a table equally, the earlier is taken.
KINDS = {
    kind.layout.kind: kind
    for kind in (
        _kind("frames", "frames", booklet.FRAMES, "frame|from x|to x|spacing"),
        _kind("hydrostatics", "hydrostatics", booklet.HYDROSTATICS, "draft displacement|volume"),
        _kind(
            "cross-curves",
            "cross curves",
            booklet.CROSS_CURVES,
            "draft|displacement|volume series|kn series|heel",
            _BY_VOLUME,
        ),
        _kind("tanks", "list of tanks", booklet.TANKS, "id|name capacity|aft|aft_frame", *_END_FRAMES),
        _kind("holds", "list of holds", booklet.HOLDS, "id|name capacity|aft|aft_frame", *_END_FRAMES),
        _kind(
            "soundings",
            "sounding tables",
            booklet.SOUNDINGS,
            "sounding|ullage volume|series",
            *_WHOSE,
            _CONTENTS,
            _GRAIN,
            key="-",
        ),
        _kind("bonjean", "Bonjean areas", booklet.BONJEAN, "draft series"),
        _kind("flooding-angle", "flooding angles", booklet.ANGLES, "draft angle"),
        _kind("deck-edge-angle", "deck-edge angles", booklet.ANGLES, "draft angle"),
        _kind("windage", "windage", rules.WINDAGE, "draft area z"),
        _kind("limit-curve", "limits of KG or GM", rules.LIMIT_CURVE, "draft|displacement max_kg|min_gm"),
        _kind(
            "strength-limits",
            "limits of shear and bending",
            strength.STRENGTH_LIMITS,
            f"x|frame {_LIMITS}",
            stem="strength",
        ),
        _kind(
            "lightship-distribution",
            "lightship distribution",
            strength.DISTRIBUTION,
            "aft|aft_frame fore|fore_frame mass",
            *_END_FRAMES,
            key="lightship.distribution",
            stem="lightship",
        ),
    )
}
# All that an import may put in a ship's folder. Slots come from a STAF profile, and are not looked for in a booklet.
SAVED_KINDS = KINDS | {"slots": _kind("slots", "container slots", containers.SLOTS, "bay row")}
