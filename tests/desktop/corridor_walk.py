"""From an empty project to a road's pack, in two dialogs."""

from qgis.core import QgsProject


def main(desk):
    desk.install()
    desk.click("qslope_example")
    desk.wait_for_sites()
    desk.picture("example")
    seen = {"tables": sorted(desk.layers()), "messages": desk.messages()}
    folder = QgsProject.instance().homePath()
    QgsProject.instance().setDirty(False)
    desk.iface.newProject()

    def fill_in(dialog):
        for role, name in (("ALIGNMENT", "road.xml"), ("LOG", "log.csv"), ("SURVEY", "road-survey.tif")):
            dialog.choosers[role].choose_file(f"{folder}/{name}")
        dialog.file.setFilePath(str(desk.folder / "cuttings"))
        desk.picture("new", dialog)
        dialog.accept()

    desk.click("qslope_site", fill_in)
    desk.wait_for_sites()
    desk.run("report")
    faces = desk.layers()["cuttings/faces"]
    desk.picture("map")
    return {
        **seen,
        "classes": sorted({each["qs_class"] for each in faces.getFeatures()}),
        "style": faces.renderer().type(),
        "crs": QgsProject.instance().crs().authid(),
    }
