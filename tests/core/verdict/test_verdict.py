"""The verdict against values worked by hand. β = 20 log Q + 65."""

import random

import numpy as np
import pandas
import pytest
from cases import PUBLISHED, UNIT, numbers, seeded_faces

from qslope.core import assess
from qslope.core.fields import schema, tool_flags
from qslope.core.fields.face_table import FaceTable
from qslope.core.method import flags
from qslope.core.verdict.findings import Findings, Standing, explain_code
from qslope.core.verdict.kinds import FLAG_KINDS
from qslope.core.verdict.readings import TOOL_READINGS
from qslope.core.verdict.stamps import SUBJECTS

# Q = 75/9 × 3/2 × 0.7/2.5 = 3.5, so β is 75.9°.
GOOD = {"rqd": 75, "jn": 9, "jr_a": 3, "ja_a": 2, "o_a": 1, "jwice": 0.7, "srf_a": 2.5}
# Q = 1.3125, so β is 67.4°.
FAIR = {**GOOD, "jr_a": 1.5, "o_a": 0.75}
NO_O = {**UNIT, "o_a": None}
MEASURED = {**UNIT, "angle": None, "m_angle": 60, "m_height": 10}
# On a cohesionless plane, FS = tan φ / tan 30°, which is 1.1 at φ = 32.42°.
SLIDING = {**UNIT, "height": 10, "plane_dip": 30, "cohesion": 0, "x_fs": None, "x_flags": None}


def judged(face):
    return assess(pandas.DataFrame([face])).iloc[0]


def findings_of(face):
    assessed = judged(face)
    columns = {}
    for name in {*schema.FIELDS, *assessed.index}:
        cell = None if pandas.isna(assessed.get(name)) else assessed[name]
        is_number = name in (*TOOL_READINGS, "ch_facing") or (
            name in schema.FIELDS and schema.FIELDS[name].kind not in (schema.Kind.TEXT, schema.Kind.DATE)
        )
        columns[name] = np.array([cell], float if is_number else object)
    return {finding.code: finding for finding in Findings(FaceTable.from_fields(columns))[0]}


def open_doubts(face):
    return [code for code, finding in findings_of(face).items() if finding.standing is Standing.DOUBT]


@pytest.mark.parametrize(
    ("face", "margin", "code", "words"),
    [
        ({**GOOD, "angle": 65, "observed": "failed"}, 10.9, "observed", "recorded as “Failed”"),
        ({**FAIR, "angle": 66, "m_angle": 71}, 1.4, "survey_worse", "The survey gives 71°, a margin of −3.6°."),
        # At 50 m, σc/σ1 = 3/1.3 = 2.31 and SRFb = 15.64, so Q = 0.559 and β = 60.0°.
        ({**GOOD, "angle": 70, "ucs": 3}, 5.9, "no_height", "At 50 m the margin is −10.0°."),
    ],
)
def test_ordinary_use_does_not_end_within(face, margin, code, words):
    assert (judged(face)["qs_margin"], judged(face)["qs_verdict"]) == (margin, "doubtful")
    assert words in findings_of(face)[code].sentence


def test_the_weak_rock_exceeds_once_its_height_is_known():
    # σc/σ1 = 3/0.78 = 3.85 and SRFb = 12.31, so Q = 0.711 and β = 62.0°.
    face = judged({**GOOD, "angle": 70, "ucs": 3, "height": 30})
    assert (face["qs_margin"], face["qs_verdict"]) == (-8.0, "exceeds")


@pytest.mark.parametrize(
    ("face", "verdict"),
    [
        ({**UNIT, "angle": 65}, "within"),
        ({**UNIT, "angle": 65.1}, "exceeds"),
        ({**UNIT, "angle": 70, "observed": "failed", "waived": "observed", "waived_why": "Seen"}, "exceeds"),
        ({**UNIT, "angle": None, "observed": "failed"}, "none"),
        ({**UNIT, "jn": 99}, "none"),
        ({**UNIT, "angle": 70, "pof": 50}, "within"),
        ({**UNIT, "m_angle": 40, "m_flags": "benches,varies"}, "within"),
    ],
)
def test_the_margin_comes_first_and_a_note_is_no_doubt(face, verdict):
    assert judged(face)["qs_verdict"] == verdict


# Each doubt, with a face, what leaves it just within, and what opens the doubt
LIMITS = [
    ("survey_worse", UNIT, {"m_angle": 65}, {"m_angle": 65.1}),
    # 2.6 MPa gives SRFb 5 at 10 m. At 20 m it gives 10, so β is 59.0°; at 20.5 m 10.24, and 58.8°.
    ("survey_worse", {**UNIT, "angle": 59, "ucs": 2.6, "height": 10}, {"m_height": 20}, {"m_height": 20.5}),
    ("high_slope", UNIT, {"height": 50}, {"height": 50.1}),
    ("high_slope", {**UNIT, "height": 10}, {"m_height": 50}, {"m_height": 50.1}),
    ("observed", UNIT, {"observed": "stable"}, {"observed": "quasi"}),
    ("observed", UNIT, {"observed": "Estable"}, {"observed": "slid in 2019"}),
    # The worst end halves Q, so its β is 59.0°.
    ("straddles", {**UNIT, "rqd": 45, "rqd_to": 90}, {"angle": 59}, {"angle": 59.1}),
    # O = 0.25 gives β 53.0°.
    ("o_assumed", NO_O, {"angle": 53}, {"angle": 53.1}),
    # O = 0.5 for set B gives 59.0°.
    ("o_assumed", {**UNIT, "jr_b": 2, "ja_b": 2}, {"angle": 59}, {"angle": 59.1}),
    # Set B raises Q to 4, and without it β is 65°.
    ("o_assumed", {**UNIT, "jr_b": 4, "ja_b": 1}, {"angle": 65}, {"angle": 65.1}),
    # At 50 m, 6.5 MPa gives SRFb 10.
    ("no_height", {**UNIT, "ucs": 6.5}, {"angle": 59}, {"angle": 59.1}),
    ("no_height", {**UNIT, "ucs": 6.5}, {"srf_b": 0}, {}),
    ("narrow", {**MEASURED, "m_flags": "narrow"}, {"angle": 60}, {}),
    ("no_edge", {**MEASURED, "m_flags": "no_edge"}, {"height": 10}, {"angle": 60}),
    ("two_faces", {**MEASURED, "m_flags": "two_faces"}, {"angle": 60, "height": 10}, {"angle": 60}),
    ("steep_part", UNIT, {"m_steepest": 65}, {"m_steepest": 65.1}),
    ("could_exceed", MEASURED, {"m_could_be": 65}, {"m_could_be": 65.1}),
    ("could_exceed", {**MEASURED, "m_could_be": 90}, {"angle": 60}, {}),
    ("fill", {**MEASURED, "m_dip_dir": 350}, {"ch_facing": 109}, {"ch_facing": 111}),
    ("fill", {**MEASURED, "m_dip_dir": 0, "ch_facing": 180}, {"angle": 60}, {}),
    ("weaker_domain", UNIT, {"d_beta": 60}, {"d_beta": 59.9}),
    ("sheet_lower", UNIT, {"sheet_beta": 60}, {"sheet_beta": 59.9}),
    # 20 log 0.562 + 65 = 60.0, and 20 log 0.55 + 65 = 59.8
    ("sheet_lower", UNIT, {"sheet_q": 0.562}, {"sheet_q": 0.55}),
    ("which_level", UNIT, {"d_flags": "levels"}, {"d_flags": "which_level"}),
    ("o_joints", {**UNIT, "k_o_a": 0.5}, {"angle": 59}, {"angle": 59.1}),
    ("fs_low", {**SLIDING, "water_pct": 0}, {"friction": 32.5}, {"friction": 32.3}),
    ("mixed", UNIT, {"z_flags": "no_strength"}, {"z_flags": "mixed"}),
    ("overall_steep", UNIT, {}, {"z_flags": "no_strength,overall_steep"}),
]


@pytest.mark.parametrize(("code", "face", "closing", "opening"), LIMITS)
def test_a_doubt_opens_at_its_limit(code, face, closing, opening):
    assert (judged({**face, **closing})["qs_verdict"], open_doubts({**face, **closing})) == ("within", [])
    assert (judged({**face, **opening})["qs_verdict"], open_doubts({**face, **opening})) == ("doubtful", [code])


@pytest.mark.parametrize(("code", "face", "opening"), [(code, face, opening) for code, face, _, opening in LIMITS])
def test_a_waiver_needs_its_code_and_a_reason(code, face, opening):
    waivers = [(code, "Report 12"), (f"x; {code.upper()}", "R"), (code, None), (code, " "), (f"{code}s", "Report 12")]
    faces = [{**face, **opening, "waived": waived, "waived_why": why} for waived, why in waivers]
    assert assess(pandas.DataFrame(faces))["qs_verdict"].tolist() == ["within"] * 2 + ["doubtful"] * 3


def test_a_waiver_closes_only_its_own_doubt():
    face = {**UNIT, "height": 60, "observed": "failed", "waived": "high_slope", "waived_why": "Report 12"}
    assert (judged(face)["qs_verdict"], open_doubts(face)) == ("doubtful", ["observed"])
    waived = findings_of(face)["high_slope"]
    assert (waived.standing, waived.sentence.endswith("Waived: Report 12")) == (Standing.WAIVED, True)


@pytest.mark.parametrize("subject", SUBJECTS.values(), ids=list(SUBJECTS))
def test_a_stale_result_cannot_be_waived(subject):
    waiver = {"waived": f"{subject.stale_flag},stale,{subject.code}", "waived_why": "Seen"}
    face = {**UNIT, **waiver, subject.stamp_field: "x"}
    bears_on_margin = subject.code not in ("chainage", "layback")
    assert judged(face)["qs_verdict"] == ("doubtful" if bears_on_margin else "within")
    assert f"run “{subject.tool}” again." in findings_of(face)[subject.stale_flag].sentence


@pytest.mark.parametrize(
    ("face", "code", "sentence"),
    [
        ({**UNIT, "rqd": 45, "rqd_to": 90}, "straddles", "gives a margin of −1.0°. Narrow the ranges."),
        (NO_O, "o_assumed", "The worst case gives a margin of −7.0°. Log the O-factor."),
        ({**UNIT, "k_o_a": 0.25}, "o_joints", "suggest give a margin of −7.0°. Accept"),
        (
            {**UNIT, "d_beta": 43.1, "d_weaker": "Fault"},
            "weaker_domain",
            "“Fault” touches the face, and gives a margin of −16.9°.",
        ),
        ({**UNIT, "ucs": 2.6, "height": 10, "m_height": 20}, "survey_worse", "gives 20 m, a margin of −1.0°."),
        (
            {**UNIT, "ucs": 2.6, "height": 10, "m_height": 20, "m_angle": 62},
            "survey_worse",
            "62° and 20 m, a margin of −3.0°.",
        ),
    ],
)
def test_a_doubt_gives_the_figure_of_the_other_reading(face, code, sentence):
    assert sentence in findings_of(face)[code].sentence


def test_faults_and_doubts_come_before_notes():
    face = {**UNIT, "jn": None, "kh": 0.3, "height": 60}
    assert [each.standing for each in findings_of(face).values()] == [Standing.FAULT, Standing.DOUBT, Standing.NOTE]


def test_every_flag_is_a_note_or_a_doubt_and_has_words():
    codes = {*flags.WARNINGS, *flags.DOUBT_WARNINGS, *(subject.stale_flag for subject in SUBJECTS.values())}
    codes.update(*tool_flags.FLAGS.values())
    assert codes == set(FLAG_KINDS)
    assert [code for code in codes if explain_code(code) == code or "{" in explain_code(code)] == []


def test_komurlus_failed_wall_is_doubtful():
    wall = numbers(next(case for case in PUBLISHED if case["face_id"] == "kovanlik"))
    assert (judged(wall)["qs_margin"], judged(wall)["qs_class"], judged(wall)["qs_verdict"]) == (
        11.3,
        "reserve",
        "doubtful",
    )
    assert {"high_slope", "observed"} <= set(open_doubts(wall))


def faces_near_beta(seed):
    """Seeded faces, most of them with a margin, some with an open or a waived doubt."""
    dice = random.Random(seed)
    faces = pandas.DataFrame(seeded_faces(3000, seed))
    angles = (assess(faces)["qs_beta"] - [dice.uniform(-2, 14) for _ in faces.index]).round(1)
    is_typed = np.array([dice.random() < 0.6 for _ in faces.index])
    faces["angle"] = angles.where(is_typed)
    faces["m_angle"] = angles.where(~is_typed | faces["m_angle"].notna())
    faces["waived"] = [dice.choice((None, "high_slope", "straddles,o_assumed")) for _ in faces.index]
    return faces.assign(waived_why="Report 12")


@pytest.mark.parametrize("name", ["m_angle", "angle", "m_height", "height"])
def test_a_steeper_or_higher_face_never_has_a_better_verdict(name):
    faces = faces_near_beta(14)
    steps = np.random.default_rng(14).uniform(0, 10 if "angle" in name else 40, len(faces)).round(1)
    worse = faces.assign(**{name: faces[name] + steps})
    before, after = (
        assess(each)["qs_verdict"].map({"within": 0, "doubtful": 1, "exceeds": 2}) for each in (faces, worse)
    )
    assert (after > before).any()
    assert not (after < before).any()


@pytest.mark.parametrize(("typed", "measured"), [("angle", "m_angle"), ("height", "m_height")])
def test_a_survey_beside_a_typed_value_never_improves_a_verdict(typed, measured):
    faces = faces_near_beta(15).dropna(subset=[typed]).assign(**{measured: np.nan})
    surveyed = faces.assign(**{measured: faces[typed] + np.random.default_rng(15).uniform(-10, 20, len(faces))})
    was_within = assess(faces)["qs_verdict"] == "within"
    is_within = assess(surveyed)["qs_verdict"] == "within"
    assert (was_within & ~is_within).any()
    assert not (is_within & ~was_within).any()
