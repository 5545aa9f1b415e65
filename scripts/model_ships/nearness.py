"""How near a model comes to what is published for a condition."""

from dataclasses import dataclass
from math import cos, radians, sin
from pathlib import Path

from loadcalc import calculate, load_condition
from loadcalc.model.results.result import Result

from .publications import Printed, printed_results

_JUDGED_HEEL = 40


@dataclass(frozen=True)
class Nearness:
    """Ours less the published, in metres or percent; of drafts and levers, the worst.

    `gz` and `gz_beyond` are at the published corrected KG, so they show the hull alone.
    """

    draft_percent: float
    km_percent: float
    gz: float
    gz_beyond: float | None  # None where the published table ends early
    kg_corrected: float
    gz_as_calculated: float


def condition_file(root: Path, ship: str, condition: str) -> Path:
    """A published condition is an example if it passes, and a test's if it does not."""
    example = Path("conditions", ship, f"{condition}.yaml")
    return root / example if (root / example).is_file() else root / "tests" / "validation" / example


def measure(result: Result, printed: Printed) -> Nearness:
    floating, stability = result.floating, result.stability
    drafts = (floating.draft_aft_m / printed.draft_aft - 1, floating.draft_fwd_m / printed.draft_fwd - 1)
    kg_miss = stability.kg_corrected_m - printed.kg_corrected
    ours = {lever.heel_deg: lever.gz_m for lever in stability.gz}
    # Our curve runs toward the list, and the published one toward positive y.
    to_low_side = printed.tcg - abs(printed.tcg)
    misses = {
        heel: ours[heel] - (gz + to_low_side * cos(radians(heel))) for heel, gz in printed.levers.items() if heel > 0
    }
    of_hull = {heel: miss + kg_miss * sin(radians(heel)) for heel, miss in misses.items()}
    return Nearness(
        draft_percent=100 * max(drafts, key=abs),
        km_percent=100 * (result.hydrostatics.km_m / printed.km - 1),
        gz=max((miss for heel, miss in of_hull.items() if heel <= _JUDGED_HEEL), key=abs),
        gz_beyond=max((miss for heel, miss in of_hull.items() if heel > _JUDGED_HEEL), key=abs, default=None),
        kg_corrected=kg_miss,
        gz_as_calculated=max((miss for heel, miss in misses.items() if heel <= _JUDGED_HEEL), key=abs),
    )


def table_row(condition: str, near: Nearness) -> str:
    """In Markdown, as docs/methods/validation.md has it."""
    beyond = "" if near.gz_beyond is None else f"{100 * near.gz_beyond:+.0f}"
    return (
        f"| `{condition}` | {near.draft_percent:+.2f} | {near.km_percent:+.2f} | {100 * near.gz:+.1f} | {beyond} "
        f"| {100 * near.kg_corrected:+.1f} | {100 * near.gz_as_calculated:+.1f} |"
    )


def nearness_table(root: Path, ship: str) -> str:
    rows = [
        "| Condition | Draft, % | KM, % | GZ to 40°, cm | GZ beyond, cm | KG, cm | GZ to 40° in `calc`, cm |",
        "| --- | ---: | ---: | ---: | ---: | ---: | ---: |",
    ]
    for printed in printed_results(ship):
        result = calculate(load_condition(condition_file(root, ship, printed.condition)))
        rows.append(table_row(printed.condition, measure(result, printed)))
    return "\n".join(rows)
