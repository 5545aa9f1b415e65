import pytest
from xlsxwriter import Workbook

from loadcalc.importing.booklet import import_file
from loadcalc.model.errors import InputError

ROWS = "2.0 4100 17.67\n3.0 6150 12.61\n"
CLEAN = "draft,displacement,km\n2.0,4100,17.67\n3.0,6150,12.61\n"


@pytest.fixture
def imported(write):
    return lambda text, kind="hydrostatics", **options: import_file(write(text, "page.txt"), kind, **options)


def notes(result):
    return "\n".join(map(str, result.account.notes))


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("T DISP KMT\n" + ROWS, ""),
        ("T DISP KMT\n3.0 6150 12.61\n2.0 4100 17.67\n", ""),
        ("T DISP KMT\n" + ROWS + "T DISP KMT\n3.0 6150 12.61\n", ""),
        ("T DISP KMT\n2.0 4100 17.67\nT KMT DISP\n3.0 12.61 6150\n", ""),
        ("T DISP\n2.0 4100\n3.0 6150\n\nT KMT\n2.0 17.67\n3.0 12.61\n", ""),
        ("T DISP KMT\n2.0 4100 17.67\n3.0\n6150 12.61\n", ""),
        (ROWS, "draft,displacement,km"),
        ("Hydrostatik\nTfg. Verdr. Meta\n" + ROWS, "draft, displacement, km"),
        ("T DICD EMT\n" + ROWS, "DICD=displacement,emt=km"),
        ("T DICD EMT\nm t m\n" + ROWS, "DICD=displacement,EMT=km"),
        ("T DICD KM\n" + ROWS, "2=displacement"),
        ("A B C\n" + ROWS, "1=draft,2=displacement,3=km"),
        ("T DICD KM\n" + ROWS, ",displacement,"),
        ("T DISP DISPL KM\n2.0 4100 4000 17.67\n3.0 6150 6000 12.61\n", "DISPL=-"),
        ("2,0;4100;17,67\n3,0;6150;12,61\n", "draft,displacement,km"),
    ],
)
def test_pages_become_one_clean_table(imported, text, columns):
    result = imported(text, columns=columns)
    assert (result.table.as_csv(), result.account.unread) == (CLEAN, [])


@pytest.mark.parametrize(
    ("heading", "columns"),
    [("Tfg (ft)", "draft,disp (t)"), ("Tfg", "draft (ft),disp (t)"), ("Tfg (ft)", "Tfg=draft,W=disp (t)")],
)
def test_a_named_column_has_the_unit_of_the_option_or_of_the_file(imported, heading, columns):
    table = imported(f"{heading},W\n10,100\n20,200\n", columns=columns).table
    assert [entry.cells["draft"] for entry in table.entries] == ["3.048", "6.096"]


@pytest.mark.parametrize(
    ("text", "columns", "cause"),
    [
        (ROWS, "", "--columns"),
        (ROWS, "draft,displacement", "lists 2 columns, but the rows have 3"),
        (ROWS, "draft,displacment,km", "did you mean displacement"),
        (ROWS, "draft,2=km", "either list every column"),
        ("T DICD KM\n" + ROWS, "", 'needs displacement or volume; the columns not understood are 2 "DICD"'),
        ("T DICD KM\n" + ROWS, "DISD=displacement", 'no column is headed "DISD"'),
        ("T DICD KM\n" + ROWS, "9=displacement", "no column 9"),
        ("T DISP DISPL\n" + ROWS, "", "both displacement"),
    ],
)
def test_what_cannot_be_told_is_asked(imported, text, columns, cause):
    with pytest.raises(InputError, match=cause):
        imported(text, columns=columns)


def test_unread_cells_are_named_and_stay_unreadable(imported):
    result = imported('draft (cm),displacement\n2/0,4100\n300,"6,150"\n400\n500,10250\n')
    assert [problem.line for problem in result.account.unread] == [2, 3, 4]
    assert result.table.as_csv().splitlines()[1:4] == ["2/0 cm,4100", '3.00,"?6,150"', "?,? 400"]
    assert {flaw.line for flaw in result.table.as_table().flaws} == {2, 3, 4}


def test_repeated_drafts_that_disagree(imported):
    slightly = imported("T DISP KMT\n" + ROWS + "3.0 6155 12.61\n")
    assert slightly.table.as_csv() == CLEAN
    assert "page.txt:4: draft 3.0 is repeated and disagrees with line 3: displacement 6155 against 6150" in notes(
        slightly
    )
    widely = imported("T DISP KMT\n" + ROWS + "3.0 8200 10.33\n")
    assert (len(widely.table.entries), [problem.line for problem in widely.account.unread]) == (3, [4])


@pytest.mark.parametrize(
    ("first", "second", "trims"),
    [("TRIM = 0", "TRIM = -1.0", ["0.00", "-1.00"]), ("Even keel", "Trim 50 cm by the stern", ["0.00", "0.50 A"])],
)
def test_trims_from_the_titles_of_pages(imported, first, second, trims):
    table = imported(f"{first}\nT DISP KMT\n{ROWS}\n{second}\nT DISP KMT\n{ROWS}").table
    assert [entry.cells["trim"] for entry in table.entries] == [trims[0], trims[0], trims[1], trims[1]]


def test_what_headings_state_is_kept(imported):
    table = imported("Draft ext;DISP;LCB (from midship, + aft)\n2;100;1.5\n").table
    assert table.as_table().stated == {"draft": "extreme", "x_origin": "midship", "x_positive": "aft"}


def test_cross_curves_over_two_pages(imported):
    table = imported(
        "KN\nDISP 10 20\n100 1.1 2.1\n200 1.2 2.2\nDISP 30 40\n100 3.1 4.1\n200 3.2 4.2\n", "cross-curves"
    ).table
    assert table.as_csv() == "displacement,10,20,30,40\n100,1.1,2.1,3.1,4.1\n200,1.2,2.2,3.2,4.2\n"
    assert table.stated == {"kind": "kn"}


def test_cross_curves_in_pairs(imported):
    # Straight lines, KN = 1 + W/1000 and 2 + W/500, at other displacements and out of order.
    result = imported(
        "10 deg,,20 deg,\nX,Y,X,Y\n90,1.09,250,2.5\n290,1.29,50,2.1\n490,1.49,450,2.9\n690,1.69,,\n", "cross-curves"
    )
    table = result.table.as_table()
    assert table.numbers == {"displacement": [100, 200, 300, 400]}
    assert table.series == {10: [1.1, 1.2, 1.3, 1.4], 20: [2.2, 2.4, 2.6, 2.8]}
    assert "interpolated" in notes(result)


def test_half_a_pair_is_refused(imported):
    with pytest.raises(InputError, match=r":4: the pair .* has only one figure"):
        imported("10,,20,\nDisp,KN,Disp,KN\n1,1,1,1\n2,,2,2\n3,3,3,3\n", "cross-curves")


def test_bonjean(imported):
    table = imported("Draft;x=0;x=12,5\nm;m2;m2\n1;0,5;20\n2;1,5;40\n", "bonjean").table
    assert table.as_csv() == "draft,0,12.5\n1,0.5,20\n2,1.5,40\n"


def test_a_tank_plan(imported):
    text = (
        "Tank name\tS.G.\tVolume\tTCG\tFSM (t.m)\n"
        "Water ballast\nNo. 1 P\t1.025\t100\t5\t205\nNo. 1 S\t1.025\t100\t-5\t205\n"
        "Total\t\t200\t\t\nHeavy fuel oil\n=Day\t0.950\t20\t0\t19\n"
    )
    result = imported(text, "tanks", y_positive="starboard")
    assert result.table.as_csv().splitlines() == [
        "id,name,density,capacity,tcg,inertia,group",
        "No. 1 P,No. 1 P,1.025,100,5 P,200.0,ballast",
        "No. 1 S,No. 1 S,1.025,100,5 S,200.0,ballast",
        "'=Day,'=Day,0.950,20,0,20.0,fuel-oil",
    ]


def test_a_moment_without_a_density_is_refused(imported):
    with pytest.raises(InputError, match="needs the density"):
        imported("id,capacity,FSM (t.m)\nA,10,5\n", "tanks")


def volumes(result):
    return {tank.id: [entry.number("volume") for entry in tank.table.entries] for tank in result.sounded}


@pytest.mark.parametrize(
    "text",
    [
        "Tank: A 1\nsounding volume\n0 0\n1 10\nPage 2\n"
        "Tank: A 1 (continued)\nsounding volume\n2 20\nTank: B\n0 0\n1 5\n",
        "Yard Ltd\nA 1\nsounding,volume\n0,0\n1,10\nYard Ltd\nsounding,volume\n2,20\n"
        "Yard Ltd\nB\nsounding,volume\n0,0\n1,5\n",
        "Tank,A 1\nsounding,volume\n0,0\n1,10\n2,20\n,\nTank,B\nullage,volume\n0,0\n1,5\n",
        "tank,sounding,volume\nA 1,0,0\n,1,10\n,2,20\nB,0,0\nB,1,5\n",
    ],
    ids=["labels", "titles", "labels in cells", "a column"],
)
def test_soundings_are_split_by_tank(imported, text):
    assert volumes(imported(text, "soundings")) == {"A 1": [0, 10, 20], "B": [0, 5]}


def test_a_sheet_for_each_tank(tmp_path):
    with Workbook(tmp_path / "a.xlsx") as workbook:
        workbook.add_worksheet("Cover").write("A1", "Sounding tables")
        for name, full in (("DB1P", 10), ("FPT", 5)):
            sheet = workbook.add_worksheet(name)
            for at, row in enumerate([["Sounding", "Volume"], [0, 0], [1, full]]):
                sheet.write_row(at, 0, row)
    assert volumes(import_file(tmp_path / "a.xlsx", "soundings")) == {"DB1P": [0, 10], "FPT": [0, 5]}
    assert volumes(import_file(tmp_path / "a.xlsx", "soundings", sheet="fpt")) == {"FPT": [0, 5]}
    with pytest.raises(InputError, match="did you mean DB1P"):
        import_file(tmp_path / "a.xlsx", "soundings", sheet="DB1")


def test_a_second_table_for_one_tank_is_refused(imported):
    with pytest.raises(InputError, match="A already has a table"):
        imported("Tank: A\nsounding volume\n0 0\n1 1\nTank: B\n0 0\n1 1\nTank: A\n0 0\n1 2\n", "soundings")


def pasted_tank(pipe):
    """A box of 100 m2, 20 m long. Sounded at an end, 0.5 m of trim in 100 m moves its volume by 5 m3."""
    return (
        "Compartment ident: R1P\nCompartment descr: NO.1 W.B TK(P)\nContents : Water Ballast (RHO = 1.025)\n"
        f"Aft end x = 10.0 m\nFore end x = 30.0 m\nx = {pipe} m\ny = 4.0 m\n"
        "--------------------sounding\nTr=0 Tr=-0.5 FILL T.C.G IMOM\nCM m3 m3 m m4\n--------------------\n"
        "10 10.00 5.00 25.0 3.50 208.3\n\f\n20\n20.00 15.00 50.0 3.50 208.3\n\f\n"
        "30 30.00 25.00\n40 40.00 35.00\n\n75.0 3.50 208.3100.0 3.50 0.0\n"
    )


def test_pages_pasted_from_a_pdf(imported):
    (tank,) = imported(pasted_tank(10.0), "soundings").sounded
    assert tank.table.as_csv().splitlines() == [
        "sounding,0,0.5 A,tcg,inertia",
        "0.10,10.00,5.00,3.50 P,208.3",
        "0.20,20.00,15.00,3.50 P,208.3",
        "0.30,30.00,25.00,3.50 P,208.3",
        "0.40,40.00,35.00,3.50 P,0.0",
    ]
    listing = {name: cell for name, cell in tank.listing().items() if cell}
    assert listing == {
        **{"id": "R1P", "name": "NO.1 W.B TK(P)", "group": "ballast", "density": "1.025", "capacity": "40.00"},
        **{"tcg": "3.50 P", "inertia": "208.3", "aft": "10.0", "fore": "30.0", "pipe": "10.0", "pipe_y": "4 P"},
    }


@pytest.mark.parametrize(("pipe", "heading"), [(30.0, "0.5 F"), (20.0, "-0.5")])
def test_the_sign_of_trim_follows_the_pipe(imported, pipe, heading):
    assert imported(pasted_tank(pipe), "soundings").tables[0].headings()[2] == heading


def test_rows_are_not_joined_unless_they_fit_exactly(imported):
    result = imported(pasted_tank(10.0).replace("100.0 3.50 0.0", "100.0 3.50"), "soundings")
    assert [problem.line for problem in result.account.unread] == [17, 18, 20]
