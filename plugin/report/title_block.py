"""The heading and the title block of every page."""

from __future__ import annotations

from typing import NamedTuple

from ...core.base.words import tr
from .canvas import Canvas, Page
from .entries import CAPTIONS, SIGNERS
from .lettering import GREY
from .paper import BODY, WITHOUT_TITLE_BLOCK, Box
from .pictures import EmbeddedPicture
from .template import Template

_HEADING = Box(10, 9, 277, 6.5)
_BLOCK = Box(10, 184, 277, 18)
_LOGO_CELL = _BLOCK._replace(width=28)
_SIGNATURES = _BLOCK._replace(x=190, width=97)
_FOOTER = _BLOCK._replace(y=_BLOCK.bottom + 0.5, height=3)
_FOOTER_OF_BODY = WITHOUT_TITLE_BLOCK.below(BODY.bottom + 1)
# Where the project and the client end, and the drawing number begins
_MIDDLE_X_MM = 128
_CAPTION_SIZE_PT = 5.5


class TitleBlock(NamedTuple):
    """What is printed alike on every page."""

    entries: dict[str, str]  # by the name of their parameter
    logo: EmbeddedPicture | None
    date: str
    fingerprint: str
    template: Template | None  # which takes the place of the pack's own block

    def draw_page(self, canvas: Canvas, page: Page, page_number: int, page_count: int) -> None:
        """Draw a page with its heading, title block and fingerprint. The cover needs neither of the first two."""
        is_cover = page_number == 1
        page_of_count = tr("{0} of {1}").format(page_number, page_count)
        if self.template:
            # First, since a border may be filled.
            texts = {name: self.entries[name] for name in (*CAPTIONS, *SIGNERS)}
            texts.update(date=self.date, fingerprint=self.fingerprint, heading=page.heading)
            texts.update(page=str(page_number), pages=str(page_count))
            self.template.add_to_page(canvas.layout, canvas.page_index, texts)
        page.draw(canvas)
        if not is_cover:
            canvas.draw_text(_HEADING, page.heading, 13, bold=True)

        footer = tr("Q-slope assessment. Fingerprint of the inputs: {fingerprint}").format(fingerprint=self.fingerprint)
        if self.template or is_cover:
            footer += f" · {tr('Page')} {page_of_count}"
        else:
            self._draw_block(canvas, page_of_count)
        canvas.draw_label(_FOOTER_OF_BODY if self.template else _FOOTER, footer, _CAPTION_SIZE_PT, colour=GREY)

    def _draw_block(self, canvas: Canvas, page_of_count: str) -> None:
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
            draw_entry(canvas, box, tr(CAPTIONS[name]), self.entries[name])
        draw_entry(canvas, lower_row._replace(x=145, width=20), tr("Date"), self.date)
        draw_entry(canvas, lower_row._replace(x=165, width=25), tr("Page"), page_of_count)
        width = _SIGNATURES.width / len(SIGNERS)
        for column, (name, role) in enumerate(SIGNERS.items()):
            box = _SIGNATURES._replace(x=_SIGNATURES.x + column * width, width=width)
            draw_entry(canvas, box, tr(role), "")
            # The rest of the box is for initials.
            canvas.draw_text(Box(box.x + 0.7, box.y + 3, width - 1, 8), self.entries[name], 6)


def _draw_logo(canvas: Canvas, logo: EmbeddedPicture) -> None:
    cell = _LOGO_CELL
    canvas.draw_outline(canvas.draw_label(cell, "", 5))
    canvas.draw_picture(Box(cell.x + 1.5, cell.y + 1.5, cell.width - 3, cell.height - 3), logo)


def draw_entry(canvas: Canvas, box: Box, caption: str, text: str, size: float = 8) -> None:
    """Draw an outlined box, with a small caption above its text."""
    label = canvas.draw_label(box, caption, _CAPTION_SIZE_PT, colour=GREY)
    label.setMargin(0.7 * canvas.zoom)
    canvas.draw_outline(label)
    canvas.draw_text(Box(box.x + 0.7, box.y + 3, box.width - 1, box.height - 3.1), text, size)
