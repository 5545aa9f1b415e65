"""The columns of the tables that a ship's booklet prints."""

from loadcalc.files.tables.layouts.soundings import GAUGING_COLUMNS
from loadcalc.files.tables.table import Column, Layout, Series

DRAFT = Column("draft", "length", "Draft, m", low=-5, high=40)
DISPLACEMENT = Column("displacement", "mass", "Displacement, t", low=0, high=1e6)
TRIM = Column("trim", "trim", "Trim of this row, m, when there is one table a trim", low=-30, high=30)
AFT = Column("aft", "x", "Position of the aft end", low=-600, high=600)
FORE = Column("fore", "x", "Position of the forward end", low=-600, high=600)
_CENTRE = (
    Column("lcg", "x", "Lengthwise centre", low=-600, high=600),
    Column("tcg", "y", "Transverse centre", low=-100, high=100),
    Column("vcg", "length", "Height of the centre above the baseline, m", low=-10, high=150),
)
_INERTIA = Column("inertia", "inertia", "Inertia of the free surface, m4", low=0)
_COMPARTMENT = (
    Column("id", "text", "The short name that conditions use", required=True),
    Column("name", "text", "The name in reports"),
    Column("capacity", "volume", "Net volume when full, m3", low=0, high=1e6),
    *_CENTRE,
    AFT,
    FORE,
    Column("bottom", "length", "Lowest point above the baseline, m", low=-10, high=150),
    Column("top", "length", "Highest point above the baseline, m", low=-10, high=150),
    Column("box", "text", "Its shape, cut by the hull: aft, fore, y1, y2, bottom, top"),
    Column("mesh", "text", "Its shape: an STL or OBJ file"),
    Column("permeability", "number", "The share of a box or mesh that it holds; default 1", low=0.8, high=1),
    Column("breadth", "length", "Greatest breadth, m", low=0, high=200),
    Column("table", "text", "Its sounding table: a file's name, or a table written in place"),
    *GAUGING_COLUMNS,
)

HYDROSTATICS = Layout(
    "hydrostatics",
    (
        DRAFT,
        DISPLACEMENT,
        Column("volume", "volume", "Displaced volume, m3, in place of displacement", low=0, high=1e6),
        Column("deadweight", "mass", "Deadweight, t; it serves where there is no displacement", low=-1e6, high=1e6),
        Column("lcb", "x", "Lengthwise centre of buoyancy", low=-600, high=600),
        Column("lcf", "x", "Centre of flotation", low=-600, high=600),
        Column("km", "length", "Transverse metacentre above the baseline, m", low=0, high=5000),
        Column("kb", "length", "Centre of buoyancy above the baseline, m", low=-5, high=40),
        Column("bm", "length", "Transverse metacentric radius, m; with kb, in place of km", low=0, high=5000),
        Column("tpc", "tpc", "Tonnes per centimetre of immersion", low=0, high=500),
        Column("mtc", "mtc", "Moment to change trim one centimetre, t.m", low=0, high=20000),
        Column("cb", "number", "Block coefficient", low=0, high=1.5),
        Column("cw", "number", "Waterplane coefficient", low=0, high=1.5),
        Column("lwl", "length", "Waterline length, m", low=0, high=600),
        Column("waterplane_area", "area", "Waterplane area, m2; used only by `ship check`", low=0, high=1e5),
        TRIM,
    ),
)

CROSS_CURVES = Layout(
    "cross-curves",
    (
        DRAFT,
        DISPLACEMENT,
        TRIM,
        Column("heel", "angle", "Heel, degrees, in the long form", low=0, high=180),
        Column("kn", "length", "The lever at that heel, m, in the long form", low=-500, high=500),
    ),
    Series("heel", "length"),
)

TANKS = Layout(
    "tanks",
    (
        *_COMPARTMENT,
        Column("group", "text", "cargo, ballast, fuel-oil, diesel-oil, lube-oil, fresh-water, stores or other"),
        Column("density", "density", "Density of its usual contents, t/m3", low=0.3, high=3.5),
        _INERTIA,
        Column("hold", "text", "The id of the hold that this tank is, when a hold takes ballast"),
    ),
)

HOLDS = Layout(
    "holds",
    (
        *_COMPARTMENT,
        Column("length", "length", "Length of the hold taken as a box, m", low=0, high=600),
        Column("depth", "length", "Depth of the hold taken as a box, m", low=0, high=100),
        Column("max_mass", "mass", "Most cargo that the hold may carry, t", low=0, high=1e6),
        Column("grain_moment", "inertia", "Largest volumetric heeling moment at any filling, m4", low=0),
        Column("grain_moment_filled", "inertia", "Volumetric heeling moment when filled, m4", low=0),
        Column("grain_moment_untrimmed", "inertia", "The same when filled with its ends untrimmed, m4", low=0),
    ),
)

SPACES = Layout(
    "spaces",
    (
        Column("id", "text", "The short name that damage cases and openings use", required=True),
        *(column for column in _COMPARTMENT if column.name in ("name", "box", "mesh")),
        Column("use", "text", "machinery, stores, accommodation or void (the default)"),
        Column("permeability", "number", "The share of it that water can fill; default by its use", low=0, high=1),
    ),
)

SOUNDINGS = Layout(
    "soundings",
    (
        Column("sounding", "length", "Depth of liquid at the pipe, m", low=0, high=100),
        Column("ullage", "length", "Distance from the pipe's top to the liquid, m", low=-1, high=100),
        Column("volume", "volume", "Volume on an even keel, m3", low=0, high=1e6),
        *_CENTRE,
        _INERTIA,
    ),
    Series("trim", "volume"),
)

FRAMES = Layout(
    "frames",
    (
        Column("frame", "text", "Its number"),
        Column("x", "x", "Its position", low=-600, high=600),
        Column("from", "number", "In place of frame and x: the first frame of a run", low=-1000, high=5000),
        Column("to", "number", "The last frame of that run", low=-1000, high=5000),
        Column("spacing", "length", "Distance between its frames, m. Frame 0 is at the AP", low=0.1, high=6),
    ),
)

BONJEAN = Layout("bonjean", (DRAFT,), Series("station", "area"))

ANGLES = Layout(
    "angle",
    (
        Column("draft", "length", "Draft amidships, m", required=True, low=-5, high=40),
        Column("angle", "angle", "Heel, degrees", required=True, low=0, high=180),
        TRIM,
    ),
)
