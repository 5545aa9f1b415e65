"""Whether a hull lies as her particulars say. Wrong units or axes would give wrong results that look right."""

import numpy as np

from loadcalc.files.meshes.hull import turning
from loadcalc.files.ship.mesh_spec import HullSpec
from loadcalc.hull.arrays import Floats, area_vectors
from loadcalc.hull.solid import Solid
from loadcalc.model.errors import InputError
from loadcalc.model.ship.ship import Particulars

# Of the hull's volume. A sonar dome or a skeg under the baseline holds less, and is narrow too.
_DOUBTFUL_UNDER_BASELINE, _MOST_UNDER_BASELINE = 0.015, 0.08
_LEVEL = np.cos(np.radians(12))  # camber and sheer are flatter than this
_NEAR_AN_END, _STEM_WIDTH = 0.002, 0.25  # so near her end, as a share of her length, a bow has less of her breadth


def refuse_if_turned(triangles: Floats, particulars: Particulars, spec: HullSpec) -> None:
    """Judge by the mesh's extent alone, because one that lies on its side cannot be closed or mirrored rightly."""
    low, high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
    (length, width, height), lbp, breadth = (high - low).tolist(), particulars.lbp, particulars.breadth
    if length < 0.9 * lbp <= max(width, height) <= 1.5 * lbp:
        along = _file_axis(spec, 1 if width > height else 2)
        raise InputError(
            f"the hull's length lies along the file's {along}; give `forward: {along}` or `forward: -{along}`, "
            "whichever points to the bow, and `up` if that is not z"
        )
    is_centred = np.abs(low + high) < 0.01 * (high - low)
    if breadth:
        is_on_side = abs(height / breadth - 1) < 0.05 and (not is_centred[1] or width < 0.9 * breadth)
    else:
        is_on_side = not is_centred[1] and height > width
    if is_on_side and is_centred[2] and length >= 0.9 * lbp:
        raise InputError(_on_its_side(spec))


def _on_its_side(spec: HullSpec) -> str:
    across = _file_axis(spec, 1)
    return (
        f"the hull seems to lie on its side, with its breadth along the file's {_file_axis(spec, 2)}; "
        f"give `up: {across}` or `up: -{across}`, whichever points from keel to deck"
    )


def _file_axis(spec: HullSpec, ours: int) -> str:
    return "xyz"[int(np.abs(turning(spec.up, spec.forward)[ours]).argmax())]


def other_way_up(spec: HullSpec) -> str:
    up = spec.up or "z"
    return f"`up: {up[1:] if up.startswith('-') else f'-{up}'}`"


def flare(solid: Solid) -> int:
    """1 if her sloping faces look down, as at a bilge or a flared bow. -1 if they look up, and 0 if it is not clear."""
    normals = area_vectors(solid.triangles)
    sloping = normals[np.abs(normals[:, 2]) < _LEVEL * np.linalg.norm(normals, axis=1), 2]
    up, down = sloping.clip(0).sum(), -sloping.clip(None, 0).sum()
    least = 0.02 * (solid.high - solid.low)[:2].prod()
    return int(down > max(2 * up, least)) - int(up > max(2 * down, least))


def matches_particulars(solid: Solid, particulars: Particulars, spec: HullSpec) -> bool:
    """Record an error if the hull cannot be hers as it lies, and warn of what is only doubtful."""
    under, waterplane = _under_baseline(solid)
    is_sunk = waterplane > 0.5 and under > _MOST_UNDER_BASELINE
    if fault := _misfit(solid, particulars) or _off_baseline(solid, spec, is_sunk):
        spec.place.error(fault)
        return False
    is_low = under > (_DOUBTFUL_UNDER_BASELINE if waterplane > 0.25 else _MOST_UNDER_BASELINE)
    if doubt := (None if spec.recovered else _doubtful_attitude(solid, spec, is_low)) or _doubt(solid, particulars):
        spec.place.warn(doubt)
    return True


def _misfit(solid: Solid, particulars: Particulars) -> str | None:
    (aft, port, _), (fore, starboard, _) = solid.low.tolist(), solid.high.tolist()
    lbp, breadth, width = particulars.lbp, particulars.breadth, starboard - port
    if not 0.9 * lbp <= fore - aft <= 1.5 * lbp:
        return f"the hull is {fore - aft:.2f} m long, but lbp is {lbp:g} m; check `scale` and `forward`"
    if not (-0.3 * lbp <= aft <= 0.08 * lbp and 0.92 * lbp <= fore <= 1.3 * lbp):
        return (
            f"the hull runs from {aft:.2f} to {fore:.2f} m forward of the AP, on an lbp of {lbp:g} m; "
            "check that `forward` points to the bow, then move it with `offset`, or give its own `axes`"
        )
    if breadth and not 0.9 * breadth <= width <= 1.25 * breadth:
        return f"the hull is {width:.2f} m wide, but breadth is {breadth:g} m; check both, and `up`"
    return None


def _under_baseline(solid: Solid) -> tuple[float, float]:
    """The share of the volume that lies under z = 0, and the waterplane there as a share of the largest."""
    if not solid.low[2] < 0 < solid.high[2]:
        return 0.0, 0.0
    heights = np.append(0.0, np.linspace(0, solid.high[2], 6)[1:-1])
    cut = solid.cut(np.tile(np.eye(3), (len(heights), 1, 1)), heights - solid.middle[2])
    return float(cut.volume[0] / solid.volume), float(cut.area[0] / max(cut.area.max(), 1e-30))


def _off_baseline(solid: Solid, spec: HullSpec, is_sunk: bool) -> str | None:
    keel, top = float(solid.low[2]), float(solid.high[2])
    if -0.45 * (top - keel) <= keel <= 0.05 * (top - keel) and not is_sunk:
        return None
    place, way = f"the hull reaches from z = {keel + 0:.2f} to {top + 0:.2f} m", flare(solid)
    if way < 0 and spec.up != "z":
        return f"{place}, and is wider below than above, so it seems to be upside down; give {other_way_up(spec)}"
    if _lies_on_side(solid) and not spec.up:
        return _on_its_side(spec)
    if way == 0 and top < 0.3 * (top - keel) and spec.up != "z":
        return f"{place}; if it is upside down, give {other_way_up(spec)}; if not, put its baseline at 0 with `offset`"
    return f"{place}; put its baseline at 0 with `offset`"


def _lies_on_side(solid: Solid) -> bool:
    """Whether her top and bottom are alike, and her sides are not."""
    _, across, up = np.abs(solid.centre - solid.middle) / (solid.high - solid.low)
    return bool(across > 0.01 and up < 0.001)


def _stands_on_a_block(solid: Solid) -> bool:
    """Whether what lies on the baseline is like a deckhouse or a forecastle, under a hull with no flare."""
    length, width, height = (solid.high - solid.low).tolist()
    if solid.low[2] < -0.01 * height or flare(solid):
        return False
    lowest = solid.vertices[solid.vertices[:, 2] < solid.low[2] + 0.1 * height]
    heights = solid.low[2] + np.array([0.1, 0.99]) * height - solid.middle[2]
    bottom, top = solid.cut(np.tile(np.eye(3), (2, 1, 1)), heights).area
    along, across, _ = np.ptp(lowest, axis=0)
    return bool(along < 0.5 * length and across > 0.3 * width and bottom < 0.5 * top)


def _points_aft(solid: Solid) -> bool:
    """Whether her forward end is as wide as a transom, while her aft end is as sharp as a stem."""
    length, width, _ = (solid.high - solid.low).tolist()
    start = solid.triangles.reshape(-1, 3)
    end = np.roll(solid.triangles, 1, axis=1).reshape(-1, 3)
    widths = []
    for x in (solid.low[0] + _NEAR_AN_END * length, solid.high[0] - _NEAR_AN_END * length):
        crosses = (start[:, 0] < x) != (end[:, 0] < x)
        near, far = start[crosses], end[crosses]
        across = near[:, 1] + (far[:, 1] - near[:, 1]) * (x - near[:, 0]) / (far[:, 0] - near[:, 0])
        widths.append(float(np.ptp(across)) / width if len(across) else 0.0)
    return widths[0] < _STEM_WIDTH and widths[1] > max(_STEM_WIDTH, 2 * widths[0])


def _doubtful_attitude(solid: Solid, spec: HullSpec, is_low: bool) -> str | None:
    keel, top = float(solid.low[2]), float(solid.high[2])
    if not spec.up and _lies_on_side(solid):
        return f"{_on_its_side(spec)}; if it is right as it is, give `up: z`"
    if not spec.up and flare(solid) < 0:
        return "the hull is wider below than above; if it is upside down, give `up: -z`; if it is right, give `up: z`"
    if not spec.up and _stands_on_a_block(solid):
        return "the hull stands on a short block; if it is upside down, give `up: -z`; if it is right, give `up: z`"
    if is_low or keel > max(0.05, 0.01 * (top - keel)):
        return f"the hull's bottom is at z = {keel:.2f} m, but drafts and heights count from z = 0; check `offset`"
    if not spec.forward and _points_aft(solid):
        return (
            "the hull is sharp aft and square forward; if its bow points aft, give `forward: -x` and move it back "
            "with `offset`; if it is right, give `forward: x`"
        )
    return None


def _doubt(solid: Solid, particulars: Particulars) -> str | None:
    port, (_, starboard, top) = float(solid.low[1]), solid.high.tolist()
    breadth, depth, width = particulars.breadth, particulars.depth, starboard - port
    if abs(port + starboard) / 2 > 0.01 * width:
        return f"the hull is not centred: it reaches from y = {port:.2f} to {starboard:.2f} m; check `offset`"
    if breadth and abs(width - breadth) > 0.02 * breadth:
        return f"the hull is {width:.2f} m wide, but breadth is {breadth:g} m; check both"
    if depth and top < 0.98 * depth:
        return f"the hull ends {top:.2f} m above the baseline, but depth is {depth:g} m; check both"
    return None
