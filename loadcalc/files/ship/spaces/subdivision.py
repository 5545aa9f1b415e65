"""Reads a ship's dry `spaces` and `damage_cases`, and finds the spaces that her openings lead to."""

from collections.abc import Iterable

from msgspec.structs import replace

from loadcalc.files.ship.spaces.compartments import by_id, compartment_rows
from loadcalc.files.ship.spaces.row import CompartmentRow
from loadcalc.files.ship.spec import ShipSpec
from loadcalc.files.tables.layouts.booklet import SPACES
from loadcalc.files.yaml_tree import Node
from loadcalc.model.errors import InputError, did_you_mean
from loadcalc.model.ship.geometry import Geometry
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.subdivision import Space, SpaceUse, Subdivision


def with_subdivision(ship: Ship, spec: ShipSpec) -> Ship:
    rows = compartment_rows(spec.spaces, SPACES, ship.particulars, ship.axes, ship.hull)
    spaces = by_id(rows, lambda row: _space(row, ship))
    # A GHS file gives dry spaces as tanks.
    dry = {name.upper() for name in spaces}
    ship = replace(ship, tanks={name: tank for name, tank in ship.tanks.items() if name.upper() not in dry})
    ids = [*ship.tanks, *ship.holds, *spaces]
    cases = {}
    for name, given in (spec.damage_cases or {}).items():
        place = spec.place["damage_cases"][name]
        if not given:
            place.error(f'damage case "{name}" floods nothing; list the ids of its tanks, holds and spaces')
        cases[name] = tuple(dict.fromkeys(_known(each, ids, place, f'damage case "{name}"') for each in given))
    subdivision = Subdivision(spaces=spaces, cases=cases, standard=spec.damage_standard)
    return replace(ship, subdivision=subdivision, hull=ship.hull and _with_known_spaces(ship.hull, ids, spec.place))


def _space(row: CompartmentRow, ship: Ship) -> Space:
    from loadcalc.files.ship.spaces.shapes import read_shape

    if any(row.id.casefold() == each.casefold() for each in (*(() if row.drawn else ship.tanks), *ship.holds)):
        row.error("a tank or a hold has this id too; give each its own")
    shape = None
    try:
        if not row.has_shape:
            raise InputError("it has no shape; give it a box or a mesh")
        shape = read_shape(row, row.hull)
    except InputError as error:
        for problem in error.problems:
            row.error(str(problem))
    use: SpaceUse = row.choice("use", SpaceUse) or "void"
    return Space(
        id=row.id, name=row.text("name") or row.id, use=use, permeability=row.number("permeability"), shape=shape
    )


def _with_known_spaces(hull: Geometry, ids: list[str], place: Node) -> Geometry:
    openings = tuple(
        replace(each, space=_known(each.space, ids, place["openings"], f'opening "{each.name}"'))
        if each.space
        else each
        for each in hull.all_openings
    )
    return replace(hull, all_openings=openings)


def _known(name: str, ids: Iterable[str], place: Node, subject: str) -> str:
    """The id as the ship spells it."""
    found = next((each for each in ids if each.casefold() == name.casefold()), None)
    if found is None:
        advice = did_you_mean(name, ids) or "; add it under `spaces`"
        place.error(f'{subject}: no tank, hold or space "{name}" on this ship{advice}')
    return found or name
