"""What only sounding tables have: corrections among the volumes, FULL in place of a figure, and moments in t.m."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from msgspec.structs import replace

from loadcalc.files.tables.corrections import Correction, correction_in, unit_in
from loadcalc.files.tables.grids import GridRow
from loadcalc.files.tables.headings import FSM, LIQUID_MASS, Heading, correction_heading, folded, unit_of
from loadcalc.files.tables.names import FREE_SURFACE_MOMENTS
from loadcalc.files.tables.table import Flaw, Key
from loadcalc.files.tables.units import UNITS
from loadcalc.files.values.numbers import readings
from loadcalc.model.axes import Directed

Values = Mapping[Key, list[float | None]]

FULL, EMPTY = "full", "empty"
OWN_TABLE = "or move them to the tank's trim_table or trim_volume_table"
_NEAR = 0.1  # of the tank's volume: how far two columns for an even keel may differ
_FAR = 0.5  # and how far trim may move the volume
_SAMPLED_ROWS = 5
_TITLED_DENSITY = r"(?i)\b(?:rho|density|s\.?g\.?)\W{1,4}([0-3][.,][0-9]+)"


def with_corrections_spanned(headings: Sequence[Heading]) -> list[Heading]:
    """A title such as "Trim correction (cm)" stands over its first column only, and a unit may be printed once."""
    headings, titled, run = list(headings), None, list[float]()
    for place, heading in enumerate(headings):
        own = correction_in(heading.key)
        if own and re.match(r"\W*[^\W\d]{4}", heading.text):
            titled, run = correction_in(folded(heading.text)), [own.at]
            continue
        at = own.at if own else heading.key
        is_bare = isinstance(at, float) and re.match(r"[-+−]?[0-9.,]", heading.text) is not None
        is_other = titled and (own.by != titled.by if own else titled.by == "heel" and isinstance(at, Directed))
        if titled and isinstance(at, float) and is_bare and not is_other and _runs_one_way([*run, at], titled):
            headings[place] = correction_heading(heading.text, replace(titled, at=_as_typed(heading, at)))
            run.append(at)
        else:
            titled = None
    for by in ("trim", "heel"):
        alike = {at: own for at, each in enumerate(headings) if (own := correction_in(each.key)) and own.by == by}
        if len(units := {headings[at].unit for at in alike} - {""}) == 1:
            for at, own in alike.items():
                headings[at] = correction_heading(headings[at].text, replace(own, unit=next(iter(units))))
    return headings


def _runs_one_way(run: list[float], first: Correction) -> bool:
    steps = [second - one for one, second in pairwise(run)]
    return (min(steps) > 0 or max(steps) < 0) or (first.by == "trim" and len(set(run)) == len(run))


def _as_typed(heading: Heading, at: float) -> float:
    """In "1 A (cm)" over corrections, the unit is theirs and not the trim's."""
    size = UNITS["length"].get(unit_in(folded(heading.text))[0], 1.0) if isinstance(heading.key, float) else 1.0
    return type(at)(round(at / size, 9))


def correction_doubts(headings: Sequence[Heading]) -> list[str]:
    """What must be asked before the corrections can be added to anything."""
    found = [(each, own) for each in headings if (own := correction_in(each.key))]
    has_both = {"sounding", "ullage"} <= {each.key for each in headings}
    doubts = []
    for by in ("trim", "heel"):
        alike = [(each, own) for each, own in found if own.by == by]
        listed = ", ".join(f'"{each.text}"' for each, _ in alike[:3]) + " ..." * (len(alike) > 3)
        example = f"{by} correction 1 {'A' if by == 'trim' else 'P'}"
        if any(not own.unit for _, own in alike):
            doubts.append(
                f'{listed} are corrections for {by}, but are they m3 or cm? Head them as in "{example} (m3)" or '
                f'"{example} (cm)", {OWN_TABLE.replace("trim", by)}'
            )
        elif len({own.is_volume for _, own in alike}) > 1:
            doubts.append(f"{listed} correct both the reading and the volume for {by}; keep one kind")
        elif has_both and any(not own.is_volume and not own.gauge for _, own in alike):
            doubts.append(f'do {listed} correct the sounding or the ullage? Head them as in "sounding {example} (cm)"')
    return doubts


def told_by_figures(headings: Sequence[Heading], values: Values, flaws: Sequence[Flaw]) -> list[Heading]:
    """The headings, with columns of trims that hold no volumes as corrections, and the other way round."""
    by_key = {each.key: each for each in headings if each.key is not None}
    trims = sorted((key for key in by_key if isinstance(key, float)), key=abs)
    gauge = "sounding" if "sounding" in values else "ullage"
    base: Key | None = "volume" if "volume" in values else next(iter(trims), None)
    others = [key for key in by_key if key != base and (key in trims or correction_in(key))]
    if gauge not in values or base is None or not others:
        return list(headings)
    sample = _Sample(values, flaws, base, by_key)
    if not sample.top or len(sample.rows) < 2:
        return list(headings)
    told: dict[Key | None, Heading] = {}
    if columns := [key for key in trims if key != base]:
        told |= _trims_told([by_key[key] for key in columns], sample, by_key[gauge], by_key[base])
    for key in others:
        own, heading = correction_in(key), by_key[key]
        if own is None or own.is_whole or not own.unit:
            continue
        if sample.is_like_volumes(key, heading.factor) if own.is_volume else sample.is_like_readings(key, gauge):
            told[key] = correction_heading(heading.text, replace(own, unit=heading.unit, is_whole=True))
    return [told.get(each.key, each) for each in headings]


def _trims_told(trims: list[Heading], sample: "_Sample", gauge: Heading, base: Heading) -> dict[Key | None, Heading]:
    nearest = trims[0].key
    assert isinstance(nearest, float) and gauge.key is not None
    is_whole = sample.is_like_readings(nearest, gauge.key)
    if not is_whole and not trims[0].unit and base.factor != 1 and sample.is_like_volumes(nearest, base.factor):
        return {each.key: replace(each, unit=base.unit, factor=base.factor) for each in trims}
    if not is_whole and sample.is_like_volumes(nearest, trims[0].factor):
        # With the unit of the trims printed once, "0 (cm), 50, 100" runs to one metre.
        units = {unit_in(folded(each.text))[0] for each in trims}
        if "" in units and (small := units & {"cm", "mm"}):
            unit = small.pop()
            remedy = f"may be a trim in {unit} or in metres; head each trim with its metres, as in 0.5 A"
            return {trims[-1].key: Heading(trims[-1].text, doubt=remedy)}
        trims = [each for each in trims if each.key is not None and sample.is_slight(each.key, each.factor)]
    # Under m3, small figures with no minus among them could still be the volumes of a wedge.
    has_minus = any((value or 0) < 0 for value in sample.out_of_range.values())
    told: dict[Key | None, Heading] = {}
    for each in trims:
        assert isinstance(each.key, float)
        unit = unit_in(folded(each.text))[0]
        unit = "" if unit in UNITS["volume"] and not has_minus else unit
        unit = (gauge.unit or "m") if is_whole else "" if UNITS["length"].get(unit) == 1 else unit
        own = Correction("trim", _as_typed(each, each.key), unit, is_whole, str(gauge.key) * is_whole)
        told[each.key] = correction_heading(each.text, own)
    return told


def _median(values: Iterable[float]) -> float:
    from statistics import median  # slow to import, and only sounding tables need it

    return median(values)


class _Sample:
    """A few rows from each end of a table, as typed, so that one wrong cell decides nothing."""

    def __init__(self, values: Values, flaws: Sequence[Flaw], base: Key, headings: Mapping[Key, Heading]) -> None:
        self.values, self.base, self.headings = values, base, headings
        self.out_of_range = {(flaw.column, flaw.row): flaw.value for flaw in flaws}
        volumes = values[base]
        rows = sorted((row for row, each in enumerate(volumes) if each is not None), key=lambda at: volumes[at] or 0.0)
        count = max(1, min(_SAMPLED_ROWS, len(rows) // 3))
        self.rows, self.count = rows, count
        self.top = _median(volumes[row] or 0.0 for row in rows[-count:]) if rows else 0.0

    def _ends(self, key: Key, other: Key) -> list[tuple[float, float]]:
        """Both columns as typed, where there is least liquid and where there is most."""
        pairs = [
            (one / self.headings[key].factor, two / self.headings[other].factor)
            for row in self.rows
            if (one := self._cell(key, row)) is not None and (two := self._cell(other, row)) is not None
        ]
        ends = (pairs[: self.count], pairs[-self.count :]) if pairs else ()
        return [(_median(one for one, _ in end), _median(two for _, two in end)) for end in ends]

    def _cell(self, key: Key, row: int) -> float | None:
        value = self.values[key][row]
        return self.out_of_range.get((key, row)) if value is None else value

    def is_like_volumes(self, key: Key, factor: float) -> bool:
        ends = [(own * factor, base * self.headings[self.base].factor) for own, base in self._ends(key, self.base)]
        if not ends:
            return isinstance(key, float)
        gap = max(abs(own - base) for own, base in ends) / self.top
        rise, base_rise = ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]
        keeps_pace = ends[0][0] >= 0 and _FAR * base_rise < rise < base_rise / _FAR
        return gap <= _NEAR or (key != 0 and (keeps_pace or (gap <= _FAR and rise > _NEAR * base_rise)))

    def is_slight(self, key: Key, factor: float) -> bool:
        """Whether a column has next to nothing where the tank is full."""
        ends = self._ends(key, self.base)
        return bool(ends) and ends[1][0] * factor < _NEAR * ends[1][1] * self.headings[self.base].factor

    def is_like_readings(self, key: Key, gauge: Key) -> bool:
        """Whether a column follows the sounding or ullage, and far better than it follows the volume."""
        misfits = []
        for other in (gauge, self.base):
            if not (ends := self._ends(key, other)):
                return False
            (low, other_low), (high, other_high) = ends
            misfits.append(
                (abs(high - other_high), abs(high - low - other_high + other_low), abs(other_high - other_low))
            )
        (gap, slope, span), (gap_by_volume, slope_by_volume, _) = misfits
        return slope < _NEAR * span and gap < min(_FAR * span, gap_by_volume / 2) and slope <= slope_by_volume


def is_full_or_empty(cell: str) -> bool:
    return len(cell) < 9 and cell.strip("*()- .").lower() in (FULL, EMPTY)


def with_words_as_figures(values: Values, flaws: Sequence[Flaw], headings: Sequence[Heading]) -> list[Flaw]:
    """Put the greatest volume in place of FULL, and 0 in place of EMPTY. Returns the flaws that remain."""
    worded = [flaw for flaw in flaws if is_full_or_empty(flaw.text)]
    levels = values.get("sounding") or [each and -each for each in values.get("ullage", [])]
    if not worded or not levels:
        return list(flaws)
    volumes = [
        each.key for each in headings if each.key is not None and each.column and each.column.quantity == "volume"
    ]
    most = max((value for key in volumes for value in values[key] if value is not None), default=0.0)
    ends = {}
    for key in volumes:
        pairs = zip(levels, values[key], strict=True)
        if figured := [level for level, value in pairs if level is not None and value is not None]:
            ends[key] = min(figured), max(figured)
    left = [flaw for flaw in flaws if not is_full_or_empty(flaw.text)]
    for flaw in worded:
        level, is_full = levels[flaw.row or 0], FULL in flaw.text.lower()
        if flaw.column in ("sounding", "ullage") or (flaw.column in volumes and flaw.column not in ends):
            left.append(flaw)
        elif flaw.column is not None and flaw.column in ends:
            lowest, highest = ends[flaw.column]
            if level is not None and (level > highest if is_full else level < lowest):
                values[flaw.column][flaw.row or 0] = most if is_full else 0.0
            else:
                message = f'"{flaw.text}" has figures beyond it; put the volume in its place, or mend those rows'
                left.append(replace(flaw, message=message))
    return left


def with_moments(headings: Sequence[Heading]) -> list[Heading]:
    """With no inertia, a free surface moment in t.m is read, and so are the weights that show its density."""
    headings = list(headings)
    if any(each.key in ("inertia", FSM.name) for each in headings):
        return headings
    for column, names in ((FSM, FREE_SURFACE_MOMENTS), (LIQUID_MASS, ("weight", "mass", "wt"))):
        sizes = UNITS[column.quantity] | ({} if column is FSM else {"": 1.0})
        texts = {at: unit_of(each.text).removeprefix("max") for at, each in enumerate(headings) if each.key is None}
        found = {
            at: text[len(name) :]
            for at, text in texts.items()
            for name in sorted(names, key=len)
            if text.startswith(name) and text[len(name) :] in sizes
        }
        if len(found) != 1:
            break
        at, unit = found.popitem()
        headings[at] = Heading(headings[at].text, column.name, column, unit, sizes[unit])
    return headings


def liquid_in_titles(titles: Sequence[GridRow]) -> dict[str, str]:
    """The density that the titles give to a table's moments, if they give just one."""
    said = {readings(each)[0] for row in titles for each in re.findall(_TITLED_DENSITY, " ".join(row.cells)[:300])}
    return {"liquid": str(said.pop())} if len(said) == 1 else {}
