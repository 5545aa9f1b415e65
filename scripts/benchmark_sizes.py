"""Each kind of input at a usual size and at ten times that: time and memory must grow no faster than the size.

python scripts/benchmark_sizes.py
"""

import sys
import tempfile
import time
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
import xlsxwriter
import yaml

from loadcalc import Hull, calculate, load_condition
from loadcalc.files.plan.read import load_plan
from loadcalc.files.tables.layouts.booklet import HYDROSTATICS
from loadcalc.files.tables.read import read_table
from loadcalc.sequence.assessment import assess_plan

MOST_GROWTH = 15  # ten, with room for sorting and the processor's cache; a square law would give 100
BALLAST = Path(__file__).resolve().parent.parent / "conditions/spar-scorpio/ballast.yaml"


def rows(count):
    headings = ["draft", "displacement", "lcb", "lcf", "km", "tpc", "mtc"]
    return [headings, *([1 + n / 1000, 2050 + 2.05 * n, 50, 50, 12.5, 20.5, 170.8] for n in range(count))]


def csv_rows(folder, count):
    (folder / "a.csv").write_text("\n".join(",".join(map(str, row)) for row in rows(count)), encoding="utf-8")
    return partial(read_table, folder / "a.csv", HYDROSTATICS)


def workbook(folder, sheets, count):
    with xlsxwriter.Workbook(folder / "a.xlsx") as book:
        for number in range(sheets):
            sheet = book.add_worksheet(f"Page {number}" if number else "Hydrostatics")
            for line, row in enumerate(rows(count)):
                sheet.write_row(line, 0, row)
    return partial(read_table, folder / "a.xlsx", HYDROSTATICS)


def mesh(folder, triangles):
    """A box, each side of which is a fine net."""
    steps = np.linspace(0, 1, round((triangles / 12) ** 0.5) + 1)
    a, b = np.meshgrid(steps, steps, indexing="ij")
    faces = []
    for axis in range(3):
        for side in (0, 1):
            net = np.roll(np.stack([np.full_like(a, side), a, b], -1), axis, -1) * (100, 20, 10) - (0, 10, 0)
            quad = [net[:-1, :-1], net[1:, :-1], net[1:, 1:], net[:-1, 1:]][:: 1 if side else -1]
            faces += [np.stack([quad[0], quad[k], quad[k + 1]], -2).reshape(-1, 9) for k in (1, 2)]
    facets = np.zeros(sum(map(len, faces)), [("normal", "<f4", 3), ("corners", "<f4", 9), ("spare", "<u2")])
    facets["corners"] = np.concatenate(faces)
    (folder / "a.stl").write_bytes(bytes(80) + len(facets).to_bytes(4, "little") + facets.tobytes())
    return lambda: Hull.from_file(folder / "a.stl").gz_curve(10_250, (50, 0, 7), [10, 20, 30])


def saved(folder, data):
    (folder / "a.yaml").write_text(yaml.safe_dump(data), encoding="utf-8")
    return folder / "a.yaml"


def tanks(folder, count):
    tank = {"group": "ballast", "capacity": 1, "tcg": 0, "vcg": 5, "inertia": 1}
    csv_rows(folder, 100)
    ship = {
        "name": "Model box",
        "particulars": {"lbp": 100},
        "lightship": {"mass": 2050, "lcg": 50, "vcg": 6},
        "rules": [],
        "hydrostatics": {"file": "a.csv"},
        "tanks": {"rows": [{"id": f"T{n}", "lcg": 40 + n % 20, **tank} for n in range(count)]},
    }
    path = saved(folder, {"ship": ship, "tanks": {f"T{n}": "10%" for n in range(count)}})
    return lambda: calculate(load_condition(path))


def weights(folder, count):
    items = [{"name": f"Box {n}", "mass": 1, "lcg": 60 + n % 50, "vcg": 9} for n in range(count)]
    path = saved(
        folder, yaml.safe_load(BALLAST.read_text(encoding="utf-8")) | {"ship": "spar-scorpio", "weights": items}
    )
    return lambda: calculate(load_condition(path))


def plan(folder, count):
    steps = [{"operations": [{"ballast" if n % 2 else "deballast": "FPT"}]} for n in range(count)]
    path = saved(folder, {"condition": str(BALLAST), "ballast_rate": "1600 m3/h", "steps": steps})
    return lambda: assess_plan(load_plan(path))


JOBS = {
    "Rows of a CSV table": (csv_rows, 1000),
    "Rows of a sheet": (lambda folder, count: workbook(folder, 1, count), 1000),
    "Sheets of 50 rows": (lambda folder, count: workbook(folder, count, 50), 30),
    "Triangles of a hull": (mesh, 30_000),
    "Tanks in a condition": (tanks, 60),
    "Weights in a condition": (weights, 200),
    "Steps of a plan": (plan, 20),
}


def cost(job):
    """The least processor time, s, and the most memory allocated, MB."""
    times = []
    for _ in range(3):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return np.array([min(times), peak / 1e6])


def main() -> int:
    print("| Input | Usual size | Ten times that | Growth of time | Growth of memory |\n|-|-:|-:|-:|-:|")
    worst = 0.0
    for name, (prepared, usual) in JOBS.items():
        with tempfile.TemporaryDirectory() as folder:
            small, large = (cost(prepared(Path(folder), size)) for size in (usual, 10 * usual))
        growth = large / small
        worst = max(worst, *growth)
        print(f"| {name} | {usual:,} | {large[0]:.2f} s, {large[1]:.0f} MB | {growth[0]:.1f} | {growth[1]:.1f} |")
    return int(worst > MOST_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
