"""The 20,000 TEU container ship: published tanks and limits, in a hull fitted to the published results."""

from pathlib import Path

from loadcalc.model.axes import Axes

from .container_conditions import SHIP, SOURCE, write_conditions
from .container_stow import write_slots, write_stow
from .fitting import Numbers, end_ranges, fitted_end, fitted_numbers
from .lines import Erection, Lines
from .meshes import hull_mesh
from .outfit import openings, side_profile
from .published_tanks import write_tanks
from .writing import write_ship, write_table, write_text

LBP = 382.4
RANGES = {
    "bilge_radius": (3.0, 1.0, 7.0),
    **end_ranges(
        "run",
        has_swell=True,
        length=(140.0, 80.0, 200.0),
        deck_tip=(0.9, 0.5, 1.0),
        bottom_tip=(0.3, 0.03, 0.9),
        keel_rise=(17.0, 10.0, 22.0),
    ),
    **end_ranges(
        "entrance",
        has_swell=True,
        length=(140.0, 80.0, 195.0),
        deck_tip=(0.05, 0.03, 0.3),
        bottom_tip=(0.02, 0.005, 0.1),
        keel_rise=(4.0, 0.0, 7.0),
        keel_rise_share=(0.08, 0.05, 0.15),
    ),
    "deck_height": (34.5, 32.0, 36.0),
    "forecastle_length": (50.0, 10.0, 150.0),
    "forecastle_height": (2.5, 0.5, 4.0),
}
_WATERLINE_BREADTH = 58.23  # as every published condition prints it; the moulded breadth is given as 58
_DEPTH = 32.0
_ACCOMMODATION = Erection(267.4 - 15.95 / 2, 267.4 + 15.95 / 2, 36.0)

# Never filled in a published condition, so that no centre is printed. Her y is positive to port.
_UNPUBLISHED_CENTRES = {
    f"{tank}{side}": {"lcg": lcg, "tcg": sign * tcg}
    for tank, lcg, tcg in (("WB4", 13.5, 25.0), ("WB5", 27.0, 24.5), ("WB6", 42.0, 25.0))
    for side, sign in (("P", 1), ("S", -1))
}
_REMARKS = f"""A MODEL of a 20,000 TEU container ship: not a real ship.

Her dimensions, lightship, limits, propeller, coamings, and her tanks' capacities, centres and free surface moments are
from {SOURCE}. Its least draft forward, 17.208 m, is left out: it is more than her greatest mean draft.

No lines are published, so the hull is a model, fitted to the published drafts, KM and GZ. Like the hull behind those
figures it is {_WATERLINE_BREADTH} m wide and watertight above the moulded depth; the deck line is at the moulded depth.
The sounding tables, openings, windage, slots and torsion limits are the model's own, as are the centres of WB4, WB5
and WB6 and the inertia of a tank that has no published moment."""


def lines_from(numbers: Numbers) -> Lines:
    stern, stem = -9.4, 390.4
    return Lines(
        stern=stern,
        stem=stem,
        breadth=_WATERLINE_BREADTH,
        depth=numbers["deck_height"],
        bilge_radius=numbers["bilge_radius"],
        run=fitted_end("run", numbers),
        entrance=fitted_end("entrance", numbers),
        forecastle=Erection(stem - numbers["forecastle_length"], stem, numbers["forecastle_height"]),
    )


def write(root: Path) -> None:
    folder, lines = root / "ships" / SHIP, lines_from(fitted_numbers(SHIP))
    write_text(folder / "hull.obj", hull_mesh(lines).as_obj("A model hull, fitted to the container ship's results."))
    write_table(folder / "openings.csv", openings(("Accommodation ventilator", 267.4, -12.5, 62)))
    deck_line = ({"x": round(x, 2), "y": round(lines.shell(x)[-1][0], 2), "z": _DEPTH} for x in lines.stations())
    write_table(folder / "deck-line.csv", deck_line)
    write_tanks(folder, _UNPUBLISHED_CENTRES)
    write_slots(folder, lines, Axes(lbp=LBP, y_positive="port"))
    write_stow(root / "conditions" / SHIP, lines)
    write_ship(folder, _REMARKS, _ship_keys(lines))
    write_conditions(root, folder)


def _ship_keys(lines: Lines) -> dict:
    return {
        "name": "Container 20000",
        "type": "container-ship",
        "particulars": {
            "lbp": LBP,
            "loa": lines.stem - lines.stern,
            "breadth": 58,
            "depth": _DEPTH,
            "summer_draft": 16.5,
            "bilge_keel_area": 10.8,
        },
        "axes": {"y_positive": "port"},
        "lightship": {"mass": 82_572.96, "lcg": 150.36, "tcg": 0, "vcg": 16.9},
        "hull": {"file": "hull.obj"},
        "openings": {"file": "openings.csv"},
        "deck_line": {"file": "deck-line.csv"},
        "tanks": {"file": "tanks.csv"},
        "slots": {"file": "slots.csv"},
        "strength_limits": {"file": "torsion-limits.csv"},
        "rules": ["is-general", "is-weather"],
        "alternative_rules": ["is-container"],
        "coamings": {"length": 149.951, "breadth": 52.93, "height": 2.32, "half_draft_breadth": 57.8},
        "windage": {"profile": side_profile(lines, [_ACCOMMODATION])},
        "propeller": {"diameter": 10.62, "shaft_height": 6.59},
        "limits": {
            "min_gm": 0.15,  # ours: the container criteria set none
            "max_trim_by_head": 5.736,
            "max_trim_by_stern": 7.648,
            "at_sea": {"min_draft_aft": 11.9, "min_propeller_immersion": 96},
        },
    }
