"""A condition for the user to fill in."""

from pathlib import Path

from loadcalc.files.fleet import find_ship, load_ship
from loadcalc.files.spec import FORMAT
from loadcalc.files.writing import relative_reference, schema_comment, yaml_text
from loadcalc.model.ship.compartments import Compartment
from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import x_axis_in_words


def new_condition(ship: str, folder: Path | None) -> str:
    """The template for the ship of this name or path."""
    reference = ship
    if Path(ship).exists():
        # Printed, it may be saved in any folder, so only a full path is sure to find the ship.
        path = find_ship(ship)
        home = path.parent if path.name == "ship.yaml" else path
        reference = relative_reference(home, folder) if folder else home.resolve().as_posix()
    return condition_template(load_ship(ship), reference, folder)


def condition_template(ship: Ship, reference: str, folder: Path | None) -> str:
    """A condition that lists every tank and hold of `ship`, empty, to be saved in `folder` if that is known."""
    lines = [
        schema_comment("condition", folder),
        f"format: {FORMAT}",
        "kind: condition",
        f"ship: {yaml_text(reference)}",
        "name: New condition",
        "water_density: 1.025",
        "at: sea  # or harbour",
        "zone: summer  # or winter, tropical, winter-north-atlantic",
    ]
    if ship.tanks:
        lines += ["", "# Each is full, empty, 50%, 100 t, 100 m3, or {volume: 100, density: 0.965}", "tanks:"]
        for group in dict.fromkeys(tank.group for tank in ship.tanks.values()):
            lines.append(f"  # {group}")
            lines += [_entry(tank) for tank in ship.tanks.values() if tank.group == group]
    if ship.holds:
        lines += [
            "",
            "# Each is empty, {mass: 8000, stowage_factor: 1.25},",
            "# or cargo heights from aft: {heights: [12, 13, 13, 13, 12], density: 0.776}",
            "holds:",
            *map(_entry, ship.holds.values()),
        ]
    axes = ship.axes
    lines += [
        "",
        f"# lcg is {x_axis_in_words(axes)}, tcg to {axes.y_positive}, vcg up from the baseline",
        "weights:",
        "  # - {name: Crew and stores, mass: 0, lcg: 0, tcg: 0, vcg: 0, group: stores}",
        "",
        "# This port's limits",
        "# limits: {max_draft: 0, max_trim: 0}",
    ]
    return "\n".join(lines) + "\n"


def _entry(compartment: Compartment) -> str:
    name = "".join(letter if letter.isprintable() else " " for letter in compartment.name)
    return f"  {yaml_text(compartment.id)}: empty".ljust(20) + f"  # {name}, {compartment.capacity:.1f} m3"
