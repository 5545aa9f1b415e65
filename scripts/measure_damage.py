"""Work random flooded box ships by loadcalc and by the tests' second method, and print the greatest differences.

python scripts/measure_damage.py [SHIPS]
"""

import itertools
import sys
import tempfile
from pathlib import Path

import yaml

sys.path.insert(0, str(Path(__file__).parent.parent))

from tests.damage.test_against_added_weight import TOLERANCES, errors_of


def main() -> None:
    count, numbers = int(sys.argv[1]) if sys.argv[1:] else 40, itertools.count()
    with tempfile.TemporaryDirectory() as folder:

        def write(content, name=None):
            path = Path(folder, name or f"{next(numbers)}.yaml")
            path.write_text(content if isinstance(content, str) else yaml.dump(content), encoding="utf-8")
            return path

        found = {seed: errors for seed in range(count) if (errors := errors_of(write, seed, (0, 2, 4), steps=20))}
    print(f"{len(found)} of {count} ships float. The greatest differences, in m, degrees and m.rad:")
    for name in TOLERANCES:
        error, seed = max((errors[name], seed) for seed, errors in found.items())
        print(f"{name:8} {error:.5f}  (seed {seed})")


if __name__ == "__main__":
    main()
