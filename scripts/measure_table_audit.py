"""Plant single wrong digits in the tables of model hulls and tanks, and count what `ship check` finds.

    python scripts/measure_table_audit.py [TRIALS_A_TABLE]

The tables are integrated here from formulas, apart from the product, and rounded as booklets print them. The shapes
that the audit's thresholds were set on are left out of the count.
"""

import random
import sys
from collections import Counter
from functools import cache

import numpy as np
from msgspec.structs import replace
from tabulate import tabulate

from loadcalc.audit.findings import series_name
from loadcalc.audit.tables.table import audit_table
from loadcalc.files.tables.layouts.booklet import BONJEAN, CROSS_CURVES, HYDROSTATICS, SOUNDINGS
from loadcalc.files.tables.table import Table

DECIMALS = {"displacement": 1, "tpc": 2, "mtc": 1, "volume": 1, "inertia": 1}
SERIES_DECIMALS = {"cross-curves": 3, "soundings": 1, "bonjean": 2}


# Each hull gives its share of the greatest breadth at `along` (-1 aft to 1 forward) and `up` (0 to 1).
def box(along, up):
    return np.ones_like(along * up)


def wigley(along, up):
    return (1 - along**2) * (1 - np.minimum(up / 0.625 - 1, 0) ** 2)


def full_with_transom(along, up):
    """A flat counter meets the water all at once, which makes a real step in the waterplane."""
    bilge = 0.85 + 0.15 * np.sqrt(1 - np.minimum(up / 0.15 - 1, 0) ** 2)
    body = bilge * (1 - np.abs(along) ** np.where(along > 0, 7, 3 + 4 * up))
    return np.maximum(body, 0.55 * (along < -0.7) * (up > 0.53))


def hard_chine(along, up):
    """A V bottom up to a knuckle, then flared sides."""
    return np.minimum(up / 0.3, 1) * (0.85 + 0.15 * up) * (1 - np.maximum(along, 0) ** (2 + up))


def bulbous(along, up):
    """A raked stem and a stern that broaden with the draft, and a bulb."""
    bilge = 0.7 + 0.3 * np.sqrt(1 - np.minimum(up / 0.2 - 1, 0) ** 2)
    body = bilge * (1 - np.minimum(np.abs(along) / (0.9 + 0.1 * up), 1) ** (2 + 2.5 * up))
    bulb = 0.16 * np.sqrt(np.maximum(0, 1 - ((along - 0.9) / 0.1) ** 2 - ((up - 0.25) / 0.18) ** 2))
    return np.maximum(body, bulb)


def round_bilge(along, up):
    return (1 - np.minimum(up / 0.8 - 1, 0) ** 2) ** 0.65 * (1 - np.where(along > 0, along, 0.85 * along) ** 2) ** 0.75


def raked_ends(along, up):
    """A box whose bottom rises at both ends. The waterline crosses each station over one strip's length."""
    return np.clip(50 * np.minimum(0.6 + up * 0.4 / 0.7 - along, 0.8 + up * 0.5 + along) + 0.5, 0, 1)


def with_sponsons(along, up):
    return (1 - np.abs(along) ** 3) * np.minimum(1, 0.4 + 5 * up) * np.interp(up, [0.45, 0.55], [0.8, 1])


HULLS = {
    "barge": (box, 90, 24, 6),
    "Wigley hull": (wigley, 100, 10, 10),
    "tanker with a transom": (full_with_transom, 240, 42, 21),
    "hard-chine workboat": (hard_chine, 38, 9, 4),
    "container ship": (bulbous, 280, 40, 24),
    "trawler": (round_bilge, 28, 8, 4.2),
    "raked pontoon": (raked_ends, 60, 18, 4.5),
    "ferry": (with_sponsons, 150, 27, 9),
}


def strips(name, stations, layers):
    """The x and z of the middles of thin strips across the hull, their half breadths, and their area."""
    shape, length, breadth, depth = HULLS[name]
    x = (np.arange(stations)[:, None] + 0.5) / stations * length
    z = (np.arange(layers)[None, :] + 0.5) / layers * depth
    return x, z, breadth / 2 * shape(2 * x / length - 1, z / depth), length / stations * depth / layers


def printed(numbers, series=None, series_decimals=2):
    def rounded(values, decimals):
        return [round(float(value), decimals) for value in values]

    return Table(
        file="model.csv",
        header_line=1,
        lines=list(range(2, 2 + len(next(iter(numbers.values()))))),
        numbers={name: rounded(values, DECIMALS.get(name, 2)) for name, values in numbers.items()},
        texts={},
        series={float(head): rounded(values, series_decimals) for head, values in (series or {}).items()},
    )


def drafts_of(name, step):
    depth = HULLS[name][3]
    return step * np.arange(round(0.15 * depth / step), int(0.85 * depth / step) + 1)


@cache
def hydrostatics(name, step):
    _, length, _, depth = HULLS[name]
    x, z, half, _ = strips(name, 100, 2000)
    drafts, dx, dz = drafts_of(name, step), length / 100, depth / 2000
    area, moment = 2 * half.sum(0) * dx, 2 * (half * x).sum(0) * dx

    def below(per_layer):
        return np.interp(drafts, z[0] + dz / 2, np.cumsum(per_layer) * dz)

    def at(per_layer):
        return np.interp(drafts, z[0], per_layer)

    volume = below(area)
    kb = below(area * z[0]) / volume
    inertia_lengthwise = 2 * (half * x**2).sum(0) * dx - moment**2 / area
    return printed(
        {
            "draft": drafts,
            "displacement": 1.025 * volume,
            "lcb": below(moment) / volume,
            "kb": kb,
            "lcf": at(moment / area),
            "km": kb + at(2 / 3 * (half**3).sum(0) * dx) / volume,
            "tpc": 1.025 * at(area) / 100,
            "mtc": 1.025 * at(inertia_lengthwise) / (100 * length),
        }
    )


@cache
def cross_curves(name, rows):
    _, z, half, area = strips(name, 1 if name == "barge" else 12, 200)
    volumes = np.linspace(0.12, 0.8, rows) * 2 * half.sum() * area
    levers = {}
    for heel in (5, 10, 20, 30, 40, 50, 60):
        sine, cosine = np.sin(np.radians(heel)), np.cos(np.radians(heel))
        heights = np.linspace(-half.max() * sine, z.max() * cosine + half.max() * sine, 250)[:, None, None]
        edge = np.clip((z * cosine - heights) / sine, -half, half)
        wet = half - edge
        moment = (wet * ((half + edge) / 2 * cosine + z * sine)).sum((1, 2))
        levers[heel] = np.interp(volumes, wet.sum((1, 2)) * area, moment * area) / volumes
    return printed({"displacement": 1.025 * volumes}, levers, 3)


@cache
def bonjean(name, step):
    x, z, half, _ = strips(name, 10, 2000)
    drafts, dz = drafts_of(name, step), HULLS[name][3] / 2000
    areas = {
        at: np.interp(drafts, z[0] + dz / 2, 2 * dz * np.cumsum(row)) for at, row in zip(x[:, 0], half, strict=True)
    }
    return printed({"draft": drafts}, areas)


TANKS = {
    "double bottom with a hopper": (lambda z: np.where(z < 1.8, 12 + z, 4.5 - 0.9 * (z - 1.8)), 28, 6),
    "lying cylinder": (lambda z: 2 * np.sqrt(z * (4 - z)), 12, 4),
    "sphere": (lambda z: np.pi * z * (9 - z) / 9, 9, 9),
    "peak": (lambda z: 0.8 + 0.25 * z + 0.05 * z**2, 7, 8),
    "stepped wing": (lambda z: np.where(z < 1.5, 9, 2 + 2.5 * np.maximum(z - 5, 0)), 20, 7.5),
}
# Whoever sets a threshold by another shape must add it here, and measure on new ones.
THRESHOLDS_SET_ON = {
    "barge", "Wigley hull", "tanker with a transom", "hard-chine workboat",
    "double bottom with a hopper", "lying cylinder",
}  # fmt: skip


@cache
def soundings(name, step):
    breadth_at, length, height = TANKS[name]
    tops = np.linspace(0, height, 3001)
    z = (tops[1:] + tops[:-1]) / 2
    section = np.append(0, np.cumsum(breadth_at(z))) * height / 3000
    moment = np.append(0, np.cumsum(breadth_at(z) * z)) * height / 3000
    levels, x = step * np.arange(round(height / step) + 1), (np.arange(50) + 0.5) / 50 * length
    volumes = {
        trim: length * np.interp(levels[:, None] - x * trim / 180, tops, section).mean(1) for trim in (-1, 0, 1, 2)
    }
    vcg = np.interp(levels, tops, moment) / np.maximum(np.interp(levels, tops, section), 1e-9)
    return printed({"sounding": levels, "vcg": vcg}, volumes, 1)


def model_tables():
    """The kind of spacing, the layout and the table."""
    for name in (name for name in HULLS if name not in THRESHOLDS_SET_ON):
        depth = HULLS[name][3]
        fine, coarse = (0.1, 1.0) if depth > 15 else (0.1, 0.5) if depth > 5 else (0.05, 0.25)
        yield "hydrostatics, close rows", HYDROSTATICS, hydrostatics(name, fine)
        yield "hydrostatics, 12 to 17 rows", HYDROSTATICS, hydrostatics(name, coarse)
        yield "cross curves, 40 rows", CROSS_CURVES, cross_curves(name, 40)
        yield "cross curves, 12 rows", CROSS_CURVES, cross_curves(name, 12)
        yield "Bonjean areas", BONJEAN, bonjean(name, coarse / 2)
    for name in (name for name in TANKS if name not in THRESHOLDS_SET_ON):
        yield "soundings", SOUNDINGS, soundings(name, 0.1)


def with_cell(table, column, row, value):
    group = "numbers" if isinstance(column, str) else "series"
    cells = list(getattr(table, group)[column])
    cells[row] = value
    return replace(table, **{group: {**getattr(table, group), column: cells}})


def matters(layout, column, right, wrong):
    """Off by more than 10 cm in a length, or 0.5 % in anything else."""
    is_length = column in ("draft", "sounding", "lcb", "lcf", "kb", "km", "vcg") or (
        layout is CROSS_CURVES and not isinstance(column, str)
    )
    return abs(wrong - right) > (0.1001 if is_length else max(0.005 * abs(right), 0.1001))


def trial(layout, table, findings_when_clean, chance):
    """Change one digit of one cell, and tally what the audit makes of it."""
    cells = {**table.numbers, **table.series}
    column, row = chance.choice(list(cells)), chance.randrange(len(table.lines))
    right = cells[column][row]
    decimals = DECIMALS.get(column, 2) if isinstance(column, str) else SERIES_DECIMALS[layout.kind]
    text = f"{right:.{decimals}f}"
    place = chance.choice([place for place, letter in enumerate(text) if letter.isdigit()])
    wrong = float(text[:place] + chance.choice([d for d in "0123456789" if d != text[place]]) + text[place + 1 :])
    audit = audit_table(layout, with_cell(table, column, row, wrong))

    line, name = table.lines[row], column if isinstance(column, str) else series_name(layout, column)
    found = [each for each in audit.findings if each.line == line and each not in findings_when_clean]
    suggested = [each.suggestion for each in found if each.column == name and each.suggestion is not None]
    large = matters(layout, column, right, wrong)
    return Counter(
        planted=1,
        found=bool(found),
        large=large,
        large_found=large and bool(found),
        large_mended=large and any(not matters(layout, column, right, value) for value in suggested),
        elsewhere=any(each.line != line and each not in findings_when_clean for each in audit.findings),
    )


def measure(trials, seed=1):
    chance, tallies = random.Random(seed), {}
    for kind, layout, table in model_tables():
        tally = tallies.setdefault(kind, Counter())
        tally["clean_cells"] += len(table.lines) * (len(table.numbers) + len(table.series))
        false_alarms = audit_table(layout, table).findings
        tally.update(f"false_{each.severity}s" for each in false_alarms)
        for _ in range(trials):
            tally.update(trial(layout, table, false_alarms, chance))
    return tallies


def main():
    tallies = measure(int(sys.argv[1]) if len(sys.argv) > 1 else 250, seed=4021)
    tallies["all"] = sum(tallies.values(), Counter())
    rows = [
        (
            kind,
            tally["planted"],
            f"{tally['found'] / tally['planted']:.0%}",
            f"{tally['large_found'] / tally['large']:.1%}",
            f"{tally['large_mended'] / tally['large']:.1%}",
            f"{tally['elsewhere'] / tally['planted']:.1%}",
            f"{tally['false_errors']}, {tally['false_warnings']} in {tally['clean_cells']}",
        )
        for kind, tally in tallies.items()
    ]
    headings = (
        "Table",
        "Planted",
        "Found",
        "Large: found",
        "Large: value given",
        "Other row named",
        "False errors, warnings",
    )
    print(tabulate(rows, headings, tablefmt="github"))


if __name__ == "__main__":
    main()
