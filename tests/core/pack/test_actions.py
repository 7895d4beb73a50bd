"""The options for what is not within β. GOOD has β 75.9°: 79.4° drained, 78.2° reinforced, and 81.7° with both."""

import textwrap

import pytest
from assessments import WALL_LENGTH, road, texts, wall
from judged_faces import judged
from rocks import FAIR, GOOD, POOR
from terrains import run_of

from qslope.core.pack.action_table import actions_table
from qslope.core.pack.actions import list_actions
from qslope.core.pack.assessment import PackAssessment
from qslope.core.pack.berms import CatchCriterion

STEEP = {**GOOD, "angle": 80, "ch_from": 0, "ch_to": 100}
LAID_BACK = {**STEEP, "lb_beta": 75.9, "lb_volume": 400, "lb_setback": 1.5}


def actions_of(assessment):
    return list_actions(assessment, 45, CatchCriterion())


def options_of(assessment):
    return " ".join(f"{lead}: {details}" for lead, details in actions_of(assessment).actions[0].options)


def rows_of(assessment, line_length=200):
    return texts(actions_table(actions_of(assessment).actions, lambda text, *_: textwrap.wrap(text, line_length)))


def options_of_face(face):
    return options_of(PackAssessment(judged([face])))


@pytest.mark.parametrize(
    ("face", "wanted"),
    [
        ({"angle": 78}, "Drain: The margin would be +1.4°. Reinforce: The margin would be +0.2°."),
        ({"angle": 79}, "Drain: The margin would be +0.4°. Reinforce: Not enough: the margin would be −0.8°."),
        ({"angle": 81}, "Drain and reinforce: The margin would be +0.7°."),
        ({"angle": 82}, "reinforce: Not enough, even together: the margin would be −0.3°."),
        ({"angle": 81, "drained": 1}, "Reinforce: The margin would be +0.7°."),
        ({"angle": 85, "drained": 1, "reinforced": 1}, "counted already"),
        ({"angle": 78, "k_stamp": "x"}, "Drain: The margin would be +1.4°, but in doubt."),
        ({"angle": 78, "observed": "failed"}, "Drain: The margin would be +1.4°, but in doubt."),
        # Q 7.5 gives 82.5°, and 1.5 × 1.5 is beyond the greatest Jwice.
        ({"angle": 84, "jwice": 1.5}, "Drain: It can't be counted"),
        ({"angle": 78, "rqd": 60, "rqd_to": 90}, "The face would then be doubtful."),
        ({"angle": 78}, "Lay back: To 75.9°: volume not known."),
        ({"angle": 78, "rqd": 10, "fault_zone": 1, "jn": 20}, "No angle would do"),
        ({"m_angle": 78, "m_stamp": "x"}, "No work is sized on stale results."),
        ({}, "Survey again: The angle is not known."),
        ({"m_angle": 60, "m_flags": "narrow"}, "Survey again: The face may be steeper"),
        ({"angle": 60, "jr_a": None, "srf_a": None}, "Log the rock: The log lacks Jr of set A, an SRF (a, b or c)."),
        ({"angle": 60, "rqd": 120}, "Correct the log: "),
    ],
)
def test_the_options_of_one_face(face, wanted):
    assert wanted in options_of_face({**GOOD, **face})


def test_a_measure_must_do_for_every_face_of_a_stretch():
    options = options_of(road([{**STEEP, "angle": 79}, {**STEEP, "ch_from": 100, "ch_to": 200, "angle": 84}]))
    assert "even together: the margin would be −2.3°" in options


def test_volumes_add_up_only_if_every_face_has_one():
    second = {**LAID_BACK, "ch_from": 100, "ch_to": 200, "lb_beta": 74, "lb_setback": 2.5, "lb_outside": 12}
    options = options_of(road([LAID_BACK, second]))
    assert "Lay back: To 74.0–75.9°: 800 m³; the crest moves back up to 2.5 m." in options
    assert "outside the boundary for 12.0 m" in options
    failed = {
        **second,
        "lb_volume": None,
        "lb_setback": None,
        "lb_flags": "no_daylight",
        "height": 10,
        "face_area": 999,
    }
    found = actions_of(road([LAID_BACK, failed]))
    for text in (found.actions[0].options[0].details, " ".join(found.remarks)):
        assert "no total volume (not known for 1 of 2 faces)" in text
        assert "400" not in text
    assert "does not meet the ground" in found.actions[0].options[0].details


@pytest.mark.parametrize(("berm", "wanted"), [(9, "a berm of 6.6 m."), (8, "5.6 m, under the catch width of 6.5 m")])
def test_a_bench_is_estimated_as_a_wedge_that_eats_its_berm(berm, wanted):
    setback = run_of(10, 67.4) - run_of(10, 80)
    volume = 2 * WALL_LENGTH * 10 * setback / 2
    options = options_of(wall(FAIR, 80, [berm]))
    assert f"about {round(volume, -1):.0f} m³ (estimate); the crest moves back up to {setback:.1f} m." in options
    assert wanted in options


def test_a_layback_that_takes_the_whole_berm_says_so():
    assert "takes a whole berm" in options_of(wall(POOR, 80, [7]))


def test_a_steep_stack_of_benches_that_are_within_beta_is_flattened_as_a_wall():
    # At 60 m, a UCS of 2 MPa gives SRFb 19.06, Q 0.459 and β 58.2°. From toe to toe the wall stands at 59.6°.
    stacks, *_, benches = actions_of(wall({**GOOD, "ucs": 2}, 60, [0.1] * 5)).actions[:3]
    setback = run_of(60, 58.2) - run_of(60, 59.6)
    assert (stacks.name, stacks.margin) == ("Wall stacks", -1.4)
    assert (
        f"from 59.6° to 58.2°, the crest moves back about {setback:.1f} m, and {30 * setback:.0f} m³"
        in stacks.options[1].details
    )
    assert "its stack is too steep" in benches.options[0].details


def test_nothing_is_lost_under_a_worse_face_or_off_the_road_and_the_worst_is_first():
    logged = [
        {**STEEP, "face_id": "within", "angle": 60, "side": "R"},
        {**STEEP, "face_id": "hidden", "angle": 77},
        {**STEEP, "face_id": "worst", "angle": 88},
        {**STEEP, "face_id": "nowhere", "ch_from": None},
        {"face_id": "U", "angle": 70, "ch_from": 100, "ch_to": 1000, "s_flags": "unlogged"},
    ]
    rows = rows_of(road(logged))
    assert [row[0] for row in rows] == ["S01", "nowhere", "hidden", "S02", "Not logged"]
    assert rows[3][4] == "Log the rock"
    assert (rows[4][1], rows[4][5][-14:]) == ("900 m of roadside", "0+100–1+000 R.")


def test_many_faces_without_a_zone_are_taken_together_but_all_counted():
    found = actions_of(PackAssessment(judged([{**GOOD, "angle": 80}] * 100)))
    assert len(found.actions) == 41
    assert "60 of 60 faces" in found.actions[-1].options[0].details


def test_each_lead_word_stays_beside_its_details_however_many_lines_they_take():
    assessment = wall(FAIR, 80, [8])
    rows = rows_of(assessment, line_length=10)
    assert len(rows) > 1
    leads, details = ("\n".join(row[column] for row in rows).split("\n") for column in (4, 5))
    assert len(leads) == len(details)
    assert details[leads.index("Lay back")] == "To 67.4°:"


def test_stale_results_get_no_total_and_no_orders_for_the_software():
    assessment = PackAssessment(judged([{**GOOD, "m_angle": 80, "m_stamp": "x"}]))
    assert "There is no total volume" in actions_of(assessment).remarks[1]
    assert options_of(assessment).endswith("was measured. Have the assessment brought up to date.")
