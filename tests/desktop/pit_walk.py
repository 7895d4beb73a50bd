"""The manual's walk from a DEM to a pit's approval pack, through the single tools."""

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QLocale, Qt
from qgis.PyQt.QtWidgets import QAction, QDockWidget


def main(desk):
    desk.install()
    desk.click("qslope_example")
    project = QgsProject.instance()
    layers = desk.layers()
    domains, folder = layers["pit/domains"], project.homePath()

    cases = layers["example/published"]
    cases.startEditing()
    form = desk.iface.getFeatureForm(cases, cases.getFeature(9))
    form.show()
    desk.fill(form, rqd=90, ja_a=3, o_a=1, jwice=QLocale().toString(0.5))
    desk.picture("form", form)
    form.accept()
    beta = cases.getFeature(9)["qs_beta"]
    cases.rollBack()

    desk.iface.setActiveLayer(layers["pit-may"])
    found = desk.run("detectfaces", SURVEY=layers["pit-may"].id(), AREA=domains.id(), LENGTH=120)
    desk.iface.setActiveLayer(found)
    rated = desk.run("applydomains")
    joints = desk.run("importjoints", FILE=f"{folder}/joints.csv", CRS=domains.crs())
    faces = desk.run("kinematics", INPUT=rated.id(), JOINTS=joints.id())
    desk.iface.setActiveLayer(faces)
    desk.click("qslope_accept")
    faces.commitChanges()
    desk.run("zonewalls", INPUT=faces.id())
    desk.settle()
    order = [each.name() for each in project.layerTreeRoot().findLayers()]
    desk.picture("zoned")
    faces.selectByIds([6])
    desk.run("report", INPUT=faces.id(), SHEETS=2, OUTPUT=str(desk.folder / "pack.pdf"))
    desk.run("export", INPUT=faces.id(), OUTPUT=str(desk.folder / "faces.xlsx"))

    desk.iface.setActiveLayer(faces)
    panel = desk.window.findChild(QDockWidget, "qslopePanel")
    desk.window.resizeDocks([panel], [440], Qt.Orientation.Horizontal)
    desk.wait(lambda: panel.live and not panel.live.is_busy)
    for tab in (0, 1, 2, 3):
        panel.tabs.setCurrentIndex(tab)
        desk.settle()
        desk.picture(f"panel{tab}")
    menu = desk.window.findChild(QAction, "qslope_report").text()
    return {
        "beta": beta,
        "menu": menu,
        "order": order,
        "zones": sorted({each["qs_class"] for each in project.mapLayersByName("Zonas de pared")[0].getFeatures()}),
        "classes": sorted({each["qs_class"] for each in faces.getFeatures()}),
    }
