"""A tank as it was measured, and the volumes and masses that follow."""

from typing import Literal

from msgspec import UNSET, Struct, UnsetType

from loadcalc.model.condition.oil import Chemical, Oil
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.gauging import Gauged, gauged_volume
from loadcalc.model.ship.soundings import Attitude, Gauge, Gauging

TrimSource = Literal["given", "observed", "calculated"]


class Measurement(Struct, frozen=True, kw_only=True):
    level: Gauging | None = None  # None when the volume was given
    liquid: float | Oil | Chemical  # a figure is a density as it lies, t/m3
    free_water: Gauging | float = 0.0  # its level, or m3
    free_water_density: float = 1.0
    trim: float | None = None  # when it was sounded, if that was noted
    heel: float | None = None
    line: int | None = None

    @property
    def density(self) -> float:
        """Tonnes in air for each m3 of the liquid as it lies."""
        return self.liquid.density if isinstance(self.liquid, Oil | Chemical) else self.liquid

    @property
    def is_sounded(self) -> bool:
        return self.level is not None or isinstance(self.free_water, Gauging)


class OilFigures(Struct, frozen=True, kw_only=True):
    """An oil's volume and mass at standard temperature (ASTM D1250-80).

    Attributes:
        astm_table: The table that gives the volume correction. Empty if a typed VCF has none.
        temperature_c: Observed temperature, degrees C. If a typed VCF has none, it is `msgspec.UNSET`, and not in JSON.
        api: API gravity, or None.
        density_15_t_m3: Density at 15 C, in vacuum, t/m3.
        vcf: Volume correction factor: to 60 F with a table 6, otherwise to 15 C.
        wcf: Weight conversion factor, t/m3 in air.
        standard_volume_m3: Volume at 15 C, m3.
        standard_volume_bbl: Volume at 60 F, barrels.
        mass_in_vacuum_t: Mass in vacuum, t.
        mass_in_air_t: Weight in air, t.
        typed: Which of `vcf` and `wcf` were typed, and not calculated.
    """

    astm_table: str
    temperature_c: float | UnsetType = UNSET
    api: float | None
    density_15_t_m3: float
    vcf: float
    wcf: float
    standard_volume_m3: float
    standard_volume_bbl: float
    mass_in_vacuum_t: float
    mass_in_air_t: float
    typed: tuple[str, ...] = ()


class TankFigures(Struct, frozen=True, kw_only=True):
    """How a tank's mass follows from its measurement.

    Attributes:
        id: The tank's id.
        name: Its name.
        group: Its group.
        gauge: `sounding` or `ullage`. None if no level was read.
        reading_m: The level that was read, m.
        trim_m: Trim by the stern that the reading is corrected for, m.
        trim_source: Where that trim is from: `given`, `observed` or `calculated`.
        list_deg: List to starboard that the reading is corrected for, degrees.
        method: How the tank's table was entered.
        volume_m3: Volume, with any free water, m3.
        free_water_gauge: `sounding` or `ullage`, for the level of free water.
        free_water_reading_m: That level, m.
        free_water_m3: Volume of free water, m3.
        free_water_t: Mass of free water, t.
        density_t_m3: Density of the liquid above any free water, at its temperature, t/m3.
        mass_t: Mass, with any free water, t.
        oil: The oil calculation, or None.
        chemical: The density and its change per degree, or None.
    """

    id: str
    name: str
    group: str
    gauge: Gauge | None = None
    reading_m: float | None = None
    trim_m: float | None = None
    trim_source: TrimSource | None = None
    list_deg: float | None = None
    method: str | None = None
    volume_m3: float
    free_water_gauge: Gauge | None = None
    free_water_reading_m: float | None = None
    free_water_m3: float = 0.0
    free_water_t: float = 0.0
    density_t_m3: float
    mass_t: float
    oil: OilFigures | None = None
    chemical: Chemical | None = None

    @property
    def gov_m3(self) -> float:
        """The gross observed volume: without the free water."""
        return max(0.0, self.volume_m3 - self.free_water_m3)

    @property
    def temperature(self) -> float | None:
        """The liquid's temperature, degrees C, if it was given."""
        liquid = self.oil or self.chemical
        return None if liquid is None or liquid.temperature_c is UNSET else liquid.temperature_c


def work_tank(
    tank: Tank, volume: float, measurement: Measurement, ship: Attitude, source: TrimSource, lbp: float
) -> tuple[TankFigures, tuple[str, ...]]:
    """Calculate the volume and mass in a measured tank.

    A ValueError and each doubt are worded to follow the tank's name.

    Args:
        tank: The tank, with its sounding table.
        volume: Volume of the contents, m3. Used only if no level was read.
        measurement: The level, any free water, and the density or the oil.
        ship: Trim, m by the stern, and list, degrees to starboard. Used unless the measurement gives its own.
        source: Where that trim came from.
        lbp: Length between perpendiculars, m.

    Returns:
        The figures, in m3 and tonnes in air, and any warnings.
    """
    level, free_water, liquid = measurement.level, measurement.free_water, measurement.liquid
    water_level = free_water if isinstance(free_water, Gauging) else None
    attitude = Attitude(
        ship.trim if measurement.trim is None else measurement.trim,
        ship.heel if measurement.heel is None else measurement.heel,
    )
    total, water = (
        gauged_volume(tank, each, attitude, lbp) if isinstance(each, Gauging) else Gauged(each, "")
        for each in (level or volume, free_water)
    )
    if water.volume > total.volume + 1e-9:
        raise ValueError(
            f"has {water.volume:,.1f} m3 of free water in {total.volume:,.1f} m3 of liquid; check both readings"
        )
    above_water = max(0.0, total.volume - water.volume)
    water_mass = water.volume * measurement.free_water_density
    sounded = measurement.is_sounded
    figures = TankFigures(
        id=tank.id,
        name=tank.name,
        group=tank.group,
        gauge=level.gauge if level else None,
        reading_m=level.reading if level else None,
        trim_m=attitude.trim if sounded else None,
        trim_source=None if not sounded else source if measurement.trim is None else "given",
        list_deg=attitude.heel if sounded else None,
        method=total.method or None,
        volume_m3=total.volume,
        free_water_gauge=water_level.gauge if water_level else None,
        free_water_reading_m=water_level.reading if water_level else None,
        free_water_m3=water.volume,
        free_water_t=water_mass,
        density_t_m3=measurement.density,
        mass_t=above_water * measurement.density + water_mass,
        oil=_oil_figures(liquid, above_water) if isinstance(liquid, Oil) else None,
        chemical=liquid if isinstance(liquid, Chemical) else None,
    )
    return figures, tuple(dict.fromkeys(total.doubts + water.doubts))


def _oil_figures(oil: Oil, observed_volume: float) -> OilFigures:
    standard = oil.volume_at_15(observed_volume)
    return OilFigures(
        astm_table=oil.table or "",
        temperature_c=UNSET if oil.temperature is None else oil.temperature,
        api=oil.api,
        density_15_t_m3=oil.density_15,
        vcf=oil.volume_factor,
        wcf=oil.weight_factor,
        standard_volume_m3=standard,
        standard_volume_bbl=oil.barrels(standard),
        mass_in_vacuum_t=standard * oil.density_15,
        mass_in_air_t=standard * oil.weight_factor,
        typed=tuple(factor for factor in ("vcf", "wcf") if getattr(oil, factor)),
    )


def mean_density(figures: TankFigures) -> float:
    """Mass over volume, with any free water."""
    return figures.mass_t / figures.volume_m3 if figures.volume_m3 else figures.density_t_m3
