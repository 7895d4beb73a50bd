"""The synthetic ground has what the tutorials tell of."""

import numpy as np
import pytest

from qslope.core.example import pit_ground, pit_logs, road, road_ground


@pytest.fixture(scope="module")
def pit():
    return pit_ground.make_pit_surveys()


def test_june_differs_from_may_only_where_the_pit_was_dug(pit):
    dug = pit.may - pit.june
    # Each survey has 3 cm of noise.
    assert dug.min() > -0.3
    assert 0.01 < (dug > 0.3).mean() < 0.05
    assert dug.max() == pytest.approx(8, abs=0.3)


def test_a_logged_face_of_the_pit_looks_into_it(pit):
    faces = {face["face_id"]: face["dip_dir"] for face in pit_logs.make_pit_faces(pit.may)}
    assert len(faces) > 30
    # The sixteenth sector is just south of east, and the ninth just south of west.
    assert 240 < faces["B2-16"] < 330
    assert 60 < faces["B2-09"] < 120


def test_the_road_has_a_fill_and_a_benched_cut():
    levels = road_ground.make_road_survey()

    def height(along, offset):
        return road_ground.GRID.levels_at(levels, road.points_beside_road(np.array([along]), offset))[0] - 500

    assert height(110.0, -40) == pytest.approx(-10, abs=0.2)
    # The toe is 14 m out, and 12 m at 68° take 4.8 m more. Then comes the berm of 5 m.
    assert [height(660.0, offset) for offset in (20, 23)] == pytest.approx([12, 12], abs=0.2)
    assert height(660.0, 27) > 18
