"""Start-up, batch speed and memory, each against a baseline measured in the same run.

Run it with the Python that loadcalc is installed in. Memory is measured where the system reports it.
"""

import compileall
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from loadcalc import load_ship

ROOT = Path(__file__).resolve().parent.parent
LOADCALC = [sys.executable, "-m", "loadcalc"]
ONLY_LOAD = """
import pathlib, sys, yaml
for path in pathlib.Path(sys.argv[1]).glob("*.yaml"):
    yaml.load(path.read_bytes(), yaml.CSafeLoader)
"""


def write_conditions(folder: Path, count: int) -> None:
    """Conditions of forty items each: five holds, thirty tanks and five weights."""
    folder.mkdir()
    chance, ship = random.Random(1), load_ship(ROOT / "ships" / "spar-scorpio")
    tanks = [name for name in ship.tanks if name != "CH3WB"]
    for number in range(count):
        lines = [f"ship: {(ROOT / 'ships' / 'spar-scorpio').as_posix()}", f"name: Condition {number}", "holds:"]
        lines += [f"  {name}: {{mass: {chance.randint(5000, 7000)}, stowage_factor: 1.25}}" for name in ship.holds]
        lines += ["tanks:", *(f"  {name}: {chance.randint(5, 100)}%" for name in chance.sample(tanks, 30)), "weights:"]
        lines += [
            f"  - {{name: Lot {each}, mass: {chance.randint(5, 99)}, lcg: {chance.randint(10, 170)}, tcg: 0, vcg: 18}}"
            for each in range(5)
        ]
        (folder / f"{number}.yaml").write_text("\n".join(lines) + "\n", encoding="utf-8")


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def compare(title: str, ours: list[str], baseline: list[str], most: float, repeats: int) -> bool:
    """The best of several alternating runs, so that a busy moment counts against neither."""
    pairs = [(seconds(ours), seconds(baseline)) for _ in range(repeats)]
    our_time, baseline_time = (min(times) for times in zip(*pairs, strict=True))
    ratio = our_time / baseline_time
    print(f"{title}: {our_time:.3f} s against {baseline_time:.3f} s, ratio {ratio:.2f} (at most {most})")
    return ratio <= most


def peak_megabytes(command: list[str]) -> float:
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command} failed")
    return usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def main() -> int:
    compileall.compile_dir(ROOT / "loadcalc", quiet=1)  # as an installed package is
    with tempfile.TemporaryDirectory() as scratch:
        thousand, many = Path(scratch, "thousand"), Path(scratch, "many")
        write_conditions(thousand, 1000)
        calc = [*LOADCALC, "calc", str(thousand / "0.yaml")]
        bare_imports = [sys.executable, "-c", "import numpy, yaml, typer"]
        check = [*LOADCALC, "check", "-j", "1"]
        met = [
            compare("Cold calc, JSON", [*calc, "--format", "json"], bare_imports, 1.2, 15),
            compare("Cold calc, table", calc, bare_imports, 1.2, 15),
            compare(
                "1,000 conditions", [*check, str(thousand)], [sys.executable, "-c", ONLY_LOAD, str(thousand)], 2.5, 5
            ),
        ]
        if hasattr(os, "wait4"):
            write_conditions(many, 10_000)
            peak = peak_megabytes([*check, str(many), "--format", "json"])
            print(f"10,000 conditions: {peak:.0f} MB at the peak (under 200)")
            met.append(peak < 200)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
