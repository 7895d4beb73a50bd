"""Testing every face against its joints: the share that is critical in each mode of failure."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np

from ..base.array_types import Column, Indices, Numbers
from ..base.listener import Progress
from ..fields.face_table import FaceTable
from ..fields.tool_flags import flag_column
from .kinematics import Slope, can_slide, can_slide_as_wedge, can_topple, intersection_lines
from .o_factors import suggest_o_factors, suggestion_is_lower

_SHARE_FIELDS = ("k_planar", "k_wedge", "k_topple")
_NUMBER_FIELDS = (*_SHARE_FIELDS, "k_o_a", "k_o_b", "k_joints", "k_friction")
# Faces often have the same joints, so the lines of intersection of this many lists of joints are remembered.
_CACHED_JOINT_LISTS = 16


def analyse_kinematics(
    faces: FaceTable,
    slopes: list[Slope],
    dip: Numbers,
    dip_dir: Numbers,
    joints_of_face: Callable[[int], Indices],
    progress: Progress,
) -> dict[str, Column]:
    """Return the `k_` fields: the critical shares in percent, the suggested O-factors and the flags.

    slopes: one for each face.
    dip, dip_dir: of all the joints, in degrees.
    joints_of_face: gives the rows of the joints that count for a face.
    """
    count = len(slopes)
    columns = {name: np.full(count, np.nan) for name in _NUMBER_FIELDS}
    face_dip_dir, face_angle, friction, _ = np.reshape(slopes, (count, 4)).T
    raised = {"no_attitude": np.isnan(face_dip_dir + face_angle), "no_friction": np.isnan(friction)}
    can_be_tested = ~raised["no_attitude"] & ~raised["no_friction"]

    cached_lines: dict[bytes, Numbers] = {}
    for face in np.flatnonzero(can_be_tested).tolist():
        progress(face / count)
        slope = slopes[face]
        rows = joints_of_face(face)
        columns["k_joints"][face] = len(rows)
        columns["k_friction"][face] = round(slope.friction, 1)
        if not len(rows):
            continue
        planes = (dip[rows], dip_dir[rows])
        columns["k_planar"][face] = 100 * can_slide(*planes, slope).mean()
        columns["k_topple"][face] = 100 * can_topple(*planes, slope).mean()
        is_wedge = can_slide_as_wedge(_cached_intersections(cached_lines, rows, *planes), slope)
        columns["k_wedge"][face] = 100 * np.count_nonzero(is_wedge) / max(len(is_wedge), 1)

    for name in _SHARE_FIELDS:
        columns[name] = columns[name].round(3)
    columns["k_o_a"], columns["k_o_b"] = suggest_o_factors(columns["k_planar"], columns["k_wedge"], columns["k_topple"])
    raised["no_joints"] = columns["k_joints"] == 0
    raised["o_favourable"] = np.any(suggestion_is_lower(faces.fields, columns), axis=0)
    return {**columns, "k_flags": flag_column("k_flags", raised, count)}


def greatest_critical_share(columns: Mapping[str, Column]) -> Numbers:
    """Return each face's greatest share in any mode, in percent, from its `k_` fields. NaN where it is untested."""
    return np.fmax.reduce([columns[name] for name in _SHARE_FIELDS])


def _cached_intersections(cache: dict[bytes, Numbers], rows: Indices, dip: Numbers, dip_dir: Numbers) -> Numbers:
    """Return the lines of intersection of the joints `rows`, whose planes are `dip` and `dip_dir`."""
    key = rows.tobytes()
    if key not in cache:
        if len(cache) == _CACHED_JOINT_LISTS:
            oldest_key = next(iter(cache))
            del cache[oldest_key]
        cache[key] = intersection_lines(dip, dip_dir)
    return cache[key]
