"""What is drawn of a section through a wall, whatever it is drawn on.

A point is the metres along the section and the level in metres. A line is an array of points.
"""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.words import format_degrees, format_number, tr

# The ground to remove is outlined at this many places, beside the ground's own points.
_LAYBACK_PLACES = 200


class Role(Enum):
    """What a line stands for. The value names its layer in CAD."""

    GROUND = "ground"
    LAYBACK = "layback"  # the outline of the ground to remove
    OUTLINE = "toe_to_crest"  # from the toe, along the fitted line, to the crest
    FIT = "fitted_line"
    STEEP_PART = "steep_part"
    BETA = "beta"
    BERM = "berm"
    INTER_RAMP = "inter_ramp"


class Stroke(NamedTuple):
    """One line of the drawing. That of the ground has a level of NaN in a gap."""

    role: Role
    line: Numbers
    label: str = ""  # to stand beside it
    key: str = ""  # for the legend


class SectionDrawing(NamedTuple):
    """A section. The first stroke is the ground."""

    title: str
    strokes: Sequence[Stroke]
    notes: Sequence[str] = ()


def format_metres(value: float) -> str:
    """Return a length to a tenth of a metre, with its unit."""
    return f"{format_number(round(float(value), 1))} m"


def line_at_angle(through: Numbers, angle: float, bottom: float, top: float, run_scale: float = 1) -> Numbers:
    """Return the line at `angle` degrees through a point, from the level `bottom` to `top`.

    run_scale: metres along the section for a metre straight into the face. It is negative where that rises to the left.
    """
    levels = np.array([bottom, top])
    return np.column_stack([through[0] + run_scale * (levels - through[1]) / np.tan(np.radians(angle)), levels])


def bench_strokes(toe: Numbers, fit: Numbers, crest: Numbers, label: str, key: str) -> list[Stroke]:
    """Return the strokes of one bench, whose fitted line is `fit`."""
    outline = Stroke(Role.OUTLINE, np.array([toe, *fit, crest]), key=tr("Toe and crest"))
    return [outline, Stroke(Role.FIT, fit, label, key)]


def berm_stroke(crest: Numbers, next_toe: float, width: float) -> Stroke:
    """Return the stroke of a berm `width` metres wide, from a crest to the place `next_toe` along the section."""
    return Stroke(Role.BERM, np.array([crest, [next_toe, crest[1]]]), format_metres(width), tr("Berm"))


def beta_stroke(foot: Numbers, beta: float, top: float, run_scale: float = 1) -> Stroke:
    """Return the line at β, in degrees, from a point up to the level `top`."""
    key = f"β {format_degrees(beta)}"
    return Stroke(Role.BETA, line_at_angle(foot, beta, foot[1], top, run_scale), key=key)


def layback_strokes(ground: Numbers, toe: Numbers, crest: Numbers, beta: float) -> list[Stroke]:
    """Return the outlines of the ground above a line at β from the toe, up to where that comes out behind the crest.

    The section rises to the right. An outline ends where the ground is unknown.
    """
    places = np.union1d(np.linspace(toe[0], ground[-1, 0], _LAYBACK_PLACES), ground[ground[:, 0] >= toe[0], 0])
    levels = np.interp(places, *ground.T)
    new_face = toe[1] + (places - toe[0]) * np.tan(np.radians(beta))
    is_removed = levels > new_face
    is_removed &= np.cumsum(~is_removed & (places > crest[0])) == 0
    strokes = []
    for start, stop in np.flatnonzero(np.diff(is_removed, prepend=False, append=False)).reshape(-1, 2).tolist():
        top = np.column_stack([places[start:stop], levels[start:stop]])
        bottom = np.column_stack([places[[stop - 1, start]], new_face[[stop - 1, start]]])
        strokes.append(Stroke(Role.LAYBACK, np.vstack([top, bottom, top[:1]]), key=tr("Layback to β")))
    return strokes
