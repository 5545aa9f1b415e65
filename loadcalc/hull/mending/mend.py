"""The steps of mending, in order. Each says what it did."""

import numpy as np

from loadcalc.hull.arrays import Floats, Indices, area_vectors, indexed
from loadcalc.hull.mending import closing, edges, faults, seams
from loadcalc.hull.mending.uniting import united
from loadcalc.hull.solid import Solid
from loadcalc.model.errors import InputError

# As shares of the mesh's length. The nearest go first, so that each point finds its true partner.
_WELDS = (1e-6, 1e-5, 1e-4)
_SEAMS = (1e-5, 1e-4, 1e-3, 3e-3)
_WIDEST_HOLE = 1e-3
_CENTREPLANE = 1e-4
# Guessed surface must stay too small to bear on any figure.
_MOST_STITCHED = 0.02
_FLAT = "the mesh is flat: it encloses no volume"


def mend(
    triangles: Floats, half: bool | None = None, *, is_tank: bool = False, ahead: float = 1.0
) -> tuple[Solid, tuple[str, ...]]:
    """The solid that the triangles bound, and what had to be done to them.

    A tank is never mirrored. `ahead` is the sign of x toward the bow.
    """
    mesh = _Mesh(triangles)
    mesh.join()
    if is_tank:
        mesh.close_centreplane()
    elif closing.is_half(mesh.vertices, mesh.faces, _WIDEST_HOLE * mesh.size, half):
        mesh.mirror()
    if not is_tank:
        mesh.close_transom(ahead)
    mesh.close_and_turn()
    solid = Solid.of_faces(mesh.vertices, mesh.faces)
    if not solid.volume > 1e-9 * mesh.size**3:
        raise InputError(_FLAT)
    solid = mesh.unite(solid)
    if error := faults.overlap(solid, is_tank):
        raise error
    return solid, tuple(mesh.repairs)


class _Mesh:
    def __init__(self, triangles: Floats) -> None:
        if not np.isfinite(triangles).all():
            first = int(np.isfinite(triangles).all(axis=(1, 2)).argmin()) + 1
            raise InputError(f"triangle {first} has a corner that is not a number; export the mesh again")
        if not area_vectors(triangles).any():
            raise InputError("the mesh has no faces")
        self.vertices, faces = indexed(triangles)
        self.size = float(np.ptp(self.vertices, axis=0).max())
        self.faces = edges.without_collapsed(faces)
        self.repairs: list[str] = []
        self._is_drawn = self._was_turned = np.ones(0, dtype=bool)
        self._shells = np.zeros(0, dtype=np.intp)

    def join(self) -> None:
        self._weld()
        if not len(self.faces):
            raise InputError(_FLAT)
        count = len(self.faces)
        self.faces = edges.without_repeats(self.faces)
        if len(self.faces) < count:
            self.repairs.append(f"dropped {_count(count - len(self.faces), 'repeated face')}")
        self._is_drawn = np.ones(len(self.faces), dtype=bool)
        self._stitch("seams")

    def mirror(self) -> None:
        reach = _CENTREPLANE * self.size
        is_kept = (np.abs(self.vertices[self.faces, 1]) >= reach).any(axis=1)
        self.vertices, self.faces = closing.mirrored(self.vertices, self.faces[is_kept], reach)
        self._is_drawn = np.tile(self._is_drawn[is_kept], 2)
        self.repairs.append("mirrored the half hull about the centreplane")
        self._stitch("the centreline")

    def close_centreplane(self) -> None:
        if self._add(closing.centreplanes(self.vertices, self.faces, _CENTREPLANE * self.size)):
            self.repairs.append("closed the open centreplane")

    def close_transom(self, ahead: float) -> None:
        if self._add(closing.transoms(self.vertices, self.faces, ahead)):
            self.repairs.append("closed the open transom with a flat surface")

    def unite(self, solid: Solid) -> Solid:
        if len(self._shells) != len(self.faces):  # tangles have been patched since
            self._shells = edges.inverted_faces(self.vertices, self.faces)[1]
            self._was_turned = np.resize(self._was_turned, len(self.faces))
        whole, count = united(solid, self._shells, self._was_turned)
        if (twice := solid.volume - whole.volume) > 1e-7 * solid.volume:
            self.repairs.append(f"united {count} bodies that overlap by {twice:,.2f} m3")
        return whole

    def close_and_turn(self) -> None:
        deck = closing.decks(self.vertices, self.faces)
        if self._add(deck):
            low, high = self.vertices[deck, 2].min(), self.vertices[deck, 2].max()
            height = f"{low:.2f}" if high - low < 0.005 else f"{low:.2f} to {high:.2f}"
            self.repairs.append(f"closed the open deck, level from side to side, {height} m above the baseline")
        if len(gaps := edges.open_edges(self.faces)):
            raise faults.leak(self.vertices, gaps)
        is_inverted, self._shells = edges.inverted_faces(self.vertices, self.faces)
        self._was_turned = is_inverted
        self.faces = np.where(is_inverted[:, None], self.faces[:, ::-1], self.faces)
        if len(deck):
            self._refuse_holes_in_overhangs(self.faces[-len(deck) :])
        if turned := int((is_inverted & self._is_drawn).sum()):
            self.repairs.append(f"turned {_count(turned, 'inverted face')}")
        if len(gaps := edges.unbalanced_edges(self.faces)):
            patches = seams.tangle_patches(self.vertices, gaps, _WIDEST_HOLE * self.size)
            self._add(patches)
            self.repairs.append(f"closed tangled edges with {_count(len(patches), 'sliver')}")
            if len(gaps := edges.unbalanced_edges(self.faces)):
                raise faults.leak(self.vertices, gaps)

    def _refuse_holes_in_overhangs(self, lids: Indices) -> None:
        """Such a hole is in an overhang, not in the deck."""
        lid = edges.groups(len(self.vertices), lids[:, :2].ravel(), lids[:, 1:].ravel())[lids[:, 0]]
        looks_down = np.bincount(lid, area_vectors(self.vertices[lids])[:, 2]) < 0
        if looks_down.any():
            raise faults.leak(self.vertices, edges.open_edges(lids[looks_down[lid]]))

    def _weld(self) -> None:
        count = points = len(self.vertices)
        widest = 0.0
        for share in _WELDS:
            if not len(edges.open_edges(self.faces)):
                break
            self.faces = seams.weld(self.vertices, self.faces, share * self.size)
            left = len(np.unique(self.faces))
            widest, points = (share * self.size if left < points else widest), left
        if points < count and widest:
            self.repairs.append(f"welded {_count(count - points, 'point')} to others within {widest * 1000:.2g} mm")

    def _stitch(self, where: str) -> None:
        gaps = edges.open_edges(self.faces)
        if not len(gaps):
            return
        count = len(self.faces)
        for share in _SEAMS:
            self._add(seams.stitches(self.vertices, self.faces, share * self.size))
            self._add(seams.plugs(self.vertices, self.faces, min(share, _WIDEST_HOLE) * self.size))
        areas = np.linalg.norm(area_vectors(self.vertices[self.faces]), axis=1)
        added = areas[count:].sum()
        if added > _MOST_STITCHED * areas.sum():
            raise faults.leak(self.vertices, gaps)
        if len(self.faces) > count:
            slivers = _count(len(self.faces) - count, "sliver")
            self.repairs.append(f"closed gaps along {where} with {slivers}, {added:.2f} m2 in all")

    def _add(self, faces: Indices) -> bool:
        self.faces = np.concatenate([self.faces, faces])
        self._is_drawn = np.append(self._is_drawn, np.zeros(len(faces), dtype=bool))
        return len(faces) > 0


def _count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' if number != 1 else ''}"
