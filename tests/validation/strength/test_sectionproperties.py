"""A stiffened girder against the finite elements of the sectionproperties package."""

import pytest
from sectionproperties.analysis import Section as MeshedSection
from sectionproperties.pre.geometry import Geometry
from shapely import Polygon, affinity, box, union_all

from loadcalc.model.section import Plate, Profile, Section, Stiffener
from loadcalc.section.profiles import outline
from loadcalc.section.properties import section_properties
from loadcalc.section.shear_flow import greatest_shear_stress

TEE, ANGLE = Profile("tee", 300, 12, 150, 20), Profile("angle", 200, 10, 90, 14)
FLAT, BULB = Profile("flat", 250, 20), Profile("bulb", 200, 10)
SHELL = (
    Plate("bottom", (0, 0), (4, 0), 20),
    Plate("side", (4, 0), (4, 5), 16),
    Plate("deck", (0, 5), (4, 5), 14),
)


def mesh(half, size):
    """Both halves of a solid drawn in mm."""
    geometry = Geometry(union_all([half, affinity.scale(half, -1, 1, origin=(0, 0))]).simplify(1e-6))
    section = MeshedSection(geometry.create_mesh(mesh_sizes=size, coarse=not size))
    section.calculate_geometric_properties()
    return section


def shell_solid():
    return box(0, -10, 4008, 5007).difference(box(-1, 10, 3992, 4993))


def test_box_girder_with_every_kind_of_stiffener():
    stiffeners = (
        *(Stiffener("", (y, 0), (0, 1), TEE, stand_off=10) for y in (0, 1.5, 3)),
        Stiffener("", (4, 1.5), (-1, 0), ANGLE, stand_off=8),
        Stiffener("", (2, 5), (0, -1), FLAT, stand_off=7),
        Stiffener("", (3, 5), (0, -1), BULB, stand_off=7),
    )
    found = section_properties(Section(plates=SHELL, stiffeners=stiffeners, symmetric=True))
    solid = union_all(
        [
            shell_solid(),
            *(box(y - 6, 10, y + 6, 290) for y in (0, 1500, 3000)),
            *(box(y - 75, 290, y + 75, 310) for y in (0, 1500, 3000)),
            box(3792, 1495, 3992, 1505),
            box(3792, 1415, 3806, 1505),
            box(1990, 4743, 2010, 4993),
            Polygon([(3000 + across, 4993 - along) for across, along in outline(BULB)]),
        ]
    )
    meshed = mesh(solid, 0)
    neutral_axis, inertia = meshed.get_c()[1] / 1e3, meshed.get_ic()[0] / 1e12
    assert found.area == pytest.approx(meshed.get_area() / 1e6, rel=1e-4)
    assert found.neutral_axis == pytest.approx(neutral_axis, rel=1e-4)
    assert found.inertia == pytest.approx(inertia, rel=1e-4)
    assert found.modulus_deck == pytest.approx(inertia / (5 - neutral_axis), rel=1e-4)


def test_shear_stress_of_a_girder_with_three_cells():
    plates = [Plate("", (0, z), (4, z), 80) for z in (0, 5)]
    plates += [Plate("", (y, 0), (y, 5), 80) for y in (2, 4)]
    section = Section(plates=tuple(plates), symmetric=True)
    stress, plate = greatest_shear_stress(section, section_properties(section))
    cells = union_all([box(-1, 40, 1960, 4960), box(2040, 40, 3960, 4960)])
    meshed = mesh(box(0, -40, 4040, 5040).difference(cells), 20000)
    meshed.calculate_warping_properties()
    inner, outer = meshed.get_stress_at_points([(2000, 2500), (4000, 2500)], vy=1e6)
    assert inner[2] > outer[2]
    assert plate.start == (2, 0)
    # The solid's walls are 4 % of a cell's width, where thin-wall theory takes them as lines.
    assert stress == pytest.approx(inner[2], rel=0.01)
