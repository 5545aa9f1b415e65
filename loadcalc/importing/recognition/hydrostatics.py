"""Tells the columns of a hydrostatic table by the identities that hold between them."""

from itertools import pairwise
from math import sqrt
from statistics import fmean

from loadcalc.importing.recognition.candidate import FEWEST_ROWS, Candidate, ShipFacts, Values
from loadcalc.importing.recognition.curves import centre_error, is_multiple, is_slope, power, ratio, rises
from loadcalc.model.ship.ship import SEA_WATER

_DEEPEST = 40.0  # m
_SIZES = {"displacement": 1.0, "volume": SEA_WATER}  # tonnes in each unit
# MTC / (TPC x L) is 1/12 for a box, and about 1/20 for a fine waterplane.
_MTC_SHARES = (0.04, 0.09)


def tell_hydrostatics(table: Candidate, ship: ShipFacts) -> list[Candidate]:
    """Each way to read the table. There are two where a column may be tonnes or cubic metres."""
    if table.has("draft"):
        return _along_drafts(table, ship)
    for at in list(table.might_be("draft"))[:3]:
        trial = table.copy()
        trial.take(at, "draft")
        # A tank's table has levels, volumes and a centre too, but no metacentre.
        if found := [each for each in _along_drafts(trial, ship) if each.has("km", "tpc") and each.has(*_SIZES)]:
            return found
    return [table]


def heavier_column(table: Candidate) -> int | None:
    """An unused column that is 1.025 times the displacement, which may then be for fresh water or a volume."""
    at = table.place("displacement")
    if at is None or table.headings[at].stated or not table.run_along("draft"):
        return None
    masses = table.values("displacement")
    others = table.might_be("displacement").items() if masses else ()
    return next((other for other, values in others if is_multiple(values, masses, 1.022, 1.028)), None)


def _along_drafts(table: Candidate, ship: ShipFacts) -> list[Candidate]:
    table.run_along("draft")
    table.rows = [row for row, draft in zip(table.rows, table.values("draft"), strict=True) if 0 < draft <= _DEEPEST]
    if len(table.rows) < FEWEST_ROWS:
        return [table]
    readings = [table] if table.has(*_SIZES) else _with_size(table)
    for each in readings:
        each.rows = table.rows
        _tell_the_rest(each, ship)
    if table.has(*_SIZES) or len(readings) == 1:
        return readings
    return [each for each in readings if each.has("kb", "km", "lcb", "lcf", "mtc")] or [table]


def _with_size(table: Candidate) -> list[Candidate]:
    """The table with its displacement or its volume, as its units, its TPC or a second such column show."""
    if any(each.resembles in _SIZES and "did you mean" not in each.doubt for each in table.headings):
        return [table]  # it is there, and its heading is queried
    drafts = table.values("draft")
    growing = [
        (at, name, values)
        for name in _SIZES
        for at, values in table.might_be(name).items()
        if rises(values) and 0.95 <= power(values, drafts) <= 2.1 and ratio(values, drafts) > 10
    ]
    slopes = [
        (values, times)
        for name, times in (("tpc", 0.01), ("waterplane_area", 1 / SEA_WATER))
        for values in ([table.values(name)] if table.has(name) else table.might_be(name).values())
        if values
    ]
    in_salt_water = [
        (at, name, values)
        for at, name, values in growing
        if name == "displacement" and any(is_multiple(values, other, 1.022, 1.035) for _, _, other in growing)
    ]
    sloped = [
        (at, name, values)
        for at, name, values in growing
        if any(is_slope(slope, values, drafts, times * _SIZES[name]) for slope, times in slopes)
    ]
    found = in_salt_water or sloped or growing
    if len({at for at, _, _ in found}) > 1:
        # The deadweight has the displacement's slope, but is less.
        largest = max(found, key=lambda each: each[2][-1])[0]
        found = [each for each in found if each[0] == largest] if found is not growing else []
    readings = []
    for at, name, _ in found:
        readings.append(table.copy())
        readings[-1].take(at, name)
    return readings or [table]


def _tell_the_rest(table: Candidate, ship: ShipFacts) -> None:
    drafts = table.values("draft")
    masses = table.values("displacement") or [each * SEA_WATER for each in table.values("volume")]
    if not masses or min(masses) <= 0:
        return
    volumes = [each / SEA_WATER for each in masses]
    _tell_trim(table)
    if not table.has("displacement"):
        table.take_only("displacement", lambda values: is_multiple(values, volumes, 1.022, 1.035))
    table.take_only("tpc", lambda values: is_slope(values, masses, drafts, 0.01))
    if not table.has("tpc"):
        table.take_only("waterplane_area", lambda values: is_slope(values, volumes, drafts))
    table.take_only(
        "kb",
        lambda kb: is_multiple(kb, drafts, 0.48, 0.72) and centre_error(volumes, kb, drafts) < 0.006 * fmean(drafts),
    )
    _tell_lengthwise_centres(table, volumes)
    area = (volumes[-1] - volumes[0]) / (drafts[-1] - drafts[0])
    if area > 0:
        breadth = _tell_metacentre(table, drafts, volumes, area)
        _tell_mtc(table, area, ship.lbp or (area / breadth if breadth else None))


def _tell_trim(table: Candidate) -> None:
    """A column that changes just where the drafts start again."""
    at = table.place("draft")
    drafts = table.figures.columns.get(at, []) if at is not None else []
    sense = 1 if table.rows[0] < table.rows[-1] else -1
    restarts = [sense * (second - first) < 0 for first, second in pairwise(drafts)]
    for at, values in table.might_be("trim").items() if any(restarts) and not table.has("trim") else ():
        whole = table.figures.columns[at]
        if abs(values[0]) <= 10 and 0 in whole and [a != b for a, b in pairwise(whole)] == restarts:
            table.take(at, "trim")
            return


def _tell_lengthwise_centres(table: Candidate, volumes: Values) -> None:
    def choices(name: str) -> dict[int, Values]:
        at = table.place(name)
        return table.might_be(name) if at is None else {at: table.values(name)}

    pairs = []
    for one, lcb in choices("lcb").items():
        for other, lcf in choices("lcf").items():
            moved = max(lcb) - min(lcb) if lcb and lcf and one != other else 0.0
            # Heights obey the same identity, but stay a fixed share of each other.
            if moved > 0.1 and centre_error(volumes, lcb, lcf) < 0.04 * moved and not is_multiple(lcb, lcf, 0.48, 0.72):
                pairs.append((one, other))
    if len(pairs) == 1:
        for at, name in zip(pairs[0], ("lcb", "lcf"), strict=True):
            if not table.has(name):
                table.take(at, name)


def _tell_metacentre(table: Candidate, drafts: Values, volumes: Values, area: float) -> float | None:
    """KM is KB + I / V, and the waterplane's inertia I grows slowly. Returns the breadth that I implies."""
    kb = table.values("kb") or [0.53 * each for each in drafts]

    def breadth(radii: Values) -> float | None:
        inertias = [bm * volume for bm, volume in zip(radii, volumes, strict=True)]
        half = len(drafts) // 2
        parts = (slice(half + 1), slice(half, None))
        if not all(-0.03 <= power(inertias[part], drafts[part]) <= 0.75 for part in parts):
            return None
        found = sqrt(12 * fmean(inertias) / area)
        return found if 2 < area / found / found < 16 else None  # the lengthwise metacentre would give her length

    def above_b(heights: Values) -> Values:
        return [km - each for km, each in zip(heights, kb, strict=True)]

    if not table.has("km", "bm"):
        radii = [values for values in table.might_be("bm").values() if breadth(values)]
        table.take_only("km", lambda km: any(is_multiple(above_b(km), bm, 0.985, 1.015) for bm in radii))
        table.take_only("km", lambda km: breadth(above_b(km)) is not None)
    known = above_b(table.values("km")) if table.values("km") else table.values("bm")
    return breadth(known) if known else None


def _tell_mtc(table: Candidate, area: float, length: float | None) -> None:
    areas = table.values("tpc") or table.values("waterplane_area")
    if not length or not areas:
        return
    low, high = (share * area * SEA_WATER / 100 * length for share in _MTC_SHARES)
    # A waterplane's lengthwise inertia grows much faster than its area, and its length more slowly.
    table.take_only("mtc", lambda mtc: low <= fmean(mtc) <= high and 1.5 <= power(mtc, areas) <= 4)
