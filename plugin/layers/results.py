"""Stored results against fresh ones: finding the stale, and writing only what changed."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.core import QgsFeedback, QgsField, QgsFields, QgsVectorLayer

from ...core.base.array_types import Column
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields import schema
from ...core.sheets.columns import AS_TYPED, InputColumns, describe_disagreement, find_disagreements, is_empty
from ...core.sheets.headers import Match, match_to_field
from ...core.verdict.stamps import STALE_FIELD
from ...forms import compat, fields
from . import storage
from .batches import Batch, schema_matches, to_attributes
from .columnar import stored_batches
from .comparing import cells_differ
from .source_writing import by_field_place, write_to_source
from .sparse import RowSource, has_stamps
from .stale_results import count_stale
from .stray import StrayCells
from .stray_writing import keep_stray_cells, lacks_as_typed

# The layer's own columns that were copied into the schema's fields, as JSON {column: field}
MATCHED_KEY = "qslope/matched"

# For each feature id, the new value of each field, by the field's name
Changes = dict[int, dict[str, Any]]


@dataclass
class StaleCheck:
    """What comparing a layer's stored results with its inputs found."""

    # The fresh values of the results that are out of date
    stale: Changes = field(default_factory=dict)
    # On how many faces each subject of `verdict.stamps` is stale. Only its tool can mend that.
    stale_subjects: Counter[str] = field(default_factory=Counter)
    # For each face that an own column now rates differently, a sentence that says so
    disagreeing: dict[int, str] = field(default_factory=dict)
    # About the stray cells of the faces that were written
    warnings: list[str] = field(default_factory=list)


def is_face_layer(layer: object) -> bool:
    """Return whether `layer` is a valid vector layer that has the results of faces."""
    if not isinstance(layer, QgsVectorLayer) or not layer.isValid():
        return False
    return fields.has_all(layer.fields(), ("qs_beta", "qs_class")) and not holds_zones(layer.fields())


def holds_zones(layer_fields: QgsFields) -> bool:
    """Return whether these are the fields of zones, which have results but no ratings from which they would follow."""
    return fields.has_all(layer_fields, ("zone", "face_count", "steep_pct"))


def lacks_form(layer: QgsVectorLayer) -> bool:
    """Return whether edits to a face layer would leave its results as they are."""
    class_default = layer.defaultValueDefinition(layer.fields().lookupField("qs_class"))
    return layer.isSpatial() and not class_default.applyOnUpdate()


def require_attached(layer: QgsVectorLayer, needed: Iterable[str] = schema.FIELDS) -> None:
    """Refuse a layer that lacks any of the `needed` fields, or that records a newer schema."""
    fields.schema_version(layer)
    missing = set(fields.missing_fields(layer.fields())) - set(schema.SINCE_VERSION_2)
    if missing & set(needed):
        message = tr("“{layer}” lacks the Q-slope fields. Use Attach Q-slope first.")
        raise QslopeError(message.format(layer=layer.name()))


def recorded_matches(layer: QgsVectorLayer) -> dict[str, Match]:
    """Return the own columns that were copied into the schema's fields, as far as the layer still has them."""
    recorded = json.loads(layer.customProperty(MATCHED_KEY, "{}"))
    columns = layer.fields().names()
    return {column: match_to_field(column, name) for column, name in recorded.items() if column in columns}


def matched_property(matches: Mapping[str, Match]) -> dict[str, str]:
    """Return the custom property that records `matches`, if there are any."""
    if not matches:
        return {}
    return {MATCHED_KEY: json.dumps({column: match.field for column, match in matches.items()})}


def check_layer(layer: QgsVectorLayer, feedback: QgsFeedback | None = None) -> StaleCheck:
    """Compare each face's stored results with its inputs. Outside edit mode, that includes faces a filter hides."""
    fields.schema_version(layer)  # refuses a newer one
    with lifting_filter(layer):
        if _is_fresh_at_a_glance(layer, feedback):
            return StaleCheck()
        return check_rows(RowSource.from_layer(layer), feedback, recorded_matches(layer))


def check_rows(rows: RowSource, feedback: QgsFeedback | None, own: Mapping[str, Match]) -> StaleCheck:
    """Compare each face's stored results with its inputs, and its inputs with the `own` columns they were copied from.

    It touches no layer, so any thread will do.
    """
    return _check_batches(rows.batches(feedback, shapes=False), rows.fields, own)


def _check_batches(batches: Iterable[Batch], layer_fields: QgsFields, copied: Mapping[str, Match]) -> StaleCheck:
    check = StaleCheck()
    for batch in batches:
        inputs = batch.read_inputs(schema_matches(layer_fields))
        fresh = batch.results_to_store(inputs.values)
        note_changes(check.stale, batch, layer_fields, fresh)
        check.stale_subjects.update(count_stale(fresh["qs_flags"].tolist()))
        check.disagreeing.update(describe_disagreements(batch, copied, inputs))
    return check


def _is_fresh_at_a_glance(layer: QgsVectorLayer, feedback: QgsFeedback | None) -> bool:
    """Return whether a quick look at the file shows that all is well, as it usually is.

    False proves nothing. What is to be written is always found through the layer.
    """
    if has_stamps(layer.fields()) or StrayCells(layer).find_all():
        return False
    faces_checked = 0
    for batch in stored_batches(layer, feedback):
        check = _check_batches([batch], layer.fields(), recorded_matches(layer))
        if check.stale or check.disagreeing:
            return False
        faces_checked += len(batch.features)
    return faces_checked > 0 and faces_checked == layer.featureCount()


def describe_disagreements(batch: Batch, copied: Mapping[str, Match], inputs: InputColumns) -> dict[int, str]:
    """Return a sentence for each face whose `copied` columns no longer say what its `inputs` do, by feature id."""
    sentences = {}
    for row, column in find_disagreements(batch.read_inputs, copied, inputs).items():
        cell = batch.columns[column][row]
        sentences[batch.features[row].id()] = describe_disagreement(batch.face_label(row), column, cell, copied[column])
    return sentences


def note_changes(changes: Changes, batch: Batch, layer_fields: QgsFields, fresh: Mapping[str, Column]) -> None:
    """Add to `changes` each value of `fresh` that the batch, which has `layer_fields`, does not store already."""
    own_names = fields.names_in(layer_fields)
    for name, values in fresh.items():
        own_name = own_names.get(name, name)
        if own_name in batch.columns:
            rows = np.flatnonzero(cells_differ(batch.columns[own_name], values, layer_fields.field(own_name)))
        else:
            rows = np.flatnonzero(~is_empty(values))
        is_switch = name in schema.FIELDS and schema.FIELDS[name].kind is schema.Kind.SWITCH
        for row, value in zip(rows.tolist(), to_attributes(values[rows], whole=is_switch)):
            changes.setdefault(batch.features[row].id(), {})[own_name] = value

    # The batch was read with its sources checked, so its `qs_stale` may not be the one that is stored.
    stale_field = fields.tool_names_in(layer_fields).get(STALE_FIELD)
    if stale_field and stale_field in fresh:
        for feature, listed in zip(batch.features, fresh[stale_field]):
            if feature.id() in changes:
                changes[feature.id()][stale_field] = listed


def recompute(layer: QgsVectorLayer, feedback: QgsFeedback | None = None) -> StaleCheck:
    """Write the results that changed: as one undo step while the layer is being edited, else at once."""
    require_attached(layer, schema.RESULTS)
    fields.refuse_unfit(layer, schema.RESULTS)
    check = check_layer(layer, feedback)
    write_changes(layer, check)
    return check


def write_changes(layer: QgsVectorLayer, check: StaleCheck) -> None:
    """Write the fresh values that `check` holds, and add any warnings to it."""
    if check.stale and layer.isEditable():
        with undo_step(layer, tr("Recompute Q-slope")):
            check.warnings = edit_in_buffer(layer, check.stale)
    elif check.stale:
        with lifting_filter(layer):
            check.warnings = keep_stray_cells(layer, check.stale)
        new_fields = [_as_typed_field()] if lacks_as_typed(layer, check.stale) else []
        write_to_source(layer, new_fields, check.stale)
    layer.triggerRepaint()


@contextmanager
def undo_step(layer: QgsVectorLayer, title: str) -> Iterator[None]:
    """Make the block's edits one step that the user can undo, and saves when they choose. An error takes them back."""
    fields.schema_version(layer)  # refuses a newer one
    if not layer.isEditable() and not layer.startEditing():
        raise storage.read_only_error(layer)
    layer.beginEditCommand(title)
    try:
        yield
    except BaseException:
        layer.destroyEditCommand()
        raise
    layer.endEditCommand()


def edit_in_buffer(layer: QgsVectorLayer, changes: Changes) -> list[str]:
    """Put `changes` into the edit buffer, and return the warnings about stray cells.

    The changes hold their own results, so no defaults are evaluated.
    """
    warnings = keep_stray_cells(layer, changes)
    if lacks_as_typed(layer, changes) and not layer.addAttribute(_as_typed_field()):
        raise storage.read_only_error(layer)
    for feature_id, values in by_field_place(layer.fields(), changes).items():
        if not layer.changeAttributeValues(feature_id, values, {}, skipDefaultValues=True):
            raise storage.read_only_error(layer)
    return warnings


def _as_typed_field() -> QgsField:
    return compat.new_field(AS_TYPED, schema.Kind.TEXT)


@contextmanager
def lifting_filter(layer: QgsVectorLayer) -> Iterator[None]:
    """Lift the layer's filter, so that hidden faces are not left stale. QGIS forbids it during edits."""
    lifted_filter = "" if layer.isEditable() else layer.subsetString()
    if lifted_filter:
        layer.dataProvider().setSubsetString("")
    try:
        yield
    finally:
        if lifted_filter:
            layer.dataProvider().setSubsetString(lifted_filter)


def open_unfiltered(layer: QgsVectorLayer) -> QgsVectorLayer | None:
    """Return a second layer with all the faces of a filtered one, or None where that can't be had."""
    if layer.isEditable() or layer.providerType() == "memory":
        return None
    try:
        unfiltered = storage.open_layer(layer.source(), layer.name(), layer.providerType(), styled=False)
    except QslopeError:
        return None
    if unfiltered.setSubsetString("") and unfiltered.fields().names() == layer.fields().names():
        return unfiltered
    return None
