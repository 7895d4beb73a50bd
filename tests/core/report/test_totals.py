"""UNIT has Q = 1, so β is 65°."""

import numpy as np
from cases import UNIT
from judged_faces import judged

from qslope.core.display.tables import text_of
from qslope.core.report import totals

FAILED = {**UNIT, "observed": "failed"}


def figures(logged, measure=""):
    """Each row's cells after its name, by that name."""
    table = totals.totals_table(judged(logged), measure, brief=True)
    return {text_of(row[0]): row[1:] for row in table.rows}


def test_a_doubtful_face_is_totalled_apart_and_by_its_area():
    found = figures([{**UNIT, "face_area": 100, "length": 30}, {**FAILED, "face_area": 300, "length": 10}], "Length")
    assert found["Reserve"] == ["1", "30", "100", "25%"]
    assert found["Doubtful"] == ["1", "10", "300", "75%"]
    assert found["Total"] == ["2", "40", "400", "100%"]


def test_a_line_without_an_area_keeps_its_share_by_length():
    logged = [{**UNIT, "face_area": 100, "length": 10}, {**UNIT, "angle": 80, "length": 30}]
    found = figures(logged, "Length")
    assert (found["Critical"], found["Total"]) == (["1", "30", "–", "75%"], ["2", "40", ">100", "100%"])
    assert "Shares by length: no area for 1" in totals.totals_table(judged(logged), "Length").rows[-1]


def test_any_other_face_without_an_area_counts_as_an_average_one():
    logged = [{**UNIT, "face_area": 100, "length": 10}, {**FAILED, "face_area": 300}, {**UNIT, "angle": 80}]
    found = figures(logged, "Length")
    assert (found["Doubtful"][-1], found["Critical"]) == ("50%", ["1", "–", "–", "33%"])
    assert totals.remark_on_shares(judged(logged), "Length").endswith("as an average one: 1")


def test_points_have_shares_by_number():
    logged = [UNIT, UNIT, UNIT, FAILED]
    assert figures(logged)["Doubtful"] == ["1", "25%"]
    assert totals.remark_on_shares(judged(logged), "") == "Shares by number: no area for 4"


def test_one_small_face_keeps_the_rest_from_reading_as_all():
    found = figures([{**UNIT, "face_area": 999}, {**FAILED, "face_area": 1}])
    assert (found["Reserve"][-1], found["Doubtful"][-1]) == (">99%", "<1%")


def test_doubtful_faces_are_listed_before_all_that_are_within():
    waived = {**FAILED, "waived": "observed", "waived_why": "Another face"}
    faces = judged([waived, {**UNIT, "angle": 64}, FAILED, {**UNIT, "rqd": np.nan}, {**FAILED, "angle": 66}])
    listed = [text_of(totals.verdict_cells(faces, row)[-1]) for row in totals.rows_worst_first(faces)]
    assert listed == ["Marginal", "Unrated", "Doubtful", "Adequate", "Reserve"]
