"""Measuring and breaking text, so that nothing on a page is clipped. Sizes are points, and lengths millimetres.

Qt gives the width of each letter. The rest is done here, because Qt's own ways give other pages:

- QTextLayout also breaks a line after a hyphen or a dash. That splits a face's name ("sandstone-" / "wedge"), a
  range ("50–" / "200") and "Q-slope" itself.
- A layout's label does not tell how high its wrapped text is: `sizeForText` gives the size of one long line.
- `elidedText` leaves a line that fits as it is, so it can't show that further lines were dropped.
- QFontMetricsF gives most whole lines the same width as the sum of their letters. But it is slower than the cached
  letters, and it stops measuring at the character U+009C.
"""

from __future__ import annotations

import functools
import re
from collections.abc import Iterator

from qgis.core import QgsTextFormat
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF

BLACK = "#000000"
GREY = "#555555"

TEXT_SIZE_PT = 7.5
_MIN_LEGIBLE_SIZE_PT = 4.5
_SHRINKING_STEP_PT = 0.5
_MM_PER_POINT = 25.4 / 72
# The height allowed for a line, as a multiple of the size of its text
_LINE_SPACING = 1.22
# The width allowed for text, as a multiple of its measured width
_WIDTH_ALLOWANCE = 1.01
# Letters are measured at this size, where hinting no longer matters.
_MEASURING_SIZE_PX = 200
# Of a longer text, the rest is not even measured.
_MAX_CHARACTERS = 20_000
# A schedule repeats its figures and sentences, and measures each twice: to break its pages, and to draw them.
_MAX_WIDTHS_KEPT = 10_000
# All but the line feed
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x09\x0b-\x1f]")


def make_font(size: float, *, bold: bool = False) -> QFont:
    """Return the pack's font at `size` points."""
    font = QFont("Arial")
    # Without ligatures, a search in the PDF finds a name as it was typed.
    font.setStyleHint(QFont.StyleHint.SansSerif, QFont.StyleStrategy.PreferNoShaping)
    font.setKerning(False)
    font.setPointSizeF(size)
    font.setBold(bold)
    return font


@functools.cache
def text_format(size: float, *, bold: bool = False, colour: str = BLACK) -> QgsTextFormat:
    """Return the pack's font at `size` points, in the form that layout items take. They copy it: don't change it."""
    formatting = QgsTextFormat()
    formatting.setFont(make_font(size, bold=bold))
    formatting.setSize(size)
    formatting.setColor(QColor(colour))
    return formatting


def text_height(line_count: int, size: float) -> float:
    """Return the height of so many lines, in millimetres."""
    return line_count * size * _MM_PER_POINT * _LINE_SPACING


@functools.lru_cache(_MAX_WIDTHS_KEPT)
def text_width(text: str, size: float, *, bold: bool = False) -> float:
    """Return the width of one line of text, in millimetres."""
    return _WIDTH_ALLOWANCE * size * _MM_PER_POINT * sum(_letter_width(letter, bold) for letter in text)


def wrap_lines(text: str, width: float, size: float, *, bold: bool = False) -> list[str]:
    """Return the text as lines of at most `width` millimetres. It is broken at spaces, and inside a longer word."""
    lines = []
    for paragraph in _CONTROL_CHARACTERS.sub(" ", text).split("\n"):
        if text_width(paragraph, size, bold=bold) <= width:
            lines.append(paragraph)
            continue
        line, *words = _split_into_words(paragraph, width, size, bold)
        for word in words:
            longer_line = f"{line} {word}"
            if text_width(longer_line, size, bold=bold) > width:
                lines.append(line)
                line = word
            else:
                line = longer_line
        lines.append(line)
    return lines


def fit_text(text: str, width: float, height: float, size: float, *, bold: bool = False) -> tuple[list[str], float]:
    """Return the lines, and the greatest size up to `size`, at which the text fits `width` by `height` millimetres.

    Text that fits at no legible size ends in an ellipsis.
    """
    while True:
        lines = wrap_lines(text[:_MAX_CHARACTERS], width, size, bold=bold)
        if text_height(len(lines), size) <= height:
            return lines, size
        if size <= _MIN_LEGIBLE_SIZE_PT:
            return truncate_lines(lines, int(height / text_height(1, size))), size
        size -= _SHRINKING_STEP_PT


def truncate_lines(lines: list[str], max_lines: int) -> list[str]:
    """Return the first `max_lines` lines. If there were more, an ellipsis replaces the last two letters."""
    if len(lines) <= max_lines:
        return lines
    last_line = lines[max_lines - 1]
    return [*lines[: max_lines - 1], f"{last_line[:-2]}…"]


def _split_into_words(paragraph: str, width: float, size: float, bold: bool) -> Iterator[str]:
    """Yield at least one word. One that is wider than `width` comes in pieces."""
    for word in paragraph.split(" "):
        if text_width(word, size, bold=bold) <= width:
            yield word
            continue
        start = 0
        piece_width = 0.0
        for position, letter in enumerate(word):
            letter_width = text_width(letter, size, bold=bold)
            if piece_width + letter_width > width and position > start:
                yield word[start:position]
                start = position
                piece_width = 0.0
            piece_width += letter_width
        yield word[start:]


@functools.cache
def _letter_width(letter: str, bold: bool) -> float:
    """Return the width of a letter, as a share of the size of the text."""
    font = make_font(TEXT_SIZE_PT, bold=bold)
    font.setPixelSize(_MEASURING_SIZE_PX)
    return float(QFontMetricsF(font).horizontalAdvance(letter)) / _MEASURING_SIZE_PX
