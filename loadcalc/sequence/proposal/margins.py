"""A result as a set of margins that change smoothly with the loading, so that they can be estimated."""

from collections.abc import Iterator
from math import radians, tan

import numpy as np
from msgspec import Struct
from numpy.typing import ArrayLike

from loadcalc.model.checks import Check
from loadcalc.model.curve import Curve
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import RULES
from loadcalc.model.ship.strength import HoldMassCurve
from loadcalc.planning.bounds import DATA_RANGE, table_bounds
from loadcalc.planning.slopes import Floats

PREFERRED = "preferred"  # the id of a margin that is good practice, not a limit
AFT, FORWARD = ("draft", "aft"), ("draft", "forward")

_GIRDER_ROOM, _DRAFT_ROOM, _GM_ROOM = 0.15, 0.25, 0.3  # a share of the limit; m; m
_ROOM = {"m": _DRAFT_ROOM, "%": 5.0, "deg": 2.0, "m.rad": 0.03}
_BESIDE = 1e-4  # m: far enough to be on one side of a step in the shear
_AT_BOTH_ENDS = ("limits.max-draft", "limits.min-under-keel-clearance")
# These have margins of their own here, or limit one space, which moves one way between two fillings that pass.
_LEFT_OUT = (
    "strength.shear", "strength.bending", "strength.hold-mass", "limits.max-list", "afloat.", "limits.max-fill",
    "limits.min-fill", "limits.barred-fill", "limits.max-density", "limits.hold-mass", "limits.tank-top-load",
    "limits.max-shear", "limits.max-bending",
)  # fmt: skip

Key = tuple[str, str]  # a check's id, and which end, way or place


class HoldLimit(Struct, frozen=True):
    """A hold mass curve. Its corners cannot be estimated, so the mass and the draft are, and the curve is then read."""

    key: Key
    place: float  # its middle, as a share of the LBP
    curve: Curve
    sign: float  # 1 for a greatest mass

    def part(self, aft: ArrayLike, forward: ArrayLike) -> Floats:
        """The part of the margin that is the limit, at these moulded drafts."""
        draft = np.multiply(aft, 1 - self.place) + np.multiply(forward, self.place)
        return np.asarray(self.sign * np.interp(draft, self.curve.xs, self.curve.ys) / self.room)

    @property
    def room(self) -> float:
        return 0.04 * max(self.curve.ys) or 1.0


class Margins:
    """Each margin is scaled so that 1 is comfortable, and 0 is on the limit."""

    def __init__(self, first: Result, last: Result) -> None:
        ship, at = first.condition.ship, first.condition.at
        self._lbp, self._displacement = ship.particulars.lbp, first.totals.displacement_t
        self._tables = list(table_bounds(first))
        self._trims = first.floating.trim_m, last.floating.trim_m
        ends = (x for each in (*ship.holds.values(), *ship.tanks.values()) for x in (each.aft, each.fore))
        frames = [x for _, x in ship.strength.limits.frames] if ship.strength.limits else []
        self._places = np.unique([*frames, *(x for x in ends if x is not None), *np.linspace(0, self._lbp, 25)])
        self.hold_limits = [limit for each in ship.strength.hold_mass_curves for limit in self._hold_limits(each, at)]

    def _hold_limits(self, hold: HoldMassCurve, at: str) -> Iterator[HoldLimit]:
        allowed, place = hold.harbour if at == "harbour" else hold.sea, (hold.aft + hold.fore) / 2 / self._lbp
        for bound, sign, curve in (("max", 1.0, allowed.most), ("min", -1.0, allowed.least)):
            if curve and any(curve.ys):
                yield HoldLimit((f"strength.hold-mass-{bound}-{'+'.join(hold.holds)}", ""), place, curve, sign)

    def of(self, result: Result) -> dict[Key, float]:
        """With the two moulded drafts, under `AFT` and `FORWARD`. A hold limit's margin is without its `part`."""
        floating = result.floating
        found = {AFT: floating.draft_aft_m, FORWARD: floating.draft_fwd_m}
        for check in result.checks:
            if not check.id.startswith(_LEFT_OUT):
                found.update(self._of_check(check, result))
        checks = {check.id: check for check in result.checks}
        for limit in self.hold_limits:
            name, draft = limit.key[0], floating.draft_aft_m - floating.trim_m * limit.place
            found[name, "lightest"] = (draft - limit.curve.xs[0]) / _DRAFT_ROOM
            found[name, "deepest"] = (limit.curve.xs[-1] - draft) / _DRAFT_ROOM
            if name in checks and (mass := checks[name].actual) is not None:
                found[limit.key] = -limit.sign * mass / limit.room
        found.update(self._girder(result))
        found.update(self._attitude(result))
        for bound in self._tables:
            found[DATA_RANGE, bound.part] = (bound.margin(result) or 0.0) / _DRAFT_ROOM
        return found

    def _of_check(self, check: Check, result: Result) -> Iterator[tuple[Key, float]]:
        margin, floating = check.sure_margin, result.floating
        if margin is None:
            if check.status == "fail":
                yield (check.id, ""), -1.0
        elif check.id in _AT_BOTH_ENDS:
            drafts = {"aft": floating.extreme_draft_aft_m, "forward": floating.extreme_draft_fwd_m}
            for end, draft in drafts.items():
                yield (check.id, end), (margin + max(drafts.values()) - draft) / _DRAFT_ROOM
        elif check.id == "limits.max-trim":
            for side in (1, -1):
                yield (check.id, str(side)), (margin + abs(floating.trim_m) - side * floating.trim_m) / _DRAFT_ROOM
        else:
            rule = RULES.get(check.id.partition(".")[0])
            is_stability = check.id.endswith("gm") or bool(rule and rule.bears_on != "other")
            room = _ROOM.get(check.unit) or 0.05 * abs(check.required or 0.0) or 1.0
            yield (check.id, ""), margin / room * (self._as_moment(result) if is_stability else 1.0)

    def _as_moment(self, result: Result) -> float:
        """A margin of stability times the displacement is zero in the same place, and much more nearly linear."""
        return result.totals.displacement_t / self._displacement

    def _girder(self, result: Result) -> Iterator[tuple[Key, float]]:
        if (strength := result.strength) is None:
            return
        allowed, shear = strength.permissible, strength.corrected_shear or strength.shear
        shear_doubt, bending_doubt = strength.shear_uncertainty or 0.0, strength.bending_uncertainty or 0.0
        curves = [
            *(
                ("shear", allowed.shear_of(sign), sign, shear, shear_doubt, side)
                for sign in (1, -1)
                for side in (-_BESIDE, _BESIDE)
            ),
            ("bending-hog", allowed.hog, 1, strength.bending, bending_doubt, 0.0),
            ("bending-sag", allowed.sag, -1, strength.bending, bending_doubt, 0.0),
        ]
        company = result.condition.limits.in_force(result.condition.at)
        for name, limit, sign, curve, doubt, side in curves:
            if limit is not None:
                # Beyond the last frame, the check holds her to that frame's limit.
                loads = np.interp(self._places + side, strength.x, np.multiply(curve, sign) + doubt)
                shares = loads / np.interp(self._places, limit.xs, limit.ys).clip(1e-6)
                load = name.partition("-")[0]
                percents = {f"strength.{name}": 100.0, f"limits.max-{load}": getattr(company, f"max_{load}")}
                for check, percent in percents.items():
                    margins = ((percent / 100 - shares) / _GIRDER_ROOM).tolist() if percent else []
                    yield from (((check, f"{at} {sign} {side}"), each) for at, each in enumerate(margins))

    def _attitude(self, result: Result) -> Iterator[tuple[Key, float]]:
        trim, gm, scale = result.floating.trim_m, result.stability.gm_m, self._as_moment(result)
        yield ("afloat.loll", ""), gm / _GM_ROOM * scale
        most_list = result.condition.limits.in_force(result.condition.at).max_list
        for side, usual in ((1, 0.015 * self._lbp), (-1, 0.0)):
            at_the_ends = max(side * each for each in self._trims)
            yield (PREFERRED, f"trim {side}"), 1 + (max(usual, at_the_ends) - side * trim) / (0.005 * self._lbp)
            yield (DATA_RANGE, f"trim {side}"), (max(0.025 * self._lbp, at_the_ends) - side * trim) / _DRAFT_ROOM + 4
            yield (PREFERRED, f"list {side}"), 1 - side * result.totals.tcg_m * scale / 0.05
            if most_list is not None:
                lever = gm * tan(radians(most_list)) - side * result.totals.tcg_m
                yield ("limits.max-list", str(side)), lever * scale / (tan(radians(most_list)) / 2 or 0.01)
