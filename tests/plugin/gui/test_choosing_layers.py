"""What the dialogs preselect."""

import pytest
from cases import UNIT
from layers import Log, memory, run
from qgis.core import QgsProcessingContext, QgsProcessingOutputLayerDefinition, QgsProject, QgsRasterLayer
from sites import survey

from qslope.plugin.gui.common.tool_dialogs import choose_layers
from qslope.plugin.gui.site.conflicts import ConflictsDialog
from qslope.plugin.gui.site.dialog import SiteDialog

pytestmark = pytest.mark.usefixtures("plugin")


def add(layer, name):
    layer.setName(name)
    return QgsProject.instance().addMapLayer(layer)


@pytest.fixture
def layers(tmp_path):
    return {
        "SURVEY": add(QgsRasterLayer(str(survey(tmp_path / "dem.tif"))), "dem"),
        "FACES": add(run("assess", INPUT=memory([UNIT]), OUTPUT="memory:")["OUTPUT"], "logged"),
        "DOMAINS": add(memory([{"domain": "Granite", **UNIT}], "Polygon"), "geology"),
        "ALIGNMENT": add(memory([{"name": "A1"}]), "Centre line"),
        "fence": add(memory([{"name": "A1"}]), "fence"),
    }


def test_a_tool_takes_the_layer_that_fits_and_not_the_active_one(layers):
    ids = {role: layer.id() for role, layer in layers.items()}
    assert choose_layers("applydomains", layers["DOMAINS"]) == {"INPUT": ids["FACES"], "DOMAINS": ids["DOMAINS"]}
    assert choose_layers("addchainage", layers["fence"]) == {"INPUT": ids["fence"], "ALIGNMENT": ids["ALIGNMENT"]}
    assert choose_layers("report", layers["fence"]) == {"INPUT": ids["FACES"]}
    assert choose_layers("kinematics", None)["JOINTS"] == "(choose a layer)"


def test_a_new_site_starts_with_the_layers_that_are_beyond_doubt(layers, tmp_path):
    add(memory([{"domain": "Schist", **UNIT}], "Polygon"), "other geology")
    dialog = SiteDialog(None, None)
    chosen = {role: chooser.layer() for role, chooser in dialog.choosers.items() if chooser.value()}
    assert chosen == {role: layers[role] for role in ("SURVEY", "FACES", "ALIGNMENT")}
    assert dialog.file.filePath() == str(tmp_path / "site.gpkg")
    assert "“logged” is in no file" in dialog.plan.toPlainText()
    assert dialog.settings.changed_values() == {}

    dialog.choosers["LOG"].choose_file(str(tmp_path / "log.csv"))
    assert dialog.choosers["FACES"].value() == ""


def test_a_dialog_without_faces_says_what_is_needed():
    dialog = SiteDialog(None, None)
    dialog.accept()
    assert dialog.fault.text().startswith("A site needs faces.")


def test_no_conflict_is_decided_unless_the_user_does():
    conflicts = [{"face_id": name, "field": "rqd", "typed": 60, "logged": 80} for name in ("L1", "L2", "L3")]
    dialog = ConflictsDialog(conflicts, None)
    dialog.answers[0].setCurrentIndex(dialog.answers[0].findText("60, as typed in the site"))
    dialog.answers[2].setCurrentIndex(dialog.answers[2].findText("80, as in the source"))
    assert dialog.check() == {0: True, 2: False}


def test_a_scratch_result_is_called_one(layers):
    from qgis.core import QgsApplication

    log, context = Log(), QgsProcessingContext()
    output = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", QgsProject.instance())
    tool = QgsApplication.processingRegistry().algorithmById("qslope:assess")
    tool.run({"INPUT": layers["FACES"], "OUTPUT": output}, context, log)
    assert "is a scratch layer, and is lost when the project closes" in log.text
