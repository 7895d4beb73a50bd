"""One plane through all the points of a face.

On rough rock a section has too few points to give its angle within a degree or two, and so has their median on a
short face. The plane through all of them is surer, and the face is taken to be no flatter.
"""

from __future__ import annotations

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Indices, Numbers
from ..terrain.dem import Dem
from ..terrain.sections import VERTICAL_RUN_PER_RISE, Sections
from .grid import SurveyGrid
from .planes import StripPoints, fit_planes
from .strips import Strips, gather_points

# On smoother faces, the sections agree among themselves.
_MIN_ROUGHNESS_M = 0.08
# A face is no plane where the mean of its sections' unit directions is shorter, or its points scatter more in plan.
_MIN_MEAN_DIRECTION_LENGTH = 0.9
_MAX_SCATTER_M = 1.0
# The middle 70% of the height is fitted.
_FITTED_SHARE = 0.7
# Sections are about 2 m apart, so these strips cover the face.
_HALF_WIDTH_M = 1.5
_END_MARGIN_M = 0.3


def fit_whole_faces(grid: SurveyGrid, dem: Dem, sections: Sections, face: Indices, levels: Numbers) -> Numbers:
    """Return the angle in degrees of the plane through each rough face's points, and NaN for the other faces.

    face: the number of each section's face.
    levels: of each face's toe and crest, as [end, face].
    """
    count = levels.shape[1]
    section_counts = np.maximum(np.bincount(face, minlength=count), 1)

    def mean_by_face(pairs: Numbers) -> Numbers:
        return np.column_stack([np.bincount(face, column, count) / section_counts for column in pairs.T])

    middle = mean_by_face(sections.core_middle)
    mean_up = mean_by_face(sections.up)
    up = vectors.unit_vectors(mean_up)
    middle_z = levels.mean(0)
    half_range = _FITTED_SHARE * (levels[1] - levels[0]) / 2
    is_fitted = grouping.group_median(sections.rmse, face, count) > _MIN_ROUGHNESS_M
    is_fitted &= (vectors.length(mean_up) > _MIN_MEAN_DIRECTION_LENGTH) & (half_range > 0)

    gradients = np.full((count, 2), np.nan)
    faces = np.flatnonzero(is_fitted)
    for tile in dem.group_by_tile(middle[faces]):
        in_tile = np.isin(face, faces[tile])
        own = face[in_tile]
        strips = _lay_strips(sections.take(in_tile), middle_z[own], half_range[own])
        points = gather_points(grid, dem, strips)
        strip = points.section
        in_plan = (
            strips.up[strip] * points.forwards[:, None] + vectors.turn_left(strips.up)[strip] * points.left[:, None]
        )
        in_plan += (strips.middle - middle[own])[strip]
        forwards = vectors.dot(in_plan, up[own][strip])
        left = vectors.dot(in_plan, vectors.turn_left(up[own])[strip])
        planes = fit_planes(StripPoints(own[strip], forwards, left, points.z), -half_range, half_range)
        rows = np.flatnonzero(planes.is_covered & (planes.scatter <= _MAX_SCATTER_M))
        uphill = up - planes.skew[:, None] * vectors.turn_left(up)
        gradients[rows] = uphill[rows] / np.maximum(planes.run[rows, None], VERTICAL_RUN_PER_RISE)
    return np.degrees(np.arctan(vectors.length(dem.ground.to_ground_gradients(gradients, middle))))


def _lay_strips(sections: Sections, middle_z: Numbers, half_range: Numbers) -> Strips:
    half_length = abs(vectors.dot(sections.crest - sections.toe, sections.up)) / 2 + _END_MARGIN_M
    return Strips(
        middle=sections.middle,
        middle_z=middle_z,
        up=sections.up,
        behind=-half_length,
        ahead=half_length,
        half_width=np.full(len(middle_z), _HALF_WIDTH_M),
        bottom=-half_range,
        top=half_range,
        berm_gradient=np.zeros(len(middle_z)),
    )
