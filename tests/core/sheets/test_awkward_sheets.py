"""Sheets as people really lay them out. Each is read rightly, with no question."""

import datetime
import math

import pytest
from sheets import Read, log_of, questions_of, saved_log, turned

from qslope.core import QslopeError

# Q = 60/9 × (1.5/2 × 0.75) × (1/4 × 0.8) × 0.7/5 = 0.105, so β = 45.4°
WEDGE_HEADER = "Face,Slope angle,RQD,Jn,Set,Jr,Ja,O-factor,Jwice,SRF\n"


def read(tmp_path, content, columns=""):
    path = saved_log(tmp_path, content)
    assert questions_of(path, columns) == []
    return Read(path, columns=columns)


def results(found):
    return list(zip(found["qs_beta"], found["qs_margin"]))


@pytest.mark.parametrize(
    "header", ["Fator O", "O-faktörü", "0-factor", "O (J1)", "Faktor O", "Fattore O", "Facteur d'orientation"]
)
def test_the_o_factor_under_its_other_headers(tmp_path, header):
    assert results(read(tmp_path, log_of({header: 0.5}, without="O-factor"))) == [(55.9, -4.1)]


@pytest.mark.parametrize(
    ("headers", "o_factor", "failed"),
    [
        ("Talude;Ângulo do talude (°);Altura do talude (m);O;Estabilidade", "Muito desfavorável", "Instável"),
        ("Şev No;Şev açısı (°);Şev yüksekliği (m);Yönelim faktörü;Duraylılık", "Çok elverişsiz", "Duraysız"),
        ("Lereng;Sudut lereng;Tinggi lereng (m);Faktor orientasi;Kestabilan", "0,5", "Longsor"),
        ("Versante;Inclinazione del versante;Altezza (m);Fattore O;Stabilità", "Molto sfavorevole", "Franato"),
        ("Talus;Pente du talus (°);Hauteur (m);Facteur O;Comportement", "Très défavorable", "Instable"),
    ],
)
def test_other_languages(tmp_path, headers, o_factor, failed):
    found = read(tmp_path, f"{headers};RQD (%);Jn;Jr;Ja;Jwice;SRF\nT1;60;12;{o_factor};{failed};60;9;1,5;2;0,7;5")
    assert (found["face_id"], found["height"], found["observed"]) == (["T1"], [12], ["failed"])
    assert results(found) == [(55.9, -4.1)]


@pytest.mark.parametrize(
    "content",
    [
        WEDGE_HEADER + "W1,50,60,9,A,1.5,2,0.75,0.7,5\n,,,,B,1,4,0.8,,",
        WEDGE_HEADER + "W1,50,60,9,B,1,4,0.8,0.7,5\nW1,50,60,9,A,1.5,2,0.75,0.7,5",
        WEDGE_HEADER + "W1,50,60,9,J1,1.5,2,0.75,0.7,5\nW1,,,,J2,1,4,0.8,,",
        WEDGE_HEADER + "W1,50,60,9,,1.5,2,0.75,0.7,5\n,,,,,1,4,0.8,,",
        WEDGE_HEADER + "W1,50,60,9,,1.5/1,2/4,0.75/0.8,0.7,5",
        WEDGE_HEADER + "W1,50,60,9,,1.5; 1,2; 4,0.75; 0.8,0.7,5",
        "Face,Slope angle,RQD,Jn,Jr,,Ja,,O-factor,,Jwice,SRF\n,,,,1,2,1,2,1,2,,\nW1,50,60,9,1.5,1,2,4,0.75,0.8,0.7,5",
        "Face,Slope angle,RQD,Jn,Jr,,Ja,,O-factor,,Jwice,SRF\n,,,,A,B,A,B,A,B,,\nW1,50,60,9,1.5,1,2,4,0.75,0.8,0.7,5",
        "Face,Slope angle,RQD,Jn,Jr,,Ja,,O,,Jwice,SRF\n,,,,J1,J2,J1,J2,J1,J2,,\nW1,50,60,9,1.5,1,2,4,0.75,0.8,0.7,5",
        "Parameter,W1\nSlope angle,50\nRQD,60\nJn,9\nSet A,\nJr,1.5\nJa,2\nO-factor,0.75\n"
        "Set B,\nJr,1\nJa,4\nO-factor,0.8\nJwice,0.7\nSRF,5",
    ],
)
def test_a_wedge_in_any_layout(tmp_path, content):
    found = read(tmp_path, content)
    assert (found["face_id"], results(found)) == (["W1"], [(45.4, -4.6)])


def test_faces_with_one_row_and_with_two_stand_in_one_table(tmp_path):
    rows = "P1,60,60,9,A,1.5,2,0.5,0.7,5\nW1,50,60,9,A,1.5,2,0.75,0.7,5\n,,,,B,1,4,0.8,,\nP2,61,60,9,A,1.5,2,0.5,0.7,5"
    assert results(read(tmp_path, WEDGE_HEADER + rows)) == [(55.9, -4.1), (45.4, -4.6), (55.9, -5.1)]
    assert len(read(tmp_path, WEDGE_HEADER + rows, "[sets]=apart").faces) == 4


def test_rows_of_one_face_that_disagree_leave_it_invalid(tmp_path):
    found = read(tmp_path, WEDGE_HEADER + "W1,40,60,9,A,1.5,2,0.75,0.7,5\n,,,,B,1,4,0.8,,10")
    assert (found["qs_class"], "“5 & 10”" in found.warnings[0]) == (["invalid"], True)
    repeated = WEDGE_HEADER + "W1,40,60,9,A,1.5,2,0.75,0.7,5\nW1,40,55,9,B,1,4,0.8,0.7,5"
    assert read(tmp_path, repeated)["qs_class"] == ["invalid"]


def test_faces_that_share_a_name_stay_apart(tmp_path):
    faces = [{"Face": "Cut 1", "From": start, "Side": "L", "Ja": ja} for start, ja in ((100, 2), (200, 4))]
    assert read(tmp_path, log_of(*faces))["qs_beta"] == [55.9, 49.9]


def test_sets_that_are_only_listed_do_not_raise_q_unasked(tmp_path):
    path = saved_log(tmp_path, WEDGE_HEADER + "W1,60,60,9,J1,1.5,2,0.5,0.7,5\n,,,,J2,3,1,1,,")
    with pytest.raises(QslopeError, match=r"\[sets\]=weakest"):
        Read(path)
    # As a wedge, Q is 0.35 × 3.
    assert [Read(path, columns=f"[sets]={each}")["qs_beta"] for each in ("weakest", "wedge")] == [[55.9], [65.4]]


def test_a_third_set(tmp_path):
    sets = {"Jr1": 3, "Ja1": 1, "Jr2": 2, "Ja2": 1, "Jr3": 1, "Ja3": 4}
    path = saved_log(tmp_path, log_of(sets, without="Jr,Ja"))
    with pytest.raises(QslopeError, match=r"“Jr3”.*\[sets\]=weakest"):
        Read(path)
    found = Read(path, columns="[sets]=weakest")
    # Q = 60/9 × 1/4 × 0.5 × 0.7/5
    assert (results(found), found["joint_sets"]) == ([(46.3, -13.7)], ["jr 3 ja 1 o 0.5; jr 2 ja 1; jr 1 ja 4"])
    strong = {"Jr1": 1.5, "Ja1": 2, "Jr2": 1, "Ja2": 1, "Jr3": 4, "Ja3": 1}
    assert read(tmp_path, log_of(strong, without="Jr,Ja"))["qs_beta"] == [55.9]


@pytest.mark.parametrize(("mode", "ja_b", "beta"), [("planar", 1, 55.9), ("wedge", 1, 65.4), ("planar", 6, 49.9)])
def test_a_second_set_never_raises_a_planar_face(tmp_path, mode, ja_b, beta):
    found = read(tmp_path, log_of({"Jr2": 3, "Ja2": ja_b, "OFactor2": "", "FailureType": mode}))
    assert found["qs_beta"] == [beta]
    assert any("“FailureType”" in each for each in found.warnings) == (mode == "planar")


@pytest.mark.parametrize(
    ("header", "cell", "angle"),
    [
        ("Slope angle", "70/135", 70),
        ("Slope angle", "045/70", 70),
        ("Slope angle", "60⁰", 60),
        ("Slope angle", "60°30'", 60.5),
        ("Slope angle", "60° 30′ 36″", 60.51),
        ("Slope angle (β)", "60", 60),
        ("Slope (H:V)", "¼:1", math.degrees(math.atan(4))),
        ("Slope (H:V)", "1/4:1", math.degrees(math.atan(4))),
        ("Batter", "1½H:1V", math.degrees(math.atan(1 / 1.5))),
        ("Slope (%)", "173", math.degrees(math.atan(1.73))),
        ("Gradient (%)", "173", math.degrees(math.atan(1.73))),
        ("Slope", "173%", math.degrees(math.atan(1.73))),
    ],
)
def test_angles(tmp_path, header, cell, angle):
    assert read(tmp_path, log_of({header: cell}, without="Slope angle" * (header != "Slope angle")))["angle"] == [
        pytest.approx(angle)
    ]


def test_one_cell_shows_which_is_the_dip_in_the_whole_column(tmp_path):
    found = read(tmp_path, log_of({"Slope angle": "70/135"}, {"Slope angle": "65/80"}))
    assert (found["angle"], found["dip_dir"]) == ([70, 65], [135, 80])


@pytest.mark.parametrize(
    ("header", "cell", "cause"),
    [
        ("Slope angle", "65/80", "which is the dip"),
        ("Slope angle", "1/2", "which side is horizontal"),
        ("Batter (V:H)", "0.167361111", "became a time"),
        ("Jr", "1.5/1", "several values"),
    ],
)
def test_a_message_names_the_real_cause(tmp_path, header, cell, cause):
    found = read(tmp_path, log_of({header: cell}, without="Slope angle" * header.startswith("Batter")))
    assert (found["qs_class"], cause in found.warnings[0]) == (["invalid"], True)


@pytest.mark.parametrize(
    ("names", "header"),
    [((11, 12, 13), "Slope angle (β)"), ((31, 42), "Slope angle (β)"), (("S1", "S2"), "Slope angle (°)")],
)
def test_slope_holds_the_faces_names(tmp_path, names, header):
    found = read(tmp_path, log_of(*({"Slope": name, header: 70} for name in names), without="Face,Slope angle"))
    assert (found["face_id"], results(found)) == (list(map(str, names)), [(55.9, -14.1)] * len(names))


def test_the_inclination_of_a_joint_is_not_the_faces(tmp_path):
    face = {"Slope dip/dip direction": "70/135", "Joint set": "J1", "Inclination": 35}
    found = read(tmp_path, log_of(face, without="Slope angle"))
    assert (results(found), found["dip_dir"]) == ([(55.9, -14.1)], [135])


@pytest.mark.parametrize("is_turned", [False, True])
@pytest.mark.parametrize("heading", ["Friction", "Joint", "Recommended"])
def test_an_angle_under_another_heading_is_not_the_faces(tmp_path, heading, is_turned):
    rows = [
        ["Face", "Geometry", "", heading, "Ratings", "", "", "", "", "", ""],
        ["", "Dip", "Height", "Angle", "RQD", "Jn", "Jr", "Ja", "O-factor", "Jwice", "SRF"],
        ["A", 70, 12, 32, 60, 9, 1.5, 2, 0.5, 0.7, 5],
    ]
    assert results(read(tmp_path, turned(rows) if is_turned else rows)) == [(55.9, -14.1)]


@pytest.mark.parametrize(
    "cell",
    [
        *("2026-03-15", "2026-03-15 10:30", "2026-03-15T10:30:00Z", "15/03/2026", "3/15/26", "15.03.26", "20260315"),
        *("15-Mar-26", "15MAR2026", "March 15th, 2026", "Sun, 15 Mar 2026", "15 de março de 2026", "15 Mart 2026"),
        "46096",
    ],
)
def test_dates(tmp_path, cell):
    assert read(tmp_path, log_of({"Date": cell}))["mapped_on"] == [datetime.date(2026, 3, 15)]


def test_a_date_that_is_not_read_is_named(tmp_path):
    settled = read(tmp_path, log_of({"Date": "03/04/2026"}, {"Date": "15/04/2026"}, {"Date": "spring"}))
    assert settled["mapped_on"] == [datetime.date(2026, 4, 3), datetime.date(2026, 4, 15), None]
    assert "“spring”" in settled.warnings[0]
    path = saved_log(tmp_path, log_of({"Date": "03/04/2026"}))
    assert (Read(path)["mapped_on"], "Date=mapped_on (mdy)" in Read(path).warnings[0]) == ([None], True)
    assert Read(path, columns="Date=mapped_on (mdy)")["mapped_on"] == [datetime.date(2026, 3, 4)]
