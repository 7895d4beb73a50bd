"""The panel, worked with the mouse on the example."""

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QPushButton

LEFT, NO_KEY = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def main(desk):
    desk.install()
    desk.click("qslope_panel")
    panel = desk.window.findChild(QDockWidget, "qslopePanel")
    desk.window.resizeDocks([panel], [430], Qt.Orientation.Horizontal)
    buttons = [each for each in panel.findChildren(QPushButton) if each.isVisible()]
    seen = {"offered": [each.text() for each in buttons], "charts": {}}
    desk.picture("start")
    buttons[2].click()
    desk.iface.messageBar().clearWidgets()
    layers = desk.layers()
    cases, table, view = layers["example/published"], panel.overview.list, panel.charts.view

    def caught_up():
        desk.wait(lambda: panel.live and not panel.live.is_busy)
        desk.settle()

    def first():
        return [table.model().index(0, column).data() for column in range(5)]

    def selected():
        return sorted(each["face_id"] for each in cases.selectedFeatures())

    def spot(name, by=0):
        return QPoint(*(round(each) + by for each in view.places[list(panel.live.faces.names).index(name)]))

    desk.iface.setActiveLayer(cases)
    caught_up()
    QTest.mouseClick(table.viewport(), LEFT, NO_KEY, table.visualRect(table.model().index(0, 0)).center())
    caught_up()
    box, extent = cases.boundingBoxOfSelected(), desk.iface.mapCanvas().extent()
    seen.update(worst=first(), picked=selected(), zoomed=extent.contains(box) and extent.width() < 4 * box.width())
    desk.picture("overview")
    panel.tabs.setCurrentIndex(3)
    seen["why"] = " ".join(panel.face.toPlainText().split())
    desk.picture("face")

    panel.tabs.setCurrentIndex(4)
    seen["outcomes"] = " ".join(panel.outcomes.toPlainText().split())
    desk.picture("outcomes")
    panel.tabs.setCurrentIndex(2)
    desk.wait(lambda: len(view.places))
    desk.settle()
    QTest.mouseClick(view, LEFT, NO_KEY, spot("kovanlik", 2))
    seen["clicked"] = selected()
    QTest.mousePress(view, LEFT, NO_KEY, spot("phyllite-20m", -6))
    QTest.mouseRelease(view, LEFT, NO_KEY, spot("phyllite-5m", 6))
    seen.update(boxed=selected(), marked=len(view.marked))
    desk.picture("chart")

    gure = next(each.id() for each in cases.getFeatures("face_id='gure'"))
    cases.startEditing()
    cases.beginEditCommand("edit")
    cases.changeAttributeValues(
        gure, {cases.fields().indexOf(name): value for name, value in (("angle", 40), ("face_id", "<b>[% 1+1 %]</b>"))}
    )
    cases.endEditCommand()
    cases.selectByIds([gure])
    caught_up()
    seen.update(edited=first()[0], text=panel.face.toPlainText())
    cases.undoStack().undo()
    caught_up()
    seen["undone"] = first()[0]
    cases.deleteFeature(gure)
    caught_up()
    seen["deleted"] = table.model().rowCount()
    cases.rollBack()

    # The 225 m wall that failed
    kovanlik = next(each.id() for each in cases.getFeatures("face_id='kovanlik'"))
    cases.selectByIds([kovanlik])
    caught_up()
    model = table.model()
    seen["doubtful"] = [
        model.index(row, 0).data() for row in range(model.rowCount()) if model.index(row, 4).data() == "Doubtful"
    ]
    seen["doubts"] = " ".join(panel.face.toPlainText().split())
    for tab, name in ((1, "doubtful-overview"), (3, "doubtful-face"), (2, "doubtful-chart")):
        panel.tabs.setCurrentIndex(tab)
        desk.settle()
        desk.picture(name)

    for name, title in (("road", "Strip"), ("pit", "Stereonet")):
        desk.iface.setActiveLayer(layers[f"{name}/faces"])
        layers[f"{name}/faces"].selectByIds([6])
        caught_up()
        panel.charts.choice.setCurrentIndex(panel.charts.choice.findText(title, Qt.MatchFlag.MatchStartsWith))
        desk.wait(lambda: view.message or not view.image.isNull())
        seen["charts"][name] = view.message
        desk.picture(name)
    panel.tabs.setCurrentIndex(0)
    desk.picture("site")
    QgsProject.instance().clear()
    desk.settle()
    return {**seen, "cleared": panel.status.text()}
