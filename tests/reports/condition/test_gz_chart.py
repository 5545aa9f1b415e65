from math import degrees, radians

import pytest

from loadcalc import calculate, load_condition
from loadcalc.reports.condition.rule_blocks import rule_blocks
from loadcalc.reports.condition.stability import stability_blocks
from loadcalc.reports.document import Chart
from tests.rules.trials import arch, arch_area, condition, ship, windage


def enclosed(points):
    """In m.rad, by the shoelace formula."""
    sides = zip(points, [*points[1:], points[0]], strict=True)
    return radians(abs(sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in sides)) / 2)


def test_the_charts_show_what_the_criteria_measure(write):
    windy = ship(arch(1), rules=["is-general", "is-weather"], windage=windage(0.1), flooding_angle=36)
    result = calculate(load_condition(write(condition(windy))))
    curve, weather = (block for block in (*stability_blocks(result), *rule_blocks(result)) if isinstance(block, Chart))

    assert curve.markers == weather.markers == [(36, "flooding")]
    ((_, (heel, lever)),) = (series.points for series in curve.series if series.role == "guide")
    assert lever / heel == pytest.approx(2.0 / degrees(1))
    areas = [enclosed(series.points) for series in curve.series if series.role == "area"]
    assert areas == pytest.approx([arch_area(0, 30), arch_area(30, 36)], rel=1e-3)

    areas = [enclosed(series.points) for series in weather.series if series.role == "area"]
    assert areas == pytest.approx([result.weather.area_a_m_rad, result.weather.area_b_m_rad], rel=1e-3)
    assert [series.points[0][1] for series in weather.series if series.role == "limit"] == pytest.approx([0.1, 0.15])
