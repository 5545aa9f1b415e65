"""A cell's position and a container's number, as files and people write them."""

import re

_PARTED = re.compile(r"([0-9]{1,3})[ ./-]+([0-9]{1,2})[ ./-]+([0-9]{1,3})")
_SPACED_NUMBER = re.compile(r"([A-Za-z]{4})[ -]*([0-9]{6})[ /-]*([0-9])")


def read_position(text: str) -> tuple[str, int, int, int]:
    """The position with its leading zeros, and its bay, row and tier (ISO 9711). Raises ValueError.

    >>> read_position("60182"), read_position("00601102"), read_position("06-01-82")[0]
    (('0060182', 6, 1, 82), ('00601102', 6, 1, 102), '0060182')
    """
    digits = text.removeprefix("'").removesuffix(".0")
    if not digits.isdigit() and (parts := _PARTED.fullmatch(digits)):
        digits = parts[1].zfill(3) + parts[2].zfill(2) + parts[3].zfill(2)
    if not (digits.isascii() and digits.isdigit() and len(digits) <= 8):
        raise ValueError(f'the position "{text[:20]}" cannot be read; it is bay, row and tier, such as 0060182')
    digits = digits.zfill(7)
    return digits, int(digits[:3]), int(digits[3:5]), int(digits[5:])


def plain_number(text: str) -> str:
    """
    >>> plain_number("csqu 305438-3"), plain_number("Yacht 1")
    ('CSQU3054383', 'Yacht 1')
    """
    if text.isalnum() and text.isupper():
        return text
    parts = _SPACED_NUMBER.fullmatch(text)
    return "".join(parts.groups()).upper() if parts else text
