import pytest
from pytest import approx

from loadcalc import InputError, calculate, load_condition
from loadcalc.files.survey.read import load_survey
from loadcalc.stages.survey.cargo import work_survey
from tests import barge
from tests.surveys import exact_volume, reading, sounded_barge, survey

TPC = 20.5
PARTICULARS = {"lbp": 100, "breadth": 20, "depth": 20, "keel_thickness": 0.02}
BOOKLET = {"draft": 5, "displacement": 10250, "tpc": TPC, "lcf": 50}


@pytest.fixture
def worked(write):
    return lambda *readings, **keys: work_survey(load_survey(write(survey(*readings, **keys))))


def with_keel(kind):
    offset = 0.02 if kind == "extreme" else 0
    rows = [barge.hydrostatic_row(draft) | {"draft": draft + offset} for draft in barge.DRAFTS]
    return {"particulars": PARTICULARS, "hydrostatics": {"draft": kind, "rows": rows}}


@pytest.mark.parametrize("changes", [{}, with_keel("moulded"), with_keel("extreme")])
@pytest.mark.parametrize(("lcg", "density"), [(50, 1.025), (46, 1.003), (53.5, 1.018)])
def test_drafts_that_were_calculated_return_the_mass_loaded(write, worked, changes, lcg, density):
    ship = sounded_barge() | changes | {"marks": {"fwd": -3, "mid": 0.7, "aft": 2.5}}

    def read(tanks, *weights):
        stores = {"name": "Stores", "mass": 75, "lcg": 10, "vcg": 9}
        condition = {"ship": ship, "water_density": density, "tanks": tanks, "weights": [stores, *weights]}
        at = calculate(load_condition(write(condition))).floating
        return reading(
            at.mark_draft_fwd_m, at.mark_draft_mid_m, at.mark_draft_aft_m, water_density=density, tanks=tanks
        )

    cargo = {"name": "Cargo", "mass": 7654.3, "lcg": lcg, "vcg": 6}
    result = worked(read({"BOX": {"sounding": 3}}), read({"BOX": {"sounding": 0.03}}, cargo), ship=ship)
    assert (result.cargo_t, result.constant_t) == approx((7654.3, 75), abs=0.001)


@pytest.mark.parametrize("name", ["loaded-departure.yaml", "ballast-departure.yaml"])
def test_a_hull_gives_back_the_mass_loaded_within_a_millimetre_of_draft(root, worked, name):
    result = calculate(load_condition(root / "conditions" / "tanker-120000" / name))
    at = result.floating
    drafts = reading(at.mark_draft_fwd_m, at.mark_draft_mid_m, at.mark_draft_aft_m)
    found = worked(drafts, ship=str(root / "ships" / "tanker-120000")).initial
    assert found.displacement_t == approx(result.totals.displacement_t, abs=found.tonnes_per_cm / 10)


def test_tables_for_each_trim_are_entered_with_the_trim(worked):
    rows = [
        barge.hydrostatic_row(draft) | {"trim": trim, "lcf": 48, "displacement": 2050 * draft + 41 * trim}
        for trim in (0, 2)
        for draft in (4, 6)
    ]
    ship = barge.ship(hydrostatics={"rows": rows})
    within, beyond = worked(reading(4.5, aft=5.5), ship=ship), worked(reading(3.75, aft=6.25), ship=ship)
    assert (within.initial.displacement_t, within.initial.first_trim_correction_t) == approx((10250 + 41, 0))
    assert beyond.initial.displacement_t == approx(10250 + 41 * 2.5)
    assert any("beyond the hydrostatic tables" in warning for warning in beyond.warnings)


def test_rows_too_far_apart_are_queried(worked):
    # A V-shaped hull displaces 100 d^2: 2,500 t at 5 m, where the straight line gives 2,900.
    rows = [{"draft": draft, "displacement": 100 * draft**2, "tpc": 2 * draft} for draft in (3, 7)]
    result = worked(reading(5), ship=barge.ship(hydrostatics={"rows": rows}, cross_curves=None))
    assert any("may be 400 t out" in warning for warning in result.warnings)


@pytest.mark.parametrize(("rule", "share"), [("6/8", 6 / 8), ("4/6", 4 / 6)])
def test_mean_of_means(worked, rule, share):
    found = worked(reading(5, 5.06, 5), mean_of_means=rule).initial
    assert (found.hog_m, found.mean_of_means_m) == approx((-0.06, 5 + 0.06 * share))


def test_named_marks_and_marks_by_draft(worked):
    stem = {"rows": [{"draft": 0, "distance": -4}, {"draft": 3, "distance": -4}, {"draft": 5, "distance": 0}]}
    ship = barge.ship(marks={"fwd": stem, "aft": {"transom": -2, "Rudder stock": 2}})
    found = worked(reading(4, 4.49, 4.96, marks={"aft": "rudder-stock"}), ship=ship).initial
    assert (found.length_between_marks_m, found.draft_fwd_m, found.draft_aft_m) == approx((96, 3.98, 4.98))


def test_a_midship_draft_from_a_freeboard(worked):
    ship = barge.ship(marks={"mid": -10, "deck_line": 20.03})
    mid = {"port": {"freeboard": 15.03}, "starboard": {"freeboard": 15.05, "deck_line": 20.05}}
    assert worked(reading(4.5, mid, 5.5), ship=ship).initial.draft_mid_m == approx(5)
    one_side = {"port": {"freeboard": 15.03}, "starboard": 5.1}
    assert worked(reading(4.5, one_side, 5.5), ship=ship).initial.draft_mid_m == approx(5)


@pytest.mark.parametrize(("draft", "tonnes"), [(5.0009, 10250), (5.04, 10250 + 4 * TPC), (4.9, 10250 - 10 * TPC)])
def test_booklet_values_are_carried_to_the_mean_of_means_by_tpc(worked, draft, tonnes):
    assert worked(reading(draft, booklet=BOOKLET)).initial.table_displacement_t == approx(tonnes)


@pytest.mark.parametrize(
    "booklet", [{}, {"draft": 5.02}, {"draft": 5.01, "displacement": 10270.5, "draft_kind": "moulded"}]
)
def test_booklet_values_with_a_keel_thickness(worked, booklet):
    found = worked(reading(5.02, booklet=BOOKLET | booklet), ship=barge.ship(**with_keel("moulded"))).initial
    assert found.displacement_t == approx(10250)


def test_a_discharge(worked):
    before = reading(8, deductibles={"ballast": 100})
    after = reading(3, deductibles={"ballast": 1500}, cargo_aboard=500)
    result = worked(before, after, operation="discharge", bill_of_lading=11640)
    assert (result.cargo_t, result.constant_t, result.difference_t) == approx((11650, 50, 10))
    assert result.warnings == ()
    alone = worked(before, operation="discharge", usual_constant=50)
    assert (alone.constant_t, alone.cargo_t, alone.estimated_cargo_aboard_t) == (None, None, approx(12150))


def test_deductibles_by_sounding_use_the_surveyed_trim(worked):
    drafts = reading(2, aft=3, tanks={"BOX": {"sounding": 2, "density": 1.01}}, deductibles={"fuel": 30})
    assert worked(drafts, ship=sounded_barge()).initial.deductibles_t == approx(30 + 1.01 * exact_volume(2, 1, 11))


def test_what_a_misreading_is_worth(worked):
    found = worked(reading(5, water_density=1.0)).initial
    assert (found.tonnes_per_cm, found.tonnes_per_density_point) == approx((20, 10))


def test_a_survey_that_cannot_be_right_does_not_pass(worked):
    assert worked(reading(8), reading(3)).status == "fail"
    assert worked(reading(4.5, aft=5.5, booklet=BOOKLET)).status == "incomplete"
    assert worked(reading(5, booklet=BOOKLET)).status == "pass"


@pytest.mark.parametrize(
    ("initial", "keys", "words"),
    [
        (reading(2.1, {"port": 2.0, "starboard": 2.2}), {}, "0.57 deg to starboard"),
        (reading(2.2, aft=2.0), {}, "0.20 m by the head"),
        (reading(1.9), {}, "-205.00 t is negative"),
        (reading(2.1), {"usual_constant": 100}, "far from the ship's usual"),
        (reading(2.1), {"ship": barge.ship(usual_constant=100)}, "far from the ship's usual"),
        (reading(2.5), {}, "over a tenth of the lightship"),
        (reading(2.0, 2.15), {}, "sag of 0.150 m"),
        (reading(2.1, water_density=1.06), {}, "1.06 t/m3 is implausible"),
        ({"drafts": reading(2.1)["drafts"]}, {}, "no water_density"),
        (reading(2.1, {"port": 2.1}), {}, "one side only"),
        (reading({"port": 2.0, "starboard": 2.2}, 2.1, 2.1), {}, "two forward readings differ"),
        (reading(2.1), {"final": reading(3, cargo_aboard=500)}, "give it in the lighter reading"),
        (reading(2.1, marks={"fwd": -3}), {"final": reading(3)}, "only the other reading gives marks"),
        (reading(2.1), {"final": reading(5, booklet=BOOKLET | {"mtc_above": 1710, "mtc_below": 170})}, "mtc_above of"),
        (
            reading(5, booklet=BOOKLET | {"density": 1.0}, deductibles={"ballast": 6400}),
            {"final": reading(5, booklet=BOOKLET, deductibles={"ballast": 0})},
            "for 1.025 t/m3 here, but for 1 in the initial",
        ),
        (reading(2.1, tanks={"OIL": "10 t"}), {}, "cargo tanks OIL"),
        (reading(2), {"final": reading(3), "bill_of_lading": 2062}, "12.00 t (0.58 %) under"),
        (reading(2), {"final": reading(3), "bill_of_lading": 2045, "tolerance": "0.2%"}, "tolerance of 0.2 %"),
    ],
)
def test_each_query_of_a_careful_surveyor(worked, initial, keys, words):
    result = worked(initial, **keys)
    assert [words in warning for warning in result.warnings] == [True]
    assert result.status == "pass"


@pytest.mark.parametrize(
    ("initial", "changes", "words"),
    [
        (reading(15), {}, "displacements from 1.000 to 14.000 m"),
        (reading(5, 25), {}, "over her depth"),
        (reading(5.11, booklet=BOOKLET), {}, "within 10 cm"),
        (reading(5.05, booklet=BOOKLET), with_keel("moulded"), "draft_kind"),
        (reading(5, booklet=BOOKLET | {"mtc_above": 170}), {}, "go together"),
        (reading(5), {"hydrostatics": None, "cross_curves": None}, "no hydrostatics"),
        (reading(5), {"marks": {"aft": {"transom": -2, "rudder": 2}}}, "which aft marks were read"),
        (reading(5, marks={"aft": "transon"}), {"marks": {"aft": {"transom": -2}}}, "did you mean transom"),
        (reading(5), {"marks": {"fwd": {"rows": [{"draft": 4, "distance": -2}]}}}, "add a row"),
        (reading(5, marks={"fwd": 97}), {}, "cannot be 97 m from the FP"),
        (reading(5, {"port": {"freeboard": 15}}), {}, "needs the deck_line"),
        (reading(5, tanks={"AFT": "full"}, deductibles={"aft": 410}), {}, "deducted twice"),
        (reading(5, tanks={"AFT": {"sounding": 1}}), {}, "no sounding table"),
    ],
)
def test_mistakes_name_their_cause_and_line(worked, initial, changes, words):
    with pytest.raises(InputError) as raised:
        worked(initial, ship=barge.ship(**changes))
    assert [words in problem.message for problem in raised.value.problems] == [True]
    assert raised.value.problems[0].file and raised.value.problems[0].line
