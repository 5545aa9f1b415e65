"""Writes a stow as BAPLIE 2.2."""

from collections.abc import Iterator
from datetime import datetime

from loadcalc.files.containers.baplie import EXCESS_CODES
from loadcalc.files.containers.edifact import written
from loadcalc.model.containers.stow import Call, Stow, Unit


def baplie_text(stow: Stow, time: datetime, ship_name: str = "") -> str:
    """The file, with a segment on each line. `ship_name` is used if the stow does not name its vessel."""
    message = [*_heading(stow.call, time, ship_name), *(each for unit in stow.units for each in _segments(unit))]
    message.append(written("UNT", str(len(message) + 1), "1"))
    body = "\n".join(message)
    alphabet = ["UNOW", "4"] if not body.isascii() else ["UNOA" if body.isupper() else "UNOB", "2"]
    opening = written("UNB", alphabet, "SHIP", "TERMINAL", [f"{time:%y%m%d}", f"{time:%H%M}"], "1")
    return f"{opening}\n{body}\n{written('UNZ', '1', '1')}\n"


def _heading(call: Call, time: datetime, ship_name: str) -> Iterator[str]:
    yield written("UNH", "1", ["BAPLIE", "D", "95B", "UN", "SMDG22"])
    yield written("BGM", "", "1", "9")
    yield written("DTM", ["137", f"{time:%y%m%d%H%M}", "201"])
    id_kind = "146" if call.vessel_id.isdigit() else "103" if call.vessel_id else ""  # IMO number, or call sign
    vessel = [call.vessel_id, id_kind, "", call.vessel or ship_name.upper()]
    yield written("TDT", "20", call.voyage, "", "", [call.carrier, "172", "20"] if call.carrier else "", "", "", vessel)
    yield from (written("LOC", code, port) for code, port in (("5", call.port), ("61", call.next_port)) if port)


def _segments(unit: Unit) -> Iterator[str]:
    yield written("LOC", "147", [unit.position, "", "5"])
    yield written("MEA", "VGM" if unit.is_vgm else "WT", "", ["KGM", _figure(1000 * unit.mass)])
    if unit.dimensions:
        yield written("DIM", "1", ["CMT", *(_figure(100 * each) for each in unit.dimensions)])
    for code, (side, place) in EXCESS_CODES.items():
        if excess := getattr(unit.excess, side):
            yield written("DIM", code, ["CMT", *[""] * (place - 1), _figure(100 * excess)])
    if unit.temperature is not None:
        yield written("TMP", "2", [_figure(unit.temperature), "CEL"])
    yield from (
        written("LOC", code, port) for code, port in (("9", unit.load_port), ("11", unit.discharge_port)) if port
    )
    yield written("RFF", ["BM", "1"])
    filling = {True: "4", False: "5", None: ""}[unit.is_empty]
    yield written("EQD", "BB" if unit.is_breakbulk else "CN", unit.id, unit.size_type, "", "", filling)
    yield from (written("EQA", kind, number) for kind, number in unit.attached)
    yield from (written("DGS", "IMD", hazard, number) for hazard, number in unit.dangerous)


def _figure(number: float) -> str:
    return f"{number:z.4f}".rstrip("0").rstrip(".")
