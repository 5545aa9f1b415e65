"""A bay plan in characters."""

from collections.abc import Iterator, Sequence

from loadcalc.reports.document import BayCell, BayLevel, BayPlan
from loadcalc.reports.writers.escaping import printable
from loadcalc.reports.writers.lines import Line, styled

_PORT_STYLES = (
    "cyan",
    "yellow",
    "green",
    "magenta",
    "bright_blue",
    "",
    "bright_cyan",
    "bright_green",
    "bright_magenta",
)
_FAULT = "bold reverse red"
_MARGIN = 6
_NARROW, _WIDE = 4, 7  # characters of a cell: L28* and L28.4*#


def bay_lines(plan: BayPlan, width: int, *, unicode: bool) -> Iterator[Line]:
    """A bay that is too wide even for narrow cells is drawn in parts, from port to starboard."""
    room = max(_NARROW, width - _MARGIN)
    size = max(_NARROW, min(_WIDE + 1, room // len(plan.rows)))
    parts = -(-len(plan.rows) // (room // size))
    count = -(-len(plan.rows) // parts)
    size = min(_WIDE + 1, room // count)
    for start in range(0, len(plan.rows), count):
        rows = plan.rows[start : start + count]
        if start:
            yield styled()
        yield _line("row", [(_figure(f"{row:02}", size), "bold") for row in rows], size)
        for number, level in enumerate(plan.levels):
            if number:
                yield styled(("═" if unicode else "=") * (_MARGIN + size * len(rows) - 1), "dim")
            yield from _level_lines(level, rows, size, unicode)


def bay_key(plan: BayPlan) -> str:
    return ", ".join([*(f"{port.letter} {printable(port.code)}" for port in plan.ports), *plan.marks_in_words])


def _level_lines(level: BayLevel, rows: Sequence[int], size: int, unicode: bool) -> Iterator[Line]:
    for tier in level.tiers:
        yield _line(f"{tier:02}", [_cell(level.cells.get((row, tier)), size, unicode) for row in rows], size)
    loads = [level.loads.get(row) for row in rows]
    masses = [
        (_figure(_tonnes(each.mass, size), size) + "!" * each.is_over, _FAULT if each.is_over else "bold")
        if each
        else ("", "")
        for each in loads
    ]
    yield _line(level.name, masses, size)
    if any(each and each.limit for each in loads):
        limits = [_figure(_tonnes(each.limit, size), size) if each and each.limit else "" for each in loads]
        yield _line("limit", [(text, "dim") for text in limits], size)


def _cell(cell: BayCell | None, size: int, unicode: bool) -> tuple[str, str]:
    if cell is None:
        return "", ""
    if cell.kind != "box":
        return _figure("x" if cell.kind == "taken" else "·" if unicode else ".", size), "dim"
    mass = _tonnes(cell.mass, size)
    text = (_figure(cell.port.letter + mass.rjust(4 if size >= _WIDE else 2), size) + cell.marks)[:size]
    colour = "" if cell.port.number is None else _PORT_STYLES[cell.port.number % len(_PORT_STYLES)]
    return text, _FAULT if "!" in cell.marks else colour


def _tonnes(mass: float, size: int) -> str:
    return f"{mass:.1f}" if size >= _WIDE else f"{mass:.0f}"


def _figure(text: str, size: int) -> str:
    """Ends where the cell's mass ends, which leaves the rest of the cell for marks."""
    return text.rjust(5 if size >= _WIDE else 3)


def _line(label: str, cells: Sequence[tuple[str, str]], size: int) -> Line:
    pieces = [(f"{label:>{_MARGIN - 1}} ", "")]
    for text, style in cells:
        pieces += [(text, style), (" " * (size - len(text)), "")]
    return Line(*pieces)
