"""The manual's walk from a spreadsheet and a LandXML file to a coloured corridor, through the dialogs."""

import re

from qgis.core import QgsProject


def main(desk):
    desk.install()
    desk.click("qslope_example")
    project = QgsProject.instance()
    tables = sorted(re.split("[=/]", each.source())[-1] for each in project.mapLayers().values())
    folder = project.homePath()
    project.clear()

    road = desk.run("importalignment", FILE=f"{folder}/road.xml")
    rows = desk.run("importtable", FILE=f"{folder}/log.csv")
    drawn = desk.run("facesfromchainage", INPUT=rows.id(), ALIGNMENT=road.id(), OFFSET=14)
    dem = desk.iface.addRasterLayer(f"{folder}/dem.tif", "dem")
    faces = desk.run("measurefaces", INPUT=drawn.id(), DEM=dem.id())
    schedule = desk.run("stripchart", INPUT=faces.id())
    ground = desk.run("layback", INPUT=faces.id(), DEM=dem.id())
    located = desk.run("addchainage", INPUT=ground.id(), ALIGNMENT=road.id())
    for layer in (dem, drawn, ground, located):
        project.layerTreeRoot().findLayer(layer).setItemVisibilityChecked(False)
    desk.iface.mapCanvas().setExtent(faces.extent().scaled(1.1))
    desk.iface.mapCanvas().refresh()
    desk.settle()
    desk.picture("map")
    return {
        "tables": tables,
        "classes": {each["face_id"]: each["qs_class"] for each in faces.getFeatures()},
        "style": faces.renderer().type(),
        "total": sum(each["length_m"] for each in schedule.getFeatures() if each["align"] == "Total"),
        "sides": sorted(each["side"] for each in located.getFeatures()),
    }
