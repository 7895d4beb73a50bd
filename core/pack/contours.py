"""Contours of the ground on a plan. Points are in millimetres of the map's frame, and levels in metres."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.words import format_number
from ..display.labelling import MapLabel, clearance_from
from ..display.scales import round_up_to_step
from ..display.sketch import Pen, Type

CONTOUR_PEN = Pen("#8a6a42", 0.13)
_LEVEL = Type(5.5, "#6e5230")
# The ground is read at points this far apart on the paper.
GRID_MM = 0.8
# On a slope of 45°, contours are at least this far apart on the paper.
_MIN_SPACING_MM = 1.6
_MIN_INTERVAL_M = 1.0
# Floors and berms lie at round levels, where a survey's noise would draw a maze. So each contour is traced this share
# of the interval lower, which is well within what a contour promises.
_LOWERING_SHARE = 0.04
_MAX_LEVELS = 200
_MIN_LINE_POINTS = 8
_MAX_LABELS = 10
_MIN_LABELLED_POINTS = 30
# Around a level's figure, free of faces and of other figures
_CLEARANCE_MM = 4.5
_BETWEEN_LABELS_MM = 25.0
_EVERY_NTH_POINT = 12


class Contour(NamedTuple):
    """One line of equal level."""

    level: float
    points: Numbers


def contour_interval(scale: float) -> float:
    """Return the metres between contours at the scale 1:`scale`."""
    return round_up_to_step(max(scale * _MIN_SPACING_MM / 1000, _MIN_INTERVAL_M))


def grid_points(size: tuple[float, float]) -> Numbers:
    """Return the points, as [row, column, x and y], at which the ground is to be read in a frame of this size."""
    return np.stack(np.meshgrid(*(np.linspace(0, length, int(length / GRID_MM) + 1) for length in size)), axis=2)


def trace_contours(points: Numbers, levels: Numbers, interval: float) -> list[Contour]:
    """Return the contours, at multiples of `interval`, of the levels at `grid_points`. NaN is no data."""
    from matplotlib.figure import Figure

    lowering = _LOWERING_SHARE * interval
    known = levels[np.isfinite(levels)] + lowering
    if not len(known):
        return []
    wanted = np.arange(np.ceil(known.min() / interval), known.max() / interval) * interval + 0.0
    if not 0 < len(wanted) <= _MAX_LEVELS:
        return []
    figure = Figure()
    traced = figure.add_axes((0, 0, 1, 1)).contour(points[0, :, 0], points[:, 0, 1], levels, wanted - lowering)
    contours = [Contour(level, line) for level, lines in zip(wanted, traced.allsegs) for line in lines]
    return [contour for contour in contours if len(contour.points) >= _MIN_LINE_POINTS]


def label_contours(contours: Sequence[Contour], size: tuple[float, float], taken: Numbers) -> list[MapLabel]:
    """Return the levels of a few of the longest contours, well apart and clear of the boxes that are `taken`."""
    labels: list[MapLabel] = []
    longest = sorted(contours, key=lambda contour: -len(contour.points))[: 4 * _MAX_LABELS]
    for level, line in longest:
        if len(line) < _MIN_LABELLED_POINTS or len(labels) == _MAX_LABELS:
            break
        places = line[::_EVERY_NTH_POINT]
        room = np.minimum(clearance_from(taken, places), np.minimum(places, size - places).min(axis=1) - 2)
        for label in labels:
            room[np.hypot(*(places - label.anchor).T) < _BETWEEN_LABELS_MM] = 0
        if room.max() > _CLEARANCE_MM:
            labels.append(MapLabel(format_number(level), places[room.argmax()], True, _LEVEL, has_edge=False))
    return labels
