"""The outcomes of `check` for a CI system: lines for a log, JUnit XML and GitHub annotations."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from loadcalc.model.results.outcome import Outcome
from loadcalc.reports.batch import batch_status, how_judged, outcome_detail, tally
from loadcalc.reports.check_blocks import check_sentence, not_assessed_sentence
from loadcalc.reports.writers.escaping import inert_line, printable

_COLOURS = {"PASS": "32", "DONE": "0", "FAIL": "1;31", "ERROR": "1;31", "INCOMPLETE": "1;33", "WARNING": "1;33"}


def write_lines(outcomes: Sequence[Outcome], *, strict: bool, colour: bool) -> str:
    def line(outcome: Outcome, text: str) -> str:
        word = "WARNING" if strict and outcome.warnings and outcome.status == "pass" else outcome.word
        shown = f"\x1b[{_COLOURS[word]}m{word}\x1b[0m" if colour else word
        return inert_line(f"{shown}{' ' * (5 - len(word))}  {printable(text)}\n")

    lines = [line(each, f"{each.path}: {outcome_detail(each, strict=strict)}") for each in outcomes]
    return "".join([*lines, "\n", tally(outcomes), "\n"])


def write_github(outcomes: Sequence[Outcome], *, strict: bool) -> str:
    lines = [line for outcome in outcomes for line in _annotations(outcome, strict)]
    return "\n".join([*lines, f"{batch_status(outcomes).upper()}: {tally(outcomes)}", ""])


def _annotations(outcome: Outcome, strict: bool) -> Iterator[str]:
    for problem in outcome.errors:
        yield _annotation("error", problem.file or outcome.path, problem.line, "Bad input", problem.message)
    for finding in outcome.findings:
        title = finding.check.id + (" not checked" if finding.check.status == "not-checked" else "")
        yield _annotation("error", outcome.path, finding.line, title, check_sentence(finding.check))
    for warning in outcome.warnings:
        placed = re.fullmatch(rf"{re.escape(outcome.path)}:(\d+): (.*)", warning, re.DOTALL)
        line, text = (int(placed[1]), placed[2]) if placed else (1, warning)
        yield _annotation("error" if strict else "warning", outcome.path, line, "Warning", text)


def _annotation(level: str, file: str, line: int | None, title: str, message: str) -> str:
    def escaped(text: str) -> str:
        return printable(text).replace("%", "%25")

    def value(text: str) -> str:
        return escaped(text).replace(":", "%3A").replace(",", "%2C")

    place = f"file={value(_from_workspace(file))},line={line or 1}"
    return f"::{level} {place},title={value(title)}::{escaped(message)}"


def _from_workspace(file: str) -> str:
    """GitHub finds a file only by its path from the top of the checkout, whichever folder the step runs in."""
    if workspace := os.environ.get("GITHUB_WORKSPACE"):
        for full in (os.path.abspath, os.path.realpath):
            if Path(full(file)).is_relative_to(full(workspace)):
                return Path(full(file)).relative_to(full(workspace)).as_posix()
    return Path(file).as_posix()


def write_junit(outcomes: Sequence[Outcome], *, strict: bool) -> str:
    from xml.etree import ElementTree

    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name="loadcalc")
    for outcome in outcomes:
        path = printable(outcome.path)
        case = ElementTree.SubElement(
            suite, "testcase", classname=printable(outcome.ship or "loadcalc"), name=path, file=path
        )
        reasons = [
            *map(str, outcome.errors),
            *(f"{f.check.id}: {check_sentence(f.check)}" for f in outcome.findings),
        ]
        if outcome.status != "pass" or (strict and outcome.warnings):
            fault = ElementTree.SubElement(
                case,
                "error" if outcome.status == "error" else "failure",
                message=printable(outcome_detail(outcome, strict=strict)),
                type="warning" if outcome.status == "pass" else outcome.status,
            )
            fault.text = "\n".join(map(printable, reasons or outcome.warnings))
        if outcome.summary:
            left_out = [not_assessed_sentence(outcome.not_assessed).strip()] if outcome.not_assessed else []
            ElementTree.SubElement(case, "system-out").text = "\n".join(
                map(printable, (outcome.summary + how_judged(outcome), *outcome.warnings, *left_out))
            )
    for element in (root, suite):
        element.set("tests", str(len(outcomes)))
        element.set("failures", str(len(suite.findall("testcase/failure"))))
        element.set("errors", str(len(suite.findall("testcase/error"))))
    ElementTree.indent(root)
    # An XML parser reads the same text, but a CI runner cannot take it for a command.
    xml = ElementTree.tostring(root, encoding="unicode").replace("##", "#&#35;").replace("::", ":&#58;")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{xml}\n'
