"""The operating limits of the ship and of the port."""

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.limits import Limits
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import PENDING
from loadcalc.rules.limits.clearances import clearance_checks
from loadcalc.rules.limits.compartments import compartment_checks

_CLAUSE = "Operating limit"
_MAX_DRAFT = Criterion("limits.max-draft", "Deepest draft", _CLAUSE, "m")
_MAX_MEAN_DRAFT = Criterion("limits.max-mean-draft", "Draft amidships", _CLAUSE, "m")
_MIN_DRAFT_FWD = Criterion("limits.min-draft-fwd", "Draft forward", _CLAUSE, "m")
_MIN_DRAFT_AFT = Criterion("limits.min-draft-aft", "Draft aft", _CLAUSE, "m")
_MAX_TRIM = Criterion("limits.max-trim", "Trim", _CLAUSE, "m")
_BY_HEAD = Criterion("limits.max-trim-by-head", "Trim by the head", _CLAUSE, "m")
_BY_STERN = Criterion("limits.max-trim-by-stern", "Trim by the stern", _CLAUSE, "m")
_MAX_LIST = Criterion("limits.max-list", "List", _CLAUSE, "deg")
_MIN_GM = Criterion("limits.min-gm", "GM, to the ship's limit", _CLAUSE, "m")


def evaluate(result: Result) -> Findings:
    limits = result.condition.limits.in_force(result.condition.at)
    return Findings(
        [
            *_draft_checks(result, limits),
            *stability_checks(result, limits),
            *clearance_checks(result, limits),
            *compartment_checks(result.condition, limits),
        ]
    )


def _draft_checks(result: Result, limits: Limits) -> list[Check]:
    floating = result.floating
    aft, fwd, trim = floating.extreme_draft_aft_m, floating.extreme_draft_fwd_m, floating.trim_m
    tries = (
        (_MAX_DRAFT.at_most, limits.max_draft, max(aft, fwd)),
        (_MAX_MEAN_DRAFT.at_most, limits.max_mean_draft, floating.extreme_draft_mid_m),
        (_MIN_DRAFT_FWD.at_least, limits.min_draft_fwd, fwd),
        (_MIN_DRAFT_AFT.at_least, limits.min_draft_aft, aft),
        (_MAX_TRIM.at_most, limits.max_trim, abs(trim)),
        (_BY_HEAD.at_most, limits.max_trim_by_head, 0.0 - trim),
        (_BY_STERN.at_most, limits.max_trim_by_stern, trim),
    )
    return [judge(limit, actual) for judge, limit, actual in tries if limit is not None]


def stability_checks(result: Result, limits: Limits) -> list[Check]:
    """Check the limits that depend on the height of G: list and GM."""
    checks, heel = [], result.floating.heel_deg
    if limits.max_list is not None:
        if result.righting.missing == PENDING:
            checks.append(_MAX_LIST.not_checked(PENDING, limits.max_list, "max"))
        elif heel is None:
            checks.append(_MAX_LIST.failed("she has no angle of equilibrium", limits.max_list, "max"))
        else:
            checks.append(_MAX_LIST.at_most(limits.max_list, abs(heel)))
    if limits.min_gm is not None:
        checks.append(_MIN_GM.at_least(limits.min_gm, result.stability.gm_m))
    return checks
