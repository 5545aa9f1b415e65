"""One record for each rule. What the rest of the program knows about a rule is derived from its record."""

from collections.abc import Collection
from enum import IntEnum
from typing import Literal

from msgspec import Struct

GENERAL, WEATHER, TIMBER, GRAIN = "is-general", "is-weather", "is-timber", "grain"
LIMIT_CURVE, LOAD_LINE, STRENGTH = "limit-curve", "load-line", "strength"
MARPOL_BALLAST = "marpol-ballast"
# Subjects, as `not_assessed` names them.
DAMAGE, FLOODED_HOLDS, TORSION, LASHING = "damage stability", "flooded holds", "torsion", "lashing"
TANKER_STABILITY, PASSENGER_HEEL = "MARPOL intact stability", "heel from crowding and turning"
SEGREGATION = "dangerous goods segregation"
STACK_MASSES, STACK_HEIGHTS, REEFER_PLUGS = "stack masses", "stack heights", "reefer plugs"
AT_SEA = "limits at sea"
PENDING = "not calculated yet"  # the reason of a check that a partial calculation has left out


class Scope(IntEnum):
    """How much is calculated. Each scope includes the ones before it."""

    DRAFTS = 1  # upright drafts, GM and strength, but no GZ curve
    INTACT = 2  # also the intact GZ curve, and the drafts at her list
    EVERYTHING = 3


class Rule(Struct, frozen=True):
    """What is known about a rule without importing its module.

    Attributes:
        name: As written under `rules:`. The ids of its checks start with this name and a dot.
        title: As reports show it.
        bears_on: "kg" if it limits the height of G at a given draft: `limits` and "G may rise" then use it.
            "kg-as-loaded" if that limit also depends on what is aboard: only "G may rise" uses it. Else "other".
        needs: The least scope in which it can be judged. In a smaller scope it is pending.
        always: It applies to every condition, and `rules:` does not accept its name.
        comes_with: It applies whenever the rule of this name does, and `rules:` does not accept its own name.
        in_harbour: It also holds during the harbour steps of a plan.
        in_searches: `ballast` and `trim` run it on every trial. If not, it judges only their final answer.
        ship_types: The types of ship that the regulation is written for; empty if it is for all.
        criteria: How it provides the general stability criteria, if it does.
        short_title: Its name in a list of what was not assessed, if `title` is too long for that.
        reported_if_missing: Its place, from 1, in `not_assessed` when it is not applied. 0 leaves it out.
        covers: The subject in `NEEDS` that it judges. Where the rule is applied, that subject leaves `not_assessed`.
        may_cover: A subject that it judges on some ships only, which loadcalc cannot tell apart.
    """

    name: str
    title: str
    bears_on: Literal["kg", "kg-as-loaded", "other"]
    needs: Scope = Scope.INTACT
    always: bool = False
    comes_with: str = ""
    in_harbour: bool = True
    in_searches: bool = True
    ship_types: tuple[str, ...] = ()
    criteria: Literal["general", "alternative", "booklet"] | None = None
    short_title: str = ""
    reported_if_missing: int = 0
    covers: str = ""
    may_cover: str = ""

    @property
    def module(self) -> str:
        """The module that has its `evaluate(result) -> Findings`. It is imported only when the rule is applied."""
        return f"loadcalc.rules.{self.name.replace('-', '_')}"


class Need(Struct, frozen=True):
    """A subject that some ships must be judged on. Until it is, `not_assessed` names it.

    It is judged by a rule whose record `covers` it, or by a check whose id ends with it, such as `strength.torsion`.

    Attributes:
        subject: As `not_assessed` names it.
        ship_types: The types of ship that need it.
        least_length: The load line length from which they need it, m.
        with_cargo: They need it only with cargo aboard.
    """

    subject: str
    ship_types: tuple[str, ...]
    least_length: float = 0.0
    with_cargo: bool = False


_TANKER = ("oil-tanker",)
NEEDS = (
    Need(TANKER_STABILITY, _TANKER, 80.0),  # MARPOL I/27 is for 5,000 dwt and more, which no shorter tanker carries
    Need(PASSENGER_HEEL, ("passenger",)),  # IS Code A 3.1
    Need(DAMAGE, (*_TANKER, "chemical-tanker", "gas-carrier"), with_cargo=True),  # MARPOL I/28, IBC and IGC Codes
    Need(DAMAGE, ("bulk-carrier", "container-ship", "general-cargo", "ro-ro"), 80.0),  # SOLAS II-1, part B-1
    Need(DAMAGE, ("passenger",)),
    Need(FLOODED_HOLDS, ("bulk-carrier",), 150.0, with_cargo=True),  # SOLAS XII/5, IACS UR S17
    Need(TORSION, ("container-ship",), 65.0, with_cargo=True),  # IACS UR S1, for large deck openings
    Need(LASHING, ("container-ship", "general-cargo", "ro-ro"), with_cargo=True),  # SOLAS VI/5
)


def _damage_rule(name: str, title: str, *ship_types: str) -> Rule:
    return Rule(name, title, "other", Scope.EVERYTHING, in_searches=False, ship_types=ship_types, covers=DAMAGE)


_RECORDS = (
    Rule(GENERAL, "IS Code general criteria", "kg", criteria="general"),
    Rule(
        WEATHER,
        "IS Code severe wind and rolling criterion",
        "kg",
        short_title="weather criterion",
        reported_if_missing=2,
    ),
    Rule("is-container", "IS Code criteria for container ships", "kg", criteria="alternative"),
    Rule(TIMBER, "IS Code criteria for timber deck cargo", "kg", criteria="alternative"),
    Rule("is-wide-hull", "IS Code criteria for a wide hull, whose GZ peaks early", "kg", criteria="alternative"),
    Rule(GRAIN, "Grain Code", "kg-as-loaded", in_harbour=False, short_title="grain"),
    Rule(MARPOL_BALLAST, "MARPOL ballast draft and trim", "other", Scope.DRAFTS, in_harbour=False, ship_types=_TANKER),
    Rule(
        "marpol-port",
        "MARPOL stability in port",
        "kg-as-loaded",
        Scope.DRAFTS,
        ship_types=_TANKER,
        covers=TANKER_STABILITY,
    ),
    Rule("marpol-sea", "MARPOL stability at sea", "kg-as-loaded", comes_with="marpol-port", ship_types=_TANKER),
    Rule(
        LIMIT_CURVE,
        "The booklet's maximum KG or minimum GM",
        "kg-as-loaded",
        Scope.DRAFTS,
        criteria="booklet",
        may_cover=DAMAGE,
    ),
    _damage_rule("marpol-damage", "MARPOL damage stability", *_TANKER),
    _damage_rule("ibc-damage", "IBC Code damage stability", "chemical-tanker"),
    _damage_rule("igc-damage", "IGC Code damage stability", "gas-carrier"),
    _damage_rule("load-line-damage", "Load line damage stability", "bulk-carrier"),
    Rule(LOAD_LINE, "Load line", "other", Scope.DRAFTS, short_title="load line", reported_if_missing=1),
    Rule(STRENGTH, "Longitudinal strength", "other", Scope.DRAFTS, short_title="strength", reported_if_missing=3),
    # "G may rise" also keeps to the angle of equilibrium, and to the operating limits on list and GM.
    Rule("afloat", "Angle of equilibrium", "other", always=True),
    Rule("limits", "Operating limits", "other", Scope.DRAFTS, always=True),
    Rule("containers", "Container stow and torsion", "other", Scope.DRAFTS, always=True),
    Rule("observed", "Drafts as read", "other", Scope.DRAFTS, always=True),
    Rule("icing", "Icing allowance", "other", Scope.DRAFTS, always=True),
    Rule("seal", "Ship's data as sealed", "other", Scope.DRAFTS, always=True),
)
RULES = {rule.name: rule for rule in _RECORDS}


def rules_in_force(chosen: Collection[str]) -> list[Rule]:
    """The chosen rules in their order, then the rules that come with them or always apply."""
    return [
        *(RULES[name] for name in chosen),
        *(rule for rule in RULES.values() if rule.always or rule.comes_with in chosen),
    ]


def selectable_rules() -> list[str]:
    """The names that `rules:` accepts."""
    return [name for name, rule in RULES.items() if not (rule.always or rule.comes_with)]


def alternative_criteria() -> list[str]:
    """The rules that a ship or a condition may choose in place of the general criteria."""
    return [name for name, rule in RULES.items() if rule.criteria == "alternative"]


def kg_rules_by_draft() -> list[str]:
    """The rules that `limits` can draw a curve for, with the general criteria and their alternatives first."""
    names = [name for name in selectable_rules() if RULES[name].bears_on == "kg"]
    return sorted(names, key=lambda name: not RULES[name].criteria)


def sea_only_rules(chosen: Collection[str]) -> list[str]:
    """The chosen rules that say how she must sail, and so cannot hold while cargo is worked."""
    return [name for name, rule in RULES.items() if name in chosen and not rule.in_harbour]


def damage_rules(chosen: Collection[str]) -> list[str]:
    return [name for name in chosen if RULES[name].covers == DAMAGE]


def without_damage(chosen: Collection[str]) -> tuple[str, ...]:
    return tuple(name for name in chosen if RULES[name].covers != DAMAGE)


def usual_damage_rule(ship_type: str) -> str:
    """The damage rule that is written for this type of ship, or else MARPOL's."""
    names = damage_rules(RULES)
    return next((name for name in names if ship_type in RULES[name].ship_types), names[0])


def short_title(name: str) -> str:
    return RULES[name].short_title or RULES[name].title


def not_assessed(chosen: Collection[str]) -> tuple[str, ...]:
    """In words, what a reader would expect to be judged and these rules do not judge."""
    missing = [rule for rule in RULES.values() if rule.reported_if_missing and rule.name not in chosen]
    titles = tuple(short_title(rule.name) for rule in sorted(missing, key=lambda rule: rule.reported_if_missing))
    return titles if any(RULES[name].criteria for name in chosen) else ("general stability criteria", *titles)
