"""The results of damage stability. Renaming a field changes the JSON result."""

from typing import Literal

from msgspec import Struct

from loadcalc.model.checks import Check, Status

FloatingState = Literal["afloat", "sinks", "capsizes"]


class DamagedLever(Struct, frozen=True):
    """One point of a damaged GZ curve. A positive lever rights her."""

    heel_deg: float
    gz_m: float


class Flooded(Struct, frozen=True, kw_only=True):
    """The ship at one stage of flooding. If she does not float, the figures are None.

    Attributes:
        state: `afloat`, `sinks` or `capsizes`.
        status: `pass` or `fail`.
        displacement_t: The intact displacement less the liquid lost, t. GM and GZ are referred to it.
        draft_aft_m: Moulded draft on the centreline at the aft perpendicular, at rest, m.
        draft_mid_m: The same amidships, m.
        draft_fwd_m: The same at the forward perpendicular, m.
        trim_m: Trim, m. Positive by the stern.
        heel_deg: Heel at rest, degrees. Positive to starboard.
        gm_m: Slope of GZ upright, m per radian. It is negative if she lolls.
        gz_side: The side that the curve heels to.
        range_deg: Range of stability beyond rest, degrees.
        max_gz_m: Greatest lever in the first 20 degrees of that range, m.
        area_m_rad: Area under the same part of the curve, m.rad.
        checks: Each criterion.
    """

    state: FloatingState
    status: Status
    displacement_t: float | None = None
    draft_aft_m: float | None = None
    draft_mid_m: float | None = None
    draft_fwd_m: float | None = None
    trim_m: float | None = None
    heel_deg: float | None = None
    gm_m: float | None = None
    gz_side: Literal["starboard", "port"] | None = None
    range_deg: float | None = None
    max_gz_m: float | None = None
    area_m_rad: float | None = None
    checks: tuple[Check, ...] = ()


class FloodingStage(Flooded, frozen=True, kw_only=True):
    """An intermediate stage, at which a `fraction` of the flood water is aboard."""

    fraction: float


class OpeningHeight(Struct, frozen=True):
    """How far an opening is above the sea at rest, m."""

    name: str
    kind: str
    height_m: float


class DamageCase(Flooded, frozen=True, kw_only=True):
    """One damage, with the figures of its final stage. Its `status` is the worst of all six stages.

    Attributes:
        name: The case's name.
        flooded: The ids of all that floods.
        progressive: Those of them that flood through an opening.
        gz: The final GZ curve, every 5 degrees toward `gz_side`.
        openings: The five lowest openings that could let more water in.
        stages: The five intermediate stages.
    """

    name: str
    flooded: tuple[str, ...]
    progressive: tuple[str, ...] = ()
    gz: tuple[DamagedLever, ...] = ()
    openings: tuple[OpeningHeight, ...] = ()
    stages: tuple[FloodingStage, ...] = ()


class DamageSummary(Struct, frozen=True):
    """The verdict of a damage rule. The governing case's checks are among the result's.

    Attributes:
        status: `pass`, `fail`, or `incomplete` if cases may be missing.
        case_count: How many cases were worked.
        governing: The name of the case that comes nearest to failing, or fails worst.
        flooded: The ids of the tanks, holds and spaces that flood in it.
    """

    status: Status
    case_count: int
    governing: str
    flooded: tuple[str, ...]
