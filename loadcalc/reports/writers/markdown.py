"""The report as Markdown."""

import re
from collections.abc import Iterator, Sequence

from tabulate import tabulate

from loadcalc.reports import document as model
from loadcalc.reports.document import Block, Document, cell_text
from loadcalc.reports.writers.bays.text import bay_key, bay_lines
from loadcalc.reports.writers.escaping import inert_line, printable
from loadcalc.reports.writers.imprint import DISCLAIMER, provenance
from loadcalc.reports.writers.plots import chart_key, chart_lines
from loadcalc.reports.writers.sketches import drawing_lines, plan_lines

_MARKUP = re.compile(
    r"[\\`*_\[\]|#~$@]|^[-+=:]|(?:(?<=^\d)|(?<=^\d\d)|(?<=^\d{3})|(?<=^\d{4}))[.)](?= )|(?<=[a-z]):(?=//)|(?<=www)\."
)
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def write_markdown(document: Document) -> str:
    parts = [f"# {_escaped(document.full_title)}", *_verdict(document)]
    parts += map(_escaped, document.head_lines)
    level = "###" if any(isinstance(block, model.Heading) for block in document.blocks) else "##"
    parts += [part for block in document.blocks for part in _block(block, level)]
    if document.always_signed:
        lines = [[_escaped(signer), *["\\_" * length for length in (20, 20, 10)]] for signer in document.signatures]
        parts.append(_table(["Signed by", "Name", "Signature", "Date"], lines, [False] * 4))
    return "\n\n".join([*parts, f"{_escaped(provenance(document))}. {DISCLAIMER}"]) + "\n"


def _verdict(judged: Document | model.Heading) -> list[str]:
    return [f"**{judged.status.upper()}**: {_escaped(judged.verdict)}"] if judged.status else []


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", printable(text).strip()).translate(_ENTITIES)


def _cell(cell: model.Cell, decimals: int | None, tone: model.Tone | None = None) -> str:
    text = cell_text(cell, decimals)
    text = _escaped(text) if isinstance(cell, str | model.Worded) else text
    return f"**{text}**" if text and tone in ("fail", "strong") else text


def _block(block: Block, level: str) -> Iterator[str]:
    if isinstance(block, model.Heading):
        yield f"## {_escaped(block.text)}"
        yield from _verdict(block)
        return
    if block.title:
        yield f"{level} {_escaped(block.title)}"
    if isinstance(block, model.Text):
        yield (
            "\n".join(f"- {_escaped(line)}" for line in block.lines)
            if block.title
            else "\n\n".join(map(_escaped, block.lines))
        )
    elif isinstance(block, model.Facts):
        rows = [
            [_escaped(f.label), _cell(f.value, f.decimals), _escaped(f.unit), _escaped(f.working)] for f in block.facts
        ]
        kept = 4 if any(fact.working for fact in block.facts) else 3
        yield _table(
            ["Figure", "Value", "Unit", "Working"][:kept],
            [row[:kept] for row in rows],
            [False, True, False, False][:kept],
        )
    elif isinstance(block, model.Table):
        headings = [
            _escaped(f"{column.title}, {column.unit}" if column.unit else column.title) for column in block.columns
        ]
        rows = [
            [_cell(cell, column.decimals, row.tone) for cell, column in zip(row.cells, block.columns, strict=True)]
            for row in block.rows
        ]
        yield _table(headings, rows, [column.decimals is not None for column in block.columns])
        yield from map(_escaped, block.notes)
    elif isinstance(block, model.BayPlan):
        yield _picture([line.plain.rstrip() for line in bay_lines(block, 120, unicode=False)])
        yield from filter(None, [_escaped(bay_key(block))])
    elif isinstance(block, model.Chart):
        yield _picture(chart_lines(block, 80, unicode=False))
        yield from filter(None, [_escaped(chart_key(block, unicode=False))])
    else:
        if isinstance(block, model.Drawing):
            yield _picture(drawing_lines(block, 80, unicode=False))
        else:
            yield _picture(plan_lines(block, 80, unicode=False))
        yield from filter(None, [_escaped(block.caption)])


def _table(headings: Sequence[str], rows: list[list[str]], right: Sequence[bool]) -> str:
    alignment = ["right" if flush else "left" for flush in right] if rows else None
    return tabulate(rows, headings, "pipe", disable_numparse=True, colalign=alignment)


def _picture(lines: list[str]) -> str:
    return "\n".join(["```text", *(inert_line(line.replace("`", "'")) for line in lines), "```"])
