"""What each layer of the project is for, so that dialogs offer and preselect only what fits."""

from __future__ import annotations

import re

from qgis.core import Qgis, QgsFields, QgsMapLayer, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes

from ....forms.alignment import RUNS_FIELD
from ....forms.fields import has_all
from ...layers import matching, results
from ...layers.source_records import file_and_table
from ...surveys.opening import cloud_or_mesh_file

# The role of zones, stacks, stretches and the ground to remove, from which nothing is made
DERIVED = "DERIVED"
_DERIVED_FIELDS = (("zone", "face_count"), ("benches", "overall"), ("length_m", "verdict"))
_ALIGNMENT_NAMES = re.compile(r"align|alinea|cent(re|er)[ _-]?line|(^|[^a-z])(axis|eje)([^a-z]|$)", re.IGNORECASE)
_POINT = QgsWkbTypes.GeometryType.PointGeometry
_LINE = QgsWkbTypes.GeometryType.LineGeometry
_POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry


def evident_role(layer: QgsMapLayer) -> str:
    """Return the source of a site that a layer plainly is, such as "DOMAINS", or DERIVED, or else empty text."""
    if not isinstance(layer, QgsVectorLayer):
        return "SURVEY" if _holds_levels(layer) else ""
    fields = layer.fields()
    shape = layer.geometryType()
    # A site's faces have the figures of their layback too.
    is_ground_to_remove = has_all(fields, ("lb_volume",)) and file_and_table(layer)[1] != "faces"
    if is_ground_to_remove or any(has_all(fields, names) for names in _DERIVED_FIELDS):
        return DERIVED
    if has_all(fields, ("domain", "z_min", "z_max")):
        return "DOMAINS"
    if results.is_face_layer(layer) or _has_ratings(fields):
        if has_all(fields, ("domain",)) and not has_all(fields, ("inherited",)) and shape in (_POINT, _POLYGON):
            return "DOMAINS"
        return "FACES" if shape in (_LINE, _POLYGON) else "LOG"
    if has_all(fields, ("dip", "dip_dir")):
        return "JOINTS"
    if shape == _LINE and (has_all(fields, (RUNS_FIELD,)) or _ALIGNMENT_NAMES.search(layer.name())):
        return "ALIGNMENT"
    if shape == _LINE and QgsWkbTypes.hasZ(layer.wkbType()):
        return "DESIGN"
    return ""


def can_serve_as(role: str, layer: QgsMapLayer) -> bool:
    """Return whether a layer is of the kind that a source of this role needs."""
    if role == "SURVEY":
        return _holds_levels(layer)
    if not isinstance(layer, QgsVectorLayer) or not layer.isValid() or evident_role(layer) == DERIVED:
        return False
    shape = layer.geometryType()
    if role == "DESIGN":
        return bool(shape == _LINE and QgsWkbTypes.hasZ(layer.wkbType()))
    shapes_by_role = {"FACES": (_LINE, _POLYGON), "ALIGNMENT": (_LINE,), "DOMAINS": (_POINT, _POLYGON)}
    if role in shapes_by_role:
        return shape in shapes_by_role[role]
    return shape not in (_LINE, _POLYGON)


def _has_ratings(fields: QgsFields) -> bool:
    names = [*map(str.lower, fields.names()), *(match.field for match in matching.propose_matches(fields).values())]
    return "rqd" in names or "rqd_cls" in names


def _holds_levels(layer: QgsMapLayer) -> bool:
    """Photographs and shaded pictures have three bands or more, or a byte to a cell."""
    if layer.isValid() and cloud_or_mesh_file(layer):
        return True
    if not isinstance(layer, QgsRasterLayer) or not layer.isValid() or layer.providerType() != "gdal":
        return False
    return bool(layer.bandCount() <= 2 and layer.dataProvider().sourceDataType(1) != Qgis.DataType.Byte)
