"""A section as a chart, with one scale for distances and levels."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from ..base.words import tr
from . import charts
from .sections import Role, SectionDrawing, Stroke

_FIT_COLOUR = "#c42d1a"
_ROCK_COLOUR = "#e9e3d6"
_STYLES: dict[Role, dict[str, Any]] = {
    Role.GROUND: {"color": charts.INK_COLOUR, "linewidth": 1.2},
    Role.OUTLINE: {"color": _FIT_COLOUR, "linewidth": 0.7, "linestyle": ":", "marker": "o", "markersize": 4},
    Role.FIT: {"color": _FIT_COLOUR, "linewidth": 1.6},
    Role.STEEP_PART: {"color": "#7b2d9b", "linewidth": 3.5, "alpha": 0.55, "solid_capstyle": "butt"},
    Role.BETA: {"color": charts.BETA_COLOUR, "linewidth": 1.3, "linestyle": "--"},
    Role.BERM: {"color": "#2e7045", "linewidth": 1, "marker": "|", "markersize": 7},
    Role.INTER_RAMP: {"color": "#8a5a00", "linewidth": 1, "linestyle": "-."},
}
_LAYBACK_STYLE = {"facecolor": "#a9cbe6", "edgecolor": charts.BETA_COLOUR, "linewidth": 0.5}
# The room around what is drawn, as a share of its size
_BORDER_SHARE = 0.08
_LABEL_OFFSET_PT = 6
_LEGEND_COLUMN_MM = 42


def draw_section(drawing: SectionDrawing, size: tuple[float, float]) -> Figure:
    """Return the chart of a section. `size` is its width and height in millimetres."""
    figure = charts.new_figure(*size)
    axes = figure.add_subplot()
    points = np.vstack([stroke.line for stroke in drawing.strokes])
    low, high = np.nanmin(points, axis=0), np.nanmax(points, axis=0)
    border = _BORDER_SHARE * max(high[1] - low[1], 1)
    axes.fill_between(*drawing.strokes[0].line.T, low[1] - border, color=_ROCK_COLOUR, linewidth=0)

    keys = {}
    for stroke in drawing.strokes:
        if stroke.role is Role.LAYBACK:
            artist: Any = axes.add_patch(Polygon(stroke.line, label=stroke.key, **_LAYBACK_STYLE))
        else:
            ends = [0, len(stroke.line) - 1]
            artist = axes.add_line(Line2D(*stroke.line.T, markevery=ends, label=stroke.key, **_STYLES[stroke.role]))
        if stroke.key:
            keys[stroke.key] = artist
        if stroke.label:
            _write_label(axes, stroke)

    axes.set_xlim(low[0], high[0])
    axes.set_ylim(low[1] - border, high[1] + border)
    axes.set_aspect("equal")
    axes.set_xlabel("\n".join([tr("Distance (m)"), *map(charts.escape_mathtext, drawing.notes)]))
    axes.set_ylabel(tr("Level (m)"))
    axes.set_title(charts.escape_mathtext(drawing.title))
    for text in (axes.xaxis.label, axes.yaxis.label, axes.title):
        text.set_fontsize(charts.FONT_SIZE_PT)
    axes.tick_params(labelsize=charts.FONT_SIZE_PT - 1)
    axes.ticklabel_format(useOffset=False)
    axes.grid(color=charts.GRID_COLOUR, linewidth=0.4)
    axes.set_axisbelow(True)
    charts.add_legend(figure, list(keys.values()), max(1, int(size[0] / _LEGEND_COLUMN_MM)), size[1])
    return figure


def _write_label(axes: Axes, stroke: Stroke) -> None:
    """Write a berm's label above it, a face's in front of it, and that of an inter-ramp line in the rock behind it."""
    start, end = stroke.line[[0, -1]]
    if stroke.role is Role.BERM:
        offset = (0.0, _LABEL_OFFSET_PT)
        alignment = "center"
    else:
        is_to_right = (end[0] >= start[0]) == (stroke.role is Role.INTER_RAMP)
        distance = _LABEL_OFFSET_PT * (3 if stroke.role is Role.INTER_RAMP else 1)
        offset = (distance if is_to_right else -distance, 0)
        alignment = "left" if is_to_right else "right"
    axes.annotate(
        stroke.label,
        (start + end) / 2,
        xytext=offset,
        textcoords="offset points",
        ha=alignment,
        va="center",
        fontsize=charts.FONT_SIZE_PT - 1,
        color=_STYLES[stroke.role]["color"],
    ).set_in_layout(False)
