"""What titles and headings say of a table's water, units and trims is heeded or queried."""

import pytest

from loadcalc.files.tables.layouts.booklet import BONJEAN, CROSS_CURVES, HYDROSTATICS, SOUNDINGS, TANKS
from loadcalc.files.tables.read import read_leniently, read_table
from loadcalc.importing.booklet import import_file
from loadcalc.model.errors import InputError


@pytest.fixture
def read(write):
    return lambda text, layout=HYDROSTATICS: read_table(write(text, "table.csv"), layout)


@pytest.mark.parametrize(
    ("text", "density"),
    [
        ("Draft,Disp (1.025)\n2,4100\n", "1.025"),
        ("Draft;Displacement (t, SG 1,025)\n2;4100\n", "1.025"),
        ("Draft,Disp at 1.018 t/m³ [t]\n2,4100\n", "1.018"),
        ("Draft  Disp (fresh water)\n2  4100\n", "1.000"),
        ("Draft,Disp FW,Disp SW\n2,4000,4100\n", "1.025"),
        ("Draft,Disp (1.025),Disp (1.000),TPC (1.000)\n2,4100,4000,20\n", "1.025"),
        ("Draft,Disp,Disp FW\n2,4100,4000\n", None),
        ("Water density (t/m3): 1.00\nDraft,Disp\n2,4100\n", "1.000"),
        ("# scaled from density 1.000\nDraft,Disp\n2,4100\n", None),
    ],
)
def test_the_water_of_a_table_is_read_and_survives_an_import(read, write, text, density):
    clean = import_file(write(text, "page.txt"), "hydrostatics").table.as_csv()
    for table in (read(text), read(clean)):
        assert (table.numbers, table.stated.get("density")) == ({"draft": [2], "displacement": [4100]}, density)


def test_pages_that_disagree_on_their_axes_are_not_joined(write):
    pages = write("Draft,Disp,LCB from AP\n2,4100,50\nDraft,Disp,LCB from midship\n3,6150,0\n", "pages.txt")
    with pytest.raises(InputError, match="this page and line 1 disagree on x_origin"):
        import_file(pages, "hydrostatics")


@pytest.mark.parametrize(
    ("layout", "text", "cause"),
    [
        (CROSS_CURVES, "KN (cm)\nDraft (m),10,20\n2,120,200\n", 'says "cm", but "10" has no unit'),
        (SOUNDINGS, "Volumes in litres\nSounding (cm),Volume\n5,900\n", 'says "litres"'),
        (SOUNDINGS, ",by head,,by stern\nSounding,0.5,0,1\n0.5,7,8,9\n", "no trim has a sign"),
        (SOUNDINGS, "Sounding,(1),0,2\n0.5,7,8,9\n", "is not a trim"),
        (SOUNDINGS, "Sounding,1-,0,2\n0.5,7,8,9\n", "is not a trim"),
        (SOUNDINGS, "Sounding,#REF!,0,2\n0.5,7,8,9\n", "column 2 has figures"),
        (BONJEAN, "Draft,AP,50,100\n1,7,8,9\n", 'figures under "AP"'),
        (TANKS, "Tank,Capacity,Max FSM (t.m)\nA,100,1\n", "in t.m or in m4"),
    ],
)
def test_what_would_be_misread_is_queried(read, layout, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, layout)


def test_titles_that_the_headings_account_for(read):
    text = "Soundings in cm; trim + by stern, - by head\nSounding (cm),0E+00,1,VCG\n50,8,9,0.25\n"
    table = read(text, SOUNDINGS)
    assert (table.numbers, table.series) == ({"sounding": [0.5], "vcg": [0.25]}, {0: [8], 1: [9]})


def test_an_id_that_spells_a_unit(read):
    assert read("id,mesh\nT,tank.obj\n", TANKS).texts == {"id": ["T"], "mesh": ["tank.obj"]}


def test_a_long_table_of_bad_rows_is_refused_by_a_sample(write):
    path = write("draft,displacement\n" + "".join(f"{100 + row},{row}\n" for row in range(6000)), "table.csv")
    with pytest.raises(InputError, match=r"(?s)if it is in cm.*most of its 6,001 lines fail") as raised:
        read_leniently(path, HYDROSTATICS)
    assert len(raised.value.problems) == 11
