"""Time all the damage cases of the model tanker against a cold `calc` of Spar Scorpio. The two take turns.

python scripts/benchmark_damage.py [ROUNDS]
"""

import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

CONDITIONS = Path(__file__).parents[1] / "conditions"
CALC = ("calc", CONDITIONS / "spar-scorpio" / "loaded.yaml")
DAMAGE = ("damage", CONDITIONS / "tanker-120000" / "loaded-departure.yaml")
TARGET = 12


def run(*arguments):
    return subprocess.run([sys.executable, "-m", "loadcalc", *map(str, arguments)], capture_output=True, check=True)


def seconds(arguments):
    """By the clock, and of CPU. Windows does not report the second."""
    start, before = time.perf_counter(), os.times()
    run(*arguments)
    return time.perf_counter() - start, sum(os.times()[2:4]) - sum(before[2:4])


def main():
    cases = json.loads(run(*DAMAGE, "--format", "json").stdout)["cases"]
    print(f"{len(cases)} cases, {sum(1 + len(case['stages']) for case in cases)} states")
    rounds = [(seconds(CALC), seconds(DAMAGE)) for _ in range(int(sys.argv[1]) if sys.argv[1:] else 5)]
    for column, name in enumerate(("Clock", "CPU")):
        calc, damage = (statistics.median(each[which][column] for each in rounds) for which in (0, 1))
        if calc:
            print(f"{name}: calc {calc:.2f} s, damage {damage:.2f} s, {damage / calc:.1f} times (target {TARGET})")


if __name__ == "__main__":
    main()
