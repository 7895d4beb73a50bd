"""Statistics over groups and the search for points, against working out each one alone."""

import numpy as np
import pytest

from qslope.core.base import grouping, vectors
from qslope.core.base.nearby import PointFinder

SIZES = [0, 1, 9, 2, 5, 0, 4, 30, 7, 3, 0]
GROUP = np.repeat(np.arange(len(SIZES)), SIZES)
NUMBERS = np.random.default_rng(1).normal(size=len(GROUP))
KINDS = {"numbers": NUMBERS, "gaps": np.where(NUMBERS > 0.3, np.nan, NUMBERS), "mask": NUMBERS > 0}


def median(values):
    """NaN counts as the greatest."""
    ordered = np.sort(values).astype(float)
    return (ordered[(len(ordered) - 1) // 2] + ordered[len(ordered) // 2]) / 2


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("of_groups", "of_one"), [(grouping.group_median, median), (grouping.group_max, np.max)])
def test_each_group_gets_its_own_figure(kind, of_groups, of_one):
    values = KINDS[kind]
    expected = [of_one(values[number == GROUP]) if size else np.nan for number, size in enumerate(SIZES)]
    np.testing.assert_array_equal(of_groups(values, GROUP, len(SIZES)), expected)
    assert np.isnan(of_groups(values[:0], GROUP[:0], 2)).all()


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("width", [5, 7, 31])
def test_a_running_median_stays_in_its_group(kind, width):
    expected = []
    for own in np.split(KINDS[kind], np.cumsum(SIZES)):
        for place in range(len(own)):
            start = max(0, min(place - width // 2, len(own) - width))
            expected.append(median(own[start : start + width]))
    np.testing.assert_array_equal(grouping.running_median(KINDS[kind], GROUP, width), expected)


@pytest.mark.parametrize("origin", [0, -40, 5e6])
@pytest.mark.parametrize("count", [0, 300])
def test_every_point_in_each_square_is_found_once(origin, count):
    dice = np.random.default_rng(2)
    # Whole numbers put many on the sides of squares and of strips.
    points = origin + dice.integers(0, 30, (count, 2)).astype(float)
    middles = origin + dice.integers(-15, 45, (100, 2)).astype(float)
    reach = dice.integers(0, 12, 100)
    expected = np.argwhere((abs(middles[:, None] - points) <= reach[:, None, None]).all(2)).tolist()
    middle, point = PointFinder(points, 3).find_in_squares(middles, reach)
    assert sorted(np.column_stack([middle, point]).tolist()) == expected
    assert (np.diff(middle) >= 0).all()


def test_small_matrices_are_inverted():
    matrices = np.random.default_rng(3).normal(size=(20, 2, 2))
    np.testing.assert_allclose(vectors.invert_matrices(matrices), np.linalg.inv(matrices))
