"""The Q-slope chart: the excavated angle against log Q."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, NullFormatter

from ..base.array_types import Numbers
from ..base.words import format_number, tr
from ..display import charts
from ..fields.face_table import FaceTable
from ..fields.schema import OUTCOMES
from ..method import classes, flags
from ..opinions.outcomes import outcome_codes
from ..opinions.site_line import LEVEL, SiteLine
from .basis import LineInUse, lines_in_use

# As in Bar & Barton (2017), figure 8
_SYMBOLS = {"stable": "^", "quasi": "s", "failed": "X"}
_DASHES = ("-", (0, (5, 2)), (0, (5, 1.5, 1, 1.5)), (0, (1, 1.5)))
_BEYOND, _FITTED = "#eeeeee", "#5b4a8a"
_MOST_BARS = 1500


def draw_qslope_chart(faces: FaceTable, size: tuple[float, float], fitted: SiteLine | None = None) -> Figure:
    """`faces` also has `q_lo` and `q_hi`."""
    figure = charts.new_figure(*size)
    axes = figure.add_subplot(xscale="log")
    rows = np.flatnonzero(np.isfinite(faces.margin))
    ends = np.log10([0.011, 90, *faces.q_low[rows], *faces.q_high[rows]])
    q = np.logspace(np.floor(ends.min() - 0.04), np.ceil(ends.max() + 0.04), 400)
    lowest = max(min(faces.angle[rows].min(initial=90) - 3, 20) // 10 * 10, 0)
    for beyond in ((0, flags.BETA_SUPPORTED[0]), (flags.BETA_SUPPORTED[1], 95)):
        axes.axhspan(*beyond, color=_BEYOND, linewidth=0, zorder=0)
    keys = []
    in_use = lines_in_use(faces)
    for used, dashes in zip(in_use, _DASHES):
        label = tr(used.line.label) + f" / {format_number(used.fos)}" * (used.fos > 1)
        keys += axes.plot(q, used.beta(q), color=charts.BETA, linewidth=1.2, linestyle=dashes, label=label)
    if len(in_use) > len(_DASHES):
        others = np.column_stack([used.beta(q) for used in in_use[len(_DASHES) : 40]])
        keys += axes.plot(q, others, color=charts.BETA, linewidth=0.3, label=tr("Other lines in use"))[:1]
    if fitted:
        span = np.logspace(*fitted.log_q)
        label = tr("Fitted line, PoF {pof}%").format(pof=format_number(fitted.pof))
        keys += axes.plot(
            span, LineInUse(fitted.line, 1, 0).beta(span), color=_FITTED, linewidth=1.6, label=label, zorder=4
        )
    if fitted and len(fitted.draws):
        label = tr("Its {level}% interval").format(level=LEVEL)
        keys.append(axes.fill_between(*fitted.band(), color=_FITTED, alpha=0.15, linewidth=0, label=label))
    keys += [Patch(facecolor=_BEYOND, label=tr("Beyond the supporting data")), *_faces(axes, faces, rows)]
    axes.set(xlim=q[[0, -1]], ylim=(lowest, 93), axisbelow=True)
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    left_out = len(faces.margin) - len(rows)
    note = tr(" (faces without a verdict, not drawn: {count})").format(count=left_out) * bool(left_out)
    axes.set_xlabel(tr("Q-slope") + note, fontsize=charts.SIZE - 1, labelpad=2)
    axes.set_ylabel(tr("Excavated angle (°)"), fontsize=charts.SIZE - 1, labelpad=2)
    axes.tick_params(labelsize=charts.SIZE - 1)
    axes.grid(True, color=charts.FAINT, linewidth=0.4)
    charts.add_legend(figure, keys, max(1, int(size[0] // 44)), size[1])
    return figure


def _faces(axes: Any, faces: FaceTable, rows: Numbers) -> list[Line2D]:
    """Draw them, and give their keys."""
    q, angle, observed = faces.q[rows], faces.angle[rows], outcome_codes(faces)[rows]
    keys, size = [], 5 if len(rows) < 300 else 3
    ranged = np.flatnonzero(faces.q_low[rows] < faces.q_high[rows])
    if len(ranged):
        bars = np.column_stack([each[rows][ranged] for each in (faces.angle, faces.q_low, faces.q_high)])
        # Where there are too many to tell apart, those that reach furthest below the angle stay.
        bars = bars[np.argsort((faces.beta_low[rows] - angle)[ranged], kind="stable")[:_MOST_BARS]]
        axes.hlines(*np.unique(bars, axis=0).T, color="#777777", linewidth=0.5, zorder=2)
        keys.append(Line2D([], [], color="#777777", linewidth=0.5, label=tr("Range of Q")))
    outcomes = {code: observed == code for code in _SYMBOLS}
    look = {"linestyle": "", "markeredgecolor": charts.INK, "markeredgewidth": 0.4}
    for code, own in {"": ~np.any(list(outcomes.values()), axis=0), **outcomes}.items():
        look.update(marker=_SYMBOLS.get(code, "o"), markersize=size + bool(code))
        for each in classes.RATED:
            shown = np.flatnonzero(own & (faces.margin_class[rows] == each.code))
            # Marks that would cover each other are drawn once.
            cells = np.round(np.log10(q[shown]) * 80) * 1000 + np.round(angle[shown] * 2)
            shown = shown[np.unique(cells, return_index=True)[1]]
            axes.plot(q[shown], angle[shown], markerfacecolor=each.colour, zorder=3, **look)
        if own.any():
            label = tr(OUTCOMES[code]) if code else tr("Face, no outcome recorded")
            keys.append(Line2D([], [], markerfacecolor="white", label=label, **look))
    return keys
