"""Finds the ship that a file or a command names, and reads each one once."""

import os
from pathlib import Path

from msgspec.structs import replace

from loadcalc.files.kinds import SHIP_FILE_NAMES
from loadcalc.files.ship.read import build_ship, read_ship
from loadcalc.files.ship.spec import ShipSpec
from loadcalc.files.yaml_tree import Node, read_tree
from loadcalc.model.errors import InputError, did_you_mean
from loadcalc.model.ship.ship import Ship

_PACKAGE = Path(__file__).parent.parent
_SHIPS_KEPT = 64  # a batch goes folder by folder, so older ships are done with


def examples_folder() -> Path:
    """Where the bundled `ships` and `conditions` are: inside an installed package, or beside a checkout's."""
    return _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent


def find_ship(reference: str | Path, folder: Path = Path()) -> Path:
    """The ship.yaml meant by a path from `folder`, or by a name in one of the folders that ships are kept in."""
    name = str(reference).replace("\\", "/")
    ship_folders = [] if "/" in name else _ship_folders(name, folder)
    for candidate in (folder / name, *(ships / name for ships in ship_folders)):
        if found := _ship_file(candidate):
            return found
    if not ship_folders:
        raise InputError(f'no ship at "{folder / name}"; give the path of a ship.yaml or of its folder')
    known = sorted({each.name for ships in ship_folders for each in ships.glob("*") if _ship_file(each)})
    advice = did_you_mean(name, known) or f"; give a path, or one of {', '.join(known[:12])}"
    raise InputError(f'no ship "{name}" in a ships folder, LOADCALC_SHIPS or the examples{advice}')


def _ship_folders(name: str, folder: Path) -> list[Path]:
    """The bundled examples come last, so that they never stand in for an owner's ship of the same name."""
    listed = [Path(each) for each in os.environ.get("LOADCALC_SHIPS", "").split(os.pathsep) if each]
    if any(_ship_file(ships / name) for ships in listed):
        return [Path("ships"), *listed]
    above = [folder.joinpath(*[os.pardir] * steps, "ships") for steps in range(len(folder.resolve().parts))]
    return [*above, Path("ships"), *listed, examples_folder() / "ships"]


def _is_example(reference: str | Path, found: Path) -> bool:
    """Whether a name alone has led to a bundled ship."""
    name = str(reference)
    return Path(name).name == name and found.resolve().parent == (examples_folder() / "ships" / name).resolve()


def _ship_file(candidate: Path) -> Path | None:
    try:
        for path in (*(candidate / name for name in SHIP_FILE_NAMES), candidate):
            if path.is_file():
                # A shorter name for messages, unless a link makes it another file.
                short = Path(os.path.normpath(path))
                return short if short.is_file() and short.samefile(path) else path
    except (OSError, ValueError):
        pass
    return None


def load_ship(path: str | Path) -> Ship:
    """Read a ship and all her tables.

    Args:
        path: The ship's folder, her `ship.yaml`, or her name.

    Returns:
        The ship, to pass to `load_condition`.

    Raises:
        InputError: The ship is not found, or her files have mistakes.
    """
    found = find_ship(path)
    return replace(read_ship(read_tree(found)), is_example=_is_example(path, found))


class Fleet:
    """The ships of one run. `override` stands in for whichever ship a file names."""

    def __init__(self, override: Ship | None = None) -> None:
        self._override = override
        self._paths: dict[tuple[str, str], tuple[Path, Path, bool]] = {}
        self._ships: dict[Path, Ship | InputError] = {}
        self.sources: set[Path] = set(override.sources if override else ())

    def ship_for(self, named: str | ShipSpec | None, root: Node) -> Ship:
        """The ship of the file at `root`, whose `ship` key holds `named`. Without one, its mistakes are raised."""
        try:
            ship = self._override or self._find(named, root)
        except InputError as error:
            root["ship"].absorb(error)
            ship = None
        if ship is None:
            root.source.raise_problems()
            raise AssertionError("a ship was refused without a reason")
        return ship

    def _find(self, named: str | ShipSpec | None, root: Node) -> Ship | None:
        if isinstance(named, ShipSpec):
            ship = build_ship(named)
            self.sources.update(ship.sources)
            return ship
        if named:
            return self._load(named, os.path.dirname(root.source.name))  # noqa: PTH120 (text is a quicker key)
        if root.source.problems and root.get("ship"):
            return None
        raise InputError("no ship is named; add `ship:` with her folder or name, or pass --ship")

    def _load(self, name: str, folder: str) -> Ship:
        if (folder, name) not in self._paths:
            found = find_ship(name, Path(folder))
            self._paths[folder, name] = found, found.resolve(), _is_example(name, found)
        path, identity, is_example = self._paths[folder, name]
        ship = self._ships.pop(identity, None)
        if ship is None:
            try:
                ship = read_ship(read_tree(path))
                self.sources.update(ship.sources)
            except InputError as error:
                ship = error
        self._ships[identity] = ship
        if len(self._ships) > _SHIPS_KEPT:
            del self._ships[next(iter(self._ships))]
        if isinstance(ship, InputError):
            raise InputError(*ship.problems)
        return replace(ship, is_example=True) if is_example else ship
