"""A cold `calc` of a cargo list of 5,000 rows, beside one of Spar Scorpio. Times are processor times.

The list is on Spar Scorpio herself. With `--hull`, it is also timed on the model bulk carrier, which has a hull and
strength limits, beside her own `calc`.
"""

import random
import sys
import tempfile
from pathlib import Path

from benchmark_containers import SPAR, cold

from loadcalc import load_ship
from loadcalc.model.ship.hold_bounds import ends_of, floor_and_top

ROOT = Path(__file__).resolve().parent.parent
ROWS, MOST_RATIO = 5_000, 3.0


def with_cargo_list(folder: Path, name: str, tonnes: float) -> Path:
    ship, chance = load_ship(ROOT / "ships" / name), random.Random(1)
    holds, lines = list(ship.holds.values()), ["Name,Hold,Port,Mass (t),LCG,TCG,VCG,Aft,Fore"]
    for number in range(ROWS):
        hold = holds[number % len(holds)]
        (aft, fore), (floor, _) = ends_of(hold), floor_and_top(hold)
        x = chance.uniform(aft + 2, fore - 2)
        lcg, start, end = (f"{ship.axes.booklet_x(x + offset):.2f}" for offset in (0, -1.5, 1.5))
        port, mass = chance.choice(("Bilbao", "Ghent", "Bremen")), tonnes / ROWS * chance.uniform(0.5, 1.5)
        tcg, vcg = chance.uniform(-5, 5), floor + chance.uniform(1, 9)
        lines.append(f"Unit {number},{hold.id},{port},{mass:.2f},{lcg},{tcg:.1f},{vcg:.1f},{start},{end}")
    (folder / "cargo.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    path = folder / "condition.yaml"
    path.write_text(f"ship: {name}\nweights: {{file: cargo.csv}}\n", encoding="utf-8")
    return path


def main() -> int:
    jobs = [("spar-scorpio", SPAR)]
    jobs += [("bulker-50000", ROOT / "conditions/bulker-50000/homogeneous.yaml")] if "--hull" in sys.argv else []
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        for name, usual in jobs:
            path = with_cargo_list(Path(folder), name, 25_000)
            for options in (("--format", "json"), ()):
                rounds = [(cold(path, *options), cold(usual, *options)) for _ in range(3)]
                listed, plain = map(min, zip(*rounds, strict=True))
                ratios.append(listed / plain)
                print(
                    f"{name}, {' '.join(('calc', *options))}: {listed:.2f} s for {plain:.2f} s; ratio {ratios[-1]:.1f}"
                )
    return int(max(ratios) > MOST_RATIO)


if __name__ == "__main__":
    sys.exit(main())
