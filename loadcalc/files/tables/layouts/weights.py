"""The columns of a list of weights, such as an agent's cargo list."""

from loadcalc.files.tables.table import Column, Layout

WEIGHTS = Layout(
    "weights",
    (
        Column("name", "text", "Its name in reports"),
        Column("hold", "text", "The id of the hold that it lies in; blank on deck"),
        Column("port", "text", "Its port of discharge"),
        Column("mass", "mass", "Mass of the whole row, t", low=-1e7, high=1e7),
        Column("count", "number", "Number of units, with unit_mass", low=0, high=1_000_000),
        Column("unit_mass", "mass", "Mass of one unit, t", low=-1e7, high=1e7),
        Column("lcg", "x", "Lengthwise centre", required=True, low=-1000, high=1000),
        Column("vcg", "length", "Height of the centre above the baseline, m", required=True, low=-1000, high=1000),
        Column("tcg", "y", "Transverse centre; default 0", low=-1000, high=1000),
        Column("aft", "x", "Position of its aft end", low=-1000, high=1000),
        Column("fore", "x", "Position of its forward end", low=-1000, high=1000),
        Column("volume", "volume", "The room that the whole row takes in its hold, m3", low=0, high=1e7),
        Column("teu", "number", "With count, the TEU of one unit (up to 3); otherwise the total", low=0, high=1e6),
        Column("fsm", "moment", "Free surface moment, t.m", low=0, high=1e9),
        Column("group", "text", "Default cargo with a hold, a port or teu, otherwise other"),
        Column("suspended", "text", "yes if it hangs on the ship's own hook"),
    ),
)
