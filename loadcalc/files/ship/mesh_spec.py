"""The keys that name a mesh file, for a hull or a tank."""

from __future__ import annotations

from typing import Annotated, Literal

from msgspec import Meta

from loadcalc.files.spec import Spec, about
from loadcalc.files.table_spec import AxesSpec, TableSpec
from loadcalc.files.values.quantities import Length

Axis = Literal["x", "-x", "y", "-y", "z", "-z"]


class MeshSpec(Spec):
    """A mesh file, and where it stands in the ship."""

    file: Annotated[str, about("An STL or OBJ file, which may be gzipped, a GHS file or a table of offsets")]
    scale: Annotated[float, Meta(gt=0, le=1e4), about("Metres in one unit of the file: 0.001 for mm")] = 1.0
    up: Annotated[Axis | None, about("The file's axis that points up; default z")] = None
    forward: Annotated[Axis | None, about("The file's axis that points to the bow; default x")] = None
    offset: Annotated[
        list[float] | None, Meta(min_length=3, max_length=3), about("[x, y, z] added after scaling and turning, m")
    ] = None
    axes: Annotated[AxesSpec | None, about("Where the file's axes differ from the ship's")] = None


class HullSpec(MeshSpec):
    """The watertight hull, in place of hydrostatics and cross curves."""

    half: Annotated[bool | None, about("Whether the file holds one side only; default: as it appears")] = None
    shell_thickness: Annotated[Length, about("Plating outside the moulded surface, m")] = 0.0
    recovered: Annotated[bool, about("True if it was fitted to her tables, which then stay and govern")] = False
    uncertainty: Annotated[TableSpec | None, about("Of shear and bending on a recovered hull, by draft and x")] = None
