"""The pages of a table for several trims, against each other.

At one displacement W, a metre of trim moves the LCB by 100 MTC / W. So the figures tell how far apart two pages are.
"""

from itertools import combinations, pairwise

import numpy as np

from loadcalc.audit.tables.sheet import Sheet

_SLACK, _LEAST_SLACK = 0.2, 0.03  # of the trim between two pages, and in metres: booklets differ in how MTC is found
_MOVES = 0.02  # m: a lever or a centre that changes this much between two pages cannot stay the same between others


def check_trim_pages(pages: list[Sheet], key: str) -> None:
    """`pages` are the rows for each trim, by rising trim."""
    pages = [page for page in pages if len(page) > 1 and "trim" in page]
    if len(pages) < 2 or "heel" in pages[0]:
        return
    repeats = _repeats(pages, key)
    for page, original in repeats:
        _note(page, f"has the same figures as that for {_trim_shown(original)}; one of the two pages is repeated")
    if not repeats and all(name in page for page in pages for name in ("displacement", "lcb", "mtc")):
        _check_labels(pages)


def _trim(page: Sheet) -> float:
    return float(page["trim"][0])


def _trim_shown(page: Sheet) -> str:
    return page.columns["trim"].show(_trim(page))


def _note(page: Sheet, fault: str) -> None:
    page.note(0, "trim", "error", f"the page for trim {_trim_shown(page)} {fault}. Compare it with the booklet")


def _difference(one: Sheet, other: Sheet, key: str) -> float | None:
    """The most that any length differs, in the rows that both have."""
    _, ours, theirs = np.intersect1d(one[key], other[key], return_indices=True)
    lengths = [name for name, each in one.columns.items() if each.quantity in ("length", "x") and name != key]
    gaps = np.abs([one[name][ours] - other[name][theirs] for name in lengths])
    return float(np.nanmax(gaps)) if len(ours) > 1 and np.isfinite(gaps).any() else None


def _repeats(pages: list[Sheet], key: str) -> list[tuple[Sheet, Sheet]]:
    """Pages that are alike, though a like step of trim changes others. A barge's may be alike for opposite trims."""
    steps = [(_trim(b) - _trim(a), _difference(a, b, key)) for a, b in pairwise(pages)]
    rate = max(((change or 0.0) / step for step, change in steps if step > 0), default=0.0)
    has_centres = "lcb" in pages[0]
    return [
        (one, other) if abs(_trim(one)) > abs(_trim(other)) else (other, one)
        for one, other in combinations(pages, 2)
        if has_centres or rate * abs(abs(_trim(one)) - abs(_trim(other))) > _MOVES
        if _difference(one, other, key) == 0
    ]


def _trim_between(one: Sheet, other: Sheet) -> float | None:
    """By their figures, with the sign of the LCB's move."""
    known = [np.isfinite(page["displacement"] + page["lcb"] + page["mtc"]) for page in (one, other)]
    if min(rows.sum() for rows in known) < 2:
        return None
    masses = [page["displacement"][rows] for page, rows in zip((one, other), known, strict=True)]
    least, most = max(each.min() for each in masses), min(each.max() for each in masses)
    if most <= max(least, 0.0) or any(np.any(np.diff(each) <= 0) for each in masses):
        return None
    # At light drafts a trimmed keel comes out of the water, and MTC changes fast.
    at = np.linspace(least + (most - least) / 3, most, 9)
    lcb, mtc = (
        [np.interp(at, mass, page[name][rows]) for page, mass, rows in zip((one, other), masses, known, strict=True)]
        for name in ("lcb", "mtc")
    )
    return float(np.median((lcb[1] - lcb[0]) * at / np.maximum(50 * (mtc[0] + mtc[1]), 1e-9)))


def _check_labels(pages: list[Sheet]) -> None:
    """The longest chain of pages that agree with their trims is taken as right."""
    trims = [_trim(page) for page in pages]
    apart = {(a, b): _trim_between(pages[a], pages[b]) for a, b in pairwise(range(len(pages)))}

    def agree(a: int, b: int, way: int) -> bool:
        if (a, b) not in apart:
            apart[a, b] = _trim_between(pages[a], pages[b])
        found, stated = apart[a, b], trims[b] - trims[a]
        return found is None or abs(way * found - stated) <= _SLACK * stated + _LEAST_SLACK

    def merit(chain: list[int]) -> tuple[int, float]:
        return len(chain), -sum(abs(trims[each]) for each in chain)

    best: dict[int, list[int]] = {}
    for way in (1, -1):
        if all(agree(a, b, way) for a, b in pairwise(range(len(pages)))):
            return
        chains: list[list[int]] = []
        for page in range(len(pages)):
            before = (chain for chain in chains[-4:] if agree(chain[-1], page, way))
            chains.append([*max(before, key=merit, default=[]), page])
        best[way] = max(chains, key=merit)
    way = max(best, key=lambda each: merit(best[each]))
    for page in (each for each in range(len(pages)) if each not in best[way]):
        sound = min(best[way], key=lambda each: abs(trims[each] - trims[page]))
        if (found := _trim_between(pages[sound], pages[page])) is None:
            continue
        if len(best[way]) > 1:
            likely = pages[page].columns["trim"].show(round(trims[sound] + way * found, 1))
            fault = f"has the figures of a trim of about {likely}"
        else:
            fault = f"is {abs(found):.2f} m of trim from that for {_trim_shown(pages[sound])}; check the units of both"
        _note(pages[page], f"{fault}, going by its LCB and MTC")
