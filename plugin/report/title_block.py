"""The heading and the title block of every page, and their memory in the project."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsProject

from ...core.base.words import tr, tr_noop
from .canvas import GREY, Box, Canvas

# By the name of their parameter
TEXTS = {
    "TITLE": tr_noop("Project"),
    "CLIENT": tr_noop("Client"),
    "DRAWING": tr_noop("Drawing number"),
    "REVISION": tr_noop("Revision"),
}
LOGO = "LOGO"
_TOP, _HEIGHT = 184, 18


def recall(project: QgsProject | None, name: str) -> str:
    text = project.readEntry("qslope", f"title_block/{name}")[0] if project else ""
    return str(project.readPath(text) if project and text and name == LOGO else text)


def remember(project: QgsProject, name: str, text: str) -> None:
    if text != recall(project, name):
        project.writeEntry("qslope", f"title_block/{name}", project.writePath(text) if text and name == LOGO else text)


class TitleBlock(NamedTuple):
    texts: dict[str, str]
    logo: tuple[bytes, str] | None
    date: str
    fingerprint: str

    def draw(self, canvas: Canvas, heading: str, number: int, count: int) -> None:
        canvas.text(Box(10, 9, 277, 6.5), heading, 13, bold=True)
        left = 38 if self.logo else 10
        if self.logo:
            canvas.frame(canvas.label(Box(10, _TOP, 28, _HEIGHT), "", 5))
            canvas.picture(Box(11.5, _TOP + 1.5, 25, _HEIGHT - 3), self.logo)
        half = _HEIGHT / 2
        places = {"TITLE": (left, 0, 128 - left), "CLIENT": (left, half, 128 - left)}
        places.update({"DRAWING": (128, 0, 62), "REVISION": (128, half, 17)})
        for name, (x, down, width) in places.items():
            _field(canvas, Box(x, _TOP + down, width, half), tr(TEXTS[name]), self.texts[name])
        _field(canvas, Box(145, _TOP + half, 20, half), tr("Date"), self.date)
        _field(canvas, Box(165, _TOP + half, 25, half), tr("Page"), tr("{0} of {1}").format(number, count))
        for place, role in enumerate((tr("Prepared by"), tr("Checked by"), tr("Approved by"))):
            _field(canvas, Box(190 + place * 97 / 3, _TOP, 97 / 3, _HEIGHT), role, "")
        words = tr("Q-slope assessment. Fingerprint of the inputs: {fingerprint}")
        canvas.label(
            Box(10, _TOP + _HEIGHT + 0.5, 277, 3), words.format(fingerprint=self.fingerprint), 5.5, colour=GREY
        )


def _field(canvas: Canvas, box: Box, title: str, text: str) -> None:
    caption = canvas.label(box, title, 5.5, colour=GREY)
    caption.setMargin(0.7 * canvas.zoom)
    canvas.frame(caption)
    canvas.text(Box(box.x + 0.7, box.y + 3, box.width - 1, box.height - 3.1), text, 8)
