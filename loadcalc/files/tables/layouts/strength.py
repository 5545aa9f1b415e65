"""The columns of the tables that a loading manual prints."""

from msgspec.structs import replace

from loadcalc.files.tables.layouts.booklet import AFT, DRAFT, FORE
from loadcalc.files.tables.table import Column, Layout

_ENDS = (replace(AFT, required=True), replace(FORE, required=True))
_PLACES = {"sea": "at sea", "harbour": "in harbour"}

DISTRIBUTION = Layout(
    "lightship-distribution",
    (
        *_ENDS,
        Column("mass", "mass", "Mass between them, t", required=True, low=0, high=1e6),
        Column("lcg", "x", "Its centre; default midway", low=-600, high=600),
        Column("name", "text", "What it is; for the reader only"),
    ),
)

# Manuals print sagging moments and negative shear with their signs, so signs are allowed and dropped.
STRENGTH_LIMITS = Layout(
    "strength-limits",
    (
        Column("x", "x", "Position of the read-out frame", required=True, low=-600, high=600),
        Column("frame", "text", "Its number or name"),
        *(
            column
            for at, where in _PLACES.items()
            for column in (
                Column(f"shear_{at}", "mass", f"Permissible shear force {where}, t", low=-1e6, high=1e6),
                *(
                    Column(f"shear_{at}_{sign}", "mass", f"The same for {sign} shear only, t", low=-1e6, high=1e6)
                    for sign in ("positive", "negative")
                ),
                Column(f"hog_{at}", "moment", f"Permissible hogging moment {where}, t.m", low=-1e8, high=1e8),
                Column(f"sag_{at}", "moment", f"Permissible sagging moment {where}, t.m", low=-1e8, high=1e8),
                Column(f"torsion_{at}", "moment", f"Permissible torsional moment {where}, t.m", low=-1e8, high=1e8),
            )
        ),
    ),
)

SHEAR_CORRECTIONS = Layout(
    "shear-corrections",
    (
        *_ENDS,
        Column("factor", "number", "Share of the hold's net load taken off each end", True, low=0, high=0.5),
    ),
)

HOLD_MASS_CURVES = Layout(
    "hold-mass-curves",
    (
        Column("hold", "text", "A hold's id, or those of adjacent holds joined by +", required=True),
        Column("tanks", "text", "The double-bottom tanks whose contents count, joined by +"),
        replace(DRAFT, description="Moulded draft at the middle of the hold or holds, m", required=True),
        *(
            Column(f"{bound}_{at}", "mass", f"{word} mass {where}, t", low=0, high=1e6)
            for at, where in _PLACES.items()
            for bound, word in (("max", "Greatest"), ("min", "Least"))
        ),
    ),
)
