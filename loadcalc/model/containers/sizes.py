"""What a container's number and its size-type code say (ISO 6346)."""

import re
from functools import lru_cache
from operator import mul

from msgspec import Struct

TWENTY, FORTY, FORTY_FIVE = 6.058, 12.192, 13.716  # m
STANDARD_HEIGHT, HIGH_CUBE = 2.591, 2.896  # m

_LENGTHS = {
    "1": 2.991, "2": TWENTY, "3": 9.125, "4": FORTY, "A": 7.15, "B": 7.315, "C": 7.43, "D": 7.45, "E": 7.82, "F": 8.1,
    "G": 12.496, "H": 13.106, "K": 13.6, "L": FORTY_FIVE, "M": 14.63, "N": 14.935, "P": 16.154, "9": FORTY_FIVE,
}  # fmt: skip
_HEIGHTS = {"0": 2.438, "8": 1.295, "9": 1.219} | {
    code: height for codes, height in (("2CL", STANDARD_HEIGHT), ("4DM", 2.743), ("5EN", HIGH_CUBE)) for code in codes
}
_HEIGHTS_OF_1984 = (2.438, STANDARD_HEIGHT, HIGH_CUBE, 1.295, 1.219)  # two digits each: without and with a tunnel
_NUMBER = re.compile("[A-Z]{3}[UJZ][0-9]{7}")
_VALUES = bytes.maketrans(b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ", bytes(n for n in range(39) if n % 11 or not n))
_WEIGHTS = tuple(2**place for place in range(10))


class Size(Struct, frozen=True):
    length: float
    height: float
    is_flat: bool = False


@lru_cache(maxsize=1024)
def size_of(code: str) -> Size | None:
    """The length and height, m, that a code of 1995 or of 1984 stands for. None if it is not such a code.

    >>> size_of("45G1") == size_of("4510") == Size(12.192, 2.896), size_of("40HC")
    (True, None)
    """
    # 20DV and 40HC are lines' own codes. As ISO codes they would be 8 ft high, and 45HC would be 40 ft long.
    if not re.fullmatch("[0-9A-Z]{4}", code) or code[0] not in _LENGTHS or re.fullmatch("[24]0[A-Z]{2}|45H[CQ]", code):
        return None
    if code.isdigit():
        return Size(_LENGTHS[code[0]], _HEIGHTS_OF_1984[int(code[1]) // 2], code[2] == "6")
    height = _HEIGHTS.get(code[1]) or (STANDARD_HEIGHT if code[1] == "3" else None)
    return Size(_LENGTHS[code[0]], height, code[2] in "P6" or code[2:] == "FR") if height else None


def bay_length(bay: int) -> float:
    """The length of a cell, m: 20 ft in an odd bay and 40 ft in an even one."""
    return TWENTY if bay % 2 else FORTY


def feet(length: float) -> int:
    return round(length / 0.3048)


def has_wrong_check_digit(number: str) -> bool:
    """False also for a word or a planner's own number, which has no check digit.

    >>> has_wrong_check_digit("CSQU3054383"), has_wrong_check_digit("CSQU3054384"), has_wrong_check_digit("PLANNED")
    (False, True, False)
    """
    if not _NUMBER.fullmatch(number):
        return False
    values = number.encode().translate(_VALUES)
    total: int = sum(map(mul, values, _WEIGHTS))
    return total % 11 % 10 != values[10]
