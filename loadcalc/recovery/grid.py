"""A hull as half-breadths on a grid of stations and waterlines, and what each figure of a booklet is on it.

Each figure comes with its gradient: how it changes with every half-breadth. The fit needs nothing else.
"""

import numpy as np

from loadcalc.hull.arrays import Floats

# Shares of the LBP and of the depth: closer together at the ends and at the bilge.
_STATIONS = np.r_[np.arange(-80, 120, 8), np.arange(120, 880, 20), np.arange(880, 1081, 8)] / 1000
_WATERLINES = np.r_[0, 0.008, 0.025, 0.05, 0.08, np.linspace(0.115, 1, 23)]
_UNDER_KEEL = np.array([-0.28, -0.14, -0.002])
_STRIPS = 60  # from keel to deck, for a heeled hull
_BALANCE_STEPS = 6


class Grid:
    """Half-breadths are arrays of [station, waterline], with straight lines between them. Units are metres."""

    def __init__(self, lbp: float, depth: float, *, has_dome: bool = False) -> None:
        self.lbp, self.depth, self.has_dome = lbp, depth, has_dome
        heights = np.r_[_UNDER_KEEL, _WATERLINES] if has_dome else _WATERLINES
        self.x, self.z = (_STATIONS * lbp).round(3), (heights * depth).round(3)
        self.lengths = np.gradient(self.x)  # of hull that each station stands for
        self._strips = (np.arange(round(heights[0] * _STRIPS), _STRIPS) + 0.5) * depth / _STRIPS
        self._to_strips = self.at_heights(self._strips)

    def drafts(self, draft: float, trim: float) -> Floats:
        """The draft at each station, from that amidships and the trim by the stern."""
        drafts: Floats = draft + trim * (0.5 - self.x / self.lbp)
        return drafts

    def at_heights(self, heights: Floats) -> Floats:
        """A row of weights for each height. Dotted with a station's half-breadths, it gives that at the height."""
        weights: Floats = _hats(self.z, heights) * (heights >= self.z[0])[:, None]
        return weights

    def at_stations(self, positions: Floats) -> Floats:
        """The same along the ship."""
        return _hats(self.x, positions)

    def under(self, heights: Floats) -> tuple[Floats, Floats]:
        """Rows of weights that give a section's area under each height, and its moment about the baseline."""
        low, gap = self.z[:-1], np.diff(self.z)
        wet = ((heights[:, None] - low) / gap).clip(0, 1)
        lower, upper = 2 * gap * (wet - wet**2 / 2), gap * wet**2
        lower_moment = low * lower + 2 * gap**2 * (wet**2 / 2 - wet**3 / 3)
        upper_moment = low * upper + 2 * gap**2 * wet**3 / 3
        return _on_waterlines(lower, upper), _on_waterlines(lower_moment, upper_moment)

    def kn(self, breadths: Floats, volumes: Floats, waterlines: Floats, heels: Floats) -> tuple[Floats, Floats]:
        """KN at free trim, and its gradient, for several cases at once.

        Args:
            breadths: The half-breadths, m.
            volumes: Volume of displacement in each case, m3.
            waterlines: For each case, the upright draft at each station, m. It fixes her LCB.
            heels: Angle of heel in each case, radians.

        Returns:
            KN in each case, m, and its change with each half-breadth.
        """
        y, z = breadths @ self._to_strips.T, self._strips
        cell = (self.lengths * self.depth / _STRIPS)[:, None]
        along = np.array([np.ones_like(self.x), self.x / self.lbp - 0.5])
        upright = np.array([(self.under(each)[0] * breadths).sum(axis=1) for each in waterlines]) * self.lengths
        wanted = upright @ along.T * (volumes / upright.sum(axis=1))[:, None]
        tan, sin, cos = (function(heels)[:, None, None] for function in (np.tan, np.sin, np.cos))
        drafts = waterlines.copy()
        for _ in range(_BALANCE_STEPS):
            edge = (z - drafts[..., None]) / tan  # where the sea crosses each strip
            wet_from = edge.clip(-y, y)
            surface = (np.abs(edge) < y) * cell / tan
            stiffness = np.einsum("cs,is,js->cij", surface.sum(axis=2), along, along) + 1e-6 * np.eye(2)
            lacking = wanted - ((y - wet_from) * cell).sum(axis=2) @ along.T
            drafts += (np.linalg.solve(stiffness, lacking[..., None])[..., 0] @ along).clip(
                -self.depth / 4, self.depth / 4
            )
        moment = ((y - wet_from) * cell * ((y + wet_from) / 2 * cos + z * sin)).sum(axis=(1, 2))
        # What is added to the hull lifts her, and so takes as much buoyancy from the middle of her waterplane.
        lever = (surface * (edge * cos + z * sin)).sum(axis=(1, 2)) / surface.sum(axis=(1, 2)).clip(1e-9)
        from_flotation = z * sin - lever[:, None, None]
        gradient = ((edge < y) * (from_flotation + y * cos) + (edge < -y) * (from_flotation - y * cos)) * cell
        excess = -lacking[:, 0]
        return (moment - excess * lever) / volumes, gradient @ self._to_strips / volumes[:, None, None]


def _hats(nodes: Floats, places: Floats) -> Floats:
    return np.array([np.interp(places, nodes, unit) for unit in np.eye(len(nodes))]).T


def _on_waterlines(lower: Floats, upper: Floats) -> Floats:
    return np.pad(lower, ((0, 0), (0, 1))) + np.pad(upper, ((0, 0), (1, 0)))
