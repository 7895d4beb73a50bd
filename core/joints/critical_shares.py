"""Testing every face against its joints: the share that is critical in each mode of failure."""

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from ..base.array_types import Column, Indices, Mask, Numbers
from ..base.listener import Progress
from ..fields.face_table import FaceTable
from ..fields.tool_flags import flag_column
from .joint_sets import find_sets
from .kinematics import Slope, can_slide, can_slide_as_wedge, can_topple, intersection_lines
from .o_factors import CRITICAL_SET_PERCENT, suggest_o_factors, suggestion_is_lower

_SHARE_FIELDS = ("k_planar", "k_wedge", "k_topple")
# Faces often have the same joints, so the sets and lines of intersection of this many lists of joints are remembered.
_CACHED_JOINT_LISTS = 16


class Shares(NamedTuple):
    """The percentages that are critical, each in the order planar sliding, wedge sliding, toppling."""

    of_all: Numbers
    # The same, but 100 in a mode in which a set is critical. The O-factors follow from these.
    undiluted: Numbers


class Joints:
    """The joints of a face, ready to be tested. `dip` and `dip_dir` are in degrees."""

    def __init__(self, dip: Numbers, dip_dir: Numbers) -> None:
        self._planes = (dip, dip_dir)
        self._lines = intersection_lines(dip, dip_dir)
        self._sets = find_sets(dip, dip_dir)
        self._lines_of_sets = intersection_lines(self._sets.dip, self._sets.dip_dir)

    def critical_shares(self, slope: Slope) -> Shares:
        """Return the shares that are critical in the direction `slope.dip_dir`."""
        slides = can_slide(*self._planes, slope)
        topples = can_topple(*self._planes, slope)
        of_all = np.array([_percent(slides), _percent(can_slide_as_wedge(self._lines, slope)), _percent(topples)])
        has_critical_set = [
            self._has_critical_set(slides),
            can_slide_as_wedge(self._lines_of_sets, slope).any(),
            self._has_critical_set(topples),
        ]
        return Shares(of_all, np.where(has_critical_set, 100, of_all))

    def governing_direction(self, slope: Slope) -> Slope:
        """Return the face in the dip direction that suggests the lowest O-factor, or else has the greatest share."""

        def severity(direction: Slope) -> tuple[float, float]:
            shares = self.critical_shares(direction)
            for_set_a, _ = suggest_o_factors(*shares.undiluted)
            return -float(for_set_a), shares.of_all.max()

        return max(slope.each_direction(), key=severity)

    def _has_critical_set(self, is_critical: Mask) -> bool:
        return any(_percent(is_critical[rows]) >= CRITICAL_SET_PERCENT for rows in self._sets.rows)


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
    face_dip_dir, face_angle, friction, _, turn = np.reshape(slopes, (count, len(Slope._fields))).T
    raised = {"no_attitude": np.isnan(face_dip_dir + face_angle), "no_friction": np.isnan(friction)}
    can_be_tested = ~raised["no_attitude"] & ~raised["no_friction"]

    @functools.lru_cache(_CACHED_JOINT_LISTS)
    def prepare_joints(row_bytes: bytes) -> Joints:
        rows = np.frombuffer(row_bytes, np.intp)
        return Joints(dip[rows], dip_dir[rows])

    joint_counts = np.full(count, np.nan)
    of_all = np.full((count, len(_SHARE_FIELDS)), np.nan)
    undiluted = of_all.copy()
    for face in np.flatnonzero(can_be_tested).tolist():
        progress(face / count)
        rows = joints_of_face(face)
        joint_counts[face] = len(rows)
        if len(rows):
            joints = prepare_joints(rows.astype(np.intp).tobytes())
            shares = [joints.critical_shares(direction) for direction in slopes[face].each_direction()]
            of_all[face], undiluted[face] = np.max(shares, axis=0)

    columns = dict(zip(_SHARE_FIELDS, of_all.T))
    columns["k_o_a"], columns["k_o_b"] = suggest_o_factors(*undiluted.T)
    columns["k_joints"] = joint_counts
    columns["k_friction"] = np.where(can_be_tested, friction.round(1), np.nan)

    diluted_a, diluted_b = suggest_o_factors(*of_all.T)
    raised["no_joints"] = joint_counts == 0
    raised["o_favourable"] = np.any(suggestion_is_lower(faces.fields, columns), axis=0)
    raised["critical_set"] = (columns["k_o_a"] < diluted_a) | (columns["k_o_b"] < diluted_b)
    raised["two_directions"] = (joint_counts > 0) & (turn != 0)
    raised["survey_angle"] = (joint_counts > 0) & (face_angle > faces.angle)
    return {**columns, "k_flags": flag_column("k_flags", raised, count)}


def greatest_critical_share(columns: Mapping[str, Column]) -> Numbers:
    """Return each face's greatest share in any mode, in percent, from its `k_` fields. NaN where it is untested."""
    return np.fmax.reduce([columns[name] for name in _SHARE_FIELDS])


def _percent(is_critical: Mask) -> float:
    """Return the percentage that is critical, to three decimals. It is 0 of none."""
    return round(100 * np.count_nonzero(is_critical) / max(len(is_critical), 1), 3)
