"""Numbers as people type them: decimal commas, thousands separators, any minus sign, F/A and P/S."""

import re
from math import isfinite
from unicodedata import decimal, normalize

from loadcalc.model.axes import Directed

_PLAIN = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−‐‑‒–—―﹣", "-") | dict.fromkeys("’‘ʼ´`٬", "'") | dict.fromkeys("·٫", ".")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u202a\u202b\u202c", "")
)  # fmt: skip
_PARTS = re.compile(r"([+-]?) ?([0-9.,][0-9.,' ]*)([eE][+-]?[0-9]{1,3})?(-?)")
# A first group that starts with 0 is no thousand: 0,965 is a decimal. The second form is the lakh's.
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}")
_LONGEST = 64

_SIGNS = {
    "FA": dict.fromkeys(("f", "fwd", "ford", "fore", "forward", "bow", "head"), 1.0)
    | dict.fromkeys(("a", "aft", "stern"), -1.0),
    "SP": dict.fromkeys(("s", "sb", "stb", "stbd", "starb", "starboard"), 1.0)
    | dict.fromkeys(("p", "ps", "port"), -1.0),
}
_LETTER_LAST = r"([0-9.,][0-9.,' ]*?) ?(?:m\b ?)?(?:to |by (?:the )?)?\(?([a-z]+)\.?\)?"
_LETTER_FIRST = r"\(?([a-z]+)\)? ?([0-9.,][0-9.,' ]*?)(?: ?m)?"


def tidied(text: str) -> str:
    """The text with ASCII digits, signs and single spaces in place of their look-alikes.

    >>> tidied(" \u2212\uff111\u00a0203 ")
    '-11 203'
    """
    if not text.isascii():
        # Raised digits are footnote marks or powers, and must not join the number.
        letters = (each if each in "⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉" else _plain_letter(each) for each in text)
        text = "".join(letters)
    return " ".join(text.split())


def _plain_letter(letter: str) -> str:
    if letter.isdecimal():
        return str(decimal(letter))
    return normalize("NFKC", letter.translate(_LOOKALIKES))


def with_decimal_mark(text: str, mark: str) -> float | None:
    """The value that the text has for someone whose decimal mark is `mark`, or None if it has none.

    >>> with_decimal_mark("11,203", "."), with_decimal_mark("11,203", ","), with_decimal_mark("1,5", ".")
    (11203.0, 11.203, None)
    """
    parts = _PARTS.fullmatch(tidied(text)) if len(text) <= _LONGEST else None
    if parts is None or (parts[1] and parts[4]):
        return None
    whole, _, fraction = parts[2].partition(mark)
    if _GROUPED.fullmatch(whole):
        whole = re.sub(r"[.,' ]", "", whole)
    if not (whole + fraction).isdigit():
        return None
    value = float(f"{parts[1] or parts[4]}{whole}.{fraction}{parts[3] or ''}")
    return value + 0.0 if isfinite(value) else None


def readings(text: str) -> tuple[float, ...]:
    """Every finite value that a typed number can mean, the decimal reading first; none if it is no number.

    A lone point is always a decimal point.

    >>> readings("1,025"), readings("12,5"), readings("1.025"), readings("1.234,5"), readings("1_0")
    ((1.025, 1025.0), (12.5,), (1.025,), (1234.5,), ())
    """
    if len(text) <= _LONGEST and _PLAIN.fullmatch(text):
        value = float(text)
        return (value + 0.0,) if isfinite(value) else ()
    point = with_decimal_mark(text, ".")
    comma = with_decimal_mark(text, ",") if point is None or "," in tidied(text) else None
    return tuple(dict.fromkeys(each for each in (comma, point) if each is not None))


def direction(word: str, letters: str) -> float | None:
    """1 for a word that means forward or starboard, -1 for aft or port, else None.

    >>> direction("Aft", "FA"), direction("(S)", "SP"), direction("S", "FA")
    (-1.0, 1.0, None)
    """
    return _SIGNS[letters].get(tidied(word).lower().strip("()."))


def split_direction(text: str, letters: str) -> tuple[str, float] | None:
    """The unsigned number and the sign of a distance with a direction, or None if the text is not one."""
    if len(text) > _LONGEST:
        return None
    text = tidied(text).lower()
    if found := re.fullmatch(_LETTER_LAST, text):
        number, word = found.groups()
    elif found := re.fullmatch(_LETTER_FIRST, text):
        word, number = found.groups()
    else:
        return None
    sign = _SIGNS[letters].get(word)
    return None if sign is None else (number, sign)


def directed(text: str, letters: str) -> Directed | None:
    """A distance whose sign is a letter or a word; `letters` is "FA" or "SP".

    A comma is a decimal comma, since nothing aboard lies a thousand metres off. A number with both a sign
    and a letter is refused: nobody can tell whether they agree or cancel.

    >>> directed("3,2 aft", "FA"), directed("F3.2", "FA"), directed("0.5 port", "SP"), directed("-3 A", "FA")
    (-3.2, 3.2, -0.5, None)
    """
    parts = split_direction(text, letters)
    values = readings(parts[0]) if parts else ()
    return Directed(parts[1] * values[0] + 0.0) if parts and values else None
