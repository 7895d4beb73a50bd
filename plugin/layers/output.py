"""Writing a new face layer. It takes its name only when it is whole, with form and style."""

from __future__ import annotations

import operator
import uuid
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsDataSourceUri,
    QgsFeature,
    QgsField,
    QgsFieldConstraints,
    QgsFields,
    QgsMemoryProviderUtils,
    QgsProviderConnectionException,
    QgsProviderRegistry,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerExporter,
)
from qgis.PyQt import sip

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields import schema
from ...core.sheets.text import defuse_formula
from ...forms import basis, compat, fields, nulls
from ...forms.face_layer import apply_form_and_style
from ..crs import restore_definition
from . import storage

_STYLED = ("GPKG", "SQLite", "ESRI Shapefile", "GeoJSON", "FlatGeobuf")
_SHAPEFILE_TEXT = 254  # bytes


@dataclass
class NewLayer:
    fields: QgsFields
    shape: Any  # a WKB type
    crs: QgsCoordinateReferenceSystem
    features: Iterable[list[QgsFeature]] = ()
    basis: Mapping[str, float | None] = field(default_factory=dict)
    properties: Mapping[str, str] = field(default_factory=dict)
    # For a layer that is not of faces, or that has a look of its own
    style: Callable[[QgsVectorLayer], None] | None = None

    def __post_init__(self) -> None:
        self.crs = restore_definition(self.crs)

    def apply_style(self, layer: QgsVectorLayer) -> None:
        """Give the written layer its form, style and design basis."""
        # A text format that guesses its types, or an empty GeoJSON file, can't carry the form.
        if not fields.missing_fields(layer.fields()):
            apply_form_and_style(layer)
            basis.set_defaults(layer, self.basis)
            basis.adopt_common_values(layer)
            for key, value in self.properties.items():
                layer.setCustomProperty(key, value)
        if self.style and layer.isSpatial():
            self.style(layer)


def to_memory(new: NewLayer, name: str) -> QgsVectorLayer:
    layer = QgsMemoryProviderUtils.createMemoryLayer(name, new.fields, new.shape, new.crs)
    # Without this, a local grid becomes WGS 84.
    layer.setCrs(new.crs)
    _fill(layer.dataProvider(), new, name)
    layer.updateExtents()
    new.apply_style(layer)
    return layer


def to_file(new: NewLayer, path: Path, warn: Callable[[str], None], table: str = "") -> None:
    """Write the file `path`, replacing any that is there."""
    driver = QgsVectorFileWriter.driverForExtension(path.suffix.lower())
    if not driver:
        raise QslopeError(tr("“{path}” has no extension that names a format, such as .gpkg.").format(path=path))
    if driver in ("DXF", "DGN", "GPX"):
        words = tr("“{path}” can't hold the fields. Write a GeoPackage, and export that.")
        raise QslopeError(words.format(path=path))
    if driver == "GPKG":
        _refuse_other_layers(path)
    if driver == "ESRI Shapefile":
        new = replace(new, features=_warning_of_cuts(new, warn))
    with files.drafting(path) as draft:
        source = _write_rows(new, draft, driver, table or path.stem, path)
        if driver in _STYLED:
            with storage.closing(QgsVectorLayer(source, path.stem, "ogr")) as layer:
                _finish(new, layer, warn)


def to_geopackage_table(new: NewLayer, path: Path, table: str, warn: Callable[[str], None]) -> None:
    """Add or replace one table of a GeoPackage, leaving its others."""
    if not path.exists():
        return to_file(new, path, warn, table)
    if files.is_read_only(path):
        raise files.write_error(path, tr("it is read-only"))
    draft = _draft_name()
    database = QgsProviderRegistry.instance().providerMetadata("ogr").createConnection(str(path), {})
    write = partial(_write_rows, new, path, "GPKG", draft, path)
    _swap(database, "", draft, table, write, partial(_geopackage_has_table, path))
    with storage.closing(storage.open_layer(f"{path}|layername={table}", table, styled=False)) as layer:
        return _finish(new, layer, warn)


def to_postgis(new: NewLayer, source: str, warn: Callable[[str], None]) -> None:
    final, draft = QgsDataSourceUri(source), QgsDataSourceUri(source)
    draft.setDataSource(final.schema() or "public", _draft_name(), final.geometryColumn(), "", final.keyColumn())

    def write() -> None:
        exporter = QgsVectorLayerExporter(draft.uri(False), "postgres", new.fields, new.shape, new.crs)
        if exporter.errorCode():
            raise files.write_error(final.table(), exporter.errorMessage())
        _fill(exporter, new, final.table())

    database = QgsProviderRegistry.instance().providerMetadata("postgres").createConnection(source, {})
    _swap(database, draft.schema(), draft.table(), final.table(), write, partial(database.tableExists, draft.schema()))
    _finish(new, storage.open_layer(source, final.table(), "postgres", styled=False), warn)


def _write_rows(new: NewLayer, path: Path, driver: str, table: str, shown: Path) -> str:
    """Write the features, and give their source. A GeoPackage that is there gains a table."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName, options.fileEncoding = driver, table, "UTF-8"
    options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(driver)
    options.layerOptions = _layer_options(new, driver) + QgsVectorFileWriter.defaultLayerOptions(driver)
    if path.exists():
        options.actionOnExistingFile = QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
    held = {"ESRI Shapefile": _fixed_width, "CSV": _inert_names}.get(driver, QgsFields)(new.fields)
    writer = QgsVectorFileWriter.create(str(path), held, new.shape, new.crs, QgsCoordinateTransformContext(), options)
    try:
        if writer.hasError():
            raise files.write_error(shown, writer.errorMessage())
        count = _fill(writer, replace(new, features=map(_inert, new.features)) if driver == "CSV" else new, shown)
    finally:
        # Not `del`: after an error the traceback refers to the writer, and would keep the draft open.
        sip.delete(writer)
    # GDAL does not report every failed write, so the file is read back before it counts.
    source = f"{path}|layername={table}" if driver == "GPKG" else str(path)
    if count and QgsVectorLayer(source, table, "ogr").featureCount() != count:
        raise files.write_error(shown, tr("the disk may be full"))
    return source


def _inert(features: list[QgsFeature]) -> list[QgsFeature]:
    for feature in features:
        feature.setAttributes(list(map(defuse_formula, nulls.read_attributes(feature))))
    return features


def _inert_names(held: QgsFields) -> QgsFields:
    renamed = QgsFields(held)
    for place, name in enumerate(held.names()):
        renamed.rename(place, defuse_formula(name))
    return renamed


def _draft_name() -> str:
    return f"qslope_draft_{uuid.uuid4().hex[:8]}"


def _geopackage_has_table(path: Path, table: str) -> bool:
    """Ask GDAL whether the table is there. QGIS 3.22's `tableExists` leaves the file open until QGIS ends."""
    from osgeo import gdal

    try:
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    except RuntimeError:
        # GDAL raises or gives None, as other plugins have set it.
        dataset = None
    if dataset is None:
        return False
    return any(dataset.GetLayer(place).GetName() == table for place in range(dataset.GetLayerCount()))


def _swap(
    database: Any, space: str, draft: str, table: str, write: Callable[[], object], exists: Callable[[str], bool]
) -> None:
    """Write the table `draft`, then give it the name `table`."""
    try:
        try:
            write()
            if exists(table):
                database.dropVectorTable(space, table)
        except BaseException:
            if exists(draft):
                database.dropVectorTable(space, draft)
            raise
        database.renameVectorTable(space, draft, table)
    except QgsProviderConnectionException as error:
        raise files.write_error(table, error) from error


def _finish(new: NewLayer, layer: QgsVectorLayer, warn: Callable[[str], None]) -> None:
    new.apply_style(layer)
    if (new.style or fields.schema_version(layer)) and (problem := storage.save_style(layer)):
        warn(problem)


def _fill(sink: Any, new: NewLayer, shown: object) -> int:
    count = 0
    for features in new.features:
        added = sink.addFeatures(features)
        if not (added[0] if isinstance(added, tuple) else added):
            raise files.write_error(shown, sink.lastError())
        count += len(features)
    if not sink.flushBuffer():
        raise files.write_error(shown, sink.lastError())
    return count


def _layer_options(new: NewLayer, driver: str) -> list[str]:
    if driver == "CSV":
        # The mark makes Excel read it as UTF-8.
        return ["GEOMETRY=AS_WKT", "WRITE_BOM=YES"]
    # An "fid" column that came from elsewhere may repeat or be text, and a GeoPackage's key may not.
    key = new.fields.lookupField("fid")
    unique = key < 0 or new.fields[key].constraints().constraints() & QgsFieldConstraints.Constraint.ConstraintUnique
    clashes = {"FID=qslope_fid": not unique, "GEOMETRY_NAME=qslope_geom": new.fields.lookupField("geom") >= 0}
    return [option for option, needed in clashes.items() if needed and driver == "GPKG"]


def _warning_of_cuts(new: NewLayer, warn: Callable[[str], None]) -> Iterator[list[QgsFeature]]:
    """The features. GDAL tells only the terminal of the text that it cuts."""
    cut: Counter[str] = Counter()
    texts = [each.name() for each in new.fields if compat.type_id(each) == compat.STRING]
    for features in new.features:
        for name in texts:
            cells = map(operator.itemgetter(new.fields.indexOf(name)), features)
            cut[name] += sum(isinstance(cell, str) and len(cell.encode()) > _SHAPEFILE_TEXT for cell in cells)
        yield features
    for name, count in (+cut).items():
        words = tr("A shapefile cuts long text. Write a GeoPackage to keep all of “{column}”. Faces: {count}.")
        warn(words.format(column=name, count=count))


def _fixed_width(held: QgsFields) -> QgsFields:
    fixed = QgsFields()
    for each in held:
        name = each.name().lower()
        ours = name in schema.RESULTS or name in schema.CALCULATED_FROM
        made = fields.make_field(name, fixed_width=True) if ours else QgsField(each)
        made.setName(each.name())
        fixed.append(made)
    return fixed


def _refuse_other_layers(path: Path) -> None:
    """QGIS's habit is to replace a whole GeoPackage when one layer is saved under its name."""
    found = QgsProviderRegistry.instance().querySublayers(str(path)) if path.exists() else []
    if len({each.name() for each in found} - {"layer_styles"}) > 1:
        words = tr("“{path}” holds several layers, which would be lost. Choose another name, or Save to GeoPackage.")
        raise QslopeError(words.format(path=path))
