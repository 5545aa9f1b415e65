"""A table's columns: the strips of the page that its rows fill, with blank paper between them."""

from bisect import bisect_right
from collections import Counter
from itertools import pairwise

from msgspec import Struct

from loadcalc.files.tables.header import is_figure
from loadcalc.importing.printed.lines import Phrase, TextLine, Word, are_two_numbers, phrase_of

_SIGNS = ("-", "+", "−", "–")


class Strip(Struct):
    left: float
    right: float


def overlap(one: Strip | Phrase | Word, other: Strip | Phrase | Word) -> float:
    """Negative for the distance between two that do not meet."""
    return min(one.right, other.right) - max(one.left, other.left)


def met_by(item: Phrase | Word, strips: list[Strip]) -> range:
    """The strips that it lies on."""
    start = end = bisect_right(strips, item.left, key=lambda strip: strip.right)
    while end < len(strips) and strips[end].left < item.right:
        end += 1
    return range(start, end)


def nearest(item: Phrase | Word, strips: list[Strip]) -> int:
    met = met_by(item, strips)
    if len(met) == 1:
        return met.start
    around = range(max(met.start - 1, 0), min(met.stop + 1, len(strips)))
    return max(around, key=lambda at: overlap(item, strips[at]))


def columns_of(rows: list[TextLine], headings: list[TextLine]) -> list[Strip]:
    """The usual rows set the columns. Another row may widen them or add one, but cannot join two."""
    counts = Counter(len(row.phrases) for row in rows)
    usual = max(counts, key=lambda count: (counts[count] * count, count))
    core = [row for row in rows if len(row.phrases) == usual]
    strips = _covered([word for row in core for word in row.words])
    if len(strips) < usual:  # a long name runs into the next column
        strips = [Strip(each.left, each.right) for each in min(core, key=lambda row: len(row.text)).phrases]
        core = []
    for row in (row for row in rows if not core or len(row.phrases) != usual):
        for word in row.words:
            met = met_by(word, strips)
            if not met:
                strips.insert(met.start, Strip(word.left, word.right))
            elif len(met) == 1:
                strip = strips[met.start]
                strip.left, strip.right = min(strip.left, word.left), max(strip.right, word.right)
    return _with_parts_joined(strips, rows, headings)


def _covered(words: list[Word]) -> list[Strip]:
    strips: list[Strip] = []
    for word in sorted(words, key=lambda each: each.left):
        if strips and word.left < strips[-1].right:
            strips[-1].right = max(strips[-1].right, word.right)
        else:
            strips.append(Strip(word.left, word.right))
    return strips


def _placed(row: TextLine, strips: list[Strip]) -> list[list[Word]]:
    cells: list[list[Word]] = [[] for _ in strips]
    at = 0
    for word in row.words:
        met = met_by(word, strips)
        overflows = word.joint == "space" and cells[at] and not is_figure(word.text) and len(met) != 1
        if not overflows:
            at = met.start if len(met) > 1 and not is_figure(word.text) else nearest(word, strips)
        cells[at].append(word)
    return cells


def _with_parts_joined(strips: list[Strip], rows: list[TextLine], headings: list[TextLine]) -> list[Strip]:
    """The spaces inside names and numbers may line up too, and a sign may stand apart from its number."""
    columns = list(zip(*(_placed(row, strips) for row in rows), strict=True))
    headed = {nearest(phrase, strips) for line in headings for phrase in line.phrases}
    joined = [strips[0]]
    is_headed = 0 in headed
    for at, (left, right) in enumerate(pairwise(columns), 1):
        pairs = [(one[-1], other[0]) for one, other in zip(left, right, strict=True) if one and other]
        is_close = bool(pairs) and all(b.joint != "gap" and not are_two_numbers(a.text, b.text) for a, b in pairs)
        both_headed = is_headed and at in headed
        if is_close and not both_headed and any(b.joint == "pitch" and is_figure(b.text) for _, b in pairs):
            both_headed = _have_a_word_each(joined[-1], strips[at], headings)
        are_signs = not is_headed and bool(pairs) and all(word.text in _SIGNS for cell in left for word in cell)
        is_tail = bool(headings) and at not in headed and not any(is_figure(w.text) for cell in right for w in cell)
        is_tail = is_tail and not any(is_figure(one.text) for one, _ in pairs)
        is_tail = is_tail and not any(word.text in _SIGNS for cell in right for word in cell)
        if (is_close and not both_headed) or are_signs or (is_tail and not _has_a_word(strips[at], headings)):
            joined[-1] = Strip(joined[-1].left, strips[at].right)
            is_headed |= at in headed
        else:
            joined.append(strips[at])
            is_headed = at in headed
    return joined


def _has_a_word(strip: Strip, headings: list[TextLine]) -> bool:
    return any(overlap(word, strip) > 0 for line in headings for word in line.words)


def _have_a_word_each(left: Strip, right: Strip, headings: list[TextLine]) -> bool:
    """In a fixed-width font, one space may be all that parts two headings."""
    return any(
        overlap(one, left) > 0 >= overlap(one, right) and overlap(other, right) > 0 >= overlap(other, left)
        for line in headings[:1]
        for one, other in pairwise(line.words)
    )


def cells_of(row: TextLine, strips: list[Strip]) -> list[str]:
    """A cell for each column. A figure whose column is not certain is marked, so that it is queried."""
    cells = []
    for words in _placed(row, strips):
        text = words[0].text if len(words) == 1 else phrase_of(words).text if words else ""
        if len(words) == 2 and words[0].text in _SIGNS:
            text = text.replace(" ", "")
        elif any(b.joint == "gap" and a.text[-1].isdigit() and b.text[0].isdigit() for a, b in pairwise(words)):
            text = " | ".join(word.text for word in words)
        elif len(words) == 1 and len(met_by(words[0], strips)) > 1 and is_figure(text):
            text += " ?"
        cells.append(text)
    return cells
