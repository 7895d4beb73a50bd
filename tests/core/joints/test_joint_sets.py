"""Finding sets among synthetic joints."""

import numpy as np
import pytest

from qslope.core.joints.joint_sets import find_sets


def test_sets_of_any_size_are_found_with_their_mean_planes():
    dice = np.random.default_rng(1)
    sizes = [400, 60, 8]
    dip = dice.normal(np.repeat([30, 70, 50], sizes), 3)
    dip_dir = dice.normal(np.repeat([0, 100, 220], sizes), 3) % 360
    sets = find_sets(dip, dip_dir)
    assert [len(rows) for rows in sets.rows] == sizes
    assert sets.dip == pytest.approx([30, 70, 50], abs=3)
    assert (sets.dip_dir + 10) % 360 == pytest.approx([10, 110, 230], abs=3)


def test_a_vertical_set_that_dips_both_ways_is_one():
    sets = find_sets(np.full(10, 86.0), np.repeat([90.0, 270.0], 5))
    assert (len(sets.rows), sets.dip[0], sets.dip_dir[0] % 180) == (1, pytest.approx(90), pytest.approx(90))


def test_the_fringe_of_a_wide_set_is_no_set():
    dice = np.random.default_rng(2)
    assert len(find_sets(dice.normal(55, 8, 2000), dice.normal(180, 10, 2000)).rows) == 1


@pytest.mark.parametrize("count", [30, 100, 500])
def test_evenly_scattered_joints_seldom_make_a_set(count):
    dice = np.random.default_rng(3)
    found = [find_sets(np.degrees(np.arccos(dice.random(count))), dice.uniform(0, 360, count)) for _ in range(50)]
    assert np.mean([len(sets.rows) for sets in found]) < 0.3


def test_no_joints_have_no_sets():
    assert find_sets(np.zeros(0), np.zeros(0)).rows == []
