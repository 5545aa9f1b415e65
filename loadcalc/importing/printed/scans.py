"""The words in a picture of a page, by character recognition. This needs the extra `ocr`."""

import os
import re
from functools import cache
from importlib.util import find_spec
from math import dist
from pathlib import Path
from statistics import fmean, median
from typing import TYPE_CHECKING, Any

from msgspec import Struct

from loadcalc.importing.printed.lines import Word, levelled
from loadcalc.model.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

HOW_TO_INSTALL = 'to read it, add character recognition with: pip install "loadcalc[ocr]"'
_LONGEST_SIDE = 2_400  # pixels: A4 at 200 dpi
_SURE = 0.8  # the least score at which a figure is taken without a query
_UPRIGHT = 0.9  # the mean score of a page that is the right way up
_MOST_BOXES = 5_000


class _Box(Struct, frozen=True):
    text: str
    score: float
    corners: list[list[float]]  # clockwise from the top left

    @property
    def height(self) -> float:
        return dist(self.corners[0], self.corners[3])

    @property
    def width(self) -> float:
        return dist(self.corners[0], self.corners[1])


def is_installed() -> bool:
    return all(find_spec(name) for name in ("rapidocr", "onnxruntime"))


def scale_for(width: float, height: float) -> float:
    """Pixels for each point of a page of this size."""
    return _LONGEST_SIDE / max(width, height, 1.0)


def words_in(picture: "Image") -> list[Word]:
    """Upright and level, whichever way the page lay."""
    picture = _on_white(picture)
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    boxes = _boxes(picture)
    if 2 * sum(each.height > 1.2 * each.width for each in boxes) > len(boxes):
        picture = picture.rotate(-90, expand=True)
        boxes = _boxes(picture)
    if boxes and _score(boxes) < _UPRIGHT:
        boxes = max(boxes, _boxes(picture.rotate(180)), key=_score)
    size = 0.8 * median(each.height for each in boxes) if boxes else 0.0
    return levelled([word for box in boxes for word in _words(box, size)])


def _on_white(picture: "Image") -> "Image":
    from PIL import Image

    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA")).convert("RGB")


def _score(boxes: list[_Box]) -> float:
    return fmean(each.score for each in boxes) if boxes else 0.0


@cache
def _engine() -> Any:
    """Given the models in its own wheel by name, it has no reason to go to the network."""
    os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
    import onnxruntime
    import rapidocr

    onnxruntime.disable_telemetry_events()
    settings: dict[str, object] = {
        "Global.log_level": "critical",
        "Global.use_cls": False,  # it turns a lone 6 into 9
        "Global.text_score": 0.0,  # a doubtful figure is queried, and never dropped
        "Global.max_side_len": _LONGEST_SIDE,
        "Det.max_candidates": _MOST_BOXES,
    }
    for step in ("Det", "Cls", "Rec"):
        models = sorted(Path(rapidocr.__file__).parent.glob(f"models/*_{step.lower()}_*.onnx"))
        if not models:
            raise InputError("rapidocr has lost its models; run: pip install --force-reinstall rapidocr")
        settings[f"{step}.model_path"] = str(models[-1])
    return rapidocr.RapidOCR(params=settings)


def _boxes(picture: "Image") -> list[_Box]:
    found = _engine()(picture)
    if getattr(found, "txts", None) is None:
        return []
    boxes = map(_Box, found.txts, map(float, found.scores), found.boxes.tolist())
    return [each for each in boxes if each.text.strip()]


def _words(box: _Box, size: float) -> list[Word]:
    """A box has a margin round its text. Its words are placed by their share of its characters."""
    (left, top), (right, top_right), _, (_, bottom) = box.corners
    margin = min(0.2 * box.height, 0.25 * (right - left))
    text = re.sub(r"(?<=[0-9][.,]) (?=[0-9])|(?<=[0-9]) (?=[.,][0-9])", "", box.text.strip())
    pitch = max(right - left - 2 * margin, 1.0) / len(text)
    words = []
    for found in re.finditer(r"[^\s|]+", text):
        start, end = (left + margin + at * pitch for at in found.span())
        y = (top + bottom) / 2 + (top_right - top) * (start - left) / max(right - left, 1.0)
        is_unsure = box.score < _SURE and re.fullmatch(r"\W*[0-9][\W0-9]*", found[0])
        own_size = box.height if box.height > 4 * size else size
        words.append(Word(found[0] + "?" * bool(is_unsure), start, end, y, own_size))
    return words
