"""Which water a table's masses are for, as its headings or titles say."""

import re

# The columns whose figures depend on the water.
WEIGHED_COLUMNS = ("displacement", "deadweight", "tpc", "mtc")

_NAME = r"(?:\b(?:density|dens|rho|s\.?g|sp\.? ?gr|specific gravity)\b|[ρ\u03b3])"
_FIGURE = r"(?<![0-9.,])(1[.,]0[0-3]?[0-9]{0,2}|0[.,]99[0-9]{0,2})(?![0-9])"
# In "x 1,000" and "1.000 t" the figure is a thousand.
_IN_A_HEADING = (
    rf"(?:{_NAME}[ .:=]*)?(?<![x\u00d7*])(?<![x\u00d7*] ){_FIGURE}(?: ?(?:m?t ?/ ?m3|g ?/ ?cm3)|(?! ?[ml]?t))"
)
_WATERS = {r"\b(?:fw|fresh ?(?:water)?)\b": "1.000", r"\b(?:sw|salt ?(?:water)?|sea ?water)\b": "1.025"}


def _spelt(figure: str) -> str:
    return figure.replace(",", ".").ljust(5, "0")


def without_density(heading: str) -> tuple[str, str | None]:
    """A heading in lower case less what it says of the water, and that water's density.

    >>> without_density("disp (sg 1,025)"), without_density("tpc fw"), without_density("disp (1,000 t)")
    (('disp ( )', '1.025'), ('tpc  ', '1.000'), ('disp (1,000 t)', None))
    """
    density = None
    for words, usual in _WATERS.items():
        heading, count = re.subn(words, " ", heading)
        density = usual if count else density
    if "0" in heading and (found := re.search(_IN_A_HEADING, heading)):  # each such figure has a 0
        return heading.replace(found[0], " ", 1), _spelt(found[1])
    return heading, density


def density_in_title(title: str) -> str | None:
    """The density in a line such as "Density of sea water = 1.025 t/m3".

    >>> density_in_title("S.G. : 1,00"), density_in_title("Hydrostatics in fresh water"), density_in_title("Trim 1.0")
    ('1.000', '1.000', None)
    """
    title = title.lower()
    if found := re.search(rf"{_NAME}[^0-9]{{0,30}}(?:3[^0-9]{{1,6}})?{_FIGURE}", title):
        return _spelt(found[1])
    return "1.000" if re.search(r"\bin fresh ?water\b", title) and not re.search("salt|sea", title) else None


def is_fresh(stated: tuple[tuple[str, str], ...]) -> bool:
    """Whether a heading states water that is lighter than any sea's."""
    return any(key == "density" and float(value) < 1.02 for key, value in stated)
