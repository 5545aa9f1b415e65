"""Reads one set of draft readings, in a survey or under a condition's `observed`."""

from __future__ import annotations

from typing import Annotated, Literal

from msgspec import Meta

from loadcalc.files.condition.draft_readings import DraftsSpec, ReadingMarksSpec, read_stations
from loadcalc.files.condition.measurements import Heel, TankLoadSpec, Trim
from loadcalc.files.condition.tank_loads import TankEntries, read_tank_loads
from loadcalc.files.spec import Spec, about
from loadcalc.files.table_spec import AxesSpec, with_axes
from loadcalc.files.values.quantities import Draft, Mass, WaterDensity, X, measure_of
from loadcalc.model.condition.loads import TankLoad
from loadcalc.model.condition.reading import BookletValues, MeanOfMeans, Reading
from loadcalc.model.ship.ship import SEA_WATER, Ship

_Tpc = Annotated[float, Meta(gt=0, le=500, extra={"units": {"t/cm": 1.0, "t": 1.0}})]
_Mtc = Annotated[float, Meta(gt=0, le=20000, extra={"units": {"t.m/cm": 1.0, "tm/cm": 1.0, "t.m": 1.0}})]
_Displacement = Annotated[float, Meta(gt=0, le=1e6, extra={"units": {"t": 1.0, "mt": 1.0}})]
MeanOfMeansRule = Annotated[MeanOfMeans, about("(F + 6 M + A) / 8, or (F + 4 M + A) / 6 for a box-like hull")]


class BookletSpec(Spec):
    """Values read off the hydrostatic table, in place of the table."""

    draft: Annotated[Draft, about("The draft they were read at, within 10 cm of the mean of means, m")]
    displacement: Annotated[_Displacement, about("Displacement, t")]
    tpc: Annotated[_Tpc, about("Tonnes per centimetre")]
    density: Annotated[WaterDensity | None, about("The table's density; default the ship's table's, or 1.025")] = None
    lcf: Annotated[X | None, about("Centre of flotation; needed unless she is on an even keel")] = None
    mtc_above: Annotated[_Mtc | None, about("MTC half a metre deeper, t.m/cm")] = None
    mtc_below: Annotated[_Mtc | None, about("MTC half a metre lighter, t.m/cm")] = None
    tpc_port: Annotated[_Tpc | None, about("TPC at the port midship draft")] = None
    tpc_starboard: Annotated[_Tpc | None, about("TPC at the starboard midship draft")] = None
    draft_kind: Annotated[Literal["moulded", "extreme"] | None, about("What the table's drafts run to")] = None
    axes: Annotated[AxesSpec | None, about("Where the axes of lcf differ from the ship's")] = None


class ReadingSpec(Spec):
    """Everything measured at one time."""

    drafts: DraftsSpec | None = None
    time: Annotated[str, about("When, as it should be printed")] = ""
    water_density: Annotated[WaterDensity | None, about("Of the dock water, in air, t/m3")] = None
    marks: ReadingMarksSpec | None = None
    tanks: TankEntries = {}
    deductibles: Annotated[dict[str, Mass], about("Tonnes by name, of whatever is not under tanks")] = {}
    cargo_aboard: Annotated[Mass, about("Other cargo aboard at the lighter reading, t; kept out of the constant")] = 0.0
    booklet: BookletSpec | None = None


class SurveyReadingSpec(ReadingSpec):
    """Everything measured at one time. A bunker survey needs only the tanks and the trim."""

    trim: Annotated[Trim | None, about("In a bunker survey, in place of drafts: m, positive by the stern")] = None
    list: Annotated[Heel | None, about("In a bunker survey: degrees, positive to starboard")] = None


class ObservedSpec(ReadingSpec):
    """The drafts as read, to set against the calculated ones. Water density is the condition's by default."""

    mean_of_means: MeanOfMeansRule = "6/8"


def read_observed(spec: ObservedSpec | None, ship: Ship, water_density: float) -> Reading | None:
    if spec is None:
        return None
    for key in ("tanks", "deductibles", "cargo_aboard"):
        if getattr(spec, key):
            spec.place[key].warn(f"{key} under observed is not used: the drafts are set against the whole condition")
    if spec.drafts and spec.drafts.mid is None:
        spec.drafts.place.error('drafts has no "mid"; add it, as her hog or sag is taken from it')
    return read_reading(spec, ship, spec.mean_of_means, water_density)


def read_reading(spec: ReadingSpec, ship: Ship, rule: MeanOfMeans, usual_density: float) -> Reading:
    if spec.drafts is None:
        spec.place.error('this reading has no "drafts"; add them. A survey of the tanks alone is `operation: bunker`')
    fwd, mid, aft = read_stations(spec.drafts or DraftsSpec(place=spec.place, fwd=0.0, aft=0.0), spec.marks, ship)
    tanks = read_survey_tanks(spec, ship)
    listed = {name.casefold() for name in tanks}
    for name in spec.deductibles:
        if name.casefold() in listed:
            spec.place["deductibles"][name].error(f"{name} is under tanks too, and would be deducted twice; keep one")
    return Reading(
        time=spec.time,
        water_density=spec.water_density or usual_density,
        fwd=fwd,
        mid=mid,
        aft=aft,
        marks_known=bool(spec.marks or ship.marks),
        mean_of_means=rule,
        booklet=_booklet(spec.booklet, ship) if spec.booklet else None,
        tanks=tanks,
        without_density=_ballast_without_density(spec.tanks, ship),
        deductibles=dict(spec.deductibles),
        cargo_aboard=spec.cargo_aboard,
        line=spec.place.line,
    )


def read_survey_tanks(spec: ReadingSpec, ship: Ship) -> dict[str, TankLoad]:
    for entry in spec.tanks.values():
        if isinstance(entry, TankLoadSpec) and entry.grade:
            entry.place["grade"].error("grades belong to a condition; here, give each tank its own density")
    return read_tank_loads(spec.tanks, spec.place["tanks"], ship)


def _ballast_without_density(entries: TankEntries, ship: Ship) -> frozenset[str]:
    def lacks_density(entry: str | TankLoadSpec) -> bool:
        if isinstance(entry, str):
            return measure_of(entry) != "mass"
        return all(each is None for each in (entry.mass, entry.density, entry.density_15, entry.api, entry.wcf))

    names = {name.strip().casefold() for name, entry in entries.items() if lacks_density(entry)}
    return frozenset(name for name, tank in ship.tanks.items() if tank.group == "ballast" and name.casefold() in names)


def _booklet(spec: BookletSpec, ship: Ship) -> BookletValues:
    lbp = ship.particulars.lbp
    lcf = None if spec.lcf is None else with_axes(ship.axes, spec.axes).x(spec.lcf)
    if lcf is not None and not 0.2 * lbp < lcf < 0.8 * lbp:
        spec.place["lcf"].error(
            f"lcf comes to {lcf:.2f} m forward of the AP on an LBP of {lbp:g} m; set `axes` to the booklet's origin "
            'and direction, or write it from midship with a letter, as "0.806 A"'
        )
    for one, other in (("mtc_above", "mtc_below"), ("tpc_port", "tpc_starboard")):
        if (getattr(spec, one) is None) != (getattr(spec, other) is None):
            spec.place.error(f"{one} and {other} go together; give both")
    # Displacement over waterplane x draft is between a half (a V) and one (a box).
    if spec.draft > 0.5 and not 0.3 < spec.displacement / (100 * spec.tpc * spec.draft) < 1.5:
        spec.place.warn(
            f"a displacement of {spec.displacement:g} t is implausible with a TPC of {spec.tpc:g} at "
            f"{spec.draft:g} m; check them"
        )
    _warn_of_unlikely_mtc(spec, lbp)
    return BookletValues(
        draft=spec.draft,
        draft_kind=spec.draft_kind,
        density=spec.density or (ship.hydrostatics.density if ship.hydrostatics else SEA_WATER),
        displacement=spec.displacement,
        tpc=spec.tpc,
        lcf=lcf,
        mtc_above=spec.mtc_above,
        mtc_below=spec.mtc_below,
        tpc_port=spec.tpc_port,
        tpc_starboard=spec.tpc_starboard,
        line=spec.place.line,
    )


def _warn_of_unlikely_mtc(spec: BookletSpec, lbp: float) -> None:
    """MTC / (TPC x LBP) must be between 1/24 (a diamond-shaped waterplane) and 1/12 (a box)."""
    for key in ("mtc_above", "mtc_below"):
        if (mtc := getattr(spec, key)) and not 1 / 36 < mtc / (spec.tpc * lbp) < 1 / 8:
            spec.place[key].warn(
                f"{key} of {mtc:g} t.m/cm is implausible with a TPC of {spec.tpc:g} and an LBP of {lbp:g} m; check them"
            )
