"""Doubts, notes, waivers and a lenient design basis in words."""

import pytest
from judged_faces import judged
from rocks import FAIR, GOOD, POOR

from qslope.core.display.tables import text_of
from qslope.core.report import schedule
from qslope.core.report.basis import describe_lenient_basis
from qslope.core.report.explaining import FaceExplanation
from qslope.core.report.notices import Notices, stack_warnings
from qslope.core.report.staleness import without_stale_results
from qslope.core.report.waiver_table import waivers_table

FAILED = {**GOOD, "angle": 65, "observed": "failed"}


def texts(table):
    return [[text_of(cell) for cell in row] for row in table.rows]


def test_one_flag_is_a_doubt_on_one_face_and_a_note_on_another():
    # An O-factor of 0.25 takes 12° from the β of 75.9°.
    notices = Notices(judged([{**GOOD, "o_a": None, "angle": angle} for angle in (50, 70)]))
    doubts, notes = notices.tables(["Unsaved."])
    assert [(row[0], row[3]) for row in texts(doubts)] == [("1", "#1")]
    assert "a margin of −6.2°" in texts(doubts)[0][1]
    assert [(row[0], row[3]) for row in texts(notes)] == [("", ""), ("2", "#0")]
    assert (notices.numbers(0), notices.numbers(1)) == ([2], [1])


def test_there_is_a_table_only_where_there_is_a_warning():
    assert [len(Notices(judged([face])).tables([])) for face in ({**GOOD, "angle": 65}, FAILED)] == [0, 1]


def test_a_doubtful_wall_is_listed_with_the_open_doubts():
    warnings = stack_warnings(judged([{**GOOD, "angle": 50, "m_height": 90}]))
    (doubts,) = Notices(judged([{**GOOD, "angle": 65}])).tables(warnings)
    assert doubts.columns[1].title == "Open doubts"
    assert texts(doubts)[0][1] == "Wall stacks that are doubtful: 1 of 1."


@pytest.mark.parametrize(
    ("waived", "reason", "effects"),
    [
        ("Observed", "Scaled", ["Waived."]),
        ("observed", " ", ["No reason is given"]),
        ("observed; high_slope, oops", "Scaled", ["Waived.", "no such doubt", "names no doubt"]),
        ("stale:measuring", "In a hurry", ["can't be waived"]),
        (None, "Scaled", ["names no doubt"]),
        (None, None, []),
    ],
)
def test_every_waiver_is_listed_with_its_effect(waived, reason, effects):
    notices = Notices(judged([{**FAILED, "waived": waived, "waived_why": reason}]))
    rows = texts(waivers_table(notices.faces, notices.findings))
    assert len(rows) == len(effects)
    for (name, doubt, printed_reason, effect), wanted in zip(rows, effects):
        assert (name, printed_reason) == ("#0", reason.strip() or "–")
        assert wanted in effect
        assert "Scaled" not in doubt


@pytest.mark.parametrize(
    ("face", "wanted"),
    [
        ({**GOOD, "pof": 1}, ""),
        ({**GOOD, "pof": 30}, "Lenient design basis: PoF 30% line."),
        ({**GOOD, "line_slope": 20, "line_base": 65}, ""),
        ({**GOOD, "line_slope": 20, "line_base": 60, "pof": 50}, ""),
        # This line crosses the standard one at Q = 1.
        ({**GOOD, "line_slope": 30, "line_base": 65}, "Lenient design basis: Site line above the standard one."),
        ({**POOR, "line_slope": 30, "line_base": 65}, ""),
    ],
)
def test_a_line_above_the_standard_one_is_lenient(face, wanted):
    assert describe_lenient_basis(judged([face])) == wanted


@pytest.mark.parametrize(
    ("face", "shown"),
    [
        ({**GOOD, "angle": 65}, "reserve"),
        (FAILED, "doubtful"),
        # Too steep by 1.1°. Each measure adds over 2°, and leaves the face 60 m high, or stale, or failed.
        ({**GOOD, "angle": 77, "height": 60}, "doubtful"),
        ({**GOOD, "m_angle": 77, "m_stamp": "x"}, "doubtful"),
        ({**FAILED, "angle": 77}, "doubtful"),
        ({**FAILED, "waived": "observed", "waived_why": "Scaled"}, "reserve"),
    ],
)
def test_no_measure_settles_a_doubt(face, shown):
    rows = FaceExplanation(judged([face]), 0).what_if_table().rows
    assert [margin.code for _, _, margin in rows] == [shown] * 3


def test_a_doubtful_face_has_no_greatest_height():
    strength = {"ucs": 13, "height": 10}
    assert "No greatest height" in FaceExplanation(judged([{**FAILED, **strength}]), 0).height_in_words()
    too_high = {**FAILED, "ucs": 3, "height": 40}
    assert "would then be doubtful" in FaceExplanation(judged([too_high]), 0).height_in_words()


def test_stale_values_that_the_margin_rests_on_are_marked():
    face = {**FAIR, "m_angle": 60, "m_height": 12, "domain": "Granite", "inherited": "rqd,jn"}
    faces = judged([{**face, "m_stamp": "x", "d_stamp": "x"}, face])
    stale, fresh = texts(schedule.faces_table(Notices(faces)))
    assert (stale[1], stale[2], stale[4]) == ("Granite (stale)", "12 (stale)", "60.0° (stale)")
    assert (fresh[1], fresh[2], fresh[4]) == ("Granite", "12", "60.0°")
    assert "Angle, as measured: 60.0° (stale)" in schedule.describe_record(faces, 0)
    values = [row[1] for row in FaceExplanation(faces, 0).ratings_table().rows]
    assert values[:3] == ["75 (stale)", "9 (stale)", "1.5"]


def test_a_stale_result_takes_its_flags_and_figures_with_it():
    face = {**GOOD, "angle": 70, "k_o_a": 0.25, "k_planar": 37, "k_flags": "o_favourable"}
    notices = Notices(without_stale_results(judged([{**face, "k_stamp": "x"}, face])))
    assert [each.code for each in notices.findings[0]] == ["stale:joints"]
    assert [each.code for each in notices.findings[1]] == ["o_joints", "o_favourable"]
