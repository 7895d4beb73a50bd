"""A site's tables as layers to be written, each with its look."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from qgis.core import QgsCoordinateReferenceSystem, QgsFields, QgsUnitTypes, QgsVectorLayer, QgsWkbTypes

from ...core.base.cell_values import as_text
from ...core.base.words import tr
from ...core.fields.schema import Kind
from ...core.fields.tool_fields import DOMAIN_FIELDS
from ...core.site.edits import WAIVED_FOR
from ...core.site.encoding import as_hex
from ...core.site.faces import SiteFace
from ...core.site.journal import Action, Edit
from ...forms import compat, fields, nulls
from ...forms.alignment import style_alignment
from ...forms.road import style_layback, style_stretches
from ...forms.zones import style_domains, style_joints, style_stacks, style_zones
from ..layers import output
from ..layers.plain_cells import ROW_NUMBERS, cell_name
from ..layers.source_records import IN_SITE, SOURCES_KEY
from ..terrain.units import layer_frame
from . import rows
from .found import SourceFaces
from .state import read_features

_STYLES: dict[str, Callable[[QgsVectorLayer], None]] = {
    "alignment": style_alignment,
    "joints": style_joints,
    "domains": style_domains,
    "stacks": style_stacks,
    "zones": style_zones,
    "layback": style_layback,
    "stretches": style_stretches,
}
_FEET = QgsUnitTypes.DistanceUnit.DistanceFeet
# Before 3.9, GDAL writes a table without a CRS as in degrees.
_GDAL_THAT_WRITES_NO_CRS = 3_090_000


def as_new_layer(table: str, layer: QgsVectorLayer) -> output.NewLayer:
    """Return a layer as the site's `table`."""
    places = [place for place, name in enumerate(layer.fields().names()) if name.lower() not in ROW_NUMBERS]
    layer_fields = QgsFields()
    for place in places:
        layer_fields.append(layer.fields()[place])
    features = list(layer.getFeatures())
    if len(places) < layer.fields().count():
        for feature in features:
            cells = nulls.read_attributes(feature)
            feature.setFields(layer_fields, False)
            feature.setAttributes([cells[place] for place in places])
    return output.NewLayer(
        layer_fields,
        layer.wkbType(),
        _stored_crs(layer),
        [features],
        properties={SOURCES_KEY: IN_SITE},
        style=_STYLES.get(table),
    )


def _stored_crs(layer: QgsVectorLayer) -> QgsCoordinateReferenceSystem:
    """Return the CRS to write a table in. A local grid gets none, though GeoJSON or QGIS may call it WGS 84."""
    from osgeo import gdal

    crs = layer.crs()
    if not layer.isSpatial() or layer_frame(layer).usable_crs.isValid() or crs.mapUnits() == _FEET:
        return crs
    if int(gdal.VersionInfo()) >= _GDAL_THAT_WRITES_NO_CRS:
        return QgsCoordinateReferenceSystem()
    return QgsCoordinateReferenceSystem.fromWkt('LOCAL_CS["Undefined Cartesian SRS",UNIT["metre",1]]')


def copy_to_memory(layer: QgsVectorLayer, *, with_rows: bool = True) -> QgsVectorLayer:
    """Return a copy of a table, which stays as it is while the user goes on editing."""
    features = read_features(layer) if with_rows else []
    copy = output.NewLayer(layer.fields(), layer.wkbType(), layer.crs(), [features] if features else [])
    return output.to_plain_memory(copy, layer.name())


def empty_domains(crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    """Return a layer to draw domains in."""
    layer_fields = QgsFields()
    for name in DOMAIN_FIELDS:
        layer_fields.append(fields.make_field(name))
    layer_fields.extend(fields.all_fields())
    return output.to_plain_memory(output.NewLayer(layer_fields, QgsWkbTypes.Type.MultiPolygon, crs), tr("Domains"))


def unplaced_layer(edits: Sequence[Edit], found: SourceFaces, own_kinds: Mapping[str, str]) -> QgsVectorLayer:
    """Return a row for each place at which something was typed and no face stands now, with what was typed."""
    by_place: dict[tuple[str, str], SiteFace] = {}
    for edit in edits:
        shape = edit.reshaped.shape if edit.action is Action.RESHAPE and edit.reshaped else edit.place.shape
        name = (edit.place.key, as_hex(shape) if shape else "")
        earlier = by_place[name].cells if name in by_place else {"face_id": edit.place.cells.get("face_id")}
        cells = {
            field: cell for field, cell in {**earlier, **edit.cells}.items() if as_text(cell) and field != WAIVED_FOR
        }
        by_place[name] = SiteFace(edit.place.key, shape, cells)

    faces = list(by_place.values())
    filled = {name for face in faces for name in face.cells} | {"face_id"}
    layer_fields = QgsFields()
    for field in rows.make_fields(dict(own_kinds), faces):
        if cell_name(field.name()) in filled:
            layer_fields.append(field)
    if "as_typed" in filled and layer_fields.lookupField("as_typed") < 0:
        layer_fields.append(compat.new_field("as_typed", Kind.TEXT))
    features = rows.make_features(faces, layer_fields, found.wkb_type)
    return output.to_plain_memory(output.NewLayer(layer_fields, found.wkb_type, found.crs, [features]), "unplaced")
