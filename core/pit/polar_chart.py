"""β and the excavated angle around a pit, by the direction of the wall."""

from __future__ import annotations

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ..base import grouping
from ..base.array_types import Indices, Mask, Numbers, Texts
from ..base.words import tr, tr_noop
from ..display import charts
from ..fields.face_table import FaceTable
from ..method import classes
from .sectors import DEFAULT_SECTOR_DEG, count_sectors, number_sectors

# Each sector's value is drawn as an arc through this many points.
_POINTS_PER_ARC = 16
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
_NO_WALL_STYLE = {"facecolor": "#ececec", "linewidth": 0}
_NO_MARGIN_STYLE = {"facecolor": "none", "edgecolor": "#9a9a9a", "hatch": "...", "linewidth": 0}
_WALL_NAMES = (tr_noop("North wall"), tr_noop("East wall"), tr_noop("South wall"), tr_noop("West wall"))


def draw_polar_chart(
    faces: FaceTable,
    size: tuple[float, float] = (170, 175),
    *,
    with_classes: bool = True,
    sector_width: float = DEFAULT_SECTOR_DEG,
) -> Figure:
    """Return a chart of the angle and β of the face with the least margin in each sector.

    faces: as zones show them, from `doubt_benches_of_steep_walls`.
    size: the width and height in millimetres.
    with_classes: whether the legend explains the classes.
    sector_width: that of the zones, in degrees. Where direction does not part them, the chart takes the default.

    Each wall lies where it does on the plan, opposite its dip direction. The outer ring has the class of its worst
    zone. Doubtful faces are marked apart, since a worse face in the same direction would hide them.
    """
    width, height = size
    figure = charts.new_figure(width, height)
    axes = figure.add_subplot(projection="polar")
    if count_sectors(sector_width) == 1:
        sector_width = DEFAULT_SECTOR_DEG
    count = count_sectors(sector_width)
    # Of each sector's wall, in radians
    directions = (np.arange(count) / count * 2 * np.pi + np.pi) % (2 * np.pi)
    rows, sector = _sort_into_sectors(faces, sector_width)

    # Both are of one face: one face's angle against another's β would show a shortfall that no face has.
    worst = grouping.row_of_greatest(-np.nan_to_num(faces.margin[rows], nan=_UNRATED_MARGIN_DEG), sector)
    angle = np.full(count, np.nan)
    beta = np.full(count, np.nan)
    angle[sector[worst]] = faces.angle[rows[worst]]
    beta[sector[worst]] = faces.beta[rows[worst]]

    _label_axes(axes, lowest_angle=np.nanmin([*angle, *beta, *faces.angle[faces.verdict == classes.DOUBTFUL.code], 60]))
    legend_entries = _draw_angle_and_beta(axes, directions, angle, beta)
    legend_entries += _mark_doubtful_faces(axes, directions, faces, rows, sector)
    legend_entries += _explain_gaps(axes, directions, np.isin(np.arange(count), sector), np.isfinite(angle + beta))
    if left_out := len(faces) - len(rows):
        words = tr("Faces with no dip direction, not shown: {count}").format(count=left_out)
        legend_entries.append(Line2D([], [], linestyle="none", label=words))
    _draw_class_ring(axes, directions, faces.shown_class[rows], sector)
    legend_columns = 1
    if with_classes:
        legend_entries += charts.class_legend_entries()
        legend_columns = 2
    charts.add_legend(figure, legend_entries, legend_columns, height)
    return figure


def _sort_into_sectors(faces: FaceTable, sector_width: float) -> tuple[Indices, Indices]:
    """Return the rows of the faces that have a dip direction, in the order of their sectors, and each one's sector."""
    sector = number_sectors(faces.dip_direction, sector_width)
    rows = np.argsort(sector, kind="stable")
    rows = rows[sector[rows] >= 0]
    return rows, sector[rows]


def _explain_gaps(axes: Axes, directions: Numbers, has_faces: Mask, has_margin: Mask) -> list[Artist]:
    """Shade each sector in which the rings break off. Return the entries for the legend, which say why."""
    centre, rim = axes.get_ylim()
    gaps = (
        (~has_faces, tr("No faces on this side"), _NO_WALL_STYLE),
        (has_faces & ~has_margin, tr("No face here has both an angle and a β"), _NO_MARGIN_STYLE),
    )
    legend_entries: list[Artist] = []
    for is_gap, label, style in gaps:
        if is_gap.any():
            axes.bar(directions[is_gap], rim - centre, 2 * np.pi / len(directions), centre, zorder=0, **style)
            legend_entries.append(Patch(label=label, **style))
    return legend_entries


def _draw_angle_and_beta(axes: Axes, middles: Numbers, angle: Numbers, beta: Numbers) -> list[Artist]:
    """Draw the two as rings of arcs, shaded where the angle is above β. Return their entries for the legend."""
    positions = np.arange(len(middles))[:, None] + np.linspace(-0.5, 0.5, _POINTS_PER_ARC)
    directions = middles[0] + positions.ravel() * 2 * np.pi / len(middles)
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
    legend_entries: list[Artist] = []
    for arcs, label, style in rings:
        # The first point comes again a full turn later, to close the ring.
        axes.plot([*directions, directions[0] + 2 * np.pi], [*arcs, arcs[0]], **style)
        legend_entries.append(Line2D([], [], label=label, **style))
    return legend_entries


def _mark_doubtful_faces(
    axes: Axes, directions: Numbers, faces: FaceTable, rows: Indices, sector: Indices
) -> list[Artist]:
    """Mark the angle of the doubtful face with the least margin in each sector. Return any entry for the legend."""
    is_doubtful = faces.verdict[rows] == classes.DOUBTFUL.code
    if not is_doubtful.any():
        return []
    rows = rows[is_doubtful]
    sector = sector[is_doubtful]
    worst = grouping.row_of_greatest(-faces.margin[rows], sector)
    axes.plot(directions[sector[worst]], faces.angle[rows[worst]], **_DOUBTFUL_MARKER)
    return [Line2D([], [], label=tr("Angle of the doubtful face with the least margin"), **_DOUBTFUL_MARKER)]


def _draw_class_ring(axes: Axes, directions: Numbers, shown_classes: Texts, sector: Indices) -> None:
    """Colour the outer ring by the worst class in each sector."""
    severity = np.array([classes.severity_rank(code) for code in shown_classes])
    for row in grouping.row_of_greatest(severity, sector):
        style = charts.class_style(shown_classes[row])
        axes.bar(directions[sector[row]], _RING_WIDTH_DEG, 2 * np.pi / len(directions), _RING_START_DEG, **style)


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
