"""The editor's help, and the fields of its forms."""

from loadcalc.reports.document import Document, Fact, Facts

_KEYS = {
    "Arrows, or a click": "Move in the grid",
    "/ id Enter": "Go to a row, as /FPT or /zone. Part of a name also does",
    "A value, Enter": "Set the cell. Enter alone brings up its present value",
    "Delete": "Empty a hold or tank, or remove a layer, a weight or a setting",
    "Esc": "Drop what is typed",
    "Tab, Shift+Tab": "The next tab, or the one before. PgUp and PgDn scroll",
    "F2, F3": "Ballast advice, trim advice: see it first, then apply it",
    "F4": "Add a weight",
    "Ctrl+Z, Ctrl+Y": "Undo, redo",
    "Ctrl+S, Ctrl+Q": "Save, quit",
}
_ENTRIES = {
    "50%  120 t  80 m3": "A filling. Also full, or empty. The density stays",
    "s 4.2   u 150 cm": "A sounding, an ullage",
    "d 0.95   sf 1.25": "A density, a stowage factor",
    "8000 t, sf 1.25": "Several at once",
    "+ 900 t, sf 1.2": "A new layer, on top of what is in the hold",
    "port Ghent": "The cargo's port of discharge. Also: name Coal",
    "temperature 31": "Any key of a file. A value of - removes the key",
    "A bare number": "Means what its column says. Levels are in m, as she now lies",
    "On a group's row": "Goes to each tank of the group",
}
GUIDE = Document(
    title="Help",
    blocks=[
        Facts(title, [Fact(label, words) for label, words in facts.items()])
        for title, facts in (("Keys", _KEYS), ("Entries", _ENTRIES))
    ],
)

BALLAST_FORM = (
    "Ballast advice: the least water to move so that every check passes. Fill in any targets.",
    {
        "trim": "m, positive by the stern",
        "heel": "degrees, positive to starboard",
        "min_gm": "m",
        "only": "tanks to use, as FPT,APT; default all ballast tanks",
    },
)
TRIM_FORM = (
    "Trim advice. Give into, with load, or aft and fwd, or max draft. Or give load and at.",
    {
        "into": "holds or tanks, as CH1,CH5, or a group",
        "load": "t; negative discharges",
        "trim": "m to finish on, with load and into",
        "aft": "draft to finish on, m",
        "fwd": "draft to finish on, m",
        "max_draft": "m: lift the most cargo on it",
        "at": "a hold, a tank, x, aft-unchanged or fwd-unchanged",
        "vcg": "m, of a load that is in no hold or tank",
        "stowage_factor": "m3/t, of the cargo to load",
        "cargo_density": "t/m3, of the cargo to load",
    },
)


def weight_form(x_axis: str, y_positive: str) -> tuple[str, dict[str, str]]:
    return "Add a weight.", {
        "name": "",
        "mass": "t",
        "lcg": f"m {x_axis}",
        "vcg": "m above the baseline",
        "tcg": f"m to {y_positive}, or as 2 P; default 0",
        "aft": "its aft end, for strength; optional",
        "fore": "its forward end; optional",
        "hold": "the hold that it lies in; optional",
        "port": "its port of discharge; optional",
        "group": "such as cargo or stores; default other",
    }
