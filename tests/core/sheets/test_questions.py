"""The checks that need no vocabulary, and the answers that they offer."""

import math
import random
import re

import pytest
from sheets import CLEAN, Read, as_people_write, log_of, questions_of, saved_log

from qslope.core import QslopeError
from qslope.core.base.listener import Listener
from qslope.core.sheets.choices import as_choice_text
from qslope.core.sheets.faces import read_faces
from qslope.core.sheets.summing_up import sum_up

DIP_AND_RESULT = {"Dip (°)": 75, "Q-slope": 0.35, "Slope angle": 55}
REFUSED = [
    (log_of({"OF": 0.5}, without="O-factor"), "OF=o_a", -4.1),
    (log_of({"Orientation": 0.5}, without="O-factor"), "Orientation=o_a", -4.1),
    (log_of({"Orientation score": 0.5}, without="O-factor"), "Orientation score=o_a", -4.1),
    (log_of({"O-factor": "", "OF": 0.5}), "OF=o_a", -4.1),
    (log_of(DIP_AND_RESULT), "Slope angle=sheet_beta; Dip (°)=angle", -19.1),
    (log_of({"Batter (V:H)": 0.25}, without="Slope angle"), "Batter (V:H)=angle (h:v)", -20.1),
    (log_of({"RQD": 0.6}), "RQD=rqd (fraction)", -4.1),
    (log_of({"Slope angle": 45, "Revised angle": 70}), "Slope angle=; Revised angle=angle", -14.1),
    (log_of({"Slope angle": 12, "Steilheit": 70}), "Slope angle=; Steilheit=angle", -14.1),
    (
        log_of(*({"Slope": 31 + n, "Dip": 70} for n in range(3)), without="Slope angle"),
        "Slope=face_id; Dip=angle",
        -14.1,
    ),
    (log_of({"From": "1.200", "To": "1.350", "Side": "L"}), "From=ch_from (km); To=ch_to (km)", -4.1),
]


@pytest.mark.parametrize(("rows", "answer", "margin"), REFUSED, ids=[each[1] for each in REFUSED])
def test_a_refusal_names_the_text_that_answers_it(tmp_path, rows, answer, margin):
    path = saved_log(tmp_path, rows)
    with pytest.raises(QslopeError, match=f"COLUMNS with .*“{re.escape(answer)}”"):
        Read(path)
    found = Read(path, columns=answer)
    assert (found["qs_beta"][0], found["qs_margin"][0], questions_of(path, answer)) == (55.9, margin, [])
    if "From" in rows[0]:
        assert (found["ch_from"], found["ch_to"]) == ([1200], [1350])


@pytest.mark.parametrize("rows", [each[0] for each in REFUSED], ids=[each[1] for each in REFUSED])
def test_every_answer_ends_its_question(tmp_path, rows):
    path = saved_log(tmp_path, rows)
    (question,) = questions_of(path)
    for answer in question.answers:
        assert question.sentence not in [each.sentence for each in questions_of(path, as_choice_text(answer.choices))]


def test_repeated_headers_can_be_told_apart(tmp_path):
    path = saved_log(tmp_path, "RQD,Jn,Jr,Ja,O,Jr,Ja,O,Jw,SRF\n60,9,1.5,2,0.75,1,4,0.8,0.7,5")
    answer = "; ".join(as_choice_text(question.answers[-1].choices) for question in questions_of(path))
    assert Read(path, columns=answer)["qs_beta"] == [45.4]


@pytest.mark.parametrize(
    ("face", "without", "answer"),
    [
        ({"SRFa": 5, "Kluft": 16}, "SRF", "Kluft=srf_c"),
        ({"Höhe": 80}, "", "Höhe=height"),
        ({"Height": 30, "Festigkeit": 1.5}, "", "Festigkeit=ucs"),
        ({"Erdbeben": 0.2}, "", "Erdbeben=kh"),
        ({"Zustand": "failed"}, "", "Zustand=observed"),
        ({"Slope angle (β)": 50}, "Slope angle", "Slope angle (β)=sheet_beta"),
        ({"Joint set": "J1", "Inclination": 35}, "Slope angle", "Inclination="),
    ],
)
def test_a_lesser_question_leaves_a_doubt(tmp_path, face, without, answer):
    path = saved_log(tmp_path, log_of({"Slope angle": 50, **face}, without=without))
    found = Read(path)
    assert (found["qs_verdict"], found["i_flags"]) == (["doubtful"], ["open_column"])
    assert f"“{answer}”" in found.warnings[-1]
    assert Read(path, columns=answer)["qs_verdict"] != ["within"]
    with pytest.raises(QslopeError, match="COLUMNS"):
        Read(path, strict=True)


def test_a_missing_input_names_the_columns_that_would_fit(tmp_path):
    found = Read(saved_log(tmp_path, log_of({"Kernqualität": 60, "GSI": 55}, without="RQD")), strict=True)
    assert found["qs_class"] == ["unrated"]
    assert "The values of “Kernqualität” would fit. Answer in COLUMNS with “Kernqualität=rqd”" in found.warnings[0]


@pytest.mark.parametrize(
    ("own", "verdict"),
    [
        ({"Q-slope": 0.35}, "within"),
        ({"Q-slope": 0.175}, "doubtful"),
        ({"Q-slope": 0.3}, "within"),
        ({"Q-slope": 0.7}, "within"),
        ({"Q": 0.01, "Q-slope": 0.35}, "within"),
        ({"β": 55}, "within"),
        ({"Max. slope angle": "51°"}, "doubtful"),
        ({"Q-slope": "0,05–0,1"}, "doubtful"),
        ({"Recommended angle": 51}, "doubtful"),
        ({"(Jr/Ja)×O": 0.38}, "within"),
        ({"(Jr/Ja)×O": 0.19}, "doubtful"),
    ],
)
def test_a_lower_figure_of_the_sheet_is_a_doubt_where_it_gives_a_negative_margin(tmp_path, own, verdict):
    # At 52°, the margin is negative below a Q of 0.224.
    found = Read(saved_log(tmp_path, log_of({"Slope angle": 52, **own})))
    assert (found["qs_beta"], found["qs_verdict"]) == ([55.9], [verdict])
    assert found["qs_flags"] == ["sheet_lower" if verdict == "doubtful" else None]


def test_a_difference_is_named_with_its_rows_and_its_likely_cause(tmp_path):
    faces = [{"RQD": rqd, "F": 0.5, "Q-slope": round(rqd * 0.35 / 60, 3)} for rqd in (30, 60, 90)]
    found = Read(saved_log(tmp_path, log_of(*faces, without="O-factor")), columns="Face=face_id; F=")
    assert "is half of ours on every row" in found.warnings[0]
    with pytest.raises(QslopeError, match="F=o_a"):
        Read(tmp_path / "log.csv")
    warnings = []
    with pytest.raises(QslopeError):
        read_faces(tmp_path / "log.csv", Listener(warn=warnings.append))
    assert warnings[0].endswith("Is “F” (column I) an O-factor?")
    one_differs = log_of({"Q-slope": 0.35}, {"Q-slope": 0.1}, {"Q-slope": 0.35})
    assert "on row 3, such as 0.1 where ours is 0.35" in Read(saved_log(tmp_path, one_differs)).warnings[0]


def test_a_q_slope_under_an_unknown_header_is_found_by_its_values(tmp_path):
    faces = [{"RQD": rqd, "Slope angle": 52, "Wert": rqd * 0.35 / 120} for rqd in (20, 45, 60, 70)]
    assert Read(saved_log(tmp_path, log_of(*faces)))["qs_verdict"] == ["exceeds", "doubtful", "doubtful", "doubtful"]


def test_an_o_factor_that_is_only_inside_a_product(tmp_path):
    path = saved_log(tmp_path, log_of({"(Jr/Ja)o": 0.375, "Q-slope": 0.35}, without="O-factor"))
    found = Read(path)
    assert (found["qs_verdict"], found["sheet_q"]) == (["doubtful"], [pytest.approx(0.35)])
    assert "“(Jr/Ja)o=o_in_jrja”" in found.warnings[-1]
    assert Read(path, columns="(Jr/Ja)o=o_in_jrja")["qs_margin"] == [-4.1]


def test_the_import_is_summed_up(tmp_path):
    faces = [{}, {}, {"RQD": 850}, {"Jn": ""}, {"Slope angle": 50, "O-factor": ""}, {}]
    log, warnings = [], []
    sum_up(Read(saved_log(tmp_path, log_of(*faces))).faces, Listener(log.append, warnings.append))
    assert warnings == ["Row 4: RQD is 850, but must be 0 to 100."]
    assert log == [
        "Faces: 4 rated, 1 unrated, 1 invalid. Of the rated, 1 doubtful.",
        "Rated: rows 2–3, 6–7.",
        "Invalid: row 4.",
        "Doubtful: row 6.",
        "Unrated: row 5. Missing: Jn.",
    ]


def clean_sheet(dice):
    """Faces near their β, with some of the inputs that a sheet may lack."""
    columns = {
        "RQD (%)": (25, 40, 60, 75, 90),
        "Jn": (4, 6, 9, 12),
        "Jr": (1, 1.5, 2, 3),
        "Ja": (1, 2, 3, 4),
        **dice.choice(({}, {}, {"Ja max": (4, 6)})),
        "O-factor": (0.25, 0.5, 0.75, 1, 2),
        "Jwice": (0.5, 0.7, 1),
        "SRFa": (2.5, 5),
    }
    extras = [
        {"SRFb": (1, 2.5, 7.5)},
        {"SRFc": (1, 4, 8, 16, "N/A")},
        {"Jr2": (1, 2, 3), "Ja2": (1, 2, 4), "O-factor B": (0.5, 0.8, 1)},
        {"Height (m)": (8, 15, 30, 65)},
        {"Height (m)": (15, 30, 45), "UCS (MPa)": (2, 5, 40, 120), "Unit weight": (24, 27, 32)},
        {"kh": (0, 0.1, 0.2)},
        {"Fault zone": ("no", "no", "yes")},
        {"Observed": ("stable", "stable", "failed")},
        {"GSI": (35, 50, 65), "Spacing (m)": (0.25, 0.5, 1), "Lithology": ("Gneiss", "Schist")},
    ]
    for extra in dice.sample(extras, 3):
        columns.update(extra)
    faces = [{header: dice.choice(values) for header, values in columns.items()} for _ in range(dice.randint(1, 8))]
    for face in faces:
        q = face["RQD (%)"] / face["Jn"] * face["Jr"] / face["Ja"] * face["O-factor"] * face["Jwice"] / face["SRFa"]
        face["Slope angle"] = min(max(round(20 * math.log10(q) + 65 + dice.choice((-14, -8, -3, 4))), 30), 88)
    return [["Face", *faces[0]], *([f"F{number}", *face.values()] for number, face in enumerate(faces))]


def faces_within(tmp_path, rows):
    try:
        verdicts = Read(saved_log(tmp_path, rows))["qs_verdict"]
    except QslopeError:
        return set()
    return {face for face, verdict in enumerate(verdicts) if verdict == "within"}


@pytest.mark.parametrize("seed", range(12))
def test_no_face_becomes_within_when_a_header_is_unknown_or_a_column_moves(tmp_path, seed):
    dice = random.Random(seed)
    rows = clean_sheet(dice)
    assert questions_of(saved_log(tmp_path, rows)) == []
    before = faces_within(tmp_path, rows)
    for column, header in enumerate(rows[0]):
        renamed = [[*rows[0][:column], "Zorbel", *rows[0][column + 1 :]], *rows[1:]]
        assert faces_within(tmp_path, renamed) <= before, header
        order = [other for other in range(len(rows[0])) if other != column]
        order.insert(dice.randrange(len(rows[0])), column)
        assert faces_within(tmp_path, [[row[other] for other in order] for row in rows]) == before, header


USUAL_EXTRAS = {
    "No.": 7,
    "Bench": 3,
    "GSI": 55,
    "RMR89": 62,
    "Spacing (m)": 0.5,
    "Elevation": 340,
    "Joint dip": 75,
    "Dip": 65,
    "Design angle": 70,
}


@pytest.mark.parametrize(
    "rows", [CLEAN, as_people_write(), log_of({"Slope angle": 40, "SRFa": 5, **USUAL_EXTRAS}, without="SRF,O-factor")]
)
def test_clean_sheets_raise_no_question(tmp_path, rows):
    assert questions_of(saved_log(tmp_path, rows)) == []
