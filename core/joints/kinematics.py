"""Which joints can slide or topple out of a face. Angles are degrees, and every limit is inclusive."""

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from ..base.array_types import Column, Mask, Numbers
from ..fields.face_table import FaceTable
from ..fields.tool_flags import flag_column
from ..method.inputs import RATINGS
from ..method.ratings import resolve_rating

# Beyond this many pairs (316 planes), a seeded sample stands for them. It is within 0.7 points, 19 times in 20.
MOST_PAIRS, SAMPLED_PAIRS = 50_000, 20_000
# This product's own rule: from each share of critical joints (%), the O-factors of set A and of set B
O_STEPS = ((0, 1.0, 1.0), (5, 0.75, 0.9), (15, 0.5, 0.8), (30, 0.25, 0.5))
LATERAL, REACH = 20.0, 100.0  # degrees and metres, unless the user says otherwise
TOPPLING_FLOOR = 0.5
FIGURES = ("k_planar", "k_wedge", "k_topple", "k_o_a", "k_o_b", "k_joints", "k_friction")
_HAIR = 1e-9


class Slope(NamedTuple):
    dip_dir: float
    angle: float
    friction: float
    lateral: float


def can_slide(dip: Numbers, dip_dir: Numbers, slope: Slope) -> Mask:
    found, turn = _towards(dip, dip_dir, slope.dip_dir, slope.lateral)
    found[found] = (dip[found] >= slope.friction - _HAIR) & _under(dip[found], slope.angle, turn)
    return found


def can_topple(dip: Numbers, dip_dir: Numbers, slope: Slope) -> Mask:
    found, turn = _towards(dip, dip_dir, (slope.dip_dir + 180) % 360, slope.lateral)
    found[found] = _under(90 - dip[found], slope.angle - slope.friction, turn)
    return found


def can_slide_as_wedge(lines: Numbers, slope: Slope) -> Mask:
    """`lines` are rows of east, north and down, of length 1."""
    way, angle = np.radians(slope.dip_dir), np.radians(slope.angle)
    out_of_face = np.array([np.sin(way) * np.sin(angle), np.cos(way) * np.sin(angle), -np.cos(angle)])
    return (lines[2] >= np.sin(np.radians(slope.friction)) - _HAIR) & (out_of_face @ lines >= -_HAIR)


def pole_vectors(dip: Numbers, dip_dir: Numbers) -> Numbers:
    """Rows of east, north and down."""
    dip, way = np.radians(dip), np.radians(dip_dir)
    return np.array([-np.sin(dip) * np.sin(way), -np.sin(dip) * np.cos(way), np.cos(dip)])


def intersection_lines(dip: Numbers, dip_dir: Numbers) -> Numbers:
    """The downward lines in which the pairs of planes meet. Parallel planes make no wedge."""
    count = len(dip)
    if count * (count - 1) // 2 <= MOST_PAIRS:
        first, second = np.triu_indices(count, 1)
    else:
        first = (_draws()[0] * count).astype(np.intp)
        second = first + 1 + (_draws()[1] * (count - 1)).astype(np.intp)
        second[second >= count] -= count
    normals = pole_vectors(dip, dip_dir)
    (a, b, c), (d, e, f) = normals.take(first, 1), normals.take(second, 1)
    lines = np.array([b * f - c * e, c * d - a * f, a * e - b * d])
    sizes = np.sqrt(np.einsum("ij,ij->j", lines, lines))
    if (sizes <= 1e-7).any():
        lines, sizes = lines[:, sizes > 1e-7], sizes[sizes > 1e-7]
    return lines / np.copysign(sizes, lines[2])


@functools.cache
def _draws() -> Numbers:
    return np.random.RandomState(2017).random_sample((2, SAMPLED_PAIRS))


def _towards(dip: Numbers, dip_dir: Numbers, direction: float, lateral: float) -> tuple[Mask, Numbers]:
    """The planes within the lateral limit, and the angle between their direction and `direction`."""
    turn = abs(dip_dir - direction)
    turn = np.minimum(turn, abs(360 - turn))
    # A vertical plane dips both ways.
    turn[dip == 90] = np.minimum(turn[dip == 90], 180 - turn[dip == 90])
    within = turn <= lateral + _HAIR
    return within, turn[within]


def _under(dip: Numbers, limit: float, turn: Numbers) -> Mask:
    """tan dip ≤ tan limit · cos turn, in a form that holds at 90°."""
    dip, limit, turn = np.radians(dip), np.radians(limit), np.radians(turn)
    return np.sin(dip) * np.cos(limit) <= np.sin(limit) * np.cos(dip) * np.cos(turn) + _HAIR


def slopes_of_faces(faces: FaceTable, friction: float | None, lateral: float) -> list[Slope]:
    """Without a `friction`, each face has atan(Jr/Ja) of its weaker set."""
    own = np.fmin(*(_central(faces.fields, f"jr_{each}") / _central(faces.fields, f"ja_{each}") for each in "ab"))
    angles = np.degrees(np.arctan(own)) if friction is None else np.full(len(own), friction)
    return [Slope(*each, lateral) for each in zip(faces.dip_direction, faces.angle, angles)]


def _central(faces: Mapping[str, Column], name: str) -> Numbers:
    rating = RATINGS[name]
    logged = resolve_rating(rating, faces[name], faces[rating.to], faces[rating.cls])
    return np.where(logged.invalid, np.nan, (logged.low + logged.high) / 2)


def analyse_kinematics(
    faces: FaceTable,
    tested: list[Slope],
    joints: tuple[Numbers, Numbers],
    belonging: Callable[[int], Numbers],
    progress: Callable[[float], None],
) -> dict[str, Numbers]:
    """The `k_` fields. `belonging` gives the rows of `joints` (dip, dip direction) that count for a face."""
    count = len(tested)
    found = {name: np.full(count, np.nan) for name in FIGURES}
    dip_dir, angle, friction, _ = np.reshape(tested, (count, 4)).T
    raised = {"no_attitude": np.isnan(dip_dir + angle), "no_friction": np.isnan(friction)}
    sets: dict[bytes, Numbers] = {}
    for face in np.flatnonzero(~raised["no_attitude"] & ~raised["no_friction"]).tolist():
        progress(face / count)
        rows, slope = belonging(face), tested[face]
        found["k_joints"][face], found["k_friction"][face] = len(rows), round(slope.friction, 1)
        if not len(rows):
            continue
        planes, key = (joints[0][rows], joints[1][rows]), rows.tobytes()
        if key not in sets:
            sets = {**dict(list(sets.items())[-15:]), key: intersection_lines(*planes)}
        found["k_planar"][face], found["k_topple"][face] = (
            100 * test(*planes, slope).mean() for test in (can_slide, can_topple)
        )
        found["k_wedge"][face] = (
            100 * np.count_nonzero(can_slide_as_wedge(sets[key], slope)) / max(sets[key].shape[1], 1)
        )
    for name in FIGURES[:3]:
        found[name] = found[name].round(3)
    found["k_o_a"], found["k_o_b"] = suggest_o_factors(found["k_planar"], found["k_wedge"], found["k_topple"])
    raised["no_joints"], raised["o_favourable"] = (
        found["k_joints"] == 0,
        np.any(suggestion_is_lower(faces.fields, found), axis=0),
    )
    return {**found, "k_flags": flag_column("k_flags", raised, count)}


def suggest_o_factors(sliding: Numbers, wedges: Numbers, topples: Numbers) -> tuple[Numbers, Numbers]:
    least, set_a, set_b = np.array(O_STEPS).T

    def step(factors: Numbers, share: Numbers) -> Numbers:
        return np.where(np.isnan(share), np.nan, factors[np.searchsorted(least, share, "right") - 1])

    return np.minimum(step(set_a, np.maximum(sliding, wedges)), np.maximum(step(set_a, topples), TOPPLING_FLOOR)), step(
        set_b, wedges
    )


def suggestion_is_lower(faces: Mapping[str, Column], suggested: Mapping[str, Numbers]) -> tuple[Mask, Mask]:
    """Where the suggestion for set A, and for set B of a wedge, is below what was logged or assumed."""
    set_a, set_b = (np.nan_to_num(_central(faces, name), nan=1) > suggested[f"k_{name}"] for name in ("o_a", "o_b"))
    return set_a, set_b & np.isfinite(_central(faces, "jr_b"))
