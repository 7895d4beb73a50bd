"""Sheets that would be rated too safely if a column were guessed at, or passed over."""

import pytest
from sheets import HEADER, ROW, Read

from qslope.core import QslopeError

HEADER, ROW = HEADER.replace(",", ";"), ROW.replace(",", ";").replace(".", ",")


def read(tmp_path, headers, cells):
    return Read(tmp_path / "log.csv", f"{HEADER};{headers}\n{ROW};{cells}")


@pytest.mark.parametrize(
    ("headers", "cells", "field"),
    [
        ("SRF c / falla", "16", "srf_c"),
        ("SRF fault", "L", "srf_c"),
        ("SRF falla", "de 8 a 16", "srf_c"),
        ("En falla", "sí", "fault_zone"),
        ("Fault", "yes", "fault_zone"),
        ("Aceleración (cm/s2)", "200", "kh"),
        ("qu (MPa)", "5", "ucs"),
        ("Resistencia uniaxial", "5", "ucs"),
        ("UCS;Max height (m)", "5;40", "height"),
        ("UCS;Altura;Densidad (t/m3)", "5;40;3,2", "unit_wt"),
    ],
)
def test_the_refusal_names_the_field_that_it_may_be(tmp_path, headers, cells, field):
    with pytest.raises(QslopeError, match=f"may hold an input that lowers β.*={field}”"):
        read(tmp_path, headers, cells)


@pytest.mark.parametrize("header", ["Orientation", "Orientación de discontinuidades", "F.O."])
def test_o_factors_in_words_are_not_passed_over(tmp_path, header):
    with pytest.raises(QslopeError, match="such as O-factor of set A"):
        Read(tmp_path / "log.csv", f"RQD;Jn;Jr;Ja;{header}\n90;9;3;3;Muy desfavorable")


@pytest.mark.parametrize(
    ("header", "cell"), [("RQD/Jn", "10"), ("Jw/SRF", "0,1"), ("UCS/σ1", "9"), ("Fault", "none seen"), ("Alt.", "900")]
)
def test_what_lowers_nothing_is_carried_along(tmp_path, header, cell):
    assert read(tmp_path, header, cell)["qs_beta"] == [65]


@pytest.mark.parametrize(("unit", "megapascals"), [("MN/m2", 500), ("Tn/m²", 4.9033), ("lb/pulg2", 3.4474)])
def test_strengths_in_other_units(tmp_path, unit, megapascals):
    assert read(tmp_path, f"RCS ({unit})", "500")["ucs"] == [pytest.approx(megapascals, abs=1e-4)]


@pytest.mark.parametrize(("unit", "cell"), [("kg/cm2", "1.250"), ("psi", "15,000"), ("kPa", "25.000")])
def test_a_strength_that_may_be_in_thousands_is_invalid(tmp_path, unit, cell):
    assert read(tmp_path, f"UCS ({unit})", cell)["qs_class"] == ["invalid"]


def test_a_point_among_decimal_commas_gives_no_chainage(tmp_path):
    found = read(tmp_path, "Prog. inicial;Prog. final;I/D", "12.350;12420;D")
    assert (found["ch_from"], found["ch_to"], found["side"]) == ([None], [12420], ["R"])
    assert "decimals or thousands" in found.warnings[0]


@pytest.mark.parametrize(("group", "own"), [("Joint", "Inclination"), ("Familia 1", "Ángulo (°)"), ("J1", "Angle")])
def test_a_joints_angle_is_not_the_faces(tmp_path, group, own):
    content = f";;;{group};;;;;\nid;RQD;Jn;{own};Jr;Ja;Jw;SRF;%s\nF1;90;9;35;3;3;0,5;5;80"
    alone = Read(tmp_path / "log.csv", content % "Remark")
    assert (alone["qs_class"], "may be a joint's" in alone.warnings[0]) == (["unrated"], True)
    assert Read(tmp_path / "log.csv", content % "Slope angle")["qs_angle"] == [80]


@pytest.mark.parametrize("last", ["Jw;SRF\nF1;90;9;3;3;3;3;0,5;5", "SRF;Jw\nF1;90;9;3;3;3;3;5;0,5"])
def test_a_sets_number_names_no_srf(tmp_path, last):
    found = Read(tmp_path / "log.csv", f";;;Familia 1;;Familia 2;;;\nid;RQD;Jn;Jr;Ja;Jr;Ja;{last}")
    assert (found["srf_a"], found["jr_b"], "srf_b" in found.faces.columns) == ([5], [3], False)


def test_a_face_graded_media_is_no_average(tmp_path):
    found = Read(tmp_path / "log.csv", f"Riesgo;{HEADER}\nMedia;{ROW}\nMedia;{ROW[2:]}")
    assert (found["face_id"], len(found.warnings)) == (["F1"], 1)


def test_a_joints_heading_reaches_past_its_name(tmp_path):
    content = ";;;Joint;;;;;;\nFace;RQD;Jn;Type;ID;Inclination;Jr;Ja;Jw;SRF\nF1;90;9;bedding;J1;35;3;3;0,5;5"
    found = Read(tmp_path / "log.csv", content)
    assert (found["face_id"], found["qs_class"]) == (["F1"], ["unrated"])
