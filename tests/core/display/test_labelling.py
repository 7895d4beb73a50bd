"""Labels are all placed, inside their frame and clear of each other."""

import itertools

import numpy as np
import pytest

from qslope.core.display.labelling import MapLabel, place_labels

SIZE = (7.0, 3.0)


def overlap(one, other):
    return (one[:2] < other[2:]).all() and (other[:2] < one[2:]).all()


@pytest.mark.parametrize(
    ("count", "spread", "frame", "must_shrink"),
    [(60, 100, (0, 0, 100, 100), False), (40, 0, (0, 0, 100, 100), False), (30, 20, (0, 0, 20, 20), True)],
)
def test_no_label_is_dropped_cut_or_overlapped(count, spread, frame, must_shrink):
    anchors = np.random.default_rng(1).random((count, 2)) * spread
    labels = [MapLabel("Z", anchor, may_cover=number % 2 == 0) for number, anchor in enumerate(anchors)]
    arrow = np.array([[frame[2] - 8, 0, frame[2], 8]])
    boxes, shrinking = place_labels(labels, np.tile(SIZE, (count, 1)), np.array(frame), arrow)
    assert (shrinking < 1) == must_shrink
    assert boxes[:, 2:] - boxes[:, :2] == pytest.approx(np.tile(SIZE, (count, 1)) * shrinking)
    assert (boxes >= 0).all()
    assert (boxes <= frame[2]).all()
    assert not any(overlap(*pair) for pair in itertools.combinations([*boxes, *arrow], 2))


def test_a_label_covers_only_what_is_large_enough():
    large, small = np.array([20.0, 20]), np.array([60.0, 20])
    labels = [MapLabel("large", large, may_cover=True), MapLabel("small", small)]
    (over, beside), _ = place_labels(labels, np.array([SIZE, SIZE]), np.array([0, 0, 80, 40]))
    assert (over[:2] + over[2:]) / 2 == pytest.approx(large, abs=0.4)
    assert 1 < np.hypot(*(np.clip(small, beside[:2], beside[2:]) - small)) < 3
