"""A ship's fixed data at a glance: particulars, hydrostatics at one draft, and capacities."""

from collections.abc import Sequence

from msgspec import UNSET, Struct, UnsetType
from msgspec.structs import asdict, astuple, replace

from loadcalc.model.results.result import Hydrostatics
from loadcalc.model.ship.compartments import Compartment, Group, Tank
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.slots import Stack
from loadcalc.model.wording import x_axis_in_words
from loadcalc.reports.check_blocks import trouble_blocks
from loadcalc.reports.document import Block, Cell, Column, Document, Fact, Facts, Row, Table
from loadcalc.reports.positions import x_cell, y_cell
from loadcalc.rules.seal import seal_checks, seal_warnings


class ParticularsData(Struct, frozen=True):
    lbp_m: float
    loa_m: float | None
    breadth_m: float | None
    depth_m: float | None
    summer_draft_m: float | None
    keel_thickness_m: float


class LightshipData(Struct, frozen=True):
    """The centre's keys are absent if the ship's file gives only the mass."""

    mass_t: float
    lcg_m: float | UnsetType = UNSET
    tcg_m: float | UnsetType = UNSET
    vcg_m: float | UnsetType = UNSET


class HydrostaticsData(Hydrostatics, frozen=True, kw_only=True):
    water_density_t_m3: float


class CompartmentData(Struct, frozen=True):
    id: str
    name: str
    capacity_m3: float
    lcg_m: float | None
    tcg_m: float | None
    vcg_m: float | None


class TankData(CompartmentData, frozen=True, kw_only=True):
    group: Group
    density_t_m3: float | None
    inertia_m4: float | None


class ShipData(Struct, frozen=True, kw_only=True):
    """The JSON of `loadcalc ship show`."""

    ship: str
    particulars: ParticularsData
    lightship: LightshipData | None
    rules: Sequence[str]
    hydrostatics: HydrostaticsData | None
    holds: Sequence[CompartmentData]
    tanks: Sequence[TankData]


def ship_document(
    ship: Ship, hydrostatics: Hydrostatics | None, water_density: float, *, shaded: bool = False
) -> Document:
    blocks: list[Block] = trouble_blocks(seal_checks(ship), [*ship.warnings, *seal_warnings(ship)])
    blocks.append(_particulars(ship))
    if hydrostatics:
        blocks.append(_hydrostatics(ship, hydrostatics, water_density))
    if ship.hull or ship.recovered_hull:
        from loadcalc.reports.ship.drawings import ship_drawings

        blocks += ship_drawings(ship, hydrostatics.draft_lcf_m if hydrostatics else None, shaded=shaded)
    if ship.holds:
        blocks.append(_holds(ship))
    if ship.tanks:
        blocks.append(_tanks(ship))
    if ship.slots:
        blocks.append(_slots(ship))
    data = _data(ship, hydrostatics, water_density)
    document = Document(title="Ship's data", ship=ship, blocks=blocks, data=data, signatures=())
    if ship.seal and ship.seal.broken:
        return replace(document, status="fail", verdict="Her seal is broken.")
    return document


def _slots(ship: Ship) -> Table:
    bays: dict[tuple[int, str], list[Stack]] = {}
    for stack in ship.slots.all_stacks() if ship.slots else ():
        bays.setdefault((stack.bay, stack.level), []).append(stack)
    rows = [
        Row(
            [
                f"{bay:02} {level}",
                len(stacks),
                sum(len(each.tiers) for each in stacks),
                sum(len(each.plugs or ()) for each in stacks),
                x_cell(sum(each.lcg for each in stacks) / len(stacks), ship.axes),
                min(each.base for each in stacks),
            ]
        )
        for (bay, level), stacks in sorted(bays.items())
    ]
    counts = (Column(name, decimals=0) for name in ("Stacks", "Cells", "Plugs"))
    return Table(
        "Container slots", [Column("Bay"), *counts, Column("LCG", "m", 2), Column("Lowest base", "m", 2)], rows
    )


def _data(ship: Ship, hydrostatics: Hydrostatics | None, water_density: float) -> ShipData:
    size, light = ship.particulars, ship.lightship
    centre = (light.lcg, light.tcg, light.vcg) if light else ()
    return ShipData(
        ship=ship.name,
        particulars=ParticularsData(
            size.lbp, size.loa, size.breadth, size.depth, size.summer_draft, size.keel_thickness
        ),
        lightship=LightshipData(ship.lightship_mass, *centre) if ship.lightship_mass else None,
        rules=ship.rules,
        hydrostatics=HydrostaticsData(**asdict(hydrostatics), water_density_t_m3=water_density)
        if hydrostatics
        else None,
        holds=[_compartment_data(hold) for hold in ship.holds.values()],
        tanks=[
            TankData(
                **asdict(_compartment_data(tank)), group=tank.group, density_t_m3=tank.density, inertia_m4=tank.inertia
            )
            for tank in ship.tanks.values()
        ],
    )


def _compartment_data(compartment: Compartment) -> CompartmentData:
    centre = astuple(compartment.centre) if compartment.centre else (None, None, None)
    return CompartmentData(compartment.id, compartment.name, compartment.capacity, *centre)


def _particulars(ship: Ship) -> Facts:
    size, light = ship.particulars, ship.lightship
    facts = [
        Fact("Length between perpendiculars", size.lbp, "m"),
        Fact("Length overall", size.loa, "m"),
        Fact("Breadth", size.breadth, "m"),
        Fact("Depth", size.depth, "m"),
        Fact("Summer draft, moulded", size.summer_draft, "m"),
        Fact("Keel thickness", size.keel_thickness or None, "m"),
        Fact("Lightship", ship.lightship_mass, "t", 1),
    ]
    if light:
        facts += [
            Fact("Lightship LCG", x_cell(light.lcg, ship.axes), "m", working=x_axis_in_words(ship.axes)),
            Fact("Lightship TCG", y_cell(light.tcg, 3) if light.tcg else 0.0, "m"),
            Fact("Lightship VCG", light.vcg, "m"),
        ]
    facts.append(Fact("Rules", ", ".join(ship.rules) or "none"))
    return Facts("Particulars", [fact for fact in facts if fact.value is not None])


def _hydrostatics(ship: Ship, at: Hydrostatics, water_density: float) -> Facts:
    keel, along = ship.particulars.keel_thickness, x_axis_in_words(ship.axes)
    facts = [
        Fact("Draft, extreme", at.draft_lcf_m + keel if keel else None, "m"),
        Fact("Draft, moulded", at.draft_lcf_m, "m"),
        Fact("Water density", water_density, "t/m3", 4 if round(water_density * 1e4) % 10 else 3),
        Fact("Displacement", at.displacement_t, "t", 1),
        Fact("Deadweight", at.displacement_t - ship.lightship_mass if ship.lightship_mass else None, "t", 1),
        Fact("LCB", x_cell(at.lcb_m, ship.axes), "m", working=along),
        Fact("LCF", x_cell(at.lcf_m, ship.axes), "m", working=along),
        Fact("KB", at.kb_m, "m"),
        Fact("KM", at.km_m, "m"),
        Fact("TPC", at.tpc_t_cm, "t/cm", 2),
        Fact("MTC", at.mtc_tm_cm, "t.m/cm", 2),
        Fact("Block coefficient", at.cb),
    ]
    return Facts("Hydrostatics on an even keel", [fact for fact in facts if fact.value is not None])


_CAPACITY_COLUMNS = (Column("Capacity", "m3", 1), *(Column(name, "m", 2) for name in ("LCG", "TCG", "VCG")))


def _capacity_cells(ship: Ship, compartment: Compartment) -> list[Cell]:
    centre = compartment.centre
    if centre is None:
        return [compartment.capacity, None, None, None]
    return [compartment.capacity, x_cell(centre.lcg, ship.axes), y_cell(centre.tcg), centre.vcg]


def _total(label: str, compartments: Sequence[Compartment], columns: int) -> Row:
    cells: list[Cell] = ["", label, sum(each.capacity for each in compartments)]
    return Row(cells + [""] * (columns - len(cells)), "strong")


def _holds(ship: Ship) -> Table:
    columns = [Column("Hold"), Column("Name"), *_CAPACITY_COLUMNS]
    rows = [Row([hold.id, hold.name, *_capacity_cells(ship, hold)]) for hold in ship.holds.values()]
    return Table("Holds", columns, [*rows, _total("Total", list(ship.holds.values()), len(columns))])


def _tanks(ship: Ship) -> Table:
    columns = [Column("Tank"), Column("Name"), *_CAPACITY_COLUMNS, Column("Inertia", "m4", 0)]
    groups: dict[str, list[Tank]] = {}
    for tank in ship.tanks.values():
        groups.setdefault(tank.group, []).append(tank)
    rows = []
    for group, tanks in groups.items():
        rows += [Row([tank.id, tank.name, *_capacity_cells(ship, tank), tank.inertia]) for tank in tanks]
        rows.append(_total(f"Total {group.replace('-', ' ')}", tanks, len(columns)))
    return Table("Tanks", columns, rows, [f"LCG is {x_axis_in_words(ship.axes)}."])
