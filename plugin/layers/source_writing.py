"""Changing a layer's source in place, whole or not at all."""

from __future__ import annotations

import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsField, QgsFields, QgsProviderRegistry, QgsVectorDataProvider, QgsVectorLayer

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...forms import fields
from . import sessions, storage

# For each feature id, the new value of each field, by the field's name
_CellChanges = Mapping[int, Mapping[str, Any]]

# A database's types that neither round nor cut values
_ROOMY_TYPES = ("double precision", "float", "int4", "integer", "text")
_FORMATS_WITH_TRANSACTIONS = ("GPKG", "SQLite")


class _SourceEdit(NamedTuple):
    """All that is to change in a source, in the order in which it is done."""

    renames: Mapping[str, str]
    new_fields: Sequence[QgsField]
    changes: _CellChanges


def write_to_source(
    layer: QgsVectorLayer,
    new_fields: Sequence[QgsField],
    changes: _CellChanges,
    renames: Mapping[str, str] | None = None,
) -> None:
    """Rename and add fields and change values in the source itself, past the edit buffer."""
    _refuse_unwritable(layer, new_fields)
    sessions.refuse_writing_under_others(layer)
    edit = _SourceEdit(renames or {}, new_fields, changes)
    path = storage.source_path(layer)
    rewritten_files = _files_to_rewrite(layer)
    try:
        if path and rewritten_files:
            _edit_through_copy(layer, path, rewritten_files, edit)
        else:
            _edit_directly(layer, edit)
    finally:
        layer.updateFields()


def by_field_place(layer_fields: QgsFields, changes: _CellChanges) -> dict[int, dict[int, Any]]:
    """Return `changes` as QGIS takes them, with each field's place instead of its name."""
    places = _field_places(layer_fields)
    by_place = {}
    for feature_id, values in changes.items():
        by_place[feature_id] = {places[name]: value for name, value in values.items()}
    return by_place


def _field_places(layer_fields: QgsFields) -> dict[str, int]:
    return {name: place for place, name in enumerate(layer_fields.names())}


def _refuse_unwritable(layer: QgsVectorLayer, new_fields: Sequence[QgsField]) -> None:
    capabilities = layer.dataProvider().capabilities()
    can_change_values = capabilities & QgsVectorDataProvider.Capability.ChangeAttributeValues
    can_add_fields = capabilities & QgsVectorDataProvider.Capability.AddAttributes
    if layer.readOnly() or _has_read_only_file(layer) or not can_change_values:
        raise storage.read_only_error(layer)
    if new_fields and not can_add_fields:
        message = tr(
            "You may not add fields to “{layer}”, so nothing was changed. Ask its owner to attach Q-slope once, "
            "or use “Assess faces” to write a copy."
        )
        raise QslopeError(message.format(layer=layer.name()))


def _has_read_only_file(layer: QgsVectorLayer) -> bool:
    path = storage.source_path(layer)
    if not path:
        return False
    return any(map(files.is_read_only, _files_to_rewrite(layer) or [path]))


def _files_to_rewrite(layer: QgsVectorLayer) -> list[Path]:
    """Return the files that a change of attributes rewrites. For a format with transactions the list is empty."""
    path = storage.source_path(layer)
    if not path or layer.providerType() != "ogr" or layer.storageType() in _FORMATS_WITH_TRANSACTIONS:
        return []
    if storage.is_shapefile(layer) and path.suffix.lower() == ".shp":
        return [part for part in _files_with_same_stem(path) if part.suffix.lower() == ".dbf"]
    return [path]


def _files_with_same_stem(path: Path) -> list[Path]:
    return [part for part in path.parent.iterdir() if part.stem == path.stem and part.is_file()]


def _edit_through_copy(layer: QgsVectorLayer, path: Path, rewritten_files: list[Path], edit: _SourceEdit) -> None:
    """Edit a copy of the layer's file `path`, and put the copy in its place only once it is known to be whole."""
    with files.draft_folder(path) as folder:
        files_to_copy = _files_with_same_stem(path) if storage.is_shapefile(layer) else rewritten_files
        for part in files_to_copy:
            shutil.copyfile(part, folder / part.name)
        copy_source = _unfiltered_source_at(layer, folder / path.name)

        with storage.closing(storage.open_layer(copy_source, layer.name(), styled=False)) as copy:
            copy.setProviderEncoding(layer.dataProvider().encoding())
            expected_count = copy.featureCount()
            if fields.guesses_field_types(layer):
                edit = _with_new_fields_in_every_feature(edit, copy)
            _edit_directly(copy, edit)
            expected_names = set(copy.dataProvider().fields().names())
        # GDAL does not report every failed write, so the copy is read back before it counts.
        with storage.closing(storage.open_layer(copy_source, layer.name(), styled=False)) as copy:
            is_whole = copy.featureCount() == expected_count and expected_names <= set(copy.fields().names())
        if not is_whole:
            raise files.write_error(path, tr("the disk may be full"))

        for part in rewritten_files:
            try:
                files.move_into_place(folder / part.name, part)
            except PermissionError:
                # Windows does not let an open file be replaced, and the layer has it open.
                _write_over(part, folder / part.name, path)
    layer.dataProvider().reloadData()


def _unfiltered_source_at(layer: QgsVectorLayer, path: Path) -> str:
    """Return the layer's source, with `path` as its file and without its filter."""
    registry = QgsProviderRegistry.instance()
    parts = registry.decodeUri("ogr", layer.source())
    parts["path"] = str(path)
    parts.pop("subset", None)
    return registry.encodeUri("ogr", {key: value for key, value in parts.items() if value is not None})


def _with_new_fields_in_every_feature(edit: _SourceEdit, layer: QgsVectorLayer) -> _SourceEdit:
    """Return `edit` with NULL for each new cell that it leaves out. GeoJSON has a field only if a feature names it."""
    empty_cells = dict.fromkeys(field.name() for field in edit.new_fields)
    changes = {}
    for feature_id in layer.allFeatureIds():
        changes[feature_id] = {**empty_cells, **edit.changes.get(feature_id, {})}
    return edit._replace(changes=changes)


def _write_over(part: Path, draft: Path, path: Path) -> None:
    """Copy the draft into `part`, a file of the layer at `path`."""
    try:
        shutil.copyfile(draft, part)
    except PermissionError as error:
        raise files.part_is_open(path, part) from error


def _edit_directly(layer: QgsVectorLayer, edit: _SourceEdit) -> None:
    """Make the edit through the layer's provider. If a step fails, the fields are put back as they were."""
    provider = layer.dataProvider()
    names_before = provider.fields().names()
    provider.clearErrors()
    provider.enterUpdateMode()
    try:
        if not _try_edit(provider, edit, names_before) or provider.hasErrors():
            cause = "; ".join(provider.errors()[:1]) or tr("it may be locked, or the disk may be full")
            _restore_fields(provider, edit, names_before)
            raise files.write_error(layer.name(), cause)
    finally:
        provider.leaveUpdateMode()


def _try_edit(provider: QgsVectorDataProvider, edit: _SourceEdit, names_before: list[str]) -> bool:
    """Make each step of the edit until one fails, and return whether all succeeded."""
    new_names = {names_before.index(old): new for old, new in edit.renames.items()}
    if new_names and not provider.renameAttributes(new_names):
        return False
    new_fields = [_with_native_type(provider, field) for field in edit.new_fields]
    if new_fields and not provider.addAttributes(new_fields):
        return False
    if edit.changes:
        return bool(provider.changeAttributeValues(by_field_place(provider.fields(), edit.changes)))
    return True


def _restore_fields(provider: QgsVectorDataProvider, edit: _SourceEdit, names_before: list[str]) -> None:
    """Delete the fields that were added, and give the renamed ones their old names."""
    places = _field_places(provider.fields())
    provider.deleteAttributes(list(range(len(names_before), len(places))))
    provider.renameAttributes({places[new]: old for old, new in edit.renames.items() if new in places})


def _with_native_type(provider: QgsVectorDataProvider, field: QgsField) -> QgsField:
    """Return `field` with a database's own name for its type. The first on its list may round or cut values."""
    native = QgsField(field)
    type_names = [each.mTypeName for each in provider.nativeTypes() if each.mType == field.type()]
    if type_names and provider.name() not in ("ogr", "memory"):
        roomy_names = [name for name in type_names if name.lower() in _ROOMY_TYPES]
        native.setTypeName(roomy_names[0] if roomy_names else type_names[0])
    return native
