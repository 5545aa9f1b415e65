"""The tables that go with sounding pipes and draft marks."""

from loadcalc.files.tables.table import Column, Layout, Series

# More columns for the lists of tanks and holds.
GAUGING_COLUMNS = (
    Column("pipe", "x", "Lengthwise position of the sounding pipe", low=-600, high=600),
    Column("pipe_y", "y", "Transverse position of the sounding pipe", low=-100, high=100),
    Column("pipe_height", "length", "From the striker plate to where ullages are read, m", low=0, high=100),
    Column("gauging", "text", "open if it is dipped with a tape that hangs plumb; default pipe"),
    Column("heel_table", "text", "Its table of heel corrections to the reading"),
    Column("heel_volume_table", "text", "Its table of heel corrections to the volume"),
    Column("trim_table", "text", "Its table of trim corrections to the reading"),
    Column("trim_volume_table", "text", "Its table of trim corrections to the volume"),
)

_READING = (
    Column("sounding", "length", "Depth of liquid at the pipe, m", low=0, high=100),
    Column("ullage", "length", "Distance from the pipe's top to the liquid, m", low=-1, high=100),
)

# By the column of the list that names each.
CORRECTION_TABLES = {
    "heel_table": Layout("heel-corrections", _READING, Series("heel", "length", True)),
    "heel_volume_table": Layout("heel-volume-corrections", _READING, Series("heel", "volume", True)),
    "trim_table": Layout("trim-corrections", _READING, Series("trim", "length", True)),
    "trim_volume_table": Layout("trim-volume-corrections", _READING, Series("trim", "volume", True)),
}

MARKS = Layout(
    "marks",
    (
        Column("draft", "length", "The draft read, m", required=True, low=0, high=40),
        Column("distance", "length", "Metres forward of the perpendicular", required=True, low=-100, high=100),
    ),
)
