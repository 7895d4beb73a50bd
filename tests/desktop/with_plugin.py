"""A first day with the plugin. It runs inside the QGIS desktop, and reports what it saw."""

import gc

import qgis.utils
from qgis.core import (
    QgsApplication,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import (
    QAbstractScrollArea,
    QAction,
    QDockWidget,
    QLabel,
    QMenu,
    QPushButton,
    QTableWidget,
    QToolBar,
)

# The quartzite of Bar & Barton (2017), section 4.1
QUARTZITE = {
    "angle": 55,
    "rqd_cls": "E",
    "jn_cls": "G",
    "jr_a_cls": "F",
    "ja_a_cls": "D",
    "o_a_cls": "causing_failure",
    "jwice_cls": "desert_unstable_competent",
    "srf_a_cls": "A",
}


def traces(desk):
    desk.wait()
    parts = [each for kind in (QAction, QDockWidget, QMenu, QToolBar) for each in desk.window.findChildren(kind)]
    named = [each for each in parts if "qslope" in each.objectName()]
    menus = [each for each in desk.iface.pluginMenu().actions() if "Q-slope" in each.text()]
    return {
        "parts": len(named) + len(menus),
        "provider": bool(QgsApplication.processingRegistry().providerById("qslope")),
        "watchers": sum(type(each).__name__ == "Watcher" and not sip.isdeleted(each) for each in gc.get_objects()),
    }


def verdicts(layer):
    return sorted([each["angle"], each["qs_margin"], each["qs_class"]] for each in layer.getFeatures())


def main(desk):
    iface, seen = desk.iface, {"before": traces(desk)}
    desk.install()
    seen["loaded"] = traces(desk)
    qgis.utils.unloadPlugin("qslope")
    seen["unloaded"] = traces(desk)
    qgis.utils.loadPlugin("qslope")
    qgis.utils.startPlugin("qslope")
    seen["reloaded"] = traces(desk)

    desk.click("qslope_attach")
    seen["no layer"] = desk.messages()
    layer = iface.addVectorLayer(desk.given["faces"], "faces", "ogr")

    def read_and_accept(dialog):
        seen["announced"] = dialog.findChild(QLabel).text()
        seen["fields before"] = layer.fields().count()
        dialog.accept()

    desk.click("qslope_attach", read_and_accept)
    seen["fields added"] = layer.fields().count() - seen["fields before"]
    seen["unrated"] = layer.getFeature(1)["qs_class"]
    layer.startEditing()
    form = iface.getFeatureForm(layer, layer.getFeature(1))
    form.show()
    form.activateWindow()
    desk.wait()
    seen["in view"] = [
        not desk.editor(form, name).widget().visibleRegion().isEmpty() for name in ("face_id", "srf_a_cls")
    ]
    desk.fill(form, **QUARTZITE)
    seen["live"] = desk.editor(form, "qs_beta").value()
    seen["size"] = [form.frameGeometry().width(), form.frameGeometry().height()]
    areas = [each for each in form.findChildren(QAbstractScrollArea) if each.isVisible()]
    seen["scrolls"] = any(each.horizontalScrollBar().isVisible() for each in areas)
    form.accept()
    layer.commitChanges()
    seen["stored"] = QgsVectorLayer(desk.given["faces"]).getFeature(1)["qs_beta"]
    seen["colour"] = desk.colour_at(layer, 1)
    QgsProject.instance().write(str(desk.folder / "faces.qgz"))

    seen["edits"] = edits(desk, layer)
    seen["stale"] = stale(desk, layer)
    seen["filtered"] = filtered(desk)
    seen["new"] = new_layer(desk)
    seen["import"] = imported(desk)
    return seen


def edits(desk, layer):
    """Split, paste, merge and undo, by the desktop's own actions."""
    seen = {}
    layer.startEditing()
    layer.selectByIds([1])
    layer.beginEditCommand("split")
    layer.splitFeatures([QgsPointXY(5, -1), QgsPointXY(5, 2)])
    layer.endEditCommand()
    desk.settle()
    seen["split"] = verdicts(layer)
    layer.undoStack().undo()

    # A face from elsewhere, whose stored verdict is not that of its angle
    foreign = layer.materialize(QgsFeatureRequest())
    QgsProject.instance().addMapLayer(foreign, False)
    foreign.dataProvider().changeAttributeValues({1: {foreign.fields().indexOf("angle"): 80}})
    foreign.dataProvider().changeGeometryValues({1: QgsGeometry.fromRect(QgsRectangle(10, 0, 20, 0.9))})
    foreign.selectAll()
    desk.iface.copySelectionToClipboard(foreign)
    QgsProject.instance().removeMapLayer(foreign)
    desk.iface.pasteFromClipboard(layer)
    desk.settle()
    seen["paste"] = verdicts(layer)

    def merge(dialog):
        table = dialog.findChild(QTableWidget)
        titles = [table.horizontalHeaderItem(n).text() for n in range(table.columnCount())]
        choice = table.cellWidget(0, next(n for n, title in enumerate(titles) if title.lower().startswith("angle")))
        choice.setCurrentIndex(choice.findText("Mean"))
        dialog.accept()

    layer.selectAll()
    desk.click("mActionMergeFeatures", merge)
    desk.settle()
    seen["merge"] = verdicts(layer)
    desk.click("mActionUndo")
    desk.settle()
    seen["undo"] = verdicts(layer)
    desk.click("mActionRedo")
    desk.settle()
    seen["redo"] = verdicts(layer)
    layer.rollBack()
    layer.removeSelection()
    return seen


def stale(desk, layer):
    """Another program changes the angle; then the project is opened again."""
    index = layer.fields().indexOf("angle")
    layer.dataProvider().changeAttributeValues({1: {index: 80}})
    QgsProject.instance().clear()
    desk.iface.messageBar().clearWidgets()
    desk.iface.addProject(str(desk.folder / "faces.qgz"))
    desk.wait(desk.messages)
    layer = next(iter(QgsProject.instance().mapLayers().values()))
    seen = [desk.messages()[0], layer.getFeature(1)["qs_class"]]
    desk.iface.messageBar().currentItem().findChild(QPushButton).click()
    desk.settle()
    return [*seen, layer.getFeature(1)["qs_class"], desk.messages()]


def filtered(desk):
    """A filter hides the face that another program changes."""
    layer = next(iter(QgsProject.instance().mapLayers().values()))
    layer.dataProvider().changeAttributeValues({1: {layer.fields().indexOf("angle"): 40}})
    desk.iface.messageBar().clearWidgets()
    layer.setSubsetString("fid > 1")
    desk.wait(desk.messages)
    seen = desk.messages()
    layer.startEditing()
    layer.dataChanged.emit()
    desk.wait(lambda: set(desk.messages()) - set(seen))
    seen += desk.messages()
    layer.rollBack()
    desk.iface.messageBar().clearWidgets()
    return seen


def new_layer(desk):
    def name(dialog):
        dialog.file.setFilePath(str(desk.folder / "new"))
        dialog.accept()

    def seismic(dialog):
        dialog.editors["kh"].setText("0,2")
        desk.picture("basis", dialog)
        dialog.accept()

    def log(dialog):
        desk.fill(dialog, **QUARTZITE)
        dialog.accept()

    desk.click("qslope_new", name)
    desk.click("qslope_basis", seismic)
    layer = desk.iface.activeLayer()
    line = QgsGeometry.fromWkt("MultiLineString ((0 0, 9 9))")
    desk.answering(lambda: desk.iface.vectorLayerTools().addFeature(layer, {}, line), log)
    layer.commitChanges()
    return [[each["qs_beta"], each["qs_rule"]] for each in layer.getFeatures()]


def imported(desk):
    import processing

    parameters = {"FILE": desk.given["sheet"], "CRS": "EPSG:32633", "OUTPUT": str(desk.folder / "imported.gpkg")}
    dialog = processing.createAlgorithmDialog("qslope:importtable", parameters)
    dialog.show()
    count = QgsProject.instance().count()
    dialog.runAlgorithm()
    desk.wait(lambda: QgsProject.instance().count() > count)
    desk.settle()
    layer = next(each for each in QgsProject.instance().mapLayers().values() if "imported" in each.source())
    return [layer.renderer().type(), verdicts(layer)]
