"""What a ship of her type and size needs: the rules that apply unasked, and the subjects that were not judged."""

import re
from collections.abc import Collection, Iterable, Iterator
from operator import itemgetter

from msgspec import Struct

from loadcalc.model.checks import Check
from loadcalc.model.results.result import Item, Result
from loadcalc.model.rule_book import (
    AT_SEA,
    DAMAGE,
    GRAIN,
    LIMIT_CURVE,
    MARPOL_BALLAST,
    NEEDS,
    RULES,
    TORSION,
    Need,
    damage_rules,
    not_assessed,
    without_damage,
)
from loadcalc.model.ship.free_surface import CONSUMABLE_LIQUIDS
from loadcalc.model.ship.ship import SEA_WATER, Ship
from loadcalc.model.wording import figure
from loadcalc.stages.containers import stowage_of
from loadcalc.stages.form import form_of
from loadcalc.stages.rule_length import load_line_length

_BALLAST_RULE_DEADWEIGHT = 20_000.0  # t (MARPOL I/18.1)
_LIFTING = "lifting criteria"  # IS Code B 2.9, such as the sudden loss of the load
_DAMAGE_OF_HER_TYPE = f"{DAMAGE} by the rule for her type"
_GRAIN_CODE = "grain stability (add `rules: [grain]`)"
_GRAINS = r"(?i)\b(?:grain|wheat|maize|corn|oat|rye|barley|rice|sorghum|pulse|lentil|canola|soya?|\w*(?:bean|seed))s?\b"
_PACKED = r"(?i)bag|sack"
_SLOPS = 0.05  # of the displacement: a tanker with no more oil than this is in ballast
_SUNDRIES = 0.05  # of the displacement: the most that crew, spares and the constant come to
_TWISTING = 0.005  # of displacement x breadth: a torsional moment that is worth naming
ABREAST = 0.02  # of LBP: loads this near to each other balance across the ship


def rules_for(result: Result) -> tuple[str, ...]:
    """The condition's rules, and MARPOL's ballast draft for a large oil tanker at sea in ballast.

    Damage rules hold only at sea.
    """
    condition = result.condition
    ship, chosen = condition.ship, condition.rules
    if condition.at != "sea":
        return without_damage(chosen)
    if ship.type not in RULES[MARPOL_BALLAST].ship_types or MARPOL_BALLAST in chosen:
        return chosen
    if result.totals.cargo_t > _SLOPS * result.totals.displacement_t or not _is_large_tanker(ship):
        return chosen
    return (*chosen, MARPOL_BALLAST)


def _is_large_tanker(ship: Ship) -> bool:
    from loadcalc.rules.marpol_ballast import LEAST_LENGTH

    if load_line_length(ship)[0] < LEAST_LENGTH:
        return False
    draft = ship.particulars.summer_draft
    loaded = form_of(ship).at_draft(draft, SEA_WATER) if draft else None
    return loaded is None or loaded.displacement_t - (ship.lightship_mass or 0.0) >= _BALLAST_RULE_DEADWEIGHT


def left_out(
    result: Result, applied: Collection[str], checks: Collection[Check]
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The subjects that these rules and checks did not judge, and the warnings about them."""
    judged = {RULES[name].covers for name in applied} | {check.id.rpartition(".")[2] for check in checks}
    subjects = [need.subject for need in _needs(result) if need.subject not in judged]
    warnings = () if TORSION in judged else tuple(_twisting(result))
    if LIMIT_CURVE in applied:
        maybe = RULES[LIMIT_CURVE].may_cover
        subjects = [f"{each} (unless her limit curve includes it)" if each == maybe else each for each in subjects]
    subjects += [DAMAGE] if DAMAGE not in judged and damage_rules(result.condition.rules) else []
    subjects += [_DAMAGE_OF_HER_TYPE] if DAMAGE in judged and _lacks_her_damage_rule(result, applied) else []
    subjects += stowage.not_assessed if (stowage := stowage_of(result.condition)) else ()
    subjects += [TORSION] if warnings else []
    subjects += [_LIFTING] if any(weight.suspended for weight in result.condition.weights) else []
    subjects += [_GRAIN_CODE] if GRAIN not in result.condition.rules and _has_grain(result) else []
    subjects += _liquids_without_surface(result)
    subjects += [AT_SEA] if result.condition.at == "harbour" else []
    return tuple(dict.fromkeys((*not_assessed(applied), *subjects))), warnings


def _lacks_her_damage_rule(result: Result, applied: Collection[str]) -> bool:
    """Whether her type needs damage stability, but each damage rule that was applied is written for other ships."""
    if any(result.condition.ship.type in RULES[name].ship_types for name in damage_rules(applied)):
        return False
    return any(need.subject == DAMAGE for need in _needs(result))


def _needs(result: Result) -> list[Need]:
    ship = result.condition.ship
    return [
        need
        for need in NEEDS
        if ship.type in need.ship_types
        and (not need.with_cargo or _may_have_cargo(result))
        and (not need.least_length or load_line_length(ship)[0] >= need.least_length)
    ]


def _may_have_cargo(result: Result) -> bool:
    """Cargo is often entered as a weight with no group."""
    if result.totals.cargo_t > 0:
        return True
    ungrouped = sum(weight.mass for weight in result.condition.weights if weight.group == "other")
    return ungrouped > _SUNDRIES * result.totals.displacement_t


def _liquids_without_surface(result: Result) -> list[str]:
    """At sea, the consumables that cannot be taken as slack (IS Code B 3.1.4).

    They are only among the weights, or in full tanks with no group on a ship that names no tank for consumables.
    """
    liquids = [item for item in result.items if item.group in CONSUMABLE_LIQUIDS and item.mass_t > 0]
    known = {item.group for item in liquids if item.kind == "tank" or item.fsm_tm}
    names = [item.name for item in liquids if item.group not in known]
    subjects = [f"free surface of {' and '.join(names)}"] if names else []
    is_unknown = any(
        item.kind == "tank" and item.group == "other" and item.mass_t > 0 and not item.fsm_tm for item in result.items
    )
    if is_unknown and not any(tank.group in CONSUMABLE_LIQUIDS for tank in result.condition.ship.tanks.values()):
        subjects.append("slack consumables (give each tank its `group`)")
    return subjects if result.condition.at == "sea" else []


def _has_grain(result: Result) -> bool:
    """Whether a lot in bulk is named as grain, in English."""
    names = (lot.name for load in result.condition.holds.values() for lot in load.lots if lot.mass and lot.name)
    return any(re.search(_GRAINS, name) and not re.search(_PACKED, name) for name in names)


def is_twisted(result: Result) -> bool:
    """Whether her loads lie so unevenly across her that it is worth a warning."""
    return any(_twisting(result))


def _twisting(result: Result) -> Iterator[str]:
    """Warn of loads that lie unevenly across the ship, even if she is upright.

    The torsional moment at a section is mass x TCG of all that is aft of it, less the same share of the whole ship's
    heeling moment as that part has of her length.
    """
    ship, totals = result.condition.ship, result.totals
    lbp = ship.particulars.lbp
    notable = _TWISTING * totals.displacement_t * (ship.particulars.breadth or lbp / 6)
    rows = _abreast(result.items, ship)
    moments = [row.moment for row in rows]
    if sum(row.either_way for row in rows) <= notable:
        return
    whole, aft, greatest = sum(moments), 0.0, 0.0
    for row in rows:
        supported = whole * min(1.0, max(0.0, row.x / lbp))
        greatest = max(greatest, abs(aft - supported), abs(aft + row.moment - supported))
        aft += row.moment
    if greatest > notable:
        large = max(map(abs, moments)) / 4
        names = [name for row in rows if abs(row.moment) >= large for name in row.names]
        yield (
            f"Loads lie unevenly across the ship: {', '.join(names)}. They twist her by about "
            f"{figure(float(f'{greatest:.2g}'), 0)} t.m, and torsion is not assessed; even them out, or see her "
            "loading manual."
        )


class _Row(Struct):
    """Loads that lie abreast of each other."""

    x: float
    names: list[str]
    moment: float = 0.0  # t.m, to starboard
    either_way: float = 0.0  # t.m, with port and starboard added


def _abreast(items: Iterable[Item], ship: Ship) -> list[_Row]:
    """The loads that are off the centreline, in rows from aft. A tank keeps its row however full it is."""
    placed = []
    for item in items:
        if item.tcg_m and item.mass_t and item.kind != "lightship":
            centre = ship.tanks[item.id].centre if item.kind == "tank" else None
            placed.append((centre.lcg if centre else item.lcg_m, item.id, item.mass_t * item.tcg_m))
    rows: list[_Row] = []
    reach = ABREAST * ship.particulars.lbp
    for x, name, moment in sorted(placed, key=itemgetter(0)):
        if not rows or x - rows[-1].x > reach:
            rows.append(_Row(x, []))
        row = rows[-1]
        row.names.append(name)
        row.moment += moment
        row.either_way += abs(moment)
    return rows
