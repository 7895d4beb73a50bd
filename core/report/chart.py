"""The Q-slope chart: the excavated angle against log Q."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, NullFormatter

from ..base.array_types import Indices, Mask, Numbers
from ..base.words import format_number, tr
from ..display import charts
from ..fields.face_table import FaceTable
from ..fields.schema import OUTCOMES
from ..method import classes, flags
from ..opinions.outcomes import outcome_codes
from ..opinions.site_line import CONFIDENCE_PERCENT, SiteLine
from .basis import LineInUse, lines_in_use

# By outcome, as in Bar & Barton (2017), figure 8
_MARKERS = {"stable": "^", "quasi": "s", "failed": "X"}
_NO_OUTCOME = ""
# No outcome has this shape, so it needs no colour to be told from them.
_DOUBTFUL_STYLE = {
    "marker": "D",
    "linestyle": "",
    "markerfacecolor": classes.DOUBTFUL.colour,
    "markeredgecolor": "black",
    "markeredgewidth": 0.9,
}
# A diamond is this much larger where it holds the marker of an outcome, in points.
_ROOM_FOR_OUTCOME_PT = 3.5
# The commonest lines in use get one of these each. The others are thin, and share one entry in the legend.
_LINE_STYLES = ("-", (0, (5, 2)), (0, (5, 1.5, 1, 1.5)), (0, (1, 1.5)))
_MAX_LINES = 40

_BEYOND_DATA_COLOUR = "#eeeeee"
_FITTED_LINE_COLOUR = "#5b4a8a"
_RANGE_COLOUR = "#777777"

# The axis of Q takes in these values and every face, with some room, and ends on powers of ten.
_Q_ALWAYS_SHOWN = (0.011, 90)
_ROOM_LOG_Q = 0.04
# The axis of the angle starts on a multiple of ten: this one, or a lower one that leaves room below the flattest face.
_ANGLE_ALWAYS_SHOWN_DEG = 20
_ROOM_DEG = 3

# More bars than this can't be told apart.
_MAX_RANGE_BARS = 1500
_SMALL_MARKERS_FROM_FACES = 300
# Markers in one cell of this grid would cover each other.
_CELLS_PER_DECADE = 80
_CELLS_PER_DEGREE = 2
_LEGEND_COLUMN_MM = 44


def draw_qslope_chart(faces: FaceTable, size: tuple[float, float], fitted: SiteLine | None = None) -> Figure:
    """Return the chart of the faces that have a verdict, with the lines in use.

    faces: with the ends of Q, from `FaceTable.for_review`.
    size: the width and the height in millimetres.
    fitted: a site line to show beside the others.
    """
    width, height = size
    figure = charts.new_figure(width, height)
    axes = figure.add_subplot(xscale="log")
    rows = np.flatnonzero(np.isfinite(faces.margin))
    q_axis = _q_along_axis(faces, rows)

    flattest_supported, steepest_supported = flags.BETA_SUPPORTED_DEG
    for low, high in ((0, flattest_supported), (steepest_supported, 95)):
        axes.axhspan(low, high, color=_BEYOND_DATA_COLOUR, linewidth=0, zorder=0)
    legend = _draw_lines_in_use(axes, faces, q_axis)
    if fitted:
        legend += _draw_fitted_line(axes, fitted)
    legend.append(Patch(facecolor=_BEYOND_DATA_COLOUR, label=tr("Beyond the supporting data")))
    legend += _draw_ranges_of_q(axes, faces, rows)
    legend += _draw_faces(axes, faces, rows)

    axes.set(xlim=q_axis[[0, -1]], ylim=(_lowest_angle_shown(faces.angle[rows]), 93), axisbelow=True)
    _label_axes(axes, faces_left_out=len(faces) - len(rows))
    charts.add_legend(figure, legend, max(1, int(width // _LEGEND_COLUMN_MM)), height)
    return figure


def _q_along_axis(faces: FaceTable, rows: Indices) -> Numbers:
    """Return the values of Q at which the lines are drawn, from one end of the axis to the other."""
    log_q = np.log10([*_Q_ALWAYS_SHOWN, *faces.q_low[rows], *faces.q_high[rows]])
    return np.logspace(np.floor(log_q.min() - _ROOM_LOG_Q), np.ceil(log_q.max() + _ROOM_LOG_Q), 400)


def _lowest_angle_shown(angles: Numbers) -> float:
    lowest = min(angles.min(initial=90) - _ROOM_DEG, _ANGLE_ALWAYS_SHOWN_DEG)
    return max(lowest // 10 * 10, 0)


def _label_axes(axes: Axes, faces_left_out: int) -> None:
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    q_title = tr("Q-slope")
    if faces_left_out:
        q_title += tr(" (faces without a verdict, not drawn: {count})").format(count=faces_left_out)
    axes.set_xlabel(q_title, fontsize=charts.FONT_SIZE_PT - 1, labelpad=2)
    axes.set_ylabel(tr("Excavated angle (°)"), fontsize=charts.FONT_SIZE_PT - 1, labelpad=2)
    axes.tick_params(labelsize=charts.FONT_SIZE_PT - 1)
    axes.grid(True, color=charts.GRID_COLOUR, linewidth=0.4)


def _draw_lines_in_use(axes: Axes, faces: FaceTable, q: Numbers) -> list[Artist]:
    """Draw the lines that govern the faces, and return their entries for the legend."""
    legend = []
    in_use = lines_in_use(faces)
    for used, style in zip(in_use, _LINE_STYLES):
        label = tr(used.line.label)
        if used.fos > 1:
            label += f" / {format_number(used.fos)}"
        legend += axes.plot(q, used.beta_at(q), color=charts.BETA_COLOUR, linewidth=1.2, linestyle=style, label=label)
    others = in_use[len(_LINE_STYLES) : _MAX_LINES]
    if others:
        betas = np.column_stack([used.beta_at(q) for used in others])
        thin_lines = axes.plot(q, betas, color=charts.BETA_COLOUR, linewidth=0.3, label=tr("Other lines in use"))
        legend.append(thin_lines[0])
    return legend


def _draw_fitted_line(axes: Axes, fitted: SiteLine) -> list[Artist]:
    """Draw a site line over the span of its data, with its interval, and return the entries for the legend."""
    q = np.logspace(*fitted.log_q_span)
    beta = LineInUse(fitted.line, fos=1, face_count=0).beta_at(q)
    label = tr("Fitted line, PoF {pof}%").format(pof=format_number(fitted.pof))
    legend = axes.plot(q, beta, color=_FITTED_LINE_COLOUR, linewidth=1.6, label=label, zorder=4)
    if fitted.has_intervals:
        label = tr("Its {level}% interval").format(level=CONFIDENCE_PERCENT)
        q, low, high = fitted.confidence_band()
        legend.append(axes.fill_between(q, low, high, color=_FITTED_LINE_COLOUR, alpha=0.15, linewidth=0, label=label))
    return legend


def _draw_ranges_of_q(axes: Axes, faces: FaceTable, rows: Indices) -> list[Artist]:
    """Draw a bar through each face that has a range of Q, and return the entry for the legend, if any."""
    rows = rows[faces.q_low[rows] < faces.q_high[rows]]
    if not len(rows):
        return []
    # Where there are too many, those that reach furthest below the angle stay.
    worst_margin = faces.beta_low[rows] - faces.angle[rows]
    rows = rows[np.argsort(worst_margin, kind="stable")[:_MAX_RANGE_BARS]]
    bars = np.column_stack([faces.angle[rows], faces.q_low[rows], faces.q_high[rows]])
    angle, q_low, q_high = np.unique(bars, axis=0).T
    axes.hlines(angle, q_low, q_high, color=_RANGE_COLOUR, linewidth=0.5, zorder=2)
    return [Line2D([], [], color=_RANGE_COLOUR, linewidth=0.5, label=tr("Range of Q"))]


def _draw_faces(axes: Axes, faces: FaceTable, rows: Indices) -> list[Artist]:
    """Draw each face with its outcome's marker in its class's colour, and return the entries for the legend.

    A doubtful face is a diamond, which holds the marker of any outcome.
    """
    observed = outcome_codes(faces)[rows]
    has_outcome = {code: observed == code for code in _MARKERS}
    has_none = ~np.any(list(has_outcome.values()), axis=0)
    is_doubtful = faces.shown_class[rows] == classes.DOUBTFUL.code
    marker_size = 5 if len(rows) < _SMALL_MARKERS_FROM_FACES else 3

    def draw_markers(is_drawn: Mask, class_code: str, **style: Any) -> None:
        shown = _drop_covered_markers(faces, rows[is_drawn])
        # Where markers overlap, the worse class lies on top.
        layer = 3 + classes.severity_rank(class_code) / len(classes.SHOWN)
        axes.plot(faces.q[shown], faces.angle[shown], zorder=layer, **style)

    legend = []
    if is_doubtful.any():
        for is_drawn, size in ((has_none, marker_size), (~has_none, marker_size + _ROOM_FOR_OUTCOME_PT)):
            draw_markers(is_doubtful & is_drawn, classes.DOUBTFUL.code, markersize=size, **_DOUBTFUL_STYLE)
        legend.append(Line2D([], [], label=tr(classes.DOUBTFUL.label), markersize=marker_size, **_DOUBTFUL_STYLE))

    for code, is_drawn in {_NO_OUTCOME: has_none & ~is_doubtful, **has_outcome}.items():
        style = {"linestyle": "", "markeredgecolor": charts.INK_COLOUR, "markeredgewidth": 0.4}
        if code == _NO_OUTCOME:
            style.update(marker="o", markersize=marker_size)
            label = tr("Face, no outcome recorded")
        else:
            style.update(marker=_MARKERS[code], markersize=marker_size + 1)
            label = tr(OUTCOMES[code])
        for shown in (*classes.RATED, classes.DOUBTFUL):
            in_class = faces.shown_class[rows] == shown.code
            draw_markers(is_drawn & in_class, shown.code, markerfacecolor=shown.colour, **style)
        if is_drawn.any():
            legend.append(Line2D([], [], markerfacecolor="white", label=label, **style))
    return legend


def _drop_covered_markers(faces: FaceTable, rows: Indices) -> Indices:
    """Return the rows with only the first of any faces whose markers would cover each other."""
    across = np.round(np.log10(faces.q[rows]) * _CELLS_PER_DECADE)
    up = np.round(faces.angle[rows] * _CELLS_PER_DEGREE)
    # `up` stays below 1000, so each cell has a number of its own.
    _, first_in_cell = np.unique(across * 1000 + up, return_index=True)
    return rows[first_in_cell]
