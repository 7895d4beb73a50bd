"""The manual's three tutorials, step by step in the real QGIS desktop. `pictures.py` runs this for their pictures."""

from pathlib import Path
from typing import Any

from qgis.core import QgsGeometry, QgsPointXY, QgsProject
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget

GNEISS = {
    "rqd": 80,
    "jn_cls": "F",
    "jr_a_cls": "B",
    "ja_a_cls": "C",
    "o_a_cls": "favourable",
    "jwice_cls": "wet_stable_competent",
    "srf_a_cls": "A",
}


def start_afresh(desk: Any) -> None:
    for layer in desk.iface.editableLayers(False):
        if layer.isEditable():
            layer.rollBack()
    QgsProject.instance().setDirty(False)
    desk.iface.newProject()
    desk.iface.messageBar().clearWidgets()


def draw(desk: Any, corners: list[QgsPointXY], values: dict[str, object], picture: str) -> None:
    """Click the corners on the map, finish with a right click, and fill in the form."""
    canvas = desk.iface.mapCanvas()
    for corner in corners:
        spot = canvas.getCoordinateTransform().transform(corner)
        place = QPoint(round(spot.x()), round(spot.y()))
        QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier, place)

    def fill_in(dialog: Any) -> None:
        desk.fill(dialog, **values)
        desk.picture(picture, dialog)
        dialog.accept()

    desk.answering(lambda: QTest.mouseClick(canvas.viewport(), Qt.MouseButton.RightButton), fill_in)


def make_site(desk: Any, name: str, sources: dict[str, Path], picture: str = "") -> Any:
    def fill_in(dialog: Any) -> None:
        for role, path in sources.items():
            dialog.choosers[role].choose_file(str(path))
        dialog.file.setFilePath(str(next(iter(sources.values())).with_name(f"{name}.gpkg")))
        if picture:
            # A reader's folder is another.
            path = dialog.file.filePath()
            dialog.file.setFilePath(f"…/{name}.gpkg")
            desk.picture(picture, dialog)
            dialog.file.setFilePath(path)
        dialog.accept()

    desk.click("qslope_site", fill_in)
    desk.wait_for_sites()
    desk.iface.messageBar().clearWidgets()
    return desk.layers()[f"{name}/faces"]


def first_face(desk: Any) -> None:
    def name_file(dialog: Any) -> None:
        dialog.file.setFilePath(str(desk.folder / "faces.gpkg"))
        dialog.accept()

    desk.click("qslope_new", name_file)
    desk.settle()
    view = desk.iface.mapCanvas().extent().scaled(0.5)
    ends = [QgsPointXY(view.xMinimum(), view.yMinimum()), QgsPointXY(view.xMaximum(), view.yMaximum())]
    draw(desk, ends, {"face_id": "Cut 1", "angle": 70, "height": 12, **GNEISS, "o_a_cls": "unfavourable"}, "form")


def first_road(desk: Any, panel: Any, example: Path) -> dict[str, str]:
    files = {"ALIGNMENT": "road.xml", "LOG": "log.csv", "SURVEY": "road-survey.tif"}
    faces = make_site(desk, "my-road", {role: example / name for role, name in files.items()}, "new-site")
    desk.picture("road-site")
    seen = {"made": panel.site.toPlainText()}
    faces.startEditing()
    for name, values in (("R3", {"rqd": 85}), ("L4", {"o_a_cls": "favourable"}), ("L8", {"rqd": 75, "jn_cls": "F"})):
        faces.selectByExpression(f"face_id = '{name}'")
        desk.settle()
        desk.fill(panel.face.form.form, **values)
        desk.settle()
    faces.commitChanges()
    desk.wait_for_sites()
    return {**seen, "corrected": panel.site.toPlainText()}


def first_pit(desk: Any, panel: Any, example: Path) -> dict[str, str]:
    faces = make_site(desk, "my-pit", {"SURVEY": example / "pit-may.tif"})
    seen = {"made": panel.site.toPlainText()}
    panel.next_step.button.click()
    desk.settle()
    box = faces.extent().scaled(1.04)
    around = QgsGeometry.fromRect(box).asPolygon()[0][:4]
    draw(desk, around, {"domain": "Gneiss", **GNEISS}, "domain")
    panel.next_step.button.click()
    desk.wait_for_sites()
    seen["rated"] = panel.site.toPlainText()
    desk.iface.messageBar().clearWidgets()
    desk.picture("pit-site")
    desk.run("report")

    def take_june(dialog: Any) -> None:
        dialog.choosers["SURVEY"].choose_file(str(example / "pit-june.tif"))
        dialog.accept()

    desk.click("qslope_sitesources", take_june)
    desk.wait_for_sites()
    desk.iface.messageBar().clearWidgets()
    desk.picture("pit-june")
    desk.run("report")
    return {**seen, "june": panel.site.toPlainText()}


def main(desk: Any) -> dict[str, object]:
    desk.install()
    for dock in desk.window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    first_face(desk)
    start_afresh(desk)
    desk.click("qslope_example")
    desk.wait_for_sites()
    example = Path(QgsProject.instance().homePath())
    panel = desk.window.findChild(QDockWidget, "qslopePanel")
    start_afresh(desk)
    road = first_road(desk, panel, example)
    start_afresh(desk)
    return {"road": road, "pit": first_pit(desk, panel, example)}
