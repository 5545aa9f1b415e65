"""Reads how the lightship's mass lies along the ship."""

from itertools import pairwise
from typing import Literal

from msgspec.structs import replace

from loadcalc.files.ship.strength.limits import refuse_off_the_ship
from loadcalc.files.table_spec import TableSpec, load_table, table_error, with_axes
from loadcalc.files.tables.layouts.strength import DISTRIBUTION
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.strength import Load

# Shares of the lightship's mass and of the LBP. The larger pair are the tolerances of IACS UR L5.
_UNREMARKED = (0.001, 0.0005)
_TOLERATED = (0.02, 0.01)
# The standard shape: the hull's mass a metre at shares of the LBP, and the engine room in percent of the LBP.
_HULL_STEEL = ((-0.02, 0.4), (0.25, 1.0), (0.5, 1.0), (0.75, 1.0), (1.02, 0.4))
_ENGINE_ROOM, _MOST_MACHINERY = (3, 17), 0.2


def read_distribution(spec: Literal["standard"] | TableSpec | None, ship: Ship) -> tuple[Load, ...]:
    """The blocks of lightship mass, adjusted to the lightship's total mass and LCG. Blocks may overlap."""
    if spec is None or ship.lightship is None:
        return ()
    mass, lcg = ship.lightship.mass, ship.lightship.lcg
    if isinstance(spec, str):
        return standard_distribution(mass, lcg, ship.particulars.lbp)
    if not (blocks := _blocks(spec, ship)):
        return ()
    summed = sum(block.mass for block in blocks)
    centre = sum(block.mass * block.lcg for block in blocks) / summed if summed else lcg
    mass_gap, lcg_gap = abs(summed / mass - 1), abs(centre - lcg) / ship.particulars.lbp
    message = (
        f"the lightship distribution adds up to {summed:.1f} t at {ship.axes.booklet_x(centre):.3f} m, "
        f"but the lightship is {mass:.1f} t at {ship.axes.booklet_x(lcg):.3f} m"
    )
    if mass_gap > _TOLERATED[0] or lcg_gap > _TOLERATED[1]:
        spec.place.error(f"{message}; look for a missing row, and check that mass is t a row and not t/m")
        return ()
    if mass_gap > _UNREMARKED[0] or lcg_gap > _UNREMARKED[1]:
        spec.place.warn(f"{message}; it is scaled to agree")
    return _rescaled(blocks, mass / summed, centre, lcg - centre)


def standard_distribution(mass: float, lcg: float, lbp: float) -> tuple[Load, ...]:
    """The usual shape of a merchant ship's lightship: a hull that is lighter at its ends, and machinery aft.

    The machinery and the deckhouse take the share that brings the centre to the LCG, up to a fifth. The whole is
    tilted for what is left.

    Args:
        mass: Lightship mass, t.
        lcg: Its centre, m forward of the aft perpendicular.
        lbp: Length between perpendiculars, m.

    Returns:
        Blocks that add up to this mass and centre.

    >>> engine_room = standard_distribution(mass=1000, lcg=46, lbp=100)[-1]
    >>> round(engine_room.mass), engine_room.aft, engine_room.fore
    (100, 3.0, 17.0)
    """
    hull = []
    for (aft, first), (fore, last) in pairwise(_HULL_STEEL):
        centre = aft + (fore - aft) * (first + 2 * last) / (first + last) / 3
        hull.append(Load((first + last) / 2 * (fore - aft), centre * lbp, aft * lbp, fore * lbp))
    aft, fore = (lbp * percent / 100 for percent in _ENGINE_ROOM)
    share = min(max((lbp / 2 - lcg) / (lbp / 2 - (aft + fore) / 2), 0.0), _MOST_MACHINERY)
    scale = (1 - share) / sum(block.mass for block in hull)
    blocks = [*(replace(block, mass=block.mass * scale) for block in hull), Load(share, (aft + fore) / 2, aft, fore)]
    centre = sum(block.mass * block.lcg for block in blocks)
    return _rescaled([block for block in blocks if block.mass], mass, centre, lcg - centre)


def _blocks(spec: TableSpec, ship: Ship) -> list[Load]:
    if (table := load_table(spec, DISTRIBUTION, ship.axes)) is None:
        return []
    axes = with_axes(ship.axes, spec.axes)
    known_problems = len(spec.place.source.problems)
    blocks = []
    for row in range(len(table.lines)):
        cells = {name: value for name, column in table.numbers.items() if (value := column[row]) is not None}
        aft, fore = sorted((axes.x(cells["aft"]), axes.x(cells["fore"])))
        lcg = axes.x(cells["lcg"]) if "lcg" in cells else (aft + fore) / 2
        if not aft <= lcg <= fore:
            table_error(spec.place, table, row, f"lcg {cells['lcg']:g} m is not between aft and fore; check all three")
        refuse_off_the_ship(spec.place, table, row, {aft, fore}, ship, axes)
        blocks.append(Load(cells["mass"], lcg, aft, fore))
    return blocks if len(spec.place.source.problems) == known_problems else []


def _rescaled(blocks: list[Load], scale: float, centre: float, shift: float) -> tuple[Load, ...]:
    """Multiply each mass by scale * (1 + tilt * (x - centre)), where tilt moves the centre by `shift`."""
    spreads = [(block.fore - block.aft) ** 2 / 12 for block in blocks]
    inertia = sum(block.mass * ((block.lcg - centre) ** 2 + own) for block, own in zip(blocks, spreads, strict=True))
    if inertia < 1e-9:
        return tuple(Load(block.mass * scale, centre + shift, block.aft, block.fore) for block in blocks)
    tilt = shift * sum(block.mass for block in blocks) / inertia
    rescaled = []
    for block, own in zip(blocks, spreads, strict=True):
        factor = 1 + tilt * (block.lcg - centre)
        rescaled.append(Load(block.mass * scale * factor, block.lcg + tilt * own / factor, block.aft, block.fore))
    return tuple(rescaled)
