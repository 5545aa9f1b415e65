"""The container ship's slots, torsion limits and example stow. All three are the model's own."""

import random
from collections.abc import Iterator
from datetime import datetime
from itertools import count
from pathlib import Path

import numpy as np

from loadcalc.files.containers.baplie_writer import baplie_text
from loadcalc.importing.writing.slots import slots_csv
from loadcalc.model.axes import Axes
from loadcalc.model.containers.sizes import FORTY, HIGH_CUBE, STANDARD_HEIGHT, has_wrong_check_digit, size_of
from loadcalc.model.containers.stow import Call, Excess, Stow, Unit
from loadcalc.model.ship.slots import Stack

from .lines import Lines
from .writing import write_table, write_text

# The middle of each 40 ft bay, from the bow: two in each of the eleven published holds.
_BAYS = [
    aft + along
    for aft in (342.9, 312.9, 282.9, 237.1, 207.1, 177.1, 147.1, 117.1, 87.1, 42.9, 12.9)
    for along in (14.3, 0)
]
_ENGINE_ROOM, _ENGINE_ROOM_TOP = (80.0, 110.0), 20.0
_TANK_TOP, _HOLD_TIERS, _ROW_PITCH, _SIDE_TANK, _HALF_APART = 2.6, 12, 2.52, 2.2, 3.07
_LOADED = (1, 3, 5, 7, 9, 11, 13, 15, 17, 20)  # which of the bays the example uses
_PORTS = ("NLRTM", "DEHAM", "BEANR", "GBFXT")


def write_slots(folder: Path, lines: Lines, axes: Axes) -> None:
    write_text(folder / "slots.csv", slots_csv(list(stacks_of(lines)), axes))
    shares = {0.05: 0.5, 0.2: 1.0, 0.35: 1.0, 0.5: 1.0, 0.65: 1.0, 0.8: 1.0, 0.95: 0.5}
    write_table(
        folder / "torsion-limits.csv",
        (
            {"x": round(along * axes.lbp, 1), "torsion_sea": 30_000 * share, "torsion_harbour": 40_000 * share}
            for along, share in shares.items()
        ),
    )


def stacks_of(lines: Lines) -> Iterator[Stack]:
    """Each stack fits inside the hull at both ends of its bay. 20 ft boxes go in the holds only."""
    for index, x in enumerate(_BAYS):
        bay = 2 + 4 * index
        shells = [np.array(lines.shell(x + end * FORTY / 2)).T for end in (-1, 1)]
        deck = round(max(z[-1] for _, z in shells), 1)
        floor = _ENGINE_ROOM_TOP if _ENGINE_ROOM[0] < x < _ENGINE_ROOM[1] else _TANK_TOP
        for row in range(23):
            tcg = (row + 1) // 2 * _ROW_PITCH * (1 if row % 2 else -1) + 0.0
            side = abs(tcg) + _ROW_PITCH / 2
            bases = {2 + 2 * step: _TANK_TOP + step * STANDARD_HEIGHT for step in range(_HOLD_TIERS - 1)}
            fitting = [
                tier
                for tier, base in bases.items()
                if base >= floor and all(np.interp(base - 0.5, z, y, left=0) >= side + _SIDE_TANK for y, z in shells)
            ]
            if fitting:
                base, tiers = bases[fitting[0]], _HOLD_TIERS + 1 - fitting[0] // 2
                for half, per_tier in ((-1, 24.0), (0, 30.0), (1, 24.0)):
                    yield Stack(
                        bay=bay + half, row=row, level="hold", bottom_tier=fitting[0], top_tier=2 * _HOLD_TIERS,
                        lcg=x - half * _HALF_APART, tcg=tcg, base=base, max_mass=per_tier * tiers,
                        max_height=round(deck - 0.1 - base, 2), plugs=frozenset(),
                    )  # fmt: skip
            if all(y[-1] >= side for y, _ in shells):
                yield Stack(
                    bay=bay, row=row, level="deck", bottom_tier=82, top_tier=98, lcg=x, tcg=tcg, base=deck + 0.9,
                    max_mass=180.0, plugs=frozenset((82, 84)), tiers_45=frozenset((88, 90, 92)), gap=0.03,
                )  # fmt: skip


def write_stow(folder: Path, lines: Lines) -> None:
    call = Call(vessel="CONTAINER 20000 (A MODEL)", voyage="001", port="SGSIN", next_port=_PORTS[0])
    stow = Stow(units=tuple(_units(list(stacks_of(lines)))), call=call)
    write_text(folder / "stow.edi", baplie_text(stow, datetime(2026, 1, 5, 8)))
    columns = ("position", "id", "size_type", "mass", "load_port", "discharge_port", "temperature")
    few = [unit for unit in stow.units if unit.bay == 46 and unit.tier > 80 and unit.row < 5]
    write_table(folder / "few-boxes.csv", ({name: getattr(unit, name) for name in columns} for unit in few))


def _units(stacks: list[Stack]) -> Iterator[Unit]:
    """Heavy boxes are low. Port and starboard have nearly the same masses, so that she is upright."""
    serials, noise = count(1), random.Random(1)
    for stack in stacks:
        if stack.bay % 2 or (index := stack.bay // 4) not in _LOADED:
            continue
        pair = (stack.row + 1) // 2
        chance = random.Random(f"{stack.bay} {pair} {stack.level}")
        port = _PORTS[(index // 2 + (pair > 3)) % 3 + (stack.level == "hold") * (index % 3 == 0)]
        for height, (tier, code) in enumerate(_pile(stack, chance, with_twenties=index % 4 == 3 and pair < 4)):
            is_twenty = code.startswith("2")
            mass = (17 if is_twenty else 29 if stack.level == "hold" else 25) - height * chance.uniform(0.3, 1.2)
            for bay in (stack.bay - 1, stack.bay + 1) if is_twenty else (stack.bay,):
                yield Unit(
                    position=f"{bay:03}{stack.row:02}{tier:02}", bay=bay, row=stack.row, tier=tier,
                    id=_number(next(serials)), size_type=code, mass=round(mass - noise.random() / 2, 2), is_vgm=True,
                    is_empty=False, load_port="SGSIN", discharge_port=port,
                    temperature=-18.0 if code == "45R1" else None,
                    excess=Excess(height=0.4 if code == "42U1" else 0.0),
                    dangerous=(("3", "1263"),) if tier == 86 and noise.random() < 0.04 else (),
                )  # fmt: skip


def _pile(stack: Stack, chance: random.Random, with_twenties: bool) -> Iterator[tuple[int, str]]:
    if stack.level == "deck":
        codes = [chance.choice(("45R1", "45G1", "45G1", "42G1")), "45G1", chance.choice(("45G1", "42G1"))]
        yield from zip(stack.tiers, codes + chance.choice(([], ["45G1"], ["45G1"], ["L5G1"], ["42U1"])), strict=False)
        return
    room = stack.max_height
    for height, tier in enumerate(stack.tiers):
        code = "22G1" if with_twenties and height < 3 else chance.choice(("42G1", "45G1"))
        if room < HIGH_CUBE:
            return
        room -= size_of(code).height
        yield tier, code


def _number(serial: int) -> str:
    """XXXU is no owner's code."""
    return next(number for digit in range(10) if not has_wrong_check_digit(number := f"XXXU{serial:06}{digit}"))
