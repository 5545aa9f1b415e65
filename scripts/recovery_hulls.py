"""Hulls on which `ship recover` is tried: published ones, and random ones that calibrate its uncertainty."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from model_ships.lines import End, Lines, Taper
from model_ships.meshes import hull_body
from model_ships.writing import write_ship, write_table
from msgspec.structs import asdict

from loadcalc import Hull
from loadcalc.files.meshes.read import read_mesh
from loadcalc.hull.arrays import indexed
from loadcalc.hull.body import Body
from loadcalc.hull.lofting import loft
from loadcalc.hull.sections import sections_at
from loadcalc.hull.solid import Solid
from loadcalc.hull.tabulation import HEELS, Tabulation, round_step
from loadcalc.model.ship.ship import Particulars

_HEELS = (10, 20, 30, 40, 50)


class Trial(NamedTuple):
    name: str
    body: Body
    particulars: Particulars
    peak_share: float | None = None  # of the hull's volume there, if her booklet lists her two peak tanks
    is_barge: bool = False  # whether her description says so


def write_booklet(trial: Trial, folder: Path) -> None:
    """Even-keel hydrostatics and cross curves alone, with the columns and the rounding of a plain booklet."""
    body, size = trial.body, trial.particulars
    rows = [body.hydrostatics(draft) for draft in (np.linspace(0.2, 1.08, 45) * size.summer_draft).round(2).tolist()]
    columns = ("draft", "displacement", "lcb", "lcf", "kb", "km", "tpc", "mtc")
    write_table(folder / "hydrostatics.csv", ({name: round(getattr(row, name), 2) for name in columns} for row in rows))
    levers = np.round(body.kn_curves([row.displacement for row in rows[::4]], _HEELS), 4).tolist()
    write_table(
        folder / "kn.csv",
        ({"draft": row.draft} | dict(zip(_HEELS, kn, strict=True)) for row, kn in zip(rows[::4], levers, strict=True)),
    )
    keys = {
        "name": trial.name,
        "particulars": {name: value for name, value in asdict(size).items() if value},
        "hydrostatics": {"file": "hydrostatics.csv", "draft": "moulded"},
        "cross_curves": {"file": "kn.csv", "kind": "kn"},
    }
    if trial.is_barge:
        keys["type"] = "barge"
    if trial.peak_share:
        write_table(folder / "tanks.csv", _peak_tanks(trial))
        keys["tanks"] = {"file": "tanks.csv"}
    write_ship(folder, "A trial hull.", keys)


def write_tables(trial: Trial, folder: Path) -> None:
    """The even-keel hydrostatics and cross curves that `ship tables` gives: to the deck, and exact."""
    write_booklet(trial, folder)
    tables = Tabulation(trial.body, trial.body.deck_points, None, round_step(trial.particulars.depth / 30))
    rows = tables.hydrostatics(0.0)
    columns = ("draft", "displacement", "lcb", "lcf", "kb", "km", "tpc", "mtc", "lwl")
    write_table(folder / "hydrostatics.csv", ({name: f"{getattr(row, name):.4f}" for name in columns} for row in rows))
    levers = (
        {"draft": row.draft} | {heel: f"{kn:.4f}" for heel, kn in zip(HEELS, tables.kn(sweep), strict=True)}
        for row, sweep in zip(rows[::2], tables.sweeps(rows[::2]), strict=False)
    )
    write_table(folder / "kn.csv", levers)


def _peak_tanks(trial: Trial) -> Iterator[dict]:
    lbp, top = trial.particulars.lbp, 1.1 * trial.particulars.summer_draft
    for name, ends in (("APT", (-lbp, 0.045 * lbp)), ("FPT", (0.95 * lbp, 2 * lbp))):
        tank = trial.body.tank([*ends, -lbp, lbp, 0, top])
        yield {
            "id": name, "group": "ballast", "capacity": tank.capacity * trial.peak_share, "lcg": tank.centre[0],
            "vcg": tank.centre[2], "aft": tank.low[0], "fore": tank.high[0], "bottom": tank.low[2], "top": top,
        }  # fmt: skip


def published_hulls(folder: Path) -> Iterator[Trial]:
    yield Trial(
        "KVLCC2", _kvlcc2(folder / "kvlcc2_lowres.stl"), Particulars(lbp=320, breadth=58, depth=28, summer_draft=20.8)
    )
    dtmb = Hull.from_file(folder / "dtmb5415.stl", lbp=142)
    yield Trial("DTMB 5415", dtmb, Particulars(lbp=142, breadth=20.55, depth=10.97, summer_draft=6.15))


def _kvlcc2(file: Path) -> Body:
    """The mesh is torn, so the hull is lofted anew through its outermost points."""
    solid = Solid(*indexed(read_mesh(file)))
    ends = np.linspace(solid.low[0] + 0.01, solid.high[0] - 0.01, 2)
    stations = np.r_[np.linspace(ends[0], 30, 36), np.linspace(34, 296, 50), np.linspace(300, ends[1], 29)]
    heights = np.r_[0.01, 0.1, 0.3, 0.6, np.linspace(1, solid.high[2] - 0.01, 40)]
    cuts = sections_at(solid, stations)
    with np.errstate(divide="ignore", invalid="ignore"):
        share = (heights - cuts.start[:, 1:]) / (cuts.end[:, 1:] - cuts.start[:, 1:])
        crossings = np.abs(cuts.start[:, :1] + share * (cuts.end[:, :1] - cuts.start[:, :1]))
    breadths = np.zeros((len(stations), len(heights)))
    np.maximum.at(breadths, cuts.station_of, np.where((share >= 0) & (share <= 1), crossings, 0))
    return _lofted(stations, np.r_[0, heights[1:-1], 28], breadths, 320)


def _lofted(stations: np.ndarray, heights: np.ndarray, breadths: np.ndarray, lbp: float) -> Body:
    sections = [
        np.column_stack([np.full_like(heights, x), row, heights]) for x, row in zip(stations, breadths, strict=True)
    ]
    return Body(Solid(*indexed(loft(sections, is_grid=True))), lbp)


def random_hulls(count: int, seed: int) -> Iterator[Trial]:
    """From fine to very full, with transoms and bulbs. Half have an LOA, and a third have peak tanks."""
    between = np.random.default_rng(seed).uniform
    for number in range(count):
        lbp = between(70, 330)
        breadth = lbp / between(5.2, 8)
        draft = breadth / between(2.2, 3.8)
        depth, fineness = draft * between(1.3, 1.8), between(0, 1)
        run = End(
            lbp * (0.26 + 0.24 * fineness + between(-0.04, 0.04)),
            Taper(between(0.3, 0.9), between(2.8, 5), between(0.7, 1.1)),
            Taper(between(0.02, 0.08), between(1.8, 3), between(1.2, 2.2)),
            between(0.7, 1.8), draft * between(0.7, 1.0), between(0.1, 0.4), between(0.8, 2),
            between(0.3, 0.7), between(1.5, 3),
        )  # fmt: skip
        bulb = between(0, 0.8)
        entrance = End(
            lbp * (0.16 + 0.32 * fineness + between(-0.03, 0.03)),
            Taper(between(0.02, 0.1), between(2, 3.5), between(0.5, 0.9)),
            Taper(0.02, between(1.8, 2.8), between(0.6, 1.0) + 0.7 * fineness),
            between(1, 3), draft * between(0.05, 0.5), between(0.08, 0.2), 2.5, between(0.2, 0.5), between(1.5, 3),
            swell=((0, 0, 0, 0), (0, 0, 0, 0), (0, 0, 0, 0), (bulb, 2 * bulb, -2 * bulb, 0)),
        )  # fmt: skip
        stern, stem = -lbp * between(0.005, 0.04), lbp * between(1.005, 1.035)
        lines = Lines(stern, stem, breadth, depth, breadth * between(0.04, 0.08 + 0.1 * fineness), run, entrance)
        size = Particulars(
            lbp=lbp, loa=stem - stern if number % 2 else None, breadth=breadth, depth=depth, summer_draft=draft
        )
        yield Trial(f"Random {number + 1}", hull_body(lines, lbp), size, between(0.9, 1.0) if number % 3 == 0 else None)


def sectioned_hulls(count: int, seed: int) -> Iterator[Trial]:
    """Drawn in another way: U and V sections under a design waterline, with a skeg, a counter and a bulb."""
    between = np.random.default_rng(seed).uniform
    for number in range(count):
        lbp, fineness = between(80, 320), between(0, 1)
        breadth = lbp / between(5.5, 7.5)
        draft = breadth / between(2.3, 3.4)
        depth, stern, stem = draft * between(1.3, 1.7), between(0.01, 0.035), between(0.01, 0.035)
        x = np.r_[np.linspace(-stern, 0.12, 30), np.linspace(0.13, 0.87, 50), np.linspace(0.88, 1 + stem, 30)][:, None]
        z = np.r_[0, 0.01, 0.03, np.linspace(0.06, depth / draft, 40)]
        run = (1 - (x + stern) / (between(0.22, 0.34) + 0.16 * fineness)).clip(0)
        tip = 1 + stem * ((z - 1) / (z[-1] - 1)).clip(-1, 1) * between(0.3, 1)
        entrance = (1 - (tip - x) / (between(0.14, 0.24) + 0.28 * fineness)).clip(0, 1)
        flare = 1 + between(0.2, 1.5) * (z - 1).clip(0)
        waterline = (1 - between(0.4, 0.9) * run ** (between(2, 3.5) * flare)) * (
            1 - entrance ** (between(1.9, 2.8) * flare)
        ) ** (between(0.45, 0.7) + 0.7 * fineness)
        keel = between(0.75, 1.0) * (1 - (x + stern) / between(0.1, 0.25)).clip(0) ** between(1.2, 2.2)
        rounding = 0.05 + 0.1 * fineness + between(0.6, 1.2) * run**1.6 + between(0.15, 0.7) * entrance**2
        under = ((1 - z) / (1 - keel)).clip(0, 1)
        shares = waterline * (1 - under ** (1 / np.minimum(rounding, 0.9))) ** rounding
        skeg = between(0.04, 0.14) * ((x - between(0.02, 0.04)) / 0.08).clip(0, 1) ** 0.6 * (x < 0.5)
        bulb = 1 - ((x - 0.96).clip(0) / (0.04 + stem)) ** 2 - (z / 0.45 - 1) ** 2
        shares = np.maximum(
            np.maximum(shares, skeg), (number % 3 > 0) * between(0.1, 0.2) * bulb.clip(0) ** 0.5 * (x > 0.5)
        )
        loa = lbp * (1 + stern + stem) if number % 2 else None
        size = Particulars(lbp=lbp, loa=loa, breadth=breadth, depth=depth, summer_draft=draft)
        yield Trial(f"Sectioned {number + 1}", _lofted(x[:, 0] * lbp, z * draft, shares * breadth / 2, lbp), size)


def random_barges(count: int, seed: int) -> Iterator[Trial]:
    """Each end has a straight or a curved rake, and is square, chamfered or rounded in plan."""
    between = np.random.default_rng(seed).uniform
    for number in range(count):
        lbp = between(50, 130)
        breadth = lbp / between(3.5, 6.5)
        depth = breadth / between(2, 4)
        draft = depth * between(0.65, 0.85)
        x, z = np.linspace(0, lbp, 101)[:, None], np.linspace(0, depth, 37)
        bilge = between(0.1, 0.3) * depth
        breadths = breadth / 2 - number % 2 * bilge * (1 - np.sqrt(1 - (1 - z / bilge).clip(0) ** 2))
        for inboard, tip in ((x, between(0.5, 1.3)), (lbp - x, between(-0.4, 1.1))):
            rise = (
                max(between(-0.3, 1.0), 0)
                * draft
                * (1 - inboard / (between(0.08, 0.25) * lbp)).clip(0) ** between(1, 2)
            )
            taper = (1 - inboard / (between(0.08, 0.28) * lbp)).clip(0) ** between(1, 3)
            breadths = breadths * (1 - (1 - np.clip(tip, 0, 1)) * taper) * (1 + (z - rise) / z[1]).clip(0, 1)
        size = Particulars(lbp=lbp, breadth=breadth, depth=depth, summer_draft=draft)
        yield Trial(f"Barge {number + 1}", _lofted(x[:, 0], z, breadths, lbp), size, is_barge=True)


def simple_hulls() -> Iterator[Trial]:
    """Shapes far from a merchant ship's."""
    size = Particulars(lbp=100, breadth=16, depth=9, summer_draft=6)
    x, z = np.linspace(0, 100, 101), np.linspace(0, 9, 37)
    along = x[:, None] + 0 * z
    shapes = {
        "Box": 8 + 0 * along,
        "Raked barge": 8 * ((z - (along - 82) / 3).clip(0, 0.25) * (z - (10 - along) / 2.5).clip(0, 0.25) * 16),
        "Wedge bow": 8 * ((100 - along) / 25).clip(0, 1),
        "Wigley": 8 * (1 - (along / 50 - 1) ** 2) * (1 - (1 - z / 6).clip(0) ** 2),
    }
    return (Trial(name, _lofted(x, z, breadths, 100), size) for name, breadths in shapes.items())
