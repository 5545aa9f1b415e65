"""The report as one HTML file, which needs no network and prints with its status on every page."""

from importlib.resources import files
from itertools import count

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from loadcalc.reports.document import BayPlan, Document, Picture, ship_label
from loadcalc.reports.writers.bays.svg import bay_svg
from loadcalc.reports.writers.escaping import printable
from loadcalc.reports.writers.imprint import (
    DISCLAIMER,
    dated_provenance,
    page_statuses,
    report_time,
    running_head,
    shortened,
)
from loadcalc.reports.writers.layout import is_subheading
from loadcalc.reports.writers.paper import GAP, is_blank_column, is_long, page_groups, table_parts, typeset, unit_text


def write_html(document: Document) -> str:
    numbers = count(1)

    def svg(picture: Picture | BayPlan) -> Markup:
        if isinstance(picture, BayPlan):
            return Markup(bay_svg(picture))
        from loadcalc.reports.writers.figures.export import svg_element

        return Markup(svg_element(picture, next(numbers)))

    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    return environment.from_string(_resource("report.html")).render(
        document=document,
        style=Markup(_resource("report.css")),
        ship=ship_label(document.ship) if document.ship else "",
        head=running_head(document),
        provenance=dated_provenance(document, report_time()),
        disclaimer=DISCLAIMER,
        kind=lambda block: type(block).__name__,
        svg=svg,
        table_parts=table_parts,
        groups=page_groups(document),
        shortened=shortened,
        page_statuses=page_statuses,
        gap=GAP,
        typeset=typeset,
        unit_text=unit_text,
        is_long=is_long,
        is_blank_column=is_blank_column,
        is_subheading=is_subheading,
    )


def _resource(name: str) -> str:
    return files("loadcalc.reports.writers").joinpath(name).read_text(encoding="utf-8")
