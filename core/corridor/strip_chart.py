"""The excavated angle and β against chainage, for each side of a road."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from ..base.array_types import Numbers
from ..base.words import tr, tr_noop
from ..display import charts
from ..fields.face_table import FaceTable
from ..method import classes
from .alignment import Alignment, format_chainage
from .stretches import Strip

_SIDES = {"L": tr_noop("Left side"), "R": tr_noop("Right side")}
_RANGE = "#c9d6e0"
_BAND = 0.09  # of a panel's height


def draw_strip_chart(
    strips: Sequence[Strip],
    faces: FaceTable,
    span: tuple[float, float] | None = None,
    size: tuple[float, float] | None = None,
    *,
    with_classes: bool = True,
) -> Figure:
    """A panel for each strip. `span` limits the distances, and `size` is in millimetres."""
    size = size or (277, 16 + 52 * len(strips))
    figure = charts.new_figure(*size)
    shown = np.concatenate([each.face for each in strips])
    angles = np.concatenate([faces[name][shown] for name in ("qs_angle", "qs_beta_lo", "qs_beta_hi")])
    lowest, highest = np.nanmin([*angles, 60]) // 10 * 10, min(np.nanmax([*angles, 70]) // 10 * 10 + 10, 92)
    for axes, strip in zip(figure.subplots(len(strips), squeeze=False)[:, 0], strips):
        own = [each for each in strips if each.road is strip.road and len(each.face)]
        limits = span or (min(each.near[0] for each in own), max(each.far[-1] for each in own))
        _panel(axes, strip, faces, limits, (lowest - 2, highest))
    keys = [
        Line2D([], [], color=charts.INK, linewidth=1.6, label=tr("Excavated angle")),
        Line2D([], [], color=charts.BETA, linewidth=1.3, linestyle=(0, (3, 1)), label=tr("Recommended β")),
        Patch(facecolor=_RANGE, label=tr("Range of β")),
        Patch(facecolor="white", edgecolor=charts.FAINT, label=tr("No face logged")),
    ]
    charts.add_legend(figure, keys + charts.class_legend_entries() * with_classes, 4 if size[0] > 150 else 2, size[1])
    return figure


def _panel(axes: Any, strip: Strip, faces: FaceTable, span: tuple[float, float], angles: tuple[float, float]) -> None:
    seen = (strip.far > span[0]) & (strip.near < span[1])
    near, far, face = strip.near[seen], strip.far[seen], strip.face[seen]
    angle, beta, verdict = (faces[name][face] for name in ("qs_angle", "qs_beta", "qs_class"))
    floor = angles[0] - _BAND * (angles[1] - angles[0])

    def boxes(rows: Any, low: Any, high: Any, **look: Any) -> None:
        corners = np.stack(np.broadcast_arrays(near, low, far, low, far, high, near, high), 1).reshape(-1, 4, 2)
        axes.add_collection(PolyCollection(corners[rows & np.isfinite(corners).all((1, 2))], **look))

    boxes(True, faces.beta_low[face], faces.beta_high[face], facecolor=_RANGE, linewidth=0)
    for code in classes.CLASSES:
        look = charts.class_style(code)
        if "hatch" in look:
            boxes(
                verdict == code,
                floor,
                angles[1],
                **{**look, "facecolor": "none", "hatch": look["hatch"][:2]},
                alpha=0.4,
            )
        else:
            boxes(verdict == code, angle, beta, facecolor=look["facecolor"], linewidth=0, alpha=0.8)
        # Outlines would black out the band of a long road.
        boxes(verdict == code, floor, angles[0], **{**look, "linewidth": look["linewidth"] * (len(face) < 300)})
    for values, look in (
        (beta, {"color": charts.BETA, "linewidth": 1.3, "linestyle": (0, (3, 1))}),
        (angle, {"color": charts.INK, "linewidth": 1.6}),
    ):
        ends = np.stack([near, values, far, values], 1).reshape(-1, 2, 2)
        axes.add_collection(LineCollection(ends[np.isfinite(values)], **look))
    axes.set_yticks(np.arange(angles[0] + 2, angles[1] + 1, 10))
    places, labels = _ticks(strip.road, span, int(axes.figure.get_figwidth() * 1.1))
    axes.set_xticks(places)
    axes.set_xticklabels(labels)
    axes.set(xlim=span, ylim=(floor, angles[1]), axisbelow=True)
    axes.set_ylabel(tr("Angle (°)"), fontsize=charts.SIZE)
    unit = tr("stations in feet") if strip.road.unit == "ft" else tr("chainage in km+m")
    title = f"{charts.escape_mathtext(strip.road.name[:80])} · {tr(_SIDES[strip.side])} · {unit}"
    axes.set_title(title, loc="left", fontsize=charts.SIZE + 1, pad=3)
    axes.tick_params(labelsize=charts.SIZE)
    axes.grid(True, color=charts.FAINT, linewidth=0.4)
    for equation in strip.road.runs[1:, 0]:
        axes.axvline(equation, color=charts.INK, linewidth=0.6, linestyle=":")


def _ticks(road: Alignment, span: tuple[float, float], most: int) -> tuple[Numbers, list[str]]:
    """Round chainages, which start anew after a station equation."""
    step = max(1.0, float(np.diff(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(*span))[0]))
    places, labels = list[float](), []
    for since, first, last in road.runs:
        low, high = max(first, first + span[0] - since), min(last, first + span[1] - since)
        for chainage in np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1) * step:
            if not places or since + chainage - first - places[-1] > 0.6 * step:
                places.append(since + chainage - first)
                labels.append(format_chainage(chainage, road.unit))
    return np.array(places), labels
