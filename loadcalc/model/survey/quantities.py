"""The quantities on an ullage report or a bunker survey. Field names are the keys of the JSON result."""

from collections.abc import Sequence

from msgspec import Struct

from loadcalc.model.condition.measurement import TankFigures
from loadcalc.model.condition.oil import AIR_BUOYANCY, SIXTY_FAHRENHEIT
from loadcalc.model.units import BARREL, LONG_TON


class Quantities(Struct, frozen=True, kw_only=True):
    """Masses leave out free water. A liquid with only a density as it lies has no standard volume or mass in vacuum."""

    tov_m3: float
    free_water_m3: float
    gov_m3: float
    standard_volume_m3: float | None  # at 15 C
    standard_volume_bbl: float | None  # at 60 F
    mass_in_vacuum_t: float | None
    mass_in_air_t: float
    mass_in_air_lt: float


def quantities_in(tanks: Sequence[TankFigures]) -> Quantities:
    """The sums over these tanks."""
    standard = [_at_standard(tank) for tank in tanks if tank.gov_m3]
    known = [each for each in standard if each]
    at_15, at_60, in_vacuum = (
        sum((each[index] for each in known), 0.0) if known == standard else None for index in range(3)
    )
    in_air = sum((tank.mass_t - tank.free_water_t for tank in tanks), 0.0)
    return Quantities(
        tov_m3=sum((tank.volume_m3 for tank in tanks), 0.0),
        free_water_m3=sum((tank.free_water_m3 for tank in tanks), 0.0),
        gov_m3=sum((tank.gov_m3 for tank in tanks), 0.0),
        standard_volume_m3=at_15,
        standard_volume_bbl=at_60,
        mass_in_vacuum_t=in_vacuum,
        mass_in_air_t=in_air,
        mass_in_air_lt=in_air / LONG_TON,
    )


def _at_standard(tank: TankFigures) -> tuple[float, float, float] | None:
    if oil := tank.oil:
        return oil.standard_volume_m3, oil.standard_volume_bbl, oil.mass_in_vacuum_t
    if chemical := tank.chemical:
        mass = tank.gov_m3 * chemical.density
        at_15, at_60 = (mass / chemical.density_at(celsius) for celsius in (15.0, SIXTY_FAHRENHEIT))
        return at_15, at_60 / BARREL, mass + AIR_BUOYANCY * at_15
    return None


def factors_of(tank: TankFigures) -> tuple[float | None, float | None]:
    """The VCF and the WCF. For a chemical they are those to 15 C that its change per degree implies."""
    if tank.oil:
        return tank.oil.vcf, tank.oil.wcf
    if chemical := tank.chemical:
        return chemical.density / chemical.density_at(15.0), chemical.density_at(15.0)
    return None, None
