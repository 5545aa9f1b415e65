"""A mass at a fixed place: the lightship, or an item of a condition."""

from msgspec import Struct

from loadcalc.model.ship.compartments import Group


class Weight(Struct, frozen=True, kw_only=True):
    name: str
    mass: float
    lcg: float
    tcg: float = 0.0
    vcg: float
    fsm: float = 0.0
    aft: float | None = None
    fore: float | None = None
    group: Group = "other"
    teu: float | None = None
    suspended: bool = False  # on her own hook, so its centre is the head of the jib
