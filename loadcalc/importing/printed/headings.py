"""The lines above a table's figures: which of them are headings, and over which columns."""

import re
from collections import Counter

from loadcalc.files.tables.headings import unit_of
from loadcalc.files.tables.units import ANY_UNIT
from loadcalc.importing.glossary import in_english
from loadcalc.importing.printed.columns import Strip, met_by, nearest, overlap
from loadcalc.importing.printed.lines import Phrase, TextLine, Word, phrase_of

_MOST_LINES = 7
# From one baseline to the next, in sizes of the type.
_TO_THE_FIGURES = 5.0
_BETWEEN_LINES = 2.7
_WITHIN_A_CELL = 1.45
_SERIES_WORDS = r"(?i)\b(?:trim|heel|heeling|list|angles?)\b"
_LABELS = r"(?i)(?:tank|compartment|hold)(?: (?:name|no\.?|id\w*))?|contents?"
_GROUP = r"(?i)(?:cent(?:re|er)s?(?: of \w+)?|c\.?o\.?g\.?|metacent\w+|(?:form )?coeff\w*\.?)\s*"
_NEEDS_NO_GROUP = r"(?i)(?:[ltv]\.?c\.?[gbf]|k\.?[gbm]|[tl]km|c[bpmw])"
_TITLE_WORDS = r"(?i)\b(?:trim|keel|tank|tk|hold|peak|tables?|page)\b"


def heading_lines(above: list[TextLine], first_row: TextLine, strips: list[Strip]) -> list[TextLine]:
    """The last of the lines above, as far up as they are headings. A list may have a group's title below them."""
    taken: list[TextLine] = []
    below = first_row
    if len(strips) < 3 and any(phrase.text.startswith((":", "=")) for line in above[-1:] for phrase in line.phrases):
        return []
    for line in reversed(above[-_MOST_LINES:]):
        distance = (below.y - line.y) / line.size
        if distance > (_BETWEEN_LINES if taken else _TO_THE_FIGURES):
            break
        if taken and is_labelled(line) and not re.match(r"(?i)id|n[or]\b|name|code", below.text):
            break
        below = line
        if _is_dense(line, strips) or (_may_be_sparse(line, strips) and not (taken and _is_title(line))):
            if len(line.phrases) > 1 or not taken or _crowns(line, distance, taken, strips):
                taken.append(line)
                continue
        elif not taken and (len(line.phrases) == 1 or line.phrases[0].left < strips[0].right):
            continue
        break
    if not any(len(line.phrases) > 1 or _is_dense(line, strips) for line in taken):
        return []
    # Under the headings, a lone phrase in the first column is a group's title unless it is a unit.
    while len(taken[0].phrases) == 1 and not _is_dense(taken[0], strips) and not is_unit(taken[0].text):
        top = taken[1]
        if taken[0].y - top.y < _WITHIN_A_CELL * top.size and not re.search(_TITLE_WORDS, taken[0].text):
            break
        taken.pop(0)
    return taken[::-1]


def is_labelled(line: TextLine) -> bool:
    """As "Tank   WB1P", with no colon."""
    return len(line.phrases) == 2 and re.fullmatch(_LABELS, line.phrases[0].text) is not None


def is_unit(text: str) -> bool:
    return unit_of(text) in ANY_UNIT or text[0] + text[-1] in ("()", "[]")


def _is_dense(line: TextLine, strips: list[Strip]) -> bool:
    """Whether it has a heading for most columns."""
    if sum(":" in each.text for each in line.phrases) > 0 and len(line.phrases) < len(strips):
        return False
    if len(line.phrases) >= max(2, 0.7 * len(strips)):
        return not all(":" in each.text for each in line.phrases)
    is_fixed = all(word.joint != "space" for word in line.words)
    places = [met_by(word, strips) for word in line.words]
    is_aligned = all(len(met) == 1 for met in places) and len({met.start for met in places}) == len(strips)
    return is_fixed and is_aligned and len(strips) > 2


def _may_be_sparse(line: TextLine, strips: list[Strip]) -> bool:
    first = line.phrases[0]
    runs_over = len(strips) > 1 and first.left < strips[0].right and first.right > strips[1].left
    return not runs_over and not re.search("[:=]", line.text)


def _is_title(line: TextLine) -> bool:
    """As "Trim  1.0 m" or "Yard 512  Page 7". A line of trims or heels has no word with a number."""
    worded = [each.text for each in line.phrases if not each.is_figure and not is_unit(each.text)]
    has_value = len(line.phrases) < 4 and bool(worded) and line.phrases[-1].is_figure
    if len(line.phrases) < 3 and re.search(r"(?i)even keel|\btables?\b|hydrostatic", line.text):
        return True
    return has_value or any(re.search(r"(?<![\w^])[0-9]+(?![0-9]* ?cm)|[0-9]{2}", text) for text in worded)


def _crowns(line: TextLine, distance: float, below: list[TextLine], strips: list[Strip]) -> bool:
    """Whether a lone phrase is part of the headings below it, and no title."""
    phrase = line.phrases[0]
    if _is_dense(line, strips) or is_unit(phrase.text) or distance < 1:
        return True
    if not any(len(each.phrases) > 1 for each in below):
        return True
    english = in_english(phrase.text)
    if sum(each.is_figure for lower in below for each in lower.phrases) > 1 and phrase.left > strips[0].right:
        return re.search(_SERIES_WORDS, english) is not None
    is_narrow = len(met_by(phrase, strips)) <= 1 and abs(line.size - below[-1].size) < 0.05 * line.size
    has_one_below = any(overlap(phrase, each) > 0 for each in below[-1].phrases) and nearest(phrase, strips) > 0
    return distance < _WITHIN_A_CELL and is_narrow and has_one_below and not re.search(_TITLE_WORDS, english)


def headings_over(lines: list[TextLine], strips: list[Strip]) -> list[list[str]]:
    """One row of headings, or two where numbers stand under words. A blank column is added to `strips`."""
    parted = [_parted(line, lines[at + 1 :], strips) for at, line in enumerate(lines)]
    fullest = max(reversed(parted), key=len)
    _add_blank_columns(fullest, strips)
    zones = [Strip(each.left, each.right) for each in strips]
    for at, phrase in _matched(fullest, strips).items():
        zones[at] = Strip(min(phrase.left, zones[at].left), max(phrase.right, zones[at].right))
    stacks: list[list[Phrase]] = [[] for _ in strips]
    for phrases in reversed(parted):
        places = _matched(phrases, strips if phrases is fullest else zones)
        for phrase in (each for each in phrases if all(each is not other for other in places.values())):
            at = nearest(phrase, strips)
            both = [*phrase.words, *(places[at].words if at in places else [])]
            places[at] = phrase_of(sorted(both, key=lambda word: word.left))
        for at, phrase in _spread(places, stacks, zones).items():
            stacks[at].insert(0, phrase)
    numbered = [next((e for e in stack[1:] if e.is_figure and not stack[0].is_figure), None) for stack in stacks]
    if sum(each is not None for each in numbered) < 2:
        return [[_text(stack) for stack in stacks]]
    upper = [_text([e for e in stack if e is not own]) for stack, own in zip(stacks, numbered, strict=True)]
    lower = [each.text if each else "" for each in numbered]
    if not any(text.startswith(("-", "−")) for text in lower):
        for at, text in enumerate(upper):
            if side := lower[at][-1:].isdigit() and _side_of_trim(text):
                upper[at], lower[at] = "", f"{lower[at]} {side}"
    return [upper, lower]


def _side_of_trim(heading: str) -> str:
    found = re.fullmatch(
        r"(?i)(?:trim\W*(?:m\W+)?(?:by )?|by )(?:the )?(?:(stern|aft)|head|bow|stem|fore|fwd|forward)\W*(?:m\W*)?",
        in_english(heading).strip(),
    )
    return "" if not found else "A" if found[1] else "F"


def _text(stack: list[Phrase]) -> str:
    """A word may be broken over two lines. "Centre of gravity" adds nothing to the LCG below it."""
    if len(stack) > 1 and re.match(_NEEDS_NO_GROUP, stack[1].text) and (group := re.match(_GROUP, stack[0].text)):
        return " ".join([*(each.text for each in stack[1:]), stack[0].text[group.end() :]]).strip()
    return re.sub(r"(?<=[^\W\d]{2})-\n(?=[a-zа-я])", "", "\n".join(e.text for e in stack)).replace("\n", " ")


def _parted(line: TextLine, below: list[TextLine], strips: list[Strip]) -> list[Phrase]:
    """The line's phrases. Where it is crowded, one space may be all that parts two headings."""
    own_columns, *others = (len({nearest(word, strips) for word in each.words}) for each in (line, *below))
    if len(line.phrases) >= len(strips) or own_columns < max([0.8 * len(strips), *others]):
        return line.phrases
    claimed = Counter(nearest(phrase, strips) for phrase in line.phrases)
    parted: list[Phrase] = []
    for phrase in line.phrases:
        groups: dict[int, list[Word]] = {}
        own = nearest(phrase, strips)
        for word in phrase.words:
            at = nearest(word, strips)
            groups.setdefault(own if claimed[at] else at, []).append(word)
        is_span = re.search(_SERIES_WORDS, phrase.text) and len(line.phrases) < 0.6 * len(strips)
        parted += [phrase] if is_span else map(phrase_of, groups.values())
    return parted


def _matched(phrases: list[Phrase], strips: list[Strip]) -> dict[int, Phrase]:
    """At most one phrase for each column, the closest first."""
    if len(phrases) == len(strips) and all(
        overlap(phrase, strips[at]) > 0 or not any(overlap(phrase, other) > 0 for other in strips)
        for at, phrase in enumerate(phrases)
    ):
        return dict(enumerate(phrases))
    pairs = []
    for number, phrase in enumerate(phrases):
        met = met_by(phrase, strips)
        around = met or range(max(met.start - 1, 0), min(met.start + 1, len(strips)))
        pairs += [(-overlap(phrase, strips[at]), number, at) for at in around]
    numbers: dict[int, int] = {}
    for _, number, at in sorted(pairs):
        if at not in numbers and number not in numbers.values():
            numbers[at] = number
    return {at: phrases[number] for at, number in sorted(numbers.items())}


def _add_blank_columns(phrases: list[Phrase], strips: list[Strip]) -> None:
    matched = list(_matched(phrases, strips).values())
    for phrase in phrases:
        if all(phrase is not each for each in matched) and not (met := met_by(phrase, strips)):
            strips.insert(met.start, Strip(phrase.left, phrase.right))


def _spread(places: dict[int, Phrase], stacks: list[list[Phrase]], zones: list[Strip]) -> dict[int, Phrase]:
    """A heading such as "Harbour" or "Trim by stern" holds for each column of the group that it is centred on."""
    texts = [" ".join(each.text for each in stack if not is_unit(each.text)) for stack in stacks]
    counts = Counter(texts)
    numbers = {at for at, stack in enumerate(stacks) if stack and stack[0].is_figure}
    # These cannot be told apart without the heading above them.
    needy = numbers | {at for at, text in enumerate(texts) if text and counts[text] > 1}
    spread = dict(places)

    def off_centre(phrase: Phrase, first: int, last: int) -> float:
        return abs(zones[first].left + zones[last].right - phrase.left - phrase.right)

    spans = []
    for at, phrase in places.items():
        if phrase.is_figure or not texts[at]:
            continue
        pairs = [(min(at, o), max(at, o)) for o in (at - 1, at + 1) if o not in spread and 0 <= o < len(texts)]
        pairs = [pair for pair in pairs if all(texts[each] for each in pair) and pair[0] > 0]
        pairs = [p for p in pairs if set(p) <= needy or len({overlap(phrase, zones[each]) > 0 for each in p}) == 1]
        is_aligned = min(abs(phrase.left - zones[at].left), abs(phrase.right - zones[at].right)) < 0.5
        first, last = min([(at, at), *([] if is_aligned else pairs)], key=lambda pair: off_centre(phrase, *pair))
        under = [other for other, zone in enumerate(zones) if overlap(phrase, zone) > 0]
        if len(under) > 2 and all(texts[other] and spread.get(other, phrase) is phrase for other in under):
            first, last = under[0], under[-1]
        spread |= dict.fromkeys(range(first, last + 1), phrase)
        spans.append((phrase, first, last))
    for ring in range(1, len(stacks)):
        spans = [span for span in spans if {span[1] - ring, span[2] + ring} <= needy - spread.keys()]
        for phrase, first, last in spans:
            if spread.keys().isdisjoint((first - ring, last + ring)):
                spread |= {first - ring: phrase, last + ring: phrase}
    over = {each.text: each for at, each in spread.items() if at in numbers}
    for at in sorted(numbers - spread.keys()) if over else ():
        if len(over) == 1 and not re.search(r"(?i)keel|stern|head|bow|aft|fwd|port|st\w*b", next(iter(over))):
            spread[at] = next(iter(over.values()))
        elif re.search("[1-9]", texts[at]) and not re.search("[-+−A-Z]", texts[at]):
            stacks[at][0] = phrase_of([*stacks[at][0].words, Word("(under which heading?)", 0, 0, 0, 0)])
    return spread
