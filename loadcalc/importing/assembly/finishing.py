"""Turns the further columns that an import reads into those that a ship's tables have."""

import re
from itertools import pairwise
from math import radians, sin
from statistics import median

from loadcalc.files.tables.grids import GridRow
from loadcalc.files.tables.table import Key
from loadcalc.importing.account import Account
from loadcalc.importing.clean import CleanTable, format_number
from loadcalc.importing.glossary import in_english
from loadcalc.importing.kinds import LIMIT_PLACES
from loadcalc.importing.recognition.hints import PER_METRE
from loadcalc.model.curve import Curve
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.ship.ship import SEA_WATER

_FRAME_COLUMNS = {"frame": "x", "aft_frame": "aft", "fore_frame": "fore"}
_OF_X = r"\blc[bfg]\b|^x\b|longitudinal (?:\w+ )?(?:centre|center|distance|position)"
_SIGNED_FROM_MIDSHIP = r"(?:positive|plus|negative|minus|\([-+]\)).*midship"
_FORWARD = r"(?:forward|fwd|fore)"
_STARBOARD = r"(?:starboard|stbd)"
_STERN = r"(?:trim )?(?:by (?:the )?)?(?:stern|aft)"
_HEAD = r"(?:trim )?(?:by (?:the )?)?(?:head|bow|forward|fwd)"
_FROM = r"(?:from|about|relative to|(?:aft|forward|fwd|fore) of) (?:the )?"
_PLUS = r"(?:positive|plus|\+ve|\(?\+\)?)"
_MINUS = r"(?:negative|minus|-ve|\(-\)|(?<=\()-|(?<=, )-)"


def _sign_words(side: str, other: str) -> str:
    means = r"(?: signs?| marks?| values?)?(?: is| means?| shows?| indicates?| denotes?| to| =| -|:)?"
    return "|".join(
        rf"{sign}{means} {word}\b|\b{word}(?: of \w+)?(?: is| =|:)? {sign}(?! (?:aft|f|by|trim|to|port|st))"
        for sign, word in ((_PLUS, side), (_MINUS, other))
    )


# For each thing that a sentence may state: what it must speak of, and the words for each value.
_AXIS_WORDS = {
    "x_origin": (
        f"{_OF_X}|{_SIGNED_FROM_MIDSHIP}",
        {
            "midship": _FROM + r"a?midship",
            "ap": _FROM + r"(?:a\.?p\b|aft(?:er)? perp)",
            "fp": _FROM + r"(?:f\.?p\b|f(?:wd|ore|orward) perp)",
        },
    ),
    "x_positive": (
        f"{_OF_X}|{_SIGNED_FROM_MIDSHIP}",
        {"aft": _sign_words("aft", _FORWARD), "forward": _sign_words(_FORWARD, "aft")},
    ),
    "y_positive": (r"\btcg\b", {"port": _sign_words("port", _STARBOARD), "starboard": _sign_words(_STARBOARD, "port")}),
    "trim_positive": (
        r"^(?!.*\blc[bfg]\b).*\b(?:trim|by (?:the )?(?:stern|head|bow))",
        {"stern": _sign_words(_STERN, _HEAD), "bow": _sign_words(_HEAD, _STERN)},
    ),
    "draft": (
        r"\bdra(?:f|ugh)ts?\b",
        {
            "extreme": r"dra(?:f|ugh)ts? (?:is|are) (?:extreme|(?:measured )?from (?:the )?(?:bottom|underside) of)",
            "moulded": r"dra(?:f|ugh)ts? (?:is|are) mou?lded",
        },
    ),
}
_FRESH_TITLE = r"\W*(?:hydrostatic\w*(?: \w+)?\W+(?:for )?)?fresh ?water\W*"
_MTC_SHARES = (0.005, 0.3)  # of TPC x length. A box has 1/12
_LENGTHS = (5.0, 450.0)  # m, of a ship whose LBP is not given
_KN_WITHIN = 0.05  # of KM sin(heel), at the least heel


def curve_of(table: CleanTable, by: str, column: Key) -> Curve | None:
    """One column against another, on an even keel."""
    level = [entry for entry in table.entries if not entry.cells.get("trim", "").strip("-0. ")]
    pairs = ((entry.number(by), entry.number(column)) for entry in level)
    points = {x: y for x, y in pairs if x is not None and y is not None}
    return Curve(*zip(*sorted(points.items()), strict=True)) if len(points) > 1 else None


def _derive(table: CleanTable, name: str, source: Key, factor: float, decimals: int) -> None:
    """A new column in place of the source. A cell that could not be read stays unreadable."""
    table.keys.insert(table.keys.index(source), name)
    for entry in table.entries:
        value, cell = entry.number(source), entry.cells.get(source, "")
        entry.cells[name] = cell and f"?{cell}" if value is None else format_number(value * factor, 0, most=decimals)


def add_tpc(table: CleanTable, account: Account) -> None:
    if "tpc" not in table.keys and "waterplane_area" in table.keys:
        density = float(table.stated.get("density", SEA_WATER))
        shares = [m / v for e in table.entries if (m := e.number("displacement")) and (v := e.number("volume"))]
        if not shares or abs(median(shares) - density) < 0.012:
            _derive(table, "tpc", "waterplane_area", density / 100, 4)
            account.note(f"there is no TPC, so it is worked out: waterplane area x {density:.3f} / 100")


def query_falling(table: CleanTable, account: Account) -> None:
    """No repair of single cells can mend a column that runs the wrong way."""
    for name in ("displacement", "volume"):
        if (curve := curve_of(table, "draft", name)) and 2 * sum(b < a for a, b in pairwise(curve.ys)) >= len(curve.ys):
            message = f"{name} falls as the draft rises; is the first column a freeboard, or is one upside down?"
            account.unread.append(Problem(message, account.file, table.header_line))


def query_mtc(table: CleanTable, lbp: float | None, account: Account) -> None:
    """An MTC in another unit is as smooth as a right one. Only its size shows it."""
    moments, masses = curve_of(table, "draft", "mtc"), curve_of(table, "draft", "displacement")
    if not moments or not masses or masses.ys[-1] <= masses.ys[0]:
        return
    tpc = (masses.ys[-1] - masses.ys[0]) / (masses.xs[-1] - masses.xs[0]) / 100
    least, most = (share * tpc * (lbp or length) for share, length in zip(_MTC_SHARES, _LENGTHS, strict=True))
    if not least < (mtc := median(moments.ys)) < most:
        message = (
            f"an MTC of {mtc:g} t.m/cm does not suit a TPC of {tpc:.3g} and her length; check the lbp, and put the "
            "column's unit in its heading, such as (t.m/m), (t.m/deg) or (kN.m/cm)"
        )
        account.unread.append(Problem(message, account.file, table.header_line))


def state_fresh_water(table: CleanTable, titles: list[GridRow], account: Account) -> None:
    """A title that names the water and no density."""
    near = [in_english(" ".join(row.cells)).lower() for row in titles if 0 < table.header_line - row.line < 5]
    if "density" not in table.stated and any(re.fullmatch(_FRESH_TITLE, each) for each in near):
        table.stated["density"] = "1.000"
        account.note("by its title the table is for fresh water, of 1.000 t/m3")


def spread_masses(table: CleanTable, titles: list[GridRow], account: Account) -> None:
    """The mass of each block of a distribution that is given in tonnes per metre."""
    units = {each.unit for headings in account.columns for each in headings if each.key == "mass"}
    is_titled = any(re.search(PER_METRE, in_english(" ".join(row.cells))) for row in titles)
    if "t/m" not in units and not (is_titled and units == {""}):
        return
    for entry in table.entries:
        aft, fore, load = map(entry.number, ("aft", "fore", "mass"))
        if aft is None or fore is None or load is None or len(units) > 1:
            message = "masses in t/m need that unit on every page, and both ends in metres; give them so, or in tonnes"
            raise InputError(Problem(message, account.file, entry.line))
        entry.cells["mass"] = format_number(load * abs(fore - aft), 0, most=3)
    account.note("the masses are in t/m, so each is multiplied by the length between its ends")


def axes_said(titles: list[GridRow], keys: list[Key]) -> dict[str, str]:
    """What titles and footnotes say, with one voice, of the axes and drafts of a table with these columns."""
    said: dict[str, set[str]] = {}
    lines = {in_english(" ".join(row.cells)).lower() for row in titles}
    for sentence in re.split(r"\.(?: |$)|\n", "\n".join(lines)):
        if (named := re.findall(r"\blc[bfg]\b", sentence)) and set(named).isdisjoint(keys):
            continue
        for key, (subject, meanings) in _AXIS_WORDS.items():
            if re.search(subject, sentence) and not (key == "x_positive" and "trim" in sentence):
                said.setdefault(key, set()).update(each for each in meanings if re.search(meanings[each], sentence))
    return {key: values.pop() for key, values in said.items() if len(values) == 1}


def state_axes(table: CleanTable, said: dict[str, str], account: Account) -> None:
    """What the text beside a table says counts as if the headings said it."""
    for key, value in said.items():
        subject = key.partition("_")[0]
        applies = subject in table.keys or any(table.quantity(each) == subject for each in table.keys)
        if applies and key not in table.stated:
            table.stated[key] = value
            account.note(f"by the text beside the table, {key} is {table.stated[key]}")
    headed = [each.text for headings in account.columns for each in headings if each.key == "lcg"]
    if "lcg" in table.keys and headed and all(re.match(r"(?i)mid(?:ship)?\W*g|⊗", each) for each in headed):
        table.stated.setdefault("x_origin", "midship")


def enter_by_displacement(table: CleanTable, account: Account) -> None:
    """Cross curves that are entered by volume."""
    if "volume" not in table.keys:
        return
    if "draft" not in table.keys and "displacement" not in table.keys:
        _derive(table, "displacement", "volume", SEA_WATER, 2)
        table.stated["density"] = f"{SEA_WATER:.3f}"
        account.note(f"the curves are entered by volume, which is multiplied by {SEA_WATER} t/m3")
    table.drop_column("volume")


def state_kind(table: CleanTable, titles: str, hydrostatics: CleanTable | None, account: Account) -> None:
    """Levers are KN when the titles say so and speak of no other lever, or when they match KM."""
    words = set(re.findall(r"[a-z]+", titles.lower()))
    if "kind" not in table.stated and re.search(r"(?i)\b(?:vcg|kg) ?= ?0(?:[.,]0+)?(?![.,0-9])", titles):
        words = (words | {"kn"}) - {"gz", "assumed"}  # levers about the keel
    if "kind" in table.stated or not words.isdisjoint(("gz", "ms", "assumed", "residuary")):
        return
    if "kn" in words and not re.search(r"(?i)\b(?:vcg|kg|pole(?: height)?)[ :=]{1,3}[0.,]*[1-9]", titles):
        table.stated["kind"] = "kn"
        return
    heel = min((key for key in table.keys if isinstance(key, float) and 0 < key <= 15), default=None)
    by = "displacement" if "displacement" in table.keys else "draft"
    metacentres = curve_of(hydrostatics, by, "km") if hydrostatics else None
    levers = curve_of(table, by, heel) if heel else None
    if heel and metacentres and levers:
        pairs = zip(levers.xs, levers.ys, strict=True)
        within = [(x, kn) for x, kn in pairs if metacentres.xs[0] <= x <= metacentres.xs[-1] and metacentres.held(x)]
        shares = [kn / sin(radians(heel)) / metacentres.held(x) for x, kn in within]
        if shares and abs(median(shares) - 1) < _KN_WITHIN:
            table.stated["kind"] = "kn"
            account.note(f"the levers are KN: at {heel:g} degrees they match KM x sin(heel)")


def place_frames(table: CleanTable, frames: CleanTable | None, account: Account) -> None:
    """Positions in metres for those that are given as frame numbers."""
    by_x = frames if frames and {"frame", "x"} <= set(frames.keys) else None
    named = {each.cells["frame"]: each.cells["x"] for each in by_x.entries} if by_x else {}
    curve = curve_of(by_x, "frame", "x") if by_x else None
    for source, name in _FRAME_COLUMNS.items():
        if source not in table.keys:
            continue
        is_needed = table.layout.kind not in ("tanks", "holds")
        if name not in table.keys and frames:
            table.keys.insert(table.keys.index(source) + 1, name)
            for entry in table.entries:
                cell = entry.cells.get(source, "")
                number = re.fullmatch(r"(?i)(?:fr\.? ?|#)?(-?[0-9]+(?:\.[0-9]+)?)", cell)
                if cell in named:
                    entry.cells[name] = named[cell]
                elif number and curve and curve.xs[0] <= float(number[1]) <= curve.xs[-1]:
                    entry.cells[name] = format_number(curve.held(float(number[1])), 2, most=3)
                elif number and not by_x:  # the ship's reader places it by the spacings
                    entry.cells[name] = f"Fr {number[1]}"
                elif cell:
                    entry.cells[name] = f"?{cell}"
                    account.unread.append(
                        Problem(f'frame "{cell}" is not in the table of frames', account.file, entry.line)
                    )
            account.note(f"{name} is found from the frame numbers, by the table of frames")
        elif name not in table.keys:
            message = f"{name} is given by frame number; import this with a table of each frame and its x"
            if is_needed:
                raise InputError(Problem(message, account.file, table.header_line))
            account.note(message)
        if source != "frame":
            table.drop_column(source)


def settle_shear(table: CleanTable) -> None:
    """One limit of shear, where those for the two signs are alike."""
    for place in LIMIT_PLACES:
        name = f"shear_{place}"
        signed = [key for key in (f"{name}_positive", f"{name}_negative") if key in table.keys]
        sizes = [{entry.cells.get(key, "").lstrip("-") for key in signed} for entry in table.entries]
        if not signed or name in table.keys or any(len(each) > 1 for each in sizes):
            continue
        table.keys.insert(table.keys.index(signed[0]), name)
        for entry, cells in zip(table.entries, sizes, strict=True):
            entry.cells[name] = cells.pop()
        for key in signed:
            table.drop_column(key)


def check_stations(table: CleanTable, lbp: float | None, words: str, account: Account) -> None:
    """Stations that are headed by their numbers must not be taken for metres."""
    stations = sorted(key for key in table.keys if isinstance(key, float))
    span = stations[-1] - stations[0]
    numbered = span <= 24 and not {10.0, 20.0}.isdisjoint(stations) and not re.search(r"\b[xm]\b", words)
    if span < 0.5 * lbp if lbp else numbered and len(stations) > 4:
        message = (
            f"the stations run only from {stations[0]:g} to {stations[-1]:g}; if these are their numbers, give the "
            'metres from one to the next: --columns "x*SPACING"'
        )
        raise InputError(Problem(message, account.file, table.header_line))


def scale_bonjean(table: CleanTable, scales: dict[str, float], account: Account) -> None:
    along, area = scales.get("x", 1.0), scales.get("area", 1.0)
    keys: dict[Key, Key] = {key: round(key * along, 4) if isinstance(key, float) else key for key in table.keys}
    for entry in table.entries:
        for key in keys:
            if isinstance(key, float) and area != 1 and (value := entry.number(key)) is not None:
                entry.cells[key] = format_number(value * area, 2, most=3)
        entry.cells = {keys[key]: cell for key, cell in entry.cells.items()}
    table.keys = list(keys.values())
    account.note(f"each station's x is multiplied by {along:.6g}, and each area by {area:.6g}")
