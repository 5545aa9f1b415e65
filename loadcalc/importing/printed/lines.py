"""Words that are placed on a page, put together as lines and phrases."""

import re
from itertools import pairwise
from statistics import median
from typing import Literal

from msgspec import Struct

from loadcalc.files.tables.header import is_figure

# What parts a word from the one before: a space, a space in a fixed-width font, or more.
Joint = Literal["space", "pitch", "gap"]

# Distances are in sizes of the type.
_SAME_LINE = 0.45
_TOUCHING = 0.13
_WIDEST_SPACE = 0.45
_STAMP_SIZE = 2.5
_TALLEST_HEADING = 15
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_RULE = re.compile(r"[-_=+*~.·─-╿—–]{4,}")
BARS = "|¦│┃║"


class Word(Struct):
    """`y` is that of its baseline, and grows down the page. Any one unit of length will do."""

    text: str
    left: float
    right: float
    y: float
    size: float
    joint: Joint = "gap"


class Phrase(Struct):
    """Words that may be one cell."""

    words: list[Word]
    text: str
    left: float
    right: float
    is_figure: bool


class TextLine(Struct):
    number: int  # from the top of the page
    y: float
    size: float
    words: list[Word]
    phrases: list[Phrase]

    @property
    def text(self) -> str:
        return "  ".join(each.text for each in self.phrases)


def phrase_of(words: list[Word]) -> Phrase:
    text = " ".join(each.text for each in words)
    return Phrase(words, text, words[0].left, words[-1].right, is_figure(text) or is_measure(text))


def is_measure(text: str) -> bool:
    """Whether it is a number with a side or a short unit after it, or a frame."""
    return re.fullmatch(r"[-+−]?[0-9][0-9., ]* [^\W\d]{1,4}[0-9²³]?|(?i:fr\.?|#) ?-?[0-9]+", text) is not None


def are_two_numbers(left: str, right: str) -> bool:
    """Whether these cannot be one number with a space between its thousands.

    >>> are_two_numbers("11", "203,5"), are_two_numbers("1.5", "203")
    (False, True)
    """
    if not (left[-1].isdigit() and right.lstrip("-+−.")[:1].isdigit() and is_figure(left) and is_figure(right)):
        return False
    return not (re.fullmatch("[-+−]?[0-9]{1,3}", left) and re.fullmatch("[0-9]{3}(?:[.,][0-9]+)?", right))


def lines_of(words: list[Word], first_number: int = 1) -> list[TextLine]:
    """The lines from top to bottom, in whatever order the words were drawn. Ruled lines are left out."""
    words = [each for each in words if not _RULE.fullmatch(each.text)]
    usual = median(each.size for each in words) if words else 0.0
    # A stamp such as APPROVED may lie across the rows.
    stamps = [each for each in words if each.size > _STAMP_SIZE * usual]
    groups = _by_baseline(stamps) + _by_baseline([each for each in words if each.size <= _STAMP_SIZE * usual])
    joined = filter(None, map(_joined, groups))
    return [
        TextLine(number, median(e.y for e in own), median(e.size for e in own), own, _phrases(own))
        for number, own in enumerate(joined, first_number)
    ]


def levelled(words: list[Word]) -> list[Word]:
    """The words of a page that was scanned askew, turned level."""
    slope = 0.0
    for reach in (1, 4):  # from a word to the next, and then further along the lines that this gives
        groups = _by_baseline([Word(e.text, e.left, e.right, e.y - slope * e.left, e.size) for e in words])
        slopes = [
            (far.y - near.y) / (far.left - near.left)
            for group in groups
            for near, far in zip(group, group[reach:], strict=False)
            if far.left - near.left > 2 * near.size
        ]
        slope += median(slopes) if len(slopes) > 5 else 0.0
    return [Word(e.text, e.left + slope * e.y, e.right + slope * e.y, e.y - slope * e.left, e.size) for e in words]


def with_headings_upright(directions: dict[int, list[Word]]) -> list[list[Word]]:
    """Over narrow columns, headings may be printed upwards. `directions` is by quarter turns to the left."""
    main = max(directions, key=lambda turns: len(directions[turns]), default=0)
    directions = dict(directions)
    for turns, sign in (((main + 1) % 4, 1), ((main - 1) % 4, -1)):
        if headings := _as_headings(directions.get(turns, []), sign):
            directions[main] = directions[main] + headings
            del directions[turns]
    return list(directions.values())


def _as_headings(words: list[Word], sign: int) -> list[Word]:
    """Short texts in one narrow band, each as a word at its foot. `sign` is 1 if they run upwards."""
    cells: list[list[TextLine]] = []
    for line in lines_of(words):
        if cells and line.y - cells[-1][-1].y < 1.35 * line.size:
            cells[-1].append(line)
        else:
            cells.append([line])
    if len(cells) < 3 or any(len(line.phrases) > 1 for cell in cells for line in cell):
        return []
    size, start, end = cells[0][0].size, min(e.left for e in words), max(e.right for e in words)
    if end - start > _TALLEST_HEADING * size:
        return []
    sides = [sorted((sign * (cell[0].y - 0.7 * size), sign * cell[-1].y)) for cell in cells]
    return [
        Word(" ".join(line.text for line in cell), left, right, -start if sign > 0 else end, size)
        for cell, (left, right) in zip(cells, sides, strict=True)
    ]


def _by_baseline(words: list[Word]) -> list[list[Word]]:
    groups: list[list[Word]] = []
    for word in sorted(words, key=lambda each: each.y):
        middle = groups[-1][len(groups[-1]) // 2] if groups else None
        if middle and word.y - middle.y <= _SAME_LINE * max(word.size, middle.size):
            groups[-1].append(word)
        else:
            groups.append([word])
    return [sorted(group, key=lambda each: each.left) for group in groups]


def _joined(pieces: list[Word]) -> list[Word]:
    """Whole words, each with its joint."""
    words: list[Word] = []
    last: Word | None = None
    for piece in pieces:
        if piece.text in BARS:
            last = None
            continue
        gap = (piece.left - words[-1].right) / max(piece.size, last.size) if last else 9.0
        if last and piece.text == last.text and piece.left - last.left < 0.15 * piece.size:
            continue  # printed twice, to look bold
        if last and -0.3 < gap < _TOUCHING and not _are_two_decimals(words[-1].text, piece.text):
            # A footnote's mark must not become one more digit.
            is_raised = piece.y < words[-1].y - 0.15 * words[-1].size and piece.size < 0.9 * words[-1].size
            words[-1].text += piece.text.translate(_RAISED) if is_raised else piece.text
            words[-1].right = piece.right
        else:
            words.append(Word(piece.text, piece.left, piece.right, piece.y, piece.size))
            words[-1].joint = "space" if -0.3 < gap < _WIDEST_SPACE else "pitch" if 0 < gap < 0.9 else "gap"
        last = piece
    for before, word in pairwise(words):
        if word.joint == "pitch" and not _is_one_pitch_apart(before, word):
            word.joint = "gap"
    return words


def _are_two_decimals(left: str, right: str) -> bool:
    """Figures that fill their columns may touch."""
    return "." in left and "." in right and are_two_numbers(left, right)


def _is_one_pitch_apart(left: Word, right: Word) -> bool:
    pitches = [(each.right - each.left) / len(each.text) for each in (left, right)]
    return max(pitches) < 1.1 * min(pitches) and right.left - left.right < 1.25 * pitches[0]


def _phrases(words: list[Word]) -> list[Phrase]:
    groups: list[list[Word]] = []
    for word in words:
        if word.joint == "gap" or are_two_numbers(groups[-1][-1].text, word.text):
            groups.append([word])
        else:
            groups[-1].append(word)
    return list(map(phrase_of, groups))
