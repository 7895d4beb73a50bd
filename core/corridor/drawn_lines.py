"""The lines of an alignment layer: their lengths, and how a message names them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base import vectors
from ..base.array_types import Numbers
from ..base.words import tr
from ..terrain.ground import Ground


class DrawnLine(NamedTuple):
    """One part of one feature."""

    name: str  # may be empty
    points: Numbers  # x, y and M, which may be NaN


def step_lengths(points: Numbers, ground: Ground) -> Numbers:
    """Return the metres on the ground from each point of a line to the next."""
    plan = ground.to_plan(points[:, :2])
    to_ground = ground.scale_matrices((plan[1:] + plan[:-1]) / 2)
    return vectors.length(vectors.apply_matrices(to_ground, np.diff(plan, axis=0)))


def describe_road(name: str) -> str:
    """Return what a message calls an alignment, at the start of a sentence."""
    if name:
        return tr("The alignment “{name}”").format(name=name)
    return tr("The alignment")


def format_place(point: Numbers) -> str:
    """Return a point's x and y for a message."""
    return f"{point[0]:.9g}, {point[1]:.9g}"
