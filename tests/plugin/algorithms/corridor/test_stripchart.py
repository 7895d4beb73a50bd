"""Doubts and stale results in the schedule of stretches. UNIT has Q = 1, so β is 65°."""

import pytest
from cases import UNIT
from layers import Log, memory, rows, run

pytestmark = pytest.mark.usefixtures("plugin")


def schedule(changes, names, log=None):
    """These columns of the schedule of faces of 100 m, one after the other."""
    faces = []
    for place, changed in enumerate(changes):
        along_road = {"ch_from": 100 * place, "ch_to": 100 * place + 100, "side": "L"}
        faces.append({**UNIT, "face_id": f"F{place}", **along_road, **changed})
    made = run("stripchart", log, INPUT=memory(faces), OUTPUT="TEMPORARY_OUTPUT", SCHEDULE="memory:")
    return [tuple(row[name] for name in names) for row in rows(made["SCHEDULE"])]


def test_a_doubtful_face_is_a_stretch_of_its_own():
    waived = {"observed": "failed", "waived": "observed", "waived_why": "Another face"}
    found = schedule([{}, {"observed": "failed"}, waived, {}, {"angle": 80}], ("length_m", "class", "verdict"))
    doubtful, critical = (100, "doubtful", "doubtful"), (100, "critical", "exceeds")
    assert found[:4] == [(100, "reserve", "within"), doubtful, (200, "reserve", "within"), critical]
    assert found[4:] == [(300, "reserve", "within"), doubtful, critical]


@pytest.mark.parametrize(
    ("stale", "expected"),
    [
        ({"angle": None, "m_angle": 55, "m_stamp": "x"}, (None, 65, None, "measuring")),
        ({"m_angle": 55, "m_stamp": "x"}, (5, 65, 60, "measuring")),
        ({"d_stamp": "x"}, (None, None, 60, "domains")),
    ],
)
def test_a_figure_that_rests_on_a_stale_result_is_left_out(stale, expected):
    assert schedule([{"observed": "failed"}, stale], ("min_margin", "min_beta", "max_angle", "stale"))[0] == expected


def test_a_face_with_stale_chainages_is_in_no_stretch():
    log = Log()
    assert schedule([{}, {"ch_stamp": "x"}], ("length_m", "faces"), log) == [(100, "F0"), (100, None)]
    assert "Face F1 has stale chainages" in log.text
