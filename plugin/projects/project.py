"""Saving layers as a project that can be moved with its folder."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsReferencedRectangle

from ...core.base import files


def write_project(path: Path, title: str, layers: Sequence[QgsMapLayer], hidden: Sequence[QgsMapLayer] = ()) -> None:
    """The first layer is drawn on top. The layers are closed afterwards, so their folder can be renamed."""
    project = QgsProject()
    try:
        project.setTitle(title)
        project.setCrs(layers[0].crs())
        project.writeEntryBool("Paths", "/Absolute", False)
        for layer in layers:
            node = project.layerTreeRoot().addLayer(project.addMapLayer(layer, False))
            node.setItemVisibilityChecked(layer not in hidden)
            node.setExpanded(layer in layers[:2])
        extent = layers[0].extent()
        for layer in layers[1:]:
            if layer.crs() == layers[0].crs():
                extent.combineExtentWith(layer.extent())
        extent.scale(1.1)
        project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, layers[0].crs()))
        if not project.write(str(path)):
            raise files.write_error(path.name, project.error())
    finally:
        project.clear()
