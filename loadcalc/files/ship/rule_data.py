"""Reads the data of a ship that only the rules need."""

from msgspec.structs import replace

from loadcalc.files.limits import read_limits
from loadcalc.files.positions import off_the_ship
from loadcalc.files.rule_names import alternative_rules
from loadcalc.files.ship.free_surface import read_free_surface
from loadcalc.files.ship.rule_spec import (
    BridgeSpec,
    CoamingsSpec,
    OpenDecksSpec,
    PointSpec,
    PropellerSpec,
    RuleKeysSpec,
)
from loadcalc.files.ship.rule_tables import read_grain, read_limit_curve, read_windage
from loadcalc.files.yaml_tree import Node
from loadcalc.model.limits import Limits
from loadcalc.model.rule_book import LIMIT_CURVE
from loadcalc.model.ship.compartments import Centre
from loadcalc.model.ship.rule_data import Bridge, Coamings, OpenDecks, Point, Propeller, RuleData
from loadcalc.model.ship.ship import Ship


def with_rule_data(ship: Ship, spec: RuleKeysSpec, *, extreme_drafts: bool) -> Ship:
    """The ship with her limits and the rest. `extreme_drafts` says that her tables run to the underside of the keel."""
    keel = ship.particulars.keel_thickness if extreme_drafts else 0.0
    data = RuleData(
        windage=read_windage(spec.windage, ship, keel) if spec.windage else None,
        coamings=_coamings(spec.coamings, ship) if spec.coamings else None,
        propeller=_propeller(spec.propeller, ship) if spec.propeller else None,
        masthead=read_point(spec.masthead, ship) if spec.masthead else None,
        bridge=_bridge(spec.bridge, ship) if spec.bridge else None,
        open_decks=_open_decks(spec.open_decks, ship) if spec.open_decks else None,
        limit_curve=read_limit_curve(spec.limit_curve, ship, keel) if spec.limit_curve else None,
        grain=read_grain(spec.grain, ship),
        timber_draft=spec.timber_draft,
    )
    _check_heights(spec, ship)
    return replace(
        ship,
        rule_data=data,
        rules=tuple(dict.fromkeys((*ship.rules, LIMIT_CURVE))) if spec.limit_curve else ship.rules,
        alternative_rules=alternative_rules(spec.alternative_rules, spec.place["alternative_rules"]),
        limits=read_limits(spec.limits, Limits(), ship),
        free_surface=read_free_surface(spec.free_surface, ship),
    )


def _check_heights(spec: RuleKeysSpec, ship: Ship) -> None:
    depth, timber = ship.particulars.depth, spec.timber_draft
    if timber is not None and ship.particulars.summer_draft is None:
        spec.place["timber_draft"].error("timber_draft needs the ordinary summer_draft too; add it to the particulars")
    elif timber and depth and timber >= depth:
        spec.place["timber_draft"].error(
            f"timber_draft {timber:g} m leaves no freeboard at a depth of {depth:g} m; check both"
        )
    if spec.masthead and depth and spec.masthead.z < depth:
        spec.masthead.place["z"].error(
            f"the masthead's z {spec.masthead.z:g} m is below the deck at {depth:g} m; measure it from the baseline"
        )


def read_point(spec: PointSpec, ship: Ship) -> Point:
    return Point(_x(spec.x, spec.place["x"], ship), spec.z)


def _x(given: float, place: Node, ship: Ship) -> float:
    x = ship.axes.x(given)
    for fault in off_the_ship(Centre(x, 0.0, 0.0), ship.particulars, ship.axes).values():
        place.error(fault.replace("lcg", "position", 1))
    return x


def _coamings(spec: CoamingsSpec, ship: Ship) -> Coamings:
    half_length, breadth = ship.particulars.lbp / 2, ship.particulars.breadth
    if spec.length > half_length:
        spec.place["length"].error(
            f"coamings of {spec.length:g} m do not fit the middle half of the ship, {half_length:g} m; count only those"
        )
    if breadth and spec.breadth > breadth:
        spec.place["breadth"].error(
            f"coamings {spec.breadth:g} m wide do not fit a breadth of {breadth:g} m; check both"
        )
    return Coamings(**{name: getattr(spec, name) for name in Coamings.__struct_fields__})


def _open_decks(spec: OpenDecksSpec, ship: Ship) -> OpenDecks:
    return OpenDecks(area=spec.area, lcg=_x(spec.lcg, spec.place["lcg"], ship), vcg=spec.vcg)


def _propeller(spec: PropellerSpec, ship: Ship) -> Propeller:
    x = 0.0 if spec.x is None else _x(spec.x, spec.place["x"], ship)
    return Propeller(diameter=spec.diameter, shaft_height=spec.shaft_height, x=x)


def _bridge(spec: BridgeSpec, ship: Ship) -> Bridge:
    eye, bow = read_point(spec.eye, ship), read_point(spec.bow, ship)
    if bow.x <= eye.x:
        spec.place["bow"].error("the bow is not forward of the eye; check both against the ship's axes")
    return Bridge(eye=eye, bow=bow, obstructions=tuple(read_point(each, ship) for each in spec.obstructions))
