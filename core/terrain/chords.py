"""Straight lines between two places on the rock of a profile: from toe to crest, and over its steepest high part.

The plane of `fitting.py` is fitted to the middle of a face, so it misses a steep foot or brow. These lines do not.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base import grouping
from ..base.array_types import Indices, Numbers

# A steep part this high is judged as a face of its own. A lower one is roughness on the face around it.
HIGH_PART_M = 8.0
# Interpolation rounds a corner, so a toe or a crest is put on the line through the rock at these shares of the height.
_NEAR_END_SHARE = 0.15
_FURTHER_IN_SHARE = 0.275
# It is never further in than where the ground has this share.
_INNERMOST_END_SHARE = 0.06
# Rounding flattens a part that is narrower than this, so it is also tried without this share at each end.
_NARROW_PART_STEPS = 2.5
_TRIMMED_SHARE = 0.15
# This keeps the gradient of a vertical line finite.
_MIN_RUN_M = 1e-3
# These lay the profiles end to end as one that always rises: no face is this high, and no survey this precise.
_BETWEEN_PROFILES_M = 1e5
_LEAST_RISE_PER_STEP_M = 1e-5


class Chords(NamedTuple):
    """The lines on each profile. Gradients are along the profile, and 0 where there is no such line."""

    rock_gradient: Numbers  # from the toe of the rock to its crest
    # From the middle of the profile to the middle of that line, in metres: forwards in plan, and upwards
    rock_distance: Numbers
    rock_rise: Numbers
    part_gradient: Numbers  # of the steepest part that is HIGH_PART_M high
    part_distance: Numbers
    part_rise: Numbers


class _RockProfiles:
    """The rock of each profile, as the distance in plan at which it reaches each level."""

    def __init__(self, rises: Numbers, rock_end: Indices, step: float) -> None:
        self.step = step
        # One step more at each end, part of which may still be rock
        below, above = np.minimum(rock_end + 1, rises.shape[2] - 1)
        self.profile, place = grouping.number_rows(below + above + 1)
        place -= below[self.profile]
        # A hollow is passed over, and so is a gap in the data.
        never_falling = np.fmax.accumulate(rises[..., : max(below.max(), above.max()) + 1], axis=2)
        self.level = np.sign(place) * np.nan_to_num(never_falling[(place > 0).astype(int), self.profile, abs(place)])
        self._distance = place * step
        self._laid_out = self.profile * _BETWEEN_PROFILES_M + self.level + place * _LEAST_RISE_PER_STEP_M

    def distance_at(self, profile: Indices, level: Numbers) -> Numbers:
        """Return the metres in plan from the middle of each profile to a level, in metres above that middle."""
        return np.interp(profile * _BETWEEN_PROFILES_M + level, self._laid_out, self._distance)

    def gradient_over(self, profile: Indices, foot: Numbers, height: float) -> Numbers:
        """Return the gradient from the level `foot` to `height` metres above it."""
        run = self.distance_at(profile, foot + height) - self.distance_at(profile, foot)
        return height / np.maximum(run, _MIN_RUN_M)


def find_chords(rises: Numbers, rock_end: Indices, rock_rise: Numbers, step: float) -> Chords:
    """Return the lines on profiles that are folded as in `edges.py`.

    rock_end, rock_rise: the steps and the metres of rise from the middle to each end of the rock.
    step: the metres in plan from one level to the next.
    """
    rock = _RockProfiles(rises, rock_end, step)
    rise_below, rise_above = np.nan_to_num(rock_rise).astype(float)
    return Chords(*_toe_to_crest(rock, -rise_below, rise_above), *_steepest_part(rock, -rise_below, rise_above))


def _toe_to_crest(rock: _RockProfiles, bottom: Numbers, top: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    """Return the gradient of each profile's rock, and the distance and the rise to the middle of that line."""
    profile = np.arange(len(bottom))
    height = top - bottom

    def distance_to_end(level: Numbers, inwards: Numbers) -> Numbers:
        near = rock.distance_at(profile, level + _NEAR_END_SHARE * inwards)
        further = rock.distance_at(profile, level + _FURTHER_IN_SHARE * inwards)
        on_line = near - (further - near) * _NEAR_END_SHARE / (_FURTHER_IN_SHARE - _NEAR_END_SHARE)
        # Above a flat foot, that line would run into the ground.
        innermost = rock.distance_at(profile, level + _INNERMOST_END_SHARE * inwards)
        return np.where(inwards > 0, np.minimum(on_line, innermost), np.maximum(on_line, innermost))

    toe = distance_to_end(bottom, height)
    crest = distance_to_end(top, -height)
    return np.maximum(height, 0) / np.maximum(crest - toe, _MIN_RUN_M), (toe + crest) / 2, (bottom + top) / 2


def _steepest_part(rock: _RockProfiles, bottom: Numbers, top: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    """Return the gradient of each profile's steepest part, and the distance and the rise to its middle."""
    gradient = np.zeros(len(bottom))
    middle_rise = np.zeros(len(bottom))
    # The steepest part begins or ends at one of the profile's own levels.
    is_high = (top - bottom >= HIGH_PART_M)[rock.profile]
    profile = rock.profile[is_high]
    feet = np.clip(rock.level[is_high] - [[0], [HIGH_PART_M]], bottom[profile], top[profile] - HIGH_PART_M)
    # Many come to the same part at an end of the rock.
    is_new = (np.diff(feet, prepend=np.inf) != 0) | (np.diff(profile, prepend=-1) != 0)
    place, end = np.nonzero(is_new.T)
    profile = profile[place]
    feet = feet[end, place]
    gradients = rock.gradient_over(profile, feet, HIGH_PART_M)

    steepest = grouping.row_of_greatest(gradients, profile)
    profile = profile[steepest]
    trimmed = _TRIMMED_SHARE * HIGH_PART_M
    of_middle = rock.gradient_over(profile, feet[steepest] + trimmed, HIGH_PART_M - 2 * trimmed)
    is_narrow = gradients[steepest] * _NARROW_PART_STEPS * rock.step > HIGH_PART_M
    gradient[profile] = np.maximum(gradients[steepest], np.where(is_narrow, of_middle, 0))
    middle_rise[profile] = feet[steepest] + HIGH_PART_M / 2
    return gradient, rock.distance_at(np.arange(len(bottom)), middle_rise), middle_rise
