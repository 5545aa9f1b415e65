"""The volume and mass of a liquid at its temperature: oil by ASTM D1250-80, others by their change per degree."""

from math import exp
from typing import Literal

from msgspec import Struct

from loadcalc.model.units import BARREL, fahrenheit

AstmTable = Literal["54A", "54B", "54D", "6A", "6B", "6D"]

AIR_BUOYANCY = 0.0011  # t/m3
SIXTY_FAHRENHEIT = 140 / 9  # C
_DENSITY_RANGES = {"A": (0.6105, 1.075), "B": (0.653, 1.075), "D": (0.8, 1.164)}
_WATER_AT_SIXTY = 0.999016  # t/m3


class Oil(Struct, frozen=True):
    """It has a table and a temperature, or else a typed VCF."""

    table: AstmTable | None
    density_15: float  # t/m3 at 15 C, in vacuum
    temperature: float | None  # C
    api: float | None = None  # where the density came from it
    vcf: float | None = None  # a surveyor's factors, which are used as typed
    wcf: float | None = None

    @property
    def table_volume_factor(self) -> float | None:
        """The table's VCF, to the five decimals that a report prints."""
        if self.table is None or self.temperature is None:
            return None
        return round(volume_correction(self.table, self.density_15, self.temperature), 5)

    @property
    def volume_factor(self) -> float:
        """The VCF: to 60 F with a table 6, otherwise to 15 C."""
        return self.vcf or self.table_volume_factor or 1.0

    @property
    def weight_factor(self) -> float:
        """The WCF: tonnes in air for each m3 at 15 C."""
        return self.wcf or self.density_15 - AIR_BUOYANCY

    @property
    def density(self) -> float:
        """Tonnes in air for each m3 as it lies."""
        return self.volume_at_15(1.0) * self.weight_factor

    def volume_at_15(self, observed: float) -> float:
        """m3 at 15 C, for a volume in m3 as it lies."""
        return observed * self.volume_factor / self._correction(15.0)

    def barrels(self, volume_15: float) -> float:
        """US barrels at 60 F, for a volume in m3 at 15 C."""
        return volume_15 * self._correction(15.0) / self._correction(SIXTY_FAHRENHEIT) / BARREL

    def _correction(self, celsius: float) -> float:
        # Between 15 C and 60 F the tables hardly differ, so with none named that for products serves.
        return volume_correction(self.table or "54B", self.density_15, celsius)


class Chemical(Struct, frozen=True, kw_only=True):
    """A chemical or a vegetable oil, by the shipper's density and its change per degree.

    Attributes:
        density_t_m3: Density in air at `density_temperature_c`, t/m3.
        density_temperature_c: The temperature at which that density holds, degrees C.
        density_per_degree_t_m3: How far the density falls for each degree C warmer, t/m3.
        temperature_c: Observed temperature, degrees C.
    """

    density_t_m3: float
    density_temperature_c: float
    density_per_degree_t_m3: float
    temperature_c: float

    @property
    def density(self) -> float:
        """Tonnes in air for each m3 as it lies."""
        return self.density_at(self.temperature_c)

    def density_at(self, celsius: float) -> float:
        return self.density_t_m3 - self.density_per_degree_t_m3 * (celsius - self.density_temperature_c)


def density_range(table: AstmTable) -> tuple[float, float]:
    """The lightest and the heaviest oil in a table, t/m3 at 15 C."""
    return _DENSITY_RANGES[table[-1]]


def volume_correction(table: AstmTable, density_15: float, temperature: float) -> float:
    """Volume correction factor (VCF): exp(-a dt (1 + 0.8 a dt)), by ASTM D1250-80.

    In tables 54, dt is in C from 15. In tables 6, it is in F from 60. The coefficient of thermal expansion, a,
    depends on the table and the density.

    Args:
        table: "54A" or "6A" for crude oils, "54B" or "6B" for products, "54D" or "6D" for lubricating oils.
        density_15: Density at 15 C in vacuum, t/m3, within the table's `density_range`.
        temperature: Temperature of the oil, C.

    Returns:
        Volume at 15 C (tables 54) or at 60 F (tables 6) over volume at `temperature`, not rounded.

    >>> round(volume_correction("54B", density_15=0.985, temperature=45), 4)
    0.9793
    """
    if table.startswith("54"):
        return _shrinkage(_expansion_coefficient(table, 1000 * density_15) * (temperature - 15))
    at_sixty = density_15
    for _ in range(3):
        at_sixty = density_15 / _shrinkage(-_expansion_per_fahrenheit(table, 1000 * at_sixty))  # 15 C is 59 F
    return _shrinkage(_expansion_per_fahrenheit(table, 1000 * at_sixty) * (fahrenheit(temperature) - 60))


def _shrinkage(growth: float) -> float:
    return exp(-growth * (1 + 0.8 * growth))


def _sixty_over_fifteen(table: AstmTable, density_15: float) -> float:
    """Density at 60 F over density at 15 C."""
    return volume_correction(table, density_15, SIXTY_FAHRENHEIT) / volume_correction(table, density_15, 15.0)


def hottest_in_table(table: AstmTable, density_15: float) -> float:
    """The temperature at which the 1980 tables end for an oil, as tables 6A and 6B have it.

    Args:
        table: The ASTM table.
        density_15: Density at 15 C in vacuum, t/m3.

    Returns:
        The temperature, F: 200 above 50 API, 250 above 40 API, and otherwise 300.

    >>> [hottest_in_table("54B", density) for density in (0.740, 0.800, 0.950)]
    [200.0, 250.0, 300.0]
    """
    at_sixty = density_15 * _sixty_over_fifteen(table, density_15)
    api = round(141.5 * _WATER_AT_SIXTY / at_sixty - 131.5, 1)
    return 300.0 if table.endswith("D") or api <= 40 else 250.0 if api <= 50 else 200.0


def density_from_api(table: AstmTable, api: float) -> float:
    """Density from API gravity: 141.5 / (API + 131.5) x the density of water at 60 F, corrected to 15 C.

    Args:
        table: The ASTM table that corrects from 60 F to 15 C.
        api: API gravity at 60 F, degrees.

    Returns:
        Density at 15 C in vacuum, t/m3, to five decimals.

    >>> round(density_from_api("54A", 35.0), 4)
    0.8494
    """
    density = at_sixty = 141.5 / (api + 131.5) * _WATER_AT_SIXTY
    for _ in range(3):
        density = at_sixty / _sixty_over_fifteen(table, density)
    return round(density, 5)


def _expansion_per_fahrenheit(table: AstmTable, density: float) -> float:
    """Per degree F at 60 F: K0 / density^2 + K1 / density + K2, with the density at 60 F in kg/m3."""
    if table == "6A":
        return 341.0957 / density**2
    if table == "6D":
        return 0.34878 / density
    if density < 770.35:  # gasolines
        return 192.4571 / density**2 + 0.2438 / density
    if density < 787.52:  # the transition
        return 1489.0670 / density**2 - 0.00186840
    if density < 838.31:  # jet fuels
        return 330.3010 / density**2
    return 103.8720 / density**2 + 0.2701 / density


def _expansion_coefficient(table: AstmTable, density: float) -> float:
    """Per degree at 15 C: K0 / density^2 + K1 / density, with the density in kg/m3."""
    if table == "54A":
        return 613.9723 / density**2
    if table == "54D":
        return 0.6278 / density
    if density < 770.35:  # gasolines
        return 346.4228 / density**2 + 0.4388 / density
    if density < 787.52:  # the transition
        return -0.00336312 + 2680.3206 / density**2
    if density < 838.31:  # jet fuels
        return 594.5418 / density**2
    return 186.9696 / density**2 + 0.4862 / density
