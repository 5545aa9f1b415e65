"""A second method, which shares no code with loadcalc: boxes under a plane, with flood water as added weight.

A plane is z = draft + along x + across y. Each box is integrated over its plan, which is exact.
"""

from math import cos, sin, tan

import numpy as np
from scipy.optimize import brentq, fsolve

SEA = 1.025


def under(box, plane):
    """The volume of the box under the plane, and its moments in x, y and z."""
    return _above_floor(box, plane, box[4]) - _above_floor(box, plane, box[5])


def _above_floor(box, plane, floor):
    def depth(x, y):
        return plane[0] + plane[1] * x + plane[2] * y - floor

    corners, wet = [(box[0], box[2]), (box[1], box[2]), (box[1], box[3]), (box[0], box[3])], []
    for one, other in zip(corners, corners[1:] + corners[:1], strict=True):
        first, last = depth(*one), depth(*other)
        wet += [one] if first > 0 else []
        if (first > 0) != (last > 0):
            wet.append(tuple(a + (b - a) * first / (first - last) for a, b in zip(one, other, strict=True)))
    volume = along = across = up = 0.0
    for a, b, c in ((wet[0], wet[n], wet[n + 1]) for n in range(1, len(wet) - 1)):
        third = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 6
        for x, y in (((p[0] + q[0]) / 2, (p[1] + q[1]) / 2) for p, q in ((a, b), (b, c), (c, a))):
            part = third * depth(x, y)
            volume, along, across = volume + part, along + part * x, across + part * y
            up += part * (floor + depth(x, y) / 2)
    return np.array([volume, along, across, up])


def held(box, volume, plane):
    corners = [z - plane[1] * x - plane[2] * y for x in box[:2] for y in box[2:4] for z in box[4:]]
    volume = min(volume, (1 - 1e-12) * (box[1] - box[0]) * (box[3] - box[2]) * (box[5] - box[4]))
    draft = brentq(lambda draft: under(box, (draft, *plane[1:]))[0] - volume, min(corners), max(corners) + 1, xtol=1e-9)
    return under(box, (draft, *plane[1:]))


class AddedWeight:
    """`fixed` is (mass, and its three moments). `liquids` are (box, volume, mass), and `open_` (box, permeability)."""

    def __init__(self, hull, fixed, liquids, open_=()):
        self.hull, self.fixed, self.liquids, self.open = hull, np.array(fixed), liquids, open_

    def _excess(self, plane):
        weight = self.fixed + sum(
            held(box, volume, plane) * mass / volume for box, volume, mass in self.liquids if mass
        )
        weight = weight + sum(SEA * permeability * under(box, plane) for box, permeability in self.open)
        return weight - SEA * under(self.hull, plane)

    def at(self, heel, near):
        """The waterplane at a heel in radians, and the moment that turns her to port, t.m. `near` is a first guess."""

        def unbalanced(guess):
            plane = (float(guess[0]), float(guess[1]) / 100, tan(heel))
            mass, *moment = self._excess(plane)
            ahead = np.cross((0, cos(heel), sin(heel)), (-plane[1], -plane[2], 1))
            return mass / 1e3, ahead @ moment / 1e5

        (draft, slope), found, *_ = fsolve(unbalanced, (near[0], 100 * near[1]), xtol=1e-9, full_output=True)
        assert np.abs(found["fvec"]).max() < 1e-6
        plane = (draft, slope / 100, tan(heel))
        return plane, -self._excess(plane)[2:] @ (cos(heel), sin(heel))
