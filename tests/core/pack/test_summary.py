"""The findings, and that their figures are those of the totals and the schedules."""

import re

from assessments import road, texts, wall
from judged_faces import judged
from rocks import GOOD

from qslope.core.pack.assessment import PackAssessment
from qslope.core.pack.berms import CatchCriterion
from qslope.core.pack.stretch_schedule import stretches_table
from qslope.core.pack.summary import Summary
from qslope.core.report import basis, schedule
from qslope.core.report.notices import Notices, stack_warnings
from qslope.core.report.waiver_table import waivers_table


def summarise(assessment):
    summary = Summary(assessment, "", CatchCriterion())
    words = " ".join(paragraph.text for paragraph in summary.paragraphs()).replace("\xa0", " ")
    return words, {row[0]: row[2:] for row in texts(summary.totals_table())}


def along(start, end, angle, **more):
    return {**GOOD, "ch_from": start, "ch_to": end, "angle": angle, **more}


def test_a_road_s_totals_are_the_sums_of_its_stretches():
    logged = [
        along(0, 100, 80),
        along(40, 60, 88),
        along(45, 55, 77),
        along(200, 210.4, 80, side="both"),
        along(300, 310.4, 80),
        along(400, 450, 70, rqd=None),
        along(450, 480, 70, rqd=None, s_flags="unlogged"),
    ]
    assessment = road(logged, 500)
    words, totals = summarise(assessment)
    rows = texts(stretches_table(assessment))
    for name, metres in {"Steep": 80 + 3 * 10, "Critical": 20, "Marginal": 0, "Unrated": 80}.items():
        assert int(totals[name][1]) == sum(int(row[5]) for row in rows if row[7] == name) == metres
    assert "steeper than β on 5 of 7 faces (130 m" in words
    assert "Nobody has logged 1 of 7 faces (30 m" in words
    assert [row[0] for row in rows if row[0]] == [area.name for area in assessment.areas]
    assert [row[3:5] for row in rows if row[8].startswith("Never logged")] == [["0+450", "0+480"]]
    gaps = [(row[2], row[3], row[5]) for row in rows if row[7] == "Not logged"]
    assert gaps[:2] + gaps[-1:] == [("L", "0+100", "100"), ("L", "0+210", "90"), ("R", "0+210", "290")]
    assert "Along 790 m of roadside" in words


def test_a_face_without_a_place_leaves_the_length_open():
    assert summarise(road([along(0, 100, 80), along(None, None, 80)]))[1]["Steep"][:2] == ["2", ">100"]


def test_the_benches_of_a_steep_stack_are_doubtful_in_every_part():
    assessment = wall({**GOOD, "ucs": 2}, 60, [0.1] * 5)
    words, totals = summarise(assessment)
    listed = texts(schedule.faces_table(Notices(assessment.faces), assessment.is_doubted_by_stack))
    assert totals["Doubtful"][0] == "6"
    assert {area.shown_class for area in assessment.areas} == {"doubtful"}
    assert all("Doubtful" in row for row in listed)
    assert words.startswith("From toe to toe, the wall is steeper than β in 1 of 1 stacks")
    for sentence in ("For 6 of them, the bench itself is within β", "at 5 of 5 benches", "over 50 m"):
        assert sentence in words


def test_missing_data_and_a_lenient_basis_are_not_passed_over():
    assert "No face could be compared with β." in summarise(PackAssessment(judged([GOOD])))[0]
    standard, lenient = (summarise(PackAssessment(judged([{**GOOD, "angle": 60, "pof": pof}])))[0] for pof in (1, 30))
    assert "not lenient" in standard
    assert "not lenient" not in lenient
    assert lenient.index("Lenient design basis: PoF 30% line.") < lenient.index("The angle is within β")


def test_what_is_doubtful_stale_or_waived_does_not_pass_for_sound():
    logged = [
        {**GOOD, "face_id": "old\n" + "x" * 5000, "m_angle": 60, "m_stamp": "x"},
        {**GOOD, "angle": 60, "height": 60, "waived": "high_slope", "waived_why": "See the report. " * 200 + "End"},
    ]
    notices = Notices(judged(logged))
    words, _ = summarise(PackAssessment(notices.faces))
    assert "steeper than β. But the question is still open on 1 of 2 faces" in words
    assert "The figures are stale on 1 of 2 faces" in words
    assert "On 1 of them, that is only because a doubt was waived." in words
    assert "x" * 60 not in words
    assert [row[-2] for row in texts(schedule.faces_table(notices))] == ["In doubt", "≤1%"]
    reasons = [row[2] for row in texts(waivers_table(notices.faces, notices.findings))]
    assert " ".join(reasons) == logged[1]["waived_why"]
    assert max(map(len, reasons)) < 500


def test_no_code_or_field_name_is_printed():
    face = {**GOOD, "angle": 60, "height": 60, "inherited": "jr_a,site_line", "side": "both", "waived_why": "Seen"}
    logged = [
        {**face, "waived": "high_slope, o_assumed, no_strength", "fault_zone": 1},
        {**face, "waived": "stale:measuring", "jr_a": 99, "as_typed": "jr_a: rough; srf_b: ?"},
    ]
    notices = Notices(judged(logged))
    warnings = [*stack_warnings(wall(GOOD, 70, [1] * 6).walls.stacks.assessed), "Face 1, column “ja_a”: “x”"]
    tables = [*notices.tables(warnings), schedule.faces_table(notices), basis.lines_table(notices.faces)]
    tables.append(waivers_table(notices.faces, notices.findings))
    printed = f"{list(map(texts, tables))} {notices.remarks(1)} {schedule.describe_record(notices.faces, 0)}"
    assert not re.findall(r"\w+_\w+|pof\d+|stale:|\bboth\b", printed)
    assert "Jr of set A: rough" in printed
