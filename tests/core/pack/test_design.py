"""The design table."""

import math

import pytest
from assessments import road, texts, wall
from judged_faces import judged
from rocks import FAIR, GOOD
from terrains import run_of

from qslope.core.pack.assessment import PackAssessment
from qslope.core.pack.berms import CatchCriterion
from qslope.core.pack.design import list_design_rows
from qslope.core.pack.design_table import design_table

USUAL = CatchCriterion()


@pytest.mark.parametrize(("catch", "width", "narrow"), [(USUAL, 6.9, 1), (CatchCriterion(0.5, 3), 9, 2)])
def test_berms_beside_the_catch_width_and_the_angles_that_they_give(catch, width, narrow):
    assessment = wall(GOOD, 70, [5, 8, 9], height=12)
    (row,) = list_design_rows(assessment, 45, catch)
    assert (row.name, row.place, row.height, row.berm) == ("Granite", "158–203°", 12, (5, 8, 9))
    assert (row.catch_width, row.narrow_count, row.berm_count) == (width, narrow, 3)
    for angle, berm in ((row.inter_ramp, 8), (row.inter_ramp_at_catch, width)):
        assert angle == pytest.approx(math.degrees(math.atan(12 / (run_of(12, 75.9) + berm))))
    assert set(assessment.faces_in_walls.verdict) == {"within"}


def test_ratings_spread_and_share_by_domain_and_sector():
    north = {**GOOD, "domain": "A", "dip_dir": 350, "height": 10}
    logged = [
        {**north, "angle": 80, "face_area": 100},
        {**north, "angle": 60, "face_area": 200, "dip_dir": 10},
        {**north, **FAIR, "angle": 62, "face_area": 100},
        north,
        {**north, "dip_dir": 90, "drained": 1, "angle": 70},
    ]
    first, second = texts(design_table(list_design_rows(PackAssessment(judged(logged)), 45, USUAL), of_stretches=False))
    assert (first[0], first[4], first[6]) == ("A\n068–113°", "79.4°", "0%")
    assert "Jwice 1.05" in first[2].replace("\xa0", " ")
    assert second[2].replace("\xa0", " ") == "RQD 75, Jn 9, Jr 1.5–3, Ja 2, O 0.75–1, Jwice 0.7, SRF 2.5"
    assert second[3:8] == ["1.31–3.5", "67.4–75.9°", "60.0–80.0°\n(62.0°)", "25%\n1 left out", "Steep"]
    assert second[9] == second[11] == "–"


@pytest.mark.parametrize("other", [{"rqd": None}, {"domain": "A", "d_stamp": "x"}])
def test_no_inter_ramp_angle_while_a_face_lacks_a_current_beta(other):
    face = {**GOOD, "domain": "A", "angle": 60, "height": 10}
    (row,) = list_design_rows(PackAssessment(judged([face, {**face, **other}])), 45, USUAL)
    assert (math.isnan(row.inter_ramp_at_catch), row.unjudged_count) == (True, 1)


def test_a_road_has_a_row_for_each_stretch_with_all_its_benches():
    spans = ((60, 0, 50), (80, 50, 100), (50, 20, 100), (80, None, None))
    rows = list_design_rows(road([{**GOOD, "angle": a, "ch_from": b, "ch_to": c} for a, b, c in spans]), 45, USUAL)
    assert [(row.name, row.place, row.face_count, row.percent_over) for row in rows] == [
        ("S01", "0+000–0+050 L", 2, 0),
        ("S02", "0+050–0+100 L", 2, 50),
        ("Other faces", "", 1, 100),
    ]
