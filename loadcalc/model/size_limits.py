"""How large each input may be. The manual's page "Size limits" lists them, and a test keeps the two alike.

A limit is far above real use. It may be raised, but never lowered: a file that opens today must open tomorrow.
"""

from msgspec import Struct

from loadcalc.model.errors import InputError, Problem


class SizeLimit(Struct, frozen=True):
    """The most that one input may hold of something."""

    subject: str
    most: int
    unit: str
    remedy: str = "is it the right file?"

    def __str__(self) -> str:
        return f"{self.most // 10**6} MB" if self.unit == "bytes" else f"{self.most:,} {self.unit}"

    def check(self, count: int, file: str | None, line: int | None = None) -> None:
        """Refuse a count that is past the limit. Call it before the work that the count makes."""
        if count > self.most:
            found = f"{count / 10**6:,.1f} MB" if self.unit == "bytes" else f"{count:,}"
            raise self.refusal(file, line, f"it has {found}")

    def refusal(self, file: str | None, line: int | None = None, found: str = "") -> InputError:
        """The error for an input that is past the limit. `found` says by how much, or where."""
        detail = f" ({found})" if found else ""
        return InputError(Problem(f"the {self.subject} is past the limit of {self}{detail}; {self.remedy}", file, line))


_DELETE_THE_REST = "delete what is not part of the table"
_COARSER = "export a coarser one"
_OWN_FILES = "keep large tables in files of their own"

FILE_BYTES = SizeLimit("file", 20_000_000, "bytes")

YAML_CHARACTERS = SizeLimit("YAML file", 4_000_000, "characters", _OWN_FILES)
YAML_VALUES = SizeLimit("YAML file", 100_000, "values", _OWN_FILES)
YAML_DEPTH = SizeLimit("YAML file", 20, "levels of nesting", "check the brackets")

TABLE_LINES = SizeLimit("table", 100_000, "lines", _DELETE_THE_REST)
TABLE_COLUMNS = SizeLimit("table", 1_000, "columns", _DELETE_THE_REST)
TABLE_CELLS = SizeLimit("table", 2_000_000, "cells")
LINE_CHARACTERS = SizeLimit("table", 50_000, "characters in a line")

WORKBOOK_SHEETS = SizeLimit("workbook", 500, "sheets", "split it into several")
WORKBOOK_CELLS = SizeLimit("workbook", 2_000_000, "cells", _DELETE_THE_REST)
WORKBOOK_BYTES = SizeLimit("unpacked workbook", 50_000_000, "bytes")

IMPORTED_FILES = SizeLimit("imported folder", 2_000, "files", "name the folder that holds only her papers")
PRINTED_BYTES = SizeLimit("PDF or picture", 500_000_000, "bytes", "split it into several")
PRINTED_PAGES = SizeLimit("PDF or picture", 2_000, "pages", "choose some with --pages")
PAGE_WORDS = SizeLimit("printed page", 20_000, "words", "leave it out with --pages")

STL_TRIANGLES = SizeLimit("binary STL", 6_000_000, "triangles", _COARSER)
GHS_LINES = SizeLimit("GHS file", 500_000, "lines", "export it with fewer sections")
GHS_SECTION_POINTS = SizeLimit("GHS section", 1_000, "points", "export it with fewer points")
MESH_BYTES = SizeLimit("mesh", 300_000_000, "bytes", _COARSER)
MESH_TRIANGLES = SizeLimit("mesh", 20_000_000, "triangles", _COARSER)

HOLD_LAYERS = SizeLimit("hold", 100, "layers")

STOW_CELLS = SizeLimit("BAPLIE message", 200_000, "cells")
STAF_LINES = SizeLimit("STAF profile", 100_000, "lines")

DAMAGE_CASES = SizeLimit("damage calculation", 20_000, "cases", "name the cases under `damage_cases`")

PLAN_HOURS = SizeLimit("plan", 2_000, "hours", "check the rates")
PLAN_STEPS = SizeLimit("plan", 1_000, "steps", "split it into several")
VOYAGE_LEGS = SizeLimit("voyage", 200, "legs", "split it into several")
