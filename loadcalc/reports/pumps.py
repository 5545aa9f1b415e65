"""The report of a discharge by pumps."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from loadcalc.model.checks import Check, Status
from loadcalc.model.plan.clock import duration_in_words
from loadcalc.model.plan.pumps import Duty, Head, OperatingPoint, PumpResult, System, Times
from loadcalc.model.wording import counted, figure
from loadcalc.pumps.discharge import combined_curve, system_curve
from loadcalc.pumps.hydraulics import GRAVITY
from loadcalc.reports.check_blocks import checks_table, trouble_blocks, verdict
from loadcalc.reports.document import Block, Chart, Column, Document, Fact, Facts, Row, Series, Table


class PumpsData(Struct, frozen=True, kw_only=True):
    """The JSON of `loadcalc pumps`."""

    name: str
    status: Status
    warnings: Sequence[str]
    volume_m3: float | None
    rate_m3_h: float | None
    needed_rate_m3_h: float | None
    needed_rate_per_pump_m3_h: float | None
    time: Times | None
    head_m: float | None
    pressure_bar: float | None
    system: Head | None
    pumps: Sequence[Duty]
    operating_points: Sequence[OperatingPoint]
    checks: Sequence[Check]


def pumps_document(result: PumpResult) -> Document:
    blocks: list[Block] = [
        Facts(None, list(_summary(result))),
        *trouble_blocks(result.checks, result.warnings),
        *_time_blocks(result),
        *_head_blocks(result),
        *_power_blocks(result),
        *_curve_blocks(result),
        *([checks_table(result.checks)] if result.checks else []),
    ]
    return Document(
        title="Pumps",
        subject=result.pumping.name,
        status=result.status if result.checks else None,
        verdict=verdict(result.checks),
        blocks=blocks,
        data=_data(result),
        warned=bool(result.warnings),
        signatures=(),
    )


def _data(result: PumpResult) -> PumpsData:
    return PumpsData(
        name=result.pumping.name,
        status=result.status,
        warnings=result.warnings,
        volume_m3=result.pumping.volume,
        rate_m3_h=result.rate,
        needed_rate_m3_h=result.needed_rate,
        needed_rate_per_pump_m3_h=result.needed_rate_per_pump,
        time=result.times,
        head_m=result.head,
        pressure_bar=result.pressure,
        system=result.head_parts,
        pumps=result.duties,
        operating_points=result.points,
        checks=result.checks,
    )


def _summary(result: PumpResult) -> Iterator[Fact]:
    pumping, count = result.pumping, result.pumping.pump_count
    if pumping.volume:
        working = f"{figure(pumping.mass, 1)} t / {pumping.density:g} t/m3" if pumping.mass else ""
        yield Fact("Volume", pumping.volume, "m3", 1, working)
    if result.rate and any(pump.rate or pump.curve for pump in pumping.pumps):
        each = " + ".join(f"{duty.count} x {figure(duty.rate_m3_h, 1)} m3/h" for duty in result.duties)
        yield Fact("Rate", result.rate, "m3/h", 1, each if count > 1 else "")
    if result.needed_rate_per_pump:
        each = f"{count} x {figure(result.needed_rate_per_pump, 1)} m3/h" if count > 1 else ""
        yield Fact(f"Rate needed for {pumping.time:g} h", result.needed_rate, "m3/h", 1, each)
    if result.times:
        yield Fact("Time in all", result.times.total_h, "h", 2, duration_in_words(result.times.total_h))
    if result.head is not None:
        yield Fact("Head", result.head, "m", 2, f"{result.pressure:z.2f} bar")


def _time_blocks(result: PumpResult) -> Iterator[Block]:
    times, ending, volume, rate = result.times, result.pumping.ending, result.pumping.volume, result.rate
    if not (times and volume and rate and (ending.reduced_share or ending.stripping_time)):
        return
    last = ending.reduced_share * volume
    facts = [
        Fact("At the full rate", times.full_rate_h, "h", 2, f"{volume - last:,.0f} m3 / {rate:,.0f} m3/h"),
        Fact(
            "At the reduced rate",
            times.reduced_rate_h,
            "h",
            2,
            f"{last:,.0f} m3 / {ending.reduced_rate * rate:,.0f} m3/h",
        ),
        Fact("Pumping", times.pumping_h, "h", 2),
        Fact("Stripping", times.stripping_h, "h", 2),
    ]
    yield Facts("Time", facts)


def _head_blocks(result: PumpResult) -> Iterator[Block]:
    head, system = result.head_parts, result.pumping.head
    if head is None or not isinstance(system, System):
        return
    pressure = f"100 x {system.manifold_pressure:.4g} bar / ({result.pumping.density:g} x {GRAVITY})"
    facts = [
        Fact("Static lift", head.static_m, "m", 2),
        Fact("Manifold pressure", head.pressure_m, "m", 2, pressure),
        Fact("Pipes and fittings", head.friction_m, "m", 2, "(f L / D + K) v2 / 2g"),
        Fact("Velocity at the manifold", head.velocity_m, "m", 2, "v2 / 2g"),
        Fact("Total", head.total_m, "m", 2),
    ]
    yield Facts("Head", facts)
    columns = [
        Column("Pipe"),
        Column("Speed", "m/s", 2),
        Column("Reynolds", "", 0),
        Column("f", "", 4),
        Column("Friction", "m", 2),
        Column("Fittings", "m", 2),
    ]
    rows = [
        Row([pipe.name, pipe.velocity_m_s, pipe.reynolds, pipe.friction_factor, pipe.friction_m, pipe.fittings_m])
        for pipe in head.pipes
    ]
    if rows:
        yield Table(None, columns, rows)


def _power_blocks(result: PumpResult) -> Iterator[Block]:
    for pump, duty in zip(result.pumping.pumps, result.duties, strict=False):
        if not duty.hydraulic_power_kw:
            continue
        working = f"{result.pumping.density:g} x {GRAVITY} x {duty.rate_m3_h:,.1f} / 3,600 x {result.head:.2f}"
        facts = [Fact("Hydraulic", duty.hydraulic_power_kw, "kW", 1, working)]
        if duty.shaft_power_kw:
            facts += [
                Fact("Shaft", duty.shaft_power_kw, "kW", 1, f"hydraulic / {duty.efficiency_percent:.2f} %"),
                Fact("Motor", duty.motor_power_kw, "kW", 1, f"shaft + a margin of {100 * pump.motor_margin:g} %"),
            ]
        else:
            why = "give the pump's efficiency" if pump.efficiency is None else "no efficiency is given for this rate"
            facts.append(Fact("Shaft", None, "kW", 1, why))
        if duty.electric_power_kw and pump.motor_efficiency:
            facts.append(
                Fact("Electric", duty.electric_power_kw, "kW", 1, f"shaft / {100 * pump.motor_efficiency:g} %")
            )
        yield Facts(f"Power: {duty.name}{f', each of {duty.count}' if duty.count > 1 else ''}", facts)


def _curve_blocks(result: PumpResult) -> Iterator[Block]:
    if result.points:
        columns = [Column("Running"), Column("Rate", "m3/h", 0), Column("Head", "m", 1), Column("Time", "h", 2)]
        rows = [Row([counted(each.pumps, "pump"), each.rate_m3_h, each.head_m, each.total_h]) for each in result.points]
        notes = ["A dash is a point off the curve."] if any(each.rate_m3_h is None for each in result.points) else []
        yield Table("Pumps in parallel", columns, rows, notes)
    together = combined_curve(result.pumping.pumps)
    if len(together) < 2:
        return
    system = system_curve(result.pumping, greatest_rate=together[-1][0])
    series = [Series("Pumps together", together), Series("System", system, "second")]
    if result.rate and result.head is not None:
        series.append(Series("Operating point", [(result.rate, result.head)], "point"))
    yield Chart("Pump and system curves", "Rate, m3/h", "Head, m", series)
