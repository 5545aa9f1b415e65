"""Reads values that are given as options, on the command line or elsewhere, as a file's values are read."""

from typing import Any

from loadcalc.files.values.quantities import number_reader
from loadcalc.model.errors import InputError


def number(text: str | None, declared: Any, option: str) -> float | None:
    """Read as a file's numbers are, so that "12,5" and "50 cm" mean the same in both."""
    try:
        return None if text is None else number_reader(declared)(text.strip(), option)
    except ValueError as error:
        raise InputError(str(error)) from None
