"""The model tanker's midship section, lightship distribution and strength limits. None is a real ship's."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from loadcalc.files.section.read import read_section
from loadcalc.files.yaml_tree import read_tree
from loadcalc.section import requirements
from loadcalc.section.assessment import assess

SECTION = """\
# A model. The layout is that published by Daniel Baños Fuentes (Universidad Politécnica de Cartagena);
# the scantlings are ours, made heavier than his so that the deck reaches the least modulus of IACS UR S7.
format: 1
kind: section
name: Model tanker, midship section
design: {{length: {length:g}, block_coefficient: {block:.3f}, yield_stress: 315}}
layout:
  breadth: 43
  depth: 21
  double_bottom: 2.4
  double_side: 2.5
  hopper: {{width: 6.2, height: 6}}
  bilge_radius: 2
  camber: 5%
  stringers: [10.25, 15.625]
  centre_bulkhead: true
  panels:
    keel: {{thickness: 19, strake_width: 2.2, stiffeners: {{profile: T 400x150x11x16}}}}
    bottom: {{thickness: 17, strake_width: 2.2, stiffeners: {{profile: T 400x150x11x16}}}}
    bilge: {{thickness: 18}}
    side: {{thickness: 16.5, strake_width: 2.8, stiffeners: {{profile: HP 320x13}}}}
    deck: {{thickness: 18, strake_width: 2.8, stiffeners: {{profile: HP 300x12}}}}
    inner_bottom: {{thickness: 16, strake_width: 2.0, stiffeners: {{profile: T 400x150x11x16}}}}
    hopper: {{thickness: 17, strake_width: 3.0, stiffeners: {{profile: HP 370x13}}}}
    inner_side: {{thickness: 15, strake_width: 2.6, stiffeners: {{profile: HP 320x13}}}}
    centre_bulkhead: {{thickness: 16, strake_width: 2.8, stiffeners: {{profile: HP 320x13}}}}
    girders: {{thickness: 14, stiffeners: {{profile: FB 150x12}}}}
    stringers: {{thickness: 12, stiffeners: {{profile: FB 150x12}}}}
"""
_MACHINERY, _ACCOMMODATION = 0.09, 0.04  # shares of the lightship
_END_STEEL = 0.4  # the hull's t/m at her ends, as a share of that amidships
_END_LIMIT = 0.25  # the limits at the perpendiculars, as a share of those amidships
_LIMITS_NOTE = """\
# A model's limits, derived from section.yaml by IACS UR S11 and approved by no one.
# Each is what the section bears less the wave load (half of it in harbour). Bending holds from 0.3 to 0.7 L
# and shear from 0.15 to 0.85 L; beyond that each is assumed to fall to a quarter at the perpendiculars.
"""


def write_strength_files(
    folder: Path,
    *,
    lbp: float,
    block_coefficient: float,
    lightship_mass: float,
    lightship_lcg: float,
    aft_end: float,
    fore_end: float,
    engine_room: tuple[float, float],
    frames: Sequence[float],
) -> dict[str, dict[str, str]]:
    """Writes the three files, and returns the keys that name them; `distribution` goes under `lightship`."""
    _write(folder / "section.yaml", SECTION.format(length=lbp, block=block_coefficient))
    _write(
        folder / "lightship.csv",
        lightship_distribution(lbp, lightship_mass, lightship_lcg, aft_end, fore_end, engine_room),
    )
    _write(folder / "strength.csv", _limits(folder / "section.yaml", frames))
    return {
        "distribution": {"file": "lightship.csv"},
        "strength_limits": {"file": "strength.csv"},
        "section": {"file": "section.yaml"},
    }


def _write(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")


def lightship_distribution(
    lbp: float, mass: float, lcg: float, aft_end: float, fore_end: float, engine_room: tuple[float, float]
) -> str:
    """Machinery and accommodation over the engine room, and hull steel tilted to bring the whole to its LCG."""
    edges = np.array([aft_end, *np.linspace(0, lbp, 21)[1:-1], fore_end]).round(2)
    middles = (edges[:-1] + edges[1:]) / 2
    steel = np.diff(edges) * np.interp(middles / lbp, [0, 0.2, 0.8, 1], [_END_STEEL, 1, 1, _END_STEEL])
    steel /= steel.sum()
    aft_share = _MACHINERY + _ACCOMMODATION
    wanted, centre = (lcg - aft_share * sum(engine_room) / 2) / (1 - aft_share), steel @ middles
    steel *= (1 + (wanted - centre) * (middles - centre) / (steel @ (middles - centre) ** 2)) * mass * (1 - aft_share)
    rows = [
        *(("Hull steel and outfit", *block) for block in zip(edges[:-1], edges[1:], steel, strict=True)),
        ("Machinery", *engine_room, _MACHINERY * mass),
        ("Accommodation", *engine_room, _ACCOMMODATION * mass),
    ]
    lines = [f"{name},{aft:.2f},{fore:.2f},{tonnes:.1f}\n" for name, aft, fore, tonnes in rows]
    return "# A model's lightship, shaped by rule of thumb.\nname,aft,fore,mass\n" + "".join(lines)


def _limits(section_file: Path, frames: Sequence[float]) -> str:
    result = assess(read_section(read_tree(section_file)))
    if result.status != "pass":
        raise SystemExit(f"{section_file} does not meet the rules; make its scantlings heavier")
    design, loads = result.section.design, result.loads
    lines = []
    for x in sorted(
        {round(x, 2) for x in (*frames, *(design.length * share for share in (0.05, 0.3, 0.5, 0.7, 0.95)))}
    ):
        position = x / design.length
        wave = requirements.wave_loads(design.length, result.properties.breadth, design.block_coefficient, position)
        moment_share, shear_share = (
            np.interp(position, [0, full, 1 - full, 1], [_END_LIMIT, 1, 1, _END_LIMIT]) for full in (0.3, 0.15)
        )
        cells = []
        for amidships, wave_share in ((loads.at_sea, 1.0), (loads.in_harbour, requirements.HARBOUR_WAVE_SHARE)):
            shear = requirements.still_water_limits(loads.capacity, wave, wave_share).shear * shear_share
            cells += [
                shear // 10 * 10,
                *(moment * moment_share // 100 * 100 for moment in (amidships.hog, amidships.sag)),
            ]
        lines.append(f"{x:.2f},{','.join(f'{cell:.0f}' for cell in cells)}\n")
    return f"{_LIMITS_NOTE}x,shear_sea,hog_sea,sag_sea,shear_harbour,hog_harbour,sag_harbour\n{''.join(lines)}"
