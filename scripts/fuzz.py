"""Fuzz loadcalc's own parsers with atheris (`pip install -e ".[fuzz]"`; Linux or macOS).

    python scripts/fuzz.py [PARSER...] [--seconds 60]

A parser may refuse its input with `InputError`. Any other error, a hang or a flood of memory is a finding, and its
input is saved in build/fuzz/. Mend the fault, and add the input to tests/files/test_fuzz_findings.py.

To add a parser, write a function that takes bytes, and mark it with `@parser(...)` and a few sound inputs.
"""

import argparse
import io
import re
import struct
import subprocess
import sys
import tempfile
import warnings
import zipfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from math import isfinite
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FINDINGS = ROOT / "build" / "fuzz"
PARSERS: dict[str, tuple[Callable[[bytes], None], tuple[bytes | str | Path, ...]]] = {}
_SCRATCH = tempfile.TemporaryDirectory()
_TABLES = ROOT / "tests/files/tables"


def parser(*seeds: bytes | str | Path):
    def register(function):
        PARSERS[function.__name__] = function, seeds
        return function

    return register


def saved(data: bytes, name: str) -> Path:
    path = Path(_SCRATCH.name, name)
    path.write_bytes(data)
    return path


@parser(
    "HYDROSTATICS\nDraught;DISP;L.C.B.;;KMT\ncm;t;m;;m\n260;11 683;1,35;A;32,35\n250;11 203;1,38;A;33,47\n",
    'id,name,capacity (ft3),lcg,tcg\nT1,"Fore, peak",12.5,3 F,2 P\nTotal,,12.5,,\n',
    "KN (m)\nDraft   10    20    30\n2.0   1.10  2.20  3.30\n3.0         2.10  3.10\n",
    "sounding\tTr=-0.5\tEven keel\t1 m by head\n1' 6\"\t1\t2\t3\n",
)
def tables(data):
    from loadcalc.files.tables.layouts.booklet import CROSS_CURVES, HYDROSTATICS, SOUNDINGS, TANKS
    from loadcalc.files.tables.layouts.weights import WEIGHTS
    from loadcalc.files.tables.read import read_leniently
    from loadcalc.model.errors import InputError

    path = saved(data, "table")
    for layout in (HYDROSTATICS, TANKS, CROSS_CURVES, SOUNDINGS, WEIGHTS):
        with suppress(InputError):
            table = read_leniently(path, layout)
            for column in (*table.numbers.values(), *table.series.values()):
                assert len(column) == len(table.lines) and all(isfinite(each or 0) for each in column)


def _part(workbook: Path, name: str) -> bytes:
    with zipfile.ZipFile(workbook) as archive:
        return archive.read(name)


def _with_part(workbook: Path, name: str, data: bytes) -> bytes:
    """Damage to the archive only breaks its checksum, so the damage is put inside it."""
    packed = io.BytesIO()
    with zipfile.ZipFile(workbook) as old, zipfile.ZipFile(packed, "w") as new:
        for each in old.namelist():
            new.writestr(each, data if each == name else old.read(each))
    return packed.getvalue()


@parser(_part(_TABLES / "seen.xlsx", "xl/worksheets/sheet1.xml"))
def xlsx(data):
    tables(_with_part(_TABLES / "seen.xlsx", "xl/worksheets/sheet1.xml", data))


@parser(_part(_TABLES / "seen.ods", "content.xml"))
def ods(data):
    tables(_with_part(_TABLES / "seen.ods", "content.xml", data))


@parser('0.00" P";0.00" S";"CL"', "[<0][Red](#,##0,);0%", "d-mmm")
def number_formats(data):
    from loadcalc.files.tables.workbooks.formats import shown_number

    for value in (-1234.5, 0.0, 7.0):
        assert shown_number(value, data.decode("utf-8", "replace")).text


_CORNERS = ((0, 0, 0), (9, 0, 0), (0, 9, 0), (0, 0, 9))
_FACES = [[_CORNERS[at] for at in face] for face in ((0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3))]
_LOOPS = ["".join("vertex {} {} {}\n".format(*corner) for corner in face) for face in _FACES]


@parser(
    "v 0 0 0\nv 9 0 0\nv 0 9 0\nv 0 0 9\nf 1 3 2\nf 1 2 4\nf 2/1 3/1 4/1\nf -2 -4 -1\n",
    "solid\n" + "".join(f"facet normal 0 0 0\nouter loop\n{each}endloop\nendfacet\n" for each in _LOOPS) + "endsolid",
    bytes(80) + struct.pack("<I", 4) + b"".join(struct.pack("<12x9f2x", *sum(face, ())) for face in _FACES),
)
def meshes(data):
    from loadcalc.files.meshes.hull import Hull

    Hull.from_file(saved(data, "hull.stl"))


@parser("x,0,2,4\n0,1,4,5\n10,3,5,5\n20,,0,1\n", "x,y,z\n0,0,0\n0,5,0\n0,5,4\n20,0,0\n20,4,1\n20,5,4\n")
def offsets(data):
    from loadcalc.files.meshes.hull import Hull

    Hull.from_file(saved(data, "offsets.csv"))


@parser(ROOT / "tests/files/meshes/cases/ghs-file/barge.gf")
def ghs(data):
    from loadcalc.files.meshes.hull import Hull

    Hull.from_file(saved(data, "hull.gf"))


@parser("1,025 t/m3", "3.2 m aft", "11 203,5 t", "98%", "1 h 30 min", "1e3 kg")
def quantities(data):
    from loadcalc.files.condition.tank_loads import quantity_in_words
    from loadcalc.files.plan.rates import hours_in
    from loadcalc.files.values.quantities import Mass, WaterDensity, X, number_reader

    readers = [*map(number_reader, (Mass, WaterDensity, X, int)), hours_in, lambda *both: quantity_in_words(*both)[1]]
    for read in readers:
        try:
            assert isfinite(read(data.decode("utf-8", "replace"), "the key"))
        except ValueError as error:
            assert "the key" in str(error), error  # our own message, and not Python's


@parser("Fr 57+0.3", "fr.-2", "Frame 12 - 250 mm", "FR #7,5")
def frames(data):
    from loadcalc.files.frames import frame_in

    if (frame := frame_in(data.decode("utf-8", "replace"))) is not None:
        again = frame_in(str(frame))  # as an import writes it
        assert again is not None, frame
        assert (again.number, round(again.offset - frame.offset, 6)) == (frame.number, 0), frame


@parser(ROOT / "conditions/spar-scorpio/loaded.yaml", "tanks:\n  FPT: &a {percent: 5}\n  APT: {<<: *a}\ndensity: 1\n")
def conditions(data):
    from loadcalc.files.condition.read import load_condition

    load_condition(saved(data, "condition.yaml"), _example_ship())


@parser(
    "consumption: {fuel-oil: 20 t}\nlegs:\n  - {passage: A, distance: 576, speed: 12, consumption: {FWP: -1 m3}}\n"
    "  - {port: B, discharge: all, load: {CH1: {mass: 900, stowage_factor: 1.2}}, bunker: {HO1P: 95%}}\n"
)
def voyages(data):
    from loadcalc.files.plan.voyage import load_voyage
    from loadcalc.voyage.stages import first_stage, stages_from

    start = (ROOT / "conditions/spar-scorpio/part-loaded.yaml").as_posix()
    voyage = load_voyage(saved(f"condition: '{start}'\n".encode() + data, "voyage.yaml"))
    stages_from(first_stage(voyage, voyage.condition), voyage)


_STOWS = ROOT / "tests/containers/cases"


@parser(*(_STOWS / f"{name}.edi" for name in ("baplie-1.5", "baplie-2.2", "baplie-3.1", "release", "second-una")))
def baplie(data):
    from datetime import datetime

    from loadcalc.files.containers.baplie_writer import baplie_text
    from loadcalc.files.containers.read import load_stow
    from loadcalc.reports.containers.plans import bay_plans
    from loadcalc.stages.containers.stowage import stowed

    stow = load_stow(saved(data, "stow.edi"), None)
    copy = load_stow(saved(baplie_text(stow, datetime(2026, 1, 1)).encode(), "copy.edi"), None)
    assert [(each.position, each.mass) for each in copy.units] == [(each.position, each.mass) for each in stow.units]
    ship = _example_ship(_STOWS / "box-feeder")
    bay_plans(stowed(load_stow(stow.path, ship), ship.slots))


@parser(_STOWS / "profile.staf")
def staf(data):
    from loadcalc.files.containers.staf import read_staf
    from loadcalc.files.text import decode

    for stack in read_staf(decode(data, "profile"), "profile", 100.0):
        assert stack.tiers and isfinite(stack.lcg + stack.tcg + stack.base)


@cache
def _example_ship(folder=ROOT / "ships/spar-scorpio"):
    from loadcalc.files.fleet import load_ship

    return load_ship(folder)


@parser(
    "Trim 1 m\n\n   T   DISP   LCB\n   m      t     m\n"
    " 2.0  950.5  1.2 F\n 2.5 1 203.5\n 3.0 1480.0 - 0.3\n\f 3.5 1700\n 7",
    "Tank: A     Tank: B\n    Trim by head  Trim by stern\n"
    "Sounding  1.0  0.5   0.5  1.0\n  0.1  5  4  3  2\n  0.2  9  8  7  6",
    "Name     |Volume| LCG\nBallast\nFore peak| 874.3|98.1\n tank\nAft peak | 101.5|\n  Total  975.8\n2012-05-08",
)
def printed_pages(data):
    """PDFium reads the file, so the input is the words' places: a text, in which a control character moves them."""
    from loadcalc.importing.printed.layout import Layout
    from loadcalc.importing.printed.lines import Word, levelled

    layout = Layout()
    for page in data.decode("utf-8", "replace").split("\f"):
        words, x, y, size = [], 0.0, 0.0, 10.0
        for piece in re.findall(r"[\0-\x1f|]|\s|[^\0-\x1f|\s]+", page):
            if piece == "\n":
                x, y, size = 0.0, y + 12, 10.0
            elif piece < " ":
                x, y, size = x + 3 * (ord(piece) % 8 - 4), y + 3 * (ord(piece) // 8 - 1), 6.0 + ord(piece) % 7
            else:
                words += [Word(piece, x, x + 6 * len(piece), y, size)] * (not piece.isspace())
                x += 6 * len(piece)
        for each in (words, levelled(words)):
            assert all(any(row.cells) for row in layout.rows_of([each]))


def seeds_of(name: str) -> list[bytes]:
    seeds = PARSERS[name][1]
    return [e.read_bytes() if isinstance(e, Path) else e.encode() if isinstance(e, str) else e for e in seeds]


def feed(name: str, data: bytes) -> None:
    """Give one input to one parser. A warning from numpy counts as a fault: the user would see it."""
    from loadcalc.model.errors import InputError

    with suppress(InputError), warnings.catch_warnings(action="error", category=RuntimeWarning):
        PARSERS[name][0](data)


def fuzz(name: str, seconds: int) -> None:
    """Ends the process, as libFuzzer does."""
    import atheris

    corpus = FINDINGS / "corpus" / name
    corpus.mkdir(parents=True, exist_ok=True)
    with atheris.instrument_imports(include=["loadcalc"]):
        for number, seed in enumerate(seeds_of(name)):
            (corpus / f"seed-{number}").write_bytes(seed)
            feed(name, seed)  # so that the parser's modules are imported here
    options = [f"-max_total_time={seconds}", "-timeout=20", f"-artifact_prefix={FINDINGS / name}-", "-verbosity=0"]
    atheris.Setup([sys.argv[0], str(corpus), "-print_final_stats=1", *options], lambda data: feed(name, data))
    atheris.Fuzz()


def main() -> int:
    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    options.add_argument("parsers", nargs="*", help=f"default: all of {', '.join(PARSERS)}")
    options.add_argument("--seconds", type=int, default=60, help="for each parser")
    given = options.parse_args()
    if unknown := set(given.parsers) - set(PARSERS):
        options.error(f"no parser {', '.join(unknown)}; choose from {', '.join(PARSERS)}")
    if len(given.parsers) == 1:
        fuzz(given.parsers[0], given.seconds)
    command = [sys.executable, __file__, "--seconds", str(given.seconds)]
    failed = [name for name in given.parsers or PARSERS if subprocess.run([*command, name]).returncode]
    print(f"Findings in {', '.join(failed)}: see {FINDINGS}" if failed else "No findings")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
