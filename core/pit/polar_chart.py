"""β and the excavated angle around a pit, by the direction of the wall."""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..base import grouping
from ..base.words import tr, tr_noop
from ..display import charts
from ..fields.face_table import FaceTable
from ..method import classes

_STEP = 15  # degrees of direction
_WALLS = (tr_noop("North wall"), tr_noop("East wall"), tr_noop("South wall"), tr_noop("West wall"))


def draw_polar_chart(faces: FaceTable, size: tuple[float, float] = (170, 175), *, with_classes: bool = True) -> Figure:
    """Each wall lies where it does on the plan, opposite its dip direction. The outer ring has its worst class."""
    figure = charts.new_figure(*size)
    axes = figure.add_subplot(projection="polar")
    rows = np.flatnonzero(np.isfinite(faces.dip_direction))
    wall = np.round((faces.dip_direction[rows] + 180) / _STEP).astype(int) % (360 // _STEP)
    rows, wall = rows[np.argsort(wall, kind="stable")], np.sort(wall)
    # One face's angle against another's β would show a shortfall that no face has.
    worst = grouping.row_of_greatest(-np.nan_to_num(faces.margin[rows], nan=1000), wall)
    steepest, beta = np.full((2, 360 // _STEP), np.nan)
    steepest[wall[worst]], beta[wall[worst]] = faces.angle[rows[worst]], faces.beta[rows[worst]]
    inner = max(np.nanmin([*steepest, *beta, 60]) // 10 * 10 - 20, 0)
    turns = np.radians((np.arange(360 // _STEP)[:, None] + np.linspace(-0.5, 0.5, 5)).ravel() * _STEP)
    lines = (
        (steepest, tr("Angle of the face with the least margin"), {"color": charts.INK, "linewidth": 1.5}),
        (beta, tr("Its β"), {"color": charts.BETA, "linewidth": 1.3, "linestyle": (0, (3, 1))}),
    )
    outer, lower = steepest.repeat(5), beta.repeat(5)
    axes.fill_between(
        turns, lower, outer, where=outer > lower, color=classes.CLASSES["steep"].colour, alpha=0.25, linewidth=0
    )
    for values, _, look in lines:
        axes.plot([*turns, turns[0] + 2 * np.pi], [*values.repeat(5), values[0]], **look)
    verdicts = faces.margin_class[rows]
    for row in grouping.row_of_greatest(np.array(list(map(classes.severity_rank, verdicts))), wall):
        axes.bar(np.radians(wall[row] * _STEP), 4, np.radians(_STEP), 91, **charts.class_style(verdicts[row]))
    axes.set_theta_zero_location("N")
    axes.set_theta_direction(-1)
    axes.set_thetagrids(
        range(0, 360, 90), [tr(each).replace(" ", "\n" if n % 2 else " ") for n, each in enumerate(_WALLS)]
    )
    axes.set_rgrids(np.arange(inner + 10, 90, 10), angle=20, fmt="%d°")
    axes.set_ylim(inner, 95)
    axes.tick_params(labelsize=charts.SIZE)
    axes.tick_params(axis="x", pad=6)
    axes.grid(True, color=charts.FAINT, linewidth=0.5)
    keys = [Line2D([], [], label=label, **look) for _, label, look in lines]
    charts.add_legend(figure, keys + charts.class_legend_entries() * with_classes, 1 + with_classes, size[1])
    return figure
