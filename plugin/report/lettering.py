"""Measuring and breaking text, so that nothing on a page is clipped. Sizes are points, and lengths millimetres."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterator

from qgis.core import QgsTextFormat
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF

SIZE, _SMALLEST = 7.5, 4.5
_POINT = 25.4 / 72
_MEASURED_AT = 200  # pixels, where hinting no longer matters


def make_font(size: float, *, bold: bool = False) -> QFont:
    made = QFont("Arial")
    # Without ligatures, a search in the PDF finds a name as it was typed.
    made.setStyleHint(QFont.StyleHint.SansSerif, QFont.StyleStrategy.PreferNoShaping)
    made.setKerning(False)
    made.setPointSizeF(size)
    made.setBold(bold)
    return made


def text_format(size: float, *, bold: bool = False, colour: str = "#000000") -> QgsTextFormat:
    made = QgsTextFormat()
    made.setFont(make_font(size, bold=bold))
    made.setSize(size)
    made.setColor(QColor(colour))
    return made


def text_height(lines: int, size: float) -> float:
    return lines * size * _POINT * 1.22


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    return 1.01 * size * _POINT * sum(_advance(each, bold) for each in text)


def wrap_lines(text: str, room: float, size: float, *, bold: bool = False) -> list[str]:
    """Lines that are at most `room` long."""
    lines = list[str]()
    for paragraph in re.sub(r"[\x00-\x09\x0b-\x1f]", " ", text).split("\n"):
        line = None
        for word in (part for each in paragraph.split(" ") for part in _parts(each, room, size, bold)):
            if line is not None and text_width(f"{line} {word}", size, bold=bold) > room:
                lines.append(line)
                line = None
            line = word if line is None else f"{line} {word}"
        lines.append(line or "")
    return lines


def fit_text(text: str, room: tuple[float, float], size: float, *, bold: bool = False) -> tuple[list[str], float]:
    """Lines and a size that fit `room`. Text that fits at no legible size ends in an ellipsis."""
    while text_height(len(lines := wrap_lines(text[:20_000], room[0], size, bold=bold)), size) > room[1]:
        if size <= _SMALLEST:
            return cut_lines(lines, int(room[1] / text_height(1, size))), size
        size -= 0.5
    return lines, size


def cut_lines(lines: list[str], most: int) -> list[str]:
    return lines if len(lines) <= most else [*lines[: most - 1], f"{lines[most - 1][:-2]}…"]


def _parts(word: str, room: float, size: float, bold: bool) -> Iterator[str]:
    start, used = 0, 0.0
    for place, letter in enumerate(word):
        step = text_width(letter, size, bold=bold)
        if used + step > room and place > start:
            yield word[start:place]
            start, used = place, 0
        used += step
    yield word[start:]


@functools.cache
def _advance(letter: str, bold: bool) -> float:
    measured = make_font(SIZE, bold=bold)
    measured.setPixelSize(_MEASURED_AT)
    return float(QFontMetricsF(measured).horizontalAdvance(letter)) / _MEASURED_AT
