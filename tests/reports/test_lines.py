import io
import random

from rich.console import Console
from rich.text import Text

from loadcalc.reports.writers.lines import Line, wrap


def test_text_wraps_as_rich_wraps_it():
    chance, console = random.Random(1), Console()
    for _ in range(1000):
        text = "".join(chance.choices("abcdefg-,   船é\u00a0", k=chance.randint(0, 60)))
        width = chance.randint(2, 30)
        assert wrap(text, width) == [line.plain.rstrip() for line in Text(text).wrap(console, width, overflow="fold")]


def test_styles_are_written_as_rich_writes_them():
    pieces = [("FAIL", "bold reverse red"), ("  ", ""), ("", "dim"), ("No. 1 ", "bright_blue"), ("  ", "bold")]
    console = Console(file=io.StringIO(), force_terminal=True, color_system="standard", no_color=False)
    text = Text.assemble(*pieces)
    text.rstrip()
    console.print(text, end="")
    assert Line(*pieces).coloured() == console.file.getvalue()
