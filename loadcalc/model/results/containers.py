"""The totals of a container stow. Renaming a field changes the JSON result."""

from msgspec import Struct


class PortTotal(Struct, frozen=True):
    """What is aboard for one port of discharge.

    Attributes:
        port: The port's code. None for boxes that name no port.
        count: Number of containers.
        teu: The same in TEU.
        mass_t: Mass with breakbulk, t.
    """

    port: str | None
    count: int
    teu: int
    mass_t: float


class BayTotal(Struct, frozen=True):
    """What is in one bay.

    Attributes:
        bay: The bay's number.
        count: Number of containers.
        teu: The same in TEU.
        mass_t: Mass with breakbulk, t.
    """

    bay: int
    count: int
    teu: int
    mass_t: float


class StowFault(Struct, frozen=True):
    """One box that is wrongly stowed.

    Attributes:
        check: The id of the check that it fails.
        position: Its bay, row and tier. For a whole stack, that of the top box.
        text: What is wrong.
    """

    check: str
    position: str
    text: str


class StowTotals(Struct, frozen=True, kw_only=True):
    """The containers and breakbulk of a stow. Centres and windage are None without a ship.

    Attributes:
        count: Number of containers, without breakbulk and attached units.
        teu: The same in TEU. Flats that share a cell count once.
        mass_t: Mass with breakbulk, t.
        breakbulk_t: Mass of breakbulk, t.
        lcg_m: Centre of gravity forward of the aft perpendicular, m.
        tcg_m: Centre of gravity to starboard of the centreline, m.
        vcg_m: Centre of gravity above the baseline, m.
        windage_area_m2: Area of the deck boxes seen from abeam, m2.
        windage_z_m: Centre of that area above the baseline, m.
        empty: Number of containers that are marked empty.
        reefers: Number that have a temperature.
        dangerous: Number that hold dangerous goods.
        out_of_gauge: Number whose cargo stands out.
        vgm: Number whose mass is a verified gross mass.
        ports: The totals by port of discharge, heaviest first.
        bays: The totals by bay.
        faults: Each box that is wrongly stowed.
    """

    count: int
    teu: int
    mass_t: float
    breakbulk_t: float
    lcg_m: float | None = None
    tcg_m: float | None = None
    vcg_m: float | None = None
    windage_area_m2: float | None = None
    windage_z_m: float | None = None
    empty: int
    reefers: int
    dangerous: int
    out_of_gauge: int
    vgm: int
    ports: tuple[PortTotal, ...]
    bays: tuple[BayTotal, ...]
    faults: tuple[StowFault, ...] = ()
