"""In a list, a long name is printed on several lines beside its one line of figures."""

from itertools import pairwise
from statistics import median

from loadcalc.importing.printed.columns import overlap
from loadcalc.importing.printed.lines import Phrase, TextLine, Word, phrase_of

_LINE_SPACING = 1.35  # the most within a cell, in sizes of the type


def with_names_whole(lines: list[TextLine], are_rows: list[bool]) -> list[TextLine]:
    """Lines of one cell are closer together than the rows are, which tells them from a group's title."""
    rows = [line for line, is_row in zip(lines, are_rows, strict=True) if is_row]
    if len(rows) < 2 or all(row.phrases[0].is_figure and row.phrases[1].is_figure for row in rows):
        return lines
    pitch = median(below.y - row.y for row, below in pairwise(rows))
    gaps = sorted((round(below.y - line.y, 1), at) for at, (line, below) in enumerate(pairwise(lines)))
    close = [at for gap, at in gaps if gap < min(_LINE_SPACING * lines[at].size, 0.9 * pitch)]
    owners = {at: at for at, is_row in enumerate(are_rows) if is_row}
    joins = [join for at in close for join in ((at, at + 1), (at + 1, at))]
    while join := next((e for e in joins if e[0] in owners and e[1] not in owners and _fits(lines, owners, *e)), None):
        owners[join[1]] = owners[join[0]]
    parts: dict[int, list[TextLine]] = {}
    for at, line in enumerate(lines):
        parts.setdefault(owners.get(at, at), []).append(line)
    return [_folded(lines[at], own) if len(own) > 1 else lines[at] for at, own in sorted(parts.items())]


def _fits(lines: list[TextLine], owners: dict[int, int], near: int, far: int) -> bool:
    """Whether the far line is clear of the figures of the near one's row, and of its id."""
    row, line = lines[owners[near]].phrases, lines[far].phrases
    figures = next((at for at, each in enumerate(row) if at and each.is_figure), 0)
    is_under_an_id = figures > 1 and overlap(line[0], row[0]) > 0
    is_of_figures = row[0].is_figure and line[0].left < row[0].right
    return figures > 0 and line[-1].right < row[figures].left and not is_under_an_id and not is_of_figures


def _folded(row: TextLine, lines: list[TextLine]) -> TextLine:
    cells: list[list[Phrase]] = []
    for phrase in (each for line in lines for each in line.phrases):
        cell = next((cell for cell in cells if any(overlap(phrase, other) > 0 for other in cell)), None)
        if cell:
            cell.append(phrase)
        else:
            cells.append([phrase])
    phrases = []
    for cell in cells:
        left, right = min(each.left for each in cell), max(each.right for each in cell)
        whole = Word(" ".join(each.text for each in cell), left, right, row.y, row.size)
        phrases.append(phrase_of([whole]) if len(cell) > 1 else cell[0])
    phrases.sort(key=lambda each: each.left)
    return TextLine(row.number, row.y, row.size, [word for each in phrases for word in each.words], phrases)
