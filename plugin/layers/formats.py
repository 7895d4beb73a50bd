"""What CSV files, shapefiles and GeoPackages each need when a new layer is written to them."""

from __future__ import annotations

import operator
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from qgis.core import QgsFeature, QgsField, QgsFieldConstraints, QgsFields

from ...core.base.words import tr
from ...core.fields import schema
from ...core.sheets.text import defuse_formula
from ...forms import compat, fields, nulls

# GDAL's names for them
CSV = "CSV"
GEOPACKAGE = "GPKG"
SHAPEFILE = "ESRI Shapefile"


def fields_for_format(layer_fields: QgsFields, driver: str) -> QgsFields:
    """Return the fields as they are to be created in a file of this format."""
    if driver == SHAPEFILE:
        return _with_fixed_widths(layer_fields)
    if driver == CSV:
        return _with_defused_names(layer_fields)
    return QgsFields(layer_fields)


def layer_options(layer_fields: QgsFields, driver: str) -> list[str]:
    """Return GDAL's options for creating a layer with these fields, beside its defaults."""
    if driver == CSV:
        # The byte-order mark makes Excel read it as UTF-8.
        return ["GEOMETRY=AS_WKT", "WRITE_BOM=YES"]
    options = []
    if driver == GEOPACKAGE:
        # An "fid" column that came from elsewhere may repeat or be text, and a GeoPackage's key may not.
        fid_place = layer_fields.lookupField("fid")
        if fid_place >= 0 and not _is_unique(layer_fields[fid_place]):
            options.append("FID=qslope_fid")
        if layer_fields.lookupField("geom") >= 0:
            options.append("GEOMETRY_NAME=qslope_geom")
    return options


def defuse_formulas(features: list[QgsFeature]) -> list[QgsFeature]:
    """Return the features, changed in place so that a spreadsheet takes none of their text for a formula."""
    for feature in features:
        feature.setAttributes(list(map(defuse_formula, nulls.read_attributes(feature))))
    return features


def warn_of_cut_text(
    batches: Iterable[list[QgsFeature]], layer_fields: QgsFields, warn: Callable[[str], None]
) -> Iterator[list[QgsFeature]]:
    """Yield the batches unchanged, and then warn of each column whose text is too long for a shapefile.

    GDAL tells only the terminal of the text that it cuts.
    """
    text_columns = [field.name() for field in layer_fields if compat.type_id(field) == compat.STRING]
    faces_cut: Counter[str] = Counter()
    for features in batches:
        for column in text_columns:
            cells = map(operator.itemgetter(layer_fields.indexOf(column)), features)
            faces_cut[column] += sum(
                isinstance(cell, str) and len(cell.encode()) > fields.SHAPEFILE_TEXT_BYTES for cell in cells
            )
        yield features
    for column, count in faces_cut.items():
        if count:
            message = tr("A shapefile cuts long text. Write a GeoPackage to keep all of “{column}”. Faces: {count}.")
            warn(message.format(column=column, count=count))


def _is_unique(field: QgsField) -> bool:
    return bool(field.constraints().constraints() & QgsFieldConstraints.Constraint.ConstraintUnique)


def _with_defused_names(layer_fields: QgsFields) -> QgsFields:
    renamed = QgsFields(layer_fields)
    for place, name in enumerate(layer_fields.names()):
        renamed.rename(place, defuse_formula(name))
    return renamed


def _with_fixed_widths(layer_fields: QgsFields) -> QgsFields:
    """Return the fields, with the widths that a shapefile needs for the inputs and the results."""
    sized_fields = QgsFields()
    for field in layer_fields:
        name = field.name().lower()
        if name in schema.RESULTS or name in schema.CALCULATED_FROM:
            sized = fields.make_field(name, fixed_width=True)
            sized.setName(field.name())
            sized_fields.append(sized)
        else:
            sized_fields.append(field)
    return sized_fields
