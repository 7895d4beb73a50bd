"""From an empty project to a pit's pack, with the mouse. Then a rating, the survey and the project change."""

import shutil

from qgis.core import QgsPointXY, QgsProject
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDialogButtonBox, QDockWidget, QLineEdit, QPushButton, QToolBar

LEFT, RIGHT, NO_KEY = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.KeyboardModifier.NoModifier
# Q = 75/9 × 3/2 × 0.7/2.5 = 3.5
RATINGS = {"domain": "Granite", "rqd": 75, "jn": 9, "jr_a": 3, "ja_a": 2, "o_a": 1, "jwice": 0.7, "srf_a": 2.5}


def main(desk):
    desk.install()
    panel = desk.window.findChild(QDockWidget, "qslopePanel")
    seen = {"toolbar": [each.objectName() for each in desk.window.findChild(QToolBar, "qslopeToolbar").actions()]}
    desk.iface.addRasterLayer(desk.given["survey"], "survey")

    def fill_in(dialog):
        seen["plan"] = dialog.plan.toPlainText()
        desk.picture("new", dialog)
        QTest.mouseClick(dialog.buttons.button(QDialogButtonBox.StandardButton.Ok), LEFT)

    desk.click("qslope_site", fill_in)
    seen["made"] = note_state(desk, panel, "made")
    seen["crs"] = [QgsProject.instance().crs().authid(), desk.layers()["site/faces"].crs().authid()]
    seen["in view"] = desk.iface.mapCanvas().extent().contains(desk.layers()["site/faces"].extent())

    draw_domain(desk, panel)
    seen["drawn"] = note_state(desk, panel, "drawn")
    QTest.mouseClick(panel.next_step.button, LEFT)
    seen["rated"] = note_state(desk, panel, "rated")
    desk.answering(lambda: QTest.mouseClick(panel.next_step.button, LEFT), desk.run_dialog)
    seen["offer"] = [each.text() for item in desk.iface.messageBar().items() for each in item.findChildren(QPushButton)]
    seen["issued"] = note_state(desk, panel, "issued")

    domains = desk.layers()["site/domains"]
    form = desk.iface.getFeatureForm(domains, next(domains.getFeatures()))
    form.show()
    desk.fill(form, ja_a=8)
    form.accept()
    desk.iface.actionSaveActiveLayerEdits().trigger()
    seen["weakened"] = note_state(desk, panel, "weakened")
    domains.changeAttributeValue(1, domains.fields().indexOf("ja_a"), 2)
    domains.commitChanges()
    seen["typed"] = type_through_the_update(desk, panel)

    shutil.copyfile(desk.given["second_survey"], desk.given["survey"])
    desk.wait(lambda: any("has changed." in each for each in desk.messages()))
    seen["notice"] = [each for each in desk.messages() if "has changed." in each]
    seen["outdated"] = note_state(desk, panel, "outdated")
    next(each for each in desk.iface.messageBar().findChildren(QPushButton) if each.text() == "Update").click()
    seen["updated"] = note_state(desk, panel, "updated")

    QgsProject.instance().setDirty(False)
    desk.iface.newProject()
    desk.click("qslope_opensite", lambda dialog: choose_file(dialog, desk.folder / "site.gpkg"))
    seen["reopened"] = note_state(desk, panel, "reopened")
    seen["tables"] = sorted(desk.layers())
    seen["crs"].append(QgsProject.instance().crs().authid())

    desk.click("qslope_help")
    (manual,) = [each for each in desk.window.children() if type(each).__name__ == "HelpWindow"]
    seen["help"] = manual.pages.toPlainText()[:30]
    desk.picture("help", manual)
    return seen


def type_through_the_update(desk, panel):
    """Half of a number is typed in the panel before the site's faces are reloaded, and the rest afterwards."""
    faces = desk.layers()["site/faces"]
    faces.startEditing()
    faces.selectByIds([max(faces.allFeatureIds())])
    name = faces.selectedFeatures()[0]["face_id"]
    desk.wait(lambda: "Updating" in panel.face.note.text())
    desk.wait(lambda: "Updating" not in panel.face.note.text(), 120)
    box = desk.editor(panel.face.form.form, "angle").widget()
    box.selectAll()
    QTest.keyClicks(box, "61.")
    desk.wait_for_sites()
    QTest.keyClicks(box, "5")
    desk.wait(lambda: faces.selectedFeatures()[0]["angle"] != 61 and faces.isModified())
    typed = [[face["face_id"] == name, face["angle"]] for face in faces.selectedFeatures()]
    faces.rollBack()
    faces.removeSelection()
    panel.tabs.setCurrentIndex(0)
    desk.wait_for_sites()
    return typed


def note_state(desk, panel, name):
    desk.wait_for_sites()
    desk.picture(name)
    faces = desk.layers()["site/faces"]
    return {
        "next": panel.next_step.sentence.text(),
        "page": panel.site.toPlainText(),
        "betas": sorted({each["qs_beta"] or 0 for each in faces.getFeatures()}),
        "verdicts": sorted({each["qs_verdict"] for each in faces.getFeatures()}),
        "colour": colour_of_first(desk, faces),
    }


def colour_of_first(desk, faces):
    """What the map shows now, with no refresh asked for."""
    canvas = desk.iface.mapCanvas()
    spot = canvas.getCoordinateTransform().transform(next(faces.getFeatures()).geometry().pointOnSurface().asPoint())
    picture = canvas.viewport().grab().toImage()
    near = [picture.pixelColor(round(spot.x()) + step, round(spot.y())).name() for step in range(-60, 60)]
    return max(near, key=near.count)


def draw_domain(desk, panel):
    QTest.mouseClick(panel.next_step.button, LEFT)
    desk.settle()
    canvas = desk.iface.mapCanvas()
    box = desk.layers()["site/faces"].extent().scaled(1.05)
    for corner in box.asWktPolygon().partition("((")[2].split(",")[:4]:
        spot = canvas.getCoordinateTransform().transform(QgsPointXY(*map(float, corner.split())))
        QTest.mouseClick(canvas.viewport(), LEFT, NO_KEY, QPoint(round(spot.x()), round(spot.y())))

    def rate(dialog):
        desk.fill(dialog, **RATINGS)
        dialog.accept()

    desk.answering(lambda: QTest.mouseClick(canvas.viewport(), RIGHT), rate)


def choose_file(dialog, path):
    name = dialog.findChild(QLineEdit, "fileNameEdit")
    name.setText(str(path))
    QTest.keyClick(name, Qt.Key.Key_Return)
