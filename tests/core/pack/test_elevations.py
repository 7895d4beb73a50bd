"""Walls unrolled and seen from the front."""

import numpy as np
import pytest
import shapely
from assessments import road
from judged_faces import judged
from rocks import GOOD
from shapely import affinity

from qslope.core.display.sketch import Sketch
from qslope.core.method import classes
from qslope.core.pack.elevation_layout import ElevationScale, arrange_on_pages, choose_elevation_scale
from qslope.core.pack.elevation_sketch import ElevationSketch
from qslope.core.pack.elevations import elevations_of_walls, find_faces_left_out
from qslope.core.pit.unrolling import unroll_walls

LEVELS = {"m_toe_z": 100, "m_crest_z": 110}
BENCH = {**GOOD, **LEVELS, "angle": 60, "m_dip_dir": 180}


def arcs(radii, bearings, *, is_pit=True):
    """A face between each two bearings from the origin, on each bench. Returns what `unroll_walls` takes."""
    shapes, directions, levels = [], [], []
    for bench, radius in enumerate(radii):
        for start, end in zip(bearings, bearings[1:]):
            turn = np.radians(np.linspace(start, end, 12))
            ray = np.column_stack([np.sin(turn), np.cos(turn)])
            shapes.append(shapely.Polygon([*ray * (radius - 2), *ray[::-1] * (radius + 2)]))
            directions.append(((start + end) / 2 + 180 * is_pit) % 360)
            levels.append(10 * bench)
    return np.array(shapes), np.array(directions), np.array(levels, float)


@pytest.mark.parametrize("turn", [0, 70, 180])
@pytest.mark.parametrize("as_lines", [False, True])
def test_a_straight_wall_keeps_its_lengths_from_left_to_right(turn, as_lines):
    ends = [(0, 30, 0), (30, 230, 0), (50, 75, 14), (100, 180, 14)]
    shapes = [shapely.LineString([(b, y), (a, y)]) if as_lines else shapely.box(a, y, b, y + 4) for a, b, y in ends]
    turned = np.array([affinity.rotate(shape, -turn, (0, 0)) for shape in shapes])
    wall, left, right = unroll_walls(turned, np.full(4, (180.0 + turn) % 360), np.array([5.0, 5, 15, 15]))
    assert not wall.any()
    assert np.column_stack([left, right]) == pytest.approx(np.array(ends)[:, :2], abs=0.5)


@pytest.mark.parametrize("is_pit", [True, False])
def test_a_closed_wall_is_cut_open_once(is_pit):
    wall, left, right = unroll_walls(*arcs([100], np.arange(0, 361, 15), is_pit=is_pit))
    assert not wall.any()
    assert right.max() == pytest.approx(2 * np.pi * 100, rel=0.03)
    order = np.argsort(left)
    assert left[order][1:] == pytest.approx(right[order][:-1], abs=1)
    # From inside a pit, the right hand is clockwise. From outside a hill, it is the other way.
    assert set(np.diff(order) % 24) == {1 if is_pit else 23}


def test_the_benches_of_a_curved_wall_stay_above_each_other():
    _, left, right = unroll_walls(*arcs([100, 115, 130], np.arange(-90, 91, 15)))
    assert np.ptp(((left + right) / 2).reshape(3, -1), axis=0).max() < 8
    assert right[23] - left[12] == pytest.approx(np.pi * 115, rel=0.03)


def test_a_ring_that_is_one_face_has_its_whole_length():
    ring = shapely.Point(0, 0).buffer(52).difference(shapely.Point(0, 0).buffer(48))
    _, left, right = unroll_walls(np.array([ring]), np.array([90.0]), np.array([5.0]))
    assert right - left == pytest.approx(2 * np.pi * 50, rel=0.03)


def test_walls_that_are_apart_or_face_each_other_are_separate():
    shapes = np.array([shapely.box(0, 0, 50, 4), shapely.box(0, -24, 80, -20), shapely.box(500, 0, 530, 4), None])
    faces = judged([BENCH, {**BENCH, "m_dip_dir": 0}, BENCH, BENCH])
    found = elevations_of_walls(faces, shapes)
    assert [(each.title, each.rows.tolist(), round(each.span[1])) for each in found] == [
        ("Wall 1", [1], 80),
        ("Wall 2", [0], 50),
        ("Wall 3", [2], 30),
    ]
    assert find_faces_left_out(found, 4).tolist() == [3]


def test_each_side_of_a_road_is_seen_from_the_road_with_all_its_benches():
    lower = {**BENCH, "ch_from": 100, "ch_to": 200}
    upper = {**lower, "m_toe_z": 110, "m_crest_z": 118, "ch_to": 150}
    assessment = road([lower, upper, {**lower, "side": "R"}, {**lower, "side": "R", "ch_from": 200, "ch_to": 300}])
    left, right = assessment.elevations
    assert left.boxes.tolist() == [[100, 100, 200, 110], [100, 110, 150, 118]]
    assert right.full_title == "A, right side: 0+100 to 0+300"
    near, far = ElevationSketch(right, assessment.faces, ElevationScale(0.5, 2), np.zeros(2)).boxes
    assert far - near == pytest.approx([-50, 0, -50, 0])
    assert near[3] - near[1] == pytest.approx(10 * 0.5 * 2)


def test_the_worst_face_is_on_top_and_one_without_levels_is_in_the_band():
    place = {"ch_from": 0, "ch_to": 100}
    stale = {**BENCH, "m_stamp": "of another shape", "ch_from": 100, "ch_to": 150}
    assessment = road([{**BENCH, **place, "angle": 89}, {**BENCH, **place}, stale, {**GOOD, **place, "angle": 60}])
    (elevation,) = assessment.elevations
    assert elevation.has_levels.tolist() == [True, True, False, False]
    drawing = ElevationSketch(elevation, assessment.faces, ElevationScale(1, 1), np.zeros(2))
    assert drawing.boxes[2:, 1].min() > drawing.boxes[0, 3]
    assert drawing.face_at(drawing.boxes[1].reshape(2, 2).mean(axis=0)).tolist() == [0]
    sketch = Sketch((200, 100), lambda text, size, bold=False: len(text))
    drawing.draw(sketch, assessment.areas)
    svg = sketch.as_svg().decode()
    assert svg.index(classes.SHOWN["critical"].colour) > svg.index(classes.SHOWN["reserve"].colour)
    assert {"No levels", "S01", "S02"} <= {each.text for each in sketch.texts}


@pytest.mark.parametrize("zoom", [1, 0.94, 2**0.5])
def test_a_long_road_is_drawn_in_parts_that_fit_their_pages_at_a_round_scale(zoom):
    faces = [{**BENCH, "ch_from": start, "ch_to": start + 100} for start in range(0, 9000, 100)]
    elevations = road(faces, 9000).elevations
    scale = choose_elevation_scale(elevations, (277, 145), zoom)
    assert 1000 / scale.mm_per_metre / zoom == pytest.approx({1: 4000, 0.94: 4500}.get(zoom, 2750))
    assert f"×{scale.exaggeration:g}." in scale.describe(zoom, "A4")
    placed = [each for page in arrange_on_pages(elevations, scale, (277, 145)) for each in page]
    assert [elevation.span[0] for elevation, _, _ in placed] == list(range(0, 9000, 1000))
    assert all(y + scale.size_of(elevation)[1] <= 145 for elevation, _, y in placed)
