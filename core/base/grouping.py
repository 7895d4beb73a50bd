"""Sums over groups of rows. A `group` is a sorted array of each row's group number."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .array_types import Mask, Numbers


def number_rows(counts: Numbers) -> tuple[Numbers, Numbers]:
    """For groups of `counts` rows: each row's group, and its place in that group."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]


def split_into_runs(counts: Numbers, most: int) -> Iterator[slice]:
    """Runs of whole groups, with about `most` rows in each run."""
    cuts = np.flatnonzero(np.diff((np.cumsum(counts) - counts) // most, prepend=-1)).tolist()
    return map(slice, cuts, [*cuts[1:], len(counts)])


def row_of_greatest(values: Numbers, group: Numbers) -> Numbers:
    """For each group that has rows, the first row with its greatest value."""
    if not len(group):
        return np.zeros(0, int)
    new = np.diff(group, prepend=-1) != 0
    greatest = np.maximum.reduceat(values, np.flatnonzero(new))
    rows = np.flatnonzero(values == greatest[np.cumsum(new) - 1])
    return rows[np.diff(group[rows], prepend=-1) != 0]


def group_max(values: Numbers, group: Numbers, count: int) -> Numbers:
    """NaN for a group without rows."""
    found, rows = np.full(count, np.nan), row_of_greatest(values, group)
    found[group[rows]] = values[rows]
    return found


def group_median(values: Numbers, group: Numbers, count: int) -> Numbers:
    sizes = np.bincount(group, minlength=count)
    first = np.cumsum(sizes) - sizes
    ordered = np.append(values[np.lexsort((values, group))], np.nan)
    return np.where(sizes > 0, (ordered[first + (sizes - 1) // 2] + ordered[first + sizes // 2]) / 2, np.nan)


def group_share(chosen: Mask, group: Numbers, count: int, weights: Numbers | float = 1.0) -> Numbers:
    """0 for a group without rows."""
    total = np.bincount(group, np.ones(len(group)) * weights, count)
    return np.bincount(group, chosen * weights, count) / np.maximum(total, 1e-30)


def running_median(values: Numbers, group: Numbers, width: int) -> Numbers:
    """The window never leaves its group: it slides inwards at the ends, and covers all of a short group."""
    if not len(group):
        return values
    sizes = np.bincount(group)
    size, first = sizes[group], (np.cumsum(sizes) - sizes)[group]
    start = np.maximum(np.minimum(np.arange(len(group)) - width // 2, first + size - width), first)
    window = values[np.minimum(start[:, None] + np.arange(width), len(group) - 1)]
    return np.where(
        size >= width, np.sort(window, axis=1)[:, width // 2], group_median(values, group, len(sizes))[group]
    )
