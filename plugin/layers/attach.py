"""Attach: give a layer the fields, the form, fresh results and the style. One of schema version 1 is upgraded."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsFeedback, QgsField, QgsFields, QgsVectorLayer

from ...core.base.array_types import Column, Texts
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields import schema
from ...core.method.inputs import RATINGS
from ...core.sheets import outcomes
from ...core.sheets.columns import AS_TYPED, InputColumns, is_empty
from ...core.sheets.headers import Match
from ...core.sheets.records import merge_record
from ...core.verdict.stamps import STALE_FIELD, STAMP_FIELDS
from ...forms import basis, columns, compat, fields
from . import old_styles, results, sessions, storage, upgrade
from .batches import Batch, is_text_record, schema_matches
from .old_results import stamp_old_results
from .source_writing import write_to_source
from .sparse import RowSource
from .stray_writing import keep_stray_cells, lacks_as_typed


@dataclass
class AttachReport:
    """What attaching did to a layer."""

    added: int = 0  # fields
    changed: int = 0  # faces
    warnings: list[str] = field(default_factory=list)
    was_upgraded: bool = False  # from schema version 1
    doubtful: list[str] = field(default_factory=list)  # the names of the faces that are so after an upgrade

    def summary(self) -> str:
        """Return the counts as a message for the user."""
        if self.was_upgraded:
            message = tr("The layer is upgraded. Fields added: {added}. Faces that are now doubtful: {doubtful}.")
            return message.format(added=self.added, doubtful=len(self.doubtful))
        message = tr("Q-slope is attached. Fields added: {added}. Faces written: {changed}.")
        return message.format(added=self.added, changed=self.changed)


def refuse_unattachable(layer: QgsVectorLayer) -> None:
    """Refuse a layer that Q-slope can't be attached to, whatever its columns hold."""
    fields.schema_version(layer)  # refuses a newer one
    if layer.geometryType() not in upgrade.FACE_SHAPES:
        message = tr(
            "“{layer}” has no lines or polygons, and a face is one or the other. Nothing was changed. "
            "“Assess faces” rates points and tables; “New face layer” starts a layer to draw faces in."
        )
        raise QslopeError(message.format(layer=layer.name()))
    if results.holds_zones(layer.fields()):
        message = tr(
            "“{layer}” holds zones, which have no ratings of their own. Nothing was changed. "
            "Attach Q-slope to the faces, and run “Zone the walls” again."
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
        is_upgrade = upgrade.needs_upgrade(layer)
        adopted = (
            [] if results.is_face_layer(layer) else [name for name in layer.fields().names() if name not in renames]
        )
        report = _write_fields_and_results(layer, copied, renames, feedback, is_upgrade=is_upgrade)
        _record_matches(layer, copied)
        columns.leave_columns_as_they_are(layer, adopted)
        report.warnings += _set_and_save_style(layer, is_upgrade=is_upgrade)
        if is_upgrade:
            doubtful = upgrade.read_doubtful_faces(layer)
            report.doubtful = doubtful.names.tolist()
            report.warnings[:0] = upgrade.doubt_warnings(doubtful)
        return report


def _refuse_unfit_source(layer: QgsVectorLayer, renames: Mapping[str, str]) -> None:
    """Refuse an unfit field that keeps its name, and a source that records a newer schema."""
    not_renamed = [name for name, own_name in fields.names_in(layer.fields()).items() if own_name not in renames]
    fields.refuse_unfit(layer, not_renamed)
    if layer.providerType() != "memory":
        # A colleague's newer plugin may have been at the source since this project was saved.
        fields.schema_version(storage.open_layer(layer.source(), layer.name(), layer.providerType()))


def _write_fields_and_results(
    layer: QgsVectorLayer,
    copied: Mapping[str, Match],
    renames: Mapping[str, str],
    feedback: QgsFeedback | None,
    *,
    is_upgrade: bool,
) -> AttachReport:
    """Work out every change first, and then write them all at once."""
    renamed_fields = QgsFields()
    for own_field in layer.fields():
        own_field.setName(renames.get(own_field.name(), own_field.name()))
        renamed_fields.append(own_field)

    changes = results.Changes()
    warnings = []
    with results.lifting_filter(layer):
        for batch in _read_under_new_names(layer, renames, feedback, shapes=is_upgrade):
            warnings += _note_batch_changes(changes, batch, renamed_fields, copied, is_upgrade=is_upgrade)
        warnings += keep_stray_cells(layer, changes, renames)
        new_fields = _fields_to_add(layer, renamed_fields, changes)
        if new_fields or changes:
            write_to_source(layer, new_fields, changes, renames)
    if new_fields and "qs_verdict" in fields.names_in(renamed_fields):
        warnings += _warn_of_column_order(layer, new_fields)
    warnings += upgrade.outdated_warnings(changes)
    warnings += upgrade.old_result_warnings(_stamp_fields_written(changes))
    return AttachReport(len(new_fields), len(changes), list(dict.fromkeys(warnings)), is_upgrade)


def _warn_of_column_order(layer: QgsVectorLayer, new_fields: Iterable[QgsField]) -> list[str]:
    """Return a warning if inputs were added behind the results, which QGIS fills first on a pasted or split face."""
    if not any(new.name() in (*schema.CALCULATED_FROM, outcomes.OBSERVED) for new in new_fields):
        return []
    message = tr(
        "In “{layer}” some inputs lie behind the results, so a pasted or split face needs Recompute. "
        "“Assess faces” writes a copy that does not."
    )
    return [message.format(layer=layer.name())]


def _stamp_fields_written(changes: results.Changes) -> list[str]:
    written = {name.lower() for name in set().union(*changes.values())}
    return [name for name in STAMP_FIELDS if name in written]


def _fields_to_add(layer: QgsVectorLayer, renamed_fields: QgsFields, changes: results.Changes) -> list[QgsField]:
    is_shapefile = storage.is_shapefile(layer)
    new_fields = []
    if lacks_as_typed(layer, changes):
        length = fields.SHAPEFILE_TEXT_BYTES if is_shapefile else 0
        new_fields.append(compat.new_field(AS_TYPED, schema.Kind.TEXT, length))
    # The stamps go first, and `qs_verdict` is the schema's last: it must see them all on a pasted or split face.
    stamp_fields = _stamp_fields_written(changes)
    if stamp_fields:
        stamp_fields.append(STALE_FIELD)
    new_stamp_fields = [name for name in stamp_fields if name not in fields.tool_names_in(renamed_fields)]
    for name in (*new_stamp_fields, *fields.missing_fields(renamed_fields)):
        new_fields.append(fields.make_field(name, fixed_width=is_shapefile))
    return new_fields


def _record_matches(layer: QgsVectorLayer, copied: Mapping[str, Match]) -> None:
    """Add `copied` to the layer's record of the columns that were copied."""
    all_copied = {**results.recorded_matches(layer), **copied}
    for key, value in results.matched_property(all_copied).items():
        layer.setCustomProperty(key, value)


def _set_and_save_style(layer: QgsVectorLayer, *, is_upgrade: bool) -> list[str]:
    """Give the layer its form and style, and return the warnings, such as that they could not be stored."""
    is_first_attach = not fields.schema_version(layer)
    if is_first_attach:
        layer.styleManager().addStyleFromLayer(tr("Before Q-slope"))
        basis.adopt_common_values(layer)
    warnings = []
    if is_upgrade and not is_first_attach:
        warnings += old_styles.upgrade_styles(layer)
    else:
        old_styles.apply_style_of_its_kind(layer)
    if problem := storage.save_style(layer):
        warnings.append(problem)
    layer.triggerRepaint()
    layer.emitStyleChanged()
    return warnings


def _read_under_new_names(
    layer: QgsVectorLayer, renames: Mapping[str, str], feedback: QgsFeedback | None, *, shapes: bool
) -> Iterator[Batch]:
    for batch in RowSource.from_layer(layer).batches(feedback, shapes=shapes):
        yield Batch(batch.features, {renames.get(name, name): cells for name, cells in batch.columns.items()})


def _note_batch_changes(
    changes: results.Changes, batch: Batch, layer_fields: QgsFields, copied: Mapping[str, Match], *, is_upgrade: bool
) -> list[str]:
    """Add to `changes` the batch's copied values, any stamps of an upgrade, and fresh results. Return the warnings."""
    own_names = fields.names_in(layer_fields)
    stored_inputs = batch.read_inputs(schema_matches(layer_fields))
    copied_inputs = batch.read_inputs(copied)
    to_write = _merge_inputs(stored_inputs, copied_inputs)
    inputs = {**stored_inputs.values, **to_write}
    if copied_inputs.bad:
        to_write[AS_TYPED] = copied_inputs.as_typed(batch.columns.get(AS_TYPED))
    texts = _merge_text_records(batch, own_names, copied)
    if is_upgrade:
        tool_names = fields.tool_names_in(layer_fields)
        stamps = stamp_old_results(batch, stored_inputs.values)
        texts.update({tool_names.get(name, name): cells for name, cells in stamps.items()})
    to_write.update(texts)
    # The verdict rests on these texts too.
    new_cells = {own_names.get(name, name): cells.tolist() for name, cells in texts.items()}
    written = Batch(batch.features, {**batch.columns, **new_cells})

    for name, values in to_write.items():
        if name in own_names:
            fields.refuse_rounding(layer_fields.field(own_names[name]), values)
    results.note_changes(changes, batch, layer_fields, {**to_write, **written.calculate_results(inputs)})
    warnings = [cell.message(batch.face_label(cell.row)) for cell in copied_inputs.bad]
    return warnings + outcomes.unread_failure_warnings(written.cells(outcomes.OBSERVED), batch.columns)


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
    """Return each text record that a column is copied into.

    Unlike an input, it keeps any text that it has. Only an outcome gives way, and only to a worse one.
    """
    merged: dict[str, Texts] = {}
    for column, match in copied.items():
        if not is_text_record(match.field):
            continue
        stored = batch.columns.get(own_names.get(match.field, ""), [None] * len(batch.features))
        texts = merge_record(match.field, merged.get(match.field, stored), column, batch.columns[column])
        merged[match.field] = np.array(texts, dtype=object)
    return merged
