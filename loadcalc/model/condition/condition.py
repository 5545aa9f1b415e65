"""A loading condition."""

from typing import TYPE_CHECKING, Literal

from msgspec import Struct

from loadcalc.model.condition.expected import Expected
from loadcalc.model.condition.grades import CargoPapers
from loadcalc.model.condition.loads import HoldLoad, TankLoad
from loadcalc.model.condition.reading import Reading
from loadcalc.model.limits import Limits
from loadcalc.model.ship.rule_data import Arrival, Voyage
from loadcalc.model.ship.ship import SEA_WATER, Ship
from loadcalc.model.ship.weight import Weight

if TYPE_CHECKING:
    from loadcalc.model.containers.stow import Stow

At = Literal["sea", "harbour"]
Zone = Literal["summer", "winter", "tropical", "winter-north-atlantic"]


class Condition(Struct, frozen=True, kw_only=True):
    ship: Ship
    name: str
    water_density: float = SEA_WATER
    at: At = "sea"
    zone: Zone = "summer"
    tanks: dict[str, TankLoad] = {}
    holds: dict[str, HoldLoad] = {}
    tank_ports: dict[str, str] = {}  # the port of discharge, by the id of each cargo tank that names one
    hold_clearance: float = 0.0  # for a hold that states none of its own
    weights: tuple[Weight, ...] = ()
    containers: "Stow | None" = None
    rules: tuple[str, ...]  # all that apply: the ship's and this condition's
    limits: Limits  # the tighter of the ship's and this condition's
    expected: tuple[Expected, ...] = ()  # the booklet's figures, when this is one of its test conditions
    voyage: Voyage = Voyage()
    arrival: Arrival | None = None
    observed: Reading | None = None
    deflection: float | None = None  # m amidships, as given: hog is positive
    hog_beyond_estimate: float | None = None  # m, for advice: the hog that was observed, less the estimate for then
    unaccounted: Weight | None = None  # after departure: what her observed drafts showed then, and no list has
    papers: CargoPapers = CargoPapers()
    details: dict[str, str] = {}  # port, voyage, date and prepared_by, where given
    file: str | None = None
    text: str = ""  # what it was read from, for edits
    lines: dict[str, int] = {}  # of its keys, such as "tanks" and "limits.max_draft"
    warnings: tuple[str, ...] = ()

    @property
    def loads_line(self) -> int:
        """The line to point at for what follows from the loading as a whole."""
        return next((self.lines[key] for key in ("containers", "holds", "weights", "tanks") if key in self.lines), 1)
