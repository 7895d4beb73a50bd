"""Take the manual's pictures in the real QGIS desktop."""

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
    """The Section tab, for the face with the least margin."""
    worst = min(faces.getFeatures("qs_margin < 0"), key=lambda face: face["qs_margin"])
    faces.selectByIds([worst.id()])
    panel.tabs.setCurrentWidget(panel.section)
    desk.iface.mapCanvas().setExtent(worst.geometry().boundingBox().buffered(40))
    desk.iface.mapCanvas().refresh()
    desk.wait(lambda: not panel.section.image.isNull())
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
    desk.click("qslope_panel")
    panel = desk.window.findChild(QDockWidget, "qslopePanel")
    desk.window.resizeDocks([panel], [440], Qt.Orientation.Horizontal)
    desk.iface.setActiveLayer(layers["pit/faces"])
    desk.wait_for_sites()
    show_only(desk, ("pit/faces", "pit/domains", "pit-may"))
    desk.picture("panel")
    picture_section(desk, panel, layers["pit/faces"])
    faces = layers["road/faces"]
    faces.startEditing()
    form = desk.iface.getFeatureForm(faces, faces.getFeature(4))
    form.show()
    form.resize(600, 728)
    desk.fill(form, srf_b_cls="G")
    desk.picture("form", form)


if __name__ == "__main__":
    import desktop
    from checkout import ROOT

    # Not in the system's temporary folder, where QGIS marks every layer as temporary
    with tempfile.TemporaryDirectory(dir=ROOT / "dist") as folder:
        desktop.run(Path(__file__).resolve(), Path(folder), zip=ROOT / "dist" / "qslope.zip")
        (ROOT / "docs" / "pictures").mkdir(exist_ok=True)
        for picture in Path(folder).glob("*.png"):
            print(shutil.copy(picture, ROOT / "docs" / "pictures"))
    for chart in ("strip.png", "stereonet.png"):
        print(shutil.copy(ROOT / "build" / "demo" / chart, ROOT / "docs" / "pictures"))
    for name, pack, page in (("pack", "corridor.pdf", "5"), ("sheet", "corridor.pdf", "19")):
        pages = ["-f", page, "-l", page, "-singlefile", "-scale-to", "1366", "-png"]
        subprocess.run(
            ["pdftoppm", *pages, ROOT / "build" / "demo" / pack, ROOT / "docs" / "pictures" / name], check=True
        )
