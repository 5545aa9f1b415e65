"""A bunker survey: the tanks alone, before and after. Field names of its figures are the keys of the JSON result."""

from msgspec import Struct

from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.condition.loads import TankLoad
from loadcalc.model.condition.measurement import TankFigures
from loadcalc.model.condition.reading import Reading
from loadcalc.model.ship.ship import Ship
from loadcalc.model.survey.quantities import Quantities
from loadcalc.model.wording import figure


class TankReading(Struct, frozen=True, kw_only=True):
    """The tanks at one time."""

    time: str
    trim: float  # m by the stern
    heel: float | None
    drafts: Reading | None  # in place of the trim
    tanks: dict[str, TankLoad]


class BunkerSurvey(Struct, frozen=True, kw_only=True):
    ship: Ship
    name: str
    initial: TankReading
    final: TankReading | None  # None for a survey on hire or off hire
    delivery_note: float | dict[str, float] | None  # t in air: in all, or by group
    tolerance: float  # percent
    details: dict[str, str]
    file: str | None
    warnings: tuple[str, ...]


class OnBoard(Struct, frozen=True, kw_only=True):
    """What one reading finds."""

    time: str
    trim_m: float
    list_deg: float
    tanks: tuple[TankFigures, ...]
    groups: dict[str, Quantities]

    @property
    def masses(self) -> dict[str, float]:
        """Tonnes in air by group, without free water."""
        return {group: quantities.mass_in_air_t for group, quantities in self.groups.items()}


class Delivery(Struct, frozen=True, kw_only=True):
    """What was received, against its delivery note. Masses are in air unless they say otherwise."""

    before_t: float
    after_t: float
    received_t: float
    received_in_vacuum_t: float | None
    delivery_note_t: float | None
    difference_t: float | None  # received, less the note
    difference_percent: float | None


class BunkerResult(Struct, frozen=True, kw_only=True):
    survey: BunkerSurvey
    initial: OnBoard
    final: OnBoard | None
    groups: dict[str, Delivery]
    total: Delivery | None  # of `counted`
    counted: tuple[str, ...]  # the groups that were delivered
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]

    @property
    def status(self) -> Status:
        return overall_status(self.checks)

    @property
    def summary(self) -> str:
        """The leading figures, in a few words."""
        if self.total is None:
            masses = (
                f"{figure(mass, 2)} t of {group.replace('-', ' ')}" for group, mass in self.initial.masses.items()
            )
            return f"on board: {', '.join(masses)}"
        percent = self.total.difference_percent
        against = "" if percent is None else f", {percent:+z.2f} % on the delivery note"
        return f"{figure(self.total.received_t, 2)} t received{against}"
