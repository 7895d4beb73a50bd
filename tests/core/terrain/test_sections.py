"""The section that a face keeps, and the section along any line."""

import numpy as np
import pytest
import shapely
from terrains import as_dem, axes, benches, grid, line, outline, round_pit, run_of, wall

from qslope.core import QslopeError
from qslope.core.display.sections import Role, layback_strokes
from qslope.core.terrain.detection_limits import IN_A_DESIGN, IN_A_SURVEY
from qslope.core.terrain.ground import Ground
from qslope.core.terrain.line_section import berm_width, cut_along_line, describe_line_section, find_inter_ramp
from qslope.core.terrain.measuring import measure_faces
from qslope.core.terrain.stored_section import decode_section, with_moved_traces
from qslope.core.terrain.strings import faces_from_strings
from qslope.core.terrain.surfaces import measure_surfaces

WIDTH = run_of(10, 70)
THREE = wall(lambda s, _: benches(s, count=3), 200)
LOCAL = Ground(np.zeros(2))


def stored_text(surface, shape):
    return measure_faces(as_dem(*grid(surface, noise=0.02)), np.array([shape]), 15)["m_section"][0]


@pytest.mark.parametrize(("shape", "benches_taken"), [(outline(-2, WIDTH + 2, 200), 1), (line(-1, 200), 3)])
def test_the_stored_section_is_the_ground_under_its_trace(shape, benches_taken):
    trace, marks, ground = decode_section(stored_text(THREE, shape))
    direction = (trace[1] - trace[0]) / ground[-1, 0]
    assert direction == pytest.approx(axes(200)[0], abs=0.02)
    places = np.linspace(0, ground[-1, 0], 300)
    true_levels = THREE(*(trace[0] + places[:, None] * direction).T)
    true_ground = shapely.linestrings(places, true_levels)
    assert shapely.hausdorff_distance(shapely.linestrings(ground), true_ground, densify=0.1) < 0.5

    assert (trace[0] + marks.toe[0] * direction) @ axes(200)[0] == pytest.approx(0, abs=0.1)
    width = benches_taken * (WIDTH + 8) - 8
    assert marks.crest - marks.toe == pytest.approx([width, 10 * benches_taken], abs=0.15)
    assert marks.next_toe[0] - marks.crest[0] == pytest.approx(
        8 if benches_taken == 1 else np.nan, abs=0.1, nan_ok=True
    )


def test_a_gap_in_the_data_stays_a_gap():
    surface = wall(lambda s, _: np.where(abs(s - 9) < 1.5, np.nan, benches(s)), 200)
    _, marks, ground = decode_section(stored_text(surface, outline(-2, 5, 200)))
    levels = np.interp(marks.toe[0] + np.array([6, 8, 10, 12]), *ground.T)
    assert levels == pytest.approx([110, np.nan, np.nan, 110], abs=0.1, nan_ok=True)


def test_the_text_fits_a_shapefile_and_no_damaged_one_is_read():
    text = stored_text(THREE, line(-1, 200))
    (longest,) = with_moved_traces(np.array([text], object), lambda ends: -abs(ends) * 1.23456789e-7)
    assert len(longest) <= 254
    assert decode_section(longest).ground == pytest.approx(decode_section(text).ground)
    assert not any(decode_section(text[:length]) for length in range(len(text)))
    assert not any(map(decode_section, (None, 5, "c9" + text[2:], text.replace(" ", " 1e+999 ", 1))))


def test_a_design_keeps_its_batter_and_its_berm():
    strings = [np.array([[0, y, z], [50, y, z]], float) for y, z in ((0, 100), (5, 112), (12, 112), (17, 124))]
    found = faces_from_strings(strings, LOCAL, IN_A_DESIGN).columns
    top, bottom = (decode_section(found["m_section"][row]).marks for row in (0, -1))
    assert bottom.crest - bottom.toe == pytest.approx([5, 12], abs=0.02)
    assert bottom.next_toe - bottom.crest == pytest.approx([7, 0], abs=0.02)
    assert np.isnan(top.next_toe).all()


def test_a_3d_polygon_keeps_a_section_through_itself():
    face = shapely.from_wkt(["POLYGON Z ((0 0 0, 30 0 0, 30 4 10, 0 4 10, 0 0 0))"])
    trace, marks, _ = decode_section(measure_surfaces(face, LOCAL)["m_section"][0])
    assert marks.crest - marks.toe == pytest.approx([4, 10], abs=0.02)
    assert trace[0] + [0, marks.toe[0]] == pytest.approx([15, 0], abs=0.02)


def test_the_layback_is_the_wedge_above_the_line_at_beta():
    ground = np.array([[-5, 100], [0, 100], [WIDTH, 110], [30, 110]])
    (stroke,) = layback_strokes(ground, ground[1], ground[2], 45)
    assert shapely.Polygon(stroke.line).area == pytest.approx((10 - WIDTH) * 10 / 2, rel=0.02)
    assert not layback_strokes(ground, ground[1], ground[2], 71)


@pytest.mark.parametrize(
    "corners",
    [[(-10, 0), (40, 0)], [(40, 0), (-10, 0)], [(-10, -25), (40, 25)], [(-10, 0), (8, 0), (8, 0), (40, 20)]],
    ids=["square", "downhill", "oblique", "bent"],
)
def test_any_line_gives_the_true_benches_berms_and_inter_ramp_angle(corners):
    section = cut_along_line(as_dem(*grid(THREE, noise=0.02)), np.array(corners) @ np.array(axes(200)), IN_A_SURVEY)
    (stack,) = section.stacks
    assert [(bench.angle, bench.height) for bench in stack] == [pytest.approx((70, 10), abs=0.3)] * 3
    assert [berm_width(*pair) for pair in zip(stack, stack[1:])] == pytest.approx([8, 8], abs=0.2)
    assert find_inter_ramp(stack)[0] == pytest.approx(np.degrees(np.arctan2(10, WIDTH + 8)), abs=0.4)
    is_oblique = corners[0][1] != corners[-1][1]
    assert bool(describe_line_section(section, "", np.nan).notes) == is_oblique


def test_a_line_across_a_pit_has_two_walls_and_a_ramp_parts_a_wall():
    pit = as_dem(*grid(round_pit(count=2, floor=20)[0]))
    section = cut_along_line(pit, np.array([[-70, 0], [50, 0]]), IN_A_SURVEY)
    assert [[round(bench.toe[1]) for bench in stack] for stack in section.stacks] == [[100, 110]] * 2
    drawing = describe_line_section(section, "", 60)
    assert [stroke.role for stroke in drawing.strokes].count(Role.BETA) == 4
    assert "gaps along the line" in drawing.notes[0]

    with_ramp = as_dem(*grid(lambda _, y: benches(y, berm=25, count=2)))
    assert list(map(len, cut_along_line(with_ramp, np.array([[0, -9], [0, 50]]), IN_A_SURVEY).stacks)) == [1, 1]


def test_a_wall_too_narrow_for_the_cells_gets_a_least_angle():
    section = cut_along_line(as_dem(*grid(lambda _, y: benches(y, 89))), np.array([[0, -9], [0, 9]]), IN_A_SURVEY)
    (label,) = [stroke.label for stroke in describe_line_section(section, "", np.nan).strokes if stroke.label]
    assert label.startswith("≥ 8")


@pytest.mark.parametrize(
    ("ends", "message"),
    [
        ([(500, 0), (520, 0)], "no data along"),
        ([(1, 1), (1, 1)], "must have a length"),
        ([(0, 0), (1e9, 0)], "at most"),
    ],
)
def test_lines_that_are_refused(ends, message):
    with pytest.raises(QslopeError, match=message):
        cut_along_line(as_dem(*grid(THREE, half=10)), np.array(ends, float), IN_A_SURVEY)
