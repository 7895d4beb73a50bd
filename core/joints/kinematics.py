"""Which joints can slide or topple out of a face. Angles are in degrees, and every limit is inclusive.

Lines in space are arrays of three rows (east, north and down), with a column of length 1 for each line.
"""

from __future__ import annotations

import functools
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..base.array_types import Column, Indices, Mask, Numbers
from ..fields.face_table import FaceTable
from ..method.inputs import QUANTITIES, RATINGS
from ..method.ratings import resolve_rating

# Unless the user says otherwise: the lateral limit in degrees, and how far from a face a joint counts, in metres
DEFAULT_LATERAL_LIMIT_DEG = 20.0
DEFAULT_JOINT_REACH_M = 100.0
# atan(Jr/Ja) reaches 56° on rough joints. That is a peak strength, which the first slip destroys, so the default
# friction angle stops at the basic friction of sound rock.
MAX_DEFAULT_FRICTION_DEG = 35.0
# Where the typed and the measured dip direction differ by more than this, both are tested.
DIRECTIONS_DIFFER_DEG = 20.0
# Beyond this many pairs (316 planes), a seeded sample stands for them. It is within 0.7 points, 19 times in 20.
MAX_PAIRS = 50_000
_SAMPLED_PAIRS = 20_000
_SAMPLE_SEED = 2017
# Keeps a plane that lies exactly on a limit inside it, whatever the rounding
_TOLERANCE = 1e-9
# Two planes are parallel if the sine of the angle between them is no more than this.
_PARALLEL_SINE = 1e-7


class Slope(NamedTuple):
    """A face as the kinematic tests see it. All is in degrees."""

    dip_dir: float
    angle: float
    friction: float  # the friction angle of its joints
    lateral: float  # how far a plane's dip direction may differ from the face's, or for toppling from its opposite
    turn: float = 0  # clockwise from `dip_dir` to a second dip direction that is to be tested, or 0 for none

    def each_direction(self) -> list[Slope]:
        """Return the face as it is to be tested: once, or once for each of its two dip directions."""
        if not self.turn:
            return [self]
        return [self, self._replace(dip_dir=(self.dip_dir + self.turn) % 360, turn=-self.turn)]


def slopes_of_faces(faces: FaceTable, friction: float | None, lateral: float) -> list[Slope]:
    """Return one Slope for each face, at the steeper of its typed and its measured angle.

    friction: the joints' friction angle in degrees. None takes atan(Jr/Ja) of the face's weaker set, up to 35°.
    lateral: the lateral limit in degrees.
    """
    if friction is None:
        set_a = central_rating(faces.fields, "jr_a") / central_rating(faces.fields, "ja_a")
        set_b = central_rating(faces.fields, "jr_b") / central_rating(faces.fields, "ja_b")
        frictions = np.minimum(np.degrees(np.arctan(np.fmin(set_a, set_b))), MAX_DEFAULT_FRICTION_DEG)
    else:
        frictions = np.full(len(faces), friction)
    is_steeper = QUANTITIES["m_angle"].accepts(faces["m_angle"]) & (faces["m_angle"] > faces.angle)
    angles = np.where(is_steeper, faces["m_angle"], faces.angle)
    return [
        Slope(dip_dir, angle, its_friction, lateral, turn)
        for dip_dir, angle, its_friction, turn in zip(faces.dip_direction, angles, frictions, _turns_to_survey(faces))
    ]


def _turns_to_survey(faces: FaceTable) -> Numbers:
    """Return the clockwise turn from each face's dip direction to the measured one, or 0 where the two agree."""
    measured = faces["m_dip_dir"]
    measured = np.where(QUANTITIES["dip_dir"].accepts(measured), measured, np.nan)
    turn = (measured - faces.dip_direction + 180) % 360 - 180
    return np.where(abs(turn) > DIRECTIONS_DIFFER_DEG + _TOLERANCE, turn, 0)


def central_rating(inputs: Mapping[str, Column], name: str) -> Numbers:
    """Return the middle of each face's range for the rating `name`, and NaN where it is empty or invalid."""
    rating = RATINGS[name]
    logged = resolve_rating(rating, inputs[name], inputs[rating.to], inputs[rating.cls])
    return np.where(logged.invalid, np.nan, (logged.low + logged.high) / 2)


def can_slide(dip: Numbers, dip_dir: Numbers, slope: Slope) -> Mask:
    """Return which planes allow planar sliding: they dip out of the face, daylight, and reach the friction angle."""
    is_aligned, obliquity = _within_lateral_limit(dip, dip_dir, slope.dip_dir, slope.lateral)
    aligned_dip = dip[is_aligned]
    overcomes_friction = aligned_dip >= slope.friction - _TOLERANCE
    daylights = _is_below_apparent_dip(aligned_dip, slope.angle, obliquity)
    is_critical = np.zeros_like(is_aligned)
    is_critical[is_aligned] = overcomes_friction & daylights
    return is_critical


def can_topple(dip: Numbers, dip_dir: Numbers, slope: Slope) -> Mask:
    """Return which planes allow toppling: they dip into the face, steeply enough for the layers to slip."""
    into_face = (slope.dip_dir + 180) % 360
    is_aligned, obliquity = _within_lateral_limit(dip, dip_dir, into_face, slope.lateral)
    pole_plunge = 90 - dip[is_aligned]
    is_critical = np.zeros_like(is_aligned)
    is_critical[is_aligned] = _is_below_apparent_dip(pole_plunge, slope.angle - slope.friction, obliquity)
    return is_critical


def can_slide_as_wedge(lines: Numbers, slope: Slope) -> Mask:
    """Return which lines of intersection allow a wedge to slide: they daylight, and reach the friction angle."""
    dip_dir = np.radians(slope.dip_dir)
    angle = np.radians(slope.angle)
    out_of_face = np.array([np.sin(dip_dir) * np.sin(angle), np.cos(dip_dir) * np.sin(angle), -np.cos(angle)])
    sine_of_plunge = lines[2]
    overcomes_friction = sine_of_plunge >= np.sin(np.radians(slope.friction)) - _TOLERANCE
    daylights = out_of_face @ lines >= -_TOLERANCE
    return overcomes_friction & daylights


def pole_vectors(dip: Numbers, dip_dir: Numbers) -> Numbers:
    """Return the downward pole of each plane, as rows of east, north and down."""
    dip = np.radians(dip)
    dip_dir = np.radians(dip_dir)
    return np.array([-np.sin(dip) * np.sin(dip_dir), -np.sin(dip) * np.cos(dip_dir), np.cos(dip)])


def intersection_lines(dip: Numbers, dip_dir: Numbers) -> Numbers:
    """Return the downward lines in which pairs of planes meet, as rows of east, north and down.

    Parallel planes make no wedge, and are left out.
    """
    first, second = _choose_pairs(len(dip))
    poles = pole_vectors(dip, dip_dir)
    east_1, north_1, down_1 = poles.take(first, axis=1)
    east_2, north_2, down_2 = poles.take(second, axis=1)
    # The cross product of the two poles
    lines = np.array(
        [
            north_1 * down_2 - down_1 * north_2,
            down_1 * east_2 - east_1 * down_2,
            east_1 * north_2 - north_1 * east_2,
        ]
    )
    lengths = np.sqrt(np.einsum("ij,ij->j", lines, lines))
    if (lengths <= _PARALLEL_SINE).any():
        planes_meet = lengths > _PARALLEL_SINE
        lines = lines[:, planes_meet]
        lengths = lengths[planes_meet]
    # The sign turns an upward line down.
    return lines / np.copysign(lengths, lines[2])


def _choose_pairs(count: int) -> tuple[Indices, Indices]:
    """Return the first and the second plane of every pair among `count` planes, or of a sample of the pairs."""
    if count * (count - 1) // 2 <= MAX_PAIRS:
        return np.triu_indices(count, 1)
    first_draw, second_draw = _random_fractions()
    first = (first_draw * count).astype(np.intp)
    # The second is any of the others, counted on from the first and round to the start.
    second = first + 1 + (second_draw * (count - 1)).astype(np.intp)
    second[second >= count] -= count
    return first, second


@functools.cache
def _random_fractions() -> Numbers:
    """Return two rows of numbers from 0 to 1, which are the same in every run."""
    return np.random.RandomState(_SAMPLE_SEED).random_sample((2, _SAMPLED_PAIRS))


def _within_lateral_limit(dip: Numbers, dip_dir: Numbers, direction: float, lateral: float) -> tuple[Mask, Numbers]:
    """Return which planes dip within `lateral` degrees of `direction`, and for those alone, how far from it."""
    obliquity = abs(dip_dir - direction)
    obliquity = np.minimum(obliquity, abs(360 - obliquity))
    # A vertical plane dips both ways.
    is_vertical = dip == 90
    obliquity[is_vertical] = np.minimum(obliquity[is_vertical], 180 - obliquity[is_vertical])
    is_aligned = obliquity <= lateral + _TOLERANCE
    return is_aligned, obliquity[is_aligned]


def _is_below_apparent_dip(plunge: Numbers, true_dip: float, obliquity: Numbers) -> Mask:
    """Return where tan plunge ≤ tan true_dip · cos obliquity, in a form that holds at 90°."""
    plunge = np.radians(plunge)
    true_dip = np.radians(true_dip)
    obliquity = np.radians(obliquity)
    return np.sin(plunge) * np.cos(true_dip) <= np.sin(true_dip) * np.cos(plunge) * np.cos(obliquity) + _TOLERANCE
