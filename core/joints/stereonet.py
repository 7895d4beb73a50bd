"""Equal-area, lower-hemisphere stereonets of a face's joints, with the zones in which they are critical."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Patch

from ..base.array_types import Mask, Numbers
from ..base.words import tr
from ..display import charts
from . import kinematics
from .critical_shares import Joints
from .kinematics import Slope

_SLIDING_COLOUR = "#f3b9ae"
_TOPPLING_COLOUR = "#b9dcf0"
_CRITICAL_COLOUR = "#c42d1a"
_OTHER_COLOUR = "#555555"
# Lines of intersection are thinned to no more than this for drawing. The share in the title is of them all.
_MAX_DRAWN_LINES = 2500
# From this many points on a net, they are drawn small.
_CROWDED_POINT_COUNT = 500
# The critical zones are found by testing a grid with this many points each way.
_ZONE_GRID_POINTS = 301
# A figure that is wider than this has room for its title and its legend on one line each.
_WIDE_FIGURE_MM = 150


def draw_stereonet(
    name: str, slope: Slope, dip: Numbers, dip_dir: Numbers, size: tuple[float, float] = (190, 122)
) -> Figure:
    """Return a figure of two nets for the face `name`: the poles of its joints, and their lines of intersection.

    slope: where it has two dip directions, the one that governs is drawn, and the other is dotted.
    dip, dip_dir: of the joints, in degrees.
    size: the width and height in millimetres. In a tall figure, one net is above the other.
    """
    if slope.turn:
        slope = Joints(dip, dip_dir).governing_direction(slope)
    width, height = size
    figure = charts.new_figure(width, height)
    if width > 0.9 * height:
        pole_axes, wedge_axes = figure.subplots(1, 2)
    else:
        pole_axes, wedge_axes = figure.subplots(2, 1)
    _shade_critical_zones(pole_axes, wedge_axes, slope)
    _draw_poles(pole_axes, slope, dip, dip_dir)
    _draw_intersections(wedge_axes, slope, dip, dip_dir)

    title = tr("{name}: face {angle}° towards {direction}°, φ {friction}°, {count} joints").format(
        name=name[:60],
        angle=f"{slope.angle:.0f}",
        direction=f"{slope.dip_dir:03.0f}",
        friction=f"{slope.friction:.0f}",
        count=len(dip),
    )
    if width > _WIDE_FIGURE_MM:
        charts.add_title(figure, charts.escape_mathtext(title), charts.FONT_SIZE_PT + 1)
        legend_columns = 5
    else:
        charts.add_title(figure, charts.escape_mathtext(title.replace(": ", "\n", 1)), charts.FONT_SIZE_PT)
        legend_columns = 3
    legend_entries = [
        Line2D([], [], color=charts.INK_COLOUR, label=tr("Face")),
        Line2D([], [], color=charts.INK_COLOUR, linewidth=0.6, linestyle="--", label=tr("Friction angle")),
        Patch(facecolor=_SLIDING_COLOUR, label=tr("Can slide")),
        Patch(facecolor=_TOPPLING_COLOUR, label=tr("Can topple")),
        Line2D([], [], color=_CRITICAL_COLOUR, marker="x", linestyle="", label=tr("Critical")),
    ]
    for other in slope.each_direction()[1:]:
        label = tr("Also tested: {direction}°").format(direction=f"{other.dip_dir:03.0f}")
        for axes in (pole_axes, wedge_axes):
            axes.plot(*project_equal_area(great_circle(other)), color=charts.INK_COLOUR, linewidth=1, linestyle=":")
        legend_entries.insert(1, Line2D([], [], color=charts.INK_COLOUR, linewidth=1, linestyle=":", label=label))
        legend_columns = 3 if width > _WIDE_FIGURE_MM else 2
    charts.add_legend(figure, legend_entries, legend_columns, height, tr("Equal area, lower hemisphere"))
    return figure


def _shade_critical_zones(pole_axes: Axes, wedge_axes: Axes, slope: Slope) -> None:
    """Shade where a pole or a line would be critical, by putting a grid of them through the same tests."""
    steps = np.linspace(-1, 1, _ZONE_GRID_POINTS)
    x, y = np.meshgrid(steps, steps)
    radius_squared = np.minimum(x * x + y * y, 1)
    # The line that each point of the net stands for, and the plane of which it is the pole
    lines = np.array([x * np.sqrt(2 - radius_squared), y * np.sqrt(2 - radius_squared), 1 - radius_squared])
    # Just short of 90° at the rim, because a vertical plane would count on both sides of the net.
    dip = np.degrees(np.arccos(lines[2])) * (1 - 1e-9)
    dip_dir = np.degrees(np.arctan2(-x, -y)) % 360

    wedge_zone = kinematics.can_slide_as_wedge(lines.reshape(3, -1), slope).reshape(x.shape)
    zones = (
        (pole_axes, kinematics.can_slide(dip, dip_dir, slope), _SLIDING_COLOUR),
        (pole_axes, kinematics.can_topple(dip, dip_dir, slope), _TOPPLING_COLOUR),
        (wedge_axes, wedge_zone, _SLIDING_COLOUR),
    )
    for axes, zone, colour in zones:
        if zone.any():
            axes.contourf(x, y, zone & (radius_squared < 1), [0.5, 1.5], colors=[colour])


def _draw_poles(axes: Axes, slope: Slope, dip: Numbers, dip_dir: Numbers) -> None:
    slides = kinematics.can_slide(dip, dip_dir, slope)
    topples = kinematics.can_topple(dip, dip_dir, slope)
    title = describe_poles(slides, topples)
    _draw_net(axes, slope, kinematics.pole_vectors(dip, dip_dir), slides | topples, title)


def _draw_intersections(axes: Axes, slope: Slope, dip: Numbers, dip_dir: Numbers) -> None:
    lines = kinematics.intersection_lines(dip, dip_dir)
    slides = kinematics.can_slide_as_wedge(lines, slope)
    title = describe_wedges(slides)
    stride = 1 + len(slides) // _MAX_DRAWN_LINES
    _draw_net(axes, slope, lines[:, ::stride], slides[::stride], title)
    friction_radius = np.sqrt(1 - np.sin(np.radians(slope.friction)))
    axes.add_patch(Circle((0, 0), friction_radius, fill=False, linewidth=0.6, linestyle="--"))


def describe_poles(slides: Mask, topples: Mask) -> str:
    """Return the title of a net of poles, given which of them are critical."""
    words = tr("Poles: planar {planar}, toppling {topple}")
    return words.format(planar=_format_share(slides), topple=_format_share(topples))


def describe_wedges(slides: Mask) -> str:
    """Return the title of a net of lines of intersection, given which of them are critical."""
    return tr("Intersections: wedge {wedge}").format(wedge=_format_share(slides))


def _format_share(is_critical: Mask) -> str:
    return f"{100 * is_critical.sum() / max(len(is_critical), 1):.0f}%"


def _draw_net(axes: Axes, slope: Slope, lines: Numbers, is_critical: Mask, title: str) -> None:
    """Draw a net with the face's great circle and a point for each line."""
    axes.add_patch(Circle((0, 0), 1, fill=False, edgecolor=charts.INK_COLOUR, linewidth=0.8))
    axes.plot(*project_equal_area(great_circle(slope)), color=charts.INK_COLOUR, linewidth=1.3)
    size = 9 if len(is_critical) < _CROWDED_POINT_COUNT else 2
    other_points = project_equal_area(lines[:, ~is_critical])
    critical_points = project_equal_area(lines[:, is_critical])
    axes.scatter(*other_points, s=size, color=_OTHER_COLOUR, linewidths=0)
    axes.scatter(*critical_points, s=size * 1.5, color=_CRITICAL_COLOUR, marker="x", linewidths=0.6)
    axes.plot([0], [0], "+", color=charts.INK_COLOUR, markersize=5, markeredgewidth=0.6)
    axes.text(0, 1.02, tr("N"), ha="center", va="bottom", fontsize=charts.FONT_SIZE_PT)
    axes.set(xlim=(-1.04, 1.04), ylim=(-1.04, 1.14), aspect=1)
    axes.set_title(title, fontsize=charts.FONT_SIZE_PT, pad=5)
    axes.axis("off")


def great_circle(slope: Slope) -> Numbers:
    """Return lines that lie in the face, from one end of its strike to the other."""
    dip_dir = np.radians(slope.dip_dir)
    angle = np.radians(slope.angle)
    along_strike = np.array([[-np.cos(dip_dir)], [np.sin(dip_dir)], [0]])
    down_dip = np.array([[np.sin(dip_dir) * np.cos(angle)], [np.cos(dip_dir) * np.cos(angle)], [np.sin(angle)]])
    rake = np.linspace(0, np.pi, 91)
    return along_strike * np.cos(rake) + down_dip * np.sin(rake)


def project_equal_area(lines: Numbers) -> Numbers:
    """Return the x and y of downward lines, on a net of radius 1."""
    return lines[:2] / np.sqrt(1 + lines[2])
