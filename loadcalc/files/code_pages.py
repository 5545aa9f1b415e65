"""Text saved in a legacy code page.

Figures and headings are ASCII in every code page, so a wrong choice can garble a name but never a number.
A ship's file has only a few accented letters, too few for statistics: each Western code page is tried
for whether it spells likely words, and only text in another script goes to charset-normalizer.
"""

import re
from itertools import pairwise

# Each with the letters and signs that the languages written in it use.
_SIGNS = "°²³±µ·×…–—‘’“”«»§£€½¼¾®©\u00a0"
_WESTERN = "àáâãäåæçèéêëíîïñòóôõöøùúûüßœ"
_LATIN_PAGES = (
    ("cp1252", _WESTERN + "ºª"),
    ("cp1250", "ąćęłńóśźż"),  # Polish
    ("cp1250", "áäčćďđéěíľňóôřšťúůýž"),  # Czech, Slovak, Croatian
    ("cp1254", "çğıİöşüâ"),  # Turkish
    ("cp1250", "ăâîşţ"),  # Romanian
    ("cp850", _WESTERN),
    ("mac-roman", _WESTERN),
    ("cp1252", _WESTERN + "ìðþýšž"),
)
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "koi8_r", "cp866", "cp874"]
_ASIAN_PAGES = ["cp932", "gb18030", "cp949", "big5", "euc_jp"]
_SAMPLE = 65_536


def decode_legacy(data: bytes) -> str:
    """The likeliest text of bytes that are not UTF-8.

    >>> decode_legacy("Zbiornik łożyska".encode("cp1250"))
    'Zbiornik łożyska'
    """
    data = data.removeprefix(b"\xef\xbb\xbf")
    page = guess_code_page(data)
    return data.decode(page, "replace") if page else _decode_mixed(data)


def doubtful_page(data: bytes) -> str | None:
    """The code page chosen for bytes that are not UTF-8, unless they spell plain Western words in it."""
    page, sample = guess_code_page(data), _sample(data)
    text = sample.decode("cp1252", "replace")
    # A short word of another script, such as the Russian for diesel oil, passes for accents alone.
    is_western = _spells_words(text, _LATIN_PAGES[0][1]) and not re.search(r"\b[À-ÖØ-öø-ÿ]{2,}\b", text)
    return None if is_western else page


def _sample(data: bytes) -> bytes:
    return b" ".join(re.findall(rb"[A-Za-z]{0,20}[\x80-\xff][!-~\x80-\xff]{0,80}", data[: 16 * _SAMPLE]))[:_SAMPLE]


def guess_code_page(data: bytes) -> str | None:
    """The most likely code page, or None if the text is mostly UTF-8."""
    sample = _sample(data)
    if sample.decode("utf-8", "ignore").isascii() or not _mostly_utf8(sample):
        return _latin_page(sample) or _other_page(data) or "cp1252"
    return None


def _mostly_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return sum(not letter.isascii() for letter in text) - broken >= 2 * broken


def _decode_mixed(data: bytes) -> str:
    """Decode UTF-8 text to which an older editor added bytes in another code page."""
    text = data.decode("utf-8", "surrogateescape")
    return re.sub("[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), text)


def _latin_page(sample: bytes) -> str | None:
    return next(
        (page for page, letters in _LATIN_PAGES if _spells_words(sample.decode(page, "replace"), letters)), None
    )


def _spells_words(text: str, letters: str) -> bool:
    known = set(letters + letters.upper() + _SIGNS)
    return all(letter.isascii() or letter in known for letter in text) and not _has_odd_spelling(text, letters)


def _has_odd_spelling(text: str, letters: str) -> bool:
    """Whether accents crowd together, or a sign or a capital stands inside a word, as in no Latin script."""
    crowded = f"(?i:[{letters}]{{4}}|\\b[{letters}]{{3}}\\b)"
    sign_inside = r"[^\W\d]{2}[³¹£§½¼¾®©±”“][^\W\d]"
    return re.search(f"{crowded}|{sign_inside}", text) is not None or _has_capital_inside(text)


def _has_capital_inside(text: str) -> bool:
    return any(
        first.islower() and second.isupper() and not (first + second).isascii() and first not in "ßºª"
        for first, second in pairwise(text)
    )


def _other_page(data: bytes) -> str | None:
    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[\x80-\xff][@-~\x80-\xff]*", data[: 16 * _SAMPLE])[:2000])
    # Repeated, because it weighs the language only of texts beyond a certain length.
    sample = b" ".join([words] * (1 + 200 // (len(words) + 1)))
    guesses = from_bytes(sample, cp_isolation=_OTHER_PAGES + _ASIAN_PAGES)
    return next((guess.encoding for guess in guesses if not _has_capital_inside(str(guess))), None)
