"""The report of `plan`: that of the plan that it proposes, or what is in the way."""

from collections.abc import Sequence

from msgspec.structs import asdict, replace

from loadcalc.planning.advice import Obstacle
from loadcalc.reports.check_blocks import check_sentence, not_assessed_sentence
from loadcalc.reports.document import Document, Text
from loadcalc.reports.sequence.data import SequenceData
from loadcalc.reports.sequence.report import TITLE, sequence_document
from loadcalc.sequence.proposal.propose import Proposal


class ProposalData(SequenceData, frozen=True, kw_only=True):
    """The JSON of `loadcalc plan`. If it is not `solved`, there are no steps."""

    solved: bool
    limited_by: Sequence[Obstacle]


def proposal_document(proposal: Proposal) -> Document:
    if proposal.result:
        document = sequence_document(proposal.result)
        return replace(document, data=ProposalData(**asdict(document.data), solved=True, limited_by=()))
    plan = proposal.head
    obstacles = [Obstacle(check.id, f"{check_sentence(check)}.") for check in proposal.limited_by]
    data = ProposalData(
        ship=plan.condition.ship.name,
        plan=plan.name,
        condition=plan.condition.name,
        status="fail",
        warnings=plan.warnings,
        not_assessed=proposal.not_assessed,
        notes=(),
        duration_h=0.0,
        start=None,
        completion=None,
        water_density_t_m3=plan.water_density,
        holds=(),
        steps=(),
        log=(),
        states=(),
        checks=(),
        solved=False,
        limited_by=obstacles,
    )
    return Document(
        title=TITLE,
        subject=plan.name,
        ship=plan.condition.ship,
        status="fail",
        verdict=f"no plan was found.{not_assessed_sentence(proposal.not_assessed)}",
        blocks=[Text([each.message for each in obstacles], "What is in the way", "fail")],
        data=data,
        records=[asdict(each) for each in obstacles],
        warned=bool(plan.warnings),
        signatures=(),
    )
