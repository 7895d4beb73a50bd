"""Finding the toe and the crest of a face on profiles of the ground. Each profile is centred on a steep point, x.

                               crest
                              _..o--------- berm     -+
             rounded edge   .'                        |
                           /             -+           |
                          /               | core:     |
                   face  x                | gives     | height
                        /                 | the angle |
                       /                 -+           |
            rill   _.-'                               |
    berm ------o-''                                  -+
              toe

A *berm* is the level shelf between two faces, and *rill* the loose rock at a toe. The caller must put x on the rock.

1. Follow the ground down and up from x, until it is flatter than a limit for the width of a berm. That much of the
   profile is a *run*. Take one for each *rung* of a ladder of limits, from 68° to 25°. Each run holds the steeper ones.
2. The *core* is the steepest run that makes up a face of its own. `fitting.py` fits the angle to the core alone, so
   that nothing beside it can make the face read too flat, at which a face that is too steep would pass.
3. Add the flatter *rock* at each end, as far as the run at 42° goes, unless there is too much of it.
4. Add the *apron*, which is the rill below and the rounded edge above, as far as the run at 25° goes. It must be small
   enough, and end on a berm. This gives the toe and the crest. Steps 3 and 4 add to the height only.
5. Note what is doubtful: an end that was not seen, much flatter ground, or a steeper face within the core.

All profiles are worked at once. A *place* is a number of steps from x. A *rise* is the height in metres between x and
a place, positive both down and up the face. Arrays are [side, profile], side 0 being downwards and 1 upwards, so that
`.sum(0)` is the whole from end to end. A gradient is the tangent of an angle.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers
from ..base.vectors import tangent
from .chords import find_chords

# Step 1: the runs. Ground flatter than this, in degrees, is no face.
MIN_FACE_ANGLE_DEG = 25.0
# The ladder: each rung's limit, and the width over which the ground must be flatter than it to end the run.
# The mean slope over that width is tested, so a narrower ledge may end a run too. Any other counts as face.
_LIMITS_DEG = (68, 60, 50, 42, 33, MIN_FACE_ANGLE_DEG)
_BERM_WIDTHS_M = (1.5, 1.5, 2.5, 3.0, 3.0, 3.0)
_LIMIT_GRADIENTS = np.tan(np.radians(_LIMITS_DEG)).astype(np.float32)
_STEP_RUNG = 1  # 60°: steeper than any hillside
_WALL_RUNG = 2  # 50°: plainly bare rock
_ROCK_RUNG = 3  # 42°: rill stands at about 37°, so what is steeper than this is rock
_RILL_RUNG = 4  # 33°: a little under the angle of rill
_APRON_RUNG = 5  # 25°: all that can belong to a face
# A run that ends closer than this to a gap in the data may go on in the gap.
_MIN_STEPS_BEFORE_GAP = 2

# Step 2: the core. Its gradient must be over this many times its limit's, or noise would decide where it ends.
_MIN_CORE_TO_LIMIT_RATIO = 1.2
# A run is a face of its own if it has this share of the height of the flatter run around it.
_MIN_CORE_SHARE = 0.6
# A lesser part is one too, if it is this high and this much steeper than the rest. Otherwise it is roughness.
_MIN_STEP_HEIGHT_M = 3.0
_MIN_STEP_CONTRAST_RAD = np.radians(11)
# It needn't be steeper if it is set apart: each end meets a ledge flatter than this, or has next to no rock beyond.
_MAX_LEDGE_GRADIENT = tangent(30)
_NEGLIGIBLE_ROCK_M = 1.0
# Any rough face has patches above 68°. So the top rung counts only where the face plainly has two slopes:
_TOP_RUNG_MIN_WIDTH_STEPS = 3.5  # its run is wide enough to measure,
_TOP_RUNG_MIN_HEIGHT_M = 5.0  # is higher than a patch,
_TOP_RUNG_MIN_SHARE_OF_ROCK = 0.35  # is a good part of the face,
_TOP_RUNG_MAX_SHARE_OF_NEXT = 0.75  # and is not much the same as the run at 60°.

# Steps 3 and 4: what may be added at each end, in multiples of the height so far. More is hillside, or the next bench.
_MAX_ROCK_RATIO = 3.0
_MAX_APRON_RATIOS = np.array([[0.9], [0.35]])  # below, above
_MAX_EVEN_APRON_RATIOS = np.array([[2.0], [1.0]])  # an *even* one stands at 33° or more, and holds no face
_EVEN_APRON_ALLOWANCE = 0.95  # the share of the gradient of 33° that is enough
# The ground beyond an apron is a berm or a floor if it is flatter than this. Steeper ground is a slope that goes on.
_MAX_BERM_GRADIENT = tangent(15)

# Step 5: a part of the core that is as high as a step, and this much steeper than the whole, is another face.
_MIN_MIXED_CONTRAST_RAD = 1.5 * _MIN_STEP_CONTRAST_RAD


class Edges(NamedTuple):
    """The ends of the face on each profile. Distances in plan and rises are in metres from x, by [side, profile]."""

    core_distance: Numbers
    core_rise: Numbers
    wall_distance: Numbers  # to where bare rock plainly ends. `fitting.py` draws the outline at least so far.
    rock_rise: Numbers  # to the foot and to the top of the rock
    face_rise: Numbers  # to the toe and to the crest
    # The rest have one value for each profile.
    steepest_gradient: Numbers  # over one step of the core
    chords: Numbers  # the fields of `Chords`, a row for each
    ends_seen: Mask  # there is ground beyond both ends of the core
    uneven: Mask  # much of the height is flatter than the core
    mixed: Mask  # a much steeper face lies within the core
    needs_longer_profile: Mask  # a longer one could change the answer


class _GroundProfiles:
    """Profiles folded at x into a downward and an upward side."""

    def __init__(self, levels: Numbers, step: float) -> None:
        self.step = step
        self.last_place = len(levels) // 2
        centre = levels[self.last_place]
        # [place, side, profile]: NumPy is fastest where the longest axis comes last.
        self.rises = np.stack([centre - levels[self.last_place :: -1], levels[self.last_place :] - centre], axis=1)
        self.places = np.arange(self.last_place + 1, dtype=np.int16)[:, None, None]
        self._within_place = np.arange(self.rises[0].size).reshape(2, -1)
        self.berm_steps = [max(1, round(width / step)) for width in _BERM_WIDTHS_M]
        # Steep parts are looked for through a sliding window, as wide as the narrowest berm.
        self.window_steps = self.berm_steps[0]
        self._window_rises = self.rises[self.window_steps :] - self.rises[: -self.window_steps]

    def rise_at(self, places: Indices) -> Numbers:
        """Return the rise at one place on each side. A place beyond the profile is taken at its end."""
        return self.rises.take(np.minimum(places, self.last_place) * self._within_place.size + self._within_place)

    def first_place(self, chosen: Mask) -> Indices:
        """Return the first place that is chosen on each side. Where none is, return the one after the last place."""
        # As `argmax`, which is slow along the first axis
        none = self.last_place + 1
        return none - (chosen * (none - self.places[: len(chosen)])).max(0).astype(int)

    def rise_to_edge(self, places: Indices) -> Numbers:
        """Return the rise to an edge. Interpolation smears an edge, so part of the next step may still be face.

        That part is what the next step rises in excess of the step after it.
        """
        here = self.rise_at(places)
        one_on = self.rise_at(places + 1)
        rise_of_ground_beyond = np.maximum(self.rise_at(places + 2) - one_on, 0)
        return here + np.fmax(one_on - here - rise_of_ground_beyond, 0)

    def greatest_window_rise(self, first: Indices, last: Indices) -> Numbers:
        """Return the greatest rise within one window between two places, or 0 where no window fits."""
        starts = self.places[: -self.window_steps]
        fits = (starts >= first.astype(np.int16)) & (starts + self.window_steps <= last.astype(np.int16))
        return np.where(fits, self._window_rises, 0).max(0)


class _SlopeRuns(NamedTuple):
    """Runs, by [rung, side, profile]; or by [side, profile] once a rung is picked."""

    end: Indices  # a place
    rise: Numbers
    end_seen: Mask  # there is ground beyond the end
    cut_short: Mask  # the profile ran out first

    def on_rung(self, rung: int) -> _SlopeRuns:
        return _SlopeRuns(*(column[rung] for column in self))

    def on_own_rungs(self, rungs: Indices) -> _SlopeRuns:
        sides = np.arange(2)[:, None]
        profiles = np.arange(len(rungs))
        return _SlopeRuns(*(column[rungs, sides, profiles] for column in self))


def find_edges(levels: Numbers, step: float) -> Edges:
    """Return the edges of the face at the middle of each profile.

    levels: in metres, with NaN for no data. Each column is a profile from below to above, with x in its middle.
    step: the metres in plan from one level to the next.
    """
    profiles = _GroundProfiles(levels, step)
    runs = _follow_runs(profiles)
    core_rung = _choose_core_rung(profiles, runs)
    core = runs.on_own_rungs(core_rung)
    rock_end, rock_cut_short = _add_rock(core, runs.on_rung(_ROCK_RUNG))
    face_end, apron_cut_short = _add_apron(profiles, rock_end, runs.on_rung(_APRON_RUNG))

    core_rise = profiles.rise_to_edge(core.end)
    rock_rise = profiles.rise_to_edge(rock_end)
    in_core = profiles.places[:-1] < core.end.astype(np.int16)
    return Edges(
        core_distance=core.end * step,
        core_rise=core_rise,
        wall_distance=_end_of_wall(profiles, np.clip(runs.end[_WALL_RUNG], core.end, rock_end), rock_end) * step,
        rock_rise=rock_rise,
        face_rise=np.maximum(profiles.rise_to_edge(face_end), core_rise),
        steepest_gradient=np.where(in_core, np.diff(profiles.rises, axis=0), 0).max(axis=(0, 1)) / step,
        chords=np.array(find_chords(profiles.rises, rock_end, rock_rise, step)),
        ends_seen=core.end_seen.all(0),
        uneven=_is_uneven(core.rise, profiles.rise_at(rock_end), profiles.rise_at(face_end)),
        mixed=(core_rung >= _WALL_RUNG) & _holds_steeper_face(profiles, core),
        needs_longer_profile=(core.cut_short | rock_cut_short | apron_cut_short).any(0),
    )


def _follow_runs(profiles: _GroundProfiles) -> _SlopeRuns:
    """Step 1. Return the run for each rung."""
    rises = profiles.rises
    last_known = profiles.first_place(np.isnan(rises)) - 1
    has_gap = last_known < profiles.last_place

    ends_by_rung = []
    berms_by_rung = []
    for limit, berm_steps in zip(_LIMIT_GRADIENTS, profiles.berm_steps):
        berm_starts_here = rises[berm_steps:] - rises[:-berm_steps] < limit * berm_steps * profiles.step
        back_of_berm = profiles.first_place(berm_starts_here) + berm_steps
        berms_by_rung.append(back_of_berm <= last_known)
        # Up to there, the edge is where the ground has gained most on a line from x at the limit's gradient.
        gain = rises - (limit * profiles.step * profiles.places.astype(float)).astype(np.float32)
        gain[profiles.places > np.minimum(back_of_berm, last_known).astype(np.int16)] = -np.inf
        ends_by_rung.append(profiles.first_place(gain == gain.max(0)))

    ends = np.maximum.accumulate(ends_by_rung)  # so that each run holds the steeper ones
    met_berm = np.array(berms_by_rung)
    return _SlopeRuns(
        end=ends,
        rise=profiles.rise_at(ends),
        end_seen=met_berm | (has_gap & (ends <= last_known - _MIN_STEPS_BEFORE_GAP)),
        cut_short=~met_berm & ~has_gap,
    )


def _choose_core_rung(profiles: _GroundProfiles, runs: _SlopeRuns) -> Indices:
    """Step 2. Return the rung of each profile's core. The arrays here are [rung, profile]."""
    heights = runs.rise.sum(1)
    widths = runs.end.sum(1) * profiles.step
    # A run steeper than 42° is compared with all the rock, and the others with the rock and its apron.
    around = [_ROCK_RUNG if rung < _ROCK_RUNG else _APRON_RUNG for rung in range(len(_LIMITS_DEG))]
    angle_of_rest = np.arctan2(heights[around] - heights, widths[around] - widths)
    is_distinct = np.arctan2(heights, widths) - angle_of_rest >= _MIN_STEP_CONTRAST_RAD
    for rung in range(_ROCK_RUNG):
        is_distinct[rung] |= _is_set_apart(profiles, runs.on_rung(rung), runs.rise[_ROCK_RUNG])

    is_face = (heights >= _MIN_CORE_SHARE * heights[around]) | (is_distinct & (heights >= _MIN_STEP_HEIGHT_M))
    # The top rung has a stricter test instead.
    is_face[0] = (
        is_distinct[0]
        & (widths[0] >= _TOP_RUNG_MIN_WIDTH_STEPS * profiles.step)
        & (heights[0] > np.fmax(_TOP_RUNG_MIN_SHARE_OF_ROCK * heights[_ROCK_RUNG], _TOP_RUNG_MIN_HEIGHT_M))
        & (heights[0] < _TOP_RUNG_MAX_SHARE_OF_NEXT * heights[1])
    )
    can_be_core = is_face & (heights > _MIN_CORE_TO_LIMIT_RATIO * _LIMIT_GRADIENTS[:, None] * widths)
    can_be_core[_APRON_RUNG] = True  # if no other will do
    return can_be_core.argmax(0)  # the first that can, which is the steepest


def _is_set_apart(profiles: _GroundProfiles, run: _SlopeRuns, rock_rise: Numbers) -> Mask:
    """Return whether each end of a run meets a ledge within a berm's width, or is about where the rock ends."""
    rises_beyond = [profiles.rise_at(run.end + steps) for steps in range(profiles.berm_steps[_WALL_RUNG] + 1)]
    flattest_step_rise = np.fmin.reduce(np.diff(rises_beyond, axis=0))
    meets_ledge = flattest_step_rise < _MAX_LEDGE_GRADIENT * profiles.step
    return (meets_ledge | (rock_rise - run.rise < _NEGLIGIBLE_ROCK_M)).all(0)


def _add_rock(core: _SlopeRuns, rock: _SlopeRuns) -> tuple[Indices, Mask]:
    """Step 3. Return the places where the face's rock ends, and where a longer profile might add to it."""
    is_small_enough = rock.rise - core.rise <= _MAX_ROCK_RATIO * core.rise.sum(0)
    end = np.where(rock.end_seen & is_small_enough, np.maximum(rock.end, core.end), core.end)
    return end, rock.cut_short & is_small_enough


def _end_of_wall(profiles: _GroundProfiles, wall_end: Indices, rock_end: Indices) -> Indices:
    """Step 3. Return the places where bare rock ends: those of all the rock, if a step stands beyond a ledge."""
    window_rise_of_step = _LIMIT_GRADIENTS[_STEP_RUNG] * profiles.window_steps * profiles.step
    holds_step = profiles.greatest_window_rise(wall_end, rock_end) >= window_rise_of_step
    return np.where(holds_step, rock_end, wall_end)


def _add_apron(profiles: _GroundProfiles, rock_end: Indices, apron: _SlopeRuns) -> tuple[Indices, Mask]:
    """Step 4. Return the places of the toe and the crest, and where a longer profile might move them."""
    step = profiles.step
    rock_rise = profiles.rise_at(rock_end)
    apron_height = apron.rise - rock_rise

    # The first step beyond the rock is left out of the apron's width and of the search: part of it may still be face.
    window_rise_of_wall = _LIMIT_GRADIENTS[_WALL_RUNG] * profiles.window_steps * step
    holds_no_face = profiles.greatest_window_rise(rock_end + 1, apron.end) < window_rise_of_wall
    height_of_rill = _EVEN_APRON_ALLOWANCE * _LIMIT_GRADIENTS[_RILL_RUNG] * (apron.end - rock_end - 1) * step
    is_even = holds_no_face & (apron_height >= height_of_rill)
    is_small_enough = apron_height <= np.where(is_even, _MAX_EVEN_APRON_RATIOS, _MAX_APRON_RATIOS) * rock_rise.sum(0)

    # The ground beyond may be level over its first step, or over the width of a berm.
    berm_steps = profiles.berm_steps[_APRON_RUNG]
    first_step_rise = profiles.rise_at(apron.end + 1) - apron.rise
    mean_step_rise = (profiles.rise_at(apron.end + berm_steps) - apron.rise) / berm_steps
    ends_on_berm = np.fmin(first_step_rise, mean_step_rise) < _MAX_BERM_GRADIENT * step

    end = np.where(apron.end_seen & is_small_enough & ends_on_berm, apron.end, rock_end)
    return end, apron.cut_short & is_small_enough


def _is_uneven(core_rise: Numbers, rock_rise: Numbers, face_rise: Numbers) -> Mask:
    """Step 5. Return whether the core is a lesser part of the rock, or an apron was added only for being even."""
    rock_height = rock_rise.sum(0)
    has_small_core = core_rise.sum(0) < _MIN_CORE_SHARE * rock_height
    has_large_apron = (face_rise - rock_rise > _MAX_APRON_RATIOS * rock_height).any(0)
    return has_small_core | has_large_apron


def _holds_steeper_face(profiles: _GroundProfiles, core: _SlopeRuns) -> Mask:
    """Step 5. Return whether a much steeper face lies within the core, as when x is on the rill or hillside by it."""
    window_rise = profiles.greatest_window_rise(np.zeros_like(core.end), core.end).max(0)
    window_angle = np.arctan(window_rise / (profiles.window_steps * profiles.step))
    core_angle = np.arctan2(core.rise.sum(0), core.end.sum(0) * profiles.step)
    return (window_rise >= _MIN_STEP_HEIGHT_M) & (window_angle - core_angle > _MIN_MIXED_CONTRAST_RAD)
