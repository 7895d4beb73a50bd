"""Take the manual's pictures in the real QGIS desktop."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any


def main(desk: Any) -> None:
    from qgis.core import QgsProject
    from qgis.PyQt.QtCore import Qt
    from qgis.PyQt.QtWidgets import QDockWidget

    desk.install()
    desk.click("qslope_example")
    desk.iface.messageBar().clearWidgets()
    layers = {re.split("[=/]", layer.source())[-1]: layer for layer in QgsProject.instance().mapLayers().values()}
    for dock in desk.window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
        dock.setMinimumWidth(330)
    root, canvas = QgsProject.instance().layerTreeRoot(), desk.iface.mapCanvas()
    views = {"corridor": ("alignment", "road"), "pit": (), "zones": ()}
    for name, shown in views.items():
        for table, layer in layers.items():
            root.findLayer(layer).setItemVisibilityChecked(table in (name, *shown, "dem.tif"))
            root.findLayer(layer).setExpanded(table == name)
        desk.settle()
        extent = layers[name].extent()
        extent.scale(1.1)
        canvas.setExtent(extent)
        canvas.refresh()
        desk.settle()
        desk.picture(name)
    desk.click("qslope_panel")
    panel = desk.window.findChild(QDockWidget, "qslopePanel")
    desk.window.resizeDocks([panel], [440], Qt.Orientation.Horizontal)
    for name in ("pit", "zones"):
        root.findLayer(layers[name]).setItemVisibilityChecked(name == "pit")
        root.findLayer(layers[name]).setExpanded(name == "pit")
    desk.iface.setActiveLayer(layers["pit"])
    layers["pit"].selectByIds([6])
    panel.tabs.setCurrentIndex(2)
    desk.settle()
    canvas.setExtent(layers["pit"].extent().scaled(1.1))
    canvas.refresh()
    desk.settle()
    desk.picture("panel")
    faces = layers["corridor"]
    faces.startEditing()
    form = desk.iface.getFeatureForm(faces, faces.getFeature(4))
    form.show()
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
    for name, pack, page in (("pack", "corridor.pdf", "4"), ("sheet", "corridor.pdf", "13")):
        pages = ["-f", page, "-l", page, "-singlefile", "-scale-to", "1366", "-png"]
        subprocess.run(
            ["pdftoppm", *pages, ROOT / "build" / "demo" / pack, ROOT / "docs" / "pictures" / name], check=True
        )
