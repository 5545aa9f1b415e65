"""Reads how the lightship's mass lies along the ship."""

from loadcalc.files.ship.strength.limits import refuse_off_the_ship
from loadcalc.files.table_spec import TableSpec, load_table, table_error, with_axes
from loadcalc.files.tables.layouts.strength import DISTRIBUTION
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.strength import Load

# Shares of the lightship's mass and of the LBP. The larger pair are the tolerances of IACS UR L5.
_UNREMARKED = (0.001, 0.0005)
_TOLERATED = (0.02, 0.01)


def read_distribution(spec: TableSpec | None, ship: Ship) -> tuple[Load, ...]:
    """The blocks of lightship mass, adjusted to the lightship's total mass and LCG. Blocks may overlap."""
    if spec is None or ship.lightship is None or not (blocks := _blocks(spec, ship)):
        return ()
    mass, lcg = ship.lightship.mass, ship.lightship.lcg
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
