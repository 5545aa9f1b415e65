"""The longitudinal strength of a condition: the curves against their limits, and the read-out frames."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from loadcalc.model.axes import Axes
from loadcalc.model.curve import Curve
from loadcalc.model.results.result import Result
from loadcalc.model.ship.strength import GirderResponse, Peak, Strength
from loadcalc.model.wording import figure, x_axis_in_words
from loadcalc.reports.document import Block, Cell, Chart, Column, Fact, Facts, Row, Series, Table, Text, Worded


def strength_summary(result: Result) -> list[Fact]:
    """Percentages of the limits for the head of the report. One that is approximate or not checked is left out."""
    strength = result.strength
    torsion = [
        Fact("Torsion", check.actual, "%", 1, "of permissible")
        for check in result.checks
        if check.id == "containers.torsion" and check.actual is not None
    ]
    if strength is None or strength.doubts:
        return torsion
    unchecked = [check.id for check in result.checks if check.status == "not-checked"]
    percents = (
        ("Shear force", "strength.shear", strength.max_shear_percent),
        ("Bending moment", "strength.bending", strength.max_bending_percent),
    )
    return [
        Fact(label, percent, "%", 1, "of permissible, estimated" if strength.estimates else "of permissible")
        for label, prefix, percent in percents
        if percent is not None and not any(each.startswith(prefix) for each in unchecked)
    ] + torsion


def strength_blocks(result: Result) -> list[Block]:
    strength, axes = result.strength, result.condition.ship.axes
    if strength is None:
        return [Text([f"Strength is not computed: {result.strength_missing}."], tone="note")]
    facts = [*_peak_facts(strength, axes), *_response_facts(strength.response, axes), *_balance_facts(strength)]
    doubts, estimates = (
        [f"{each[0].upper()}{each[1:]}." for each in reasons] for reasons in (strength.doubts, strength.estimates)
    )
    return [
        Facts("Longitudinal strength in still water", facts),
        *([Text(estimates, "Shear and bending are estimated", "note")] if estimates else []),
        *([Text(doubts, "These curves are approximate", "warning")] if doubts else []),
        *strength_charts(strength, axes),
        *([_frames_table(strength, result)] if strength.frames else []),
        *_torsion_blocks(strength, axes),
    ]


def _place(peak: Peak, axes: Axes) -> str:
    return f"at {figure(axes.booklet_x(peak.x), 2)} m {x_axis_in_words(axes)}"


def _peak_facts(strength: Strength, axes: Axes) -> Iterator[Fact]:
    for label, peak, unit, band in (
        ("Greatest shear force", strength.shearing.greatest, "t", strength.shear_uncertainty),
        ("Greatest hogging moment", strength.hogging.greatest, "t.m", strength.bending_uncertainty),
        ("Greatest sagging moment", strength.sagging.greatest, "t.m", strength.bending_uncertainty),
    ):
        within = f"+/- {figure(band[strength.x.index(peak.x)], 0)} {unit}, " if band else ""
        yield Fact(label, abs(peak.value), unit, 0, within + _place(peak, axes) if abs(peak.value) >= 0.5 else "")


def _response_facts(response: GirderResponse | None, axes: Axes) -> Iterator[Fact]:
    if response is None:
        return
    for label, stress in (("Deck stress", response.deck_stress), ("Keel stress", response.keel_stress)):
        sense = "tension" if stress > 0 else "compression"
        place = figure(axes.booklet_x(response.moment.x), 2)
        yield Fact(label, Worded(stress, figure(abs(stress), 1)), "N/mm2", 1, f"{sense}: M / Z at {place} m")
    label = "Hog amidships" if response.deflection > 0 else "Sag amidships"
    yield Fact(label, abs(response.deflection), "m", 3, "estimated from the midship inertia")


def _balance_facts(strength: Strength) -> list[Fact]:
    balance = strength.balance
    drafts = f"drafts {balance.draft_aft:.3f} m aft, {balance.draft_fwd:.3f} m forward"
    return [
        Fact("Buoyancy added to balance", -balance.buoyancy_error, "t", 1, drafts),
        Fact("Its centre moved forward", -balance.lcb_error, "m", 3),
        Fact("Shear left at the bow", balance.residual_shear, "t", 1),
        Fact("Moment left at the bow", balance.residual_bending, "t.m", 1),
    ]


def _series(axes: Axes, label: str, xs: Sequence[float], ys: Sequence[float], role: Any, sign: int = 1) -> Series:
    """Rounded, or a chart of a nil curve would be scaled to the noise of the arithmetic."""
    return Series(label, [(axes.booklet_x(x), round(sign * y, 6)) for x, y in zip(xs, ys, strict=True)], role)


def strength_charts(strength: Strength, axes: Axes) -> list[Chart]:
    series = partial(_series, axes)

    def limits(above: Curve | None, below: Curve | None) -> list[Series]:
        sides = ((above, 1), (below, -1))
        return [series("Permissible", curve.xs, curve.ys, "limit", sign) for curve, sign in sides if curve]

    def bounds(values: Sequence[float], band: Sequence[float]) -> list[Series]:
        sides = ([value + sign * each for value, each in zip(values, band, strict=True)] for sign in (1, -1) if band)
        return [series("Uncertainty", strength.x, side, "guide") for side in sides]

    shear = [series("Shear force", strength.x, strength.shear, "main")]
    if strength.corrected_shear:
        shear = [
            series("Corrected at bulkheads", strength.x, strength.corrected_shear, "main"),
            series("Uncorrected", strength.x, strength.shear, "second"),
        ]
    bending = [series("Bending moment", strength.x, strength.bending, "main")]
    shear += bounds(strength.corrected_shear or strength.shear, strength.shear_uncertainty)
    bending += bounds(strength.bending, strength.bending_uncertainty)
    allowed, along = strength.permissible, f"m {x_axis_in_words(axes)}"
    return [
        Chart("Shear force", along, "t", [*shear, *limits(allowed.shear, allowed.shear_of(-1))]),
        Chart("Bending moment", along, "t.m, hogging up", [*bending, *limits(allowed.hog, allowed.sag)]),
    ]


def _frames_table(strength: Strength, result: Result) -> Table:
    axes, named = result.condition.ship.axes, any(frame.name for frame in strength.frames)
    columns = [
        Column("Frame"),
        Column("x", "m", 2),
        *(Column("Shear", "t", 0), Column("Limit", "t", 0), Column("Used", "%", 1)),
        *(Column("Bending", "t.m", 0), Column("Limit", "t.m", 0), Column("Used", "%", 1)),
    ]
    if strength.estimates:
        columns += [Column("Shear +/-", "t", 0), Column("Bending +/-", "t.m", 0)]
    rows = []
    for frame in strength.frames:
        sense = "   " if abs(frame.bending) < 0.5 else "hog" if frame.bending > 0 else "sag"
        bending = Worded(frame.bending, f"{figure(abs(frame.bending), 0)} {sense}")
        cells: list[Cell] = [
            frame.name, axes.booklet_x(frame.x), frame.shear, frame.shear_limit, frame.shear_percent,
            bending, frame.bending_limit, frame.bending_percent,
        ]  # fmt: skip
        if strength.estimates:
            cells += [frame.shear_uncertainty_t, frame.bending_uncertainty_tm]
        over = max(frame.shear_percent or 0.0, frame.bending_percent or 0.0) > 100
        rows.append(Row(cells[not named :], "fail" if over else None))
    corrected = ", corrected at the bulkheads" if strength.corrected_shear else ""
    notes = [
        f"x is {x_axis_in_words(axes)}. Shear is weight less buoyancy, summed from aft{corrected}. "
        "The checks take the worst place, which may lie between frames."
    ]
    where = "harbour" if result.condition.at == "harbour" else "seagoing"
    return Table(f"Read-out frames, {where} limits", columns[not named :], rows, notes)


def _torsion_blocks(strength: Strength, axes: Axes) -> Iterator[Block]:
    if (torsion := strength.torsion) is None or (limit := torsion.limit) is None:
        return
    curves = [
        _series(axes, "Torsion", torsion.x, torsion.moment, "main"),
        *(_series(axes, "Permissible", limit.xs, limit.ys, "limit", sign) for sign in (1, -1)),
    ]
    yield Chart("Torsion", f"m {x_axis_in_words(axes)}", "t.m", curves)
    rows = [
        Row(
            [axes.booklet_x(frame.x), frame.torsion_tm, frame.torsion_limit_tm, frame.torsion_percent],
            "fail" if (frame.torsion_percent or 0.0) > 100 else None,
        )
        for frame in strength.frames
    ]
    columns = [Column("x", "m", 2), Column("Torsion", "t.m", 0), Column("Limit", "t.m", 0), Column("Used", "%", 1)]
    note = "Torsion is mass x TCG to starboard, summed from aft, less the ship's whole such moment spread over the LBP."
    yield Table("Torsion at the read-out frames", columns, rows, [note])
