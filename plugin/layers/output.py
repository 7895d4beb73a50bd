"""Writing a new face layer. It takes its name only when it is whole, with form and style."""

from __future__ import annotations

import uuid
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsDataSourceUri,
    QgsFeature,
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
from ...forms import basis, compat, fields
from ...forms.face_layer import apply_form_and_style
from ...forms.titles import title_columns
from .. import job_objects
from ..crs import restore_definition
from . import formats, storage
from .empty_fields import note_empty_fields
from .formats import CSV, GEOPACKAGE, SHAPEFILE
from .sinks import add_features, add_features_overlapping

# As the destination of a tool, it asks for a layer in memory without form or style, which take most of a short run.
PLAIN_MEMORY = "memory:plain step"

_FORMATS_WITH_STYLE = (GEOPACKAGE, "SQLite", SHAPEFILE, "GeoJSON", "FlatGeobuf")
_FORMATS_WITHOUT_FIELDS = ("DXF", "DGN", "GPX")


@dataclass
class NewLayer:
    """A layer that is yet to be written."""

    fields: QgsFields
    shape: Any  # a WKB type
    crs: QgsCoordinateReferenceSystem
    # In batches, which may be made only as they are written
    features: Iterable[list[QgsFeature]] = ()
    # The design basis that new faces are to take
    basis: Mapping[str, float | None] = field(default_factory=dict)
    # Custom properties to record on the layer
    properties: Mapping[str, str] = field(default_factory=dict)
    # For a layer that is not of faces, or that has a look of its own
    style: Callable[[QgsVectorLayer], None] | None = None
    # False where only its rows will be used
    is_styled: bool = True
    # The names of fields that no feature fills, as known once all have been made
    empty_fields: Collection[str] = ()

    def __post_init__(self) -> None:
        self.crs = restore_definition(self.crs)

    def apply_style(self, layer: QgsVectorLayer) -> None:
        """Give the written layer its form, style and design basis."""
        # A text format that guesses its types, or an empty GeoJSON file, can't carry the form.
        if not fields.missing_fields(layer.fields()):
            apply_form_and_style(layer)
            if any(value is not None for value in self.basis.values()):
                basis.set_defaults(layer, self.basis)
            basis.adopt_common_values(layer)
        else:
            title_columns(layer)
        for key, value in self.properties.items():
            layer.setCustomProperty(key, value)
        if self.style and layer.isSpatial():
            self.style(layer)


def to_memory(new: NewLayer, name: str) -> QgsVectorLayer:
    """Return `new` as a temporary layer, with its style."""
    layer = to_plain_memory(new, name)
    new.apply_style(layer)
    return layer


def to_plain_memory(new: NewLayer, name: str) -> QgsVectorLayer:
    """Return `new` as a temporary layer that is only to be read, and so needs no form or style."""
    layer = job_objects.keep(QgsMemoryProviderUtils.createMemoryLayer(name, new.fields, new.shape, new.crs))
    # Without this, a local grid becomes WGS 84.
    layer.setCrs(new.crs)
    add_features(layer.dataProvider(), new.features, name)
    layer.updateExtents()
    for key, value in new.properties.items():
        layer.setCustomProperty(key, value)
    return layer


def to_next_step(new: NewLayer, name: str) -> QgsVectorLayer:
    """Return `new` as a plain layer that no user can edit, since it only passes to the next of a site's tools."""
    layer = to_plain_memory(new, name)
    note_empty_fields(layer, new.empty_fields)
    return layer


def to_file(new: NewLayer, path: Path, warn: Callable[[str], None], table: str = "") -> None:
    """Write the file `path`, replacing any that is there. Without a `table`, the layer takes the file's name."""
    driver = QgsVectorFileWriter.driverForExtension(path.suffix.lower())
    if not driver:
        raise QslopeError(tr("“{path}” has no extension that names a format, such as .gpkg.").format(path=path))
    if driver in _FORMATS_WITHOUT_FIELDS:
        message = tr("“{path}” can't hold the fields. Write a GeoPackage, and export that.")
        raise QslopeError(message.format(path=path))
    if driver == GEOPACKAGE:
        _refuse_replacing_other_layers(path)
    if driver == SHAPEFILE:
        new = replace(new, features=formats.warn_of_cut_text(new.features, new.fields, warn))
    with files.drafting(path) as draft:
        source = _write_features(new, draft, driver, table or path.stem, path_in_errors=path)
        if driver in _FORMATS_WITH_STYLE:
            with storage.closing(QgsVectorLayer(source, path.stem, "ogr")) as layer:
                _apply_and_save_style(new, layer, warn)
                if not compat.stores_styles(layer.dataProvider()):
                    # A search of the faces leaves the file open in QGIS's pool. Only a reload closes it there.
                    layer.reload()


def to_geopackage_table(new: NewLayer, path: Path, table: str, warn: Callable[[str], None]) -> None:
    """Add or replace one table of a GeoPackage, leaving its others."""
    if not path.exists():
        to_file(new, path, warn, table)
        return
    if files.is_read_only(path):
        raise files.write_error(path, tr("it is read-only"))
    draft_table = _new_draft_name()
    _replace_table(
        QgsProviderRegistry.instance().providerMetadata("ogr").createConnection(str(path), {}),
        database_schema="",
        table=table,
        draft_table=draft_table,
        write_draft=partial(_write_features, new, path, GEOPACKAGE, draft_table, path_in_errors=path),
        has_table=partial(_geopackage_has_table, path),
    )
    with storage.closing(storage.open_layer(f"{path}|layername={table}", table, styled=False)) as layer:
        _apply_and_save_style(new, layer, warn)


def add_to_draft(new: NewLayer, draft: Path, table: str, warn: Callable[[str], None]) -> None:
    """Add a table to a GeoPackage that is itself a draft, and so needs no care against a failure halfway."""
    source = _write_features(new, draft, GEOPACKAGE, table, path_in_errors=Path(draft.name))
    if new.is_styled:
        with storage.closing(storage.open_layer(source, table, styled=False)) as layer:
            _apply_and_save_style(new, layer, warn)


def to_postgis(new: NewLayer, source: str, warn: Callable[[str], None]) -> None:
    """Add or replace the PostGIS table that `source` names."""
    final = QgsDataSourceUri(source)
    draft = QgsDataSourceUri(source)
    draft.setDataSource(final.schema() or "public", _new_draft_name(), final.geometryColumn(), "", final.keyColumn())

    def write_draft() -> None:
        exporter = QgsVectorLayerExporter(draft.uri(False), "postgres", new.fields, new.shape, new.crs)
        if exporter.errorCode():
            raise files.write_error(final.table(), exporter.errorMessage())
        add_features(exporter, new.features, final.table())

    database = QgsProviderRegistry.instance().providerMetadata("postgres").createConnection(source, {})
    _replace_table(
        database,
        database_schema=draft.schema(),
        table=final.table(),
        draft_table=draft.table(),
        write_draft=write_draft,
        has_table=partial(database.tableExists, draft.schema()),
    )
    _apply_and_save_style(new, storage.open_layer(source, final.table(), "postgres", styled=False), warn)


def _write_features(new: NewLayer, path: Path, driver: str, table: str, *, path_in_errors: Path) -> str:
    """Write the features, and return their source. A GeoPackage that is there gains a table."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = driver
    options.layerName = table
    options.fileEncoding = "UTF-8"
    options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(driver)
    options.layerOptions = formats.layer_options(new.fields, driver) + QgsVectorFileWriter.defaultLayerOptions(driver)
    if driver == GEOPACKAGE and not new.is_styled:
        options.layerOptions = ["SPATIAL_INDEX=NO", *options.layerOptions]
    if path.exists():
        options.actionOnExistingFile = QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
    file_fields = formats.fields_for_format(new.fields, driver)
    batches = map(formats.defuse_formulas, new.features) if driver == CSV else new.features
    # The batches may be read from a file that is there already.
    add = add_features_overlapping if driver == GEOPACKAGE and not path.exists() else add_features

    context = QgsCoordinateTransformContext()
    writer = QgsVectorFileWriter.create(str(path), file_fields, new.shape, new.crs, context, options)
    try:
        if writer.hasError():
            raise files.write_error(path_in_errors, writer.errorMessage())
        count = add(writer, batches, path_in_errors)
    finally:
        # Not `del`: after an error the traceback refers to the writer, and would keep the draft open.
        sip.delete(writer)
    # GDAL does not report every failed write, so the file is read back before it counts.
    source = f"{path}|layername={table}" if driver == GEOPACKAGE else str(path)
    if count and _count_features(source, table, driver) != count:
        raise files.write_error(path_in_errors, tr("the disk may be full"))
    return source


def _count_features(source: str, table: str, driver: str) -> int:
    """Return how many features can be read back from a file that was just written, or −1 if it can't be opened."""
    if driver != GEOPACKAGE:
        return int(QgsVectorLayer(source, table, "ogr").featureCount())
    # A layer would take far longer to open, and an update of a site writes several tables.
    from osgeo import gdal

    with suppress(RuntimeError):
        dataset = gdal.OpenEx(source.rpartition("|layername=")[0], gdal.OF_VECTOR)
        if dataset is not None and (written := dataset.GetLayerByName(table)) is not None:
            return int(written.GetFeatureCount())
    return -1


def _apply_and_save_style(new: NewLayer, layer: QgsVectorLayer, warn: Callable[[str], None]) -> None:
    new.apply_style(layer)
    if new.style or fields.schema_version(layer) or any(layer.attributeAliases().values()):
        problem = storage.save_style(layer)
        if problem:
            warn(problem)


def _new_draft_name() -> str:
    return f"qslope_draft_{uuid.uuid4().hex[:8]}"


def _replace_table(
    database: Any,
    *,
    database_schema: str,
    table: str,
    draft_table: str,
    write_draft: Callable[[], object],
    has_table: Callable[[str], bool],
) -> None:
    """Write `draft_table`, then give it the name `table`. If the writing fails, the draft is dropped."""
    try:
        try:
            write_draft()
            if has_table(table):
                database.dropVectorTable(database_schema, table)
        except BaseException:
            if has_table(draft_table):
                database.dropVectorTable(database_schema, draft_table)
            raise
        database.renameVectorTable(database_schema, draft_table, table)
    except QgsProviderConnectionException as error:
        raise files.write_error(table, error) from error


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


def _refuse_replacing_other_layers(path: Path) -> None:
    """Refuse a GeoPackage of several layers. QGIS's habit is to replace it whole when one is saved under its name."""
    if not path.exists():
        return
    layer_names = {sublayer.name() for sublayer in QgsProviderRegistry.instance().querySublayers(str(path))}
    if len(layer_names - {"layer_styles"}) > 1:
        message = tr("“{path}” holds several layers, which would be lost. Choose another name, or Save to GeoPackage.")
        raise QslopeError(message.format(path=path))
