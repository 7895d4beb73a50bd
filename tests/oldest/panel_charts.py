"""The example, and each of the panel's charts, inside the desktop."""

from pathlib import Path

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDockWidget, QPushButton


def main(desk):
    import matplotlib
    import mpl_toolkits
    import numpy
    import shapely

    # Debian ties this part of matplotlib to its own version as Python starts.
    mpl_toolkits.__path__ = [str(Path(matplotlib.__file__).resolve().parents[1] / "mpl_toolkits")]
    desk.install()
    desk.click("qslope_panel")
    panel = desk.window.findChild(QDockWidget, "qslopePanel")
    desk.window.resizeDocks([panel], [430], Qt.Orientation.Horizontal)
    next(each for each in panel.findChildren(QPushButton) if each.text() == "Open the example").click()
    layers = desk.layers()
    view = panel.charts.view
    seen = {"versions": [each.__version__ for each in (numpy, matplotlib, shapely)], "charts": {}}
    panel.tabs.setCurrentWidget(panel.charts)
    for name, title in (("corridor", "Strip"), ("pit", "Stereonet"), ("published", "Q-slope")):
        # Without shapely 2, the example has layers of typed faces in place of its sites.
        faces = layers.get(f"example/{name}") or layers[f"{name.replace('corridor', 'road')}/faces"]
        desk.iface.setActiveLayer(faces)
        faces.selectByIds([6])
        desk.wait(lambda: panel.live and not panel.live.is_busy)
        desk.settle()
        choice = panel.charts.choice.findText(title, Qt.MatchFlag.MatchStartsWith)
        if choice >= 0:
            panel.charts.choice.setCurrentIndex(choice)
            desk.wait(lambda: view.message or not view.image.isNull())
            seen["charts"][title] = view.message or "drawn"
            desk.picture(name)
    seen["worst"] = panel.overview.list.model().index(0, 0).data()
    return seen
