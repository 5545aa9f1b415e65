"""Reads a section's profiles, panels and layout."""

import re
from typing import Annotated, Literal, TypeVar

from msgspec import Meta

from loadcalc.files.section.spec import PROFILE_FORMS, LayoutSpec, PanelSpec, StiffeningSpec
from loadcalc.files.values.quantities import Percent, number_reader
from loadcalc.files.yaml_tree import Node, plain_key
from loadcalc.model.errors import did_you_mean
from loadcalc.model.section import DoubleHull, Panel, Profile
from loadcalc.section.layout import PANELS, STAND_INS, misfits, stretches_by_panel

_Entry = TypeVar("_Entry")
_SHAPES: dict[str, Literal["bulb", "flat", "angle", "tee"]] = {
    "hp": "bulb", "bp": "bulb", "bulb": "bulb", "bulbflat": "bulb", "fb": "flat", "flat": "flat", "flatbar": "flat",
    "l": "angle", "angle": "angle", "t": "tee", "tee": "tee",
}  # fmt: skip
_SIZE = r"(\d{1,4}(?:\.\d{1,3})?)"
_PROFILE = re.compile(rf"([a-z]+){_SIZE}x{_SIZE}(?:(x|\+(?=.*x)){_SIZE}(?:[x/]{_SIZE})?)?").fullmatch
_LOWEST_BULB = 60
_Camber = Annotated[float, Meta(ge=0, le=10, extra={"units": {"m": 1.0, "cm": 0.01, "mm": 0.001}})]


def parse_profile(text: str) -> Profile:
    """A size as drawings give it. A built-up section may be written as its web plus its flange.

    >>> parse_profile("T 384x11 + 150x16") == parse_profile("T400x150x11/16")
    True
    """
    found = _PROFILE(re.sub(r"\s", "", text.lower()).replace("×", "x").replace("*", "x").replace(",", "."))
    shape = _SHAPES.get(found[1]) if found else None
    if found is None or shape is None or (shape in ("bulb", "flat")) != (found[4] is None):
        raise ValueError(f'profile "{text[:40]}" is not understood; write {PROFILE_FORMS}')
    sizes = [float(size) for size in found.group(2, 3, 5, 6) if size]
    if found[4] is None:
        profile = Profile(shape, sizes[0], sizes[1])
    elif found[4] == "+":
        profile = Profile(shape, sizes[0] + sizes[-1], sizes[1], sizes[2], sizes[-1])
    else:
        profile = Profile(shape, sizes[0], sizes[2], sizes[1], sizes[-1])
    flange_fits = found[4] is None or profile.flange_width > max(profile.web_thickness, profile.flange_thickness)
    if min(sizes) < 1 or profile.height <= max(profile.web_thickness, profile.flange_thickness) or not flange_fits:
        raise ValueError(f'profile "{text}" cannot be made; its sizes are in mm, in the order of {PROFILE_FORMS}')
    if shape == "bulb" and profile.height < _LOWEST_BULB:
        raise ValueError(f'profile "{text}" is too small; bulb flats start at {_LOWEST_BULB} mm high')
    return profile


def read_profiles(given: str | list[str], corrosion: float, place: Node) -> tuple[Profile, ...]:
    profiles = []
    for index, text in enumerate(_listed(given)):
        try:
            profile = parse_profile(text)
        except ValueError as error:
            place[index].error(str(error))
            continue
        _check_corrosion(
            min(profile.web_thickness, profile.flange_thickness or profile.web_thickness), corrosion, place
        )
        profiles.append(profile)
    return tuple(profiles)


def read_panel(
    thickness: float | list[float],
    stiffening: StiffeningSpec | None,
    corrosion: float,
    place: Node,
    strake_widths: float | list[float] | None = None,
) -> Panel:
    _check_corrosion(min(_listed(thickness)), corrosion, place)
    spacings = _listed(stiffening.spacing) if stiffening else ("auto",)
    return Panel(
        thicknesses=_listed(thickness),
        strake_widths=_listed(strake_widths) if strake_widths else (),
        profiles=read_profiles(stiffening.profile, corrosion, stiffening.place["profile"]) if stiffening else (),
        spacings=tuple(spacing if isinstance(spacing, float) else None for spacing in spacings),
        corrosion=corrosion,
    )


def read_layout(spec: LayoutSpec, corrosion: float) -> DoubleHull:
    """Raises InputError, with every mistake so far, unless the layout can be built."""
    source = spec.place.source
    hull = DoubleHull(
        breadth=spec.breadth,
        depth=spec.depth,
        double_bottom=spec.double_bottom,
        double_side=spec.double_side,
        hopper=(spec.hopper.width, spec.hopper.height) if spec.hopper else None,
        bilge_radius=spec.bilge_radius,
        camber=_camber(spec),
        girders=tuple(spec.girders),
        stringers=tuple(spec.stringers),
        centre_bulkhead=spec.centre_bulkhead,
        panels=_panels(spec.panels, corrosion),
    )
    for key, fault in misfits(hull):
        spec.place[key].error(f"{key} {fault}")
    source.raise_problems()
    needed = stretches_by_panel(hull)
    for name in needed:
        if name not in hull.panels and name not in STAND_INS:
            spec.place["panels"].error(f'this layout has {name} plating; add "{name}: {{thickness: ...}}" to panels')
    for name in sorted(hull.panels.keys() - needed.keys()):
        spec.place["panels"][name].warn(f"panel {name} is not used, as the layout's dimensions give it no plating")
    source.raise_problems()
    return hull


def _panels(specs: dict[str, PanelSpec], corrosion: float) -> dict[str, Panel]:
    panels: dict[str, Panel] = {}
    for written, spec in specs.items():
        name = plain_key(written).replace("center", "centre")
        if name not in PANELS:
            advice = did_you_mean(name, PANELS) or f"; the panels are {', '.join(PANELS)}"
            spec.place.error(f'no panel "{written}"{advice}')
        elif name in panels:
            spec.place.error(f'"{written}" is repeated in another spelling; keep one')
        elif name == "keel" and not isinstance(spec.strake_width, float):
            spec.place.error("the keel needs one strake_width: its whole width across the centreline")
        else:
            own = corrosion if spec.corrosion is None else spec.corrosion
            panels[name] = read_panel(spec.thickness, spec.stiffeners, own, spec.place, spec.strake_width)
    return panels


def _camber(spec: LayoutSpec) -> float:
    text = str(spec.camber)
    try:
        if text.endswith("%"):
            return number_reader(Percent)(text, "camber") / 100 * spec.breadth / 2
        return number_reader(_Camber)(text, "camber")
    except ValueError as error:
        spec.place["camber"].error(str(error))
        return 0.0


def _check_corrosion(thickness: float, corrosion: float, place: Node) -> None:
    if corrosion >= thickness:
        place.error(f"a corrosion deduction of {corrosion:g} mm leaves nothing of {thickness:g} mm; check both")


def _listed(given: _Entry | list[_Entry]) -> tuple[_Entry, ...]:
    return tuple(given) if isinstance(given, list) else (given,)
