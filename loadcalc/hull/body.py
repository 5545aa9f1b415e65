"""A hull as a naval architect asks about it: in metres, tonnes and degrees."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import inf, isfinite

import numpy as np
from msgspec import Struct

from loadcalc.hull.arrays import Flags, Floats, Indices, Point, area_vectors, indexed
from loadcalc.hull.balance import balance, fill
from loadcalc.hull.clipping import clip, split
from loadcalc.hull.loading import Loading
from loadcalc.hull.mending.edges import groups
from loadcalc.hull.sections import SideArea, Silhouette, sections_at
from loadcalc.hull.solid import Solid, earth_axes
from loadcalc.hull.tank import Liquid, TankShape
from loadcalc.model.errors import InputError

_STEEPEST_DECK = np.cos(np.radians(30))
_BULB_BREADTH, _BULB_LENGTH = 0.5, 0.15  # the most, as shares of the hull's


class Hydrostatics(Struct, frozen=True, kw_only=True):
    """Hydrostatic values of the upright hull. Positions are in the hull's axes.

    Attributes:
        draft: Draft amidships, m.
        trim: Trim by the stern, m.
        volume: Displaced volume, m3.
        displacement: Displacement, t.
        lcb: x of the centre of buoyancy, m.
        tcb: y of the centre of buoyancy, m.
        kb: Centre of buoyancy above the baseline, m.
        lcf: x of the centre of flotation, m.
        waterplane_area: Area of the waterplane, m2.
        bm: Transverse metacentric radius, m.
        bml: Longitudinal metacentric radius, m.
        km: Transverse metacentre above the baseline, m.
        tpc: Mass to change the draft by one centimetre, t/cm.
        mtc: Moment to change the trim by one centimetre, t.m/cm.
        lwl: Length of the waterline, m.
        bwl: Breadth of the waterline, m.
        cb: Block coefficient, on `lwl`, `bwl` and `draft`.
        cw: Waterplane coefficient, on `lwl` and `bwl`.
    """

    draft: float
    trim: float
    volume: float
    displacement: float
    lcb: float
    tcb: float
    kb: float
    lcf: float
    waterplane_area: float
    bm: float
    bml: float
    km: float
    tpc: float
    mtc: float
    lwl: float
    bwl: float

    @property
    def cb(self) -> float:
        """The block coefficient, on the waterline's length and breadth and the draft amidships."""
        return self.volume / (self.lwl * self.bwl * self.draft)

    @property
    def cw(self) -> float:
        return self.waterplane_area / (self.lwl * self.bwl)


class Equilibrium(Struct, frozen=True):
    """The position in which a hull floats at rest.

    Attributes:
        draft: Draft amidships on the centreline, m.
        trim: Trim by the stern, m.
        heel: Heel to starboard, degrees.
    """

    draft: float
    trim: float
    heel: float


class Body:
    """x runs forward, y to starboard and z up from the baseline.

    The perpendiculars stand at x = 0 and x = `lbp`; without an `lbp`, at the two ends of the mesh.
    """

    def __init__(self, solid: Solid, lbp: float | None = None) -> None:
        if lbp is not None and not 0 < lbp < inf:
            raise InputError(f"lbp must be a length in metres, not {lbp:g}")
        self.solid = solid
        self.lbp = float(solid.high[0] - solid.low[0]) if lbp is None else lbp
        self.midship = float(solid.middle[0]) if lbp is None else lbp / 2

    def hydrostatics(self, draft: float, trim: float = 0.0, density: float = 1.025) -> Hydrostatics:
        """Calculate the hydrostatic values of the upright hull.

        Args:
            draft: Draft amidships, m. The waterline must cut the hull.
            trim: Trim by the stern, m.
            density: Density of the water, t/m3.

        Returns:
            The values. MTC is displacement x BML / (100 LBP), as booklets print it.
        """
        _check_density(density)
        axes, level = waterplane(self, draft, trim)
        cut = self.solid.cut(axes, level)
        volume, area = float(cut.volume[0]), float(cut.area[0])
        if not (volume > 0 and area > 0):
            raise InputError(
                f"a draft of {draft:g} m does not cut the hull, which reaches from "
                f"{self.solid.low[2]:.3f} to {self.solid.high[2]:.3f} m above the baseline"
            )
        lcb, tcb, kb = self.solid.centres(axes, level, cut)[0].tolist()
        flotation = self.solid.in_ship_axes(axes, np.stack([*cut.flotation, level], axis=1))[0]
        bm, bml = float(cut.transverse_inertia[0]) / volume, float(cut.longitudinal_inertia[0]) / volume
        waterline = split(self.solid.triangles, axes[0, 2], level[0] + axes[0, 2] @ self.solid.middle)[1]
        lwl, bwl, _ = np.ptp(waterline.reshape(-1, 3) @ axes[0].T, axis=0).tolist()
        return Hydrostatics(
            draft=draft, trim=trim, volume=volume, displacement=volume * density, lcb=lcb, tcb=tcb, kb=kb,
            lcf=float(flotation[0]), waterplane_area=area, bm=bm, bml=bml, km=kb + bm * float(axes[0, 2, 2]),
            tpc=area * density / 100, mtc=volume * density * bml / (100 * self.lbp), lwl=lwl, bwl=bwl,
        )  # fmt: skip

    def draft_for(self, displacement: float, trim: float = 0.0, density: float = 1.025) -> float:
        """Find the draft of the upright hull at a displacement.

        Args:
            displacement: Displacement, t.
            trim: Trim by the stern, m.
            density: Density of the water, t/m3.

        Returns:
            The draft amidships, m.
        """
        axes = waterplane(self, 0.0, trim)[0]
        level = fill(self.solid, axes, np.array([self._volume(displacement, density)]))[0]
        return self.draft_and_trim(axes[0, 2], level[0])[0]

    def gz_curve(
        self,
        displacement: float,
        gravity: Point,
        heels: Iterable[float],
        density: float = 1.025,
        *,
        liquids: Sequence[Liquid] = (),
    ) -> list[float]:
        """Calculate righting levers, with the hull free to trim.

        Args:
            displacement: Displacement, t.
            gravity: Centre of gravity as (LCG, TCG, VCG), m.
            heels: Angles of heel, degrees. Positive to starboard.
            density: Density of the water, t/m3.
            liquids: Liquids that shift as the ship heels. Their mass is part of `displacement` and `gravity`.

        Returns:
            GZ at each heel, m. A positive lever turns the ship to port.
        """
        loading = self.loaded(displacement, gravity, density, liquids)
        levers: list[float] = loading.heeled(_radians(heels))[1].tolist()
        return levers

    def kn_curves(
        self,
        displacements: Iterable[float],
        heels: Iterable[float],
        lcg: float | None = None,
        density: float = 1.025,
        *,
        trim: float = 0.0,
        vcg: float = 0.0,
    ) -> list[list[float]]:
        """Calculate cross curves, with the hull free to trim.

        Args:
            displacements: Displacements, t.
            heels: Angles of heel, degrees. Positive to starboard.
            lcg: x of the centre of gravity, m. By default, where it gives `trim` when upright.
            density: Density of the water, t/m3.
            trim: Upright trim by the stern, m. Used only without `lcg`.
            vcg: Height of G above the baseline, m. It affects only how the hull trims.

        Returns:
            KN, m: a row for each displacement, with a value for each heel.
        """
        volumes = np.array([self._volume(each, density) for each in displacements])
        angles = _radians(heels)
        gravity = np.tile([lcg or 0.0, 0.0, vcg], (len(volumes), 1))
        if lcg is None:
            axes = np.repeat(waterplane(self, 0.0, trim)[0], len(volumes), axis=0)
            buoyancy = self.solid.centres(axes, *fill(self.solid, axes, volumes))
            gravity[:, 0] = buoyancy[:, 0] + (vcg - buoyancy[:, 2]) * trim / self.lbp
        count = len(angles)
        found = balance(self.solid, volumes.repeat(count), gravity.repeat(count, 0), np.tile(angles, len(volumes)))
        levers: list[list[float]] = found.levers(np.zeros(3)).reshape(len(volumes), count).tolist()
        return levers

    def equilibrium(
        self, displacement: float, gravity: Point, density: float = 1.025, *, liquids: Sequence[Liquid] = ()
    ) -> Equilibrium:
        """Find where the hull floats, free in draft, trim and heel.

        Args:
            displacement: Displacement, t.
            gravity: Centre of gravity as (LCG, TCG, VCG), m.
            density: Density of the water, t/m3.
            liquids: Liquids that shift as the ship heels. Their mass is part of `displacement` and `gravity`.

        Returns:
            The draft, trim and heel. A loll is given to starboard.

        Raises:
            InputError: The ship sinks or capsizes.
        """
        loading = self.loaded(displacement, gravity, density, liquids)
        heel = loading.resting_heel()
        if heel is None:
            raise InputError(
                f"the ship capsizes: with G {gravity[2]:.2f} m above the baseline and "
                f"{abs(gravity[1]):.2f} m off the centreline, "
                "no heel up to 90 degrees gives her a righting lever"
            )
        found = loading.heeled(np.array([heel]))[0]
        return Equilibrium(*self.draft_and_trim(found.axes[0, 2], found.level[0]), float(np.degrees(heel)))

    def loaded(
        self, displacement: float, gravity: Point, density: float = 1.025, liquids: Sequence[Liquid] = ()
    ) -> Loading:
        self._volume(displacement, density)
        if len(gravity) != 3 or not all(map(isfinite, gravity)):
            raise InputError(f"the centre of gravity must be three numbers (lcg, tcg, vcg), not {gravity}")
        return Loading(self.solid, displacement, density, gravity, liquids)

    def section_areas(self, stations: Sequence[float], drafts: Iterable[float]) -> list[list[float]]:
        """Calculate Bonjean curves.

        Args:
            stations: x of each section, m.
            drafts: Heights of the waterline above the baseline, m.

        Returns:
            Immersed areas, m2: a row for each draft, with a value for each station.
        """
        sections = sections_at(self.solid, np.array(stations, dtype=np.float64))
        return [sections.areas(np.full(len(stations), float(draft))).tolist() for draft in drafts]

    def volume_aft_of(
        self, stations: Sequence[float], draft: float, trim: float = 0.0, heel: float = 0.0
    ) -> tuple[list[float], list[float]]:
        """The exact immersed volume aft of each station, m3, and its moment about that station, m4."""
        axes, level = waterplane(self, draft, trim, heel)
        immersed = Solid(*indexed(clip(self.solid.triangles, axes[0, 2], level[0] + axes[0, 2] @ self.solid.middle)))
        facing_ahead = np.tile(np.roll(np.eye(3), -1, axis=0), (len(stations), 1, 1))
        cut = immersed.cut(facing_ahead, np.array(stations, dtype=np.float64) - immersed.middle[0])
        return cut.volume.tolist(), (0.0 - cut.volume_h).tolist()

    def deepest(self, draft: float, trim: float, heel: float) -> float:
        """How far her lowest point is under water."""
        axes, level = waterplane(self, draft, trim, heel)
        return float(level[0] - self.solid.level_range(axes)[0][0])

    def side_areas(self, draft: float, trim: float = 0.0) -> tuple[SideArea, SideArea]:
        """The upright hull seen from abeam: above the water, and under it."""
        return self._silhouette.divided(draft + trim * self.midship / self.lbp, -trim / self.lbp)

    def tank(self, box: Sequence[float]) -> TankShape:
        """The part of (aft, fore, y1, y2, bottom, top) that lies inside the hull."""
        return TankShape.from_box(box, self.solid)

    @cached_property
    def deck_points(self) -> Floats:
        """The corners of the faces that look upward, except those of a low and small part, as a bulb."""
        triangles = self.solid.triangles
        normals = area_vectors(triangles)
        is_deck = normals[:, 2] > _STEEPEST_DECK * np.linalg.norm(normals, axis=1)
        if not is_deck.any():
            return self.solid.vertices.compress(self.solid.vertices[:, 2] == self.solid.high[2], axis=0)
        height = np.average(triangles[is_deck, :, 2].mean(axis=1), weights=normals[is_deck, 2])
        is_low = triangles[..., 2].mean(axis=1) < self.solid.low[2] + 0.65 * (height - self.solid.low[2])
        corners = [self.solid.faces[is_deck & ~is_low].ravel(), *self._low_decks(is_deck & is_low)]
        return self.solid.vertices.take(np.unique(np.concatenate(corners)), axis=0)

    def _low_decks(self, is_low: Flags) -> Iterator[Indices]:
        """The corners of each low surface that is a working deck: wide, or long and reaching out to her side."""
        solid, faces = self.solid, self.solid.faces[is_low]
        patch = groups(len(solid.vertices), faces[:, :2].ravel(), faces[:, 1:].ravel())[faces[:, 0]]
        size = solid.high - solid.low
        areas = np.bincount(patch, area_vectors(solid.vertices[faces])[:, 2])
        for number in np.flatnonzero(areas > 0.01 * size[0] * size[1]):
            corners = faces[patch == number].ravel()
            points = solid.vertices[corners]
            length, breadth, _ = np.ptp(points, axis=0) / size
            is_outboard = np.abs(points[:, 1] - solid.middle[1]).max() > _BULB_BREADTH * size[1] / 2
            is_in_bow = points[:, 0].min() > solid.high[0] - _BULB_LENGTH * size[0]
            is_on_keel = points[:, 2].max() < solid.low[2] + 0.15 * size[2]  # as a bilge keel or a foil
            if is_outboard and not is_on_keel and (breadth > 0.8 or not is_in_bow) and max(length, breadth) > 0.15:
                yield corners

    def draft_and_trim(self, up: Floats, level: float) -> tuple[float, float]:
        (draft,), (trim,) = self.drafts_and_trims(up[None], np.array([level]))
        return draft, trim

    def drafts_and_trims(self, ups: Floats, levels: Floats) -> tuple[list[float], list[float]]:
        """Where waterplanes cross the centreplane."""
        drafts = (levels + ups @ self.solid.middle - ups[:, 0] * self.midship) / ups[:, 2]
        return drafts.tolist(), (self.lbp * ups[:, 0] / ups[:, 2]).tolist()

    @cached_property
    def _silhouette(self) -> Silhouette:
        return Silhouette(self.solid)

    def _volume(self, displacement: float, density: float) -> float:
        _check_density(density)
        if not displacement > 0:
            raise InputError(f"the displacement must be more than 0 t, not {displacement:g}")
        if displacement >= self.solid.volume * density:
            raise InputError(
                f"the ship sinks: she weighs {displacement:,.1f} t, and her whole hull under water "
                f"displaces only {self.solid.volume * density:,.1f} t"
            )
        return displacement / density


def waterplane(body: Body, draft: float, trim: float, heel: float = 0.0) -> tuple[Floats, Floats]:
    """The axes and level that cut her solid at a draft and trim, m, and a heel in degrees."""
    angle = np.radians([heel])
    axes = earth_axes(angle, np.arctan(trim / body.lbp * np.cos(angle)))
    level: Floats = axes[:, 2] @ (np.array([body.midship, 0.0, draft]) - body.solid.middle)
    return axes, level


def _check_density(density: float) -> None:
    if not 0.5 <= density <= 2:
        raise InputError(f"the water's density is in t/m3, as 1.025; {density:g} cannot be one")


def _radians(heels: Iterable[float]) -> Floats:
    angles = np.radians(np.fromiter(heels, dtype=np.float64))
    if not np.isfinite(angles).all():
        raise InputError("each heel must be a number of degrees")
    return angles
