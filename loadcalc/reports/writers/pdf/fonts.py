"""Fonts, and text that stays text."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from loadcalc.reports.writers.escaping import printable

REGULAR, BOLD = "DejaVuSans", "DejaVuSans-Bold"
SIZE = 8.0
INK, GREY, RULE, NAVY = HexColor("#111111"), HexColor("#444444"), HexColor("#d8d8d8"), HexColor("#14406b")
GREEN, RED, BROWN = HexColor("#1b6b35"), HexColor("#8c1710"), HexColor("#3d2c00")


@cache
def register_fonts() -> frozenset[int]:
    """The fonts that come with matplotlib, which have Greek and Cyrillic. Returns the characters that both have."""
    package = find_spec("matplotlib")
    assert package and package.origin
    folder = Path(package.origin).parent / "mpl-data" / "fonts" / "ttf"
    fonts = [TTFont(name, str(folder / f"{name}.ttf")) for name in (REGULAR, BOLD)]
    for font in fonts:
        pdfmetrics.registerFont(font)
    return frozenset(fonts[0].face.charToGlyph) & frozenset(fonts[1].face.charToGlyph)


def legible(text: str) -> str:
    """Replace each character that the font lacks with its code, so that different names still differ."""
    text = printable(text)
    if text.isascii():
        return text
    known = register_fonts()
    return "".join(each if ord(each) in known and ord(each) <= 0xFFFF else f"[U+{ord(each):04X}]" for each in text)


def width_of(text: str, font: str = REGULAR, size: float = SIZE) -> float:
    return pdfmetrics.stringWidth(text, font, size)


def paragraph(text: str, size: float = SIZE, *, bold: bool = False, bullet: bool = False, **style: Any) -> Paragraph:
    indents = {"leftIndent": 9, "bulletFontName": REGULAR, "bulletFontSize": size} if bullet else {}
    settings: dict[str, Any] = {"fontName": BOLD if bold else REGULAR, "textColor": INK, **indents, **style}
    return Paragraph(
        escape(legible(text)),
        ParagraphStyle("text", fontSize=size, leading=1.25 * size, **settings),
        "•" if bullet else None,
    )
