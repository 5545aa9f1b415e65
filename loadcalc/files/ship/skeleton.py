"""A new ship's folder, for the user to fill in."""

from pathlib import Path

from loadcalc.files.schema import schema_text
from loadcalc.files.spec import FORMAT
from loadcalc.files.writing import Writes, yaml_text
from loadcalc.model.errors import InputError, Problem

_SCHEMA = "ship.schema.json"
_SHIP = """\
{schema}
# Copy each figure as the stability booklet prints it, in metres and tonnes.
# Fill in the blanks. To use a line that starts with "# key:", take off the "# ".
format: {format}
kind: ship
name: {name}
# imo:
# type:              # oil-tanker, chemical-tanker, gas-carrier, bulk-carrier, container-ship,
                     # general-cargo, ro-ro, passenger or barge: says which rules she needs

particulars:
  lbp:               # length between perpendiculars, as used in the tables
  breadth:           # moulded
  depth:             # moulded
  # loa:
  # summer_draft:    # moulded; turns on the load line check
  # keel_thickness:  # then also say below what the table's drafts run to

# The directions in which the booklet measures. A figure with a letter, such as
# 3.2 A or 0.5 P, needs no sign and runs from midship or the centreline.
axes:
  x_origin: ap           # or midship, fp
  x_positive: forward    # or aft
  y_positive: starboard  # or port
  trim_positive: stern   # or bow

lightship:
  mass:
  lcg:
  tcg: 0
  vcg:  # above the baseline

# Type each table under the headings in its file, or bring it in with
#   loadcalc ship import FILE... --ship THIS_FOLDER
hydrostatics:
  file: hydrostatics.csv
  density: 1.025    # of the water that the table is for
  # draft: moulded  # or extreme: to the underside of the keel

# That is enough for drafts, trim and GM. Each further table adds results.

# For the GZ curve and the stability criteria. The kind is kn, ms (residuary
# levers), or gz with assumed_kg. Head a column with each angle of heel.
# cross_curves: {{file: cross-curves.csv, kind: kn}}
# flooding_angle:  # degrees, or {{file: ...}} with draft and angle

# For loading by name, with free surfaces. A group is cargo, ballast, fuel-oil,
# diesel-oil, lube-oil, fresh-water, stores or other; inertia is in m4.
# tanks: {{file: tanks.csv}}
# holds: {{file: holds.csv}}

# For draft surveys: metres forward of the FP, midship and the AP.
# marks: {{fwd: 0, mid: 0, aft: 0}}

# For shear forces and bending moments.
# bonjean: {{file: bonjean.csv}}
# strength_limits: {{file: strength.csv}}
"""
_TABLES = {
    "hydrostatics.csv": "draft,displacement,lcb,lcf,kb,km,tpc,mtc\n",
    "cross-curves.csv": "displacement,5,10,15,20,30,40,50,60\n",
    "tanks.csv": "id,name,group,density,capacity,lcg,tcg,vcg,inertia\n",
    "holds.csv": "id,name,capacity,lcg,tcg,vcg\n",
}


def write_skeleton(folder: Path) -> list[Path]:
    """Write the files that the folder does not have yet, and return them."""
    for name in ("ship.yaml", "ship.yml"):
        if (folder / name).exists():
            raise InputError(Problem("there is a ship here already; name another folder", str(folder / name)))
    name = yaml_text(folder.resolve().name or "New ship")
    description = _SHIP.format(schema=f"# yaml-language-server: $schema={_SCHEMA}", format=FORMAT, name=name)
    writes = Writes()
    for file, text in {"ship.yaml": description, _SCHEMA: schema_text("ship"), **_TABLES}.items():
        if not (folder / file).exists():
            writes.add(folder / file, text, "nothing")
    writes.commit()
    return list(writes.pending)
