"""Wall stacks: sections from bench to bench, each assessed at its full height."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Numbers
from ..fields import tool_flags
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..fields.tool_flags import flag_column
from ..method.calculation import calculate
from ..method.inputs import RATINGS
from ..terrain.ground import Ground
from .benches import BenchCrossing, Benches

_OF_A_BENCH = ("angle", "height", "dip_dir", "m_angle", "m_height")
_MOST_BENCHES = 200


def find_stacks(benches: Benches, progress: Callable[[float], None]) -> list[list[BenchCrossing]]:
    """Each from the bottom up, with two benches or more. Every face that has a neighbour is in at least one."""
    seen, stacks = ~benches.usable, []
    for done, face in enumerate(np.argsort(benches.toe_z, kind="stable").tolist()):
        progress(done / len(seen))
        if seen[face]:
            continue
        stack = [benches.middle(face)]
        for way in (-1, 1):
            while (
                len(stack) < _MOST_BENCHES
                and (step := benches.next(stack[-1], way))
                and all(step.face != each.face for each in stack)
            ):
                stack.append(step)
            stack = stack[::-1] if way < 0 else stack
        seen[[each.face for each in stack]] = True
        stacks += [stack] * (len(stack) > 1)
    return stacks


def describe_stacks(
    stacks: list[list[BenchCrossing]], benches: Benches, faces: FaceTable, ground: Ground
) -> tuple[Any, dict[str, Numbers]]:
    """Each stack's line from toe to crest in plan coordinates, and its columns."""
    rows = [_measured(stack, benches, ground) for stack in stacks]
    names = ("m_angle", "overall", "m_height", "m_toe_z", "m_crest_z", "m_dip_dir", "benches", "berm_min", "berm_max")
    columns = dict(zip(names, np.array([figures for _, figures in rows], float).reshape(-1, len(names)).T))
    lines = np.array([line for line, _ in rows], dtype=object)
    # A bench that a domain border splits lengthwise is crossed twice.
    crossed, face = benches.tree.query(lines, "crosses")
    alike = vectors.dot(benches.up[face], np.array([stack[0].up for stack in stacks]).reshape(-1, 2)[crossed]) > 0.7
    alike &= ~(benches.toe_z[face] < columns["m_toe_z"][crossed] - 2) & ~(
        benches.toe_z[face] > columns["m_crest_z"][crossed] - 2
    )
    pairs = {(number, step.face) for number, stack in enumerate(stacks) for step in stack} | {
        *zip(crossed[alike].tolist(), face[alike].tolist())
    }
    stack, face = np.array(sorted(pairs), int).reshape(-1, 2).T
    columns.update(_rated(stack, face, faces, columns))
    columns["face_id"] = np.array([f"W{number + 1:03d}" for number in range(len(stacks))], dtype=object)
    columns["faces"] = np.array([", ".join(faces.names[[step.face for step in each]]) for each in stacks], dtype=object)
    return lines, columns


def _measured(stack: list[BenchCrossing], benches: Benches, ground: Ground) -> tuple[Any, list[float]]:
    rows = [step.face for step in stack]
    widths, heights, toes = benches.width[rows], benches.height[rows], benches.toe_z[rows]
    up = vectors.unit_vectors(np.sum([step.up for step in stack], axis=0))
    scale = vectors.length(ground.stretches(stack[0].point[None])[0] @ up)
    between = np.array([benches.berm(*pair) for pair in zip(stack, stack[1:])]) + (widths[1:] + widths[:-1]) / 2
    berms = np.maximum(between * scale - (widths[1:] + widths[:-1]) / 2, 0)
    rise = toes[-1] - toes[0] if np.isfinite(toes[-1] - toes[0]) else heights[:-1].sum()
    run, height = widths[:-1].sum() + berms.sum(), rise + heights[-1]
    angles = np.degrees(np.arctan2([rise, height], [run, run + widths[-1]])).round(1)
    ends = [
        step.point + way * step.up * width / 2
        for step, way, width in ((stack[0], -1, widths[0]), (stack[-1], 1, widths[-1]))
    ]
    levels = np.round([height, toes[0], toes[0] + height], 2)
    dip_dir = round(np.degrees(np.arctan2(*-up)), 1) % 360
    line = shapely.linestrings([ends[0], *(step.point for step in stack), ends[1]])
    return line, [*angles, *levels, dip_dir, len(stack), *np.round([berms.min(), berms.max()], 1)]


def _rated(stack: Numbers, face: Numbers, faces: FaceTable, measured: Mapping[str, Numbers]) -> dict[str, Any]:
    """The inputs of each stack's worst bench, were that as high as the stack."""
    count, rating = len(measured["m_angle"]), RATINGS["srf_b"]
    inputs = {name: faces[name][face] for name in CALCULATED_FROM if name not in _OF_A_BENCH}
    whole = {name: measured[name][stack] for name in ("m_angle", "m_height")}
    # An SRFb that was logged for a bench must not hide the one that follows from the wall's height.
    unlogged = {
        name: np.full(len(face), None if name == rating.cls else np.nan)
        for name in (rating.name, rating.to, rating.cls)
    }
    as_logged, from_strength = (calculate({**inputs, **each, **whole}, len(face))["qs_beta"] for each in ({}, unlogged))
    beta = np.where(from_strength < as_logged, from_strength, as_logged)
    for name, empty in unlogged.items():
        inputs[name] = np.where(from_strength < as_logged, empty, inputs[name])
    lowest = -grouping.group_max(-np.nan_to_num(beta, nan=np.inf), stack, count)
    # A bench without a β leaves the wall unrated, unless the others already show it too steep.
    too_steep = lowest < measured["m_angle"]
    worst = grouping.row_of_greatest(-np.where(np.isnan(beta), np.where(too_steep[stack], np.inf, -1), beta), stack)
    raised = {
        "mixed": grouping.group_max(np.nan_to_num(beta), stack, count) - lowest > tool_flags.MIXED_BETA_DEG,
        "part_unrated": grouping.group_share(np.isnan(beta), stack, count) > 0,
        "overall_steep": (beta[worst] < measured["overall"]) & ~too_steep,
        "no_strength": np.isnan(inputs["ucs"][worst]) & np.isfinite(beta[worst]),
    }
    domain = faces.field_or_empty("domain")[face[worst]]
    return {
        **{name: values[worst] for name, values in inputs.items()},
        "domain": domain,
        "z_flags": flag_column("z_flags", raised, count),
    }
