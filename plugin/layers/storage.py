"""Changing a layer's source in place, whole or not at all, and keeping its style with it."""

from __future__ import annotations

import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.core import QgsField, QgsProviderRegistry, QgsVectorDataProvider, QgsVectorLayer
from qgis.PyQt import sip

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...forms import compat, fields
from . import sessions

STYLE_NAME = "Q-slope"
_ROOMY_TYPES = ("double precision", "float", "int4", "integer", "text")
_SHAPEFILE = "ESRI Shapefile"


def source_path(layer: QgsVectorLayer) -> Path | None:
    """The file behind a layer, if it has one."""
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    return Path(path) if path and Path(path).is_file() else None


def is_shapefile(layer: QgsVectorLayer) -> bool:
    return bool(layer.storageType() == _SHAPEFILE)


def open_layer(source: str, name: str = "", provider: str = "ogr", *, styled: bool = True) -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=styled)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(source, name, provider, options)
    if not layer.isValid():
        raise QslopeError(tr("“{path}” can't be opened as a layer.").format(path=name or source))
    return layer


@contextmanager
def closing(layer: QgsVectorLayer) -> Iterator[QgsVectorLayer]:
    """Close the layer when the block ends. Left to Python, it stays open while an error's traceback refers to it."""
    try:
        yield layer
    finally:
        if not sip.isdeleted(layer):
            sip.delete(layer)


def read_only_error(layer: QgsVectorLayer) -> QslopeError:
    words = tr("“{layer}” is read-only, so nothing was changed. “Assess faces” writes a copy that you can edit.")
    return QslopeError(words.format(layer=layer.name()))


def check_writable(layer: QgsVectorLayer, new: Sequence[QgsField]) -> None:
    can = layer.dataProvider().capabilities()
    marked = any(map(files.is_read_only, _rewritten(layer) or filter(None, [source_path(layer)])))
    if layer.readOnly() or marked or not can & QgsVectorDataProvider.Capability.ChangeAttributeValues:
        raise read_only_error(layer)
    if new and not can & QgsVectorDataProvider.Capability.AddAttributes:
        words = tr(
            "You may not add fields to “{layer}”, so nothing was changed. Ask its owner to attach Q-slope once, "
            "or use “Assess faces” to write a copy."
        )
        raise QslopeError(words.format(layer=layer.name()))


def by_index(layer: QgsVectorLayer, changes: Mapping[int, Mapping[str, Any]]) -> dict[int, dict[int, Any]]:
    index = {name: place for place, name in enumerate(layer.fields().names())}
    return {feature: {index[name]: value for name, value in values.items()} for feature, values in changes.items()}


def write_to_source(
    layer: QgsVectorLayer,
    new: Sequence[QgsField],
    changes: Mapping[int, Mapping[str, Any]],
    renames: Mapping[str, str] | None = None,
) -> None:
    """Rename and add fields and change values in the source itself, past the edit buffer."""
    check_writable(layer, new)
    sessions.refuse_writing_under_others(layer)
    path, parts = source_path(layer), _rewritten(layer)
    try:
        if path and parts:
            _write_copy(layer, path, parts, new, changes, renames or {})
        else:
            _write(layer, new, changes, renames or {})
    finally:
        layer.updateFields()


def save_style(layer: QgsVectorLayer) -> str | None:
    """Store form and style as the source's default. Where that fails, say what the user should do."""
    provider, path = layer.dataProvider(), source_path(layer)
    if layer.providerType() == "memory":
        return None
    if compat.stores_styles(provider):
        error = _save_to_database(layer)
        # A GeoPackage that QGIS had open for reading can't be read any further, and its layers would go blank.
        provider.reloadData()
    elif path:
        error = _save_beside(layer, path.with_suffix(".qml"))
    else:
        error = tr("this kind of source holds no styles")
    words = tr("Form and style could not be stored with “{layer}” ({cause}). Save the project to keep them.")
    return words.format(layer=layer.name(), cause=error.strip()) if error else None


def _rewritten(layer: QgsVectorLayer) -> list[Path]:
    """For a format without transactions, the file that a change of attributes rewrites."""
    path = source_path(layer)
    if not path or layer.providerType() != "ogr" or layer.storageType() in ("GPKG", "SQLite"):
        return []
    if is_shapefile(layer) and path.suffix.lower() == ".shp":
        return [part for part in _companions(path) if part.suffix.lower() == ".dbf"]
    return [path]


def _companions(path: Path) -> list[Path]:
    return [part for part in path.parent.iterdir() if part.stem == path.stem and part.is_file()]


def _write_copy(
    layer: QgsVectorLayer,
    path: Path,
    parts: list[Path],
    new: Sequence[QgsField],
    changes: Mapping[int, Mapping[str, Any]],
    renames: Mapping[str, str],
) -> None:
    with files.draft_folder(path) as folder:
        for part in _companions(path) if is_shapefile(layer) else parts:
            shutil.copyfile(part, folder / part.name)
        registry = QgsProviderRegistry.instance()
        uri = {**registry.decodeUri("ogr", layer.source()), "path": str(folder / path.name), "subset": None}
        source = registry.encodeUri("ogr", {key: value for key, value in uri.items() if value is not None})
        with closing(open_layer(source, layer.name(), styled=False)) as copy:
            copy.setProviderEncoding(layer.dataProvider().encoding())
            count = copy.featureCount()
            if fields.guesses_field_types(layer):
                # GeoJSON has a field only where some feature names it.
                blank = dict.fromkeys(field.name() for field in new)
                changes = {each: {**blank, **changes.get(each, {})} for each in copy.allFeatureIds()}
            _write(copy, new, changes, renames)
            expected = copy.dataProvider().fields().names()
        # GDAL does not report every failed write, so the copy is read back before it counts.
        with closing(open_layer(source, layer.name(), styled=False)) as copy:
            whole = copy.featureCount() == count and {*copy.fields().names()} >= {*expected}
        if not whole:
            raise files.write_error(path, tr("the disk may be full"))
        for part in parts:
            try:
                files.move_into_place(folder / part.name, part)
            except PermissionError:
                # Windows does not let an open file be replaced, and the layer has it open.
                _write_over(part, folder / part.name, path)
    layer.dataProvider().reloadData()


def _write_over(part: Path, draft: Path, path: Path) -> None:
    """Copy the draft into `part`, a file of the layer at `path`."""
    try:
        shutil.copyfile(draft, part)
    except PermissionError as error:
        raise files.part_is_open(path, part) from error


def _write(
    layer: QgsVectorLayer, new: Sequence[QgsField], changes: Mapping[int, Mapping[str, Any]], renames: Mapping[str, str]
) -> None:
    provider = layer.dataProvider()
    before = provider.fields().names()
    provider.clearErrors()
    provider.enterUpdateMode()
    try:
        done = not renames or provider.renameAttributes({before.index(old): to for old, to in renames.items()})
        done = done and (not new or provider.addAttributes([_native(provider, each) for each in new]))
        index = {name: place for place, name in enumerate(provider.fields().names())}
        if done and changes:
            values = {each: {index[name]: value for name, value in row.items()} for each, row in changes.items()}
            done = provider.changeAttributeValues(values)
        if not done or provider.hasErrors():
            cause = "; ".join(provider.errors()[:1]) or tr("it may be locked, or the disk may be full")
            provider.deleteAttributes(list(range(len(before), len(index))))
            provider.renameAttributes({index[to]: old for old, to in renames.items() if to in index})
            raise files.write_error(layer.name(), cause)
    finally:
        provider.leaveUpdateMode()


def _native(provider: QgsVectorDataProvider, field: QgsField) -> QgsField:
    """`field` with a database's own name for its type. The first on its list may round or cut values."""
    named = QgsField(field)
    names = [each.mTypeName for each in provider.nativeTypes() if each.mType == field.type()]
    if names and provider.name() not in ("ogr", "memory"):
        named.setTypeName(next((name for name in names if name.lower() in _ROOMY_TYPES), names[0]))
    return named


def _save_to_database(layer: QgsVectorLayer) -> str:
    # QGIS 3.22 asks in a dialog before it overwrites a style, so the old one goes first.
    related, ids, names, _, _ = layer.listStylesInDatabase()
    for each, name in list(zip(ids, names))[: max(related, 0)]:
        if name == STYLE_NAME:
            deleted, error = layer.deleteStyleFromDatabase(each)
            if not deleted or each in layer.listStylesInDatabase()[1]:
                return str(error or tr("the stored style can't be replaced"))
    return compat.save_style_to_database(layer, STYLE_NAME)


def _save_beside(layer: QgsVectorLayer, path: Path) -> str:
    try:
        if path.exists() and fields.VERSION_KEY.encode() not in path.read_bytes():
            # The user's own style
            shutil.copyfile(path, path.with_suffix(".before-qslope.qml"))
        with files.drafting(path) as draft:
            message, saved = layer.saveNamedStyle(str(draft))
            if not saved or not draft.read_bytes().rstrip().endswith(b"</qgis>"):
                raise files.write_error(path, message)
    except (QslopeError, OSError) as error:
        return str(error)
    return ""
