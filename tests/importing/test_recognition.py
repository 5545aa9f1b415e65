import random

import pytest

from loadcalc import load_ship
from loadcalc.importing.booklet import import_file
from loadcalc.importing.recognition.candidate import ShipFacts
from loadcalc.model.errors import InputError

AT_FIVE = {"draft": 5, "displacement": 6909, "lcb": 50.161, "lcf": 48.582, "kb": 2.643, "km": 7.584, "tpc": 15.28}
TANKER = "10.00 89550.7 5.397 268.0 19.316\n10.25 91882.7 5.327 255.7 19.108\n"


def kinds(booklet):
    return [each.kind for each in booklet.imported]


def csv_of(booklet, at=0):
    return booklet.imported[at].tables[0].as_csv().splitlines()


@pytest.mark.parametrize(
    "headings",
    [
        "Осадка, м;Водоизмещение, т;Абсцисса ЦВ;Абсцисса ЦТ ВЛ;Аппликата ЦВ;Аппликата метацентра;Тонн на 1 см",
        "T, м;M, т;Xc, м;Xf, м;Zc, м;Zm, м;q, т/см",
        "Calado (m);Desplazamiento (t);Abscisa del centro de carena;Centro de flotación;"
        "Altura del centro de carena;Metacentro transversal;Toneladas por cm",
        "Tiefgang [m];Verdrängung [t];LCB;Wasserlinienschwerpunkt;KB;Breitenmetazentrum;Tonnen pro cm",
        "吃水(米);排水量(吨);浮心纵向坐标;漂心纵向坐标;浮心高度;横稳心高度;每厘米吃水吨数",
    ],
)
def test_headings_in_other_languages_need_no_help_from_the_figures(found, row, headings):
    assert row(found([[headings], list(AT_FIVE.values())])) == AT_FIVE


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("headed", [True, False])
def test_columns_are_told_by_their_figures_in_any_order(found, row, coaster, seed, headed):
    rows = coaster()[1:]
    order = [0, *random.Random(seed).sample(range(1, 8), 7)]
    headings = ["syväys", *(f"sarake {'abcdefg'[at]}x" for at in range(7))]
    booklet = found([headings] * headed + [[each[at] for at in order] for each in rows], facts=ShipFacts(100))
    assert row(booklet, draft=5) == pytest.approx(AT_FIVE | {"mtc": 96.71}, abs=0.011)


def test_a_real_ship_is_told_by_its_figures(found, row):
    table = load_ship("spar-scorpio").hydrostatics.tables[0]
    names = ["tpc", "km", "lcf", "mtc", "displacement", "kb", "lcb"]
    drafts = table.columns["km"].xs
    rows = [[draft, *(table.columns[name].held(draft) for name in names)] for draft in drafts]
    assert list(row(found(rows), draft=8)) == ["draft", *names]


def test_other_radii_and_areas_are_not_taken_for_ours(found, row, coaster):
    # BML is 100 L MTC / displacement. The wetted surface is about 1.7 L T + V / T.
    rows = [
        [t, w, kb, 1e4 * mtc / w + kb, km - kb, 170 * t + w / 1.025 / t, tpc]
        for t, w, _, _, kb, km, tpc, mtc in coaster()[1:]
    ]
    rows = [[round(each, 3) for each in cells] for cells in rows]
    assert set(row(found(rows), draft=5)) == {"draft", "displacement", "kb", "tpc"}


def test_tonnes_or_cubic_metres_is_asked_or_left_to_a_flag(found, row, coaster):
    rows = [["Draft", "Uppouma", "KM"], *([each[0], each[1], each[5]] for each in coaster()[1:])]
    with pytest.raises(InputError, match=r'--columns "2=displacement".*--columns "2=volume"'):
        found(rows)
    assert row(found(rows, ask=lambda question, answers: 1), draft=5)["volume"] == 6909
    assert row(found(rows, columns="2=displacement"), draft=5)["displacement"] == 6909


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("T (m);V (m3);KM;δ\n5,00;6740,5;7,58;0,749\n", {"volume": 6740.5, "km": 7.58, "cb": 0.749}),
        ("T;Δ;KM;δ\n5,00;6909,0;7,58;0,749\n", {"displacement": 6909, "km": 7.58, "cb": 0.749}),
        ("T,δ,KM\n5.00,6909.0,7.58\n", {"displacement": 6909, "km": 7.58}),
        ("T (m),D SW (t),D FW (t)\n5.00,6909.0,6740.5\n", {"displacement": 6909}),
        (
            "Draft,FW,SW,TPC FW,TPC SW,MTC\n5.00,6740.5,6909.0,14.91,15.28,96.7\n",
            {"displacement": 6909, "tpc": 15.28, "mtc": 96.7},
        ),
        (
            "Draft,Displacement,,TPC,,MTC\n,FW,SW,FW,SW,\n5.00,6740.5,6909.0,14.91,15.28,96.7\n",
            {"displacement": 6909, "tpc": 15.28, "mtc": 96.7},
        ),
        ("Draft Displacement KMt Cm TPC\n5 6909 7.58 0.996 15.28\n", {"displacement": 6909, "km": 7.58, "tpc": 15.28}),
        ("Midship section coefficient (Cm)\nDraft Displacement\n5 6909\n", {"displacement": 6909}),
        ("Draft (cm) Displacement\n500 6909\n", {"displacement": 6909}),
        (
            "T DISP KML TPC MCT LCF\nm t m t/cm tm/cm\n5 6909 77.1 15.28 96.7 48.58\n",
            {"displacement": 6909, "tpc": 15.28, "mtc": 96.7, "lcf": 48.58},
        ),
    ],
)
@pytest.mark.parametrize("kind", [None, "hydrostatics"])
def test_headings_that_the_figures_or_their_neighbours_explain(found, row, text, read, kind):
    booklet = found(text, kind=kind)
    assert row(booklet) == {"draft": 5, **read}
    assert booklet.imported[0].table.stated.get("density", "1.025") == "1.025"


def test_a_unit_stands_under_its_heading_or_is_queried(found, row):
    lines = [["Draft", "DISP", "LCB", "LCF", "KMT"], ["m", "t", "", "cm", "m"], *map(str.split, TANKER.splitlines())]
    aligned = "".join("".join(cell.rjust(10) for cell in line) + "\n" for line in lines)
    assert row(found(aligned), draft=10) == {
        "draft": 10,
        "displacement": 89550.7,
        "lcb": 5.397,
        "lcf": 2.68,
        "km": 19.316,
    }
    with pytest.raises(InputError, match="no unit or cm"):
        found("Draft DISP LCB LCF KMT\nm t cm m\n" + TANKER)


@pytest.mark.parametrize(("line", "unread"), [("389", 0), ("10.50", 1), ("11", 1)])
def test_a_bare_page_number_is_skipped_but_a_lone_draft_is_not(found, line, unread):
    account = found(f"T DISP LCB LCF KMT\n{TANKER}{line}\n").imported[0].account
    assert (len(account.unread), account.skipped) == (unread, [4] * (1 - unread))


@pytest.mark.parametrize(
    "corner", ["Draft/Heel", "Draft\\Heel", "Draft / Heel", "Осадка/Крен", "Syväys", "Heel\\Draft"]
)
def test_a_corner_cell(found, row, levers, corner):
    assert row(found([[corner, *levers[0][1:]], *levers[1:]]), draft=5)[30] == 5.026


def test_levers_with_the_drafts_across(found, row, levers):
    turned = [list(each) for each in zip(*levers, strict=True)]
    turned[0][0] = "Heel/Draft"
    assert row(found(turned), draft=5)[30] == 5.026


def test_the_flag_that_is_offered_works_on_a_turned_table(found, row, levers):
    turned = [list(each) for each in zip(*levers, strict=True)]
    turned[0] = ["Heel", 3907.9, 5393.6, 6909, 8448]
    with pytest.raises(InputError, match='--as cross-curves --columns "1=displacement"'):
        found(turned)
    assert row(found(turned, kind="cross-curves", columns="1=displacement"), displacement=6909)[30] == 5.026


def test_levers_that_match_km_are_kn(found, levers):
    # Wall-sided, so KN = (KM + BM tan^2 / 2) sin(heel) and is within 2 % of KM sin(heel) at 10 degrees.
    hydrostatics = "Draft,Disp,KM\n3,3900,12.6\n4,5400,10.3\n5,6900,9.15\n6,8400,8.55\n"
    assert found(hydrostatics, levers).imported[1].table.stated == {"kind": "kn"}
    assert (
        found(hydrostatics.replace(",12.6", ",19").replace(",10.3", ",16").replace(",9.15", ",14"), levers)
        .imported[1]
        .table.stated
        == {}
    )


@pytest.mark.parametrize("name", ["drafts-across.txt", "drafts-across.tsv"])
def test_hydrostatics_with_the_drafts_across(found, row, cases, name):
    booklet = found(cases / name)
    printed = {
        "displacement": 98900.7,
        "lcb": 122.117,
        "lcf": 119.188,
        "kb": 5.605,
        "km": 18.579,
        "tpc": 93.79,
        "mtc": 1586,
    }
    assert len(booklet.imported[0].table.entries) == 5
    assert printed.items() <= row(booklet, draft=11).items()


def test_a_line_that_lost_a_figure_is_not_turned_into_a_shifted_column(found, cases):
    text = (cases / "drafts-across.txt").read_text(encoding="utf-8").replace(" 18.917", "")
    account = found(text).imported[0].account
    assert str(account.located(account.unread[0])).endswith('[by columns]:2: km "?" is not a number; correct it')


def test_bonjean_with_a_row_for_each_station(found, row, cases):
    assert row(found(cases / "bonjean-transposed.csv"), draft=5)[50] == 84.97


def test_bonjean_stations_that_are_numbers_need_their_spacing(found, row):
    rows = [["Draft", 0, 2, 5, 8, 10], *([t, 0, 9 * t, 18 * t, 9 * t, t] for t in (1, 2, 3, 4))]
    for facts in (None, ShipFacts(100)):
        with pytest.raises(InputError, match=r"x\*SPACING"):
            found(rows, facts=facts)
    assert row(found(rows, kind="bonjean", columns="x*10,area/2"), draft=4)[50] == 36


def test_long_forms_are_widened(found):
    areas = [[x, t, t * width] for x, width in ((0, 2), (25, 15), (50, 18), (75, 14), (100, 1)) for t in (1, 2)]
    assert csv_of(found([["x", "Draft", "Area"], *areas])) == [
        "draft,0,25,50,75,100",
        "1,2,15,18,14,1",
        "2,4,30,36,28,2",
    ]
    soundings = "Sounding;Trim;Volume;VCG\n1;0;60;0.5\n2;0;120;1.0\n1;1;57;0.4\n2;1;117;0.9\n"
    assert csv_of(found(soundings)) == ["sounding,0,1,vcg", "1,60,57,0.5", "2,120,117,1.0"]


def test_limits_with_a_column_for_each_trim_are_lengthened(found):
    booklet = found("Maximum KG by trim\nDraft;-1;0\n3;7.1;7.2\n4;6.8;6.9\n")
    assert csv_of(booklet) == ["trim,draft,max_kg", "-1.00,3,7.1", "-1.00,4,6.8", "0.00,3,7.2", "0.00,4,6.9"]


def test_tanks_side_by_side(found):
    text = "1P,,1S,,2P,\nUllage,Capacity,Ullage,Capacity,Ullage,Capacity\nmm,m3,mm,m3,mm,m3\n"
    text += "0,960,10,944,0,1200\n1000,840,1010,826,1000,1000\n2000,720,2010,708,,\n"
    tanks = found(text).imported[0].sounded
    assert {tank.id: tank.listing()["capacity"] for tank in tanks} == {"1P": "960", "1S": "944", "2P": "1200"}
    assert tanks[1].table.as_csv().splitlines()[2] == "1.010,826"


def test_one_tank_printed_in_two_columns(found):
    (tank,) = found("Tank: A\nSounding;Volume;Sounding;Volume\n0;0;2;20\n1;10;3;30\n").imported[0].sounded
    assert [entry.number("volume") for entry in tank.table.entries] == [0, 10, 20, 30]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Ullage;Volume;1 A;2 A\n0;2400;15;30\n1;2160;15;30\n2;1920;15;30\n", "corrections for trim"),
        ("Sounding;-1;1\n0;-3;3\n1;-3;3\n2;-3;3\n", "not volumes"),
        ("Trim = 1 m by stern\nSounding;Volume\n0;0\n1;57\n", "these volumes are for a trim"),
        ("Departure condition\nItem;Volume;LCG;VCG\nFO1;40;30;1\nFW1;10;10;1\n", "may not be capacities"),
        ("Item;Aft;Fore;Mass\nCargo;20;80;4000\nStores;0;10;20\n", "add up to 4,020.0 t"),
        ("Draft;Angle\n3;60\n4;50\n", "--as flooding-angle.*--as deck-edge-angle"),
        ("x;Shear;Hogging;Sagging\n20;500;9000;8000\n40;600;9000;8000\n", "shear_sea.*shear_harbour"),
    ],
)
def test_what_only_looks_like_one_of_her_tables_is_not_taken(found, text, cause):
    with pytest.raises(InputError, match=cause):
        found(text)


def test_several_tables_on_one_page(found, coaster, levers):
    page = [
        *coaster(),
        ["Paint"],
        ["Area", "Coats", "Litres"],
        ["Deck", 2, 300],
        ["Hull", 3, 900],
        ["KN"],
        *levers,
        ["Angle of flooding"],
        ["Draft", "Angle"],
        [3, 60],
        [4, 50],
        ["Deck edge"],
        ["Draft", "Angle"],
        [3, 40],
        [4, 30],
    ]
    booklet = found(page)
    assert kinds(booklet) == ["hydrostatics", "cross-curves", "flooding-angle", "deck-edge-angle"]
    assert [len(each.table.entries) for each in booklet.imported] == [len(coaster()) - 1, 4, 2, 2]
    assert ["Area, Coats, Litres" in each.reason for each in booklet.left] == [True]


def test_windage_is_told_by_how_its_centre_rises(found, row):
    # The side of a box, 100 m long and 10 m deep.
    rows = [[t, t / 2, 15 * (10 - t) + 7, 100 * (10 - t), (10 + t) / 2] for t in range(2, 8)]
    booklet = found([["d [m]", "Zu [m]", "Ab [m2]", "Av [m2]", "Zv [m]"], *rows])
    assert row(booklet, draft=4) == {"draft": 4, "underwater_z": 2, "area": 600, "z": 7}


def test_a_tank_with_short_or_unknown_headings(found):
    rows = [[h, 60 * h, 70, 0, h / 2, 180, 500] for h in (0, 0.5, 1, 1.5, 2)]
    assert csv_of(found([["H", "V", "X", "Y", "Z", "Ix", "Iy"], *rows]))[-1] == "2.0,120,70,0,1.00,180"
    unknown = [["Taso (m)", "Tilavuus (m3)", "Pituus (m)", "Sivu (m)", "Korkeus (m)", "Ha (m4)", "Hb (m4)"], *rows]
    assert csv_of(found(unknown))[::5] == ["sounding,volume,lcg,vcg", "2.0,120,70,1.00"]


def test_a_hidden_sheet_is_left_unless_it_is_named(found, tmp_path, coaster):
    from xlsxwriter import Workbook

    with Workbook(tmp_path / "a.xlsx") as book:
        for name, trim in (("New", 0), ("Old", 1)):
            sheet = book.add_worksheet(name)
            for at, cells in enumerate(coaster(trim)):
                sheet.write_row(at, 0, cells)
        sheet.hide()
    assert "hidden" in found(tmp_path / "a.xlsx").left[0].reason
    assert "48.749" in import_file(tmp_path / "a.xlsx", "hydrostatics", sheet="Old").table.as_csv()


@pytest.mark.parametrize("title", ["Trim = -1,0 m", "Дифферент = -1,0 м"])
def test_a_title_is_not_lost_among_the_headings_of_a_sheet(found, workbook, title):
    rows = [[title], ["Draft", "Displacement", "m"], ["m", "t", "t.m/cm"], [4, 5400, 93], [5, 6900, 96]]
    assert csv_of(found(workbook({"Sheet1": rows})))[:2] == ["trim,draft,displacement,mtc", "-1.00,4,5400,93"]


def test_a_trim_that_is_printed_once_holds_below(found, row):
    rows = [[trim if draft == 3 else "", draft, 1400 * draft + trim] for trim in (0, 1) for draft in (3, 4, 5)]
    assert row(found([["Trim", "Draft", "Disp"], *rows]), trim=1, draft=5)["displacement"] == 7001


def test_a_table_for_each_quantity_with_the_trims_across(found, row):
    text = "Displacement\nDraft;Trim 0;Trim 1\n4;5400;5410\n5;6900;6920\n"
    text += "LCB\nDraft;Trim 0;Trim 1\n4;50.5;48.8\n5;50.2;48.7\n"
    assert row(found(text), trim=1, draft=5) == {"trim": 1, "draft": 5, "displacement": 6920, "lcb": 48.7}


def test_one_column_of_soundings_for_many_tanks(found):
    tanks = found("Sounding (cm);WB1P (m3);FW1 (m3)\n0;0;0\n50;30;10\n100;60;\n").imported[0].sounded
    assert [(tank.id, tank.table.as_csv().split()[-1]) for tank in tanks] == [("WB1P", "1.00,60"), ("FW1", "0.50,10")]


def test_a_list_with_titles_and_totals_in_russian(found):
    text = "Наименование;Объем, м3;Xg, м\nБалласт;;\nФорпик;120;90\nИтого;120;\nТопливо;;\nЦистерна 5;40;12\n"
    assert csv_of(found(text))[1:] == ["Форпик,Форпик,120,90,ballast", "Цистерна 5,Цистерна 5,40,12,fuel-oil"]


def test_a_name_of_two_words_does_not_fill_a_blank_cell(found, row):
    text = "ID    Name         Capacity   TCG   VCG\n"
    text += "A     Wing port       100.0   5.0   1.0\nB     Peak 2           80.0         3.0\n"
    assert row(found(text), vcg=3)["capacity"] == 80


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Case;Displacement;Draft;GM\nLight;2000;1.7;5\nBallast;4000;3.1;4\n", "summary of loading conditions"),
        ("Tank;Volume;Fill %;LCG\nWB1;60;50;70\nFO1;20;18;30\n", "may not be capacities"),
    ],
)
def test_the_figures_of_conditions_are_not_the_ship_s(found, text, cause):
    with pytest.raises(InputError, match=cause):
        found(text)


def test_a_displacement_beside_a_heavier_one_is_queried(found, row, coaster):
    rows = [["Draft", "Displacement", ""], ["", "makea", "meri"]]
    rows += [[draft, round(mass / 1.025, 1), mass] for draft, mass, *_ in coaster()[1:]]
    with pytest.raises(InputError, match="one of them may be for fresh water"):
        found(rows)
    assert row(found(rows, kind="hydrostatics", columns="draft,-,displacement"), draft=5)["displacement"] == 6909
