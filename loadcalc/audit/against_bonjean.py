"""The Bonjean areas against the hydrostatic table: at each draft they must add up to its displacement and LCB."""

from collections.abc import Iterator

import numpy as np

from loadcalc.audit.findings import Finding
from loadcalc.audit.papers import Papers
from loadcalc.audit.tables.curves import Floats, running_integral
from loadcalc.stages.strength import BUOYANCY_TOLERANCE, LCB_TOLERANCE

_LIGHTEST = 0.2  # of the table's greatest displacement: below that, the keel plate and appendages count for much
_COARSE = 0.03  # of the displacement: what straight lines between a few stations may lose


def check_bonjean(papers: Papers) -> Iterator[Finding]:
    ship, table = papers.ship, papers.level_table()
    bonjean, lbp = ship.strength.bonjean, ship.particulars.lbp
    if bonjean is None or table is None or ship.hydrostatics is None or "bonjean" not in papers.tables:
        return
    displacement, x = table.columns["displacement"], np.array(bonjean.stations)
    lightest = max(_LIGHTEST * displacement.ys[-1], min(ship.lightship_mass or 0.0, displacement.ys[-1] / 2))
    ratios, offsets = {}, {}
    # Where the two tables have no draft in common, the Bonjean table is read between its rows.
    shared = [draft for draft in bonjean.drafts if (displacement.at(draft) or 0.0) >= lightest]
    for draft in shared or [each for each in displacement.xs[-1:] if bonjean.drafts[0] < each < bonjean.drafts[-1]]:
        local = draft + table.trim * (0.5 - x / lbp)
        areas = np.array([np.interp(at, bonjean.drafts, each) for at, each in zip(local, bonjean.areas, strict=True)])
        volume, moment = _integrals(x, areas)
        ratios[draft] = ship.hydrostatics.density * volume / displacement.held(draft)
        if volume and "lcb" in table.columns:
            offsets[draft] = moment / volume - table.columns["lcb"].held(draft)
    if wrong := [draft for draft, ratio in ratios.items() if abs(ratio - 1) > BUOYANCY_TOLERANCE]:
        draft = max(wrong, key=lambda each: abs(ratios[each] - 1))
        cause = "they are for one side only; double them" if abs(ratios[draft] - 0.5) < 0.03 else None
        cause = cause or ("check units and stations" if 2 * len(wrong) > len(ratios) else "check those rows")
        others = f", and are out at {len(wrong)} of {len(ratios)} drafts" * (len(wrong) > 1)
        message = f"the areas at draft {draft:g} add up to {ratios[draft]:.1%} of the table's displacement{others}"
        is_material = abs(ratios[draft] - 1) > _COARSE or 2 * len(wrong) > len(ratios)
        yield papers.in_heading("bonjean", None, "error" if is_material else "warning", f"{message}; {cause}")
    elif offsets:
        draft = max(offsets, key=lambda each: abs(offsets[each]))
        if (apart := abs(offsets[draft])) > LCB_TOLERANCE / 2 * lbp:
            message = (
                f"the areas at draft {draft:g} have their centre {apart:.2f} m "
                f"{'forward' if offsets[draft] > 0 else 'aft'} of the table's LCB; "
                "check the stations' origin and direction"
            )
            yield papers.in_heading("bonjean", None, "error" if apart > LCB_TOLERANCE * lbp else "warning", message)


def _integrals(x: Floats, areas: Floats) -> tuple[float, float]:
    """The volume and its moment about the AP, with straight lines between the stations as in the calculation."""
    aft, fore = x[:-1], x[1:]
    moments = np.diff(x) * (areas[:-1] * (2 * aft + fore) + areas[1:] * (aft + 2 * fore)) / 6
    return float(running_integral(x, areas)[-1]), float(moments.sum())
