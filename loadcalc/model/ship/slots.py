"""Where a ship can carry containers."""

from typing import Literal

from msgspec import Struct

Level = Literal["hold", "deck"]


class Stack(Struct, frozen=True, eq=False, kw_only=True):
    """The cells of one bay and row, in the hold or on deck. Lengths are in metres, in our own axes."""

    bay: int
    row: int
    level: Level
    bottom_tier: int
    top_tier: int
    lcg: float
    tcg: float
    base: float  # the underside of the lowest box, above the baseline
    max_mass: float | None = None
    max_height: float | None = None
    plugs: frozenset[int] | None = None  # tiers; None if the table does not say
    tiers_45: frozenset[int] | None = None
    gap: float = 0.0

    @property
    def tiers(self) -> range:
        return range(self.bottom_tier, self.top_tier + 1, 2)


class Slots(Struct, frozen=True, eq=False):
    stacks: dict[tuple[int, int], tuple[Stack, ...]]  # by bay and row
    vcg_percent: float = 50.0

    def stack_of(self, bay: int, row: int, tier: int) -> Stack:
        """The stack of this bay and row that has the tier, or else the nearer one."""
        for stack in self.stacks[bay, row]:
            if stack.bottom_tier <= tier <= stack.top_tier:
                return stack
        return min(self.stacks[bay, row], key=lambda stack: max(stack.bottom_tier - tier, tier - stack.top_tier))

    def all_stacks(self) -> list[Stack]:
        return [stack for stacks in self.stacks.values() for stack in stacks]


def halves_of(bay: int) -> tuple[int, ...]:
    """The 20 ft spaces that a bay takes up.

    >>> halves_of(6), halves_of(7)
    ((5, 7), (7,))
    """
    return (bay,) if bay % 2 else (bay - 1, bay + 1)
