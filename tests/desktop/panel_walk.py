"""The panel, worked with the mouse on the example."""

from qgis.core import QgsFeature, QgsField, QgsGeometry, QgsPointXY, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtGui import QTextDocumentFragment
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QPushButton, QToolButton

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
    desk.wait_for_sites()
    desk.picture("example")
    seen.update(tables=sorted(desk.layers()), messages=desk.messages())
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
    panel.tabs.setCurrentWidget(panel.face)
    desk.wait()
    seen["why"] = " ".join(panel.face.reasons.toPlainText().split())
    desk.picture("face")

    panel.tabs.setCurrentWidget(panel.outcomes)
    seen["outcomes"] = " ".join(panel.outcomes.toPlainText().split())
    desk.picture("outcomes")
    panel.tabs.setCurrentWidget(panel.charts)
    desk.wait(lambda: len(view.places))
    desk.settle()
    QTest.mouseClick(view, LEFT, NO_KEY, spot("kovanlik", 2))
    seen["clicked"] = selected()
    QTest.mousePress(view, LEFT, NO_KEY, spot("phyllite-20m", -6))
    QTest.mouseRelease(view, LEFT, NO_KEY, spot("phyllite-5m", 6))
    seen.update(boxed=selected(), marked=len(view.marked))
    desk.picture("chart")

    panel.tabs.setCurrentWidget(panel.face)
    gure = next(each.id() for each in cases.getFeatures("face_id='gure'"))
    cases.startEditing()
    cases.beginEditCommand("edit")
    cases.changeAttributeValues(
        gure, {cases.fields().indexOf(name): value for name, value in (("angle", 40), ("face_id", "<b>[% 1+1 %]</b>"))}
    )
    cases.endEditCommand()
    cases.selectByIds([gure])
    caught_up()
    seen.update(edited=first()[0], text=QTextDocumentFragment.fromHtml(panel.face.walking.title.text()).toPlainText())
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
    seen["doubts"] = " ".join(panel.face.reasons.toPlainText().split())
    for tab, name in ((panel.face, "doubtful-face"), (panel.charts, "doubtful-chart")):
        panel.tabs.setCurrentWidget(tab)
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
    seen["logging"] = log_a_cutting(desk, panel)
    QgsProject.instance().clear()
    desk.settle()
    return {**seen, "cleared": panel.status.text()}


def press(desk, tab, action):
    def buttons():
        return [each for each in tab.findChildren(QToolButton) if each.defaultAction() is action and each.isVisible()]

    desk.wait(lambda: action.isEnabled() and buttons())
    QTest.mouseClick(buttons()[0], LEFT, NO_KEY, QPoint(20, 10))


def type_into(desk, tab, name, text):
    """Type without a pause afterwards, so that the entry is in the form alone."""
    box = desk.editor(tab.form.form, name).widget()
    box.selectAll()
    QTest.keyClicks(box, text)


def log_a_cutting(desk, panel):
    """Twelve faces in a row, which were not drawn in order. The first is typed, and ten more are copied."""
    import processing

    faces = QgsVectorLayer("LineString?crs=EPSG:32633&field=face_id:string&field=angle:double", "cuts", "memory")
    for number in (0, 3, 1, 2, *range(4, 12)):
        faces.dataProvider().addFeature(draw_face(faces, number, f"Cut {number}"))
    processing.run("qslope:attach", {"INPUT": QgsProject.instance().addMapLayer(faces)})
    tab, canvas = panel.face, desk.iface.mapCanvas()
    desk.iface.setActiveLayer(faces)
    panel.hide()
    desk.iface.actionIdentify().trigger()
    desk.settle()
    spot = canvas.getCoordinateTransform().transform(
        canvas.mapSettings().layerToMapCoordinates(faces, QgsPointXY(14, 0))
    )
    QTest.mouseClick(canvas.viewport(), LEFT, NO_KEY, QPoint(round(spot.x()), round(spot.y())))
    desk.picture("identified")
    press(desk, tab, tab.logging.edit)
    desk.wait(faces.isEditable)
    seen = {"identified": desk.editor(tab.form.form, "face_id").value()}
    for name, value in {"rqd": 75, "jn": 9, "jr_a": 3, "ja_a": 2, "o_a": 0.75, "jwice": 0.7, "srf_a": 2.5}.items():
        type_into(desk, tab, name, str(value))

    clicks = [tab.walking.next, tab.logging.copy_previous] * 10 + [tab.logging.save]
    for action in clicks:
        press(desk, tab, action)
    seen.update(clicks=len(clicks), betas=[each["qs_beta"] or None for each in faces.dataProvider().getFeatures()])
    desk.picture("logging")

    def on_the_form(name):
        desk.wait()
        return desk.editor(tab.form.form, name).value()

    def type_spacings(dialog):
        for box, spacing in zip(dialog.spacings, ("0,2", "0.5", "1")):
            QTest.keyClicks(box, spacing)
        dialog.accept()

    desk.answering(lambda: press(desk, tab, tab.logging.rqd), type_spacings)
    seen["rqd"] = [float(on_the_form("qs_beta"))]
    faces.undoStack().undo()
    seen["rqd"].append(float(on_the_form("qs_beta")))

    # New fields make QGIS build its forms anew, and a new face gets another id when it is saved.
    type_into(desk, tab, "angle", "71")
    faces.addExpressionField("1", QgsField("extra"))
    seen["typed"] = [on_the_form("face_id"), faces.selectedFeatures()[0]["angle"]]
    faces.addFeature(draw_face(faces, 12, "New"))
    faces.selectByExpression("face_id='New'")
    desk.wait()
    type_into(desk, tab, "angle", "33")
    faces.commitChanges()
    seen["new"] = [on_the_form("face_id"), faces.selectedFeatures()[0]["angle"]]
    return seen


def draw_face(layer, number, name):
    face = QgsFeature(layer.fields())
    face["face_id"], face["angle"] = name, 60
    face.setGeometry(QgsGeometry.fromWkt(f"LineString ({30 * number} 0, {30 * number + 28} 0)"))
    return face
