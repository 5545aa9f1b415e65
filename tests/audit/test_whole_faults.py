"""Faults of whole pages, runs and tables, in the papers of a model hull that has closed forms.

The figures are the box barge's, some with a flare or a trim added.
"""

import json
from math import radians, sin

import pytest

from tests import barge
from tests.strength_barge import bonjean_rows, by_table, weight

DRAFTS = [2 + step / 10 for step in range(61)]
MTC = barge.hydrostatic_row(1)["mtc"]


def page(trim, label=None, drafts=DRAFTS[::5]):
    rows = [barge.hydrostatic_row(draft) for draft in drafts]
    moved = [row | {"lcb": 50 - 100 * MTC * trim / row["displacement"]} for row in rows]
    return [{"trim": trim if label is None else label} | {k: round(v, 3) for k, v in row.items()} for row in moved]


def flared(drafts=DRAFTS):
    """With an LCF that crosses midship at 5.05 m. The LCB is the mean of the LCFs below."""
    centres = [{"lcf": 0.5 * (5.05 - draft), "lcb": 0.5 * (5.05 - draft / 2)} for draft in drafts]
    rows = (barge.hydrostatic_row(draft) | each for draft, each in zip(drafts, centres, strict=True))
    return [{name: round(value, 3) for name, value in row.items()} for row in rows]


@pytest.fixture
def errors(cli, write):
    def errors(ship=None, severity="error", **changes):
        ship = ship or barge.ship(**{"cross_curves": None} | changes)
        findings = json.loads(cli("ship", "check", write(ship), "--format", "json").out)["findings"]
        return [f"{each['column']}: {each['message']}" for each in findings if each["severity"] == severity]

    return errors


@pytest.mark.parametrize(
    ("pages", "words"),
    [
        ([(-1, -1), (0, 0), (1, 1), (2, 2)], None),
        ([(-1, -1), (0, 0), (1, 1), (2, 3)], "page for trim 3.00 has the figures of a trim of about 2.00"),
        ([(-1, -1), (0, 0), (-2, 1), (2, 2)], "page for trim 1.00 has the figures of a trim of about -2.00"),
        ([(0, 0), (1, 0.5), (2, 2), (3, 3)], "page for trim 0.50 has the figures of a trim of about 1.00"),
        ([(0, 0), (1, 1), (1, 2), (3, 3)], "page for trim 2.00 has the same figures as that for 1.00"),
        ([(0, 0), (1, 2)], "is 1.00 m of trim from that for 0.00"),
        ([(0, 0), (-1, 1), (-2, 2)], "check `trim_positive`"),
    ],
)
def test_a_page_that_is_mislabelled_or_repeated(errors, pages, words):
    found = errors(hydrostatics={"rows": [row for each in pages for row in page(*each)]})
    assert [words in each for each in found] == [True] * bool(words), found


@pytest.mark.parametrize(("stiffening", "count"), [((0, 1, 2), 0), ((0, 0, 0), 0), ((0, 1, 1), 1)])
def test_a_repeated_page_of_cross_curves(errors, stiffening, count):
    rows = [
        {"trim": trim, "draft": draft}
        | {str(heel): round(barge.wall_sided_kn(draft, heel) + 0.1 * more * sin(radians(heel)), 3) for heel in (10, 40)}
        for trim, more in enumerate(stiffening)
        for draft in (9, 10, 11)
    ]
    assert len(errors(cross_curves={"kind": "kn", "rows": rows})) == count


@pytest.mark.parametrize(("labels", "count"), [((0, 1, 2), 0), ((0, 2, 1), 2)])
def test_pages_of_cross_curves_with_their_trims_changed_over(errors, labels, count):
    hydrostatics = [row | {"km": round(row["km"] + 0.1 * trim, 3)} for trim in range(3) for row in page(trim)]
    levers = [
        {"trim": label, "draft": draft}
        | {str(heel): round(barge.wall_sided_kn(draft, heel) + 0.1 * trim * sin(radians(heel)), 3) for heel in (10, 40)}
        for trim, label in enumerate(labels)
        for draft in (4, 5, 6, 7)
    ]
    found = errors(severity="warning", hydrostatics={"rows": hydrostatics}, cross_curves={"kind": "kn", "rows": levers})
    assert sum("suits the KM for" in each for each in found) == count


@pytest.mark.parametrize(("column", "first", "end"), [("km", 10, 30), ("lcf", 5, 45), ("lcb", 20, 40), ("km", 30, 61)])
def test_a_run_of_stuck_values(errors, column, first, end):
    rows = flared()
    for row in rows[first:end]:
        row[column] = rows[first][column]
    found = errors(hydrostatics={"rows": rows, "axes": {"x_origin": "midship"}})
    assert any(each.startswith(column) and f"all {end - first} rows" in each for each in found), found


@pytest.mark.parametrize("drafts", [DRAFTS, DRAFTS[::5], [4 + step / 100 for step in range(200)]])
@pytest.mark.parametrize(("wrong", "words"), [(0, None), (-1, "from draft 5."), (1, "before draft 5.")])
def test_a_column_that_lost_its_sign(errors, drafts, wrong, words):
    rows = [row | {"lcf": -row["lcf"]} if row["lcf"] * wrong > 0 else row for row in flared(drafts)]
    found = errors(hydrostatics={"rows": rows, "axes": {"x_origin": "midship"}})
    assert [f"lcf: seems to have lost its sign {words}" in each for each in found] == [True] * bool(words), found


def test_tpc_follows_from_the_displacement_and_other_columns_are_asked_for(errors, calc):
    def row(draft):  # her sides flare
        return {"draft": draft, "displacement": 2000 * draft + 50 * draft**2, "lcb": 50, "lcf": 50, "km": 9, "mtc": 170}

    ship = barge.ship(hydrostatics={"rows": list(map(row, (2, 3, 4, 6)))}, cross_curves=None, rules=[])
    for mass, tpc in ((100, 22), (4700, 24), (9700, 26)):
        assert calc({"ship": ship, "weights": [weight(mass, 50)]})["hydrostatics"]["tpc_t_cm"] == pytest.approx(tpc)
    for each in ship["hydrostatics"]["rows"]:
        del each["mtc"]
    assert "mtc: is missing, and `calc` needs it; add it" in errors(ship)


@pytest.mark.parametrize(("fall", "code"), [(0.1, 0), (5, 2)])
def test_noise_in_bonjean_areas_is_no_error(errors, cli, write, fall, code):
    table = bonjean_rows(drafts=(0, 10, 20))
    table["rows"].append({"draft": 21, "0": 400, "50": 400 - fall, "100": 400})
    ship = by_table(bonjean=table)
    assert bool(errors(ship)) == bool(code)
    assert cli("calc", write({"ship": ship, "weights": [weight(9000, 50, 0, 100)]})).code == code


def test_bonjean_areas_must_add_up_at_every_draft(errors):
    table = bonjean_rows(drafts=(0, *barge.DRAFTS))
    assert not errors(by_table(bonjean=table))
    for row in table["rows"]:  # smooth, and right at the usual drafts
        row |= {
            station: round(row[station] * (1 + 0.06 * (row["draft"] / 14) ** 6), 2) for station in ("0", "50", "100")
        }
    assert any("add up to 106.0%" in each for each in errors(by_table(bonjean=table)))
    assert any("add up to 97.5%" in each for each in errors(by_table(bonjean=bonjean_rows(breadth=19.5))))


@pytest.mark.parametrize(
    ("loa", "aft", "stations", "ends"), [(100, 0, 0, 0), (None, -5, 0, 1), (106, 0, 0, 2), (105, -5, -5, 0)]
)
def test_a_bonjean_table_that_stops_before_the_ship_does(errors, loa, aft, stations, ends):
    lightship = barge.LIGHTSHIP | {"distribution": {"rows": [{"aft": aft, "fore": 100, "mass": 4100, "lcg": 50}]}}
    ship = by_table(lightship=lightship, bonjean=bonjean_rows(stations=(stations, 50, 100)))
    ship["particulars"] |= {"loa": loa} if loa else {}
    assert sum("goes on beyond it" in each for each in errors(ship, "warning")) == ends


def by_the_stern_only():
    return barge.ship(hydrostatics={"rows": [row for trim in (0, 1, 2) for row in page(trim, drafts=barge.DRAFTS)]})


def trimmed(trim, **more):
    return {"ship": by_the_stern_only(), "weights": barge.loaded_to(10, lcg=50 - 100 * MTC * trim / 20500)} | more


def test_a_small_trim_past_tables_that_end_at_an_even_keel(calc, cli, write):
    data = calc(trimmed(-0.3))
    assert (data["floating"]["trim_m"], data["code"]) == pytest.approx((-0.3, 0), abs=1e-4)
    assert any("no trim that way" in each for each in data["warnings"])
    assert [cli("calc", write(trimmed(trim))).code for trim in (-1.5, 2.1)] == [2, 2]


def test_verify_goes_on_past_a_condition_that_cannot_be_calculated(cli, write):
    ship = write(by_the_stern_only(), "ship/ship.yaml")
    for name, trim in (("1", 2.6), ("2", 1.0)):
        write(trimmed(trim, ship=".", expected={"draft_aft": f"{10 + trim / 2:.3f}"}), f"ship/{name}.yaml")
    run = cli("ship", "verify", ship)
    assert (run.code, "1 of 2 figures" in run.out, "trims further by the stern" in run.out) == (1, True, True)


@pytest.mark.parametrize(("over", "status"), [(0.0002, "pass"), (0.0008, "fail")])
def test_a_draft_that_rounds_to_the_mark_is_at_it(calc, over, status):
    ship = barge.ship(particulars={"lbp": 100, "breadth": 20, "depth": 20, "summer_draft": 10})
    assert calc({"ship": ship, "weights": barge.loaded_to(10 + over)})["checks"]["load-line.draft"]["status"] == status
