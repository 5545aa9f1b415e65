"""The model tanker, heeled and trimmed by flooding, weighed again by added weight with manifold3d's cuts."""

import numpy as np
import pytest
from manifold3d import Manifold, Mesh64
from scipy.optimize import brentq

from loadcalc import calculate, load_condition
from loadcalc.damage_stability import assess_damage

FLOODED = ["WB1S", "CO1S", "WB2S", "WB3S"]


def manifold(solid):
    return Manifold(Mesh64(np.array(solid.vertices, order="C"), np.array(solid.faces, dtype=np.uint64, order="C")))


def under(body, up, level):
    """The volume under a plane, and its three moments."""
    mesh = body.trim_by_plane(tuple(-up), -level).to_mesh64()
    triangles = np.array(mesh.vert_properties).reshape(-1, 3)[np.array(mesh.tri_verts, dtype=int).reshape(-1, 3)]
    volumes = np.linalg.det(triangles) / 6
    return np.array([volumes.sum(), *(volumes @ triangles.sum(axis=1) / 4)])


def liquid(shape, hull, share, up):
    """One and the centre of a liquid that finds its level."""
    box = Manifold.cube(tuple(np.subtract(shape.high, shape.low))).translate(shape.low)
    body, heights = hull ^ box if shape.is_box else manifold(shape.solid), shape.solid.vertices @ up
    wanted = share * body.volume()
    level = brentq(lambda level: under(body, up, level)[0] - wanted, heights.min(), heights.max() + 0.01, xtol=1e-5)
    return under(body, up, level) / wanted


def test_she_balances_at_the_damaged_waterline(root):
    condition = load_condition(root / "conditions/tanker-120000/loaded-departure.yaml")
    ship, intact, case = condition.ship, calculate(condition), assess_damage(condition, flood=FLOODED).governing
    hull, heel = manifold(ship.hull.body.solid), np.radians(case.heel_deg)
    plane = np.array([case.trim_m / ship.particulars.lbp, -np.tan(heel), 1, case.draft_aft_m])
    plane /= np.linalg.norm(plane[:3])
    up, level = plane[:3], plane[3]

    excess = -1.025 * under(hull, up, level)
    for item in intact.items:
        if item.id not in FLOODED and item.kind == "tank" and 0 < item.fill_percent < 99.99:
            excess += item.mass_t * liquid(ship.tanks[item.id].shape, hull, item.fill_percent / 100, up)
        elif item.id not in FLOODED:
            excess += item.mass_t * np.array([1, item.lcg_m, item.tcg_m, item.vcg_m])
    excess += sum(0.95 * 1.025 * under(manifold(ship.tanks[name].shape.solid), up, level) for name in FLOODED)

    across = np.array([0, np.cos(heel), np.sin(heel)])
    moment = excess[1:] - excess[0] * np.array([intact.totals.lcg_m, 0, case.draft_mid_m])
    assert case.heel_deg > 5 and case.trim_m < -2
    assert excess[0] == pytest.approx(0, abs=0.1 * intact.hydrostatics.tpc_t_cm)
    levers = np.array([across, np.cross(across, up)]) @ moment / case.displacement_t
    assert levers == pytest.approx([0, 0], abs=0.001)
