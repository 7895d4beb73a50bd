"""Choosing the points of bare ground by their ASPRS classes."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Indices, Numbers
from ..base.listener import Listener
from ..base.words import format_whole, tr
from .contents import PointCloud

# Ground, and what is taken out of it: key points, the road's surface, and ground beside a breakline
_GROUND_CLASSES = (2, 8, 11, 20)
_NOISE_CLASSES = (7, 18)
# Vegetation, buildings, wires, towers and bridge decks
_COVER_CLASSES = (3, 4, 5, 6, 13, 14, 15, 16, 17)
_BARE_GROUND = 2


def _class_table(classes: tuple[int, ...]) -> Indices:
    return np.isin(np.arange(256), classes)


class GroundPicker:
    """Gathers one file's points: those of the ground class if it has any, and else all that may be ground.

    all_points: take all but noise. A classifier often leaves steep rock out of the ground, or calls it a building.
    """

    def __init__(self, name: str, all_points: bool) -> None:
        self._name = name
        self._all_points = all_points
        self._ground = PointCloud()
        self._rest = PointCloud()
        self._has_ground = False
        self._seen = 0
        self._not_finite = 0

    def add(self, points: Numbers, classes: Indices | None) -> None:
        """Take rows of x, y and z, with the class of each from 0 to 255 where the file has classes."""
        self._seen += len(points)
        if not np.isfinite(points).all():
            self._not_finite += int(np.count_nonzero(~np.isfinite(points).all(1)))
        if classes is None:
            self._rest.add(points, self._name)
            return
        if self._all_points:
            self._rest.add(_select(points, ~_class_table(_NOISE_CLASSES)[classes]), self._name)
            return
        is_ground = _class_table(_GROUND_CLASSES)[classes]
        self._ground.add(_select(points, is_ground), self._name)
        self._has_ground = self._has_ground or bool((classes == _BARE_GROUND).any())
        if self._has_ground:
            self._rest = PointCloud()
        else:
            may_be_ground = ~is_ground & ~_class_table(_NOISE_CLASSES + _COVER_CLASSES)[classes]
            self._rest.add(_select(points, may_be_ground), self._name)

    def finish(self, listener: Listener) -> PointCloud:
        """Return the points that were picked, and say which they are."""
        cloud = PointCloud(self._ground.chunks + self._rest.chunks)
        if self._has_ground:
            words = tr("“{name}”: {count} of its {total} points are of the ground class, and are used.")
        else:
            words = tr("“{name}”: {count} of its {total} points are used. Any trees and machines in it count as rock.")
        listener.info(
            words.format(name=self._name, count=format_whole(cloud.point_count), total=format_whole(self._seen))
        )
        if self._not_finite:
            words = tr("Points of “{name}” with NaN or infinity for X, Y or Z, which are left out: {count}.")
            listener.warn(words.format(name=self._name, count=format_whole(self._not_finite)))
        return cloud


def _select(points: Numbers, chosen: Indices) -> Numbers:
    return points if chosen.all() else points.T.compress(chosen, axis=1).T
