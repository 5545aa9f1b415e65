"""The one model of a report. Every command builds it, and every format is written from it.

All text in it is plain: writers escape it for their format.
"""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from msgspec import Struct, field

from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import figure

Tone = Literal["pass", "fail", "warning", "note", "strong"]
Status = Literal["pass", "fail", "incomplete", "error"]
Point = tuple[float, float]


class Worded(Struct, frozen=True):
    """A number that people read with words or at its own precision: 0.04 as "0.04 S"."""

    value: float
    text: str


Cell = str | float | Worded | None


class Heading(Struct, frozen=True):
    """Starts a part of a long document, such as one condition of a booklet; on paper, a new page."""

    text: str
    status: Status | None = None  # of this part alone, which its pages then carry
    verdict: str = ""


class Text(Struct, frozen=True):
    """Paragraphs, or with a title a list of points."""

    lines: Sequence[str]
    title: str | None = None
    tone: Tone | None = None


class Fact(Struct, frozen=True):
    label: str
    value: Cell
    unit: str = ""
    decimals: int = 3
    working: str = ""  # how it was reached, for someone with a pocket calculator

    @property
    def is_figure(self) -> bool:
        return bool(self.unit) or not isinstance(self.value, str | Worded)


class Facts(Struct, frozen=True):
    title: str | None
    facts: Sequence[Fact]


class Column(Struct, frozen=True):
    title: str
    unit: str = ""
    decimals: int | None = None  # None for a column of text


class Row(Struct, frozen=True):
    cells: Sequence[Cell]
    tone: Tone | None = None


class Table(Struct, frozen=True):
    """Where it is too wide for the page it is split, and the first column is repeated."""

    title: str | None
    columns: Sequence[Column]
    rows: Sequence[Row]
    notes: Sequence[str] = ()


class Series(Struct, frozen=True):
    label: str
    points: Sequence[Point]
    role: Literal["main", "second", "limit", "guide", "area", "point"] = "main"  # an area is a closed outline


class Chart(Struct, frozen=True):
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    markers: Sequence[tuple[float, str]] = ()  # upright lines at an x, each with its label


class PortKey(Struct, frozen=True):
    code: str
    letter: str
    number: int | None  # chooses its colour; None for cargo that names no port


class Shape(Struct, frozen=True):
    points: Sequence[Point]
    # outline, space (a hold's or a tank's bounds), weight, plate, stiffener, water, guide, lot,
    # or the group of what fills it, such as cargo or ballast
    role: str = "outline"
    closed: bool = False
    label: str = ""
    port: PortKey | None = None  # gives a lot its colour. A lot of one point is a mark


class Label(Struct, frozen=True):
    """Lines under a drawing, between two values of x. They are left out where they have no room."""

    left: float
    right: float
    lines: Sequence[str]


class Drawing(Struct, frozen=True):
    """Shapes in metres."""

    title: str
    shapes: Sequence[Shape]
    caption: str = ""
    labels: Sequence[Label] = ()
    ends: tuple[str, str] | None = None  # words above its left and right ends
    stretched: bool = False  # long and low, so that heights are drawn larger than lengths
    has_own_page: bool = False  # on paper, which it shares only with the table after it

    @property
    def ports(self) -> list[PortKey]:
        found = {shape.port for shape in self.shapes if shape.port}
        return sorted(found, key=lambda port: (port.number is None, port.number))


class Gauge(Struct, frozen=True):
    """A tank at its centre, in our own axes, and how full it is."""

    label: str
    group: str
    percent: float
    x: float
    y: float


class TankPlan(Struct, frozen=True):
    """Tanks from above. Each writer sets them in as many columns as it has room for."""

    title: str
    gauges: Sequence[Gauge]
    caption: str = ""
    outlined: bool = False  # they reach from end to end, so that a hull can be drawn round them


class BayCell(Struct, frozen=True):
    kind: Literal["box", "taken", "empty"]  # taken: by a box of the next bay
    mass: float = 0.0
    port: PortKey = PortKey("", " ", None)
    marks: str = ""  # of `BAY_MARKS`, the most important first
    names: str = ""  # the position, number and size-type of what is in it


class StackLoad(Struct, frozen=True):
    mass: float
    limit: float | None

    @property
    def is_over(self) -> bool:
        return self.limit is not None and self.mass > self.limit + 1e-9


class BayLevel(Struct, frozen=True):
    name: str  # deck or hold
    tiers: Sequence[int]  # from the top
    cells: dict[tuple[int, int], BayCell]  # by row and tier
    loads: dict[int, StackLoad]  # by row


BAY_MARKS = {"!": "fault", "#": "dangerous goods", "*": "live reefer", "^": "out of gauge"}


class BayPlan(Struct, frozen=True):
    """The containers of one bay, seen from aft. A workbook leaves it out."""

    title: str
    rows: Sequence[int]  # from port to starboard
    levels: Sequence[BayLevel]  # from the top

    @property
    def ports(self) -> list[PortKey]:
        found = {cell.port for level in self.levels for cell in level.cells.values() if cell.port.code}
        return sorted(found, key=lambda port: port.number or 0)

    @property
    def marks_in_words(self) -> list[str]:
        used = {mark for level in self.levels for cell in level.cells.values() for mark in cell.marks}
        return [f"{mark} {meaning}" for mark, meaning in BAY_MARKS.items() if mark in used]


Picture = Chart | Drawing | TankPlan
Block = Heading | Text | Facts | Table | Picture | BayPlan


class Document(Struct, frozen=True, kw_only=True):
    title: str  # what kind of report this is, such as "Loading condition"
    subject: str = ""  # the condition's or the survey's name
    ship: Ship | None = None
    details: Mapping[str, str] = {}  # such as the port and the voyage, for the head of the report
    status: Status | None = None
    verdict: str = ""  # follows the status word: what failed, and what was not assessed
    blocks: Sequence[Block] = ()
    data: Struct = field(default_factory=Struct)  # the JSON result, in our own axes; listed in `result_schemas`
    records: Sequence[dict[str, Any]] | None = None  # the CSV's rows; by default `data`, one figure a row
    record_keys: Sequence[str] = ()  # the CSV's heading, where there may be no rows to take it from
    warned: bool = False  # for --strict
    signatures: Sequence[str] = ("Chief officer", "Master")  # in HTML, PDF and workbooks
    always_signed: bool = False  # a sheet that has its signature lines in text and Markdown too
    # On paper: each page turned as its tables need; all sideways; or one sideways sheet, in smaller type if need be.
    layout: Literal["pages", "sideways", "sheet"] = "pages"
    is_brief: bool = False  # made to fit a small screen, so it stays 80 columns wide and repeats nothing

    @property
    def full_title(self) -> str:
        return ": ".join(filter(None, (self.title, self.subject)))

    @property
    def head_lines(self) -> list[str]:
        """What stands under the title: the ship, and then the details."""
        details = ". ".join(f"{key.replace('_', ' ').capitalize()}: {text}" for key, text in self.details.items())
        return [line for line in (self.ship and ship_label(self.ship), details) if line]


def cell_text(cell: Cell, decimals: int | None) -> str:
    if cell is None:
        return "-"
    if isinstance(cell, Worded):
        return cell.text
    return cell if isinstance(cell, str) else f"{cell:g}" if decimals is None else figure(cell, decimals)


def ship_label(ship: Ship) -> str:
    imo = f", IMO {ship.imo}" if ship.imo else ""
    return f"{ship.name}{imo}{' (a model, not a real ship)' if ship.is_model else ''}"


def percent_full(percent: float) -> str:
    """A filling in whole percent, which reads 0 only when empty and 100 only when full.

    >>> [percent_full(each) for each in (0, 0.2, 49.6, 99.7, 100)]
    ['0', '<1', '50', '>99', '100']
    """
    if 0 < percent < 1:
        return "<1"
    return ">99" if 99.5 <= percent < 99.95 else f"{percent:.0f}"
