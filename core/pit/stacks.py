"""Wall stacks: sections from bench to bench, each judged by its worst run of benches."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Column, Indices, Mask, Numbers, Objects
from ..base.listener import Progress
from ..fields import tool_flags
from ..fields.face_table import FaceTable
from ..fields.tool_flags import flag_column
from ..method import classes
from ..method.calculation import round_to_tenths
from ..method.flags import HIGH_SLOPE_M
from ..terrain.ground import Ground
from ..verdict.judging import judge_faces
from .benches import BenchCrossing, Benches
from .runs import assess_at_height, list_runs, rate_runs
from .sections import Profile, WallSection, faces_of, find_sections, line_from_toe_to_crest
from .wall_memo import WallMemo

# A further face that a stack's line crosses is part of it if it looks the same way, to within about 45°,
_SAME_WALL_COSINE = 0.7
# and if its toe lies between the stack's toe and crest, both lowered by this much.
_LEVEL_TOLERANCE_M = 2


class WallStacks(NamedTuple):
    """The stacks of two benches or more, and what they say of the faces in them."""

    lines: Objects  # from toe to crest, in plan coordinates
    columns: dict[str, Column]  # their fields, without results
    assessed: FaceTable  # the same, with results
    face_flags: dict[str, Mask]  # for each flag that a zone takes from its wall, the faces that give it
    members: list[Indices]  # the rows of the faces in each stack
    berm_above: Numbers  # for each face, the narrowest berm behind its crest in metres. NaN where none is known.
    profiles: list[Profile]  # of each stack


class _StackSize(NamedTuple):
    """The measurements of a whole stack, under the names of their fields."""

    m_angle: float  # degrees: the inter-ramp angle, from toe to toe
    overall: float  # degrees, from toe to crest
    m_height: float  # m
    m_toe_z: float  # m
    m_crest_z: float  # m
    m_dip_dir: float  # degrees
    benches: int
    berm_min: float  # m
    berm_max: float  # m


class _Runs(NamedTuple):
    """Every run of every stack, in the stacks' order. The first run of a stack is all of it."""

    stack: Indices
    first: Indices  # the place in the stack of its lowest bench, from 0
    last: Indices
    angle: Numbers  # degrees, from toe to toe
    overall: Numbers  # degrees, from toe to crest
    height: Numbers  # m
    faces: list[Indices]


def assess_stacks(
    benches: Benches, faces: FaceTable, ground: Ground, progress: Progress, memo: WallMemo | None = None
) -> WallStacks:
    """Find the stacks and judge each. Every face that has a neighbour across a berm is in at least one."""
    memo = memo or WallMemo()
    memo.follow(benches)
    memo.sections = find_sections(benches, memo.sections, progress)
    sections = list(memo.sections.values())
    walls = [Profile(section.wall, benches, ground) for section in sections]
    wall_height = np.array([wall.height(0, -1) for wall in walls], float)
    wall_angle = np.array([wall.overall_angle(0, -1) for wall in walls], float)
    is_in_high_wall = _find_faces_in_high_walls(sections, wall_height, len(faces))

    is_stack = np.array([len(section.stack) > 1 for section in sections], bool)
    profiles = [
        wall if len(section.stack) == len(section.wall) else Profile(section.stack, benches, ground)
        for section, wall in compress(zip(sections, walls), is_stack)
    ]
    sections = list(compress(sections, is_stack))
    stacks = [section.stack for section in sections]
    lines = np.array([line_from_toe_to_crest(stack, benches) for stack in stacks], dtype=object)
    sizes = [_measure_stack(stack, profile, benches) for stack, profile in zip(stacks, profiles)]
    columns = dict(zip(_StackSize._fields, np.array(sizes, float).reshape(-1, len(_StackSize._fields)).T))
    columns["wall_ht"] = np.fmax(wall_height[is_stack], columns["m_height"])

    faces_by_bench = [_find_faces_by_bench(*each, benches) for each in zip(stacks, lines, sizes)]
    wall_faces = [np.array(faces_of(section.wall)) for section in sections]
    is_wall_too_steep = rate_runs(wall_faces, columns["wall_ht"], faces).lowest_beta < wall_angle[is_stack]
    runs = _measure_runs(profiles, faces_by_bench)
    columns.update(_rate_by_worst_run(runs, faces, is_wall_too_steep))
    columns["face_id"] = np.array([f"W{number + 1:03d}" for number in range(len(stacks))], dtype=object)
    columns["faces"] = np.array([", ".join(faces.names[faces_of(stack)]) for stack in stacks], dtype=object)

    assessed = FaceTable.from_fields({**columns, **judge_faces(columns, columns, len(stacks))})
    face_flags = {**_flag_faces(faces_by_bench, assessed, len(faces)), "wall_high": is_in_high_wall}
    members = [np.concatenate(bench_faces) for bench_faces in faces_by_bench]
    berm_above = _find_berms_above(stacks, profiles, benches)
    return WallStacks(lines, columns, assessed, face_flags, members, berm_above, profiles)


def doubt_benches_of_steep_walls(faces: FaceTable, wall_flags: Mapping[str, Mask]) -> FaceTable:
    """Return the faces as zones and stretches show them: a bench is doubtful while its stack is too steep.

    wall_flags: the `face_flags` of the wall stacks.
    """
    is_doubtful_by_wall = wall_flags["wall_steep"] & (faces.verdict == classes.WITHIN)
    return faces.with_fields({"qs_verdict": np.where(is_doubtful_by_wall, classes.DOUBTFUL.code, faces.verdict)})


def _find_berms_above(stacks: list[list[BenchCrossing]], profiles: list[Profile], benches: Benches) -> Numbers:
    """Return the narrowest berm that any section finds behind each face's crest, to a tenth of a metre."""
    berms = np.full(len(benches.shapes), np.nan)
    for stack, profile in zip(stacks, profiles):
        rows = faces_of(stack[:-1])
        berms[rows] = np.fmin(berms[rows], profile.berms)
    return np.where(benches.has_known_crest, berms.round(1), np.nan)


def _find_faces_in_high_walls(sections: list[WallSection], wall_heights: Numbers, face_count: int) -> Mask:
    """Return which faces are in a high wall of several benches. That includes a lone bench between two ramps."""
    is_in_high_wall = np.zeros(face_count, bool)
    for section, height in zip(sections, wall_heights):
        if len(section.wall) > 1 and height > HIGH_SLOPE_M:
            is_in_high_wall[faces_of(section.stack)] = True
    return is_in_high_wall


def _measure_stack(stack: list[BenchCrossing], profile: Profile, benches: Benches) -> _StackSize:
    toe_level = benches.toe_level[stack[0].face]
    height = float(profile.height(0, -1))
    east, north = -profile.uphill
    return _StackSize(
        m_angle=float(profile.inter_ramp_angle(0, -1)),
        overall=float(profile.overall_angle(0, -1)),
        m_height=height,
        m_toe_z=np.round(toe_level, 2),
        m_crest_z=np.round(toe_level + height, 2),
        m_dip_dir=round(np.degrees(np.arctan2(east, north)), 1) % 360,
        benches=len(stack),
        berm_min=np.round(profile.berms.min(), 1) if profile.has_known_berms else np.nan,
        berm_max=np.round(profile.berms.max(), 1) if profile.has_known_berms else np.nan,
    )


def _find_faces_by_bench(
    stack: list[BenchCrossing], line: shapely.Geometry, size: _StackSize, benches: Benches
) -> list[list[int]]:
    """Return the rows of the faces on each bench of a stack.

    A bench that a domain border splits lengthwise is crossed twice, but only one of its strips is in `stack`.
    """
    # The bounds of each leg hold far fewer faces than those of the whole line.
    corners = shapely.get_coordinates(line)
    _, rows = benches.tree.query(shapely.linestrings(np.stack([corners[:-1], corners[1:]], axis=1)))
    # The test for crossing is slow, so it is kept for the faces that are met, and are not in the stack already.
    rows = np.array(sorted({*rows.tolist()} - {*faces_of(stack)}), int)
    shapely.prepare(line)
    rows = rows[shapely.intersects(line, benches.tree.geometries[rows])]
    shapely.destroy_prepared(line)
    rows = rows[shapely.crosses(line, benches.tree.geometries[rows])]
    looks_same_way = vectors.dot(benches.uphill[rows], stack[0].uphill) > _SAME_WALL_COSINE
    is_below = benches.toe_level[rows] < size.m_toe_z - _LEVEL_TOLERANCE_M
    is_above = benches.toe_level[rows] > size.m_crest_z - _LEVEL_TOLERANCE_M
    further_faces = rows[looks_same_way & ~is_below & ~is_above].tolist()

    faces_by_bench = [[crossing.face] for crossing in stack]
    for face in further_faces:
        middles = shapely.points([crossing.point for crossing in stack])
        faces_by_bench[shapely.distance(middles, benches.tree.geometries[face]).argmin()].append(face)
    return faces_by_bench


def _measure_runs(profiles: list[Profile], faces_by_bench: list[list[list[int]]]) -> _Runs:
    places = [np.zeros((3, 0), int)]
    sizes = [np.zeros((3, 0))]
    faces_of_runs = []
    for stack, (profile, bench_faces) in enumerate(zip(profiles, faces_by_bench)):
        first, last = list_runs(len(bench_faces))
        places.append(np.array([np.full(len(first), stack), first, last]))
        measures = (profile.inter_ramp_angle, profile.overall_angle, profile.height)
        sizes.append(np.array([measure(first, last) for measure in measures]))
        in_order = np.concatenate(bench_faces)
        starts = np.cumsum([0, *map(len, bench_faces)])
        faces_of_runs += [in_order[start:end] for start, end in zip(starts[first].tolist(), starts[last + 1].tolist())]
    stack_rows, first, last = np.hstack(places)
    angle, overall, height = np.hstack(sizes)
    return _Runs(stack_rows, first, last, angle, overall, height, faces_of_runs)


def _rate_by_worst_run(runs: _Runs, faces: FaceTable, is_wall_too_steep: Mask) -> dict[str, Column]:
    """Return each stack's worst run, the inputs and the domain of that run's worst bench, and the flags.

    is_wall_too_steep: for each stack, whether its whole wall is steeper than β from toe to crest.
    """
    count = len(is_wall_too_steep)
    ratings = rate_runs(runs.faces, runs.height, faces)
    margin = round_to_tenths(ratings.lowest_beta - runs.angle)
    whole = np.searchsorted(runs.stack, np.arange(count))
    # Of equal runs, this is the longest.
    worst = grouping.row_of_greatest(-np.where(np.isnan(margin), np.inf, margin), runs.stack)

    # A bench without a β leaves the stack unrated, unless the others already show it too steep.
    has_unrated_bench = ratings.unrated_face[whole] >= 0
    is_unrated = has_unrated_bench & ~(margin[worst] < 0)
    worst = np.where(is_unrated, whole, worst)
    worst_face = np.where(is_unrated, ratings.unrated_face[whole], ratings.weakest_face[worst])
    columns, beta = assess_at_height(worst_face, runs.height[worst], faces)

    is_run_too_steep = grouping.group_share(ratings.lowest_beta < runs.overall, runs.stack, count) > 0
    is_stale = faces.is_stale("measuring") | faces.is_stale("domains") | faces.is_stale("joints")
    raised = {
        "mixed": (ratings.highest_beta - ratings.lowest_beta)[whole] > tool_flags.MIXED_BETA_DEG,
        "part_unrated": has_unrated_bench,
        "overall_steep": (is_run_too_steep | is_wall_too_steep) & (margin[worst] >= 0) & ~is_unrated,
        "bench_doubt": np.array([(faces.verdict[runs.faces[run]] != classes.WITHIN).any() for run in whole], bool),
        "bench_stale": np.array([is_stale[runs.faces[run]].any() for run in whole], bool),
        "no_strength": np.isnan(columns["ucs"]) & np.isfinite(beta),
    }
    # A typed angle and height are judged in place of the measured ones, which stay those of the whole stack.
    columns["angle"] = np.where(worst == whole, np.nan, runs.angle[worst])
    columns["height"] = np.where(worst == whole, np.nan, runs.height[worst])
    columns["worst_run"] = np.array([f"{runs.first[run] + 1}–{runs.last[run] + 1}" for run in worst], dtype=object)
    columns["domain"] = faces.field_or_empty("domain")[worst_face]
    columns["z_flags"] = flag_column("z_flags", raised, count)
    return columns


def _flag_faces(faces_by_bench: list[list[list[int]]], stacks: FaceTable, face_count: int) -> dict[str, Mask]:
    """Return the faces that are in a stack that is too steep, and those in one that is doubtful or unrated."""
    raised = {"wall_steep": np.zeros(face_count, bool), "wall_doubt": np.zeros(face_count, bool)}
    for bench_faces, verdict in zip(faces_by_bench, stacks.verdict):
        if verdict != classes.WITHIN:
            code = "wall_steep" if verdict == classes.EXCEEDS else "wall_doubt"
            raised[code][np.concatenate(bench_faces)] = True
    return raised
