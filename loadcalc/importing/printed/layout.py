"""The lines of printed pages as rows of cells, as a spreadsheet would hold them. A title is a row of one cell."""

import re
from itertools import pairwise
from statistics import median

from loadcalc.files.tables.grids import GridRow
from loadcalc.files.tables.tank_book import is_full_or_empty
from loadcalc.importing.glossary import in_english
from loadcalc.importing.printed.columns import Strip, cells_of, columns_of, met_by, nearest, overlap
from loadcalc.importing.printed.headings import heading_lines, headings_over, is_labelled, is_unit
from loadcalc.importing.printed.lines import TextLine, Word, lines_of
from loadcalc.importing.printed.wrapped import with_names_whole

_NUMBER = re.compile(r"[-+−]?[0-9][0-9., ]*")
_PAGE_NUMBER = re.compile(r"\W{0,2}[0-9]{1,4}(?: ?[-/(] ?[0-9]{1,4})?\W{0,2}")
_DATE_OR_TIME = re.compile(r"\b[0-9]{1,4}([-./])[0-9]{1,2}\1[0-9]{2,4}\b|\b[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?\b")
_QUANTITIES = r"(?i)volume|capacit|m[3³]|frame|spacing"
_MOST_PARTICULARS = 7
_LABEL = re.compile(r"(?i)(?:trim|heel|density|sounding|ullage|dra(?:f|ugh)t|displ\w*)\b")
_NO_HEADING = re.compile(r"(?i)(?:sub\W?)?total|sum\b|[AF]\.?P\.?$|[A-CE-SU-Z]$|fr\W*[0-9]|max|min")


class Layout:
    """Reads the pages of one document in order, since a table may go on from one to the next with no headings."""

    def __init__(self) -> None:
        self._strips: list[Strip] = []
        self.figures = 0  # rows of them on the last page

    def rows_of(self, directions: list[list[Word]]) -> list[GridRow]:
        """`directions` has the page's words for each way in which they run, each turned upright."""
        rows: list[GridRow] = []
        self.figures = 0
        # An upright title comes before the sideways table that it is for.
        for words in sorted(directions, key=len):
            lines = _without_margins(lines_of(words, rows[-1].line + 1 if rows else 1))
            lines = with_names_whole(lines, _are_rows(lines))
            kinds = _are_rows(lines)
            done = 0
            for start, end in _runs(lines, kinds):
                body = list(zip(lines[start:end], kinds[start:end], strict=True))
                rows += self._table(lines[done:start], body)
                done = end
            rows += self._titles(lines[done:])
        return rows

    def _table(self, above: list[TextLine], body: list[tuple[TextLine, bool]]) -> list[GridRow]:
        figured = [line for line, is_row in body if is_row]
        strips = columns_of(figured, [])
        heads = heading_lines(above, figured[0], strips)
        if _are_particulars(figured, heads, strips) and (heads or len(strips) != len(self._strips)):
            return self._titles([*above, *(line for line, _ in body)])
        headings = []
        if heads:
            strips = columns_of(figured, heads)
            headings = headings_over([each for each in heads if not _numbers_the_columns(each)] or heads, strips)
        elif self._goes_on(figured, strips):
            strips = self._strips
        elif len(figured) == 1 and not all(each.is_figure for each in figured[0].phrases):
            return self._titles([*above, *(line for line, _ in body)])
        before = [line for line in above if not heads or line.number < heads[0].number]
        rows = self._titles(before)
        if headings and headings[0].count(headings[0][0]) > 1:
            rows = _over_each_part(rows, before, strips, headings[0])
        self._strips = strips
        self.figures += len(figured)
        rows += [GridRow(heads[0].number + at, cells) for at, cells in enumerate(headings)]
        rows += self._titles([line for line in above if heads and line.number > heads[-1].number])
        return rows + self._body(body, figured)

    def _goes_on(self, figured: list[TextLine], strips: list[Strip]) -> bool:
        """Whether rows with blank columns stand in the columns of the table before."""
        if len(strips) > len(self._strips):
            return False
        places = [met_by(phrase, self._strips) for row in figured for phrase in row.phrases]
        met = {each.start for each in places}
        return all(len(each) == 1 for each in places) and 0 in met and (len(met) > 2 or len(met) == len(self._strips))

    def _body(self, body: list[tuple[TextLine, bool]], figured: list[TextLine]) -> list[GridRow]:
        strips = self._strips
        worded = {nearest(each, strips) for line in figured for each in line.phrases if not each.is_figure}
        rows = []
        for line, is_row in body:
            in_names = all(len(met := met_by(each, strips)) == 1 and met.start in worded for each in line.phrases)
            if is_row or line.phrases[0].is_figure or (in_names and len(line.phrases) > 1):
                rows.append(GridRow(line.number, cells_of(line, strips)))
            else:
                rows += self._titles([line], among_rows=True)
        _fill_in_whole_parts(rows)
        return rows

    def _titles(self, lines: list[TextLine], among_rows: bool = False) -> list[GridRow]:
        rows = []
        for line in lines:
            cells = [line.text.replace("  ", ": ") if is_labelled(line) and ":" not in line.text else line.text]
            is_one_word = " " not in line.text and not line.phrases[0].is_figure
            if 2 * sum(each.is_figure for each in line.phrases) > len(line.phrases) > 2:
                cells = [each.text for each in line.phrases]  # perhaps a row, which must be read or queried
            elif is_one_word and among_rows:
                cells += [""] * (len(self._strips) - 1)  # a group's title, or a tank with no figures
            elif is_one_word:
                cells = [f"{line.text} "]  # a list takes a lone word for an id, unless it has a space
            rows.append(GridRow(line.number, cells))
        return rows


def _are_particulars(figured: list[TextLine], heads: list[TextLine], strips: list[Strip]) -> bool:
    """A few lines such as "Aft end at frame   120" belong to the title of the table below."""
    are_labelled = all(not row.phrases[0].is_figure and len(row.phrases) == 2 for row in figured)
    is_a_list = len(strips) > 2 or re.search(_QUANTITIES, in_english(" ".join(line.text for line in heads)))
    return are_labelled and len(figured) <= _MOST_PARTICULARS and not (heads and is_a_list)


def _fill_in_whole_parts(rows: list[GridRow]) -> None:
    """Under a draft of 2.00, some yards print only .01, .02 and so on."""
    whole = last = ""
    for row in rows:
        found = re.fullmatch(r"([0-9]*)[.,][0-9]+", row.cells[0]) if len(row.cells) > 1 else None
        if found and found[1]:
            whole, last = found[1], row.cells[0]
        elif found and whole and len(whole + row.cells[0]) == len(last) and whole + row.cells[0] > last:
            last = row.cells[0] = whole + row.cells[0]
        else:
            whole = ""


def _over_each_part(
    rows: list[GridRow], lines: list[TextLine], strips: list[Strip], headings: list[str]
) -> list[GridRow]:
    """Tables that stand side by side each have their own title."""
    starts = [at for at, text in enumerate(headings) if text == headings[0]]
    for number, line in list(enumerate(lines))[-3:]:
        parts = [max((at for at in starts if at <= nearest(each, strips)), default=0) for each in line.phrases]
        if len(set(parts)) > 1:
            texts = [[e.text for e, part in zip(line.phrases, parts, strict=True) if part == at] for at in starts]
            placed = dict(zip(starts, map("  ".join, texts), strict=True))
            rows[number] = GridRow(line.number, [placed.get(at, "") for at in range(len(strips))])
    return rows


def _without_margins(lines: list[TextLine]) -> list[TextLine]:
    """Without the page's number, date and code at its head and foot, which would look like damaged rows."""
    full = [at for at, line in enumerate(lines) if sum(each.is_figure for each in line.phrases) > 1]
    full = [at for at in full if not _DATE_OR_TIME.search(lines[at].text)]
    steps = [below.y - line.y for line, below in pairwise(lines)]
    pitch = median(steps) if steps else 0.0
    kept = []
    for at, line in enumerate(lines):
        if (2 < at < len(lines) - 3) or (full and full[0] <= at <= full[-1]):
            kept.append(line)
            continue
        row = lines[min(full, key=lambda other: abs(other - at))] if full else None
        in_the_table = row and abs(row.y - line.y) < 1.3 * pitch and _is_within(line, row)
        beside = [other for other in (at - 1, at + 1) if 0 <= other < len(lines)]
        rest = [each for each in line.phrases if _DATE_OR_TIME.sub("", each.text).strip()]
        if not in_the_table and rest and not any(_end_alike(line, lines[e], pitch) for e in beside):
            # A figure beside its label, as in "Trim  1", is no page number.
            is_apart = len(rest) == 1 or rest[-1].left - rest[-2].right > 12 * line.size
            is_edge = at in (0, len(lines) - 1) and not re.search(r"(?i)(?:trim|tank|hold|no)\W*[0-9]+$", line.text)
            rest = rest[:-1] if is_edge and is_apart and _PAGE_NUMBER.fullmatch(rest[-1].text) else rest
            rest = rest[1:] if is_edge and rest and _PAGE_NUMBER.fullmatch(rest[0].text) else rest
        text = "".join(each.text for each in rest)
        is_code = re.fullmatch(r"[A-Z]?[0-9][-0-9/_]{4,}[A-Z]?", text) and not in_the_table
        if rest and not is_code:
            kept.append(TextLine(line.number, line.y, line.size, [w for each in rest for w in each.words], rest))
    return kept


def _end_alike(line: TextLine, other: TextLine, pitch: float) -> bool:
    """Whether both are rows of a list that has one column of figures."""
    ends = line.phrases[-1], other.phrases[-1]
    are_rows = len(line.phrases) == len(other.phrases) > 1 and all(_NUMBER.fullmatch(each.text) for each in ends)
    return are_rows and abs(line.y - other.y) < 1.3 * pitch and overlap(*ends) > 0


def _is_within(line: TextLine, row: TextLine) -> bool:
    first, its_first = line.phrases[0], row.phrases[0]
    is_alike = first.is_figure or not its_first.is_figure
    return is_alike and first.left < its_first.right and line.phrases[-1].left < row.phrases[-1].right


def _are_rows(lines: list[TextLine]) -> list[bool]:
    kinds = [_has_figures(line) for line in lines]
    for at in reversed(range(len(lines))):
        below = next((other for other in range(at + 1, min(at + 5, len(lines))) if kinds[other]), None)
        ends_a_list = at > 0 and kinds[at - 1] and _are_alike(lines[at - 1], lines[at])
        if kinds[at] and below and not ends_a_list and _may_stand_over(lines[at], lines[at + 1 : below]):
            follows_a_row = at > 0 and kinds[at - 1] and _NUMBER.fullmatch(lines[at - 1].phrases[0].text) is not None
            kinds[at] = not _heads(lines[at], lines[below], follows_a_row)
    return kinds


def _may_stand_over(line: TextLine, between: list[TextLine]) -> bool:
    """Only units come between headings that are numbers and their rows. A title may be further up."""
    are_units = all(is_unit(e.text) or e.is_figure for other in between for e in other.phrases)
    return are_units or _LABEL.match(line.text) is not None


def _are_alike(one: TextLine, other: TextLine) -> bool:
    """Whether both are a name and then figures with the same decimals."""
    shapes = [[len(e.text.partition(".")[2]) if e.is_figure else None for e in line.phrases] for line in (one, other)]
    return shapes[0] == shapes[1] and shapes[0][0] is None and len(shapes[0]) > 2


def _has_figures(line: TextLine) -> bool:
    figures = sum(each.is_figure for each in line.phrases)
    if len(line.phrases) < 2 or line.phrases[0].text.endswith((":", "=")):
        return False
    ends_in_one = line.phrases[-1].is_figure and not line.phrases[-2].text.endswith((":", "="))
    return 2 * figures > len(line.phrases) or figures > 2 or ends_in_one or (figures > 1 and len(line.phrases) < 7)


def _numbers_the_columns(line: TextLine) -> bool:
    texts = [each.text.strip("()") for each in line.phrases]
    return len(texts) > 3 and texts == [str(number + 1) for number in range(len(texts))]


def _heads(line: TextLine, row: TextLine, follows_a_row: bool) -> bool:
    """Whether a line with figures is a title, or headings such as "Draft 10 20 30", for the row below."""
    first = line.phrases[0]
    if _numbers_the_columns(line):
        return not follows_a_row
    if not _NUMBER.fullmatch(row.phrases[0].text) or not all(each.is_figure for each in row.phrases):
        return False
    if first.is_figure:
        has_no_corner = first.left > row.phrases[0].right and not follows_a_row
        return has_no_corner and len(line.phrases) < len(row.phrases)
    if is_full_or_empty(first.text) or _NO_HEADING.match(first.text):
        return False
    return not follows_a_row or not re.search("[0-9]", first.text[:2])


def _runs(lines: list[TextLine], kinds: list[bool]) -> list[tuple[int, int]]:
    """Where the rows of each table start and end. Titles may stand among them, but headings may not."""
    runs: list[tuple[int, int]] = []
    last: TextLine | None = None
    for at, (line, is_row) in enumerate(zip(lines, kinds, strict=True)):
        if is_row:
            goes_on = last and (runs[-1][1] == at or _line_up(last, line))
            runs[-1:] = [(runs[-1][0], at + 1)] if goes_on else [*runs[-1:], (at, at + 1)]
            last = line
        elif last and _stays_in(line, last):
            if runs[-1][1] == at and line.y - lines[at - 1].y < 2.2 * line.size:
                runs[-1] = (runs[-1][0], at + 1)
        else:
            last = None
    return runs


def _line_up(one: TextLine, other: TextLine) -> bool:
    fewer, more = sorted((one, other), key=lambda line: len(line.phrases))
    strips = [Strip(each.left, each.right) for each in more.phrases]
    return len(fewer.phrases) < 3 or all(len(met_by(e, strips)) <= 1 for e in fewer.phrases if e.is_figure)


def _stays_in(line: TextLine, row: TextLine) -> bool:
    """Whether it is a title, a name or a damaged row, and no line of headings."""
    first = line.phrases[0]
    if first.is_figure and first.left < row.phrases[0].right:
        return True
    figures = next((each for each in row.phrases[1:] if each.is_figure), row.phrases[-1])
    if len(line.phrases) > 1:
        return not row.phrases[0].is_figure and line.phrases[-1].right < figures.left and len(row.phrases) > 2
    is_crowded = len(first.words) >= len(row.phrases) and all(word.joint != "space" for word in first.words)
    return first.left < figures.left and not is_crowded and not row.phrases[0].is_figure
