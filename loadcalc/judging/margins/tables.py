"""Doubts about a ship's tables."""

from loadcalc.judging.margins.doubt import Doubt
from loadcalc.model.results.result import Result


def lever_doubt(result: Result) -> Doubt | None:
    return None


def draft_doubt(result: Result) -> Doubt | None:
    return None
