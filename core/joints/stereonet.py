"""Equal-area, lower-hemisphere stereonets of a face's joints, with the zones in which they are critical."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Patch

from ..base.array_types import Numbers
from ..base.words import tr
from ..display import charts
from . import kinematics
from .kinematics import Slope

_SLIDING, _TOPPLING, _CRITICAL = "#f3b9ae", "#b9dcf0", "#c42d1a"
_MOST_LINES = 2500


def draw_stereonet(
    name: str, slope: Slope, dip: Numbers, dip_dir: Numbers, size: tuple[float, float] = (190, 122)
) -> Figure:
    """Poles on the left, and lines of intersection on the right."""
    figure = charts.new_figure(*size)
    left, right = figure.subplots(*((1, 2) if size[0] > 0.9 * size[1] else (2, 1)))
    x, y = np.meshgrid(*[np.linspace(-1, 1, 301)] * 2)
    squared = np.minimum(x * x + y * y, 1)
    lines = np.array([x * np.sqrt(2 - squared), y * np.sqrt(2 - squared), 1 - squared])
    planes = np.degrees(np.arccos(lines[2])) * (1 - 1e-9), np.degrees(np.arctan2(-x, -y)) % 360
    slides, topples = kinematics.can_slide(dip, dip_dir, slope), kinematics.can_topple(dip, dip_dir, slope)
    met = kinematics.intersection_lines(dip, dip_dir)
    wedges = kinematics.can_slide_as_wedge(met, slope)
    zones = (
        (left, kinematics.can_slide(*planes, slope), _SLIDING),
        (left, kinematics.can_topple(*planes, slope), _TOPPLING),
        (right, kinematics.can_slide_as_wedge(lines.reshape(3, -1), slope).reshape(x.shape), _SLIDING),
    )
    for axes, zone, colour in zones:
        if zone.any():
            axes.contourf(x, y, zone & (squared < 1), [0.5, 1.5], colors=[colour])
    shares = {
        mode: f"{100 * each.sum() / max(len(each), 1):.0f}%"
        for mode, each in (("planar", slides), ("topple", topples), ("wedge", wedges))
    }
    _net(
        left,
        slope,
        kinematics.pole_vectors(dip, dip_dir),
        slides | topples,
        tr("Poles: planar {planar}, toppling {topple}").format(**shares),
    )
    some = slice(None, None, 1 + len(wedges) // _MOST_LINES)
    _net(right, slope, met[:, some], wedges[some], tr("Intersections: wedge {wedge}").format(**shares))
    right.add_patch(
        Circle((0, 0), np.sqrt(1 - np.sin(np.radians(slope.friction))), fill=False, linewidth=0.6, linestyle="--")
    )
    words = tr("{name}: face {angle}° towards {direction}°, φ {friction}°, {count} joints")
    title = words.format(
        name=name[:60],
        angle=f"{slope.angle:.0f}",
        direction=f"{slope.dip_dir:03.0f}",
        friction=f"{slope.friction:.0f}",
        count=len(dip),
    )
    if size[0] > 150:
        charts.add_title(figure, charts.escape_mathtext(title), charts.SIZE + 1)
    else:
        charts.add_title(figure, charts.escape_mathtext(title.replace(": ", "\n", 1)), charts.SIZE)
    keys = [
        Line2D([], [], color=charts.INK, label=tr("Face")),
        Line2D([], [], color=charts.INK, linewidth=0.6, linestyle="--", label=tr("Friction angle")),
        Patch(facecolor=_SLIDING, label=tr("Can slide")),
        Patch(facecolor=_TOPPLING, label=tr("Can topple")),
        Line2D([], [], color=_CRITICAL, marker="x", linestyle="", label=tr("Critical")),
    ]
    charts.add_legend(figure, keys, 5 if size[0] > 150 else 3, size[1], tr("Equal area, lower hemisphere"))
    return figure


def _net(axes: Any, slope: Slope, lines: Numbers, critical: Numbers, title: str) -> None:
    axes.add_patch(Circle((0, 0), 1, fill=False, edgecolor=charts.INK, linewidth=0.8))
    way, angle, rake = np.radians(slope.dip_dir), np.radians(slope.angle), np.linspace(0, np.pi, 91)
    strike = np.array([[-np.cos(way)], [np.sin(way)], [0]])
    down = np.array([[np.sin(way) * np.cos(angle)], [np.cos(way) * np.cos(angle)], [np.sin(angle)]])
    axes.plot(*_projected(strike * np.cos(rake) + down * np.sin(rake)), color=charts.INK, linewidth=1.3)
    size = 9 if len(critical) < 500 else 2
    axes.scatter(*_projected(lines[:, ~critical]), s=size, color="#555555", linewidths=0)
    axes.scatter(*_projected(lines[:, critical]), s=size * 1.5, color=_CRITICAL, marker="x", linewidths=0.6)
    axes.plot([0], [0], "+", color=charts.INK, markersize=5, markeredgewidth=0.6)
    axes.text(0, 1.02, tr("N"), ha="center", va="bottom", fontsize=charts.SIZE)
    axes.set(xlim=(-1.04, 1.04), ylim=(-1.04, 1.14), aspect=1)
    axes.set_title(title, fontsize=charts.SIZE, pad=5)
    axes.axis("off")


def _projected(lines: Numbers) -> Numbers:
    return lines[:2] / np.sqrt(1 + lines[2])
