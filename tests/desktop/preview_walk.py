"""Three hard sheets in the preview, with mouse and keys: from the menu, as joints, and in the site's dialog."""

from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDialogButtonBox


def main(desk):
    desk.install()
    seen = {}

    def in_preview(name, dialog):
        dialog.file.setFilePath(desk.given[name])
        press_ok(dialog)
        seen[f"{name} refused"] = dialog.fault.text()
        desk.picture(f"{name}-asked", dialog)
        seen[name] = answer(desk, dialog.page, 2 if name == "result" else 1)
        desk.picture(f"{name}-answered", dialog)
        press_ok(dialog)
        desk.answer_next(desk.run_dialog)

    desk.click("qslope_importtable", lambda dialog: in_preview("result", dialog))
    (faces,) = QgsProject.instance().mapLayers().values()
    seen["margins"] = [face["qs_margin"] for face in faces.getFeatures()]
    desk.click("qslope_importjoints", lambda dialog: in_preview("poles", dialog))
    QgsProject.instance().removeAllMapLayers()

    def in_site_dialog(dialog):
        dialog.choosers["ALIGNMENT"].choose_file(desk.given["road"])
        dialog.choosers["LOG"].choose_file(desk.given["sets"])
        press_ok(dialog)
        seen["site refused"] = dialog.fault.text()
        desk.picture("site-asked", dialog)
        seen["sets"] = answer(desk, dialog.previews.pages["LOG"], 1)
        desk.picture("site-answered", dialog)
        press_ok(dialog)

    desk.click("qslope_site", in_site_dialog)
    desk.wait_for_sites()
    seen["site"] = sorted(face["qs_beta"] for face in desk.layers()["site/faces"].getFeatures())
    return seen


def press_ok(dialog):
    QTest.mouseClick(dialog.buttons.button(QDialogButtonBox.StandardButton.Ok), Qt.MouseButton.LeftButton)


def answer(desk, page, number):
    """Pick an answer to the first question from its open list, and give the results of the first row."""
    answers = page.questions.answer_lists[0]
    answers.showPopup()
    desk.wait()
    for key in (*[Qt.Key.Key_Down] * number, Qt.Key.Key_Return):
        QTest.keyClick(answers.view(), key)
    desk.wait()
    return [page.grid.results.item(2, column).text() for column in range(page.grid.results.columnCount())]
