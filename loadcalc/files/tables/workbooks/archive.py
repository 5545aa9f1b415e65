"""The XML parts of a zipped workbook."""

from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from loadcalc.model.size_limits import WORKBOOK_BYTES


class Archive:
    def __init__(self, zipped: ZipFile) -> None:
        self.zipped = zipped
        self.parts = {_plain_name(each.filename): each for each in zipped.infolist()}
        self.unpacked_bytes = sum(e.file_size for name, e in self.parts.items() if name.endswith((".xml", ".bin")))
        self.bytes_read = 0

    def __contains__(self, name: str) -> bool:
        return _plain_name(name) in self.parts

    def elements(self, name: str, *tags: str, opening: str = "") -> Iterator[Element]:
        """Each element with one of these tags, once it is complete. Tags lose their namespaces.

        An element is emptied when the next is asked for, so that a large sheet is never held whole.
        An element with the tag `opening` is given when it starts, with only its attributes.
        """
        part = self.parts[_plain_name(name)]
        self.bytes_read += part.file_size
        if self.bytes_read > 2 * WORKBOOK_BYTES.most:
            raise ValueError("many sheets share one part, or a part is not what its name says")
        with self.zipped.open(part) as stream:
            for event, element in iterparse(stream, ("start", "end") if opening else ("end",)):
                element.tag = _local(element.tag)
                if event == "start":
                    if element.tag == opening:
                        yield element
                elif element.tag in tags:
                    yield element
                    element.clear()


def attributes(element: Element) -> dict[str, str]:
    """An element's attributes, without their namespaces."""
    return {_local(name): value for name, value in element.items()}


@lru_cache(maxsize=1024)
def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _plain_name(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()
