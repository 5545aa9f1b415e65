"""Where a solid floats at a given heel: the level that holds a volume, and the trim that brings B under G.

Many heels are solved together. Newton's method takes its slopes from the waterplane's own area and inertia;
a heel that it does not settle goes to a slower search that keeps the answer bracketed.
"""

from collections.abc import Callable

import numpy as np
from msgspec import Struct

from loadcalc.hull.arrays import Flags, Floats
from loadcalc.hull.cutter import Cut, Cutter
from loadcalc.hull.solid import Solid, earth_axes
from loadcalc.model.errors import InputError

_NEWTON_STEPS = 12
_LARGEST_TRIM_STEP = 0.1  # radians
# A step this small, as a share of the solid's size, is taken without cutting again: its error is its square.
_STEP_TOLERANCE = 1e-5
_BRACKET_STEPS = 200  # enough for halving alone to reach the last digit


class Attitudes(Struct, frozen=True):
    """One entry a heel. Angles are in radians, and `buoyancy` is B in the ship's axes."""

    heel: Floats
    trim: Floats
    level: Floats
    buoyancy: Floats

    @property
    def axes(self) -> Floats:
        return earth_axes(self.heel, self.trim)

    def levers(self, gravity: Floats) -> Floats:
        """How far B lies to starboard of G, measured level."""
        offset = self.buoyancy - gravity
        return offset[:, 1] * np.cos(self.heel) + offset[:, 2] * np.sin(self.heel)


def fill(solid: Solid, axes: Floats, volumes: Floats, guess: Floats | None = None) -> tuple[Floats, Cut]:
    """Find the level of each plane that has a given volume of the solid under it.

    Args:
        solid: The closed mesh, m.
        axes: The attitude of each plane, from `earth_axes`.
        volumes: The volume under each plane, m3, from zero to that of the solid.
        guess: Levels to start from, m.

    Returns:
        The levels, m above the solid's middle, and the integrals under them.
    """
    start = None if guess is None else guess[:, None]
    levels, sums = fill_each(solid.cutter, np.array([solid.volume]), axes, volumes[:, None], start, 1e-11)
    return levels[:, 0], Cut(*sums[..., 0])


def fill_each(
    cutter: Cutter, capacities: Floats, axes: Floats, volumes: Floats, guess: Floats | None, precision: Floats | float
) -> tuple[Floats, Floats]:
    """Levels and their integrals, a row a plane and a column a mesh.

    `precision` is a share of the volume under the plane or of that over it, whichever is less.
    """
    low, high = cutter.level_range(axes)
    last_step = high - low
    levels = low + last_step * _depth_share(volumes / capacities) if guess is None else np.clip(guess, low, high)
    lesser = np.minimum(volumes, capacities - volumes).clip(0)
    allowed, finest = precision * lesser + 1e-14 * capacities, 1e-13 * last_step
    sums = cutter.integrals(axes, levels)
    for _ in range(_BRACKET_STEPS):
        excess, area = sums[0] - volumes, sums[4]
        is_open = (np.abs(excess) > allowed) & (high - low > finest)
        planes = is_open.any(axis=1)
        if not planes.any():
            return levels, sums
        low, high = np.where(excess < 0, levels, low), np.where(excess > 0, levels, high)
        # A little liquid, or a little air, lies in a wedge, whose depth goes with the root of its volume.
        root = np.sqrt(np.where(volumes < capacities / 2, sums[0], capacities - sums[0]).clip(0))
        stretch = np.where(lesser < capacities / 4, 2 * root / (root + np.sqrt(lesser) + 1e-30), 1.0)
        newton = np.where(stretch > 0, levels - stretch * excess / np.maximum(area, 1e-30), np.inf)
        following = newton_or_halving(levels, newton, low, high, last_step)
        last_step = np.where(is_open, np.abs(following - levels), last_step)
        levels = np.where(is_open, following, levels)
        sums[:, planes] = cutter.integrals(axes[planes], levels[planes])
    raise InputError("no level was found that holds this volume; check the mesh for parts that overlap")


def newton_or_halving(now: Floats, newton: Floats, low: Floats, high: Floats, last_step: Floats) -> Floats:
    is_sound = (newton >= low) & (newton <= high) & (np.abs(newton - now) < 0.9 * last_step)
    return np.where(is_sound, newton, (low + high) / 2)


def balance(solid: Solid, volumes: Floats, gravity: Floats, heel: Floats, guess: Attitudes | None = None) -> Attitudes:
    """Float the solid at each heel, free to sink and trim: by Newton's method, or by bracketing if that fails.

    Args:
        solid: The closed hull, m.
        volumes: Volume of displacement at each heel, m3.
        gravity: G at each heel, as rows of (x, y, z) in ship axes, m.
        heel: Angles of heel, radians to starboard.
        guess: Attitudes to start from.

    Returns:
        The trim, radians by the stern, and the level and centre of buoyancy, m, at each heel.

    Raises:
        InputError: No trim within 80 degrees brings B under G.
    """
    trim = np.zeros(len(heel)) if guess is None else guess.trim.copy()
    low, high = solid.level_range(earth_axes(heel, trim))
    level = low + (high - low) * _depth_share(volumes / solid.volume) if guess is None else guess.level.copy()
    found = Attitudes(heel, trim, level, np.empty((len(heel), 3)))
    open_ = np.arange(len(heel))
    for _ in range(_NEWTON_STEPS):
        if not len(open_):
            return found
        trim[open_], level[open_], found.buoyancy[open_], is_settled = _newton_step(
            solid, volumes[open_], gravity[open_], heel[open_], trim[open_], level[open_], (high - low)[open_]
        )
        open_ = open_[~is_settled]
    if len(open_):
        slow = bracketed(solid, volumes[open_], lambda _: gravity[open_], heel[open_])
        trim[open_], level[open_], found.buoyancy[open_] = slow.trim, slow.level, slow.buoyancy
    return found


def _depth_share(volume_share: Floats) -> Floats:
    """A first guess at the share of the depth under water, midway between a box's and a diamond's."""
    lesser = np.minimum(volume_share, 1 - volume_share).clip(0)
    diamond = np.sqrt(lesser / 2)
    share: Floats = (volume_share + np.where(volume_share < 0.5, diamond, 1 - diamond)) / 2
    return share


def _trim_balance(
    solid: Solid, volumes: Floats, gravity: Floats, axes: Floats, level: Floats, cut: Cut
) -> tuple[Floats, Floats]:
    """The moment that lifts the bow once the volume is made up, and its fall per radian: volume x GML."""
    ahead, _, up = (axes @ (gravity - solid.middle)[:, :, None])[:, :, 0].T
    moment = cut.volume_u + (volumes - cut.volume) * cut.flotation[0] - volumes * ahead
    return moment, cut.longitudinal_inertia + cut.volume_h + volumes * (level - up)


def _newton_step(
    solid: Solid, volumes: Floats, gravity: Floats, heel: Floats, trim: Floats, level: Floats, depth: Floats
) -> tuple[Floats, Floats, Floats, Flags]:
    axes = earth_axes(heel, trim)
    cut = solid.cut(axes, level)
    moment, stiffness = _trim_balance(solid, volumes, gravity, axes, level, cut)
    is_stiff = (stiffness > 0) & (cut.area > 0)
    turn = np.clip(moment / np.where(is_stiff, stiffness, np.inf), -_LARGEST_TRIM_STEP, _LARGEST_TRIM_STEP)
    sinkage = np.clip((volumes - cut.volume) / np.maximum(cut.area, 1e-30), -depth / 4, depth / 4)
    rise = sinkage + cut.flotation[0] * turn
    # The layer between the two planes, rise - u x turn thick, moves B.
    earth = np.empty((len(heel), 3))
    earth[:, 0] = cut.volume_u + rise * cut.area_u - turn * cut.area_uu
    earth[:, 1] = cut.volume_v + rise * cut.area_v - turn * cut.area_uv
    earth[:, 2] = cut.volume_h + volumes * level
    is_small = np.abs(sinkage) + np.abs(turn) * solid.size / 2 < _STEP_TOLERANCE * solid.size
    is_near = np.abs(volumes - cut.volume) < 1e-4 * volumes  # a film of a draft needs finer steps
    is_settled = is_stiff & is_small & is_near & (np.abs(trim) < np.pi / 4)
    return trim + turn, level + rise, solid.in_ship_axes(axes, earth / volumes[:, None]), is_settled


def bracketed(solid: Solid, volumes: Floats, gravity_at: Callable[[Floats], Floats], heel: Floats) -> Attitudes:
    """Find the trim by bracketing: step from even keel until the trimming moment changes sign, then close in.

    `gravity_at` gives G for each attitude's axes, so that liquids may run with the trim.
    """
    trim = np.zeros(len(heel))
    low, high = np.full(len(heel), -np.inf), np.full(len(heel), np.inf)
    last_step = np.full(len(heel), np.inf)
    level = None
    for _ in range(_BRACKET_STEPS):
        axes = earth_axes(heel, trim)
        level, cut = fill(solid, axes, volumes, level)
        moment, stiffness = _trim_balance(solid, volumes, gravity_at(axes), axes, level, cut)
        is_open = (np.abs(moment) > 1e-10 * volumes * solid.size) & (high - low > 1e-12)
        if not is_open.any():
            return Attitudes(heel, trim, level, solid.centres(axes, level, cut))
        _refuse_extreme_trim(heel, trim)
        low, high = np.where(moment > 0, trim, low), np.where(moment > 0, high, trim)
        turn = np.clip(moment / np.maximum(stiffness, 1e-30), -_LARGEST_TRIM_STEP / 2, _LARGEST_TRIM_STEP / 2)
        closing = newton_or_halving(trim, trim + turn, low, high, last_step)
        following = np.where(np.isfinite(high - low), closing, trim + turn)
        last_step = np.abs(following - trim)
        trim = np.where(is_open, following, trim)
    raise InputError("no trim was found at which she balances; check the masses and their lengthwise centres")


def _refuse_extreme_trim(heel: Floats, trim: Floats) -> None:
    worst = int(np.abs(trim).argmax())
    if abs(trim[worst]) > np.radians(80):
        end = "stern" if trim[worst] > 0 else "head"
        when = f" when heeled {abs(np.degrees(heel[worst])):.0f} degrees" if heel[worst] else ""
        raise InputError(
            f"the ship goes down by the {end}{when}: no trim brings her buoyancy under her weight; "
            "check the masses and their lengthwise centres"
        )
