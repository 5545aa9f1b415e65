"""Counts false passes, and sound conditions held back, on tables made coarse from hulls.

The hull's own answers are kept in `--cache`, so a second run only judges the tables. Delete that folder when a hull or
a rule changes.
"""

import argparse
import tempfile
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

import msgspec
from calibration.hulls import MODEL_SHIPS, TUNING, UNSEEN, plain_ship
from calibration.tables import KINDS, TRIMS, Row, hull_rows, table_ship
from calibration.trials import BANDS, Trial, hull_trials, tally

from loadcalc import Hull
from loadcalc.model.ship.ship import Ship

Kept = TypeVar("Kept")


def cached(path: Path, kind: type[Kept], make: Callable[[], Kept]) -> Kept:
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(msgspec.json.encode(make()))
    return msgspec.json.decode(path.read_bytes(), type=kind)


def answers(name: str, ship: Ship, seed: int, count: int, cache: Path) -> tuple[dict[float, list[Row]], list[Trial]]:
    rows = {trim: cached(cache / f"{name}-{trim}.json", list[Row], partial(hull_rows, ship, trim)) for trim in TRIMS}
    return rows, cached(cache / f"{name}-{seed}-{count}.json", list[Trial], partial(hull_trials, ship, seed, count))


def line(title: str, counts: Counter[str]) -> str:
    def held_back(*bands: float) -> str:
        held, sound = (sum(counts[f"{name} {band}"] for band in bands) for name in ("held back", "sound"))
        return f"{100 * held / max(1, sound):.0f} %"

    sound = sum(counts[f"sound {band}"] for band in BANDS)
    figures = (f"{count:,}" for count in (counts["unsound"], counts["caught"], counts["false pass"], sound))
    return f"| {' | '.join((title, *figures, *map(held_back, BANDS), held_back(*BANDS)))} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hulls", nargs="*", help=f"of {', '.join([*TUNING, *UNSEEN])}; by default all")
    parser.add_argument("--seed", type=int, default=9, help="the estimate was developed on seeds 1 to 8")
    parser.add_argument("--count", type=int, default=160, help="conditions near the limit, for each hull")
    parser.add_argument("--dtmb5415", type=Path, help="the mesh of that public hull, to try it too")
    parser.add_argument("--cache", type=Path, default=Path(tempfile.gettempdir(), "loadcalc-calibration"))
    options = parser.parse_args()
    makers = {name: (TUNING | UNSEEN)[name] for name in options.hulls or TUNING | UNSEEN}
    if options.dtmb5415:
        makers["dtmb5415"] = lambda: plain_ship("DTMB 5415", Hull.from_file(options.dtmb5415, lbp=142), 19.06, 11, 7)
    by_kind, by_hull = {kind.title: Counter[str]() for kind in KINDS}, {name: Counter[str]() for name in makers}
    for name, make in makers.items():
        ship = make()
        rows, trials = answers(name, ship, options.seed, options.count, options.cache)
        for kind in KINDS:
            counts = tally(table_ship(ship, rows, kind), trials)
            by_kind[kind.title] += counts
            by_hull[name] += counts
    total = sum(by_hull.values(), Counter[str]())
    bands = " | ".join(f"Held back, to {100 * band:g} %" for band in BANDS)
    print(f"| | Hull fails | Held back | False PASS | Hull passes | {bands} | Held back, of all |")
    print("|-" + "|-:" * (5 + len(BANDS)) + "|")
    groups = {"The model ships": MODEL_SHIPS, "Hulls that set no factor": UNSEEN}
    sums = {title: sum((by_hull.get(name, Counter()) for name in names), Counter()) for title, names in groups.items()}
    for title, counts in (*by_kind.items(), *by_hull.items(), *sums.items(), ("All", total)):
        print(line(title, counts))
    print(f"\n{total['beyond the tables']:,} more were beyond the tables.")
    return 1 if total["false pass"] else 0


if __name__ == "__main__":
    raise SystemExit(main())
