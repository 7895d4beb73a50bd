import random

import pytest
from sheets import write

from qslope.core import QslopeError
from qslope.core.base.listener import Listener
from qslope.core.joints.joint_files import read_joints
from qslope.core.joints.orientations import Convention


def read(path, text=None, convention=None):
    if text is not None:
        path.write_text(text)
    warnings = []
    joints = read_joints(path, convention, Listener(warn=warnings.append))
    return list(zip(joints.columns["dip"], joints.columns["dip_dir"])), joints, warnings


@pytest.mark.parametrize(
    "text",
    [
        "Dip,Dip Direction\n60,135\n30,10",
        "Set;DipDir (°);Dip (°)\nJ1;135,0;60,0\nJ2;010;30",
        "Survey 3\n\nStrike\tDip\n45\t60\n280\t30",
        "Strike,Dip,Dip direction\n225,60,SE\n100,30,N",
        "Strike (LHR),Dip\n225,60\n100,30",
        "Strike/Dip (left-hand rule)\n225/60\n100/30",
        "Dip/Dip direction\n60/135\n30/010",
        "Station,Strike/Dip\nA,045/60\nB,280/30",
        "135/60\n010/30",
        "60 135\n30 10",
        "135,60\n010,30",
        "1,135,60\n2,010,30",
        "045 60S\n100 30N",
        "045/60 SE\n280/30 N",
        "N45E 60SE\nN80W 30NE",
        "Strike Dip\nS45W 60SE\nS80E 30N",
        "500000,6000000,120,135,60\n500010,6000000,121,10,30",
    ],
)
def test_planes_as_people_write_them(tmp_path, text):
    assert read(tmp_path / "joints.txt", text)[0] == [(60, 135), (30, 10)]


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
@pytest.mark.parametrize("header", [[["Dip", "DDR"]], []])
def test_workbooks(tmp_path, suffix, header):
    write(tmp_path / f"joints{suffix}", [*header, [60, 135], [30, 10]])
    assert read(tmp_path / f"joints{suffix}")[0] == [(60, 135), (30, 10)]


@pytest.mark.parametrize(
    ("text", "message", "convention", "first"),
    [
        ("Azimuth,Dip\n45,60", "strike or a dip direction", Convention.RIGHT_STRIKE, (60, 135)),
        ("45/60\n10/30", "which of the two", Convention.DIP_DIRECTION, (45, 60)),
        ("Strike,Dip\n" + "45,60\n" * 20, "right-hand rule", Convention.LEFT_STRIKE, (60, 315)),
    ],
)
def test_what_is_ambiguous_is_asked(tmp_path, text, message, convention, first):
    with pytest.raises(QslopeError, match=f"{message}.*Convention"):
        read(tmp_path / "joints.txt", text)
    assert read(tmp_path / "joints.txt", text, convention)[0][0] == first


def test_a_bad_row_is_kept_and_named(tmp_path):
    planes, joints, warnings = read(
        tmp_path / "joints.txt", "Strike,Dip\n045,60S\n045,95S\n090,50E\n120,40\n010,90\n0,30W\n0,30E"
    )
    assert planes[:5] == [(60, 135), *[(None, None)] * 3, (90, 100)]
    assert [each[:5] for each in warnings] == ["Row 3", "Row 4", "Row 5"]
    assert joints.columns["as_typed"][1] == "Strike, Dip: 045 95S"


@pytest.mark.parametrize(
    ("name", "count", "first"),
    [
        ("fieldmove.csv", 216, (83.59564209, 225.386734)),
        ("facets.csv", 1007, (50, 315)),
        ("no-header.txt", 126, (86, 282)),
        ("quadrant-letters.txt", 38, (61, 135)),
    ],
)
def test_the_real_files(real_files, name, count, first):
    planes, joints, warnings = read(real_files / "joints" / name)
    assert (len(planes), planes[0], (None, None) in planes) == (count, first, False)
    assert (joints.places.wkt[0] or "")[:18] == "Point (403853.8778" * (name == "fieldmove.csv")
    assert len(warnings) == (name == "no-header.txt")


def test_the_real_file_that_does_not_say(real_files):
    with pytest.raises(QslopeError, match="“Azimuth” is ambiguous"):
        read(real_files / "joints" / "azimuth-dip.csv")


def test_any_text_gives_planes_or_a_named_error(tmp_path):
    dice, parts = (
        random.Random(1),
        ["Dip", "Strike", "x", "y", ",", "\t", " ", "/", "\n", "\n", "045", "60", "N", "SE", "#", "900", "."],
    )
    outcomes = set()
    for _ in range(1500):
        try:
            planes = read(tmp_path / "joints.txt", "".join(dice.choices(parts, k=dice.randint(0, 25))))[0]
        except QslopeError:
            planes = []
        outcomes.add(bool(planes))
        assert all(dip is None or (0 <= dip <= 90 and 0 <= direction < 360) for dip, direction in planes)
    assert outcomes == {True, False}
