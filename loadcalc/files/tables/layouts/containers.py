"""The columns of a ship's slots, and of a list of containers."""

from loadcalc.files.tables.table import Column, Layout

SLOTS = Layout(
    "slots",
    (
        Column("bay", "number", "Odd for 20 ft boxes, even for longer ones", required=True, low=1, high=999),
        Column("row", "number", "00 on the centreline, odd to starboard, even to port", required=True, low=0, high=99),
        Column("level", "text", "hold or deck", required=True),
        Column("bottom_tier", "number", "The stack's lowest tier", required=True, low=0, high=199),
        Column("top_tier", "number", "Its highest tier", required=True, low=0, high=199),
        Column("lcg", "x", "Lengthwise centre of a box there", required=True, low=-600, high=600),
        Column("tcg", "y", "Its transverse centre", required=True, low=-100, high=100),
        Column("base", "length", "Underside of the lowest box above the baseline, m", required=True, low=0, high=100),
        Column("max_mass", "mass", "Greatest mass of the stack, t", low=0, high=5000),
        Column("max_height", "length", "Greatest height of the stack above its base, m", low=0, high=100),
        Column("plugs", "text", "The tiers that take a live reefer, joined by +"),
        Column("tiers_45", "text", "The tiers that take a 45 ft box, joined by +"),
        Column("gap", "length", "Height of the fitting between two boxes, m; default 0", low=0, high=1),
    ),
)

CONTAINERS = Layout(
    "containers",
    (
        Column("position", "text", "Bay, row and tier, such as 0060182", required=True),
        Column("size_type", "text", "The code of ISO 6346, such as 45G1"),
        Column("mass", "mass", "Gross weight, t", low=0, high=1000),
        Column("id", "text", "The container's number"),
        Column("load_port", "text", "Port of loading"),
        Column("discharge_port", "text", "Port of discharge"),
        Column("temperature", "temperature", "The setting of a live reefer, C", low=-100, high=100),
        Column("over_height", "length", "How far its cargo stands above it, m", low=0, high=20),
    ),
)
