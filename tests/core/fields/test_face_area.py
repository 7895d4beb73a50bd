import math

import numpy as np
import pytest

from qslope.core.fields.face_area import area_from_length, area_from_outline


def rectangle(length, width, height, angle):
    return area_from_outline(*np.array([[length * width], [2 * (length + width)], [height], [angle]], float))[0]


def test_a_line_has_its_length_times_its_height_up_the_slope():
    areas = area_from_length(np.full(3, 20.0), np.full(3, 10.0), np.array([30.0, 45, 90]))
    assert areas == pytest.approx([400, 200 * math.sqrt(2), 200])


@pytest.mark.parametrize("angle", [20, 45, 70, 84.9, 85, 88, 89.99, 90])
@pytest.mark.parametrize("too_wide_by", [0, 0.5, 3])
def test_a_bench_has_its_true_area_however_wide_it_is_drawn(angle, too_wide_by):
    run = 10 / math.tan(math.radians(angle))
    assert rectangle(50, run + too_wide_by, 10, angle) == pytest.approx(50 * math.hypot(10, run))


def test_a_face_that_is_shorter_than_its_run_has_its_true_area():
    assert rectangle(5, 40, 30, math.degrees(math.atan2(30, 40))) == pytest.approx(5 * 50)


@pytest.mark.parametrize("angle", [60, 87])
def test_a_curved_wall_is_a_quarter_of_a_cone(angle):
    toe, crest = 40, 40 + 10 / math.tan(math.radians(angle))
    plan_area = math.pi * (crest**2 - toe**2) / 4
    perimeter = math.pi * (toe + crest) / 2 + 2 * (crest - toe)
    area = area_from_outline(*np.array([[plan_area], [perimeter], [10], [angle]], float))
    assert area == pytest.approx(math.pi * (toe + crest) * math.hypot(10, crest - toe) / 4)


def test_an_outline_needs_no_height_until_it_is_near_vertical():
    assert rectangle(50, 4, None, 60) == pytest.approx(400)
    assert np.isnan([rectangle(50, 4, None, angle) for angle in (85, 90)]).all()


@pytest.mark.parametrize(
    "values", [(0, 10, 60), (20, None, 60), (20, -1, 60), (20, math.inf, 60), (20, 10, None), (20, 10, 0), (20, 10, 95)]
)
def test_what_is_missing_or_impossible_gives_no_area(values):
    assert np.isnan(area_from_length(*np.array(values, float)[:, None]))
