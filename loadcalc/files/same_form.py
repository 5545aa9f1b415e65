"""Turns edited text back into bytes, in the encoding and with the line ends of the file that it came from."""

import re
from collections import Counter
from contextlib import suppress
from difflib import SequenceMatcher

from loadcalc.files.code_pages import guess_code_page
from loadcalc.files.text import decode
from loadcalc.files.yaml_tree import INVISIBLE
from loadcalc.model.errors import InputError, Problem

_LINE_END = re.compile("(\r\r\n|\r\n|[\r\n\x85\u2028\u2029])")


def in_form_of(original: bytes, text: str, file: str) -> bytes:
    """The bytes of `text`. Each line that `original` has too keeps its very bytes.

    >>> in_form_of("# Kühl\\r\\nat: sea".encode("cp1252"), "# Kühl\\nat: harbour\\n", "a.yaml")
    b'# K\\xfchl\\r\\nat: harbour'
    """
    before = decode(original, file)
    codec = _codec(original, before)
    whole = original.decode(codec, "surrogateescape")
    body = whole.removeprefix("\ufeff").rstrip("\x00\x1a")
    mark, padding = "\ufeff" * whole.startswith("\ufeff"), whole[len(whole.rstrip("\x00\x1a")) :]
    parts = _LINE_END.split(body)
    usual = Counter(parts[1::2] or ["\n"]).most_common(1)[0][0]
    kept = list(zip(parts[::2], [*parts[1::2], usual], strict=True))
    old, new = _lines(before), _lines(text)
    lines: list[tuple[str, str]] = []
    for tag, first, last, start, end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        ends = [ending for _, ending in kept[first:last]] + [usual] * (end - start)
        lines += kept[first:last] if tag == "equal" else zip(new[start:end], ends, strict=False)
    if parts[-1]:  # the last line had no end
        lines[-1] = lines[-1][0], ""
    with suppress(UnicodeEncodeError):
        data = (mark + "".join(map("".join, lines)) + padding).encode(codec, "surrogateescape")
        if _lines(decode(data, file)) == new:
            return data
    message = f"this file's encoding ({codec}) cannot hold a name that was typed; spell it in plain letters"
    raise InputError(Problem(message, file))


def _lines(text: str) -> list[str]:
    return re.sub(INVISIBLE, "", text).removesuffix("\n").split("\n")


def _codec(data: bytes, text: str) -> str:
    is_wide = b"\x00" in data.rstrip(b"\x00")
    for codec in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be") if is_wide else ("utf-8",):
        with suppress(UnicodeError, InputError):
            if decode(data.decode(codec).encode(), "") == text:
                return codec
    return guess_code_page(data.removeprefix(b"\xef\xbb\xbf")) or "utf-8"
