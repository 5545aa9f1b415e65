"""A cold `calc` of 10,000 boxes in a BAPLIE file, beside one of Spar Scorpio; and the growth to 100,000 boxes.

The ship is a box, given by tables. Times are processor times.
"""

import os
import random
import subprocess
import sys
import tempfile
from datetime import datetime
from itertools import islice, product
from pathlib import Path

import yaml
from benchmark_sizes import MOST_GROWTH, cost

from loadcalc import calculate, load_condition
from loadcalc.files.containers.baplie_writer import baplie_text
from loadcalc.importing.writing.slots import slots_csv
from loadcalc.model.axes import Axes
from loadcalc.model.containers.sizes import has_wrong_check_digit
from loadcalc.model.containers.stow import Stow, Unit
from loadcalc.model.ship.slots import Stack

SPAR = Path(__file__).resolve().parent.parent / "conditions/spar-scorpio/loaded.yaml"
BOXES, MOST_RATIO = 10_000, 3.0
LBP, BREADTH, ROWS = 400.0, 60.0, 21


def stow_of(folder: Path, boxes: int) -> Path:
    """A ship with just enough bays. For ten times the boxes, they overlap and weigh a tenth."""
    bays, chance = range(2, 2 + 4 * -(-boxes // (ROWS * 20)), 4), random.Random(1)
    stacks = [
        Stack(
            bay=bay + half, row=row, level=level, bottom_tier=tier, top_tier=tier + 16, base=base, max_mass=300.0,
            lcg=380 - 360 * bay / bays[-1] - 3.07 * half, tcg=(row + 1) // 2 * (2.5 if row % 2 else -2.5),
            max_height=27.0, plugs=frozenset((82,)),
        )
        for bay, half, row in product(bays, (-1, 0, 1), range(ROWS))
        for level, tier, base in (("hold", 2, 2.0), ("deck", 82, 30.0))
    ]  # fmt: skip
    cells = (
        (bay + half, row, tier)
        for bay, row, tier in product(bays, range(ROWS), (*range(2, 20, 2), *range(82, 98, 2)))
        for half in ((-1, 1) if tier < 8 else (0,))
    )
    units = [
        Unit(
            position=f"{bay:03}{row:02}{tier:02}", bay=bay, row=row, tier=tier, is_empty=False,
            id=next(each for digit in range(10) if not has_wrong_check_digit(each := f"XXXU{serial:06}{digit}")),
            size_type="22G1" if bay % 2 else chance.choice(("42G1", "45G1")), is_vgm=True,
            mass=round(chance.uniform(4, 20) * BOXES / boxes, 3), load_port="SGSIN",
            discharge_port=chance.choice(("NLRTM", "DEHAM", "BEANR")),
        )
        for serial, (bay, row, tier) in enumerate(islice(cells, boxes))
    ]  # fmt: skip
    (folder / "stow.edi").write_text(baplie_text(Stow(units=tuple(units)), datetime(2026, 1, 1)), encoding="utf-8")
    (folder / "slots.csv").write_text(slots_csv(stacks, Axes(lbp=LBP)), encoding="utf-8")
    tpc, drafts = LBP * BREADTH * 0.01025, range(4, 14)
    ship = {
        "name": "Box",
        "model": True,
        "particulars": {"lbp": LBP, "breadth": BREADTH, "depth": 30},
        "lightship": {"mass": 60_000, "lcg": 200, "vcg": 14},
        "rules": [],
        "slots": {"file": "slots.csv"},
        "hydrostatics": {
            "rows": [
                {"draft": draft, "displacement": 100 * tpc * draft, "lcb": 200, "lcf": 200, "tpc": tpc}
                | {"km": draft / 2 + BREADTH**2 / 12 / draft, "mtc": tpc * LBP / 12}
                for draft in drafts
            ]
        },
    }
    path = folder / "condition.yaml"
    path.write_text(yaml.safe_dump({"ship": ship, "containers": {"file": "stow.edi"}}), encoding="utf-8")
    return path


def cold(condition: Path, *options: str) -> float:
    before = sum(os.times()[2:4])
    run = subprocess.run([sys.executable, "-m", "loadcalc", "calc", condition, *options], capture_output=True)
    assert run.returncode == 0, run.stderr or run.stdout[:2000]
    return sum(os.times()[2:4]) - before


def main() -> int:
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        path = stow_of(Path(folder), BOXES)
        for options in (("--format", "json"), ()):
            rounds = [(cold(path, *options), cold(SPAR, *options)) for _ in range(5)]
            stow, spar = map(min, zip(*rounds, strict=True))
            ratios.append(stow / spar)
            print(f"{' '.join(('calc', *options))}: {stow:.2f} s; Spar Scorpio {spar:.2f} s; ratio {stow / spar:.1f}")
        if "--cold" in sys.argv:
            return int(max(ratios) > MOST_RATIO)
        small = cost(lambda: calculate(load_condition(path)))
        stow_of(Path(folder), 10 * BOXES)
        large = cost(lambda: calculate(load_condition(path)))
    growth = large / small
    print(f"{10 * BOXES:,} boxes: {large[0]:.2f} s, {large[1]:.0f} MB; growth {growth[0]:.1f} and {growth[1]:.1f}")
    return int(max(ratios) > MOST_RATIO or max(growth) > MOST_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
