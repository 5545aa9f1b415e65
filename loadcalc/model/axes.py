"""A booklet's axes, and their conversion to ours: x forward from the AP, y to starboard, trim by the stern."""

from typing import Literal

from msgspec import Struct

from loadcalc.model.curve import Curve
from loadcalc.model.errors import InputError, Problem

XOrigin = Literal["ap", "midship", "fp"]
_ORIGIN_SHARE = {"ap": 0.0, "midship": 0.5, "fp": 1.0}


class Directed(float):
    """A distance whose sign came from a letter: F and S are positive, A and P negative, in any axes."""


class Frame(float):
    """A position `offset` metres forward of a frame. Only `Axes.x` can turn it into metres."""

    number: float
    offset: float
    file: str | None = None  # where it was typed
    line: int | None = None

    def __new__(cls, number: float, offset: float = 0.0) -> "Frame":
        frame = super().__new__(cls, number + offset / 1e4)  # so that two positions at one frame differ
        frame.number, frame.offset = number, offset
        return frame

    def __str__(self) -> str:
        return f"Fr {self.number:g}" + (f"{self.offset:+g}" if self.offset else "")


class Axes(Struct, frozen=True, kw_only=True):
    lbp: float
    x_origin: XOrigin = "ap"
    x_positive: Literal["forward", "aft"] = "forward"
    y_positive: Literal["starboard", "port"] = "starboard"
    trim_positive: Literal["stern", "bow"] = "stern"
    frames: Curve | None = None  # metres forward of the AP, by frame number

    def x(self, given: float) -> float:
        """Metres forward of the AP.

        A lettered distance runs from midship, as booklets print it.

        >>> Axes(lbp=100, x_origin="midship", x_positive="aft").x(3.0)
        47.0
        >>> Axes(lbp=100).x(Directed(-3.0))
        47.0
        """
        if isinstance(given, Frame):
            return self._at_frame(given)
        if isinstance(given, Directed):
            return self.lbp / 2 + given
        return _ORIGIN_SHARE[self.x_origin] * self.lbp + (given if self.x_positive == "forward" else -given)

    def _at_frame(self, frame: Frame) -> float:
        if self.frames is None:
            fault = "needs the ship's frames; add `frames` to her ship.yaml, or give the position in metres"
        elif (x := self.frames.at(frame.number)) is None:
            fault = f"is outside the ship's frames, {self.frames.xs[0]:g} to {self.frames.xs[-1]:g}; check the number"
        else:
            return round(x + frame.offset, 9)
        raise InputError(Problem(f"{frame} {fault}", frame.file, frame.line))

    def y(self, given: float) -> float:
        """Metres to starboard."""
        return given + 0.0 if self.y_positive == "starboard" or isinstance(given, Directed) else 0.0 - given

    def trim(self, given: float) -> float:
        """Metres by the stern."""
        if isinstance(given, Directed):
            return 0.0 - given
        return given if self.trim_positive == "stern" else 0.0 - given

    def booklet_x(self, x: float) -> float:
        """The inverse of `x`: a position as this ship's papers give it."""
        forward = x - _ORIGIN_SHARE[self.x_origin] * self.lbp
        return forward if self.x_positive == "forward" else 0.0 - forward

    def booklet_y(self, y: float) -> float:
        """The inverse of `y`."""
        return y if self.y_positive == "starboard" else 0.0 - y
