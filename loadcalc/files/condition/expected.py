"""Reads the figures that a booklet prints for a test condition."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Annotated, Literal

from msgspec import Meta

from loadcalc.files.spec import Spec, about
from loadcalc.files.values.numbers import readings
from loadcalc.files.values.quantities import Angle, Length, Mass, Moment, SignedLength, SignedMass, X, Y
from loadcalc.files.yaml_tree import Node
from loadcalc.model.condition.expected import Expected
from loadcalc.model.errors import did_you_mean
from loadcalc.model.ship.ship import Ship

_Heel = Annotated[float, Meta(ge=-90, le=90, extra={"units": {"deg": 1.0, "°": 1.0}, "letters": "SP"})]
_Area = Annotated[float, Meta(ge=-100, le=100, extra={"units": {"m.rad": 1.0, "m.deg": 0.017453292519943295}})]
_Rate = Annotated[float, Meta(ge=0, le=1e5)]
_Bending = Annotated[float, Meta(ge=-1e9, le=1e9, extra={"units": {"t.m": 1.0, "tm": 1.0}})]


class ExpectedSpec(Spec):
    """What the booklet prints for this condition, to its last digit; `ship verify` compares each figure."""

    displacement: Annotated[Mass | None, about("Displacement, t")] = None
    deadweight: Annotated[Mass | None, about("Deadweight, t")] = None
    lcg: Annotated[X | None, about("Lengthwise centre of gravity")] = None
    tcg: Annotated[Y | None, about("Transverse centre of gravity")] = None
    vcg: Annotated[Length | None, about("KG before the free surface correction, m")] = None
    fsm: Annotated[Moment | None, about("Sum of the free surface moments, t.m")] = None
    free_surface_correction: Annotated[Length | None, about("Free surface correction, m")] = None
    kg_corrected: Annotated[Length | None, about("KG with the free surface correction, m")] = None
    drafts: Annotated[Literal["extreme", "moulded", "marks"], about("What the drafts here run to")] = "extreme"
    draft_lcf: Annotated[SignedLength | None, about("Draft at the LCF, m")] = None
    draft_aft: Annotated[SignedLength | None, about("Draft aft, m")] = None
    draft_mid: Annotated[SignedLength | None, about("Draft amidships, m")] = None
    draft_fwd: Annotated[SignedLength | None, about("Draft forward, m")] = None
    trim: Annotated[X | None, about("Trim, m, by the ship's axes or with A or F")] = None
    heel: Annotated[_Heel | None, about("List, degrees, positive to starboard or with S or P")] = None
    lcb: Annotated[X | None, about("Lengthwise centre of buoyancy")] = None
    lcf: Annotated[X | None, about("Centre of flotation")] = None
    kb: Annotated[Length | None, about("Centre of buoyancy above the baseline, m")] = None
    km: Annotated[Length | None, about("Transverse metacentre above the baseline, m")] = None
    tpc: Annotated[_Rate | None, about("Tonnes per centimetre of immersion")] = None
    mtc: Annotated[_Rate | None, about("Moment to change trim one centimetre, t.m")] = None
    gm_solid: Annotated[SignedLength | None, about("GM before the free surface correction, m")] = None
    gm: Annotated[SignedLength | None, about("GM, corrected for free surface, m")] = None
    gz: Annotated[dict[str, SignedLength], about("GZ in m by heel in degrees, toward the side of the list")] = {}
    max_gz: Annotated[SignedLength | None, about("Greatest GZ, m")] = None
    max_gz_heel: Annotated[Angle | None, about("Heel of the greatest GZ, degrees")] = None
    flooding_angle: Annotated[Angle | None, about("Heel at which an opening floods, degrees")] = None
    area_0_30: Annotated[_Area | None, about("Area under GZ to 30 degrees, m.rad")] = None
    area_0_40: Annotated[_Area | None, about("Area under GZ to 40 degrees or the flooding angle, m.rad")] = None
    area_30_40: Annotated[_Area | None, about("Area from 30 to 40 degrees or the flooding angle, m.rad")] = None
    masses: Annotated[dict[str, Mass], about("Mass in t by tank or hold")] = {}
    shear: Annotated[dict[str, SignedMass], about("Shear force in t by read-out frame's name or position")] = {}
    bending: Annotated[dict[str, _Bending], about("Bending moment in t.m, hogging positive, likewise")] = {}


def read_expected(spec: ExpectedSpec | None, ship: Ship) -> tuple[Expected, ...]:
    if spec is None:
        return ()
    return tuple(figure for key in ExpectedSpec.__struct_fields__ for figure in _figures(spec, key, ship))


def _figures(spec: ExpectedSpec, key: str, ship: Ship) -> Iterator[Expected]:
    given, node, axes = getattr(spec, key), spec.place[key], ship.axes
    if isinstance(given, float):
        ours = {"lcg": axes.x, "lcb": axes.x, "lcf": axes.x, "tcg": axes.y, "trim": axes.trim}.get(key, float)
        at = spec.drafts if key.startswith("draft_") else None
        yield Expected(key=key, value=ours(given), last_digit=_last_digit(node, given), at=at, line=node.line)
    elif isinstance(given, dict):
        for name, value in given.items():
            place, entry = _place(key, name, node[name], ship), node[name]
            yield Expected(key=key, value=value, last_digit=_last_digit(entry, value), at=place, line=entry.line)


def _place(key: str, name: str, node: Node, ship: Ship) -> float | str:
    if key == "masses" and name not in ship.tanks and name not in ship.holds:
        node.error(f'no tank or hold "{name}" on {ship.name}{did_you_mean(name, [*ship.tanks, *ship.holds])}')
    if key != "gz":
        return name
    heels = [heel for heel in readings(name.removesuffix("deg").removesuffix("°").strip()) if 0 <= heel <= 180]
    if not heels:
        node.error(f'gz is listed by heel in degrees from 0 to 180, as in {{10: 0.892}}; "{name}" is not one')
    return heels[0] if heels else 0.0


def _last_digit(node: Node, value: float) -> float:
    """The size of one unit in the last typed digit. A plain 0 is taken as exact."""
    if zero := re.fullmatch(r"[-+]?0?[.,](0{1,9})(?: ?(?:m|t|t\.m|m\.rad|deg|°))?(?: ?[AFPS])?", str(node.value)):
        return float(10.0 ** -len(zero[1]))
    number = re.match(r"[^0-9]*([0-9][0-9\s.,']*)", str(node.value))
    digits = int(re.sub(r"[^0-9]", "", number[1])[:40]) if number else 0
    return abs(value) / digits if digits else 0.0
