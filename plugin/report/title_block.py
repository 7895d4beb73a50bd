"""The heading and the title block of every page, and their memory in the project."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsProject

from ...core.base.words import tr, tr_noop
from .canvas import Canvas
from .lettering import GREY
from .paper import Box
from .pictures import EmbeddedPicture

# The entries that the user fills in, by the name of their parameter
CAPTIONS = {
    "TITLE": tr_noop("Project"),
    "CLIENT": tr_noop("Client"),
    "DRAWING": tr_noop("Drawing number"),
    "REVISION": tr_noop("Revision"),
}
# The entry that holds the path of the logo
LOGO = "LOGO"

_HEADING = Box(10, 9, 277, 6.5)
_BLOCK = Box(10, 184, 277, 18)
_LOGO_CELL = _BLOCK._replace(width=28)
_SIGNATURES = _BLOCK._replace(x=190, width=97)
_FOOTER = _BLOCK._replace(y=_BLOCK.bottom + 0.5, height=3)
# Where the project and the client end, and the drawing number begins
_MIDDLE_X_MM = 128
_CAPTION_SIZE_PT = 5.5


def recall_entry(project: QgsProject | None, name: str) -> str:
    """Return what the project remembers for an entry of the title block, or ""."""
    if project is None:
        return ""
    text = project.readEntry("qslope", f"title_block/{name}")[0]
    if text and name == LOGO:
        text = project.readPath(text)
    return str(text)


def remember_entry(project: QgsProject, name: str, text: str) -> None:
    """Store an entry of the title block in the project, unless it is there already."""
    if text == recall_entry(project, name):
        return
    if text and name == LOGO:
        text = project.writePath(text)
    project.writeEntry("qslope", f"title_block/{name}", text)


class TitleBlock(NamedTuple):
    """What is printed alike on every page."""

    entries: dict[str, str]  # by the name of their parameter
    logo: EmbeddedPicture | None
    date: str
    fingerprint: str

    def draw_on_page(self, canvas: Canvas, heading: str, page_number: int, page_count: int) -> None:
        """Draw the heading at the top of a page, and the title block and the fingerprint at its foot."""
        canvas.draw_text(_HEADING, heading, 13, bold=True)
        left = _BLOCK.x
        if self.logo:
            _draw_logo(canvas, self.logo)
            left = _LOGO_CELL.right

        upper_row = _BLOCK._replace(height=_BLOCK.height / 2)
        lower_row = _BLOCK.below(upper_row.bottom)
        boxes = {
            "TITLE": upper_row._replace(x=left, width=_MIDDLE_X_MM - left),
            "CLIENT": lower_row._replace(x=left, width=_MIDDLE_X_MM - left),
            "DRAWING": upper_row._replace(x=_MIDDLE_X_MM, width=62),
            "REVISION": lower_row._replace(x=_MIDDLE_X_MM, width=17),
        }
        for name, box in boxes.items():
            _draw_entry(canvas, box, tr(CAPTIONS[name]), self.entries[name])
        _draw_entry(canvas, lower_row._replace(x=145, width=20), tr("Date"), self.date)
        page_of_count = tr("{0} of {1}").format(page_number, page_count)
        _draw_entry(canvas, lower_row._replace(x=165, width=25), tr("Page"), page_of_count)
        _draw_signature_boxes(canvas)

        footer = tr("Q-slope assessment. Fingerprint of the inputs: {fingerprint}").format(fingerprint=self.fingerprint)
        canvas.draw_label(_FOOTER, footer, _CAPTION_SIZE_PT, colour=GREY)


def _draw_logo(canvas: Canvas, logo: EmbeddedPicture) -> None:
    cell = _LOGO_CELL
    canvas.draw_outline(canvas.draw_label(cell, "", 5))
    canvas.draw_picture(Box(cell.x + 1.5, cell.y + 1.5, cell.width - 3, cell.height - 3), logo)


def _draw_signature_boxes(canvas: Canvas) -> None:
    roles = (tr("Prepared by"), tr("Checked by"), tr("Approved by"))
    for column, role in enumerate(roles):
        x = _SIGNATURES.x + column * _SIGNATURES.width / len(roles)
        _draw_entry(canvas, _SIGNATURES._replace(x=x, width=_SIGNATURES.width / len(roles)), role, "")


def _draw_entry(canvas: Canvas, box: Box, caption: str, text: str) -> None:
    """Draw an outlined box, with a small caption above its text."""
    label = canvas.draw_label(box, caption, _CAPTION_SIZE_PT, colour=GREY)
    label.setMargin(0.7 * canvas.zoom)
    canvas.draw_outline(label)
    canvas.draw_text(Box(box.x + 0.7, box.y + 3, box.width - 1, box.height - 3.1), text, 8)
