"""β and the excavated angle around a pit, by the direction of the wall."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..base import grouping
from ..base.array_types import Indices, Numbers, Texts
from ..base.words import tr, tr_noop
from ..display import charts
from ..fields.face_table import FaceTable
from ..method import classes

_SECTOR_WIDTH_DEG = 15
_SECTOR_COUNT = 360 // _SECTOR_WIDTH_DEG
# Each sector's value is drawn as an arc through this many points.
_POINTS_PER_ARC = 5
# Above any real margin, so that an unrated face stands for its sector only where no face is rated
_UNRATED_MARGIN_DEG = 1000
# The ring of classes lies just outside the steepest possible angle.
_RING_START_DEG = 91
_RING_WIDTH_DEG = 4
_DOUBTFUL_MARKER = {
    "linestyle": "none",
    "marker": "D",
    "markersize": 4.5,
    "markerfacecolor": classes.DOUBTFUL.colour,
    "markeredgecolor": charts.INK_COLOUR,
}
_WALL_NAMES = (tr_noop("North wall"), tr_noop("East wall"), tr_noop("South wall"), tr_noop("West wall"))


def draw_polar_chart(faces: FaceTable, size: tuple[float, float] = (170, 175), *, with_classes: bool = True) -> Figure:
    """Return a chart of the angle and β of the face with the least margin in each direction of wall.

    size: the width and height in millimetres.
    with_classes: whether the legend explains the classes.

    Each wall lies where it does on the plan, opposite its dip direction. The outer ring has its worst class.
    Doubtful faces are marked apart, since a worse face in the same direction would hide them.
    """
    width, height = size
    figure = charts.new_figure(width, height)
    axes = figure.add_subplot(projection="polar")
    rows, sector = _sort_into_sectors(faces)

    # Both are of one face: one face's angle against another's β would show a shortfall that no face has.
    worst = grouping.row_of_greatest(-np.nan_to_num(faces.margin[rows], nan=_UNRATED_MARGIN_DEG), sector)
    angle = np.full(_SECTOR_COUNT, np.nan)
    beta = np.full(_SECTOR_COUNT, np.nan)
    angle[sector[worst]] = faces.angle[rows[worst]]
    beta[sector[worst]] = faces.beta[rows[worst]]

    legend_entries = _draw_angle_and_beta(axes, angle, beta)
    legend_entries += _mark_doubtful_faces(axes, faces, rows, sector)
    _draw_class_ring(axes, faces.shown_class[rows], sector)
    _label_axes(axes, lowest_angle=np.nanmin([*angle, *beta, *faces.angle[faces.verdict == classes.DOUBTFUL.code], 60]))
    legend_columns = 1
    if with_classes:
        legend_entries += charts.class_legend_entries()
        legend_columns = 2
    charts.add_legend(figure, legend_entries, legend_columns, height)
    return figure


def _sort_into_sectors(faces: FaceTable) -> tuple[Indices, Indices]:
    """Return the rows of the faces that have a dip direction, clockwise from the north wall, and each one's sector."""
    rows = np.flatnonzero(np.isfinite(faces.dip_direction))
    wall_direction = faces.dip_direction[rows] + 180
    sector = np.round(wall_direction / _SECTOR_WIDTH_DEG).astype(int) % _SECTOR_COUNT
    order = np.argsort(sector, kind="stable")
    return rows[order], sector[order]


def _draw_angle_and_beta(axes: Axes, angle: Numbers, beta: Numbers) -> list[Line2D]:
    """Draw the two as rings of arcs, shaded where the angle is above β. Return their entries for the legend."""
    positions = np.arange(_SECTOR_COUNT)[:, None] + np.linspace(-0.5, 0.5, _POINTS_PER_ARC)
    directions = np.radians(positions.ravel() * _SECTOR_WIDTH_DEG)
    angle_arcs = angle.repeat(_POINTS_PER_ARC)
    beta_arcs = beta.repeat(_POINTS_PER_ARC)
    steep_colour = classes.CLASSES["steep"].colour
    axes.fill_between(
        directions, beta_arcs, angle_arcs, where=angle_arcs > beta_arcs, color=steep_colour, alpha=0.25, linewidth=0
    )

    rings = (
        (angle_arcs, tr("Angle of the face with the least margin"), {"color": charts.INK_COLOUR, "linewidth": 1.5}),
        (beta_arcs, tr("Its β"), {"color": charts.BETA_COLOUR, "linewidth": 1.3, "linestyle": (0, (3, 1))}),
    )
    legend_entries = []
    for arcs, label, style in rings:
        # The first point comes again a full turn later, to close the ring.
        axes.plot([*directions, directions[0] + 2 * np.pi], [*arcs, arcs[0]], **style)
        legend_entries.append(Line2D([], [], label=label, **style))
    return legend_entries


def _mark_doubtful_faces(axes: Axes, faces: FaceTable, rows: Indices, sector: Indices) -> list[Line2D]:
    """Mark the angle of the doubtful face with the least margin in each sector. Return any entry for the legend."""
    is_doubtful = faces.verdict[rows] == classes.DOUBTFUL.code
    if not is_doubtful.any():
        return []
    rows = rows[is_doubtful]
    sector = sector[is_doubtful]
    worst = grouping.row_of_greatest(-faces.margin[rows], sector)
    axes.plot(np.radians(sector[worst] * _SECTOR_WIDTH_DEG), faces.angle[rows[worst]], **_DOUBTFUL_MARKER)
    return [Line2D([], [], label=tr("Angle of the doubtful face with the least margin"), **_DOUBTFUL_MARKER)]


def _draw_class_ring(axes: Axes, shown_classes: Texts, sector: Indices) -> None:
    """Colour the outer ring by the worst class in each sector."""
    severity = np.array([classes.severity_rank(code) for code in shown_classes])
    for row in grouping.row_of_greatest(severity, sector):
        direction = np.radians(sector[row] * _SECTOR_WIDTH_DEG)
        style = charts.class_style(shown_classes[row])
        axes.bar(direction, _RING_WIDTH_DEG, np.radians(_SECTOR_WIDTH_DEG), _RING_START_DEG, **style)


def _label_axes(axes: Axes, lowest_angle: float) -> None:
    """Put north at the top, name the walls, and start the scale some way below `lowest_angle`, in degrees."""
    axes.set_theta_zero_location("N")
    axes.set_theta_direction(-1)
    north, east, south, west = (tr(name) for name in _WALL_NAMES)
    # The names at the sides take two lines, to leave the chart its width.
    axes.set_thetagrids(range(0, 360, 90), [north, east.replace(" ", "\n"), south, west.replace(" ", "\n")])
    angle_at_centre = max(lowest_angle // 10 * 10 - 20, 0)
    axes.set_rgrids(np.arange(angle_at_centre + 10, 90, 10), angle=20, fmt="%d°")
    axes.set_ylim(angle_at_centre, _RING_START_DEG + _RING_WIDTH_DEG)
    axes.tick_params(labelsize=charts.FONT_SIZE_PT)
    axes.tick_params(axis="x", pad=6)
    axes.grid(True, color=charts.GRID_COLOUR, linewidth=0.5)
