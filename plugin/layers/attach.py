"""Attach: give a layer the fields, the form, fresh results and the style."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsFeedback, QgsField, QgsFields, QgsVectorLayer, QgsWkbTypes

from ...core.base.array_types import Column, Texts
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields import schema
from ...core.method.inputs import RATINGS
from ...core.sheets.columns import AS_TYPED, InputColumns, is_empty
from ...core.sheets.headers import Match
from ...core.sheets.records import record_text
from ...forms import basis, compat, fields
from ...forms.face_layer import apply_form_and_style
from . import results, sessions, storage
from .batches import Batch, is_text_record, schema_matches
from .source_writing import write_to_source
from .sparse import RowSource
from .stray_writing import keep_stray_cells, lacks_as_typed

_FACE_SHAPES = (QgsWkbTypes.GeometryType.LineGeometry, QgsWkbTypes.GeometryType.PolygonGeometry)


@dataclass
class AttachReport:
    """What attaching did to a layer."""

    added: int = 0  # fields
    changed: int = 0  # faces
    warnings: list[str] = field(default_factory=list)

    def summary(self) -> str:
        """Return the counts as a message for the user."""
        message = tr("Q-slope is attached. Fields added: {added}. Faces written: {changed}.")
        return message.format(added=self.added, changed=self.changed)


def refuse_unattachable(layer: QgsVectorLayer) -> None:
    """Refuse a layer that Q-slope can't be attached to, whatever its columns hold."""
    fields.schema_version(layer)  # refuses a newer one
    if layer.geometryType() not in _FACE_SHAPES:
        message = tr(
            "“{layer}” has no lines or polygons, and a face is one or the other. Nothing was changed. "
            "“Assess faces” rates points and tables; “New face layer” starts a layer to draw faces in."
        )
        raise QslopeError(message.format(layer=layer.name()))
    sessions.refuse_unsaved(layer)
    sessions.refuse_writing_under_others(layer)
    if fields.guesses_field_types(layer) and not layer.featureCount() and not layer.subsetString():
        message = tr("An empty GeoJSON file can't hold fields. Draw a face in “{layer}” first, or use a GeoPackage.")
        raise QslopeError(message.format(layer=layer.name()))
    for own_name in fields.names_in(layer.fields()).values():
        origin = layer.fields().fieldOrigin(layer.fields().indexOf(own_name))
        if origin != QgsFields.FieldOrigin.OriginProvider:
            message = tr("“{field}” of “{layer}” is a joined or virtual field. Rename it, or use “Assess faces”.")
            raise QslopeError(message.format(field=own_name, layer=layer.name()))


def attach(
    layer: QgsVectorLayer,
    matches: Mapping[str, Match] | None = None,
    feedback: QgsFeedback | None = None,
    renames: Mapping[str, str] | None = None,
) -> AttachReport:
    """Add the schema's fields and fresh results to the layer's source, and give the layer its form and style.

    matches: the layer's own columns to copy into the schema's fields.
    renames: new names for own columns that have a field's name and can't serve as it. They are moved first.
    """
    matches = matches or {}
    renames = renames or {}
    refuse_unattachable(layer)
    # An open session would keep the old list of fields, hide filtered faces, and take the style into its transaction.
    with sessions.edit_mode_paused(layer):
        _refuse_unfit_source(layer, renames)
        copied = {renames.get(own_name, own_name): match for own_name, match in matches.items()}
        report = _write_fields_and_results(layer, copied, renames, feedback)
        _record_matches(layer, copied)
        problem = _set_and_save_style(layer)
        if problem:
            report.warnings.append(problem)
        return report


def _refuse_unfit_source(layer: QgsVectorLayer, renames: Mapping[str, str]) -> None:
    """Refuse an unfit field that keeps its name, and a source that records a newer schema."""
    not_renamed = [name for name, own_name in fields.names_in(layer.fields()).items() if own_name not in renames]
    fields.refuse_unfit(layer, not_renamed)
    if layer.providerType() != "memory":
        # A colleague's newer plugin may have been at the source since this project was saved.
        fields.schema_version(storage.open_layer(layer.source(), layer.name(), layer.providerType()))


def _write_fields_and_results(
    layer: QgsVectorLayer, copied: Mapping[str, Match], renames: Mapping[str, str], feedback: QgsFeedback | None
) -> AttachReport:
    """Work out every change first, and then write them all at once."""
    renamed_fields = QgsFields()
    for own_field in layer.fields():
        own_field.setName(renames.get(own_field.name(), own_field.name()))
        renamed_fields.append(own_field)

    changes = results.Changes()
    warnings = []
    with results.lifting_filter(layer):
        for batch in _read_under_new_names(layer, renames, feedback):
            warnings += _note_batch_changes(changes, batch, renamed_fields, copied)
        warnings += keep_stray_cells(layer, changes, renames)
        new_fields = _fields_to_add(layer, renamed_fields, changes)
        if new_fields or changes:
            write_to_source(layer, new_fields, changes, renames)
    return AttachReport(added=len(new_fields), changed=len(changes), warnings=warnings)


def _fields_to_add(layer: QgsVectorLayer, renamed_fields: QgsFields, changes: results.Changes) -> list[QgsField]:
    is_shapefile = storage.is_shapefile(layer)
    new_fields = []
    if lacks_as_typed(layer, changes):
        length = fields.SHAPEFILE_TEXT_BYTES if is_shapefile else 0
        new_fields.append(compat.new_field(AS_TYPED, schema.Kind.TEXT, length))
    for name in fields.missing_fields(renamed_fields):
        new_fields.append(fields.make_field(name, fixed_width=is_shapefile))
    return new_fields


def _record_matches(layer: QgsVectorLayer, copied: Mapping[str, Match]) -> None:
    """Add `copied` to the layer's record of the columns that were copied."""
    all_copied = {**results.recorded_matches(layer), **copied}
    for key, value in results.matched_property(all_copied).items():
        layer.setCustomProperty(key, value)


def _set_and_save_style(layer: QgsVectorLayer) -> str | None:
    """Give the layer its form and style. Return a warning if they could not be stored with its source."""
    is_first_attach = not fields.schema_version(layer)
    if is_first_attach:
        layer.styleManager().addStyleFromLayer(tr("Before Q-slope"))
        basis.adopt_common_values(layer)
    apply_form_and_style(layer)
    problem = storage.save_style(layer)
    layer.triggerRepaint()
    layer.emitStyleChanged()
    return problem


def _read_under_new_names(
    layer: QgsVectorLayer, renames: Mapping[str, str], feedback: QgsFeedback | None
) -> Iterator[Batch]:
    for batch in RowSource.from_layer(layer).batches(feedback, shapes=False):
        yield Batch(batch.features, {renames.get(name, name): cells for name, cells in batch.columns.items()})


def _note_batch_changes(
    changes: results.Changes, batch: Batch, layer_fields: QgsFields, copied: Mapping[str, Match]
) -> list[str]:
    """Add to `changes` the batch's copied values and fresh results. Return a warning for each unreadable cell."""
    own_names = fields.names_in(layer_fields)
    stored_inputs = batch.read_inputs(schema_matches(layer_fields))
    copied_inputs = batch.read_inputs(copied)
    to_write = _merge_inputs(stored_inputs, copied_inputs)
    inputs = {**stored_inputs.values, **to_write}
    if copied_inputs.bad:
        to_write[AS_TYPED] = copied_inputs.as_typed(batch.columns.get(AS_TYPED))
    to_write.update(_merge_text_records(batch, own_names, copied))

    for name, values in to_write.items():
        if name in own_names:
            fields.refuse_rounding(layer_fields.field(own_names[name]), values)
    results.note_changes(changes, batch, layer_fields, {**to_write, **batch.calculate_results(inputs)})
    return [cell.message(batch.face_label(cell.row)) for cell in copied_inputs.bad]


def _merge_inputs(stored: InputColumns, copied: InputColumns) -> dict[str, Column]:
    """Return each input that the copied columns touch, with their values in place of the stored ones.

    A cell with a value replaces the whole rating: number, range and class. An empty cell leaves it.
    """
    merged = {}
    for group in _groups_replaced_together(copied.values):
        is_given = np.any([~is_empty(copied.values[name]) for name in group if name in copied.values], axis=0)
        if not is_given.any():
            continue
        for name in group:
            blank = np.array(None if name.endswith("_cls") else np.nan)
            merged[name] = np.where(is_given, copied.values.get(name, blank), stored.values.get(name, blank))
    return merged


def _groups_replaced_together(names: Iterable[str]) -> list[tuple[str, ...]]:
    """Return the three fields of each rating, and then each other of `names` on its own."""
    groups: list[tuple[str, ...]] = [(rating.name, rating.to, rating.cls) for rating in RATINGS.values()]
    rating_fields = set(itertools.chain.from_iterable(groups))
    for name in names:
        if name not in rating_fields:
            groups.append((name,))
    return groups


def _merge_text_records(batch: Batch, own_names: Mapping[str, str], copied: Mapping[str, Match]) -> dict[str, Texts]:
    """Return each text record that a column is copied into. Unlike an input, it keeps any text that it has."""
    merged = {}
    for column, match in copied.items():
        if not is_text_record(match.field):
            continue
        stored = batch.columns.get(own_names.get(match.field, ""), [None] * len(batch.features))
        texts = [old or record_text(match.field, new) for old, new in zip(stored, batch.columns[column])]
        merged[match.field] = np.array(texts, dtype=object)
    return merged
