"""The rate, time, head and power of pumps in parallel."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.curve import Curve
from loadcalc.model.plan.pumps import Duty, Head, OperatingPoint, Pump, Pumping, PumpResult, System
from loadcalc.model.wording import figure
from loadcalc.pumps.hydraulics import (
    LAMINAR,
    TURBULENT,
    discharge_times,
    hydraulic_power,
    pressure_head,
    rate_needed,
    system_head,
)

_TIME = Criterion("pumps.time", "Discharge time", "Time allowed", "h")
_POINT = Criterion("pumps.operating-point", "Operating point", "Pump curve", "m")
_SYSTEM_CURVE_STEPS = 30
_VISCOSITY_WARNING = 20.0  # cSt: above about this, a centrifugal pump falls short of its curve on water


class _NoOperatingPointError(Exception):
    def __init__(self, check: Check) -> None:
        self.check = check


def work_pumps(pumping: Pumping) -> PumpResult:
    pumps, volume = pumping.pumps, pumping.volume
    needed = rate_needed(volume, pumping.time, pumping.ending) if volume and pumping.time else None
    checks: list[Check] = []
    try:
        rates, head = _rates_and_head(pumping, pumps, needed)
    except _NoOperatingPointError as error:
        rates, head, checks = [], None, [error.check]
    total = _total(pumps, rates) or None
    times = discharge_times(volume, total, pumping.ending) if volume and total else None
    parts = _head_parts(pumping, total) if total else None
    duties = tuple(_duty(pump, rate, head, pumping.density) for pump, rate in zip(pumps, rates, strict=False))
    checks += _time_checks(pumping, needed, times.total_h if times else None)
    checks += _motor_checks(pumps, duties)
    return PumpResult(
        pumping=pumping,
        rate=total,
        needed_rate=needed,
        times=times,
        head=head,
        pressure=head / pressure_head(1.0, pumping.density) if head is not None and pumping.density else None,
        head_parts=parts,
        duties=duties,
        points=tuple(_operating_points(pumping)),
        checks=tuple(checks),
        warnings=(*pumping.warnings, *_warnings(pumping, duties, head, parts)),
    )


def combined_curve(pumps: Sequence[Pump]) -> list[tuple[float, float]]:
    """Rate (m3/h) and head (m) of the pumps in parallel, at the heads that all their curves cover."""
    curves = [pump.curve for pump in pumps if pump.curve]
    return [
        (_total(pumps, [rate_at(pump, head) for pump in pumps]), head)
        for head in sorted({head for curve in curves for head in curve.ys}, reverse=True)
        if all(curve.ys[-1] <= head and (head <= curve.ys[0] or not curve.xs[0]) for curve in curves)
    ]


def system_curve(pumping: Pumping, greatest_rate: float) -> list[tuple[float, float]]:
    """Rate (m3/h) and the head (m) that the lines need for it, from no flow up to `greatest_rate`."""
    rates = (greatest_rate * step / _SYSTEM_CURVE_STEPS for step in range(_SYSTEM_CURVE_STEPS + 1))
    return [(rate, head_against(pumping, rate) or 0.0) for rate in rates]


def _total(pumps: Sequence[Pump], rates: Sequence[float]) -> float:
    return sum(pump.count * rate for pump, rate in zip(pumps, rates, strict=False))


def _head_parts(pumping: Pumping, rate: float) -> Head | None:
    if not isinstance(pumping.head, System):
        return None
    return system_head(pumping.head, rate, pumping.density or 1.0, pumping.viscosity)


def head_against(pumping: Pumping, rate: float) -> float | None:
    parts = _head_parts(pumping, rate)
    return pumping.head if isinstance(pumping.head, float) else parts.total_m if parts else None


def _rates_and_head(pumping: Pumping, pumps: Sequence[Pump], needed: float | None) -> tuple[list[float], float | None]:
    """The rate of each pump of each kind, or none where there is no answer."""
    if any(pump.curve for pump in pumps):
        head = _operating_head(pumping, pumps)
        return [rate_at(pump, head) for pump in pumps], head
    share = needed and needed / sum(pump.count for pump in pumps)
    rates = [rate for pump in pumps if (rate := pump.rate or share)]
    return rates, head_against(pumping, _total(pumps, rates)) if rates else None


def rate_at(pump: Pump, head: float) -> float:
    """The rate of one pump, m3/h, at a head in metres. Above the shut-off head its non-return valve is shut."""
    if pump.curve is None:
        return pump.rate or 0.0
    return Curve(pump.curve.ys[::-1], pump.curve.xs[::-1]).held(head)


def _operating_head(pumping: Pumping, pumps: Sequence[Pump]) -> float:
    """The head, m, at which the combined curve of the pumps in parallel meets the system curve."""
    curves = [pump.curve for pump in pumps if pump.curve]
    low = max(curve.ys[-1] for curve in curves)
    # A curve that starts at no flow holds for any greater head too.
    high = min((curve.ys[0] for curve in curves if curve.xs[0] > 0), default=max(curve.ys[0] for curve in curves))

    def asked(head: float) -> float:
        return head_against(pumping, _total(pumps, [rate_at(pump, head) for pump in pumps])) or 0.0

    if low > high:
        raise _NoOperatingPointError(_POINT.not_checked("the curves have no head in common; give more of each"))
    if asked(low) < low:
        reason = f"where the curve ends, at {low:.1f} m, the system takes only {asked(low):.1f} m"
        raise _NoOperatingPointError(_POINT.not_checked(f"{reason}; throttle the discharge, or give more of the curve"))
    is_shut = not any(rate_at(pump, high) for pump in pumps)
    if is_shut and asked(high) >= high:
        reason = f"nothing flows: the system takes {asked(high):.1f} m, and the pumps make {high:.1f} m at most"
        raise _NoOperatingPointError(_POINT.failed(reason))
    if asked(high) > high:
        reason = f"where the curve starts, at {high:.1f} m, the system already takes {asked(high):.1f} m"
        raise _NoOperatingPointError(_POINT.not_checked(f"{reason}; give the curve at lower rates"))
    # Halving, since friction jumps where laminar flow ends.
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if asked(middle) > middle else (low, middle)
    return high


def _duty(pump: Pump, rate: float, head: float | None, density: float | None) -> Duty:
    efficiency = pump.efficiency.at(rate) if isinstance(pump.efficiency, Curve) else pump.efficiency
    hydraulic = hydraulic_power(rate, head, density) if head and head > 0 and density else None
    shaft = hydraulic / efficiency if hydraulic and efficiency else None
    return Duty(
        name=pump.name,
        count=pump.count,
        rate_m3_h=rate,
        efficiency_percent=efficiency and 100 * efficiency,
        hydraulic_power_kw=hydraulic,
        shaft_power_kw=shaft,
        motor_power_kw=shaft and shaft * (1 + pump.motor_margin),
        electric_power_kw=shaft / pump.motor_efficiency if shaft and pump.motor_efficiency else None,
    )


def _time_checks(pumping: Pumping, needed: float | None, hours: float | None) -> Iterator[Check]:
    if pumping.time is None:
        return
    if needed is None:
        yield _TIME.failed(f"stripping alone takes {pumping.ending.stripping_time:g} h", pumping.time, "max")
    elif hours is None:
        yield _TIME.not_checked("the pumps have no operating point", pumping.time, "max")
    else:
        count = pumping.pump_count
        each = f", or {figure(needed / count, 0)} m3/h from each of {count} pumps" if count > 1 else ""
        yield _TIME.at_most(pumping.time, hours, f"that time needs {figure(needed, 0)} m3/h{each}")


def _motor_checks(pumps: Sequence[Pump], duties: Sequence[Duty]) -> Iterator[Check]:
    for number, pump in enumerate(pumps):
        if pump.motor_power is None:
            continue
        criterion = Criterion(f"pumps.motor-{number + 1}", f"{pump.name}, motor power needed", "Motor fitted", "kW")
        if duties and (power := duties[number].motor_power_kw):
            yield criterion.at_most(pump.motor_power, power, f"with a margin of {100 * pump.motor_margin:g} %")
        else:
            yield criterion.not_checked("it needs a rate, a head and the pump's efficiency", pump.motor_power, "max")


def _operating_points(pumping: Pumping) -> Iterator[OperatingPoint]:
    """The operating point for each number of pumps running, if all the pumps are alike."""
    pump, *others = pumping.pumps
    for count in range(1, pump.count + 1) if pump.curve and pump.count > 1 and not others else ():
        try:
            head = _operating_head(pumping, [replace(pump, count=count)])
        except _NoOperatingPointError:
            yield OperatingPoint(pumps=count, rate_m3_h=None, head_m=None, total_h=None)
            continue
        rate = count * rate_at(pump, head)
        hours = discharge_times(pumping.volume, rate, pumping.ending).total_h if pumping.volume and rate else None
        yield OperatingPoint(pumps=count, rate_m3_h=rate, head_m=head, total_h=hours)


def _warnings(pumping: Pumping, duties: Sequence[Duty], head: float | None, parts: Head | None) -> Iterator[str]:
    for duty in duties:
        if not duty.rate_m3_h:
            yield f"{duty.name} cannot make the head of the others and delivers nothing; stop it before it overheats."
    if head is not None and head <= 0:
        yield "The liquid would run at this rate by gravity, so no power is worked out."
    for pipe in parts.pipes if parts else ():
        if pipe.reynolds and LAMINAR * 0.999 <= pipe.reynolds < TURBULENT:
            yield f"{pipe.name} is between laminar and turbulent flow, so the higher friction is taken."
    if (pumping.viscosity or 0.0) > _VISCOSITY_WARNING and any(pump.curve for pump in pumping.pumps):
        yield f"Curves are used as given. One measured on water overstates a pump at {pumping.viscosity:g} cSt."
