"""A file's text, whatever its encoding and line ends."""

import codecs
import os
import re
from io import BufferedReader, FileIO
from pathlib import Path
from stat import S_ISREG

from loadcalc.files.gate.run import note_input
from loadcalc.model.errors import InputError, Problem, did_you_mean
from loadcalc.model.size_limits import FILE_BYTES, SizeLimit

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAVE_AS_TEXT = "save it as plain text or CSV"
_SIGNATURES = (
    (b"%PDF-", "a PDF; read its tables with `loadcalc ship import`"),
    (b"PK\x03\x04", f"a workbook, a document or a zip archive; {_SAVE_AS_TEXT}"),
    (b"\xd0\xcf\x11\xe0", f"an Excel or Word file; {_SAVE_AS_TEXT}"),
    (b"{\\rtf", f"a rich-text document; {_SAVE_AS_TEXT}"),
    (b"\x1f\x8b", "compressed; unpack it first"),
    (b"\x89PNG", "a picture; read its table with `loadcalc ship import`"),
    (b"\xff\xd8\xff", "a picture; read its table with `loadcalc ship import`"),
)
_CONTROL = r"[\x00-\x08\x0e-\x19\x1c-\x1f]"
_SAMPLE = 65_536

FileStamp = tuple[int, int, int] | None


def read_text(path: Path) -> str:
    """The text of a file, with `\\n` for every line end and no byte-order mark."""
    return decode(read_bytes(path), str(path))


def read_bytes(path: Path, limit: SizeLimit = FILE_BYTES) -> bytes:
    """A file's content, or an error that says why it cannot be had."""
    note_input(path)
    try:
        with FileIO(path) as stream:
            # A pipe has no size, so the limit is held on what is read.
            status = os.fstat(stream.fileno())
            sized = S_ISREG(status.st_mode) and status.st_size <= limit.most
            data = stream.readall() if sized else BufferedReader(stream).read(limit.most + 1)
    except FileNotFoundError:
        raise _refusal(f"no such file{_near_name(path)}", str(path)) from None
    except (OSError, ValueError) as error:
        if os.path.isdir(path):  # noqa: PTH112 (it never raises)
            raise _refusal("this is a folder; name a file in it", str(path)) from None
        cause = getattr(error, "strerror", None) or str(error)
        raise _refusal(f"cannot read this file: {cause.lower()}", str(path)) from None
    if len(data) > limit.most:
        raise limit.refusal(str(path))
    return data


def file_stamp(path: Path) -> FileStamp:
    """What changes whenever the file is saved. None if it is not there."""
    try:
        found = path.stat()
    except OSError:
        return None
    return found.st_mtime_ns, found.st_size, found.st_ino


def decode(data: bytes, file: str) -> str:
    """Text from bytes in any encoding that people save in.

    >>> decode("Kühlwasser\\r\\n".encode("cp1252"), "tanks.csv")
    'Kühlwasser\\n'
    """
    for signature, what in _SIGNATURES:
        if data.startswith(signature):
            raise _refusal(f"this file is {what}", file)
    text = _characters(data, file)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii():
        text = text.replace("\ufeff", "").replace("\x85", "\n").replace("\u2028", "\n")
        text = text.replace("\u2029", "\n")
    return text.rstrip("\x1a")  # the end-of-file mark of old DOS programs


def encoding_doubt(data: bytes) -> str | None:
    """A warning if the code page was guessed, and names in the text depend on the guess."""
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        from loadcalc.files.code_pages import doubtful_page

        if (
            b"\x00" not in data
            and not data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            and (page := doubtful_page(data))
        ):
            return f"the file is not UTF-8 and was read as {page}, a guess that may garble names; save it as UTF-8"
    return None


def without_inner_formula(cell: str) -> str:
    """For a spreadsheet that splits CSV on semicolons or tabs. Quotes would not stop it.

    >>> print(without_inner_formula("Stores;=1+1; deck"))
    Stores;'=1+1; deck
    """
    return re.sub(r"""([;\t])(?=[ "]*[=+@-])""", r"\1'", cell) if ";" in cell or "\t" in cell else cell


def _characters(data: bytes, file: str) -> str:
    if b"\x00" in data or data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return _wide_encoding(data, file)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        _refuse_binary(data[:_SAMPLE].decode("latin-1"), file)
        from loadcalc.files.code_pages import decode_legacy

        return decode_legacy(data)


def _wide_encoding(data: bytes, file: str) -> str:
    """Recognise UTF-16 or UTF-32 by its byte-order mark, or else by the positions of the zero bytes."""
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    unpadded = data.rstrip(b"\x00")
    if marked is None and unpadded and b"\x00" not in unpadded and len(data) - len(unpadded) > 1:
        return _characters(unpadded, file)
    encoding = marked or _unmarked_encoding(data[:_SAMPLE])
    if encoding is None:
        raise _binary(file)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if marked is None:
            raise _binary(file) from None
        raise _refusal(f"this {marked.upper()} file is damaged or cut short; save it again", file) from None
    _refuse_binary(text[:_SAMPLE], file)
    return text


def _unmarked_encoding(sample: bytes) -> str | None:
    mostly_zero = tuple(2 * part.count(0) > len(part) for part in (sample[at::4] for at in range(4)))
    encodings: dict[tuple[bool, ...], str] = {
        (False, True, False, True): "utf-16-le",
        (True, False, True, False): "utf-16-be",
        (False, True, True, True): "utf-32-le",
        (True, True, True, False): "utf-32-be",
    }
    return encodings.get(mostly_zero)


def _refuse_binary(sample: str, file: str) -> None:
    if "\x00" in sample or 100 * len(re.findall(_CONTROL, sample)) > len(sample):
        raise _binary(file)


def _near_name(path: Path) -> str:
    try:
        names = [each.name for each in path.parent.iterdir()]
    except OSError:
        return ""
    # A shared ending alone does not make two names alike.
    alike = [name for name in sorted(names)[:500] if did_you_mean(path.stem, [Path(name).stem])]
    return did_you_mean(path.name, alike)


def _binary(file: str) -> InputError:
    return _refusal(f"this file is binary, not text; {_SAVE_AS_TEXT}", file)


def _refusal(message: str, file: str) -> InputError:
    return InputError(Problem(message, file))
