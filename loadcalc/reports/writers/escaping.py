"""Keeps users' text as text."""

import re

# Control characters, lone surrogates, line separators, and the marks that reorder what is displayed.
_UNPRINTABLE = "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def printable(text: str) -> str:
    r"""Text on one line, with characters that a terminal or a parser would act on spelt out.

    >>> print(printable("a\x1b[31m\nb"))
    a\x1b[31m b
    """
    if text.isprintable():
        return str(text)
    return re.sub(_UNPRINTABLE, lambda found: " " if found[0] in "\t\n\r" else ascii(found[0])[1:-1], text)


def inert_json(text: str) -> str:
    r"""The same JSON, with nothing in it that a terminal or a CI runner would act on.

    >>> print(inert_json('"\x9b ##[error]"'))
    "\u009b #\u0023[error]"
    """
    if not text.replace("\n", "").isprintable():
        text = re.sub(_UNPRINTABLE, lambda found: found[0] if found[0] == "\n" else f"\\u{ord(found[0]):04x}", text)
    return text.replace("##", "#\\u0023")


def inert_text(text: str) -> str:
    """Lines that are printed in place of a file. A file keeps names exactly, but a terminal would act on some."""
    return "".join(f"{inert_line(printable(line))}\n" for line in text.splitlines())


def inert_line(line: str) -> str:
    """A line of output that a CI runner will not take for a command."""
    line = re.sub(r"##(?=(vso|teamcity)?\[)", "## ", line) if "##" in line else line
    return line.replace("::", ": :", 1) if line.lstrip().startswith("::") else line
