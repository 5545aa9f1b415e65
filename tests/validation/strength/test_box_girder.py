"""Thin-walled sections against the closed forms of beam theory."""

from itertools import pairwise
from math import pi

import pytest

from loadcalc.model.section import Plate, Section
from loadcalc.section.properties import section_properties
from loadcalc.section.shear_flow import greatest_shear_stress

BREADTH, DEPTH = 20.0, 10.0


def box(bottom, side, deck, *, symmetric, bulkhead=0, corrosion=0):
    half = BREADTH / 2
    corners = [(0, 0), (half, 0), (half, DEPTH), (0, DEPTH)]
    thicknesses = [bottom, side, deck]
    if not symmetric:
        corners += [(-half, DEPTH), (-half, 0), (0, 0)]
        thicknesses += [deck, side, bottom]
    plates = [Plate("", *ends, each, corrosion) for ends, each in zip(pairwise(corners), thicknesses, strict=True)]
    if bulkhead:
        plates.append(Plate("bulkhead", (0, 0), (0, DEPTH), bulkhead, corrosion))
    return Section(plates=tuple(plates), symmetric=symmetric)


@pytest.mark.parametrize("symmetric", [True, False])
@pytest.mark.parametrize("corrosion", [0, 2])
def test_box_with_unequal_flanges_and_a_centre_bulkhead(symmetric, corrosion):
    found = section_properties(box(20, 15, 12, symmetric=symmetric, bulkhead=10, corrosion=corrosion))
    bottom, side, deck, bulkhead = ((each - corrosion) / 1000 for each in (20, 15, 12, 10))
    webs = (2 * side + bulkhead) * DEPTH
    area = BREADTH * (bottom + deck) + webs
    height = (BREADTH * deck * DEPTH + webs * DEPTH / 2) / area
    inertia = BREADTH * deck * DEPTH**2 + webs * DEPTH**2 / 3 - area * height**2
    assert found.area == pytest.approx(area)
    assert found.neutral_axis == pytest.approx(height)
    assert found.inertia == pytest.approx(inertia, rel=1e-5)
    assert found.modulus_keel == pytest.approx(inertia / height, rel=1e-5)
    assert found.modulus_deck == pytest.approx(inertia / (DEPTH - height), rel=1e-5)
    assert found.steel_mass == pytest.approx(7.85 * area)
    assert found.breadth == BREADTH


@pytest.mark.parametrize("symmetric", [True, False])
def test_shear_stress_of_a_box_is_first_moment_over_inertia_and_webs(symmetric):
    section = box(20, 15, 20, symmetric=symmetric)
    inertia = 2 * BREADTH * 0.02 * (DEPTH / 2) ** 2 + 2 * 0.015 * DEPTH**3 / 12
    first_moment = BREADTH * 0.02 * DEPTH / 2 + 2 * 0.015 * DEPTH**2 / 8
    stress, plate = greatest_shear_stress(section, section_properties(section))
    assert stress == pytest.approx(first_moment / (inertia * 2 * 0.015), rel=1e-5)
    assert plate.thickness == 15


def test_a_half_section_shares_shear_with_its_bulkhead_as_the_whole_does():
    half, whole = (box(20, 15, 12, symmetric=each, bulkhead=10) for each in (True, False))
    stress, plate = greatest_shear_stress(half, section_properties(half))
    assert stress == pytest.approx(greatest_shear_stress(whole, section_properties(whole))[0])
    assert plate.name == "bulkhead"


def test_thin_tube():
    radius, thickness = 3.0, 0.01
    arcs = [Plate("", *ends, 10, centre=(0, 3)) for ends in pairwise([(0, 0), (3, 3), (0, 6)])]
    section = Section(plates=tuple(arcs), symmetric=True)
    found = section_properties(section)
    assert found.area == pytest.approx(2 * pi * radius * thickness)
    assert found.inertia == pytest.approx(pi * radius**3 * thickness)
    assert found.modulus_deck == pytest.approx(pi * radius**2 * thickness)
    # Twice the mean stress; the arcs are followed by chords.
    assert greatest_shear_stress(section, found)[0] == pytest.approx(2 / found.area, rel=0.005)


def test_loose_plates_have_no_shear_flow():
    section = Section(plates=(Plate("", (0, 0), (5, 0), 10), Plate("", (0, 4), (5, 4), 10)))
    assert greatest_shear_stress(section, section_properties(section)) is None
