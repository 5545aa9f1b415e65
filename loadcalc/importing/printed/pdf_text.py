"""The words of a PDF page, with their places. The order in which they are drawn means nothing."""

import ctypes
import re
import unicodedata
from itertools import islice
from math import atan2, degrees, hypot, isfinite

import pypdfium2
from pypdfium2 import raw

from loadcalc.importing.printed.lines import BARS, Word, with_headings_upright

UNKNOWN = "\ufffd"
_MOST_SLANT = 4  # degrees; a watermark lies at more
_PIECE = re.compile(f"[{BARS}]|[^ \t\r\n\xa0\u2000-\u200a\u202f\u3000{BARS}]+")
_ODD = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\xad\u2010\u2011\ud800-\uf8ff\ufb00-\ufb06\ufffe\uffff]")
# Hyphens, and the signs that the Symbol font keeps among the private characters.
_MEANT = dict.fromkeys("\x02\xad\u2010\u2011\ufffe", "-") | {
    **{chr(0xF000 + code): chr(code) for code in range(0x20, 0x3F)},
    **dict(zip("\uf044\uf0d1\uf0b0\uf071\uf066\uf06a\uf072", "Δ∇°θφφρ", strict=True)),
}


def words_on(page: pypdfium2.PdfPage) -> list[list[Word]]:
    """The words for each direction in which text runs, each turned upright."""
    text_page = page.get_textpage()
    try:
        return _words(text_page.raw, page.get_bbox())
    finally:
        text_page.close()


def _characters(handle: object) -> str:
    """One for each of PDFium's indexes."""
    count = max(raw.FPDFText_CountChars(handle), 0)
    buffer = (ctypes.c_ushort * (2 * count + 1))()
    written = raw.FPDFText_GetText(handle, 0, count, buffer) - 1
    codes = buffer[:count] if written == count else [raw.FPDFText_GetUnicode(handle, at) for at in range(count)]
    return "".join(chr(min(code, 0x10FFFF)) for code in codes)


def _plain(odd: re.Match[str]) -> str:
    return _MEANT.get(odd[0]) or (unicodedata.normalize("NFKC", odd[0]) if odd[0].isalpha() else UNKNOWN)


def _words(handle: object, paper: tuple[float, float, float, float]) -> list[list[Word]]:
    directions: dict[int, list[Word]] = {}
    box, matrix, x, y = raw.FS_RECTF(), raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    get_box = raw.FPDFText_GetLooseCharBox
    text = _characters(handle)
    for piece in _PIECE.finditer(text):
        start, end = piece.span()
        while start < end:
            raw.FPDFText_GetMatrix(handle, start, matrix)
            raw.FPDFText_GetCharOrigin(handle, start, x, y)
            font_size = raw.FPDFText_GetFontSize(handle, start)
            size = abs(font_size) * hypot(matrix.a, matrix.b)
            angle = degrees(atan2(matrix.b, matrix.a)) + 180 * (font_size < 0)
            if not isfinite(size + angle + x.value + y.value):
                break
            turns = round(angle / 90)
            is_level = abs(angle - 90 * turns) < _MOST_SLANT
            turns %= 4
            # A word ends where the next character does not follow on from it.
            at, left, right, level = start, 0.0, 0.0, 0.0
            while at < end:
                get_box(handle, at, box)
                if turns % 2:
                    near, far = (box.bottom, box.top) if turns == 1 else (-box.top, -box.bottom)
                    across = box.left
                else:
                    near, far = (-box.right, -box.left) if turns else (box.left, box.right)
                    across = box.top
                if at == start:
                    left, level = near, across
                elif not (left <= near < right + 0.35 * size and abs(across - level) < 0.03 * size):
                    break
                right = far
                at += 1
            is_on_paper = paper[0] - size <= x.value <= paper[2] and paper[1] - size <= y.value <= paper[3]
            if is_level and is_on_paper and size > 0 and isfinite(right - left):
                word = _ODD.sub(_plain, text[start:at]).strip()
                baseline = (-y.value, x.value, y.value, -x.value)[turns]
                if word:
                    directions.setdefault(turns, []).append(Word(word, left, max(right, left + 0.01), baseline, size))
            start = at
    return with_headings_upright(directions)


def has_hidden_text(page: pypdfium2.PdfPage) -> bool:
    """Whether its text is unseen, as that which a scanner puts over its picture."""
    texts = page.get_objects(filter=[raw.FPDF_PAGEOBJ_TEXT], max_depth=4)
    modes = [raw.FPDFTextObj_GetTextRenderMode(each.raw) for each in islice(texts, 12)]
    return 2 * modes.count(raw.FPDF_TEXTRENDERMODE_INVISIBLE) > len(modes)


def has_a_picture(page: pypdfium2.PdfPage, has_text: bool) -> bool:
    """Whether a table could be there as an image, or with its letters drawn as shapes."""
    width, height = page.get_size()
    area, shapes = 0.0, 0
    for each in page.get_objects(max_depth=4):
        if each.type == raw.FPDF_PAGEOBJ_IMAGE:
            left, bottom, right, top = each.get_bounds()
            area += (right - left) * (top - bottom)
            shapes += 1_000
        shapes += each.type == raw.FPDF_PAGEOBJ_PATH
    return area > 0.15 * width * height or (shapes > 200 and not has_text)
