"""The exports of other programs, and columns that could be taken for what they are not."""

import re

import pytest

from qslope.core import QslopeError
from qslope.core.base.listener import Listener
from qslope.core.joints.joint_files import read_joints
from qslope.core.joints.joint_preview import JointPreviewer
from qslope.core.joints.orientations import Convention


def read(tmp_path, text, convention=None, columns=""):
    path = tmp_path / "joints.csv"
    path.write_text(text)
    warnings = []
    joints = read_joints(path, convention, Listener(warn=warnings.append), columns=columns)
    return list(zip(joints.columns["dip"], joints.columns["dip_dir"])), joints.places.wkt, warnings


@pytest.mark.parametrize(
    ("text", "planes"),
    [
        ("Strike,Dip,Dip side,Sense\n90,60,S,N\n45,70,SE,N\n60,55,N,N", [(60, 180), (70, 135), (55, 330)]),
        ("Strike,Dip,Dip side\n90,60,N\n45,70,NW\n60,55,S", [(60, 0), (70, 315), (55, 150)]),
        ("Strike,Dip,Sense\n90,60,N", [(60, 180)]),
        ("Strike,Dip,Sense\n45,70,NW", [(70, 315)]),
        ("Dip,Dip direction,Sense\n60,180,N", [(60, 180)]),
        ("Pole trend,Pole plunge\n0,40\n110,60", [(50, 180), (30, 290)]),
        ("Dip,Dip direction,Trend,Plunge\n60,180,170,55", [(60, 180)]),
        ("Pendage;Direction du pendage\n60;180", [(60, 180)]),
    ],
)
def test_planes(tmp_path, text, planes):
    assert read(tmp_path, text)[0] == planes


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("Name,Strike,Dip,Dip_Dir,Cx,Cy,Cz\np,90,50,180,500010,5000005,100", "Point Z (500010.0 5000005.0 100.0)"),
        ("Name,Strike,Dip,Dip_Dir,Cx,Cy,Cz,Gx,Gy,Gz\np,90,50,180,10,5,1,7010,9005,1", "Point Z (7010.0 9005.0 1.0)"),
        ("Index;Center X;Center Y;Center Z;Normal X;Dip dir.;Dip\n1;10;5;1;0.1;180;50", "Point Z (10.0 5.0 1.0)"),
        (
            "Name,Latitude,Longitude,Planar Orientation Dip Direction,Planar Orientation Strike,"
            "Planar Orientation Dip,Linear Orientation Trend\nS1,45.1,15.1,180,90,50,",
            "Point (15.1 45.1)",
        ),
    ],
)
def test_cloudcompare_and_strabospot(tmp_path, text, place):
    assert read(tmp_path, text) == ([(50, 180)], [place], [])


def test_a_row_of_dips_counts_as_often_as_its_quantity(tmp_path):
    header = "ID,Dip,Dip Direction,Quantity,Traverse,X (East),Y (North),Z (Elev.)"
    planes, places, warnings = read(tmp_path, f"{header}\n1,50,180,20,T1,5010,7005,100\n2,15,20,some,T1,5020,7005,100")
    assert planes == [(50, 180)] * 20 + [(15, 20)]
    assert (places[19], places[20]) == ("Point Z (5010.0 7005.0 100.0)", "Point Z (5020.0 7005.0 100.0)")
    assert warnings[0].startswith("Row 3, column “Quantity”")


@pytest.mark.parametrize(
    ("text", "answer", "planes", "place"),
    [
        ("ID,Trend,Plunge\n1,0,40\n2,110,60", "Trend=pole_trend; Plunge=pole_plunge", [(50, 180), (30, 290)], None),
        ("Strike,Dip,Nach\n90,60,N", "Nach=quadrant", [(60, 0)], None),
        ("Dip,DipDir,RW,HW\n50,180,500010,5000005", "RW=x; HW=y", [(50, 180)], "Point (500010.0 5000005.0)"),
        ("Dip,DipDir,B,L\n50,180,45.12345,15.12345", "L=lon; B=lat", [(50, 180)], "Point (15.12345 45.12345)"),
    ],
)
def test_a_refusal_names_the_text_that_answers_it(tmp_path, text, answer, planes, place):
    with pytest.raises(QslopeError, match=f"JOINT_COLUMNS with .*“{re.escape(answer)}”"):
        read(tmp_path, text)
    found, places, _ = read(tmp_path, text, columns=answer)
    assert (found, places[0]) == (planes, place)


def test_more_columns_and_no_headers(tmp_path):
    text = "135\t60\t140\t58\t2\n310\t40\t320\t39\t2"
    with pytest.raises(QslopeError, match="Convention"):
        read(tmp_path, text)
    assert read(tmp_path, text, Convention.DIRECTION_DIP)[0] == [(60, 135), (40, 310)]
    assert read(tmp_path, text, columns="column_3=dip_dir; column_4=dip")[0] == [(58, 140), (39, 320)]


def test_joints_whose_positions_were_not_read_are_counted(tmp_path):
    *_, warnings = read(tmp_path, "Dip,DipDir,X,Y\n50,180,5010,7005\n50,180,,\n50,180,near pole,7005")
    assert warnings[-1] == "Joints without a position, which count for every face: 2, in rows 3–4."


def test_the_preview_shows_a_file_whose_headers_are_all_unknown(tmp_path):
    path = tmp_path / "joints.csv"
    path.write_text("Fallen,Richtung\n50,180\n")
    previewer = JointPreviewer(path)
    first = previewer.preview()
    assert ([each.header for each in first.tables[0].columns], "no planes" in first.error) == (
        ["Fallen", "Richtung"],
        True,
    )
    assert previewer.preview("Fallen=dip; Richtung=dip_dir").planes == [(50, 180)]
