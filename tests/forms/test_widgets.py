"""The verdict, the waivers and the stamps in the form and the attribute table."""

import pytest
from cases import UNIT
from layers import column, memory, run
from qgis.core import QgsFieldConstraints, QgsPointXY, QgsVectorLayerUtils

pytestmark = pytest.mark.usefixtures("plugin")


def attached(faces):
    layer = memory(faces)
    run("attach", INPUT=layer)
    return layer


def test_the_verdict_is_an_early_read_only_list():
    layer = attached([UNIT])
    place = layer.fields().indexOf("qs_verdict")
    assert {"Within β": "within"} in layer.editorWidgetSetup(place).config()["map"]
    assert layer.editFormConfig().readOnly(place)
    assert layer.attributeTableConfig().columns()[1].name == "qs_verdict"


def test_a_waiver_without_a_reason_warns_but_can_be_saved():
    waivers = [
        {},
        {"waived": "observed"},
        {"waived": "observed", "waived_why": " "},
        {"waived": "observed", "waived_why": "NULL "},
        {"waived": "x", "waived_why": "y"},
    ]
    layer = attached([{**UNIT, **waiver} for waiver in waivers])
    place = layer.fields().indexOf("waived_why")
    strengths = QgsFieldConstraints.ConstraintStrength
    for strength, wanted in (
        (strengths.ConstraintStrengthSoft, [True, False, False, False, True]),
        (strengths.ConstraintStrengthHard, [True] * 5),
    ):
        checks = [QgsVectorLayerUtils.validateAttribute(layer, face, place, strength) for face in layer.getFeatures()]
        assert [passes for passes, _ in checks] == wanted


@pytest.mark.filterwarnings("ignore:QgsVectorLayer.splitFeatures")
def test_stamps_are_hidden_and_outlast_a_split():
    layer = attached([{**UNIT, "M_Stamp": "x", "qs_stale": "measuring", "owner": "A"}])
    columns = layer.attributeTableConfig().columns()
    hidden = {each.name for each in columns if each.hidden}
    assert ({"M_Stamp", "qs_stale"} - hidden, "owner" in hidden) == (set(), False)
    layer.startEditing()
    layer.splitFeatures([QgsPointXY(5, -1), QgsPointXY(5, 1)])
    assert (column(layer, "M_Stamp"), column(layer, "qs_stale")) == (["x"] * 2, ["measuring"] * 2)
    assert column(layer, "qs_verdict") == ["doubtful"] * 2
