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
# An end is steep if it takes less than this share of the usual run for its rise.
_STEEP_END_SHARE_OF_RUN = 0.7
# A corner lies anywhere between two levels, so interpolation moves a narrow end outwards by about this much.
_SPREAD_STEPS = 0.5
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
        below, above = np.minimum(rock_end + 1, len(rises) - 1)
        self.profile, place = grouping.number_rows(below + above + 1)
        place -= below[self.profile]
        # A hollow is passed over, and so is a gap in the data.
        never_falling = np.fmax.accumulate(rises[: max(below.max(), above.max()) + 1])
        # [profile, place], from the foot of each to its top
        unfolded = np.concatenate([-never_falling[:0:-1, 0], never_falling[:, 1]]).T
        self.level = np.nan_to_num(unfolded[self.profile, place + len(never_falling) - 1]).astype(float)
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
    shares = np.array([[_INNERMOST_END_SHARE], [_NEAR_END_SHARE], [_FURTHER_IN_SHARE]])
    above_toe = rock.distance_at(profile, bottom + shares * height)
    below_crest = rock.distance_at(profile, top - shares * height)
    usual_run = (below_crest[2] - above_toe[2]) / (1 - 2 * _FURTHER_IN_SHARE)
    toe = _place_end(above_toe, usual_run, rock.step)
    crest = -_place_end(-below_crest, usual_run, rock.step)
    return np.maximum(height, 0) / np.maximum(crest - toe, _MIN_RUN_M), (toe + crest) / 2, (bottom + top) / 2


def _place_end(distances: Numbers, usual_run: Numbers, step: float) -> Numbers:
    """Return the metres in plan to an end of the rock. Distances grow from that end towards the other.

    distances: to the ground at the innermost, the near and the further share of the height from that end.
    usual_run: the metres in plan that the whole height would take at the gradient of its middle.
    """
    innermost, near, further = distances
    run = (further - near) / (_FURTHER_IN_SHARE - _NEAR_END_SHARE)
    # Above a flat foot, the line through the rock would run into the ground.
    end = np.minimum(near - run * _NEAR_END_SHARE, innermost)
    # A steep foot or brow may be too low for that line, and interpolation has spread it.
    end_run = (near - innermost) / (_NEAR_END_SHARE - _INNERMOST_END_SHARE)
    spread = np.where(end_run * _NEAR_END_SHARE < _NARROW_PART_STEPS * step, _SPREAD_STEPS * step, 0)
    steep_end = np.minimum(innermost - end_run * _INNERMOST_END_SHARE + spread, near)
    return np.where(end_run < _STEEP_END_SHARE_OF_RUN * usual_run, np.maximum(end, steep_end), end)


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
