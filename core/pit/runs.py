"""Runs of consecutive benches, each rated by its worst bench at the run's own height."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base import grouping
from ..base.array_types import Column, Indices, Mask, Numbers
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..method.calculation import calculate
from ..method.inputs import RATINGS, Topic, inputs_about
from ..sheets.columns import is_empty

# The inputs that describe one bench's shape, and so do not pass to its stack
_BENCH_SHAPE_FIELDS = (*inputs_about(Topic.FACE), *inputs_about(Topic.MEASURED))
_ROCK_FIELDS = tuple(name for name in CALCULATED_FROM if name not in _BENCH_SHAPE_FIELDS)
# So many pairs of a run and a face are assessed at once, which bounds the memory.
_PAIRS_PER_BATCH = 50_000


class RunRatings(NamedTuple):
    """What the faces of each run give at its height. Faces are rows, and -1 is none."""

    lowest_beta: Numbers  # in degrees, or NaN where no face is rated
    highest_beta: Numbers
    weakest_face: Indices  # the one that gives the lowest β, or else the first
    unrated_face: Indices  # the first that gives no β


def list_runs(bench_count: int) -> tuple[Indices, Indices]:
    """Return the places of the first and the last bench of every run of two or more, the longest runs first."""
    first, last = np.triu_indices(bench_count, 1)
    order = np.argsort(first - last, kind="stable")
    return first[order], last[order]


def rate_runs(faces_of_runs: list[Indices], heights: Numbers, faces: FaceTable) -> RunRatings:
    """Return the ratings of runs that have these faces and these heights, in metres."""
    count = len(faces_of_runs)
    ratings = RunRatings(np.full(count, np.nan), np.full(count, np.nan), np.full(count, -1), np.full(count, -1))
    first_alike = _find_first_rated_alike(faces)
    all_rows, face_counts = _without_repeats(faces_of_runs, first_alike)
    starts = np.append(0, np.cumsum(face_counts))
    distinct_heights, height_numbers = np.unique(heights, return_inverse=True)
    for batch in grouping.split_into_batches(face_counts, _PAIRS_PER_BATCH):
        run, _ = grouping.number_rows(face_counts[batch])
        face_rows = all_rows[starts[batch.start] :][: len(run)]
        # A wall has few kinds of rock and few heights, so most pairs of the two come many times.
        pairs = first_alike[face_rows] * len(distinct_heights) + height_numbers[batch][run]
        distinct_pairs, pair_numbers = np.unique(pairs, return_inverse=True)
        alike_rows, height_rows = np.divmod(distinct_pairs, len(distinct_heights))
        beta = assess_at_height(alike_rows, distinct_heights[height_rows], faces)[1][pair_numbers]
        is_unrated: Mask = np.isnan(beta)

        weakest = grouping.row_of_greatest(-np.where(is_unrated, np.inf, beta), run)
        strongest = grouping.row_of_greatest(np.where(is_unrated, -np.inf, beta), run)
        unrated = grouping.row_of_greatest(is_unrated.astype(float), run)
        ratings.lowest_beta[batch] = beta[weakest]
        ratings.highest_beta[batch] = beta[strongest]
        ratings.weakest_face[batch] = face_rows[weakest]
        ratings.unrated_face[batch] = np.where(is_unrated[unrated], face_rows[unrated], -1)
    return ratings


def assess_at_height(face_rows: Indices, heights: Numbers, faces: FaceTable) -> tuple[dict[str, Column], Numbers]:
    """Return the ratings of these faces, and the β in degrees that they give at these heights, in metres."""
    count = len(face_rows)
    inputs = {name: faces[name][face_rows] for name in _ROCK_FIELDS}
    beta_as_logged = calculate({**inputs, "m_height": heights}, count)["qs_beta"]

    # An SRFb that was logged for a bench must not hide the one that follows from the wall's height.
    srf_b = RATINGS["srf_b"]
    no_srf_b = {srf_b.name: np.full(count, np.nan), srf_b.to: np.full(count, np.nan), srf_b.cls: np.full(count, None)}
    beta_from_strength = calculate({**inputs, **no_srf_b, "m_height": heights}, count)["qs_beta"]
    strength_governs = beta_from_strength < beta_as_logged
    for name, empty in no_srf_b.items():
        inputs[name] = np.where(strength_governs, empty, inputs[name])
    return inputs, np.where(strength_governs, beta_from_strength, beta_as_logged)


def _without_repeats(faces_of_runs: list[Indices], first_alike: Indices) -> tuple[Indices, Indices]:
    """Return the faces of all runs in a row, and how many each has, without those rated like the one before."""
    counts = np.array([len(rows) for rows in faces_of_runs], int)
    kept_rows = [np.zeros(0, int)]
    for batch in grouping.split_into_batches(counts, _PAIRS_PER_BATCH):
        rows = np.concatenate(faces_of_runs[batch])
        starts = np.cumsum(counts[batch]) - counts[batch]
        is_kept = np.diff(first_alike[rows], prepend=-1) != 0
        is_kept[starts] = True
        kept_rows.append(rows[is_kept])
        counts[batch] = np.add.reduceat(is_kept.astype(int), starts)
    return np.concatenate(kept_rows), counts


def _find_first_rated_alike(faces: FaceTable) -> Indices:
    """Return, for each face, the row of the first that has the same ratings and design basis."""
    filled = [faces[name].tolist() for name in _ROCK_FIELDS if not is_empty(faces[name]).all()]
    # As text, one NaN equals another.
    ratings = map(repr, zip([None] * len(faces), *filled))
    first_rows: dict[str, int] = {}
    return np.array([first_rows.setdefault(text, row) for row, text in enumerate(ratings)], np.int64)
