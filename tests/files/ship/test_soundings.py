import pytest
from pytest import approx

from loadcalc import InputError, calculate, load_condition, load_ship
from tests import barge
from tests.surveys import AREA, box_tank, even_keel_rows, exact_volume, sounded_barge

LEVELS = (0, 0.5, 1, 2, 3, 4)


@pytest.fixture
def worked(write):
    """The result with this entry for the box tank."""

    def worked(entry, ship=None):
        return calculate(load_condition(write({"ship": ship or sounded_barge(), "tanks": {"BOX": entry}})))

    return worked


def item(result, name="BOX"):
    return next(each for each in result.items if each.id == name)


def trim_table(write, headings, gauge="sounding (cm)"):
    """A file with a column for each heading, which maps to its trim by the stern."""
    lines = [",".join([gauge, *headings])]
    for level in LEVELS:
        first = 100 * level if gauge.startswith("sounding") else 5 - level
        lines.append(",".join([f"{first:g}", *(f"{exact_volume(level, trim, 11):.3f}" for trim in headings.values())]))
    return write("\n".join(lines), "box.csv").name


def trimmed_barge(table, **changes):
    return sounded_barge(table=table, capacity=800, lcg=20, vcg=2, inertia=1667, **changes)


@pytest.mark.parametrize("entry", ["25%", "205 t", "200 m3", {"sounding": "100 cm", "trim": 0}])
def test_centre_and_inertia_come_from_the_table_by_any_measure(worked, entry):
    found = item(worked(entry))
    assert (found.mass_t, found.lcg_m, found.vcg_m) == approx((205, 20, 0.5))
    assert found.fsm_tm == approx(1.025 * 20 * 10**3 / 12)


@pytest.mark.parametrize(
    ("headings", "axes"),
    [
        ({"-1": -1, "0": 0, "1": 1, "2": 2}, {}),
        ({"Tr=0": 0, "Tr=-1": 1, "Tr=-2": 2, "Tr=1": -1}, {"trim_positive": "bow"}),
        ({"1 F": -1, "even keel": 0, "1 A": 1, "2 A": 2}, {"trim_positive": "bow"}),
    ],
)
@pytest.mark.parametrize(("trim", "by_the_stern"), [(1.3, 1.3), (-0.4, -0.4), ("0.4 F", -0.4), ("1.3 A", 1.3)])
def test_trim_columns_in_either_convention(write, worked, headings, axes, trim, by_the_stern):
    ship = trimmed_barge({"file": trim_table(write, headings), "axes": axes})
    result = worked({"sounding": 1.7, "trim": trim}, ship)
    assert item(result).volume_m3 == approx(exact_volume(1.7, by_the_stern, 11), abs=0.001)
    assert not any("BOX" in warning for warning in result.warnings)


def test_trim_columns_of_the_wrong_sign_are_queried(write):
    ship = load_ship(write(trimmed_barge(trim_table(write, {"0": 0, "-1": 1, "-2": 2})), "ship.yaml"))
    assert any("seem to have the other sign" in warning for warning in ship.warnings)


@pytest.mark.parametrize(("pipe", "trim_used"), [(11, 3), (None, 1)])
def test_a_trim_beyond_the_table_warns(write, worked, pipe, trim_used):
    result = worked({"sounding": 2, "trim": 3}, trimmed_barge(trim_table(write, {"0": 0, "1": 1}), pipe=pipe))
    assert item(result).volume_m3 == approx(exact_volume(2, trim_used, 11), abs=0.001)
    assert any("beyond the table's last trim" in warning for warning in result.warnings)


@pytest.mark.parametrize("entry", [{"ullage": 3.5}, {"sounding": 1.5}])
def test_an_ullage_table(write, worked, entry):
    ship = trimmed_barge(trim_table(write, {"0": 0, "2": 2}, "ullage"), pipe_height=5)
    assert item(worked({**entry, "trim": 1}, ship)).volume_m3 == approx(exact_volume(1.5, 1, 11), abs=0.001)


def test_a_table_with_both_gauges_converts_by_its_rows(worked):
    rows = [row | {"ullage": 6 - row["sounding"]} for row in even_keel_rows()]
    assert item(worked({"ullage": 4.5, "trim": 0}, sounded_barge(table={"rows": rows}))).volume_m3 == approx(300)


def test_without_a_pipe_the_trim_correction_is_not_guessed(worked):
    result = worked({"sounding": 2, "trim": 1}, sounded_barge(pipe=None))
    assert item(result).volume_m3 == 400
    assert any("not corrected for trim" in warning for warning in result.warnings)


def test_a_dry_pipe_at_the_high_end_is_queried(worked):
    result = worked({"sounding": 0, "trim": -1})
    assert item(result).volume_m3 == approx(exact_volume(0, -1, 11))
    assert any("dry at the pipe" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("column", "text", "added"),
    [
        ("heel_table", "sounding (cm),-2,2\n0,-14,14\n400,-14,14", AREA * 0.07),
        ("heel_table", "sounding,2 P,2 S\n0,-0.14,0.14\n4,-0.14,0.14", AREA * 0.07),
        ("heel_volume_table", "sounding,-2,2\n0,-20,20\n4,-40,40", 15),
    ],
)
@pytest.mark.parametrize(("heel", "way"), [(1, 1), ("1 P", -1)])
def test_heel_corrections(write, worked, column, text, added, heel, way):
    ship = sounded_barge(**{column: write(text, "heel.csv").name})
    assert item(worked({"sounding": 2, "trim": 0, "list": heel}, ship)).volume_m3 == approx(400 + way * added)


@pytest.mark.parametrize("entry", ["F", {"sounding": "F"}, {"sounding": 4.9, "trim": 1}])
def test_a_tank_pressed_up(worked, entry):
    assert item(worked(entry, sounded_barge(pipe_height=5))).volume_m3 == approx(800)


def test_zeros_printed_for_an_empty_or_full_tank_are_not_interpolated(worked):
    rows = [
        {"sounding": 0, "volume": 0, "lcg": 0, "vcg": 0, "inertia": 0},
        {"sounding": 2, "volume": 400, "lcg": 20, "vcg": 7, "inertia": 1667},
        {"sounding": 4, "volume": 800, "lcg": 20, "vcg": 8, "inertia": 0},
    ]
    low, high = (item(worked(entry, sounded_barge(table={"rows": rows}))) for entry in ("10%", "90%"))
    assert (low.lcg_m, low.vcg_m, low.fsm_tm, high.fsm_tm) == approx((20, 7, 1667 * 1.025, 1667 * 1.025))


def test_a_table_that_stops_short_runs_on_to_the_full_centre(worked):
    assert item(worked("full", trimmed_barge({"rows": even_keel_rows()[:3]}))).vcg_m == 2


def test_a_slight_dip_where_the_liquid_is_up_the_pipe_is_taken_as_printed(worked):
    rows = [*even_keel_rows(), {"sounding": 4.5, "volume": 798.4}]
    assert item(worked({"sounding": 4.5, "trim": 0}, sounded_barge(table={"rows": rows}))).volume_m3 == approx(798.4)


def test_a_hold_by_ullage(write):
    rows = [{"ullage": 10 - depth, "volume": 400 * depth, "lcg": 50, "vcg": 4 + depth / 2} for depth in (0, 5, 10)]
    ship = barge.ship(holds={"rows": [{"id": "H1", "table": {"rows": rows}}]})
    result = calculate(load_condition(write({"ship": ship, "holds": {"H1": {"ullage": 4, "density": 0.8}}})))
    assert (item(result, "H1").mass_t, item(result, "H1").vcg_m) == approx((1920, 7))


def test_oil_with_free_water(worked):
    entry = {"sounding": 3, "trim": 0, "density_15": 0.985, "temperature": "113 F", "free_water": {"sounding": 0.5}}
    result = worked(entry, sounded_barge(group="fuel-oil"))
    oil = result.measured_tanks[0].oil
    assert (oil.mass_in_air_t, oil.mass_in_vacuum_t) == approx((481.8, 500 * 0.9793 * 0.985), abs=0.05)
    assert (item(result).volume_m3, item(result).mass_t) == approx((600, 481.8 + 100), abs=0.05)


def test_oil_by_mass_takes_the_room_of_its_temperature(worked):
    result = worked({"mass": 481.8, "density_15": 0.985, "temperature": 45, "astm_table": "54b"})
    assert (item(result).mass_t, item(result).volume_m3) == approx((481.8, 500), abs=0.05)


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"sounding": 170}, 'write "170 cm"'),
        ({"sounding": 4.2}, "soundings of 0 to 4 m"),
        ({"ullage": 1}, "add its pipe_height"),
        ({"sounding": 1, "mass": 5}, "give one of"),
        ("1.2 m", "a sounding or an ullage?"),
        ({"volume": 5, "density": 0.9, "temperature": 30}, "give density_15 or api"),
        ({"volume": 5, "api": 30}, "has no temperature"),
        ({"volume": 5, "api": 30, "temperature": 20}, "needs an astm_table"),
        ({"volume": 5, "density_15": 0.55, "temperature": 20, "astm_table": "54B"}, "runs from 0.653"),
        ({"volume": 5, "api": 30, "temperature": 200, "astm_table": "54A"}, "write Fahrenheit"),
        ({"volume": 5, "free_water": {"volume": 6}}, "6.0 m3 of free water in 5.0 m3"),
    ],
)
def test_mistakes_in_an_entry(worked, entry, message):
    with pytest.raises(InputError) as raised:
        worked(entry)
    assert message in str(raised.value)
    assert raised.value.problems[0].line


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"table": "absent.csv"}, '"absent.csv" is not there'),
        ({"table": {"rows": [{"sounding": 0, "vcg": 1}]}}, "a volume or a column for each trim"),
        ({"table": {"rows": [{"sounding": 0, "volume": 9}, {"sounding": 1, "volume": 8}]}}, "volume falls"),
        ({"table": {"rows": [{"sounding": 0, "volume": 0}, {"sounding": 90, "volume": 8}]}}, "sounding (cm)"),
        ({"pipe": 1}, "not between its aft and fore"),
        ({"lcg": 26, "vcg": 2}, "differ by 6.00 m in lcg"),
        ({"heel_table": {"rows": [{"sounding": 0, "1": 7}]}}, "too large for metres"),
    ],
)
def test_mistakes_in_a_table(write, changes, message):
    with pytest.raises(InputError) as raised:
        load_ship(write(barge.ship(tanks={"rows": [box_tank(**changes)]}), "ship.yaml"))
    assert [message in problem.message for problem in raised.value.problems] == [True]


def test_a_dip_that_finds_no_free_water_is_nil_at_any_trim(worked):
    result = worked({"sounding": 1, "trim": -1, "density": 0.9, "free_water": {"sounding": 0}})
    assert item(result).mass_t == approx(0.9 * exact_volume(1, -1, 11))
    assert not any("dry at the pipe" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("entry", "queries"),
    [
        ({"api": 30, "temperature": 120, "astm_table": "54A"}, ['write "120 F" or "120 C"']),
        ({"api": 30, "temperature": "120 F", "astm_table": "54A"}, []),
        ({"trim": 1}, ["its trim and list are not used"]),
    ],
)
def test_entries_that_may_not_mean_what_they_say(worked, entry, queries):
    warnings = [each for each in worked({"volume": 100} | entry).warnings if "tank BOX" in each]
    assert all(query in warning for query, warning in zip(queries, warnings, strict=True))


def test_below_a_table_that_starts_part_way_up_the_largest_inertia_stands(worked):
    rows = [{"sounding": level, "volume": AREA * level, "inertia": 100} for level in (2, 4)]
    ship = trimmed_barge({"rows": rows})
    assert [item(worked(entry, ship)).fsm_tm for entry in ("10%", "50%")] == approx([1.025 * 1667, 102.5])


def test_an_ullage_beyond_a_table_of_soundings_is_refused_in_ullages(worked):
    with pytest.raises(InputError, match="ullages of 4 to 8 m, and its ullage of 9 m is outside that; check it"):
        worked({"ullage": 9}, sounded_barge(pipe_height=8))


def test_an_even_keel_column_under_an_unknown_heading_is_queried(write):
    table = trim_table(write, {"1 F": -1, "about 0": 0, "1 A": 1})
    assert "among about 0, head it 0" in " ".join(load_ship(write(trimmed_barge(table), "ship.yaml")).warnings)
