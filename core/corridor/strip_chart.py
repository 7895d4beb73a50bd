"""The excavated angle and β against chainage, for each side of a road."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from ..base.array_types import Mask, Numbers
from ..base.words import tr, tr_noop
from ..display import charts
from ..fields.face_table import FaceTable
from ..method import classes
from .alignment import Alignment, chainage_ticks
from .stretches import Strip

_SIDE_TITLES = {"L": tr_noop("Left side"), "R": tr_noop("Right side")}
_BETA_RANGE_COLOUR = "#c9d6e0"
_ANGLE_LINE = {"color": charts.INK_COLOUR, "linewidth": 1.6}
_BETA_LINE = {"color": charts.BETA_COLOUR, "linewidth": 1.3, "linestyle": (0, (3, 1))}

_WIDTH_MM = 277
_PANEL_HEIGHT_MM = 52
_LEGEND_HEIGHT_MM = 16
# A narrower chart has two columns in its legend, and not four.
_WIDE_CHART_MM = 150
# The band of class colours under the angles, as a share of their height
_CLASS_BAND_SHARE = 0.09
# From this many faces on, outlines would black out the band.
_TOO_MANY_TO_OUTLINE = 300
# Far more would pass the limit that matplotlib sets on one path.
_BOXES_PER_PATH = 100

_ANGLE_TICK_DEG = 10
# Between the lowest tick and the band, and above 90°
_ANGLE_PADDING_DEG = 2
_CHAINAGE_TICKS_PER_INCH = 1.1


def draw_strip_chart(
    strips: Sequence[Strip],
    faces: FaceTable,
    span: tuple[float, float] | None = None,
    size: tuple[float, float] | None = None,
    *,
    with_classes: bool = True,
) -> Figure:
    """Return a chart with a panel for each strip.

    span: the distances along the road to show, in its unit. Otherwise all of its faces are shown.
    size: the width and the height, in millimetres.
    with_classes: whether the legend lists the classes. The hatch of doubtful faces is explained in any case.
    """
    width, height = size or (_WIDTH_MM, _LEGEND_HEIGHT_MM + _PANEL_HEIGHT_MM * len(strips))
    figure = charts.new_figure(width, height)
    angle_limits = _find_angle_limits(strips, faces)
    for axes, strip in zip(figure.subplots(len(strips), squeeze=False)[:, 0], strips):
        _draw_panel(axes, strip, faces, span or _span_of_faces(strip.road, strips), angle_limits)

    legend = [
        Line2D([], [], label=tr("Excavated angle"), **_ANGLE_LINE),
        Line2D([], [], label=tr("Recommended β"), **_BETA_LINE),
        Patch(facecolor=_BETA_RANGE_COLOUR, label=tr("Range of β")),
        Patch(facecolor="white", edgecolor=charts.GRID_COLOUR, label=tr("No face logged")),
    ]
    if with_classes:
        legend += charts.class_legend_entries()
    elif any((faces.shown_class[strip.face] == classes.DOUBTFUL.code).any() for strip in strips):
        legend.append(Patch(label=tr(classes.DOUBTFUL.label), **charts.class_style(classes.DOUBTFUL.code)))
    charts.add_legend(figure, legend, 4 if width > _WIDE_CHART_MM else 2, height, _describe_stale_faces(faces))
    return figure


def _describe_stale_faces(faces: FaceTable) -> str:
    """Return how many faces are left out for their stale chainages, if any. Their gaps would read as no face."""
    count = int(faces.is_stale("chainage").sum())
    return tr("Faces with stale chainages, not drawn: {count}").format(count=count) if count else ""


def _find_angle_limits(strips: Sequence[Strip], faces: FaceTable) -> tuple[float, float]:
    """Return the lowest and the highest angle of every panel, in degrees. They take in 60° to 80° at least."""
    rows = np.concatenate([strip.face for strip in strips])
    angles = np.concatenate([faces.angle[rows], faces.beta_low[rows], faces.beta_high[rows]])
    lowest_tick = np.nanmin([*angles, 60]) // _ANGLE_TICK_DEG * _ANGLE_TICK_DEG
    highest_tick = np.nanmax([*angles, 70]) // _ANGLE_TICK_DEG * _ANGLE_TICK_DEG + _ANGLE_TICK_DEG
    return lowest_tick - _ANGLE_PADDING_DEG, min(highest_tick, 90 + _ANGLE_PADDING_DEG)


def _span_of_faces(road: Alignment, strips: Sequence[Strip]) -> tuple[float, float]:
    """Return the distances between which a road has faces, on either side."""
    sides = [strip for strip in strips if strip.road is road and len(strip.face)]
    return min(strip.near[0] for strip in sides), max(strip.far[-1] for strip in sides)


def _draw_panel(
    axes: Axes, strip: Strip, faces: FaceTable, span: tuple[float, float], angle_limits: tuple[float, float]
) -> None:
    is_in_view = (strip.far > span[0]) & (strip.near < span[1])
    strip = strip._replace(near=strip.near[is_in_view], far=strip.far[is_in_view], face=strip.face[is_in_view])
    angle = faces.angle[strip.face]
    beta = faces.beta[strip.face]
    band_top, top = angle_limits
    bottom = band_top - _CLASS_BAND_SHARE * (top - band_top)

    beta_low, beta_high = faces.beta_low[strip.face], faces.beta_high[strip.face]
    _draw_boxes(
        axes, strip, np.ones(len(strip.face), bool), beta_low, beta_high, facecolor=_BETA_RANGE_COLOUR, linewidth=0
    )
    for code in classes.SHOWN:
        in_class = faces.shown_class[strip.face] == code
        style = charts.class_style(code)
        if code == classes.DOUBTFUL.code:
            _draw_boxes(axes, strip, in_class, angle, beta, **{**style, "linewidth": 0})
        elif "hatch" in style:
            # There is no margin to fill, so it gets a light hatch over the whole height.
            light_hatch = {**style, "facecolor": "none", "hatch": style["hatch"][:2]}
            _draw_boxes(axes, strip, in_class, bottom, top, alpha=0.4, **light_hatch)
        else:
            _draw_boxes(axes, strip, in_class, angle, beta, facecolor=style["facecolor"], linewidth=0, alpha=0.8)
        if len(strip.face) >= _TOO_MANY_TO_OUTLINE:
            style = {**style, "linewidth": 0}
        _draw_boxes(axes, strip, in_class, bottom, band_top, **style)
    _draw_level_lines(axes, strip, beta, **_BETA_LINE)
    _draw_level_lines(axes, strip, angle, **_ANGLE_LINE)

    axes.set_yticks(np.arange(band_top + _ANGLE_PADDING_DEG, top + 1, _ANGLE_TICK_DEG))
    places, labels = _choose_ticks(strip.road, span, int(axes.figure.get_figwidth() * _CHAINAGE_TICKS_PER_INCH))
    axes.set_xticks(places)
    axes.set_xticklabels(labels)
    axes.set(xlim=span, ylim=(bottom, top), axisbelow=True)
    _label_panel(axes, strip)


def _draw_boxes(
    axes: Axes, strip: Strip, chosen: Mask, low: Numbers | float, high: Numbers | float, **style: Any
) -> None:
    """Draw a box between two angles over each chosen length of the strip that has both."""
    near, far = strip.near, strip.far
    corners = np.stack(np.broadcast_arrays(near, low, far, low, far, high, near, high), 1).reshape(-1, 4, 2)
    boxes = corners[chosen & np.isfinite(corners).all((1, 2))]
    if "hatch" in style and len(boxes) > _BOXES_PER_PATH:
        # Matplotlib draws a hatch's pattern anew for each path.
        groups = np.split(boxes, range(_BOXES_PER_PATH, len(boxes), _BOXES_PER_PATH))
        axes.add_collection(PathCollection(list(map(Path.make_compound_path_from_polys, groups)), **style))
    else:
        axes.add_collection(PolyCollection(boxes, **style))


def _draw_level_lines(axes: Axes, strip: Strip, angles: Numbers, **style: Any) -> None:
    """Draw a line at its angle over each length of the strip that has one."""
    ends = np.stack([strip.near, angles, strip.far, angles], 1).reshape(-1, 2, 2)
    axes.add_collection(LineCollection(ends[np.isfinite(angles)], **style))


def _label_panel(axes: Axes, strip: Strip) -> None:
    """Add the titles, the grid, and a dotted line at each station equation."""
    axes.set_ylabel(tr("Angle (°)"), fontsize=charts.FONT_SIZE_PT)
    unit = tr("stations in feet") if strip.road.unit == "ft" else tr("chainage in km+m")
    title = f"{charts.escape_mathtext(strip.road.name[:80])} · {tr(_SIDE_TITLES[strip.side])} · {unit}"
    axes.set_title(title, loc="left", fontsize=charts.FONT_SIZE_PT + 1, pad=3)
    axes.tick_params(labelsize=charts.FONT_SIZE_PT)
    axes.grid(True, color=charts.GRID_COLOUR, linewidth=0.4)
    for equation_distance in strip.road.runs[1:, 0]:
        axes.axvline(equation_distance, color=charts.INK_COLOUR, linewidth=0.6, linestyle=":")


def _choose_ticks(road: Alignment, span: tuple[float, float], max_count: int) -> tuple[Numbers, list[str]]:
    """Return the distances and labels of up to `max_count` round chainages."""
    round_distances = MaxNLocator(max_count, steps=[1, 2, 5, 10]).tick_values(*span)
    step = max(1.0, float(np.diff(round_distances)[0]))
    return chainage_ticks(road, span, step)
