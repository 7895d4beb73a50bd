"""Vectors in plan. The last axis of an array is x and y."""

from __future__ import annotations

import numpy as np

from .array_types import Numbers


def dot(first: Numbers, second: Numbers) -> Numbers:
    """Return the dot product in plan of each pair of vectors."""
    return first[..., 0] * second[..., 0] + first[..., 1] * second[..., 1]


def length(vectors: Numbers) -> Numbers:
    """Return the length in plan of each vector."""
    return np.hypot(vectors[..., 0], vectors[..., 1])


def unit_vectors(vectors: Numbers) -> Numbers:
    """Return the vectors scaled to a length of 1 in plan. Zero stays zero."""
    return vectors / np.maximum(length(vectors), 1e-30)[..., None]


def turn_left(vectors: Numbers) -> Numbers:
    """Return the vectors turned 90° anticlockwise."""
    return np.stack([-vectors[..., 1], vectors[..., 0]], axis=-1)


def apply_matrices(matrices: Numbers, vectors: Numbers) -> Numbers:
    """Return each vector multiplied by its own 2 × 2 matrix."""
    return np.stack([dot(matrices[:, 0], vectors), dot(matrices[:, 1], vectors)], axis=-1)


def invert_matrices(matrices: Numbers) -> Numbers:
    """Return the inverse of each 2 × 2 matrix. NumPy's `inv` calls LAPACK for each, which is many times slower."""
    (a, b), (c, d) = matrices.transpose(1, 2, 0)
    return (np.array([[d, -b], [-c, a]]) / (a * d - b * c)).transpose(2, 0, 1)


def tangent(degrees: float) -> float:
    """Return the gradient, as rise over run, of a slope at this angle."""
    return float(np.tan(np.radians(degrees)))
