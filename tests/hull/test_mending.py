import numpy as np
import pytest
from pytest import approx

from loadcalc.hull.mending.mend import mend
from loadcalc.hull.mending.seams import tangle_patches
from loadcalc.model.errors import InputError
from tests.hull.shapes import both_sides, box, hull_of, prism, wigley_side

SIDE = wigley_side(21, 9)
# The trapezoidal rule on parabolas of 20 and 8 chords, with 3.75 m of wall side above.
VOLUME = 2 / 3 * 1000 * (1 - 1 / 20**2) * (2 / 3 * 6.25 * (1 - 1 / 16**2) + 3.75)


def said(hull):
    return [repair.split()[0] for repair in hull.repairs]


def without(triangles, axis, position):
    return triangles[~(triangles[..., axis] == position).all(axis=1)]


def test_a_sound_mesh_is_left_alone():
    assert hull_of(box()).repairs == ()


@pytest.mark.parametrize("side", [SIDE, SIDE[:, ::-1] * [1, -1, 1]])
def test_a_half_hull_is_mirrored_and_decked(side):
    hull = hull_of(side)
    assert said(hull) == ["mirrored", "closed"]
    assert hull.solid.volume == approx(VOLUME)
    assert hull.solid.centre[1] == approx(0, abs=1e-9)


def test_a_deck_follows_the_sheer():
    hull = hull_of(both_sides(wigley_side(81, 5, sheer=2)))
    assert "10.00 to 12.00 m" in hull.repairs[-1]
    level = hull_of(wigley_side(81, 5))
    assert hull.solid.volume - level.solid.volume == approx(2 * 1000 * 2 / 15, rel=1e-3)


def test_a_half_box_open_at_the_centreplane():
    assert hull_of(without(box(port=0), 1, 0)).solid.volume == approx(20_000)


def test_a_closed_half_that_is_lopsided_is_mirrored():
    assert hull_of(prism([(0, 0), (10, 10), (0, 10)])).solid.volume == approx(10_000)


def test_a_closed_box_beside_the_centreline_could_be_either():
    with pytest.raises(InputError, match=r"`half: true`.*adding -5\.000"):
        hull_of(box(port=0))
    assert hull_of(box(port=0), half=True).solid.volume == approx(20_000)
    assert hull_of(box(port=0), half=False).solid.volume == approx(10_000)
    assert hull_of(box(port=6), half=True).solid.volume == approx(8_000)
    with pytest.raises(InputError, match="given as a half hull"):
        hull_of(box(), half=True)


@pytest.mark.parametrize("share", [0.3, 0.7, 1.0])
def test_inverted_faces_are_turned(share):
    triangles = hull_of(SIDE).solid.triangles
    chosen = np.random.default_rng(1).random(len(triangles)) < share
    hull = hull_of(np.where(chosen[:, None, None], triangles[:, ::-1], triangles))
    assert hull.repairs == (f"turned {chosen.sum()} inverted faces",)
    assert hull.solid.volume == approx(VOLUME)


def test_one_inverted_hull_of_two_is_turned():
    assert hull_of(box(starboard=-6), box(port=6)[:, ::-1]).solid.volume == approx(8000)


@pytest.mark.parametrize("error", [1e-6, 1e-4, 1e-3])
def test_near_points_are_welded(error):
    hull = hull_of(SIDE + np.random.default_rng(2).uniform(-error, error, SIDE.shape))
    assert said(hull)[0] == "welded"
    assert hull.solid.volume == approx(VOLUME, rel=1e-4)


def test_surfaces_meshed_apart_are_stitched():
    coarse, fine = wigley_side(21, 13), wigley_side(21, 20)
    side = np.concatenate([coarse[coarse[..., 0].max(axis=1) <= 50], fine[fine[..., 0].min(axis=1) >= 50]])
    hull = hull_of(side)
    assert "closed gaps along seams" in " ".join(hull.repairs)
    # Each triangle stands on the centreplane as a prism, as high as its mean half-breadth.
    footprints = np.abs(np.linalg.det(side[:, 1:, ::2] - side[:, :1, ::2])) / 2
    assert hull.solid.volume == approx(2 * footprints @ side[..., 1].mean(axis=1), rel=1e-4)


@pytest.mark.parametrize("extra", [box()[:2], box()[:, ::-1], box()[:1, [0, 0, 1]]])
def test_repeated_and_collapsed_faces_are_dropped(extra):
    assert hull_of(box(), extra).solid.volume == approx(20_000)


def test_a_tangle_is_darned_only_when_it_is_tiny():
    corners = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0]], dtype=float)
    ring = np.array([[0, 1], [1, 2], [2, 0]])
    assert tangle_patches(corners * 0.01, ring, width=0.1).tolist() == [[0, 2, 1]]
    assert len(tangle_patches(corners, ring, width=0.1)) == 0


def test_bodies_that_touch_are_one_hull():
    assert hull_of(box(fore=40), box(aft=40), box(10, 30, -5, 5, 10, 14)).solid.volume == approx(20_800)


@pytest.mark.parametrize(
    ("triangles", "place"),
    [
        (without(box(), 2, 0), "x 0.00 to 100.00, y -10.00 to 10.00, z 0.00"),
        (without(box(), 0, 100), "x 100.00, y -10.00 to 10.00, z 0.00 to 10.00"),
        (without(without(box(), 1, 10), 2, 10), "x 0.00 to 100.00, y -10.00 to 10.00, z 0.00 to 10.00"),
        (np.delete(both_sides(SIDE), 94, axis=0), "x 50.00 to 55.00"),
        (np.concatenate([box(top=8), without(box(110, 120, bottom=6), 2, 6)]), "x 110.00 to 120.00"),
    ],
)
def test_a_hole_is_refused_with_its_place(triangles, place):
    with pytest.raises(InputError, match="leaks in 1 place") as refusal:
        hull_of(triangles)
    assert place in str(refusal.value)


def test_bodies_that_overlap_are_united():
    assert hull_of(box(), box(20, 40, -5, 5, 8, 14)).solid.volume == approx(20_800)
    assert hull_of(box(), box(1, 99, -9, 9, 1, 9)).solid.volume == approx(20_000)


def test_a_cavity_is_refused():
    with pytest.raises(InputError, match="inside one another"):
        hull_of(box(), box(1, 99, -9, 9, 1, 9)[:, ::-1])


@pytest.mark.parametrize("rake", [0, 0.5])
@pytest.mark.parametrize("has_deck", [True, False])
@pytest.mark.parametrize("is_half", [True, False])
def test_an_open_transom_is_closed(rake, has_deck, is_half):
    shell = without(without(box(port=0), 1, 0) if is_half else box(), 0, 0)
    shell = shell.copy() if has_deck else without(shell, 2, 10)
    shell[..., 0] -= rake * shell[..., 2] * (shell[..., 0] == 0)
    assert hull_of(shell).solid.volume == approx(20_000 + 1000 * rake)


def test_a_tank_is_closed_at_the_centreplane_and_not_mirrored():
    solid, repairs = mend(without(box(port=0), 1, 0), is_tank=True)
    assert (solid.volume, repairs) == (approx(10_000), ("closed the open centreplane",))


@pytest.mark.parametrize(
    ("triangles", "message"),
    [(box() * [1, 1, np.nan], "not a number"), (box() * 0, "no faces"), (box() * [1, 1, 0], "flat|leaks")],
)
def test_what_is_no_solid_is_refused(triangles, message):
    with pytest.raises(InputError, match=message):
        hull_of(triangles)
