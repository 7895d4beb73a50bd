"""From an empty project to a road's pack, in two dialogs. An earlier walk has written the example's files."""

from qgis.core import QgsApplication, QgsProject


def main(desk):
    folder = f"{QgsApplication.qgisSettingsDirPath()}/qslope/example-1"

    def fill_in(dialog):
        for role, name in (("ALIGNMENT", "road.xml"), ("LOG", "log.csv"), ("SURVEY", "road-survey.tif")):
            dialog.choosers[role].choose_file(f"{folder}/{name}")
        dialog.file.setFilePath(str(desk.folder / "cuttings"))
        desk.picture("new", dialog)
        dialog.accept()

    desk.click("qslope_site", fill_in)
    desk.wait_for_sites()
    desk.iface.messageBar().clearWidgets()
    desk.run("report")
    faces = desk.layers()["cuttings/faces"]
    desk.picture("map")
    return {
        "messages": desk.messages(),
        "classes": sorted({each["qs_class"] for each in faces.getFeatures()}),
        "style": faces.renderer().type(),
        "crs": QgsProject.instance().crs().authid(),
    }
