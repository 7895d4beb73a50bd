"""Models whose Y axis points up, as graphics programs write them. Read with Z up, their berms would be the faces."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.words import tr
from .contents import PointChunk, PointCloud, TriangleMesh

# No ground is higher, even in feet. A larger number is a northing.
_MAX_LEVEL = 30_000
# A triangle is level, for an axis, if it faces within 10° of that axis.
_MIN_LEVEL_COSINE = np.cos(np.radians(10))
# Less of the area than this says nothing.
_MIN_LEVEL_SHARE = 0.1
_SAMPLED_TRIANGLES = 200_000
_SAMPLED_POINTS = 200_000
# A cloud is looked at along each axis through a grid with about this many points to a square.
_POINTS_PER_SQUARE = 8
# In a level square, the points scatter by less than this share of its side, as they do on a slope of 10°.
_MAX_LEVEL_SCATTER = 0.045


def turn_z_up(survey: PointCloud | TriangleMesh, up_axis: str, name: str) -> PointCloud | TriangleMesh:
    """Return the survey with Z up. `up_axis` is "Y" or "Z"; where it is empty, ask if Y seems to be up."""
    if up_axis == "Y":
        if isinstance(survey, TriangleMesh):
            return survey._replace(vertices=_turned(survey.vertices.T).T)
        chunks = [PointChunk(_turned(chunk.origin), _turned(chunk.offsets)) for chunk in survey.chunks]
        return PointCloud(chunks, survey.frame)
    if not up_axis and _seems_y_up(survey):
        words = tr("Is Y up in “{name}”? It seems so, and its berms would be read as faces. Set “Up axis” to Y or Z.")
        raise QslopeError(words.format(name=name))
    return survey


def _turned(by_axis: Numbers) -> Numbers:
    """Return x, y and z turned about the x axis, so that the model is not mirrored."""
    x, y, z = by_axis
    return np.stack([x, -z, y])


def _seems_y_up(survey: PointCloud | TriangleMesh) -> bool:
    if isinstance(survey, TriangleMesh):
        corners = survey.vertices[survey.triangles[:: len(survey.triangles) // _SAMPLED_TRIANGLES + 1]].astype(float)
        points = corners[:, 0]
    else:
        points = survey.sample(survey.point_count // _SAMPLED_POINTS + 1)
    _, y, z = abs(np.median(points, axis=0))
    if max(y, z) > _MAX_LEVEL:
        return bool(y <= _MAX_LEVEL)
    if isinstance(survey, PointCloud):
        (depth_by_y, share_by_y), (depth_by_z, share_by_z) = _look_along(points, 1), _look_along(points, 2)
        # Ground is thin as seen from above, with one level to each place, and much of it is level.
        return depth_by_y < depth_by_z / 2 or share_by_y > max(share_by_z, _MIN_LEVEL_SHARE)
    normals = abs(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    areas = np.linalg.norm(normals, axis=1)
    _, level_by_y, level_by_z = areas @ (normals > _MIN_LEVEL_COSINE * areas[:, None])
    _, seen_along_y, seen_along_z = normals.sum(0)
    return bool(seen_along_y > seen_along_z or level_by_y > max(level_by_z, _MIN_LEVEL_SHARE * areas.sum()))


def _look_along(points: Numbers, axis: int) -> tuple[float, float]:
    """Return the mean scatter along an axis of the points that lie behind each other, and the share on level ground."""
    across = np.delete(points, axis, 1)
    across = across - across.min(0)
    side = np.sqrt(np.prod(across.max(0)) * _POINTS_PER_SQUARE / len(points))
    if not side > 0:
        return np.inf, 0
    _, square, counts = np.unique(np.floor(across / side) @ [1, 1j], return_inverse=True, return_counts=True)
    from_mean = abs(points[:, axis] - (np.bincount(square, points[:, axis]) / counts)[square])
    is_level = (np.bincount(square, from_mean) / counts < _MAX_LEVEL_SCATTER * side) & (counts > 3)
    return float(from_mean.mean()), float(is_level[square].mean())
