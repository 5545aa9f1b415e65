"""A short summary of a condition for `calc --watch`, with the changes since the last save."""

from collections.abc import Callable, Iterator

from loadcalc.model.results.result import Item, Result
from loadcalc.model.wording import figure, sided
from loadcalc.reports.check_blocks import trouble_blocks
from loadcalc.reports.condition.profile import profile_drawing
from loadcalc.reports.condition.tank_plan import tank_plans
from loadcalc.reports.document import Block, Cell, Column, Row, Table, Text, Worded
from loadcalc.stages.loads.holds import with_layers_joined

_MOST_CHANGES = 4
_FIGURES: tuple[tuple[str, int, Callable[[Result], float | None]], ...] = (
    ("Draft aft, m", 3, lambda result: result.floating.extreme_draft_aft_m),
    ("Draft forward, m", 3, lambda result: result.floating.extreme_draft_fwd_m),
    ("Trim by the stern, m", 3, lambda result: result.floating.trim_m),
    ("List, deg", 2, lambda result: result.floating.heel_deg),
    ("GM, corrected, m", 3, lambda result: result.stability.gm_m),
    ("Displacement, t", 1, lambda result: result.totals.displacement_t),
    ("Shear, % of limit", 1, lambda result: _strength(result, "max_shear_percent")),
    ("Bending, % of limit", 1, lambda result: _strength(result, "max_bending_percent")),
)


def glance_blocks(result: Result, before: Result | None) -> list[Block]:
    """The most important blocks come first, because a small screen cuts off the rest."""
    trouble = trouble_blocks(result.checks, ())
    changes = [Text(_first_changes(list(changes_in_words(before, result))), "Changed by this save")] if before else []
    warnings = trouble_blocks((), result.warnings)
    return [_figures(result, before), *trouble, *changes, *warnings, profile_drawing(result), *tank_plans(result)]


def _strength(result: Result, name: str) -> float | None:
    return getattr(result.strength, name) if result.strength and not result.strength.doubts else None


def _figures(result: Result, before: Result | None) -> Table:
    rows = []
    for label, decimals, read in _FIGURES:
        now, then = read(result), read(before) if before else None
        is_sided = label.startswith("List")
        if now is None and then is None and not is_sided:
            continue
        cells = [label, _cell(now, decimals, is_sided), _cell(then, decimals, is_sided), ""]
        if now is not None and then is not None and round(now - then, decimals):
            cells[-1] = Worded(now - then, sided(now - then) if is_sided else f"{now - then:+,.{decimals}f}")
        rows.append(Row(cells if before else cells[:2]))
    titles = ("Now", "Before", "Change") if before else ("Now",)
    return Table(None, [Column(""), *(Column(title, decimals=3) for title in titles)], rows)


def _cell(value: float | None, decimals: int, is_sided: bool) -> Cell:
    return None if value is None else Worded(value, sided(value) if is_sided else figure(value, decimals))


def _first_changes(changes: list[str]) -> list[str]:
    if len(changes) > _MOST_CHANGES:
        return [*changes[: _MOST_CHANGES - 1], f"and {len(changes) - _MOST_CHANGES + 1} more changes"]
    return changes or ["No weight, limit or verdict has changed."]


def changes_in_words(before: Result, after: Result) -> Iterator[str]:
    old, new = before.condition, after.condition
    if old.ship.fingerprint != new.ship.fingerprint:
        yield "The ship's data has changed."
    for name in ("water_density", "at", "zone"):
        if getattr(old, name) != getattr(new, name):
            yield f"{name}: {getattr(old, name)} to {getattr(new, name)}"
    if (old.limits, old.rules) != (new.limits, new.rules):
        yield "The limits or the rules have changed."
    were, are = _by_name(before), _by_name(after)
    for key in were | are:
        if change := _item_change(were.get(key), are.get(key)):
            yield f"{key[1]}: {change}"
    statuses = {check.id: check.status for check in before.checks}
    for check in after.checks:
        if statuses.get(check.id, check.status) != check.status:
            yield f"{check.title}: {statuses[check.id]} to {check.status}".replace("not-checked", "not checked")


def _by_name(result: Result) -> dict[tuple[str, str, int], Item]:
    """Weights may share a name, so those that do are numbered."""
    named: dict[tuple[str, str, int], Item] = {}
    for item in with_layers_joined(result.items):
        name, number = item.id if item.kind in ("tank", "hold") else item.name, 0
        while (item.kind, name, number) in named:
            number += 1
        named[item.kind, name, number] = item
    return named


def _item_change(was: Item | None, now: Item | None) -> str | None:
    old, new = (item.mass_t if item else 0.0 for item in (was, now))
    if round(new - old, 1):
        return f"{figure(old, 1)} to {figure(new, 1)} t ({new - old:+,.1f})"
    if not (was and now and new):
        return None
    shifts = [
        f"{abs(shift):.2f} m {ways[shift > 0]}"
        for shift, ways in (
            (now.lcg_m - was.lcg_m, ("aft", "forward")),
            (now.tcg_m - was.tcg_m, ("to port", "to starboard")),
            (now.vcg_m - was.vcg_m, ("down", "up")),
        )
        if round(shift, 2)
    ]
    if shifts:
        return f"centre moved {', '.join(shifts)}"
    if round(now.fsm_tm - was.fsm_tm, 1):
        return f"free surface moment {figure(was.fsm_tm, 1)} to {figure(now.fsm_tm, 1)} t.m"
    return None
