"""The table of an ullage report or a bunker survey: from each tank's reading to its mass, on one line."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from loadcalc.model.condition.measurement import TankFigures
from loadcalc.model.survey.quantities import Quantities, factors_of, quantities_in
from loadcalc.model.units import BARREL
from loadcalc.model.wording import heel_in_words, trim_in_words
from loadcalc.reports.document import Cell, Column, Row, Table, Worded
from loadcalc.reports.unit_system import is_imperial

_TRIM_SOURCES = {"given": "as given", "observed": "as observed", "calculated": "as calculated"}


def quantities_table(
    title: str, groups: Mapping[str, Sequence[TankFigures]], stops: Mapping[str, float | None] | None = None
) -> Table:
    """Each group of tanks under its heading, with its total and any `stops`. In imperial units the standard is 60 F."""
    tanks = [tank for group in groups.values() for tank in group]
    gauges = {tank.gauge for tank in tanks if tank.gauge}
    columns = [
        Column("Tank"),
        Column(gauges.pop().capitalize() if len(gauges) == 1 else "Reading", "m", 3),
        Column("Stop ullage", "m", 3),
        *(Column(name, "m3", 2) for name in ("TOV", "Water", "GOV")),
        Column("Temp.", "C", 1),
        Column("VCF", "", 5),
        Column("GSV", "bbl", 1) if is_imperial() else Column("GSV", "m3", 2),
        Column("In air", "t", 2),
    ]
    rows = []
    for heading, group in groups.items():
        rows.append(Row([heading, *[""] * (len(columns) - 1)], "strong"))
        rows += [_tank_row(tank, (stops or {}).get(tank.id, ""), names_its_gauge=bool(gauges)) for tank in group]
        if len(group) > 1:
            rows.append(Row(_cells("Total", quantities_in(group)), "strong"))
    is_dry = not any(tank.free_water_m3 for tank in tanks)
    shown = [
        index
        for index, column in enumerate(columns)
        if any(row.cells[index] not in (None, "") for row in rows) and not (is_dry and column.title in ("TOV", "Water"))
    ]
    rows = [Row([row.cells[index] for index in shown], row.tone) for row in rows]
    return Table(title, [columns[index] for index in shown], rows, list(_working(tanks)))


def formulas() -> str:
    standard = "60 F" if is_imperial() else "15 C"
    return (
        "TOV is the total observed volume, and GOV that less free water. "
        f"The gross standard volume is GSV = GOV x VCF, at {standard}. In air = GSV x WCF."
    )


def _standard_volume(sums: Quantities) -> float | None:
    return sums.standard_volume_bbl if is_imperial() else sums.standard_volume_m3


def _cells(
    name: str, sums: Quantities, reading: Cell = "", stop: Cell = "", celsius: Cell = "", vcf: Cell = ""
) -> list[Cell]:
    volumes = sums.tov_m3, sums.free_water_m3, sums.gov_m3
    return [name, reading, stop, *volumes, celsius, vcf, _standard_volume(sums), sums.mass_in_air_t]


def _tank_row(tank: TankFigures, stop: Cell, *, names_its_gauge: bool) -> Row:
    reading: Cell = tank.reading_m
    if names_its_gauge and tank.gauge and tank.reading_m is not None:
        reading = Worded(tank.reading_m, f"{tank.reading_m:.3f} {tank.gauge[0].upper()}")
    return Row(_cells(tank.id, quantities_in([tank]), reading, stop, tank.temperature, factors_of(tank)[0]))


def _working(tanks: Sequence[TankFigures]) -> Iterator[str]:
    subjects: dict[str, Callable[[TankFigures], str | None]] = {
        "Liquid": _liquid_in_words,
        "Read at": _attitude_in_words,
        "Entered by": lambda tank: tank.method,
        "Free water at": lambda tank: (
            tank.free_water_gauge and f"{tank.free_water_gauge} {tank.free_water_reading_m:.3f} m"
        ),
        "Change of standard": _change_of_standard,
    }
    for subject, in_words in subjects.items():
        alike: dict[str, list[str]] = {}
        for tank in tanks:
            if words := in_words(tank):
                alike.setdefault(words, []).append(tank.id)
        parts = [words if len(ids) == len(tanks) else f"{words} ({', '.join(ids)})" for words, ids in alike.items()]
        if parts:
            yield f"{subject}: {'; '.join(parts)}."
    if len({tank.gauge for tank in tanks if tank.gauge}) > 1:
        yield "U is an ullage, and S a sounding."


def _liquid_in_words(tank: TankFigures) -> str | None:
    if not tank.gov_m3:
        return None
    if chemical := tank.chemical:
        return (
            f"{chemical.density_t_m3:.4f} t/m3 in air at {chemical.density_temperature_c:g} C, "
            f"less {chemical.density_per_degree_t_m3:g} for each degree C warmer, {_wcf_in_words(tank)}"
        )
    if not (oil := tank.oil):
        return f"{tank.density_t_m3:.4f} t/m3 as it lies, so in air = GOV x that"
    density = f"{oil.density_15_t_m3:.4f} t/m3 at 15 C" if oil.api is None else f"API {oil.api:g}"
    table = [f"table {oil.astm_table}"] if oil.astm_table and "vcf" not in oil.typed else []
    typed = ["VCF as typed"] if "vcf" in oil.typed else []
    return ", ".join([density, *table, *typed, _wcf_in_words(tank) + " as typed" * ("wcf" in oil.typed)])


def _wcf_in_words(tank: TankFigures) -> str:
    sums = quantities_in([tank])
    if is_imperial() and sums.standard_volume_bbl:
        return f"WCF {sums.mass_in_air_lt / sums.standard_volume_bbl:.5f} LT/bbl"
    return f"WCF {factors_of(tank)[1]:.5f} t/m3"


def _attitude_in_words(tank: TankFigures) -> str | None:
    if tank.trim_m is None or tank.trim_source is None:
        return None
    heel = f" and {heel_in_words(tank.list_deg, 2)}" if round(tank.list_deg or 0.0, 2) else ""
    return f"{trim_in_words(tank.trim_m)}{heel}, {_TRIM_SOURCES[tank.trim_source]}"


def _change_of_standard(tank: TankFigures) -> str | None:
    """The further factor where the VCF is to 15 C and the report to 60 F, or the other way."""
    is_to_sixty = bool(tank.oil and tank.oil.astm_table.startswith("6"))
    vcf, standard = factors_of(tank)[0], _standard_volume(quantities_in([tank]))
    if is_to_sixty == is_imperial() or not (vcf and standard):
        return None
    further = standard * (BARREL if is_imperial() else 1.0) / (tank.gov_m3 * vcf)
    return f"the VCF is to {'60 F' if is_to_sixty else '15 C'}, so GSV is also multiplied by {further:.5f}"
