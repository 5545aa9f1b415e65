"""A stow: the containers and the breakbulk aboard, each in its cell."""

from pathlib import Path

from msgspec import Struct

from loadcalc.model.containers.sizes import HIGH_CUBE, STANDARD_HEIGHT, Size, bay_length, size_of


class Excess(Struct, frozen=True):
    """How far cargo stands out of its container, m."""

    front: float = 0.0
    back: float = 0.0
    right: float = 0.0
    left: float = 0.0
    height: float = 0.0


IN_GAUGE = Excess()


class Unit(Struct, frozen=True, kw_only=True, gc=False):
    """A container, or a piece of breakbulk."""

    position: str  # BBBRRTT, or BBBRRTTT
    bay: int
    row: int
    tier: int
    id: str = ""
    size_type: str = ""
    mass: float = 0.0  # t; 0 if it is not given
    is_vgm: bool = False
    is_empty: bool | None = None
    is_breakbulk: bool = False
    load_port: str = ""
    discharge_port: str = ""
    temperature: float | None = None  # C; only a live reefer has one
    excess: Excess = IN_GAUGE
    dangerous: tuple[tuple[str, str], ...] = ()  # the class and the UN number of each
    attached: tuple[tuple[str, str], ...] = ()  # the kind and the id of each, such as the other flats of a bundle
    dimensions: tuple[float, ...] = ()  # of breakbulk: length, width and height, m

    @property
    def size(self) -> Size:
        """Breakbulk fills its cell. A code that is not known is taken as a high cube of the bay's length."""
        if self.is_breakbulk:
            return Size(bay_length(self.bay), STANDARD_HEIGHT)
        return size_of(self.size_type) or Size(bay_length(self.bay), HIGH_CUBE)


class Call(Struct, frozen=True, kw_only=True):
    """What a BAPLIE file says of the ship and her voyage."""

    vessel: str = ""
    vessel_id: str = ""  # her call sign or IMO number
    voyage: str = ""
    carrier: str = ""
    port: str = ""
    next_port: str = ""


# Compared by identity, so that what is found from a stow can be cached without hashing every box.
class Stow(Struct, frozen=True, eq=False, kw_only=True):
    units: tuple[Unit, ...]
    path: Path | None = None  # None if it is written in the condition
    call: Call = Call()
    warnings: tuple[str, ...] = ()
