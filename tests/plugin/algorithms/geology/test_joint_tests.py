"""The kinematic tests of synthetic faces and joints, through to the verdict."""

import numpy as np
import pytest
from layers import memory, rows, run

pytestmark = pytest.mark.usefixtures("plugin")

# β is 75.9°. With an O-factor of 0.75, 0.5 or 0.25 it is 73.4°, 69.9° or 63.9°.
GOOD = {"rqd": 75, "jn": 9, "jr_a": 3, "ja_a": 2, "o_a": 1, "jwice": 0.7, "srf_a": 2.5, "angle": 70, "dip_dir": 180}
BEDDING = (50, 180)
# Neither these nor their wedges can leave a face that looks south.
HARMLESS = [(10, 0), (45, 0), (40, 60)]


def scattered(plane, count, seed=0):
    dice = np.random.default_rng(seed)
    dips = dice.normal(plane[0], 4, count).clip(0, 90)
    return list(zip(dips.tolist(), (dice.normal(plane[1], 5, count) % 360).tolist()))


def analysed(faces, planes, **parameters):
    joints = memory([{"dip": dip, "dip_dir": dip_dir} for dip, dip_dir in planes], "None")
    layer = memory([{**GOOD, **face} for face in faces])
    return rows(run("kinematics", INPUT=layer, JOINTS=joints, OUTPUT="memory:", **parameters)["OUTPUT"])


def test_the_default_friction_is_at_most_35_and_a_given_one_stands():
    rough, smooth = analysed([{}, {"jr_a": 1}], [BEDDING])
    assert (rough["k_friction"], rough["k_planar"], rough["qs_verdict"]) == (35, 100, "doubtful")
    assert smooth["k_friction"] == 26.6
    (given,) = analysed([{}], [BEDDING], FRICTION=56)
    assert (given["k_friction"], given["k_planar"], given["qs_verdict"]) == (56, 0, "within")


@pytest.mark.parametrize(
    ("in_bedding", "in_others"), [(1, [1, 1]), (1, [1, 1, 1]), (30, [30, 30, 30]), (12, [60, 40]), (8, [200, 100, 90])]
)
def test_other_sets_do_not_dilute_a_critical_one(in_bedding, in_others):
    others = [plane for place, count in enumerate(in_others) for plane in scattered(HARMLESS[place], count, place)]
    out_of_face, into_face = analysed([{"angle": 66}, {"dip_dir": 270}], scattered(BEDDING, in_bedding) + others)
    share = 100 * in_bedding / (in_bedding + sum(in_others))
    assert out_of_face["k_planar"] == pytest.approx(share, abs=0.001)
    assert (out_of_face["k_o_a"], out_of_face["qs_verdict"]) == (0.25, "doubtful")
    assert ("critical_set" in out_of_face["k_flags"]) == (share < 30)
    assert into_face["qs_verdict"] == "within"


def test_other_sets_do_not_dilute_a_wedge_or_a_toppling_set():
    flat = scattered((5, 0), 150)
    # These two meet in a line that plunges 48° to the south.
    (wedge,) = analysed([{}], flat + scattered((60, 130), 10) + scattered((60, 230), 10))
    assert (wedge["k_wedge"] < 5, wedge["k_o_a"], wedge["k_o_b"]) == (True, 0.25, 0.5)
    (toppling,) = analysed([{}], flat + scattered((75, 0), 7))
    assert (toppling["k_topple"] < 5, toppling["k_o_a"]) == (True, 0.5)


def test_a_stray_joint_is_no_set():
    (face,) = analysed([{}], [BEDDING, *scattered(HARMLESS[0], 30), *scattered(HARMLESS[1], 30)])
    assert (face["k_o_a"], face["qs_verdict"]) == (1, "within")


def test_two_dip_directions_are_both_tested():
    directions = [(90, 180), (180, 90), (159, 180), (150, 170), (355, 10), (90, 540)]
    found = analysed([{"dip_dir": typed, "m_dip_dir": measured} for typed, measured in directions], [BEDDING])
    assert [face["k_planar"] for face in found] == [100, 100, 100, 0, 0, 0]
    assert ["two_directions" in (face["k_flags"] or "") for face in found] == [True] * 3 + [False] * 3


def test_each_share_is_the_worse_of_the_two_directions():
    (face,) = analysed([{"dip_dir": 90, "m_dip_dir": 180}], [BEDDING, (80, 270)])
    assert (face["k_planar"], face["k_topple"]) == (50, 50)


def test_the_steeper_angle_is_tested():
    found = analysed([{"angle": 48, "m_angle": 52}, {"angle": 52, "m_angle": 48}, {"angle": 48}], [BEDDING])
    assert [face["k_planar"] for face in found] == [100, 100, 0]
    assert [face["k_flags"] for face in found] == ["o_favourable,survey_angle", "o_favourable", None]


def test_the_stereonet_shows_the_direction_that_governs(tmp_path):
    for typed, measured in ((90, 180), (180, 90)):
        analysed([{"dip_dir": typed, "m_dip_dir": measured}], [BEDDING], STEREONET=tmp_path / f"{typed}.svg")
        drawing = (tmp_path / f"{typed}.svg").read_text()
        assert all(words in drawing for words in ("towards 180°", "planar 100%", "Also tested: 090°"))
