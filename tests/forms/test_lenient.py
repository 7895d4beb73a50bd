"""The legend states a lenient design basis."""

import pytest
from cases import UNIT
from layers import memory, opened, run, saved
from qgis.core import QgsLineSymbol, QgsSingleSymbolRenderer

from qslope.plugin.layers.basis import apply_basis

pytestmark = pytest.mark.usefixtures("plugin")

POF_30 = "Lenient design basis: PoF 30% line"
SITE = "Lenient design basis: site line above the standard one"


def stated(layer):
    return [item.label() for item in layer.renderer().legendSymbolItems() if "Lenient" in item.label()]


def attached(layer):
    run("attach", INPUT=layer)
    return layer


def test_one_lenient_face_is_enough():
    faces = [UNIT, {**UNIT, "pof": 30}, {**UNIT, "line_slope": 20, "line_base": 70}]
    assert stated(attached(memory(faces))) == [POF_30, SITE]
    assert stated(attached(memory([UNIT, {**UNIT, "pof": 1, "line_slope": 20, "line_base": 60}]))) == []


def test_the_legend_follows_the_command_its_undo_and_its_saving(tmp_path):
    layer = attached(saved(memory([UNIT]), tmp_path / "faces.gpkg"))
    apply_basis(layer, {"pof": 30})
    assert stated(layer) == [POF_30]
    apply_basis(layer, {"pof": None, "line_slope": 20, "line_base": 70})
    assert stated(layer) == [SITE]
    for step, wanted in (("undo", [POF_30]), ("undo", []), ("redo", [POF_30])):
        getattr(layer.undoStack(), step)()
        assert stated(layer) == wanted
    assert layer.commitChanges()
    assert stated(opened(tmp_path / "faces.gpkg")) == [POF_30]
    apply_basis(layer, {"pof": 1})
    assert stated(layer) == []
    layer.rollBack()
    assert stated(layer) == [POF_30]


def test_faces_that_were_not_selected_keep_it_in_the_legend():
    layer = attached(memory([{**UNIT, "pof": 30}] * 2))
    layer.selectByIds([min(layer.allFeatureIds())])
    apply_basis(layer, {"pof": 1}, selected=True)
    assert stated(layer) == [POF_30]


def test_an_empty_layer_states_what_its_faces_will_take():
    layer = attached(memory([], names=["angle"]))
    apply_basis(layer, {"pof": 30})
    assert stated(layer) == [POF_30]


def test_a_users_own_style_is_left_alone():
    layer = attached(memory([UNIT]))
    layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol()))
    apply_basis(layer, {"pof": 30})
    assert layer.renderer().type() == "singleSymbol"
