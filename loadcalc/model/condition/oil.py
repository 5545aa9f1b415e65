"""The volume and mass of oil at its temperature (ASTM D1250-80, tables 54A, 54B, 54D and 56)."""

from math import exp
from typing import Literal

from msgspec import Struct

AstmTable = Literal["54A", "54B", "54D"]

DENSITY_RANGES: dict[str, tuple[float, float]] = {"54A": (0.6105, 1.075), "54B": (0.653, 1.075), "54D": (0.8, 1.164)}
AIR_BUOYANCY = 0.0011  # t/m3
BARREL = 0.158987294928  # m3
_SIXTY_FAHRENHEIT = 140 / 9  # C
_WATER_AT_SIXTY = 0.999016  # t/m3


class Oil(Struct, frozen=True):
    table: AstmTable
    density_15: float  # t/m3 at 15 C, in vacuum
    temperature: float  # C
    api: float | None = None  # where the density came from it

    @property
    def volume_factor(self) -> float:
        """The VCF, to the five decimals that a report prints."""
        return round(volume_correction(self.table, self.density_15, self.temperature), 5)

    @property
    def weight_factor(self) -> float:
        """The WCF: tonnes in air for each m3 at 15 C."""
        return self.density_15 - AIR_BUOYANCY

    def barrels(self, volume_15: float) -> float:
        """US barrels at 60 F, for a volume in m3 at 15 C."""
        return volume_15 / volume_correction(self.table, self.density_15, _SIXTY_FAHRENHEIT) / BARREL


def volume_correction(table: AstmTable, density_15: float, temperature: float) -> float:
    """Volume correction factor (VCF): exp(-a dt (1 + 0.8 a dt)), with dt = temperature - 15 (ASTM D1250-80).

    The coefficient of thermal expansion, a, depends on the table and the density.

    Args:
        table: "54A" for crude oils, "54B" for products, "54D" for lubricating oils.
        density_15: Density at 15 C in vacuum, t/m3, within the table's `DENSITY_RANGES`.
        temperature: Temperature of the oil, C.

    Returns:
        Volume at 15 C over volume at `temperature`, not rounded.

    >>> round(volume_correction("54B", density_15=0.985, temperature=45), 4)
    0.9793
    """
    growth = _expansion_coefficient(table, 1000 * density_15) * (temperature - 15)
    return exp(-growth * (1 + 0.8 * growth))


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
    at_sixty = density_15 * volume_correction(table, density_15, _SIXTY_FAHRENHEIT)
    api = round(141.5 * _WATER_AT_SIXTY / at_sixty - 131.5, 1)
    return 300.0 if table == "54D" or api <= 40 else 250.0 if api <= 50 else 200.0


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
        density = at_sixty / volume_correction(table, density, _SIXTY_FAHRENHEIT)
    return round(density, 5)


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
