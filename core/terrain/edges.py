"""Toe and crest on ground profiles, each centred on a steep point.

From that point a *run* goes each way until the ground is flatter than a limit for the width of a berm.
Runs are taken for a ladder of limits. The steepest one that makes up a face of its own is the *core*,
to which the angle is fitted. Flatter rock, rill and a rounded edge then add to the height alone.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Mask, Numbers
from ..base.vectors import tangent

FLATTEST = 25.0
_LADDER = np.tan(np.radians([68, 60, 50, 42, 33, FLATTEST])).astype(np.float32)
_WALL, _ROCK, _APRON = 2, 3, 5  # Rill stands at about 37°, so what is steeper than 42° is rock.
_BERMS = (1.5, 1.5, 2.5, 3.0, 3.0, 3.0)  # m, for each limit. A level ledge of two thirds of this is enough.
_CLEARLY = 1.2  # A core is this much steeper than its limit, or noise would decide where it ends.
_MOST = 0.6  # of the flatter run around it
_STEP_HEIGHT, _STEP_CONTRAST = 3.0, np.radians(11)  # A lesser part must be this high, and this much steeper.
# What may be added below and above, as shares of the height so far. More is hillside, or the next bench.
_ROCK_ADDS, _APRON_ADDS = 3.0, np.array([[0.9], [0.35]])
_EVEN_APRON_ADDS = np.array([[2.0], [1.0]])  # where it stands at 33° or more, and holds no other face
_LEDGE = tangent(30)
_LEVEL_GROUND = tangent(15)


class Edges(NamedTuple):
    """Distances and rises from the centre: downwards in the first row, upwards in the second."""

    core_distance: Numbers
    core_rise: Numbers
    wall_distance: Numbers  # to where bare rock plainly ends
    rise: Numbers
    steepest: Numbers  # gradient over one step of the core
    seen: Mask  # both ends of the core
    uneven: Mask
    mixed: Mask  # a much steeper face lies within the core
    longer: Mask  # a longer profile could change the answer


def find_edges(profiles: Numbers, step: float) -> Edges:
    """`profiles` rise to the right, with an odd number of levels `step` apart."""
    count, reach = len(profiles), profiles.shape[1] // 2
    centre = profiles[:, reach, None]
    rises = np.stack([centre - profiles[:, reach::-1], profiles[:, reach:] - centre])
    berms = [max(1, round(each / step)) for each in _BERMS]
    ends, ended, cut_short = _runs(rises, step, berms)

    def at(places: Numbers) -> Numbers:
        return np.take_along_axis(rises, np.minimum(places, reach)[..., None], 2)[..., 0]

    def level(places: Numbers) -> Numbers:
        # Interpolation smears an edge, so part of the next step may still be face.
        here, near, far = at(places), at(places + 1), at(places + 2)
        return here + np.fmax(near - here - np.maximum(far - near, 0), 0)

    run_rises = np.array([at(each) for each in ends])
    ledges = np.array(
        [np.fmin.reduce([at(each + n + 1) - at(each + n) for n in range(berms[_WALL])]) for each in ends[:_ROCK]]
    )
    parted = ((ledges < _LEDGE * step) | (run_rises[_ROCK] - run_rises[:_ROCK] < 1)).all(1)
    rung = _core(run_rises.sum(1), ends.sum(1) * step, parted, step)
    pick = rung, np.arange(2)[:, None], np.arange(count)
    core, core_rise = ends[pick], run_rises[pick]

    within = run_rises[_ROCK] - core_rise <= _ROCK_ADDS * core_rise.sum(0)
    longer = cut_short[pick] | (cut_short[_ROCK] & within)
    rock = np.where(ended[_ROCK] & within, np.maximum(ends[_ROCK], core), core)
    rock_rise = at(rock)

    windows, starts = rises[..., berms[0] :] - rises[..., : -berms[0]], np.arange(reach + 1 - berms[0])

    def steepest_window(first: Numbers, last: Numbers) -> Numbers:
        return np.where((starts >= first[..., None]) & (starts + berms[0] <= last[..., None]), windows, 0).max(2)

    adds = run_rises[_APRON] - rock_rise
    even = steepest_window(rock + 1, ends[_APRON]) < _LADDER[_WALL] * berms[0] * step
    even &= adds >= 0.95 * _LADDER[_APRON - 1] * (ends[_APRON] - rock - 1) * step
    within = adds <= np.where(even, _EVEN_APRON_ADDS, _APRON_ADDS) * rock_rise.sum(0)
    longer |= cut_short[_APRON] & within
    onto_berm = np.fmin(*(np.diff([at(ends[_APRON]), at(ends[_APRON] + n)], axis=0)[0] / n for n in (1, berms[-1])))
    whole = np.where(ended[_APRON] & within & (onto_berm < _LEVEL_GROUND * step), ends[_APRON], rock)

    added = at(whole) - rock_rise
    uneven = (core_rise.sum(0) < _MOST * rock_rise.sum(0)) | (added > _APRON_ADDS * rock_rise.sum(0)).any(0)

    steps = np.where(np.arange(reach) < core[..., None], np.diff(rises), 0)
    window = steepest_window(np.zeros_like(core), core).max(0)
    contrast = np.arctan(window / (berms[0] * step)) - np.arctan2(core_rise.sum(0), core.sum(0) * step)
    return Edges(
        core * step,
        level(core),
        np.clip(ends[_WALL], core, rock) * step,
        np.maximum(level(whole), level(core)),
        steps.max(axis=(0, 2)) / step,
        ended[pick].all(0),
        uneven,
        (rung >= _WALL) & (window >= _STEP_HEIGHT) & (contrast > 1.5 * _STEP_CONTRAST),
        longer.any(0),
    )


def _runs(rises: Numbers, step: float, berms: list[int]) -> tuple[Numbers, Mask, Mask]:
    """For each limit: where each run ends, whether ground beyond was seen, and whether the profile ran out."""
    places = np.arange(rises.shape[2], dtype=np.int32)
    missing = np.isnan(rises)
    holed = missing.any(2)
    last = np.where(holed, missing.argmax(2), len(places)) - 1
    known = np.where(missing, -np.inf, rises)
    ends, stops = [], []
    for limit, berm in zip(_LADDER, berms):
        flat = rises[..., berm:] - rises[..., :-berm] < limit * berm * step
        stop = np.where(flat.any(2), flat.argmax(2) + berm, len(places))
        gain = known - (limit * step * places).astype(np.float32)
        ends.append(np.where(places <= np.minimum(stop, last)[..., None], gain, -np.inf).argmax(2))
        stops.append(stop <= last)
    nested, stopped = np.maximum.accumulate(ends), np.array(stops)
    return nested, stopped | (holed & (nested <= last - 2)), ~stopped & ~holed


def _core(rises: Numbers, widths: Numbers, parted: Mask, step: float) -> Numbers:
    """The rung of the ladder that is each profile's core. `parted` runs end at ledges."""
    around = [_ROCK if rung < _ROCK else _APRON for rung in range(len(_LADDER))]
    rest = np.arctan2(rises[around] - rises, widths[around] - widths)
    distinct = np.arctan2(rises, widths) - rest >= _STEP_CONTRAST
    distinct[:_ROCK] |= parted
    stands = (rises >= _MOST * rises[around]) | (distinct & (rises >= _STEP_HEIGHT))
    # Any rough face has patches above the highest limit. That one counts only where the face plainly has two slopes.
    stands[0] = distinct[0] & (widths[0] >= 3.5 * step) & (rises[0] > np.fmax(0.35 * rises[_ROCK], 5))
    stands[0] &= rises[0] < 0.75 * rises[1]
    fit = (rises > _CLEARLY * _LADDER[:, None] * widths) & stands
    fit[_APRON] = True
    return fit.argmax(0)
