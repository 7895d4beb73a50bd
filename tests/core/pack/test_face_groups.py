"""Faces that share a sheet."""

import numpy as np
from assessments import texts, wall
from judged_faces import judged
from rocks import FAIR, GOOD

from qslope.core.pack.face_groups import FaceGroup, group_by_ratings
from qslope.core.report.notices import Notices


def test_only_the_shape_may_differ_within_a_group():
    face = {**GOOD, "angle": 70}
    alike = [face, {**face, "angle": 80, "height": 9}, {**face, "angle": None, "m_angle": 78, "notes": "Wet"}]
    unlike = [{**face, name: value} for name, value in (("rqd_to", 80), ("drained", 1), ("pof", 15), ("domain", "D"))]
    faces = judged([*alike, *unlike, face])
    groups = group_by_ratings(faces, np.arange(len(faces)) < 7)
    assert [rows.tolist() for rows in groups] == [[1, 2, 0], [3], [4], [5], [6]]


def test_a_groups_list_has_typed_beside_measured_and_what_is_each_faces_own():
    face = {**FAIR, "lithology": "Gneiss"}
    steep = {**face, "face_id": "A", "angle": 70, "m_angle": 70, "notes": "Loose\nblock"}
    group = FaceGroup(Notices(judged([steep, {**face, "face_id": "B", "angle": 66, "m_angle": 71}])), np.arange(2))
    first, second = texts(group.faces_table())
    assert first == ["A", "70.0°", "70.0°", "1.31", "67.4°", "−2.6°", "Steep", "Notes: Loose block"]
    assert second[:7] == ["B", "66.0°", "71.0°", "1.31", "67.4°", "+1.4°", "Doubtful"]
    assert second[7].startswith("Doubt: The survey gives 71°, a margin of −3.6°.")
    assert group.shared_record == ["Lithology: Gneiss"]


def test_a_bench_is_doubtful_on_its_sheet_while_its_stack_is_too_steep():
    # Each bench stands alone, but the height of all three raises SRFb.
    faces = wall({**GOOD, "ucs": 2}, 64, [1, 1], height=12).faces_in_walls
    for row in texts(FaceGroup(Notices(faces), np.arange(3)).faces_table()):
        assert row[-2] == "Doubtful"
        assert row[-1].startswith("Doubt: Its wall stack is steeper than its β.")


def test_a_long_list_joins_faces_that_are_alike_and_loses_none():
    names = [f"F{number:03d}" for number in range(200)]
    faces = judged([{**FAIR, "face_id": name, "angle": 75 if name < "F103" else 70} for name in names])
    rows = texts(FaceGroup(Notices(faces), np.arange(200)).faces_table())
    assert len(rows) < 50
    listed = {name: angle for joined, angle, *_ in rows for name in joined.split(", ")}
    assert listed == {name: "75.0°" if name < "F103" else "70.0°" for name in names}
