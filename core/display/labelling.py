"""Placing labels so that none is left out, cut or overlapped. Lengths are millimetres, and y runs down.

A box is its left, top, right and bottom. The paper is divided into small cells, and each label in turn takes the best
free ones. So the same labels always get the same places.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers
from .sketch import CENTRE, INK, MM_PER_POINT, WHITE, Pen, Sketch, Type, box_rings

NAME = Type(7, INK, bold=True)

_CELL_MM = 0.4
_PADDING_MM = 0.45
_MAX_WIDTH_MM = 45
# A place is looked for this near, and only then on all the paper.
_NEAR_MM = 16
_SHORTEST_LEADER_MM = 1.4
# To keep off all that is busy, a label goes this much further.
_DETOUR_MM = 7
_MAX_BUSYNESS = 3
# So many of the best places are tried for one whose leader crosses no label.
_TRIED_PLACES = 120
# Where the labels do not fit, all are made smaller by this factor until they do.
_SHRINKING = 0.8
_EMPTY = np.zeros((0, 4))


class MapLabel(NamedTuple):
    """A name, and the point that it names."""

    text: str
    anchor: Numbers
    may_cover: bool = False  # whether what it names is large enough to lie beneath it
    style: Type = NAME
    has_edge: bool = True


def draw_labels(
    sketch: Sketch, labels: Sequence[MapLabel], frame: Numbers, reserved: Numbers = _EMPTY, busy: Numbers = _EMPTY
) -> Numbers:
    """Draw every label inside the box `frame`, with a leader unless it lies on its anchor. Return their boxes.

    reserved: boxes that no label may touch.
    busy: boxes that labels keep off where they can, and all the more where several lie on each other.
    """
    if not labels:
        return _EMPTY
    widest = min(_MAX_WIDTH_MM, (frame[2] - frame[0]) / 2)
    texts = [sketch.shorten(label.text, widest, label.style) for label in labels]
    sizes = [(sketch.width_of(text, each.style), each.style.size * MM_PER_POINT) for text, each in zip(texts, labels)]
    boxes, shrinking = place_labels(labels, np.array(sizes) + 2 * _PADDING_MM, frame, reserved, busy)

    for label, box in zip(labels, boxes):
        start = np.clip(label.anchor, box[:2], box[2:])
        if (start != label.anchor).any():
            leader = np.array([start, label.anchor])
            sketch.lines([leader], Pen(WHITE, 0.45))
            sketch.dots(leader[1:], 1, WHITE)
            sketch.lines([leader], Pen(label.style.colour, 0.18))
            sketch.dots(leader[1:], 0.65, label.style.colour)
    for label, text, box in zip(labels, texts, boxes):
        sketch.areas(box_rings(box), WHITE, Pen(label.style.colour, 0.1) if label.has_edge else None)
        x, y = (box[:2] + box[2:]) / 2
        sketch.text(x, y, text, label.style._replace(size=label.style.size * shrinking), CENTRE)
    return boxes


def place_labels(
    labels: Sequence[MapLabel], sizes: Numbers, frame: Numbers, reserved: Numbers = _EMPTY, busy: Numbers = _EMPTY
) -> tuple[Numbers, float]:
    """Return a box for each label, and the factor by which their widths and heights, `sizes`, had to shrink."""
    anchors = np.array([label.anchor for label in labels])
    shrinking = 1.0
    while True:
        paper = _Paper(frame, _CELL_MM * shrinking, reserved, busy, anchors)
        boxes = np.zeros((len(labels), 4))
        # Those that lie on their anchors have no choice, so they go first.
        for row in np.argsort([not label.may_cover for label in labels], kind="stable"):
            box = paper.take_place(labels[row], sizes[row] * shrinking)
            if box is None:
                break
            boxes[row] = box
        else:
            return boxes, shrinking
        shrinking *= _SHRINKING
        if paper.has_no_free_cell:
            reserved = _EMPTY


def weigh_faces(boxes: Numbers, is_within: Mask) -> Numbers:
    """Return the boxes of faces as `busy` ones, so that labels rather hide a face that is within β than another."""
    return np.repeat(boxes, np.where(is_within, 1, _MAX_BUSYNESS), axis=0)


def clearance_from(boxes: Numbers, points: Numbers) -> Numbers:
    """Return how far each point is from the nearest box, along x or y. It is negative inside one."""
    x, y = points[:, :1], points[:, 1:]
    left, top, right, bottom = boxes.T
    return np.maximum.reduce([left - x, x - right, top - y, y - bottom]).min(axis=1, initial=np.inf)


class _Paper:
    """The cells of a frame, by x and then y, and what lies on each."""

    def __init__(self, frame: Numbers, cell: float, reserved: Numbers, busy: Numbers, anchors: Numbers) -> None:
        self._corner = np.asarray(frame[:2], float)
        self._cell = cell
        self._shape = np.maximum((frame[2:] - self._corner) // cell, 1).astype(int)
        self._has_label = self._count_boxes(reserved) > 0
        self.has_no_free_cell = bool(self._has_label.all())
        self._busyness = np.minimum(self._count_boxes(busy), _MAX_BUSYNESS)
        # Anchors and leaders
        self._marks = np.zeros(self._shape, np.int32)
        np.add.at(self._marks, tuple(self._cell_of(anchors).T), 1)

    def take_place(self, label: MapLabel, size: Numbers) -> Numbers | None:
        """Return the best free box of this size, which is then no longer free. None if there is none."""
        # One more cell keeps two labels apart.
        span = np.ceil(size / self._cell).astype(int) + 1
        anchor_cell = self._cell_of(label.anchor)
        self._marks[tuple(anchor_cell)] -= 1
        for reach in (span + int(_NEAR_MM / self._cell), self._shape):
            low = np.maximum(anchor_cell - reach, 0)
            first = self._find_place(label, span, low, np.minimum(anchor_cell + reach + 1, self._shape))
            if first is not None:
                self._marks[tuple(self._leader_cells(label.anchor, first, span).T)] += 1
                self._has_label[first[0] : first[0] + span[0], first[1] : first[1] + span[1]] = True
                middle = self._corner + (first + span / 2) * self._cell
                return np.concatenate([middle - size / 2, middle + size / 2])
        return None

    def _find_place(self, label: MapLabel, span: Indices, low: Indices, high: Indices) -> Indices | None:
        """Return the first cell of the best place between the cells `low` and `high`."""
        if (high - low < span).any():
            return None
        window = np.s_[low[0] : high[0], low[1] : high[1]]
        is_free = _sum_windows(self._has_label[window] | (self._marks[window] > 0), span) == 0
        firsts = np.argwhere(is_free) + low
        off_middle = abs(self._corner + (firsts + span / 2) * self._cell - label.anchor)
        leader = np.hypot(*np.maximum(off_middle - (span - 1) * self._cell / 2, 0).T)
        busy_share = _sum_windows(self._busyness[window], span)[is_free] / span.prod()
        cost = leader + _DETOUR_MM * busy_share + 0.1 * np.hypot(*off_middle.T)
        # Close beside its anchor, a label would hide a small thing, or seem to name its neighbour.
        cost[leader < _SHORTEST_LEADER_MM] = np.inf
        if label.may_cover:
            is_on_anchor = (off_middle <= self._cell).all(axis=1)
            cost[is_on_anchor] = off_middle[is_on_anchor].sum(axis=1) - 1
        best = np.argsort(cost, kind="stable")[: min(_TRIED_PLACES, np.isfinite(cost).sum())]
        for first in firsts[best]:
            if not self._has_label[tuple(self._leader_cells(label.anchor, first, span).T)].any():
                return first
        return firsts[best[0]] if len(best) else None

    def _leader_cells(self, anchor: Numbers, first: Indices, span: Indices) -> Indices:
        end = self._cell_of(anchor)
        start = np.clip(end, first, first + span - 1)
        return np.rint(np.linspace(start, end, abs(end - start).max() + 1)).astype(int)

    def _cell_of(self, points: Numbers) -> Indices:
        return np.clip((points - self._corner) // self._cell, 0, self._shape - 1).astype(int)

    def _count_boxes(self, boxes: Numbers) -> Indices:
        counts = np.zeros(self._shape, np.int32)
        firsts = np.floor((boxes[:, :2] - self._corner) / self._cell).clip(0, self._shape).astype(int)
        stops = np.ceil((boxes[:, 2:] - self._corner) / self._cell).clip(0, self._shape).astype(int)
        for (left, top), (right, bottom) in zip(firsts.tolist(), stops.tolist()):
            counts[left:right, top:bottom] += 1
        return counts


def _sum_windows(cells: Mask | Indices, span: Indices) -> Indices:
    """Return the sum of each window of `span` cells, by the window's first cell."""
    sums = np.zeros(np.add(cells.shape, 1), np.int32)
    sums[1:, 1:] = cells.cumsum(axis=0).cumsum(axis=1)
    wide, high = span
    return sums[wide:, high:] - sums[:-wide, high:] - sums[wide:, :-high] + sums[:-wide, :-high]
