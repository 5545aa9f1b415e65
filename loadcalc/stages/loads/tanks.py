"""The mass, centre and free surface of each tank's contents."""

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import TankLoad
from loadcalc.model.results.result import Item
from loadcalc.model.ship.compartments import Centre, Compartment, Tank
from loadcalc.stages.loads.free_surface import ItemWithGivenMoment, free_surface_moment, is_full_cargo_tank


def tank_items(condition: Condition) -> list[Item]:
    return [tank_item(condition.ship.tanks[name], load, condition) for name, load in condition.tanks.items()]


def tank_item(tank: Tank, load: TankLoad, condition: Condition) -> Item:
    centre = centre_at(tank, load.volume)
    return (Item if load.fsm is None else ItemWithGivenMoment)(
        id=tank.id,
        name=tank.name,
        kind="tank",
        group=tank.group,
        mass_t=load.volume * load.density,
        volume_m3=load.volume,
        fill_percent=min(100.0, 100 * load.volume / tank.capacity),
        density_t_m3=load.density,
        lcg_m=centre.lcg,
        tcg_m=centre.tcg,
        vcg_m=centre.vcg,
        fsm_tm=free_surface_moment(tank, load, condition),
        aft_m=tank.aft,
        fore_m=tank.fore,
        port=condition.tank_ports.get(tank.id),
    )


def centre_at(compartment: Compartment, volume: float) -> Centre:
    """The centre of level contents: from the compartment's table where that gives it, else the full centre."""
    full, levels = compartment.centre or Centre(0.0, 0.0, 0.0), compartment.levels
    if levels is None:
        return full
    return Centre(
        levels.lcg.held(volume) if levels.lcg else full.lcg,
        levels.tcg.held(volume) if levels.tcg else full.tcg,
        levels.vcg.held(volume) if levels.vcg else full.vcg,
    )


def tank_notes(condition: Condition) -> list[str]:
    return [*_centre_notes(condition), *_full_cargo_notes(condition)]


def _full_cargo_notes(condition: Condition) -> list[str]:
    ship = condition.ship
    upright = [
        name
        for name, load in condition.tanks.items()
        if (tank := ship.tanks[name]).group == "cargo"
        and load.fsm is None
        and not tank.shape
        and is_full_cargo_tank(tank, 100 * load.volume / tank.capacity, ship.free_surface)
    ]
    if not upright:
        return []
    return [
        f"Without a shape, a full cargo tank has its upright inertia: {', '.join(upright)}. This asks more than "
        "IS Code B 3.1.2, which takes the inertia at 5 degrees of heel."
    ]


def _centre_notes(condition: Condition) -> list[str]:
    coarse = [
        name
        for name, load in condition.tanks.items()
        if 0 < load.volume < (tank := condition.ship.tanks[name]).capacity * (1 - 1e-9)
        and not (tank.levels and tank.levels.vcg)
    ]
    if not coarse:
        return []
    return [
        "Without centres in a sounding table, a partly filled tank keeps its full centre and, "
        f"when slack, its largest inertia: {', '.join(coarse)}."
    ]
