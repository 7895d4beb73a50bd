"""Statistics over groups of rows, such as the sections of each face, without a loop over the groups.

`group` is a sorted array of each row's group number, such as [0, 0, 2, 2, 2]. `count` is the number of groups,
including any that have no rows.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .array_types import Indices, Mask, Numbers


def number_rows(counts: Indices) -> tuple[Indices, Indices]:
    """Return each row's group, and its place in that group, for groups of `counts` rows.

    Counts of [2, 0, 3] give the groups [0, 0, 2, 2, 2] and the places [0, 1, 0, 1, 2].
    """
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - _first_rows(counts)[group]


def split_into_batches(counts: Indices, most: int) -> Iterator[slice]:
    """Return slices that split groups of `counts` rows into batches of about `most` rows. No group is divided."""
    batch_of_group = _first_rows(counts) // most
    starts = np.flatnonzero(_starts_group(batch_of_group)).tolist()
    stops = [*starts[1:], len(counts)]
    return map(slice, starts, stops)


def row_of_greatest(values: Numbers, group: Indices) -> Indices:
    """Return the first row with the greatest value in each group. A group with no rows, or a NaN, is left out."""
    if not len(group):
        return np.zeros(0, int)
    is_first = _starts_group(group)
    greatest = np.maximum.reduceat(values, np.flatnonzero(is_first))
    rows = np.flatnonzero(values == greatest[np.cumsum(is_first) - 1])
    return rows[_starts_group(group[rows])]


def group_max(values: Numbers, group: Indices, count: int) -> Numbers:
    """Return the greatest value in each group, or NaN for a group without rows."""
    greatest = np.full(count, np.nan)
    first = np.flatnonzero(_starts_group(group))
    greatest[group[first]] = np.maximum.reduceat(values, first)
    return greatest


def group_min(values: Numbers, group: Indices, count: int) -> Numbers:
    """Return the least value in each group, or NaN for a group without rows."""
    return -group_max(-values, group, count)


def group_median(values: Numbers, group: Indices, count: int) -> Numbers:
    """Return the median of each group, or NaN for a group without rows."""
    sizes = np.bincount(group, minlength=count)
    first = _first_rows(sizes)
    values = values[np.argsort(group, kind="stable")]
    medians = np.full(count, np.nan)
    # Groups of one size make a table, whose short rows sort many times faster than all the values together.
    for size in np.unique(sizes[sizes > 0]).tolist():
        groups = np.flatnonzero(sizes == size)
        ordered = np.sort(values[first[groups, None] + np.arange(size)], axis=1)
        medians[groups] = (ordered[:, (size - 1) // 2].astype(float) + ordered[:, size // 2]) / 2
    return medians


def group_share(chosen: Mask, group: Indices, count: int, weights: Numbers | float = 1.0) -> Numbers:
    """Return the share of each group's rows that is `chosen`, by weight, from 0 to 1. A group without rows has 0."""
    total = np.bincount(group, np.ones(len(group)) * weights, count)
    return np.bincount(group, chosen * weights, count) / np.maximum(total, 1e-30)


def running_median(values: Numbers | Mask, group: Indices, width: int) -> Numbers:
    """Return, for each row, the median of a window of `width` rows around it.

    The window never leaves its group: it slides inwards at the ends, and covers all of a short group.
    """
    if not len(group):
        return np.zeros(0)
    sizes = np.bincount(group)
    first = _first_rows(sizes)
    medians = np.empty(len(group))
    if sizes.max() >= width:
        centred_start = np.arange(-(width // 2), len(group) - width // 2)
        window_start = np.minimum(np.maximum(centred_start, first.repeat(sizes)), (first + sizes - width).repeat(sizes))
        # The windows of short groups may lie anywhere, and are replaced below.
        medians[:] = _median_of_each_window(values, width).take(window_start, mode="clip")
    is_short = (sizes < width).repeat(sizes)
    if is_short.any():
        medians[is_short] = group_median(values[is_short], group[is_short], len(sizes))[group[is_short]]
    return medians


def _median_of_each_window(values: Numbers | Mask, width: int) -> Numbers:
    """Return the median of each run of `width` neighbouring values. NaN counts as the greatest, as in sorting."""
    count = len(values) - width + 1
    ranked = [values[start : start + count] for start in range(width)]
    # A bubble sort of all the windows at once, which stops when the middle place is settled
    for last in reversed(range(width // 2, width)):
        for place in range(last):
            pair = ranked[place : place + 2]
            ranked[place : place + 2] = np.fmin(*pair), np.maximum(*pair)
    return ranked[width // 2]


def _first_rows(counts: Indices) -> Indices:
    """Return the row at which each group starts."""
    return np.cumsum(counts) - counts


def _starts_group(group: Indices) -> Mask:
    """Return whether each row is the first of its group."""
    is_first = np.ones(len(group), bool)
    is_first[1:] = group[1:] != group[:-1]
    return is_first
