"""The governing sections, and what a plan works out. GOOD has β 75.9°."""

import re

import numpy as np
import pytest
from assessments import road, wall
from rocks import FAIR, GOOD
from terrains import run_of

from qslope.core.display.sections import Role
from qslope.core.display.sketch import Sketch
from qslope.core.pack.contours import grid_points, trace_contours
from qslope.core.pack.governing_sections import describe_section, find_section_places
from qslope.core.pack.plan_frame import MapView
from qslope.core.pack.plan_marks import divide_among_sheets
from qslope.core.pack.section_sketch import draw_section_sketch


def along_road(*faces):
    return road([{**GOOD, "ch_from": 50 * n, "ch_to": 50 * n + 50, **face} for n, face in enumerate(faces)])


def first_section(assessment):
    return describe_section(assessment, find_section_places(assessment)[0])


def lines(section):
    return {stroke.role: stroke.line for stroke in section.drawing.strokes}


def test_each_stretch_that_is_not_within_has_its_worst_face_worst_first():
    assessment = along_road({"angle": 77}, {"angle": 78}, {"angle": 60}, {}, {"angle": 88})
    assert [(place.area.name, place.face) for place in find_section_places(assessment)] == [
        ("S04", 4),
        ("S01", 1),
        ("S03", 3),
    ]


@pytest.mark.parametrize("zoom", [1, 0.94, 2**0.5])
def test_a_typed_face_is_a_sketch_whose_stated_scale_is_true(zoom):
    section = first_section(along_road({"angle": 85, "height": 12}))
    assert "A sketch from the typed angle" in section.notes[0]
    assert lines(section)[Role.LAYBACK][1:3, 0] == pytest.approx([run_of(12, 85), run_of(12, 75.9)])
    sketch = Sketch((90, 60), lambda text, size, bold=False: len(text))
    scale = draw_section_sketch(sketch, section.drawing, np.array([0.0, 0, 90, 60]), zoom)
    toe_y, crest_y = re.search(
        r'"M\d+ (\d+)L\d+ (\d+)" fill="none" stroke="#c42d1a"', sketch.as_svg().decode()
    ).groups()
    assert (int(toe_y) - int(crest_y)) / 100 * zoom == pytest.approx(12_000 / scale, abs=0.03)


@pytest.mark.parametrize(
    ("face", "note"),
    [
        ({"angle": 85}, "to no scale"),
        ({"angle": 85, "m_height": 9, "m_stamp": "of another shape"}, "to no scale"),
        ({"height": 9}, "the face has no angle"),
        ({"m_angle": 85, "m_height": 9, "m_stamp": "of another shape"}, "has changed since it was measured"),
    ],
)
def test_what_is_missing_or_stale_is_said_and_not_drawn(face, note):
    section = first_section(along_road(face))
    assert note in section.notes[0]
    assert section.drawing is None or not section.is_to_scale


def test_a_stack_governs_benches_that_are_within_their_own_beta():
    section = first_section(wall({**FAIR, "ucs": 1.5}, 55, [1, 1, 1]))
    assert section.subject.startswith("Stack W001")
    toe_to_toe = np.diff(lines(section)[Role.INTER_RAMP], axis=0)[0]
    assert toe_to_toe == pytest.approx([3 * (run_of(10, 55) + 1), 30])


def test_a_plan_is_turned_only_where_that_makes_it_larger():
    paper = np.array([270, 140])
    north_to_south = MapView(np.array([[0, 0], [30, 0], [0, 500], [30, 500]]), 0)
    assert north_to_south.scale_in(paper, 1) == 4000
    assert north_to_south.turned_to_fill(paper, 1).scale_in(paper, 1) == 2000
    square = MapView(np.array([[0, 0], [400, 0], [0, 400], [400, 400]]))
    assert square.turned_to_fill(paper, 1).rotation_deg == 0


def test_many_zones_are_each_on_one_sheet():
    groups = divide_among_sheets(np.random.default_rng(0).random((500, 2)), 120)
    assert max(map(len, groups)) <= 120
    assert sorted(np.concatenate(groups)) == list(range(500))


def test_contours_follow_a_slope_and_not_the_noise_of_a_floor():
    points = grid_points((100, 40))
    noise = np.random.default_rng(0).normal(0, 0.02, points.shape[:2])
    contours = trace_contours(points, 100 + np.maximum(points[..., 0] - 50, 0) / 4 + noise, 5)
    assert [contour.level for contour in contours] == [105, 110]
    assert [contour.points[:, 0].mean() for contour in contours] == pytest.approx([70, 90], abs=1)
