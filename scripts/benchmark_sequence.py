"""Times `sequence` and `plan` as whole commands, each beside a cold `calc` of the same ship in the same run."""

import sys
import tempfile
from pathlib import Path

import yaml
from benchmark_planning import whole_command

CONDITIONS = Path(__file__).resolve().parent.parent / "conditions"
SPAR, TANKER, BULKER = (CONDITIONS / name for name in ("spar-scorpio", "tanker-120000", "bulker-50000"))
ROUNDS = 3


def slow_plan() -> dict:
    """The example's pours and deballasting, at rates that make them last over 100 hours."""
    plan = yaml.safe_load((SPAR / "loading-plan.yaml").read_text(encoding="utf-8"))
    rates = {"cargo_rate": "520 t/h", "ballast_rate": "420 m3/h"}
    return plan | {"condition": str(SPAR / "ballast.yaml"), "start": "06:00"} | rates


def is_within(title: str, most: float, condition: Path, *arguments: object) -> bool:
    """By the best of several runs, so that a busy moment does not count."""
    pairs = [(whole_command(arguments), whole_command(["calc", condition])) for _ in range(ROUNDS)]
    command, calc = map(min, zip(*pairs, strict=True))
    print(f"{title}: {command:.2f} s, {command / calc:.1f} times calc of {condition.name} (allowed {most:g})")
    return command <= most * calc


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "plan.yaml")
        path.write_text(yaml.safe_dump(slow_plan()), encoding="utf-8")
        found = [is_within("sequence of 101 hours, Spar Scorpio", 3, SPAR / "ballast.yaml", "sequence", path)]
    for name in ("loading", "discharge"):
        plan = TANKER / f"{name}-plan.yaml"
        found.append(is_within(f"sequence, tanker's {name}", 3, TANKER / "loaded-departure.yaml", "sequence", plan))
    for start, end in (("ballast", "homogeneous"), ("heavy-ballast", "alternate")):
        first, last = BULKER / f"{start}.yaml", BULKER / f"{end}.yaml"
        rates = "--cargo-rate", "3000 t/h", "--ballast-rate", "1600 m3/h"
        found.append(is_within(f"plan, bulk carrier from {start}", 40, last, "plan", first, last, *rates))
    return 0 if all(found) else 1


if __name__ == "__main__":
    sys.exit(main())
