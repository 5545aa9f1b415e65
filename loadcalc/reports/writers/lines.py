"""Lines of styled text. rich has a class for them, but it takes longer to import than a report takes to write."""

import re

from rich.cells import cell_len, chop_cells


class Line:
    """Pieces of text, each with a style in rich's words, such as "bold red".

    >>> Line(("PASS", "bold"), ("  all is well  ", "")).coloured()
    '\\x1b[1mPASS\\x1b[0m  all is well'
    """

    __slots__ = ("pieces",)

    def __init__(self, *pieces: tuple[str, str]) -> None:
        self.pieces = pieces

    @property
    def plain(self) -> str:
        return "".join([text for text, _ in self.pieces])

    def coloured(self) -> str:
        """With a terminal's codes for its styles, and no spaces at its end."""
        from rich.color import ColorSystem
        from rich.style import Style

        shown, left = "", len(self.plain.rstrip())
        for text, style in self.pieces:
            shown += Style.parse(style).render(text[:left], color_system=ColorSystem.STANDARD)
            left = max(0, left - len(text))
        return shown


def styled(text: str = "", style: str = "") -> Line:
    """A line in one style."""
    return Line((text, style))


def wrap(text: str, width: int) -> list[str]:
    """Printable text in lines of at most `width` cells of a terminal. A longer word is cut.

    >>> wrap("No. 2 double bottom", 5)
    ['No. 2', 'doubl', 'e', 'botto', 'm']
    """
    lines, used = [""], 0
    for word in re.findall(r"\s*\S+\s*", text):
        length = cell_len(word.rstrip())
        if used + length <= width:
            lines[-1] += word
            used += cell_len(word)
        else:
            lines = lines if lines[-1] else lines[:-1]
            lines += chop_cells(word, width) if length > width else [word]
            used = cell_len(lines[-1])
    return [line.rstrip() for line in lines]
