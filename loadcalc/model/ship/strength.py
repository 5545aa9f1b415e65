"""A ship's data for longitudinal strength, and what is found from it. Forces are in t, moments in t.m."""

from collections.abc import Sequence
from operator import attrgetter

from msgspec import Struct

from loadcalc.model.curve import Curve
from loadcalc.model.section import SectionProperties


class Load(Struct, frozen=True):
    """A mass spread from `aft` to `fore` with its centre at `lcg`; a point load when the two coincide."""

    mass: float
    lcg: float
    aft: float
    fore: float


# Compared by identity, so that what is prepared from a table can be cached without hashing every cell.
class Bonjean(Struct, frozen=True, eq=False):
    """Immersed area in m2 as `areas[station][draft]`, by rising station and moulded draft."""

    stations: tuple[float, ...]
    drafts: tuple[float, ...]
    areas: tuple[tuple[float, ...], ...]


class BuoyancyUncertainty(Struct, frozen=True, eq=False, kw_only=True):
    """Of shear and bending on a recovered hull in sea water, as `[draft][station]`."""

    drafts: tuple[float, ...]
    stations: tuple[float, ...]
    shear: tuple[tuple[float, ...], ...]
    bending: tuple[tuple[float, ...], ...]


class Permissible(Struct, frozen=True):
    """Magnitudes by position."""

    shear: Curve | None = None
    hog: Curve | None = None
    sag: Curve | None = None
    negative_shear: Curve | None = None  # where it differs; `shear` is then for positive shear only
    torsion: Curve | None = None

    def shear_of(self, sign: float) -> Curve | None:
        return (self.negative_shear or self.shear) if sign < 0 else self.shear


class StrengthLimits(Struct, frozen=True):
    frames: tuple[tuple[str, float], ...]  # the read-out frames from aft: name, which may be "", and x
    sea: Permissible
    harbour: Permissible  # with the sea's curve wherever the ship gives none for harbour

    @property
    def is_torsion_only(self) -> bool:
        return not (self.harbour.shear or self.harbour.hog or self.harbour.sag)


class ShearCorrection(Struct, frozen=True):
    """The share of a hold's net load that its double bottom carries straight to each of its bulkheads."""

    aft: float
    fore: float
    factor: float


class MassRange(Struct, frozen=True):
    most: Curve | None = None
    least: Curve | None = None


class HoldMassCurve(Struct, frozen=True, kw_only=True):
    """What a hold, or a pair, may carry with the double bottom beneath it, by the draft at its middle."""

    holds: tuple[str, ...]
    tanks: tuple[str, ...]
    aft: float
    fore: float
    sea: MassRange
    harbour: MassRange


class StrengthData(Struct, frozen=True, kw_only=True):
    """All that a ship's papers say of its strength. Any part may be missing."""

    bonjean: Bonjean | None = None
    lightship: tuple[Load, ...] = ()  # adds up to the lightship's mass and LCG
    has_standard_lightship: bool = False
    buoyancy_uncertainty: BuoyancyUncertainty | None = None
    limits: StrengthLimits | None = None
    shear_corrections: tuple[ShearCorrection, ...] = ()
    hold_mass_curves: tuple[HoldMassCurve, ...] = ()
    section: SectionProperties | None = None


class Peak(Struct, frozen=True):
    """A signed value and its place; with the limit there, when it is the nearest to that limit."""

    x: float
    value: float
    limit: float | None = None

    @property
    def percent(self) -> float | None:
        return None if self.limit is None else 100 * abs(self.value) / self.limit


class Torsion(Struct, frozen=True):
    """The torsional moment along the ship. It is positive where the part aft of x is heavy to starboard."""

    x: list[float]
    moment: list[float]
    limit: Curve | None
    governing: Peak | None  # the highest percentage of permissible; None without a limit


class FrameReading(Struct, frozen=True):
    """Shear force and bending moment at a read-out frame.

    Attributes:
        frame: The frame's name, if it has one.
        x_m: Its distance forward of the aft perpendicular, m.
        shear_t: Shear force, t. It is the greater of the frame's two sides, after any bulkhead correction.
        shear_limit_t: Permissible shear force of that sign, t.
        shear_percent: Shear force, % of that limit.
        bending_tm: Bending moment, t.m. Hogging is positive.
        bending_limit_tm: Permissible moment for hogging or for sagging, whichever applies, t.m.
        bending_percent: Bending moment, % of that limit.
        shear_uncertainty_t: As for a `Station`.
        bending_uncertainty_tm: As for a `Station`.
        torsion_tm: Torsional moment, t.m. Positive if the part aft of the frame is heavy to starboard.
        torsion_limit_tm: Permissible torsional moment, t.m.
        torsion_percent: Torsional moment, % of that limit.
    """

    name: str
    x: float
    shear: float
    bending: float
    shear_limit: float | None
    hog_limit: float | None
    sag_limit: float | None
    shear_uncertainty_t: float | None = None
    bending_uncertainty_tm: float | None = None
    torsion_tm: float = 0.0
    torsion_limit_tm: float | None = None

    # The names that the JSON result uses.
    frame = property(lambda self: self.name or None)
    x_m = property(attrgetter("x"))
    shear_t = property(attrgetter("shear"))
    shear_limit_t = property(attrgetter("shear_limit"))
    bending_tm = property(attrgetter("bending"))
    bending_limit_tm = property(attrgetter("bending_limit"))

    @property
    def bending_limit(self) -> float | None:
        return self.hog_limit if self.bending >= 0 else self.sag_limit

    @property
    def shear_percent(self) -> float | None:
        return Peak(self.x, self.shear, self.shear_limit).percent

    @property
    def bending_percent(self) -> float | None:
        return Peak(self.x, self.bending, self.bending_limit).percent

    @property
    def torsion_percent(self) -> float | None:
        return Peak(self.x, self.torsion_tm, self.torsion_limit_tm).percent


class Extremes(Struct, frozen=True):
    """One of shear, hog and sag, over the whole ship."""

    greatest: Peak
    governing: Peak | None = None  # the highest percentage of permissible; None without a limit
    unguarded: Peak | None = None  # a place beyond an end frame that is worse, going by that frame's limit


class Balance(Struct, frozen=True, kw_only=True):
    """How far the Bonjean areas had to be moved from the floating position, and what was left."""

    draft_aft: float
    draft_fwd: float
    buoyancy_error: float  # t: their buoyancy at the floating position less the displacement
    lcb_error: float  # m: their centre there less the LCG
    residual_shear: float
    residual_bending: float


class GirderResponse(Struct, frozen=True, kw_only=True):
    """Still-water stress in N/mm2, tension positive, under the greatest moment within 0.4 L amidships."""

    moment: Peak
    deck_stress: float
    keel_stress: float
    deflection: float  # m amidships above the line between the perpendiculars: hog is positive


class Station(Struct, frozen=True):
    """One point of the strength curves.

    Attributes:
        x_m: Distance forward of the aft perpendicular, m.
        shear_t: Shear force, t.
        bending_tm: Bending moment, t.m. Hogging is positive.
        shear_uncertainty_t: How far the true shear force may lie to either side, t. None unless the curves rest on
            a recovered hull or on a standard lightship distribution.
        bending_uncertainty_tm: The same for the bending moment, t.m.
    """

    x_m: float
    shear_t: float
    bending_tm: float
    shear_uncertainty_t: float | None = None
    bending_uncertainty_tm: float | None = None


class Strength(Struct, frozen=True, kw_only=True):
    """Longitudinal strength in still water. Hogging is positive.

    Attributes:
        stations: The curves, from aft. A position comes twice where the shear force has a step.
        frames: The values at the read-out frames.
        max_shear_percent: Highest shear force against its limit, %. None without a limit.
        max_bending_percent: Highest bending moment against its limit, %. None without a limit.
        max_torsion_percent: The highest torsional moment, % of its limit. None without a limit.
        max_shear_t: Greatest shear force, with its sign, t.
        max_shear_x_m: Its distance forward of the aft perpendicular, m.
        max_bending_tm: Greatest bending moment, with its sign, t.m.
        max_bending_x_m: Its distance forward of the aft perpendicular, m.
        buoyancy_error_t: Buoyancy of the Bonjean areas less the displacement, before balancing, t.
        lcb_error_m: The centre of that buoyancy less the LCG, m.
        residual_shear_t: Shear force left at the bow after balancing, t.
        residual_bending_tm: Bending moment left at the bow after balancing, t.m.
        deck_stress_n_mm2: Stress in the deck, N/mm2. Tension is positive. None without a midship section.
        keel_stress_n_mm2: The same in the keel, N/mm2.
        hog_m: Estimated deflection amidships, m. None without a midship section.
        approximations: Reasons why these curves cannot give a pass.
        estimates: What the curves rest on in place of her own data. They then have an uncertainty.
    """

    x: list[float]  # with `shear` and `bending`, the curves
    shear: list[float]
    bending: list[float]
    corrected_shear: list[float] | None = None  # what the limits are held against, when bulkheads are corrected
    frames: tuple[FrameReading, ...]
    permissible: Permissible
    shearing: Extremes
    hogging: Extremes
    sagging: Extremes
    balance: Balance
    torsion: Torsion | None = None  # None without read-out frames
    response: GirderResponse | None = None
    doubts: tuple[str, ...] = ()  # why these curves cannot earn a pass
    estimates: tuple[str, ...] = ()
    shear_uncertainty: Sequence[float] = ()  # at each x, if there are estimates
    bending_uncertainty: Sequence[float] = ()
    at_worst: tuple[Extremes, Extremes, Extremes] | None = None  # shear, hog and sag with their uncertainty added

    # The names that the JSON result uses.
    max_shear_t = property(attrgetter("shearing.greatest.value"))
    max_shear_x_m = property(attrgetter("shearing.greatest.x"))
    max_bending_tm = property(attrgetter("greatest_bending.value"))
    max_bending_x_m = property(attrgetter("greatest_bending.x"))
    buoyancy_error_t = property(attrgetter("balance.buoyancy_error"))
    lcb_error_m = property(attrgetter("balance.lcb_error"))
    residual_shear_t = property(attrgetter("balance.residual_shear"))
    residual_bending_tm = property(attrgetter("balance.residual_bending"))
    deck_stress_n_mm2 = property(lambda self: self.response and self.response.deck_stress)
    keel_stress_n_mm2 = property(lambda self: self.response and self.response.keel_stress)
    hog_m = property(lambda self: self.response and self.response.deflection)
    approximations = property(attrgetter("doubts"))

    @property
    def stations(self) -> tuple[Station, ...]:
        bands = (self.shear_uncertainty, self.bending_uncertainty) if self.estimates else ()
        return tuple(map(Station, self.x, self.shear, self.bending, *bands))

    @property
    def greatest_bending(self) -> Peak:
        return max(self.hogging.greatest, self.sagging.greatest, key=lambda peak: abs(peak.value))

    @property
    def max_shear_percent(self) -> float | None:
        return None if self.shearing.governing is None else self.shearing.governing.percent

    @property
    def max_torsion_percent(self) -> float | None:
        return self.torsion.governing.percent if self.torsion and self.torsion.governing else None

    @property
    def max_bending_percent(self) -> float | None:
        """None when she bends a way that has no limit, as the other way's percent would flatter her."""
        ways = (self.hogging, self.sagging)
        if any(way.governing is None and way.greatest.value for way in ways):
            return None
        return max((way.governing.percent or 0.0 for way in ways if way.governing), default=None)
