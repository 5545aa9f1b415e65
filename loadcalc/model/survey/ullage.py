"""What an ullage report finds. Field names are the keys of the JSON result."""

from msgspec import Struct

from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.grades import Experience
from loadcalc.model.condition.measurement import TankFigures, TrimSource
from loadcalc.model.survey.quantities import Quantities


class CargoTank(Quantities, frozen=True, kw_only=True):
    """One cargo tank. A tank that was read has no stop ullage."""

    id: str
    grade: str
    ullage_m: float | None
    stop_ullage_m: float | None
    vcf: float | None
    wcf: float | None


class GradeTotal(Quantities, frozen=True, kw_only=True):
    """One grade against its bill of lading. Masses are in air."""

    name: str
    obq_t: float
    loaded_t: float  # less the OBQ
    loaded_vef_t: float  # over the VEF, if there is one
    bill_of_lading_t: float | None
    difference_t: float | None  # the last but one, less the bill
    difference_percent: float | None


class UllageResult(Struct, frozen=True, kw_only=True):
    condition: Condition
    measured: dict[str, TankFigures]  # the working of each of `tanks`
    tanks: tuple[CargoTank, ...]
    grades: tuple[GradeTotal, ...]
    totals: Quantities
    experience: Experience
    stop_trim_m: float | None  # None if no tank is still to be loaded
    stop_trim_source: TrimSource
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]

    @property
    def status(self) -> Status:
        return overall_status(self.checks)
