"""Saving layers as a project that can be moved with its folder."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsReferencedRectangle

from ...core.base import files
from ..site.map_group import add_site_group
from ..site.state import read_state

# The project opens on its layers with a margin round them.
_VIEW_SCALE = 1.1
# The legends of this many layers, from the top, are unfolded.
_UNFOLDED_LEGENDS = 2


def write_project(
    path: Path,
    title: str,
    layers: Sequence[QgsMapLayer],
    hidden: Sequence[QgsMapLayer] = (),
    sites: Mapping[str, Path] | None = None,
    backdrop: Sequence[QgsMapLayer] = (),
) -> None:
    """Save the layers as a project with relative paths. The first is drawn on top, and gives the project its CRS.

    hidden: those of the layers that are switched off.
    sites: the sites to put above them, by their titles.
    backdrop: the layers to put below them, which need not all be in view.

    The layers are closed afterwards, so that their folder can be renamed.
    """
    project = QgsProject()
    try:
        project.setTitle(title)
        project.setCrs(layers[0].crs())
        project.writeEntryBool("Paths", "/Absolute", False)
        for layer in (*layers, *backdrop):
            node = project.layerTreeRoot().addLayer(project.addMapLayer(layer, False))
            node.setItemVisibilityChecked(layer not in hidden)
            node.setExpanded(layer in layers[:_UNFOLDED_LEGENDS])
        faces = [add_site_group(project, read_state(site), title) for title, site in [*(sites or {}).items()][::-1]]
        project.viewSettings().setDefaultViewExtent(_opening_view([*layers, *faces]))
        if not project.write(str(path)):
            raise files.write_error(path.name, project.error())
    finally:
        project.clear()


def _opening_view(layers: Sequence[QgsMapLayer]) -> QgsReferencedRectangle:
    """Return the view that shows all the layers in the first one's CRS."""
    crs = layers[0].crs()
    extent = layers[0].extent()
    for layer in layers[1:]:
        if layer.crs() == crs:
            extent.combineExtentWith(layer.extent())
    extent.scale(_VIEW_SCALE)
    return QgsReferencedRectangle(extent, crs)
