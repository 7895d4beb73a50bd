"""Wall stacks: sections from bench to bench, each assessed at its full height."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Column, Indices, Numbers, Objects
from ..base.listener import Progress
from ..fields import tool_flags
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..fields.tool_flags import flag_column
from ..method.calculation import calculate
from ..method.inputs import RATINGS, Topic, inputs_about
from ..terrain.ground import Ground
from .benches import DOWN, UP, BenchCrossing, Benches

# The benches of one section, from the bottom up
Stack = list[BenchCrossing]

# The inputs that describe one bench's shape, and so do not pass to its stack
_BENCH_SHAPE_FIELDS = (*inputs_about(Topic.FACE), *inputs_about(Topic.MEASURED))
_MAX_BENCHES = 200
# A further face that a stack's line crosses is part of it if it looks the same way, to within about 45°,
_SAME_WALL_COSINE = 0.7
# and if its toe lies between the stack's toe and crest, both lowered by this much.
_LEVEL_TOLERANCE_M = 2


class _StackSize(NamedTuple):
    """The measurements of a stack, under the names of their fields."""

    m_angle: float  # degrees: the inter-ramp angle, from toe to toe
    overall: float  # degrees, from toe to crest
    m_height: float  # m
    m_toe_z: float  # m
    m_crest_z: float  # m
    m_dip_dir: float  # degrees
    benches: int
    berm_min: float  # m
    berm_max: float  # m


def find_stacks(benches: Benches, progress: Progress) -> list[Stack]:
    """Return the stacks of two benches or more. Every face that has a neighbour is in at least one."""
    is_done = ~benches.can_be_stacked
    lowest_first = np.argsort(benches.toe_level, kind="stable").tolist()
    stacks = []
    for done_count, face in enumerate(lowest_first):
        progress(done_count / len(lowest_first))
        if is_done[face]:
            continue
        stack = [benches.crossing_at_middle(face)]
        _extend_stack(stack, benches, DOWN)
        stack.reverse()
        _extend_stack(stack, benches, UP)
        is_done[_faces_of(stack)] = True
        if len(stack) > 1:
            stacks.append(stack)
    return stacks


def describe_stacks(
    stacks: list[Stack], benches: Benches, faces: FaceTable, ground: Ground
) -> tuple[Objects, dict[str, Column]]:
    """Return each stack's line from toe to crest in plan coordinates, and its fields: size, ratings and flags."""
    lines = np.array([_line_from_toe_to_crest(stack, benches) for stack in stacks], dtype=object)
    sizes = np.array([_measure_stack(stack, benches, ground) for stack in stacks], float)
    columns = dict(zip(_StackSize._fields, sizes.reshape(-1, len(_StackSize._fields)).T))

    stack_rows, face_rows = _pair_stacks_with_faces(stacks, lines, columns, benches)
    columns.update(_rate_by_worst_bench(stack_rows, face_rows, faces, columns))
    columns["face_id"] = np.array([f"W{number + 1:03d}" for number in range(len(stacks))], dtype=object)
    columns["faces"] = np.array([", ".join(faces.names[_faces_of(stack)]) for stack in stacks], dtype=object)
    return lines, columns


def _faces_of(stack: Stack) -> list[int]:
    return [crossing.face for crossing in stack]


def _extend_stack(stack: Stack, benches: Benches, way: int) -> None:
    """Append benches, going UP or DOWN from the last, until the wall ends or the section meets a face again."""
    while len(stack) < _MAX_BENCHES:
        crossing = benches.next_crossing(stack[-1], way)
        if crossing is None or crossing.face in _faces_of(stack):
            return
        stack.append(crossing)


def _line_from_toe_to_crest(stack: Stack, benches: Benches) -> shapely.Geometry:
    bottom, top = stack[0], stack[-1]
    toe = bottom.point - bottom.uphill * benches.width[bottom.face] / 2
    crest = top.point + top.uphill * benches.width[top.face] / 2
    middles = [crossing.point for crossing in stack]
    return shapely.linestrings([toe, *middles, crest])


def _measure_stack(stack: Stack, benches: Benches, ground: Ground) -> _StackSize:
    rows = _faces_of(stack)
    widths = benches.width[rows]
    heights = benches.height[rows]
    toe_levels = benches.toe_level[rows]
    uphill = vectors.unit_vectors(np.sum([crossing.uphill for crossing in stack], axis=0))

    # The distances between the benches' middles are in plan, and are scaled to the ground.
    ground_per_plan = vectors.length(ground.scale_matrices(stack[0].point[None])[0] @ uphill)
    half_faces = (widths[1:] + widths[:-1]) / 2
    plan_berms = np.array([benches.berm_width(lower, upper) for lower, upper in zip(stack, stack[1:])])
    berms = np.maximum((plan_berms + half_faces) * ground_per_plan - half_faces, 0)

    # From the lowest toe to the highest toe
    rise = toe_levels[-1] - toe_levels[0]
    if not np.isfinite(rise):
        rise = heights[:-1].sum()
    run = widths[:-1].sum() + berms.sum()
    height = rise + heights[-1]
    inter_ramp_angle, overall_angle = np.degrees(np.arctan2([rise, height], [run, run + widths[-1]]))
    east, north = -uphill
    return _StackSize(
        m_angle=np.round(inter_ramp_angle, 1),
        overall=np.round(overall_angle, 1),
        m_height=np.round(height, 2),
        m_toe_z=np.round(toe_levels[0], 2),
        m_crest_z=np.round(toe_levels[0] + height, 2),
        m_dip_dir=round(np.degrees(np.arctan2(east, north)), 1) % 360,
        benches=len(stack),
        berm_min=np.round(berms.min(), 1),
        berm_max=np.round(berms.max(), 1),
    )


def _pair_stacks_with_faces(
    stacks: list[Stack], lines: Objects, sizes: Mapping[str, Numbers], benches: Benches
) -> tuple[Indices, Indices]:
    """Return the stack and the face of every pair in which the face is part of the stack, in the stacks' order."""
    # A bench that a domain border splits lengthwise is crossed twice, but only one of its strips is in the stack.
    stack_rows, face_rows = benches.tree.query(lines, "crosses")
    stack_uphill = np.array([stack[0].uphill for stack in stacks]).reshape(-1, 2)
    looks_same_way = vectors.dot(benches.uphill[face_rows], stack_uphill[stack_rows]) > _SAME_WALL_COSINE
    toe_level = benches.toe_level[face_rows]
    is_below = toe_level < sizes["m_toe_z"][stack_rows] - _LEVEL_TOLERANCE_M
    is_above = toe_level > sizes["m_crest_z"][stack_rows] - _LEVEL_TOLERANCE_M
    belongs = looks_same_way & ~is_below & ~is_above

    pairs = set(zip(stack_rows[belongs].tolist(), face_rows[belongs].tolist()))
    for stack_row, stack in enumerate(stacks):
        for crossing in stack:
            pairs.add((stack_row, crossing.face))
    stack_rows, face_rows = np.array(sorted(pairs), int).reshape(-1, 2).T
    return stack_rows, face_rows


def _rate_by_worst_bench(
    stack_rows: Indices, face_rows: Indices, faces: FaceTable, sizes: Mapping[str, Numbers]
) -> dict[str, Column]:
    """Return the inputs and the domain of each stack's worst bench, were that as high as the stack, and the flags."""
    stack_count = len(sizes["m_angle"])
    inputs, beta = _assess_at_stack_height(stack_rows, face_rows, faces, sizes)
    lowest_beta = -grouping.group_max(-np.nan_to_num(beta, nan=np.inf), stack_rows, stack_count)
    highest_beta = grouping.group_max(np.nan_to_num(beta), stack_rows, stack_count)
    is_too_steep = lowest_beta < sizes["m_angle"]

    # A bench without a β counts as the worst and leaves the wall unrated, unless the others already show it too steep.
    is_unrated = np.isnan(beta)
    rank_if_unrated = np.where(is_too_steep[stack_rows], np.inf, -1)
    worst = grouping.row_of_greatest(-np.where(is_unrated, rank_if_unrated, beta), stack_rows)

    raised = {
        "mixed": highest_beta - lowest_beta > tool_flags.MIXED_BETA_DEG,
        "part_unrated": grouping.group_share(is_unrated, stack_rows, stack_count) > 0,
        "overall_steep": (beta[worst] < sizes["overall"]) & ~is_too_steep,
        "no_strength": np.isnan(inputs["ucs"][worst]) & np.isfinite(beta[worst]),
    }
    columns = {name: values[worst] for name, values in inputs.items()}
    columns["domain"] = faces.field_or_empty("domain")[face_rows[worst]]
    columns["z_flags"] = flag_column("z_flags", raised, stack_count)
    return columns


def _assess_at_stack_height(
    stack_rows: Indices, face_rows: Indices, faces: FaceTable, sizes: Mapping[str, Numbers]
) -> tuple[dict[str, Column], Numbers]:
    """Return, for each pair of a stack and a face, the face's ratings and their β in degrees at the stack's height."""
    count = len(face_rows)
    inputs = {name: faces[name][face_rows] for name in CALCULATED_FROM if name not in _BENCH_SHAPE_FIELDS}
    stack_shape = {name: sizes[name][stack_rows] for name in ("m_angle", "m_height")}
    beta_as_logged = calculate({**inputs, **stack_shape}, count)["qs_beta"]

    # An SRFb that was logged for a bench must not hide the one that follows from the wall's height.
    srf_b = RATINGS["srf_b"]
    no_srf_b = {srf_b.name: np.full(count, np.nan), srf_b.to: np.full(count, np.nan), srf_b.cls: np.full(count, None)}
    beta_from_strength = calculate({**inputs, **no_srf_b, **stack_shape}, count)["qs_beta"]
    strength_governs = beta_from_strength < beta_as_logged
    for name, empty in no_srf_b.items():
        inputs[name] = np.where(strength_governs, empty, inputs[name])
    return inputs, np.where(strength_governs, beta_from_strength, beta_as_logged)
