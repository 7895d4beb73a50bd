"""Several walks in one desktop, which takes seconds to start. Each begins with an empty project."""

import runpy
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer


def main(desk):
    seen = {}
    for walk in desk.given["walks"].split():
        if seen:
            empty_the_project(desk)
        seen[walk] = runpy.run_path(str(Path(__file__).with_name(f"{walk}.py")))["main"](desk)
    return seen


def empty_the_project(desk):
    for layer in QgsProject.instance().mapLayers().values():
        if isinstance(layer, QgsVectorLayer):
            layer.rollBack()
    QgsProject.instance().setDirty(False)
    desk.iface.newProject()
    desk.iface.messageBar().clearWidgets()
    desk.wait()
