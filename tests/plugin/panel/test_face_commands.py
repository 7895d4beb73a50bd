"""The Face tab's commands on a layer, and finding a face again. UNIT has Q = 1, so β is 65°."""

import pytest
from cases import UNIT
from layers import column, memory, rows, run, saved

from qslope.core.base.errors import QslopeError
from qslope.core.logbook import settling
from qslope.core.logbook.settling import Remedy
from qslope.plugin.layers.logbook import edit_faces, read_faces, read_walking_order
from qslope.plugin.layers.same_face import find_again
from qslope.plugin.layers.sparse import RowSource
from qslope.plugin.panel.face_commands import copy_ratings, settle_doubt
from qslope.plugin.panel.face_reasons import warn_of_stored_result

pytestmark = pytest.mark.usefixtures("plugin")
DOUBTFUL = {**UNIT, "m_angle": 71, "k_o_a": 0.25, "k_o_b": None, "k_flags": ""}


@pytest.fixture(scope="module")
def attached(plugin):
    layer = memory([DOUBTFUL, DOUBTFUL, {"angle": 70}, {"angle": 50}], "Polygon")
    run("attach", INPUT=layer)
    return layer


@pytest.fixture
def faces(attached):
    yield attached
    attached.rollBack()


def test_a_copy_is_one_undo_step_and_offers_the_o_factor_that_it_leaves_out(faces):
    before = rows(faces)
    order = read_walking_order(RowSource.from_layer(faces), None)
    news = copy_ratings(faces, 1, [3, 4], order, None)
    assert (column(faces, "qs_margin")[2:], column(faces, "o_a")[2:]) == ([-5, 15], [None, None])
    assert "O is left out on #3, #4" in news.text
    news.offer()
    assert column(faces, "o_a") == [1] * 4
    faces.undoStack().undo()
    faces.undoStack().undo()
    assert rows(faces) == before


@pytest.mark.parametrize(("remedy", "margin"), [(Remedy.TAKE_SURVEY, -6), (Remedy.ACCEPT_O, -7)])
def test_a_remedy_changes_its_own_face_alone_in_one_undo_step(faces, remedy, margin):
    faces.selectAll()
    settle_doubt(faces, read_faces(faces, [1]), remedy, "", None)
    assert (column(faces, "qs_margin")[:2], faces.undoStack().count()) == ([margin, 5], 1)
    assert column(faces, "qs_verdict")[:2] == ["exceeds", "doubtful"]
    assert not any(warn_of_stored_result(faces.getFeature(each), read_faces(faces, [each])) for each in (1, 2))


def test_a_read_only_layer_stays_as_it_is(faces):
    faces.setReadOnly(True)
    with pytest.raises(QslopeError, match="read-only"):
        copy_ratings(faces, 1, [3], None, None)
    faces.setReadOnly(False)


def test_a_reason_that_its_field_would_cut_is_refused():
    layer = memory([{**UNIT, "height": 60, "waived_why": ""}], types={"waived_why": "string(12)"})
    run("attach", INPUT=layer)
    face = read_faces(layer, [1])
    with pytest.raises(QslopeError, match="only 12 characters"):
        edit_faces(layer, face, settling.waive(face, "high_slope", "Report 24-117"), "")
    edit_faces(layer, face, settling.waive(face, "high_slope", "Report 24"), "")
    assert column(layer, "qs_verdict") == ["within"]


def test_a_face_is_found_again_when_a_shapefile_renumbers_it(tmp_path):
    layer = saved(memory([{"face_id": name} for name in "ABC"]), tmp_path / "faces.shp")
    first, second, _ = layer.getFeatures()
    layer.startEditing()
    layer.deleteFeature(first.id())
    layer.commitChanges()
    assert layer.getFeature(second.id())["face_id"] == "C"
    assert (find_again(layer, first), find_again(layer, second)["face_id"]) == (None, "B")
