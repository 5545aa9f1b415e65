"""The columns of the tables that only the rules read."""

from loadcalc.files.tables.layouts.booklet import DISPLACEMENT, DRAFT, TRIM
from loadcalc.files.tables.table import Column, Layout

WINDAGE = Layout(
    "windage",
    (
        Column("draft", "length", "Draft amidships, m", required=True, low=-5, high=40),
        Column("area", "area", "Side area above water, m2", required=True, low=0, high=1e5),
        Column("z", "length", "Height of its centre above the baseline, m", required=True, low=0, high=150),
        Column("underwater_z", "length", "Centre of the side under water, m; default half the draft", low=-5, high=40),
    ),
)

LIMIT_CURVE = Layout(
    "limit-curve",
    (
        DRAFT,
        DISPLACEMENT,
        TRIM,
        Column("max_kg", "length", "Greatest KG, corrected for free surface, m", low=0, high=500),
        Column("min_gm", "length", "Least GM, corrected for free surface, m", low=0, high=500),
    ),
)

GRAIN_MOMENTS = Layout(
    "grain-moments",
    (
        Column("hold", "text", "The hold's id", required=True),
        Column("volume", "volume", "Volume of grain, m3", required=True, low=0, high=1e6),
        Column("moment", "inertia", "Volumetric heeling moment, m4", required=True, low=0),
    ),
)

PERMISSIBLE_GRAIN_MOMENTS = Layout(
    "permissible-grain-moments",
    (
        Column("displacement", "mass", "Displacement in sea water, t", required=True, low=0, high=1e6),
        Column("kg", "length", "KG, corrected for free surface, m", required=True, low=0, high=500),
        Column("moment", "moment", "Greatest permissible heeling moment, t.m", required=True, low=0),
    ),
)
