"""The order of faces along roads and benches."""

import numpy as np
import pytest

from qslope.core.logbook.order import ORDER_FIELDS, find_walking_order


def walk(ends, **cells):
    columns = {name: cells.get(name, [None] * len(ends)) for name in ORDER_FIELDS}
    return find_walking_order(np.arange(len(ends)), np.array(ends, float).reshape(-1, 2, 2), columns)


def arc(radius, place, count=12):
    turns = 2 * np.pi * np.array([place, place + 1]) / count
    return radius * np.column_stack([np.sin(turns), np.cos(turns)])


def test_a_road_goes_by_side_and_chainage():
    undrawn = np.full((5, 2, 2), np.nan)
    order = walk(undrawn, side=["R", "L", "L", "L", "R"], ch_from=[100, 1000, None, 900, 0])
    assert order.ids.tolist() == [3, 1, 4, 0, 2]
    assert (order.neighbour_of(3, -1), order.neighbour_of(3, 1), order.neighbour_of(2, 1)) == (None, 1, None)


@pytest.mark.parametrize("seed", range(5))
def test_each_bench_of_a_pit_is_walked_round_however_it_was_drawn(seed):
    random = np.random.default_rng(seed)
    faces = [(radius, place) for radius in (100, 110, 120) for place in range(12)]
    faces = [faces[row] for row in random.permutation(len(faces))]
    order = walk([arc(*face)[:: random.choice([1, -1])] for face in faces])
    for bench in np.array([faces[row] for row in order.ids]).reshape(3, 12, 2):
        assert len(set(bench[:, 0])) == 1
        assert set(np.diff(bench[:, 1]) % 12) in ({1}, {11})
    assert order.turn_between(order.ids[0], order.ids[2]) == pytest.approx(60)


def test_levels_keep_a_walk_on_its_bench():
    ends = [(0, 0, 20, 0), (20, 0, 40, 0), (24, 2, 44, 2)]
    assert walk(ends, m_toe_z=[0, 10, 0], m_crest_z=[10, 20, 10]).ids.tolist() == [0, 2, 1]


def test_faces_across_a_road_are_not_known_to_look_the_same_way():
    order = walk([(0, 0, 50, 0), (50, 0, 100, 0), (0, 8, 50, 8), (50, 8, 100, 8)])
    assert order.turn_between(0, 1) == 0
    assert np.isnan([order.turn_between(0, 2), order.turn_between(0, 3)]).all()


def test_no_faces_have_an_empty_order():
    assert walk([]).neighbour_of(1, 1) is None
