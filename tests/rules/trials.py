"""Conditions of the box barge with a GZ curve of our choosing, so that every criterion has a closed form."""

from math import cos, radians, sin

from tests import barge

DRAFT, KG = 10.0, 7.0
DISPLACEMENT = barge.displacement(DRAFT)
# A figure this much over or under its limit is just inside or just outside.
NUDGES = [(1.001, "pass"), (0.999, "fail")]


def arch(height, peak=45.0):
    """GZ = height x sin(90 heel / peak), which is greatest at `peak` and vanishes at twice that."""
    return lambda heel: height * sin(radians(90 * heel / peak))


def arch_area(start, end, peak=45.0):
    """Under an arch of unit height, in m.rad."""
    rate = 90 / peak
    return (cos(radians(rate * start)) - cos(radians(rate * end))) / rate


def straight(slope):
    """GZ rising by `slope` metres a radian."""
    return lambda heel: slope * radians(heel)


def ship(gz=arch(1.0), *, gm=None, end=80, **changes):  # noqa: B008
    """At `DRAFT` and `KG` she has this curve, and its GM unless another is given. Every 2 degrees up to `end`."""
    gm = gz(0.001) / radians(0.001) if gm is None else gm
    levers = {str(heel): gz(heel) + KG * sin(radians(heel)) for heel in range(2, end + 1, 2)}
    drafts = (1.0, 14.0)
    tables = {
        "hydrostatics": {
            "draft": "moulded",
            "rows": [barge.hydrostatic_row(draft) | {"km": KG + gm} for draft in drafts],
        },
        "cross_curves": {"kind": "kn", "rows": [{"draft": draft, **levers} for draft in drafts]},
    }
    return barge.ship(**tables | changes)


def particulars(**more):
    return {"lbp": barge.LENGTH, "breadth": barge.BREADTH, "depth": barge.DEPTH} | more


def condition(ship, *, draft=DRAFT, kg=KG, trim=0.0, tcg=0.0, **keys):
    density = keys.get("water_density", barge.SEA)
    lcg = barge.LENGTH / 2 - trim * barge.LENGTH / (12 * draft)  # trim = L x lever / BML, with BML = L^2 / 12 d
    weights = barge.loaded_to(draft, kg=kg, lcg=lcg, tcg=tcg, density=density)
    if "is-timber" in (*ship.get("rules", ()), *keys.get("rules", ())):
        weights = _with_timber_on_deck(*weights)
    return {"ship": ship, "weights": weights} | keys


def _with_timber_on_deck(load):
    """A twentieth of the load goes on deck, and the rest moves down to keep the centre."""
    timber = load | {"name": "Logs", "group": "cargo", "mass": load["mass"] / 20, "vcg": barge.DEPTH + 2}
    return [load | {"mass": 19 * timber["mass"], "vcg": (20 * load["vcg"] - timber["vcg"]) / 19}, timber]


def windage(lever):
    """A side that gives this steady wind lever at `DRAFT`: its centre is 10 m above half the draft."""
    area = lever * 9810 * DISPLACEMENT / (504 * 10)
    return {"rows": [{"draft": draft, "area": area, "z": 15} for draft in (9, 11)]}
