"""Which joints count for a face."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import shapely

from ..base.array_types import Indices, Objects, Texts


class JointsByFace:
    """Finds the joints that count for a face.

    These are the joints of its domain, where both have one. Otherwise they are those within `reach` metres, and those
    with no position. Shapes are in plan coordinates; a shape or a domain may be None.
    """

    def __init__(
        self,
        face_shapes: Objects,
        face_domains: Iterable[object],
        joint_shapes: Objects,
        joint_domains: Iterable[object],
        reach: float,
    ) -> None:
        self._face_shapes = face_shapes
        self._reach = reach
        self._face_domains = _comparable_names(face_domains)
        self._joint_domains = _comparable_names(joint_domains)
        self._rows_by_domain = {
            name: np.flatnonzero(self._joint_domains == name) for name in set(self._joint_domains) if name
        }

        has_position = np.zeros(0, bool)
        if len(joint_shapes):
            has_position = np.isfinite(shapely.bounds(joint_shapes)).all(axis=1)
        self._placed_rows = np.flatnonzero(has_position)
        self._unplaced_rows = np.flatnonzero(~has_position)
        self._points = shapely.centroid(joint_shapes[has_position])
        self._tree = shapely.STRtree(self._points)

    def __call__(self, face: int) -> Indices:
        """Return the rows of the joints that count for the face in row `face`, in order."""
        nearby = self._rows_within_reach(self._face_shapes[face])
        domain = self._face_domains[face]
        if not domain or not self._rows_by_domain:
            return nearby
        in_its_domain = self._rows_by_domain.get(domain, np.zeros(0, np.intp))
        nearby_without_domain = nearby[self._joint_domains[nearby] == ""]
        return np.union1d(in_its_domain, nearby_without_domain)

    def _rows_within_reach(self, shape: shapely.Geometry | None) -> Indices:
        """Return the joints within reach of a face, and those with no position."""
        if not len(self._placed_rows) or shape is None or not np.isfinite(shape.bounds).all():
            return self._unplaced_rows
        west, south, east, north = shape.bounds
        reach = self._reach
        in_box = self._tree.query(shapely.box(west - reach, south - reach, east + reach, north + reach))
        in_reach = in_box[shapely.distance(self._points[in_box], shape) <= reach]
        return np.sort(np.concatenate([self._unplaced_rows, self._placed_rows[in_reach]]))


def _comparable_names(domains: Iterable[object]) -> Texts:
    """Return the names of domains in lower case, and "" for none."""
    return np.array([str(name or "").strip().lower() for name in domains], dtype=object)
