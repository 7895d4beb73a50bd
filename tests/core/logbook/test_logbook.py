"""Copying ratings, RQD from spacings, and settling doubts. UNIT has Q = 1, so β is 65°."""

import numpy as np
import pytest
from cases import UNIT
from judged_faces import judged

from qslope.core.base.errors import QslopeError
from qslope.core.domains.inheritance import RECORD_FIELDS, inherit_from_domains
from qslope.core.logbook import settling
from qslope.core.logbook.copying import plan_copy
from qslope.core.logbook.rqd import rqd_from_spacings
from qslope.core.logbook.settling import Remedy
from qslope.core.verdict.findings import Findings

SOUTH = {**UNIT, "dip_dir": 180}


def first_row(columns):
    """The cells of the first face that are not empty."""
    return {name: cells[0] for name, cells in columns.items() if cells[0] is not None and cells[0] == cells[0]}


def copied(source, target, **options):
    plan = plan_copy(judged([source]), judged([target]), None, **options)
    return first_row(plan.inputs), plan


def in_domain(face, domain):
    cells = first_row(inherit_from_domains(judged([face]), np.arange(1), judged([domain]), np.arange(1)))
    assert set(cells) & set(RECORD_FIELDS)
    return {**face, **cells}


@pytest.mark.parametrize(
    ("spacings", "rqd"), [([0.2, 0.5, 1], 90), ([0.3, 0.4], 95.4), ([2, 3], 100), ([0.05, 0.05, 0.1], 0)]
)
def test_rqd_from_spacings(spacings, rqd):
    assert rqd_from_spacings(spacings) == rqd


@pytest.mark.parametrize("spacings", [[], [0.5, 0], [-1], [np.nan], [np.inf]])
def test_impossible_spacings_are_refused(spacings):
    with pytest.raises(QslopeError, match="spacing"):
        rqd_from_spacings(spacings)


def test_only_the_rock_is_copied():
    own = {"height": 60, "drained": 1, "fault_zone": 1, "waived": "high_slope", "waived_why": "x", "observed": "stable"}
    cells, plan = copied({**SOUTH, **own, "ucs": 50, "jn_cls": "F", "rqd_to": 100}, {"dip_dir": 180})
    ratings = {name: value for name, value in UNIT.items() if name != "angle"}
    assert cells == {**ratings, "ucs": 50, "jn_cls": "F", "rqd_to": 100}
    assert (plan.unlike, plan.replaces_own[0]) == (["drained", "fault_zone"], False)


def test_nothing_of_the_earlier_ratings_is_mixed_in():
    cells, plan = copied(SOUTH, {**SOUTH, "rqd_cls": "E", "rqd_to": 95, "jr_b": 4, "ja_b": 1, "o_b": 1.5})
    assert cells == copied(SOUTH, {"dip_dir": 180})[0]
    assert plan.replaces_own[0]
    assert not copied(SOUTH, SOUTH)[1].replaces_own[0]


@pytest.mark.parametrize(
    ("target", "o_factor"),
    [({"dip_dir": 10}, 2), ({"m_dip_dir": 330}, 2), ({"dip_dir": 11}, None), ({}, None), ({"o_a": 0.5}, 0.5)],
)
def test_the_o_factor_goes_only_to_a_face_that_looks_the_same_way(target, o_factor):
    source = {**UNIT, "o_a": 2, "dip_dir": 350}
    cells, plan = copied(source, target)
    assert (cells.get("o_a"), plan.lacks_o[0]) == (o_factor, o_factor != 2)
    assert copied(source, target, insists_on_o=True)[0]["o_a"] == 2


def test_inherited_ratings_stay_with_their_domain():
    source = in_domain({"rqd": 40, "dip_dir": 180}, UNIT)
    cells, plan = copied(source, in_domain({"dip_dir": 180}, {**UNIT, "jn": 15, "srf_c": 12}))
    assert (cells["rqd"], cells["jn"], cells["srf_c"]) == (40, 15, 12)
    assert (plan.leaves_inherited, plan.replaces_own[0]) == (True, False)


@pytest.mark.parametrize(("source", "words"), [({**UNIT, "rqd": 300}, "RQD of #0"), ({"angle": 60}, "no ratings")])
def test_a_face_with_wrong_ratings_or_none_is_not_copied(source, words):
    with pytest.raises(QslopeError, match=words):
        copied(source, {})


def remedies_of(logged):
    face = judged([logged])
    return {finding.code: settling.find_remedies(face, finding) for finding in Findings(face)[0]}


def test_taking_the_survey_clears_only_what_it_finds_worse():
    face = {**UNIT, "m_angle": 71, "height": 12, "m_height": 10}
    assert remedies_of(face)["survey_worse"] == [Remedy.TAKE_SURVEY, Remedy.WAIVE]
    assert list(settling.take_survey(judged([face]))) == ["angle"]


@pytest.mark.parametrize(
    ("face", "stamp", "code"), [({"m_angle": 71}, "m_stamp", "survey_worse"), ({"k_o_a": 0.25}, "k_stamp", "o_joints")]
)
def test_a_stale_result_is_neither_taken_nor_waived(face, stamp, code):
    assert len(remedies_of({**UNIT, **face})[code]) == 2
    offered = remedies_of({**UNIT, **face, stamp: "x"})
    assert {remedy for remedies in offered.values() for remedy in remedies} <= {Remedy.WAIVE}
    assert [remedies for name, remedies in offered.items() if name.startswith("stale:")] == [[]]


def test_waivers_add_up_and_can_be_withdrawn():
    face = {**UNIT, "height": 60, "observed": "failed", "waived": "observed"}
    face.update(first_row(settling.waive(judged([face]), "high_slope", " Report 12 ")))
    assert (face["waived"], judged([face]).verdict[0]) == ("high_slope", "doubtful")
    face.update(first_row(settling.waive(judged([face]), "observed", "A blast")))
    assert (face["waived_why"], judged([face]).verdict[0]) == ("Report 12; A blast", "within")
    assert first_row(settling.withdraw_waiver(judged([face]), "observed"))["waived"] == "high_slope"
    with pytest.raises(QslopeError, match="needs a reason"):
        settling.waive(judged([face]), "observed", " ")
