"""What the editor shows of a result, as styled lines. No text is ever read as markup."""

from collections.abc import Sequence

from rich.text import Text as Styled

from loadcalc.editor.session import Session
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import PENDING
from loadcalc.model.wording import figure, trim_in_words
from loadcalc.reports.check_blocks import checks_table, not_assessed_sentence, trouble_blocks, verdict
from loadcalc.reports.condition.blocks import list_fact
from loadcalc.reports.condition.brief import cut, remarks
from loadcalc.reports.condition.profile import profile_drawing
from loadcalc.reports.condition.stability import stability_blocks
from loadcalc.reports.condition.strength import strength_blocks, strength_summary
from loadcalc.reports.condition.tank_plan import tank_plans
from loadcalc.reports.document import Block, Chart, Document, Text, cell_text
from loadcalc.reports.writers.imprint import DISCLAIMER, dated_provenance, report_time
from loadcalc.reports.writers.text import BANNERS, STYLES, Screen, styled_lines
from loadcalc.stages.containers import stowage_of
from loadcalc.version import __version__

LOADS, DAMAGE = "Loads", "Damage"


def tab_names(session: Session) -> list[str]:
    ship = session.condition.ship
    damage = [DAMAGE] if ship.hull or ship.recovered_hull else []
    return [LOADS, "GZ", "Strength", "Tanks", "Checks", *damage, *(["Bays"] if session.condition.containers else [])]


def title_line(session: Session, width: int) -> Styled:
    condition = session.condition
    imprint = f" {report_time():%Y-%m-%d %H:%M} UTC, loadcalc {__version__}"
    state = " (not saved)" if session.is_changed or session.is_new else ""
    room = max(8, width - len(imprint) - len(state))
    names = [session.path.name, condition.ship.name + " (model)" * condition.ship.is_model, condition.name]
    line = Styled(cut(", ".join([*names, *condition.details.values()]), room) + state)
    line.truncate(width - len(imprint), pad=True)
    return Styled(line.plain + imprint, "reverse")


def summary_lines(session: Session, width: int, height: int) -> list[Styled]:
    """The verdict, the main figures, and as many checks as there is room for."""
    result = session.result
    if result is None:
        return styled_lines(Document(title="", status="error", verdict=f"No result: {session.problem}"), Screen(width))
    head = _verdict_lines(session, result, width)
    figures = _figure_lines(result, width)
    checks = [check for check in result.checks if check.reason != PENDING]
    found = remarks(checks, result.warnings, max(1, height - len(head) - len(figures)))
    return [
        *head,
        *figures,
        *(Styled(cut(text, width), "" if tone == "pass" else STYLES[tone]) for text, tone in found),
    ]


def _verdict_lines(session: Session, result: Result, width: int) -> list[Styled]:
    word, words = result.status.upper(), verdict(result.checks, result.not_assessed)
    if session.is_pending:
        word = word if result.status == "fail" else "WORKING"
        waiting = ", ".join(dict.fromkeys(check.title for check in result.checks if check.reason == PENDING))
        words = f"Still to be judged: {waiting}.{not_assessed_sentence(result.not_assessed)}"
    room = width - len(word) - 2
    first = words if len(words) <= room else words[: room + 1].rpartition(" ")[0]
    rest = words[len(first) :].strip()
    line = Styled.assemble((word, BANNERS[result.status]), f"  {first}")
    return [line, Styled(" " * (len(word) + 2) + cut(rest, room))] if rest else [line]


def _figure_lines(result: Result, width: int) -> list[Styled]:
    at, heel = result.floating, list_fact(result)
    mark = "~" if result.strength and result.strength.estimates else ""
    strength = {fact.label.split()[0]: f"{mark}{fact.value:.1f} %" for fact in strength_summary(result)}
    figures = {
        "Draft aft": figure(at.extreme_draft_aft_m, 3),
        "mid": figure(at.extreme_draft_mid_m, 3),
        "fwd": f"{figure(at.extreme_draft_fwd_m, 3)} m",
        "Trim": trim_in_words(at.trim_m, 3),
        heel.label: cell_text(heel.value, None),
        "GM": f"{figure(result.stability.gm_m, 3)} m",
        **(strength or {"Strength": "not judged"}),
    }
    lines = [Styled()]
    for label, value in figures.items():
        part = Styled.assemble(f"{label} ", (value, "bold"), "   ")
        if len(lines[-1]) + len(part) - 3 > width or (label == heel.label and width < 150):
            lines.append(Styled())
        lines[-1] += part
    return lines


def tab_document(tab: str, result: Result) -> Document:
    """Any tab but that of damage, which is slow. Beside the grid, the tab of loads shows her profile."""
    blocks: Sequence[Block]
    if tab == "GZ":
        blocks = _charts_first(stability_blocks(result))
    elif tab == "Strength":
        blocks = _charts_first(strength_blocks(result))
    elif tab == "Checks":
        ship = Document(title="", ship=result.condition.ship)
        blocks = [
            *trouble_blocks(result.checks, result.warnings),
            checks_table(result.checks),
            *([Text(result.not_assessed, "Not assessed")] if result.not_assessed else []),
            *([Text(result.notes, "Notes")] if result.notes else []),
            Text([dated_provenance(ship, report_time()), DISCLAIMER]),
        ]
    elif tab == "Bays" and (stowage := stowage_of(result.condition)):
        from loadcalc.reports.containers.plans import bay_plans

        blocks = bay_plans(stowage)
    elif tab == LOADS:
        blocks = [profile_drawing(result), *tank_plans(result)]
    else:
        blocks = [*tank_plans(result), profile_drawing(result)]
    return Document(title=tab, blocks=blocks)


def message_document(words: str) -> Document:
    return Document(title="", blocks=[Text([words])])


def _charts_first(blocks: Sequence[Block]) -> list[Block]:
    """A doubt about the curves stays before them."""
    return sorted(blocks, key=lambda block: 0 if isinstance(block, Text) else 1 if isinstance(block, Chart) else 2)
