"""Vectors in plan. The last axis of an array is x and y."""

from __future__ import annotations

import numpy as np

from .array_types import Numbers


def dot(first: Numbers, second: Numbers) -> Numbers:
    return first[..., 0] * second[..., 0] + first[..., 1] * second[..., 1]


def length(vectors: Numbers) -> Numbers:
    return np.hypot(vectors[..., 0], vectors[..., 1])


def unit_vectors(vectors: Numbers) -> Numbers:
    """Zero stays zero."""
    return vectors / np.maximum(length(vectors), 1e-30)[..., None]


def turn_left(vectors: Numbers) -> Numbers:
    return np.stack([-vectors[..., 1], vectors[..., 0]], axis=-1)


def apply_matrices(matrices: Numbers, vectors: Numbers) -> Numbers:
    """Each vector times its own 2 × 2 matrix."""
    return np.stack([dot(matrices[:, 0], vectors), dot(matrices[:, 1], vectors)], axis=-1)


def tangent(degrees: float) -> float:
    return float(np.tan(np.radians(degrees)))
