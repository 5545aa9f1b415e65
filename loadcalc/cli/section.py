from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import FormatOption, OutputOption, StrictOption, deliver


def command(
    file: Annotated[Path, typer.Argument(help="A section file.")],
    report_format: FormatOption = None,
    output: OutputOption = None,
    strict: StrictOption = False,
) -> None:
    """Area, inertia, moduli and rule checks of a midship section.

    \b
    Example:
      loadcalc section ships/tanker-120000/section.yaml
    """
    from loadcalc.files.section.read import read_section
    from loadcalc.files.yaml_tree import read_tree
    from loadcalc.reports.section import section_document
    from loadcalc.section.assessment import assess

    root = read_tree(file)
    result = assess(read_section(root))
    deliver(section_document(result, root.source.warnings), report_format, output, [file], strict=strict)
