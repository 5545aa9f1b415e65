import pytest

from loadcalc.files.tables.layouts.booklet import BONJEAN, CROSS_CURVES, HYDROSTATICS, SOUNDINGS, TANKS
from loadcalc.files.tables.read import read_leniently, read_table, table_from_rows
from loadcalc.model.axes import Directed
from loadcalc.model.errors import InputError

EXPECTED = {
    "draft": [2.5, 2.6, 2.7],
    "displacement": [11203, 11683, 12165],
    "lcb": [-1.38, -1.35, -1.32],
    "km": [33.47, 32.35, 31.32],
}
ROWS = "2.50,11203,-1.38,33.47\n2.60,11683,-1.35,32.35\n2.70,12165,-1.32,31.32\n"
HEAD = "draft,displacement,lcb,km\n"
CLEAN = HEAD + ROWS
GERMAN = "Draft;Disp;LCB;KM\n2,50;11.203;-1,38;33,47\n2,60;11.683;-1,35;32,35\n2,70;12.165;-1,32;31,32\n"


@pytest.fixture
def read(tmp_path):
    def read(text, layout=HYDROSTATICS, reader=read_table):
        path = tmp_path / "table.csv"
        path.write_text(text, encoding="utf-8")
        return reader(path, layout)

    return read


SAME = {
    "clean": CLEAN,
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "declared delimiter": "sep=;\n" + CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "one space": CLEAN.replace(",", " "),
    "one space, decimal commas": CLEAN.replace(",", " ").replace(".", ","),
    "runs of spaces": CLEAN.replace(",", "    "),
    "spaced thousands": CLEAN.replace(",", "   ").replace(" 11", " 11 ").replace(" 12", " 12 "),
    "no-break thousands": CLEAN.replace(",", " ").replace(" 11", " 11\u00a0").replace(" 12", " 12\u00a0"),
    "markdown": "|draft|displacement|lcb|km|\n|--:|--:|--:|--:|\n"
    + "".join(f"| {row.replace(',', ' | ')} |\n" for row in ROWS.split()),
    "padded": CLEAN.replace(",", " , "),
    "quoted": "".join('"' + row.replace(",", '","') + '"\n' for row in CLEAN.split()),
    "trailing commas": CLEAN.replace("\n", ",,\n") + ",,,,,\n",
    "trailing commas on rows": HEAD + ROWS.replace("\n", ",\n"),
    "thousands commas": CLEAN.replace("11203", '"11,203"').replace("11683", '"11,683"'),
    "thousands points": GERMAN,
    "unicode minus": CLEAN.replace("-", "−"),
    "titles": "MV Example\nHydrostatics, even keel\nLBP,183.25\nDraft,12.54\n\n" + CLEAN + "\nPrinted 2006-03-28\n",
    "padded titles": "MV Example,,,\nLBP,183.25,,\n,,,\n" + CLEAN + "End of table,,,\n",
    "fenced": f"```csv\n{CLEAN}```\n",
    "stray quote": '"Hydrostatics\n' + CLEAN,
    "comments": "# draft,displacement\n" + CLEAN + "# 2.80,12649,-1.29,30.36\n",
    "unit row": HEAD + "(m),[t],m,m\n" + ROWS,
    "unit row, spaces": (HEAD + "m,t,m,m\n---------\n" + ROWS).replace(",", " "),
    "bracketed unit row, spaces": (HEAD + "(m),(t),(m),(m)\n" + ROWS).replace(",", " "),
    "units after names, spaces": "Draft m Displ. t LCB (m) KM [m]\n" + ROWS.replace(",", " "),
    "page headers": CLEAN.replace("2.70", "Page 2 of 2\n\f\n174000 DWT BULK CARRIER\n" + HEAD + "2.70"),
    "page headers, spaces": CLEAN.replace("2.70", "- 2 -\n174000 DWT BULK CARRIER\n" + HEAD + "2.70").replace(",", " "),
    "usual names": "DRAUGHT (m),DISP(MT),L.C.B.,TKM [m]\n" + ROWS,
    "commas in headings": "Draft, m;Displacement, t;LCB, m;KM, m\n" + ROWS.replace(",", ";"),
    "headings over lines": '"Draft\n(m)","Displacement\nin tonnes",lcb_m,KM T\n' + ROWS,
    "an index column": ",draft,displacement,lcb,km\n" + "".join(f"{n},{r}\n" for n, r in enumerate(ROWS.split())),
    "a column of words": "page," + HEAD + "".join(f"Trim 0,{row}\n" for row in ROWS.split()),
    "units in cells": CLEAN.replace("2.50", "250 cm").replace("11203", "11203 t"),
    "letters in cells": CLEAN.replace("-1.38", "1.38A").replace("-1.35", "A 1.35").replace("-1.32", "1.32 aft"),
    "letters beside": "draft,displacement,,lcb,km\n" + ROWS.replace("-", "A,"),
    "letters, spaces": HEAD.replace(",", " ") + ROWS.replace("-", "").replace(",3", " A 3").replace(",", " "),
}


@pytest.mark.parametrize("variant", SAME)
def test_a_table_as_people_save_it(read, variant):
    assert read(SAME[variant]).numbers == EXPECTED


QUERIED = {
    'draft,displacement\n2,"11,203"\n': (2, "may be 11.203 or 11203"),
    "draft;displacement\n2,5;11,203\n": (2, "may be"),
    "draft;displacement\n2,5;11.203\n": (2, "may be"),
    "draft;volume\n0.1;10.912\n0.2;11,203\n": (3, "may be"),
    "draft,displacement\n2,5,11203\n": (2, "a comma inside a number"),
    "draft,displacement,,\n2,5,11203,\n": (2, "a comma inside a number"),
    "draft displacement\n2.5 11 203\n": (2, "a space inside a number"),
    CLEAN + "2.80,-1.29,30.36\n": (5, "3 cells under 4 headings"),
    "draft,km\n1,2\n2.5O3.25\n": (3, "1 cell under 2 headings"),
    CLEAN + "2.80\n": (5, "1 cell under 4 headings"),
    CLEAN + "2.8O,l2649,-l.29,3O.36\n": (5, 'draft "2.8O" is not a number'),
    CLEAN + "two,12649,-1.29,30.36\n": (5, 'draft "two" is not a number'),
    CLEAN + "2.80,#REF!,-1.29,30.36\n": (5, "formula or error"),
    CLEAN + "2.80,nan,-1.29,30.36\n": (5, "not a number"),
    CLEAN + "2.80,-5,-1.29,30.36\n": (5, "cannot be negative"),
    CLEAN + "280,12649,-1.29,30.36\n": (5, "if it is in cm"),
    CLEAN + "2.80,12649,-1.29 A,30.36\n": (5, "both a sign and a letter"),
    CLEAN + "2.80,12649,1.29 A,30.36\n": (2, "has no letter"),
    CLEAN + "draft,displacement,km,lcb\n2.80,12649,30.36,1.29\n": (5, "differ from those on line 1"),
    CLEAN + HEAD + "ft,LT,ft,ft\n9,12649,1.29,30.36\n": (5, "differ from those on line 1"),
    "draft,displacment\n2.5,11203\n": (1, "did you mean displacement"),
    "draft,lbc\n2.5,1\n": (1, "did you mean lcb"),
    "draft (fathoms),km\n2.5,1\n": (1, "not known for draft"),
    "draft,km\nfathoms,m\n2.5,1\n": (1, "not known for draft"),
    "Draft,DISP,Displ\n2.5,1,2\n": (1, "both displacement"),
    "Draft (ft),Disp (tons),KM\n8,1,2\n": (1, "is in doubt"),
    "draft,LCB from AP,LCF from midship\n8,1,2\n": (1, "disagree on x_origin"),
    "All distances in feet\n" + CLEAN: (1, 'says "feet", but "draft" has no unit'),
    "Draft,Disp (L/T)\n2,4100\n": (1, "is not metric"),
    "Draft,Disp L.Tons\n2,4100\n": (1, "is not metric"),
    'draft,"Disp (1,000 t)"\n2,4.1\n': (1, "not known for displacement"),
    "draft,Disp x 1.000\n2,4.1\n": (1, "not known for displacement"),
    "draft,LCB from frame 0\n2,50\n": (1, "not known for lcb"),
    "draft,Disp (1.025),TPC (1.030)\n2,4100,20\n": (1, "disagree on density"),
    "TRIM = 0\n" + CLEAN + "Trim 50 cm by the stern\n2.80,12649,-1.29,30.36\n": (6, "no trim column"),
    "draft,LCB from AP\n2,50\ndraft,LCB from midship\n3,1\n": (3, "differ from those on line 1"),
    GERMAN.replace(".", ","): (2, "may be 11.203 or 11203"),
    HEAD: (1, "no rows"),
    ROWS: (None, "no row of headings"),
    "": (None, "no row of headings"),
}


@pytest.mark.parametrize("text", QUERIED, ids=[f"{at} {cause}" for at, (_, cause) in enumerate(QUERIED.values())])
def test_what_takes_a_guess_is_queried(read, text):
    line, cause = QUERIED[text]
    with pytest.raises(InputError) as raised:
        read(text)
    assert (raised.value.problems[0].line, cause in raised.value.problems[0].message) == (line, True)


def test_every_bad_cell_is_reported_and_the_rest_kept(read):
    table = read(CLEAN.replace("11203", "1/203").replace("31.32", "31 32"), reader=read_leniently)
    assert [(flaw.line, flaw.column, flaw.text) for flaw in table.flaws] == [
        (2, "displacement", "1/203"),
        (4, "km", "31 32"),
    ]
    assert table.numbers["displacement"] == [None, 11683, 12165]


def test_rows_under_a_broken_first_header_are_kept(read):
    assert read("1,DICD,T CP,EMT\n" + CLEAN.replace(HEAD, "").replace("2.70", HEAD + "2.70")).numbers == EXPECTED


def test_feet_and_long_tons(read):
    table = read("Draft (ft),Displacement (LT),TPI,MT1,LCF (ft),Awp (sq ft)\n10,1000,50,1200,10 A,100\n12' 6\",,,,,\n")
    # 1 ft = 0.3048 m and 1 LT = 2240 x 0.45359237 kg, by definition.
    assert {name: values[0] for name, values in table.numbers.items()} == pytest.approx(
        {
            "draft": 3.048,
            "displacement": 1016.0469088,
            "tpc": 50 * 1.0160469088 / 2.54,
            "mtc": 1200 * 1.0160469088 * 0.3048 / 2.54,
            "lcf": -3.048,
            "waterplane_area": 9.290304,
        }
    )
    assert table.numbers["draft"][1] == pytest.approx(3.81)


def test_kilonewtons_and_displaced_volume(read):
    table = read("draft (mm),Displacement (m³),MCT 1cm (kN·m)\n2500,100,980.665\n")
    assert table.numbers == {"draft": [2.5], "volume": [100], "mtc": [pytest.approx(100)]}


def test_other_quantities_are_not_taken_for_ours(read):
    table = read("draft,KML,KM long,TCB,LCB moment,TPC change\n2.5,300,300,0,9,9\n")
    assert list(table.numbers) == ["draft"]


def test_headings_state_their_axes(read):
    table = read("Draft (ext),LCB (m from midship; aft +),LCF (- fwd)\n2.5,1,2\n")
    assert table.stated == {"draft": "extreme", "x_origin": "midship", "x_positive": "aft"}


def test_zero_in_a_lettered_column_is_midship(read):
    values = read("draft,lcf,\n1,0.5,F\n2,0.00,\n3,0.5,A\n").numbers["lcf"]
    assert values == [0.5, 0, -0.5]
    assert all(isinstance(value, Directed) for value in values)


def test_a_gap_in_text_laid_out_in_columns(read):
    table = read("draft   displacement    km\n 2.50          11203  33.4\n 2.60                 32.3\n")
    assert table.numbers == {"draft": [2.5, 2.6], "displacement": [11203, None], "km": [33.4, 32.3]}


@pytest.mark.parametrize(
    "head",
    [
        "disp,10,20.5\n",
        "Displ (t),10°,20.5°\n",
        "DISP,KN10,KN 20.5 deg (m)\n",
        "Displacement,Angle of heel,\n(t),10,20.5\n",
        ",Angle of heel,\nDisplacement,10,20.5\n",
    ],
)
def test_heel_series(read, head):
    table = read(head + "1000,1.5,2.5\n2000,1.4,2.4\n", CROSS_CURVES)
    assert (table.numbers, table.series) == (
        {"displacement": [1000, 2000]},
        {10: [1.5, 1.4], 20.5: [2.5, 2.4]},
    )


def test_a_repeated_header_of_a_series_is_no_row(read):
    assert read("draft,10,20\n1,1,2\nDraft,10,20\n2,3,4\n", CROSS_CURVES).series == {10: [1, 3], 20: [2, 4]}


@pytest.mark.parametrize(
    ("text", "layout", "cause"),
    [
        ("draft,1O,20\n1,1,2\n", CROSS_CURVES, "not an angle"),
        ("draft,10,,30\n1,1,2,3\n", CROSS_CURVES, "head it with its heel"),
        ("draft,10,10\n1,1,2\n", CROSS_CURVES, "both heel 10"),
        ("draft,10,20\n1,1,2\ndraft,30,40\n1,3,4\n", CROSS_CURVES, "differ"),
        ("draft,St 1,St 2\n1,1,2\n", BONJEAN, "not its number"),
        ("id,density\nA,1025\n", TANKS, "looks like kg/m3"),
        ("id,capacity,FSM\nA,10,5\n", TANKS, "t.m or in m4"),
        ("id,capacity\n,10\n", TANKS, "id is blank"),
        ("name,capacity\nA,10\n", TANKS, "no id column"),
        ("id name capacity\nA Fore peak 1 874.3\n", TANKS, "a space inside"),
    ],
)
def test_other_tables_queried(read, text, layout, cause):
    with pytest.raises(InputError, match=cause):
        read(text, layout)


def test_trim_series_with_a_unit_row_that_lost_its_blanks(read):
    table = read("sounding Tr=0 Tr=-0.5 FILL VCG\nCM m3 m3 m\n35 7.07 1.93 0.3 0.01\n", SOUNDINGS)
    assert table.numbers == {"sounding": [0.35], "vcg": [0.01]}
    assert table.series == {0: [7.07], -0.5: [1.93]}


def test_heels_with_a_side(read):
    assert list(read("draft,1° P,Heel 2 to stbd\n1,1,2\n", CROSS_CURVES).series) == [-1, 2]


def test_trims_in_words(read):
    table = read("ullage,1.0 m by head,Even keel,50 cm A\n1,1,2,3\n", SOUNDINGS)
    assert [(trim, isinstance(trim, Directed)) for trim in table.series] == [
        (1, True),
        (0, False),
        (-0.5, True),
    ]


def test_tanks(read):
    table = read(
        "Tank,Description,S.G.,Volume 100% (m3),TCG,P/S,FSM (m4),table\nBallast tanks\n"
        'NO,"Peak, fore","1,025",10,0,C,5\n'
        "010,T,1.000,20,5.1,P,6,010.csv\nTotal,,,30,,,,\n",
        TANKS,
    )
    assert table.texts == {"id": ["NO", "010"], "name": ["Peak, fore", "T"], "table": ["", "010.csv"]}
    assert table.numbers == {"density": [1.025, 1], "capacity": [10, 20], "tcg": [0, -5.1], "inertia": [5, 6]}


def test_names_with_spaces_and_density_in_kilograms(read):
    table = read("id name density (kg/m3)\nFPT Fore peak tank 1,025\n", TANKS)
    assert (table.texts["name"], table.numbers["density"]) == (["Fore peak tank"], [1.025])


def test_rows_written_in_place():
    rows = [(3, {"draught": "3.5", "displacement": "4,880"}), (4, {"draft": "4", "mtc": "112.09"})]
    table = table_from_rows("survey.yaml", rows, HYDROSTATICS)
    assert table.numbers == {"draft": [3.5, 4], "displacement": [4880, None], "mtc": [None, 112.09]}
    assert table.lines == [3, 4]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ({"draft": "1", "displacment": "2"}, "did you mean displacement"),
        ({"draft": "1", "colour": "2"}, 'no column "colour"'),
        ({"draft": "1", "draught": "2"}, "a second time"),
    ],
)
def test_bad_rows_written_in_place(row, cause):
    with pytest.raises(InputError, match=f"ship.yaml:7: .*{cause}"):
        table_from_rows("ship.yaml", [(7, row)], HYDROSTATICS)


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("1\n" * 100_001, "lines"),
        ("1," * 30_000, "characters in a line"),
        (("1," * 900 + "\n") * 2500, "cells"),
    ],
    ids=["lines", "line", "cells"],
)
def test_limits(read, text, limit):
    with pytest.raises(InputError, match=f"past the limit of .* {limit}"):
        read(HEAD + text)


def test_printed_decimals(read):
    table = read("draft (cm),displacement,km\n250,11203,33.40\n260,11683,32.30\n")
    assert [table.decimals(name) for name in table.numbers] == [2, 0, 2]
