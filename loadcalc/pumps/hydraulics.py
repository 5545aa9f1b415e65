"""Head, friction and power in a pumped line. Rates are in m3/h, heads in m and densities in t/m3."""

from math import log10

from loadcalc.model.plan.plan import Ending
from loadcalc.model.plan.pumps import Head, Pipe, PipeLoss, System, Times, line_rate

GRAVITY = 9.81  # m/s2, as pump makers take it
LAMINAR, TURBULENT = 2300.0, 4000.0  # Reynolds numbers


def discharge_times(volume: float, rate: float, ending: Ending) -> Times:
    """Time to discharge: T = (1 - s) V / Q + s V / (r Q) + stripping.

    Args:
        volume: Cargo volume V, m3.
        rate: Full rate Q of all pumps together, m3/h, above zero.
        ending: The share s of the cargo that goes at r times the full rate, and the stripping time, h.

    Returns:
        The time of each part and the total, h.

    >>> discharge_times(60_000, 6000, Ending(reduced_share=0.1, reduced_rate=0.5, stripping_time=1.25)).total_h
    12.25
    """
    full = (1 - ending.reduced_share) * volume / rate
    reduced = ending.reduced_share * volume / (ending.reduced_rate * rate)
    return Times(
        full_rate_h=full,
        reduced_rate_h=reduced,
        pumping_h=full + reduced,
        stripping_h=ending.stripping_time,
        total_h=full + reduced + ending.stripping_time,
    )


def rate_needed(volume: float, hours: float, ending: Ending) -> float | None:
    """The full rate that discharges a cargo in a given time: `discharge_times` solved for Q.

    Args:
        volume: Cargo volume, m3.
        hours: Time allowed, h.
        ending: The part at reduced rate, and the stripping time, h.

    Returns:
        The rate, m3/h, or None if stripping alone takes all the time.
    """
    pumping = hours - ending.stripping_time
    return discharge_times(volume, 1.0, ending).pumping_h / pumping if pumping > 0 else None


def hydraulic_power(rate: float, head: float, density: float) -> float:
    """Power given to the liquid: P = density x g x Q x H.

    Args:
        rate: Flow Q, m3/h.
        head: Total head H, m of the liquid.
        density: Density of the liquid, t/m3.

    Returns:
        The power, kW, before pump and motor losses.

    >>> round(hydraulic_power(rate=3600, head=100, density=1.0), 1)
    981.0
    """
    return density * GRAVITY * rate / 3600 * head


def pressure_head(pressure: float, density: float) -> float:
    """The head equal to a pressure: H = p / (density x g).

    Args:
        pressure: Gauge pressure p, bar.
        density: Density of the liquid, t/m3.

    Returns:
        The head, m of the liquid.

    >>> round(pressure_head(9.81, density=1.0), 6)
    100.0
    """
    return 100 * pressure / (density * GRAVITY)


def friction_factor(reynolds: float, relative_roughness: float) -> float:
    """Darcy's f: 64 / Re in laminar flow, and else 1 / sqrt(f) = -2 log10(k / 3.7 D + 2.51 / (Re sqrt(f))).

    Colebrook's formula (1939) holds from Re 4,000 and for k / D up to 0.05. From 2,300 it is used as the higher.

    Args:
        reynolds: Reynolds number Re, above zero.
        relative_roughness: Wall roughness k over bore D.

    Returns:
        f, without unit.

    >>> friction_factor(1000, 0.0), round(friction_factor(1e5, 0.0), 4)
    (0.064, 0.018)
    """
    if reynolds < LAMINAR:
        return 64 / reynolds
    inverse_root = 7.0
    for _ in range(40):
        inverse_root = -2 * log10(relative_roughness / 3.7 + 2.51 * inverse_root / reynolds)
    return inverse_root**-2


def pipe_loss(pipe: Pipe, rate: float, viscosity: float | None) -> PipeLoss:
    """Head lost in a pipe and its fittings: h = (f L / D + K) v^2 / 2g (Darcy and Weisbach).

    Args:
        pipe: Its length L and bore D, m, and the sum K of its fittings' loss coefficients.
        rate: Flow through all its parallel lines together, m3/h.
        viscosity: Kinematic viscosity, cSt. Not needed if the pipe gives its friction factor.

    Returns:
        The velocity, m/s, and the losses, m of the liquid.
    """
    velocity = rate / pipe.lines / line_rate(pipe.diameter, velocity=1.0)
    reynolds = velocity * pipe.diameter / (viscosity * 1e-6) if viscosity else None
    factor = pipe.friction_factor or (friction_factor(reynolds, pipe.roughness / pipe.diameter) if reynolds else 0.0)
    return PipeLoss(
        name=pipe.name,
        velocity_m_s=velocity,
        reynolds=reynolds,
        friction_factor=factor,
        friction_m=factor * pipe.length / pipe.diameter * _velocity_head(velocity),
        fittings_m=pipe.fittings * _velocity_head(velocity),
    )


def system_head(system: System, rate: float, density: float, viscosity: float | None) -> Head:
    """Head that the system needs, from the surface in the tank to the end of the last pipe (Bernoulli).

    Args:
        system: The static lift, m, the manifold pressure, bar, and the pipes in series.
        rate: Flow, m3/h.
        density: Density of the liquid, t/m3.
        viscosity: Kinematic viscosity, cSt, if known.

    Returns:
        The static, pressure, friction and velocity heads and their total, m of the liquid.
    """
    pipes = tuple(pipe_loss(pipe, rate, viscosity) for pipe in system.pipes)
    pressure = pressure_head(system.manifold_pressure, density)
    friction = sum(pipe.friction_m + pipe.fittings_m for pipe in pipes)
    velocity = _velocity_head(pipes[-1].velocity_m_s) if pipes else 0.0
    return Head(
        static_m=system.static_lift,
        pressure_m=pressure,
        friction_m=friction,
        velocity_m=velocity,
        total_m=system.static_lift + pressure + friction + velocity,
        pipes=pipes,
    )


def _velocity_head(velocity: float) -> float:
    return velocity**2 / (2 * GRAVITY)
