"""Positions that are given by frame, such as "Fr 57+0.3"."""

import re

from loadcalc.model.axes import Frame

_NUMBER = r"[0-9]{1,5}(?:[.,][0-9]{1,6})?"
_FRAME = rf"(?i)(?:fr|frame)\.? ?(?:no\.? ?|#)?(-?{_NUMBER})(?: ?([-+]) ?({_NUMBER}) ?(m|cm|mm)?)?"
_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001}


def frame_in(text: str) -> Frame | None:
    """The position that the text gives by frame, or None.

    >>> [(each.number, each.offset) for each in map(frame_in, ("Fr 57+0.3", "fr.-2", "Frame 12 - 250 mm"))]
    [(57.0, 0.3), (-2.0, 0.0), (12.0, -0.25)]
    """
    if text[:2].lower() != "fr" or not (found := re.fullmatch(_FRAME, " ".join(text.replace("−", "-").split()))):
        return None
    number, offset = (float((each or "0").replace(",", ".")) for each in (found[1], found[3]))
    return Frame(number, offset * _METRES[(found[4] or "m").lower()] * (-1 if found[2] == "-" else 1))
