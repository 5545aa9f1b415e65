"""Drafts and soundings read at one time, for a survey or for a condition's `observed`."""

from typing import Literal

from msgspec import Struct

from loadcalc.model.condition.loads import TankLoad

MeanOfMeans = Literal["6/8", "4/6"]


class Side(Struct, frozen=True):
    """One of the six readings: the extreme draft, and the freeboard if it came from one."""

    draft: float
    freeboard: float | None = None

    @property
    def deck_line(self) -> float | None:
        return None if self.freeboard is None else self.draft + self.freeboard


class Station(Struct, frozen=True, kw_only=True):
    """The readings at one pair of marks. One side may not have been read."""

    port: Side | None
    starboard: Side | None
    distance: float  # forward of its perpendicular, or of midship
    marks: str = ""  # the name of the alternative that was read
    is_read: bool = True  # False amidships, where it is only the mean of the ends

    @property
    def mean(self) -> float:
        drafts = [side.draft for side in (self.port, self.starboard) if side]
        return sum(drafts) / len(drafts)

    @property
    def deeper_to_starboard(self) -> float:
        return self.starboard.draft - self.port.draft if self.port and self.starboard else 0.0


class BookletValues(Struct, frozen=True, kw_only=True):
    """What the hydrostatic tables give about one draft, at their own density."""

    draft: float
    draft_kind: Literal["moulded", "extreme"] | None = "moulded"  # None when the file does not say
    density: float
    displacement: float
    tpc: float
    lcf: float | None = None
    mtc_above: float | None = None
    mtc_below: float | None = None
    tpc_port: float | None = None
    tpc_starboard: float | None = None
    line: int | None = None


class Reading(Struct, frozen=True, kw_only=True):
    """Everything that was measured at one time."""

    time: str = ""
    water_density: float
    fwd: Station
    mid: Station
    aft: Station
    marks_known: bool = True
    mean_of_means: MeanOfMeans = "6/8"
    booklet: BookletValues | None = None
    tanks: dict[str, TankLoad] = {}
    without_density: frozenset[str] = frozenset()  # ballast tanks whose mass rests on their usual density
    deductibles: dict[str, float] = {}
    cargo_aboard: float = 0.0
    line: int | None = None
