"""Drawings in millimetres of paper: their lines as SVG that Qt can print, and their texts beside that.

Unlike a chart, a sketch has an exact scale and takes milliseconds. Qt prints the text of an SVG as outlines, so whoever
shows a sketch writes its `texts` over it, and they stay text in a PDF. Qt knows no clipping or patterns, so all must be
drawn inside its place. y runs down, and sizes of text are points.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple, Protocol

import numpy as np

from ..base.array_types import Numbers
from ..method import classes

INK = "#2b2b2b"
GREY = "#555555"
GRID = "#d9d9d9"
WHITE = "#ffffff"
SMALL_PT = 6.5
MM_PER_POINT = 25.4 / 72

# Where a text's x lies, as a share of its width
LEFT = 0.0
CENTRE = 0.5
RIGHT = 1.0

# Qt rounds the size of a drawing to whole units.
_UNITS_PER_MM = 100
_PATTERN_SPACING_MM = 1.3
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f]")


class TextWidth(Protocol):
    """Measures one line of text in the font of the sketch."""

    def __call__(self, text: str, size: float, *, bold: bool = False) -> float:
        """Return the width in millimetres of text that is `size` points high."""


class Pen(NamedTuple):
    """How a line is drawn. Its width and its dashes are in millimetres."""

    colour: str = INK
    width: float = 0.2
    dashes: tuple[float, ...] = ()
    has_round_ends: bool = False


class Type(NamedTuple):
    """How text is set. Its size is in points."""

    size: float = SMALL_PT
    colour: str = INK
    bold: bool = False


class PlacedText(NamedTuple):
    """One line of text on a sketch."""

    left: float
    middle: float  # its y
    width: float
    text: str
    style: Type


PLAIN = Type()
_FACE_EDGE = Pen(INK, 0.1)
_DOTS = Pen(INK, 0.45, (0.01, _PATTERN_SPACING_MM), has_round_ends=True)


class Sketch:
    """A drawing of this width and height. What is drawn later lies on top, and text on top of all."""

    def __init__(self, size: tuple[float, float], text_width: TextWidth) -> None:
        self.size = size
        self._text_width = text_width
        self.texts: list[PlacedText] = []
        self._elements: list[str] = []

    def width_of(self, text: str, style: Type = PLAIN) -> float:
        """Return the width of one line of text."""
        return self._text_width(text, style.size, bold=style.bold)

    def shorten(self, text: str, width: float, style: Type = PLAIN) -> str:
        """Return the text on one line, ending in an ellipsis if it is wider than `width`."""
        text = _CONTROL_CHARACTERS.sub(" ", text)
        if self.width_of(text, style) <= width:
            return text
        ends = np.cumsum([self.width_of(letter, style) for letter in text])
        return f"{text[: np.searchsorted(ends, width - self.width_of('…', style))]}…"

    def shrink(self, text: str, width: float, style: Type) -> Type:
        """Return the style, with a smaller size if the text would be wider than `width`."""
        return style._replace(size=style.size * min(1, width / self.width_of(text, style)))

    def lines(self, lines: Iterable[Numbers], pen: Pen) -> None:
        """Draw lines, each given as rows of x and y. A NaN is a gap."""
        if path := "".join(map(_format_line, lines)):
            self._elements.append(f'<path d="{path}" fill="none" {_format_pen(pen)}/>')

    def areas(self, rings: Iterable[Numbers], fill: str, pen: Pen | None = None) -> None:
        """Fill rings, each given as rows of x and y."""
        if path := "".join(f"{_format_line(ring)}Z" for ring in rings):
            edge = _format_pen(pen) if pen else ""
            self._elements.append(f'<path d="{path}" fill="{fill}" fill-rule="nonzero" {edge}/>')

    def dots(self, points: Numbers, diameter: float, colour: str = INK) -> None:
        """Draw a dot at each row of x and y."""
        strokes = np.stack([points, points + np.array([0.01, 0])], axis=1)
        self.lines(strokes, Pen(colour, diameter, has_round_ends=True))

    def faces(self, boxes: Numbers, code: str) -> None:
        """Draw rows of left, top, right and bottom as the map draws faces with this code of `classes.SHOWN`."""
        shown = classes.SHOWN[code]
        is_hatched = shown in (classes.UNRATED, classes.INVALID)
        self.areas(box_rings(boxes), WHITE if is_hatched else shown.colour, _FACE_EDGE)
        for box in boxes:
            if shown is classes.DOUBTFUL:
                self.lines(_rows_of_dots(box), _DOTS)
            elif is_hatched:
                self.lines(_hatch_lines(box, is_crossed=shown is classes.INVALID), Pen(shown.colour, 0.25))

    def text(self, x: float, y: float, text: str, style: Type = PLAIN, align: float = LEFT) -> float:
        """Write one line whose middle is at the height `y`. Return the x at which it ends."""
        text = _CONTROL_CHARACTERS.sub(" ", text)
        width = self.width_of(text, style)
        if text:
            self.texts.append(PlacedText(x - align * width, y, width, text, style))
        return x + (1 - align) * width

    def key(self, x: float, y: float, entries: Iterable[tuple[Pen, str]], style: Type = PLAIN) -> float:
        """Write in one line what each pen stands for. Return the x at which more words may follow."""
        for pen, words in entries:
            self.lines([np.array([[x, y], [x + 7, y]])], pen)
            x = self.text(x + 8.5, y, words, style) + 5
        return x

    def as_svg(self) -> bytes:
        """Return all but the texts as an SVG file."""
        width, height = (round(length * _UNITS_PER_MM) for length in self.size)
        size = f'width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
        drawing = f'<g stroke-linejoin="round">{"".join(self._elements)}</g>'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{drawing}</svg>'.encode()


def box_rings(boxes: Numbers) -> Numbers:
    """Return the closed outline of each row of left, top, right and bottom."""
    return np.reshape(boxes, (-1, 4))[:, [0, 1, 2, 1, 2, 3, 0, 3, 0, 1]].reshape(-1, 5, 2)


def _format_line(points: Numbers) -> str:
    commands = []
    command = "M"
    for x, y in (np.asarray(points) * _UNITS_PER_MM).tolist():
        # Only NaN differs from itself.
        if x == x and y == y:
            commands.append(f"{command}{x:.0f} {y:.0f}")
            command = "L"
        else:
            command = "M"
    return "".join(commands)


def _format_pen(pen: Pen) -> str:
    ends = "round" if pen.has_round_ends else "butt"
    style = f'stroke="{pen.colour}" stroke-width="{pen.width * _UNITS_PER_MM:.0f}" stroke-linecap="{ends}"'
    if pen.dashes:
        dashes = ",".join(f"{length * _UNITS_PER_MM:.0f}" for length in pen.dashes)
        style += f' stroke-dasharray="{dashes}"'
    return style


def _rows_of_dots(box: Numbers) -> list[Numbers]:
    """Return level lines across a box, of which even the lowest box has one."""
    left, top, right, bottom = box
    count = max(1, int((bottom - top) / _PATTERN_SPACING_MM))
    inset = min(_PATTERN_SPACING_MM, right - left) / 3
    heights = top + (np.arange(count) + 0.5) * (bottom - top) / count
    return [np.array([[left + inset * (1 + row % 2), y], [right, y]]) for row, y in enumerate(heights)]


def _hatch_lines(box: Numbers, *, is_crossed: bool) -> Numbers:
    """Return lines at 45° across a box, and if they are crossed, those at 135° too."""
    left, top, right, bottom = box
    sums = np.arange(left + top, right + bottom, _PATTERN_SPACING_MM * np.sqrt(2))
    x = np.column_stack([np.maximum(left, sums - bottom), np.minimum(right, sums - top)])
    y = sums[:, None] - x
    rising = np.stack([x, y], axis=2)
    if not is_crossed:
        return rising
    return np.concatenate([rising, np.stack([left + right - x, y], axis=2)])
