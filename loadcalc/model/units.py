"""The sizes of imperial and US units, in metres and tonnes. Each is exact by definition."""

FOOT = 0.3048
INCH = 0.0254
LONG_TON = 1.0160469088
POUND = LONG_TON / 2240
SHORT_TON = 2000 * POUND
US_GALLON = 231 * INCH**3
BARREL = 0.158987294928  # 42 US gallons


def fahrenheit(celsius: float) -> float:
    return celsius * 1.8 + 32


def feet_and_inches(metres: float, decimals: int = 1) -> str:
    """A length as drafts are written, with at most `decimals` places on the inches.

    >>> print(feet_and_inches(9.906), feet_and_inches(1.4097), feet_and_inches(-0.3047))
    32'06" 4'07.5" -1'00"
    """
    feet, inches = divmod(round(abs(metres) / INCH, decimals), 12)
    whole, _, fraction = f"{inches:.{decimals}f}".partition(".")
    sign = "-" if metres < 0 and (feet or inches) else ""
    return f"{sign}{feet:.0f}'{whole:0>2}{f'.{fraction}'.rstrip('0').rstrip('.')}\""
