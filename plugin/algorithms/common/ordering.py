"""Where a new layer of results goes in the Layers panel."""

from __future__ import annotations

from typing import Any

from qgis import utils
from qgis.core import QgsProject, QgsVectorLayer, QgsWkbTypes


def bring_forward(layer_id: str) -> None:
    """Move a new layer of results above the older ones that could cover it and pass for it."""
    root = QgsProject.instance().layerTreeRoot()
    node = root.findLayer(layer_id)
    if node is None or not _has_results(layer := node.layer()):
        return
    # Points stay above lines, and lines above polygons.
    kinds = QgsWkbTypes.GeometryType
    order = [kinds.PointGeometry, kinds.LineGeometry, kinds.PolygonGeometry, kinds.UnknownGeometry]
    covering = order[order.index(layer.geometryType()) :]
    top = next(
        other for other in root.findLayers() if _has_results(other.layer()) and other.layer().geometryType() in covering
    )
    if top.layerId() == layer_id:
        return
    # Not into another's group, which may be hidden
    while top.parent() is not root:
        top = top.parent()
    active = utils.iface and utils.iface.activeLayer() is layer
    root.insertChildNode(root.children().index(top), node.clone())
    node.parent().removeChildNode(node)
    if active:
        utils.iface.setActiveLayer(layer)


def _has_results(layer: Any) -> bool:
    return isinstance(layer, QgsVectorLayer) and layer.isSpatial() and layer.fields().lookupField("qs_class") >= 0
