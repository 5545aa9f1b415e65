"""A copy of a ship with a hull fitted to her tables."""

from pathlib import Path, PurePosixPath, PureWindowsPath
from tempfile import TemporaryDirectory

import numpy as np
from msgspec import Struct

from loadcalc.files.ship.read import read_ship
from loadcalc.files.text import read_bytes, read_text
from loadcalc.files.writing import write_folder
from loadcalc.files.yaml_edit import YamlText
from loadcalc.files.yaml_tree import plain_key, read_tree
from loadcalc.hull.body import Body
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.strength import BuoyancyUncertainty
from loadcalc.recovery.agreement import Agreement, agreements
from loadcalc.recovery.fit import Fit, fitted_hulls
from loadcalc.recovery.uncertainty import buoyancy_uncertainty

_HULL, _UNCERTAINTY = "recovered-hull.csv", "recovered-uncertainty.csv"
_REMARK = "# Fitted to her tables by `loadcalc ship recover`. These are not her real lines.\n"


class Recovery(Struct, frozen=True, kw_only=True):
    """`ship` is the copy, and `files` has the content of each of her files by its path in her folder."""

    ship: Ship
    body: Body
    files: dict[str, bytes]
    sources: tuple[str, ...]
    agreements: list[Agreement]
    has_other_mtc: bool
    is_doubtful: bool

    @property
    def poor(self) -> list[Agreement]:
        return [each for each in self.agreements if each.is_poor]


def recover(file: Path) -> Recovery:
    """Fit a hull to the ship that `file` describes. Nothing is written beside her."""
    root = read_tree(file)
    ship = read_ship(root)
    refused = []
    for fit in fitted_hulls(ship):
        recovery = _with_hull(ship, read_text(file), root.source.named_files, fit)
        if not recovery.poor:
            return recovery
        refused.append(recovery)
    return refused[0]


def _with_hull(ship: Ship, description: str, named: dict[str, Path], fit: Fit) -> Recovery:
    text = YamlText(description)
    files = _copied(text, named, ship)
    files[_HULL] = _offsets(fit, ship).encode()
    files[_UNCERTAINTY] = _uncertainty_table(buoyancy_uncertainty(fit), ship).encode()
    text.put(["hull"], {"file": _HULL, "recovered": "true", "uncertainty": {"file": _UNCERTAINTY}})
    if ship.lightship and not ship.strength.lightship:
        text.put(["lightship", "distribution"], "standard")
    files["ship.yaml"] = text.text.replace('  recovered: "true"', "  recovered: true").encode()
    copy = _read_back(files, ship)
    assert copy.recovered_hull
    body = copy.recovered_hull.body
    return Recovery(
        ship=copy,
        body=body,
        files=files,
        sources=fit.sources,
        agreements=agreements(body, fit, ship),
        has_other_mtc=fit.has_other_mtc,
        is_doubtful=fit.is_doubtful,
    )


def _copied(text: YamlText, named: dict[str, Path], ship: Ship) -> dict[str, bytes]:
    """Her files by their paths in the copy. One from outside her folder moves into it, and `text` follows."""
    outside = {name for name in named if PureWindowsPath(name).anchor or ".." in PureWindowsPath(name).parts}
    places = {name: str(PurePosixPath(name)) for name in named}
    places |= {name: f"copied/{number}-{named[name].name}" for number, name in enumerate(sorted(outside), 1)}

    def moved(key: str, value: str) -> str:
        name = value.strip().replace("\\", "/")
        if name not in outside or not plain_key(key).endswith(("file", "table", "mesh")):
            return value
        followed.add(name)
        return places[name]

    followed: set[str] = set()
    for key in map(str, text.get() or ()):
        text.rewrite_texts(key, moved)
    if lost := sorted(outside - followed):
        message = f'a table names "{lost[0]}", outside the ship\'s folder; move that file into the folder'
        raise InputError(Problem(message, ship.file))
    return {places[name]: read_bytes(path) for name, path in named.items()}


def _read_back(files: dict[str, bytes], original: Ship) -> Ship:
    """The copy as every command will read her, so that one that would not open is never written."""
    with TemporaryDirectory() as folder:
        write_folder(Path(folder), files)
        try:
            return read_ship(read_tree(Path(folder) / "ship.yaml"))
        except InputError as error:
            message = (
                f"no hull fits her tables and particulars ({error.problems[0].message.partition(';')[0]}); "
                "run `loadcalc ship check` on her, and check lbp, breadth, depth and `axes`"
            )
            raise InputError(Problem(message, original.file)) from None


def _offsets(fit: Fit, ship: Ship) -> str:
    """A row for each station, and a column for each waterline."""
    breadths = fit.breadths.round(3)
    filled = np.flatnonzero(breadths.any(axis=1))
    rows = [
        _line(ship.axes.booklet_x(fit.grid.x[row]), *breadths[row])
        for row in range(len(breadths))
        if filled[0] - 1 <= row <= filled[-1] + 1
    ]
    return f"{_REMARK}x,{_line(*fit.grid.z)}{''.join(rows)}"


def _uncertainty_table(found: BuoyancyUncertainty, ship: Ship) -> str:
    rows = (
        f"{draft:.2f},{ship.axes.booklet_x(x):.2f},{shear:.2f},{bending:.2f}\n"
        for draft, *columns in zip(found.drafts, found.shear, found.bending, strict=True)
        for x, shear, bending in zip(found.stations, *columns, strict=True)
    )
    return f"# How far shear (t) and bending (t.m) on {_HULL} may be wrong.\ndraft,x,shear,bending\n{''.join(rows)}"


def _line(*cells: float) -> str:
    """Four decimals, so that no figure can be taken for one with a thousands separator."""
    return ",".join(f"{cell:.4f}" if cell else "0" for cell in cells) + "\n"
