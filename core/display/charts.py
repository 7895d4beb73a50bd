"""What the charts share. They use matplotlib's objects alone, so any thread may draw one."""

from __future__ import annotations

import io
import math
from collections.abc import Iterable
from typing import Any

from matplotlib import rc_context, rcParams
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ..method import classes

# The colours of text and outlines, of grid lines, and of whatever shows β
INK_COLOUR = "#2b2b2b"
GRID_COLOUR = "#d9d9d9"
BETA_COLOUR = "#1f6fa8"
FONT_SIZE_PT = 8  # of text, in points

_HATCHES = {classes.UNRATED.code: "////", classes.INVALID.code: "xxxx"}
# In greyscale, a doubtful face's colour lies between those of Reserve and Adequate, so this must tell it from them.
_DOUBTFUL_HATCH = "\\" * 6
# From matplotlib 3.6, the constrained layout can leave room for a legend. Before that only the tight layout can.
_HAS_LAYOUT_ENGINES = hasattr(Figure, "get_layout_engine")
_PADDING_PT = 3  # as in the constrained layout
_LEGEND_PADDING_MM = 3
_LEGEND_ROW_MM = 3.8
_MM_PER_INCH = 25.4
_POINTS_PER_INCH = 72


def new_figure(width: float, height: float) -> Figure:
    """Return an empty figure of that size in millimetres. `add_legend` completes its layout."""
    inches = (width / _MM_PER_INCH, height / _MM_PER_INCH)
    return Figure(figsize=inches, dpi=100, constrained_layout=_HAS_LAYOUT_ENGINES, facecolor="white")


def escape_mathtext(text: str) -> str:
    """Return a user's text so that matplotlib does not read it as a formula."""
    return text.replace("$", r"\$")


def class_style(code: str) -> dict[str, Any]:
    """Return the style of a patch for a code of `classes.SHOWN`: hatched where its margin is missing or in doubt."""
    colour = classes.SHOWN[code].colour
    if code == classes.DOUBTFUL.code:
        return {"facecolor": colour, "edgecolor": INK_COLOUR, "hatch": _DOUBTFUL_HATCH, "linewidth": 0.5}
    if code in _HATCHES:
        return {"facecolor": "white", "edgecolor": colour, "hatch": _HATCHES[code], "linewidth": 0.5}
    return {"facecolor": colour, "edgecolor": INK_COLOUR, "linewidth": 0.3}


def class_legend_entries(codes: Iterable[str] = classes.SHOWN) -> list[Patch]:
    """Return a labelled patch for each of these classes."""
    return [Patch(label=classes.legend_label(classes.SHOWN[code]), **class_style(code)) for code in codes]


def add_title(figure: Figure, text: str, size: float) -> None:
    """Put a title above all the axes. `size` is in points."""
    title = figure.suptitle(text, fontsize=size)
    if not _HAS_LAYOUT_ENGINES:
        # The tight layout leaves room at the very top, but does not move the title there.
        title.set_y(1 - _PADDING_PT / _POINTS_PER_INCH / figure.get_figheight())


def add_legend(figure: Figure, keys: list[Any], columns: int, height: float, title: str = "") -> None:
    """Put a legend of the entries `keys` along the foot of a figure that is `height` millimetres high."""
    row_count = math.ceil(len(keys) / columns)
    if title:
        row_count += 1
    room = (_LEGEND_PADDING_MM + _LEGEND_ROW_MM * row_count) / height
    figure.legend(
        handles=keys,
        loc="lower center",
        ncol=columns,
        fontsize=FONT_SIZE_PT - 1,
        frameon=False,
        title=title or None,
        title_fontsize=FONT_SIZE_PT - 1,
    )
    _keep_axes_above(figure, room)


def _keep_axes_above(figure: Figure, room: float) -> None:
    """Keep the axes and their labels out of the lowest `room` of the figure, a share of its height."""
    if _HAS_LAYOUT_ENGINES:
        figure.get_layout_engine().set(rect=(0, room, 1, 1 - room))  # left, bottom, width, height
        return
    layout = {"rect": (0, room, 1, 1), "pad": _PADDING_PT / rcParams["font.size"]}  # left, bottom, right, top
    # One pass misjudges the labels around a circle, so make one now and another when the figure is drawn.
    FigureCanvasAgg(figure)
    figure.tight_layout(**layout)
    figure.set_tight_layout(layout)


def render_figure(figure: Figure, kind: str) -> bytes:
    """Return the figure as a file of that `kind`: svg or png."""
    buffer = io.BytesIO()
    # With no date and a fixed salt, the same chart gives the same SVG.
    metadata = {"Date": None} if kind == "svg" else None
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "qslope", "text.usetex": False}):
        figure.savefig(buffer, format=kind, dpi=200, metadata=metadata)
    return buffer.getvalue()
