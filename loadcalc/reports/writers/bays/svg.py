"""A bay plan for the HTML report."""

from html import escape

from loadcalc.reports.document import BayPlan
from loadcalc.reports.writers.bays.shapes import WIDTH, BaySheet


def bay_svg(plan: BayPlan) -> str:
    sheet = BaySheet(plan)
    parts = [f'<svg viewBox="0 0 {WIDTH + 2:g} {sheet.height:g}" text-anchor="middle">']
    for each in sheet.rectangles:
        x, y, width, height = (round(figure, 2) for figure in (each.x, each.y, each.width, each.height))
        stroke = f'stroke="{each.edge}" stroke-width="{each.weight:g}"'
        hint = f"<title>{escape(each.hint)}</title>" if each.hint else ""
        parts.append(
            f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{each.fill}" {stroke}>{hint}</rect>'
        )
        if each.is_crossed:
            parts.append(f'<path d="M{x} {y}l{width} {height}m0 -{height}l-{width} {height}" {stroke}/>')
    parts.append('<g pointer-events="none">')
    for words in sheet.words:
        style = f'font-size="{words.size:.1f}" fill="{words.colour}"' + ' font-weight="bold"' * words.is_bold
        parts.append(f'<text x="{words.x:.1f}" y="{words.y:.1f}" {style}>{escape(words.text)}</text>')
    return "".join([*parts, "</g></svg>"])
