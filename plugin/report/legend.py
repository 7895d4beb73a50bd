"""The legend of the classes, beneath a drawing that has no layer."""

from __future__ import annotations

import numpy as np

from ...core.display.sketch import Sketch, Type
from ...core.method import classes
from . import lettering
from .canvas import Canvas
from .paper import Box

LEGEND_HEIGHT_MM = 14
_ROWS = 2
_ROW_MM = 3.9


def draw_class_legend(canvas: Canvas, box: Box, remark: str) -> None:
    """Draw each class as an elevation does, with its margins, and a remark beneath."""
    sketch = Sketch(box.size, lettering.text_width)
    column_width = box.width * _ROWS / len(classes.SHOWN)
    for number, (code, shown) in enumerate(classes.SHOWN.items()):
        x, y = number // _ROWS * column_width + 0.2, number % _ROWS * _ROW_MM + 0.2
        sketch.faces(np.array([[x, y, x + 7, y + 3.2]]), code)
        sketch.text(x + 9, y + 1.6, classes.legend_label(shown), Type(7))
    canvas.draw_sketch(box, sketch)
    canvas.draw_text(box.below(box.y + _ROWS * _ROW_MM), remark, 7, bold=True)
