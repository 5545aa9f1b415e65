"""The files of a table-only ship, worked out from one that has a hull."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Any

import numpy as np
import yaml

from loadcalc.files.ship.spec import ShipSpec
from loadcalc.files.ship.tank_tables import shaped_list, shifting_rows
from loadcalc.files.tables.layouts.booklet import HOLDS, TANKS
from loadcalc.files.text import read_bytes
from loadcalc.files.writing import as_text
from loadcalc.files.yaml_tree import plain_key
from loadcalc.hull.body import Body, Hydrostatics
from loadcalc.hull.sweep import Sweep
from loadcalc.hull.tabulation import HEELS, Tabulation, usual_trims
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.ship.angles import angle_at
from loadcalc.model.ship.geometry import Geometry
from loadcalc.model.ship.ship import SEA_WATER, Ship

HEADING = "# Worked out from the hull by `loadcalc ship tables`."
_MOST_LOPSIDED = 0.005
_MOST_DRAFTS = 2000

Record = dict[str, Any]


class TableShip:
    """`files` gives each file's content by its path in the new ship's folder."""

    def __init__(self, spec: ShipSpec, ship: Ship, hull: Geometry, trims: Sequence[float], step: float | None) -> None:
        self._spec, self._ship, self._hull = spec, ship, hull
        self._body: Body = hull.body
        self._deck = np.array(hull.deck_line) if hull.deck_line else self._body.deck_points
        self._tables = Tabulation(self._body, self._deck, ship.lightship_mass, step)
        self._refuse_what_tables_cannot_hold()
        self.files: dict[str, bytes] = {}
        self.warnings: list[str] = []
        by_trim = self._upright(trims or usual_trims(ship.particulars.lbp))
        self.trims = list(by_trim)
        self._keys: Record = {plain_key(key): value for key, value in spec.place.plain().items()}
        for key in ("hull", "openings", "deck_line", "spaces", "damage_cases"):
            self._keys.pop(key, None)
        self._add_hydrostatics([row for rows in by_trim.values() for row in rows])
        heeled = self._heeled(by_trim)
        self._add_cross_curves(heeled)
        # Even-keel tables are used at any trim, and an opening dips sooner at one end.
        some_trims = usual_trims(ship.particulars.lbp)[::2]
        self._add_angles(heeled if self.trims[1:] else self._heeled(self._upright(some_trims)))
        self._add_bonjean()
        self._add_windage()
        self._add_compartments()
        if moments := shifting_rows(ship.tanks):
            self._keys["shifting_moments"] = self._table("shifting-moments.csv", moments)
        keys = self._with_files_copied(self._keys)
        text = yaml.dump(keys, Dumper=_PlainDumper, sort_keys=False, allow_unicode=True, default_flow_style=None)
        self.files["ship.yaml"] = f"{HEADING} Her fingerprint was {ship.fingerprint}.\n{text}".encode()

    def _refuse_what_tables_cannot_hold(self) -> None:
        if len(self._tables.drafts) > _MOST_DRAFTS or not self._tables.hydrostatics(0.0):
            raise InputError(
                f"that step gives {len(self._tables.drafts)} drafts; choose one that gives 2 to {_MOST_DRAFTS}"
            )
        if (off := self._tables.asymmetry()) > _MOST_LOPSIDED:
            message = (
                f"tables are for a symmetric hull, but this one's buoyancy lies up to {off:.3f} m off the centreline"
            )
            raise InputError(Problem(f"{message}; check `offset`, or keep the hull", self._ship.file))

    def _upright(self, trims: Sequence[float]) -> dict[float, list[Hydrostatics]]:
        return {trim: rows for trim in sorted({0.0, *trims}) if (rows := self._tables.hydrostatics(trim))}

    def _heeled(self, by_trim: Mapping[float, Sequence[Hydrostatics]]) -> list[tuple[Hydrostatics, Sweep]]:
        return [pair for rows in by_trim.values() for pair in zip(rows, self._tables.sweeps(rows), strict=False)]

    def _table(self, name: str, rows: Sequence[Record]) -> Record:
        """Keeps the file, and returns the keys that name it."""
        while name in self.files:
            name = f"made/{name}"
        text = io.StringIO()
        writer = csv.DictWriter(text, list({key: None for row in rows for key in row}), lineterminator="\n")
        writer.writeheader()
        for row in rows:
            names = {key: as_text(str(row[key])) for key in ("id", "name") if row.get(key)}
            writer.writerow({key: _cell(value) for key, value in row.items()} | names)
        self.files[name] = text.getvalue().encode()
        return {"file": _WrittenFile(name)}

    def _trim(self, trim: float) -> Record:
        return {"trim": self._ship.axes.trim(trim)} if len(self.trims) > 1 else {}

    def _add_hydrostatics(self, found: Sequence[Hydrostatics]) -> None:
        x = self._ship.axes.booklet_x
        rows = [
            {
                **self._trim(row.trim), "draft": row.draft, "displacement": row.displacement, "lcb": x(row.lcb),
                "lcf": x(row.lcf), "kb": row.kb, "km": row.km, "tpc": row.tpc, "mtc": row.mtc,
                "cb": f"{row.cb:.3f}" if row.cb <= 1.5 else None, "cw": f"{row.cw:.3f}", "lwl": row.lwl,
            }
            for row in found
        ]  # fmt: skip
        self._keys["hydrostatics"] = self._table("hydrostatics.csv", rows) | {
            "density": str(SEA_WATER),
            "draft": "moulded",
        }

    def _add_cross_curves(self, heeled: Sequence[tuple[Hydrostatics, Sweep]]) -> None:
        rows = [
            {**self._trim(row.trim), "displacement": row.displacement}
            | {f"{heel:g}": lever for heel, lever in zip(HEELS, self._tables.kn(sweep), strict=True)}
            for row, sweep in heeled
        ]
        self._keys["cross_curves"] = self._table("cross-curves.csv", rows) | {"kind": "kn"}

    def _add_angles(self, heeled: Sequence[tuple[Hydrostatics, Sweep]]) -> None:
        """Where the ship gave an angle as well, the lesser holds, as it does with the hull."""
        kinds = [("deck_edge_angle", self._ship.deck_edge_angle, self._deck)]
        if self._hull.openings:
            points = np.array([each.point for each in self._hull.openings])
            kinds.append(("flooding_angle", self._ship.flooding_angle, points))
        for key, given, points in kinds:
            rows = [
                {
                    "trim": self._ship.axes.trim(row.trim),
                    "draft": row.draft,
                    "angle": min(self._tables.immersion_angle(sweep, points), limit),
                }
                for row, sweep in heeled
                if (limit := angle_at(180.0 if given is None else given, row.draft, row.trim)) is not None
            ]
            self._keys[key] = self._table(f"{key.replace('_', '-')}s.csv", rows)

    def _add_bonjean(self) -> None:
        if self._keys.get("bonjean"):
            return
        stations, drafts, areas = self._tables.bonjean()
        headings = [_cell(self._ship.axes.booklet_x(x)) for x in stations]
        rows = [
            {"draft": draft} | dict(zip(headings, row, strict=True)) for draft, row in zip(drafts, areas, strict=True)
        ]
        self._keys["bonjean"] = self._table("bonjean.csv", rows)

    def _add_windage(self) -> None:
        """Add a windage table from the hull's side, only if the weather criterion needs one."""
        if self._keys.get("windage") or "is-weather" not in self._ship.rules:
            return
        sides = {draft: self._body.side_areas(draft) for draft in self._tables.drafts}
        rows = [
            {"draft": draft, "area": above.area, "z": above.z, "underwater_z": under.z}
            for draft, (above, under) in sides.items()
        ]
        self._keys["windage"] = self._table("windage.csv", rows)
        self.warnings.append("The windage is the side of the mesh alone; add any deckhouse that it leaves out.")

    def _add_compartments(self) -> None:
        lists = (
            ("tanks", self._spec.tanks, TANKS, self._ship.tanks),
            ("holds", self._spec.holds, HOLDS, self._ship.holds),
        )
        for key, spec, layout, compartments in lists:
            if not compartments:
                continue
            rows, tables = shaped_list(spec, layout, compartments, self._ship.axes)
            for number, (row, table) in enumerate(zip(rows, tables, strict=True), 1):
                if table:
                    stem = re.sub(r"[^a-z0-9]+", "-", row["id"].lower()).strip("-")
                    row["table"] = self._table(f"{key}/{number:02}-{stem}.csv", table)["file"]
            rows = self._with_files_copied(rows)
            is_nested = any(isinstance(cell, dict | list) for row in rows for cell in row.values())
            listed = {"rows": rows} if is_nested else self._table(f"{key}.csv", rows)
            self._keys[key] = listed | ({"axes": spec.place["axes"].plain()} if spec and spec.axes else {})

    def _with_files_copied(self, value: Any, key: str = "") -> Any:
        """The same keys without blanks, naming copies of the files that they named."""
        if isinstance(value, dict):
            return {name: self._with_files_copied(each, name) for name, each in value.items() if each is not None}
        if isinstance(value, list):
            return [self._with_files_copied(each, key) for each in value]
        if (
            isinstance(value, _WrittenFile)
            or not isinstance(value, str)
            or not plain_key(key).endswith(("file", "table"))
        ):
            return value if isinstance(value, str) else _cell(value)
        source = self._spec.place.source.named_files.get(value.strip().replace("\\", "/"))
        return value if source is None else self._copied(value.strip(), source)

    def _copied(self, name: str, source: Path) -> str:
        path, content = PureWindowsPath(name), read_bytes(source)
        target = PurePosixPath(path.name if path.anchor or ".." in path.parts else path.as_posix())
        while self.files.setdefault(str(target), content) != content:
            target = "copied" / target
        return _WrittenFile(target)


class _WrittenFile(str):
    """The name of a file that has already been written for the new ship."""


def _cell(value: Any) -> Any:
    """Four decimals, so that no figure can be taken for one with a thousands separator."""
    return f"{round(value, 4) + 0.0:.4f}" if isinstance(value, float) else value


class _PlainDumper(yaml.SafeDumper):
    """Writes text without quotes, unless YAML would then read it as null."""

    def represent_data(self, data: Any) -> yaml.Node:
        if isinstance(data, dict | list):
            return super().represent_data(data)
        text = str(data)
        tag = self.resolve(yaml.ScalarNode, text, (True, False))  # type: ignore[no-untyped-call]
        return yaml.ScalarNode("tag:yaml.org,2002:str" if tag.endswith("null") else tag, text)
