"""Time the table reader beside a bare CSV parse and pandas, and time its refusals.

python scripts/benchmark_tables.py
"""

import csv
import random
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import pandas as pd

from loadcalc import InputError
from loadcalc.files.tables.layouts.booklet import HYDROSTATICS
from loadcalc.files.tables.read import read_table

TABLE = Path(__file__).parent.parent / "ships" / "spar-scorpio" / "hydrostatics.csv"
REFUSED = {
    "a binary file of 10 MB": lambda: random.Random(0).randbytes(10_000_000),
    "a file of 25 MB": lambda: b"1,2\n" * 6_250_000,
    "a million lines": lambda: b"1,2\n" * 1_000_000,
    "five million cells": lambda: (b"1," * 1000 + b"\n") * 5000,
}


def milliseconds(job, rounds):
    """The least processor time, which a busy machine disturbs least."""
    times = []
    for _ in range(rounds):
        start = time.process_time()
        with suppress(InputError):
            job()
        times.append(time.process_time() - start)
    return 1000 * min(times)


def bare_parse():
    with TABLE.open(encoding="utf-8", newline="") as stream:
        return [list(map(float, row)) for row in list(csv.reader(stream))[1:]]


def main():
    ours = milliseconds(lambda: read_table(TABLE, HYDROSTATICS), 200)
    print(f"108 rows of hydrostatics: {ours:.2f} ms")
    for name, job in (("csv and float, with no checks", bare_parse), ("pandas.read_csv", lambda: pd.read_csv(TABLE))):
        print(f"  {ours / milliseconds(job, 200):.1f} times {name}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.csv"
        for name, content in REFUSED.items():
            path.write_bytes(content())
            print(f"Refusing {name}: {milliseconds(lambda: read_table(path, HYDROSTATICS), 3):.0f} ms")


if __name__ == "__main__":
    main()
