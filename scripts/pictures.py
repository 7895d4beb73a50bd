"""Take the manual's pictures in the real QGIS desktop."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any


def show_only(desk: Any, shown: tuple[str, ...]) -> None:
    """Show these layers of the example, and zoom to the first."""
    from qgis.core import QgsProject

    root, canvas, layers = QgsProject.instance().layerTreeRoot(), desk.iface.mapCanvas(), desk.layers()
    for name, layer in layers.items():
        root.findLayer(layer).setItemVisibilityChecked(name in shown)
        root.findLayer(layer).setExpanded(name == shown[0])
    for group in root.findGroups():
        group.setExpanded(group.findLayer(layers[shown[0]]) is not None)
    desk.settle()
    canvas.setExtent(layers[shown[0]].extent().scaled(1.1))
    canvas.refresh()
    desk.settle()


def picture_section(desk: Any, panel: Any, faces: Any) -> None:
    """The Face tab's section and reasons, for the face with the least margin."""
    worst = min(faces.getFeatures("qs_margin < 0"), key=lambda face: face["qs_margin"])
    faces.selectByIds([worst.id()])
    panel.tabs.setCurrentWidget(panel.face)
    panel.face.walking.why.setChecked(True)
    desk.iface.mapCanvas().setExtent(worst.geometry().boundingBox().buffered(40))
    desk.iface.mapCanvas().refresh()
    desk.wait(lambda: not panel.face.section.image.isNull())
    desk.settle()
    desk.picture("section")


def show_preview(desk: Any, dialog: Any) -> None:
    """Preview a sheet whose O-factors have an unknown header."""
    path = desk.folder / "log.csv"
    path.write_text(
        "Face,RQD,Jn,Jr,Ja,OF,Jwice,SRF,Batter\n"
        "L1,60,9,1.5,2,0.5,0.7,5,60\nL2,75-90,6,3,1,1,0.7,2.5,0.25H:1V\nR1,40,12,1,4,0.75,0.6,5,55/135\n"
    )
    dialog.file.setFilePath(str(path))
    dialog.resize(dialog.width(), 500)
    desk.picture("preview", dialog.page)
    dialog.reject()


def picture_field_work(desk: Any, faces: Any) -> None:
    """The list of what comes back, where the field and the office have both changed a rating."""
    from qgis.core import QgsVectorLayer
    from qgis.PyQt.QtCore import Qt
    from qgis.PyQt.QtTest import QTest
    from qgis.PyQt.QtWidgets import QLineEdit

    def edit(layer: Any, changes: dict[str, dict[str, object]]) -> None:
        layer.startEditing()
        for name, values in changes.items():
            face = next(layer.getFeatures(f"face_id = '{name}'"))
            layer.changeAttributeValues(face.id(), {face.fieldNameIndex(key): each for key, each in values.items()})
        layer.commitChanges()

    def show_list(dialog: Any) -> None:
        desk.picture("field", dialog)
        dialog.reject()

    def choose_folder(dialog: Any) -> None:
        name = dialog.findChild(QLineEdit, "fileNameEdit")
        name.setText(str(trip))
        QTest.keyClick(name, Qt.Key.Key_Return)
        desk.answer_next(show_list)

    trip = desk.folder / "trip"
    desk.iface.setActiveLayer(faces)
    desk.run("fieldpackage", INPUT=faces.id(), OUTPUT=str(trip))
    in_the_field = {"L2": {"rqd": 90}, "L3": {"notes": "Seepage at the toe"}, "L8": {"rqd": 75, "jn_cls": "F"}}
    edit(QgsVectorLayer(f"{trip / 'faces.gpkg'}|layername=faces"), in_the_field)
    edit(faces, {"L2": {"rqd": 50}})
    desk.wait_for_sites()
    desk.click("qslope_fieldreturn", choose_folder)
    desk.wait(lambda: (desk.folder / "field.png").exists())


def main(desk: Any) -> None:
    from qgis.PyQt.QtCore import Qt
    from qgis.PyQt.QtWidgets import QDockWidget

    desk.install()
    desk.click("qslope_importtable", lambda dialog: show_preview(desk, dialog))
    desk.click("qslope_example")
    desk.iface.messageBar().clearWidgets()
    layers = desk.layers()
    for dock in desk.window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
        dock.setMinimumWidth(330)
    views = {
        "corridor": ("road/faces", "road/alignment", "example/road", "road-survey"),
        "pit": ("pit/faces", "pit-may"),
        "zones": ("pit/zones", "pit-may"),
    }
    for name, shown in views.items():
        show_only(desk, shown)
        desk.picture(name)
    panel = desk.window.findChild(QDockWidget, "qslopePanel")
    panel.setUserVisible(True)
    desk.window.resizeDocks([panel], [440], Qt.Orientation.Horizontal)
    desk.iface.setActiveLayer(layers["pit/faces"])
    desk.wait_for_sites()
    show_only(desk, ("pit/faces", "pit/domains", "pit-may"))
    desk.picture("panel")
    picture_section(desk, panel, layers["pit/faces"])
    picture_field_work(desk, layers["road/faces"])


def take_pack_pages(folder: Path) -> None:
    """Two pages of the pack that `make demo` printed."""
    pack = ROOT / "build" / "demo" / "corridor.pdf"
    text = subprocess.run(["pdftotext", "-layout", pack, "-"], check=True, capture_output=True, text=True).stdout
    headings = [page.strip().partition("\n")[0] for page in text.split("\f")]
    for name, start in (("pack", "Synthetic road: "), ("sheet", "Face L5")):
        page = str(next(number for number, heading in enumerate(headings, 1) if heading.startswith(start)))
        pages = ["-f", page, "-l", page, "-singlefile", "-scale-to", "1366", "-png"]
        subprocess.run(["pdftoppm", *pages, pack, folder / name], check=True)


def keep_those_shown(folder: Path) -> None:
    """Move the pictures that a page shows into the manual, in 256 colours: the plugin's ZIP must stay small."""
    from PIL import Image

    pages = "".join(page.read_text(encoding="utf-8") for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")])
    for name in sorted(set(re.findall(r"pictures/([\w-]+\.png)", pages))):
        picture = Image.open(folder / name).convert("RGB")
        picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE).save(
            ROOT / "docs" / "pictures" / name, optimize=True
        )
        print(name)


if __name__ == "__main__":
    import desktop
    from checkout import ROOT

    # Not in the system's temporary folder, where QGIS marks every layer as temporary
    with tempfile.TemporaryDirectory(dir=ROOT / "dist") as scratch:
        folder = Path(scratch)
        for script in ("pictures.py", "tutorials.py"):
            shutil.rmtree(folder / "profiles", ignore_errors=True)
            desktop.run(ROOT / "scripts" / script, folder, zip=ROOT / "dist" / "qslope.zip")
        for chart in ("strip.png", "stereonet.png"):
            shutil.copy(ROOT / "build" / "demo" / chart, folder)
        take_pack_pages(folder)
        keep_those_shown(folder)
