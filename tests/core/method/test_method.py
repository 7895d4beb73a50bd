import doctest
import math

import geopandas
import pandas
import pytest
from cases import PUBLISHED, UNIT, assert_published, numbers, seeded_faces

from qslope.core import QslopeError, assess
from qslope.core.api import frames
from qslope.core.example.published import CASES
from qslope.core.method import flags
from qslope.core.method.inputs import RATINGS


def one(**changes):
    row = assess(pandas.DataFrame([{**UNIT, **changes}])).iloc[0]
    return {name[3:]: None if pandas.isna(value) else value for name, value in row.items() if name.startswith("qs_")}


def test_published_cases():
    assert_published(assess(pandas.DataFrame(map(numbers, PUBLISHED))).to_dict("records"))


def test_the_example_holds_the_published_ratings():
    held = [{name: value for name, value in case.items() if value is not None and name != "source"} for case in CASES]
    assert held == list(map(numbers, PUBLISHED))


def test_the_documented_example_runs():
    assert tuple(doctest.testmod(frames)) == (0, 3)


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("rqd", "0-25 25-50 50-75 75-90 90-100"),
        ("jn", "0.5-1 2 3 4 6 9 12 15 20"),
        ("jr_a", "4 3 2 1.5 1.5 1 0.5 1 1"),
        ("ja_a", "0.75 1 2 3 4 4 6 8 8-12 6-12 5 10-20"),
        ("o_a", "2 1 0.75 0.5 0.25"),
        ("o_b", "1.5 1 0.9 0.8 0.5"),
        ("jwice", "1 0.7 0.8 0.5 0.7 0.6 0.5 0.3 0.5 0.3 0.1 0.05 0.9 0.5 0.3 0.2"),
        ("srf_a", "2.5 5 10 15 20 0"),
        ("srf_b", "1-2.5 2.5-5 5-10 10-15 15-20 0"),
        ("srf_c", "1 2 4 8 2 4 8 16 4 8 12 24 0"),
    ],
)
def test_tables_are_the_papers(name, values):
    ends = [tuple(map(float, each.split("-"))) for each in values.split()]
    assert [(row.low, row.high) for row in RATINGS[name].rows] == [(each[0], each[-1]) for each in ends]


@pytest.mark.parametrize(
    ("changes", "q"),
    [
        ({}, 1),
        ({"rqd": 0}, 1 / 9),
        ({"rqd": 0, "rqd_to": 16}, 1 / 9),
        ({"rqd": 100, "rqd_to": 80}, 1),
        ({"rqd": None, "rqd_cls": "C"}, 62.5 / 90),
        ({"rqd_cls": "D"}, 1),
        ({"jr_b": 2, "ja_b": 4, "o_b": 0.8}, 0.4),
        ({"drained": True}, 1.5),
        ({"drained": 1, "reinforced": "yes", "jwice": 1}, 3.9),
        ({"srf_b": 0, "srf_c": 10}, 0.5),
    ],
)
def test_q(changes, q):
    assert one(**changes)["q"] == pytest.approx(q)


@pytest.mark.parametrize(("ratio", "srf"), [(9, 6), (17, 4.5625), (42, 3), (174, 1.26), (0.2, 20), (900, 1)])
def test_srf_b_from_strength_gives_komurlus_values(ratio, srf):
    assert one(srf_a=None, ucs=ratio * 0.026 * 20, height=20)["srf"] == pytest.approx(srf)


def test_strength_gives_way_to_a_logged_srf_b():
    assert one(srf_b=0, ucs=0.1, height=20)["srf"] == 5


@pytest.mark.parametrize(
    ("changes", "beta", "rule", "band"),
    [
        ({}, 65, "pof1", "<=1%"),
        ({"pof": 15, "angle": 67.5}, 67.5, "pof15", "1-15%"),
        ({"pof": 30, "angle": 67.6}, 70.5, "pof30", "15-30%"),
        ({"pof": 50, "angle": 73.6}, 73.5, "pof50", ">50%"),
        ({"kh": 0.1}, 65, "pof1", "<=1%"),
        ({"kh": 0.11, "pof": 50}, 57, "seismic", None),
        ({"fault_zone": 1, "kh": 0.2}, 36, "fault_zone", None),
        ({"fault_zone": 1, "jn": 0.9}, 85, "pof1", "<=1%"),
        ({"fault_zone": 1, "rqd": 10}, 0, "fault_zone", None),
        ({"line_slope": 10, "line_base": 72}, 72, "site", None),
        ({"line_slope": 10, "line_base": 72, "kh": 0.2}, 57, "seismic", None),
        ({"jn": 0.5, "srf_a": 1, "fos": 1.5}, 60, "pof1", "<=1%"),
    ],
)
def test_beta_is_the_lowest_line(changes, beta, rule, band):
    face = one(**changes)
    assert (face["beta"], face["rule"], face["pof"]) == (beta, rule, band)


@pytest.mark.parametrize(
    ("angle", "verdict"),
    [
        (60, "reserve"),
        (60.1, "adequate"),
        (65.04, "adequate"),
        (65.05, "marginal"),
        (67.5, "marginal"),
        (67.6, "steep"),
        (73.5, "steep"),
        (73.6, "critical"),
    ],
)
def test_class_follows_the_rounded_margin(angle, verdict):
    assert one(angle=angle)["class"] == verdict


@pytest.mark.parametrize(
    ("changes", "raised"),
    [
        *(({name: None}, f"missing:{name}") for name in ("rqd", "jn", "jr_a", "ja_a", "jwice", "srf_a", "angle")),
        ({"srf_a": 0, "srf_b": 0}, "missing:srf_a"),
        ({"jr_b": 2}, "missing:ja_b"),
        ({"o_b": 1}, "missing:jr_b,missing:ja_b"),
        ({"srf_c_to": 8}, "missing:srf_c"),
        ({"line_slope": 20}, "missing:line_base"),
        ({"rqd": 101, "jn": None}, "invalid:rqd,missing:jn"),
        ({"rqd_cls": "C"}, "invalid:rqd"),
        ({"jn_cls": "Z"}, "invalid:jn"),
        ({"jwice": 1.5, "drained": 1}, "invalid:jwice"),
        ({"srf_c": 0.5}, "invalid:srf_c"),
        ({"srf_c": "eight"}, "invalid:srf_c"),
        ({"angle": 0, "m_angle": 50}, "invalid:angle"),
        *(
            ({name: value}, f"invalid:{name}")
            for name, value in {"pof": 5, "fos": 0.9, "kh": -1, "height": math.inf}.items()
        ),
    ],
)
def test_faults_leave_no_margin(changes, raised):
    face = one(**changes)
    assert (face["flags"], face["margin"]) == (raised, None)
    assert face["class"] == ("invalid" if "invalid" in raised else "unrated")
    assert face["beta"] == (65 if raised == "missing:angle" else None)


@pytest.mark.parametrize(
    ("changes", "raised"),
    [
        ({"height": 50, "kh": 0.2, "m_angle": 65}, None),
        ({"o_a": None}, "o_assumed"),
        ({"jr_b": 1, "ja_b": 1}, "o_assumed"),
        ({"jn": 0.5}, "beta_range"),
        ({"m_height": 51}, "high_slope"),
        ({"rqd": 20, "rqd_to": 100}, "straddles"),
        ({"kh": 0.21}, "kh_range"),
        ({"m_angle": 65.1}, "angle_differs,survey_worse"),
    ],
)
def test_warnings(changes, raised):
    assert one(**changes)["flags"] == raised


def test_a_number_outside_its_class_is_explained_with_both():
    sentence = flags.explain_invalid("rqd", {"rqd": 90, "rqd_cls": "C"})
    assert "90" in sentence
    assert "50–75" in sentence


def test_no_face_affects_another():
    faces = pandas.DataFrame(seeded_faces(60, 1))
    together = assess(faces)
    for row in range(len(faces)):
        alone = assess(faces.iloc[[row]])
        assert alone.iloc[0].dropna().to_dict() == together.iloc[row].dropna().to_dict()


def test_a_frame_keeps_its_type_index_and_columns():
    frame = geopandas.GeoDataFrame(
        [{name.upper(): value for name, value in UNIT.items()}],
        index=["x"],
        geometry=geopandas.points_from_xy([1], [2]),
        crs=32633,
    )
    result = assess(frame)
    assert (result.crs, result.loc["x", "qs_beta"]) == (frame.crs, 65)
    assert result[frame.columns].equals(frame)
    assert "qs_beta" not in frame


def test_an_empty_frame():
    assert "qs_class" in assess(pandas.DataFrame({"rqd": []}))


def test_two_columns_of_one_name_are_refused():
    with pytest.raises(QslopeError, match="both mean rqd"):
        assess(pandas.DataFrame({"rqd": [1], "RQD": [2]}))
