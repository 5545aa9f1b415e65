"""The keys that name a mesh file, for a hull or a tank."""

from typing import Annotated

from msgspec import Meta

from loadcalc.files.spec import Spec, about
from loadcalc.files.table_spec import AxesSpec, TableSpec


class MeshSpec(Spec):
    """A mesh file, and where it stands in the ship."""

    file: Annotated[str, about("An STL or OBJ file, which may be gzipped, or a table of offsets")]
    scale: Annotated[float, Meta(gt=0, le=1e4), about("Metres in one unit of the file: 0.001 for mm")] = 1.0
    offset: Annotated[
        list[float] | None, Meta(min_length=3, max_length=3), about("[x, y, z] added after scaling, m")
    ] = None
    axes: Annotated[AxesSpec | None, about("Where the file's axes differ from the ship's")] = None


class HullSpec(MeshSpec):
    """The watertight hull, in place of hydrostatics and cross curves."""

    half: Annotated[bool | None, about("Whether the file holds one side only; default: as it appears")] = None
    recovered: Annotated[bool, about("True if it was fitted to her tables, which then stay and govern")] = False
    uncertainty: Annotated[TableSpec | None, about("Of shear and bending on a recovered hull, by draft and x")] = None
