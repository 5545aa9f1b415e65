"""Reads the six drafts, and which marks they were read at."""

from __future__ import annotations

from math import inf
from typing import Annotated

from msgspec.structs import replace

from loadcalc.files.ship.marks import read_distance
from loadcalc.files.spec import Spec, about
from loadcalc.files.table_spec import TableSpec
from loadcalc.files.values.quantities import Draft, Length, PositiveLength, SignedLength
from loadcalc.files.yaml_tree import Node, plain_key
from loadcalc.model.condition.reading import Side, Station
from loadcalc.model.curve import Curve
from loadcalc.model.errors import did_you_mean
from loadcalc.model.ship.marks import Distance, distance_at
from loadcalc.model.ship.ship import Ship

_FURTHEST_MARKS = 0.25  # of LBP from their perpendicular
_THICKEST_DECK = 0.10  # m
_SAME_HEIGHT = 0.0005  # m
_ORIGINS = {"fwd": "the FP", "mid": "midship", "aft": "the AP"}
_Marks = SignedLength | str | TableSpec | None
_FORMS = "or the name of one of the ship's sets; default the ship's"


class FreeboardSpec(Spec):
    """A draft measured with a tape from the deck line."""

    freeboard: Annotated[Length, about("From the deck line down to the water, m")]
    deck_line: Annotated[PositiveLength | None, about("Above the underside of the keel, m; default the ship's")] = None
    distance: Annotated[
        SignedLength, about("Where it was measured, in metres forward of the FP, midship or the AP")
    ] = 0.0


class SidesSpec(Spec):
    """The drafts at one pair of marks, to the underside of the keel."""

    port: Annotated[Draft | FreeboardSpec | None, about("Draft, m, or {freeboard: m}")] = None
    starboard: Annotated[Draft | FreeboardSpec | None, about("Draft, m, or {freeboard: m}")] = None


class DraftsSpec(Spec):
    """The six readings. One figure stands for both sides."""

    fwd: Annotated[SidesSpec | Draft, about("Forward")]
    aft: Annotated[SidesSpec | Draft, about("Aft")]
    mid: Annotated[SidesSpec | Draft | None, about("Amidships; in a survey, by default the mean of the ends")] = None


class ReadingMarksSpec(Spec):
    """Where the drafts were read, whatever the ship's axes."""

    fwd: Annotated[_Marks, about(f"Metres forward of the FP, {_FORMS}")] = None
    mid: Annotated[_Marks, about(f"Metres forward of midship, {_FORMS}")] = None
    aft: Annotated[_Marks, about(f"Metres forward of the AP, {_FORMS}")] = None


def read_stations(drafts: DraftsSpec, marks: ReadingMarksSpec | None, ship: Ship) -> list[Station]:
    """The readings forward, amidships and aft. Do not use them if an error was recorded."""
    stations = []
    for end in _ORIGINS:
        given, place = getattr(drafts, end), drafts.place[end]
        if given is None:
            continue
        sides = (given.port, given.starboard) if isinstance(given, SidesSpec) else (given, given)
        if sides == (None, None):
            place.error(f"{end} has no reading; give port and starboard")
            sides = (0.0, 0.0)
        port, starboard = (None if side is None else _side(side, end, place, ship) for side in sides)
        station = Station(port=port, starboard=starboard, distance=0.0)
        distances = [side.distance for side in sides if isinstance(side, FreeboardSpec)]
        if any(abs(distance) > _FURTHEST_MARKS * ship.particulars.lbp for distance in distances):
            place.error(f"the {end} freeboard cannot be that far from {_ORIGINS[end]}; give metres forward of it")
        _query_deck_lines([side for side in sides if isinstance(side, FreeboardSpec)], end, place, ship)
        if on_marks := sum(isinstance(side, float) for side in sides):
            station = _at_marks(station, end, marks, marks.place[end] if marks else place, ship)
        # The waterline is straight, so the mean of two drafts is the draft midway between their places.
        distances += [station.distance] * on_marks
        stations.append(replace(station, distance=sum(distances) / len(distances)))
    return stations if drafts.mid is not None else [stations[0], _between(*stations), stations[1]]


def _between(fwd: Station, aft: Station) -> Station:
    """The drafts midway between the ends' marks, if she has no hog or sag."""
    port = starboard = Side((fwd.mean + aft.mean) / 2)
    if fwd.port and fwd.starboard and aft.port and aft.starboard:
        port, starboard = (
            Side((one.draft + other.draft) / 2) for one, other in ((fwd.port, aft.port), (fwd.starboard, aft.starboard))
        )
    return Station(port=port, starboard=starboard, distance=(fwd.distance + aft.distance) / 2, is_read=False)


def _deck_line(given: FreeboardSpec, ship: Ship) -> float | None:
    return given.deck_line or (ship.marks.deck_line if ship.marks else None)


def _query_deck_lines(freeboards: list[FreeboardSpec], end: str, place: Node, ship: Ship) -> None:
    """The deck line is at the top of the deck plating. Towards her ends, sheer may raise it further."""
    if not (depth := ship.particulars.depth):
        return
    lowest = depth + ship.particulars.keel_thickness
    # The ship's own is queried once, whichever stations use it.
    for deck_line, is_own in dict.fromkeys((_deck_line(each, ship), bool(each.deck_line)) for each in freeboards):
        has_sheer = is_own and end != "mid"
        if deck_line and not lowest - _SAME_HEIGHT <= deck_line <= (
            inf if has_sheer else lowest + _THICKEST_DECK + _SAME_HEIGHT
        ):
            whose, where = "a" if is_own else "her", "under" if deck_line < lowest else "well over"
            message = (
                f"{whose} deck_line of {deck_line:g} m is {where} "
                f"her depth plus keel thickness, {lowest:g} m. It is measured from under the keel: "
                "check it against her extreme summer draft plus her summer freeboard"
            )
            if is_own or not any(each.endswith(message) for each in place.source.warnings):
                place.warn(message)


def _side(given: float | FreeboardSpec, end: str, place: Node, ship: Ship) -> Side:
    depth = ship.particulars.depth
    if not isinstance(given, FreeboardSpec):
        if depth and end == "mid" and given > depth + ship.particulars.keel_thickness:
            place.error(f"a midship draft of {given:g} m is over her depth of {depth:g} m; check the reading")
        return Side(given)
    deck_line = _deck_line(given, ship)
    if deck_line is None:
        given.place.error(
            "a freeboard needs the deck_line, here or under the ship's marks: "
            "her extreme summer draft plus her summer freeboard"
        )
    elif given.freeboard >= deck_line:
        given.place.error(f"a freeboard of {given.freeboard:g} m leaves no draft under a deck_line of {deck_line:g} m")
    return Side((deck_line or 0.0) - given.freeboard, given.freeboard)


def _at_marks(station: Station, end: str, marks: ReadingMarksSpec | None, place: Node, ship: Ship) -> Station:
    chosen = getattr(marks, end) if marks else None
    if chosen is None or isinstance(chosen, str):
        name, where = _ships_marks(chosen, end, place, ship)
    else:
        name, where = "", read_distance(chosen)
    distance = distance_at(where, station.mean)
    if distance is None and isinstance(where, Curve):
        place.error(
            f"the {end} marks are placed for drafts of {where.xs[0]:g} to {where.xs[-1]:g} m, but {station.mean:g} m "
            "was read; add a row, or give their distance in this reading's `marks`"
        )
    elif distance and abs(distance) > _FURTHEST_MARKS * ship.particulars.lbp:
        place.error(f"the {end} marks cannot be {distance:g} m from {_ORIGINS[end]}; give metres forward of it")
    return replace(station, distance=distance or 0.0, marks=name)


def _ships_marks(name: str | None, end: str, place: Node, ship: Ship) -> tuple[str, Distance]:
    sets: dict[str, Distance] = getattr(ship.marks, end) if ship.marks else {}
    matching = [each for each in sets if name is None or plain_key(each) == plain_key(name)]
    if len(matching) == 1:
        return matching[0], sets[matching[0]]
    names = [each for each in sets if each]
    if name is not None:
        choices = f"write {' or '.join(names)}, or " if names else "write "
        advice = did_you_mean(name, names) or f"; {choices}metres forward of {_ORIGINS[end]}, minus if aft of it"
        place.error(f'{ship.name} has no {end} marks called "{name}"{advice}')
    elif names:
        place.error(f"say which {end} marks were read ({' or '.join(names)}): add `marks: {{{end}: {names[0]}}}`")
    return "", 0.0
