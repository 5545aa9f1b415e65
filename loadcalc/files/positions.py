"""Whether a position given in a file can be on the ship."""

from loadcalc.files.yaml_tree import Node
from loadcalc.model.axes import Axes
from loadcalc.model.ship.compartments import Centre
from loadcalc.model.ship.ship import Particulars


def off_the_ship(centre: Centre, particulars: Particulars, axes: Axes) -> dict[str, str]:
    """A message for each coordinate of a centre that is outside the ship, by its key."""
    lbp, breadth = particulars.lbp, particulars.breadth
    # How the length overall divides between bow and stern is not known, so either may have it all.
    overhang = 0.1 * lbp if particulars.loa is None else max(0.0, particulars.loa - lbp)
    faults = {}
    if not -overhang <= centre.lcg <= lbp + overhang:
        ends = sorted((axes.booklet_x(0.0), axes.booklet_x(lbp)))
        faults["lcg"] = (
            f"lcg {axes.booklet_x(centre.lcg):g} m is beyond the ship's length: her perpendiculars are at "
            f"{ends[0]:g} and {ends[1]:g} m; check the figure and the ship's axes"
        )
    if breadth is not None and abs(centre.tcg) > breadth / 2:
        faults["tcg"] = (
            f"tcg {axes.booklet_y(centre.tcg):g} m is beyond the ship's breadth: her sides are "
            f"{breadth / 2:g} m from the centreline; check the figure"
        )
    if centre.vcg < 0:
        faults["vcg"] = f"vcg {centre.vcg:g} m is negative, so below the keel; heights run up from the baseline"
    return faults


def check_centre(centre: Centre, name: str, place: Node, particulars: Particulars, axes: Axes) -> None:
    """Refuse a centre that is off the ship, and warn of a very high one, each at its own key."""
    for key, fault in off_the_ship(centre, particulars, axes).items():
        place[key].error(f"{name}: {fault}")
    warn_if_very_high(centre, name, place, particulars)


def warn_if_very_high(centre: Centre, name: str, place: Node, particulars: Particulars) -> None:
    """A height above the deck of more than the breadth is usually a typing error."""
    breadth = particulars.breadth or particulars.lbp / 6
    if centre.vcg > (particulars.depth or breadth / 2) + breadth:
        place["vcg"].warn(f"{name}: vcg {centre.vcg:g} m is very high for this ship; check it")
