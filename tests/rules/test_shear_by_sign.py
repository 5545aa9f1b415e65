"""Limits of shear that differ by sign, on the box barge with an even lightship."""

import pytest

from tests.strength_barge import by_table, weight

ROWS = [(20, 500, 900), (40, 500, 1000), (50, 750, 750), (60, 1000, 450), (80, 900, 700)]
SAGGING = [weight(2000, 50, 40, 60)]  # -800 t at 40 m and +800 t at 60 m
HOGGING = [weight(1000, 10, 0, 20), weight(1000, 90, 80, 100)]  # +600 t at 20 m
OURS = "x,shear_sea_positive,shear_sea_negative,hog_sea,sag_sea"


def condition(write, headings, weights, minus=""):
    lines = [headings, *(f"{x},{up},{minus}{down},30000,{minus}25000" for x, up, down in ROWS)]
    return {"ship": by_table(strength_limits={"file": write("\n".join(lines), "limits.csv").name}), "weights": weights}


@pytest.mark.parametrize(
    ("headings", "minus", "at"),
    [
        (OURS, "", "sea"),
        (OURS, "-", "harbour"),
        (OURS.replace("sea", "harbour"), "", "harbour"),
        ("x (m),SF max sea (t),SF min sea (t),BM max sea (t.m),BM min sea (t.m)", "-", "sea"),
        ("x,Port SF (+),Port SF (-),Port hogging,Port sagging", "-", "harbour"),
    ],
)
def test_shear_is_held_to_the_limit_for_its_own_sign(calc, write, headings, minus, at):
    sagging, hogging = (calc(condition(write, headings, each, minus) | {"at": at}) for each in (SAGGING, HOGGING))
    figures = [data["strength"][f"max_{load}_percent"] for data in (sagging, hogging) for load in ("shear", "bending")]
    assert figures == pytest.approx([80, 80, 120, 50], abs=0.01)
    assert [data["checks"]["strength.shear"]["status"] for data in (sagging, hogging)] == ["pass", "fail"]
    assert [frame["shear_limit_t"] for frame in sagging["strength"]["frames"][1::2]] == [1000, 1000]


def test_both_sides_of_a_point_load_are_judged(calc, write):
    # At 40 m the shear steps from about -560 to +440 t. The smaller figure is nearer to its limit.
    strength = calc(condition(write, OURS, [weight(1000, 40)]))["strength"]
    ahead = 1000 - (1000 * 0.4 + 12 * 1000 * 10 / 100**3 * (50 * 40 - 40**2 / 2))
    assert strength["frames"][1]["shear_percent"] == pytest.approx(100 * ahead / 500, abs=0.01)


def test_a_limit_for_one_sign_only_is_refused(cli, write):
    run = cli("calc", write(condition(write, OURS.replace("shear_sea_negative", "note"), SAGGING)))
    assert "one sign only; add shear_sea_negative" in run.err
