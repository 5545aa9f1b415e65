"""The bunker barge: published tanks and loads, in a hull fitted to the published results."""

from pathlib import Path

from .fitting import Numbers, end_ranges, fitted_end, fitted_numbers
from .lines import Erection, Lines
from .meshes import hull_mesh
from .outfit import openings, side_profile
from .publications import printed_weights
from .published_tanks import tank_entries, write_tanks
from .writing import write_condition, write_ship, write_table, write_text

SHIP = "bunker-barge"
LBP = 61.7
RANGES = {
    "bilge_radius": (1.6, 1.0, 2.5),
    **end_ranges(
        "run",
        length=(16.0, 8.0, 28.0),
        deck_tip=(0.8, 0.5, 1.0),
        bottom_tip=(0.5, 0.1, 1.0),
        keel_rise=(3.5, 1.0, 6.0),
        keel_rise_share=(0.7, 0.2, 1.0),
    ),
    **end_ranges(
        "entrance",
        length=(20.0, 8.0, 32.0),
        deck_tip=(0.06, 0.03, 0.4),
        bottom_tip=(0.03, 0.02, 0.3),
        keel_rise=(2.0, 0.0, 6.0),
    ),
    "poop_length": (6.0, 2.0, 11.0),
    "poop_height": (2.5, 0.1, 4.4),
    "forecastle_length": (10.0, 3.0, 12.0),
    "forecastle_height": (2.5, 0.5, 4.4),
    "trunk_length": (15.0, 10.0, 36.0),
    "trunk_foot": (0.15, 0.03, 0.45),
    "trunk_waist": (0.33, 0.2, 0.47),
    "trunk_waist_height": (0.5, 0.15, 0.85),
    "trunk_top": (0.15, 0.03, 0.45),
}
# The two trunks stand for the LNG tanks on deck, and share their centres and their height.
_TRUNK_X, _TRUNK_Y_SHARE, _TRUNK_HEIGHT = 30.85, 0.5, 4.4
_LIGHTSHIP = {"mass": 1077.0, "lcg": 29.95, "tcg": 0.0, "vcg": 6.77}
_CONDITIONS = {
    "full-departure": "Full load, departure",
    "summer-draft": "At the summer draft",
    "ballast-departure": "Ballast, departure",
    "ballast-arrival": "Ballast, arrival",
}
_SOURCE = "J. Elias Sanchez's thesis, Universidade da Coruña, 2020"
_REMARKS = f"""A MODEL of a 61.7 m bunker barge without propulsion: not a real ship.

Her dimensions, lightship, limits, and her tanks' capacities, centres and free surface moments are from {_SOURCE}.
No lines are published, so the hull is a model, fitted to the published drafts, KM and GZ. The sounding tables,
openings and windage are the model's own, as is the inertia of a tank that has no published moment."""


def lines_from(numbers: Numbers) -> Lines:
    stern, stem, half_trunk = 0.0, 61.8, numbers["trunk_length"] / 2
    half_widths = [
        (numbers["trunk_foot"], 0.0),
        (numbers["trunk_waist"], numbers["trunk_waist_height"]),
        (numbers["trunk_top"], 1.0),
    ]
    return Lines(
        stern=stern,
        stem=stem,
        breadth=14.2,
        depth=7.6,
        bilge_radius=numbers["bilge_radius"],
        run=fitted_end("run", numbers),
        entrance=fitted_end("entrance", numbers),
        poop=Erection(stern, stern + numbers["poop_length"], numbers["poop_height"]),
        forecastle=Erection(stem - numbers["forecastle_length"], stem, numbers["forecastle_height"]),
        trunk=Erection(_TRUNK_X - half_trunk, _TRUNK_X + half_trunk, _TRUNK_HEIGHT),
        trunk_outline=[(_TRUNK_Y_SHARE + width, rise) for width, rise in half_widths]
        + [(_TRUNK_Y_SHARE - width, rise) for width, rise in reversed(half_widths)],
    )


def write(root: Path) -> None:
    folder, lines = root / "ships" / SHIP, lines_from(fitted_numbers(SHIP))
    write_text(folder / "hull.obj", hull_mesh(lines).as_obj("A model hull, fitted to the bunker barge's results."))
    write_table(folder / "openings.csv", openings(("Forecastle ventilator", 56, 2, 11.5)))
    write_tanks(folder, unpublished={})
    keys = {
        "name": "Bunker Barge",
        "type": "barge",
        "particulars": {"lbp": LBP, "breadth": lines.breadth, "depth": lines.depth, "summer_draft": 6.68},
        "lightship": _LIGHTSHIP,
        "hull": {"file": "hull.obj"},
        "openings": {"file": "openings.csv"},
        "tanks": {"file": "tanks.csv"},
        "rules": ["is-general", "is-weather"],
        "windage": {"profile": side_profile(lines)},
        # The pusher needs the draft aft. The trim is 0.015 L, which the thesis misprints as 0.0155 L.
        "limits": {"at_sea": {"min_draft_aft": 3.2, "max_trim_by_stern": 0.926}},
    }
    write_ship(folder, _REMARKS, keys)
    for stem, name in _CONDITIONS.items():
        keys = {"name": name, "tanks": tank_entries(SHIP, stem), "weights": _weights(stem)}
        remarks = f"The loads are those published in {_SOURCE}; the hull is a model."
        write_condition(root / "conditions" / SHIP / f"{stem}.yaml", folder, remarks, keys)


def _weights(condition: str) -> list[dict]:
    """One condition is printed with a heavier lightship than the rest; the excess becomes a weight."""
    lightship, *weights = printed_weights(SHIP, condition)
    if excess := lightship["mass"] - _LIGHTSHIP["mass"]:
        centre = {
            axis: (lightship["mass"] * lightship[axis] - _LIGHTSHIP["mass"] * _LIGHTSHIP[axis]) / excess
            for axis in ("lcg", "vcg")
        }
        weights.append({"name": "Added to the lightship in this condition", "mass": excess, **centre})
    return weights
