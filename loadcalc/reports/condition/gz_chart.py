"""The GZ curve, with what the criteria measure on it."""

from collections.abc import Callable
from math import ceil, degrees

from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Result
from loadcalc.model.results.rule_results import Grain, Weather
from loadcalc.reports.document import Chart, Point, Series

_RADIAN = degrees(1)
_AREAS = {"area-0-30": (0.0, 30.0), "area-30-40": (30.0, 40.0)}
_LAST_HEEL_SHOWN = 60.0  # degrees: more than any heel that the wind and grain criteria use


def gz_chart(result: Result, curve: GzCurve) -> Chart:
    """The curve, with the GM tangent, the areas of the general criteria and any heeling levers."""
    # Far past the vanishing angle the levers are so negative that they would flatten the part that is judged.
    last = min(curve.end, max(40.0, curve.flooding or 0.0, result.stability.vanishing_heel_deg or curve.end) + 5)
    points = _sampled(curve.gz, 0.0, last)
    series = [Series("GZ", points), _tangent(result.stability.gm_m, curve, points), *_areas(result, curve)]
    if result.weather:
        series.append(Series("Wind lever", [(0.0, result.weather.lw1_m), (last, result.weather.lw1_m)], "limit"))
    if result.grain:
        series.append(_grain_arm(result.grain, min(40.0, curve.end)))
    return Chart(f"GZ curve, heeling to {result.stability.gz_side}", "Heel, deg", "GZ, m", series, _markers(curve))


def weather_chart(weather: Weather, curve: GzCurve) -> Chart | None:
    """The roll to windward and the gust, with areas a and b."""
    steady, gust, roll, end = weather.steady_heel_deg, weather.gust_heel_deg, weather.roll_deg, weather.area_b_end_deg
    if steady is None or gust is None or roll is None or end is None:
        return None
    first, last = max(curve.start, steady - roll - 5), min(curve.end, max(_LAST_HEEL_SHOWN, end))
    series = [
        Series("GZ", _sampled(curve.gz, first, last)),
        _area_series("Area a", curve, lambda _: weather.lw2_m, steady - roll, gust),
        _area_series("Area b", curve, lambda _: weather.lw2_m, gust, end),
        Series("Steady wind, lw1", [(first, weather.lw1_m), (last, weather.lw1_m)], "limit"),
        Series("Gust, lw2", [(first, weather.lw2_m), (last, weather.lw2_m)], "limit"),
    ]
    return Chart("Severe wind and rolling", "Heel to leeward, deg", "Lever, m", series, _markers(curve, last))


def grain_chart(grain: Grain, curve: GzCurve) -> Chart:
    last = min(curve.end, _LAST_HEEL_SHOWN)
    series = [Series("GZ", _sampled(curve.gz, 0.0, last)), _grain_arm(grain, min(40.0, last))]
    if grain.heel_deg is not None and grain.area_end_deg is not None:
        series.append(_area_series("Residual area", curve, grain.lever, grain.heel_deg, grain.area_end_deg))
    return Chart("Shift of grain", "Heel, deg", "Lever, m", series, _markers(curve, last))


def judged_curve(result: Result, heel: float | None, lever: Callable[[float], float]) -> GzCurve | None:
    """The port or starboard curve, whichever the rule used: the one that meets `lever` at `heel`."""
    curve, other = result.righting.curve, result.righting.other_side
    if curve is None or other is None or heel is None:
        return curve
    return min(curve, other, key=lambda side: abs(side.gz(heel) - lever(heel)))


def _sampled(function: Callable[[float], float], start: float, end: float) -> list[Point]:
    steps = max(1, ceil(end - start))
    heels = (start + (end - start) * step / steps for step in range(steps + 1))
    return [(heel, function(heel)) for heel in heels]


def _area_series(label: str, curve: GzCurve, lever: Callable[[float], float], start: float, end: float) -> Series:
    return Series(label, [(start, lever(start)), *_sampled(curve.gz, start, end), (end, lever(end))], "area")


def _tangent(gm: float, curve: GzCurve, points: list[Point]) -> Series:
    """The tangent rises by GM in one radian. It is cut short if it would be much higher than the curve."""
    height = 1.25 * max(abs(lever) for _, lever in points[: int(_RADIAN) + 1])
    end = min(_RADIAN, points[-1][0], _RADIAN * height / abs(gm) if gm else _RADIAN)
    upright = curve.gz(0.0)
    return Series("GM tangent", [(0.0, upright), (end, upright + gm * end / _RADIAN)], "guide")


def _areas(result: Result, curve: GzCurve) -> list[Series]:
    measured = {check.id.rpartition(".")[2] for check in result.checks if check.actual is not None}
    spans = [span for name, span in _AREAS.items() if name in measured]
    if "area-0-40" in measured and not spans:
        spans = [(0.0, 40.0)]
    last = min(curve.end, curve.flooding or curve.end)
    return [
        _area_series(f"Area {start:g} to {min(end, last):.3g} deg", curve, lambda _: 0.0, start, min(end, last))
        for start, end in spans
        if start < last
    ]


def _grain_arm(grain: Grain, last: float) -> Series:
    return Series("Grain heeling arm", [(0.0, grain.lever(0.0)), (last, grain.lever(last))], "limit")


def _markers(curve: GzCurve, last: float | None = None) -> list[tuple[float, str]]:
    is_shown = curve.flooding is not None and curve.flooding <= (last or curve.end)
    return [(curve.flooding or 0.0, "flooding")] if is_shown else []
