"""The doubt about the drafts that a booklet's tables give at a large trim."""

from msgspec.structs import replace

from loadcalc.judging.margins.doubt import Cases, Doubt
from loadcalc.model.form import Flotation
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import Rule
from loadcalc.stages.table_errors.drafts import draft_errors, share_of_more_trim
from loadcalc.stages.trim import floating_position

_TRUSTED_TRIM, _DOUBTED_TRIM = 0.01, 0.015  # of LBP: between these, doubt of even-keel drafts grows to its full size
# In the next such span, to 2 %, so does the doubt of the booklet's way of finding the trim.


def flotation_of(result: Result) -> Flotation:
    return Flotation(result.hydrostatics, result.floating.trim_m, result.condition.water_density)


def on_even_keel_tables(trim: float) -> tuple[str, str]:
    return f"she trims {trim:.2f} m and the tables are for an even keel", "give trimmed tables, or reduce the trim"


def draft_doubt(result: Result) -> Doubt | None:
    """Her trim is large. All tables understate that a little, and those for an even keel may be wrong either way."""
    ship, trim = result.condition.ship, result.floating.trim_m
    beyond = (abs(trim) / ship.particulars.lbp - _TRUSTED_TRIM) / (_DOUBTED_TRIM - _TRUSTED_TRIM)
    share, later_share = min(1.0, beyond), min(1.0, max(0.0, beyond - 1))
    if ship.hydrostatics is None or share <= 0:
        return None
    is_even_keel = len(ship.hydrostatics.tables) == 1
    if not (is_even_keel or later_share):
        return None

    def case(stretch: float, sinkage: float) -> Result:
        floating, lbp = result.floating, ship.particulars.lbp
        draft = floating.draft_mid_m + sinkage
        amidships = replace(result.hydrostatics, draft_lcf_m=draft, lcf_m=lbp / 2)
        flotation = Flotation(amidships, trim * (1 + stretch), result.condition.water_density)
        return replace(result, floating=floating_position(ship, flotation, floating.heel_deg))

    def cases() -> Cases:
        further = later_share * further_trim(result)
        if not is_even_keel:
            cause = f"she trims {abs(trim):.2f} m, and a hull trims a little more than its tables say"
            return Cases([case(further, 0.0)], cause, "reduce the trim")
        flotation = flotation_of(result)
        stretch, sinkage = (share * error for error in draft_errors(ship, flotation))
        most = stretch * share_of_more_trim(ship, flotation) + further
        results = [case(more, deeper) for more in (-stretch, most) for deeper in (-sinkage, sinkage)]
        return Cases(results, *on_even_keel_tables(abs(trim)))

    return Doubt(result, _limits_drafts, cases)


def further_trim(result: Result) -> float:
    """As a share of the trim. Tables resist it with BML, and the ship only with GML, which is less by BG."""
    upright = result.hydrostatics
    bml = 100 * upright.mtc_tm_cm * result.condition.ship.particulars.lbp / upright.displacement_t
    bg = max(0.0, result.totals.vcg_m - (upright.kb_m or upright.draft_lcf_m / 2))
    return bg / max(bml - bg, bg, 1e-4)


def _limits_drafts(rule: Rule) -> bool:
    return rule.name in ("limits", "marpol-ballast")
