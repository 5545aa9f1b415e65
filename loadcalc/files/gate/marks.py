"""Tells the files that loadcalc wrote, in any version, from all others."""

import codecs
import hashlib
import io
import re
from pathlib import Path

RECORD = ".loadcalc-written"
_END = 4096  # bytes at the start or the end of a file in which its mark stands
_REPORT_START = rb"""(?x)\{\s*"format":\s*\d+,\s*"version":\s*"\d
    | <\?xml[^>]*>\s*<testsuites[^>]*>\s*<testsuite\ name="loadcalc"
    | section,item,key,value\b
    | id,name,kind,(?:before_t|lcg_m,draft_aft_change_m),
    | condition,(?:status,displacement_t|key,at,line),
    | path,status,kind,
    | draft_m,displacement_t,km_m,max_kg_m,
    | time_h,(?:clock,)?step,
    | file,line,column,severity,"""
_REPORT_END = (
    rb"(?m)does\s+not\s+replace\s+the\s+approved\s+booklet\.(?:\s|\x1b\[0m)*\Z"
    rb"|^(?:[A-Z]+: )?[\d,]+ files?: [\d,]+ (?:passed|failed|incomplete|with errors).*\s*\Z"
)


def checksum(data: bytes) -> str:
    """It stays the same when a checkout changes the line ends."""
    return hashlib.sha256(plain(data)).hexdigest()[:16]


def plain(data: bytes) -> bytes:
    """Without a byte-order mark or Windows line ends. PowerShell's `>` saves as UTF-16."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    return data.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n")


def is_report(data: bytes) -> bool:
    """Whether this is a report in any format, and nobody has signed it or worked on it since."""
    if data.startswith(b"%PDF-"):
        # A signature or a note is added as a further part, with its own end mark.
        return b"/Creator (loadcalc " in data and b"/ByteRange" not in data and data.count(b"\n%%EOF") == 1
    if data.startswith(b"PK\x03\x04"):
        return _is_our_workbook(data)
    text = plain(data)
    if text.startswith(b"<!DOCTYPE html>"):
        return re.search(rb"<footer>[^<]* UTC, loadcalc \d", text) is not None
    return bool(re.match(_REPORT_START, text[:_END]) or re.search(_REPORT_END, text[-_END:]))


def _is_our_workbook(data: bytes) -> bool:
    import zipfile
    import zlib

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as book, book.open("docProps/core.xml") as part:
            properties = part.read(_END)
    except (zipfile.BadZipFile, zlib.error, KeyError, RuntimeError, EOFError):
        return False
    dates = set(re.findall(rb'W3CDTF">([^<]*)', properties))  # saving it in a spreadsheet program makes them two
    return b"<dc:description>loadcalc " in properties and len(dates) == 1


def is_schema(data: bytes) -> bool:
    text = plain(data)
    return text.startswith(b'{\n  "$schema":') and b'\n  "title": "loadcalc ' in text


def are_alike_records(old: bytes, new: bytes) -> bool:
    """Whether two CSV files start with the same three keys, as two reports of one command do."""
    keys = re.match(rb"(?:\w+,){2}\w+\b", plain(new[:_END]))
    return keys is not None and plain(old).startswith(keys[0])


def first_heading(data: bytes) -> bytes:
    """The first word of a table."""
    return re.split(rb"[\s,;(+']", plain(data)[:_END].lstrip(b'" '), maxsplit=1)[0].lower()


def recorded(folder: Path) -> dict[str, str]:
    """The checksum of each file that loadcalc wrote in this folder, by its path from there."""
    try:
        text = (folder / RECORD).read_text("utf-8", "replace")
    except OSError:
        return {}
    return {name: sums for sums, name in re.findall(r"(?m)^(\w+)  (.+)$", text) if (folder / name).exists()}


def record_text(sums: dict[str, str]) -> str:
    heading = "# By these checksums loadcalc knows its own files from yours. It is safe to delete this file.\n"
    return heading + "".join(f"{checksum}  {name}\n" for name, checksum in sums.items())


def top_value(data: bytes, key: str) -> bytes | None:
    """What YAML gives under a key at its top level, as typed."""
    found = re.search(rb"(?im)^%b *:(.*)" % key.encode(), plain(data))
    return found[1].partition(b" #")[0].strip() if found else None
