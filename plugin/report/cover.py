"""The first page: what the pack is of, who signs it, and its contents."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from ...core.base.words import tr
from ...core.pack.parts import SUBJECT_OF_PART, Part
from .canvas import Canvas, Page
from .entries import CAPTIONS, SIGNERS
from .lettering import GREY
from .paper import BODY, Box
from .request import PackRequest
from .title_block import draw_entry

_LEFT_COLUMN = BODY._replace(width=158)
_LOGO = Box(10, 9, 50, 20)
_SUBJECT = _LEFT_COLUMN._replace(y=36, height=7)
_TITLE = _LEFT_COLUMN._replace(y=44, height=24)
_FIRST_FACT = _LEFT_COLUMN._replace(y=72, height=8)
_CAPTION_WIDTH_MM = 38
_FIRST_SIGNER = _LEFT_COLUMN._replace(y=128, height=15)
_SIGNATURE_WIDTH_MM = 50
_DATE_WIDTH_MM = 26
_CAVEAT = _LOGO._replace(x=_LOGO.right + 6, width=BODY.right - _LOGO.right - 6)
_CONTENTS = Box(184, 36, 103, BODY.bottom - 36)
_PAGE_NUMBER_WIDTH_MM = 11
_PART_HEIGHT_MM = 10


def cover_page(request: PackRequest, date: str, parts: Mapping[Part, Sequence[Page]]) -> Page:
    """Return the cover, for a pack in which these parts follow it."""
    return Page(tr("Cover and contents"), partial(_draw_cover, request, date, parts))


def _draw_cover(request: PackRequest, date: str, parts: Mapping[Part, Sequence[Page]], canvas: Canvas) -> None:
    options = request.options
    if options.logo:
        logo = canvas.draw_picture(_LOGO, options.logo)
        logo.setPictureAnchor(logo.ReferencePoint.UpperLeft)
    canvas.draw_text(_SUBJECT, tr("Assessment of rock slopes by the Q-slope method"), 12, colour=GREY)
    canvas.draw_text(_TITLE, options.title_entries["TITLE"] or request.subject, 26, bold=True)
    _draw_facts(canvas, _list_facts(request, date))
    _draw_signers(canvas, options.title_entries)
    canvas.draw_text(_CAVEAT, request.faces.caveat, 9, bold=True)
    _draw_contents(canvas, parts, [part for part in Part if part in options.left_out])


def _list_facts(request: PackRequest, date: str) -> dict[str, str]:
    entries = request.options.title_entries
    facts = {tr(caption): entries[name] for name, caption in CAPTIONS.items() if name != "TITLE"}
    facts[tr("Date")] = date
    if request.site and (last := request.site.last_revision):
        facts[tr("Supersedes")] = tr("Revision {revision} of {date}").format(revision=last.revision, date=last.date)
    facts[tr("Next review")] = request.options.next_review
    return {caption: text for caption, text in facts.items() if text}


def _draw_facts(canvas: Canvas, facts: Mapping[str, str]) -> None:
    box = _FIRST_FACT
    for caption, text in facts.items():
        canvas.draw_text(box._replace(width=_CAPTION_WIDTH_MM - 2), caption, 10, colour=GREY)
        canvas.draw_text(box.right_of(box.x + _CAPTION_WIDTH_MM), text, 10)
        box = box._replace(y=box.bottom)


def _draw_signers(canvas: Canvas, entries: Mapping[str, str]) -> None:
    row = _FIRST_SIGNER
    for name, role in SIGNERS.items():
        date_box = row.right_of(row.right - _DATE_WIDTH_MM)
        signature_box = row._replace(x=date_box.x - _SIGNATURE_WIDTH_MM, width=_SIGNATURE_WIDTH_MM)
        caption = tr("{role}: name and qualifications").format(role=tr(role))
        draw_entry(canvas, row._replace(width=signature_box.x - row.x), caption, entries[name], 9)
        draw_entry(canvas, signature_box, tr("Signature"), "")
        draw_entry(canvas, date_box, tr("Date"), "")
        row = row._replace(y=row.bottom)
    caveat = tr("The verdicts are those of a calculation. Only those who sign can accept a slope.")
    canvas.draw_text(_LEFT_COLUMN.below(row.y + 1.5), caveat, colour=GREY)


def _draw_contents(canvas: Canvas, parts: Mapping[Part, Sequence[Page]], left_out: Sequence[Part]) -> None:
    y = canvas.draw_text(_CONTENTS._replace(height=7), tr("Contents"), 12, bold=True) + 3
    page_number = 2
    for part, pages in parts.items():
        line = _CONTENTS._replace(y=y, height=5)
        words = line.right_of(line.x + _PAGE_NUMBER_WIDTH_MM)
        canvas.draw_text(line._replace(width=_PAGE_NUMBER_WIDTH_MM), str(page_number), 10, colour=GREY)
        canvas.draw_text(words, tr(part.value), 10, bold=True)
        canvas.draw_text(words._replace(y=y + 4.6), tr(SUBJECT_OF_PART[part]), colour=GREY)
        page_number += len(pages)
        y += _PART_HEIGHT_MM
    if left_out:
        titles = ", ".join(tr(part.value) for part in left_out)
        canvas.draw_text(
            _CONTENTS.below(y + 2), tr("Left out of this pack: {parts}.").format(parts=titles), 9, bold=True
        )
