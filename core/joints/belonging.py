"""Which joints count for a face."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from ..base.array_types import Numbers


class JointsByFace:
    """Those of its domain, where both have one. Otherwise those within `distance`, and those with no position.

    Shapes are in plan coordinates; a shape or a domain may be None.
    """

    def __init__(self, faces: Any, face_domains: Any, joints: Any, joint_domains: Any, distance: float) -> None:
        self._faces, self._distance = faces, distance
        self._own, self._domains = (
            np.array([str(name or "").strip().lower() for name in each], dtype=object)
            for each in (face_domains, joint_domains)
        )
        self._of_domain = {name: np.flatnonzero(self._domains == name) for name in {*self._domains} - {""}}
        placed = np.isfinite(shapely.bounds(joints)).all(1) if len(joints) else np.zeros(0, bool)
        self._placed, self._anywhere = np.flatnonzero(placed), np.flatnonzero(~placed)
        self._points = shapely.centroid(joints[placed])
        self._tree = shapely.STRtree(self._points)

    def __call__(self, face: int) -> Numbers:
        own, shape, rows = self._own[face], self._faces[face], self._anywhere
        if len(self._placed) and shape is not None and np.isfinite(shape.bounds).all():
            near = self._tree.query(shapely.box(*np.add(shape.bounds, np.repeat([-1, 1], 2) * self._distance)))
            near = near[shapely.distance(self._points[near], shape) <= self._distance]
            rows = np.sort(np.concatenate([rows, self._placed[near]]))
        if not own or not self._of_domain:
            return rows
        return np.union1d(self._of_domain.get(own, rows[:0]), rows[self._domains[rows] == ""])
