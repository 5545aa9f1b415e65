"""A mass at a fixed place: the lightship, or an item of a condition."""

import re
from collections.abc import Iterable, Sequence

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.ship.compartments import Group

_GENERAL_CARGO = (
    r"(?i)\b(?:steel|iron|pipe|coil|plate|slab|billet|rebar|rail|scrap|container|box|teu|vehicle|car|truck|trailer|yacht"
    r"|boat|machine(?:ry)?|transformer|turbine|blade|crane|module|project|stone|granite|concrete|coal|ore|drum)e?s?\b"
)
_ANY_CARGO = r"(?i)\b(?:cargo|lot|parcel|bag|bale|pallet|timber|lumber|log|pulp)e?s?\b"
_HER_OWN = r"(?i)constant|crew|store|spare|gear|lashing|dunnage"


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
    hold: str | None = None  # the id of the hold that it is said to lie in
    port: str | None = None  # of discharge
    volume: float | None = None  # m3 that it takes in its hold
    table: str | None = None  # the file of the table that it is a row of

    @property
    def is_named_as_general_cargo(self) -> bool:
        """Whether its name, in English, is that of steel, vehicles, machinery or their like."""
        return bool(re.search(_GENERAL_CARGO, self.name))

    @property
    def is_her_own(self) -> bool:
        """Whether its name, in English, is that of her constant, crew, stores or gear."""
        return bool(re.search(_HER_OWN, self.name))

    @property
    def seems_cargo(self) -> bool:
        """Whether it has no group, but its keys or its name are those of cargo."""
        if self.group != "other" or self.is_her_own:
            return False
        return (
            bool(self.hold or self.port or self.teu or re.search(_ANY_CARGO, self.name))
            or self.is_named_as_general_cargo
        )

    def with_mass(self, mass: float) -> "Weight":
        """More or less of the same cargo, in the same place."""
        share = mass / self.mass if self.mass else 1.0
        return replace(self, mass=mass, volume=self.volume and self.volume * share, teu=self.teu and self.teu * share)


def volume_of(weights: Iterable[Weight]) -> float:
    """The room that these weights are known to take, m3."""
    return sum(each.volume for each in weights if each.volume and each.mass > 0)


def with_total(weights: Sequence[Weight], names: Iterable[str], mass: float) -> tuple[Weight, ...]:
    """The weights, with those of these names changed in proportion so that they weigh `mass` tonnes together."""
    chosen = set(names)
    masses = [each.mass for each in weights if each.name in chosen]
    total = sum(masses)
    return tuple(
        each.with_mass(mass * (each.mass / total if total else 1 / len(masses))) if each.name in chosen else each
        for each in weights
    )
