"""Prints tables in the ways that yards do."""

import random

import pytest
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas


@pytest.fixture
def sample(root):
    return root / "ships/tanker-120000/booklet/booklet.pdf"


@pytest.fixture
def printed(tmp_path):
    """A page is a list of lines. A line is a text, a list of cells, or a dict of texts by the x of their centres."""

    def pdf(*pages, font="Helvetica", width=62, heads="right", turn=0, rotate=0, scatter=False, stamp=False, pitch=12):
        canvas = Canvas(str(tmp_path / "booklet.pdf"), pagesize=(842, 842))
        for number, lines in enumerate(pages, 1):
            texts = [(400, 30, str(number + 10))]
            for down, line in enumerate(lines):
                y = 780 - pitch * down
                if isinstance(line, str):
                    texts.append((40, y, line))
                elif isinstance(line, dict):
                    texts += [(x - stringWidth(text, font, 9) / 2, y, text) for x, text in line.items()]
                else:
                    is_heading = not any(not isinstance(cell, str) or cell[-1:].isdigit() for cell in line)
                    share = {"left": 0, "centre": 0.5, "right": 1}[heads if is_heading else "right"]
                    for at, cell in enumerate(map(str, line)):
                        room = width - 6 - stringWidth(cell, font, 9)
                        texts.append((40 + at * width + share * room, y, cell))
            if scatter:
                texts = [(x + stringWidth(t[:at], font, 9), y, c) for x, y, t in texts for at, c in enumerate(t)]
                random.Random(1).shuffle(texts)
            canvas.setPageRotation(rotate)
            canvas.translate(421, 421)
            canvas.rotate(turn)
            canvas.translate(-421, -421)
            canvas.setFont(font, 9)
            for text in texts:
                canvas.drawString(*text)
            if stamp:
                canvas.setFont("Helvetica", 40)
                canvas.drawString(100, 700, "APPROVED")
                canvas.rotate(35)
                canvas.drawString(400, 400, "COPY 2")
            canvas.showPage()
        canvas.save()
        return tmp_path / "booklet.pdf"

    return pdf
