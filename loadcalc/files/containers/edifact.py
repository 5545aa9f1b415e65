"""The syntax of UN/EDIFACT (ISO 9735): from text to messages and their segments, and back."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from msgspec import Struct

from loadcalc.model.errors import Problem

# Whatever marks a file uses, its segments are given with these. They are the standard's own for level B.
COMPONENT, ELEMENT, _END = "\x1f", "\x1d", "\x1c"
_RELEASED = "\x00"  # keeps the place of a release character, so that a segment's line can be found
_USUAL_MARKS = ":+.? '"  # component, element, decimal, release, spare, terminator
_START = re.compile(r"(?m)^[ \t]*(?:UNA[^\w\s]{2}|UN[BH][+\x1d]|LOC\+147\+)")
_HEAD = 4096  # characters in which an interchange must start; the head of an e-mail may come before it


class Message(Struct, frozen=True):
    """Its segments are `first` (UNH) up to `last` (UNT), which is None if the message has no end."""

    identifier: list[str]  # type, version, release, agency, the association's version
    first: int
    last: int | None


def is_edifact(text: str) -> bool:
    return _START.search(text, 0, _HEAD) is not None


def value(segment: str, element: int, component: int = 0) -> str:
    """One value of a segment, or "" if it is left out. The tag is element 0."""
    try:
        return segment.split(ELEMENT)[element].split(COMPONENT)[component].strip()
    except IndexError:
        return ""


def written(*elements: str | Sequence[str]) -> str:
    """A segment in the usual marks. An element is one value, or its components.

    >>> print(written("FTX", "AAA", "", ["WHO'S?", "1+1", ""], ""))
    FTX+AAA++WHO?'S??:1?+1'
    """
    parts = (COMPONENT.join(map(_released, [each] if isinstance(each, str) else each)) for each in elements)
    text = ELEMENT.join(part.rstrip(COMPONENT) for part in parts).rstrip(ELEMENT)
    return text.replace(COMPONENT, ":").replace(ELEMENT, "+") + "'"


def _released(text: str) -> str:
    return text if text.isalnum() else re.sub("[?:+']", r"?\g<0>", re.sub("[\x00-\x1f\x85\u2028\u2029]", " ", text))


class Interchange:
    """The segments of a file. Line ends mean nothing, and each UNA sets the marks for what follows it."""

    def __init__(self, text: str, file: str) -> None:
        if "'" not in text and _END not in text and re.search(r"(?m)^UNH\+.*\n[A-Z]{3}\+", text) and "~" not in text:
            text = text.replace("\n", "'\n")  # a viewer has shown a segment a line, without its terminator
        self.file, self._text = file, text
        found = _START.search(text, 0, _HEAD)
        start = found.start() - text.count("\n", 0, found.start()) if found else 0
        self._plain = "".join(_in_our_marks(text.replace("\n", ""), start))
        self.segments = list(filter(None, map(str.strip, self._plain.replace(_RELEASED, "").split(_END))))

    def messages(self) -> list[Message]:
        found: list[Message] = []
        for index in [index for index, segment in enumerate(self.segments) if segment[:2] == "UN"]:
            tag, _, rest = self.segments[index].partition(ELEMENT)
            if tag == "UNH":
                found.append(Message([value(rest, 1, part).upper() for part in range(5)], index, None))
            elif tag == "UNT" and found and found[-1].last is None:
                found[-1] = Message(found[-1].identifier, found[-1].first, index)
        return found

    def problem(self, index: int, message: str) -> Problem:
        """A message about a segment, with its line. Its number is given too, as a file may be one long line."""
        shown = self.segments[index][:60].replace(ELEMENT, "+").replace(COMPONENT, ":")
        return Problem(f'segment {index + 1}, "{shown}": {message}', self.file, self._lines[index])

    @cached_property
    def _lines(self) -> list[int]:
        line_ends = list(accumulate(map(len, self._text.split("\n"))))
        lines, offset = [], 0
        for part in self._plain.split(_END):
            if part.replace(_RELEASED, "").strip():
                lines.append(bisect_right(line_ends, offset + len(part) - len(part.lstrip())) + 1)
            offset += len(part) + 1
        return lines


def _in_our_marks(text: str, at: int) -> Iterator[str]:
    """The text from `at` in our separators, and with every character still in its place."""
    yield " " * at
    while at < len(text):
        marks, body = _USUAL_MARKS, at
        if advice := re.compile(r"\s*UNA(.{5}[^A-Z]?)").match(text, at):
            # An editor that trims spaces takes the spare mark away.
            marks, body = advice[1][:4] + " " + advice[1][-1], advice.end()
        component, element, _, release, _, terminator = list(marks)
        end = _next_interchange(text, body, element, release, terminator)
        table = str.maketrans(component + element + terminator, COMPONENT + ELEMENT + _END)
        parts = [text[body:end]] if release == " " else re.split(f"{re.escape(release)}(.)", text[body:end])
        yield " " * (body - at)
        yield from (_RELEASED + part if odd % 2 else part.translate(table) for odd, part in enumerate(parts))
        at = end


def _next_interchange(text: str, at: int, element: str, release: str, terminator: str) -> int:
    """Where the marks may change. The letters UNA count only at the start of a segment."""
    opening = r"UNA\W" if element == "+" else r"UNA\W|UNB\+"
    for found in re.compile(rf"{re.escape(terminator)}(?=\s{{0,200}}(?:{opening}))").finditer(text, at):
        first = found.start()
        while first > at and text[first - 1] == release != " ":
            first -= 1
        if (found.start() - first) % 2 == 0:
            return found.end()
    return len(text)
