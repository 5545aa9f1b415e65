"""A compartment's sounding table, and what is read at its pipe."""

from typing import Literal

from msgspec import Struct

from loadcalc.model.curve import Curve

Gauge = Literal["sounding", "ullage"]
GaugingMethod = Literal["pipe", "open"]  # down a pipe, or with a tape that hangs plumb


class Corrections(Struct, frozen=True, kw_only=True):
    """What to add to the reading (m) or to the volume (m3): a curve by reading for each heel or trim."""

    added_to: Literal["reading", "volume"]
    at: tuple[float, ...]  # rising: degrees to starboard, or metres by the stern; 0 is among them
    curves: tuple[Curve, ...]


class SoundingTable(Struct, frozen=True, kw_only=True):
    file: str
    gauge: Gauge = "sounding"  # what the curves are entered with
    trims: tuple[float, ...] = (0.0,)  # rising, by the stern
    volumes: tuple[Curve, ...]  # one for each trim
    other_gauge: Curve | None = None  # from an ullage to the sounding on its row, where both are printed
    pipe: float | None = None  # x
    pipe_y: float | None = None
    pipe_height: float | None = None  # a sounding plus its ullage
    heel: Corrections | None = None
    trim: Corrections | None = None  # for a table that is for an even keel
    gauging: GaugingMethod = "pipe"

    @property
    def rise(self) -> float:
        """What the reading gains when the liquid rises a metre."""
        return 1.0 if self.gauge == "sounding" else -1.0

    @property
    def even_keel_index(self) -> int:
        """The index of the column nearest to an even keel."""
        return min(range(len(self.trims)), key=lambda index: abs(self.trims[index]))


class Gauging(Struct, frozen=True):
    """A reading at a pipe, m."""

    gauge: Gauge
    reading: float
    method: GaugingMethod | None = None  # None for the tank's usual one


class Attitude(Struct, frozen=True):
    """How the ship lies: metres by the stern, and degrees to starboard."""

    trim: float = 0.0
    heel: float = 0.0
