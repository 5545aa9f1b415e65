"""Reads what a liquid is: an oil by the ASTM tables or a surveyor's factors, or a liquid with a change per degree."""

from __future__ import annotations

from typing import Annotated

from msgspec import Meta

from loadcalc.files.spec import Spec, about, convert
from loadcalc.files.values.quantities import LiquidDensity, split_unit
from loadcalc.files.yaml_tree import Node
from loadcalc.model.condition.oil import (
    AIR_BUOYANCY,
    AstmTable,
    Chemical,
    Oil,
    density_from_api,
    density_range,
    hottest_in_table,
)
from loadcalc.model.curve import ROUNDING
from loadcalc.model.units import fahrenheit

_Api = Annotated[float, Meta(ge=-10, le=100)]
_Celsius = Annotated[float, Meta(ge=-50, le=150, extra={"advice": 'a bare number is C; write Fahrenheit as "86 F"'})]
_Fahrenheit = Annotated[float, Meta(ge=-58, le=302)]
_Vcf = Annotated[float, Meta(ge=0.8, le=1.2)]
_Wcf = Annotated[
    float, Meta(ge=0.4, le=1.3, extra={"units": {"t/m3": 1.0}, "advice": 'for LT a barrel, write "LT/bbl"'})
]
_PER_DEGREE = {"t/m3/c": 1.0, "t/m3/f": 1.8, "kg/m3/f": 0.0018, "t/m3": 1.0, "kg/m3": 0.001}
_PerDegree = Annotated[float, Meta(gt=0, le=0.005, extra={"units": _PER_DEGREE, "advice": "it is in t/m3, as 0.00068"})]
_DEGREE_SIGNS = str.maketrans({"º": "°", "˚": "°", "℃": "°C", "℉": "°F"})
_HOT = 50.0  # C: few cargoes are warmer, and few are colder than 50 F
_COLDEST_IN_TABLE_54 = -18.0  # C
_FACTOR_TOLERANCE = 0.001
_TABLE_OF_GROUP: dict[str, AstmTable] = {"fuel-oil": "54B", "diesel-oil": "54B", "lube-oil": "54D"}
_FOR_A_CHEMICAL = "for a chemical or a vegetable oil, give density with density_temperature and density_per_degree"

OIL_KEYS = ("density_15", "api", "astm_table", "vcf", "wcf")
CHEMICAL_KEYS = ("density_temperature", "density_per_degree")


class LiquidSpec(Spec, kw_only=True):
    """What a liquid is."""

    density: Annotated[
        LiquidDensity | None, about("Density in air, t/m3: as it lies, or at density_temperature; default the tank's")
    ] = None
    density_15: Annotated[LiquidDensity | None, about("An oil's density at 15 C in vacuum, t/m3")] = None
    api: Annotated[_Api | None, about("An oil's API gravity at 60 F, in place of density_15")] = None
    temperature: Annotated[str | None, about('The liquid\'s temperature, C, or as "86 F"')] = None
    astm_table: Annotated[
        AstmTable | None,
        about("A for crude, B for products, D for lubricants; 54 is to 15 C, 6 to 60 F. Default by the tank's group"),
    ] = None
    vcf: Annotated[_Vcf | None, about("A surveyor's volume correction factor: to 15 C, or 60 F with a table 6")] = None
    wcf: Annotated[_Wcf | None, about("A surveyor's weight conversion factor: t in air per m3 at 15 C")] = None
    density_temperature: Annotated[str | None, about('The temperature at which density holds, C, or "68 F"')] = None
    density_per_degree: Annotated[_PerDegree | None, about("How far density falls for each C warmer, t/m3")] = None


def given_keys(entry: LiquidSpec, keys: tuple[str, ...]) -> list[str]:
    return [key for key in keys if getattr(entry, key) is not None]


def read_liquid(entry: LiquidSpec, group: str, name: str) -> Oil | Chemical | None:
    """The liquid in a tank of this group, or None if it has no correction. Raises ValueError if it is wrong."""
    if given_keys(entry, CHEMICAL_KEYS):
        return _chemical(entry, name)
    if entry.density_15 is not None or entry.api is not None or entry.wcf:
        return _oil(entry, group, name)
    if entry.vcf:
        raise ValueError(f"the vcf of {name} needs a density_15, an api or a wcf to go with it; add one")
    if entry.temperature is not None or entry.astm_table:
        raise ValueError(
            f"density is taken as it lies. To correct {name} for temperature: {_FOR_A_CHEMICAL}; "
            "for petroleum, give density_15 or api"
        )
    return None


def _chemical(entry: LiquidSpec, name: str) -> Chemical:
    if of_oil := given_keys(entry, OIL_KEYS):
        raise ValueError(f"{name} has a change per degree, so it takes no {' or '.join(of_oil)}; {_FOR_A_CHEMICAL}")
    if not (entry.density and entry.density_temperature and entry.density_per_degree and entry.temperature):
        lacking = [key for key in ("density", *CHEMICAL_KEYS, "temperature") if not getattr(entry, key)]
        raise ValueError(f"to correct its density by the degree, {name} also needs {' and '.join(lacking)}; add it")
    typed = entry.place.get("density_per_degree")
    if typed and not split_unit(str(typed.value))[1] and _unit(entry.density_temperature) == "f":
        typed.warn(f'{name}: density_per_degree is taken for each degree C; if it is for each F, add "t/m3/F" to it')
    chemical = Chemical(
        density_t_m3=entry.density,
        density_temperature_c=_celsius(entry.density_temperature, entry.place, "density_temperature"),
        density_per_degree_t_m3=entry.density_per_degree,
        temperature_c=_celsius(entry.temperature, entry.place, "temperature"),
    )
    if not 0.7 < chemical.density / entry.density < 1.3:
        raise ValueError(f"the density in {name} comes to {chemical.density:g} t/m3; check density_per_degree")
    return chemical


def _oil(entry: LiquidSpec, group: str, name: str) -> Oil:
    if entry.density and entry.density_15 is None and entry.api is None:
        raise ValueError(f"{name} has both a density and a wcf; keep one")
    if len(given_keys(entry, ("density", "density_15", "api"))) > 1:
        raise ValueError(f"{name} has more than one of density, density_15 and api; keep one")
    table = entry.astm_table or _TABLE_OF_GROUP.get(group)
    if not entry.vcf and not entry.temperature:
        raise ValueError(f"the oil in {name} has no temperature; add it")
    if not entry.vcf and table is None:
        raise ValueError(
            f"the oil in {name} needs an astm_table: 54A for crude, 54B for products, 54D for lubricants. "
            f"These are for petroleum only; {_FOR_A_CHEMICAL}"
        )
    if entry.api is None:
        density = entry.density_15 or (entry.wcf or 0.0) + AIR_BUOYANCY
    else:
        density = density_from_api(table or "54B", entry.api)
    celsius = _celsius(entry.temperature, entry.place, "temperature") if entry.temperature else None
    if table:
        _check_range(table, density, name)
    if table and entry.temperature and celsius is not None:
        _check_temperature(entry, table, density, celsius, name)
    oil = Oil(table, density, celsius, entry.api, entry.vcf, entry.wcf)
    by_table = {"vcf": oil.table_volume_factor, "wcf": density - AIR_BUOYANCY}
    for key, expected in by_table.items():
        typed = getattr(entry, key)
        if typed and expected and abs(typed - expected) > _FACTOR_TOLERANCE + ROUNDING:
            source = f"table {table}" if key == "vcf" else "its density"
            entry.place[key].warn(
                f"{name}: the {key} of {typed:g} is used, but {source} gives {expected:.4f}; check it"
            )
    return oil


def _check_range(table: AstmTable, density: float, name: str) -> None:
    lightest, heaviest = density_range(table)
    if not lightest <= density <= heaviest:
        raise ValueError(
            f"the oil in {name} is {density:g} t/m3 at 15 C, and table {table} runs from {lightest:g} to "
            f"{heaviest:g}; check the figure and the table, or give the density as it lies; {_FOR_A_CHEMICAL}"
        )


def _check_temperature(entry: LiquidSpec, table: AstmTable, density: float, celsius: float, name: str) -> None:
    place = entry.place["temperature"]
    is_bare, hottest = not _unit(entry.temperature or ""), hottest_in_table(table, density)
    if table.startswith("54") and celsius < _COLDEST_IN_TABLE_54:
        place.error(f"temperature is {celsius:g} C, but must be at least -18 for table {table}; check it")
    elif fahrenheit(celsius) > hottest + 1e-6:
        advice = f'if Fahrenheit is meant, write "{celsius:g} F"' if is_bare else "check the temperature"
        place.warn(
            f"{name}: {celsius:g} C is beyond table {table}, which ends at {(hottest - 32) / 1.8:.0f} C "
            f"({hottest:g} F) for this oil; {advice}"
        )
    elif is_bare and celsius > _HOT and (entry.api is not None or table.startswith("6")):
        paired = "API" if entry.api is not None else f"table {table}"
        place.warn(
            f'{name}: {celsius:g} is taken as C, but {paired} goes with F; write "{celsius:g} F" or "{celsius:g} C"'
        )


def _unit(temperature: str) -> str:
    return split_unit(temperature.translate(_DEGREE_SIGNS))[1].removeprefix("°").removeprefix("deg")


def _celsius(text: str, entry: Node, key: str) -> float:
    number, unit = split_unit(text.translate(_DEGREE_SIGNS))[0], _unit(text)
    if unit not in ("", "c", "f"):
        raise ValueError(f'{key} "{text}" is in a unit that is not taken here; use C or F')
    degrees = convert(Node(number, entry[key].line, entry.source), _Fahrenheit if unit == "f" else _Celsius, key)
    if degrees is None:  # the mistake has been recorded
        return 15.0
    return float((degrees - 32) / 1.8 if unit == "f" else degrees)
