"""The pages of a PDF or a picture, each read from its text or else by character recognition."""

import re
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from msgspec import Struct

from loadcalc.files.tables.grids import GridRow
from loadcalc.importing.printed import scans
from loadcalc.importing.printed.layout import Layout
from loadcalc.importing.printed.lines import Word, levelled
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.progress import counting
from loadcalc.model.size_limits import PAGE_WORDS, PRINTED_PAGES

_FEWEST_ROWS = 3  # of a table; a page with fewer may have its table in a picture
_FEWEST_WORDS = 30


class PrintedPage(Struct, frozen=True):
    number: int
    rows: list[GridRow] | None  # none for a picture that could not be read, for want of the extra
    is_scanned: bool = False


def page_numbers(wanted: str | None, count: int, file: str) -> list[int]:
    """The pages that `--pages` names, counted from the file's first.

    >>> page_numbers("7-8, 2, 10-", 11, "a.pdf")
    [2, 7, 8, 10, 11]
    """
    numbers: set[int] = set()
    for part in re.split(r"[,; ]+", re.sub(" *[-–] *", "-", "1-" if wanted is None else wanted).strip(", ")):
        found = re.fullmatch("([0-9]{1,9})(?:(-)([0-9]{0,9}))?", part)
        if not found or not 0 < int(found[1]) <= int(found[3] or found[1]):
            raise InputError(f'--pages cannot be "{wanted}"; give pages and ranges, as in --pages 5-10,14')
        first, last = int(found[1]), int(found[3] or (count if found[2] else found[1]))
        if max(first, last) > count:
            has = f"{count} page{'s' * (count != 1)}"
            message = f"there is no page {max(first, last)}: the file has {has}, and --pages counts from its first"
            raise InputError(Problem(message, file))
        PRINTED_PAGES.check(last - first + 1, file)
        numbers.update(range(first, last + 1))
    PRINTED_PAGES.check(len(numbers), file)
    return sorted(numbers)


def pdf_pages(data: bytes, path: Path, wanted: str | None) -> Iterator[PrintedPage]:
    import pypdfium2

    from loadcalc.importing.printed.pdf_text import UNKNOWN, has_a_picture, has_hidden_text, words_on

    layout = Layout()
    try:
        with pypdfium2.PdfDocument(data) as document:
            for number in counting(page_numbers(wanted, len(document), str(path)), "Page"):
                page = document[number - 1]
                directions = words_on(page)
                texts = [word.text for words in directions for word in words]
                PAGE_WORDS.check(len(texts), f"{path} [page {number}]")
                is_garbled = 2 * sum(UNKNOWN in text for text in texts) > len(texts)
                rows = [] if is_garbled else layout.rows_of(list(map(_level, directions)))
                if is_garbled or (layout.figures < _FEWEST_ROWS and has_a_picture(page, len(texts) > _FEWEST_WORDS)):
                    if scans.is_installed():
                        picture = page.render(scale=scans.scale_for(*page.get_size())).to_pil()
                        yield PrintedPage(number, layout.rows_of([scans.words_in(picture)]), is_scanned=True)
                    else:
                        yield PrintedPage(number, None)
                else:
                    yield PrintedPage(number, rows, is_scanned=has_hidden_text(page))
                page.close()
    except pypdfium2.PdfiumError as error:
        is_locked = "password" in str(error).lower()
        cause = "needs a password; open it, and save a copy with none" if is_locked else "is damaged; get a new copy"
        raise InputError(Problem(f"this PDF {cause}", str(path))) from None


def _level(words: list[Word]) -> list[Word]:
    """A scanner may have put its own text behind a picture that is askew."""
    return levelled(words) if 3 * len({round(word.y, 1) for word in words}) > len(words) else words


def picture_pages(data: bytes, path: Path, wanted: str | None) -> Iterator[PrintedPage]:
    """A TIFF may have many pages."""
    if not scans.is_installed():
        raise InputError(Problem(f"this file is a picture; {scans.HOW_TO_INSTALL}", str(path)))
    from PIL import Image, ImageOps

    layout = Layout()
    try:
        with Image.open(BytesIO(data)) as image:
            count = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
            for number in counting(page_numbers(wanted, count, str(path)), "Page"):
                image.seek(number - 1)
                yield PrintedPage(number, layout.rows_of([scans.words_in(ImageOps.exif_transpose(image))]), True)
    except (OSError, SyntaxError, Image.DecompressionBombError):
        raise InputError(Problem("this picture is damaged or too large; save it again as PNG", str(path))) from None
