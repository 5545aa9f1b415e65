"""Imports a ship's slots from her STAF profile."""

from collections.abc import Sequence
from pathlib import Path

from msgspec.structs import replace

from loadcalc.files.containers.staf import read_staf
from loadcalc.files.ship.spec import ParticularsSpec
from loadcalc.files.spec import convert
from loadcalc.files.table_spec import AxesSpec, with_axes
from loadcalc.files.tables.layouts.containers import SLOTS
from loadcalc.files.text import read_text
from loadcalc.importing.account import Account
from loadcalc.importing.writing.folder import Folder
from loadcalc.model.axes import Axes
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.ship.slots import Stack
from loadcalc.model.wording import x_axis_in_words


def import_slots(file: Path, folder: Folder | None) -> tuple[str, list[str]]:
    """The table as CSV, and what to tell the user. With a folder, it is also written there and named in ship.yaml."""
    axes = _ships_axes(folder)
    stacks = read_staf(read_text(file), str(file), axes.lbp if axes else None)
    axes = axes or Axes(lbp=0.0)
    text, account = slots_csv(stacks, axes), Account(str(file))
    if folder:
        path = folder.file_for(SLOTS.kind)
        folder.write(path, text, account)
        folder.name_in_ship(SLOTS.kind, path, account, {})
        folder.writes.commit()
    lacking = {
        "stacks have no max_mass": sum(not each.max_mass for each in stacks),
        "hold stacks have no max_height": sum(not each.max_height for each in stacks if each.level == "hold"),
    }
    return text, [
        f"{file}: {len(stacks):,} stacks in {len({each.bay for each in stacks})} bays.",
        f"lcg is {x_axis_in_words(axes)}, and tcg to {axes.y_positive}.",
        *(f"{count:,} {words}; add it from her loading manual." for words, count in lacking.items() if count),
        *map(str, account.notes),
    ]


def slots_csv(stacks: Sequence[Stack], axes: Axes) -> str:
    """The table in these axes. `plugs` and `gap` are left out if no stack has them."""
    absent = {"plugs": all(each.plugs is None for each in stacks), "gap": not any(each.gap for each in stacks)}
    names = [column.name for column in SLOTS.columns if not absent.get(column.name)]
    given = (replace(each, lcg=axes.booklet_x(each.lcg), tcg=axes.booklet_y(each.tcg)) for each in stacks)
    rows = [names, *([_cell(getattr(stack, name)) for name in names] for stack in given)]
    return "".join(",".join(row) + "\n" for row in rows)


def _cell(value: str | int | float | frozenset[int] | None) -> str:
    if isinstance(value, frozenset):
        return "+".join(map(_cell, sorted(value)))
    if isinstance(value, float):
        return f"{value:z.4f}".rstrip("0").rstrip(".")
    return f"{value:02}" if isinstance(value, int) else value or ""


def _ships_axes(folder: Folder | None) -> Axes | None:
    """Only her LBP and her axes are read, because the rest of her file may not be complete yet."""
    if folder is None or (ship := folder.ship) is None:
        return None
    if folder.said("particulars", "lbp") is None:
        raise InputError(
            Problem("give her `lbp` under `particulars` first", ship.source.name, ship["particulars"].line)
        )
    lbp = convert(ship["particulars"]["lbp"], ParticularsSpec.__annotations__["lbp"], "lbp")
    places = (ship.get("axes"), table.get("axes") if (table := ship.get("slots")) else None)
    specs = [convert(node, AxesSpec, "axes") for node in places if node and node.value]
    ship.source.raise_problems()
    axes = Axes(lbp=lbp)
    for spec in specs:
        axes = with_axes(axes, spec)
    return axes
