"""How long the editor takes from Enter to a screen with the new results, on the model tanker.

Each entry changes another tank to a filling that it has not had. The time is that of the processor, for the edit, the
calculation and every line of the screen. It is set beside the calculation alone, timed within the same entries.
"""

import asyncio
import sys
import time
from pathlib import Path
from statistics import median

from textual import events
from textual.geometry import Region

from loadcalc.editor import session
from loadcalc.editor.app import Editor
from loadcalc.editor.rows import find_row
from loadcalc.files.condition.operations import Set

FOLDER = Path(__file__).resolve().parent.parent / "conditions" / "tanker-120000"
RUNS = (
    ("loaded-departure", (80, 24), "CO", False),
    ("loaded-departure", (160, 50), "CO", False),
    ("loaded-departure", (160, 50), "CO", True),
    ("ballast-departure", (160, 50), "WB", False),
    ("gauged", (160, 50), "CO", False),
)
ENTRIES = 20
MOST_MILLISECONDS = 100

calculations: list[float] = []


def timed(*arguments, calculate=session.first_look):
    start = time.process_time()
    result = calculate(*arguments)
    calculations.append(1000 * (time.process_time() - start))
    return result


async def entry_times(name: str, size: tuple[int, int], prefix: str, has_arrival: bool) -> list[float]:
    app, times = Editor(session.Session(FOLDER / f"{name}.yaml")), []
    if has_arrival:
        app.session.apply("arrival", [Set(("arrival",), "10%")])
    tanks = [tank for tank in app.session.condition.ship.tanks if tank.startswith(prefix)]
    async with app.run_test(size=size) as pilot:
        main = app.main
        calculations.clear()
        for number in range(ENTRIES):
            main.go_to(find_row(main.grid.rows, tanks[number % len(tanks)]))
            main.entry.value = f"{95 - 1.5 * number}%"
            await pilot.pause()
            drawn, start = asyncio.Event(), time.process_time()
            await main.entry.on_key(events.Key("enter", None))
            main.call_after_refresh(drawn.set)
            await drawn.wait()
            for widget in (main.heading, main.summary, main.grid, main.report):
                widget.render_lines(Region(0, 0, *widget.size))  # in case a run with no terminal left it undrawn
            times.append(1000 * (time.process_time() - start))
            assert app.session.result and not main.grid.refused
    return times


def main() -> int:
    session.first_look, slowest = timed, 0.0
    for name, size, prefix, has_arrival in RUNS:
        times = asyncio.run(entry_times(name, size, prefix, has_arrival))
        usual, alone = median(times), median(calculations)
        slow = sum(each > MOST_MILLISECONDS for each in times)
        print(
            f"{name}{' with arrival' * has_arrival}, {size[0]} x {size[1]}: median {usual:.0f} ms, "
            f"{usual / alone:.1f} times the calculation; slowest {max(times):.0f} ms; "
            f"{slow} of {ENTRIES} over {MOST_MILLISECONDS}"
        )
        slowest = max(slowest, usual)
    return 0 if slowest <= MOST_MILLISECONDS else 1


if __name__ == "__main__":
    sys.exit(main())
