"""Every command writes every format that it offers, with the exit code that was released."""

import csv
import json
import zipfile
from xml.etree import ElementTree

import pytest

from loadcalc.cli import COMMANDS, SHIP_COMMANDS
from tests.contract.commands import NO_REPORT, REPORTS, formats_of

IS_WELL_FORMED = {
    "json": lambda path: isinstance(json.loads(path.read_bytes()), dict),
    "csv": lambda path: len(next(csv.reader(path.read_text("utf-8-sig").splitlines()))) > 1,
    "html": lambda path: path.read_text("utf-8").rstrip().endswith("</html>"),
    "pdf": lambda path: path.read_bytes().startswith(b"%PDF"),
    "xlsx": lambda path: "xl/workbook.xml" in zipfile.ZipFile(path).namelist(),
    "junit": lambda path: ElementTree.parse(path).getroot().tag == "testsuites",
}


def test_every_command_is_listed():
    assert {*REPORTS, *NO_REPORT} == {*COMMANDS, *(f"ship {name}" for name in SHIP_COMMANDS)}


@pytest.mark.parametrize(("command", "chosen"), [(name, each) for name in REPORTS for each in formats_of(name)])
def test_a_command_writes_a_format(report, command, chosen):
    path = report(command, chosen)
    assert IS_WELL_FORMED.get(chosen, lambda path: path.read_text("utf-8").strip())(path)
