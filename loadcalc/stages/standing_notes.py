"""What is true of a ship in every condition. It is said in `ship check` and in the notes, and is never a warning."""

from itertools import pairwise

from loadcalc.model.rule_book import WEATHER
from loadcalc.model.ship.ship import Ship

NO_FLOODING_ANGLE = "No flooding angle is given, so the criteria assume that no opening dips. Add `flooding_angle`."
WIND_ON_MESH = "The wind acts on the hull's mesh alone; if she has a deckhouse besides, give her `windage`."
_FINE_HEELS = 10.0  # degrees: the usual step of a booklet's cross curves
_LAST_JUDGED_HEEL = 50.0


def standing_notes(ship: Ship) -> list[str]:
    """What this ship's data will leave open, whatever she carries."""
    notes, curves = [], ship.cross_curves
    if (curves or ship.hull) and ship.flooding_angle is None and not (ship.hull and ship.hull.openings):
        notes.append(NO_FLOODING_ANGLE)
    if ship.hull and WEATHER in ship.rules and ship.rule_data.windage is None:
        notes.append(WIND_ON_MESH)
    if curves and len(curves.tables) == 1:
        notes.append("The cross curves are for an even keel. With much trim, a small margin cannot be confirmed.")
    heels = curves.heels if curves else ()
    step = max((high - low for low, high in pairwise(heels) if low < _LAST_JUDGED_HEEL), default=0)
    if step > _FINE_HEELS:
        notes.append(f"The cross curves are up to {step:g} degrees apart, so a small margin cannot be confirmed.")
    return notes
