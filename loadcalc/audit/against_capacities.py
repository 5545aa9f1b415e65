"""The lists of tanks and holds against their sounding tables, their names and the ship's size."""

import re
from collections.abc import Iterator

from loadcalc.audit.findings import Finding, Severity
from loadcalc.audit.papers import Papers
from loadcalc.audit.tables.compartments import port_and_starboard
from loadcalc.model.ship.compartments import Compartment, Tank
from loadcalc.model.wording import x_axis_in_words

_PEAKS = {
    "fore": re.compile(r"\bF\.? ?P\.? ?TK?\b|\bfore ?peak", re.IGNORECASE),
    "aft": re.compile(r"\bA\.? ?P\.? ?TK?\b|\baft(er)? ?peak", re.IGNORECASE),
}


def check_capacities(papers: Papers) -> Iterator[Finding]:
    for kind, compartments in (("tanks", papers.ship.tanks), ("holds", papers.ship.holds)):
        for compartment in compartments.values() if kind in papers.tables else ():
            yield from _check_capacity(papers, kind, compartment)
            yield from _check_centre(papers, kind, compartment)
    if "tanks" in papers.tables:
        for tank in papers.ship.tanks.values():
            yield from _check_inertia(papers, tank)
            yield from _check_peak(papers, tank)
        yield from _check_sides(papers)
    yield from _check_total(papers)


def _check_capacity(papers: Papers, kind: str, compartment: Compartment) -> Iterator[Finding]:
    if compartment.soundings is None:
        return
    fullest = max(max(curve.ys) for curve in compartment.soundings.volumes)
    apart = abs(fullest / compartment.capacity - 1)
    if apart > 0.005 and abs(fullest - compartment.capacity) > 0.1:
        # A table may stop short of the top, or the list leave out a trunk.
        severity: Severity = "error" if fullest > 1.02 * compartment.capacity or apart > 0.5 else "warning"
        message = f"{compartment.id} has {compartment.capacity:g} m3, but its sounding table ends at {fullest:g}"
        yield papers.in_list(kind, compartment.id, "capacity", severity, message, fullest)


def _check_centre(papers: Papers, kind: str, compartment: Compartment) -> Iterator[Finding]:
    if compartment.levels is None or compartment.centre is None:
        return
    axes = papers.ship.axes
    for name, allowed, as_typed in (("lcg", 0.5, axes.booklet_x), ("tcg", 0.2, axes.booklet_y), ("vcg", 0.2, float)):
        curve, listed = getattr(compartment.levels, name), getattr(compartment.centre, name)
        if curve is None or abs(curve.xs[-1] / compartment.capacity - 1) > 0.01:
            continue
        if (apart := abs(curve.ys[-1] - listed)) > allowed:
            full = round(as_typed(curve.ys[-1]), 3)
            message = f"{compartment.id} has {as_typed(listed):g}, but its sounding table gives {full:g} when full"
            yield papers.in_list(
                kind, compartment.id, name, "error" if apart > 5 * allowed else "warning", message, full
            )


def _check_inertia(papers: Papers, tank: Tank) -> Iterator[Finding]:
    if tank.levels and tank.levels.inertia and tank.inertia is not None:
        largest = max(tank.levels.inertia.ys)
        if largest > 1.05 * tank.inertia + 1:
            message = f"{tank.id} has {tank.inertia:g} m4 as its largest, but its sounding table reaches {largest:g}"
            yield papers.in_list("tanks", tank.id, "inertia", "warning", message, largest)


def _check_peak(papers: Papers, tank: Tank) -> Iterator[Finding]:
    axes, lbp = papers.ship.axes, papers.ship.particulars.lbp
    for end, pattern in _PEAKS.items():
        if tank.centre and pattern.search(f"{tank.id} / {tank.name}"):
            from_its_end = lbp - tank.centre.lcg if end == "fore" else tank.centre.lcg
            if from_its_end > 0.3 * lbp:
                message = (
                    f"{tank.id} is named as the {end} peak, but lies {from_its_end:.0f} m from that end when x runs "
                    f"{x_axis_in_words(axes)}; check the figure, and `axes` against the tank plan"
                )
                yield papers.in_list("tanks", tank.id, "lcg", "error", message)


def _check_sides(papers: Papers) -> Iterator[Finding]:
    """With the wrong `y_positive` every list comes out on the wrong side."""
    tanks = [tank for tank in papers.ship.tanks.values() if tank.centre]
    tcg = [tank.centre.tcg for tank in tanks if tank.centre]
    pairs = [pair for pair in port_and_starboard([tank.id for tank in tanks]) if tcg[pair[0]] * tcg[pair[1]] < 0]
    crossed = [port for port, _ in pairs if tcg[port] > 0]
    if len(crossed) > len(pairs) / 2:
        message = (
            f"puts {tanks[crossed[0]].id} to starboard, and so for {len(crossed)} of {len(pairs)} port tanks; "
            "change `y_positive` in the axes"
        )
        yield papers.in_heading("tanks", "tcg", "error", message)


def _check_total(papers: Papers) -> Iterator[Finding]:
    ship, size = papers.ship, papers.ship.particulars
    tanks = sum(tank.capacity for tank in ship.tanks.values() if not tank.hold)
    totals = {"tanks": tanks, "holds": sum(hold.capacity for hold in ship.holds.values())}
    kind, total = max(totals, key=totals.__getitem__), sum(totals.values())
    if size.breadth and size.depth and kind in papers.tables:
        box = (size.loa or size.lbp) * size.breadth * size.depth
        if total > 1.2 * box:
            message = (
                f"her spaces add up to {total:.0f} m3, more than the {box:.0f} of a box of her size; are they in m3?"
            )
            yield papers.in_heading(kind, "capacity", "error" if total > 2 * box else "warning", message)
